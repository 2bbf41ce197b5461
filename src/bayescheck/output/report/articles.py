"""One article as a report shows it: its counts, its results, and what in it has no score."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np

from bayescheck.output.report.numerals import counted, listed
from bayescheck.output.report.result_entries import (
    Quote,
    ResultEntry,
    make_entries,
    page_of,
    quotes,
    records,
    shortened,
)
from bayescheck.summary import measures
from bayescheck.summary.ledger import Ledger
from bayescheck.summary.measures import Measure
from bayescheck.summary.sources import folder_of

MAX_ENTRIES = 2_000  # for one article; only a table with no column of sources comes near it
MAX_NOT_SCORED = 500
_ROOM_AROUND_NOT_SCORED = 110  # characters


@dataclass(frozen=True, slots=True)
class ArticleHeading:
    """What a list of articles shows of one. `counts` is by the ledger's marks."""

    number: int
    source: str
    title: str
    journal: str
    year: str
    doi: str
    counts: Mapping[str, int]


@dataclass(frozen=True, slots=True)
class SecondLook:
    measure: Measure
    count: int
    items: tuple[tuple[ResultEntry, str], ...]  # each with the brief reason


@dataclass(frozen=True, slots=True)
class NotScoredItem:
    raw: str
    page: str
    quote: Quote | None


@dataclass(frozen=True, slots=True)
class Article:
    heading: ArticleHeading
    entries: tuple[ResultEntry, ...]
    second_looks: tuple[SecondLook, ...]
    not_scored: Mapping[str, list[NotScoredItem]]  # by reason
    not_scored_count: int
    gaps: tuple[str, ...]  # sentences on what of the file was not read or is not shown


def headings(ledger: Ledger, count: int) -> list[ArticleHeading]:
    """Those of the first `count` articles."""
    return [
        ArticleHeading(
            number=index + 1,
            source=row["source"].removeprefix(ledger.folder),
            title=shortened(row["title"].strip(), 240) or _name(row["source"], alone=len(ledger.articles) == 1),
            journal=row["journal"],
            year="" if math.isnan(row["year"]) else f"{row['year']:.0f}",
            doi=row["doi"],
            counts={mark: row[mark] for mark in ledger.marks},
        )
        for index, row in enumerate(ledger.articles.head(count).to_dict("records"))
    ]


def build_articles(ledger: Ledger, count: int) -> Iterator[Article]:
    """The first `count` articles, one at a time."""
    places = _shown_rows(ledger, count)
    rows = _rows(ledger, places)
    listing = ledger.articles.head(count)
    not_scored: dict[str, list[Any]] = {}
    for item in ledger.not_scored[ledger.not_scored["source"].isin(listing["source"])].to_dict("records"):
        not_scored.setdefault(item["source"], []).append(item)
    for heading, document, own in zip(headings(ledger, count), listing.to_dict("records"), places, strict=True):
        entries = make_entries(list(islice(rows, len(own))))
        unscored = not_scored.get(document["source"], [])
        yield Article(
            heading=heading,
            entries=entries,
            second_looks=tuple(_second_look(measure, heading, entries) for measure in measures.SECOND_LOOKS),
            not_scored=_by_reason(unscored[:MAX_NOT_SCORED]),
            not_scored_count=len(unscored),
            gaps=tuple(_gaps(document, len(entries))),
        )


def headline(counts: Mapping[str, int]) -> str:
    """How many results there are and how strong, in one or two sentences."""
    rows, scored = counts["rows"], counts["scored"]
    if not rows:
        return "No t or F result with its degrees of freedom was found."
    if not scored:
        return f"{counted(rows, 'result')}, {'without' if rows == 1 else 'none with'} a Pearson Bayes factor."
    parts = {
        "for_effect": "with at least moderate evidence for an effect",
        "for_null": "with at least moderate evidence for no effect",
        "inconclusive": "inconclusive",
    }
    found = listed(f"{counts[mark]:,} {words}" for mark, words in parts.items() if counts[mark])
    return f"{counted(scored, 't or F result', 't and F results')} scored: {found}."


def _name(source: str, *, alone: bool) -> str:
    if source in ("-", "<stdin>"):
        return "Text from standard input"
    return source.removeprefix(folder_of(source)) or ("Table of statistics" if alone else "Rows with no source")


def _shown_rows(ledger: Ledger, count: int) -> list[np.ndarray]:
    """For each article, the ledger's rows that get an entry, each paired with its number in the article."""
    order = np.argsort(ledger.article, kind="stable")
    ends = np.cumsum(ledger.articles["rows"].to_numpy())[:count]
    places = []
    for own in np.split(order, ends)[: len(ends)]:
        kept = np.sort(np.argsort(~ledger.marks["second_look"][own], kind="stable")[:MAX_ENTRIES])
        places.append(np.column_stack((own[kept], kept + 1)))
    return places


def _rows(ledger: Ledger, places: list[np.ndarray]) -> Iterator[dict[str, Any]]:
    rows, numbers = np.concatenate(places).T if places else np.empty((2, 0), dtype=int)
    marks = {name: ledger.marks[name][rows] for name in ("for_effect", "for_null", "inconclusive", "significant")}
    side = np.select(
        [marks["for_effect"], marks["for_null"], marks["inconclusive"]], ["effect", "null", "open"], "none"
    )
    return records(ledger.results.iloc[rows].assign(number=numbers, side=side, significant=marks["significant"]))


def _second_look(measure: Measure, heading: ArticleHeading, entries: tuple[ResultEntry, ...]) -> SecondLook:
    items = [(entry, concern.brief) for entry in entries for concern in entry.concerns if concern.measure is measure]
    items.sort(key=lambda item: _urgency(measure, item[0]))
    return SecondLook(measure, heading.counts[measure.mark], tuple(items))


def _urgency(measure: Measure, entry: ResultEntry) -> float:
    """Least for the results that a reviewer should see first, as only the first few of a kind are in view."""
    if measure is measures.INCONSISTENT:
        return not entry.changes_significance
    if measure is measures.WEAK:
        return entry.log10_pbf
    return -entry.log10_pbf if measure is measures.UNSUPPORTED else 0


def _by_reason(items: list[Any]) -> dict[str, list[NotScoredItem]]:
    grouped: dict[str, list[NotScoredItem]] = {}
    for item, sentence in zip(items, quotes(items, _ROOM_AROUND_NOT_SCORED), strict=True):
        grouped.setdefault(item["reason"].rstrip("."), []).append(NotScoredItem(item["raw"], page_of(item), sentence))
    return dict(sorted(grouped.items(), key=lambda group: len(group[1])))


def _gaps(document: Mapping[Any, Any], shown: int) -> Iterator[str]:
    rows, tables, reason = document["rows"], document["tables_not_read"], document["reason"].strip().rstrip(".")
    if reason:
        yield f"{reason[0].upper()}{reason[1:]}."
    if tables > 0 and "table" not in reason:
        yield f"Results in {counted(int(tables), 'table')} were not read; the tables setting (--tables) reads them."
    if document["pages_without_text"] and "text" not in reason:
        yield f"Pages with no text to read: {document['pages_without_text']}."
    if document["results"] > rows:
        yield f"The audit found {counted(int(document['results']), 'result')} here; this table holds {rows:,} of them."
    if shown < rows:
        yield f"All {rows:,} results are counted, but only {shown:,} shown; those worth a second look had priority."
