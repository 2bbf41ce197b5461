"""Joining what the tables hold to what the running text gave, with nothing listed twice."""

from bisect import bisect_left, bisect_right

from bayescheck.extraction import reasons
from bayescheck.extraction.grids.table_results import TableReading, with_p
from bayescheck.extraction.prose import Prose, Unscored
from bayescheck.model.document import Document
from bayescheck.model.findings import Result


def merge_tables(
    document: Document, prose: Prose, results: list[Result], unscored: list[Unscored], *, read: bool
) -> tuple[list[Result], list[Unscored], int]:
    """The results in text order, the Not scored rows, and the number of tables that were only counted."""
    results = list(results)
    starts = [result.start for result in results]
    from_tables: list[Result] = []
    without_df: list[Unscored] = []
    covered: list[tuple[int, int]] = []
    for grid in document.grids:
        table = TableReading(document, grid)
        for start, end, cell in table.p_values_beside():
            inside = range(bisect_left(starts, start), bisect_left(starts, end))
            if len(inside) == 1 and results[inside[0]].p_comparator is None:
                results[inside[0]] = with_p(results[inside[0]], cell)
        if table.has_results:
            covered.append((grid.start, grid.end))
            if read:
                from_tables += [
                    new for new in table.results(lambda: prose.one_tailed) if not _is_in(new, results, starts)
                ]
        if rest := table.without_df():
            without_df.append(Unscored(*rest))
    covered.sort()
    # A header such as F(1, 98) is no loss once its table is read or counted, nor is anything in a table that was read.
    kept = [
        entry
        for entry in unscored
        if not (_is_within(entry.start, covered) and (read or entry.row.reason == reasons.NO_VALUE))
    ]
    return (
        sorted(results + from_tables, key=lambda result: result.start),
        kept + without_df,
        0 if read else len(covered),
    )


def _is_in(new: Result, results: list[Result], starts: list[int]) -> bool:
    """Whether the running text has read this very cell, as it does `F(1, 20)` beside `= 4.5`."""
    index = bisect_right(starts, new.start) - 1
    return index >= 0 and new.start < results[index].end and results[index].value == new.value


def _is_within(offset: int, spans: list[tuple[int, int]]) -> bool:
    index = bisect_right(spans, offset, key=lambda span: span[0]) - 1
    return index >= 0 and offset < spans[index][1]
