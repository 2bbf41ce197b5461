"""From what was dropped or pasted to scored tables, and from corrected designs to new scores."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import pandas as pd

from bayescheck.model.audit_tables import Audit, longest_table
from bayescheck.model.errors import BayescheckError
from bayescheck.model.limits import MEGABYTE
from bayescheck.model.options import Options
from bayescheck.output.report.wording import DESIGN_NAMES
from bayescheck.pipeline.audit import audit_contents
from bayescheck.pipeline.inputs import ending
from bayescheck.pipeline.score import score_table
from bayescheck.table_input.read import read_audit_bytes

Upload = tuple[str, bytes]

PASTED = "Pasted text"
MAX_ROWS = 100_000
MAX_TABLE_BYTES = 30 * MEGABYTE  # a table is read in the server itself, and takes many times its size

_TABLE_ENDINGS = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods", ".sav", ".json", ".parquet")
_COLUMN_HINT = "On this page, name the columns test, df1, df2 and value, or give whole results in one column."


@dataclass(frozen=True)
class Checked:
    """`audit.results` keeps a table's own columns, for the workbook; `typed` has ours alone, for the report."""

    audit: Audit
    typed: pd.DataFrame
    how_read: str = ""

    def with_designs(self, designs: Mapping[int, str]) -> "Checked":
        """Scored again with the designs of some rows, by position, filled in as in a workbook."""
        if not designs:
            return self
        results = self.audit.results.copy()
        overrides = self.typed["design_override"].fillna("").tolist()
        results["design_override"] = [designs.get(position, given) for position, given in enumerate(overrides)]
        scored = score_table(results, Options())
        typed = scored.typed.copy()
        former = self.typed["design"].iloc[list(designs)].map(DESIGN_NAMES).str.lower()
        typed.iloc[list(designs), typed.columns.get_loc("design_reason")] = ("chosen by the user; was " + former).array
        return replace(self, audit=replace(self.audit, results=scored.results), typed=typed)


def check(uploads: Sequence[Upload], options: Options, progress: Callable[[int, int], None]) -> Checked:
    tables = [name for name, _ in uploads if ending(name) in _TABLE_ENDINGS]
    if tables and len(uploads) > 1:
        raise BayescheckError(f"{tables[0]} is a table. Give one table on its own, or papers without a table.")
    if tables:
        return _check_table(uploads[0], options)
    audit = audit_contents(uploads, options, progress=progress)
    if len(uploads) == 1 and audit.results.empty and audit.documents["format"].eq("text").all():
        with suppress(BayescheckError):  # cells copied from a spreadsheet, or a table saved as .txt
            return _check_table(uploads[0], options)
    _check_size(audit)
    return Checked(audit, audit.results)


def _check_table(upload: Upload, options: Options) -> Checked:
    name, data = upload
    if len(data) > MAX_TABLE_BYTES:
        raise BayescheckError(
            f"{name} is larger than the {MAX_TABLE_BYTES // MEGABYTE} MB that this page takes of a table. "
            "The command bayescheck score takes any size."
        )
    given = read_audit_bytes(data, name)
    _check_size(given)
    try:
        scored = score_table(given.results, options)
    except BayescheckError as error:
        raise BayescheckError(f"{error} {_COLUMN_HINT}" if "--column" in str(error) else str(error)) from error
    renamed = ", ".join(f"{theirs} as {ours}" for ours, theirs in scored.columns_taken.items() if ours != theirs)
    how_read = f"{name} was read as {scored.shape}{', with ' + renamed if renamed else ''}."
    return Checked(replace(given, results=scored.results), scored.typed, how_read)


def _check_size(audit: Audit) -> None:
    if longest_table(audit) > MAX_ROWS:
        raise BayescheckError(
            f"That gives more than the {MAX_ROWS:,} rows that this page can show. "
            "Give it in parts, or use the commands bayescheck audit and bayescheck score."
        )
