/** Refuses the frames that are illegal under any order, and points each offset the right way. */
import { SashframeError } from "../errors.ts";
import { literalName, literalSql } from "../expression/print.ts";
import { ONE_DAY } from "../types/calendar.ts";
import { isNumeric } from "../types/data-type.ts";
import { formatValue } from "../types/text.ts";
import { type Literal, literal } from "../types/value.ts";
import {
  type AnyOffset,
  type Frame,
  type FrameBound,
  type FrameUnit,
  hasConstantBounds,
  isConstant,
} from "./frame.ts";
import { frameSql } from "./frame-sql.ts";

export const LARGEST_BIGINT = 2n ** 63n - 1n;

export function refuse(reason: string): never {
  throw new SashframeError("INVALID_FRAME", reason);
}

/** An interval as months and microseconds; undefined for any other constant. */
export function intervalParts({ type, value }: Literal): readonly [number, bigint] | undefined {
  switch (type.kind) {
    case "yearMonthInterval":
      return [value as number, 0n];
    case "dayTimeInterval":
      return [0, value as bigint];
    case "calendarInterval":
      return value as [number, bigint];
    default:
      return undefined;
  }
}

/** Whether the days or times of an interval can outweigh its months, which point the other way. */
function hasNoOneSign([months, micros]: readonly [number, bigint]): boolean {
  const days = Number(micros) / Number(ONE_DAY);
  return months * days < 0 && Math.abs(days) > 28 * Math.abs(months);
}

/** An offset as a number, to order bounds by. An interval counts in days, a month as 30. */
export function offsetSize(offset: Literal): number {
  const interval = intervalParts(offset);
  if (interval) {
    return interval[0] * 30 + Number(interval[1]) / Number(ONE_DAY);
  }
  return Number(formatValue(offset.type, offset.value));
}

/** Where a bound lies from the current row: negative before it, infinite if unbounded, and NaN if it varies. */
export function signedOffset(bound: FrameBound<AnyOffset>): number {
  if (!isConstant(bound)) {
    return Number.NaN;
  }
  switch (bound.kind) {
    case "unboundedPreceding":
      return -Infinity;
    case "preceding":
      return 0 - offsetSize(bound.offset);
    case "currentRow":
      return 0;
    case "following":
      return offsetSize(bound.offset);
    case "unboundedFollowing":
      return Infinity;
  }
}

function negated(offset: Literal): Literal {
  const interval = intervalParts(offset);
  if (interval && offset.type.kind === "calendarInterval") {
    return literal(offset.type, [0 - interval[0], -interval[1]]);
  }
  const { value } = offset;
  return literal(offset.type, typeof value === "bigint" ? -value : 0 - (value as number));
}

export function unbounded({ kind }: FrameBound<unknown>): FrameBound<never> {
  return { kind: kind === "preceding" ? "unboundedPreceding" : "unboundedFollowing" };
}

/** A negative offset points the other way, and one as large as a bigint can be has no end. */
function plainBound(bound: FrameBound, unit: FrameUnit): FrameBound {
  if (!("offset" in bound)) {
    return bound;
  }
  const { type, value } = bound.offset;
  const interval = value === null ? undefined : intervalParts(bound.offset);
  if (value === null || Number.isNaN(value) || !(isNumeric(type) || interval)) {
    refuse(`A frame's offset must be a number or an interval, not ${literalSql(bound.offset)}.`);
  }
  if (interval && hasNoOneSign(interval)) {
    refuse(`The offset ${literalSql(bound.offset)} can point either way. Give its parts one sign.`);
  }
  const size = offsetSize(bound.offset);
  if (size < 0) {
    const kind = bound.kind === "preceding" ? "following" : "preceding";
    return plainBound({ ...bound, kind, offset: negated(bound.offset) }, unit);
  }
  const isLargest = type.kind === "bigint" && (value as bigint) >= LARGEST_BIGINT;
  return isLargest || (size === Infinity && unit !== "range") ? unbounded(bound) : bound;
}

export function checkEnds<Offset>(frame: Frame<Offset>): Frame<Offset> {
  if (frame.start.kind === "unboundedFollowing") {
    refuse("A frame cannot start at UNBOUNDED FOLLOWING.");
  }
  if (frame.end.kind === "unboundedPreceding") {
    refuse("A frame cannot end at UNBOUNDED PRECEDING.");
  }
  return frame;
}

/** The checks that need nothing but the frame itself. */
export function checkFrameShape<Offset extends AnyOffset>(
  written: Frame<Offset | Literal>,
): Frame<Offset | Literal> {
  const [start, end] = [written.start, written.end].map((bound) => {
    if (bound.isOpen && (written.unit !== "range" || bound.kind.startsWith("unbounded"))) {
      refuse("Only an offset or the current row of a RANGE frame can be EXCLUSIVE.");
    }
    return isConstant(bound) ? plainBound(bound, written.unit) : bound;
  });
  const frame = checkEnds({ ...written, start, end });
  if (hasConstantBounds(frame) && signedOffset(frame.start) > signedOffset(frame.end)) {
    refuse(
      `The frame ${frameSql(frame, literalName)} starts after it ends. Give the earlier bound first.`,
    );
  }
  return frame;
}
