import { describe, expect, test } from "vitest";
import { col, lit } from "../../src/api/functions/basics.ts";
import * as functions from "../../src/api/functions/scalar/index.ts";
import { session } from "../support/session.ts";

const { aggregate, timestampSeconds, transform, window } = functions;

const byName = new Map(Object.entries(functions));

const table = session.createDataFrame([
  {
    x: 2.5,
    n: 3,
    ratio: 0.5,
    done: true,
    name: "Ada Lovelace",
    text: "03/15/24",
    day: "2024-03-15",
    time: new Date("2024-03-15T10:20:30Z"),
    list: [3, 2, null, 3],
    pairs: [
      [1, 2],
      [3, 4],
    ],
    stock: new Map([["tea", 4]]),
  },
]);

/** Each function's arguments, and the same call in SQL. */
const CALLS = {
  coalesce: [["x", lit(0)], "coalesce(x, 0)"],
  nvl: [["x", 0], "nvl(x, 0)"],
  ifnull: [["x", 0], "ifnull(x, 0)"],
  nvl2: [["x", 1, 0], "nvl2(x, 1, 0)"],
  nullif: [["x", 2.5], "nullif(x, 2.5D)"],
  nanvl: [["x", 0], "nanvl(x, 0)"],
  isnull: [["x"], "isnull(x)"],
  isnotnull: [["x"], "isnotnull(x)"],
  isnan: [["x"], "isnan(x)"],
  not: [["done"], "not(done)"],
  greatest: [["x", 3], "greatest(x, 3)"],
  least: [["x", 3], "least(x, 3)"],
  typeOf: [["x"], "typeof(x)"],
  abs: [["x"], "abs(x)"],
  sign: [["x"], "sign(x)"],
  signum: [["x"], "signum(x)"],
  negative: [["x"], "negative(x)"],
  round: [["x", 0], "round(x, 0)"],
  bround: [["x"], "bround(x)"],
  floor: [["x"], "floor(x)"],
  ceil: [["x"], "ceil(x)"],
  ceiling: [["x"], "ceiling(x)"],
  pmod: [["x", 2], "pmod(x, 2)"],
  widthBucket: [["x", 0, 10, 5], "width_bucket(x, 0, 10, 5)"],
  tryAdd: [["x", 1], "try_add(x, 1)"],
  trySubtract: [["x", 1], "try_subtract(x, 1)"],
  tryMultiply: [["x", 2], "try_multiply(x, 2)"],
  tryDivide: [["x", 2], "try_divide(x, 2)"],
  tryMod: [["x", 2], "try_mod(x, 2)"],
  bitwiseNot: [["n"], "~n"],
  formatNumber: [["x", 2], "format_number(x, 2)"],
  sqrt: [["x"], "sqrt(x)"],
  cbrt: [["x"], "cbrt(x)"],
  pow: [["x", 2], "pow(x, 2)"],
  power: [["x", 2], "power(x, 2)"],
  hypot: [["x", 6], "hypot(x, 6)"],
  exp: [["x"], "exp(x)"],
  expm1: [["x"], "expm1(x)"],
  ln: [["x"], "ln(x)"],
  log: [[2, "x"], "log(2, x)"],
  log10: [["x"], "log10(x)"],
  log2: [["x"], "log2(x)"],
  log1p: [["x"], "log1p(x)"],
  sin: [["x"], "sin(x)"],
  cos: [["x"], "cos(x)"],
  tan: [["x"], "tan(x)"],
  cot: [["x"], "cot(x)"],
  asin: [["ratio"], "asin(ratio)"],
  acos: [["ratio"], "acos(ratio)"],
  atan: [["ratio"], "atan(ratio)"],
  atan2: [["x", 1], "atan2(x, 1)"],
  sinh: [["x"], "sinh(x)"],
  cosh: [["x"], "cosh(x)"],
  tanh: [["x"], "tanh(x)"],
  radians: [["x"], "radians(x)"],
  degrees: [["x"], "degrees(x)"],
  rand: [[42], "rand(42)"],
  randn: [[42], "randn(42)"],
  monotonicallyIncreasingId: [[], "monotonically_increasing_id()"],
  upper: [["name"], "upper(name)"],
  lower: [["name"], "lower(name)"],
  initcap: [["name"], "initcap(name)"],
  factorial: [["n"], "factorial(n)"],
  length: [["name"], "length(name)"],
  trim: [["name", "Ae"], "trim('Ae', name)"],
  ltrim: [["name", "Ae"], "ltrim('Ae', name)"],
  rtrim: [["name", "Ae"], "rtrim('Ae', name)"],
  concat: [["name", lit("!")], "concat(name, '!')"],
  concatWs: [[": ", "name", "n"], "concat_ws(': ', name, n)"],
  substring: [["name", 5, 4], "substring(name, 5, 4)"],
  left: [["name", 3], "left(name, 3)"],
  right: [["name", 3], "right(name, 3)"],
  lpad: [["n", 3, "0"], "lpad(n, 3, '0')"],
  rpad: [["name", 15, "."], "rpad(name, 15, '.')"],
  repeat: [["name", 2], "repeat(name, 2)"],
  reverse: [["name"], "reverse(name)"],
  replace: [["name", " ", "_"], "replace(name, ' ', '_')"],
  translate: [["name", "ae", "43"], "translate(name, 'ae', '43')"],
  instr: [["name", "Love"], "instr(name, 'Love')"],
  locate: [["a", "name", 4], "locate('a', name, 4)"],
  splitPart: [["name", " ", 2], "split_part(name, ' ', 2)"],
  substringIndex: [["name", " ", 1], "substring_index(name, ' ', 1)"],
  ascii: [["name"], "ascii(name)"],
  regexpExtract: [["name", "([A-Z])[a-z]+$", 1], "regexp_extract(name, '([A-Z])[a-z]+$', 1)"],
  regexpExtractAll: [["name", "([A-Z])"], "regexp_extract_all(name, '([A-Z])')"],
  regexpReplace: [["name", "(.+) (.+)", "$2, $1"], "regexp_replace(name, '(.+) (.+)', '$2, $1')"],
  split: [["name", " +"], "split(name, ' +')"],
  currentDate: [[], "current_date()"],
  toDate: [["text", "MM/dd/yy"], "to_date(text, 'MM/dd/yy')"],
  tryToDate: [["text", "dd/MM/yy"], "try_to_date(text, 'dd/MM/yy')"],
  makeDate: [[2024, "n", 15], "make_date(2024, n, 15)"],
  year: [["day"], "year(day)"],
  quarter: [["day"], "quarter(day)"],
  month: [["day"], "month(day)"],
  weekofyear: [["day"], "weekofyear(day)"],
  day: [["day"], "day(day)"],
  dayofmonth: [["day"], "dayofmonth(day)"],
  dayofyear: [["day"], "dayofyear(day)"],
  dayofweek: [["day"], "dayofweek(day)"],
  weekday: [["day"], "weekday(day)"],
  trunc: [["day", "month"], "trunc(day, 'month')"],
  lastDay: [["day"], "last_day(day)"],
  nextDay: [["day", "Mon"], "next_day(day, 'Mon')"],
  dateAdd: [["day", 30], "date_add(day, 30)"],
  dateSub: [["day", 30], "date_sub(day, 30)"],
  datediff: [["day", lit("2024-01-01")], "datediff(day, '2024-01-01')"],
  addMonths: [["day", 1], "add_months(day, 1)"],
  monthsBetween: [["day", lit("2024-01-01")], "months_between(day, '2024-01-01')"],
  unixDate: [["day"], "unix_date(day)"],
  dateFromUnixDate: [["n"], "date_from_unix_date(n)"],
  currentTimestamp: [[], "current_timestamp()"],
  toTimestamp: [["text", "MM/dd/yy"], "to_timestamp(text, 'MM/dd/yy')"],
  tryToTimestamp: [["text", "HH:mm"], "try_to_timestamp(text, 'HH:mm')"],
  dateFormat: [["time", "EEE d MMM, HH:mm"], "date_format(time, 'EEE d MMM, HH:mm')"],
  hour: [["time"], "hour(time)"],
  minute: [["time"], "minute(time)"],
  second: [["time"], "second(time)"],
  datePart: [["month", "time"], "date_part('month', time)"],
  dateTrunc: [["hour", "time"], "date_trunc('hour', time)"],
  timestampAdd: [["hour", 2, "time"], "timestampadd(hour, 2, time)"],
  timestampDiff: [["hour", lit("2024-03-15"), "time"], "timestampdiff(hour, '2024-03-15', time)"],
  unixTimestamp: [["time"], "unix_timestamp(time)"],
  fromUnixtime: [["n", "HH:mm:ss"], "from_unixtime(n, 'HH:mm:ss')"],
  unixSeconds: [["time"], "unix_seconds(time)"],
  unixMillis: [["time"], "unix_millis(time)"],
  unixMicros: [["time"], "unix_micros(time)"],
  timestampSeconds: [["n"], "timestamp_seconds(n)"],
  timestampMillis: [["n"], "timestamp_millis(n)"],
  dayname: [["day"], "dayname(day)"],
  monthname: [["day"], "monthname(day)"],
  makeTimestamp: [
    [2024, "n", 1, 2, 3, "x", "+01:00"],
    "make_timestamp(2024, n, 1, 2, 3, x, '+01:00')",
  ],
  makeTimestampNtz: [[2024, "n", 1, 2, 3, "x"], "make_timestamp_ntz(2024, n, 1, 2, 3, x)"],
  tryMakeTimestamp: [[2024, "n", 32, 2, 3, 4], "try_make_timestamp(2024, n, 32, 2, 3, 4)"],
  makeDtInterval: [["n", 1], "make_dt_interval(n, 1)"],
  makeYmInterval: [[1, "n"], "make_ym_interval(1, n)"],
  timeBucket: [
    ["7 minutes", "time", "2024-01-01"],
    "time_bucket(INTERVAL 7 MINUTES, time, TIMESTAMP '2024-01-01')",
  ],
  windowTime: [[window("time", "1 hour")], "window_time(window(time, '1 hour'))"],
  currentTimezone: [[], "current_timezone()"],
  fromUtcTimestamp: [["time", "Asia/Tokyo"], "from_utc_timestamp(time, 'Asia/Tokyo')"],
  toUtcTimestamp: [["time", "Asia/Tokyo"], "to_utc_timestamp(time, 'Asia/Tokyo')"],
  convertTimezone: [[null, "Asia/Tokyo", "time"], "convert_timezone('Asia/Tokyo', time)"],
  timezone: [["Asia/Tokyo", "time"], "time AT TIME ZONE 'Asia/Tokyo'"],
  timestampMicros: [["n"], "timestamp_micros(n)"],
  array: [["n", lit(0)], "array(n, 0)"],
  struct: [["name", "n"], "struct(name, n)"],
  createMap: [["name", "n"], "map(name, n)"],
  sequence: [[1, "n"], "sequence(1, n)"],
  size: [["list"], "size(list)"],
  elementAt: [["list", -1], "element_at(list, -1)"],
  tryElementAt: [["list", 9], "try_element_at(list, 9)"],
  arrayContains: [["list", 2], "array_contains(list, 2)"],
  arrayPosition: [["list", 2], "array_position(list, 2)"],
  arrayMin: [["list"], "array_min(list)"],
  arrayMax: [["list"], "array_max(list)"],
  arrayDistinct: [["list"], "array_distinct(list)"],
  arrayCompact: [["list"], "array_compact(list)"],
  sortArray: [["list", false], "sort_array(list, false)"],
  arraySort: [["list"], "array_sort(list)"],
  slice: [["list", 2, 2], "slice(list, 2, 2)"],
  flatten: [["pairs"], "flatten(pairs)"],
  arrayJoin: [["list", " > "], "array_join(list, ' > ')"],
  mapKeys: [["stock"], "map_keys(stock)"],
  mapValues: [["stock"], "map_values(stock)"],
  window: [
    ["time", "1 hour", "1 hour", "15 minutes"],
    "window(time, '1 hour', '1 hour', '15 minutes')",
  ],
  transform: [["list", (x, i) => x.plus(i)], "transform(list, (x, i) -> x + i)"],
  filter: [["list", (x) => x.gt(2)], "filter(list, x -> x > 2)"],
  exists: [["list", (x) => x.gt(2)], "exists(list, x -> x > 2)"],
  forall: [["list", (x) => x.gt(2)], "forall(list, x -> x > 2)"],
  aggregate: [
    ["pairs", 0, (a, x) => a.plus(functions.size(x)), (a) => a.negate()],
    "aggregate(pairs, 0, (a, x) -> a + size(x), a -> -a)",
  ],
};

/** These cannot be selected by themselves, and are tested in test/time. */
const NO_COLUMN_ALONE = ["makeInterval", "sessionWindow", "timeBucketGapfill"];

describe("the API's scalar functions", () => {
  test("all have a case here", () => {
    expect([...Object.keys(CALLS), ...NO_COLUMN_ALONE, "raiseError"].sort()).toEqual(
      Object.keys(functions).sort(),
    );
  });

  test("raiseError fails with its message", async () => {
    const failing = table.select(functions.raiseError(col("name")).cast("int"));
    await expect(failing.collect()).rejects.toMatchObject({
      code: "INVALID_VALUE",
      message: "Ada Lovelace",
    });
  });

  test.each(Object.entries(CALLS))("%s gives what its SQL gives", async (name, [args, sql]) => {
    const fromApi = table.select(
      byName
        .get(name)(...args)
        .as("answer"),
    );
    const fromSql = table.selectExpr(`${sql} AS answer`);
    expect(fromApi.dtypes).toEqual(fromSql.dtypes);
    expect(await fromApi.collect()).toEqual(await fromSql.collect());
  });

  test("nested lambdas see each other's parameters, and a column called x", async () => {
    const sums = transform("pairs", (pair) =>
      transform(pair, (x) => x.plus(pair.getItem(0)).plus(col("x"))),
    );
    expect(await table.select(sums.as("sums")).collect()).toEqual([
      {
        sums: [
          [4.5, 5.5],
          [8.5, 9.5],
        ],
      },
    ]);
  });

  test("a lambda that computes in JavaScript is refused", () => {
    expect(() => aggregate("list", 0, () => 1)).toThrow(/gives a Column/);
    expect(() => transform("list", "x + 1")).toThrow(/gives a Column/);
  });

  test("window() groups times into buckets", async () => {
    const events = session.range(-2, 7).select(timestampSeconds("id").as("time"));
    const counts = events.groupBy(window("time", "5 seconds")).count();
    expect(await counts.select("window.start", "window.end", "count").collect()).toEqual([
      { start: new Date(-5000), end: new Date(0), count: 2 },
      { start: new Date(0), end: new Date(5000), count: 5 },
      { start: new Date(5000), end: new Date(10_000), count: 2 },
    ]);
  });
});
