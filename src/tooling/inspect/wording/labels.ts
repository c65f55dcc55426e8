/** Names the parts of a window call the way that its author would know them. */

import type { DataFrame } from "../../../api/data-frame.ts";
import { type Bound, fingerprint } from "../../../plan/expression/bound.ts";
import { printBound, quoteName } from "../../../plan/expression/print.ts";
import { definitionOf, isStar, nameOfCall } from "../../../plan/functions/window/index.ts";
import type { ComputedColumn, WindowCall, WrittenWindow } from "../../../plan/operator.ts";
import { columnsOf, inputsFirst } from "../../../plan/relation.ts";
import { isInteger, isNumeric, typeName } from "../../../plan/types/data-type.ts";
import { valueArguments } from "../../../plan/window/call-expressions.ts";
import type { Token } from "../../../sql/text/lexer.ts";
import { closingOf, tokensOf } from "../../source/sql-tokens.ts";
import type { Origin } from "../tracing/lineage.ts";

/** A key or an argument of a window call. */
export interface Operand {
  /** A column's name, or an expression as SQL. */
  readonly text: string;
  readonly type: string;
  /** The column of the result that shows it, if one does. */
  readonly column?: number;
}

export function displayName(call: WindowCall): string {
  return definitionOf(call).windowName ?? nameOfCall(call);
}

/** Without a cast that only makes room, which the binder adds and nobody writes. */
export function unwidened(bound: Bound): Bound {
  if (bound.kind !== "cast" || !isNumeric(bound.operand.type)) {
    return bound;
  }
  const { kind } = bound.type;
  const holdsAnyInteger = kind === "bigint" || kind === "decimal";
  const isWidening = kind === "double" || (holdsAnyInteger && isInteger(bound.operand.type));
  return isWidening ? bound.operand : bound;
}

const BEFORE_A_WHOLE = ["(", ",", "WHERE", "DISTINCT"];
const AFTER_A_WHOLE = [")", ",", ""];

function rewritten(sql: string, change: (tokens: Token[]) => Map<number, string>): string {
  const tokens = tokensOf(sql);
  const changes = change(tokens);
  const pieces = tokens.map(
    ({ text, span }, at) =>
      sql.slice(tokens[at - 1]?.span.end ?? 0, span.start) + (changes.get(at) ?? text),
  );
  return pieces.join("") || sql;
}

/** Drops the parentheses that an operator puts around itself, where it is the whole, or a whole argument. */
export function bare(sql: string): string {
  return rewritten(sql, (tokens) => {
    const needless = tokens.flatMap(({ key }, at) => {
      const closing = closingOf(tokens, at);
      const opens = key === "(" && (at === 0 || BEFORE_A_WHOLE.includes(tokens[at - 1].key));
      return opens && AFTER_A_WHOLE.includes(tokens[closing + 1]?.key) ? [at, closing] : [];
    });
    return new Map(needless.map((at) => [at, ""]));
  });
}

/** SQL for people to read: its numbers lose the suffixes of their types. */
export function readable(sql: string): string {
  const plain = ({ kind, text }: Token) =>
    kind === "number" ? text.replace(/(\.0)?[a-z]+$/i, "") : text;
  return rewritten(bare(sql), (tokens) => new Map(tokens.map(plain).entries()));
}

/** How the author wrote a call. Of one that the library made, there is only the plan to go by. */
export function writtenOf({ window, call }: Origin): WrittenWindow {
  if (call.written) {
    return call.written;
  }
  const print = (bound: Bound): string => printBound(unwidened(bound));
  const args = call.args.map(print);
  return {
    call: `${displayName(call)}(${isStar(call) ? "*" : args.join(", ")})`,
    args,
    partitionBy: window.partitionBy.map(print),
    orderBy: window.orderBy.map(({ expression }) => print(expression)),
    spans: [],
  };
}

/** The arguments worth a column, with their places: those that vary or, as in `sum(1)`, the first. Its own order's keys follow. */
export function shownArguments(call: WindowCall): { value: Bound; index: number }[] {
  const keys = (call.ownOrder ?? []).map(({ expression }) => ({ value: expression, index: -1 }));
  const values = valueArguments(call, definitionOf(call))
    .map((arg) => ({ value: unwidened(arg), index: call.args.indexOf(arg) }))
    .filter(({ value }, at) => at === 0 || value.kind !== "literal");
  return [...values, ...keys];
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

/** An expression that the result also shows goes by that column's name. `sql` is how it was written. */
export function operandOf(result: DataFrame, bound: Bound, sql = printBound(bound)): Operand {
  const type = typeName(bound.type);
  if (bound.kind === "column") {
    const column = columnsOf(result.relation).findIndex(({ id }) => id === bound.id);
    const text = sql === quoteName(bound.name) ? bound.name : readable(sql);
    return { text, type, column: column < 0 ? undefined : column };
  }
  const column = columnComputedAs(result, bound);
  return column < 0
    ? { text: readable(sql), type }
    : { text: result.columns[column], type, column };
}
