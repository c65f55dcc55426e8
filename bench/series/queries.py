"""Times time-series work in Polars, and prints JSON. Arguments: two Arrow files, a zone, runs, query names."""

import json
import statistics
import sys
import time

import polars as pl

orders_path, prices_path, zone, runs, *names = sys.argv[1:]
orders = pl.read_ipc(orders_path).with_columns(pl.col("placed").dt.convert_time_zone(zone)).rechunk()
prices = pl.read_ipc(prices_path).with_columns(pl.col("changed").dt.convert_time_zone(zone)).rechunk()
sorted_orders, sorted_prices = orders.sort("placed"), prices.sort("changed")

day = pl.col("placed").dt.truncate("1d").alias("at")
rating = pl.col("rating").alias("x")


def by_store_and_day() -> pl.DataFrame:
    return orders.group_by("store", day).agg(rating.mean())


def as_of(left: pl.DataFrame, right: pl.DataFrame) -> pl.DataFrame:
    """Both sides must be in order of time."""
    joined = left.select("store", at="placed").join_asof(
        right, left_on="at", right_on="changed", by="store", check_sortedness=False
    )
    return joined.select("at", x="price")


QUERIES = {
    "local day of each row": lambda: orders.select(day, rating),
    "local month of each row": lambda: orders.select(pl.col("placed").dt.truncate("1mo").alias("at"), rating),
    "mean by local day": lambda: orders.group_by(day).agg(rating.mean()),
    "mean by store and local day": by_store_and_day,
    "the same, with gaps filled": lambda: by_store_and_day().sort("store", "at").upsample("at", every="1d", group_by="store"),
    "EWMA by rows": lambda: orders.select(at="placed", x=pl.col("store").ewm_mean(span=20)),
    "EWMA by time, for each store": lambda: prices.select(
        at="changed", x=pl.col("price").ewm_mean_by("changed", half_life="36h").over("store", order_by="changed")
    ),
    "as-of join by store": lambda: as_of(orders.select("store", "placed").sort("placed"), prices.sort("changed")),
    "the same, from tables in order": lambda: as_of(sorted_orders, sorted_prices),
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
