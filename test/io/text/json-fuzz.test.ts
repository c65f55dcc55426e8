/** The kernels read only long files, so a short one and the same with spaces after it take different paths. */
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { valuesOf } from "../../../src/columns/values.ts";
import { readJson, scannedRows } from "../../../src/io/json/read.ts";
import { parseSchema } from "../../../src/sql/index.ts";
import { idleTask } from "../reading.ts";

const PADDING = " ".repeat(1 << 15);
const encoded = (text) => new TextEncoder().encode(text);

async function outcomeOf(text, settings = {}) {
  try {
    const { table, notes, options, badRows } = await readJson(encoded(text), settings, idleTask);
    const vectors = await Promise.all(table.fields.map((_, at) => table.vector(at, idleTask)));
    return {
      fields: table.fields,
      rowCount: table.rowCount,
      values: vectors.map(valuesOf),
      notes,
      options,
      badRows,
    };
  } catch ({ code, details }) {
    return { code, line: details.line };
  }
}

async function isScanned(text) {
  const run = { form: "lines", start: { position: 0, line: 1 } };
  return (await scannedRows(encoded(text), run, {}, idleTask)) !== undefined;
}

const oneOf = (...texts) => fc.constantFrom(...texts);
const escaped = (text) =>
  JSON.stringify(text).replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
const string = fc.string({ unit: oneOf(...'ab1 ,"\\/\n\t{]é€😀'), maxLength: 20 });
const strings = fc.oneof(
  string.map((text) => JSON.stringify(text)),
  string.map(escaped),
);
const KINDS = [
  fc.integer().map(String),
  fc.bigInt({ min: -(2n ** 64n), max: 2n ** 64n }).map(String),
  fc
    .double({ noNaN: true })
    .filter((value) => value !== 0)
    .map(String),
  oneOf("1", "2.0", "1.250", "1E3", "-7.25", "123456789012345678.91", "NaN"),
  oneOf("true", "false"),
  strings,
  oneOf('"2024-01-31"', '"2024-02-29"', '""'),
  oneOf('"2024-01-31T10:00:00"', '"2024-07-01 10:00:00.123456789Z"', '"2024-01-31"'),
  oneOf('"12"', '"NaN"', '"true"'),
];
const space = oneOf("", "", " ", "\t");

/** Objects whose keys each keep mostly to one kind of value. */
function objectsOf(members) {
  const entries = members.map(([key, value]) =>
    fc
      .tuple(fc.oneof({ arbitrary: value, weight: 8 }, oneOf("null", undefined)), space)
      .map(([text, gap]) => text && `${gap}${key}${gap}:${gap}${text}${gap}`),
  );
  return fc
    .tuple(fc.tuple(...entries), fc.boolean())
    .map(
      ([all, isReversed]) => `{${(isReversed ? all.toReversed() : all).filter(Boolean).join(",")}}`,
    );
}

function shapes(depth) {
  const plain = fc.oneof(
    { arbitrary: oneOf(...KINDS), weight: 5 },
    fc.constant(fc.oneof(...KINDS)),
  );
  const lists = plain.map((element) =>
    fc.array(element, { maxLength: 3 }).map((all) => `[${all.join(", ")}]`),
  );
  const value =
    depth === 0
      ? plain
      : fc.oneof(
          plain,
          plain,
          lists,
          shapes(depth - 1),
          shapes(depth - 1).map((objects) => fc.oneof(objects, KINDS[0])),
        );
  const key = oneOf('"a"', '"b"', '"A"', '"c d"', '"\\u00e9"', '""');
  return fc
    .uniqueArray(fc.tuple(key, value), { selector: ([name]) => name, maxLength: 5 })
    .map(objectsOf);
}

const rows = shapes(2).chain((objects) => fc.array(objects, { minLength: 2, maxLength: 8 }));
const FORMS = [
  (all) => `${all.join("\n")}\n`,
  (all) => all.join(",\r\n"),
  (all) => `[\n${all.join(",\n")}\n]`,
  (all) => `{"count": 1, "data": [${all.join(",")}], "next": null}`,
];
const declaring = (ddl) => ({
  schema: { fields: parseSchema(ddl), ordered: true },
  badRows: "keep",
});
const SETTINGS = [
  {},
  {},
  { timeZone: "Europe/Oslo" },
  { dateFormat: "yyyy-MM-dd" },
  ...[
    "a decimal(12,2), b timestamp",
    "a double, b string",
    "a bigint, b array<int>",
    "a boolean, b date",
  ].map(declaring),
];

describe("the kernels agree with the parser", () => {
  it("on sound files, which they read by themselves", async () => {
    const property = fc.asyncProperty(
      rows,
      oneOf(...FORMS),
      oneOf(...SETTINGS),
      async (all, form, settings) => {
        expect(await isScanned(FORMS[0](all))).toBe(true);
        expect(await outcomeOf(form(all) + PADDING, settings)).toEqual(
          await outcomeOf(form(all), settings),
        );
      },
    );
    await fc.assert(property, { seed: 6, numRuns: 250 });
  });

  it("on files with a character changed", async () => {
    const change = fc.tuple(fc.nat(), oneOf(...'"\\{}[],:\n x0/', "", '"a":1,'));
    const property = fc.asyncProperty(
      rows,
      oneOf(...FORMS),
      change,
      async (all, form, [place, piece]) => {
        const characters = [...form(all)];
        const text = `${characters.with(place % characters.length, piece).join("")}\n`;
        const settings = { badRows: "setAside" };
        expect(await outcomeOf(text + PADDING, settings)).toEqual(await outcomeOf(text, settings));
      },
    );
    await fc.assert(property, { seed: 6, numRuns: 250 });
  });

  it("wherever a window ends", async () => {
    const row = '{"n": 12.5, "s": "\\u00e9\\"", "t": [1, "]"], "o": {"b": true}}\n';
    for (let shift = 0; shift <= row.length; shift++) {
      const text = `{"n": 1${" ".repeat(2 ** 17 - 10 - shift)}}\n${row}${row}`;
      expect(await isScanned(text)).toBe(true);
      expect(await outcomeOf(text)).toEqual(await outcomeOf(`{"n": 1}\n${row}${row}`));
    }
  });

  it("on keys and kinds that come late, and on the line of a late fault", async () => {
    const text = `${'{"n": 1, "s": 2, "o": {"p": 1}}\n'.repeat(20_000)}{"n": 2.5, "s": "x", "o": {"q": "y"}, "z": true}\n`;
    // A comment leaves the file to the parser.
    expect([await isScanned(text), await isScanned(`${text}// end`)]).toEqual([true, false]);
    expect(await outcomeOf(text)).toEqual(await outcomeOf(`${text}// end`));
    const { badRows } = await outcomeOf(text, { ...declaring("n int"), badRows: "setAside" });
    expect(badRows).toMatchObject([{ line: 20_001, raw: text.split("\n")[20_000] }]);
  });
});
