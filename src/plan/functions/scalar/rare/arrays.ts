/** Functions that add to arrays, take from them and combine them. */
import type { Bound } from "../../../expression/bound.ts";
import { castTo, comparisonType } from "../../../types/coercion.ts";
import { arrayType, BOOLEAN, INT, structType } from "../../../types/data-type.ts";
import type { ScalarDefinition } from "../../definition.ts";
import { arrayArgument, arrayOf } from "../collections.ts";
import { argumentAs, type Bind, call, definer, unified } from "../define.ts";
import { elementOf } from "../items.ts";

function unifiedArrays(name: string, arrays: readonly Bound[]): Bound[] {
  return unified(
    name,
    arrays.map((array) => arrayArgument(name, array)),
  );
}

function joined(name: string, ...arrays: Bound[]): Bound {
  const parts = unifiedArrays(name, arrays);
  return call("concat", parts, parts[0].type);
}

/** Two arrays of one type whose elements can be compared. */
function comparableArrays(name: string, arrays: readonly Bound[]): Bound[] {
  const both = unifiedArrays(name, arrays);
  comparisonType([elementOf(name, both[0])]);
  return both;
}

const bindSetOperation: Bind = (args, name) => {
  const arrays = comparableArrays(name, args);
  return call(name, arrays, arrays[0].type);
};

const bindUnion: Bind = (args, name) => {
  const all = joined(name, ...comparableArrays(name, args));
  return call("array_distinct", [all], all.type);
};

const bindRemove: Bind = ([given, value], name) => {
  const [array] = comparableArrays(name, [given, arrayOf(value)]);
  return call(name, [array, castTo(value, elementOf(name, array))], array.type);
};

const bindInsert: Bind = ([given, position, value], name) => {
  const [array] = unifiedArrays(name, [given, arrayOf(value)]);
  const element = castTo(value, elementOf(name, array));
  return call(name, [array, argumentAs(name, position, INT), element], array.type);
};

function fieldNameFor(array: Bound, index: number): string {
  if (array.kind === "item" && array.operand.type.kind !== "map" && array.key.kind === "literal") {
    return typeof array.key.value === "string" ? array.key.value : String(index);
  }
  return array.kind === "column" ? array.name : String(index);
}

const bindZip: Bind = (args, name) => {
  const arrays = args.map((array) => arrayArgument(name, array));
  const fields = arrays.map((array, index) => ({
    name: fieldNameFor(args[index], index),
    type: elementOf(name, array),
  }));
  const type = arrayType(structType(fields));
  // The cast keeps the fields' names in SQL that is written with other names for the columns.
  return { kind: "cast", operand: call(name, arrays, type), lenient: false, type };
};

const define = definer("Collections");

export const arrayDefinitions: readonly ScalarDefinition[] = [
  define(
    "array_append(array, value)",
    "The array with the value, NULL included, at its end.",
    ["array_append(array(1), 2)", "[1, 2]"],
    ([array, value], name) => joined(name, array, arrayOf(value)),
  ),
  define(
    "array_prepend(array, value)",
    "The array with the value at its start.",
    ["array_prepend(array(1), 2)", "[2, 1]"],
    ([array, value], name) => joined(name, arrayOf(value), array),
  ),
  define(
    "array_insert(array, position, value)",
    "The array with the value at a position from 1, or from -1 at the end. NULLs fill any gap.",
    ["array_insert(array(1, 3), 2, 2)", "[1, 2, 3]"],
    bindInsert,
  ),
  define(
    "array_remove(array, value)",
    "The array without the elements that equal the value.",
    ["array_remove(array(1, 2, 1), 1)", "[2]"],
    bindRemove,
  ),
  define(
    "array_repeat(value, count)",
    "An array of the value `count` times.",
    ["array_repeat(7, 2)", "[7, 7]"],
    ([value, count], name) =>
      call(name, [value, argumentAs(name, count, INT)], arrayType(value.type)),
  ),
  define(
    "array_union(a, b)",
    "The elements of either array, without repeats.",
    ["array_union(array(1, 2), array(2, 3))", "[1, 2, 3]"],
    bindUnion,
  ),
  define(
    "array_intersect(a, b)",
    "The elements of `a` that are in `b`, without repeats.",
    ["array_intersect(array(1, 2), array(2, 3))", "[2]"],
    bindSetOperation,
  ),
  define(
    "array_except(a, b)",
    "The elements of `a` that are not in `b`, without repeats.",
    ["array_except(array(1, 2), array(2, 3))", "[1]"],
    bindSetOperation,
  ),
  define(
    "arrays_overlap(a, b)",
    "Whether the arrays share an element; NULL if they do not, neither is empty and one has a NULL.",
    ["arrays_overlap(array(1, 2), array(2, 3))", "true"],
    (args, name) => call(name, comparableArrays(name, args), BOOLEAN),
  ),
  define(
    "arrays_zip([array, ...])",
    "A struct of the arrays' elements for each position, with NULL past an array's end.",
    ["arrays_zip(array(1, 2), array('a'))", "[{1, a}, {2, null}]"],
    bindZip,
  ),
];
