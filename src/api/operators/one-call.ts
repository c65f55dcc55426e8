/** Windows by configuration: `windowAggregate`, `windowRank`, `windowLagLead` and `windowSmooth`. */
import { attributeNamed, referenceTo } from "../../plan/bind/names.ts";
import { SashframeError } from "../../plan/errors.ts";
import { Column, callColumn } from "../column.ts";
import type { DataFrame } from "../data-frame.ts";
import { ewmMean, ewmStddev, fill, interpolate } from "../functions/window/series.ts";
import { named, valued } from "../operands.ts";
import {
  checkOptions,
  FLAG,
  NAMES,
  oneOf,
  optionError,
  type Rule,
  type Rules,
} from "../option-rules.ts";
import { WindowSpec } from "../window-spec.ts";
import type {
  ColumnNames,
  OperatorOptions,
  OperatorResult,
  WindowAggregateOptions,
  WindowLagLeadOptions,
  WindowRankOptions,
  WindowSmoothOptions,
} from "./options.ts";

const isText = (value: unknown): boolean => typeof value === "string";
const POSITIVE: Rule = {
  expected: "a whole number, 1 or more",
  accepts: (value) => Number.isInteger(value) && (value as number) >= 1,
};
const BOUND: Rule = {
  expected: "a number, an interval or null",
  accepts: (value) => value === null || typeof value === "number" || isText(value),
};
const ANY_VALUE: Rule = { expected: "a value", accepts: () => true };
const COMMON: Rules = {
  partitionBy: NAMES,
  orderBy: NAMES,
  descending: {
    expected: "true or false, or a list of those",
    accepts: (value) => [value].flat().every(FLAG.accepts),
  },
  keep: NAMES,
  suffix: { expected: "a string", accepts: isText },
  nullRows: oneOf("drop", "count", "return"),
};

const AGGREGATES = {
  max: "max",
  min: "min",
  sum: "sum",
  mean: "avg",
  first: "first",
  last: "last",
  median: "median",
  stddev: "stddev",
} as const;
/** Each with its function, and the option that names its second argument. */
const WEIGHTED = {
  weightedMean: { name: "weighted_avg", ending: "weighted_mean", by: "weights" },
  timeWeightedMean: { name: "time_weighted_avg", ending: "time_weighted_mean", by: "orderBy" },
} as const;
const RANKS = {
  rank: "rank",
  denseRank: "dense_rank",
  rowNumber: "row_number",
  percentRank: "percent_rank",
  cumeDist: "cume_dist",
} as const;

/** A new column's name without the suffix, and its function without the window. */
type NewColumn = readonly [name: string, call: Column];

function listOf(names: ColumnNames | undefined): string[] {
  return [names ?? []].flat();
}

function rulesFor(options: object, rule: Rule): Rules {
  return Object.fromEntries(Object.keys(options).map((name) => [name, rule]));
}

/** The column with exactly this name, which may hold dots. */
function columnIn(frame: DataFrame, name: string): Column {
  return new Column(referenceTo(attributeNamed(frame.relation, name)));
}

function windowOf(
  frame: DataFrame,
  { partitionBy, orderBy, descending }: OperatorOptions,
): WindowSpec {
  if (listOf(orderBy).length + listOf(partitionBy).length === 0) {
    throw optionError("partitionBy", "Give `partitionBy`, `orderBy` or both.");
  }
  const window = new WindowSpec().partitionBy(
    listOf(partitionBy).map((name) => columnIn(frame, name)),
  );
  const keys = listOf(orderBy).map((name) => columnIn(frame, name));
  const directions = typeof descending === "object" ? descending : keys.map(() => descending);
  if (directions.length !== keys.length) {
    throw optionError(
      "descending",
      "As a list, `descending` needs an entry for each key of `orderBy`.",
    );
  }
  return window.orderBy(keys.map((key, index) => (directions[index] ? key.desc() : key)));
}

function checkDistinct(names: readonly string[]): void {
  const keys = names.map((name) => name.toLowerCase());
  const repeated = names.find((_, index) => keys.indexOf(keys[index]) !== index);
  if (repeated !== undefined) {
    throw optionError(
      "suffix",
      `The output would have two columns called \`${repeated}\`. Set a \`suffix\`.`,
    );
  }
}

function apply<Options extends OperatorOptions>(
  frame: DataFrame,
  options: Options,
  window: WindowSpec,
  added: readonly NewColumn[],
): OperatorResult<Options> {
  const orderBy = listOf(options.orderBy).at(0);
  const { descending = false, suffix = "", nullRows = "count" } = options;
  const keep = listOf(options.keep ?? frame.columns);
  const parameters = {
    ...options,
    partitionBy: listOf(options.partitionBy),
    descending,
    keep,
    suffix,
    nullRows,
  };
  checkDistinct([...keep, ...added.map(([name]) => name + suffix)]);

  const isRemoved =
    orderBy === undefined ? new Column(valued(false)) : columnIn(frame, orderBy).isNull();
  const remaining =
    orderBy === undefined ? frame : frame.filter(columnIn(frame, orderBy).isNotNull());
  const kept = keep.map((name) => columnIn(frame, name));
  const computed = added.map(([name, call]) => call.over(window).as(name + suffix));
  return {
    output: remaining.select([...kept, ...computed]),
    removed: nullRows === "return" ? frame.filter(isRemoved) : null,
    async summary(actionOptions) {
      const rowsIn = await frame.count(actionOptions);
      const rowsOut = await remaining.count(actionOptions);
      return {
        parameters,
        rowsIn,
        rowsOut,
        rowsRemoved: nullRows === "drop" ? null : rowsIn - rowsOut,
      };
    },
  };
}

function framed(window: WindowSpec, { frame, start, end }: WindowAggregateOptions): WindowSpec {
  const [from, to] = [start ?? -Infinity, end ?? Infinity];
  if (frame === "range") {
    return window.rangeBetween(from, to);
  }
  if (typeof from === "string" || typeof to === "string") {
    throw new SashframeError(
      "INVALID_FRAME",
      'An interval needs `frame: "range"`; ROWS counts rows.',
    );
  }
  return window.rowsBetween(from, to);
}

function weightedMeans(frame: DataFrame, options: WindowAggregateOptions): NewColumn[] {
  return Object.entries(WEIGHTED).flatMap(([option, { name, ending, by }]) =>
    listOf(options[option as keyof typeof WEIGHTED]).map((column): NewColumn => {
      const [second] = listOf(options[by]);
      if (second === undefined) {
        throw optionError(by, `\`${option}\` needs \`${by}\`.`);
      }
      const args = [column, second].map((part) => named(columnIn(frame, part)));
      return [`${column}_${ending}`, callColumn(name, ...args)];
    }),
  );
}

export function windowAggregate(
  frame: DataFrame,
  options: WindowAggregateOptions,
): OperatorResult<WindowAggregateOptions> {
  const rules = { frame: oneOf("rows", "range"), start: BOUND, end: BOUND, count: FLAG };
  const columns = { ...rulesFor(AGGREGATES, NAMES), ...rulesFor(WEIGHTED, NAMES) };
  const weights = { expected: "one column's name", accepts: isText };
  checkOptions("windowAggregate", options, { ...COMMON, ...rules, ...columns, weights });
  const added: NewColumn[] = options.count ? [["count", callColumn("count", named("*"))]] : [];
  for (const [option, name] of Object.entries(AGGREGATES)) {
    for (const column of listOf(options[option as keyof typeof AGGREGATES])) {
      added.push([`${column}_${option}`, callColumn(name, named(columnIn(frame, column)))]);
    }
  }
  added.push(...weightedMeans(frame, options));
  if (added.length === 0) {
    throw optionError(
      "count",
      "Choose what to compute: `count`, or columns for max, min, sum, mean, first, last or another aggregate.",
    );
  }

  const window = windowOf(frame, options);
  if (listOf(options.orderBy).length === 0) {
    if ((options.start ?? null) !== null || (options.end ?? null) !== null) {
      const message =
        "Without `orderBy` the frame is the whole partition, so `start` and `end` mean nothing.";
      throw new SashframeError("INVALID_FRAME", message, { option: "orderBy" });
    }
    return apply(frame, { ...options, start: null, end: null }, window, added);
  }
  const { frame: unit = "rows", start = null, end = 0 } = options;
  const complete = { ...options, frame: unit, start, end };
  return apply(frame, complete, framed(window, complete), added);
}

function requireOrder(operator: string, { orderBy }: OperatorOptions): void {
  if (listOf(orderBy).length === 0) {
    throw new SashframeError("INVALID_WINDOW", `${operator} needs \`orderBy\`.`, {
      option: "orderBy",
    });
  }
}

export function windowRank(
  frame: DataFrame,
  options: WindowRankOptions,
): OperatorResult<WindowRankOptions> {
  checkOptions("windowRank", options, { ...COMMON, ...rulesFor(RANKS, FLAG), ntile: POSITIVE });
  requireOrder("windowRank", options);
  const added = Object.entries(RANKS)
    .filter(([option]) => options[option as keyof typeof RANKS])
    .map(([, name]): NewColumn => [name, callColumn(name)]);
  if (options.ntile !== undefined) {
    added.push(["ntile", callColumn("ntile", valued(options.ntile))]);
  }
  if (added.length === 0) {
    return windowRank(frame, { ...options, rank: true });
  }
  return apply(frame, options, windowOf(frame, options), added);
}

export function windowLagLead(
  frame: DataFrame,
  options: WindowLagLeadOptions,
): OperatorResult<WindowLagLeadOptions> {
  const offsets = {
    lagOffset: POSITIVE,
    leadOffset: POSITIVE,
    lagDefault: ANY_VALUE,
    leadDefault: ANY_VALUE,
  };
  checkOptions("windowLagLead", options, { ...COMMON, lag: NAMES, lead: NAMES, ...offsets });
  requireOrder("windowLagLead", options);
  const { lagOffset = 1, leadOffset = 1 } = options;
  const complete = { ...options, lagOffset, leadOffset };
  const added = (["lag", "lead"] as const).flatMap((name) => {
    const rest = [valued(complete[`${name}Offset`]), valued(complete[`${name}Default`] ?? null)];
    return listOf(options[name]).map(
      (column): NewColumn => [
        `${column}_${name}`,
        callColumn(name, named(columnIn(frame, column)), ...rest),
      ],
    );
  });
  if (added.length === 0) {
    throw optionError("lag", "Choose columns for `lag`, `lead` or both.");
  }
  return apply(frame, complete, windowOf(frame, options), added);
}

export function windowSmooth(
  frame: DataFrame,
  options: WindowSmoothOptions,
): OperatorResult<WindowSmoothOptions> {
  const { alpha, span, halfLife, adjust, ignoreNulls } = options ?? {};
  const decay = { alpha, span, halfLife, adjust, ignoreNulls };
  const functions = {
    ewmMean: ["ewm_mean", (column: Column) => ewmMean(column, decay)],
    ewmStddev: ["ewm_stddev", (column: Column) => ewmStddev(column, decay)],
    interpolate: ["interpolated", interpolate],
    fill: ["filled", fill],
  } as const;
  // The functions check their own settings.
  const rules = { ...rulesFor(functions, NAMES), ...rulesFor(decay, ANY_VALUE) };
  checkOptions("windowSmooth", options, { ...COMMON, ...rules });
  requireOrder("windowSmooth", options);
  const added = Object.entries(functions).flatMap(([option, [ending, call]]) =>
    listOf(options[option as keyof typeof functions]).map(
      (column): NewColumn => [`${column}_${ending}`, call(columnIn(frame, column))],
    ),
  );
  if (added.length === 0) {
    throw optionError(
      "ewmMean",
      "Choose columns for `ewmMean`, `ewmStddev`, `interpolate` or `fill`.",
    );
  }
  return apply(frame, options, windowOf(frame, options), added);
}
