/**
 * Maps between a scrollbar and a list taller than any element may be.
 *
 * The two ends of the bar are true to scale, so that a wheel reaches the first and the last row
 * without a jump; the middle is compressed.
 */

/** Below every browser's limit, and low enough for single-precision layout to be exact. */
export const MAX_ELEMENT_HEIGHT = 4_000_000;

const TRUE_SCALE_ENDS = 20_000;

/** Takes a position from 0 to `from` to its counterpart from 0 to `to`. */
export function rescale(position: number, from: number, to: number): number {
  if (from === to || position <= TRUE_SCALE_ENDS) {
    return position;
  }
  if (position >= from - TRUE_SCALE_ENDS) {
    return to - (from - position);
  }
  const share = (position - TRUE_SCALE_ENDS) / (from - 2 * TRUE_SCALE_ENDS);
  return Math.round(TRUE_SCALE_ENDS + share * (to - 2 * TRUE_SCALE_ENDS));
}
