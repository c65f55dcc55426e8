/** Warns of the parts of a window call that its function takes no notice of, or that may not mean what they seem to. */
import { childrenOf, type Expression } from "../../../plan/expression/expression.ts";
import { printExpression } from "../../../plan/expression/print.ts";
import { findFunction } from "../../../plan/functions/registry.ts";
import type { MethodOf } from "../../../plan/functions/window/traits.ts";
import { type Frame, isWholePartition } from "../../../plan/window/frame.ts";

type Over = Extract<Expression, { kind: "over" }>;

/** Spark writes this frame out for the functions that take none, and accepts it for them. */
function isUpToRow({ unit, start, end, exclude }: Frame<unknown>): boolean {
  const isRunning = start.kind === "unboundedPreceding" && end.kind === "currentRow";
  return unit === "rows" && isRunning && exclude === "none";
}

function withinFrame(name: string, { ranking }: MethodOf<"ranking">): string {
  const call = `${ranking === "group" ? "rank" : name}(${ranking === "bucket" ? "n " : ""}ORDER BY x)`;
  return ` For a rolling rank, which is taken within the frame, write ${call} OVER (…), or .orderedBy(x) in the API.`;
}

export function warningsOfWindow({ call, window }: Over): string[] {
  const definition = findFunction(call.name);
  const warnings = window.warning ? [window.warning] : [];
  if (definition?.kind !== "window" || definition.usesFrame) {
    return warnings;
  }
  const { name, method } = definition;
  const { frame } = window;
  const ordersFrame = call.ownOrder && (method.kind === "ranking" || method.kind === "offset");
  if (frame && !ordersFrame && !isWholePartition(frame) && !isUpToRow(frame)) {
    const advice = method.kind === "ranking" ? withinFrame(name, method) : "";
    warnings.push(
      `${call.udf?.name ?? name} takes no notice of a frame, and goes by the whole partition.${advice}`,
    );
  }
  const keys = window.orderBy.map((key) => printExpression(key.expression));
  const isRank = method.kind === "ranking" && method.ranking !== "bucket";
  if (isRank && call.args.some((arg) => !keys.includes(printExpression(arg)))) {
    warnings.push(
      `As in Spark, ${name} takes no notice of its arguments. It goes by the window's ORDER BY.`,
    );
  }
  return warnings;
}

/** The warnings for every window call in an expression. */
export function windowWarnings(expression: Expression): string[] {
  const own = expression.kind === "over" ? warningsOfWindow(expression) : [];
  return [...own, ...childrenOf(expression).flatMap(windowWarnings)];
}
