import { describe, expect, it } from "vitest";
import { session } from "../support/session.ts";
import { contentOf, failure, read, reading } from "./reading.ts";
import { number, text, workbook } from "./workbooks.ts";

describe("a cell", () => {
  it.each([
    [number("1.234"), "double", 1.234],
    [number("0.10000000000000001"), "double", 0.1],
    [number("9007199254740993"), "bigint", 9007199254740993n],
    [number(45352, 14), "date", "2024-03-01"],
    [number(59, 14), "date", "1900-02-28"],
    [number(45352, "[$-409]d\\ mmm\\ yyyy"), "date", "2024-03-01"],
    [number("45352.427083333336", 22), "timestamp", new Date("2024-03-01T10:15Z")],
    [number(45352.5, 14), "timestamp", new Date("2024-03-01T12:00Z")],
    [number(0.75, 21), "string", "18:00:00"],
    [number(1.5, 46), "string", "36:00:00"],
    [number(501, "00000"), "string", "00501"],
    [number(2.5, '0.0 "days"'), "double", 2.5],
    [number(0.125, "[Red]0.00%"), "double", 0.125],
    [number(1500, "0.00E+00"), "int", 1500],
    ['<c t="b"><v>1</v></c>', "boolean", true],
    ['<c t="d"><v>2024-03-01T00:00:00</v></c>', "date", "2024-03-01"],
    ["<c><f>A1&gt;2</f><v>3</v></c>", "int", 3],
    ['<c t="s"><v>1</v></c>', "string", "R&D\r東京"],
    [text("<![CDATA[a<b]]>"), "string", "a<b"],
    [text("31.01.2024"), "date", "2024-01-31"],
    [text("1,5"), "double", 1.5],
    [text("4000.10", 49), "string", "4000.10"],
    [text("NA", 49), "string", "NA"],
    [text("2024-01-31", 49), "string", "2024-01-31"],
    [number(0.75, 75), "string", "18:00:00"],
    [number(45352.5, 77), "timestamp", new Date("2024-03-01T12:00Z")],
    [number(45352, 81), "date", "2024-03-01"],
  ])("%s is a %s", async (cell, type, value) => {
    const strings =
      "<si><t/></si><si><r><t>R&amp;D_x000D_</t></r><r><t>&#x6771;京</t></r><rPh><t>トウキョウ</t></rPh></si>";
    const bytes = workbook({ Data: [[text("x")], [cell]] }, { strings });
    expect(await read(bytes, { header: true })).toEqual({ types: `x ${type}`, rows: [[value]] });
  });

  it("with a formula but no result is NULL, with a note", async () => {
    const { report } = await session.read.xlsx(
      workbook({
        Data: [
          [text("a"), text("b")],
          [number(1), "<c><f>A2</f></c>"],
        ],
      }),
    );
    expect(report.notes).toEqual([expect.stringContaining("no result for 1 formula")]);
  });
});

/** A sheet from rows of plain values, where null is an empty cell. */
function sheet(rows, extras) {
  const cell = (value) =>
    typeof value === "number" ? number(value) : value?.startsWith("<") ? value : text(value ?? "");
  return workbook({ Data: rows.map((row) => row.map(cell)) }, extras);
}

describe("a sheet", () => {
  const formula = (result) => `<c><f>A2</f><v>${result}</v></c>`;
  const uncalculated = { settings: '<calcPr fullCalcOnLoad="1"/>' };

  it.each([
    [[0, 0], uncalculated, [null, null], ["uncalculatedFormulas"]],
    [[0, 7], uncalculated, [0, 7], []],
    [[0, 0], {}, [0, 0], []],
  ])("with the results %j and %j has %j", async (results, extras, values, kinds) => {
    const { rows, notes } = await reading(
      sheet([["a", "b"], ...results.map((result) => [1, formula(result)])], extras),
    );
    expect([rows.map(([, value]) => value), notes.map(({ kind }) => kind)]).toEqual([
      values,
      kinds,
    ]);
  });

  it("offers to convert its Text cells, and does where their type or spelling is given", async () => {
    const bytes = sheet([["n"], [text("1,5", 49)], [text("2,5", 49)]]);
    const [note] = (await reading(bytes)).notes;
    expect((await read(bytes, note.alternative)).rows).toEqual([[1.5], [2.5]]);
    expect((await read(bytes, { decimalSeparator: "," })).rows).toEqual([[1.5], [2.5]]);
  });

  it("has numbers in a column where only a few cells are Text", async () => {
    expect((await read(sheet([["n"], [1], [2], [text("3", 49)]]))).types).toBe("n int");
  });

  it("has a header of two rows, which its merged cells group", async () => {
    const rows = [
      ["Sales"],
      [],
      ["Shop", 2023, null, 2024, null, null],
      [null, "Q1", "Q2", "Q1", "Q2", "Rank"],
      ["Oslo", 1, 2, 3, 4, 1],
      ["Rome", 5, 6, 7, 8, 2],
    ];
    const table = await reading(sheet(rows, { merges: ["A3:A4", "B3:C3", "D3:E3"] }));
    expect(table.types).toBe(
      "Shop string, 2023 Q1 int, 2023 Q2 int, 2024 Q1 int, 2024 Q2 int, Rank int",
    );
    expect([table.rows, table.notes.map(({ option }) => option)]).toEqual([
      rows.slice(4),
      ["skipRows", "headerRows"],
    ]);
  });

  it("fills merged cells down by option, and no others", async () => {
    const rows = [
      ["side", "n"],
      ["N", 1],
      [null, 2],
      [null, 4],
      ["S", 8],
      [null, 9],
    ];
    const bytes = sheet(rows, { merges: ["A2:A3", "A5:A6"] });
    const { rows: plain, notes } = await reading(bytes);
    expect(plain).toEqual(rows.slice(1));
    expect((await reading(bytes, notes[0].alternative)).rows.map(([side]) => side)).toEqual([
      "N",
      "N",
      null,
      "S",
      "S",
    ]);
  });

  it("has a first table, and tells how to read the next", async () => {
    const bytes = sheet([
      ["k", "n"],
      ["a", 1],
      ["b", 2],
      [],
      ["Costs"],
      ["k", "net"],
      ["c", 1.5],
      ["d", 2.5],
    ]);
    const first = await reading(bytes);
    expect([first.types, first.rows.length]).toEqual(["k string, n int", 2]);
    expect((await read(bytes, first.warnings[0].alternative)).types).toBe("k string, net double");
  });
});

describe("a workbook", () => {
  const orders = [
    [text("Orders")],
    [],
    [text("id"), text("n")],
    [number(1), number(5)],
    [],
    [number(2), text("six")],
  ];
  const sheets = {
    ".old": [
      [number(1), number(2)],
      [number(3), number(4)],
    ],
    Cover: [[text("Hello")]],
    Orders: orders,
  };
  const bytes = workbook(sheets);

  it("opens at its first visible table, and again from its report", async () => {
    const frame = await session.read.xlsx(bytes);
    const table = {
      types: "id int, n string",
      rows: [
        [1, "5"],
        [2, "six"],
      ],
    };
    expect(await contentOf(frame)).toEqual(table);
    expect(frame.report).toMatchObject({
      sheets: [".old", "Cover", "Orders"],
      options: { sheet: "Orders", skipRows: 2 },
    });
    expect(await contentOf(await session.read.xlsx(bytes, frame.report.options))).toEqual(table);
  });

  it("opens at a sheet by name or position", async () => {
    expect((await read(bytes, { sheet: 0 })).rows).toHaveLength(2);
    expect((await read(bytes, { sheet: "cover" })).types).toBe("Hello string");
    await expect(read(bytes, { sheet: "Order" })).rejects.toThrow("Did you mean `Orders`");
  });

  it("names the row of a dirty cell", async () => {
    const { details } = await failure(read(bytes, { schema: { n: "int" } }));
    expect(details).toMatchObject({ line: 6, column: "n", value: "six" });
  });

  it("is read across chunks of its XML", async () => {
    const rows = Array.from({ length: 9000 }, (_, row) => [number(row), text(`é${row}`)]);
    expect((await read(workbook({ Data: rows }))).rows).toEqual(
      rows.map((_, row) => [row, `é${row}`]),
    );
  });

  it("that is cut short or damaged is refused", async () => {
    for (const broken of [bytes.slice(0, -30), bytes.slice().fill(0, 300, 900)]) {
      expect((await failure(read(broken))).code).toBe("INVALID_FILE");
    }
  });
});
