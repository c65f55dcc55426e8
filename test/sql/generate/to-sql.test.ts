import { avg, col, lag, lit, rank, sum, udf, Window } from "sashframe";
import { describe, expect, it } from "vitest";
import { newSession } from "../../support/session.ts";

const session = await newSession();
session
  .createDataFrame([], "store string, day date, revenue double, units int")
  .createOrReplaceTempView("sales");
const sales = session.table("sales");
const byDay = Window.partitionBy("store").orderBy("day");

function lines(...text: string[]): string {
  return text.join("\n");
}

function overSales(call: string): string {
  return session.sql(`SELECT ${call} AS c FROM sales`).toSql();
}

describe("toSql reads as a person would write it", () => {
  it("makes one SELECT of a filter, windows that share a name, a sort and a limit", () => {
    const frame = sales
      .filter(col("units").gt(0))
      .select(
        "day",
        col("revenue").minus(lag("revenue").over(byDay)).as("change"),
        rank().over(byDay).as("place"),
      )
      .orderBy(col("change").desc())
      .limit(3);
    expect(frame.toSql()).toBe(
      lines(
        "SELECT",
        "  day,",
        "  revenue - (lag(revenue, 1) OVER by_store) AS change,",
        "  rank() OVER by_store AS place",
        "FROM sales",
        "WHERE units > 0",
        "WINDOW by_store AS (PARTITION BY store ORDER BY day)",
        "ORDER BY change DESC",
        "LIMIT 3",
      ),
    );
  });

  it("names a step that a later one builds on, and sorts last", () => {
    const frame = sales
      .orderBy("day")
      .withColumn("usual", avg("revenue").over(Window.partitionBy("store")))
      .filter(col("revenue").gt(col("usual")))
      .select("store", "usual");
    expect(frame.toSql()).toBe(
      lines(
        "WITH with_usual AS (",
        "  SELECT store, day, revenue, avg(revenue) OVER by_store AS usual",
        "  FROM sales",
        "  WINDOW by_store AS (PARTITION BY store)",
        ")",
        "SELECT store, usual",
        "FROM with_usual",
        "WHERE revenue > usual",
        "ORDER BY day",
      ),
    );
  });

  it("writes a step once, however often it is read", () => {
    const totals = sales.groupBy("store").agg(sum("units").as("units"));
    expect(totals.union(totals).join(totals, "store").toSql().match(/sum\(/g)).toHaveLength(1);
  });

  it("hides no table behind a name of its own", () => {
    sales.createOrReplaceTempView("Limited");
    session.catalog.dropTempView("sales");
    const sql = sales.limit(1).union(sales).toSql();
    sales.createOrReplaceTempView("sales");
    session.catalog.dropTempView("Limited");
    expect(sql).toMatch(/^WITH limited_2 AS \(\n.*\n {2}FROM Limited\n/);
  });

  it("tells apart a table's columns that differ only in case", () => {
    const frame = session.createDataFrame([[1, 2]], ["a", "A"]);
    expect(frame.toDF("x", "y").select("y").toSql()).toBe(
      lines(
        "WITH renamed AS (",
        "  SELECT *",
        "  FROM data AS data(a, A_2)",
        ")",
        "SELECT A_2 AS y",
        "FROM renamed",
      ),
    );
  });

  it("takes a chain of thousands of steps", () => {
    let frame = session.range(1);
    for (let step = 0; step < 3000; step++) {
      frame = frame.withColumn("id", col("id").plus(1));
    }
    expect(frame.toSql().match(/id \+ 1L/g)).toHaveLength(3000);
  });
});

describe("toSql keeps names and values from being read as anything else", () => {
  const variable = "$\u007benv:HOME}";

  it.each([
    ["order", "x' OR '1", "'x\\' OR \\'1' AS `order`"],
    ["a`, b", "\\", "'\\\\' AS `a``, b`"],
    [`it's ${variable}`, variable, "'$\\{env:HOME}' AS IDENTIFIER('`it\\'s $\\u007benv:HOME}`')"],
    ["(a), (b)", "((c))", "'((c))' AS `(a), (b)`"],
  ])("the name %j with the value %j", (name, value, item) => {
    expect(session.sql("SELECT 1").select(lit(value).as(name)).toSql()).toBe(`SELECT ${item}`);
  });
});

describe("toSql refuses by name what Spark cannot express", () => {
  it("a UDF, unless nothing reads it", () => {
    const frame = sales.withColumn(
      "loud",
      udf(function shout(text) {
        return `${text}!`;
      }, "string")("store"),
    );
    expect(() => frame.toSql()).toThrow("the JavaScript function `shout`");
    expect(frame.select("day").toSql()).toBe("SELECT day\nFROM sales");
  });

  it.each([
    [
      "stddev(units) OVER (ORDER BY day ROWS BETWEEN 1 PRECEDING AND 1 FOLLOWING EXCLUDE CURRENT ROW)",
      "EXCLUDE CURRENT ROW for stddev_samp",
    ],
    [
      "sum(units) OVER (ORDER BY day ROWS 2 PRECEDING EXCLUDE TIES)",
      "EXCLUDE TIES in a ROWS frame",
    ],
    ["sum(units) OVER (ORDER BY revenue RANGE 2 PRECEDING EXCLUDE GROUP)", "floating-point"],
    ["median(DISTINCT units) OVER (ORDER BY day ROWS 2 PRECEDING)", "median(DISTINCT …)"],
    [
      "sum(units) OVER (ORDER BY day RANGE INTERVAL '1 month 2 days' PRECEDING)",
      "mixes months with days",
    ],
    ["percentile_disc(0.5) WITHIN GROUP (ORDER BY units) OVER (ORDER BY day)", "percentile_disc"],
  ])("%s", (call, what) => {
    expect(() => overSales(call)).toThrow(
      expect.objectContaining({ code: "UNSUPPORTED", message: expect.stringContaining(what) }),
    );
  });

  it("a result without columns", () => {
    expect(() => session.range(1).drop("id").toSql()).toThrow("without columns");
  });
});
