import { signedOffset } from "./check-frame.ts";
import type { AnyOffset, Frame, FrameBound, FrameExclusion } from "./frame.ts";
import { EXCLUSION_SQL } from "./frame-sql.ts";

function directionOf({ kind }: FrameBound<unknown>): FrameBoundary["direction"] {
  if (kind === "currentRow") {
    return "CURRENT";
  }
  return kind === "preceding" || kind === "unboundedPreceding" ? "PRECEDING" : "FOLLOWING";
}

/**
 * One end of a frame.
 *
 * @example
 * const { start, end } = Window.orderBy("day").rowsBetween(-2, 0).frame;
 * console.log(start.direction, start.amount, start.offset); // PRECEDING 2 -2
 * console.log(start.compareTo(end)); // -1
 */
export class FrameBoundary {
  readonly direction: "PRECEDING" | "CURRENT" | "FOLLOWING";
  /** The distance from the current row: `Infinity` if unbounded; for an interval, days (30 a month); NaN if each row has its own. */
  readonly amount: number;
  /** The amount with a sign: negative before the current row. */
  readonly offset: number;
  readonly isUnbounded: boolean;
  readonly #written: string;
  readonly #isOpen: boolean;

  /** @internal */
  constructor(bound: FrameBound<AnyOffset>, written: FrameBound<string>) {
    this.direction = directionOf(bound);
    this.offset = signedOffset(bound);
    this.amount = Math.abs(this.offset);
    this.isUnbounded = this.amount === Infinity;
    this.#written = "offset" in written ? written.offset : "MAX";
    this.#isOpen = bound.isOpen === true;
    Object.freeze(this);
  }

  /** -1, 0 or 1 as this bound lies before, at or after `other`. */
  compareTo(other: FrameBoundary): number {
    return this.offset === other.offset ? 0 : Math.sign(this.offset - other.offset);
  }

  /** Such as `PRECEDING(2)`, `CURRENT` or `FOLLOWING(MAX)`. */
  toString(): string {
    const place = this.direction === "CURRENT" ? "CURRENT" : `${this.direction}(${this.#written})`;
    return this.#isOpen ? `${place} EXCLUSIVE` : place;
  }
}

function fixedSize(frame: Frame<unknown>, start: FrameBoundary, end: FrameBoundary): number | null {
  const dependsOnPeers = frame.unit !== "rows" || ["group", "ties"].includes(frame.exclude);
  if (dependsOnPeers || !Number.isFinite(end.offset - start.offset)) {
    return null;
  }
  const losesOwnRow = frame.exclude === "currentRow" && start.offset <= 0 && end.offset >= 0;
  return end.offset - start.offset + (losesOwnRow ? 0 : 1);
}

/**
 * A frame: its type, its bounds and, where that is fixed, its size.
 *
 * @example
 * const { frame } = Window.orderBy("day").rowsBetween(-2, Window.currentRow);
 * console.log(frame.size, String(frame)); // 3 ROWS PRECEDING(2)~CURRENT
 */
export class WindowFrame {
  readonly type: "ROWS" | "RANGE" | "GROUPS";
  readonly start: FrameBoundary;
  readonly end: FrameBoundary;
  readonly exclude: FrameExclusion;
  /** The rows in a frame that no partition edge cuts short, or null where the data decide. */
  readonly size: number | null;

  /** @internal `written` is the same frame with its offsets as text. */
  constructor(frame: Frame<AnyOffset>, written: Frame<string>) {
    this.type = frame.unit.toUpperCase() as WindowFrame["type"];
    this.start = new FrameBoundary(frame.start, written.start);
    this.end = new FrameBoundary(frame.end, written.end);
    this.exclude = frame.exclude;
    this.size = fixedSize(frame, this.start, this.end);
    Object.freeze(this);
  }

  /** Such as `ROWS PRECEDING(2)~CURRENT`. */
  toString(): string {
    return `${this.type} ${this.start}~${this.end}${EXCLUSION_SQL[this.exclude]}`;
  }
}
