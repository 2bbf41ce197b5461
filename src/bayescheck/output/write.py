"""Writes an audit in the format that the file's ending names."""

import os
from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from pathlib import Path

import pandas as pd

from bayescheck.model.audit_tables import Audit, companion_paths, longest_table
from bayescheck.model.errors import BayescheckError
from bayescheck.output.atomic import write_whole
from bayescheck.output.flat_files import write_delimited, write_json, write_parquet

WORKSHEET_ROWS = 2**20 - 1  # less the header

_FLAT_WRITERS: dict[str, Callable[[pd.DataFrame, Path], None]] = {
    ".csv": partial(write_delimited, delimiter=","),
    ".tsv": partial(write_delimited, delimiter="\t"),
    ".json": write_json,
    ".parquet": write_parquet,
}


def check_format(path: Path) -> None:
    if path.suffix.lower() not in (".xlsx", *_FLAT_WRITERS):
        raise BayescheckError(f"Cannot write {path}: its name must end in .xlsx, .csv, .tsv, .json or .parquet.")


def check_capacity(rows: int, path: str | os.PathLike[str]) -> None:
    if Path(path).suffix.lower() == ".xlsx" and rows > WORKSHEET_ROWS:
        raise BayescheckError(
            f"Cannot write {path}: there are {rows:,} rows, and a worksheet holds {WORKSHEET_ROWS:,}. "
            "Write a .csv or .parquet file instead."
        )


def write_audit(audit: Audit, path: str | os.PathLike[str], typed: pd.DataFrame | None = None) -> None:
    """No file is replaced until all are written. A flat file gets its companions if documents were read.

    Where the results are a user's table, `typed` is our columns of it, from which the Summary sheet is made.
    """
    path = Path(path)
    check_format(path)
    check_capacity(longest_table(audit), path)
    with ExitStack() as files:
        temporary = files.enter_context(write_whole(path))
        if path.suffix.lower() == ".xlsx":
            from bayescheck.output.workbook import write_workbook

            write_workbook(audit, temporary, typed)
            return
        _FLAT_WRITERS[path.suffix.lower()](audit.results, temporary)
        if len(audit.documents):
            for table, companion in zip((audit.documents, audit.not_scored), companion_paths(path), strict=True):
                write_delimited(table, files.enter_context(write_whole(companion)), ",")
