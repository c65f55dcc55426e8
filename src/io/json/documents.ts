/** Recognises the single JSON objects that wrap a table. */
import { SashframeError } from "../../plan/errors.ts";
import { didYouMean } from "../../plan/suggest.ts";
import type { Task } from "../../protocol/task.ts";
import { quoted } from "../file-content.ts";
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
const USUAL_ROW_KEYS = ["data", "rows", "records", "results", "items", "features", "value"];

const ELEMENTS_PER_CHECKPOINT = 4096;

async function parseLongArray(parser: JsonParser, task: Task): Promise<Json[]> {
  const elements: Json[] = [];
  for (parser.accept(OPEN_ARRAY); !parser.accept(CLOSE_ARRAY); parser.endItem(CLOSE_ARRAY)) {
    if (elements.push(parser.value()) % ELEMENTS_PER_CHECKPOINT === 0) {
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

/** The key of a lone object's rows, unless the object looks like a row itself, as an order with items does. */
export function usualRowsKey(document: JsonObject): string | undefined {
  const keys = [...document.keys()].filter((key) => isTable(document.get(key)));
  const isUsual = USUAL_ROW_KEYS.includes(keys[0]) && !document.has("id");
  return keys.length === 1 && (document.size === 1 || isUsual) ? keys[0] : undefined;
}

/** The rows of pandas' layouts "split" and "columns" (its default), if the document is in one of them. */
export function pandasRows(document: JsonObject): JsonObject[] | undefined {
  const names = document.get("columns");
  const data = document.get("data");
  if (
    Array.isArray(names) &&
    Array.isArray(data) &&
    names.every((name) => typeof name === "string")
  ) {
    const fits = data.every((row) => Array.isArray(row) && row.length === names.length);
    const byName = (row: Json): JsonObject =>
      new Map(names.map((name, at) => [name, (row as Json[])[at]]));
    return fits && new Set(names).size === names.length ? data.map(byName) : undefined;
  }
  const [first] = document.values();
  const index = first instanceof Map ? [...first.keys()] : [];
  const isColumn = (column: Json): boolean =>
    column instanceof Map && column.size === index.length && index.every((key) => column.has(key));
  if (
    index.length === 0 ||
    !index.every((key, at) => key === String(at)) ||
    ![...document.values()].every(isColumn)
  ) {
    return undefined;
  }
  return index.map(
    (key) =>
      new Map(
        [...document].map(([name, column]) => [name, (column as JsonObject).get(key) ?? null]),
      ),
  );
}

export function noRowsAt(key: string, keys: readonly string[]): SashframeError {
  const message = `The file is not one object with an array under ${quoted(key)}.${didYouMean(
    key,
    keys.filter((other) => other !== key),
  )}`;
  return new SashframeError("INVALID_ARGUMENT", message, { option: "rowsAt" });
}
