/** The benchmark's queries, over the table `d`. Sashframe and DuckDB are given the same text. */
import { COLUMN_NAMES, type ColumnName, type Shape } from "./data.ts";

export interface ArqueroQuery {
  readonly groupBy?: ColumnName;
  readonly orderBy?: ColumnName;
  readonly expression: string;
  /** How many rows before the current one the frame starts. */
  readonly preceding?: number;
  readonly following?: number;
}

export interface Query {
  readonly name: string;
  readonly sql: string;
  /** The same for DuckDB, with the rows put in Sashframe's order. It is checked against, never timed. */
  readonly reference: string;
  readonly arquero?: ArqueroQuery;
}

export function windowQuery(name: string, expression: string, arquero?: ArqueroQuery): Query {
  const sql = `SELECT ${expression} AS v FROM d`;
  return { name, sql, reference: `${sql} ORDER BY id`, arquero };
}

function rolling(call: string, preceding: number): ArqueroQuery {
  return { orderBy: "id", expression: `op.${call}`, preceding };
}

/** Arquero has no RANGE offsets. */
export const WINDOW_QUERIES: readonly Query[] = [
  windowQuery("sum", "sum(x) OVER (ORDER BY id ROWS 99 PRECEDING)", rolling("sum(d.x)", 99)),
  windowQuery("min", "min(x) OVER (ORDER BY id ROWS 999 PRECEDING)", rolling("min(d.x)", 999)),
  windowQuery(
    "wide max",
    "max(x) OVER (ORDER BY id ROWS BETWEEN 50000 PRECEDING AND 50000 FOLLOWING)",
    { ...rolling("max(d.x)", 50_000), following: 50_000 },
  ),
  windowQuery(
    "running",
    "sum(x) OVER (ORDER BY id ROWS UNBOUNDED PRECEDING)",
    rolling("sum(d.x)", Infinity),
  ),
  windowQuery(
    "stddev",
    "stddev_samp(x) OVER (ORDER BY id ROWS 99 PRECEDING)",
    rolling("stdev(d.x)", 99),
  ),
  windowQuery(
    "median",
    "median(x) OVER (ORDER BY id ROWS 100 PRECEDING)",
    rolling("median(d.x)", 100),
  ),
  windowQuery(
    "distinct",
    "count(DISTINCT k) OVER (ORDER BY id ROWS 999 PRECEDING)",
    rolling("distinct(d.k)", 999),
  ),
  windowQuery("partitioned avg", "avg(x) OVER (PARTITION BY g ORDER BY t ROWS 99 PRECEDING)", {
    ...rolling("mean(d.x)", 99),
    groupBy: "g",
    orderBy: "t",
  }),
  windowQuery(
    "partitioned range",
    "sum(x) OVER (PARTITION BY g ORDER BY t RANGE 100000 PRECEDING)",
  ),
  windowQuery("rank", "rank() OVER (PARTITION BY g ORDER BY x)", {
    groupBy: "g",
    orderBy: "x",
    expression: "op.rank()",
  }),
  windowQuery("lag", "lag(x) OVER (PARTITION BY g ORDER BY t)", {
    groupBy: "g",
    orderBy: "t",
    expression: "op.lag(d.x)",
  }),
  windowQuery("share", "x / sum(x) OVER (PARTITION BY g)", {
    groupBy: "g",
    expression: "d.x / op.sum(d.x)",
  }),
];

export function columnsOf({ sql }: Query): ColumnName[] {
  return COLUMN_NAMES.filter((name) => new RegExp(`\\b${name}\\b`).test(sql));
}

/** Windows that the twelve leave out, raced only on other shapes of data. */
const FURTHER_WINDOWS: readonly Query[] = [
  windowQuery(
    "descending max",
    "max(x) OVER (PARTITION BY g ORDER BY t DESC ROWS BETWEEN 5 PRECEDING AND 20 FOLLOWING)",
  ),
  windowQuery(
    "two-sided range",
    "avg(x) OVER (PARTITION BY g ORDER BY t RANGE BETWEEN 50000 PRECEDING AND 50000 FOLLOWING)",
  ),
  windowQuery("descending lead", "lead(x, 2) OVER (PARTITION BY g ORDER BY t DESC)"),
];

export function windowQueriesNamed(names: readonly string[]): Query[] {
  return [...WINDOW_QUERIES, ...FURTHER_WINDOWS].filter(({ name }) => names.includes(name));
}

/** For each shape, the queries whose cost it could change most. */
const QUERIES_BY_SHAPE: readonly (readonly [Shape, readonly string[]])[] = [
  ["3,000 partitions", ["descending max", "two-sided range", "descending lead", "rank"]],
  ["10% nulls", ["sum", "stddev", "partitioned range", "rank"]],
  ["string partition keys", ["partitioned avg", "lag", "share"]],
  ["timestamp order keys", ["partitioned range", "lag"]],
  ["1 partition", ["partitioned avg", "share"]],
  ["200,000 partitions", ["partitioned range", "lag", "share"]],
  ["skewed partitions", ["partitioned avg", "rank"]],
  ["rising values", ["min", "rank"]],
  ["falling values", ["min"]],
  ["constant values", ["stddev", "rank"]],
];

export const SHAPED_QUERIES: readonly (Query & { readonly shape: Shape })[] =
  QUERIES_BY_SHAPE.flatMap(([shape, names]) => {
    const adapt = (sql: string): string =>
      shape === "timestamp order keys"
        ? sql.replace(/RANGE (\d+)/, "RANGE INTERVAL '$1' SECOND")
        : sql;
    return windowQueriesNamed(names).map(({ name, sql, reference }) => ({
      name,
      shape,
      sql: adapt(sql),
      reference: adapt(reference),
    }));
  });

function relationalQuery(name: string, sql: string, order: string): Query {
  return { name, sql, reference: sql + order };
}

const TOP_THREE =
  "SELECT id, x FROM (SELECT id, x, rank() OVER (PARTITION BY g ORDER BY x DESC) AS r FROM d) WHERE r <= 3";

export const RELATIONAL_QUERIES: readonly Query[] = [
  relationalQuery("filter", "SELECT id, x FROM d WHERE x > 500 AND k < 400", " ORDER BY id"),
  relationalQuery("arithmetic", "SELECT x * 2 + k - g AS v FROM d", " ORDER BY id"),
  relationalQuery(
    "groupBy, 1,000 groups",
    "SELECT g, sum(x) AS s, count(*) AS n FROM d GROUP BY g",
    " ORDER BY min(id)",
  ),
  relationalQuery(
    "groupBy, two keys",
    "SELECT g, k, avg(x) AS a FROM d GROUP BY g, k",
    " ORDER BY min(id)",
  ),
  relationalQuery("sort", "SELECT id, x FROM d ORDER BY x", ", id"),
  relationalQuery("sort, two keys", "SELECT id, x FROM d ORDER BY g DESC, t", ""),
  relationalQuery("sort with a limit", "SELECT id, x FROM d ORDER BY x DESC LIMIT 100", ""),
  relationalQuery(
    "join to 1,000 rows",
    "SELECT d.id, e.x FROM d JOIN (SELECT id, x FROM d WHERE id < 1000) e ON d.g = e.id",
    " ORDER BY d.id",
  ),
  relationalQuery(
    "join to itself",
    "SELECT a.id, b.x FROM d a JOIN d b ON a.t = b.id",
    " ORDER BY a.id",
  ),
  relationalQuery("top 3 in each group", TOP_THREE, " ORDER BY id"),
];
