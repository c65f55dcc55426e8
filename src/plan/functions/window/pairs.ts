/** The aggregates of two columns, which leave out a row where either is NULL. */
import type { Bound } from "../../expression/bound.ts";
import { BIGINT, DOUBLE } from "../../types/data-type.ts";
import type { Signature } from "../definition.ts";
import { type AggregateEntry, aggregatesIn, overPairs } from "./aggregate.ts";
import { approximate, measurable, numeric, resolveDoubles } from "./arguments.ts";
import { resolveAverage } from "./totals.ts";

const OF_PAIRS = { arity: [2, 2], method: { kind: "fold" }, resolve: resolveDoubles } as const;

function numbers(args: readonly Bound[], name: string): Bound[] {
  return args.map((value) => numeric(name, value));
}

/** The mean of one of the two, in the type that `avg` would give. */
function meanOf(argument: number): Pick<AggregateEntry, "arity" | "method" | "resolve"> {
  const resolve = (given: readonly Bound[], name: string): Signature => {
    const args = numbers(given, name);
    return { args, type: resolveAverage([args[argument]], name).type };
  };
  return { arity: [2, 2], method: { kind: "sum", isMean: true, argument }, resolve };
}

export const pairDefinitions = aggregatesIn("Statistics", [
  {
    name: "covar_samp",
    signature: "covar_samp(x, y)",
    summary: "The sample covariance of the pairs in which neither is NULL.",
    example: overPairs("covar_samp(x, y)", "(1, 2), (3, 6)", "4.0"),
    ...OF_PAIRS,
  },
  {
    name: "covar_pop",
    signature: "covar_pop(x, y)",
    summary: "The population covariance of the pairs in which neither is NULL.",
    example: overPairs("covar_pop(x, y)", "(1, 2), (3, 6)", "2.0"),
    ...OF_PAIRS,
  },
  {
    name: "corr",
    signature: "corr(x, y)",
    summary: "Pearson's correlation of the pairs in which neither is NULL.",
    example: overPairs("corr(x, y)", "(1, 6), (3, 2)", "-1.0"),
    ...OF_PAIRS,
  },
  {
    name: "regr_slope",
    signature: "regr_slope(y, x)",
    summary:
      "The slope of the least-squares line that predicts y from x, or NULL if x does not vary.",
    example: overPairs("regr_slope(y, x)", "(1, 3), (3, 7)", "2.0"),
    ...OF_PAIRS,
  },
  {
    name: "regr_intercept",
    signature: "regr_intercept(y, x)",
    summary: "The value at x = 0 of the least-squares line that predicts y from x.",
    example: overPairs("regr_intercept(y, x)", "(1, 3), (3, 7)", "1.0"),
    ...OF_PAIRS,
  },
  {
    name: "regr_r2",
    signature: "regr_r2(y, x)",
    summary: "The share of y's variance that the least-squares line from x explains.",
    example: overPairs("regr_r2(y, x)", "(1, 3), (3, 7)", "1.0"),
    ...OF_PAIRS,
  },
  {
    name: "regr_count",
    signature: "regr_count(y, x)",
    summary: "The number of pairs in which neither is NULL.",
    example: overPairs("regr_count(y, x)", "(1, 3), (3, 7), (5, NULL)", "2"),
    arity: [2, 2],
    resolve: (args, name) => ({ args: numbers(args, name), type: BIGINT }),
    method: { kind: "count", of: "rows" },
  },
  {
    name: "regr_avgx",
    signature: "regr_avgx(y, x)",
    summary: "The mean of x in the pairs in which neither is NULL.",
    example: overPairs("regr_avgx(y, x)", "(1, 3), (3, 7), (5, NULL)", "2.0"),
    ...meanOf(1),
  },
  {
    name: "regr_avgy",
    signature: "regr_avgy(y, x)",
    summary: "The mean of y in the pairs in which neither is NULL.",
    example: overPairs("regr_avgy(y, x)", "(1, 3), (3, 7), (5, NULL)", "5.0"),
    ...meanOf(0),
  },
  {
    name: "regr_sxx",
    signature: "regr_sxx(y, x)",
    summary: "The sum of the squares of x's distances from its mean.",
    example: overPairs("regr_sxx(y, x)", "(1, 3), (3, 7), (5, NULL)", "2.0"),
    ...OF_PAIRS,
  },
  {
    name: "regr_syy",
    signature: "regr_syy(y, x)",
    summary: "The sum of the squares of y's distances from its mean.",
    example: overPairs("regr_syy(y, x)", "(1, 3), (3, 7), (5, NULL)", "8.0"),
    ...OF_PAIRS,
  },
  {
    name: "regr_sxy",
    signature: "regr_sxy(y, x)",
    summary: "The sum of the products of x's and y's distances from their means.",
    example: overPairs("regr_sxy(y, x)", "(1, 3), (3, 7), (5, NULL)", "4.0"),
    ...OF_PAIRS,
  },
  {
    name: "weighted_avg",
    signature: "weighted_avg(value, weight)",
    weighsBy: "weight",
    summary:
      "The mean in which each value counts as much as its weight, or NULL if the weights add up to 0.",
    example: overPairs("weighted_avg(x, y)", "(10, 3), (20, 1)", "12.5"),
    ...OF_PAIRS,
    takesDistinct: false,
    spark: { formula: "try_divide(sum(double(x) * y), sum(if(x IS NULL, NULL, double(y))))" },
  },
  {
    name: "time_weighted_avg",
    signature: "time_weighted_avg(value, time)",
    weighsBy: "time",
    summary:
      "The mean over time of values that each hold until the next, or NULL if no time passes between them.",
    example: overPairs("time_weighted_avg(x, y)", "(10, 0), (20, 3), (99, 4)", "12.5"),
    arity: [2, 2],
    takesDistinct: false,
    resolve: ([value, time], name) => ({
      args: [approximate(name, value), measurable(name, time)],
      type: DOUBLE,
    }),
    method: { kind: "fold", sortedBy: 1 },
    followsOrder: true,
    spark: { lacks: "Weigh each value by the time up to its lead, with weighted_avg." },
  },
]);
