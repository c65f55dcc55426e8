/**
 * Queries that give one answer here and another on Spark, by design. Each stands, with its reason, in
 * docs/spark-differences.md, and the run fails if one of them stops differing.
 */
import { functionDefinitions } from "../../../src/plan/functions/catalogue.ts";

/** A query of our own, or the examples that Spark documents for one of its functions. */
type Subject = { readonly sql: string } | { readonly builtIn: string };

type KnownDifference = Subject & {
  /** Matches the disagreement, so that no other hides behind this one. */
  readonly shows: RegExp;
  /** Set where toSql cannot bridge it. Otherwise only the query as written may differ. */
  readonly throughToSql?: boolean;
};

/** The example in our own reference, which Spark refuses as it is written there. */
function refusedExample(name: string, condition: string): KnownDifference {
  const { example } = functionDefinitions.find((definition) => definition.name === name);
  return { sql: example.sql, shows: new RegExp(`^rows against .*${condition}`) };
}

export const KNOWN_DIFFERENCES: readonly KnownDifference[] = [
  {
    sql: "SELECT g, collect_set(x) AS a, string_agg(DISTINCT s, ',') AS b FROM t GROUP BY g ORDER BY g",
    shows: /^a in row/,
  },
  {
    sql: "SELECT id, k IN (SELECT g FROM u) AS a, k NOT IN (SELECT g FROM u WHERE g > 0) AS b FROM t ORDER BY id",
    shows: /null against false/,
  },
  {
    sql: "SELECT count(*) OVER (ORDER BY y RANGE 200 PRECEDING) AS a, count(*) OVER (ORDER BY m RANGE 100000000 PRECEDING) AS b FROM t ORDER BY id",
    shows: /^rows against ARITHMETIC_OVERFLOW/,
  },
  { sql: "SELECT '$\u007bsetting}' AS a", shows: /^a in row 0/ },
  {
    sql: "SELECT window(ts, '1 day') AS bucket, count(*) AS total FROM t GROUP BY 1 ORDER BY 1",
    shows: /6 rows against 5/,
  },
  {
    sql: "SELECT approx_count_distinct(id) AS a FROM range(1000)",
    shows: /^a in row 0: 1000 against/,
    throughToSql: true,
  },
  refusedExample("truncate", "UNRESOLVED_ROUTINE"),
  refusedExample("timezone", "UNRESOLVED_ROUTINE"),
  refusedExample("time_bucket_gapfill", "UNRESOLVED_ROUTINE"),
  refusedExample("window_time", "MISSING_AGGREGATION"),
  {
    sql: "SELECT date_trunc('months', DATE '2024-05-15') AS a",
    shows: /against null/,
    throughToSql: true,
  },
  { sql: "SELECT CAST(1.5 AS NUMERIC) AS a", shows: /decimal\(28,10\).*decimal\(10,0\)/ },
  {
    sql: "SELECT sum(x) AS a FROM VALUES (9223372036854775807), (1), (-2) AS v(x)",
    shows: /^rows against ARITHMETIC_OVERFLOW/,
    throughToSql: true,
  },
  {
    sql: "SELECT 99999999999999999999999999999999999999 div 1 AS a",
    shows: /^ARITHMETIC_OVERFLOW.* against rows$/,
    throughToSql: true,
  },
  { builtIn: "mode", shows: /^mode\(col, false\) in row 0/ },
  { builtIn: "to_json", shows: /"\{1\}":.* against \{"\[1\]":/, throughToSql: true },
  { builtIn: "try_avg", shows: /1073741824 against null/, throughToSql: true },
];
