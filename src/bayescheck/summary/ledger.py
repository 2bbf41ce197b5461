"""An audit made ready for counting: each result with its article and its marks, each article with its counts.

The reports and the Summary sheet all count from here, which is why their figures agree.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from bayescheck.model.audit_tables import Audit
from bayescheck.model.bounds import size_bounds
from bayescheck.model.columns import DOCUMENT_COLUMNS, NOT_SCORED_COLUMNS, Column
from bayescheck.model.options import DEFAULT_SETTINGS
from bayescheck.scoring.bands import BAND_EDGES, LEVELS, level_index
from bayescheck.scoring.printed import holds, numbers
from bayescheck.stats.arrays import Mask
from bayescheck.summary.sources import shared_folder

# The place after LEVELS, for a bound that leaves the strength open: F < 9 is no evidence for an effect.
UPPER_LIMIT = len(LEVELS)
NO_LEVEL = -1


@dataclass(frozen=True)
class Ledger:
    results: pd.DataFrame
    article: NDArray[np.intp]  # each result's row in `articles`
    level: NDArray[np.intp]  # each result's place in LEVELS, or UPPER_LIMIT, or NO_LEVEL
    marks: dict[str, Mask]
    articles: pd.DataFrame  # the Documents columns, and the count of each mark
    left_out: pd.DataFrame  # failed, skipped and duplicate files
    not_scored: pd.DataFrame
    folder: str  # the start of every source, which no report shows
    from_documents: bool  # whether the audit lists its files, as a plain table of statistics does not

    def count(self, mark: str) -> int:
        return int(self.marks[mark].sum())

    def level_counts(self) -> NDArray[np.intp]:
        return np.bincount(self.level[self.level != NO_LEVEL], minlength=UPPER_LIMIT + 1)


def build_ledger(audit: Audit) -> Ledger:
    documents = _completed(audit.documents, DOCUMENT_COLUMNS)
    is_left_out = documents["status"].isin(("failed", "skipped", "duplicate"))
    read = documents[~is_left_out].drop_duplicates("source")
    copies = set(documents.loc[documents["status"] == "duplicate", "source"]) - set(read["source"])

    results = audit.results.assign(source=texts(audit.results, "source"))
    if copies:
        results = results[~results["source"].isin(copies)]
    not_scored = _completed(audit.not_scored, NOT_SCORED_COLUMNS)

    codes, named = pd.factorize(results["source"])
    sources = pd.Index(read["source"]).append(named).unique()
    article = sources.get_indexer(named)[codes]
    level, marks = mark_results(results)
    articles = _completed(read.set_index("source").reindex(sources).reset_index(names="source"), DOCUMENT_COLUMNS)
    counts = {name: np.bincount(article[rows], minlength=len(sources)) for name, rows in marks.items()}
    return Ledger(
        results=results.reset_index(drop=True),
        article=article,
        level=level,
        marks=marks,
        articles=articles.assign(**counts),
        left_out=documents[is_left_out],
        not_scored=not_scored[~not_scored["source"].isin(copies)],
        folder=shared_folder([*sources, *documents.loc[is_left_out, "source"]]),
        from_documents=len(documents) > 0,
    )


def texts(table: pd.DataFrame, name: str) -> pd.Series:
    """A text column, empty where it is blank or absent."""
    if name not in table:
        return pd.Series("", index=table.index, dtype="str")
    return table[name].astype("str").fillna("")


def setting(table: pd.DataFrame, name: str) -> NDArray[np.float64]:
    stored = numbers(table, name)
    return np.where(np.isnan(stored), DEFAULT_SETTINGS[name], stored)


def _completed(table: pd.DataFrame, columns: tuple[Column, ...]) -> pd.DataFrame:
    """The table with exactly these columns, as text or floats, whatever a user has done to it."""

    def cells(column: Column) -> pd.Series:
        if column.kind == "text":
            return texts(table, column.name)
        values = pd.to_numeric(table.reindex(columns=[column.name])[column.name], errors="coerce").astype(float)
        return values.where(np.isfinite(values))

    return pd.DataFrame({column.name: cells(column) for column in columns})


def mark_results(results: pd.DataFrame) -> tuple[NDArray[np.intp], dict[str, Mask]]:
    codes, spellings = pd.factorize(texts(results, "flags"))
    flag_sets = [{flag.strip() for flag in spelling.split(";")} for spelling in spellings]

    def flagged(flag: str) -> Mask:
        return np.array([flag in flags for flags in flag_sets], dtype=bool)[codes]

    log_pbf, log_p = numbers(results, "log10_pbf10"), numbers(results, "log10_p")
    log_level = np.log10(setting(results, "significance_level"))
    below, above = holds(results, "comparator", "<"), holds(results, "comparator", ">")
    at_most, at_least = size_bounds(below, above, numbers(results, "value") < 0)
    scored = ~np.isnan(log_pbf)
    upper_limit = scored & np.where(log_pbf >= 0, at_most, at_least)
    decisive = scored & ~upper_limit & (np.abs(log_pbf) >= np.log10(BAND_EDGES[0]))
    weak, unsupported = flagged("significant_but_weak"), flagged("null_unsupported")
    inconsistent = holds(results, "p_check", "inconsistent", "decision_error")
    marks = {
        "rows": np.ones(len(results), dtype=bool),
        "scored": scored,
        "unscored": ~scored & ~flagged("other_test"),
        "other_test": ~scored & flagged("other_test"),
        "invalid": (texts(results, "problem") != "").to_numpy() & ~flagged("other_test"),
        "too_few_df": flagged("too_few_df"),
        "for_effect": decisive & (log_pbf > 0),
        "for_null": decisive & (log_pbf < 0),
        "inconclusive": scored & ~decisive,
        "significant": weak | (scored & (log_p < log_level) & ~at_most),
        "weak": weak,
        "not_significant": unsupported | (scored & (log_p > log_level) & ~at_least),
        "unsupported": unsupported,
        "checked": inconsistent | holds(results, "p_check", "consistent", "one_tailed"),
        "inconsistent": inconsistent,
        "adjusted": inconsistent & flagged("p_adjusted"),
        "decision_error": holds(results, "p_check", "decision_error"),
        "sensitive": flagged("sensitive"),
        "second_look": inconsistent | weak | unsupported | flagged("sensitive"),
        "design_unknown": flagged("design_unknown"),
        "inferred": flagged("repaired") | flagged("odd_df"),
    }
    return np.select([upper_limit, scored], [UPPER_LIMIT, level_index(log_pbf)], NO_LEVEL), marks
