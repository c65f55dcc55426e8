/** Turns the arguments of the API into expressions. A string is a name in some places, a value in others. */

import { SashframeError } from "../plan/errors.ts";
import type { Expression, SortOrder } from "../plan/expression/expression.ts";
import type { Relation } from "../plan/relation.ts";
import { parseExpression } from "../sql/index.ts";
import type { Column } from "./column.ts";
import type { DataFrame } from "./data-frame.ts";
import { describeJs } from "./values/from-js.ts";
import { literalOf } from "./values/infer.ts";

/** A JavaScript value that can stand in a query. */
export type LiteralValue =
  | null
  | boolean
  | number
  | bigint
  | string
  | Date
  | readonly LiteralValue[]
  | ReadonlyMap<LiteralValue, LiteralValue>;

/** Where this is taken, a string names a column. */
export type ColumnOrName = Column | string;

/** Where this is taken, a string is a value. */
export type ColumnOrLiteral = Column | LiteralValue;

/** Marks a Column, which this module cannot import since Column imports it. */
export const IS_COLUMN = Symbol("Column");

export function isColumn(value: unknown): value is Column {
  return typeof value === "object" && value !== null && IS_COLUMN in value;
}

/** Marks a DataFrame, for the same reason. */
export const IS_DATA_FRAME = Symbol("DataFrame");

export function isDataFrame(value: unknown): value is DataFrame<object> {
  return typeof value === "object" && value !== null && IS_DATA_FRAME in value;
}

/** Splits at the dots that are outside backticks. */
export function nameParts(text: string): string[] {
  if (!text.includes("`")) {
    return text.split(".");
  }
  const part = /`((?:[^`]|``)*)`(?=\.|$)|([^.`]+)(?=\.|$)/y;
  const parts: string[] = [];
  while (part.lastIndex < text.length) {
    const match = part.exec(text);
    if (!match) {
      const message = `The column name ${describeJs(text)} has a backtick out of place. Write a backtick inside backticks twice.`;
      throw new SashframeError("INVALID_ARGUMENT", message);
    }
    parts.push(match[2] ?? match[1].replaceAll("``", "`"));
    part.lastIndex++;
  }
  return parts;
}

export function named(column: ColumnOrName): Expression {
  if (isColumn(column)) {
    return column.expression;
  }
  if (typeof column !== "string") {
    const message = `A column or its name is needed here, not ${describeJs(column)}. For a constant, use lit().`;
    throw new SashframeError("INVALID_ARGUMENT", message);
  }
  const parts = nameParts(column);
  const isStar = column === "*" || column.endsWith(".*");
  return isStar ? { kind: "star", qualifier: parts.slice(0, -1) } : { kind: "name", parts };
}

export function valued(value: ColumnOrLiteral): Expression {
  if (isDataFrame(value)) {
    const message =
      "A DataFrame is not a value. Use isin for its rows, crossJoin for its one row, or a subquery in SQL.";
    throw new SashframeError("INVALID_ARGUMENT", message);
  }
  return isColumn(value) ? value.expression : literalOf(value);
}

/** A condition: a Column, or SQL text. */
export function conditionOf(condition: Column | string): Expression {
  if (typeof condition === "string") {
    return parseExpression(condition);
  }
  if (!isColumn(condition)) {
    const advice =
      'JavaScript\'s own operators do not build one: write col("a").equalTo(1) or "a = 1".';
    const message = `A condition is a Column or SQL text, not ${describeJs(condition)}. ${advice}`;
    throw new SashframeError("INVALID_ARGUMENT", message);
  }
  return condition.expression;
}

export function orderOf(column: ColumnOrName): SortOrder {
  const direction = isColumn(column) ? column.direction : undefined;
  return { expression: named(column), descending: false, nullsFirst: true, ...direction };
}

/** Arguments given one by one, or as an array. */
export type OneByOneOrArray<Item> = readonly (Item | readonly Item[])[];

export function flattened<Item>(items: OneByOneOrArray<Item>): Item[] {
  return items.flat() as Item[];
}

export function relationOf(other: DataFrame<object>): Relation {
  if (!isDataFrame(other)) {
    throw new SashframeError(
      "INVALID_ARGUMENT",
      `A DataFrame is needed here, not ${describeJs(other)}.`,
    );
  }
  return other.relation;
}
