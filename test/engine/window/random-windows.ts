/** Small tables full of ties, NULLs and awkward values, and windows of every kind over them. */
import { inspect } from "node:util";
import fc from "fast-check";
import { expect } from "vitest";
import { session } from "../../support/session.ts";

const LARGEST = 2n ** 63n - 1n;

export const SCHEMA =
  "id int, g int, k int, x double precision, y double precision, d decimal(10,2), s text, " +
  "day date, at timestamp, big bigint, flag boolean";

const quarters = fc.integer({ min: -8, max: 8 }).map((count) => count / 4);

/** Near the ends of months, where adding a month keeps neither days apart nor times in order. */
const days = fc.constantFrom(
  ...["2023-02-28", "2024-01-29", "2024-01-30", "2024-01-31", "2024-02-28", "2024-02-29"],
  ...["2024-03-01", "2024-03-29", "2024-03-30", "2024-03-31", "2024-04-30"],
);

const COLUMNS = {
  g: fc.integer({ min: 0, max: 2 }),
  k: fc.integer({ min: -3, max: 5 }),
  x: fc.oneof(
    { arbitrary: quarters, weight: 7 },
    { arbitrary: fc.constantFrom(Number.NaN, Infinity, -Infinity), weight: 1 },
  ),
  y: quarters,
  d: quarters,
  s: fc.constantFrom("", "a", "ab", "b", "c"),
  day: days,
  at: fc
    .tuple(days, fc.constantFrom("01", "12", "23"))
    .map(([day, hour]) => new Date(`${day}T${hour}:00:00Z`)),
  big: fc.constantFrom(-LARGEST - 1n, -LARGEST + 1n, -2n, 0n, 1n, LARGEST - 2n, LARGEST),
  flag: fc.boolean(),
};

function rowsWith(cell) {
  const columns = Object.entries(COLUMNS).map(([name, values]) => [name, cell(values)]);
  return fc.array(fc.record(Object.fromEntries(columns)), { maxLength: 28, size: "max" });
}

/** Some have no NULL at all, since such columns take another path. */
export const tables = fc
  .oneof(
    rowsWith((values) => values),
    rowsWith((values) => fc.option(values, { freq: 4 })),
  )
  .map((rows) => rows.map((row, id) => ({ id, ...row })));

export function register(rows) {
  const schema = SCHEMA.replaceAll(" precision", "").replace("text", "string");
  session.createDataFrame(rows, schema).createOrReplaceTempView("sample");
}

const interval = (months, days, hours = 0) => ({ months, days, hours });

/** RANGE offsets for each key, from the least up. */
const AMOUNTS = {
  k: [0, 1, 2, 5],
  x: [0, 0.25, 1, 2.5],
  d: [0, 0.25, 0.6, 2],
  big: [0, 1, 3, LARGEST - 1n],
  day: [interval(0, 1), interval(0, 29), interval(1, 0), interval(12, 0)],
  at: [interval(0, 0, 11), interval(0, 30), interval(1, 0), interval(1, 1, 1)],
};

/** Any legal pair, the earlier bound first. */
function boundsAmong(amounts) {
  const bounds = [
    ...["unbounded", ...amounts.toReversed()].map((amount) => ({ direction: "preceding", amount })),
    { direction: "current", amount: 0 },
    ...[...amounts, "unbounded"].map((amount) => ({ direction: "following", amount })),
  ];
  const pairs = bounds.flatMap((start, index) =>
    bounds.slice(index).map((end) => ({ start, end })),
  );
  return fc.constantFrom(...pairs.slice(1, -1));
}

export function keyOn(...columns) {
  const column = fc.constantFrom(...columns);
  return fc.record({ column, descending: fc.boolean(), nullsFirst: fc.boolean() });
}

function windowOf(unit, orderBy, amounts) {
  const rest = fc.record({
    partitionBy: fc.constantFrom([], [], ["g"], ["flag", "s"], ["x"]),
    exclude: fc.constantFrom("no others", "no others", "no others", "current row", "group", "ties"),
    orderBy,
  });
  return fc
    .tuple(rest, boundsAmong(amounts))
    .map(([window, bounds]) => ({ unit, ...window, ...bounds }));
}

const keys = (minLength) =>
  fc.array(keyOn("id", "k", "x", "s", "d", "day", "flag"), { minLength, maxLength: 2 });

export const windowsByUnit = {
  ROWS: windowOf("rows", keys(0), [0, 1, 2, 4, 50]),
  GROUPS: windowOf("groups", keys(1), [0, 1, 2, 50]),
  "RANGE without offsets": windowOf("range", keys(0), []),
  "RANGE with offsets": fc.oneof(
    ...Object.entries(AMOUNTS).map(([column, amounts]) =>
      windowOf("range", fc.tuple(keyOn(column)), amounts),
    ),
  ),
};

/** Offsets that jump from row to row, and are sometimes negative. */
function varying(factor, modulus, less, inUnit = (sql) => sql, amountOf = (count) => count) {
  return {
    sql: inUnit(`(id * ${factor} % ${modulus} - ${less})`),
    of: ({ id }) => amountOf(((id * factor) % modulus) - less),
  };
}

function varyingWindows(unit, orderBy, amounts) {
  const bound = fc.record({
    direction: fc.constantFrom("preceding", "following"),
    amount: fc.constantFrom(...amounts),
  });
  const other = (direction) =>
    fc.oneof(
      bound,
      fc.constantFrom({ direction: "current", amount: 0 }, { direction, amount: "unbounded" }),
    );
  const bounds = fc.oneof(
    fc.record({ start: bound, end: other("following") }),
    fc.record({ start: other("preceding"), end: bound }),
  );
  return fc
    .tuple(windowOf(unit, orderBy, []), bounds)
    .map(([window, ends]) => ({ ...window, ...ends }));
}

const COUNTS = [varying(7, 5, 1), varying(11, 29, 3), varying(1, 2, 0)];
const HOURS = [
  varying(
    97,
    800,
    30,
    (sql) => `${sql} * INTERVAL 1 HOUR`,
    (hours) => interval(0, 0, hours),
  ),
];
const MONTHS = [
  varying(
    5,
    3,
    1,
    (sql) => `${sql} * INTERVAL 1 MONTH`,
    (months) => interval(months, 0),
  ),
];
const DAYS = [varying(13, 40, 2, undefined, (days) => interval(0, days))];

function withOpenEnds(windows) {
  const open = (bound, isOpen) => ({ ...bound, isOpen: isOpen && bound.amount !== "unbounded" });
  return fc.tuple(windows, fc.boolean(), fc.boolean()).map(([window, start, end]) => ({
    ...window,
    start: open(window.start, start),
    end: open(window.end, end),
  }));
}

const varyingRanges = fc.oneof(
  varyingWindows("range", fc.tuple(keyOn("k", "x", "d")), COUNTS),
  varyingWindows("range", fc.tuple(keyOn("at")), [...HOURS, ...MONTHS]),
  varyingWindows("range", fc.tuple(keyOn("day")), [...DAYS, ...MONTHS]),
);

/** The frames that PostgreSQL lacks. */
export const furtherWindows = {
  "ROWS from a column": varyingWindows("rows", keys(0), COUNTS),
  "GROUPS from a column": varyingWindows("groups", keys(1), COUNTS),
  "RANGE from a column": withOpenEnds(varyingRanges),
  "open RANGE": withOpenEnds(windowsByUnit["RANGE with offsets"]),
};

function boundSql(bound) {
  return `${placeSql(bound)}${bound.isOpen ? " EXCLUSIVE" : ""}`;
}

function placeSql({ direction, amount }) {
  if (direction === "current") {
    return "CURRENT ROW";
  }
  if (amount.sql || typeof amount !== "object") {
    return `${amount.sql ?? amount} ${direction}`;
  }
  const parts = Object.entries(amount).filter(([, count]) => count !== 0);
  return `INTERVAL '${parts.map(([unit, count]) => `${count} ${unit}`).join(" ")}' ${direction}`;
}

export function specSql({ partitionBy, orderBy }) {
  const keySql = ({ column, descending, nullsFirst }) =>
    `${column} ${descending ? "DESC" : "ASC"} NULLS ${nullsFirst ? "FIRST" : "LAST"}`;
  const partition = partitionBy.length > 0 ? `PARTITION BY ${partitionBy.join(", ")}` : "";
  return orderBy.length > 0 ? `${partition} ORDER BY ${orderBy.map(keySql).join(", ")}` : partition;
}

export function windowSql(window) {
  const { unit, start, end, exclude } = window;
  return `${specSql(window)} ${unit} BETWEEN ${boundSql(start)} AND ${boundSql(end)} EXCLUDE ${exclude}`;
}

function agrees(actual, expected) {
  if (Array.isArray(expected)) {
    const agreesAt = (value, index) => agrees(actual[index], value);
    return actual?.length === expected.length && expected.every(agreesAt);
  }
  if (typeof actual === "number" && Number.isFinite(expected)) {
    return Math.abs(actual - expected) <= 1e-9 * Math.max(1, Math.abs(expected));
  }
  if (typeof expected === "bigint") {
    return String(actual) === String(expected);
  }
  return Object.is(actual?.valueOf() ?? null, expected?.valueOf() ?? null);
}

/** Compares a column. Floats may differ by rounding, and a bigint may come as a number. */
export function expectAgreement(actual, expected, label) {
  if (!agrees(actual, expected)) {
    expect.fail(`${label} gave ${inspect(actual)} instead of ${inspect(expected)}`);
  }
}

/** The values of each expression, as a list of columns. */
export async function columnsOf(expressions, rest = "FROM sample") {
  const items = expressions.map((expression, index) => `${expression} AS c${index}`);
  const rows = await session.sql(`SELECT ${items.join(", ")} ${rest}`).collect();
  return expressions.map((_, index) => rows.map((row) => row[`c${index}`]));
}
