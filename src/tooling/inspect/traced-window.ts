/** Describes the window calls behind a result's column, and gives one of them another frame. */
import { DataFrame } from "../../api/data-frame.ts";
import { SashframeError, type Span } from "../../plan/errors.ts";
import type { ColumnReference } from "../../plan/expression/bound.ts";
import { definitionOf, nameOfCall, usesFrame } from "../../plan/functions/window/index.ts";
import type { WindowCall } from "../../plan/operator.ts";
import { columnsOf, inputsFirst, type PlanNode } from "../../plan/relation.ts";
import { typeName } from "../../plan/types/data-type.ts";
import { resolveFrame } from "../../plan/window/resolve-frame.ts";
import { type FrameSpec, frameOf, specOf } from "./frame-spec.ts";
import { type Origin, originsOf, unshownOrigins } from "./tracing/lineage.ts";
import {
  computedColumns,
  type Operand,
  operandOf,
  readable,
  shownArguments,
  writtenOf,
} from "./wording/labels.ts";

/** A window call that a result's column comes from. */
export interface TracedWindow {
  /** The function's main name, such as `avg`. */
  readonly name: string;
  /** The call without its OVER clause, as SQL. */
  readonly text: string;
  readonly type: string;
  /** Where the call is written, in whatever text it came from. */
  readonly spans: readonly Span[];
  /** The column that it was traced from, if any column comes from it. */
  readonly column: number | null;
  /** Whether that column shows the call's value, that value rounded, or something made from it. */
  readonly shownAs: "itself" | "rounded" | "derived" | "nothing";
  /** The arguments that vary from row to row, and then the keys of the call's own order. */
  readonly args: readonly Operand[];
  readonly partitionBy: readonly Operand[];
  readonly orderBy: readonly (Operand & { readonly descending: boolean })[];
  /** Null for a function that sees the whole partition, such as a rank. */
  readonly frame: FrameSpec | null;
  /** @internal */
  readonly origin: Origin;
  /** @internal */
  readonly result: DataFrame;
}

function shownAs(
  result: DataFrame,
  traced: ColumnReference,
  call: WindowCall,
): TracedWindow["shownAs"] {
  const made = computedColumns(result).find(({ column }) => column.id === traced.id)?.expression;
  const isRounded = made?.kind === "call" && made.name === "round";
  const shown = isRounded ? made.args[0] : (made ?? traced);
  if (shown.kind !== "column" || shown.id !== call.column.id) {
    return "derived";
  }
  return isRounded ? "rounded" : "itself";
}

function describe(result: DataFrame, column: number | null, origin: Origin): TracedWindow {
  const { window, call } = origin;
  const written = writtenOf(origin);
  return {
    name: nameOfCall(call),
    text: readable(written.call),
    spans: written.spans,
    type: typeName(call.column.type),
    column,
    shownAs:
      column === null ? "nothing" : shownAs(result, columnsOf(result.relation)[column], call),
    args: shownArguments(call).map(({ value, index }) =>
      operandOf(result, value, written.args[index]),
    ),
    partitionBy: window.partitionBy.map((key, index) =>
      operandOf(result, key, written.partitionBy[index]),
    ),
    orderBy: window.orderBy.map(({ expression, descending }, index) => ({
      ...operandOf(result, expression, written.orderBy[index]),
      descending,
    })),
    frame: usesFrame(definitionOf(call), call) ? specOf(call.frame) : null,
    origin,
    result,
  };
}

/**
 * The window calls that a column, counted from 0, comes from: nearest first, and none for a plain
 * column. It sees through aliases, expressions, filters, sorts, joins, unions and other windows.
 * With `null`, the calls that no column comes from, such as one that stands in QUALIFY alone.
 *
 * @example
 * const shares = session.sql("SELECT id / sum(id) OVER () AS share FROM range(4)");
 * traceWindows(shares, 0).map((window) => window.text); // ["sum(id)"]
 */
export function traceWindows(frame: DataFrame, column: number | null): TracedWindow[] {
  if (column === null) {
    const origins = unshownOrigins(frame.relation.node, columnsOf(frame.relation));
    return origins.map((origin) => describe(frame, null, origin));
  }
  const traced = columnsOf(frame.relation)[column];
  if (!traced) {
    const message = `There is no column ${column}: the result has ${frame.columns.length}, counted from 0.`;
    throw new SashframeError("UNKNOWN_COLUMN", message);
  }
  return originsOf(frame.relation.node, traced).map((origin) => describe(frame, column, origin));
}

/**
 * How many other calls come from the same words, as in a loop or in a common table that
 * is read twice. An edit there changes them too. Calls that are written nowhere count as one place.
 *
 * @example
 * const [total] = traceWindows(session.sql("SELECT sum(id) OVER (ORDER BY id) FROM range(4)"), 0);
 * countTwins(total); // 0
 */
export function countTwins({ origin, result, spans }: TracedWindow): number {
  const calls = inputsFirst(result.relation.node).flatMap(({ operator }) =>
    operator.kind === "window" ? operator.calls : [],
  );
  const isTwin = ({ column, written }: WindowCall): boolean =>
    column.id !== origin.call.column.id &&
    written?.spans[0]?.start === spans[0]?.start &&
    written?.spans[0]?.end === spans[0]?.end;
  return calls.filter(isTwin).length;
}

/** The plan with one call replaced. Nodes that do not depend on it are kept, and so are their caches. */
function replaceCall(root: PlanNode, old: WindowCall, replacement: WindowCall): PlanNode {
  const rebuilt = new Map<PlanNode, PlanNode>();
  for (const node of inputsFirst(root)) {
    const { operator } = node;
    const inputs = node.inputs.map((input) => rebuilt.get(input) ?? input);
    if (operator.kind === "window" && operator.calls.includes(old)) {
      const calls = operator.calls.map((call) => (call === old ? replacement : call));
      rebuilt.set(node, { operator: { ...operator, calls }, inputs });
    } else if (node.inputs.some((input) => rebuilt.has(input))) {
      rebuilt.set(node, { operator, inputs });
    }
  }
  return rebuilt.get(root) ?? root;
}

/**
 * The whole result again, with one call's frame replaced. The frame is checked as a query's is.
 *
 * @example
 * const [total] = traceWindows(session.sql("SELECT sum(id) OVER (ORDER BY id) FROM range(4)"), 0);
 * const start = { kind: "preceding", offset: "1" } as const;
 * const end = { kind: "currentRow" } as const;
 * await withWindowFrame(total, { unit: "rows", start, end, exclude: "none" }).show();
 */
export function withWindowFrame(traced: TracedWindow, spec: FrameSpec): DataFrame {
  const { window, call } = traced.origin;
  if (!traced.frame) {
    const message = `${traced.name} sees its whole partition, so it takes no frame.`;
    throw new SashframeError("INVALID_FRAME", message);
  }
  const frame = resolveFrame(frameOf(spec, call.frame), window.orderBy);
  const { context, relation } = traced.result;
  const node = replaceCall(relation.node, call, { ...call, frame, frameIsDefault: false });
  return new DataFrame(context, { ...relation, node });
}
