/** Examples of what a frame is, and of the ways to bound one. */
import type { Example } from "./example.ts";

export const frameExamples: readonly Example[] = [
  {
    id: "moving-week",
    title: "A moving week",
    question: "What was the last week like in Seattle, on each day?",
    explanation:
      "A frame of seven rows slides down the table. Each day gets the sum, minimum, maximum and average of its own frame.",
    inspect: { column: "avg", row: 8 },
    typescript: `import { avg, createSession, max, min, round, sum, Window } from "sashframe";

const session = await createSession();
const weather = await session.read.csv("data/seattle-weather.csv");
const week = Window.orderBy("date").rowsBetween(-6, Window.currentRow);

await weather.select(
  "date", "temp_max",
  round(avg("temp_max").over(week), 1).as("avg"),
  max("temp_max").over(week).as("high"),
  min("temp_min").over(week).as("low"),
  round(sum("precipitation").over(week), 1).as("rain"),
).show();
`,
    sql: `SELECT date, temp_max,
       round(avg(temp_max) OVER week, 1) AS avg,
       max(temp_max) OVER week AS high,
       min(temp_min) OVER week AS low,
       round(sum(precipitation) OVER week, 1) AS rain
FROM weather
WINDOW week AS (ORDER BY date ROWS BETWEEN 6 PRECEDING AND CURRENT ROW)
`,
  },
  {
    id: "running-total",
    title: "Running total",
    question: "How much rain has fallen so far this year?",
    explanation:
      "The frame starts at the partition's first row and grows by a row each day. A new year is a new partition, so the total starts again.",
    inspect: { column: "rain_so_far", row: 5 },
    typescript: `import { round, sum, Window, year } from "sashframe";

const yearSoFar = Window.partitionBy(year("date"))
  .orderBy("date")
  .rowsBetween(Window.unboundedPreceding, Window.currentRow);

await session.table("weather")
  .select("date", "precipitation")
  .withColumn("rain_so_far", round(sum("precipitation").over(yearSoFar), 1))
  .show();
`,
    sql: `SELECT date, precipitation,
       round(sum(precipitation) OVER (
         PARTITION BY year(date)
         ORDER BY date
         ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW
       ), 1) AS rain_so_far
FROM weather
`,
  },
  {
    id: "moving-average",
    title: "Moving average",
    question: "What is the trend in CO₂ beneath the seasons?",
    explanation:
      "Twelve months around each row hold every season once, so the yearly wave cancels out. The Chart tab shows it best.",
    inspect: { column: "trend", row: 14 },
    typescript: `import { avg, Window } from "sashframe";

const yearAround = Window.orderBy("month").rowsBetween(-6, 5);

await session.table("co2")
  .withColumn("trend", avg("ppm").over(yearAround))
  .show();
`,
    sql: `SELECT month, ppm,
       avg(ppm) OVER (ORDER BY month ROWS BETWEEN 6 PRECEDING AND 5 FOLLOWING) AS trend
FROM co2
`,
  },
  {
    id: "rows-range-groups",
    title: "ROWS, RANGE and GROUPS",
    question: "What does “1 preceding” mean?",
    explanation:
      "ROWS counts rows, RANGE measures along the order key, and GROUPS counts sets of tied rows. They part ways at ties and at gaps.",
    inspect: { column: "by_groups", row: 4 },
    typescript: `import { sum, Window } from "sashframe";

const orders = session.createDataFrame(
  [[1, 10], [2, 20], [2, 30], [3, 40], [6, 50], [6, 60], [7, 70]],
  "day int, amount int",
);
const byDay = Window.orderBy("day");
const oneByOne = Window.orderBy("day", "amount");

await orders
  .withColumn("by_rows", sum("amount").over(oneByOne.rowsBetween(-1, 0)))
  .withColumn("by_range", sum("amount").over(byDay.rangeBetween(-1, 0)))
  .withColumn("by_groups", sum("amount").over(byDay.groupsBetween(-1, 0)))
  .show();
`,
    sql: `SELECT day, amount,
       sum(amount) OVER (ORDER BY day, amount ROWS 1 PRECEDING) AS by_rows,
       sum(amount) OVER (ORDER BY day RANGE 1 PRECEDING) AS by_range,
       sum(amount) OVER (ORDER BY day GROUPS 1 PRECEDING) AS by_groups
FROM VALUES (1, 10), (2, 20), (2, 30), (3, 40), (6, 50), (6, 60), (7, 70)
  AS orders (day, amount)
`,
  },
  {
    id: "days-or-sales",
    title: "Last 30 days or last 10 sales",
    question: "How has each store been doing lately?",
    explanation:
      "RANGE looks back a fixed time, however many sales it holds. ROWS looks back a fixed number of sales, however long they took.",
    inspect: { column: "last_30_days", row: 30 },
    typescript: `import { interval, sum, Window } from "sashframe";

const byStore = Window.partitionBy("store").orderBy("day");
const thirtyDays = byStore.rangeBetween(interval("-29 days"), Window.currentRow);
const tenSales = byStore.rowsBetween(-9, Window.currentRow);

await session.table("store_sales")
  .withColumn("last_30_days", sum("revenue").over(thirtyDays))
  .withColumn("last_10_sales", sum("revenue").over(tenSales))
  .show();
`,
    sql: `SELECT store, day, revenue,
       sum(revenue) OVER (by_store RANGE INTERVAL 29 DAYS PRECEDING) AS last_30_days,
       sum(revenue) OVER (by_store ROWS 9 PRECEDING) AS last_10_sales
FROM store_sales
WINDOW by_store AS (PARTITION BY store ORDER BY day)
`,
  },
  {
    id: "frame-operator",
    title: "The frame operator",
    question: "Which rows are in each frame?",
    explanation:
      "windowFrame spells every frame out as rows: segment is the row that it belongs to, and position is the distance from that row. SQL needs a self-join.",
    typescript: `const days = session.table("weather")
  .select("date", "temp_max")
  .orderBy("date")
  .limit(10);

await days
  .windowFrame({ start: -2, end: 0, ref: { segment: "segment", position: "position" } })
  .show();
`,
    sql: `WITH days AS (
  SELECT date, temp_max, row_number() OVER (ORDER BY date) - 1 AS n
  FROM weather
  QUALIFY n < 10
)
SELECT member.date, member.temp_max,
       target.n AS segment,
       member.n - target.n AS position
FROM days target
JOIN days member ON member.n BETWEEN target.n - 2 AND target.n
ORDER BY segment, position
`,
  },
];
