/** Whole tasks, as analysts write them, over a shop's orders and over real flights. */

export interface WholeQuery {
  readonly name: string;
  readonly sql: string;
  /** The same in DuckDB's words, where they differ. */
  readonly duckDb?: string;
  /** Columns that tell the rows apart, by which answers are lined up. Absent if the query sorts. */
  readonly key?: string;
}

const BY_CUSTOMER = "PARTITION BY customer ORDER BY placed";
const BY_STORE = "PARTITION BY store ORDER BY placed";

const WINDOWS_OVER_ORDERS: readonly WholeQuery[] = [
  {
    name: "running spend",
    key: "id",
    sql: `SELECT id, sum(amount) OVER (${BY_CUSTOMER}) AS spent FROM orders`,
  },
  {
    name: "30-day revenue",
    key: "id",
    sql: `SELECT id, sum(amount) OVER (${BY_STORE} RANGE INTERVAL 30 DAYS PRECEDING) AS revenue FROM orders`,
  },
  {
    name: "z-score",
    key: "id",
    sql: `SELECT id, (rating - avg(rating) OVER w) / nullif(stddev_samp(rating) OVER w, 0) AS z
      FROM orders WINDOW w AS (${BY_STORE} ROWS 99 PRECEDING)`,
  },
  {
    name: "rolling correlation",
    key: "id",
    sql: `SELECT id, corr(rating, amount) OVER w AS r
      FROM orders WHERE rating IS NOT NULL WINDOW w AS (${BY_STORE} ROWS 49 PRECEDING)`,
  },
  {
    name: "drawdown",
    key: "store",
    sql: `WITH balances AS (SELECT store, placed, sum(amount - 180) OVER (${BY_STORE}) AS balance FROM orders),
      falls AS (SELECT store, max(balance) OVER (${BY_STORE}) - balance AS fall FROM balances)
      SELECT store, max(fall) AS deepest FROM falls GROUP BY store`,
  },
  {
    name: "forward fill",
    key: "id",
    sql: `SELECT id, last_value(rating IGNORE NULLS) OVER (${BY_CUSTOMER}) AS rating FROM orders`,
  },
  {
    name: "latest order",
    key: "customer",
    sql: `SELECT customer, reference, placed, amount FROM orders
      QUALIFY row_number() OVER (${BY_CUSTOMER} DESC) = 1`,
  },
  {
    name: "sessions",
    key: "customer, visit",
    sql: `WITH marked AS (
        SELECT customer, placed, amount,
          CASE WHEN placed <= lag(placed) OVER (${BY_CUSTOMER}) + INTERVAL 7 DAYS THEN 0 ELSE 1 END AS opens
        FROM orders),
      numbered AS (SELECT customer, amount, sum(opens) OVER (${BY_CUSTOMER}) AS visit FROM marked)
      SELECT customer, visit, count(*) AS n, sum(amount) AS spent FROM numbered GROUP BY customer, visit`,
  },
  {
    name: "daily totals, then a week",
    key: "store, day",
    sql: `SELECT store, day, sum(total) OVER (PARTITION BY store ORDER BY day ROWS 6 PRECEDING) AS week
      FROM (SELECT store, CAST(placed AS date) AS day, sum(amount) AS total FROM orders GROUP BY 1, 2)`,
  },
  {
    name: "share of the month",
    key: "id",
    sql: `SELECT id, amount / sum(amount) OVER (PARTITION BY store, date_trunc('month', placed)) AS share FROM orders`,
  },
  {
    name: "six windows",
    key: "id",
    sql: `SELECT id, row_number() OVER w AS n, lag(amount) OVER w AS previous, lead(placed) OVER w AS following,
        avg(rating) OVER (w ROWS 9 PRECEDING) AS rating, max(amount) OVER w AS record,
        rank() OVER (PARTITION BY store ORDER BY amount DESC) AS place
      FROM orders WINDOW w AS (${BY_STORE})`,
  },
  {
    name: "every column, ranked and sorted",
    sql: `SELECT *, row_number() OVER (${BY_CUSTOMER}) AS n FROM orders ORDER BY customer, placed`,
  },
  {
    name: "text as an order key",
    key: "id",
    sql: "SELECT id, row_number() OVER (PARTITION BY status ORDER BY reference) AS n FROM orders",
  },
];

const SUMMARIES_OF_ORDERS: readonly WholeQuery[] = [
  {
    name: "totals by customer",
    key: "customer",
    sql: `SELECT customer, count(*) AS n, sum(amount) AS spent, avg(rating) AS rating, max(placed) AS latest
      FROM orders GROUP BY customer`,
  },
  {
    name: "cohorts",
    key: "cohort, month",
    sql: `SELECT cohort, month, count(DISTINCT customer) AS customers FROM (
        SELECT customer, date_trunc('month', placed) AS month,
          date_trunc('month', min(placed) OVER (PARTITION BY customer)) AS cohort
        FROM orders)
      GROUP BY cohort, month`,
  },
  {
    name: "best customers of a region",
    sql: `SELECT customer, sum(amount) AS spent FROM orders JOIN stores USING (store)
      WHERE region = 'North' AND status <> 'cancelled' GROUP BY customer ORDER BY spent DESC, customer LIMIT 100`,
  },
  {
    name: "median by region",
    key: "region, status",
    sql: `SELECT region, status, median(rating) AS rating, avg(amount) AS amount
      FROM orders JOIN stores USING (store) GROUP BY region, status`,
  },
  {
    name: "orders in 200 campaigns",
    key: "campaign",
    sql: `SELECT campaign, count(*) AS n, sum(amount) AS revenue
      FROM orders JOIN campaigns ON placed >= starts AND placed < ends GROUP BY campaign`,
  },
  {
    name: "customers who never return",
    key: "id",
    sql: `SELECT id, amount FROM orders
      ANTI JOIN (SELECT customer FROM orders WHERE status = 'returned') returns USING (customer)`,
  },
  {
    name: "parts of dates",
    key: "y, m, d, h",
    sql: `SELECT year(placed) AS y, month(placed) AS m, day(placed) AS d, hour(placed) AS h, sum(amount) AS total
      FROM orders GROUP BY 1, 2, 3, 4`,
  },
  {
    name: "months as text",
    key: "month",
    sql: "SELECT date_format(placed, 'yyyy-MM') AS month, sum(amount) AS total FROM orders GROUP BY 1",
    duckDb:
      "SELECT strftime(placed, '%Y-%m') AS month, sum(amount) AS total FROM orders GROUP BY 1",
  },
  {
    name: "quarter hours of a week",
    key: "week, slot",
    sql: `SELECT date_trunc('week', placed) AS week, date_format(time_bucket(INTERVAL 15 MINUTES, placed), 'EEE HH:mm') AS slot,
        count(*) AS n FROM orders GROUP BY 1, 2`,
    duckDb: `SELECT date_trunc('week', placed)::timestamp AS week, strftime(time_bucket(INTERVAL 15 MINUTES, placed), '%a %H:%M') AS slot,
        count(*) AS n FROM orders GROUP BY 1, 2`,
  },
  {
    name: "times as text",
    key: "id",
    sql: "SELECT id, CAST(placed + INTERVAL 1 MONTH AS string) AS due, last_day(placed) AS billed FROM orders",
  },
  {
    name: "sections of the site",
    key: "section",
    sql: `SELECT lower(split_part(url, '/', 4)) AS section, count(*) AS n FROM orders
      WHERE url LIKE '%example.com/%' GROUP BY 1`,
  },
  {
    name: "labels",
    key: "id",
    sql: "SELECT id, upper(concat(substring(reference, 5, 8), '/', status)) AS label FROM orders",
  },
  {
    name: "numbers in URLs",
    key: "store",
    sql: `SELECT store, max(CAST(regexp_extract(url, 'item/([0-9]+)', 1) AS int)) AS item
      FROM orders GROUP BY store`,
  },
];

const ROUTE = "PARTITION BY origin, destination ORDER BY departed, id";

const FLIGHTS: readonly WholeQuery[] = [
  {
    name: "delay over three hours",
    key: "id",
    sql: `SELECT id, avg(delay) OVER (PARTITION BY origin ORDER BY departed RANGE INTERVAL 3 HOURS PRECEDING) AS delay
      FROM flights`,
  },
  {
    name: "worst of each route",
    key: "id",
    sql: `SELECT id, origin, destination, delay FROM flights
      QUALIFY rank() OVER (PARTITION BY origin, destination ORDER BY delay DESC) <= 3`,
  },
  {
    name: "streaks of late flights",
    key: "origin, destination, run",
    sql: `SELECT origin, destination, run, count(*) AS late FROM (
        SELECT origin, destination, delay, sum(CASE WHEN delay > 15 THEN 0 ELSE 1 END) OVER (${ROUTE}) AS run
        FROM flights)
      WHERE delay > 15 GROUP BY origin, destination, run HAVING count(*) >= 3`,
  },
  {
    name: "states by day",
    key: "state, day",
    sql: `SELECT state, CAST(departed AS date) AS day, avg(delay) AS delay,
        rank() OVER (PARTITION BY CAST(departed AS date) ORDER BY count(*) DESC) AS place
      FROM flights JOIN airports ON origin = iata GROUP BY state, CAST(departed AS date)`,
  },
  {
    name: "hours of the day",
    key: "origin, h",
    sql: `SELECT origin, hour(departed) AS h, count(DISTINCT destination) AS places,
        percentile_cont(0.9) WITHIN GROUP (ORDER BY delay) AS bad
      FROM flights GROUP BY 1, 2`,
  },
  {
    name: "a flight back within the hour",
    key: "origin",
    sql: `SELECT there.origin, count(*) AS n FROM flights there JOIN flights back
        ON back.origin = there.destination AND back.destination = there.origin
        AND back.departed > there.departed AND back.departed <= there.departed + INTERVAL 1 HOUR
      WHERE there.delay > 60 GROUP BY there.origin`,
  },
];

export const WHOLE_QUERIES = [...WINDOWS_OVER_ORDERS, ...SUMMARIES_OF_ORDERS, ...FLIGHTS];

/** The time-series work that DuckDB-Wasm has. It has no exponential weights, and no zones without a download. */
export const SERIES_QUERIES: readonly WholeQuery[] = [
  {
    name: "the price at each order",
    key: "id",
    sql: "SELECT id, price FROM orders o ASOF LEFT JOIN prices p ON o.store = p.store AND placed >= changed",
  },
  {
    name: "the next change of any price",
    key: "id",
    sql: "SELECT id, changed FROM orders ASOF JOIN prices ON placed < changed",
  },
  {
    name: "means by store and day",
    key: "store, day",
    sql: "SELECT store, time_bucket(INTERVAL 1 DAY, placed) AS day, avg(rating) AS rating FROM orders GROUP BY 1, 2",
  },
  {
    name: "filled ratings",
    key: "id",
    sql: `SELECT id, fill(rating) OVER (${BY_STORE}) AS rating FROM orders`,
  },
];
