"""Native DuckDB on one thread. Runs the statements that it is given as JSON, and prints a time or rows for each."""
import json
import statistics
import sys
import time

import duckdb


def median_milliseconds(connection, sql, runs):
    """After one run to warm up."""
    timings = []
    for _ in range(runs + 1):
        started = time.perf_counter()
        connection.execute(sql)
        timings.append(1000 * (time.perf_counter() - started))
    return statistics.median(timings[1:])


def main():
    connection = duckdb.connect()
    connection.execute("SET threads = 1; SET TimeZone = 'UTC'")
    answers = []
    for statement in json.loads(sys.argv[1]):
        if "runs" in statement:
            answers.append(median_milliseconds(connection, statement["sql"], statement["runs"]))
        else:
            answers.append(connection.execute(statement["sql"]).fetchall())
    print(json.dumps({"version": duckdb.__version__, "answers": answers}))


if __name__ == "__main__":
    main()
