import { describe, expect, it } from "vitest";
import { failure, read, reading } from "../reading.ts";

const lines = (...rows) => `${rows.join("\n")}\n`;
const TABLE = ["item,n,price", "pen,3,1.5", "ink,5,2.25"];
const ROWS = [
  ["pen", 3, 1.5],
  ["ink", 5, 2.25],
];

describe("a table ends at a blank line, with a warning", () => {
  it.each([
    [['"Prices are given without any warranty."']],
    [["Prices are delayed, and given without warranty.", "", "Call us for more."]],
    [[...Array(12).fill("One more line of small print.")]],
    [["This is no advice at all,,"]],
    [["shop,staff", "Oslo,4", "Rome,7"]],
    [["# Costs", "item,weight,cost", "pen,1,2", "ink,3,4"]],
    [["item,weight,cost", "pen,1,2", "ink,3,4"]],
  ])("before %j", async (rest) => {
    const { rows, warnings } = await reading(lines(...TABLE, "", ...rest));
    expect([rows, warnings.length]).toEqual([ROWS, 1]);
  });

  it("also where its rows end in a separator, or a count says so", async () => {
    const text = lines(TABLE[0], `${TABLE[1]},`, `${TABLE[2]},`, "", "Given without any warranty.");
    expect((await reading(text)).rows).toEqual(ROWS);
    expect((await reading(text, { skipFooter: 1 })).rows).toEqual(ROWS);
  });

  it("however long it is", async () => {
    const text = lines(
      TABLE[0],
      ...Array(40_000).fill(TABLE[1]),
      "",
      "shop,staff",
      ...Array(40_000).fill("Oslo,4"),
    );
    const { rows, warnings } = await reading(text);
    expect([rows.length, warnings[0].line]).toEqual([40_000, 40_003]);
    expect((await read(text, warnings[0].alternative)).types).toBe("shop string, staff int");
  });

  it("but not before more of its rows, its own header, or a row that is cut short", async () => {
    expect((await read(lines(...TABLE, "", "Office things,,", "cap,1,3.5"))).rows).toHaveLength(4);
    expect((await read(lines(...TABLE, "", ...TABLE))).rows).toHaveLength(4);
    expect((await failure(read(lines(...TABLE, "", "cap,1")))).code).toBe("DIRTY_ROW");
    expect((await failure(read(lines(...TABLE, "", "A line of text", "cap,1,3.5")))).code).toBe(
      "DIRTY_ROW",
    );
  });
});

describe("a row that may be a total is warned of, and left out by option", () => {
  it.each([
    [["day,n", "2024-01-01,10", "2024-01-02,25", ",35"], [4]],
    [["id,n", ",35.5", "1,10.25", "2,25.25"], [2]],
    [["shop,a,b", "Oslo,1,9", "Rome,2,7", "Bern,5,4", "All shops,8,20"], [5]],
    [
      ["shop,n", "a,1", "b,2", "North Total,3", "c,4", "d,6", "South Total,10", "e,1"],
      [4, 7],
    ],
    [["year,sex,n", "2023,F,1", "2023,Total,3", "2023,M,2"], [3]],
  ])("in %j", async (rows, totals) => {
    const table = await reading(lines(...rows));
    expect(table.rows).toHaveLength(rows.length - 1);
    expect(table.warnings).toMatchObject([{ kind: "possibleTotal", line: totals[0] }]);
    const without = await reading(lines(...rows), table.warnings[0].alternative);
    expect(without).toEqual(
      await reading(lines(...rows.filter((_, at) => !totals.includes(at + 1)))),
    );
    expect((await reading(lines(...rows), { totals: "keep" })).warnings).toEqual([]);
  });

  it("and at once where it comes first, is called so and adds up", async () => {
    const text = lines("day,n", "Total,30", "2024-01-01,10", "2024-01-02,20");
    const { types, rows, warnings } = await reading(text);
    expect([types, rows.length]).toEqual(["day date, n int", 2]);
    expect((await read(text, warnings[0].alternative)).rows).toHaveLength(3);
  });

  it.each([
    [["id,n", "1,10", "2,20", "3,30"]],
    [["k,n", "a,10", "b,20", "c,30", "d,60"]],
    [["day,n", "2024-01-01,10", "2024-01-02,20", ",31"]],
    [["film,n", "Up,1", "Jaws,2", "Total Recall,7"]],
    [["id,k", "1,a", "2,b", "3,"]],
    [["k,n,m", "a,10,1", "b,20,5", "c,30,"]],
    [["k,n", "a,0", "b,0", ",0"]],
  ])("but none is in %j", async (rows) => {
    expect((await reading(lines(...rows))).warnings).toEqual([]);
  });
});

describe("rows that do not fit are kept by option, as Spark keeps them", () => {
  it.each([{ mode: "PERMISSIVE" }, { badRows: "keep" }])("with %j", async (option) => {
    const text = lines("a,b,c", "1,2", "", "1,2,3,4", "1,x,3");
    const { rows, notes } = await reading(text, { schema: "a int, b int, c int", ...option });
    expect(rows).toEqual([
      [1, 2, null],
      [1, 2, 3],
      [1, null, 3],
    ]);
    expect(notes.map(({ line, isWarning }) => [line, isWarning])).toEqual([
      [2, false],
      [4, true],
      [5, true],
    ]);
  });

  it("through many windows, and without a header", async () => {
    const { rows } = await read("2,x,3\n1\n".repeat(40_000), {
      sep: ",",
      header: false,
      mode: "PERMISSIVE",
    });
    expect([rows.length, ...rows.slice(-2)]).toEqual([80_000, [2, "x", 3], [1, null, null]]);
  });

  it("in JSON Lines", async () => {
    const { rows } = await reading('{"n": 1}\n{"n": \n{"n": "x"}\n', {
      schema: "n int",
      mode: "PERMISSIVE",
    });
    expect(rows).toEqual([[1], [null], [null]]);
  });
});

describe("a cell of several lines", () => {
  it("is warned of where each line looks like a row", async () => {
    const text = lines("id\tsize\tn", '1\t"big\t5', "2\tsmall\t6", '3\t12"\t7');
    const { warnings } = await reading(text);
    expect(warnings).toMatchObject([{ kind: "rowsInCell", line: 2 }]);
    expect((await read(text, warnings[0].alternative)).rows).toHaveLength(3);
  });

  it("is not otherwise", async () => {
    expect((await reading(lines("id,text", '1,"Dear Ann', 'thanks, Bo"', "2,x"))).notes).toEqual(
      [],
    );
  });
});
