/** A window frame as plain data. */
import type { Bound } from "../expression/bound.ts";
import type { Literal } from "../types/value.ts";

export type FrameUnit = "rows" | "range" | "groups";
export type FrameExclusion = "none" | "currentRow" | "group" | "ties";

/**
 * In a checked frame a constant offset is never negative or NULL, and has the type that its unit and key call for:
 *
 * | Frame                     | Offset                                               |
 * |---------------------------|------------------------------------------------------|
 * | ROWS, GROUPS              | bigint                                               |
 * | RANGE over an integer     | bigint                                               |
 * | RANGE over a decimal      | decimal(38, the key's scale)                         |
 * | RANGE over float, double  | double                                               |
 * | RANGE over a date or time | calendarInterval (whole days, if the key is a date)  |
 * | RANGE over an interval    | calendarInterval                                     |
 *
 * Any other expression is an offset that each row has of its own. For ROWS and GROUPS it is an integer.
 */
export type FrameBound<Offset = Literal> = {
  /** In RANGE, whether the rows at the bound itself are left out: SQL's EXCLUSIVE. */
  readonly isOpen?: boolean;
} & (
  | { readonly kind: "unboundedPreceding" | "currentRow" | "unboundedFollowing" }
  | {
      readonly kind: "preceding" | "following";
      readonly offset: Offset;
      /** Where a RANGE offset is not constant: the order key, and the bound that it leads to, in one type. */
      readonly reach?: readonly [key: Bound, limit: Bound];
    }
);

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

/** Expressions, as written or bound. */
export interface AnyOffset {
  readonly kind: string;
}

export function isConstant(bound: FrameBound<AnyOffset>): bound is FrameBound {
  return !("offset" in bound) || bound.offset.kind === "literal";
}

export function hasConstantBounds(frame: Frame<AnyOffset>): frame is Frame {
  return isConstant(frame.start) && isConstant(frame.end);
}

export function mapOffsets<From, To>(frame: Frame<From>, change: (offset: From) => To): Frame<To> {
  const mapBound = (bound: FrameBound<From>): FrameBound<To> =>
    "offset" in bound ? { ...bound, offset: change(bound.offset) } : bound;
  return { ...frame, start: mapBound(frame.start), end: mapBound(frame.end) };
}

export function offsetsOf<Offset>({ start, end }: Frame<Offset>): Offset[] {
  return [start, end].flatMap((bound) => ("offset" in bound ? [bound.offset] : []));
}
