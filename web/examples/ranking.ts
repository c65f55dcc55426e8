/** Examples that number and rank rows. */
import type { Example } from "./example.ts";

export const rankingExamples: readonly Example[] = [
  {
    id: "top-n",
    title: "Top N in a group",
    question: "Which were each year's three wettest days?",
    explanation:
      "Rank the days within their year, then keep the best. Days that tie share a rank, so a year can have more than three.",
    typescript: `import { col, desc, rank, Window, year } from "sashframe";

const wettestFirst = Window.partitionBy("year").orderBy(desc("precipitation"));

await session.table("weather")
  .select(year("date").as("year"), "date", "precipitation")
  .withColumn("place", rank().over(wettestFirst))
  .filter(col("place").leq(3))
  .orderBy("year", "place", "date")
  .show();
`,
    sql: `SELECT year(date) AS year, date, precipitation,
       rank() OVER (PARTITION BY year(date) ORDER BY precipitation DESC) AS place
FROM weather
QUALIFY place <= 3
ORDER BY year, place, date
`,
  },
  {
    id: "quartiles",
    title: "Quartiles",
    question: "Where did each country stand in life expectancy in 2005?",
    explanation:
      "ntile deals the ordered rows into four groups of nearly equal size. percent_rank places each row between 0 and 1.",
    inspect: { column: "quartile", row: 16 },
    typescript: `import { col, ntile, percentRank, round, Window } from "sashframe";

const shortestFirst = Window.orderBy("life_expectancy", "country");

await session.table("countries")
  .filter(col("year").equalTo(2005))
  .select("country", "life_expectancy")
  .withColumn("quartile", ntile(4).over(shortestFirst))
  .withColumn("standing", round(percentRank().over(shortestFirst), 2))
  .orderBy("life_expectancy", "country")
  .show();
`,
    sql: `SELECT country, life_expectancy,
       ntile(4) OVER shortest_first AS quartile,
       round(percent_rank() OVER shortest_first, 2) AS standing
FROM countries
WHERE year = 2005
WINDOW shortest_first AS (ORDER BY life_expectancy, country)
ORDER BY life_expectancy, country
`,
  },
  {
    id: "gaps-and-islands",
    title: "Gaps and islands",
    question: "What were Seattle's longest dry spells?",
    explanation:
      "Number the dry days. Along an unbroken run the date and the number rise together, so their difference is the same for the whole run.",
    typescript: `import { col, count, dateAdd, desc, max, min, rowNumber, Window } from "sashframe";

const dryDayNumber = rowNumber().over(Window.orderBy("date"));

await session.table("weather")
  .filter(col("precipitation").equalTo(0))
  .withColumn("spell", dateAdd("date", dryDayNumber.negate()))
  .groupBy("spell")
  .agg(min("date").as("first_day"), max("date").as("last_day"), count("*").as("days"))
  .drop("spell")
  .orderBy(desc("days"), "first_day")
  .show();
`,
    sql: `WITH dry AS (
  SELECT date, date_add(date, -row_number() OVER (ORDER BY date)) AS spell
  FROM weather
  WHERE precipitation = 0
)
SELECT min(date) AS first_day, max(date) AS last_day, count(*) AS days
FROM dry
GROUP BY spell
ORDER BY days DESC, first_day
`,
  },
];
