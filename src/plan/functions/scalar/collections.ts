import type { Bound } from "../../expression/bound.ts";
import { castTo, commonType, comparisonType } from "../../types/coercion.ts";
import {
  arrayType,
  BIGINT,
  BOOLEAN,
  type DataType,
  INT,
  isDatetime,
  isInteger,
  isInterval,
  isOrdered,
  mapType,
  STRING,
  structType,
  VOID,
} from "../../types/data-type.ts";
import { literal } from "../../types/value.ts";
import type { ScalarDefinition } from "../definition.ts";
import {
  also,
  argumentAs,
  type Bind,
  call,
  definer,
  invalidArgument,
  mismatch,
  unified,
} from "./define.ts";
import { elementOf, lookup, mapOf } from "./items.ts";

/** A bare NULL stands for an array that is NULL. */
export function arrayArgument(name: string, arg: Bound): Bound {
  return castTo(arg, arrayType(arg.type.kind === "void" ? VOID : elementOf(name, arg)));
}

const bindElementAt: Bind = ([collection, key], name) => {
  const [checked, found] = lookup(name, collection, key);
  return call(name, [collection, checked], found);
};

const bindArray: Bind = (args, name) => {
  const elements = unified(name, args);
  return call(name, elements, arrayType(elements[0]?.type ?? VOID));
};

export function arrayOf(value: Bound): Bound {
  return bindArray([value], "array");
}

function pairsOf(name: string, args: readonly Bound[]): [firsts: Bound[], seconds: Bound[]] {
  if (args.length % 2 !== 0) {
    throw invalidArgument(
      `\`${name}\` takes its arguments in pairs, but was given ${args.length}.`,
    );
  }
  return [args.filter((_, index) => index % 2 === 0), args.filter((_, index) => index % 2 === 1)];
}

const bindMap: Bind = (args, name) => {
  const [keys, values] = pairsOf(name, args).map((side) => unified(name, side));
  const type = mapType(keys[0]?.type ?? VOID, values[0]?.type ?? VOID);
  if (!isOrdered(type.key)) {
    throw mismatch(name, "keys that can be compared", [keys[0]]);
  }
  return call(
    name,
    keys.flatMap((key, index) => [key, values[index]]),
    type,
  );
};

const bindNamedStruct: Bind = (args, name) => {
  const [names, values] = pairsOf(name, args);
  const fields = names.map((field, index) => {
    if (field.kind !== "literal" || typeof field.value !== "string") {
      throw mismatch(name, "a string literal for each field's name", [field]);
    }
    return { name: field.value, type: values[index].type };
  });
  return call(name, args, structType(fields));
};

export function structOf(fields: Readonly<Record<string, Bound>>): Bound {
  const args = Object.entries(fields).flatMap(([name, value]) => [literal(STRING, name), value]);
  return bindNamedStruct(args, "named_struct");
}

const bindStruct: Bind = (args) => {
  const nameAt = (arg: Bound, index: number): string =>
    arg.kind === "column" ? arg.name : `col${index + 1}`;
  return bindNamedStruct(
    args.flatMap((arg, index) => [literal(STRING, nameAt(arg, index)), arg]),
    "named_struct",
  );
};

const bindSize: Bind = (args, name) => {
  if (!["array", "map", "void"].includes(args[0].type.kind)) {
    throw mismatch(name, "an array or a map", args);
  }
  return args[0].type.kind === "void" ? literal(INT, null) : call(name, args, INT);
};

function search(result: DataType): Bind {
  return ([array, value], name) => {
    const type = comparisonType([elementOf(name, array), value.type]);
    return call(name, [castTo(array, arrayType(type)), castTo(value, type)], result);
  };
}

/** A function of an array and `parameters` that gives an array of the same type. */
export function rearranging(...parameters: DataType[]): Bind {
  return ([first, ...rest], name) => {
    const array = arrayArgument(name, first);
    const cast = rest.map((arg, index) => argumentAs(name, arg, parameters[index]));
    return call(name, [array, ...cast], array.type);
  };
}

/** `bind`, for a function that compares its array's elements. */
export function comparing(bind: Bind): Bind {
  return ([first, ...rest], name) => {
    const array = arrayArgument(name, first);
    comparisonType([elementOf(name, array)]);
    return bind([array, ...rest], name);
  };
}

const bindOneElement = comparing((args, name) => call(name, args, elementOf(name, args[0])));

const bindArrayJoin: Bind = ([first, ...texts], name) => {
  const array = arrayArgument(name, first);
  const cast = texts.map((text) => argumentAs(name, text, STRING));
  return call(name, [castTo(array, arrayType(STRING)), ...cast], STRING);
};

const bindFlatten: Bind = (args, name) => {
  const inner = elementOf(name, args[0]);
  if (inner.kind !== "array") {
    throw mismatch(name, "an array of arrays", args);
  }
  return call(name, args, inner);
};

const bindSequence: Bind = (args, name) => {
  const step: Bound | undefined = args[2];
  const timeStep = step !== undefined && isInterval(step.type);
  const type = commonType(args.slice(0, timeStep ? 2 : 3).map((arg) => arg.type));
  if (!type || !(isDatetime(type) || (isInteger(type) && !timeStep))) {
    throw mismatch(name, "integers, or dates or timestamps with an interval for a step", args);
  }
  const cast = args.map((arg) => (isInterval(arg.type) ? arg : castTo(arg, type)));
  return call(name, cast, arrayType(type));
};

function mapSide(side: "key" | "value"): Bind {
  return (args, name) =>
    args[0].type.kind === "void"
      ? literal(arrayType(VOID), null)
      : call(name, args, arrayType(mapOf(name, args[0])[side]));
}

const define = definer("Collections");

export const collectionDefinitions: readonly ScalarDefinition[] = [
  define("array([value, ...])", "An array of the values.", ["array(1, 2)", "[1, 2]"], bindArray),
  define(
    "map([key, value, ...])",
    "A map of keys and values in turn.",
    ["map('a', 1)", "{a -> 1}"],
    bindMap,
  ),
  define(
    "struct([value, ...])",
    "A struct whose fields take the names of the columns.",
    ["struct(1, 'a')", "{1, a}"],
    bindStruct,
  ),
  define(
    "named_struct([name, value, ...])",
    "A struct of names and values in turn.",
    ["named_struct('x', 1).x", "1"],
    bindNamedStruct,
  ),
  define(
    "sequence(start, stop[, step])",
    "The integers, dates or timestamps from `start` to `stop` inclusive.",
    ["sequence(1, 7, 3)", "[1, 4, 7]"],
    bindSequence,
  ),
  define(
    "size(collection)",
    "The number of elements or entries.",
    ["size(array(1, 2))", "2"],
    bindSize,
    also("cardinality", "array_size"),
  ),
  define(
    "element_at(collection, key)",
    "An array's element from 1 (from the end if negative), or a map's value.",
    ["element_at(array(1, 2), -1)", "2"],
    bindElementAt,
  ),
  define(
    "try_element_at(collection, key)",
    "`element_at`, or NULL past the array's end.",
    ["try_element_at(array(1, 2), 3)", "NULL"],
    bindElementAt,
  ),
  define(
    "get(array, index)",
    "The element from 0, or NULL outside the array.",
    ["get(array(1, 2), 0)", "1"],
    bindElementAt,
  ),
  define(
    "array_contains(array, value)",
    "Whether the value is an element; NULL if it is not and one is NULL.",
    ["array_contains(array(1, 2), 2)", "true"],
    search(BOOLEAN),
  ),
  define(
    "array_position(array, value)",
    "The position of the first such element from 1, or 0.",
    ["array_position(array(5, 6), 6)", "2"],
    search(BIGINT),
  ),
  define(
    "array_min(array)",
    "The smallest element.",
    ["array_min(array(2, 1))", "1"],
    bindOneElement,
  ),
  define(
    "array_max(array)",
    "The largest element.",
    ["array_max(array(2, 1))", "2"],
    bindOneElement,
  ),
  define(
    "array_distinct(array)",
    "The array without repeats.",
    ["array_distinct(array(2, 1, 2))", "[2, 1]"],
    comparing(rearranging()),
  ),
  define(
    "array_compact(array)",
    "The array without NULLs.",
    ["array_compact(array(1, NULL))", "[1]"],
    rearranging(),
  ),
  define(
    "sort_array(array[, ascending])",
    "The array sorted, with NULL as the smallest.",
    ["sort_array(array(2, NULL, 1))", "[null, 1, 2]"],
    comparing(rearranging(BOOLEAN)),
  ),
  define(
    "slice(array, start, length)",
    "Elements from `start`, which counts from 1 or, if negative, from the end.",
    ["slice(array(1, 2, 3), 2, 2)", "[2, 3]"],
    rearranging(INT, INT),
  ),
  define(
    "flatten(arrays)",
    "An array of arrays as one array.",
    ["flatten(array(array(1), array(2, 3)))", "[1, 2, 3]"],
    bindFlatten,
  ),
  define(
    "array_join(array, separator[, forNull])",
    "The elements as one string; NULLs are skipped or replaced.",
    ["array_join(array('a', 'b'), '>')", "a>b"],
    bindArrayJoin,
    also("array_to_string"),
  ),
  define(
    "map_keys(map)",
    "The keys as an array.",
    ["map_keys(map('a', 1))", "[a]"],
    mapSide("key"),
  ),
  define(
    "map_values(map)",
    "The values as an array.",
    ["map_values(map('a', 1))", "[1]"],
    mapSide("value"),
  ),
];
