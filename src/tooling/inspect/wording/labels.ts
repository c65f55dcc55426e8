/** Names the parts of a window call the way that its author would know them. */
import type { DataFrame } from "../../../api/data-frame.ts";
import { type Bound, fingerprint, mapOperands } from "../../../plan/expression/bound.ts";
import { printBound, quoteName } from "../../../plan/expression/print.ts";
import { definitionOf, isStar, valueArguments } from "../../../plan/functions/window/index.ts";
import type { ComputedColumn, WindowCall } from "../../../plan/operator.ts";
import { columnsOf, inputsFirst } from "../../../plan/relation.ts";
import { isInteger, isNumeric, typeName } from "../../../plan/types/data-type.ts";
import { offsetText } from "../frame-spec.ts";

/** A key or an argument of a window call. */
export interface Operand {
  /** A column's name, or an expression as SQL. */
  readonly text: string;
  readonly type: string;
  /** The column of the result that shows it, if one does. */
  readonly column?: number;
}

/** No real column has this id. */
const NUMBER_ID = 0;

export function displayName(call: WindowCall): string {
  return definitionOf(call).windowName ?? call.name;
}

/** Without a cast that only makes room, which the binder adds and nobody writes. */
function unwidened(bound: Bound): Bound {
  if (bound.kind !== "cast" || !isNumeric(bound.operand.type)) {
    return bound;
  }
  const { kind } = bound.type;
  const holdsAnyInteger = kind === "bigint" || kind === "decimal";
  const isWidening = kind === "double" || (holdsAnyInteger && isInteger(bound.operand.type));
  return isWidening ? bound.operand : bound;
}

/** Numbers pose as columns, so that they print without the suffix of their type. */
function simplified(bound: Bound): Bound {
  if (bound.kind === "literal" && bound.value !== null && isNumeric(bound.type)) {
    return { kind: "column", id: NUMBER_ID, name: offsetText(bound), type: bound.type };
  }
  const inner = unwidened(bound);
  return inner === bound ? mapOperands(bound, simplified) : simplified(inner);
}

/** Drops the parentheses that an operator puts around itself. */
export function bare(bound: Bound, sql: string): string {
  return bound.kind === "call" && sql.startsWith("(") ? sql.slice(1, -1) : sql;
}

/** SQL for people to read. It may not have the types of the original. */
export function readable(bound: Bound): string {
  const simple = simplified(bound);
  const sql = printBound(simple, ({ id, name }) => (id === NUMBER_ID ? name : quoteName(name)));
  return bare(simple, sql);
}

/** The arguments worth a column: those that vary or, as in `sum(1)`, the first. */
export function shownArguments(call: WindowCall): Bound[] {
  return valueArguments(call)
    .map(unwidened)
    .filter((arg, index) => index === 0 || arg.kind !== "literal");
}

export function callText(call: WindowCall): string {
  const inside = isStar(call) ? "*" : call.args.map(readable).join(", ");
  const nulls = call.ignoreNulls ? " IGNORE NULLS" : "";
  const filter = call.filter ? ` FILTER (WHERE ${readable(call.filter)})` : "";
  return `${displayName(call)}(${call.distinct ? "DISTINCT " : ""}${inside})${nulls}${filter}`;
}

export function computedColumns(result: DataFrame): ComputedColumn[] {
  return inputsFirst(result.relation.node).flatMap(({ operator }) =>
    operator.kind === "compute" ? operator.columns : [],
  );
}

/** The column of `result` that was computed by the same expression, or -1. */
function columnComputedAs(result: DataFrame, bound: Bound): number {
  const wanted = fingerprint(bound);
  const twins = computedColumns(result).filter(
    ({ expression }) => fingerprint(expression) === wanted,
  );
  return columnsOf(result.relation).findIndex(({ id }) =>
    twins.some(({ column }) => column.id === id),
  );
}

/** An expression that the result also shows goes by that column's name. */
export function operandOf(result: DataFrame, bound: Bound): Operand {
  const type = typeName(bound.type);
  if (bound.kind === "column") {
    const column = columnsOf(result.relation).findIndex(({ id }) => id === bound.id);
    return { text: bound.name, type, column: column < 0 ? undefined : column };
  }
  const column = columnComputedAs(result, bound);
  return column < 0
    ? { text: readable(bound), type }
    : { text: result.columns[column], type, column };
}
