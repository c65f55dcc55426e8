/** Operations whose cost should grow in step with their size: in rows, in one value's length, or in steps. */
import { col, type DataFrame, type Session } from "../src/api/index.ts";

export interface Operation {
  readonly name: string;
  /** The smaller of the two sizes at which it is run. */
  readonly size: number;
  run(session: Session, size: number): Promise<unknown>;
}

/** `size` rows, with `t` a shuffle of `id`, `k` one of two keys, `g` one of many, and `s` a distinct text. */
function table(size: number): string {
  const t = `id * 7919 % ${size}`;
  return `(SELECT id, ${t} AS t, id % 2 AS k, ${t} DIV 5 AS g, sin(id) AS x, concat('text ', ${t}) AS s FROM range(${size}))`;
}

/** In `sql`, `$table` stands for that table and `$n` for the size. */
function query(name: string, sql: string, size = 20_000): Operation {
  const textAt = (n: number): string =>
    sql.replaceAll("$table", table(n)).replaceAll("$n", String(n));
  return { name, size, run: (session, n) => session.sql(textAt(n)).toArrow() };
}

function overRows(name: string, expression: string): Operation {
  return query(name, `SELECT ${expression} FROM $table`);
}

function joined(name: string, join: string, condition: string): Operation {
  return query(name, `SELECT a.id FROM $table a ${join} $table b ON ${condition}`);
}

function rounds(
  name: string,
  size: number,
  step: (frame: DataFrame, round: number) => DataFrame | Promise<DataFrame>,
): Operation {
  const run = async (session: Session, count: number): Promise<unknown> => {
    let frame: DataFrame = session.range(3);
    for (let round = 0; round < count; round++) {
      frame = await step(frame, round);
    }
    return frame.collect();
  };
  return { name, size, run };
}

function roundTrip(format: "csv" | "json" | "parquet" | "arrow"): Operation {
  const run = async (session: Session, size: number): Promise<unknown> => {
    const bytes = await session.sql(`SELECT * FROM ${table(size)}`).write[format]();
    return (await session.read[format](bytes)).toArrow();
  };
  return { name: `writing and reading ${format}`, size: 10_000, run };
}

function longTexts(count: number): string[] {
  return Array.from({ length: count }, (_, row) => String(row).padStart(17_000, "a"));
}

const WIDE = "ORDER BY t ROWS $n PRECEDING";
const LONG_TEXTS = "(SELECT lpad(CAST(id AS string), 17000, 'a') AS s FROM range($n))";
const EXPLODED = "(SELECT a, explode(a) AS x FROM (SELECT sequence(1, $n) AS a))";

export const OPERATIONS: readonly Operation[] = [
  query("sort by text", "SELECT s FROM $table ORDER BY s"),
  query("sort by arrays", "SELECT id FROM $table ORDER BY array(k, t)"),
  query("distinct rows", "SELECT DISTINCT g, s FROM $table"),
  query("many groups", "SELECT g, median(x), count(DISTINCT s), max(s) FROM $table GROUP BY g"),
  query("two large groups", "SELECT k, mode(g), size(collect_set(s)) FROM $table GROUP BY k"),
  query("EXCEPT ALL", "SELECT k FROM $table EXCEPT ALL SELECT g FROM $table"),
  query("IN a subquery", "SELECT id FROM $table WHERE s NOT IN (SELECT s FROM $table WHERE k = 0)"),
  query(
    "top of each group",
    "SELECT id FROM $table QUALIFY dense_rank() OVER (PARTITION BY g ORDER BY x) <= 2",
  ),

  joined("join on text", "FULL JOIN", "a.s = b.s"),
  joined("join on a band", "JOIN", "a.k = b.k AND b.t BETWEEN a.t AND a.t + 3"),
  joined("join of points to spans", "LEFT JOIN", "a.t BETWEEN b.t AND b.t + 3"),
  joined("join of overlapping spans", "JOIN", "a.t < b.t + 3 AND b.t < a.t + 3"),
  joined("semi join on two keys", "SEMI JOIN", "a.k = b.k AND a.id <> b.id"),
  joined("anti join on an inequality", "ANTI JOIN", "a.k = b.k AND a.x < b.x"),
  joined("as-of join", "ASOF LEFT JOIN", "a.k = b.k AND a.t > b.t"),
  query(
    "correlated EXISTS",
    "SELECT id FROM $table a WHERE EXISTS (SELECT 1 FROM $table b WHERE b.k = a.k AND b.t > a.t)",
  ),

  overRows("wide sliding sum", `sum(x) OVER (${WIDE})`),
  overRows("wide sliding median", `median(x) OVER (${WIDE})`),
  overRows("wide sliding mode", `mode(g) OVER (${WIDE})`),
  overRows("wide distinct count", `count(DISTINCT s) OVER (${WIDE})`),
  overRows("wide greatest text", `max(s) OVER (${WIDE} EXCLUDE CURRENT ROW)`),
  overRows("wide rolling rank", `rank(ORDER BY x) OVER (${WIDE})`),
  overRows("wide deviation of two clusters", `mad(x + 100 * (t % 2)) OVER (${WIDE})`),
  overRows("sum over jumping frames", "sum(x) OVER (ORDER BY id RANGE t PRECEDING)"),
  overRows("median over jumping frames", "median(x) OVER (ORDER BY id ROWS t PRECEDING)"),
  overRows("large peer groups", "stddev(x) OVER (ORDER BY k GROUPS 1 PRECEDING EXCLUDE TIES)"),
  overRows("lag past NULLs", "lag(nullif(sign(id), 1)) IGNORE NULLS OVER (ORDER BY id)"),
  overRows("size of a partition's list", "size(collect_list(x) OVER ())"),
  overRows("size of a partition's set", "size(collect_set(s) OVER (PARTITION BY k))"),

  query(
    "an array beside its explode",
    `SELECT x, size(a), a[x - 1], array_max(a) FROM ${EXPLODED}`,
  ),
  query("one long array", "SELECT size(array_distinct(sort_array(sequence(1, $n), false)))"),
  query("a fold of one long array", "SELECT aggregate(sequence(1, $n), 0L, (a, x) -> a + x)", 5000),
  query("one long text", "SELECT size(split(reverse(upper(repeat('ab ', $n))), ' '))"),
  query(
    "a pattern over one long text",
    "SELECT length(regexp_replace(repeat('a', $n), 'a.*b|a', 'x'))",
    2000,
  ),
  query(
    "grouping by long texts",
    `SELECT count(*) FROM (SELECT DISTINCT upper(s) FROM ${LONG_TEXTS})`,
    200,
  ),
  query(
    "sorting long texts",
    `SELECT length(s) FROM (SELECT s FROM ${LONG_TEXTS} ORDER BY s DESC)`,
    200,
  ),
  {
    name: "long texts from JavaScript",
    size: 200,
    run: (session, size) => session.createDataFrame(longTexts(size).map((s) => ({ s }))).collect(),
  },
  {
    name: "long texts in CSV",
    size: 200,
    run: (session, size) => session.read.csv(new Blob([`s\n${longTexts(size).join("\n")}`])),
  },
  {
    name: "collect and createDataFrame",
    size: 10_000,
    run: async (session, size) =>
      session.createDataFrame(await session.sql(`SELECT * FROM ${table(size)}`).collect()).count(),
  },
  ...(["csv", "json", "parquet", "arrow"] as const).map(roundTrip),

  rounds("rounds of withColumn", 100, (frame) => frame.withColumn("id", col("id").plus(1))),
  rounds("rounds of filter", 100, (frame, round) => frame.filter(col("id").gt(-round - 1))),
  rounds("rounds of union", 100, (frame) => frame.union(frame.limit(1)).limit(3)),
  rounds("rounds of self-join", 20, (frame) => frame.join(frame, "id")),
  rounds("rounds of a rolling cache", 30, async (frame) => {
    const next = await frame.union(frame).limit(3).cache();
    frame.unpersist();
    return next;
  }),
];
