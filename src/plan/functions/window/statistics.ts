/** Moments, percentiles and the mode. */
import type { Bound } from "../../expression/bound.ts";
import { castTo } from "../../types/coercion.ts";
import {
  arrayType,
  BOOLEAN,
  type DataType,
  DOUBLE,
  isDatetime,
  TIMESTAMP,
} from "../../types/data-type.ts";
import { literal } from "../../types/value.ts";
import type { Signature } from "../definition.ts";
import { aggregatesIn, overValues } from "./aggregate.ts";
import {
  approximate,
  flagConstant,
  fractionConstant,
  integral,
  measurable,
  numeric,
  ordered,
  resolveDoubles,
  wholeConstant,
} from "./arguments.ts";
import { finestInterval } from "./totals.ts";

const MOMENT = { method: { kind: "fold" }, resolve: resolveDoubles } as const;

function atFractions(name: string, value: Bound, fraction: Bound, type: DataType): Signature {
  const constant = fractionConstant(name, fraction);
  return { args: [value, constant], type: constant.type.kind === "array" ? arrayType(type) : type };
}

function resolvePercentile(
  [value, fraction, frequency]: readonly Bound[],
  name: string,
): Signature {
  const interval = finestInterval(value.type);
  const number = interval ? value : approximate(name, value, "numbers or intervals");
  const { args, type } = atFractions(name, number, fraction, interval ?? DOUBLE);
  return { args: frequency ? [...args, integral(name, frequency)] : args, type };
}

function resolveDiscrete([value, fraction]: readonly Bound[], name: string): Signature {
  const interval = finestInterval(value.type);
  const number = interval ? value : castTo(numeric(name, value, "numbers or intervals"), DOUBLE);
  return atFractions(name, number, fraction, interval ?? DOUBLE);
}

function resolveMedian([value]: readonly Bound[], name: string): Signature {
  const { args, type } = resolvePercentile([value, literal(DOUBLE, 0.5)], name);
  return { args: [args[0]], type };
}

/** Times lie intervals apart. */
function resolveDeviation([value]: readonly Bound[], name: string): Signature {
  return isDatetime(value.type)
    ? {
        args: [castTo(value, TIMESTAMP)],
        type: { kind: "dayTimeInterval", from: "day", to: "second" },
      }
    : resolveMedian([value], name);
}

function resolveApproximate(
  [value, fraction, accuracy]: readonly Bound[],
  name: string,
): Signature {
  if (accuracy) {
    wholeConstant(name, "accuracy", accuracy, 1);
  }
  const checked = measurable(name, value);
  return atFractions(name, checked, fraction, checked.type);
}

function resolveMode([value, deterministic]: readonly Bound[], name: string): Signature {
  if (deterministic) {
    flagConstant(name, "second argument", deterministic);
  }
  return { args: [ordered(name, value), literal(BOOLEAN, true)], type: value.type };
}

export const statisticDefinitions = aggregatesIn("Statistics", [
  {
    name: "var_samp",
    aliases: ["variance"],
    signature: "var_samp(value)",
    summary: "The sample variance, which is NULL for fewer than two values.",
    example: overValues("var_samp(x)", "(1), (3)", "2.0"),
    ...MOMENT,
  },
  {
    name: "var_pop",
    signature: "var_pop(value)",
    summary: "The population variance.",
    example: overValues("var_pop(x)", "(1), (3)", "1.0"),
    ...MOMENT,
  },
  {
    name: "stddev_samp",
    aliases: ["stddev", "std"],
    signature: "stddev_samp(value)",
    summary: "The sample standard deviation, which is NULL for fewer than two values.",
    example: overValues("stddev_samp(x)", "(1), (3), (5)", "2.0"),
    ...MOMENT,
  },
  {
    name: "stddev_pop",
    signature: "stddev_pop(value)",
    summary: "The population standard deviation.",
    example: overValues("stddev_pop(x)", "(1), (5)", "2.0"),
    ...MOMENT,
  },
  {
    name: "skewness",
    signature: "skewness(value)",
    summary: "The population skewness, which is NULL where all values are equal.",
    example: overValues("skewness(x)", "(1), (2), (3)", "0.0"),
    ...MOMENT,
  },
  {
    name: "kurtosis",
    signature: "kurtosis(value)",
    summary: "The population's excess kurtosis, which is NULL where all values are equal.",
    example: overValues("kurtosis(x)", "(1), (2), (3)", "-1.5"),
    ...MOMENT,
  },
  {
    name: "median",
    signature: "median(value)",
    summary: "The middle value, or the mean of the two in the middle.",
    example: overValues("median(x)", "(1), (2), (4), (9)", "3.0"),
    resolve: resolveMedian,
    method: { kind: "percentile", interpolates: true },
    spark: { takesNoFrame: true },
  },
  {
    name: "percentile",
    aliases: ["percentile_cont"],
    signature: "percentile(value, fraction | array of fractions[, frequency])",
    summary:
      "The value at a fraction of the way through the sorted values, interpolated; each counts as many times as its frequency.",
    example: overValues("percentile(x, 0.25)", "(0), (10)", "2.5"),
    arity: [2, 3],
    resolve: resolvePercentile,
    method: { kind: "percentile", interpolates: true },
    settings: [1],
  },
  {
    name: "percentile_disc",
    signature: "percentile_disc(value, fraction)",
    summary: "The least value that at least the fraction of all values do not exceed.",
    example: {
      sql: "SELECT percentile_disc(0.5) WITHIN GROUP (ORDER BY x) FROM VALUES (1), (2), (4), (9) AS t(x)",
      result: ["2.0"],
    },
    arity: [2, 2],
    resolve: resolveDiscrete,
    method: { kind: "percentile", interpolates: false },
    settings: [1],
    spark: { isWithinGroup: true, takesNoFrame: true },
  },
  {
    name: "percentile_approx",
    aliases: ["approx_percentile"],
    signature: "percentile_approx(value, fraction | array of fractions[, accuracy])",
    summary: "Like percentile_disc, in the value's own type; it is exact here, at any accuracy.",
    example: overValues("percentile_approx(x, 0.5)", "(1), (2), (4), (9)", "2"),
    arity: [2, 3],
    resolve: resolveApproximate,
    method: { kind: "percentile", interpolates: false },
    settings: [1],
  },
  {
    name: "mad",
    signature: "mad(value)",
    summary:
      "The median absolute deviation: the median of the values' distances from their median.",
    example: overValues("mad(x)", "(1), (2), (4), (9)", "1.5"),
    takesDistinct: false,
    resolve: resolveDeviation,
    method: { kind: "deviation" },
    spark: {
      lacks: "For a whole group, take the median of the distances from median(x) OVER (…).",
    },
  },
  {
    name: "mode",
    signature: "mode(value[, deterministic])",
    summary: "The most frequent value, or the least of those that tie.",
    example: overValues("mode(x)", "(1), (2), (2)", "2"),
    arity: [1, 2],
    takesDistinct: false,
    resolve: resolveMode,
    method: { kind: "mode" },
    settings: [1],
  },
]);
