"""Has DuckDB make one TPC suite's tables as Parquet, and records its queries, its rows and its CPU times on one thread.

Usage: record.py tpch|tpcds SCALE FOLDER
"""

import importlib
import json
import re
import sys
import time
from pathlib import Path

import duckdb

suite, scale, folder = sys.argv[1], float(sys.argv[2]), Path(sys.argv[3])
folder.mkdir(parents=True, exist_ok=True)

package = Path(importlib.import_module(f"duckdb_extension_{suite}").__file__).parent
database = duckdb.connect()
database.execute(f"LOAD '{next(package.rglob('*.duckdb_extension'))}'")
database.execute(f"CALL {'dbgen' if suite == 'tpch' else 'dsdgen'}(sf = {scale})")
database.execute("SET threads = 1")
database.execute("SET default_null_order = 'nulls_first_on_asc_last_on_desc'")

tables = [name for (name,) in database.execute("SHOW TABLES").fetchall()]
for table in tables:
    database.execute(f"COPY {table} TO '{folder / table}.parquet'")


def timed(sql):
    started = time.process_time()
    rows = database.execute(sql).fetchall()
    return 1000 * (time.process_time() - started), rows


queries = []
for number, sql in database.execute(f"SELECT query_nr, query FROM {suite}_queries()").fetchall():
    milliseconds, rows = min((timed(sql) for _ in range(3)), key=lambda run: run[0])
    # Rows that tie at a limit may be cut differently, so all rows are compared too.
    unlimited = re.sub(r"\bLIMIT\s+\d+\s*;?\s*$", "", sql, flags=re.IGNORECASE)
    queries.append(
        {
            "name": f"{suite} {number}",
            "milliseconds": milliseconds,
            "limited": {"sql": sql, "rows": rows},
            "whole": {"sql": unlimited, "rows": timed(unlimited)[1]},
        }
    )

(folder / "recording.json").write_text(json.dumps({"tables": tables, "queries": queries}, default=str))
