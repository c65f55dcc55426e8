/** The PySpark programs of test/external/dataframe/record.py, carried over line by line. */
import {
  asc,
  avg,
  broadcast,
  col,
  count,
  desc,
  explode,
  lit,
  max,
  min,
  rank,
  sum,
  upper,
  Window,
  when,
} from "sashframe";
import { newSession, session } from "../../support/session.ts";
import tables from "./tables.json";
import views from "./views.json";
import { WINDOW_PROGRAMS } from "./window-programs.ts";

const [staff, teams, nested, odd] = Object.values(tables).map((sql) => session.sql(sql));

const withViews = await newSession();
for (const [name, sql] of Object.entries(views)) {
  withViews.sql(sql).createOrReplaceTempView(name);
}

export const programs = {
  "na.fill and na.drop": () => staff.na.fill("none").na.drop({ subset: ["salary"] }),
  "replace a number in every numeric column": () => staff.replace(300, 1.9).replace(-2, 7),
  "replace lists, with null": () => staff.na.replace(["a", "Ann"], ["Ann", null]),
  "replace pairs in a subset": () =>
    staff
      .replace(
        new Map([
          [1, 10],
          [100, 0],
        ]),
        ["id"],
      )
      .replace({ b: "B" }),
  "replace NaN": () => staff.replace(Number.NaN, null, ["score"]),
  "sorted: summary": () => staff.drop("score").summary(),
  "sorted: summary of chosen statistics": () =>
    staff.select("team", "salary").summary("count_distinct", "90%", "max"),
  "sample with a seed": () => session.range(40).sample(0.3, 42),
  "sample in the order of Scala": () => session.range(40).sample(false, 0.5, -7),
  "the first part of a split": () => session.range(30, 0, -1).randomSplit([1, 2], 5)[0],
  "the last part of a split": () => session.range(30, 0, -1).randomSplit([1, 2], 5)[1],
  subtract: () => staff.select("team").subtract(teams.select("team")),
  "hints change no row": () =>
    staff.repartition(3, "team").hint("rebalance").join(broadcast(teams), "team").coalesce(1),
  "sorted: sortWithinPartitions": () =>
    staff.coalesce(1).sortWithinPartitions(desc("salary"), "id"),
  "withField adds, replaces and reaches inside": () =>
    nested.select(
      col("info")
        .withField("NAME", lit(1))
        .withField("home", col("info"))
        .withField("home.age", col("tags"))
        .alias("x"),
    ),
  "dropFields, and a NULL struct": () =>
    nested.select(
      col("info").dropFields("age", "absent").alias("x"),
      when(lit(false), col("info")).withField("a", lit(1)).alias("y"),
    ),
  crosstab: () => staff.stat.crosstab("team", "salary"),
  "localCheckpoint and persist": async () =>
    (await (await staff.filter("id > 2").localCheckpoint()).persist()).select("name"),
  "head and tail": async () =>
    session
      .createDataFrame([await staff.head(), ...(await staff.head(2)), ...(await staff.tail(2))])
      .select("id"),
  "approxQuantile, corr and cov": async () =>
    session
      .createDataFrame(
        [
          [
            await staff.approxQuantile(["salary", "score"], [0, 0.5, 1], 0),
            await staff.stat.corr("id", "salary"),
            await staff.stat.cov("id", "salary"),
          ],
        ],
        "q array<array<double>>, r double, c double",
      )
      .selectExpr("q", "round(r, 9) AS r", "round(c, 9) AS c"),
  "select by name keeps the spelling asked for": () => staff.select("NAME", "salary"),
  "select star and an expression": () => staff.select(col("*"), col("salary").plus(1)),
  "select a struct's field": () => nested.select("info.name", "info.*"),
  "a column by position and by property": () => staff.select(staff.col(1), staff.$.salary),
  "names with spaces, digits and dots": () => odd.select("first name", "1st", "`a.b`"),
  "a dot outside backticks": () => odd.select("a.b"),
  "an unknown column": () => staff.select("salry"),
  arithmetic: () =>
    staff
      .select(
        col("id").minus(1),
        col("id").multiply(2),
        col("id").divide(2),
        col("id").mod(2),
        col("id").negate(),
        col("id").pow(2),
      )
      .toDF(..."abcdef"),
  comparisons: () =>
    staff.select(
      col("id").equalTo(2),
      col("id").lt(2),
      col("id").leq(2),
      col("id").gt(2),
      col("id").geq(2),
      col("team").eqNullSafe(null),
    ),
  logic: () =>
    staff
      .select(
        col("team").notEqual("a").and(col("id").gt(1)),
        col("team").equalTo("a").or(col("id").gt(3)),
        col("team").equalTo("a").not(),
      )
      .toDF(..."abc"),
  "null tests": () =>
    staff.select(col("team").isNull(), col("team").isNotNull(), col("score").isNaN()),
  "between and isin": () =>
    staff
      .select(col("id").between(2, 3), col("team").isin("a", "x"), col("id").isin([1, 5]))
      .toDF(..."abc"),
  "isin a DataFrame": () => staff.filter(col("team").isin(teams.select("team"))).select("id"),
  "text tests": () =>
    staff
      .select(
        col("name").like("A%"),
        col("name").ilike("b_b"),
        col("name").rlike("[ey]$"),
        col("name").contains("e"),
        col("name").startsWith("D"),
        col("name").endsWith("n"),
        col("name").substr(2, 2),
      )
      .toDF(..."abcdefg"),
  "bitwise operators": () =>
    staff.select(col("id").bitwiseAND(6), col("id").bitwiseOR(6), col("id").bitwiseXOR(6)),
  "getItem and getField": () =>
    nested
      .select(col("tags").getItem(0), col("sizes").getItem("x"), col("info").getField("age"))
      .toDF(..."abc"),
  "cast keeps the name": () =>
    staff.select(
      col("salary").cast("decimal(8,1)"),
      col("id").astype("string"),
      col("name").tryCast("int"),
    ),
  "a cast that fails": () => staff.select(col("name").cast("int")),
  "alias and name": () => staff.select(col("id").alias("a"), col("id").name("b")),
  "when and otherwise": () =>
    staff.select(
      when(col("id").lt(2), "low").when(col("id").lt(4), "mid").otherwise("high"),
      when(col("id").equalTo(1), 1.5),
    ),
  "a branch not taken raises nothing": () =>
    staff.select(when(col("id").notEqual(1), lit(6).divide(col("id").minus(1))).alias("x")),
  "a later filter guards a division": () =>
    session
      .range(1, 6)
      .withColumn("x", lit(6).divide(col("id").minus(1)))
      .filter("id != 1")
      .filter("x > 2")
      .select("x"),
  literals: () =>
    staff.limit(1).select(lit(1), lit(1.5), lit("x"), lit(true), lit(null), lit(3000000000)),
  "withColumn replaces in place": () =>
    staff.withColumn("NAME", upper("name")).withColumn("one", lit(1)),
  "withColumns reads the old values": () =>
    staff.withColumns({ id: col("salary"), salary: col("id") }),
  "rename, and rename what is not there": () =>
    staff.withColumnRenamed("team", "group").withColumnRenamed("nothing", "x"),
  "toDF with too few names": () => staff.toDF("a"),
  "drop names and columns": () =>
    staff.drop("team", "nothing").drop(col("score")).drop(staff.$.hired),
  "filter and sort on a dropped column": () =>
    staff.select("name").filter(col("id").gt(1)).orderBy(desc("id")),
  "select a dropped column": () => staff.select("name").select("id"),
  "where with SQL text": () => staff.where("hired >= '2021-01-01' AND team IS NOT NULL"),
  "sorted: ascending puts NULL first and NaN last": () => staff.orderBy("score", "id").select("id"),
  "sorted: descending": () => staff.sort(col("score").desc(), "id").select("id"),
  "sorted: the other null orders": () =>
    staff
      .orderBy(col("team").ascNullsLast(), col("salary").descNullsFirst(), asc("id"))
      .select("id"),
  "sorted: limit and offset": () => staff.orderBy(desc("id")).offset(1).limit(2).select("id"),
  distinct: () => staff.select("team").distinct(),
  dropDuplicates: () => staff.dropDuplicates(["team"]).select("team"),
  "fillna with a number": () => staff.fillna(7.5),
  "fillna with text on a subset": () => staff.fillna("none", ["team", "salary"]),
  "fillna by column": () => staff.fillna({ team: "none", salary: 1 }),
  dropna: () => staff.dropna(),
  "dropna where all are missing": () => staff.dropna({ how: "all", subset: ["team", "score"] }),
  "dropna with a threshold": () => staff.dropna({ thresh: 5 }),
  "groupBy and agg": () =>
    staff.groupBy("team").agg(sum("salary"), count("*"), avg("id").alias("mean")),
  "groupBy an expression": () => staff.groupBy(col("id").mod(2).alias("parity")).count(),
  "groupBy with a function for each column": () => staff.groupBy("team").agg({ salary: "max" }),
  "groupBy shortcuts": () => staff.groupBy("team").mean("salary", "id"),
  "sorted: by an aggregate": () => staff.groupBy("team").agg(sum("id")).orderBy(sum("id"), "team"),
  "a whole-table aggregate": () => staff.agg(min("hired"), max("name")),
  "an aggregate in select": () => staff.select(sum("salary").plus(1)),
  "an aggregate of no rows": () => staff.filter("id < 0").agg(count("id"), sum("id")),
  "an aggregate beside a plain column": () => staff.select("id", sum("salary")),
  "the average of numeric strings": () =>
    session.createDataFrame([["1"], ["2"]], "x string").agg(avg("x")),
  "inner join by name": () => staff.select("id", "team").join(teams, "team", "inner"),
  "left join by name": () => staff.select("id", "team").join(teams, "team", "left"),
  "right join by name": () => staff.select("id", "team").join(teams, "team", "right"),
  "full join by name": () => staff.select("id", "team").join(teams, "team", "full"),
  "semi join by name": () => staff.select("id", "team").join(teams, "team", "semi"),
  "anti join by name": () => staff.select("id", "team").join(teams, "team", "anti"),
  "a join by condition": () =>
    staff
      .join(
        teams,
        staff.$.team.equalTo(teams.$.team).and(staff.$.id.lt(teams.$.floor)),
        "left_outer",
      )
      .select(staff.$.id, teams.$.team),
  "one side's star after a join": () =>
    staff.join(teams, staff.$.team.equalTo(teams.$.team)).select(teams.col("*")),
  "dropping one side's column after a join": () =>
    staff.join(teams, staff.$.team.equalTo(teams.$.team)).drop(teams.$.team),
  "an ambiguous name after a join": () =>
    staff.join(teams, staff.$.team.equalTo(teams.$.team)).select("team"),
  "a self-join through aliases": () =>
    staff
      .as("d1")
      .join(staff.as("d2"), col("d1.id").plus(1).equalTo(col("d2.id")))
      .select("d1.id", "d2.name"),
  "a self-join by name": () => teams.join(teams, ["team"]),
  "a key that a join by name hid": () =>
    staff.alias("s").join(teams.alias("t"), "team", "full").select("s.team", "t.team", "team"),
  "a cross join": () => session.range(2).crossJoin(teams),
  "union widens types": () => staff.select("id").union(staff.select("score")),
  "union of different widths": () => staff.union(teams),
  unionByName: () => teams.unionByName(teams.select("floor", "team")),
  "unionByName with missing columns": () => teams.unionByName(staff.select("id", "team"), true),
  describe: () => staff.drop("score").describe(),
  "range with a step": () => session.range(10, 0, -3),
  "explode an array": () => nested.select("info.age", explode("tags")),
  "explode a map": () => nested.select(explode("sizes")),
  selectExpr: () => staff.selectExpr("id * 2 AS twice", "upper(name)"),
  "the names of window columns": () =>
    staff.select(
      sum("id").over(Window.partitionBy("team").orderBy("id")),
      rank().over(Window.orderBy("id")),
      max("id").over(Window.orderBy("id").rowsBetween(0, 1)),
    ),
  "a window in a filter": () => staff.filter(rank().over(Window.orderBy("id")).equalTo(1)),
  "inferred types": () => session.createDataFrame([[1, 1.5, "x", true, [1]]]),
  ...Object.fromEntries(
    Object.entries(WINDOW_PROGRAMS).map(([name, program]) => [name, () => program(withViews)]),
  ),
};

export const printers = {
  show: () => staff.show(),
  "show two rows, whole": () => staff.show(2, false),
  "show cuts long cells": () => nested.show({ rows: 1, truncate: 8 }),
  "show escapes and wide characters": () =>
    session.range(1).select(lit("a\nb").alias("x"), lit("日本語").alias("y")).show(),
  printSchema: () =>
    session
      .createDataFrame([], "a bigint, b array<struct<c: tinyint>>, d map<string, decimal(5,2)>")
      .printSchema(),
};
