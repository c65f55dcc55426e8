/** What the language providers know of a model. Monaco registers them once, for all editors. */
import { type editor, type IRange, languages, Range } from "monaco-editor/editor.js";
import type { DataFrame } from "sashframe";
import { samples } from "../../samples/index.ts";

export const tablesOfModel = new WeakMap<editor.ITextModel, ReadonlyMap<string, DataFrame>>();

export interface TableColumn {
  readonly table: string;
  readonly name: string;
  readonly type: string;
}

export function rangeOf(model: editor.ITextModel, start: number, end: number): Range {
  return Range.fromPositions(model.getPositionAt(start), model.getPositionAt(end));
}

/** The columns of the tables that a program names, or of all tables while it names none. */
export function columnsInReach(model: editor.ITextModel): TableColumn[] {
  const code = model.getValue();
  const words = new Set(code.toLowerCase().match(/\w+/g));
  const isRead = (table: string) =>
    samples.some(({ name, path }) => name === table && code.includes(path));
  const tables = [...(tablesOfModel.get(model) ?? [])];
  const named = tables.filter(([table]) => words.has(table.toLowerCase()) || isRead(table));
  return (named.length > 0 ? named : tables).flatMap(([table, frame]) =>
    frame.dtypes.map(([name, type]) => ({ table, name, type })),
  );
}

export function columnCompletion(
  { table, name, type }: TableColumn,
  insertText: string,
  range: IRange,
): languages.CompletionItem {
  return {
    label: { label: name, description: `${type} · ${table}` },
    kind: languages.CompletionItemKind.Field,
    sortText: `0${name}`,
    insertText,
    range,
  };
}

export function inBackticks(name: string): string {
  return `\`${name.replaceAll("`", "``")}\``;
}
