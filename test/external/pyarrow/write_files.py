"""Writes small files with other tools into a folder. test/io/foreign-files.ts says what they hold."""
import datetime as dt
import sys
import uuid
from decimal import Decimal
from pathlib import Path

import fastavro
import numpy as np
import openpyxl
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq
import xlsxwriter

MOMENT = dt.datetime(2024, 3, 1, 12, 30, 45, 123456)
WIDE = Decimal("-123456789012345678.91")
UUID = uuid.UUID("00112233-4455-6677-8899-aabbccddeeff")

COLUMNS = {
    "int": pa.array([1, None, -3], pa.int32()),
    "bigint": pa.array([9007199254740993, None, -1]),
    "double": pa.array([0.1, None, -2.5]),
    "boolean": pa.array([True, None, False]),
    "string": pa.array(["Zoë", None, "a text longer than twelve bytes"]),
    "date": pa.array([dt.date(2024, 3, 1), None, dt.date(1969, 12, 31)]),
    "micros": pa.array([MOMENT, None, dt.datetime(1969, 12, 31)], pa.timestamp("us", "UTC")),
    "wide": pa.array([WIDE, None, Decimal("0.01")], pa.decimal128(20, 2)),
    "list": pa.array([[1, None], None, []], pa.list_(pa.int32())),
    "struct": pa.array([{"a": 1, "b": ["x"]}, None, {"a": None, "b": None}]),
    "category": pa.array(["b", None, "b"]).dictionary_encode(),
    "duration": pa.array([90, None, -1], pa.duration("s")).cast(pa.duration("ms")),
    "uint32": pa.array([2**32 - 1, None, 0], pa.uint32()),
    "uint64": pa.array([2**64 - 1, None, 0], pa.uint64()),
    "nanos": pa.array([1999, None, -1], pa.timestamp("ns")),
    "time": pa.array([MOMENT.time(), None, dt.time(0, 0)]),
    "binary": pa.array([b"ab", None, b"\xff\x00"]),
    "map": pa.array([[(1, "a"), (2, None)], None, []], pa.map_(pa.int32(), pa.string())),
    "seconds": pa.array([1, None, -1], pa.timestamp("s", "Asia/Tokyo")),
    "uint8": pa.array([255, None, 0], pa.uint8()),
    "half": pa.array(np.array([1.5, 0, -2], np.float16), mask=np.array([False, True, False])),
    "narrow": pa.array([Decimal("1.5"), None, Decimal("-0.1")], pa.decimal128(4, 1)),
    "huge": pa.array([Decimal("1" * 40 + ".5"), None, Decimal("-0.5")], pa.decimal256(45, 1)),
    "pairs": pa.array([[1, 2], [3, 4], [5, None]], pa.list_(pa.int32(), 2)),
    "uuid": pa.array([UUID.bytes, None, UUID.bytes], pa.uuid()),
    "nothing": pa.nulls(3),
}
TABLE = pa.table(COLUMNS)
PLAIN = TABLE.select(range(7))
COMMON = TABLE.select(range(10))


def write_ipc(path, table, opener, compression):
    with opener(path, table.schema, options=pa.ipc.IpcWriteOptions(compression=compression)) as out:
        out.write_table(table, max_chunksize=2)


def write_pyarrow(folder):
    pq.write_table(TABLE, folder / "pyarrow-snappy.parquet")
    for codec in ["none", "gzip", "zstd", "brotli", "lz4"]:
        pq.write_table(COMMON, folder / f"pyarrow-{codec}.parquet", compression=codec, row_group_size=2)
    pq.write_table(COMMON, folder / "pyarrow-int96.parquet", use_deprecated_int96_timestamps=True)
    encodings = {"bigint": "DELTA_BINARY_PACKED", "string": "DELTA_BYTE_ARRAY", "double": "BYTE_STREAM_SPLIT"}
    pq.write_table(
        TABLE,
        folder / "pyarrow-pages-v2.parquet",
        data_page_version="2.0",
        use_dictionary=False,
        column_encoding=encodings,
        store_decimal_as_integer=True,
        write_page_checksum=True,
    )
    write_ipc(folder / "pyarrow-lz4.feather", TABLE, pa.ipc.new_file, "lz4")
    write_ipc(folder / "pyarrow-zstd.arrows", TABLE, pa.ipc.new_stream, "zstd")


def write_frames(folder):
    frame = pl.from_arrow(TABLE.select(range(17)))
    frame.write_parquet(folder / "polars.parquet")
    frame.write_ipc(folder / "polars.arrow")
    frame.write_ipc(folder / "polars-lz4.arrow", compression="lz4")
    frame.write_ipc_stream(folder / "polars-zstd.arrows", compression="zstd")
    pl.from_arrow(PLAIN).write_csv(folder / "polars.csv")
    pl.from_arrow(PLAIN).write_ndjson(folder / "polars.jsonl")
    frame = PLAIN.to_pandas(types_mapper=pd.ArrowDtype)
    frame.to_parquet(folder / "pandas.parquet")
    frame.to_feather(folder / "pandas.feather")
    frame.to_csv(folder / "pandas.csv", index=False)


def write_avro(folder):
    list_of_strings = {"type": "array", "items": "string"}
    parts = [{"name": "a", "type": ["long", "null"]}, {"name": "b", "type": ["null", list_of_strings]}]
    types = {
        "int": "int",
        "bigint": "long",
        "double": "double",
        "boolean": "boolean",
        "string": "string",
        "date": {"type": "int", "logicalType": "date"},
        "micros": {"type": "long", "logicalType": "timestamp-micros"},
        "wide": {"type": "fixed", "name": "w", "size": 9, "logicalType": "decimal", "precision": 20, "scale": 2},
        "list": {"type": "array", "items": ["null", "int"]},
        "struct": {"type": "record", "name": "s", "fields": parts},
        "category": {"type": "enum", "name": "e", "symbols": ["a", "b"]},
        "time": {"type": "long", "logicalType": "time-micros"},
        "binary": "bytes",
    }
    fields = [{"name": name, "type": ["null", kind]} for name, kind in types.items()]
    schema = {"type": "record", "name": "row", "namespace": "example", "fields": fields}
    for codec in ["null", "deflate", "snappy"]:
        with open(folder / f"fastavro-{codec}.avro", "wb") as out:
            fastavro.writer(out, schema, TABLE.select(list(types)).to_pylist(), codec=codec, sync_interval=1)


def write_workbooks(folder):
    names = ["int", "double", "boolean", "string", "date"]
    rows = [list(row.values()) for row in TABLE.select(names).to_pylist()]
    rows[1][0] = "#N/A"
    book = openpyxl.Workbook()
    book.active.title = "Empty"
    sheet = book.create_sheet("Data")
    for row in [["Sales"], [], names, *rows]:
        sheet.append(row)
    book.save(folder / "openpyxl.xlsx")
    options = {"date_1904": True, "constant_memory": True, "default_date_format": "d.m.yyyy"}
    with xlsxwriter.Workbook(folder / "xlsxwriter-1904.xlsx", options) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate([names, *rows]):
            sheet.write_row(number + 2, 1, row)


def main():
    folder = Path(sys.argv[1])
    for write in [write_pyarrow, write_frames, write_avro, write_workbooks]:
        write(folder)


if __name__ == "__main__":
    main()
