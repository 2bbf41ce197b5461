"""The tables that travel together from an audit to a workbook or report."""

from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd

from bayescheck.model.columns import DOCUMENT_COLUMNS, NOT_SCORED_COLUMNS, names


@dataclass(frozen=True)
class Audit:
    """The scored results, a row for every input file, and what was seen but could not be scored."""

    results: pd.DataFrame
    documents: pd.DataFrame = field(default_factory=lambda: pd.DataFrame(columns=names(DOCUMENT_COLUMNS)))
    not_scored: pd.DataFrame = field(default_factory=lambda: pd.DataFrame(columns=names(NOT_SCORED_COLUMNS)))


def longest_table(audit: Audit) -> int:
    return max(len(audit.results), len(audit.documents), len(audit.not_scored))


def companion_paths(path: Path) -> tuple[Path, ...]:
    """Where the Documents and Not scored tables of a flat file lie. A workbook holds its own."""
    if path.suffix.lower() == ".xlsx":
        return ()
    return path.with_suffix(".documents.csv"), path.with_suffix(".not_scored.csv")
