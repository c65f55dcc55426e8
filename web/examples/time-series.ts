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
