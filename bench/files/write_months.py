"""Writes five years of sales in order of time, with the given number of rows to a month, at 84 bytes a row."""
import sys

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

MONTHS = 60
STORES = 400
OTHER_COLUMNS = 8
# Not a divisor, so that row groups straddle the months.
GROUPS_PER_MONTH = 7.3


def main():
    path, rows_per_month = sys.argv[1], int(sys.argv[2])
    rows = MONTHS * rows_per_month
    group_rows = max(int(rows_per_month / GROUPS_PER_MONTH), 1)
    start, end = (np.datetime64(day, "us") for day in ["2020-01-01", "2025-01-01"])
    step = (end - start) // rows
    random = np.random.default_rng(1)
    # No query reads these, so every row group may have the same.
    others = {f"other{index}": random.random(group_rows) for index in range(OTHER_COLUMNS)}
    writer = None
    for first in range(0, rows, group_rows):
        count = min(group_rows, rows - first)
        table = pa.table(
            {
                "placed": start + step * np.arange(first, first + count),
                "store": random.integers(0, STORES, count, dtype=np.int32),
                "amount": 1000 * random.random(count),
                **{name: values[:count] for name, values in others.items()},
            }
        )
        writer = writer or pq.ParquetWriter(path, table.schema, compression="none", use_dictionary=False)
        writer.write_table(table)
    writer.close()


if __name__ == "__main__":
    main()
