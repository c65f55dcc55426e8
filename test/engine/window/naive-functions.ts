/** Each function by its textbook definition, keyed by the SQL that calls it on a random table. */
import { compare, compareRows } from "./naive-frames.ts";

const total = (values) => values.reduce((sum, value) => sum + Number(value), 0);
const product = (values) => values.reduce((result, value) => result * value, 1);
const mean = (values) => total(values) / values.length;
const sorted = (values) => values.toSorted(compare);
const unique = (values) =>
  sorted(values).filter((value, index, all) => index === 0 || compare(value, all[index - 1]) !== 0);
const present = (rows, column) => rows.map((row) => row[column]).filter((value) => value !== null);

function centralMoment(values, power) {
  const centre = mean(values);
  return mean(values.map((value) => (value - centre) ** power));
}

function sampleVariance(values) {
  const { length } = values;
  return length < 2 ? null : (centralMoment(values, 2) * length) / (length - 1);
}

function standardMoment(values, power, less = 0) {
  const variance = centralMoment(values, 2);
  return variance === 0 ? null : centralMoment(values, power) / variance ** (power / 2) - less;
}

function percentile(values, fraction) {
  const place = fraction * (values.length - 1);
  const [lower, upper] = [Math.floor(place), Math.ceil(place)].map((at) => sorted(values)[at]);
  return lower === upper ? lower : (1 - (place % 1)) * lower + (place % 1) * upper;
}

const discrete = (values, fraction) =>
  sorted(values).find((_, index) => (index + 1) / values.length >= fraction);

function deviation(values) {
  const median = percentile(values, 0.5);
  if (!Number.isFinite(median)) {
    return Number.NaN;
  }
  return percentile(
    values.map((value) => Math.abs(value - median)),
    0.5,
  );
}

const fitting = (sum) => (BigInt.asIntN(64, sum) === sum ? sum : null);

function mode(values) {
  const frequency = (value) => values.filter((other) => compare(value, other) === 0).length;
  return sorted(values).reduce((best, value) =>
    frequency(value) > frequency(best) ? value : best,
  );
}

/** Functions of the values that are not NULL, with the columns to try; NULL for no values. */
const OF_VALUES = [
  ["sum(#)", "k x d", total],
  ["sum(cast(# AS bigint))", "k", total],
  ["sum(DISTINCT #)", "k x d", (values) => total(unique(values))],
  ["avg(#)", "k x", mean],
  ["avg(#)", "d", (values) => Number(mean(values).toFixed(6))],
  ["avg(DISTINCT #)", "x", (values) => mean(unique(values))],
  ["product(#)", "k x d", product],
  ["product(DISTINCT #)", "y", (values) => product(unique(values))],
  ["min(#)", "k x y d s day at big flag", (values) => sorted(values)[0]],
  ["max(#)", "k x y d s day at big flag", (values) => sorted(values).at(-1)],
  ["bool_and(#)", "flag", (values) => values.every(Boolean)],
  ["bool_or(#)", "flag", (values) => values.some(Boolean)],
  ["bit_and(#)", "k big", (values) => values.reduce((bits, value) => bits & value)],
  ["bit_or(#)", "k big", (values) => values.reduce((bits, value) => bits | value)],
  ["bit_xor(#)", "k big", (values) => values.reduce((bits, value) => bits ^ value)],
  ["bit_xor(DISTINCT #)", "k", (values) => unique(values).reduce((bits, value) => bits ^ value)],
  ["var_pop(#)", "k x", (values) => centralMoment(values, 2)],
  ["var_samp(#)", "x y", sampleVariance],
  ["var_samp(DISTINCT #)", "y", (values) => sampleVariance(unique(values))],
  ["stddev_pop(#)", "d", (values) => centralMoment(values, 2) ** 0.5],
  ["stddev_samp(#)", "y", (values) => (values.length < 2 ? null : sampleVariance(values) ** 0.5)],
  ["skewness(#)", "y", (values) => standardMoment(values, 3)],
  ["kurtosis(#)", "y", (values) => standardMoment(values, 4, 3)],
  ["median(#)", "k x d", (values) => percentile(values, 0.5)],
  ["median(DISTINCT #)", "y", (values) => percentile(unique(values), 0.5)],
  [
    "percentile(#, array(0, 0.3, 1))",
    "y",
    (values) => [0, 0.3, 1].map((at) => percentile(values, at)),
  ],
  ["percentile_disc(#, 0.25)", "k", (values) => discrete(values, 0.25)],
  ["percentile_approx(#, 0.75)", "x day", (values) => discrete(values, 0.75)],
  ["mad(#)", "k x d", deviation],
  ["try_sum(#)", "k d", total],
  ["try_sum(#)", "big", (values) => fitting(values.reduce((sum, value) => sum + value))],
  ["try_avg(#)", "y", mean],
  ["mode(#)", "k x s", mode],
  ["first(#) IGNORE NULLS", "s", (values) => values[0]],
  ["last(#, true)", "x", (values) => values.at(-1)],
  ["string_agg(#, '-')", "s", (values) => values.join("-")],
  ["string_agg(DISTINCT #)", "s", (values) => unique(values).join("")],
];

const paired = (rows) => rows.filter((row) => row.k !== null && row.y !== null);

function covariance(rows, lost, [left, right] = ["k", "y"]) {
  const pairs = paired(rows);
  const [leftMean, rightMean] = [left, right].map((column) => mean(present(pairs, column)));
  const products = pairs.map((row) => (row[left] - leftMean) * (row[right] - rightMean));
  return pairs.length <= lost ? null : total(products) / (pairs.length - lost);
}

function correlation(rows) {
  const spread = covariance(rows, 1, ["k", "k"]) * covariance(rows, 1, ["y", "y"]);
  return spread ? covariance(rows, 1) / spread ** 0.5 : null;
}

function slope(rows) {
  const spread = covariance(rows, 0, ["k", "k"]);
  return spread ? covariance(rows, 0) / spread : null;
}

function extremeBy(rows, column, key, sign) {
  const keyed = rows.filter((row) => row[key] !== null);
  return keyed.toSorted((left, right) => sign * compare(left[key], right[key])).at(-1)?.[column];
}

function leading(rows, sign, count) {
  const keyed = rows
    .filter(({ x }) => x !== null)
    .toSorted((left, right) => sign * compare(left.x, right.x));
  return keyed.length === 0
    ? null
    : keyed
        .toReversed()
        .slice(0, count)
        .map(({ s }) => s);
}

function ofPairs(compute) {
  return (rows) => (paired(rows).length === 0 ? null : compute(paired(rows)));
}

function weightedMean(terms) {
  const weight = total(terms.map(([, each]) => each));
  return weight === 0 ? null : total(terms.map(([value, each]) => value * each)) / weight;
}

function meanOverTime(rows, time) {
  const timed = rows
    .filter((row) => row.y !== null && row[time] !== null)
    .toSorted((left, right) => left[time] - right[time]);
  return weightedMean(
    timed.slice(1).map((next, index) => [timed[index].y, next[time] - timed[index][time]]),
  );
}

function repeatedPercentile(rows) {
  const values = paired(rows).flatMap(({ y, k }) => Array(Math.abs(k)).fill(y));
  return values.length === 0 ? null : percentile(values, 0.4);
}

/** The order that the functions with one of their own are tried with. */
const OWN = "ORDER BY k DESC, y";
const ownKeys = [
  { column: "k", descending: true, nullsFirst: false },
  { column: "y", descending: false, nullsFirst: true },
];
const byOwnKeys = (left, right) => compareRows(ownKeys, left, right);
const inOwnOrder = (rows) => rows.toSorted(byOwnKeys);

const flagged = (rows) => rows.filter((row) => row.flag);

const OF_ROWS = {
  "count(*)": (rows) => rows.length,
  "count(x)": (rows) => present(rows, "x").length,
  "count(DISTINCT x)": (rows) => unique(present(rows, "x")).length,
  "approx_count_distinct(s)": (rows) => unique(present(rows, "s")).length,
  "count(DISTINCT k, s)": (rows) =>
    new Set(rows.filter(({ k, s }) => k !== null && s !== null).map(({ k, s }) => `${k} ${s}`))
      .size,
  "count_if(flag)": (rows) => flagged(rows).length,
  "count(*) FILTER (WHERE flag)": (rows) => flagged(rows).length,
  "max(y) FILTER (WHERE flag)": (rows) => sorted(present(flagged(rows), "y")).at(-1),
  "mode(k) FILTER (WHERE flag)": (rows) =>
    present(flagged(rows), "k").length === 0 ? null : mode(present(flagged(rows), "k")),
  "first(s) FILTER (WHERE flag)": (rows) => flagged(rows)[0]?.s,
  "covar_pop(k, y)": (rows) => covariance(rows, 0),
  "corr(k, y)": correlation,
  "covar_samp(k, y)": (rows) => covariance(rows, 1),
  "regr_slope(y, k)": slope,
  "regr_intercept(y, k)": (rows) => {
    const [y, k] = ["y", "k"].map((column) => mean(present(paired(rows), column)));
    return slope(rows) === null ? null : y - slope(rows) * k;
  },
  "regr_r2(y, k)": (rows) => (slope(rows) === null ? null : (correlation(rows) ?? 1) ** 2),
  "regr_count(y, k)": (rows) => paired(rows).length,
  "regr_avgx(y, k)": ofPairs((rows) => mean(present(rows, "k"))),
  "regr_avgy(y, k)": ofPairs((rows) => mean(present(rows, "y"))),
  "regr_sxx(y, k)": ofPairs((rows) => rows.length * covariance(rows, 0, ["k", "k"])),
  "regr_syy(y, k)": ofPairs((rows) => rows.length * covariance(rows, 0, ["y", "y"])),
  "regr_sxy(y, k)": ofPairs((rows) => rows.length * covariance(rows, 0)),
  "weighted_avg(y, k)": (rows) => weightedMean(paired(rows).map(({ y, k }) => [y, k])),
  "time_weighted_avg(y, at)": (rows) => meanOverTime(rows, "at"),
  "time_weighted_avg(y, id)": (rows) => meanOverTime(rows, "id"),
  "percentile(y, 0.4, abs(k))": repeatedPercentile,
  "max_by(s, x, 3)": (rows) => leading(rows, 1, 3),
  "min_by(s, x, 2)": (rows) => leading(rows, -1, 2),
  [`first(id ${OWN})`]: (rows) => inOwnOrder(rows)[0]?.id,
  [`last(s ${OWN}) IGNORE NULLS`]: (rows) => present(inOwnOrder(rows), "s").at(-1),
  [`sum(k ${OWN})`]: (rows) => (present(rows, "k").length === 0 ? null : total(present(rows, "k"))),
  "min_by(s, x)": (rows) => extremeBy(rows, "s", "x", -1),
  "max_by(id, s)": (rows) => extremeBy(rows, "id", "s", 1),
  "first(d)": (rows) => rows[0]?.d,
  "any_value(k)": (rows) => rows[0]?.k,
  "last(s)": (rows) => rows.at(-1)?.s,
  "collect_list(id)": (rows) => present(rows, "id"),
  "collect_list(s)": (rows) => present(rows, "s"),
  "collect_set(x)": (rows) => unique(present(rows, "x")),
};

/** Functions of the rows of a frame or a group. Undefined stands for NULL. */
export const aggregates = {
  ...OF_ROWS,
  ...Object.fromEntries(
    OF_VALUES.flatMap(([call, columns, compute]) =>
      columns
        .split(" ")
        .map((column) => [
          call.replace("#", column),
          (rows) => (present(rows, column).length === 0 ? null : compute(present(rows, column))),
        ]),
    ),
  ),
};

const rowsOf = (members) => members.map(({ row }) => row);
const rank = ({ own, partition }) => partition.findIndex(({ group }) => group === own.group) + 1;

function tile({ own, partition }, buckets) {
  return partition.map((_, place) => (place % buckets) + 1).toSorted(compare)[own.place];
}

/** Functions without a frame, given what `naiveWindows` finds for a row. */
export const windowFunctions = {
  "row_number()": ({ own }) => own.place + 1,
  "rank()": rank,
  "dense_rank()": ({ own }) => own.group + 1,
  "percent_rank()": (window) => (rank(window) - 1) / Math.max(window.partition.length - 1, 1),
  "cume_dist()": ({ own, partition }) =>
    partition.filter(({ group }) => group <= own.group).length / partition.length,
  "ntile(3)": (window) => tile(window, 3),
  "ntile(40)": (window) => tile(window, 40),
  "lag(x)": ({ own, partition }) => partition[own.place - 1]?.row.x,
  "lag(s, -1)": ({ own, partition }) => partition[own.place + 1]?.row.s,
  "lead(d, 0)": ({ own }) => own.row.d,
  "lead(k, 2, id)": ({ own, partition }) =>
    own.place + 2 < partition.length ? partition[own.place + 2].row.k : own.row.id,
  "lag(s, 2, 'none') IGNORE NULLS": ({ own, partition }) =>
    present(rowsOf(partition.slice(0, own.place)), "s").at(-2) ?? "none",
  "lag(id, k, -1)": ({ own, partition }) =>
    own.row.k === null ? null : (partition[own.place - own.row.k]?.row.id ?? -1),
  "lead(x) IGNORE NULLS": ({ own, partition }) =>
    present(rowsOf(partition.slice(own.place + 1)), "x")[0],
};

const countOf = (rows, test) => rows.filter(test).length;
const ranked = ({ own, frame }) => countOf(frame, (row) => byOwnKeys(row, own.row) < 0);

/** The frame's rows before and after the row in their own order, in which the window's breaks ties. */
function aroundOwn({ own, partition, frame }) {
  const all = inOwnOrder(rowsOf(partition));
  const place = all.indexOf(own.row);
  return [all.slice(0, place), all.slice(place + 1)].map((rows) =>
    rows.filter((row) => frame.includes(row)),
  );
}

function tileInFrame(window, buckets) {
  const tiles = window.frame.map((_, place) => (place % buckets) + 1).toSorted(compare);
  return tiles[aroundOwn(window)[0].length] ?? tiles.at(-1);
}

/** Functions that use the frame, but work only with OVER. */
export const frameFunctions = {
  [`rank(${OWN})`]: (window) => ranked(window) + 1,
  [`row_number(${OWN})`]: (window) => aroundOwn(window)[0].length + 1,
  [`percent_rank(${OWN})`]: (window) =>
    window.frame.length > 1 ? ranked(window) / (window.frame.length - 1) : 0,
  [`cume_dist(${OWN})`]: ({ own, frame }) =>
    countOf(frame, (row) => byOwnKeys(row, own.row) <= 0) / Math.max(frame.length, 1),
  [`ntile(3 ${OWN})`]: (window) => tileInFrame(window, 3),
  [`lag(id, 2, -1 ${OWN})`]: (window) => aroundOwn(window)[0].at(-2)?.id ?? -1,
  [`lead(s ${OWN})`]: (window) => aroundOwn(window)[1][0]?.s,
  [`nth_value(id, k ${OWN})`]: ({ own, frame }) => inOwnOrder(frame)[own.row.k - 1]?.id,
  "nth_value(id, k)": ({ own, frame }) => frame[own.row.k - 1]?.id,
  "nth_value(s, 3)": ({ frame }) => frame[2]?.s,
  "nth_value(k, 2) IGNORE NULLS": ({ frame }) => present(frame, "k")[1],
};
