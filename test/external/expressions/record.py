"""Records what a real Spark makes of the corpus, for `npm test` to replay.

Run it with a Python that has pyspark 4. It asks only about lines that have no answer yet;
delete test/engine/scalar/spark-answers to ask about all of them again.
"""

import hashlib
import json
from itertools import product
from pathlib import Path

from pyspark.sql import SparkSession

HERE = Path(__file__).parent
ANSWERS = HERE.parent.parent / "engine" / "scalar" / "spark-answers"

OPERANDS = [
    "NULL", "true", "7Y", "300S", "-7", "CAST(9 AS INT)", "5000000000L", "1.5F", "2.25D", "12.345",
    "CAST(1.5 AS DECIMAL(38,18))", "'3'", "DATE '2024-01-31'", "TIMESTAMP '2024-03-01 10:20:30.5'",
    "INTERVAL 2 DAY", "INTERVAL '1:30' HOUR TO MINUTE", "INTERVAL 1 MONTH",
]
OPERATIONS = [
    "{} + {}", "{} - {}", "{} * {}", "{} / {}", "{} % {}", "{} div {}", "{} < {}", "coalesce({}, {})",
]
TYPES = [
    "BOOLEAN", "TINYINT", "INT", "BIGINT", "FLOAT", "DOUBLE", "DECIMAL(5,2)", "DECIMAL(38,10)", "DATE",
    "TIMESTAMP", "INTERVAL DAY", "INTERVAL DAY TO SECOND", "INTERVAL YEAR",
]


def lines_of(path):
    lines = (line.strip() for line in path.read_text().split("\n"))
    return [line for line in lines if line and not line.startswith("--")]


def expression_groups():
    groups = {path.stem: lines_of(path) for path in sorted((HERE / "corpus").glob("*.sql"))}
    sources = groups.pop("cast-sources")
    groups["cast-matrix"] = [f"CAST({value} AS {name})" for value, name in product(sources, TYPES)]
    groups["type-matrix"] = [form.format(*pair) for form in OPERATIONS for pair in product(OPERANDS, OPERANDS)]
    return groups


def ask(spark, expression, source):
    """The expression's type and its rows as strings, or "error" and Spark's name for it."""
    try:
        frame = spark.sql(f"SELECT {expression} AS answer FROM {source}")
        name = frame.schema[0].dataType.simpleString()
        return name, [row[0] for row in frame.selectExpr("CAST(answer AS STRING)").collect()]
    except Exception as error:
        condition = getattr(error, "getCondition", lambda: None)()
        return "error", (condition or type(error).__name__).split(".")[0]


def answer(spark, group, expression):
    if group != "columns":
        name, rows = ask(spark, expression, "VALUES (1)")
        return [expression, name, rows if name == "error" else rows[0]]
    name, rows = ask(spark, expression, "wide")
    if name == "error":
        return [expression, name, rows]
    text = "\n".join("NULL" if row is None else row for row in rows)
    return [expression, name, hashlib.sha256(text.encode()).hexdigest()[:16]]


def main():
    spark = (
        SparkSession.builder.master("local[1]")
        .config("spark.ui.enabled", "false")
        .config("spark.sql.session.timeZone", "UTC")
        .config("spark.sql.ansi.enabled", "true")
        .getOrCreate()
    )
    spark.sparkContext.setLogLevel("OFF")
    spark.sql((HERE / "wide-table.sql").read_text()).cache().createOrReplaceTempView("wide")
    ANSWERS.mkdir(exist_ok=True)
    for group, expressions in expression_groups().items():
        path = ANSWERS / f"{group}.jsonl"
        known = {row[0]: row for row in map(json.loads, lines_of(path))} if path.exists() else {}
        rows = [known.get(each) or answer(spark, group, each) for each in dict.fromkeys(expressions)]
        path.write_text("".join(json.dumps(row, ensure_ascii=False) + "\n" for row in rows))
        print(f"{group}: {len(rows)} answers from Spark {spark.version}", flush=True)
    spark.stop()


if __name__ == "__main__":
    main()
