/** Each text kernel against a plain definition, on arrays of characters. */
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { take } from "../../../src/columns/select.ts";
import { vectorOf } from "../../../src/columns/values.ts";
import { casterOf } from "../../../src/plan/types/cast.ts";
import {
  BIGINT,
  DOUBLE,
  decimalType,
  INT,
  STRING,
  TINYINT,
} from "../../../src/plan/types/data-type.ts";
import { values } from "./run.ts";

const ROWS = 3000;

const textOf = (alphabet, maxLength) =>
  fc.string({ unit: fc.constantFrom(...alphabet), maxLength, size: "max" });
const text = fc.oneof(
  textOf("aab -", 50),
  textOf("abAZ@[`{ -éÉßΣς.İ😀\u0301", 40),
  textOf("a", 150),
);
const short = fc.oneof(textOf("aab -é😀", 2), textOf("a", 90));
const orNull = (arbitrary) => fc.option(arbitrary, { freq: 15 });
const count = fc.oneof(fc.integer({ min: -4, max: 4 }), fc.integer({ min: -60, max: 60 }));
const rows = fc.sample(fc.record({ s: orNull(text), t: short, u: short, m: count, n: count }), {
  seed: 1,
  numRuns: ROWS,
});

const TYPES = { s: STRING, t: STRING, u: STRING, m: INT, n: INT };

function columnsOf(records) {
  const column = (name) =>
    vectorOf(
      TYPES[name],
      records.map((record) => record[name]),
    );
  return Object.fromEntries(Object.keys(TYPES).map((name) => [name, column(name)]));
}

function substring(s, position, length) {
  const characters = [...s];
  const start = position < 0 ? characters.length + position : Math.max(position - 1, 0);
  return characters.slice(Math.max(start, 0), Math.max(start + length, 0)).join("");
}

function trimStart(characters, unwanted) {
  const first = characters.findIndex((character) => ![...unwanted].includes(character));
  return first < 0 ? [] : characters.slice(first);
}

function padding(s, width, filler) {
  return substring(filler.repeat(Math.max(width, 0)), 1, width - [...s].length);
}

/** Every place where `sought` starts, in UTF-16 units. */
function placesOf(s, sought) {
  return [...Array(s.length).keys()].filter((place) => s.startsWith(sought, place));
}

function substringIndex(s, delimiter, nth) {
  const place = placesOf(s, delimiter).at(nth > 0 ? nth - 1 : nth);
  if (delimiter === "" || nth === 0) {
    return "";
  }
  if (place === undefined) {
    return s;
  }
  return nth > 0 ? s.slice(0, place) : s.slice(place + delimiter.length);
}

function locate(sought, s, start) {
  const positions = placesOf(s, sought).map((place) => [...s.slice(0, place)].length + 1);
  return sought === "" ? 1 : (positions.find((position) => position >= start) ?? 0);
}

function translate(s, from, to) {
  const target = (index, character) => (index < 0 ? character : ([...to][index] ?? ""));
  return [...s].map((character) => target([...from].indexOf(character), character)).join("");
}

const DEFINITIONS = [
  ["upper(s)", ({ s }) => s.toUpperCase()],
  ["lower(s)", ({ s }) => s.toLowerCase()],
  ["length(s)", ({ s }) => [...s].length],
  ["ascii(s)", ({ s }) => s.codePointAt(0) ?? 0],
  ["reverse(s)", ({ s }) => [...s].reverse().join("")],
  ["substring(s, m, n)", ({ s, m, n }) => substring(s, m, n)],
  ["substring(s, m)", ({ s, m }) => substring(s, m, Infinity)],
  ["left(s, n)", ({ s, n }) => substring(s, 1, n)],
  ["right(s, n)", ({ s, n }) => (n > 0 ? [...s].slice(-n).join("") : "")],
  ["ltrim(t, s)", ({ s, t }) => trimStart([...s], t).join("")],
  [
    "trim(t, s)",
    ({ s, t }) =>
      trimStart(trimStart([...s], t).reverse(), t)
        .reverse()
        .join(""),
  ],
  ["rtrim(s)", ({ s }) => s.replace(/ +$/, "")],
  ["lpad(s, n, t)", ({ s, n, t }) => padding(s, n, t) + substring(s, 1, n)],
  ["rpad(s, n, t)", ({ s, n, t }) => substring(s, 1, n) + padding(s, n, t)],
  ["repeat(s, n)", ({ s, n }) => s.repeat(Math.max(n, 0))],
  ["replace(s, t, u)", ({ s, t, u }) => (t === "" ? s : s.split(t).join(u))],
  ["translate(s, t, u)", ({ s, t, u }) => translate(s, t, u)],
  ["translate(s, 'aé😀', 'ß-')", ({ s }) => translate(s, "aé😀", "ß-")],
  ["concat(t, s, '/', u)", ({ s, t, u }) => `${t}${s}/${u}`],
  [
    "concat_ws(s, t, nullif(u, 'a'), 'é')",
    ({ s, t, u }) => [t, ...(u === "a" ? [] : [u]), "é"].join(s),
  ],
  ["locate(t, s, abs(n) + 1)", ({ s, t, n }) => locate(t, s, Math.abs(n) + 1)],
  ["substring_index(s, t, n)", ({ s, t, n }) => substringIndex(s, t, n)],
  [
    "split_part(s, t, if(n = 0, 1, n))",
    ({ s, t, n }) => (t === "" ? [s] : s.split(t)).at(n > 0 ? n - 1 : n) ?? "",
  ],
  [
    "instr(s, t || 'a', 1, abs(n) + 1)",
    ({ s, t, n }) => {
      const place = placesOf(s, `${t}a`)[Math.abs(n)];
      return place === undefined ? 0 : [...s.slice(0, place)].length + 1;
    },
  ],
  ["split(s, ' ')", ({ s }) => s.split(" ")],
  ["contains(s, t)", ({ s, t }) => s.includes(t)],
  ["startswith(s, t)", ({ s, t }) => s.startsWith(t)],
  ["endswith(s, t)", ({ s, t }) => s.endsWith(t)],
  ["s = t", ({ s, t }) => s === t],
  ["s < t", ({ s, t }) => Buffer.compare(Buffer.from(s), Buffer.from(t)) < 0],
  ["left(s, 2) IN ('aa', 'a', 'é', 'b ', '')", ({ s }) => /^(aa|b |(a|é|)$)/.test(s)],
];

describe.each([
  ["in the order of their dictionary", [...rows.keys()]],
  ["few and scattered", Array.from({ length: 300 }, (_, index) => (index * 1009) % ROWS)],
  ["repeated", Array.from({ length: 3 * ROWS }, (_, index) => (index * 7) % ROWS)],
])("on rows that are %s", (_, picked) => {
  const columns = Object.fromEntries(
    Object.entries(columnsOf(rows)).map(([name, vector]) => [
      name,
      take(vector, Int32Array.from(picked)),
    ]),
  );

  test.each(DEFINITIONS)("%s", async (sql, definition) => {
    const expected = rows.map((row) => (row.s === null ? null : definition(row)));
    expect(await values(sql, columns)).toEqual(picked.map((row) => expected[row]));
  });
});

test("rows too long to share a block are done one by one, and only where they are wanted", async () => {
  const records = rows.slice(0, 300).map((row, index) => ({
    ...row,
    n: index % 3 === 0 ? 2 ** 31 - 1 : 1000 + index,
  }));
  const expected = records.map(({ s, n }) =>
    s === null || n > 9000 ? null : s.repeat(n).split("-"),
  );
  const sql = "CASE WHEN n < 9000 THEN size(split(repeat(s, n), '-')) END";
  expect(await values(sql, columnsOf(records))).toEqual(
    expected.map((parts) => parts?.length ?? null),
  );
});

describe("LIKE", () => {
  const token = fc.constantFrom("a", "a", "b", "é", "😀", "%", "%", "_", "\\%", "\\_", "\\\\");
  const tokens = fc.array(token, { maxLength: 6 });
  const cases = fc.sample(fc.tuple(textOf("aaabé😀%_\\", 7), tokens), { seed: 2, numRuns: 20_000 });
  const toRegex = (parts) => {
    const meaning = (part) => ({ "%": ".*", _: ".", "\\%": "%", "\\_": "_" })[part] ?? part;
    return new RegExp(`^${parts.map(meaning).join("")}$`, "su");
  };
  const columns = columnsOf(
    cases.map(([s, parts]) => ({ s, t: parts.join(""), u: "", m: 0, n: 0 })),
  );

  test("with a pattern for each row", async () => {
    const expected = cases.map(([s, parts]) => toRegex(parts).test(s));
    expect(await values("s LIKE t", columns)).toEqual(expected);
  });

  test.each(["%aé", "aé%", "%aé%", "%", "%%", "", "a", "%a%b"])(
    "with the constant '%s'",
    async (pattern) => {
      const regex = toRegex([...pattern]);
      expect(await values(`s LIKE '${pattern}'`, columns)).toEqual(
        cases.map(([s]) => regex.test(s)),
      );
    },
  );

  test("goes on rightly after a pause", async () => {
    const s = vectorOf(STRING, ["a".repeat(30_000), `${"a".repeat(30_000)}b`, "b"]);
    expect(await values(`s LIKE '%${"a_".repeat(100)}b'`, { s })).toEqual([false, true, false]);
  });
});

describe("casts agree with those of single values, which are checked against Spark", () => {
  const numeral = fc.oneof(
    fc.stringMatching(/^-?\d{0,20}(\.\d{0,4})?$/, { size: "max" }),
    fc.stringMatching(/^-?\d{1,3}(\.\d{1,17})?$/, { size: "max" }),
    textOf("0129.-+e ", 5),
  );
  const numerals = fc.sample(numeral, { seed: 3, numRuns: 6000 });
  const types = [
    ["tinyint", TINYINT],
    ["int", INT],
    ["bigint", BIGINT],
    ["double", DOUBLE],
    ["decimal(4,2)", decimalType(4, 2)],
    ["decimal(17,1)", decimalType(17, 1)],
    ["decimal(38,20)", decimalType(38, 20)],
  ];

  test.each(types)("text to %s, and back", async (name, type) => {
    const numbers = numerals.map((each) => casterOf(STRING, type)(each) ?? null);
    const s = vectorOf(STRING, numerals);
    expect(await values(`try_cast(s AS ${name})`, { s })).toEqual(numbers);
    const texts = numbers.map((number) =>
      number === null ? null : casterOf(type, STRING)(number),
    );
    expect(await values("string(x)", { x: vectorOf(type, numbers) })).toEqual(texts);
  });
});
