"""Answers the questions in FOLDER/questions.json with pandas, Polars, DuckDB or Spark, into answers.json."""

import functools
import json
import math
import os
import sys
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq


def read_table(path, zone):
    table = pq.read_table(path)
    fields = [
        field.with_type(pa.timestamp("us", zone)) if pa.types.is_timestamp(field.type) else field
        for field in table.schema
    ]
    return table.cast(pa.schema(fields))


def evaluate(code, tables, zone):
    return eval(f"({code})", {"pd": pd, "pl": pl, "np": np, "zone": zone, **tables})


def ask_pandas(code, paths, zone):
    tables = {name: read_table(path, zone).to_pandas() for name, path in paths.items()}
    frame = pd.DataFrame(evaluate(code, tables, zone))
    frame.columns = [str(index) for index in range(frame.shape[1])]
    return pa.Table.from_pandas(frame, preserve_index=False)


def ask_polars(code, paths, zone):
    tables = {name: pl.from_arrow(read_table(path, zone)) for name, path in paths.items()}
    return pl.DataFrame(evaluate(code, tables, zone)).to_arrow()


def ask_duckdb(sql, paths, zone):
    with duckdb.connect() as connection:
        connection.execute(f"SET TimeZone = '{zone}'")
        for name, path in paths.items():
            connection.execute(f"CREATE TABLE {name} AS FROM read_parquet('{path}')")
        return pa.table(connection.sql(sql))


@functools.cache
def spark_session():
    os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
    from pyspark.sql import SparkSession

    settings = {
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
        "spark.sql.shuffle.partitions": "1",
        # The queries are many and small, so compiling them well would cost more than it saved.
        "spark.driver.extraJavaOptions": "-XX:TieredStopAtLevel=1",
    }
    spark = SparkSession.builder.master("local[1]").config(map=settings).getOrCreate()
    spark.sparkContext.setLogLevel("OFF")
    return spark


def ask_spark(script, paths, zone):
    spark = spark_session()
    spark.conf.set("spark.sql.session.timeZone", zone)
    for name, path in paths.items():
        spark.read.parquet(path).createOrReplaceTempView(name)
    frame = [spark.sql(statement) for statement in script.split(";\n")][-1]
    return frame.toDF(*map(str, range(len(frame.columns)))).toArrow()


PEERS = {"pandas": ask_pandas, "polars": ask_polars, "duckdb": ask_duckdb, "spark": ask_spark}


def plain_values(column):
    """Timestamps as milliseconds, decimals as floats, and NaN as NULL."""
    if pa.types.is_timestamp(column.type):
        column = column.cast(pa.timestamp("ms", column.type.tz), safe=False).cast(pa.int64())
    if pa.types.is_decimal(column.type):
        column = column.cast(pa.float64())
    return [None if isinstance(value, float) and math.isnan(value) else value for value in column.to_pylist()]


def answer(question):
    try:
        table = PEERS[question["peer"]](question["code"], question["tables"], question["timeZone"])
        return {"rows": list(zip(*map(plain_values, table.columns)))}
    except Exception as error:
        return {"error": f"{type(error).__name__}: {error}"[:600]}


folder = Path(sys.argv[1])
questions = json.loads((folder / "questions.json").read_text())
(folder / "answers.json").write_text(json.dumps([answer(each) for each in questions], default=str))
