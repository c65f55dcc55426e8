import { describe, expect, it } from "vitest";
import { findTables } from "../../../src/tooling/index.ts";
import { failure, read, reading } from "../reading.ts";
import { PRINTED } from "./printed-tables.ts";

const lines = (...rows) => `${rows.join("\n")}\n`;
const TABLE = {
  types: "id int, day date, home city string, amount double, seen at timestamp",
  rows: [
    [1, "2024-01-01", "New York", 1.5, new Date("2024-01-01T10:15:00Z")],
    [2, "2024-01-02", "Rome", null, new Date("2024-01-02T11:00:30Z")],
    [10, "2024-01-03", null, -1200.25, new Date("2024-01-03T00:00:00Z")],
  ],
};
const QUERY = lines(
  "SELECT id,   day,",
  "       city || 'x',",
  "       1,    2",
  "FROM   visits",
  "WHERE  id = 1;",
);

describe.each(Object.entries(PRINTED))("the table of %s", (_, text) => {
  it("is read, also with Windows' line ends and without the spaces around it", async () => {
    for (const form of [text, text.replaceAll("\n", "\r\n"), text.trim().replace(/ +$/gm, "")]) {
      expect(await reading(form)).toMatchObject({ ...TABLE, warnings: [] });
    }
  });

  it("is found in a question, twice", async () => {
    const question = `I have this table, with 3 rows:\n${text}\n\nI tried\n\n${QUERY}\nbut want this, in order:\n${text}`;
    const spans = await findTables(question);
    const tables = await Promise.all(
      spans.map(({ start, end }) => read(question.slice(start, end))),
    );
    expect(tables).toEqual([TABLE, TABLE]);
    expect(question.slice(spans[0].end, spans[1].start)).toContain(QUERY);
    expect(await reading(question)).toMatchObject({ ...TABLE, warnings: [{ option: "skipRows" }] });
  });
});

describe("pasted text", () => {
  it.each(["\t", ",", " | ", ";"])("has a table whose cells %j divides", async (sep) => {
    const table = lines("id,n", "1,5", "2,7").replaceAll(",", sep);
    const text = `My data:\n${table}\n${QUERY}`;
    expect((await findTables(text)).map(({ start, end }) => text.slice(start, end))).toEqual([
      table,
    ]);
  });

  it.each([
    QUERY,
    lines(
      "CREATE TABLE t (",
      "  id    int,",
      "  n     int",
      ");",
      "INSERT INTO t VALUES",
      "(1, 2),",
      "(3, 4);",
    ),
    lines(
      "WITH t AS (SELECT 1)",
      "",
      "SELECT a",
      "     , 1",
      "     , 2",
      "-------------",
      "FROM t",
    ),
    lines("I have 2 tables, and 3 queries.", "Both have 10 rows, or 12."),
  ])("has none in %j", async (text) => {
    expect(await findTables(text)).toEqual([]);
  });
});

describe("pandas' index", () => {
  it.each([
    [
      ["            n", "day          ", "2024-01-01  5", "2024-01-02  7"],
      "day date, n int",
      [
        ["2024-01-01", 5],
        ["2024-01-02", 7],
      ],
    ],
    [
      ["   n  s", "3  5  a", "8  7  b"],
      "index int, n int, s string",
      [
        [3, 5, "a"],
        [8, 7, "b"],
      ],
    ],
    [
      ["      n", "g id   ", "a 1   5", "  2   6", "b 10  7"],
      "g string, id int, n int",
      [
        ["a", 1, 5],
        ["a", 2, 6],
        ["b", 10, 7],
      ],
    ],
    [
      ["    v     ", "  sum mean", "g         ", "a   3  1.5", "b   5  2.5"],
      "g string, v sum int, v mean double",
      [
        ["a", 3, 1.5],
        ["b", 5, 2.5],
      ],
    ],
    [
      ["                   at  n", "0 2024-01-01 10:00:00  5", "1 2024-01-02 11:00:00  7"],
      "at timestamp, n int",
      [
        [new Date("2024-01-01T10:00Z"), 5],
        [new Date("2024-01-02T11:00Z"), 7],
      ],
    ],
  ])("is data unless it only counts, as in %j", async (text, types, rows) => {
    expect(await reading(lines(...text))).toMatchObject({ types, rows });
  });
});

describe("a printed cell", () => {
  it.each([
    [["| s | n |", "|---|---|", "| a \\| b | 1 |"], [["a | b", 1]]],
    [["+---+-+", "|  s|n|", "+---+-+", "|a|b|1|", "+---+-+"], [["a|b", 1]]],
    [["s | n", "--+--", '"a|b" | 1'], [["a|b", 1]]],
    [
      ["┌─────┬───┐", "│ a|b │ 1 │", "│ c   │ 2 │", "└─────┴───┘"],
      [
        ["a|b", 1],
        ["c", 2],
      ],
    ],
    [
      ["┌─────────┐", "│    s    │", "│ varchar │", "├─────────┤", "│ 10      │", "└─────────┘"],
      [["10"]],
    ],
    [
      [
        "┌─────┬─────┐",
        "│ n   ┆ s   │",
        "│ --- ┆ --- │",
        "│ i64 ┆ str │",
        "╞═════╪═════╡",
        "│ 1   ┆ New │",
        "│     ┆ Ulm │",
        "└─────┴─────┘",
      ],
      [[1, "New Ulm"]],
    ],
    [
      ["id name n", "1 Ann 30", "10 Robert 4"],
      [
        [1, "Ann", 30],
        [10, "Robert", 4],
      ],
    ],
    [
      ["shop name  n", "Shop 1     5", "Shop 2     7"],
      [
        ["Shop 1", 5],
        ["Shop 2", 7],
      ],
    ],
    [
      [
        "       s                  at",
        "0   Rome 2024-01-01 10:00:00",
        "1  A b c 2024-01-02 10:00:00",
      ],
      [
        ["Rome", new Date("2024-01-01T10:00Z")],
        ["A b c", new Date("2024-01-02T10:00Z")],
      ],
    ],
    [
      ["       s    n", "New York 1.25", "    Rome 2.50"],
      [
        ["New York", 1.25],
        ["Rome", 2.5],
      ],
    ],
    [
      ["n", "0  5", "1  7"],
      [[5], [7]],
    ],
    [["# run 1", "# 2 probes", "# in volts", "t    v", "0.5  2"], [[0.5, 2]]],
    [[" count ", "-------", "    12", "(1 row)"], [[12]]],
  ])("is whole in %j", async (text, rows) => {
    expect((await reading(lines(...text))).rows).toEqual(rows);
  });

  it("may outgrow its column far down", async () => {
    const { rows } = await read(lines("n   s", ...Array(20_000).fill("1   a b"), "1234567 c"));
    expect([rows.length, rows[0], rows.at(-1)]).toEqual([20_001, [1, "a b"], [1_234_567, "c"]]);
  });
});

describe("a warning tells", () => {
  it.each([
    [
      [
        "     a    b",
        "0    0  0.5",
        "1    1  1.5",
        "..  ..  ...",
        "99  99  2.5",
        "",
        "[100 rows x 2 columns]",
      ],
      "abridged",
      3,
    ],
    [["| a | … | z |", "|---|---|---|", "| 1 | … | 2 |"], "abridged", 1],
    [[" n |  s", "---+-----", " 1 | one+", "   | two", "(1 row)"], "rowsInCell", 2],
    [["a  b", "1  2", "", "What should I do?"], "rowsLeftOut", 1],
  ])("what %j does not show", async (text, kind, rowCount) => {
    const { rows, warnings } = await reading(lines(...text));
    expect([rows.length, warnings]).toMatchObject([rowCount, [{ kind }]]);
  });
});

describe("a printed row that does not fit", () => {
  const text = lines("| a | b |", "|---|---|", "| 1 | 2 |", "| 3 |", "| 5 | 6 |");

  it("is dirty, or kept by option", async () => {
    expect((await failure(read(text))).details).toMatchObject({ line: 4, option: "badRows" });
    expect((await read(text, { mode: "PERMISSIVE" })).rows[1]).toEqual([3, null]);
  });
});

describe("no printed table is seen", () => {
  it.each([
    [["full name", "John Smith", "Mary Jones"], "full name string"],
    [["order date", "2024-01-01 10:00", "2024-01-02 11:00"], "order date timestamp"],
    [["address", "12 Main St", "14 Oak  Ave"], "address string"],
    [["id,text", '1,"| a | b |', "|---|---|", '| 1 | 2 |"'], "id int, text string"],
    [["Date:   2024-01-01", "Runs:   12", "", "a,b", "1,2", "3,4"], "a int, b int"],
    [["a,    b", "1,    2", "3,    4"], "a int, b int"],
    [["Report", "------", "a|b", "1|2", "3|4"], "a int, b int"],
  ])("in %j", async (text, types) => {
    expect((await reading(lines(...text))).types).toBe(types);
  });

  it("where the option says so", async () => {
    const { notes } = await reading("a  b\n1  2\n");
    expect((await read("a  b\n1  2\n", notes[0].alternative)).rows).toEqual([["1  2"]]);
    expect((await failure(read("a,b\n1,2\n", { aligned: true }))).details.option).toBe("aligned");
  });
});
