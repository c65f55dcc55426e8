/** The functions that go once along a series in window order. They take no notice of a frame. */
import { type Expression, namedArgument } from "../../../plan/expression/expression.ts";
import { parseInterval } from "../../../sql/index.ts";
import { type Column, callColumn } from "../../column.ts";
import { type ColumnOrName, named, valued } from "../../operands.ts";
import { checkOptions, FLAG, type Rule } from "../../option-rules.ts";
import type { ValueOf } from "./value-of.ts";

/** How exponential weights shrink. Give exactly one of `alpha`, `span` and `halfLife`. */
export interface EwmOptions {
  /** The share of its weight that a value loses at each row: above 0, and at most 1. */
  readonly alpha?: number;
  /** A number of rows, for an alpha of 2 / (span + 1). */
  readonly span?: number;
  /** The rows in which a weight halves or, as in `"10 minutes"`, the time along the order key. */
  readonly halfLife?: number | string;
  /** False gives the recursive form, alpha × value + (1 - alpha) × the last result. True by default. */
  readonly adjust?: boolean;
  /** Whether weights stand still at a NULL. False by default. */
  readonly ignoreNulls?: boolean;
}

const NUMBER: Rule = { expected: "a number", accepts: (value) => typeof value === "number" };

const EWM_RULES = {
  alpha: NUMBER,
  span: NUMBER,
  halfLife: {
    expected: 'a number of rows, or an interval such as "10 minutes"',
    accepts: (value: unknown) => typeof value === "number" || typeof value === "string",
  },
  adjust: FLAG,
  ignoreNulls: FLAG,
};

function ewmArguments(call: string, column: ColumnOrName, options: EwmOptions = {}): Expression[] {
  checkOptions(call, options, EWM_RULES);
  const { alpha, span, halfLife, adjust, ignoreNulls } = options;
  const settings = { alpha, span, half_life: halfLife, adjust, ignore_nulls: ignoreNulls };
  const given = Object.entries(settings).flatMap(([name, value]) => {
    if (value === undefined) {
      return [];
    }
    return namedArgument(name, typeof value === "string" ? parseInterval(value) : valued(value));
  });
  return [named(column), ...given];
}

/**
 * The mean of the values so far, with weights that shrink exponentially, as in pandas. At a NULL it
 * repeats the last result.
 *
 * @example
 * const spec = Window.orderBy("id");
 * await session.range(5).withColumn("result", ewmMean("id", { span: 3 }).over(spec)).show();
 */
export function ewmMean(column: ColumnOrName, options: EwmOptions): Column<number | null> {
  return callColumn("ewm_mean", ...ewmArguments("ewmMean", column, options));
}

/**
 * The sample variance of the values so far, with the weights of `ewmMean`.
 *
 * @example
 * const spec = Window.orderBy("id");
 * await session.range(5).withColumn("result", ewmVar("id", { alpha: 0.3 }).over(spec)).show();
 */
export function ewmVar(column: ColumnOrName, options: EwmOptions): Column<number | null> {
  return callColumn("ewm_var", ...ewmArguments("ewmVar", column, options));
}

/**
 * The sample standard deviation of the values so far, with the weights of `ewmMean`.
 *
 * @example
 * const spec = Window.orderBy("id");
 * await session.range(5).withColumn("result", ewmStddev("id", { halfLife: 2, adjust: false }).over(spec)).show();
 */
export function ewmStddev(column: ColumnOrName, options: EwmOptions): Column<number | null> {
  return callColumn("ewm_stddev", ...ewmArguments("ewmStddev", column, options));
}

/**
 * The value or, for a NULL between two values, the point on the line between them at this row's order
 * key. The ends stay NULL. A number of any type becomes a double.
 *
 * @example
 * const levels = session.createDataFrame([[1, 10], [2, null], [5, 20]], "day int, level int");
 * await levels.withColumn("level", interpolate("level").over(Window.orderBy("day"))).show();
 */
export function interpolate<Item extends ColumnOrName>(column: Item): Column<ValueOf<Item> | null> {
  return callColumn("interpolate", named(column));
}

/**
 * Like `interpolate`, but in the value's own type, and with the first and last lines extended to the ends.
 *
 * @example
 * const levels = session.createDataFrame([[1, 10], [2, 20], [3, null]], "day int, level int");
 * await levels.withColumn("level", fill("level").over(Window.orderBy("day"))).show();
 */
export function fill<Item extends ColumnOrName>(column: Item): Column<ValueOf<Item> | null> {
  return callColumn("fill", named(column));
}

/**
 * How much a counter has grown since its last value. It is NULL at the first, and where the counter was
 * reset: where it fell, or `startTime` moved on.
 *
 * @example
 * const hits = session.createDataFrame([[1, 100], [2, 130], [3, 20]], "day int, total int");
 * await hits.withColumn("new", counterDiff("total").over(Window.orderBy("day"))).show();
 */
export function counterDiff(column: ColumnOrName, startTime?: ColumnOrName): Column<number | null> {
  return callColumn(
    "counter_diff",
    named(column),
    ...(startTime === undefined ? [] : [named(startTime)]),
  );
}
