/** A window frame as plain data. */
import type { Literal } from "../types/value.ts";

export type FrameUnit = "rows" | "range" | "groups";
export type FrameExclusion = "none" | "currentRow" | "group" | "ties";

/**
 * In a checked frame an offset is never negative or NULL, and has the type that its unit and key call for:
 *
 * | Frame                     | Offset                                               |
 * |---------------------------|------------------------------------------------------|
 * | ROWS, GROUPS              | bigint                                               |
 * | RANGE over an integer     | bigint                                               |
 * | RANGE over a decimal      | decimal(38, the key's scale)                         |
 * | RANGE over float, double  | double                                               |
 * | RANGE over a date or time | calendarInterval (whole days, if the key is a date)  |
 */
export type FrameBound<Offset = Literal> =
  | { readonly kind: "unboundedPreceding" | "currentRow" | "unboundedFollowing" }
  | { readonly kind: "preceding" | "following"; readonly offset: Offset };

export interface Frame<Offset = Literal> {
  readonly unit: FrameUnit;
  readonly start: FrameBound<Offset>;
  readonly end: FrameBound<Offset>;
  readonly exclude: FrameExclusion;
  /** For RANGE offsets on a timestamp, the time zone whose days and months they count. */
  readonly zone?: string;
}

export const WHOLE_PARTITION: Frame = {
  unit: "rows",
  start: { kind: "unboundedPreceding" },
  end: { kind: "unboundedFollowing" },
  exclude: "none",
};

/** SQL's default where the window has an order: up to the current row's last peer. */
export const UP_TO_PEERS: Frame = {
  unit: "range",
  start: { kind: "unboundedPreceding" },
  end: { kind: "currentRow" },
  exclude: "none",
};

/** Whether the frame reaches both ends of the partition, whatever it excludes. */
export function isUnbounded({ start, end }: Frame<unknown>): boolean {
  return start.kind === "unboundedPreceding" && end.kind === "unboundedFollowing";
}

export function isWholePartition(frame: Frame<unknown>): boolean {
  return isUnbounded(frame) && frame.exclude === "none";
}
