import type { Expression } from "../plan/expression/expression.ts";
import { isNumeric } from "../plan/types/data-type.ts";
import { refuse } from "../plan/window/check-frame.ts";
import type { FrameBound } from "../plan/window/frame.ts";
import { parseInterval } from "../sql/index.ts";
import { fold } from "../sql/translate/expression/constants.ts";
import type { Column } from "./column.ts";
import { isColumn } from "./operands.ts";
import { describeJs } from "./values/from-js.ts";
import { literalOf } from "./values/infer.ts";

/**
 * Where a frame starts or ends: negative before the current row, 0 at it, positive after it, and
 * ±Infinity without end. RANGE also takes an interval, as in `"-30 days"`. A Column gives each row
 * its own offset, as in `col("n").negate()` for n before it.
 */
export type FrameOffset = number | bigint | string | Column;

function columnBound({ expression }: Column): FrameBound<Expression> {
  const isNegated = expression.kind === "call" && expression.name === "negative";
  const written = isNegated ? expression.args[0] : expression;
  const offset = fold(written) ?? written;
  if (
    offset.kind === "literal" &&
    isNumeric(offset.type) &&
    offset.value !== null &&
    Number(offset.value) === 0
  ) {
    return { kind: "currentRow" };
  }
  return { kind: isNegated ? "preceding" : "following", offset };
}

/** Text with one sign, which stands first. That sign is then of the whole interval. */
function isWhollyNegative(text: string): boolean {
  return /^\s*-[^-]*$/.test(text);
}

/** SQL gives a sign to one part only, so text of several parts has another length there. */
export function signWarning(offset: FrameOffset): string | undefined {
  const isAmbiguous =
    typeof offset === "string" && isWhollyNegative(offset) && /[a-z]\s*\+?\.?\d/i.test(offset);
  if (!isAmbiguous) {
    return undefined;
  }
  const signed = offset.replace(/([a-z])\s*\+?(\.?\d)/gi, "$1 -$2");
  return (
    `In the bound "${offset}" the sign is of the whole interval, though in SQL it would be of the first part alone. ` +
    `Write "${signed}" to say the same in both.`
  );
}

export function boundAt(offset: FrameOffset): FrameBound<Expression> {
  if (isColumn(offset)) {
    return columnBound(offset);
  }
  if (typeof offset === "string") {
    const isBefore = isWhollyNegative(offset);
    const interval = parseInterval(isBefore ? offset.replace("-", "") : offset);
    return { kind: isBefore ? "preceding" : "following", offset: interval };
  }
  if (typeof offset !== "number" && typeof offset !== "bigint") {
    refuse(`A frame's bound must be a number or an interval, not ${describeJs(offset)}.`);
  }
  if (Math.abs(Number(offset)) >= 2 ** 63) {
    return { kind: offset < 0 ? "unboundedPreceding" : "unboundedFollowing" };
  }
  return Number(offset) === 0
    ? { kind: "currentRow" }
    : { kind: "following", offset: literalOf(offset) };
}
