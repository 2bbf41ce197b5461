"""The figures of the journal overview as one table, for a workbook's Summary sheet."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import pandas as pd

from bayescheck.model.audit_tables import Audit
from bayescheck.scoring.bands import LEVELS
from bayescheck.summary import indicators
from bayescheck.summary.ledger import Ledger, as_ledger
from bayescheck.summary.shares import FEWEST_ARTICLES, Share, breakdowns, share_of, with_results

_FILE_COUNTS = {
    "supplements": "Supplements",
    "failed": "Files that could not be read",
    "skipped": "Files skipped",
    "duplicate": "Duplicate files",
    "scans": "Files with scanned pages",
    "unread_tables": "Result tables not read, or only in part",
}
_RESULT_COUNTS = {
    "rows": "Results",
    "scored": "Results with a Bayes factor",
    "other_kind": "Results that are r, z or χ²",
    "passed": "Rows of other tests",
    "check": "Checks",
    "key": "Key results",
    "design_unknown": "Results whose design is not known",
    "sensitive": "Results that depend on the prior, rounding or design",
}
_NOTES = {
    "supplements": "Counted with their articles.",
    "scans": "The option --ocr reads their pictures.",
    "scored": "The Pearson Bayes factor, which z and χ² do not have.",
    "check": "Their p-values are checked like any other, but they are in no figure of evidence.",
    "conflict": indicators.CONFLICT.meaning,
    "adjusted": "They fit a declared adjustment, and are no errors.",
}
_SHARES = (*indicators.MAIN_MEASURES, indicators.DECISION_ERROR, indicators.LAST_DIGIT, indicators.ADJUSTED)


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


def summary_table(audit: Audit | Ledger, by: str | None = None) -> pd.DataFrame:
    """One figure a row. Percentages run from 0 to 100, to one decimal; a blank is NA or NaN."""
    ledger = as_ledger(audit, by)
    lines = [*_counts(ledger), *_evidence(ledger)]
    lines += [_share("Shares", "All", share_of(ledger.articles, measure)) for measure in _SHARES]
    for breakdown in breakdowns(ledger):
        for group in breakdown.groups:
            lines += [_share(f"By {breakdown.by}", group.name, share) for share in (*group.shares, *group.sides)]
    table = pd.DataFrame(lines).astype({"out_of": "Int64", "articles": "Int64"})
    return table.rename(columns={"results": "count"})


def _counts(ledger: Ledger) -> Iterator[_Line]:
    def line(measure: str, count: int, name: str = "") -> _Line:
        return _Line("Counts", "All", measure, count, note=_NOTES.get(name, ""))

    totals, articles = ledger.totals, with_results(ledger.articles)
    yield line("Articles", len(ledger.articles))
    yield line("Articles with results", len(articles))
    if ledger.files["files"]:
        yield line("Articles with results whose year is not known", int(articles["year"].isna().sum()))
        yield from (line(measure, ledger.files[name], name) for name, measure in _FILE_COUNTS.items())
    yield from (line(measure, totals[mark], mark) for mark, measure in _RESULT_COUNTS.items())
    yield line("Results without a Bayes factor", totals["too_few_df"] + totals["invalid"])
    if ledger.files["files"]:
        yield line("Statistics and p-values listed as not scored", sum(ledger.omissions.values()))


def _evidence(ledger: Ledger) -> Iterator[_Line]:
    findings = ledger.totals["finding"]

    def line(part: str, measure: str, mark: str, note: str = "") -> _Line:
        count = ledger.totals[mark]
        percent = _percent(count / findings) if findings else math.nan
        return _Line(part, "All", measure, count, findings, percent, note=note or _NOTES.get(mark, ""))

    yield from (line("Evidence", side.title, side.mark) for side in indicators.SIDES)
    yield from (line("Evidence by band", level[0].upper() + level[1:], level) for level in reversed(LEVELS))
    note = "Printed as a bound that leaves the strength open; counted as inconclusive."
    yield line("Evidence by band", "Upper limit only", "upper_limit", note)
    yield line("Evidence by band", indicators.CONFLICT.title, "conflict")


def _share(part: str, group: str, share: Share) -> _Line:
    note = f"Of {share.measure.among}. {_NOTES.get(share.measure.mark, '')}".strip()
    if share.total and not share.has_interval:
        few = share.articles < FEWEST_ARTICLES
        note += f" No interval: {f'fewer than {FEWEST_ARTICLES} articles' if few else 'the articles do not vary'}."
    percents = _percent(share.value), _percent(share.low), _percent(share.high)
    return _Line(part, group, share.measure.title, share.count, share.total, *percents, share.articles, note)


def _percent(share: float) -> float:
    return round(100 * share, 1)
