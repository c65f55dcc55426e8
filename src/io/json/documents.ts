/** Recognises the single JSON objects that wrap a table. */

import { SashframeError } from "../../plan/errors.ts";
import { didYouMean } from "../../plan/suggest.ts";
import type { ReadNote } from "../../protocol/notes.ts";
import type { Task } from "../../protocol/task.ts";
import { offering, quoted } from "../file-content.ts";
import { plainText } from "./json-types.ts";
import {
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  type Json,
  type JsonObject,
  type JsonParser,
  OPEN_ARRAY,
  OPEN_OBJECT,
} from "./parser.ts";

/** The keys under which web APIs and pandas put their rows. */
const USUAL_ROW_KEYS = [
  "data",
  "rows",
  "records",
  "results",
  "items",
  "features",
  "value",
  "values",
];

const ELEMENTS_PER_CHECKPOINT = 4096;

/** Keeps only the first of a run of objects: they are rows, which are read again once they are found. */
async function parseLongArray(parser: JsonParser, task: Task): Promise<Json[]> {
  const elements: Json[] = [];
  let count = 0;
  for (parser.accept(OPEN_ARRAY); !parser.accept(CLOSE_ARRAY); parser.endItem(CLOSE_ARRAY)) {
    if (parser.peek() === OPEN_OBJECT && elements.at(-1) instanceof Map) {
      parser.members(() => undefined);
    } else {
      elements.push(parser.value());
    }
    if (++count % ELEMENTS_PER_CHECKPOINT === 0) {
      await task.checkpoint();
    }
  }
  return elements;
}

/** Parses an object that may be the whole file, so that it can be cancelled within its arrays. */
export async function parseDocument(parser: JsonParser, task: Task): Promise<JsonObject> {
  const document: JsonObject = new Map();
  for (parser.accept(OPEN_OBJECT); !parser.accept(CLOSE_OBJECT); parser.endItem(CLOSE_OBJECT)) {
    const key = parser.key();
    document.set(
      key,
      parser.peek() === OPEN_ARRAY ? await parseLongArray(parser, task) : parser.value(),
    );
    await task.checkpoint();
  }
  return document;
}

export function isTable(value: Json | undefined): boolean {
  return Array.isArray(value) && value.length > 0 && value.every((row) => row instanceof Map);
}

function isGrid(value: Json | undefined): value is Json[][] {
  return Array.isArray(value) && value.every((row) => Array.isArray(row));
}

function isPlainList(value: Json | undefined): value is Json[] {
  const isPlain = (part: Json): boolean => !(part instanceof Map || Array.isArray(part));
  return Array.isArray(value) && value.every(isPlain);
}

/** The key of a lone object's rows, unless the object looks like a row itself, as an order with items does. */
export function usualRowsKey(document: JsonObject): string | undefined {
  const isUsual = (key: string): boolean => USUAL_ROW_KEYS.includes(key) && !document.has("id");
  const all = [...document.keys()];
  const tables = all.filter((key) => isTable(document.get(key)));
  const grids = all.filter((key) => isUsual(key) && isGrid(document.get(key)));
  const keys = tables.length > 0 ? tables : grids;
  return keys.length === 1 && (document.size === 1 || isUsual(keys[0])) ? keys[0] : undefined;
}

/** For a lone object that is read as one row, though it holds rows. */
export function oneRowNotes(document: JsonObject): ReadNote[] {
  const key = [...document.keys()].find((name) => isTable(document.get(name)));
  const offer = offering("rowsAt", key, (code) => `For the rows in it, pass ${code}.`);
  return key === undefined
    ? []
    : [{ kind: "rowsFound", text: "The file was read as one row.", ...offer }];
}

type Columns = Map<string, Json[]>;

/** An index that is more than the rows' positions is data, and gets the name that pandas would give it. */
function withIndex(index: Json[], columns: Columns): Columns {
  const name = columns.has("index") ? "level_0" : "index";
  const isPositions = index.every((label, position) => label === position);
  return isPositions ? columns : new Map([[name, index], ...columns]);
}

/** pandas' layout "split": `{"columns": ["a"], "index": [0], "data": [[1]]}`. */
function splitColumns(document: JsonObject): Columns | undefined {
  const [names, index, data] = ["columns", "index", "data"].map((key) => document.get(key));
  if (!isPlainList(names) || !isGrid(data) || data.some((row) => row.length !== names.length)) {
    return undefined;
  }
  const columns = new Map(names.map((name, at) => [plainText(name), data.map((row) => row[at])]));
  const hasIndex = Array.isArray(index) && index.length === data.length;
  return columns.size === names.length ? withIndex(hasIndex ? index : [], columns) : undefined;
}

/** pandas' default layout: `{"a": {"0": 1, "1": 2}}`. */
function indexedColumns(document: JsonObject): Columns | undefined {
  const [first] = document.values();
  const index = first instanceof Map ? [...first.keys()] : [];
  if (index.length === 0 || !index.every((key) => /^(0|[1-9]\d{0,14})$/.test(key))) {
    return undefined;
  }
  const columns: Columns = new Map();
  for (const [name, column] of document) {
    if (!(column instanceof Map) || column.size !== index.length) {
      return undefined;
    }
    if (!index.every((key) => column.has(key))) {
      return undefined;
    }
    columns.set(
      name,
      index.map((key) => column.get(key) ?? null),
    );
  }
  return withIndex(index.map(Number), columns);
}

/** Lists of one length: `{"a": [1, 2], "b": [3, 4]}`. */
function listedColumns(document: JsonObject): Columns | undefined {
  const lengths = [...document.values()].map((value) => (isPlainList(value) ? value.length : 0));
  const areColumns =
    lengths.length > 1 && lengths.every((count) => count > 1 && count === lengths[0]);
  return areColumns ? (document as Columns) : undefined;
}

/** The columns of a document that is a table, without being a list of rows under a key. */
export function columnsIn(document: JsonObject): Columns | undefined {
  return splitColumns(document) ?? indexedColumns(document) ?? listedColumns(document);
}

export function noRowsAt(key: string, keys: readonly string[]): SashframeError {
  const message = `The file is not one object with an array under ${quoted(key)}.${didYouMean(
    key,
    keys.filter((other) => other !== key),
  )}`;
  return new SashframeError("INVALID_ARGUMENT", message, { option: "rowsAt" });
}
