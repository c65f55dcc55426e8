import { describe, expect, it } from "vitest";
import { session } from "../support/session.ts";
import { contentOf, failure, file, read } from "./reading.ts";

const FIRST = '{"id": 1, "name": "Zoë"}';
const SECOND = '{"name": null, "id": 2}';

describe("the same table comes from", () => {
  it.each(
    Object.entries({
      "an array": `[${FIRST},${SECOND}]`,
      "an indented array": JSON.stringify(JSON.parse(`[${FIRST},${SECOND}]`), null, 2),
      "an array with a row on its first line": `[${FIRST},\n${SECOND}]`,
      lines: `${FIRST}\r\n\r\n${SECOND}\r\n`,
      "lines that end in commas": `${FIRST},\n${SECOND},\n`,
      "indented objects": [FIRST, SECOND]
        .map((text) => JSON.stringify(JSON.parse(text), null, 2))
        .join("\n"),
      "objects on one line": FIRST + SECOND,
      "escapes and a missing key": '[{"id": 1, "n\\u0061me": "Zo\\u00eb"}, {"id": 2}]',
      "comments and a last comma": `// rows\n[${FIRST}, /* next */ ${SECOND},]`,
      "UTF-16": Buffer.from(`\ufeff[${FIRST},${SECOND}]`, "utf16le"),
      "an API's answer": `{"count": 2, "results": [${FIRST},${SECOND}]}`,
      "arrays under a header": '[["id","name"],[1,"Zoë"],[2,null]]',
      "lines of arrays under a header": '["id","name"]\n[1,"Zoë"]\n[2,null]\n',
      "a range of Google Sheets": '{"range":"A1:B3","values":[["id","name"],[1,"Zoë"],[2]]}',
      "an object of columns": '{"id":[1,2],"name":["Zoë",null]}',
      "pandas' default": '{"id":{"0":1,"1":2},"name":{"0":"Zoë","1":null}}',
      "pandas' split": '{"columns":["id","name"],"index":[0,1],"data":[[1,"Zoë"],[2,null]]}',
    }),
  )("%s, and again from its report", async (_, content) => {
    const table = {
      types: "id int, name string",
      rows: [
        [1, "Zoë"],
        [2, null],
      ],
    };
    const frame = await session.read.auto(file(content));
    expect(await contentOf(frame)).toEqual(table);
    expect(await contentOf(await session.read.json(file(content), frame.report.options))).toEqual(
      table,
    );
  });
});

describe("values", () => {
  it.each([
    [["9007199254740993", "1"], "bigint", [9007199254740993n, 1]],
    [["18446744073709551615"], "decimal(20,0)", ["18446744073709551615"]],
    [["-123456789012345678.91"], "decimal(20,2)", ["-123456789012345678.91"]],
    [["9007199254740993", "1e30"], "string", ["9007199254740993", "1e30"]],
    [["1.0", "2"], "double", [1, 2]],
    [
      ["0.30000000000000004", "1E3", "NaN", '"-Infinity"'],
      "double",
      [0.1 + 0.2, 1000, Number.NaN, -Infinity],
    ],
    [['"12"', '"NULL"', '""'], "string", ["12", "NULL", ""]],
    [['"2024-01-31"', "null"], "date", ["2024-01-31", null]],
    [['"01/02/2024"'], "string", ["01/02/2024"]],
    [["1", '"a"', '{"b": 1.0}'], "string", ["1", "a", '{"b":1.0}']],
    [["[1, null]", "[]", "[2.5]"], "array<double>", [[1, null], [], [2.5]]],
    [
      ['{"a b": [9007199254740993]}', '{"c": true}'],
      "struct<a b:array<bigint>,c:boolean>",
      [
        { "a b": [9007199254740993n], c: null },
        { "a b": null, c: true },
      ],
    ],
  ])("%j are %s", async (values, type, expected) => {
    const text = values.map((value) => `{"x": ${value}}\n`).join("");
    const table = { types: `x ${type}`, rows: expected.map((value) => [value]) };
    const frame = await session.read.json(file(text));
    expect(await contentOf(frame)).toEqual(table);
    expect(await read(text, frame.report.options)).toEqual(table);
  });

  it("keep the order of their keys, whatever those are", async () => {
    const frame = await session.read.json(file('{"b": 1, "2020": 2, "__proto__": 3, "B": 4}'));
    expect(frame.columns).toEqual(["b", "2020", "__proto__", "B_2"]);
  });

  it("follow a schema, which may add columns", async () => {
    expect(
      await read('{"n": "12", "p": {"at": "2024-01-31"}}', {
        schema: "n int, p struct<at: date>, z int",
      }),
    ).toEqual({
      types: "n int, p struct<at:date>, z int",
      rows: [[12, { at: "2024-01-31" }, null]],
    });
  });
});

describe("rows", () => {
  it("may be arrays or plain values", async () => {
    expect((await read("[[1, 2],\n[3, 4]]")).rows).toEqual([
      [1, 2],
      [3, 4],
    ]);
    expect((await read("[1, 2]\n[3, 4]\n")).rows).toEqual([
      [1, 2],
      [3, 4],
    ]);
    expect(await read("[1, 2]")).toEqual({ types: "value int", rows: [[1], [2]] });
  });

  it("that are arrays have a header only if it looks like one, or by option", async () => {
    expect((await read('[["1", "x"], ["2", "y"]]')).rows).toHaveLength(2);
    expect((await read('[["a", "x"], ["b", "y"]]', { header: false })).rows).toHaveLength(2);
    expect((await read("[[2023, 2024], [1, 2]]", { header: true })).types).toBe(
      "2023 int, 2024 int",
    );
  });

  it("keep a pandas index that is more than their positions", async () => {
    expect(await read('{"n":{"3":1,"7":2}}')).toEqual({
      types: "index int, n int",
      rows: [
        [3, 1],
        [7, 2],
      ],
    });
    expect((await read('{"columns":["n"],"index":["x"],"data":[[1]]}')).rows).toEqual([["x", 1]]);
  });

  it("leave nothing behind when they break off", async () => {
    const text = '{"a": 1}\n{"a": "x", "b": 2, \n{"c": 3}\n';
    expect(await read(text, { badRows: "setAside" })).toEqual({
      types: "a int, c int",
      rows: [
        [1, null],
        [null, 3],
      ],
    });
  });

  it("decide a type together, however many they are", async () => {
    const text = `${'{"n": 1, "p": {"q": [1]}}\n{}\n'.repeat(20_000)}{"n": 2.5, "p": {"q": [0.5]}}\n`;
    const { types, rows } = await read(text);
    expect(types).toBe("n double, p struct<q:array<double>>");
    expect(rows.slice(39_998)).toEqual([
      [1, { q: [1] }],
      [null, null],
      [2.5, { q: [0.5] }],
    ]);
  });

  it("are found under a key only where the object is no row itself, or by option", async () => {
    const order = '{"id": 7, "items": [{"n": 1}, {"n": 2}]}';
    expect((await read(order)).rows).toHaveLength(1);
    expect((await read(order, { rowsAt: "items" })).rows).toEqual([[1], [2]]);
    expect((await read('{"data": [{"n": 1}]}', { rowsAt: "" })).rows).toEqual([[[{ n: 1 }]]]);
  });

  it("that are dirty fail the read, or are set aside", async () => {
    const text = '{"n": 1,\n{"n": 2}\n{"n": 2.5}\n7\n{"n": 3, "a": ["x"]}\n{"n": 4}\n{"n": "fi';
    const schema = { n: "int", a: "array<int>" };
    expect((await failure(read(text, { schema }))).details).toMatchObject({
      line: 1,
      option: "badRows",
    });
    const frame = await session.read.json(file(text), { schema, badRows: "setAside" });
    expect((await contentOf(frame)).rows).toEqual([
      [2, null],
      [4, null],
    ]);
    expect((await frame.badRows.collect()).map(({ line }) => line)).toEqual([1, 3, 4, 5, 7]);
  });

  it.each([
    [`[\n${FIRST},\n{"id": 2`, 3],
    [`[${FIRST}\n${SECOND}]`, 2],
    [`[{"a": ${"[".repeat(100_000)}`, 1],
  ])("are not taken from a broken document (%#)", async (text, line) => {
    const error = await failure(read(text, { badRows: "setAside" }));
    expect([error.code, error.details.line]).toEqual(["INVALID_FILE", line]);
  });
});
