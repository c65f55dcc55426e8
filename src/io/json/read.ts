/** Reads a JSON array or JSON Lines. */

import { concat } from "../../columns/select.ts";
import { vectorOf } from "../../columns/values.ts";
import type { Vector } from "../../columns/vector.ts";
import { type DataType, sameType, typeName } from "../../plan/types/data-type.ts";
import type { Value } from "../../plan/types/value.ts";
import type { ReadSettings } from "../../protocol/files.ts";
import type { ReadNote } from "../../protocol/notes.ts";
import { storedTable } from "../../protocol/stored-table.ts";
import type { Task } from "../../protocol/task.ts";
import { CellCoder, type CellColumn, Origin } from "../cells/cell-column.ts";
import { type ColumnSettings, columnSettings } from "../cells/column-settings.ts";
import type { Fault, TypedColumn } from "../cells/grid.ts";
import { nullSpellingsFor } from "../cells/nulls.ts";
import { typeColumns } from "../cells/type-columns.ts";
import { decodeText } from "../encoding.ts";
import { advance, type FileContent, quoted } from "../file-content.ts";
import { HEADER_NOTE } from "../layout/header.ts";
import { distinctNames } from "../layout/names.ts";
import { parseNumber } from "../spellings/numbers.ts";
import { JsonTyping, jsonAs, plainText } from "./json-types.ts";
import type { Json } from "./parser.ts";
import { JsonRecords } from "./records.ts";
import { eachSlice } from "./slices.ts";

type JsonColumn = readonly (Json | undefined)[];

async function asCells(values: JsonColumn, task: Task): Promise<CellColumn> {
  const coder = new CellCoder();
  const codes = new Int32Array(values.length);
  await eachSlice(values, task, (slice, start) => {
    for (let index = 0; index < slice.length; index++) {
      const value = slice[index] ?? null;
      const origin = typeof value === "string" ? Origin.quoted : Origin.native;
      codes[start + index] = value === null ? 0 : coder.code(plainText(value), origin);
    }
  });
  return coder.column(codes);
}

async function asTyped(
  { name, zone }: ColumnSettings,
  type: DataType,
  values: JsonColumn,
  task: Task,
): Promise<TypedColumn> {
  const faults = new Map<number, Fault>();
  const convert = (json: Json | undefined, row: number): Value => {
    const result = jsonAs(type, json, zone);
    if (result === undefined) {
      const value = plainText(json ?? null);
      const reason = `${quoted(value)} in the column \`${name}\` is not a valid ${typeName(type)}`;
      faults.set(row, { reason, column: name, value });
    }
    return result ?? null;
  };
  const parts: Vector[] = [];
  await eachSlice(values, task, (slice, start) => {
    // Spreading fills the holes, which `map` would pass over.
    const converted = [...slice].map((json, index) => convert(json, start + index));
    parts.push(vectorOf(type, converted));
  });
  return { vector: parts.length > 0 ? concat(type, parts) : vectorOf(type, []), faults };
}

function spellsNumbers(values: JsonColumn): boolean {
  const texts = values.slice(0, 100).filter((value) => typeof value === "string");
  return texts.length > 0 && texts.every((text) => parseNumber(text, ".", false));
}

function keptAsText(column: string, reason: string): ReadNote {
  const advice = "Declare its type in `schema` to convert them.";
  return { kind: "keptAsText", text: `\`${column}\` ${reason}.`, advice, option: "schema", column };
}

/** Strings, and values declared to be something else, are typed as the cells of a text file are. */
async function columnOf(
  settings: ColumnSettings,
  values: JsonColumn,
  notes: ReadNote[],
  task: Task,
): Promise<CellColumn | TypedColumn> {
  const { name, type: declared } = settings;
  const typing = new JsonTyping(task);
  const found = await typing.typeOf(values);
  const { isMixed } = typing;
  if (isMixed && !declared) {
    notes.push(keptAsText(name, "holds values of several kinds, which were read as text"));
  }
  if (!isMixed && !declared && found.kind === "string" && spellsNumbers(values)) {
    notes.push(keptAsText(name, "holds numbers written as strings, and is text"));
  }
  const type = declared ?? found;
  const isNested = type.kind === "array" || type.kind === "struct" || type.kind === "map";
  const isSettled = isNested || (type.kind !== "string" && sameType(type, found));
  return isSettled ? asTyped(settings, type, values, task) : asCells(values, task);
}

/** Rows that are arrays may start with one of names, which is then taken out of them. */
function headerOf(
  { columns, shape, notes, names }: JsonRecords,
  given?: boolean,
): string[] | undefined {
  if (names && !given) {
    return Array.from(
      { length: Math.max(names.length, columns.byKey.size) },
      (_, at) => names[at] ?? "",
    );
  }
  if (shape !== "an array" || !(given ?? columns.startsWithNames())) {
    return undefined;
  }
  if (given === undefined) {
    notes.push(HEADER_NOTE);
  }
  return columns.takeHeader();
}

export async function readJson(
  bytes: Uint8Array,
  settings: ReadSettings,
  task: Task,
): Promise<FileContent> {
  const text = await decodeText(bytes, settings.encoding, task);
  const records = new JsonRecords(text.bytes, settings.badRows === "keep", task);
  await records.read(settings.rowsAt);
  const labels = headerOf(records, settings.header);
  const { byKey, rowCount } = records.columns;
  const { names, notes: renamings } = distinctNames(labels ?? [...byKey.keys()]);
  // A key may be absent from every row, so DDL, which describes whole rows, can add columns.
  const known = new Set(names.map((name) => name.toLowerCase()));
  const declared = settings.schema?.ordered ? settings.schema.fields.map(({ name }) => name) : [];
  const absent = declared.filter((name) => !known.has(name.toLowerCase()));
  for (const column of absent) {
    const text = `No row has the key \`${column}\`, so that column is NULL.`;
    records.notes.push({ kind: "absentColumn", text, column });
  }
  const all = columnSettings([...names, ...absent], settings);
  const values = [...byKey.values()];
  const columns: (CellColumn | TypedColumn)[] = [];
  for (const [position, column] of all.entries()) {
    const own = values[position] ?? [];
    own.length = rowCount;
    columns.push(await columnOf(column, own, records.notes, task));
    await advance(task, "Typing columns", 0.7 + (0.25 * position) / all.length);
  }
  let places: ReturnType<JsonRecords["places"]> | undefined;
  const grid = {
    columns,
    settings: all,
    rowCount,
    nulls: nullSpellingsFor({ nullValue: [] }),
    badRows: records.badRows,
    datesOnly: true,
    places: async () => (places ??= records.places()),
  };
  const header = records.shape === "an array" && !records.names && { header: labels !== undefined };
  const typed = await typeColumns(grid, settings, task);
  return {
    table: storedTable(typed.table),
    badRows: typed.badRows,
    notes: [...text.notes, ...records.notes, ...renamings, ...typed.notes],
    options: { encoding: text.encoding, rowsAt: records.rowsAt, ...header, ...typed.options },
  };
}
