/** Examples of statistics over a frame, and of speed. */
import type { Example } from "./example.ts";

export const statisticsExamples: readonly Example[] = [
  {
    id: "outliers",
    title: "Z-score outliers",
    question: "Which days were far warmer or colder than the month before them?",
    explanation:
      "The frame ends the day before, so a freak day cannot hide by raising its own average. Three standard deviations make an outlier.",
    inspect: { column: "usual", row: 2 },
    typescript: `import { abs, avg, col, count, round, stddev, Window } from "sashframe";

const monthBefore = Window.orderBy("date").rowsBetween(-30, -1);
const usual = avg("temp_max").over(monthBefore);
const spread = stddev("temp_max").over(monthBefore);

await session.table("weather")
  .select("date", "temp_max", usual.as("usual"),
    count("*").over(monthBefore).as("days"),
    round(col("temp_max").minus(usual).divide(spread), 2).as("z"))
  .filter(col("days").equalTo(30).and(abs("z").gt(3)))
  .drop("days")
  .show();
`,
    sql: `SELECT date, temp_max,
       avg(temp_max) OVER month_before AS usual,
       round((temp_max - avg(temp_max) OVER month_before)
             / stddev(temp_max) OVER month_before, 2) AS z
FROM weather
WINDOW month_before AS (ORDER BY date ROWS BETWEEN 30 PRECEDING AND 1 PRECEDING)
QUALIFY count(*) OVER month_before = 30 AND abs(z) > 3
`,
  },
  {
    id: "rolling-median",
    title: "Rolling median",
    question: "How much rain falls on a typical day?",
    explanation:
      "One downpour lifts the average for as long as it stays in the frame. The median of the same fifteen days hardly moves.",
    inspect: { column: "typical", row: 12 },
    typescript: `import { avg, median, Window } from "sashframe";

const around = Window.orderBy("date").rowsBetween(-7, 7);

await session.table("weather")
  .select("date", "precipitation")
  .withColumn("typical", median("precipitation").over(around))
  .withColumn("average", avg("precipitation").over(around))
  .show();
`,
    sql: `SELECT date, precipitation,
       median(precipitation) OVER around AS typical,
       avg(precipitation) OVER around AS average
FROM weather
WINDOW around AS (ORDER BY date ROWS BETWEEN 7 PRECEDING AND 7 FOLLOWING)
`,
  },
  {
    id: "million-rows",
    title: "A million rows",
    question: "Does a frame of 20,001 rows cost more than one of three?",
    explanation:
      "No: a row costs the same however wide its frame is. Change the width or add a zero to the row count, and watch the Plan tab.",
    typescript: `import { avg, col, max, min, sin, Window } from "sashframe";

const wide = Window.orderBy("id").rowsBetween(-10_000, 10_000);
const wave = sin(col("id").divide(50_000)).multiply(100);
const noise = col("id").multiply(7919).mod(41);

await session.range(1_000_000)
  .withColumn("reading", wave.plus(noise))
  .withColumn("smooth", avg("reading").over(wide))
  .withColumn("low", min("reading").over(wide))
  .withColumn("high", max("reading").over(wide))
  .show();
`,
    sql: `WITH readings AS (
  SELECT id, sin(id / 50000) * 100 + id * 7919 % 41 AS reading
  FROM range(1000000)
)
SELECT id, reading,
       avg(reading) OVER wide AS smooth,
       min(reading) OVER wide AS low,
       max(reading) OVER wide AS high
FROM readings
WINDOW wide AS (ORDER BY id ROWS BETWEEN 10000 PRECEDING AND 10000 FOLLOWING)
`,
  },
];
