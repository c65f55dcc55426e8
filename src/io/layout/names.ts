/** Makes the names of columns from the cells of a header. */
import type { ReadNote } from "../../protocol/notes.ts";

/** Names that differ whatever their case. A column without one is `_c` and its position, as in Spark. */
export function distinctNames(
  labels: readonly string[],
  firstPosition = 0,
): { names: string[]; notes: ReadNote[] } {
  const wanted = labels.map((label, position) => label || `_c${firstPosition + position}`);
  const reserved = new Set(wanted.map((name) => name.toLowerCase()));
  const lastSuffix = new Map<string, number>();
  const notes: ReadNote[] = [];
  const names = wanted.map((name) => {
    const key = name.toLowerCase();
    let suffix = (lastSuffix.get(key) ?? 0) + 1;
    while (suffix > 1 && reserved.has(`${key}_${suffix}`)) {
      suffix++;
    }
    lastSuffix.set(key, suffix);
    if (suffix === 1) {
      return name;
    }
    const column = `${name}_${suffix}`;
    const text = `The name \`${name}\` is repeated, so a column is called \`${column}\`.`;
    notes.push({ kind: "columnName", text, column });
    return column;
  });
  return { names, notes };
}

/** A header cell without its padding, invisible marks and line breaks. */
export function labelOf(text: string): string {
  return text
    .replace(/[\u200b\ufeff]/g, "")
    .trim()
    .replace(/[\r\n]+/g, " ");
}
