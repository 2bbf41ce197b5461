"""What a command says when it is done."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from bayescheck.commands.messages import counted, printable, say
from bayescheck.model.audit_tables import Audit
from bayescheck.summary.ledger import mark_results

if TYPE_CHECKING:
    from bayescheck.pipeline.score import ScoredTable

_MAX_LINES = 20
_REMARKS = {
    "weak": "significant, but with weak evidence",
    "unsupported": "not significant, but without support for no effect",
    "inconsistent": "with a printed p that does not fit the statistic",
    "design_unknown": "with no known design, scored as between subjects (see --design and --overrides)",
    "too_few_df": "with too few df for a Pearson Bayes factor",
}


def tell_columns(table: Path, scored: ScoredTable) -> None:
    say(f"{table}: {counted(len(scored.results), 'row')}, read as {scored.shape}.")
    taken = [ours if ours == theirs else f"{theirs} as {ours}" for ours, theirs in scored.columns_taken.items()]
    say(printable(f"Columns taken: {', '.join(taken)}."))


def tell_documents(documents: pd.DataFrame) -> None:
    counts = documents["status"].value_counts()
    words = {"failed": "could not be read", "duplicate": "left out as duplicates", "skipped": "skipped as not papers"}
    others = "".join(f"; {counts[status]:,} {text}" for status, text in words.items() if status in counts)
    say(f"Read {counts.get('read', 0):,} of {counted(len(documents), 'file')}{others}.")
    remarked = documents[documents["status"].isin(["failed", "read"]) & documents["reason"].ne("")]
    remarked = remarked.sort_values("status", kind="stable")
    _list(len(remarked), lambda row: f"{remarked['source'].iloc[row]}: {remarked['reason'].iloc[row]}", "Documents")


def place_in_paper(results: pd.DataFrame) -> Callable[[int], str]:
    def place(position: int) -> str:
        row = results.iloc[position]
        page = "" if pd.isna(row["page"]) else f", page {row['page']}"
        return f"{row['source']}{page}, {row['raw']}"

    return place


def place_in_table(table: Path, scored: ScoredTable) -> Callable[[int], str]:
    return lambda position: f"{table}, row {scored.row_numbers[position]}"


def tell_results(results: pd.DataFrame, place: Callable[[int], str]) -> bool:
    """Sums up the evidence and names the invalid rows. Returns whether there are any."""
    _, marks = mark_results(results)
    counts = {mark: int(rows.sum()) for mark, rows in marks.items()}
    scored = counts["scored"] + counts["too_few_df"]
    sides = (
        f": {counts['for_effect']:,} with at least moderate evidence for an effect, "
        f"{counts['for_null']:,} for no effect, {counts['inconclusive']:,} inconclusive"
    )
    say(f"Scored {counted(scored, 'result')}{sides if scored else ''}.")
    for mark, text in _REMARKS.items():
        if counts[mark]:
            say(f"  {counts[mark]:,} {text}")
    if counts["other_test"]:
        say(f"Passed through {counted(counts['other_test'], 'row')} with no t or F test.")
    invalid = np.flatnonzero(marks["invalid"])
    if len(invalid):
        say(f"Could not score {counted(len(invalid), 'row')}:")
        _list(
            len(invalid), lambda n: f"{place(invalid[n])}: {results['problem'].iloc[invalid[n]]}", "the problem column"
        )
    return len(invalid) > 0


def tell_left_out(audit: Audit) -> None:
    if len(audit.not_scored):
        say(f"Not scored: {len(audit.not_scored):,} (a t or F without usable df, or a p that belongs to no t or F).")
    if tables := int(audit.documents["tables_not_read"].sum()):
        say(f"Saw {counted(tables, 'result table')} but did not read {'it' if tables == 1 else 'them'}; see --tables.")


def tell_written(paths: Sequence[Path]) -> None:
    if paths:
        say(f"Wrote {', '.join(map(str, paths))}")


def _list(count: int, line: Callable[[int], str], where: str) -> None:
    for number in range(min(count, _MAX_LINES)):
        say(f"  {printable(line(number))}")
    if count > _MAX_LINES:
        say(f"  and {count - _MAX_LINES:,} more: see {where}")
