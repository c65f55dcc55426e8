/** Aggregates that give back one of their rows' values, or all of them. */
import type { Bound } from "../../expression/bound.ts";
import { castTo, explicitCast } from "../../types/coercion.ts";
import { arrayType, STRING } from "../../types/data-type.ts";
import { literal } from "../../types/value.ts";
import type { Signature } from "../definition.ts";
import { aggregatesIn, overValues } from "./aggregate.ts";
import { flagConstant, notConstant, ordered } from "./arguments.ts";

function resolvePick([value, flag]: readonly Bound[], name: string): Signature {
  const signature = { args: [value], type: value.type };
  const ignoreNulls = flag && flagConstant(name, "second argument", flag);
  return ignoreNulls ? { ...signature, ignoreNulls } : signature;
}

const PICK = {
  arity: [1, 2],
  takesDistinct: false,
  takesIgnoreNulls: true,
  followsOrder: true,
  keepsNulls: true,
  resolve: resolvePick,
} as const;

function resolveJoin([value, separator]: readonly Bound[], name: string): Signature {
  const text = separator ? castTo(separator, STRING) : literal(STRING, "");
  if (text.kind !== "literal") {
    throw notConstant(name, "separator", "a constant");
  }
  return { args: [explicitCast(value, STRING, false), text], type: STRING };
}

export const memberDefinitions = aggregatesIn("Aggregates", [
  {
    ...PICK,
    name: "first",
    aliases: ["first_value"],
    signature: "first(value[, ignoreNulls])",
    summary: "The value in the first row, or with IGNORE NULLS the first that is not NULL.",
    example: overValues("first(x) IGNORE NULLS", "(NULL), (2), (3)", "2"),
    method: { kind: "pick", place: "first" },
    windowName: "first_value",
  },
  {
    ...PICK,
    name: "last",
    aliases: ["last_value"],
    signature: "last(value[, ignoreNulls])",
    summary: "The value in the last row, or with IGNORE NULLS the last that is not NULL.",
    example: overValues("last(x, true)", "(1), (2), (NULL)", "2"),
    method: { kind: "pick", place: "last" },
    windowName: "last_value",
  },
  {
    ...PICK,
    name: "any_value",
    aliases: ["arbitrary"],
    signature: "any_value(value[, ignoreNulls])",
    summary: "One of the values; here it is always the first.",
    example: overValues("any_value(x)", "(7), (7)", "7"),
    method: { kind: "pick", place: "first" },
  },
  {
    name: "collect_list",
    aliases: ["array_agg"],
    signature: "collect_list(value)",
    summary: "An array of the values that are not NULL, in the order of their rows.",
    example: overValues("collect_list(x)", "(2), (NULL), (1), (2)", "[2, 1, 2]"),
    resolve: ([value]) => ({ args: [value], type: arrayType(value.type) }),
    method: { kind: "list", as: "array" },
    followsOrder: true,
  },
  {
    name: "collect_set",
    signature: "collect_set(value)",
    summary: "An array of the distinct values that are not NULL, in ascending order.",
    example: overValues("collect_set(x)", "(1), (2), (1)", "[1, 2]"),
    resolve: ([value], name) => ({ args: [ordered(name, value)], type: arrayType(value.type) }),
    method: { kind: "list", as: "set" },
  },
  {
    name: "string_agg",
    aliases: ["listagg"],
    signature: "string_agg(value[, separator])",
    summary: "The values that are not NULL as one text, in the order of their rows.",
    example: overValues("string_agg(x, '-')", "('a'), (NULL), ('b')", "a-b"),
    arity: [1, 2],
    resolve: resolveJoin,
    method: { kind: "list", as: "text" },
    followsOrder: true,
    settings: [1],
  },
]);
