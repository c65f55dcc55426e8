"""Opens the files that Sashframe wrote with other tools, and writes large files for it to open in turn."""
import datetime as dt
import json
import sys
from decimal import Decimal
from pathlib import Path

import fastavro
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.csv
import pyarrow.feather
import pyarrow.parquet as pq

from write_files import COMMON, PLAIN

LARGE_ROWS = 300_000


def check(name, rows, expected):
    assert rows == expected.to_pylist(), f"{name} holds {rows}"
    print(f"ok {name}")


def check_ours(folder):
    for path in sorted(folder.glob("*.parquet")):
        table = pq.read_table(path, page_checksum_verification=True)
        check(f"{path.name} in pyarrow", table.to_pylist(), COMMON)
        check(f"{path.name} in Polars", pl.read_parquet(path).to_dicts(), COMMON)
        assert pd.read_parquet(path).shape == COMMON.shape
    for name, opener, reader in [
        ("ours.arrow", pa.ipc.open_file, pl.read_ipc),
        ("ours.arrows", pa.ipc.open_stream, pl.read_ipc_stream),
    ]:
        table = opener(folder / name).read_all()
        table.validate(full=True)
        check(f"{name} in pyarrow", table.to_pylist(), COMMON)
        check(f"{name} in Polars", reader(folder / name).to_dicts(), COMMON)
    for path in sorted(folder.glob("*.avro")):
        with open(path, "rb") as source:
            check(f"{path.name} in fastavro", list(fastavro.reader(source)), COMMON)
    options = pa.csv.ConvertOptions(strings_can_be_null=True)
    check("ours.csv in pyarrow", pa.csv.read_csv(folder / "ours.csv", convert_options=options).to_pylist(), PLAIN)
    plain = PLAIN.select(range(5))
    rows = json.loads((folder / "ours.json").read_text("utf-8"))
    check("ours.json in Python", [{name: row[name] for name in plain.column_names} for row in rows], plain)


def check_every_type(folder):
    """Both files hold the same table, written by separate code."""
    from_parquet = pq.read_table(folder / "every-type.parquet")
    from_arrow = pa.feather.read_table(folder / "every-type.arrow")
    from_arrow.validate(full=True)
    for name in from_arrow.column_names:
        if "interval" not in name:
            assert repr(from_parquet[name].to_pylist()) == repr(from_arrow[name].to_pylist()), name
    with open(folder / "every-type.avro", "rb") as source:
        assert len(list(fastavro.reader(source))) == from_arrow.num_rows
    print("ok every type in pyarrow and fastavro")


def exact(value, kind):
    """A value of the Arrow type `kind`, in the form that run.ts gives it."""
    if value is None or isinstance(value, (bool, str)):
        return value
    if pa.types.is_map(kind):
        return [[key, exact(item, kind.item_type)] for key, item in dict(value).items()]
    if pa.types.is_list(kind):
        return [exact(item, kind.value_type) for item in value]
    if pa.types.is_struct(kind):
        return [exact(value[field.name], field.type) for field in kind]
    if isinstance(value, Decimal):
        return str(int(f"{value:.{kind.scale}f}".replace(".", "")))
    if isinstance(value, dt.datetime):
        return str((value - dt.datetime(1970, 1, 1, tzinfo=dt.timezone.utc)) // dt.timedelta(microseconds=1))
    if isinstance(value, dt.date):
        return str((value - dt.date(1970, 1, 1)).days)
    return str(int(value)) if value == int(value) else value


def check_statistics(path):
    """A reader that trusts wrong bounds would leave rows out."""
    file = pq.ParquetFile(path)
    for group in range(file.num_row_groups):
        table, chunks = file.read_row_group(group), file.metadata.row_group(group)
        for chunk in map(chunks.column, range(chunks.num_columns)):
            if chunk.statistics is not None and chunk.statistics.has_min_max:
                column = table[chunk.path_in_schema]
                values = column.drop_null().to_pylist()
                found = (chunk.statistics.min, chunk.statistics.max, chunk.statistics.null_count)
                assert found == (min(values), max(values), column.null_count), f"{path.name} says {found}"


def check_results(folder):
    """The results of random queries, whose columns are repeated, constant, sliced, filtered and nested."""
    for path in sorted(folder.glob("*.json")):
        tables = {
            "arrow": pa.ipc.open_file(path.with_suffix(".arrow")).read_all(),
            "arrows": pa.ipc.open_stream(path.with_suffix(".arrows")).read_all(),
            "parquet": pq.read_table(path.with_suffix(".parquet"), page_checksum_verification=True),
        }
        check_statistics(path.with_suffix(".parquet"))
        for table in tables.values():
            table.validate(full=True)
        rows_by_format = {name: table.to_pylist() for name, table in tables.items()}
        with open(path.with_suffix(".avro"), "rb") as source:
            rows_by_format["avro"] = list(fastavro.reader(source))
        for name, rows in rows_by_format.items():
            columns = [[exact(row[field.name], field.type) for row in rows] for field in tables["arrow"].schema]
            assert columns == json.loads(path.read_text("utf-8")), f"{path.stem}.{name} holds {columns}"
    print("ok the results of random queries in pyarrow and fastavro")


def write_large(folder):
    """Many pages, a dictionary that overflows, and LZ4 blocks that refer to one another."""
    ids = np.arange(LARGE_ROWS)
    table = pa.table(
        {
            "id": ids,
            "half": pa.array(ids / 2, mask=ids % 7 == 0),
            "label": [f"label number {id % 100_000}" for id in ids],
            "parts": [[id] * (id % 3) for id in ids],
        }
    )
    pq.write_table(table, folder / "large.parquet", row_group_size=200_000)
    pq.write_table(table, folder / "large-v2.parquet", data_page_version="2.0", compression="zstd")
    pa.feather.write_feather(table, folder / "large.feather")
    pl.from_arrow(table).write_parquet(folder / "large-polars.parquet", compression="gzip")
    pl.from_arrow(table).write_ipc(folder / "large-polars.arrow", compression="zstd")


if __name__ == "__main__":
    root = Path(sys.argv[1])
    check_ours(root / "ours")
    check_every_type(root)
    check_results(root / "results")
    write_large(root / "large")
