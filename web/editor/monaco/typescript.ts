/** TypeScript in the editor: the library's types, the tables' row types, and column names in strings. */
import libraryTypes from "virtual:library-types";
import { type editor, languages, type Position, Range } from "monaco-editor/editor.js";
import {
  getTypeScriptWorker,
  ModuleKind,
  ModuleResolutionKind,
  ScriptTarget,
  typescriptDefaults,
} from "monaco-editor/languages/features/typescript/register.js";
import type { DataFrame } from "sashframe";
import { tableDeclarations } from "../table-declarations.ts";
import { columnCompletion, columnsInReach, inBackticks } from "./models.ts";

/** TypeScript's ModuleDetectionKind.Force: top-level `await` needs no import or export. */
const EVERY_FILE_IS_A_MODULE = 3;

/** The text of the string that is open at the end of a line, if one is. */
function openString(line: string): string | undefined {
  const last = [...line.matchAll(/(["'])((?:\\.|(?!\1).)*)(\1?)/g)].at(-1);
  return last && !last[3] ? last[2] : undefined;
}

/** What the compiler offers by itself, where it knows the row type. */
async function typedNames(model: editor.ITextModel, position: Position): Promise<Set<string>> {
  const worker = await (await getTypeScriptWorker())(model.uri);
  const info = await worker.getCompletionsAtPosition(
    String(model.uri),
    model.getOffsetAt(position),
  );
  return new Set(info?.entries.map(({ name }: { name: string }) => name));
}

async function completeColumns(
  model: editor.ITextModel,
  position: Position,
): Promise<languages.CompletionList> {
  const before = model.getLineContent(position.lineNumber).slice(0, position.column - 1);
  const typed = openString(before);
  if (typed === undefined || /(from |table\(|read\.\w+\()["'][^"']*$/.test(before)) {
    return { suggestions: [] };
  }
  const offered = await typedNames(model, position);
  const range = Range.fromPositions(position.delta(0, -typed.length), position);
  const columns = columnsInReach(model).filter(({ name }) => !offered.has(name));
  const suggestions = columns.map((column) => {
    const name = /[.`]/.test(column.name) ? inBackticks(column.name) : column.name;
    return columnCompletion(
      column,
      JSON.stringify(name).slice(1, -1).replaceAll("'", "\\'"),
      range,
    );
  });
  return { suggestions };
}

export function registerTypeScript(): void {
  typescriptDefaults.setCompilerOptions({
    target: ScriptTarget.ESNext,
    module: ModuleKind.ESNext,
    moduleResolution: ModuleResolutionKind.NodeJs,
    moduleDetection: EVERY_FILE_IS_A_MODULE,
    lib: ["lib.es2023.d.ts", "lib.webworker.d.ts"],
    allowNonTsExtensions: true,
    strict: true,
    noImplicitAny: false,
    useUnknownInCatchVariables: false,
    skipLibCheck: true,
  });
  for (const [path, content] of Object.entries(libraryTypes)) {
    typescriptDefaults.addExtraLib(content, `file:///node_modules/sashframe/${path}`);
  }
  languages.registerCompletionItemProvider("typescript", {
    provideCompletionItems: completeColumns,
  });
}

export function declareTables(tables: ReadonlyMap<string, DataFrame>): void {
  typescriptDefaults.addExtraLib(tableDeclarations(tables), "file:///tables.d.ts");
}
