/** The bounds of a RANGE frame over timestamps, where the days that it spans are those of a time zone. */

import type { Vector } from "../../columns/vector.ts";
import { type Bound, newColumn } from "../../plan/expression/bound.ts";
import { ONE_DAY } from "../../plan/types/calendar.ts";
import { type DataType, TIMESTAMP } from "../../plan/types/data-type.ts";
import { UTC } from "../../plan/types/time/zone.ts";
import { literal, type Value } from "../../plan/types/value.ts";
import type { Task } from "../../protocol/task.ts";
import { evaluate } from "../scalar/evaluate.ts";

const MONTHS: DataType = { kind: "yearMonthInterval", from: "month", to: "month" };
const MICROS: DataType = { kind: "dayTimeInterval", from: "second", to: "second" };

function isZoned(zone: string | undefined): zone is string {
  return zone !== undefined && zone !== UTC.name;
}

/** Whether an offset counts months, or days of a time zone, neither of which are all as long. */
export function followsCalendar(offset: Value, zone: string | undefined): boolean {
  if (!Array.isArray(offset)) {
    return false;
  }
  const [months, micros] = offset as [number, bigint];
  return months !== 0 || (isZoned(zone) && micros >= ONE_DAY);
}

/**
 * Each key plus `sign` times the offset, unless the zone makes no difference to that. A sum that overflows
 * is the first or the last of all timestamps.
 */
export async function zonedBounds(
  keys: Vector,
  offset: Value,
  sign: number,
  zone: string | undefined,
  task: Task,
): Promise<Vector | undefined> {
  if (!isZoned(zone) || !followsCalendar(offset, zone)) {
    return undefined;
  }
  const [months, micros] = offset as readonly [number, bigint];
  const key = newColumn("key", TIMESTAMP);
  const name = sign > 0 ? "try_add" : "try_subtract";
  const shifted = [literal(MONTHS, months), literal(MICROS, micros)]
    .filter(({ value }) => value)
    .reduce<Bound>(
      (time, by) => ({ kind: "call", name, args: [time, by], type: TIMESTAMP, zone }),
      key,
    );
  const farthest = literal(TIMESTAMP, sign > 0 ? 2n ** 63n - 1n : -(2n ** 63n));
  const bound: Bound = {
    kind: "call",
    name: "coalesce",
    args: [shifted, farthest],
    type: TIMESTAMP,
  };
  return evaluate(bound, { rowCount: keys.length, vectors: new Map([[key.id, keys]]) }, task);
}
