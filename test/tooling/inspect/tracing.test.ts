import { col, sum, udf, Window } from "sashframe";
import { describe, expect, it } from "vitest";
import { traceWindows, windowedColumns } from "../../../src/tooling/inspect/index.ts";
import { session } from "../../support/session.ts";
import { BY_DAY, inspect, POSITIONS, SALES } from "./inspecting.ts";

const TOTAL = `sum(amount) OVER (${BY_DAY} ROWS UNBOUNDED PRECEDING)`;
const TOTALS = `(SELECT *, ${TOTAL} AS total FROM ${SALES})`;

async function positions(sql: string, column = 0, call = 0) {
  return (await inspect(session.sql(sql), column, call)).positionsOf(0, 100);
}

function callsBehind(sql: string, column = 0) {
  return traceWindows(session.sql(sql), column).map(({ text }) => text);
}

describe("the windows behind a column", () => {
  it("marks the columns that a window has a part in, and no others", () => {
    const frame = session.sql(`SELECT store, total AS t, amount / total, day + 1 FROM ${TOTALS}`);
    expect(windowedColumns(frame)).toEqual([false, true, true, false]);
    expect(traceWindows(frame, 3)).toEqual([]);
  });

  it("finds every call in an expression", () => {
    const score = "(amount - avg(amount) OVER ()) / stddev_samp(amount) OVER ()";
    expect(callsBehind(`SELECT ${score} FROM ${SALES}`)).toEqual([
      "avg(amount)",
      "stddev_samp(amount)",
    ]);
  });

  it("lists a window before the window that it reads", () => {
    const sql = `WITH t AS ${TOTALS} SELECT max(total) OVER (PARTITION BY day) FROM t`;
    expect(callsBehind(sql)).toEqual(["max(total)", "sum(amount)"]);
  });

  it("says which result columns show the keys and arguments", () => {
    const [window] = traceWindows(session.sql(`SELECT total, day AS d, store FROM ${TOTALS}`), 0);
    expect(window).toMatchObject({
      shownAs: "itself",
      partitionBy: [{ text: "store", column: 2 }],
      orderBy: [{ text: "day", column: 1, descending: false }],
      args: [{ text: "amount", column: undefined }],
    });
  });

  it("names an expression by the column that shows it, or else without the binder's casts", () => {
    const sql = "SELECT id % 2 AS odd, avg(id / 4 + 1) OVER (PARTITION BY id % 2) FROM range(3)";
    expect(traceWindows(session.sql(sql), 1)[0]).toMatchObject({
      text: "avg((id / 4) + 1)",
      partitionBy: [{ text: "odd", column: 0 }],
    });
  });

  it("tells a rounded value from a derived one", () => {
    const frame = session.sql(`SELECT round(total, 1), total + 1 FROM ${TOTALS}`);
    expect([0, 1].map((column) => traceWindows(frame, column)[0].shownAs)).toEqual([
      "rounded",
      "derived",
    ]);
  });

  it("finds the window that groups were made by", () => {
    expect(callsBehind(`SELECT count(*) FROM ${TOTALS} GROUP BY total`)).toEqual(["sum(amount)"]);
  });

  it("refuses a column that is not there", () => {
    expect(() => traceWindows(session.range(1), 1)).toThrow(/no column 1/);
  });

  it("follows a chain of 5,000 steps", () => {
    let frame = session.range(3).withColumn("x", sum("id").over(Window.orderBy("id")));
    for (let step = 0; step < 5000; step++) {
      frame = frame.withColumn("x", col("x").plus(1));
    }
    expect(traceWindows(frame, 1).map(({ text }) => text)).toEqual(["sum(id)"]);
  });
});

describe("a result row's place in window order", () => {
  it("is found in the plain case, and back again", async () => {
    const inspector = await inspect(session.sql(`SELECT ${TOTAL} FROM ${SALES}`));
    expect(await inspector.positionsOf(0, 100)).toEqual(POSITIONS);
    expect(await inspector.positionsOf(6, 1)).toEqual([2]);
    expect(await inspector.resultRowOf(6)).toBe(4);
  });

  it("is found through a filter, a sort and a limit", async () => {
    const sql = `SELECT total FROM ${TOTALS} WHERE store = 'b' OR day > 2 ORDER BY amount DESC LIMIT 3 OFFSET 1`;
    expect(await positions(sql)).toEqual([6, 4, 3]);
  });

  it("keeps the rows that QUALIFY drops in the window", async () => {
    const rank = "rank() OVER (PARTITION BY store ORDER BY amount DESC)";
    const inspector = await inspect(
      session.sql(`SELECT ${rank} AS r FROM ${SALES} QUALIFY r <= 1`),
    );
    expect(inspector.rowCount).toBe(8);
    expect(await inspector.positionsOf(0, 9)).toEqual([6, 0]);
    expect(await inspector.resultRowOf(1)).toBeNull();
  });

  it("tells the two sides of a self-join apart", async () => {
    const sql = `WITH t AS ${TOTALS} SELECT l.total, r.total FROM t l
      LEFT JOIN t r ON l.store = r.store AND r.day = l.day - 1 WHERE l.store = 'b'`;
    expect(await positions(sql, 0)).toEqual([7, 6]);
    expect(await positions(sql, 1)).toEqual([6, null]);
  });

  it("is found on each side of a union", async () => {
    const sql = `WITH t AS ${TOTALS} SELECT total FROM t WHERE day = 7
      UNION ALL SELECT 0 UNION ALL SELECT total FROM t WHERE day = 1`;
    expect(await positions(sql, 0, 0)).toEqual([5, null, null, null]);
    expect(await positions(sql, 0, 1)).toEqual([null, null, 0, 6]);
  });

  it("is the first row's after DISTINCT", async () => {
    const sql = `SELECT DISTINCT sum(amount) OVER (${BY_DAY} ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING) FROM ${SALES}`;
    expect(await positions(sql)).toEqual([3, 7]);
  });

  it("is found for a window over groups", async () => {
    const sql = `SELECT sum(sum(amount)) OVER (ORDER BY day) FROM ${SALES} GROUP BY day`;
    const inspector = await inspect(session.sql(sql));
    expect(await inspector.positionsOf(0, 9)).toEqual([2, 1, 0, 3]);
    expect((await inspector.explain(2)).arithmetic).toEqual({
      working: "sum(103, 205, 30)",
      result: "= 338",
    });
  });

  it("is that of a group's first row where rows were grouped, and says so", async () => {
    const inspector = await inspect(session.sql(`SELECT max(total) FROM ${TOTALS} GROUP BY store`));
    expect(inspector.grouped).toBe(true);
    expect(await inspector.positionsOf(0, 9)).toEqual([0, 6]);
  });

  it("is found through a UDF and a cached step", async () => {
    const totals = await session.sql(`SELECT total FROM ${TOTALS}`).cache();
    const doubled = totals.select(udf((total) => 2 * total, "double")("total"));
    expect(await (await inspect(doubled)).positionsOf(0, 9)).toEqual(POSITIONS);
    totals.unpersist();
  });
});
