import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { session } from "../support/session.ts";
import { contentOf, failure, read } from "./reading.ts";

const RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
/** A cell's style is its position here. Numbers are Excel's built-in formats. */
const FORMATS = [
  0,
  14,
  22,
  21,
  46,
  "00000",
  "[$-409]d\\ mmm\\ yyyy",
  '0.0 "days"',
  "[Red]0.00%",
  "0.00E+00",
];

function relationships(targets) {
  const lines = targets.map(
    ([kind, target], id) =>
      `<Relationship Id="r${id}" Type="${RELATIONSHIPS}/${kind}" Target="${target}"/>`,
  );
  return `<Relationships>${lines.join("")}</Relationships>`;
}

function styles() {
  const codes = FORMATS.map((code, at) =>
    typeof code === "string" ? `<numFmt numFmtId="${164 + at}" formatCode='${code}'/>` : "",
  );
  const cells = FORMATS.map(
    (code, at) => `<xf numFmtId="${typeof code === "string" ? 164 + at : code}"/>`,
  );
  return `<styleSheet><numFmts>${codes.join("")}</numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs>${cells.join("")}</cellXfs></styleSheet>`;
}

/** `sheets` gives each sheet's rows, as arrays of cells in XML. A name that starts with a dot is hidden. */
function workbook(sheets, strings = "") {
  const names = Object.keys(sheets);
  const listed = names.map(
    (name, id) =>
      `<sheet name="${name}" r:id="r${id}" state="${name[0] === "." ? "hidden" : "visible"}"/>`,
  );
  const rowsOf = (name) =>
    sheets[name].map((cells) => `<x:row>${cells.join("")}</x:row>`).join("\n");
  const parts = {
    "[Content_Types].xml": "<Types/>",
    "_rels/.rels": relationships([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<?xml version="1.0"?><workbook><sheets>${listed.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relationships([
      ...names.map((_, id) => ["worksheet", `/xl/sheet${id}.xml`]),
      ["sharedStrings", "strings.xml"],
      ["styles", "styles.xml"],
    ]),
    "xl/strings.xml": `<sst>${strings}</sst>`,
    "xl/styles.xml": styles(),
    ...Object.fromEntries(
      names.map((name, id) => [`xl/sheet${id}.xml`, `<x:sheetData>${rowsOf(name)}</x:sheetData>`]),
    ),
  };
  return zipSync(
    Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, Buffer.from(xml)])),
  );
}

const text = (value) => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
const number = (value, format = 0) => `<c s="${FORMATS.indexOf(format)}"><v>${value}</v></c>`;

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
  ])("%s is a %s", async (cell, type, value) => {
    const strings =
      "<si><t/></si><si><r><t>R&amp;D_x000D_</t></r><r><t>&#x6771;京</t></r><rPh><t>トウキョウ</t></rPh></si>";
    const bytes = workbook({ Data: [[text("x")], [cell]] }, strings);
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
