"""One article as a report shows it: its counts, its results, and what in it has no score."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np
import pandas as pd

from bayescheck.output.report import overview
from bayescheck.output.report.claims import shortened
from bayescheck.output.report.marking import urgency
from bayescheck.output.report.numerals import counted
from bayescheck.output.report.result_entries import (
    Quote,
    ResultEntry,
    make_entries,
    page_of,
    quotes,
    with_both_priors,
    with_report_columns,
)
from bayescheck.summary import indicators
from bayescheck.summary.indicators import Measure
from bayescheck.summary.ledger import Ledger
from bayescheck.summary.sources import folder_of

MAX_ENTRIES = 2_000  # for one article; only a table with no column of sources comes near it
MAX_NOT_SCORED = 500
_ROOM_AROUND_NOT_SCORED = 110  # characters
# An article's crops get what its entries leave of this, as PNG, which base64 makes a third larger.
_MAX_ARTICLE_BYTES = 1_700_000
_BYTES_OF_AN_ENTRY = 3_000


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
    entries: tuple[ResultEntry, ...]  # the most pressing first


@dataclass(frozen=True, slots=True)
class NotScoredItem:
    raw: str
    page: str
    quote: Quote | None


@dataclass(frozen=True, slots=True)
class Article:
    heading: ArticleHeading
    entries: tuple[ResultEntry, ...]
    lists: Mapping[str, SecondLook]  # by mark; none is empty
    coverage: str
    has_studies: bool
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


def build_articles(ledger: Ledger, count: int, *, brief: bool = False) -> Iterator[Article]:
    """The first `count` articles, one at a time. `brief` spares the crops and the factors under other priors."""
    places = _shown_rows(ledger, count)
    rows = _rows(ledger, places, brief)
    listing = ledger.articles.head(count)
    not_scored = _grouped(ledger.not_scored[ledger.not_scored["article"] < count], "article")
    supplements = _grouped(
        ledger.supplements[ledger.supplements["supplement_of"].isin(listing["source"])], "supplement_of"
    )
    for heading, document, own in zip(headings(ledger, count), listing.to_dict("records"), places, strict=True):
        own_rows = [_in_its_file(row, document["source"]) for row in islice(rows, len(own))]
        entries = make_entries(own_rows, {} if brief else _affordable_crops(own_rows, ledger.crops))
        unscored = not_scored.get(heading.number - 1, [])
        yield Article(
            heading=heading,
            entries=entries,
            lists={m.mark: _second_look(m, heading, entries) for m in indicators.LISTS if heading.counts[m.mark]},
            coverage=overview.coverage(heading.counts, Counter(item["kind"] for item in unscored)),
            has_studies=len({entry.study for entry in entries}) > 1,
            not_scored=_by_reason(unscored[:MAX_NOT_SCORED]),
            not_scored_count=len(unscored),
            gaps=tuple(_gaps(document, supplements.get(document["source"], []), len(entries))),
        )


def by_study(entries: Iterable[ResultEntry]) -> list[tuple[str, list[ResultEntry]]]:
    """Each study's entries, in the order of the text."""
    studies: dict[str, list[ResultEntry]] = {}
    for entry in sorted(entries, key=lambda entry: entry.number):
        studies.setdefault(entry.study, []).append(entry)
    return list(studies.items())


def _grouped(table: pd.DataFrame, column: str) -> dict[Any, list[Any]]:
    groups: dict[Any, list[Any]] = {}
    for row in table.to_dict("records"):
        groups.setdefault(row[column], []).append(row)
    return groups


def _in_its_file(row: dict[str, Any], main_file: str) -> dict[str, Any]:
    """A supplement has pages of its own, so its results are grouped under its name."""
    if row["source"] == main_file:
        return row
    study = row.get("study")
    name = f"Supplement {_name(row['source'], alone=False)}"
    return row | {"study": f"{name}, {study}" if isinstance(study, str) and study else name}


def _affordable_crops(rows: Sequence[Mapping[str, Any]], crops: Mapping[str, bytes]) -> dict[str, bytes]:
    room, kept = _MAX_ARTICLE_BYTES - len(rows) * _BYTES_OF_AN_ENTRY, {}
    for row in sorted((row for row in rows if row.get("id") in crops), key=lambda row: row["urgency"]):
        room -= len(crops[row["id"]]) * (2 if row["in_decision_error"] else 1)  # it is also in the list
        if room >= 0:
            kept[row["id"]] = crops[row["id"]]
    return kept


def _name(source: str, *, alone: bool) -> str:
    if source in ("-", "<stdin>"):
        return "Text from standard input"
    return source.removeprefix(folder_of(source)) or ("Table of statistics" if alone else "Rows with no source")


def _shown_rows(ledger: Ledger, count: int) -> list[np.ndarray]:
    """For each article, the ledger's rows that get an entry, each paired with its number in the article."""
    order = np.argsort(ledger.article, kind="stable")
    ends = np.cumsum(np.bincount(ledger.article, minlength=len(ledger.articles)))[:count]
    ranks = urgency(ledger.marks)
    places = []
    for own in np.split(order, ends)[: len(ends)]:
        kept = np.sort(np.argsort(ranks[own], kind="stable")[:MAX_ENTRIES])
        places.append(np.column_stack((own[kept], kept + 1)))
    return places


def _rows(ledger: Ledger, places: list[np.ndarray], brief: bool) -> Iterator[dict[str, Any]]:
    rows, numbers = np.concatenate(places).T if places else np.empty((2, 0), dtype=int)
    marks = {name: marked[rows] for name, marked in ledger.marks.items()}
    results = ledger.results.iloc[rows].assign(number=numbers, urgency=urgency(marks))
    return with_report_columns(results if brief else with_both_priors(results), marks)


def _second_look(measure: Measure, heading: ArticleHeading, entries: tuple[ResultEntry, ...]) -> SecondLook:
    """Only the first few of a list are in view: key results, and then those with the least support."""
    direction = {indicators.WEAK: 1, indicators.UNSUPPORTED: -1}.get(measure)
    listed = [entry for entry in entries if entry.brief(measure)]
    if direction:
        listed.sort(key=lambda entry: (entry.jzs_supports, direction * entry.log10_pbf))
    listed.sort(key=lambda entry: entry.role != "key")
    return SecondLook(measure, heading.counts[measure.mark], tuple(listed))


def _by_reason(items: list[Any]) -> dict[str, list[NotScoredItem]]:
    grouped: dict[str, list[NotScoredItem]] = {}
    for item, sentence in zip(items, quotes(items, _ROOM_AROUND_NOT_SCORED), strict=True):
        grouped.setdefault(item["reason"].rstrip("."), []).append(NotScoredItem(item["raw"], page_of(item), sentence))
    return dict(sorted(grouped.items(), key=lambda group: len(group[1])))


def _gaps(document: Mapping[Any, Any], supplements: list[Any], shown: int) -> Iterator[str]:
    yield from _unread(document)
    for supplement in supplements:
        yield from (f"In {_name(supplement['source'], alone=False)}: {gap}" for gap in _unread(supplement))
    rows = document["rows"]
    found = sum(np.nansum([file["results"], file["other_tests"]]) for file in (document, *supplements))
    if found > rows:
        yield f"The audit found {counted(int(found), 'result')} here; this table holds {rows:,} of them."
    if shown < rows:
        yield f"All {rows:,} results are counted, but only {shown:,} shown; those worth a second look had priority."


def _unread(document: Mapping[Any, Any]) -> Iterator[str]:
    tables, reason = document["tables_not_read"], document["reason"].strip().rstrip(".")
    if reason:
        yield f"{reason[0].upper()}{reason[1:]}."
    if tables > 0 and "table" not in reason:
        where = f" ({document['unread_tables']})" if document["unread_tables"] else ""
        yield f"{counted(int(tables), 'result table was', 'result tables were')} not read, or only in part{where}."
    if document["pages_without_text"] and "text" not in reason:
        yield f"Pages with no text to read: {document['pages_without_text']}."
