/** Queries over `t` and `u` at the edges of what toSql writes, which random ones do not reach. */

const byId = (calls: string) => `SELECT id, ${calls} FROM t ORDER BY id`;

export const CORNERS = [
  byId("sum(k) OVER (ORDER BY id ROWS BETWEEN 3000000000 PRECEDING AND 2 FOLLOWING) AS c"),
  byId("sum(k) OVER (ORDER BY id ROWS BETWEEN 3000000000 FOLLOWING AND 4000000000 FOLLOWING) AS c"),
  byId("sum(k) OVER (ORDER BY id ROWS BETWEEN UNBOUNDED PRECEDING AND 3000000000 PRECEDING) AS c"),
  byId("sum(k) OVER (ORDER BY k GROUPS BETWEEN 1 PRECEDING AND 2147483646 FOLLOWING) AS c"),
  byId("sum(k) OVER (ORDER BY f RANGE BETWEEN 0.1 PRECEDING AND 0.1 FOLLOWING) AS c"),
  byId(
    "sum(k) OVER (ORDER BY ts RANGE BETWEEN INTERVAL 1 DAY PRECEDING AND INTERVAL '1.5' SECOND FOLLOWING) AS c",
  ),
  byId(
    "sum(k) OVER (ORDER BY ts RANGE BETWEEN INTERVAL 1 MONTH PRECEDING AND INTERVAL 0 DAY FOLLOWING) AS c",
  ),
  byId("string_agg(DISTINCT s, ',') OVER (ORDER BY id ROWS 3 PRECEDING) AS c"),
  byId("collect_list(DISTINCT x) OVER (ORDER BY k GROUPS 1 PRECEDING EXCLUDE TIES) AS c"),
  byId("percentile_disc(0.4) WITHIN GROUP (ORDER BY z) OVER (PARTITION BY g) AS c"),
  byId("median(ts - d) OVER (ORDER BY id ROWS 2 PRECEDING) AS c"),
  byId("sum(INTERVAL 1 MONTH) OVER (ORDER BY k GROUPS 1 PRECEDING EXCLUDE CURRENT ROW) AS c"),
  byId("sum((SELECT max(k) FROM u)) OVER (ORDER BY id) - k AS c"),
  byId("- -1 AS a, -(-k) AS b, k - -1 AS c, ts + INTERVAL '1 month 2 days' AS e"),
  byId(
    "transform(array(1, 2), k -> k + t.k) AS a, transform(array(array(1)), v -> transform(v, v -> v + id)) AS b",
  ),
  byId(
    "s LIKE 'a!%' ESCAPE '!' AS a, EXTRACT(DOW FROM d) AS b, trim(BOTH 'a' FROM s) AS c, struct(k, g + 1) AS e",
  ),
  "SELECT -2147483648 a, -9223372036854775808L b, -128Y c, 1e308 d, 1e-30BD e, DATE '0001-01-01' f",
  "SELECT id, rand(1) AS a, randn(2) AS b FROM range(5)",
  "SELECT id FROM range(20) WHERE rand(3) < 0.5 ORDER BY rand(5)",
  "SELECT id, row_number() OVER (ORDER BY 1) AS a, sum(id) OVER (ROWS 1 PRECEDING) AS b FROM range(5)",
  "SELECT id FROM t WHERE k NOT IN (SELECT g FROM u WHERE g > 0) AND g IN (SELECT g FROM u) ORDER BY id",
  "SELECT id FROM t WHERE NOT (k IN (SELECT g FROM u WHERE g > 9) OR id > 30) ORDER BY id",
  "SELECT a.id, transform(array(1), t -> t + u.k + a.k) AS c FROM t a JOIN u ON a.id = u.id ORDER BY 1",
  "SELECT id, explode(map(1, s, 2, n)) FROM u ORDER BY id, key",
  "SELECT v + 1 AS w, explode(array(v, 2)) AS x FROM (SELECT explode(array(1)) AS v)",
  "SELECT 1 AS a WHERE false",
  "SELECT * FROM VALUES (1, NULL), (2, NULL) AS v(a, A)",
  "SELECT k AS id, id AS k FROM t ORDER BY t.k, t.id LIMIT 5",
  "SELECT g FROM (SELECT DISTINCT g, k FROM t) ORDER BY g",
  "SELECT g, count(*) FROM t GROUP BY g HAVING max(k) > 3 ORDER BY sum(z), 1",
  "SELECT id FROM t ORDER BY sum(k) OVER (PARTITION BY g), id",
  "SELECT first(id) AS a, collect_list(k) AS b FROM (SELECT * FROM t ORDER BY id DESC)",
  "(SELECT id FROM u ORDER BY id DESC LIMIT 3) UNION ALL (SELECT k FROM u ORDER BY id LIMIT 2)",
  "SELECT array(1, 2)[5] AS a",
  "SELECT CAST(300 AS TINYINT) AS a",
  "SELECT CAST(s AS INT) AS a FROM t",
  "SELECT sum(b * 1000000000) AS a FROM t",
];
