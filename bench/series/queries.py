"""Times time-series work in Polars, and prints JSON. Arguments: an Arrow file, a zone, runs, query names."""

import json
import statistics
import sys
import time

import polars as pl

path, zone, runs, *names = sys.argv[1:]
orders = pl.read_ipc(path).with_columns(pl.col("placed").dt.convert_time_zone(zone)).rechunk()

day = pl.col("placed").dt.truncate("1d").alias("at")
rating = pl.col("rating").alias("x")


def by_store_and_day() -> pl.DataFrame:
    return orders.group_by("store", day).agg(rating.mean())


QUERIES = {
    "local day of each row": lambda: orders.select(day, rating),
    "local month of each row": lambda: orders.select(pl.col("placed").dt.truncate("1mo").alias("at"), rating),
    "mean by local day": lambda: orders.group_by(day).agg(rating.mean()),
    "mean by store and local day": by_store_and_day,
    "the same, with gaps filled": lambda: by_store_and_day().sort("store", "at").upsample("at", every="1d", group_by="store"),
}


def measure(name: str) -> dict[str, float]:
    """The median time after a run to warm up, and a sum that depends on every row of the result."""
    weighted = pl.col("x").fill_null(1) * (pl.col("at").dt.epoch("s") % 9973)
    checksum = QUERIES[name]().select(weighted.sum()).item()
    seconds: list[float] = []
    while len(seconds) < int(runs) or sum(seconds) < 0.5:
        started = time.perf_counter()
        QUERIES[name]()
        seconds.append(time.perf_counter() - started)
    return {"milliseconds": 1000 * statistics.median(seconds), "checksum": checksum}


print(json.dumps({"version": pl.__version__, "results": {name: measure(name) for name in names}}))
