/** Examples that look from a row to the rows before it. */
import type { Example } from "./example.ts";

export const neighbourExamples: readonly Example[] = [
  {
    id: "monthly-change",
    title: "Change since last month",
    question: "How many jobs did each sector gain or lose?",
    explanation:
      "lag reads the row before, within the same sector. A sector's first month has no row before it, so its change is NULL.",
    inspect: { column: "month_before", row: 4 },
    typescript: `import { col, lag, Window } from "sashframe";

const bySector = Window.partitionBy("sector").orderBy("month");

await session.table("employment")
  .withColumn("month_before", lag("jobs").over(bySector))
  .withColumn("change", col("jobs").minus(col("month_before")))
  .show();
`,
    sql: `SELECT sector, month, jobs,
       lag(jobs) OVER by_sector AS month_before,
       jobs - lag(jobs) OVER by_sector AS change
FROM employment
WINDOW by_sector AS (PARTITION BY sector ORDER BY month)
`,
  },
  {
    id: "forward-fill",
    title: "Forward fill",
    question: "What was the latest CO₂ reading, in months that have none?",
    explanation:
      "The last value that is not NULL, in a frame that ends at this row, is this month's reading or else the latest before it.",
    inspect: { column: "filled", row: 7 },
    typescript: `import { lastValue, Window } from "sashframe";

const soFar = Window.orderBy("month")
  .rowsBetween(Window.unboundedPreceding, Window.currentRow);

await session.table("co2")
  .withColumn("filled", lastValue("ppm").ignoreNulls().over(soFar))
  .show();
`,
    sql: `SELECT month, ppm,
       last_value(ppm) IGNORE NULLS
         OVER (ORDER BY month ROWS UNBOUNDED PRECEDING) AS filled
FROM co2
`,
  },
  {
    id: "sessions",
    title: "Sessions in a click stream",
    question: "Which clicks belong to the same visit?",
    explanation:
      "A click starts a visit unless the one before it came within 30 minutes. A running count of the starts numbers the visits.",
    inspect: { column: "visit", row: 9 },
    typescript: `import { col, lag, sum, unixTimestamp, when, Window } from "sashframe";

const byVisitor = Window.partitionBy("visitor").orderBy("clicked_at");
const soFar = byVisitor.rowsBetween(Window.unboundedPreceding, Window.currentRow);
const seconds = unixTimestamp("clicked_at");

await session.table("clicks")
  .withColumn("idle", seconds.minus(lag(seconds).over(byVisitor)))
  .withColumn("visit", sum(when(col("idle").leq(30 * 60), 0).otherwise(1)).over(soFar))
  .show();
`,
    sql: `WITH pauses AS (
  SELECT *,
         unix_timestamp(clicked_at)
           - lag(unix_timestamp(clicked_at))
               OVER (PARTITION BY visitor ORDER BY clicked_at) AS idle
  FROM clicks
)
SELECT *,
       sum(CASE WHEN idle <= 30 * 60 THEN 0 ELSE 1 END)
         OVER (PARTITION BY visitor ORDER BY clicked_at
               ROWS UNBOUNDED PRECEDING) AS visit
FROM pauses
`,
  },
  {
    id: "drawdown",
    title: "Drawdown",
    question: "How far did each sector fall from its peak in the recession?",
    explanation:
      "A running maximum remembers the best month so far. The drawdown is the distance below it, here in per cent.",
    inspect: { column: "drawdown", row: 36 },
    typescript: `import { col, max, round, Window } from "sashframe";

const soFar = Window.partitionBy("sector")
  .orderBy("month")
  .rowsBetween(Window.unboundedPreceding, Window.currentRow);
const fall = col("jobs").divide(col("peak")).minus(1);

await session.table("employment")
  .withColumn("peak", max("jobs").over(soFar))
  .withColumn("drawdown", round(fall.multiply(100), 1))
  .show();
`,
    sql: `SELECT sector, month, jobs,
       max(jobs) OVER so_far AS peak,
       round((jobs / max(jobs) OVER so_far - 1) * 100, 1) AS drawdown
FROM employment
WINDOW so_far AS (PARTITION BY sector ORDER BY month ROWS UNBOUNDED PRECEDING)
`,
  },
];
