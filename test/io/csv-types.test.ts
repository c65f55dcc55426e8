import { describe, expect, it } from "vitest";
import { session } from "../support/session.ts";
import { column, contentOf, failure, file, read } from "./reading.ts";

const at = (text) => new Date(text);

describe("a column's type comes from all its cells", () => {
  it.each([
    [
      ["1", "-2", ""],
      ["int", 1, -2, null],
    ],
    [
      ["1", "2147483648"],
      ["bigint", 1, 2147483648],
    ],
    [
      ["9007199254740993", "-9223372036854775808"],
      ["bigint", 9007199254740993n, -(2n ** 63n)],
    ],
    [["9223372036854775808"], ["decimal(19,0)", "9223372036854775808"]],
    [["1".repeat(39)], ["string", "1".repeat(39)]],
    [
      ["-123456789012345678.91", "1"],
      ["decimal(20,2)", "-123456789012345678.91", 1],
    ],
    [["99999999999999.99"], ["decimal(16,2)", "99999999999999.99"]],
    [
      ["9007199254740993", "0.5"],
      ["decimal(17,1)", "9007199254740993.0", 0.5],
    ],
    [
      ["0.10000000000000001", "1e-7", "1.5E3", ".5"],
      ["double", 0.1, 1e-7, 1500, 0.5],
    ],
    [["１２．５"], ["double", 12.5]],
    [
      ["1.0", "2.0"],
      ["double", 1, 2],
    ],
    [
      ["1.5", "NaN", "-inf"],
      ["double", 1.5, Number.NaN, -Infinity],
    ],
    [
      ["1,5", "1.234,25"],
      ["double", 1.5, 1234.25],
    ],
    [
      ["1,234.5", "12,34,567"],
      ["double", 1234.5, 1234567],
    ],
    [
      ["1.234.567", "12"],
      ["int", 1234567, 12],
    ],
    [
      ["1 234,5", "1\u202f000", "2'000"],
      ["double", 1234.5, 1000, 2000],
    ],
    [
      ["+1", "−2", "(3)", "4-"],
      ["int", 1, -2, -3, -4],
    ],
    [
      ["$1,200.50", "-$3.00"],
      ["double", 1200.5, -3],
    ],
    [
      ["12.5%", "7%"],
      ["double", 0.125, 0.07],
    ],
    [
      ["$1", "€2"],
      ["string", "$1", "€2"],
    ],
    [
      ["00501", "12345"],
      ["string", "00501", "12345"],
    ],
    [
      ['" $ 1,234.00 "', '" $ -   "', '" $ (12.00)"'],
      ["double", 1234, 0, -12],
    ],
    [
      ["1.234,56 EUR", "-3,00 EUR"],
      ["double", 1234.56, -3],
    ],
    [
      ["USD100", "USD200"],
      ["string", "USD100", "USD200"],
    ],
    [
      ["1234567890123456789", "NaN"],
      ["string", "1234567890123456789", "NaN"],
    ],
    [
      ["123456789012345680000", "1e+21"],
      ["double", 1.2345678901234568e20, 1e21],
    ],
    [
      ["31.01.2024", "00.00.0000"],
      ["date", "2024-01-31", null],
    ],
    [["31-JAN-24 10.15.30.250000 PM"], ["timestamp", at("2024-01-31T22:15:30.25Z")]],
    [['="00501"'], ["string", "00501"]],
    [["Nan"], ["string", "Nan"]],
    [["+4915112345678"], ["string", "+4915112345678"]],
    [["192.168.100.200"], ["string", "192.168.100.200"]],
    [
      ["12E3", "45E1"],
      ["string", "12E3", "45E1"],
    ],
    [
      ["1.2.10", "1.2.11"],
      ["string", "1.2.10", "1.2.11"],
    ],
    [
      ["1", "NA", "null", "-", "#N/A", "None"],
      ["int", 1, null, null, null, null, null],
    ],
    [
      ["Ann", "NULL", '"NULL"', "None", "", '""'],
      ["string", "Ann", null, "NULL", "None", null, ""],
    ],
    [
      ["EU", "NA"],
      ["string", "EU", "NA"],
    ],
    [
      ["Ann", "NA"],
      ["string", "Ann", null],
    ],
    [
      ["TRUE", "false", ""],
      ["boolean", true, false, null],
    ],
    [
      ["Yes", "no"],
      ["boolean", true, false],
    ],
    [
      ["F", "F"],
      ["string", "F", "F"],
    ],
    [
      ["2024-02-29", "1969-12-31"],
      ["date", "2024-02-29", "1969-12-31"],
    ],
    [["2023-02-29"], ["string", "2023-02-29"]],
    [
      ["31.01.2024", "1.2.2024"],
      ["date", "2024-01-31", "2024-02-01"],
    ],
    [
      ["1/2/24", "1/31/24"],
      ["date", "2024-01-02", "2024-01-31"],
    ],
    [
      ["1/2/99", "31/1/99"],
      ["date", "1999-02-01", "1999-01-31"],
    ],
    [
      ["1/31/2024", "31/1/2024"],
      ["string", "1/31/2024", "31/1/2024"],
    ],
    [
      ["Jan 31 2024", "March 1st, 2024"],
      ["date", "2024-01-31", "2024-03-01"],
    ],
    [
      ["31-Jan-24", "3. März 2024", "2024/1/5"],
      ["date", "2024-01-31", "2024-03-03", "2024-01-05"],
    ],
    [["2024-01-31T10:00:00.25+01:30"], ["timestamp", at("2024-01-31T08:30:00.250Z")]],
    [
      ["2024-01-31", "2024-01-31 10:00"],
      ["timestamp", at("2024-01-31T00:00Z"), at("2024-01-31T10:00Z")],
    ],
    [["1/31/2024 12:05 AM"], ["timestamp", at("2024-01-31T00:05Z")]],
    [["Wed, 31 Jan 2024 10:00:00 -0800"], ["timestamp", at("2024-01-31T18:00Z")]],
    ...[
      "Wed Jan 31 10:00:00 UTC 2024",
      "Wed Jan 31 10:00:00 2024",
      "Wed Jan 31 11:00:00 +0100 2024",
      "Wed Jan 31 11:00:00 2024 +0100",
      "31/Jan/2024:11:00:00 +0100",
      "20240131T100000Z",
    ].map((cell) => [[cell], ["timestamp", at("2024-01-31T10:00Z")]]),
    [["Wed Jan 31 10:00:00 CST 2024"], ["string", "Wed Jan 31 10:00:00 CST 2024"]],
    [["2024-01-31 09:00-12:00"], ["timestamp", at("2024-01-31T21:00Z")]],
    [["2024-01-31 09:00-12:30"], ["string", "2024-01-31 09:00-12:30"]],
    [["2024-01-31 09:00-17:00"], ["string", "2024-01-31 09:00-17:00"]],
    [["2024-01-31 10:00:00+02"], ["timestamp", at("2024-01-31T08:00Z")]],
    [["2024-01-31 10:00:00 CST"], ["string", "2024-01-31 10:00:00 CST"]],
  ])("%j", async (cells, expected) => {
    expect(await column(cells)).toEqual(expected);
  });

  it.each([
    ["2.5", "double", 2.5],
    ["3000000000", "bigint", 3e9],
    ['"1,234.5"', "double", 1234.5],
    ["00501", "string", "00501"],
  ])("even when %s comes after 30,000 cells of 1", async (last, type, value) => {
    const [found, ...values] = await column([...Array(30_000).fill("1"), last]);
    expect([found, values.at(-1)]).toEqual([type, value]);
    expect(values.filter((other) => String(other) === "1")).toHaveLength(30_000);
  });

  it("even when the first 30,000 are empty", async () => {
    const [type, ...values] = await column([...Array(30_000).fill(""), "2024-03-01"]);
    expect([type, values[0], values.at(-1)]).toEqual(["date", null, "2024-03-01"]);
  });

  it("and a note says which cell made it text", async () => {
    const { report } = await session.read.csv(file("id,n\n1,5\n2,6\n3,seven\n"));
    expect(report.notes).toEqual([
      expect.stringMatching(/`n` is text because of "seven" on line 4/),
    ]);
  });

  it("whatever the machine's time zone", async () => {
    const zone = process.env.TZ;
    process.env.TZ = "America/Los_Angeles";
    try {
      expect(await column(["2024-03-01"])).toEqual(["date", "2024-03-01"]);
      expect(await column(["Mar 1 2024"])).toEqual(["date", "2024-03-01"]);
    } finally {
      Object.assign(process.env, { TZ: zone ?? "UTC" });
    }
  });
});

describe("an ambiguous column", () => {
  it.each([
    [["01/02/2024", "03/04/2024"], "dateOrder", "dayFirst", "2024-02-01"],
    [["01/02/2024", "03/04/2024"], "dateOrder", "monthFirst", "2024-01-02"],
    [["1,234", "5"], "decimalSeparator", ",", 1.234],
    [["1.234", "5"], "decimalSeparator", ",", 1234],
    [["24-01-31", "24-02-01"], "dateFormat", "yy-MM-dd", "2024-01-31"],
  ])("%j is refused until %s is %j", async (cells, option, setting, first) => {
    const error = await failure(column(cells));
    expect(error.code).toBe("AMBIGUOUS_FILE");
    expect(error.details).toEqual({ line: 2, column: "x", value: cells[0], option });
    expect((await column(cells, { [option]: setting }))[1]).toEqual(first);
    expect((await column(cells, { [option]: { X: setting } }))[1]).toEqual(first);
  });

  it("follows the file's other columns, and says so", async () => {
    const frame = await session.read.csv(file("a;b;c;d\n1.234;0,5;01/02/2024;31/01/2024\n"));
    expect((await contentOf(frame)).rows).toEqual([[1234, 0.5, "2024-02-01", "2024-01-31"]]);
    expect(frame.report.notes).toHaveLength(2);
  });

  it("has decimal points in a comma-separated file", async () => {
    expect((await read('a,b\n1.234,"1,234"\n')).rows).toEqual([[1.234, 1234]]);
  });
});

describe("options override detection", () => {
  it.each([
    [["00501"], { schema: { x: "int" } }, ["int", 501]],
    [["1.0", "1e3"], { schema: { x: "smallint" } }, ["smallint", 1, 1000]],
    [["1.50"], { schema: "x string" }, ["string", "1.50"]],
    [["1,5"], { schema: { x: "decimal(5,2)" } }, ["decimal(5,2)", 1.5]],
    [["1", "0"], { schema: { x: "boolean" } }, ["boolean", true, false]],
    [["45322"], { schema: { x: "date" } }, ["date", "2024-01-31"]],
    [["45322,427083333"], { schema: { x: "timestamp" } }, ["timestamp", at("2024-01-31T10:15Z")]],
    [["20240131"], { schema: { x: "date" } }, ["date", "2024-01-31"]],
    [["31012024"], { dateFormat: "ddMMyyyy" }, ["date", "2024-01-31"]],
    [["31|01|24 9h"], { timestampFormat: "dd|MM|yy H'h'" }, ["timestamp", at("2024-01-31T09:00Z")]],
    [["-999", "4"], { nullValue: "-999" }, ["int", null, 4]],
    [["NA", "x"], { nullValue: [] }, ["string", "NA", "x"]],
    [["1"], { inferSchema: false }, ["string", "1"]],
  ])("%j with %j", async (cells, options, expected) => {
    expect(await column(cells, options)).toEqual(expected);
  });

  it.each([
    [{ seperator: ";" }, /no option `seperator`/],
    [{ heder: true }, /Did you mean `header`/],
    [{ header: "true" }, /must be true or false/],
    [{ schema: { amont: "int" } }, /Did you mean `amount`/],
    [{ schema: "amount int, key int" }, /stands elsewhere/],
    [{ encoding: "klingon" }, /no encoding called/],
  ])("but %j is refused", async (options, message) => {
    await expect(session.read.csv(file("id,amount\n1,2\n"), options)).rejects.toThrow(message);
  });
});

describe("dirty rows", () => {
  const text = 'id,note,n\n1,"two\nlines",5\n2,b,ten\n3,c\n4,d,2.5\nTotal,,many\n6,f,7\n7,"cut';
  const schema = { n: "int" };

  it("fail the read at the first, with its line, column and value", async () => {
    const error = await failure(read(text, { schema }));
    expect(error.code).toBe("DIRTY_ROW");
    expect(error.details).toEqual({ line: 4, column: "n", value: "ten", option: "badRows" });
  });

  it.each([{ badRows: "setAside" }, { mode: "DROPMALFORMED" }])(
    "are set aside by %j",
    async (option) => {
      const frame = await session.read.csv(file(text), { schema, ...option });
      expect(await contentOf(frame)).toEqual({
        types: "id int, note string, n int",
        rows: [
          [1, "two\nlines", 5],
          [6, "f", 7],
        ],
      });
      expect(frame.report.badRowCount).toBe(5);
      expect((await contentOf(frame.badRows)).rows).toEqual([
        [4, expect.stringContaining("not a valid int"), "2,b,ten"],
        [5, expect.stringContaining("2 fields where 3"), "3,c"],
        [6, expect.stringContaining('"2.5"'), "4,d,2.5"],
        [7, expect.stringContaining('"many"'), "Total,,many"],
        [9, expect.stringContaining("never closed"), '7,"cut'],
      ]);
    },
  );

  it("are placed rightly far into a file", async () => {
    const error = await failure(
      column([...Array(50_000).fill("1"), "2147483648"], { schema: { x: "int" } }),
    );
    expect(error.details.line).toBe(50_002);
  });

  it("are null where there are none", async () => {
    expect((await session.read.csv(file("a\n1\n"), { badRows: "setAside" })).badRows).toBeNull();
  });
});
