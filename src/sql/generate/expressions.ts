/** Builds the bound expressions that rewrites are made of. Operands already have matching types. */
import { type Bound, type ColumnReference, newColumn } from "../../plan/expression/bound.ts";
import type { AggregateCall, SortKey } from "../../plan/operator.ts";
import { BIGINT, BOOLEAN, type DataType, INT, sameType } from "../../plan/types/data-type.ts";
import { literal } from "../../plan/types/value.ts";

export const ONE = literal(INT, 1);

/** Spark's stand-in for the order that rows arrive in. */
export const ARRIVAL = ascending(apply("monotonically_increasing_id", BIGINT));

export function apply(name: string, type: DataType, ...args: Bound[]): Bound {
  return { kind: "call", name, args, type };
}

export function cast(operand: Bound, type: DataType): Bound {
  return sameType(operand.type, type) ? operand : { kind: "cast", operand, lenient: false, type };
}

/** The value where the condition holds, and otherwise NULL. */
export function onlyIf(when: Bound, result: Bound): Bound {
  const { type } = result;
  return { kind: "case", branches: [{ when, result }], otherwise: literal(type, null), type };
}

export function both(left: Bound | null, right: Bound): Bound {
  return left ? apply("and", BOOLEAN, left, right) : right;
}

export function isPresent(value: Bound): Bound {
  return apply("isnotnull", BOOLEAN, value);
}

export function itemOf(operand: Bound, key: Bound, type: DataType): Bound {
  return { kind: "item", operand, key, type };
}

/** A small whole number as a literal of any numeric or interval type. A decimal takes only zero. */
export function numberOf(type: DataType, value: number): Bound {
  const isWide = ["bigint", "decimal", "dayTimeInterval"].includes(type.kind);
  return literal(type, isWide ? BigInt(value) : value);
}

export function ascending(expression: Bound): SortKey {
  return { expression, descending: false, nullsFirst: true };
}

/** A column that is written out wherever it is used, if it is short enough. */
export function anonymousColumn(word: string, type: DataType): ColumnReference {
  return newColumn(`${word}()`, type);
}

export function plainCall(column: ColumnReference, name: string, ...args: Bound[]): AggregateCall {
  return { column, name, args, distinct: false, ignoreNulls: false, filter: null };
}

/** Spark's `+` gives up decimal places, down to six, when the precision runs out. */
export function addsExactly(type: DataType): boolean {
  return type.kind !== "decimal" || type.precision <= 35 || type.scale <= 6;
}

/** A sum of decimals is wider than its terms, so it is cast back. */
export function sumOf(type: DataType, terms: readonly Bound[]): Bound {
  const operand = terms.reduce((left, right) => apply("+", type, left, right));
  return type.kind === "decimal" ? { kind: "cast", operand, lenient: false, type } : operand;
}
