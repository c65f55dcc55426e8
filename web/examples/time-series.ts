/** Examples of work on times: local days, gaps, exponential weights and as-of joins. */
import type { Example } from "./example.ts";

export const timeSeriesExamples: readonly Example[] = [
  {
    id: "local-day",
    title: "A local day",
    question: "How many hours had each day in New York, when the clocks went forward?",
    explanation:
      "The session's time zone says where a day begins. 9 March skips from 02:00 to 03:00, so its partition has 23 rows.",
    inspect: { column: "hours_that_day", row: 26 },
    typescript: `import { count, createSession, toDate, Window } from "sashframe";

const session = await createSession({ timeZone: "America/New_York" });
const hours = session.sql(\`SELECT explode(sequence(
  TIMESTAMP '2025-03-08 00:00', TIMESTAMP '2025-03-10 23:00', INTERVAL 1 HOUR
)) AS at\`);

await hours
  .withColumn("day", toDate("at"))
  .withColumn("hours_that_day", count("*").over(Window.partitionBy("day")))
  .show();
`,
    sql: `SET TIME ZONE 'America/New_York';

SELECT at, date(at) AS day,
       count(*) OVER (PARTITION BY date(at)) AS hours_that_day
FROM explode(sequence(
  TIMESTAMP '2025-03-08 00:00', TIMESTAMP '2025-03-10 23:00', INTERVAL 1 HOUR
)) AS hours (at)
`,
  },
  {
    id: "sensor-gaps",
    title: "A sensor with gaps",
    question: "What did the sensor read in each hour, when it missed some?",
    explanation:
      "Filling the gaps gives a row for each empty hour. A window can then carry the last reading on, or draw a line to the next.",
    inspect: { column: "on_line", row: 3 },
    typescript: `import { avg, interpolate, last, Window } from "sashframe";

const readings = session.createDataFrame([
  ["2025-06-01 06:10", 14], ["2025-06-01 06:40", 15], ["2025-06-01 07:20", 16],
  ["2025-06-01 11:05", 24], ["2025-06-01 12:30", 25], ["2025-06-01 15:15", 22],
], "at timestamp, celsius double");
const byTime = Window.orderBy("at");

await readings
  .resample("at", "1 hour").agg(avg("celsius").as("celsius"))
  .withColumn("carried", last("celsius", true).over(byTime))
  .withColumn("on_line", interpolate("celsius").over(byTime))
  .show();
`,
    sql: `WITH readings (at, celsius) AS (VALUES
  ('2025-06-01 06:10', 14), ('2025-06-01 06:40', 15), ('2025-06-01 07:20', 16),
  ('2025-06-01 11:05', 24), ('2025-06-01 12:30', 25), ('2025-06-01 15:15', 22)
), hourly AS (
  SELECT time_bucket_gapfill(INTERVAL 1 HOUR, at) AS at, avg(celsius) AS celsius
  FROM readings
  GROUP BY 1
)
SELECT at, celsius,
       last(celsius) IGNORE NULLS OVER (ORDER BY at) AS carried,
       interpolate(celsius) OVER (ORDER BY at) AS on_line
FROM hourly
`,
  },
  {
    id: "exponential-average",
    title: "Exponential average",
    question: "Which average follows a change in the weather sooner?",
    explanation:
      "A moving average weighs its 14 days alike. An exponential one weighs each earlier day less, so it turns sooner. The Chart tab shows it best.",
    inspect: { column: "exponential", row: 16 },
    typescript: `import { avg, ewmMean, round, Window } from "sashframe";

const byDate = Window.orderBy("date");

await session.table("weather").filter("date < '2012-05-01'").select(
  "date", "temp_max",
  round(avg("temp_max").over(byDate.rowsBetween(-13, 0)), 2).as("moving"),
  round(ewmMean("temp_max", { span: 14 }).over(byDate), 2).as("exponential"),
).show();
`,
    sql: `SELECT date, temp_max,
       round(avg(temp_max) OVER (ORDER BY date ROWS 13 PRECEDING), 2) AS moving,
       round(ewm_mean(temp_max, span => 14) OVER (ORDER BY date), 2) AS exponential
FROM weather
WHERE date < '2012-05-01'
`,
  },
  {
    id: "trades-and-quotes",
    title: "Trades and quotes",
    question: "What was the latest quote when each trade was made?",
    explanation:
      "An as-of join gives each trade the last quote of its symbol at or before it. A trade that came before any quote gets NULL.",
    typescript: `const trades = session.createDataFrame([
  ["OAK", "2025-06-02 09:30:02", 100], ["ELM", "2025-06-02 09:30:03", 40],
  ["OAK", "2025-06-02 09:30:07", 250], ["ELM", "2025-06-02 09:30:09", 75],
], "symbol string, at timestamp, shares int");
const quotes = session.createDataFrame([
  ["OAK", "2025-06-02 09:30:00", 51.2], ["OAK", "2025-06-02 09:30:05", 51.4],
  ["ELM", "2025-06-02 09:30:06", 18.7], ["OAK", "2025-06-02 09:30:08", 51.1],
], "symbol string, quoted_at timestamp, price decimal(3,1)");

await trades
  .joinAsOf(quotes, { on: { left: "at", right: "quoted_at" }, by: "symbol" })
  .show();
`,
    sql: `CREATE OR REPLACE TABLE trades (symbol string, at timestamp, shares int);
INSERT INTO trades VALUES
  ('OAK', '2025-06-02 09:30:02', 100), ('ELM', '2025-06-02 09:30:03', 40),
  ('OAK', '2025-06-02 09:30:07', 250), ('ELM', '2025-06-02 09:30:09', 75);
CREATE OR REPLACE TABLE quotes (symbol string, quoted_at timestamp, price decimal(3,1));
INSERT INTO quotes VALUES
  ('OAK', '2025-06-02 09:30:00', 51.2), ('OAK', '2025-06-02 09:30:05', 51.4),
  ('ELM', '2025-06-02 09:30:06', 18.7), ('OAK', '2025-06-02 09:30:08', 51.1);

SELECT t.*, q.quoted_at, q.price
FROM trades t
ASOF LEFT JOIN quotes q ON t.symbol = q.symbol AND t.at >= q.quoted_at
`,
  },
];
