/** DataFrame programs that SQL cannot say directly, over the tables `t` and `u`. Each fixes its order. */
import { avg, col, collectList, first, lag, lit, rowNumber, sum, Window } from "sashframe";

const ref = { segment: "segment", position: "position" };

/** Names and values that would be syntax, or a variable of Spark's, if they were not quoted. */
export const AWKWARD_TEXTS = [
  "select",
  "null",
  "current_date",
  "a b",
  "a.b",
  "1st",
  "it's",
  'say """hi"""',
  "back`tick",
  "back\\slash\\",
  "line\nbreak",
  "x'); DROP TABLE t; --",
  "/* open",
  "$\u007benv:HOME}",
  "{braces} %s :name ?",
  "é😀",
  "__proto__",
];

function quoted(name: string): string {
  return `\`${name.replaceAll("`", "``")}\``;
}

/** Each text as a column's name, a field's name and a value, through several steps. */
export function awkwardFrame(session) {
  const rows = [1, 2].map((row) => AWKWARD_TEXTS.map((_, index) => row * 100 + index));
  let frame = session.createDataFrame(rows, AWKWARD_TEXTS);
  for (const text of AWKWARD_TEXTS) {
    const name = quoted(text);
    frame = frame
      .withColumn(`${text} sum`, sum(name).over(Window.orderBy(name)))
      .withColumn(`${text} text`, lit(text))
      .filter(col(quoted(`${text} sum`)).gt(0));
  }
  return frame
    .selectExpr("*", `struct(${AWKWARD_TEXTS.map(quoted)}) AS fields`)
    .orderBy("`select`");
}

export const PROGRAMS: Record<string, (session) => unknown> = {
  "awkward names and values": awkwardFrame,
  "names that differ only in case": (session) =>
    session
      .createDataFrame(
        [
          [1, 20, "x"],
          [2, 10, "y"],
        ],
        ["a", "b", "c"],
      )
      .toDF("a", "A", "a")
      .limit(2)
      .distinct()
      .toDF("x", "y", "z")
      .orderBy("y")
      .toDF("k", "K", "k"),
  "two tables without names": (session) =>
    session
      .createDataFrame([{ id: 1, a: "x" }])
      .join(session.createDataFrame([{ id: 1, b: "y" }]), "id"),
  "a sort before a filter and a window": (session) =>
    session
      .table("t")
      .orderBy(col("s").desc(), "id")
      .filter("k > 0")
      .withColumn("share", col("k").divide(sum("k").over(Window.partitionBy("g"))))
      .select("share", "g"),
  "a sort that breaks a window's ties": (session) =>
    session
      .table("t")
      .orderBy(col("id").desc())
      .select(
        rowNumber().over(Window.orderBy("k")).as("place"),
        lag("id").over(Window.partitionBy("g").orderBy("p")).as("before"),
        avg("z").over(Window.rowsBetween(-2, 0)).as("moving"),
        first("id").over(Window.partitionBy("g")).as("head"),
      ),
  "a sort of sorted rows": (session) => session.table("t").orderBy("id").orderBy("g").select("id"),
  "limits in a row": (session) =>
    session.table("t").orderBy("id").limit(20).offset(3).orderBy("k").limit(5).select("id", "k"),
  "a sort before groups": (session) =>
    session.table("t").orderBy("g", col("id").desc()).groupBy("g").agg(collectList("id").as("ids")),
  "a sort before a join": (session) =>
    session
      .table("t")
      .orderBy("id")
      .join(session.table("u").selectExpr("id AS k", "s AS other"), "k", "left"),
  "dropDuplicates after a sort": (session) =>
    session.table("t").orderBy("z", "id").dropDuplicates(["g", "p"]).select("id"),
  "dropDuplicates in input order": (session) =>
    session
      .range(30)
      .selectExpr("id", "id * id % 7 AS square")
      .dropDuplicates(["square"])
      .orderBy("id"),
  "distinct after a sort": (session) =>
    session.table("t").orderBy("id").select("g", "p").distinct(),
  "a frame around each row": (session) => session.range(5).windowFrame({ start: -2, end: 0, ref }),
  "frames within runs": (session) =>
    session
      .table("t")
      .orderBy("id")
      .select("g", "x", "s")
      .windowFrame({ within: "g", start: -1, end: 2, ref }),
  "frames with no end": (session) =>
    session
      .table("u")
      .orderBy("id")
      .select("p", "k")
      .windowFrame({ within: ["p"], start: 1, ref }),
  "a one-call operator": (session) =>
    session
      .table("t")
      .orderBy("id")
      .windowAggregate({ partitionBy: ["g"], orderBy: "d", start: -2, sum: ["k", "m"], max: ["z"] })
      .output,
  "fillna and dropna": (session) => session.table("t").fillna(0).dropna().orderBy("id"),
  describe: (session) => session.table("t").describe("k", "y"),
  "a table joined to itself": (session) => {
    const rows = session.table("u").withColumn("next", col("id").plus(1));
    return rows
      .as("a")
      .join(rows.as("b"), col("a.next").equalTo(col("b.id")))
      .orderBy("a.id");
  },
  "no rows": (session) => session.table("t").limit(0),
};
