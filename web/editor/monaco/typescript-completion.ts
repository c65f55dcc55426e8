/** Monaco's own completion for TypeScript and, inside a string, the tables' column names as well. */
import {
  type CancellationToken,
  type editor,
  type languages,
  type Position,
  Range,
} from "monaco-editor/editor.js";
import { SuggestAdapter } from "monaco-editor/languages/features/typescript/languageFeatures.js";
import { getTypeScriptWorker } from "monaco-editor/languages/features/typescript/register.js";
import { columnCompletion, columnsInReach, inBackticks } from "./models.ts";

const compiler = new SuggestAdapter(async (...uris) => (await getTypeScriptWorker())(...uris));

/** The text of the string that is open at the end of a line, if one is. */
function openString(line: string): string | undefined {
  const last = [...line.matchAll(/(["'])((?:\\.|(?!\1).)*)(\1?)/g)].at(-1);
  return last && !last[3] ? last[2] : undefined;
}

/** A column's name as it is written between quotes. */
function spelled(name: string): string {
  const reference = /[.`]/.test(name) ? inBackticks(name) : name;
  return JSON.stringify(reference).slice(1, -1).replaceAll("'", "\\'");
}

async function complete(
  model: editor.ITextModel,
  position: Position,
  context: languages.CompletionContext,
  token: CancellationToken,
): Promise<languages.CompletionList | null | undefined> {
  const before = model.getLineContent(position.lineNumber).slice(0, position.column - 1);
  const typed = openString(before);
  if (typed === undefined) {
    const hasClosedString = context.triggerCharacter === '"';
    return hasClosedString
      ? undefined
      : compiler.provideCompletionItems(model, position, context, token);
  }
  const range = Range.fromPositions(position.delta(0, -typed.length), position);
  const cannotBeColumn = /(from |(table|sql|as|alias|log|read\.\w+)\()["'][^"']*$/.test(before);
  const columns = cannotBeColumn ? [] : columnsInReach(model);
  // The compiler also offers the text so far, which it takes for a type argument.
  const known = new Set<unknown>([typed, ...columns.map(({ name }) => name)]);
  const offered = await compiler.provideCompletionItems(model, position, context, token);
  const others = offered?.suggestions.filter(({ label }) => !known.has(label)) ?? [];
  return {
    suggestions: [
      ...columns.map((column) => columnCompletion(column, spelled(column.name), range)),
      ...others,
    ],
  };
}

export const typescriptCompletion: languages.CompletionItemProvider = {
  triggerCharacters: [".", '"'],
  provideCompletionItems: complete,
  resolveCompletionItem: (item, token) =>
    "uri" in item ? compiler.resolveCompletionItem(item, token) : item,
};
