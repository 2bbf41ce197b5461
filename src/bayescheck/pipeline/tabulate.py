"""From what became of each file to the Results, Documents and Not scored tables."""

from collections.abc import Iterable, Sequence
from dataclasses import fields
from typing import Any

import pandas as pd

from bayescheck.model.columns import DOCUMENT_COLUMNS, NOT_SCORED_COLUMNS, RESULT_COLUMNS, Column
from bayescheck.model.findings import DesignTag, NotScored, Result
from bayescheck.pipeline.dispatch import Outcome
from bayescheck.scoring.ids import result_ids

_DTYPES = {"text": "str", "count": "Int64", "boolean": "bool"}


def statistics_table(sources: Sequence[str], results: Sequence[Result], tags: Sequence[DesignTag]) -> pd.DataFrame:
    """The results with their designs and ids, typed and ready to be scored."""
    cells = {"source": sources, **_by_field(Result, results), **_by_field(DesignTag, tags)}
    cells["flags"] = [";".join(flags) for flags in cells["flags"]]
    cells["p_comparator"] = [sign or "" for sign in cells["p_comparator"]]
    cells["design_override"] = [""] * len(results)
    table = _typed(cells, RESULT_COLUMNS)
    return table.assign(id=result_ids(table))


def results_table(outcomes: Sequence[Outcome]) -> pd.DataFrame:
    return statistics_table(
        [outcome.name for outcome in outcomes for _ in outcome.reading.tags],
        [result for outcome in outcomes for result in outcome.reading.findings.results],
        [tag for outcome in outcomes for tag in outcome.reading.tags],
    )


def not_scored_table(outcomes: Sequence[Outcome]) -> pd.DataFrame:
    sources = [outcome.name for outcome in outcomes for _ in outcome.reading.findings.not_scored]
    entries = [entry for outcome in outcomes for entry in outcome.reading.findings.not_scored]
    return _typed({"source": sources, **_by_field(NotScored, entries)}, NOT_SCORED_COLUMNS)


def documents_table(outcomes: Sequence[Outcome]) -> pd.DataFrame:
    first_with_doi: dict[str, Outcome] = {}
    cells: dict[str, list[Any]] = {column.name: [] for column in DOCUMENT_COLUMNS}
    for outcome in outcomes:
        about = (outcome.same_as or outcome).reading
        findings, doi = outcome.reading.findings, outcome.reading.metadata.doi.lower()
        twin = first_with_doi.setdefault(doi, outcome) if doi and findings.results else outcome
        row = {
            "source": outcome.name,
            "status": outcome.status,
            "reason": _reason(outcome, twin),
            "results": len(findings.results),
            "not_scored": len(findings.not_scored),
            "tables_not_read": findings.tables_not_read,
            "title": about.metadata.title,
            "doi": about.metadata.doi,
            "journal": about.metadata.journal,
            "year": about.metadata.year,
            "format": about.format,
            "pages": about.pages,
            "pages_without_text": _page_list(about.pages_without_text),
        }
        for name, cell in row.items():
            cells[name].append(cell)
    return _typed(cells, DOCUMENT_COLUMNS)


def _reason(outcome: Outcome, twin: Outcome) -> str:
    """A failure's is a sentence, whichever stage gave it."""
    if outcome.status == "failed":
        return outcome.reason[:1].upper() + outcome.reason[1:].removesuffix(".") + "."
    return outcome.reason or "; ".join(_remarks(outcome, twin))


def _remarks(outcome: Outcome, twin: Outcome) -> Iterable[str]:
    if pages := outcome.reading.pages_without_text:
        yield f"no text layer on page{'s' * (len(pages) > 1)} {_page_list(pages)}"
    if twin is not outcome:
        yield f"same DOI as {twin.name}, but other content, so both are counted"


def _page_list(pages: Sequence[int]) -> str:
    return ", ".join(map(str, pages))


def _by_field(record_type: type, records: Sequence[Any]) -> dict[str, Sequence[Any]]:
    return {field.name: [getattr(record, field.name) for record in records] for field in fields(record_type)}


def _typed(cells: dict[str, Any], columns: Sequence[Column]) -> pd.DataFrame:
    present = (column for column in columns if column.name in cells)
    return pd.DataFrame({c.name: pd.Series(cells[c.name], dtype=_DTYPES.get(c.kind, "float64")) for c in present})
