/** The functions that go once along a series: exponential weights, the filling of gaps, and counters. */
import { SashframeError } from "../../errors.ts";
import type { Bound } from "../../expression/bound.ts";
import { isAnsiInterval } from "../../types/cast.ts";
import { castTo } from "../../types/coercion.ts";
import { BOOLEAN, DOUBLE, isDatetime, isNumeric, TIMESTAMP, VOID } from "../../types/data-type.ts";
import { type Literal, literal } from "../../types/value.ts";
import type { Parameter, Signature, WindowFunctionDefinition } from "../definition.ts";
import { overPairs, overValues } from "./aggregate.ts";
import {
  approximate,
  flagConstant,
  measurable,
  mismatch,
  notConstant,
  numberIn,
  numeric,
} from "./arguments.ts";
import { OVER_PARTITION } from "./positional.ts";
import type { MethodOf } from "./traits.ts";

const NOT_GIVEN = literal(VOID, null);

/** A bound call has an argument for each of these, too. */
const DECAY_PARAMETERS: readonly Parameter[] = [
  { name: "value" },
  { name: "alpha", default: NOT_GIVEN, byNameOnly: true },
  { name: "span", default: NOT_GIVEN, byNameOnly: true },
  { name: "half_life", default: NOT_GIVEN, byNameOnly: true },
  { name: "adjust", default: literal(BOOLEAN, true), byNameOnly: true },
  { name: "ignore_nulls", default: literal(BOOLEAN, false), byNameOnly: true },
];

function requireKey(
  name: string,
  orderKeys: readonly Bound[],
  kinds: string,
  accepts: (key: Bound) => boolean,
): void {
  if (orderKeys.length !== 1 || !accepts(orderKeys[0])) {
    const message = `${name} measures along the window's order, which must be one key that is ${kinds}.`;
    throw new SashframeError("INVALID_WINDOW", message);
  }
}

function rateConstant(
  name: string,
  role: string,
  given: Bound,
  wanted: string,
  isLegal: (rate: number) => boolean,
): Literal {
  if (given.type.kind === "void") {
    return NOT_GIVEN;
  }
  const rate = numberIn(given);
  if (!Number.isFinite(rate) || !isLegal(rate)) {
    throw notConstant(name, role, wanted);
  }
  return literal(DOUBLE, rate);
}

function halfLifeConstant(name: string, given: Bound, orderKeys: readonly Bound[]): Literal {
  const micros = given.type.kind === "dayTimeInterval" ? Math.round(numberIn(given, true)) : 0;
  if (micros > 0 && micros < 2 ** 63) {
    const isTime = ({ type }: Bound): boolean =>
      isDatetime(type) || type.kind === "dayTimeInterval";
    requireKey(
      `With an interval for its half-life, ${name}`,
      orderKeys,
      "a date or a time",
      isTime,
    );
    return literal({ kind: "dayTimeInterval", from: "day", to: "second" }, BigInt(micros));
  }
  const wanted =
    "a constant above 0: a number of rows, or an interval of days or less, such as INTERVAL 10 MINUTES";
  return rateConstant(name, "half_life", given, wanted, (rows) => rows > 0);
}

function resolveDecay(
  name: string,
  args: readonly Bound[],
  orderKeys: readonly Bound[],
): Signature {
  const [value, alpha, span, halfLife, adjust, ignoreNulls] = args;
  const rates = [
    rateConstant(
      name,
      "alpha",
      alpha,
      "a constant above 0 and at most 1",
      (rate) => rate > 0 && rate <= 1,
    ),
    rateConstant(name, "span", span, "a constant of at least 1", (rows) => rows >= 1),
    halfLifeConstant(name, halfLife, orderKeys),
  ];
  if (rates.filter((rate) => rate !== NOT_GIVEN).length !== 1) {
    const message = `${name} needs exactly one of alpha, span and half_life, as in ${name}(x, alpha => 0.5).`;
    throw new SashframeError("INVALID_ARGUMENT", message);
  }
  const flags = [
    flagConstant(name, "adjust", adjust),
    flagConstant(name, "ignore_nulls", ignoreNulls),
  ];
  return {
    args: [approximate(name, value), ...rates, ...flags.map((flag) => literal(BOOLEAN, flag))],
    type: DOUBLE,
  };
}

const SERIES = { ...OVER_PARTITION, category: "Time series", followsOrder: true } as const;

function decaying(
  name: string,
  result: MethodOf<"decay">["result"],
  summary: string,
  example: WindowFunctionDefinition["example"],
): WindowFunctionDefinition {
  return {
    ...SERIES,
    name,
    signature: `${name}(value, alpha | span | half_life => rate[, adjust => true][, ignore_nulls => false])`,
    summary,
    example,
    arity: [1, 6],
    takesIgnoreNulls: true,
    parameters: DECAY_PARAMETERS,
    resolve: (args, orderKeys) => resolveDecay(name, args, orderKeys),
    method: { kind: "decay", result },
    settings: [1, 2, 3, 4, 5],
    spark: {
      lacks: "Spark has exponential weights only in its pandas API. Run this step locally.",
    },
  };
}

function resolveLine(name: string, value: Bound, orderKeys: readonly Bound[]): Signature {
  const isAxis = ({ type }: Bound): boolean =>
    isNumeric(type) || isDatetime(type) || isAnsiInterval(type);
  requireKey(
    name,
    orderKeys,
    "a number, date, time or interval. To go by rows, order by their row_number()",
    isAxis,
  );
  return { args: [value], type: value.type };
}

/** An interpolated integer has a fraction. */
function withFraction(value: Bound): Bound {
  return isNumeric(value.type) ? castTo(value, DOUBLE) : value;
}

const NO_LINES = {
  lacks: "Take the neighbours with lag and lead IGNORE NULLS, and compute the line.",
};

function resolveCounter([given, start]: readonly Bound[]): Signature {
  const value = numeric("counter_diff", given);
  if (start && start.type.kind !== "void" && !isDatetime(start.type)) {
    throw mismatch("counter_diff", "a timestamp as its start time", start);
  }
  return { args: start ? [value, castTo(start, TIMESTAMP)] : [value], type: value.type };
}

export const seriesDefinitions: readonly WindowFunctionDefinition[] = [
  decaying(
    "ewm_mean",
    "mean",
    "The mean of the values so far, with weights that shrink exponentially by rows or, for an interval, by time.",
    overValues(
      "ewm_mean(x, alpha => 0.5, adjust => false) OVER (ORDER BY x)",
      "(10), (20), (40)",
      "10.0",
      "15.0",
      "27.5",
    ),
  ),
  decaying(
    "ewm_var",
    "variance",
    "The sample variance of the values so far, with the weights of ewm_mean.",
    overValues(
      "ewm_var(x, span => 3, adjust => false) OVER (ORDER BY x)",
      "(10), (20)",
      "NULL",
      "50.0",
    ),
  ),
  decaying(
    "ewm_stddev",
    "deviation",
    "The sample standard deviation of the values so far, with the weights of ewm_mean.",
    overValues(
      "round(ewm_stddev(x, half_life => 1) OVER (ORDER BY x), 2)",
      "(10), (20)",
      "NULL",
      "7.07",
    ),
  ),
  {
    ...SERIES,
    name: "interpolate",
    signature: "interpolate(value)",
    summary:
      "The value or, for a NULL between two values, the point on the line between them at this row's order key.",
    example: overPairs(
      "interpolate(y) OVER (ORDER BY x)",
      "(1, 10), (2, NULL), (5, 20), (6, NULL)",
      "10.0",
      "12.5",
      "20.0",
      "NULL",
    ),
    arity: [1, 1],
    resolve: ([value], orderKeys) =>
      resolveLine("interpolate", withFraction(measurable("interpolate", value)), orderKeys),
    method: { kind: "line", extrapolates: false },
    spark: NO_LINES,
  },
  {
    ...SERIES,
    name: "fill",
    signature: "fill(value)",
    summary:
      "Like interpolate, but in the value's own type, and with the first and last lines extended to the ends.",
    example: overPairs(
      "fill(y) OVER (ORDER BY x)",
      "(1, 10), (2, NULL), (3, 20), (4, NULL)",
      "10",
      "15",
      "20",
      "25",
    ),
    arity: [1, 1],
    resolve: ([value], orderKeys) => resolveLine("fill", measurable("fill", value), orderKeys),
    method: { kind: "line", extrapolates: true },
    spark: NO_LINES,
  },
  {
    ...SERIES,
    name: "counter_diff",
    signature: "counter_diff(value[, startTime])",
    summary:
      "How much a counter has grown since its last value, or NULL if it fell or its start time moved on.",
    example: overPairs(
      "counter_diff(y) OVER (ORDER BY x)",
      "(1, 100), (2, 130), (3, 20), (4, 50)",
      "NULL",
      "30",
      "NULL",
      "30",
    ),
    arity: [1, 2],
    resolve: resolveCounter,
    method: { kind: "counter" },
  },
];
