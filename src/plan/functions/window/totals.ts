/** Counts, sums, extremes and the logical aggregates. */
import type { Bound } from "../../expression/bound.ts";
import { castTo } from "../../types/coercion.ts";
import {
  arrayType,
  BIGINT,
  BOOLEAN,
  type DataType,
  DOUBLE,
  decimalType,
  isInteger,
  MAX_DECIMAL_PRECISION,
} from "../../types/data-type.ts";
import type { Signature } from "../definition.ts";
import { aggregatesIn, overPairs, overValues } from "./aggregate.ts";
import { integral, logical, numeric, ordered, resolveDoubles, wholeConstant } from "./arguments.ts";

/** The type of a mean or a percentile of intervals, which may fall between two whole units. */
export function finestInterval({ kind }: DataType): DataType | undefined {
  if (kind === "dayTimeInterval") {
    return { kind, from: "day", to: "second" };
  }
  return kind === "yearMonthInterval" ? { kind, from: "year", to: "month" } : undefined;
}

function addable(name: string, value: Bound): Bound {
  if (finestInterval(value.type)) {
    return value;
  }
  const isTimestamp = value.type.kind === "timestamp";
  return isTimestamp ? castTo(value, DOUBLE) : numeric(name, value, "numbers or intervals");
}

function boundedDecimal(precision: number, scale: number): DataType {
  const most = MAX_DECIMAL_PRECISION;
  return decimalType(Math.min(precision, most), Math.min(scale, most));
}

function resolveSum([value]: readonly Bound[], name: string): Signature {
  const args = [addable(name, value)];
  const { type } = args[0];
  if (type.kind === "decimal") {
    return { args, type: boundedDecimal(type.precision + 10, type.scale) };
  }
  if (finestInterval(type)) {
    return { args, type };
  }
  return { args, type: isInteger(type) ? BIGINT : DOUBLE };
}

export function resolveAverage([value]: readonly Bound[], name: string): Signature {
  const args = [addable(name, value)];
  const { type } = args[0];
  if (type.kind === "decimal") {
    return { args, type: boundedDecimal(type.precision + 4, type.scale + 4) };
  }
  return { args, type: finestInterval(type) ?? DOUBLE };
}

function resolveExtreme([value]: readonly Bound[], name: string): Signature {
  return { args: [ordered(name, value)], type: value.type };
}

function resolveExtremeBy([value, key, count]: readonly Bound[], name: string): Signature {
  const args = [value, ordered(name, key)];
  return count
    ? { args: [...args, wholeConstant(name, "count", count, 1)], type: arrayType(value.type) }
    : { args, type: value.type };
}

const BY_KEY = {
  arity: [2, 3],
  settings: [2],
  takesDistinct: false,
  followsOrder: true,
  keepsNulls: true,
  resolve: resolveExtremeBy,
} as const;

function resolveLogical([value]: readonly Bound[], name: string): Signature {
  return { args: [logical(name, value)], type: BOOLEAN };
}

function resolveBitwise([value]: readonly Bound[], name: string): Signature {
  const integer = integral(name, value);
  return { args: [integer], type: integer.type };
}

export const totalDefinitions = aggregatesIn("Aggregates", [
  {
    name: "count",
    signature: "count(* | value, ...)",
    summary: "The number of rows, or of those in which no argument is NULL.",
    example: overValues("count(x)", "(1), (NULL), (3)", "2"),
    arity: [0, Number.POSITIVE_INFINITY],
    resolve: (args) => ({ args, type: BIGINT }),
    method: { kind: "count", of: "rows" },
  },
  {
    name: "count_if",
    signature: "count_if(condition)",
    summary: "The number of rows for which the condition is true.",
    example: overValues("count_if(x > 1)", "(1), (2), (3)", "2"),
    resolve: ([value], name) => ({ args: [logical(name, value)], type: BIGINT }),
    method: { kind: "count", of: "true" },
  },
  {
    name: "approx_count_distinct",
    aliases: ["approx_distinct"],
    signature: "approx_count_distinct(value[, error])",
    summary: "The number of distinct values; it is exact here, whatever error is allowed.",
    example: overValues("approx_count_distinct(x)", "(1), (1), (2)", "2"),
    arity: [1, 2],
    resolve: ([value], name) => ({ args: [ordered(name, value)], type: BIGINT }),
    method: { kind: "count", of: "distinct" },
  },
  {
    name: "sum",
    signature: "sum(value)",
    summary: "The total. That of integers or decimals is exact, or fails if it overflows.",
    example: overValues(
      "sum(x) OVER (ORDER BY x ROWS 1 PRECEDING)",
      "(1), (2), (3)",
      "1",
      "3",
      "5",
    ),
    resolve: resolveSum,
    method: { kind: "sum" },
  },
  {
    name: "avg",
    aliases: ["mean"],
    signature: "avg(value)",
    summary: "The arithmetic mean.",
    example: overValues("avg(x)", "(1), (2), (NULL)", "1.5"),
    resolve: resolveAverage,
    method: { kind: "sum", isMean: true },
  },
  {
    name: "try_sum",
    signature: "try_sum(value)",
    summary: "The total, or NULL if it overflows.",
    example: overValues("try_sum(x)", "(9223372036854775807L), (1L)", "NULL"),
    resolve: resolveSum,
    method: { kind: "sum", isLenient: true },
  },
  {
    name: "try_avg",
    signature: "try_avg(value)",
    summary: "The arithmetic mean, or NULL if it overflows.",
    example: overValues("try_avg(x)", "(1), (2), (NULL)", "1.5"),
    resolve: resolveAverage,
    method: { kind: "sum", isMean: true, isLenient: true },
  },
  {
    name: "product",
    signature: "product(value)",
    summary: "The values multiplied together, as a double.",
    example: overValues("product(x)", "(2), (NULL), (4)", "8.0"),
    resolve: resolveDoubles,
    method: { kind: "fold", isWord: true },
    spark: {
      formula:
        "if(size(collect_list(x)) > 0, aggregate(collect_list(x), 1D, (a, b) -> a * b), NULL)",
    },
  },
  {
    name: "min",
    signature: "min(value)",
    summary: "The least value.",
    example: overValues("min(x)", "('pear'), ('fig')", "fig"),
    resolve: resolveExtreme,
    method: { kind: "extreme", end: "least" },
    ignoresRepeats: true,
  },
  {
    name: "max",
    signature: "max(value)",
    summary: "The greatest value; NaN is above every number.",
    example: overValues("max(x)", "(1), (3), (2)", "3"),
    resolve: resolveExtreme,
    method: { kind: "extreme", end: "greatest" },
    ignoresRepeats: true,
  },
  {
    ...BY_KEY,
    name: "min_by",
    signature: "min_by(value, key[, count])",
    summary:
      "The value in the row with the least key, or in the last such row; with a count, an array of those in that many rows.",
    example: overPairs("min_by(x, y)", "('a', 2), ('b', 1)", "b"),
    method: { kind: "extreme", end: "least", byKey: true },
  },
  {
    ...BY_KEY,
    name: "max_by",
    signature: "max_by(value, key[, count])",
    summary:
      "The value in the row with the greatest key, or in the last such row; with a count, an array of those in that many rows.",
    example: overPairs("max_by(x, y)", "('a', 2), ('b', 1)", "a"),
    method: { kind: "extreme", end: "greatest", byKey: true },
  },
  {
    name: "bool_and",
    aliases: ["every"],
    signature: "bool_and(condition)",
    summary: "Whether the condition is true in every row where it is not NULL.",
    example: overValues("bool_and(x > 1)", "(1), (2)", "false"),
    resolve: resolveLogical,
    method: { kind: "extreme", end: "least" },
    ignoresRepeats: true,
  },
  {
    name: "bool_or",
    aliases: ["some", "any"],
    signature: "bool_or(condition)",
    summary: "Whether the condition is true in any row.",
    example: overValues("bool_or(x > 1)", "(1), (2)", "true"),
    resolve: resolveLogical,
    method: { kind: "extreme", end: "greatest" },
    ignoresRepeats: true,
  },
  {
    name: "bit_and",
    signature: "bit_and(integer)",
    summary: "The bits that are set in every value.",
    example: overValues("bit_and(x)", "(3), (5)", "1"),
    resolve: resolveBitwise,
    method: { kind: "fold", isWord: true },
    ignoresRepeats: true,
    spark: { mergedBy: { operator: "&", neutral: -1 } },
  },
  {
    name: "bit_or",
    signature: "bit_or(integer)",
    summary: "The bits that are set in any value.",
    example: overValues("bit_or(x)", "(3), (5)", "7"),
    resolve: resolveBitwise,
    method: { kind: "fold", isWord: true },
    ignoresRepeats: true,
    spark: { mergedBy: { operator: "|", neutral: 0 } },
  },
  {
    name: "bit_xor",
    signature: "bit_xor(integer)",
    summary: "The bits that are set in an odd number of values.",
    example: overValues("bit_xor(x)", "(3), (5)", "6"),
    resolve: resolveBitwise,
    method: { kind: "fold", isWord: true },
    spark: { mergedBy: { operator: "^", neutral: 0 } },
  },
]);
