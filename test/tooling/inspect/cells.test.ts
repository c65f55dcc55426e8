import { describe, expect, it } from "vitest";
import { readCells, withRowNumbers } from "../../../src/tooling/inspect/index.ts";
import { session } from "../../support/session.ts";

const EVERYTHING = { row: 0, rowCount: 99, column: 0, columnCount: 99 };

describe("readCells", () => {
  it("loses nothing, and tells NULL from the text", async () => {
    const frame = session.sql(`SELECT TIMESTAMP '2024-03-01 12:00:00.000001', 9007199254740993,
      1.50, NULL, 'NULL', array(1, NULL), named_struct('a', 'b')`);
    expect(await readCells(frame, EVERYTHING)).toEqual([
      ["2024-03-01 12:00:00.000001", "9007199254740993", "1.50", null, "NULL", "[1, null]", "{b}"],
    ]);
  });

  it("reads a rectangle by position, though names repeat", async () => {
    const frame = session.sql("SELECT id AS a, -id AS a, id * 2 AS a, id FROM range(9)");
    expect(await readCells(frame, { row: 7, rowCount: 5, column: 1, columnCount: 2 })).toEqual([
      ["-7", "14"],
      ["-8", "16"],
    ]);
  });

  it("cuts long text between characters", async () => {
    const frame = session.sql("SELECT '😀😀😀', '😀😀😀😀', array(1, 2, 3), 123456");
    expect(await readCells(frame, EVERYTHING, { maxLength: 3 })).toEqual([
      ["😀😀😀", "😀😀😀…", "[1,…", "123456"],
    ]);
  });

  it("refuses a negative row", async () => {
    const reading = readCells(session.range(3), { ...EVERYTHING, row: -1 });
    await expect(reading).rejects.toMatchObject({ code: "INVALID_ARGUMENT" });
  });
});

it("withRowNumbers numbers the rows as they stand", async () => {
  const frame = withRowNumbers(session.sql("SELECT id FROM range(2) ORDER BY id DESC"), "row");
  expect(await frame.collect()).toEqual([
    { id: 1, row: 0 },
    { id: 0, row: 1 },
  ]);
});
