/** One value in the exact form that plans and columns hold it. */
import type { DataType } from "./data-type.ts";

/**
 * | Type                                  | Form                                   |
 * |---------------------------------------|----------------------------------------|
 * | boolean, string                       | itself                                 |
 * | tinyint, smallint, int, float, double | number                                 |
 * | bigint                                | bigint                                 |
 * | decimal                               | bigint: the digits without their point |
 * | date                                  | number: days since 1970-01-01          |
 * | timestamp                             | bigint: microseconds since 1970, UTC   |
 * | dayTimeInterval                       | bigint: microseconds                   |
 * | yearMonthInterval                     | number: months                         |
 * | calendarInterval                      | [months, microseconds]                 |
 * | array, struct                         | the elements, or the fields in order   |
 * | map                                   | [key, value] pairs                     |
 */
export type Value = null | boolean | number | bigint | string | readonly Value[];

/** A constant. It is an expression both before and after binding. */
export interface Literal {
  readonly kind: "literal";
  readonly type: DataType;
  readonly value: Value;
  /** The time zone in which to write its timestamps, if not UTC. */
  readonly zone?: string;
}

export function literal(type: DataType, value: Value): Literal {
  return { kind: "literal", type, value };
}
