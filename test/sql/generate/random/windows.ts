/** Random window functions over the table `t`, each with a result that no order among ties can change. */
import type { Dice } from "./dice.ts";
import { LEAVES } from "./expressions.ts";

const ARGUMENTS = {
  ...LEAVES,
  summed: ["k", "y", "b", "x", "z", "f", "m", "n", "(ts - d)"],
  plain: ["k", "z", "m", "y"],
  ordered: ["k", "b", "x", "f", "m", "s", "d", "ts", "p", "array(g, k)"],
  bits: ["k", "y", "b"],
  nulls: ["", " IGNORE NULLS"],
  shift: ["0", "1", "2", "5"],
};

/** These ignore the order of their frame's rows, and take DISTINCT. */
const OF_VALUES = [
  ...["count(<ordered>)", "sum(<summed>)", "avg(<summed>)", "min(<ordered>)", "max(<ordered>)"],
  ...["count(<ordered>)", "sum(<plain>)", "avg(<plain>)", "count(g, k)"],
  ...[
    "var_samp(<plain>)",
    "var_pop(<plain>)",
    "stddev(<plain>)",
    "stddev_pop(x)",
    "product(x)",
    "covar_samp(k, z)",
  ],
  ...[
    "skewness(z)",
    "kurtosis(k)",
    "bool_and(p)",
    "bool_or(k > 2)",
    "bit_and(<bits>)",
    "bit_or(<bits>)",
  ],
  ...["bit_xor(<bits>)", "percentile(<plain>, 0.3)", "median(<plain>)"],
];

const OF_ROWS = [
  "count(*)",
  "count_if(p)",
  "mode(k, true)",
  "min_by(s, id)",
  "max_by(x, id)",
  "covar_pop(z, m)",
  "corr(k, y)",
  "regr_slope(z, k)",
];

const IN_ORDER = [
  ...["first(<ordered>)", "last_value(<ordered>)", "first_value(<ordered>)", "last(<ordered>)"],
  ...["nth_value(<ordered>, 2)", "collect_list(<ordered>)", "string_agg(s, '/')"],
];

const RANKS = ["rank()", "dense_rank()", "percent_rank()", "cume_dist()"];

const COUNTING = [
  ...[
    "row_number()",
    "ntile(3)",
    "ntile(50)",
    "lag(<ordered>)<nulls>",
    "lead(<ordered>, <shift>)<nulls>",
  ],
  ...["lag(k, <shift>, -1)", "lead(z, 2, x)", "lag(s, -1, 'none')"],
];

/** The keys that RANGE can measure on, with offsets in ascending order. */
const MEASURES: Record<string, readonly (readonly string[])[]> = {
  k: [["1", "2", "5"]],
  y: [["1", "4", "20"]],
  b: [["1", "12", "4000000000"]],
  x: [["0.5D", "1D", "3.5D"]],
  f: [["0.25D", "1.5D", "14D"]],
  m: [["0.25", "1.25", "3.00"]],
  d: [
    ["1", "29", "31"],
    ["INTERVAL 1 DAY", "INTERVAL 30 DAYS"],
    ["INTERVAL 1 MONTH", "INTERVAL 2 MONTHS"],
  ],
  ts: [
    ["INTERVAL 90 MINUTES", "INTERVAL 1440 MINUTES"],
    ["INTERVAL 1 MONTH", "INTERVAL 3 MONTHS"],
  ],
};

function bounds(dice: Dice, offsets: readonly string[]): string {
  const all = [
    "UNBOUNDED PRECEDING",
    ...offsets.toReversed().map((offset) => `${offset} PRECEDING`),
    "CURRENT ROW",
    ...offsets.map((offset) => `${offset} FOLLOWING`),
    "UNBOUNDED FOLLOWING",
  ];
  const [first, second] = [dice.below(all.length - 1), 1 + dice.below(all.length - 1)];
  return `BETWEEN ${all[Math.min(first, second)]} AND ${all[Math.max(first, second)]}`;
}

function sortKey(dice: Dice, key: string): string {
  return `${key}${dice.pick(["", "", " DESC"])}${dice.pick(["", "", " NULLS FIRST", " NULLS LAST"])}`;
}

/** ORDER BY and a frame, and whether they leave no ties. */
function orderAndFrame(dice: Dice, units: readonly string[], needsUnique: boolean): string {
  const unit = dice.pick(units);
  const keys = [dice.expand("<ordered>", ARGUMENTS), ...(dice.oneIn(3) ? ["g"] : [])];
  if (unit === "RANGE" && !needsUnique && !dice.oneIn(4)) {
    const key = dice.pick(Object.keys(MEASURES));
    return `ORDER BY ${sortKey(dice, key)} RANGE ${bounds(dice, dice.pick(MEASURES[key]))}`;
  }
  const all = needsUnique || unit === "ROWS" ? [...keys, "id"] : keys;
  const frame = unit && ` ${unit} ${bounds(dice, unit === "RANGE" ? [] : ["1", "2", "6"])}`;
  return `ORDER BY ${all.map((key) => sortKey(dice, key)).join(", ")}${frame}`;
}

/** `extended` adds what Spark lacks: GROUPS, EXCLUDE, FILTER, DISTINCT and a moving median. */
export function randomWindowCall(dice: Dice, extended: boolean): string {
  const family = dice.pick([
    OF_VALUES,
    OF_VALUES,
    OF_VALUES,
    OF_ROWS,
    IN_ORDER,
    ...(extended ? [] : [RANKS, COUNTING]),
  ]);
  const partition = dice.pick([
    "",
    "PARTITION BY g ",
    "PARTITION BY g ",
    "PARTITION BY p, k % 2 ",
    "PARTITION BY x ",
  ]);
  let call = dice.expand(dice.pick(family), ARGUMENTS);
  if (family === RANKS || family === COUNTING) {
    return `${call} OVER (${partition}${orderAndFrame(dice, [""], family === COUNTING)})`;
  }
  const units = extended ? ["ROWS", "RANGE", "GROUPS"] : ["", "ROWS", "ROWS", "RANGE", "RANGE"];
  const isUnordered =
    (family !== IN_ORDER && dice.oneIn(10)) || (!extended && call.startsWith("median"));
  let window = isUnordered ? "" : orderAndFrame(dice, units, family === IN_ORDER);
  if (extended && family === OF_VALUES && dice.oneIn(3)) {
    call = call.replace("(", "(DISTINCT ");
  }
  if (extended && !call.startsWith("nth_value") && dice.oneIn(3)) {
    call += ` FILTER (WHERE ${dice.expand("<truth>", ARGUMENTS)})`;
  }
  if (/^(first|last|nth)/.test(call)) {
    call += dice.expand("<nulls>", ARGUMENTS);
  }
  if (extended && !isUnordered && dice.oneIn(2)) {
    window += ` EXCLUDE ${dice.pick(["CURRENT ROW", "CURRENT ROW", "GROUP", "TIES"])}`;
  }
  return `${call} OVER (${partition}${window})`;
}

export function randomAggregate(dice: Dice): string {
  const call = dice.expand(dice.pick([...OF_VALUES, ...OF_ROWS]), ARGUMENTS);
  const distinct = /^(count|sum|avg)\([^*]/.test(call) && dice.oneIn(4);
  const filter = dice.oneIn(4) ? ` FILTER (WHERE ${dice.expand("<truth>", ARGUMENTS)})` : "";
  return `${distinct ? call.replace("(", "(DISTINCT ") : call}${filter}`;
}
