"""Which of an article's results the authors are asked about."""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

from bayescheck.output.report.articles import Article, SecondLook
from bayescheck.output.report.claims import denies
from bayescheck.output.report.result_entries import ResultEntry
from bayescheck.summary.indicators import DECISION_ERROR, LAST_DIGIT, PLAIN_MISMATCH, UNSUPPORTED, WEAK

_MISMATCHES = (DECISION_ERROR, PLAIN_MISMATCH, LAST_DIGIT)
_FEWEST_WITH_ONE_CAUSE = 3


@dataclass(frozen=True, slots=True)
class Query:
    article: Article
    lists: Mapping[str, SecondLook]  # by mark; none is empty
    shared_causes: Mapping[str, list[ResultEntry]]  # by p_note: mismatches that are asked about together


def query_of(article: Article) -> Query:
    unfit = [entry for entry in article.entries if any(map(entry.brief, _MISMATCHES))]
    unfit.sort(key=lambda entry: not entry.changes_significance)
    notes = Counter(entry.p_note for entry in unfit if entry.p_note.startswith("fits"))
    shared = {
        note: [entry for entry in unfit if entry.p_note == note]
        for note, count in notes.items()
        if count >= _FEWEST_WITH_ONE_CAUSE
    }
    tests: dict[str, Callable[[ResultEntry], bool]] = {
        **dict.fromkeys((measure.mark for measure in _MISMATCHES), lambda entry: entry.p_note not in shared),
        WEAK.mark: _is_open,
        # With no p printed, the authors may well take the result to be significant.
        UNSUPPORTED.mark: lambda entry: _is_open(entry) and (entry.has_p or denies(entry.claim)),
    }
    lists = {mark: _only(look, tests[mark]) if mark in tests else look for mark, look in article.lists.items()}
    return Query(article, {mark: look for mark, look in lists.items() if look.entries}, shared)


def _is_open(entry: ResultEntry) -> bool:
    """Weak evidence is not queried where the field's default Bayes factor would answer the query, unless it is key."""
    return entry.role == "key" or not entry.jzs_supports


def _only(look: SecondLook, keeps: Callable[[ResultEntry], bool]) -> SecondLook:
    kept = tuple(filter(keeps, look.entries))
    return replace(look, entries=kept, count=look.count - len(look.entries) + len(kept))
