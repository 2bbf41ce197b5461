"""From a grid to results, with their places in the document's text."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace

from bayescheck.extraction import reasons
from bayescheck.extraction.grids.cell_values import stated_df
from bayescheck.extraction.grids.table_tests import TableTest, read_entries
from bayescheck.extraction.markup import without_markup
from bayescheck.extraction.p_values import PValue
from bayescheck.model.document import Document, Grid
from bayescheck.model.findings import NotScored, Result
from bayescheck.text.numbers import Number
from bayescheck.text.sentences import one_line

_LETTER = re.compile(r"[FtT](?<![A-Za-z].)(?![a-z]{2})|[Ft](?:val|stat|ratio|change)|[\U0001d400-\U0001d7ff]")
_MAX_CELL_DISTANCE = 5_000  # from the last one found, in characters
_MAX_CAPTION_LENGTH = 200
_MAX_CELL_LENGTH = 300


class TableReading:
    """One grid's statistics."""

    def __init__(self, document: Document, grid: Grid) -> None:
        self._document = document
        self._grid = grid
        self._entries = list(_located(document.text, grid, _entries_of(grid)))

    @property
    def has_results(self) -> bool:
        return any(entry.degrees for entry, _, _ in self._entries)

    def results(self, is_one_tailed: Callable[[], bool]) -> Iterator[Result]:
        for entry, start, end in self._entries:
            if not (entry.statistic and entry.degrees):
                continue
            df1, df2, value = entry.degrees.df1, entry.degrees.df2, entry.statistic.value
            figures = ", ".join(f"{df:.10g}" for df in (df1, df2) if df is not None)
            raw = f"{entry.test}({figures}) {entry.statistic.comparator} {_printed(value)}{_printed_p(entry.p)}"
            result = Result(
                test=entry.test,
                df1=df1,
                df2=df2,
                comparator=entry.statistic.comparator,
                value=value.value,
                value_decimals=value.decimals,
                one_tailed=is_one_tailed(),
                raw=raw,
                context=self._context(entry, raw),
                page=self._document.page_at(start),
                section=self._document.section_at(start),
                flags=("odd_df",) * entry.degrees.odd + ("from_table",),
                start=start,
                end=end,
            )
            yield with_p(result, entry)

    def p_values_beside(self) -> Iterator[tuple[int, int, TableTest]]:
        """The span of each cell that spells out a result and has a p in the column beside it, with its entry."""
        return ((start, end, entry) for entry, start, end in self._entries if entry.p and not entry.statistic)

    def without_df(self) -> tuple[int, NotScored] | None:
        """One row for all the values that the table gives no df for, and its place."""
        left = [(entry, start) for entry, start, _ in self._entries if entry.statistic and not entry.degrees]
        # A column of counts under an F is more often of females.
        if not any(entry.statistic and (entry.p or entry.statistic.value.decimals) for entry, _ in left):
            return None
        entry, start = left[0]
        assert entry.statistic
        raw = f"{entry.test} {entry.statistic.comparator} {_printed(entry.statistic.value)}"
        reason = reasons.TABLE_NO_DF.format(count=len(left))
        document = self._document
        return start, NotScored(
            raw, reason, self._context(entry, raw), document.page_at(start), document.section_at(start)
        )

    def _context(self, entry: TableTest, raw: str) -> str:
        caption = _plain(self._grid.caption[: 2 * _MAX_CAPTION_LENGTH])
        if len(caption) > _MAX_CAPTION_LENGTH:
            caption = caption[:_MAX_CAPTION_LENGTH].rpartition(" ")[0] + "…"
        opening = " — ".join(filter(None, (one_line(caption).rstrip("."), one_line(entry.label[:_MAX_CAPTION_LENGTH]))))
        return f"{opening}: {raw}" if opening else raw


def with_p(result: Result, entry: TableTest) -> Result:
    if (p := entry.p) is None:
        return result
    value, decimals = (p.number.value, p.number.decimals) if p.number else (None, None)
    flags = result.flags + ("p_adjusted",) * entry.p_is_adjusted
    return replace(result, p_comparator=p.comparator, p_reported=value, p_decimals=decimals, flags=flags)


def _entries_of(grid: Grid) -> list[TableTest]:
    cells = {cell for row in grid.rows for cell in row}
    if not any(len(cell) <= _MAX_CELL_LENGTH and _LETTER.search(cell) for cell in cells):
        return []
    plain = {cell: _plain(cell[:_MAX_CELL_LENGTH]) for cell in cells}
    width = max(map(len, grid.rows))
    rows = [[*map(plain.__getitem__, row), *[""] * (width - len(row))] for row in grid.rows]
    stated = stated_df(_plain(f"{grid.caption}. {grid.note}"))
    if entries := list(read_entries(rows, stated)):
        return entries
    # Some tables have a column for each model, and F, df and p in rows.
    turned = read_entries(list(zip(*rows, strict=True)), stated)
    return [replace(entry, row=entry.column, column=entry.row) for entry in turned]


def _located(text: str, grid: Grid, entries: list[TableTest]) -> Iterator[tuple[TableTest, int, int]]:
    """Each entry with its span, less the repeats of a cell that spans several rows or columns."""
    if not entries:
        return
    in_text = Counter(text[grid.start : grid.end].split())
    in_grid = Counter(word for row in grid.rows for cell in row for word in cell[:_MAX_CELL_LENGTH].split())
    cursor = grid.start
    for entry in sorted(entries, key=lambda entry: (entry.row, entry.column)):
        cell = grid.rows[entry.row][entry.column]
        if _equals_neighbour(grid, entry) and any(
            0 < in_text[word] < in_grid[word] for word in cell[:_MAX_CELL_LENGTH].split()
        ):
            continue
        start = _find_cell(text, cell, cursor, min(cursor + _MAX_CELL_DISTANCE, grid.end))
        if start < 0:
            yield entry, cursor, cursor
        else:
            cursor = start + len(cell)
            yield entry, start, cursor


def _equals_neighbour(grid: Grid, entry: TableTest) -> bool:
    row, column = grid.rows[entry.row], entry.column
    above = grid.rows[entry.row - 1][column : column + 1] if entry.row else ()
    return row[column] in (*above, *row[max(column - 1, 0) : column])


def _find_cell(text: str, cell: str, start: int, end: int) -> int:
    while (start := text.find(cell, start, end)) >= 0:
        if not (text[start - 1 : start] + text[start + len(cell) : start + len(cell) + 1]).strip():
            break
        start += 1
    return start


def _plain(cell: str) -> str:
    return " ".join(without_markup(cell).text.split())


def _printed(number: Number) -> str:
    if number.decimals > 6:
        return f"{number.value:.{max(len(f'{number.value:.{number.decimals}f}'.lstrip('-0.')) - 1, 0)}e}"
    return f"{number.value:.{number.decimals}f}"


def _printed_p(p: PValue | None) -> str:
    if p is None:
        return ""
    return f", p {p.comparator} {_printed(p.number)}" if p.number else ", ns"
