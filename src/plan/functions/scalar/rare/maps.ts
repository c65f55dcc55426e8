/** Functions that build maps out of other collections, and take them apart. */
import { type Bound, newColumn } from "../../../expression/bound.ts";
import { castTo, comparisonType } from "../../../types/coercion.ts";
import {
  arrayType,
  BOOLEAN,
  type DataType,
  elementType,
  INT,
  isOrdered,
  mapType,
  STRING,
} from "../../../types/data-type.ts";
import { literal } from "../../../types/value.ts";
import type { ScalarDefinition } from "../../definition.ts";
import { arrayArgument, structOf } from "../collections.ts";
import { argumentAs, type Bind, call, definer, mismatch, unified } from "../define.ts";
import { elementOf, mapOf } from "../items.ts";

/** A call that gives a map, if its keys can be compared. */
export function mapCall(
  name: string,
  args: readonly Bound[],
  key: DataType,
  value: DataType,
): Bound {
  if (!isOrdered(key)) {
    throw mismatch(name, "keys that can be compared", args);
  }
  return call(name, args, mapType(key, value));
}

const bindFromArrays: Bind = (args, name) => {
  const arrays = args.map((array) => arrayArgument(name, array));
  return mapCall(name, arrays, elementOf(name, arrays[0]), elementOf(name, arrays[1]));
};

const bindFromEntries: Bind = (args, name) => {
  const entry = elementOf(name, args[0]);
  if (entry.kind !== "struct" || entry.fields.length !== 2) {
    throw mismatch(name, "an array of structs with two fields", args);
  }
  return mapCall(name, args, entry.fields[0].type, entry.fields[1].type);
};

const bindConcat: Bind = (args, name) => {
  const maps = unified(name, args);
  return call(name, maps, mapOf(name, maps[0]));
};

const bindContainsKey: Bind = ([map, key], name) => {
  const keys = call("map_keys", [map], arrayType(mapOf(name, map).key));
  const type = comparisonType([elementOf(name, keys), key.type]);
  return call("array_contains", [castTo(keys, arrayType(type)), castTo(key, type)], BOOLEAN);
};

const bindFromText: Bind = (
  [text, betweenPairs = literal(STRING, ","), withinPair = literal(STRING, ":")],
  name,
) => {
  const split = (whole: Bound, pattern: Bound, limit: number): Bound => {
    const texts = [whole, pattern].map((arg) => argumentAs(name, arg, STRING));
    return call("split", [...texts, literal(INT, limit)], arrayType(STRING));
  };
  const pair = newColumn("pair", STRING);
  const part = (index: number): Bound =>
    call("get", [split(pair, withinPair, 2), literal(INT, index)], STRING);
  const body = structOf({ key: part(0), value: part(1) });
  const lambda: Bound = { kind: "lambda", parameters: [pair], body, type: body.type };
  const entries = call("transform", [split(text, betweenPairs, -1), lambda], arrayType(body.type));
  return bindFromEntries([entries], "map_from_entries");
};

const define = definer("Collections");

export const mapDefinitions: readonly ScalarDefinition[] = [
  define(
    "map_entries(map)",
    "The entries as an array of structs with the fields `key` and `value`.",
    ["map_entries(map('a', 1))", "[{a, 1}]"],
    (args, name) => call(name, args, arrayType(elementType(mapOf(name, args[0])))),
  ),
  define(
    "map_contains_key(map, key)",
    "Whether the map has the key.",
    ["map_contains_key(map('a', 1), 'b')", "false"],
    bindContainsKey,
  ),
  define(
    "map_from_arrays(keys, values)",
    "A map from two arrays of one length.",
    ["map_from_arrays(array('a'), array(1))", "{a -> 1}"],
    bindFromArrays,
  ),
  define(
    "map_from_entries(entries)",
    "A map from an array of structs, each of a key and a value.",
    ["map_from_entries(array(struct('a', 1)))", "{a -> 1}"],
    bindFromEntries,
  ),
  define(
    "map_concat(map, ...)",
    "The entries of all the maps, which may not share a key.",
    ["map_concat(map('a', 1), map('b', 2))", "{a -> 1, b -> 2}"],
    bindConcat,
  ),
  define(
    "str_to_map(text[, betweenPairs[, withinPair]])",
    "A map from text, split by two regular expressions: by default a comma and a colon.",
    ["str_to_map('a:1,b:2')", "{a -> 1, b -> 2}"],
    bindFromText,
  ),
];
