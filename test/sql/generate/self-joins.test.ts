/** Both sides of a join can read one table, while the plan takes different columns of each. */
import { col, expr } from "sashframe";
import { expect, it } from "vitest";
import { emptySession, linesOf } from "../results.ts";

const session = emptySession();
const table = session.createDataFrame(
  [
    [1, 30],
    [2, 10],
    [3, 20],
  ],
  "a int, b int",
);
table.createOrReplaceTempView("numbers");

it("tests a column of the side that was named", async () => {
  const pairs = table.select("a").as("l").join(table.as("r"), expr("l.a * 10 > r.b"));
  expect(await linesOf(session.sql(pairs.select("l.a", "r.b").toSql()))).toEqual([
    "2 10",
    "3 10",
    "3 20",
  ]);
});

it("keeps the left's order by a column that only the right gives", async () => {
  const sorted = table.orderBy(col("b").desc()).select("a");
  const pairs = sorted.as("l").join(table.as("r"), expr("l.a + r.a = 3 OR l.a * r.a = 9"));
  expect(await linesOf(session.sql(pairs.select("l.a", "r.b").toSql()))).toEqual([
    "1 10",
    "3 20",
    "2 30",
  ]);
});
