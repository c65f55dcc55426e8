import { describe, expect, it } from "vitest";
import { decimalsFor, displayText } from "../../../web/views/data/cell-format.ts";
import { rescale } from "../../../web/views/data/scroll-scale.ts";
import { rangeAsText } from "../../../web/views/grid/copy.ts";
import { fitView } from "../../../web/views/view-state.ts";
import { session } from "../../support/session.ts";

describe("a scrollbar over a taller list", () => {
  it("is true to scale at both ends, and in proportion between", () => {
    const places = [0, 500, 2_000_000, 3_999_500, 4_000_000];
    expect(places.map((place) => rescale(place, 4_000_000, 280_000_000))).toEqual([
      0, 500, 140_000_000, 279_999_500, 280_000_000,
    ]);
  });
});

describe("a column of doubles", () => {
  it("shares one number of decimals", () => {
    const cells = ["35.099999999999994", "2.25", "1.0E7", "1.0E-9", "NaN", null];
    expect(cells.map((cell) => displayText(cell, "double", decimalsFor(cells)))).toEqual([
      "35.10",
      "2.25",
      "10000000.00",
      "1.00e-9",
      "NaN",
      "NULL",
    ]);
  });
});

describe("copied cells", () => {
  it("stay text in a spreadsheet", async () => {
    const frame = session.sql(
      `SELECT * FROM VALUES ('=1+1', -1), ('a\\t"b"', NULL) AS t(\`@a\`, n)`,
    );
    const text = await rangeAsText(frame, { row: 0, rowCount: 2, column: 0, columnCount: 2 }, 2);
    expect(text).toBe(`'@a\tn\n'=1+1\t-1\n"a\t""b"""\t`);
  });
});

describe("a view from a link", () => {
  const frame = session.sql("SELECT id, sum(id) OVER (ORDER BY id) AS total FROM range(3)");

  it("may name the inspected column", () => {
    const { inspect } = fitView(frame, { inspect: { column: "total", row: 2 } });
    expect(inspect).toEqual({ column: 1, row: 2, call: 0 });
  });

  it.each([
    null,
    "grid",
    { tab: 3, sort: { column: 2 }, chart: { x: 0, y: [7], series: [] } },
    { chart: { y: "all" }, inspect: { column: 0, row: 0 } },
    { inspect: { column: 1, row: -1 } },
    { inspect: { column: 1, row: 0, call: 1 } },
  ])("loses what does not fit: %j", (view) => {
    expect(fitView(frame, view)).toEqual({});
  });
});
