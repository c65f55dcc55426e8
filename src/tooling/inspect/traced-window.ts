/** Describes the window calls behind a result's column, and gives one of them another frame. */
import { DataFrame } from "../../api/data-frame.ts";
import { SashframeError } from "../../plan/errors.ts";
import type { Bound, ColumnReference } from "../../plan/expression/bound.ts";
import { printBound } from "../../plan/expression/print.ts";
import { requireFunction } from "../../plan/functions/registry.ts";
import type { WindowCall } from "../../plan/operator.ts";
import { columnsOf, inputsFirst, type PlanNode } from "../../plan/relation.ts";
import { isNumeric, typeName } from "../../plan/types/data-type.ts";
import { resolveFrame } from "../../plan/window/check-frame.ts";
import { type FrameSpec, frameOf, specOf } from "./frame-spec.ts";
import { type Origin, originsOf } from "./lineage.ts";

/** A key or an argument of a window call. */
interface Operand {
  /** As SQL, or the bare name of a column. */
  readonly text: string;
  readonly type: string;
  /** The column of the result that shows it, if one does. */
  readonly column?: number;
}

/** A window call that a result's column comes from. */
export interface TracedWindow {
  /** The function's main name, such as `avg`. */
  readonly name: string;
  /** The call without its OVER clause, as SQL. */
  readonly text: string;
  readonly type: string;
  /** The column of the result that shows the call's own value, if one does. */
  readonly column?: number;
  /** The arguments that vary from row to row. */
  readonly args: readonly Operand[];
  readonly partitionBy: readonly Operand[];
  readonly orderBy: readonly (Operand & { readonly descending: boolean })[];
  /** Null for ranks, lag and lead, which see the whole partition. */
  readonly frame: FrameSpec | null;
  /** @internal */
  readonly origin: Origin;
  /** @internal */
  readonly result: DataFrame;
}

/** SQL knows these by two names, and over a window the longer is the usual one. */
const WINDOW_NAMES = new Map([
  ["first", "first_value"],
  ["last", "last_value"],
]);

export function displayName({ name }: WindowCall): string {
  return WINDOW_NAMES.get(name) ?? name;
}

/** An argument as it was written: without the widening that the function's definition added. */
function asWritten(bound: Bound): Bound {
  const isWidened = bound.kind === "cast" && isNumeric(bound.operand.type);
  return isWidened && bound.type.kind === "double" ? bound.operand : bound;
}

/** The arguments worth a column: those that vary or, as in `sum(1)`, the first. */
export function shownArguments(call: WindowCall): Bound[] {
  const isOffset = call.name === "lag" || call.name === "lead";
  const args = call.name === "ntile" ? [] : call.args.slice(0, isOffset ? 1 : undefined);
  return args.map(asWritten).filter((arg, index) => index === 0 || arg.kind !== "literal");
}

function callText(call: WindowCall): string {
  const args = call.args.map((arg) => printBound(asWritten(arg))).join(", ");
  const inside = call.name === "count" && args === "" ? "*" : args;
  const nulls = call.ignoreNulls ? " IGNORE NULLS" : "";
  const filter = call.filter ? ` FILTER (WHERE ${bareText(call.filter)})` : "";
  return `${displayName(call)}(${call.distinct ? "DISTINCT " : ""}${inside})${nulls}${filter}`;
}

/** SQL without the parentheses that an operator puts around itself. */
export function bareText(bound: Bound): string {
  const text = printBound(bound);
  return bound.kind === "call" && text.startsWith("(") ? text.slice(1, -1) : text;
}

function operandOf(bound: Bound, shown: readonly ColumnReference[]): Operand {
  const type = typeName(bound.type);
  if (bound.kind !== "column") {
    return { text: bareText(bound), type };
  }
  const column = shown.findIndex(({ id }) => id === bound.id);
  return { text: bound.name, type, column: column < 0 ? undefined : column };
}

function describe(result: DataFrame, origin: Origin): TracedWindow {
  const { window, call } = origin;
  const shown = columnsOf(result.relation);
  const definition = requireFunction(call.name);
  const usesFrame = definition.kind !== "window" || definition.usesFrame;
  return {
    name: call.name,
    text: callText(call),
    type: typeName(call.column.type),
    column: operandOf(call.column, shown).column,
    args: shownArguments(call).map((arg) => operandOf(arg, shown)),
    partitionBy: window.partitionBy.map((key) => operandOf(key, shown)),
    orderBy: window.orderBy.map(({ expression, descending }) => ({
      ...operandOf(expression, shown),
      descending,
    })),
    frame: usesFrame ? specOf(call.frame) : null,
    origin,
    result,
  };
}

/**
 * The window calls that a column, counted from 0, comes from: nearest first, and none for a plain
 * column. It sees through aliases, expressions, filters, sorts, joins, unions and other windows.
 *
 * @example
 * const shares = session.sql("SELECT id / sum(id) OVER () AS share FROM range(4)");
 * traceWindows(shares, 0).map((window) => window.text); // ["sum(id)"]
 */
export function traceWindows(frame: DataFrame, column: number): TracedWindow[] {
  const traced = columnsOf(frame.relation)[column];
  if (!traced) {
    const message = `There is no column ${column}: the result has ${frame.columns.length}, counted from 0.`;
    throw new SashframeError("UNKNOWN_COLUMN", message);
  }
  return originsOf(frame.relation.node, traced).map((origin) => describe(frame, origin));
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
    const message = `${call.name} sees its whole partition, so it takes no frame.`;
    throw new SashframeError("INVALID_FRAME", message);
  }
  const frame = resolveFrame(frameOf(spec), window.orderBy);
  const { context, relation } = traced.result;
  const node = replaceCall(relation.node, call, { ...call, frame, frameIsDefault: false });
  return new DataFrame(context, { ...relation, node });
}
