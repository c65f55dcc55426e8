/** What the parsers have seen beyond the values, as bits that the reader collects after each column. */

/** A number whose point cannot be a thousands separator. */
export const PLAIN_FRACTION = 1;
/** A time that lost digits past its microseconds. */
export const CUT_TIME = 2;
/** A time with an offset or Z, and one without. */
export const INSTANT = 4;
export const WALL_CLOCK = 8;
/** These characters in a text, which make the reader look again at the file's numbers and its quotes. */
export const COMMA_IN_TEXT = 16;
export const BACKSLASH_IN_TEXT = 32;

let sightings = 0;

export function sight(bits: i32): void {
  sightings |= bits;
}

/** The bits of what was seen since the last call. */
export function takeSightings(): i32 {
  const seen = sightings;
  sightings = 0;
  return seen;
}
