"""Checks the workbook that run.ts wrote, cell by cell, with openpyxl and pandas."""

import sys
from datetime import datetime, timedelta

import openpyxl
import pandas

EXPECTED = {
    "text": ["=1+1", "00501", ' <a> & "b"\n😀'],
    "whole": [1, -2, None],
    "real": [0.1, 1e300, "NaN"],
    "money": [12.5, -0.05, None],
    "long": ["9007199254740993", "1", None],
    "day": [datetime(2024, 2, 29), datetime(1900, 3, 1), "1899-12-31"],
    "moment": [datetime(2024, 2, 29, 10, 15, 30, 250_000), datetime(1969, 12, 31, 23, 59, 59), None],
    "flag": [True, False, None],
    "took": [timedelta(hours=36), timedelta(hours=1), None],
    "list": ["[1,2]", "[]", None],
}

path = sys.argv[1]
sheet = openpyxl.load_workbook(path)["R&D"]
columns = {name.value: cells for name, *cells in sheet.iter_cols()}
assert list(columns) == list(EXPECTED), list(columns)
for name, cells in columns.items():
    found = [(type(cell.value), cell.value) for cell in cells]
    assert found == [(type(value), value) for value in EXPECTED[name]], (name, found)
    assert all(cell.data_type != "f" for cell in cells), name
assert {cell.number_format for cell in columns["text"]} == {"@"}
assert columns["money"][0].number_format == "0.00"
assert sheet.freeze_panes == "A2"
assert pandas.read_excel(path)["moment"].dtype.kind == "M"
print("ok ours.xlsx in openpyxl and pandas")
