/** Works out the bound that makes a frame reach a given row. */

import type { SortKey } from "../../plan/operator.ts";
import { ONE_DAY } from "../../plan/types/calendar.ts";
import {
  CALENDAR_INTERVAL,
  type DataType,
  DOUBLE,
  isFloating,
  isInteger,
} from "../../plan/types/data-type.ts";
import { offsetOf, type TimeZone, toInstant, toLocal } from "../../plan/types/time/zone.ts";
import { literal, type Value } from "../../plan/types/value.ts";
import { type BoundSpec, offsetText } from "./frame-spec.ts";

export type Side = "start" | "end";

const CURRENT_ROW: BoundSpec = { kind: "currentRow" };

/** A distance keeps few enough digits to hide the noise of the subtraction. */
const PRECISIONS = {
  float: { digits: 6, round: Math.fround },
  double: { digits: 12, round: (value: number) => value },
};

/** `steps` counts rows or peer groups, and is negative for those before the current row. */
export function boundAtSteps(steps: number): BoundSpec {
  const offset = String(Math.abs(steps));
  return steps === 0 ? CURRENT_ROW : { kind: steps < 0 ? "preceding" : "following", offset };
}

/** A short distance that, added to `from` as the engine adds it, does not leave `to` outside. */
function floatingDistance(type: DataType, from: number, to: number, outward: boolean): number {
  const { digits, round } = PRECISIONS[type.kind === "float" ? "float" : "double"];
  const direction = Math.sign(to - from);
  const distance = Number(Math.abs(to - from).toPrecision(digits));
  const overshoot = (round(from + direction * round(distance)) - to) * direction;
  if (outward ? overshoot >= 0 : overshoot <= 0) {
    return distance;
  }
  const margin = 2 * 10 ** (1 - digits) * (outward ? 1 : -1);
  return Number((distance * (1 + margin)).toPrecision(digits));
}

/** The microseconds of the interval that leads from one instant to another: its whole days are the zone's. */
function intervalBetween(from: bigint, to: bigint, zone: TimeZone): bigint {
  const sign = to < from ? -1n : 1n;
  const days = ((toLocal(to, zone) - toLocal(from, zone)) / ONE_DAY) * ONE_DAY;
  const reached = toInstant(toLocal(from, zone) + days, zone, offsetOf(from, zone));
  return sign * (days + to - reached);
}

/** Undefined where no offset can span the two keys. */
function distanceText(
  type: DataType,
  from: Value,
  to: Value,
  outward: boolean,
  zone: TimeZone,
): string | undefined {
  if (isFloating(type) && typeof from === "number" && typeof to === "number") {
    const distance = floatingDistance(type, from, to, outward);
    return Number.isFinite(distance) ? offsetText(literal(DOUBLE, distance)) : undefined;
  }
  if (![from, to].every((key) => typeof key === "number" || typeof key === "bigint")) {
    return undefined;
  }
  const difference = BigInt(to as bigint) - BigInt(from as bigint);
  const distance = difference < 0n ? -difference : difference;
  switch (type.kind) {
    case "date":
      return `${distance} ${distance === 1n ? "day" : "days"}`;
    case "yearMonthInterval":
      return offsetText(literal(CALENDAR_INTERVAL, [Number(distance), 0n]));
    case "timestamp":
    case "dayTimeInterval":
      return offsetText(
        literal(CALENDAR_INTERVAL, [0, intervalBetween(from as bigint, to as bigint, zone)]),
      );
    case "decimal":
      return offsetText(literal(type, distance));
    default:
      return isInteger(type) ? String(distance) : undefined;
  }
}

/**
 * The RANGE bound that reaches a row that is no peer of the current one, given both rows' keys.
 * Where no offset can, as for text, several keys or NULL, it is the nearest bound that takes the row in.
 */
export function boundAtKey(
  orderBy: readonly SortKey[],
  keys: { readonly current: Value; readonly target: Value },
  side: Side,
  before: boolean,
  zone: TimeZone,
): BoundSpec {
  const outward = before === (side === "start");
  const { type } = orderBy[0].expression;
  const offset = distanceText(type, keys.current, keys.target, outward, zone);
  if (offset !== undefined && orderBy.length === 1) {
    return { kind: before ? "preceding" : "following", offset };
  }
  if (!outward) {
    return CURRENT_ROW;
  }
  return { kind: before ? "unboundedPreceding" : "unboundedFollowing" };
}
