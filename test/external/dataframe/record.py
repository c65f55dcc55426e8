"""Runs PySpark programs, and records Spark's answers for test/api/spark-programs.

Run it with a Python that has pyspark 4: python test/external/dataframe/record.py
"""

import contextlib
import io
import json
from functools import partial
from pathlib import Path

from pyspark.errors import PySparkException
from pyspark.sql import SparkSession, Window
from pyspark.sql.functions import (
    asc, avg, broadcast, col, count, desc, explode, lit, max, min, rank, sum, upper, when,
)
from window_programs import WINDOW_PROGRAMS

FOLDER = Path(__file__).parents[2] / "api" / "spark-programs"

session = (
    SparkSession.builder.master("local[1]")
    .config("spark.ui.enabled", "false")
    .config("spark.driver.host", "127.0.0.1")
    .config("spark.sql.shuffle.partitions", "1")
    .config("spark.sql.session.timeZone", "UTC")
    .getOrCreate()
)
session.sparkContext.setLogLevel("OFF")
staff, teams, nested, odd = map(session.sql, json.loads((FOLDER / "tables.json").read_text()).values())
for view, sql in json.loads((FOLDER / "views.json").read_text()).items():
    session.sql(sql).createOrReplaceTempView(view)

PROGRAMS = {
    "na.fill and na.drop": lambda: staff.na.fill("none").na.drop(subset=["salary"]),
    "replace a number in every numeric column": lambda: staff.replace(300, 1.9).replace(-2, 7),
    "replace lists, with null": lambda: staff.na.replace(["a", "Ann"], ["Ann", None]),
    "replace pairs in a subset": lambda: staff.replace({1: 10, 100: 0}, subset=["id"]).replace({"b": "B"}),
    "replace NaN": lambda: staff.replace(float("nan"), None, ["score"]),
    "sorted: summary": lambda: staff.drop("score").summary(),
    "sorted: summary of chosen statistics": lambda: staff.select("team", "salary").summary("count_distinct", "90%", "max"),
    "sample with a seed": lambda: session.range(40).sample(0.3, 42),
    "sample in the order of Scala": lambda: session.range(40).sample(False, 0.5, -7),
    "the first part of a split": lambda: session.range(30, 0, -1).randomSplit([1.0, 2.0], 5)[0],
    "the last part of a split": lambda: session.range(30, 0, -1).randomSplit([1.0, 2.0], 5)[1],
    "subtract": lambda: staff.select("team").subtract(teams.select("team")),
    "hints change no row": lambda: staff.repartition(3, "team").hint("rebalance").join(broadcast(teams), "team").coalesce(1),
    "sorted: sortWithinPartitions": lambda: staff.coalesce(1).sortWithinPartitions(desc("salary"), "id"),
    "withField adds, replaces and reaches inside": lambda: nested.select(col("info").withField("NAME", lit(1)).withField("home", col("info")).withField("home.age", col("tags")).alias("x")),
    "dropFields, and a NULL struct": lambda: nested.select(col("info").dropFields("age", "absent").alias("x"), when(lit(False), col("info")).withField("a", lit(1)).alias("y")),
    "crosstab": lambda: staff.stat.crosstab("team", "salary"),
    "localCheckpoint and persist": lambda: staff.filter("id > 2").localCheckpoint().persist().select("name"),
    "head and tail": lambda: session.createDataFrame([staff.head(), *staff.head(2), *staff.tail(2)]).select("id"),
    "approxQuantile, corr and cov": lambda: session.createDataFrame([(staff.approxQuantile(["salary", "score"], [0.0, 0.5, 1.0], 0), staff.stat.corr("id", "salary"), staff.stat.cov("id", "salary"))], "q array<array<double>>, r double, c double").selectExpr("q", "round(r, 9) AS r", "round(c, 9) AS c"),
    "select by name keeps the spelling asked for": lambda: staff.select("NAME", "salary"),
    "select star and an expression": lambda: staff.select(col("*"), col("salary") + 1),
    "select a struct's field": lambda: nested.select("info.name", "info.*"),
    "a column by position and by property": lambda: staff.select(staff[1], staff.salary),
    "names with spaces, digits and dots": lambda: odd.select("first name", "1st", "`a.b`"),
    "a dot outside backticks": lambda: odd.select("a.b"),
    "an unknown column": lambda: staff.select("salry"),
    "arithmetic": lambda: staff.select(col("id") - 1, col("id") * 2, col("id") / 2, col("id") % 2, -col("id"), col("id") ** 2).toDF(*"abcdef"),
    "comparisons": lambda: staff.select(col("id") == 2, col("id") < 2, col("id") <= 2, col("id") > 2, col("id") >= 2, col("team").eqNullSafe(None)),
    "logic": lambda: staff.select((col("team") != "a") & (col("id") > 1), (col("team") == "a") | (col("id") > 3), ~(col("team") == "a")).toDF(*"abc"),
    "null tests": lambda: staff.select(col("team").isNull(), col("team").isNotNull(), col("score").isNaN()),
    "between and isin": lambda: staff.select(col("id").between(2, 3), col("team").isin("a", "x"), col("id").isin([1, 5])).toDF(*"abc"),
    "isin a DataFrame": lambda: staff.filter(col("team").isin(teams.select("team"))).select("id"),
    "text tests": lambda: staff.select(col("name").like("A%"), col("name").ilike("b_b"), col("name").rlike("[ey]$"), col("name").contains("e"), col("name").startswith("D"), col("name").endswith("n"), col("name").substr(2, 2)).toDF(*"abcdefg"),
    "bitwise operators": lambda: staff.select(col("id").bitwiseAND(6), col("id").bitwiseOR(6), col("id").bitwiseXOR(6)),
    "getItem and getField": lambda: nested.select(col("tags").getItem(0), col("sizes").getItem("x"), col("info").getField("age")).toDF(*"abc"),
    "cast keeps the name": lambda: staff.select(col("salary").cast("decimal(8,1)"), col("id").astype("string"), col("name").try_cast("int")),
    "a cast that fails": lambda: staff.select(col("name").cast("int")),
    "alias and name": lambda: staff.select(col("id").alias("a"), col("id").name("b")),
    "when and otherwise": lambda: staff.select(when(col("id") < 2, "low").when(col("id") < 4, "mid").otherwise("high"), when(col("id") == 1, 1.5)),
    "a branch not taken raises nothing": lambda: staff.select(when(col("id") != 1, lit(6) / (col("id") - 1)).alias("x")),
    "a later filter guards a division": lambda: session.range(1, 6).withColumn("x", lit(6) / (col("id") - 1)).filter("id != 1").filter("x > 2").select("x"),
    "literals": lambda: staff.limit(1).select(lit(1), lit(1.5), lit("x"), lit(True), lit(None), lit(3000000000)),
    "withColumn replaces in place": lambda: staff.withColumn("NAME", upper("name")).withColumn("one", lit(1)),
    "withColumns reads the old values": lambda: staff.withColumns({"id": col("salary"), "salary": col("id")}),
    "rename, and rename what is not there": lambda: staff.withColumnRenamed("team", "group").withColumnRenamed("nothing", "x"),
    "toDF with too few names": lambda: staff.toDF("a"),
    "drop names and columns": lambda: staff.drop("team", "nothing").drop(col("score")).drop(staff.hired),
    "filter and sort on a dropped column": lambda: staff.select("name").filter(col("id") > 1).orderBy(desc("id")),
    "select a dropped column": lambda: staff.select("name").select("id"),
    "where with SQL text": lambda: staff.where("hired >= '2021-01-01' AND team IS NOT NULL"),
    "sorted: ascending puts NULL first and NaN last": lambda: staff.orderBy("score", "id").select("id"),
    "sorted: descending": lambda: staff.sort(col("score").desc(), "id").select("id"),
    "sorted: the other null orders": lambda: staff.orderBy(col("team").asc_nulls_last(), col("salary").desc_nulls_first(), asc("id")).select("id"),
    "sorted: limit and offset": lambda: staff.orderBy(desc("id")).offset(1).limit(2).select("id"),
    "distinct": lambda: staff.select("team").distinct(),
    "dropDuplicates": lambda: staff.dropDuplicates(["team"]).select("team"),
    "fillna with a number": lambda: staff.fillna(7.5),
    "fillna with text on a subset": lambda: staff.fillna("none", ["team", "salary"]),
    "fillna by column": lambda: staff.fillna({"team": "none", "salary": 1}),
    "dropna": lambda: staff.dropna(),
    "dropna where all are missing": lambda: staff.dropna(how="all", subset=["team", "score"]),
    "dropna with a threshold": lambda: staff.dropna(thresh=5),
    "groupBy and agg": lambda: staff.groupBy("team").agg(sum("salary"), count("*"), avg("id").alias("mean")),
    "groupBy an expression": lambda: staff.groupBy((col("id") % 2).alias("parity")).count(),
    "groupBy with a function for each column": lambda: staff.groupBy("team").agg({"salary": "max"}),
    "groupBy shortcuts": lambda: staff.groupBy("team").mean("salary", "id"),
    "sorted: by an aggregate": lambda: staff.groupBy("team").agg(sum("id")).orderBy(sum("id"), "team"),
    "a whole-table aggregate": lambda: staff.agg(min("hired"), max("name")),
    "an aggregate in select": lambda: staff.select(sum("salary") + 1),
    "an aggregate of no rows": lambda: staff.filter("id < 0").agg(count("id"), sum("id")),
    "an aggregate beside a plain column": lambda: staff.select("id", sum("salary")),
    "the average of numeric strings": lambda: session.createDataFrame([["1"], ["2"]], "x string").agg(avg("x")),
    "inner join by name": lambda: staff.select("id", "team").join(teams, "team", "inner"),
    "left join by name": lambda: staff.select("id", "team").join(teams, "team", "left"),
    "right join by name": lambda: staff.select("id", "team").join(teams, "team", "right"),
    "full join by name": lambda: staff.select("id", "team").join(teams, "team", "full"),
    "semi join by name": lambda: staff.select("id", "team").join(teams, "team", "semi"),
    "anti join by name": lambda: staff.select("id", "team").join(teams, "team", "anti"),
    "a join by condition": lambda: staff.join(teams, (staff.team == teams.team) & (staff.id < teams.floor), "left_outer").select(staff.id, teams.team),
    "one side's star after a join": lambda: staff.join(teams, staff.team == teams.team).select(teams["*"]),
    "dropping one side's column after a join": lambda: staff.join(teams, staff.team == teams.team).drop(teams.team),
    "an ambiguous name after a join": lambda: staff.join(teams, staff.team == teams.team).select("team"),
    "a self-join through aliases": lambda: staff.alias("d1").join(staff.alias("d2"), col("d1.id") + 1 == col("d2.id")).select("d1.id", "d2.name"),
    "a self-join by name": lambda: teams.join(teams, ["team"]),
    "a key that a join by name hid": lambda: staff.alias("s").join(teams.alias("t"), "team", "full").select("s.team", "t.team", "team"),
    "a cross join": lambda: session.range(2).crossJoin(teams),
    "union widens types": lambda: staff.select("id").union(staff.select("score")),
    "union of different widths": lambda: staff.union(teams),
    "unionByName": lambda: teams.unionByName(teams.select("floor", "team")),
    "unionByName with missing columns": lambda: teams.unionByName(staff.select("id", "team"), True),
    "describe": lambda: staff.drop("score").describe(),
    "range with a step": lambda: session.range(10, 0, -3),
    "explode an array": lambda: nested.select("info.age", explode("tags")),
    "explode a map": lambda: nested.select(explode("sizes")),
    "selectExpr": lambda: staff.selectExpr("id * 2 AS twice", "upper(name)"),
    "the names of window columns": lambda: staff.select(sum("id").over(Window.partitionBy("team").orderBy("id")), rank().over(Window.orderBy("id")), max("id").over(Window.orderBy("id").rowsBetween(0, 1))),
    "a window in a filter": lambda: staff.filter(rank().over(Window.orderBy("id")) == 1),
    "inferred types": lambda: session.createDataFrame([[1, 1.5, "x", True, [1]]]),
    **{name: partial(program, session) for name, program in WINDOW_PROGRAMS.items()},
}

PRINTED = {
    "show": lambda: staff.show(),
    "show two rows, whole": lambda: staff.show(2, False),
    "show cuts long cells": lambda: nested.show(1, 8),
    "show escapes and wide characters": lambda: session.range(1).select(lit("a\nb").alias("x"), lit("日本語").alias("y")).show(),
    "printSchema": lambda: session.createDataFrame([], "a bigint, b array<struct<c: tinyint>>, d map<string, decimal(5,2)>").printSchema(),
}


def lines_printed_by(action):
    with contextlib.redirect_stdout(io.StringIO()) as output:
        action()
    return output.getvalue().rstrip("\n").split("\n")


def answer_of(program):
    try:
        frame = program()
        return {"dtypes": frame.dtypes, "lines": lines_printed_by(lambda: frame.show(99, False))}
    except PySparkException as error:
        return {"error": error.getCondition()}


answers = {
    "spark": session.version,
    "programs": {name: answer_of(program) for name, program in PROGRAMS.items()},
    "printed": {name: lines_printed_by(action) for name, action in PRINTED.items()},
}
(FOLDER / "answers.json").write_text(json.dumps(answers, indent=2, ensure_ascii=False) + "\n")
