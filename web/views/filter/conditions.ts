/** Turns a grid's filters into conditions. What the user types is always a value, never SQL. */
import { type Column, type DataFrame, expr, lit, lower } from "sashframe";
import { isValueOf } from "sashframe/tooling";
import { isFigures, isNumericType } from "../data/cell-format.ts";
import type { RowFilter } from "../view-state.ts";

interface Test {
  readonly label: string;
  /** What the typed value is: a part of the cell's text, a value of the column's type, or not needed. */
  readonly takes: "text" | "value" | "nothing";
  passes(cell: Column, value: Column): Column;
}

const hasText = (cell: Column, text: Column): Column =>
  lower(cell.cast("string")).contains(lower(text));

/** Links hold these keys. */
const TESTS = new Map<string, Test>([
  ["contains", { label: "contains", takes: "text", passes: hasText }],
  ["=", { label: "=", takes: "value", passes: (cell, value) => cell.equalTo(value) }],
  ["!=", { label: "≠", takes: "value", passes: (cell, value) => cell.eqNullSafe(value).not() }],
  [">", { label: ">", takes: "value", passes: (cell, value) => cell.gt(value) }],
  [">=", { label: "≥", takes: "value", passes: (cell, value) => cell.geq(value) }],
  ["<", { label: "<", takes: "value", passes: (cell, value) => cell.lt(value) }],
  ["<=", { label: "≤", takes: "value", passes: (cell, value) => cell.leq(value) }],
  ["null", { label: "is NULL", takes: "nothing", passes: (cell) => cell.isNull() }],
  ["notNull", { label: "is not NULL", takes: "nothing", passes: (cell) => cell.isNotNull() }],
]);

const NUMBER = /^[+-]?(\d{1,19}(\.\d{0,18})?|\.\d{1,18})(e[+-]?\d{1,2})?$/i;

const EXAMPLES: Readonly<Record<string, string>> = {
  date: "a date such as 2024-01-31",
  timestamp: "a time such as 2024-01-31 09:30",
  boolean: "true or false",
};

/** The tests that suit a type, by their keys. */
export function testsFor(type: string): [string, Test][] {
  const isComparable = isFigures(type) || type === "string" || type === "boolean";
  return [...TESTS].filter(([, { takes }]) => isComparable || takes !== "value");
}

export function testOf(frame: DataFrame, { column, test }: RowFilter): Test | undefined {
  return new Map(testsFor(frame.dtypes[column][1])).get(test);
}

/** What the value should have been, where it is not. */
export function filterProblem(frame: DataFrame, filter: RowFilter): string | undefined {
  const [, type] = frame.dtypes[filter.column];
  const text = filter.value.trim();
  if (!text || testOf(frame, filter)?.takes !== "value") {
    return undefined;
  }
  const fits = isNumericType(type) ? NUMBER.test(text) : isValueOf(frame, filter.column, text);
  return fits ? undefined : `Give ${EXAMPLES[type] ?? "a number"}.`;
}

/** A number keeps its own type, so that whole numbers can be compared with 2.5, and decimals exactly. */
function valueFor(type: string, text: string): Column {
  const isExact = isNumericType(type) && type !== "float";
  return isExact ? expr(text.trim()) : lit(text).cast(type);
}

export function filtered(frame: DataFrame, filters: readonly RowFilter[]): DataFrame {
  return filters.reduce((rows, filter) => {
    const { column, value } = filter;
    const test = testOf(frame, filter);
    if (!test || (test.takes !== "nothing" && !value.trim()) || filterProblem(frame, filter)) {
      return rows;
    }
    const given = test.takes === "value" ? valueFor(frame.dtypes[column][1], value) : lit(value);
    return rows.filter(test.passes(rows.col(column), given));
  }, frame);
}
