/** SQL in the editor: its colours, completion and hovers, all drawn from the library's own lists. */
import { type editor, type IRange, languages, type Position, Range } from "monaco-editor/editor.js";
import { type FunctionDescription, listFunctions, sqlKeywords } from "sashframe/tooling";
import { manualLink } from "./manual-links.ts";
import { columnCompletion, columnsInReach, inBackticks, tablesOfModel } from "./models.ts";

const functions = new Map(
  listFunctions().flatMap((entry) =>
    [entry.name, ...entry.aliases].map((name) => [name, entry] as const),
  ),
);

const GRAMMAR: languages.IMonarchLanguage = {
  ignoreCase: true,
  keywords: sqlKeywords,
  functions: [...functions.keys()],
  tokenizer: {
    root: [
      [/--.*/, "comment"],
      [/\/\*/, "comment", "@comment"],
      [/'(\\.|[^'\\])*'?|"(\\.|[^"\\])*"?/, "string"],
      [/`[^`]*`?/, "identifier"],
      [/\d+(\.\d*)?(e[+-]?\d+)?[a-z]*/, "number"],
      [
        /\w+(?=\()/,
        { cases: { "@functions": "function", "@keywords": "keyword", "@default": "" } },
      ],
      [/\w+/, { cases: { "@keywords": "keyword", "@default": "identifier" } }],
      [/[(),;.]/, "delimiter"],
    ],
    comment: [
      [/\*\//, "comment", "@pop"],
      [/./, "comment"],
    ],
  },
};

function documentation({ name, signature, summary, example }: FunctionDescription): {
  value: string;
} {
  const fenced = (sql: string) => `\`\`\`sql\n${sql}\n\`\`\``;
  const worked = `${example.sql}\n-- ${example.result.join(", ")}`;
  return { value: `${fenced(signature)}\n${summary}\n${fenced(worked)}\n${manualLink(name)}` };
}

function tableCompletions(model: editor.ITextModel, range: IRange): languages.CompletionItem[] {
  return [...(tablesOfModel.get(model) ?? [])].map(([name, frame]) => ({
    label: { label: name, description: "table" },
    kind: languages.CompletionItemKind.Struct,
    detail: frame.columns.join(", "),
    sortText: `1${name}`,
    insertText: name,
    range,
  }));
}

function wordCompletions(range: IRange): languages.CompletionItem[] {
  const calls = [...functions].map(([name, entry]) => ({
    label: { label: name, description: entry.kind },
    kind: languages.CompletionItemKind.Function,
    documentation: documentation(entry),
    sortText: `3${name}`,
    insertText: entry.kind === "window" ? `${name}($1) OVER ($0)` : `${name}($0)`,
    insertTextRules: languages.CompletionItemInsertTextRule.InsertAsSnippet,
    range,
  }));
  const keywords = sqlKeywords.map((keyword) => ({
    label: keyword,
    kind: languages.CompletionItemKind.Keyword,
    sortText: `2${keyword}`,
    insertText: keyword,
    range,
  }));
  return [...calls, ...keywords];
}

function complete(model: editor.ITextModel, position: Position): languages.CompletionList {
  const start = position.with(undefined, model.getWordUntilPosition(position).startColumn);
  const range = Range.fromPositions(start, position);
  const before = model.getValue().slice(0, model.getOffsetAt(start));
  const line = before.slice(before.lastIndexOf("\n") + 1).replace(/'[^']*'/g, "");
  if (/'|--|\d\.$/.test(line)) {
    return { suggestions: [] };
  }
  const tables = tableCompletions(model, range);
  if (/\b(from|join)\s+$/i.test(before)) {
    return { suggestions: tables };
  }
  const columns = columnsInReach(model).map((column) => {
    const isPlain = /^[a-z_]\w*$/i.test(column.name);
    return columnCompletion(column, isPlain ? column.name : inBackticks(column.name), range);
  });
  return {
    suggestions: before.endsWith(".")
      ? columns
      : [...columns, ...tables, ...wordCompletions(range)],
  };
}

/** Names come from users' files, so they stand in an indented block, where Markdown has no effect. */
function asBlock(lines: readonly string[]): { value: string } {
  return { value: lines.map((line) => `    ${line.replace(/\s/g, " ")}`).join("\n") };
}

function hover(model: editor.ITextModel, position: Position): languages.Hover | undefined {
  const word = model.getWordAtPosition(position);
  if (!word) {
    return undefined;
  }
  const key = word.word.toLowerCase();
  const isCall = /^\s*\(/.test(model.getLineContent(position.lineNumber).slice(word.endColumn - 1));
  const called = isCall ? functions.get(key) : undefined;
  const columns = columnsInReach(model).filter(({ table, name }) =>
    [table.toLowerCase(), name.toLowerCase()].includes(key),
  );
  const lines = columns.map(({ table, name, type }) => `${table}.${name}  ${type}`);
  return { contents: [called ? documentation(called) : asBlock(lines)] };
}

export function registerSql(): void {
  languages.register({ id: "sql" });
  languages.setMonarchTokensProvider("sql", GRAMMAR);
  languages.setLanguageConfiguration("sql", {
    comments: { lineComment: "--", blockComment: ["/*", "*/"] },
    brackets: [
      ["(", ")"],
      ["[", "]"],
    ],
    autoClosingPairs: ["()", "[]", "''", "``"].map(([open, close]) => ({
      open,
      close,
      notIn: ["string", "comment"],
    })),
  });
  languages.registerCompletionItemProvider("sql", {
    triggerCharacters: ["."],
    provideCompletionItems: complete,
  });
  languages.registerHoverProvider("sql", { provideHover: hover });
}
