/** Functions that apply a lambda to the entries of a map, or to two collections side by side. */
import type { Bound } from "../../../expression/bound.ts";
import { castTo } from "../../../types/coercion.ts";
import { arrayType, BOOLEAN, type DataType, mapType } from "../../../types/data-type.ts";
import { literal } from "../../../types/value.ts";
import type { ScalarDefinition } from "../../definition.ts";
import { type Bind, call, definer, unified } from "../define.ts";
import { elementOf, mapOf } from "../items.ts";
import { lambdaOver } from "../lambdas.ts";
import { mapCall } from "./maps.ts";

const bindZipWith: Bind = (args, name) => {
  elementsOf(name)(args.slice(0, 2));
  return call(name, args, arrayType(lambdaOver(name, args[2], 2)));
};

const bindMapFilter: Bind = (args, name) => {
  lambdaOver(name, args[1], 2, BOOLEAN);
  return call(name, args, mapOf(name, args[0]));
};

function transforming(side: "key" | "value"): Bind {
  return (args, name) => {
    const { key, value } = mapOf(name, args[0]);
    const result = lambdaOver(name, args[1], 2);
    return side === "key" ? mapCall(name, args, result, value) : mapCall(name, args, key, result);
  };
}

/** The types of the key that two maps have in common, and of their values. */
function zippedTypes(maps: readonly Bound[]): DataType[] {
  const types = maps.map((map) => mapOf("map_zip_with", map));
  const keys = types.map(({ key }) => literal(key, null));
  return [
    ...unified("map_zip_with", keys)
      .slice(0, 1)
      .map(({ type }) => type),
    ...types.map(({ value }) => value),
  ];
}

const bindMapZipWith: Bind = ([first, second, lambda], name) => {
  const [key, ...values] = zippedTypes([first, second]);
  const maps = [first, second].map((map, index) => castTo(map, mapType(key, values[index])));
  return mapCall(name, [...maps, lambda], key, lambdaOver(name, lambda, 3));
};

function elementsOf(name: string): (arrays: readonly Bound[]) => DataType[] {
  return (arrays) => arrays.map((array) => elementOf(name, array));
}

function overEntries(name: string): Pick<ScalarDefinition, "lambdaParameters"> {
  return {
    lambdaParameters: (maps) =>
      maps.flatMap((map) => [mapOf(name, map).key, mapOf(name, map).value]),
  };
}

const define = definer("Collections");

export const pairDefinitions: readonly ScalarDefinition[] = [
  define(
    "zip_with(a, b, lambda)",
    "The lambda's result for the two elements at each position, with NULL past an array's end.",
    ["zip_with(array(1, 2), array(10, 20), (x, y) -> x + y)", "[11, 22]"],
    bindZipWith,
    { lambdaParameters: elementsOf("zip_with") },
  ),
  define(
    "map_filter(map, lambda)",
    "The entries for whose key and value the lambda is true.",
    ["map_filter(map('a', 1, 'b', 2), (k, v) -> v > 1)", "{b -> 2}"],
    bindMapFilter,
    overEntries("map_filter"),
  ),
  define(
    "transform_keys(map, lambda)",
    "The map with each key replaced by the lambda's result for the key and its value.",
    ["transform_keys(map('a', 1), (k, v) -> upper(k))", "{A -> 1}"],
    transforming("key"),
    overEntries("transform_keys"),
  ),
  define(
    "transform_values(map, lambda)",
    "The map with each value replaced by the lambda's result for the key and the value.",
    ["transform_values(map('a', 1), (k, v) -> v + 1)", "{a -> 2}"],
    transforming("value"),
    overEntries("transform_values"),
  ),
  define(
    "map_zip_with(a, b, lambda)",
    "A map from each key of either map to the lambda's result for it and its two values.",
    ["map_zip_with(map('a', 1), map('a', 2), (k, x, y) -> x + y)", "{a -> 3}"],
    bindMapZipWith,
    { lambdaParameters: zippedTypes },
  ),
];
