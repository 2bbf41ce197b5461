"""What a command says when it is done."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from bayescheck.commands.messages import printable, say
from bayescheck.model.audit_tables import Audit
from bayescheck.model.options import Options
from bayescheck.output.report import overview
from bayescheck.output.report.numerals import counted, listed
from bayescheck.summary import indicators
from bayescheck.summary.file_counts import count_files
from bayescheck.summary.result_marks import mark_results, texts

if TYPE_CHECKING:
    from bayescheck.pipeline.score import ScoredTable

_MAX_LINES = 20
_LEFT_OUT = {"failed": "could not be read", "duplicate": "left out as duplicates", "skipped": "skipped as not papers"}
_REMARKS = {
    **{measure.mark: measure.in_count for measure in (indicators.ADJUSTED, indicators.WEAK, indicators.UNSUPPORTED)},
    "design_unknown": "with no known design, scored as between subjects (see --design and --overrides)",
}
_APART = {
    "check": ("check (of a manipulation, baseline or order)", "checks (of a manipulation, baseline or order)"),
    "p_only": ("z or χ², which has no Pearson Bayes factor", "z and χ², which have no Pearson Bayes factor"),
    "too_few_df": (
        "result with too few df for a Pearson Bayes factor",
        "results with too few df for a Pearson Bayes factor",
    ),
}


class ClosingSummary:
    """Adds up an audit batch by batch, and keeps only the totals and the first lines of each list."""

    def __init__(self, options: Options) -> None:
        self._options = options
        self.files: Counter[str] = Counter()
        self._results: Counter[str] = Counter()
        self._omissions: Counter[str] = Counter()
        self._failed, self._remarked, self._tables = (_Listing("Documents") for _ in range(3))
        self._invalid = _Listing("the problem column")

    @property
    def has_invalid_rows(self) -> bool:
        return self._results["invalid"] > 0

    def add(self, batch: Audit, place: Callable[[int], str] | None = None) -> None:
        """`place` names a row of `batch.results` by its position; by default it is the file and the page."""
        self._add_results(batch.results, place or place_in_paper(batch.results))
        if len(batch.other_tests):
            self._add_results(batch.other_tests, place_in_paper(batch.other_tests))
        self._omissions.update(texts(batch.not_scored, "kind").value_counts().to_dict())
        if len(batch.documents):
            self._add_documents(batch.documents)

    def tell(self, *, files: bool = True) -> None:
        """Without `files` for a stored audit, whose files were not read now."""
        if files and self.files["files"]:
            self._tell_files()
        self._tell_results()
        self._tell_rows_left()
        if files:
            self._tell_what_is_unread()

    def _add_results(self, results: pd.DataFrame, place: Callable[[int], str]) -> None:
        marks = mark_results(results)
        self._results.update({mark: np.count_nonzero(rows) for mark, rows in marks.items()})
        self._invalid.add(marks["invalid"], lambda row: f"{place(row)}: {results['problem'].iloc[row]}")

    def _add_documents(self, documents: pd.DataFrame) -> None:
        self.files.update(count_files(documents))
        source, status, reason, tables = (
            texts(documents, name) for name in ("source", "status", "reason", "unread_tables")
        )
        for listing, rows, words in (
            (self._failed, status == "failed", reason),
            (self._remarked, (status == "read") & (reason != ""), reason),
            (self._tables, (status == "read") & (tables != ""), tables),
        ):
            listing.add(rows.to_numpy(), (source + ": " + words).iloc.__getitem__)

    def _tell_files(self) -> None:
        files = self.files
        others = "".join(f"; {files[status]:,} {text}" for status, text in _LEFT_OUT.items() if files[status])
        units = [counted(files[f"{noun}s"], noun) for noun in ("article", "supplement") if files[f"{noun}s"]]
        holding = f" ({listed(units)})" if files["articles"] != files["read"] or files["duplicate"] else ""
        say(f"Read {files['read']:,} of {counted(files['files'], 'file')}{holding if units else ''}{others}.")
        self._failed.tell()
        self._remarked.tell()

    def _tell_results(self) -> None:
        counts = self._results
        sides = [f"{counts[side.mark]:,} {side.in_count}" for side in indicators.SIDES if counts[side.mark]]
        say(f"Scored {counted(counts['tested'], 'result')}{': ' if sides else ''}{', '.join(sides)}.")
        if counts["conflict"]:
            say(f"  In {counted(counts['conflict'], 'result')} {indicators.CONFLICT.meaning.replace('The', 'the', 1)}")
        if apart := [counted(counts[mark], *nouns) for mark, nouns in _APART.items() if counts[mark]]:
            say(f"  Counted apart: {'; '.join(apart)}.")
        if counts["inconsistent"]:
            kinds = (indicators.DECISION_ERROR, indicators.LAST_DIGIT)
            among = ", ".join(f"{counts[kind.mark]:,} {kind.in_count}" for kind in kinds if counts[kind.mark])
            say(f"  {counts['inconsistent']:,} {indicators.INCONSISTENT.in_count}{f' ({among})' if among else ''}")
        for mark, text in _REMARKS.items():
            if counts[mark]:
                say(f"  {counts[mark]:,} {text}")

    def _tell_rows_left(self) -> None:
        counts = self._results
        if counts["passed"]:
            say(f"Passed through {counted(counts['passed'], 'row')} with no test that can be checked.")
        if counts["not_a_result"]:
            say(f"Kept {counted(counts['not_a_result'], 'row')} unscored, as a total, a note or a missing value.")
        if counts["invalid"]:
            say(f"Could not score {counted(counts['invalid'], 'row')}:")
            self._invalid.tell()
        if self._omissions:
            say(f"{overview.coverage(counts, self._omissions)} See Not scored.")

    def _tell_what_is_unread(self) -> None:
        files = self.files
        if files["unread_tables"]:
            hint = "Not scored tells why" if self._options.tables else "--tables may read them"
            say(f"Did not read {counted(files['unread_tables'], 'result table')}, or only in part; {hint}.")
            self._tables.tell()
        if files["scans"] and not self._options.ocr:
            say(f"--ocr would help with {counted(files['scans'], 'file')} whose pages are scanned.")


class _Listing:
    def __init__(self, where_all_are: str) -> None:
        self._where_all_are = where_all_are
        self._lines: list[str] = []
        self._count = 0

    def add(self, rows: np.ndarray, line: Callable[[int], str]) -> None:
        positions = np.flatnonzero(rows)
        self._count += len(positions)
        self._lines += map(line, positions[: _MAX_LINES - len(self._lines)].tolist())

    def tell(self) -> None:
        for line in self._lines:
            say(f"  {printable(line)}")
        if self._count > len(self._lines):
            say(f"  and {self._count - len(self._lines):,} more: see {self._where_all_are}")


def tell_columns(table: Path, scored: ScoredTable, rows: int | None = None) -> None:
    """`rows` is the whole table's count, where `scored` is one batch of it."""
    say(f"{table}: {counted(len(scored.results) if rows is None else rows, 'row')}, read as {scored.shape}.")
    taken = [ours if ours == theirs else f"{theirs} as {ours}" for ours, theirs in scored.columns_taken.items()]
    say(printable(f"Columns taken: {', '.join(taken)}."))


def place_in_paper(results: pd.DataFrame) -> Callable[[int], str]:
    def place(position: int) -> str:
        row = results.iloc[position]
        page = "" if pd.isna(row.get("page")) else f", page {row['page']}"
        return f"{row.get('source', '')}{page}, {row.get('raw', '')}"

    return place


def tell_written(paths: Sequence[Path]) -> None:
    if paths:
        say(f"Wrote {', '.join(map(str, paths))}")
