/** The functions of a series by their definitions, with every weight written out. */

const total = (values) => values.reduce((sum, value) => sum + value, 0);
const rowsUpTo = ({ own, partition }) => partition.slice(0, own.place + 1).map(({ row }) => row);
const keyOf = (row, { orderBy }) => {
  const key = row[orderBy[0].column];
  return typeof key === "string" ? Date.parse(key) : (key?.valueOf() ?? null);
};

/** Each value of `y` so far, with its share of the weight. `kept` is what a weight keeps from row to row. */
function weighted(rows, kept, { alpha, adjust = true, ignoreNulls = false }) {
  let terms = [];
  rows.forEach((row, index) => {
    const factor = index === 0 || (row.y === null && ignoreNulls) ? 1 : kept(rows[index - 1], row);
    terms = terms.map(({ value, weight }) => ({ value, weight: weight * factor }));
    if (row.y !== null) {
      const old = total(terms.map(({ weight }) => weight));
      const own = adjust || terms.length === 0 ? 1 : (alpha ?? 1 - old);
      const scale = adjust ? 1 : old + own;
      terms = [...terms, { value: row.y, weight: own }].map(({ value, weight }) => ({
        value,
        weight: weight / scale,
      }));
    }
  });
  const whole = total(terms.map(({ weight }) => weight));
  return terms.map(({ value, weight }) => ({ value, share: weight / whole }));
}

function meanOf(terms) {
  return terms.length === 0 ? null : total(terms.map(({ value, share }) => value * share));
}

/** As a mean over all pairs, which has the correction for bias built in. */
function varianceOf(terms) {
  const pairs = terms.flatMap((left, index) => terms.slice(0, index).map((right) => [left, right]));
  const weight = total(pairs.map(([left, right]) => left.share * right.share));
  const squares = pairs.map(
    ([left, right]) => left.share * right.share * (left.value - right.value) ** 2,
  );
  return weight > 0 ? total(squares) / weight / 2 : null;
}

const STATISTICS = {
  ewm_mean: meanOf,
  ewm_var: varianceOf,
  ewm_stddev: (terms) => varianceOf(terms) && varianceOf(terms) ** 0.5,
};

const VARIANTS = {
  "": {},
  ", adjust => false": { adjust: false },
  ", ignore_nulls => true": { ignoreNulls: true },
  ", ignore_nulls => true, adjust => false": { adjust: false, ignoreNulls: true },
};

function decaying(rate, termsOf) {
  const calls = Object.entries(STATISTICS).flatMap(([name, compute]) =>
    Object.entries(VARIANTS).map(([more, options]) => [
      `${name}(y, ${rate}${more})`,
      (row) => compute(termsOf(row, options)),
    ]),
  );
  return Object.fromEntries(calls);
}

const byRows = (alpha) => (row, options) =>
  weighted(rowsUpTo(row), () => 1 - alpha, { ...options, alpha });

function counterStep(row) {
  const { y } = row.own.row;
  const last = rowsUpTo(row)
    .slice(0, -1)
    .findLast((each) => each.y !== null);
  const isReset = !last || Math.abs(y) < Math.abs(last.y);
  return y === null || isReset ? null : Math.abs(y) - Math.abs(last.y);
}

/** Under any order. */
export const seriesByRows = {
  ...decaying("alpha => 0.3", byRows(0.3)),
  ...decaying("span => 7", byRows(0.25)),
  ...decaying("half_life => 2.5", byRows(1 - 0.5 ** 0.4)),
  "ewm_mean(y, alpha => 1)": (row) => rowsUpTo(row).findLast(({ y }) => y !== null)?.y,
  "counter_diff(abs(y))": counterStep,
  "counter_diff(abs(CAST(y AS decimal(5, 2))))": counterStep,
};

const HALF_LIFE = 20 * 86_400_000;

/** Under one key that is a date or a timestamp. */
export const seriesByTime = decaying("half_life => INTERVAL 20 DAYS", (row, options) => {
  const timeOf = (each) => keyOf(each, row.window);
  const kept = (earlier, later) => 0.5 ** (Math.abs(timeOf(later) - timeOf(earlier)) / HALF_LIFE);
  const timed = rowsUpTo(row).filter((each) => timeOf(each) !== null);
  return timeOf(row.own.row) === null ? [] : weighted(timed, kept, options);
});

function onLine({ own, partition, window }, extrapolates) {
  const at = keyOf(own.row, window);
  const points = partition
    .map(({ row, place }) => ({ place, key: keyOf(row, window), value: row.y }))
    .filter(({ key, value }) => value !== null && Number.isFinite(key));
  if (own.row.y !== null || !Number.isFinite(at)) {
    return own.row.y;
  }
  const before = points.filter(({ place }) => place < own.place).toReversed();
  const after = points.filter(({ place }) => place > own.place);
  const isInside = before.length > 0 && after.length > 0;
  const [near, far = near] = isInside
    ? [before[0], after[0]]
    : extrapolates
      ? [...before, ...after]
      : [];
  if (!near || near.key === far.key) {
    return near?.value;
  }
  return near.value + ((far.value - near.value) * (at - near.key)) / (far.key - near.key);
}

/** Under one key that can be measured on. */
export const seriesByKey = {
  "interpolate(y)": (row) => onLine(row, false),
  "fill(y)": (row) => onLine(row, true),
};
