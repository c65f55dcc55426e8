/** Queries over `t` and `u` whose subqueries, totals, pivots and recursion toSql rewrites. In any order. */

const WALK = "WITH RECURSIVE r(node, depth) AS (SELECT k, 0 FROM u WHERE id < 3 UNION ALL";

export const WHOLE_QUERIES = [
  "SELECT a.id, b.id AS b, c.id AS c FROM u a, u b, t c WHERE a.k = c.k AND b.id = c.g AND c.id < 9",
  "SELECT a.id FROM t a, u b, u c WHERE a.k = b.k AND a.g = c.id AND c.k IN (SELECT g FROM t)",

  "SELECT id, (SELECT sum(m) FROM t e WHERE e.g = t.g AND e.id <= t.id) AS c FROM t",
  "SELECT id, (SELECT count(*) FROM u WHERE u.k = t.k) AS c FROM t",
  "SELECT id, (SELECT size(collect_list(s)) FROM u WHERE u.k = t.k) AS c FROM t",
  "SELECT id, (SELECT s FROM u WHERE u.id = t.k) AS c FROM t",
  "SELECT id, (SELECT s FROM u WHERE u.g = t.g) AS c FROM t",
  "SELECT id FROM t WHERE k NOT IN (SELECT k FROM u WHERE u.g = t.g)",
  "SELECT id FROM t WHERE (g, k) NOT IN (SELECT g, k FROM u WHERE k IS NOT NULL AND g > 1)",
  "SELECT id, k > ALL (SELECT k FROM u WHERE u.g = t.g) AS c FROM t",
  "SELECT id FROM t WHERE NOT EXISTS (SELECT 1 FROM u WHERE u.g = t.g AND u.k > t.k)",
  "SELECT g FROM t GROUP BY g HAVING EXISTS (SELECT 1 FROM u WHERE u.id = min(t.id))",
  "SELECT a.id, b.id AS b FROM u a LEFT JOIN t b ON b.id = (SELECT max(id) FROM t WHERE t.k = a.k)",
  "SELECT a.id, b.id AS b FROM u a FULL JOIN t b ON a.k = b.k AND b.g IN (SELECT k FROM u)",
  "SELECT u.id, top FROM u LEFT JOIN LATERAL (SELECT id AS top FROM t WHERE t.k = u.k ORDER BY id DESC LIMIT 2)",

  "SELECT g, s, sum(m) AS m, grouping_id() AS level, rank() OVER (PARTITION BY grouping(s) ORDER BY count(*)) AS c FROM t GROUP BY ROLLUP (g, s)",
  "SELECT g, k % 2 AS odd, count(DISTINCT s) AS c FROM t GROUP BY CUBE (g, k % 2) HAVING count(*) > 1",
  "SELECT g, count(*) AS c FROM t WHERE id < 0 GROUP BY ROLLUP (g)",

  "SELECT * FROM (SELECT g, k, m FROM t) PIVOT (count(m) AS n, avg(m) AS mean FOR k IN (1, 8, NULL, 99))",
  "SELECT * FROM (SELECT g, k, s FROM t) PIVOT (max(s) AS s, count(*) AS n FOR k IN (1, 99))",
  "SELECT * FROM (SELECT id, k, y, m FROM t) UNPIVOT (v FOR name IN (k, y AS why, m))",

  `${WALK} SELECT u.k, depth + 1 FROM r JOIN u ON u.id = node WHERE depth < 3) SELECT * FROM r`,
  `${WALK} SELECT DISTINCT t.g, depth + 1 FROM (SELECT * FROM r WHERE depth < 2) r LEFT JOIN t ON t.k = node + 1)
    SELECT node, sum(depth) OVER (PARTITION BY node) AS c FROM r`,
  `${WALK} SELECT a.node, a.depth + 1 FROM (SELECT node + 1 AS node, depth FROM r WHERE depth < 2) a
    JOIN (SELECT id FROM u WHERE id > 0) b ON a.node = b.id) SELECT * FROM r`,
  "WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r) SELECT * FROM r LIMIT 5",
  "WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r WHERE n < 3 UNION ALL SELECT 9 FROM r WHERE n = 1) SELECT * FROM r",
];
