/** Changes to a text, each as one stretch that is replaced. */
import type { Stretch, TextEdit } from "sashframe/tooling";

/** The edits must not overlap. Insertions at one place keep their order. */
export function edited(text: string, edits: readonly TextEdit[]): string {
  return edits
    .toSorted((a, b) => a.start - b.start)
    .reduceRight(
      (rest, edit) => rest.slice(0, edit.start) + edit.text + rest.slice(edit.end),
      text,
    );
}

/** Where stretches of `before` are in `after`. Gives nothing if the change may have touched one. */
export function followed<Part extends Stretch>(
  parts: readonly Part[],
  before: string,
  after: string,
): Part[] | undefined {
  const change = editBetween(before, after);
  const moved = parts.flatMap((part) => {
    if (before === after || part.end <= change.start) {
      return part;
    }
    const shift = after.length - before.length;
    return part.start >= change.end
      ? { ...part, start: part.start + shift, end: part.end + shift }
      : [];
  });
  return moved.length === parts.length ? moved : undefined;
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
