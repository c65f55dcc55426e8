/** A change to a text, as one stretch that is replaced. */

export interface TextEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** The shortest stretch of `before` whose replacement gives `after`. */
export function editBetween(before: string, after: string): TextEdit {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before[start] === after[start]) {
    start++;
  }
  let tail = 0;
  while (tail < shorter - start && before.at(-1 - tail) === after.at(-1 - tail)) {
    tail++;
  }
  // An editor takes no edit that parts the two halves of a character.
  start -= /[\ud800-\udbff]/.test(before.charAt(start - 1)) ? 1 : 0;
  tail -= /[\udc00-\udfff]/.test(before.charAt(before.length - tail)) ? 1 : 0;
  return { start, end: before.length - tail, text: after.slice(start, after.length - tail) };
}
