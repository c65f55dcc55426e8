import { csvFormatRows, csvParseRows } from "d3-dsv";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { valuesOf } from "../../src/columns/values.ts";
import { readCsv } from "../../src/io/csv/read.ts";
import { decimalType } from "../../src/plan/types/data-type.ts";
import { idleTask } from "./reading.ts";

const PLAIN = { sep: ",", quote: '"', escape: '"', header: false, skipRows: 0, encoding: "utf-8" };
const VERBATIM = { ...PLAIN, trim: false, inferSchema: false, nullValue: [] };

async function vectorsOf(text, options) {
  const { table } = await readCsv(new TextEncoder().encode(text), options, idleTask);
  return Promise.all(table.fields.map((_, index) => table.vector(index, idleTask)));
}

async function rowsOf(text) {
  const columns = (await vectorsOf(text, VERBATIM)).map(valuesOf);
  return columns[0].map((_, row) => columns.map((values) => values[row] ?? ""));
}

async function parsed(texts) {
  const [vector] = await vectorsOf(texts.join("\n"), PLAIN);
  return [vector.type.kind, valuesOf(vector)];
}

const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed: 6, numRuns });
const cell = fc.string({ unit: fc.constantFrom(...'ab1 ,"\n\r\\é😀'), maxLength: 24 });
const row = (width) =>
  fc.array(cell, { minLength: width, maxLength: width }).map((cells) => ["r", ...cells]);

describe("the scanner agrees with d3-dsv", () => {
  it("on small files", async () => {
    const rows = fc
      .integer({ min: 0, max: 5 })
      .chain((width) => fc.array(row(width), { minLength: 1 }));
    const property = fc.asyncProperty(
      rows,
      fc.constantFrom("\n", "\r\n", "\r"),
      fc.boolean(),
      async (table, end, isClosed) => {
        const text = table.map((cells) => csvFormatRows([cells])).join(end) + (isClosed ? end : "");
        expect(await rowsOf(text)).toEqual(csvParseRows(text));
      },
    );
    await fc.assert(property, { seed: 6, numRuns: 200 });
  });

  it("on the spaces around cells, wherever they fall", async () => {
    const spaced = fc.string({ unit: fc.constantFrom(..."abc  "), maxLength: 20 });
    const table = sample(fc.tuple(spaced, spaced, spaced), 3000).map(([first, ...others]) => [
      `${first}r`,
      ...others,
    ]);
    const vectors = await vectorsOf(table.join("\n"), { ...VERBATIM, trim: true });
    expect(vectors.map(valuesOf)).toEqual(
      [0, 1, 2].map((at) => table.map((cells) => cells[at].trim() || null)),
    );
  });

  it("wherever a window ends", async () => {
    const lines = sample(row(3), 12).map((cells) => `${csvFormatRows([cells])}\r\n`);
    const block = lines.join("");
    for (let shift = 0; shift < 120; shift++) {
      const text = `${"r".repeat(2 ** 17 - 10 - shift)},,,\r\n${block}`;
      expect(await rowsOf(text)).toEqual(csvParseRows(text));
    }
  });

  it("on a column whose texts stop being unique", async () => {
    const text = Array.from(
      { length: 400_000 },
      (_, index) => `k${index < 150_000 ? index : index % 9}`,
    ).join("\n");
    expect((await rowsOf(text)).join("\n")).toBe(text);
  });

  it("on a column with more distinct texts than it remembers", async () => {
    const text = Array.from(
      { length: 150_000 },
      (_, index) => `k${index % 70_001},v${index % 7}`,
    ).join("\n");
    expect((await rowsOf(text)).join("|")).toBe(csvParseRows(text).join("|"));
  });
});

describe("the kernels agree with JavaScript", () => {
  const digits = sample(fc.bigInt({ min: 10n ** 18n, max: 10n ** 19n - 1n }), 30_000).map(String);

  it("on integers of every length, and on what is nearly one", async () => {
    const values = digits.map(
      (all, index) => Number(all.slice(0, 1 + (index % 9))) * (index % 2 ? -1 : 1),
    );
    expect(await parsed([0, 2 ** 31 - 1, ...values].map(String))).toEqual([
      "int",
      [0, 2 ** 31 - 1, ...values],
    ]);
    for (const text of ["1/", "1:", ":1", "12a4", "1é", "007", "-01", "--1", "1234567_"]) {
      expect(await parsed(["1", text])).toEqual(["string", ["1", text]]);
    }
  });

  it("on doubles of up to 19 digits, to the last bit", async () => {
    const texts = digits.map(
      (all, index) => `${all[0]}.${all.slice(1, 2 + (index % 18))}e${(index % 161) - 80}`,
    );
    expect(await parsed(texts)).toEqual(["double", texts.map(Number)]);
  });

  it("on doubles as programs print them", async () => {
    const values = sample(fc.double({ min: -1e11, max: 1e11, noNaN: true }), 5000);
    const ratios = digits.map((all) => Number(all) / 7e15);
    const all = [...values, ...ratios].filter((value) => value !== 0);
    expect(await parsed(all.map(String))).toEqual(["double", all]);
  });

  it("on numbers halfway between two doubles", async () => {
    const halves = Array.from(
      { length: 2000 },
      (_, index) => (2n ** 53n + BigInt(2 * index + 1)) << BigInt(index % 9),
    );
    const texts = halves
      .flatMap((half) => [half - 1n, half, half + 1n])
      .map((value) => `${value}e+0`);
    texts.push("2.2250738585072011e-308", "4.9e-324", "1e+23", "8.41e+21", "-0.0");
    expect(await parsed(texts)).toEqual(["double", texts.map(Number)]);
  });

  it("on decimals, where they fit as they are and where they do not", async () => {
    const texts = digits
      .slice(0, 3000)
      .map(
        (all, index) =>
          `${index % 2 ? "-" : ""}${all.slice(0, 1 + (index % 10))}.${all.slice(10, 11 + (index % 2))}`,
      );
    const schema = { fields: [{ name: "_c0", type: decimalType(12, 2) }], ordered: false };
    const read = async (all) =>
      valuesOf((await vectorsOf(all.join("\n"), { ...PLAIN, schema }))[0]);
    const cents = texts.map((text) => BigInt(Math.round(100 * Number(text))));
    expect(await read([...texts, "7"])).toEqual([...cents, 700n]);
    expect(await read(["1.5", "0.005"])).toEqual([150n, 1n]);
    await expect(read(["1.5", "12345678901"])).rejects.toThrow("not a valid decimal(12,2)");
  });

  it("on dates and timestamps", async () => {
    const range = { min: new Date("0001-01-01"), max: new Date("9999-12-31"), noInvalidDate: true };
    const dates = sample(fc.date(range), 5000);
    const texts = dates.map((date) => date.toISOString());
    expect(await parsed(texts)).toEqual(["timestamp", dates.map((date) => BigInt(+date) * 1000n)]);
    const days = dates.map((date) => Math.floor(+date / 86_400_000));
    expect(await parsed(texts.map((text) => text.slice(0, 10)))).toEqual(["date", days]);
  });
});
