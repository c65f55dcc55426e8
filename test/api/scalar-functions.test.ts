import { describe, expect, test } from "vitest";
import { col, lit } from "../../src/api/functions/basics.ts";
import * as functions from "../../src/api/functions/scalar/index.ts";
import { session } from "../support/session.ts";

const {
  aggregate,
  arraysZip,
  createMap,
  mapEntries,
  struct,
  upper,
  timestampSeconds,
  transform,
  window,
} = functions;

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
    url: "https://example.com/a?n=7",
    json: '{"n": 7}',
    digits: "18",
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
  octetLength: [["name"], "octet_length(name)"],
  bitLength: [["name"], "bit_length(name)"],
  space: [["n"], "space(n)"],
  overlay: [["name", lit("Eve"), 1], "overlay(name, 'Eve', 1)"],
  elt: [[2, lit("none"), "name"], "elt(2, 'none', name)"],
  findInSet: [["name", lit("Eve,Ada Lovelace")], "find_in_set(name, 'Eve,Ada Lovelace')"],
  quote: [["name"], "quote(name)"],
  levenshtein: [["name", lit("Ada Lovelock")], "levenshtein(name, 'Ada Lovelock')"],
  jaroWinklerSimilarity: [
    ["name", lit("Ada Lovelock")],
    "jaro_winkler_similarity(name, 'Ada Lovelock')",
  ],
  soundex: [["name"], "soundex(name)"],
  luhnCheck: [["digits"], "luhn_check(digits)"],
  uuid: [[7], "uuid(7)"],
  mask: [["name", null, "*"], "mask(name, NULL, '*')"],
  formatString: [["%s: %.2f", "name", "x"], "format_string('%s: %.2f', name, x)"],
  printf: [[lit("%03d"), "n"], "printf('%03d', n)"],
  toNumber: [["digits", "999"], "to_number(digits, '999')"],
  tryToNumber: [["name", "999"], "try_to_number(name, '999')"],
  toChar: [["x", "$99.00"], "to_char(x, '$99.00')"],
  toVarchar: [["x", "99.0"], "to_varchar(x, '99.0')"],
  hex: [["name"], "hex(name)"],
  bin: [["n"], "bin(n)"],
  conv: [["digits", 10, 2], "conv(digits, 10, 2)"],
  parseUrl: [["url", "QUERY", "n"], "parse_url(url, 'QUERY', 'n')"],
  tryParseUrl: [["url", "HOST"], "try_parse_url(url, 'HOST')"],
  urlEncode: [["name"], "url_encode(name)"],
  urlDecode: [["url"], "url_decode(url)"],
  tryUrlDecode: [["url"], "try_url_decode(url)"],
  hash: [["name", "n"], "hash(name, n)"],
  xxhash64: [["name", "n"], "xxhash64(name, n)"],
  md5: [["name"], "md5(name)"],
  sha1: [["name"], "sha1(name)"],
  sha: [["name"], "sha(name)"],
  sha2: [["name", 256], "sha2(name, 256)"],
  crc32: [["name"], "crc32(name)"],
  base64: [["name"], "base64(name)"],
  getJsonObject: [["json", "$.n"], "get_json_object(json, '$.n')"],
  jsonTuple: [["json", "n"], "json_tuple(json, 'n')"],
  jsonArrayLength: [["json"], "json_array_length(json)"],
  jsonObjectKeys: [["json"], "json_object_keys(json)"],
  fromJson: [
    ["json", "n int", { mode: "FAILFAST" }],
    "from_json(json, 'n int', map('mode', 'FAILFAST'))",
  ],
  toJson: [["stock"], "to_json(stock)"],
  arrayAppend: [["list", 9], "array_append(list, 9)"],
  arrayPrepend: [["list", 9], "array_prepend(list, 9)"],
  arrayInsert: [["list", 2, 9], "array_insert(list, 2, 9)"],
  arrayRemove: [["list", 3], "array_remove(list, 3)"],
  arrayRepeat: [["name", 2], "array_repeat(name, 2)"],
  arrayUnion: [["list", lit([3, 9])], "array_union(list, array(3, 9))"],
  arrayIntersect: [["list", lit([3, 9])], "array_intersect(list, array(3, 9))"],
  arrayExcept: [["list", lit([3, 9])], "array_except(list, array(3, 9))"],
  arraysOverlap: [["list", lit([3, 9])], "arrays_overlap(list, array(3, 9))"],
  arraysZip: [["list", lit([3, 9])], "arrays_zip(list, array(3, 9))"],
  inline: [[arraysZip("list")], "inline(arrays_zip(list))"],
  inlineOuter: [[arraysZip("list")], "inline_outer(arrays_zip(list))"],
  stack: [[2, "x", 0.5], "stack(2, x, 0.5D)"],
  mapEntries: [["stock"], "map_entries(stock)"],
  mapContainsKey: [["stock", "tea"], "map_contains_key(stock, 'tea')"],
  mapFromArrays: [[lit(["a", "b"]), lit([1, 2])], "map_from_arrays(array('a', 'b'), array(1, 2))"],
  mapFromEntries: [[mapEntries("stock")], "map_from_entries(map_entries(stock))"],
  mapConcat: [["stock", createMap(lit("jam"), "n")], "map_concat(stock, map('jam', n))"],
  strToMap: [["name", ";", " "], "str_to_map(name, ';', ' ')"],
  regexpSubstr: [["name", "L[a-z]+"], "regexp_substr(name, 'L[a-z]+')"],
  regexpCount: [["name", "[aeiou]"], "regexp_count(name, '[aeiou]')"],
  regexpInstr: [["name", "L[a-z]+"], "regexp_instr(name, 'L[a-z]+')"],
  sec: [["x"], "sec(x)"],
  csc: [["x"], "csc(x)"],
  asinh: [["x"], "asinh(x)"],
  acosh: [["x"], "acosh(x)"],
  atanh: [["x"], "atanh(x)"],
  rint: [["x"], "rint(x)"],
  bitCount: [["n"], "bit_count(n)"],
  bitGet: [["n", 1], "bit_get(n, 1)"],
  getbit: [["n", 1], "getbit(n, 1)"],
  nullifzero: [["n"], "nullifzero(n)"],
  zeroifnull: [["n"], "zeroifnull(n)"],
  assertTrue: [[col("n").gt(0), "No rows"], "assert_true(n > 0, 'No rows')"],
  decode: [["n", 3, "three", "other"], "decode(n, 3, 'three', 'other')"],
  zipWith: [["list", "list", (a, b) => a.multiply(b)], "zip_with(list, list, (a, b) -> a * b)"],
  mapFilter: [["stock", (_key, value) => value.gt(1)], "map_filter(stock, (k, v) -> v > 1)"],
  transformKeys: [["stock", (key) => upper(key)], "transform_keys(stock, (k, v) -> upper(k))"],
  transformValues: [
    ["stock", (_key, value) => value.plus(1)],
    "transform_values(stock, (k, v) -> v + 1)",
  ],
  mapZipWith: [
    ["stock", "stock", (_key, a, b) => a.plus(b)],
    "map_zip_with(stock, stock, (k, a, b) -> a + b)",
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

  test("aggregate starts from 0.0, although JavaScript's is an int", async () => {
    const amounts = session.sql("SELECT array(1.5D, 2.0D) AS xs, array(0.25, 1.50) AS money");
    const add = (total, x) => total.plus(x);
    const start = struct(lit(0.0).as("sum"), lit(0).as("count"));
    const tally = (total, x) =>
      struct(total.getField("sum").plus(x).as("sum"), total.getField("count").plus(1).as("count"));
    const totals = amounts.select(
      aggregate("xs", lit(0.0), add).as("sum"),
      aggregate("money", lit(0.0), add).as("money"),
      aggregate("xs", start, tally).as("both"),
    );
    expect(await totals.collect()).toEqual([
      { sum: 3.5, money: 1.75, both: { sum: 3.5, count: 2 } },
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
