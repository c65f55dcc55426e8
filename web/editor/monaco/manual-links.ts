/** Leads from a function's hover to its entry in the manual. */
import type { editor, languages, Position } from "monaco-editor/editor.js";
import { listFunctions } from "sashframe/tooling";
import { manualUrl } from "../../manual/address.ts";

/** The API writes SQL's names in camelCase. */
function folded(name: string): string {
  return name.replaceAll("_", "").toLowerCase();
}

/** As Markdown. */
export function manualLink(sqlName: string): string {
  return `[${sqlName} in the manual](${manualUrl(`functions.html#${sqlName}`)})`;
}

/** Adds a line to the compiler's own hover, for a function that the program imports. */
export function hoverOnImport(
  model: editor.ITextModel,
  position: Position,
): languages.Hover | undefined {
  const { word = "" } = model.getWordAtPosition(position) ?? {};
  const imports = [
    ...model.getValue().matchAll(/import\s*\{([^}]*)\}\s*from\s*["']sashframe["']/g),
  ];
  const isImported = imports.some(([, names]) => names.split(/[\s,]+/).includes(word));
  const entry = listFunctions().find(({ name, aliases }) =>
    [name, ...aliases].map(folded).includes(folded(word)),
  );
  return isImported && entry && /^[a-z]/.test(word)
    ? { contents: [{ value: manualLink(entry.name) }] }
    : undefined;
}
