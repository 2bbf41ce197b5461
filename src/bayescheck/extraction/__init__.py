"""From a document's text to its t and F results."""

from bayescheck.extraction.prose import Prose
from bayescheck.model.document import Document
from bayescheck.model.findings import Findings, Result

__all__ = ["extract", "find_results"]


def extract(text: str) -> list[Result]:
    """The t and F results in `text`, in order. It may hold Markdown, HTML or TeX; spans are offsets into it."""
    return list(Prose(Document(text)).results())


def find_results(document: Document, *, tables: bool = False) -> Findings:
    """All that a document reports. Without `tables`, those whose df stand apart from their values are only counted."""
    prose = Prose(document)
    results, unscored, unread = list(prose.results()), list(prose.unscored()), document.tables_not_read
    if document.grids:
        from bayescheck.extraction.grids.merging import merge_tables

        results, unscored, unread_grids = merge_tables(document, prose, results, unscored, read=tables)
        unread += unread_grids
    unscored.sort(key=lambda entry: entry.start)
    return Findings(tuple(results), tuple(entry.row for entry in unscored), unread)
