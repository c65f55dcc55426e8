/** A frame as plain JSON that a person can edit and a link can hold, and the way to and from a plan's. */
import { SashframeError } from "../../plan/errors.ts";
import type { Bound } from "../../plan/expression/bound.ts";
import { printBound } from "../../plan/expression/print.ts";
import { BIGINT } from "../../plan/types/data-type.ts";
import { formatValue } from "../../plan/types/text.ts";
import { type Literal, literal } from "../../plan/types/value.ts";
import { type Frame, type FrameBound, offsetsOf } from "../../plan/window/frame.ts";
import { parseExpression, parseInterval } from "../../sql/index.ts";
import { bare, unwidened } from "./wording/labels.ts";

/**
 * One end of a frame. An offset is a number or an interval, as text: `"6"`, `"2.5"`, `"30 days"`. One that
 * each row has of its own is SQL in parentheses.
 */
export type BoundSpec = { readonly isOpen?: boolean } & (
  | { readonly kind: "unboundedPreceding" | "currentRow" | "unboundedFollowing" }
  | { readonly kind: "preceding" | "following"; readonly offset: string }
);

/** A window frame as plain JSON. */
export interface FrameSpec {
  readonly unit: "rows" | "range" | "groups";
  readonly start: BoundSpec;
  readonly end: BoundSpec;
  readonly exclude: "none" | "currentRow" | "group" | "ties";
}

const UNITS = ["rows", "range", "groups"];
const EXCLUSIONS = ["none", "currentRow", "group", "ties"];

export function isNumberText(offset: string): boolean {
  return /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(offset);
}

/** Without the zeros that a scale or a double adds, and with "1 day" for Spark's "1 days". */
export function offsetText({ type, value }: Literal): string {
  const text = formatValue(type, value);
  if (type.kind === "calendarInterval") {
    return text.replace(/(?<![\d.])1 (\w+)s/g, "1 $1");
  }
  return /^\d+\.\d+$/.test(text) ? text.replace(/\.?0+$/, "") : text;
}

export function isRowOffset(offset: string): boolean {
  return offset.startsWith("(");
}

function anyOffsetText(offset: Bound): string {
  return offset.kind === "literal"
    ? offsetText(offset)
    : `(${bare(printBound(unwidened(offset)))})`;
}

function boundSpecOf(bound: FrameBound<Bound>): BoundSpec {
  const open = bound.isOpen && { isOpen: true };
  return "offset" in bound
    ? { kind: bound.kind, offset: anyOffsetText(bound.offset), ...open }
    : bound;
}

export function specOf({ unit, start, end, exclude }: Frame<Bound>): FrameSpec {
  return { unit, start: boundSpecOf(start), end: boundSpecOf(end), exclude };
}

function offsetOf(text: string): Literal {
  if (/^\d{1,18}$/.test(text)) {
    return literal(BIGINT, BigInt(text));
  }
  if (/^\d[\d.]* *[a-z]{3}/i.test(text)) {
    return parseInterval(text);
  }
  const number = isNumberText(text) ? parseExpression(text) : undefined;
  if (number?.kind !== "literal") {
    const message = `"${text}" is no offset. Give a number from 0, or an interval such as "30 days".`;
    throw new SashframeError("INVALID_FRAME", message);
  }
  return number;
}

function boundOf(bound: BoundSpec, known: readonly Bound[]): FrameBound<Bound> {
  switch (bound?.kind) {
    case "preceding":
    case "following": {
      const text = String(bound.offset).trim();
      const same = known.find(
        (offset) => offset.kind !== "literal" && anyOffsetText(offset) === text,
      );
      return { kind: bound.kind, offset: same ?? offsetOf(text) };
    }
    case "unboundedPreceding":
    case "currentRow":
    case "unboundedFollowing":
      return { kind: bound.kind };
    default:
      throw new SashframeError(
        "INVALID_FRAME",
        "A frame needs a start and an end of a known kind.",
      );
  }
}

/** The frame as a query would write it: not yet checked against the window's order. It may keep offsets of `own`. */
export function frameOf({ unit, start, end, exclude }: FrameSpec, own: Frame<Bound>): Frame<Bound> {
  if (!UNITS.includes(unit) || !EXCLUSIONS.includes(exclude)) {
    const message = `A frame's unit is one of ${UNITS.join(", ")}, and its exclusion one of ${EXCLUSIONS.join(", ")}.`;
    throw new SashframeError("INVALID_FRAME", message);
  }
  const [from, to] = [start, end].map((spec) => {
    const bound = boundOf(spec, offsetsOf(own));
    return spec.isOpen && unit === "range" ? { ...bound, isOpen: true } : bound;
  });
  return { unit, start: from, end: to, exclude };
}
