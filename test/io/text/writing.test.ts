import { csvParseRows } from "d3-dsv";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { inProcessSession } from "../../../scripts/in-process-session.ts";
import { vectorOf } from "../../../src/columns/values.ts";
import { writeCsv } from "../../../src/io/csv/write.ts";
import { textWriter } from "../../../src/io/json/value-text.ts";
import { requireZone } from "../../../src/plan/types/time/zone.ts";
import { parseType } from "../../../src/sql/index.ts";
import { session } from "../../support/session.ts";
import { contentOf, failure, file, idleTask, read, textOf } from "../reading.ts";

const sample = (arbitrary) => fc.sample(arbitrary, { seed: 6, numRuns: 3000 });
/** Integers of every length up to `bits`. */
const integers = (bits) =>
  fc
    .integer({ min: 1, max: bits })
    .chain((size) => fc.bigInt({ min: -(2n ** BigInt(size)), max: 2n ** BigInt(size) - 1n }));

async function written(type, values, request = {}) {
  const table = {
    fields: [{ name: "x", type }],
    vectors: [vectorOf(type, values)],
    rowCount: values.length,
  };
  return textOf(await writeCsv(table, { format: "csv", header: false, ...request }, idleTask));
}

describe("CSV's cells, written as bytes, are what strings would give", () => {
  const rounded = fc
    .tuple(integers(52), fc.nat(9))
    .map(([digits, places]) => Number(`${digits}e-${places}`));

  it.each([
    ["int", integers(31).map(Number)],
    ["bigint", integers(63)],
    ["double", fc.oneof(fc.double(), rounded)],
    ["decimal(38,2)", integers(100)],
    ["decimal(18,6)", integers(55)],
    ["decimal(18,0)", integers(55)],
    ["date", integers(23).map(Number)],
    [
      "timestamp",
      fc.oneof(
        integers(57),
        integers(33).map((seconds) => seconds * 1_000_000n),
      ),
    ],
  ])("for a %s", async (name, arbitrary) => {
    const type = parseType(name);
    const values = sample(arbitrary);
    for (const timeZone of name === "timestamp"
      ? ["UTC", "America/St_Johns", "Europe/Oslo"]
      : ["UTC"]) {
      const expected = values.map(textWriter(type, requireZone(timeZone)));
      expect((await written(type, values, { timeZone })).split("\n").slice(0, -1)).toEqual(
        expected,
      );
    }
  });

  it.each(['"', "\\"])("for text, with the escape %s", async (mark) => {
    const unit = fc.constantFrom(...'aN A1,;|"\\\n\t=-+@é東😀\u00a0\u3000\u2003\ufeff＝', "NULL");
    const values = sample(fc.string({ unit, maxLength: 4 }));
    // A separator beyond ASCII sends every text by way of a string.
    const expected = await written(parseType("string"), values, { escape: mark, sep: "¦" });
    expect(await written(parseType("string"), values, { escape: mark })).toBe(expected);
  });

  it("for texts longer than a block", async () => {
    const values = ["a", '"'.repeat(600_000), "b".repeat(700_000), ` ${"é".repeat(900_000)}`];
    expect(csvParseRows(await written(parseType("string"), values)).flat()).toEqual(values);
  });
});

it("CSV escapes quotes as Spark does, by option", async () => {
  const rows = [{ s: 'say "hi"' }, { s: "C:\\d,\\" }, { s: "C:\\d\\" }];
  const bytes = await session.createDataFrame(rows).write.csv({ escape: "\\" });
  expect(textOf(bytes)).toBe('s\n"say \\"hi\\""\n"C:\\\\d,\\\\"\nC:\\d\\\n');
  expect((await read(bytes, { escape: "\\" })).rows).toEqual(rows.map(Object.values));
});

describe("a workbook that we write", () => {
  it("reads back with its types, and its text as text", async () => {
    const frame = session.sql(String.raw`SELECT * FROM VALUES
      ('4000.10', '=1+1', 'a\u0001_x0041_\r<&>', 1, 5000000000, 0.1D, DATE '2024-02-29', TIMESTAMP '2024-02-29 10:15:30.25', true),
      ('NA', '2024-01-31', '😀', NULL, -1, double('inf'), DATE '1850-01-01', TIMESTAMP '1800-01-01 00:00:01', NULL)
      AS t(code, formula, odd, n, big, x, day, at, flag)`);
    const again = await session.read.auto(await frame.write.xlsx({ sheet: "R&D" }));
    expect(await contentOf(again)).toEqual(await contentOf(frame));
    expect(again.report.sheets).toEqual(["R&D"]);
  });

  it("has as text the numbers that Excel would round", async () => {
    const bytes = await session
      .sql("SELECT * FROM VALUES (9007199254740993, 1.25), (1, 2.50) t(id, n)")
      .write.xlsx();
    expect((await read(bytes)).rows).toEqual([
      ["9007199254740993", 1.25],
      ["1", 2.5],
    ]);
  });

  it("may be long, wide, empty or without a header", async () => {
    const wide = session
      .range(5000)
      .selectExpr(Array.from({ length: 30 }, (_, at) => `int(id * id + ${at}) AS c${at}`));
    expect(await read(await wide.write.xlsx())).toEqual(await contentOf(wide));
    expect(await read(await session.range(0).write.xlsx())).toEqual({
      types: "id string",
      rows: [],
    });
    expect((await read(await session.range(2).write.xlsx({ header: false }))).rows).toEqual([
      [0],
      [1],
    ]);
  });

  it.each([
    ["SELECT * FROM range(1048576)", {}, "LIMIT_EXCEEDED"],
    ["SELECT repeat('a', 32768)", {}, "LIMIT_EXCEEDED"],
    ["SELECT 1", { sheet: "a/b" }, "INVALID_ARGUMENT"],
  ])("refuses %s with %j", async (query, options, code) => {
    expect((await failure(session.sql(query).write.xlsx(options))).code).toBe(code);
  });
});

describe("in a session's time zone", async () => {
  const oslo = await inProcessSession({ timeZone: "Europe/Oslo" });
  const summer = new Date("2024-07-01T08:00Z");

  it.each([
    ["t\n2024-07-01 10:00:00\n", {}],
    ["t\n2024-07-01 10:00:00\n2024-07-01T08:00:00Z\n", {}],
    ["t\n1 July 2024 10:00\n1 July 2024 08:00 UTC\n", {}],
    ["t\n01|07|2024 10\n", { sep: ",", timestampFormat: "dd|MM|yyyy HH" }],
    ["t\n1719820800\n", { schema: "t timestamp" }],
    ['{"t": "2024-07-01T10:00:00"}', {}],
  ])("%j has wall-clock times, but for those that name a zone", async (text, options) => {
    const rows = await (await oslo.read.auto(file(text), options)).collect();
    expect(rows).toEqual(rows.map(() => ({ t: summer })));
    expect(rows.length).toBeGreaterThan(0);
  });

  it("files show its clocks, and read back", async () => {
    const frame = oslo.sql("SELECT TIMESTAMP '2024-07-01 10:00:00' AS t, DATE '2024-07-01' AS d");
    expect(textOf(await frame.write.csv())).toBe("t,d\n2024-07-01T10:00:00+02:00,2024-07-01\n");
    expect(textOf(await frame.write.json())).toContain("10:00:00+02:00");
    const workbook = await frame.write.xlsx();
    expect((await read(workbook)).rows).toEqual([[new Date("2024-07-01T10:00Z"), "2024-07-01"]]);
    expect((await contentOf(await oslo.read.auto(workbook))).rows).toEqual([
      [summer, "2024-07-01"],
    ]);
  });
});
