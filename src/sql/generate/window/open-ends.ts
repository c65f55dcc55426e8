/** Rewrites the open ends of a RANGE frame, which Spark lacks, as closed ones a step further in. */
import { ONE_DAY } from "../../../plan/types/calendar.ts";
import {
  CALENDAR_INTERVAL,
  type DataType,
  isFloating,
  isNumeric,
} from "../../../plan/types/data-type.ts";
import { UNIT_SIZE } from "../../../plan/types/time/interval-text.ts";
import { UTC } from "../../../plan/types/time/zone.ts";
import { type Literal, literal } from "../../../plan/types/value.ts";
import type { Frame, FrameBound } from "../../../plan/window/frame.ts";
import { refuse } from "../statement.ts";
import type { Framed } from "./scope.ts";

type Interval = readonly [months: number, microseconds: bigint];

/** The least distance between two keys, as a RANGE offset like `offset`. Floats have none, nor do months of days. */
export function smallestStep(key: DataType, offset: Literal): Literal | undefined {
  if (isNumeric(key)) {
    return isFloating(key) ? undefined : literal(offset.type, 1n);
  }
  if (key.kind === "yearMonthInterval") {
    return literal(CALENDAR_INTERVAL, [Number(UNIT_SIZE[key.to]), 0n]);
  }
  if ((offset.value as Interval)[0] !== 0) {
    return undefined;
  }
  if (key.kind === "dayTimeInterval" && key.to !== "second") {
    return literal(CALENDAR_INTERVAL, [0, UNIT_SIZE[key.to]]);
  }
  return literal(CALENDAR_INTERVAL, [0, key.kind === "date" ? ONE_DAY : 1n]);
}

/** An offset that counts in one unit, as a number of them. */
function amountOf({ value }: Literal): bigint {
  return typeof value === "bigint"
    ? value
    : BigInt((value as Interval)[0]) + (value as Interval)[1];
}

/** `inward` is 1 for a start and -1 for an end. */
function closed(
  { isOpen, ...bound }: FrameBound,
  inward: bigint,
  { frame, orderBy }: Framed,
): FrameBound {
  if (!isOpen || !("offset" in bound)) {
    return bound;
  }
  const step = smallestStep(orderBy[0].expression.type, bound.offset);
  // Spark counts whole days by the calendar and the rest by the clock, so a day less a step is not just shorter.
  if (!step || ((frame.zone ?? UTC.name) !== UTC.name && amountOf(bound.offset) >= ONE_DAY)) {
    refuse(
      "an EXCLUSIVE offset of months, of floating-point numbers or of days in a time zone",
      "Run this step locally, or close that end of the frame.",
    );
  }
  const amount = amountOf(bound.offset);
  const place = (bound.kind === "preceding" ? -amount : amount) + inward * amountOf(step);
  const size = place < 0n ? -place : place;
  const inMonths = Array.isArray(step.value) && step.value[0] !== 0;
  const interval = inMonths ? [Number(size), 0n] : [0, size];
  const offset = literal(step.type, Array.isArray(step.value) ? interval : size);
  return { kind: place < 0n ? "preceding" : "following", offset };
}

/** An open end at the current row leaves out just its peers. */
export function withClosedEnds(call: Framed): Frame {
  const { frame } = call;
  const dropsPeers = [frame.start, frame.end].some(
    ({ kind, isOpen }) => isOpen && kind === "currentRow",
  );
  return {
    ...frame,
    start: closed(frame.start, 1n, call),
    end: closed(frame.end, -1n, call),
    exclude: dropsPeers ? "group" : frame.exclude,
  };
}
