/** The tables that a JSON object can be, other than by holding a list of rows. */
import { isDate } from "../../spellings/moments.ts";
import { parsePeriod } from "../../spellings/periods.ts";
import { plainText } from "../json-types.ts";
import type { Json, JsonObject } from "../parser.ts";

/** A row without a key leaves a hole. */
export type Columns = Map<string, (Json | undefined)[]>;

const NAME_KEYS = [
  "columns",
  "fields",
  "headers",
  "header",
  "column_names",
  "columnNames",
  "cols",
  "names",
  "meta",
  "columnHeaders",
];
const KEYS_SAMPLED = 50;

export function isGrid(value: Json | undefined): value is Json[][] {
  return Array.isArray(value) && value.every((row) => Array.isArray(row));
}

function isPlainList(value: Json | undefined): value is Json[] {
  const isPlain = (part: Json): boolean => !(part instanceof Map || Array.isArray(part));
  return Array.isArray(value) && value.every(isPlain);
}

function isWhole(key: string): boolean {
  return /^(0|[1-9]\d{0,14})$/.test(key);
}

export function isKeyedByDate(object: JsonObject): boolean {
  const keys = [...object.keys()].slice(0, KEYS_SAMPLED);
  return keys.length > 0 && keys.every((key) => isDate(key) || parsePeriod(key));
}

/** Whether an object's members are objects that share a key, and so could be rows. */
export function holdsLikeObjects(object: JsonObject): boolean {
  const members = [...object.values()];
  const [first] = members;
  const isShared = (key: string): boolean =>
    members.every((member) => member instanceof Map && member.has(key));
  return members.length > 1 && first instanceof Map && [...first.keys()].some(isShared);
}

/** The names of the columns that an object lists beside rows that are arrays, as strings or as objects with a `name`. */
export function namesBeside(object: JsonObject): { key: string; names: string[] } | undefined {
  for (const key of NAME_KEYS) {
    const list = object.get(key);
    const names = Array.isArray(list)
      ? list.map((part) => (part instanceof Map ? (part.get("name") ?? []) : part))
      : [];
    if (names.length > 0 && isPlainList(names)) {
      return { key, names: names.map(plainText) };
    }
  }
  return undefined;
}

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
  const areWhole = index.every(isWhole);
  if (index.length === 0 || !(areWhole || isKeyedByDate(first as JsonObject))) {
    return undefined;
  }
  const columns: Columns = new Map();
  for (const [name, column] of document) {
    if (!(column instanceof Map) || column.size !== index.length) {
      return undefined;
    }
    // Objects under dates are rows, not one column's values.
    if (!index.every((key) => column.has(key) && (areWhole || !(column.get(key) instanceof Map)))) {
      return undefined;
    }
    columns.set(
      name,
      index.map((key) => column.get(key) ?? null),
    );
  }
  return withIndex(areWhole ? index.map(Number) : index, columns);
}

/** Lists of one length: `{"a": [1, 2], "b": [3, 4]}`. */
function listedColumns(document: JsonObject): Columns | undefined {
  const lengths = [...document.values()].map((value) => (isPlainList(value) ? value.length : 0));
  const areColumns =
    lengths.length > 1 && lengths.every((count) => count > 1 && count === lengths[0]);
  return areColumns ? (document as Columns) : undefined;
}

/** Each member is a row, and its key the first column. */
export function memberColumns(object: JsonObject): Columns {
  const columns: Columns = new Map();
  [...object.values()].forEach((member, row) => {
    const values: Iterable<[string, Json]> = member instanceof Map ? member : [["value", member]];
    for (const [name, value] of values) {
      const column = columns.get(name) ?? [];
      column[row] = value;
      columns.set(name, column);
    }
  });
  const keys = [...object.keys()];
  if (keys.every(isWhole)) {
    return withIndex(keys.map(Number), columns);
  }
  let name = isKeyedByDate(object) && !columns.has("date") ? "date" : "key";
  while (columns.has(name)) {
    name = `_${name}`;
  }
  return new Map([[name, keys], ...columns]);
}

/** The columns of an object that leaves no doubt of being a table. */
export function columnsIn(object: JsonObject): Columns | undefined {
  const areKeysData = (): boolean =>
    isKeyedByDate(object) || ([...object.keys()].every(isWhole) && holdsLikeObjects(object));
  return (
    splitColumns(object) ??
    indexedColumns(object) ??
    listedColumns(object) ??
    (areKeysData() ? memberColumns(object) : undefined)
  );
}
