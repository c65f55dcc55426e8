"""Times the window queries in Polars, and prints JSON. Arguments: an Arrow file, runs, query names."""

import json
import statistics
import sys
import time

import polars as pl

x = pl.col("x")

# The table is already in order of id, and Polars is not made to check that.
# It has no sliding count of distinct values whose cost is independent of the frame's width.
QUERIES: dict[str, pl.Expr] = {
    "sum": x.rolling_sum(100, min_samples=1),
    "min": x.rolling_min(1000, min_samples=1),
    "wide max": x.rolling_max(100_001, min_samples=1, center=True),
    "running": x.cum_sum(),
    "stddev": x.rolling_std(100, min_samples=2),
    "median": x.rolling_median(101, min_samples=1),
    "partitioned avg": x.rolling_mean(100, min_samples=1).over("g", order_by="t"),
    "partitioned range": x.rolling_sum_by("t", "100000i", closed="both").over("g"),
    "rank": x.rank("min").over("g"),
    "lag": x.shift(1).over("g", order_by="t"),
    "share": x / x.sum().over("g"),
}


def measure(table: pl.DataFrame, query: pl.Expr, runs: int) -> dict[str, float]:
    """The median time after a run to warm up, and a sum of the result that depends on its order."""
    weight = pl.col("id") % 97 + 1
    checksum = table.select((query.cast(pl.Float64) * weight).sum()).item()
    seconds: list[float] = []
    while len(seconds) < runs or sum(seconds) < 0.5:
        started = time.perf_counter()
        table.select(query)
        seconds.append(time.perf_counter() - started)
    return {"milliseconds": 1000 * statistics.median(seconds), "checksum": checksum}


def main() -> None:
    path, runs, *names = sys.argv[1:]
    table = pl.read_ipc(path).rechunk()
    results = {name: measure(table, QUERIES[name], int(runs)) for name in names if name in QUERIES}
    print(json.dumps({"version": pl.__version__, "results": results}))


if __name__ == "__main__":
    main()
