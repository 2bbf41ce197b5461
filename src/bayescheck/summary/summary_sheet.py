"""The figures of the journal overview as one table, for a workbook's Summary sheet."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import pandas as pd

from bayescheck.model.audit_tables import Audit
from bayescheck.scoring.bands import LEVELS
from bayescheck.summary.ledger import UPPER_LIMIT, Ledger, build_ledger
from bayescheck.summary.measures import DECISION_ERROR, MAIN_MEASURES
from bayescheck.summary.shares import FEWEST_ARTICLES, Share, breakdowns, share_of

_FILE_STATUSES = {"failed": "Files that could not be read", "skipped": "Files skipped", "duplicate": "Duplicate files"}
_RESULT_COUNTS = {
    "rows": "Results",
    "scored": "Results with a Bayes factor",
    "unscored": "Results without a Bayes factor",
    "other_test": "Rows of other tests",
    "design_unknown": "Results whose design is not known",
    "sensitive": "Results that depend on the prior, rounding or design",
}
_SIDES = {
    "for_effect": "Moderate or stronger for H1",
    "inconclusive": "Inconclusive",
    "for_null": "Moderate or stronger for H0",
}


class _Line(NamedTuple):
    part: str
    group: str
    measure: str
    results: int
    out_of: int | None = None
    percent: float = math.nan
    ci95_low: float = math.nan
    ci95_high: float = math.nan
    articles: int | None = None
    note: str = ""


def summary_table(audit: Audit) -> pd.DataFrame:
    """One figure a row. Percentages run from 0 to 100, to one decimal; a blank is NA or NaN."""
    ledger = build_ledger(audit)
    lines = [*_counts(ledger), *_evidence(ledger)]
    lines += [_share("Shares", "All", share_of(ledger.articles, m)) for m in (*MAIN_MEASURES, DECISION_ERROR)]
    for breakdown in breakdowns(ledger.articles):
        part = f"By {breakdown.by.lower()}"
        lines += [_share(part, group.name, share) for group in breakdown.groups for share in group.shares]
    table = pd.DataFrame(lines).astype({"out_of": "Int64", "articles": "Int64"})
    return table.rename(columns={"results": "count"})


def _counts(ledger: Ledger) -> Iterator[_Line]:
    yield _Line("Counts", "All", "Articles", len(ledger.articles))
    yield _Line("Counts", "All", "Articles with results", int((ledger.articles["rows"] > 0).sum()))
    if ledger.from_documents:
        for status, measure in _FILE_STATUSES.items():
            yield _Line("Counts", "All", measure, int((ledger.left_out["status"] == status).sum()))
    for mark, measure in _RESULT_COUNTS.items():
        yield _Line("Counts", "All", measure, ledger.count(mark))
    if ledger.from_documents:
        yield _Line("Counts", "All", "Statistics and p-values listed as not scored", len(ledger.not_scored))


def _evidence(ledger: Ledger) -> Iterator[_Line]:
    scored, counts = ledger.count("scored"), ledger.level_counts()

    def line(part: str, measure: str, count: int, note: str = "") -> _Line:
        return _Line(part, "All", measure, count, scored, _percent(count / scored) if scored else math.nan, note=note)

    for mark, measure in _SIDES.items():
        yield line("Evidence", measure, ledger.count(mark))
    for level, count in reversed(list(zip(LEVELS, counts, strict=False))):
        yield line("Evidence by band", level[0].upper() + level[1:], int(count))
    note = "Printed as a bound that leaves the strength open; counted as inconclusive."
    yield line("Evidence by band", "Upper limit only", int(counts[UPPER_LIMIT]), note)


def _share(part: str, group: str, share: Share) -> _Line:
    note = f"Of {share.measure.among}."
    if share.total and not share.has_interval:
        few = share.articles < FEWEST_ARTICLES
        note += f" No interval: {f'fewer than {FEWEST_ARTICLES} articles' if few else 'the articles do not vary'}."
    percents = _percent(share.value), _percent(share.low), _percent(share.high)
    return _Line(part, group, share.measure.title, share.count, share.total, *percents, share.articles, note)


def _percent(share: float) -> float:
    return round(100 * share, 1)
