"""Reads a table from a file, whose format is told from its content."""

import logging
import os
import re
from collections.abc import Callable
from functools import partial
from pathlib import Path

import pandas as pd

from bayescheck.model.audit_tables import Audit, companion_paths
from bayescheck.model.columns import DOCUMENT_COLUMNS, NOT_SCORED_COLUMNS, Column
from bayescheck.model.errors import BayescheckError
from bayescheck.table_input.delimited import read_delimited
from bayescheck.table_input.distinct_cells import Cells
from bayescheck.table_input.number_cells import read_numbers, whole_numbers
from bayescheck.table_input.number_text import Marks
from bayescheck.table_input.records import read_json, read_parquet

log = logging.getLogger(__name__)

_ZIP = b"PK\x03\x04"
_JSON = re.compile(rb'(\xef\xbb\xbf)?\s*(\[\s*(\{|\]\s*$)|\{\s*")')
_REFUSED: dict[bytes | tuple[bytes, ...], str] = {
    b"\xd0\xcf\x11\xe0": "is an old .xls workbook or has a password. Save it as .xlsx without one, or as .csv",
    b"%PDF-": "is a PDF, not a table. bayescheck audit reads papers",
    (b"<?xml", b"<html", b"<!DOCTYPE", b"<!doctype"): "is a web page or XML. Save the table as .xlsx or .csv",
    b"$FL2": "is an SPSS data file. Save it as .xlsx or .csv",
    b"\x1f\x8b": "is compressed. Unpack it first",
}
# Our other tables: the field of `Audit`, its sheet, its columns, and those by which it is known.
_COMPANIONS = (
    ("documents", "Documents", DOCUMENT_COLUMNS, {"source", "status"}),
    ("not_scored", "Not scored", NOT_SCORED_COLUMNS, {"source", "raw", "reason"}),
)


def read_table(path: str | os.PathLike[str], sheet: str | int | None = None) -> pd.DataFrame:
    """Read a CSV, TSV, .xlsx, JSON or Parquet file, ready for `score`.

    The cells of text files and workbooks come as text, so that `007` and `2.50` stay as they are. A title above the
    header and blank rows are left out. `sheet` is a sheet's name or its number, counting from 1.
    Raises `BayescheckError` if the file cannot be read.
    """
    return read_table_bytes(_content(Path(path)), os.fspath(path), sheet)


def read_table_bytes(data: bytes, name: str, sheet: str | int | None = None) -> pd.DataFrame:
    if data.startswith(_ZIP):
        from bayescheck.table_input.spreadsheet import Workbook

        workbook = Workbook(data, name)
        return workbook.table(workbook.choose(sheet))
    read = _flat_reader(data, name)
    if sheet is not None:
        raise BayescheckError(f"{name} is not a workbook, so it has no sheet {sheet!r}.")
    return read(data, name)


def read_audit(path: str | os.PathLike[str], sheet: str | int | None = None) -> Audit:
    """The table, unscored, with the Documents and Not scored tables that were written with it."""
    file = Path(path)
    data = _content(file)
    if data.startswith(_ZIP):
        return read_audit_bytes(data, os.fspath(path), sheet)
    results = read_table_bytes(data, os.fspath(path), sheet)
    beside = {}
    for (field, _, columns, marks), companion in zip(_COMPANIONS, companion_paths(file), strict=False):
        if companion.is_file():
            beside[field] = _companion(partial(read_table, companion), columns, marks)
    return Audit(results, **{field: table for field, table in beside.items() if table is not None})


def read_audit_bytes(data: bytes, name: str, sheet: str | int | None = None) -> Audit:
    if not data.startswith(_ZIP):
        return Audit(read_table_bytes(data, name, sheet))
    from bayescheck.table_input.spreadsheet import Workbook

    workbook = Workbook(data, name)
    results = workbook.table(workbook.choose(sheet))
    others = {
        field: _companion(partial(workbook.table, title), columns, marks)
        for field, title, columns, marks in _COMPANIONS
        if title in workbook.sheets
    }
    return Audit(results, **{field: table for field, table in others.items() if table is not None})


def _content(path: Path) -> bytes:
    if path.is_dir():
        raise BayescheckError(f"{path} is a folder, not a table. bayescheck audit reads folders of papers.")
    try:
        return path.read_bytes()
    except FileNotFoundError as error:
        raise BayescheckError(f"{path} does not exist.") from error
    except OSError as error:
        raise BayescheckError(f"{path} cannot be opened: {error.strerror}.") from error


def _flat_reader(data: bytes, name: str) -> Callable[[bytes, str], pd.DataFrame]:
    for start, reason in _REFUSED.items():
        if data.startswith(start):
            raise BayescheckError(f"{name} {reason}.")
    if data.startswith(b"PAR1\x15"):
        return read_parquet
    if data.strip() and (_JSON.match(data) or name.lower().endswith(".json")):
        return read_json
    return read_delimited


def _companion(read: Callable[[], pd.DataFrame], columns: tuple[Column, ...], marks: set[str]) -> pd.DataFrame | None:
    """One of our other tables, typed as an audit has it; None if it is not ours or is damaged."""
    try:
        table = read()
    except BayescheckError as error:
        log.warning("%s It is left out.", error)
        return None
    if not marks <= set(table.columns):
        return None
    table.attrs = {}
    for column in columns:
        cells = Cells.of(table[column.name]) if column.name in table else Cells.blank(len(table))
        if column.kind == "count":
            table[column.name] = whole_numbers(read_numbers(cells, "count", Marks()).number)
        else:
            table[column.name] = cells.text()
    return table
