"""The statistics in a table, each with the df and the p that the table gives it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property, partial

from bayescheck.extraction.df import DF_NAME, Degrees, figures_of, has_two_df, is_one_number, read_degrees
from bayescheck.extraction.grids import header_words
from bayescheck.extraction.grids.cell_values import (
    StatisticCell,
    is_bracketed,
    is_data,
    last_bracket,
    mark_in,
    read_df_cell,
    read_p_cell,
    read_statistic_cell,
    values_in,
)
from bayescheck.extraction.grids.column_headers import Header, Holds, read_header_cell, words_of
from bayescheck.extraction.grids.column_pairing import df_columns, p_column, p_header, title_of
from bayescheck.extraction.grids.error_rows import ErrorRows
from bayescheck.extraction.grids.named_tests import is_no_result, kind_named
from bayescheck.extraction.grids.panels import DF_COLUMNS, Panel, Row, panels
from bayescheck.extraction.grids.row_labels import label_columns, read_labels, with_whole_labels
from bayescheck.extraction.grids.table_notes import TableNotes
from bayescheck.extraction.p_notation import PValue
from bayescheck.model.kinds import KINDS, RESULTS_KINDS, F, Kind, T
from bayescheck.text.patterns import UNREADABLE, Pattern
from bayescheck.text.result_shapes import ANY_KIND

_MAX_COLUMNS = 200
_MAX_LABEL_COLUMNS = 3
_WHOLE_RESULT = Pattern(
    rf"(?<!\p{{L}}) {ANY_KIND.letter} \S{{0,4}} \s? [(\[_] [^=<>]{{1,30}} [=<>] | [=<>] .* {DF_NAME}"
)
_NAMES_DF = Pattern(DF_NAME)
_PAIR_OF_COUNTS = Pattern(r"[1-9] , \s? [1-9]\d{1,4}")  # 2, 27
_SAMPLE_SIZE = Pattern(r"[Nn] \s? = \s? (?P<n>\d[\d,]{0,9})")


@dataclass(frozen=True, slots=True)
class TableTest:
    """A cell under a statistic's header. Without `statistic` it is unclear, or `is_spelt_out` for the running text."""

    row: int
    column: int
    kind: Kind | None
    statistic: StatisticCell | None = None
    is_spelt_out: bool = False
    is_second: bool = False  # of two values in its cell
    degrees: Degrees | None = None
    n: int | None = None
    p: PValue | None = None
    p_header: str = ""
    labels: tuple[str, ...] = ()


def read_tests(rows: Sequence[Row], notes: TableNotes) -> list[TableTest]:
    """In the table's order. Statistics may run down a column, or along a row that is labelled with their letter."""
    down = list(_tests(rows, notes, turned=False))
    rows = with_whole_labels(rows)
    if not any(read_header_cell(cell).kind for row in rows for cell in row[:_MAX_LABEL_COLUMNS]):
        return sorted(down, key=_place)
    columns = list(zip(*rows, strict=True))
    # A column of df may stand between the labels and the letters, which together make the header.
    order = sorted(range(len(columns)), key=lambda index: index > 0 and _is_headed_df(columns[index]))
    turned = _tests([columns[index] for index in order], notes, turned=True)
    along = [replace(test, row=test.column, column=order[test.row], labels=test.labels[::-1]) for test in turned]
    kinds_along = {test.row: test.kind for test in along}
    rows_with_df = {test.row for test in along if test.degrees}
    # A model's F may stand under the t of its terms. But "Load, F(1, 20)" may as well only give its row's df.
    down = [
        test
        for test in down
        if kinds_along.get(test.row, test.kind) is test.kind or (test.p and test.row not in rows_with_df)
    ]
    taken = {test.row for test in down}
    return sorted(down + [test for test in along if test.row not in taken], key=_place)


def _is_headed_df(column: Row) -> bool:
    return read_header_cell(next(filter(None, column), "")).holds is Holds.DF and any(map(is_data, column))


def _place(test: TableTest) -> tuple[int, int]:
    return test.row, test.column


def _tests(rows: Sequence[Row], notes: TableNotes, *, turned: bool) -> Iterator[TableTest]:
    if len(rows[0]) <= _MAX_COLUMNS:
        for panel in panels(rows, notes, turned=turned):
            for column in panel.columns(Holds.STATISTIC):
                if not is_no_result(panel, column, notes):
                    yield from _StatisticColumn(panel, column, notes).tests()


class _StatisticColumn:
    """Rows are counted within the panel."""

    def __init__(self, panel: Panel, column: int, notes: TableNotes) -> None:
        self._panel = panel
        self._column = column
        self._notes = notes
        self._header = panel.headers[column]
        self._bracket = self._header.bracket or notes.bracket
        self._labels = read_labels(panel.rows, label_columns(panel, column))
        self._title = title_of(panel, column)
        self._error_rows = cache(partial(ErrorRows, panel, [label.own for label in self._labels], column))

    def tests(self) -> Iterator[TableTest]:
        for row, label in enumerate(self._labels):
            cell = self._cell(row)
            if not any(map(str.isdigit, cell)) or (is_bracketed(cell) and not is_data(cell[1:-1].partition(",")[0])):
                continue
            labels = tuple(
                filter(None, (label.group, label.own, self._title, self._header.figures and self._header.prefix))
            )
            test = TableTest(self._panel.numbers[row], self._column, self._header.kind, labels=labels)
            if _WHOLE_RESULT.search(cell) and not read_statistic_cell(cell):
                yield self._with_p(replace(test, is_spelt_out=True), row)
            elif is_data(self._panel.rows[row][self._column]) and not is_bracketed(cell) and not self._is_summary(row):
                for index, value in enumerate(values_in(cell)):
                    yield self._read(replace(test, is_second=index > 0), row, value)
            elif self._header.kind and cell[0] in f"{UNREADABLE}0123456789" and not self._is_summary(row):
                yield test

    def _cell(self, row: int) -> str:
        """With its second line, where that stands in a row of its own: (1, 20), or p = .03."""
        rows = self._panel.rows
        cell, below = rows[row][self._column], rows[row + 1][self._column] if row + 1 < len(rows) else ""
        if is_data(cell) and below and not self._labels[row + 1].own and (is_bracketed(below) or below[0] in "pP"):
            return f"{cell} {below}"
        return cell

    def _is_summary(self, row: int) -> bool:
        """Whether the row gives N, R², df or p for the tests above. N and P may as well be nitrogen and phosphorus."""
        label, cells = self._labels[row].own, self._panel.rows[row]
        words = set(words_of(label))
        if read_header_cell(label).holds in DF_COLUMNS and not last_bracket(label):
            return True
        if {"p", "η"} <= words or {"p", "df"} <= words:  # headers that have run together
            return True
        if all(map(str.isdigit, words)) or not words <= header_words.SUMMARY_ROWS:
            return False
        if any(cells[index] for index in self._panel.columns(Holds.P, *DF_COLUMNS) if index):
            return False
        return label not in ("N", "D", "G", "S") or cells[self._column].isdigit()

    def _read(self, test: TableTest, row: int, text: str) -> TableTest:
        cell = read_statistic_cell(text)
        if cell is None or self._header.is_doubtful:
            return test
        kind = KINDS.get(cell.letter) or self._header.kind or self._kind_named(row, cell)
        test = self._with_p(replace(test, kind=kind, statistic=cell), row)
        if kind is None or not _is_clear(cell, kind, test.p) or self._is_stray(row, test) or self._may_be_wrapped(row):
            return replace(test, statistic=None, kind=kind or _first_named(self._header))
        if not kind.df_columns:
            return replace(test, degrees=Degrees(None, 0))
        figures = self._figures(row, cell, kind)
        if size := _SAMPLE_SIZE.search(figures):
            test, figures = replace(test, n=int(size["n"].replace(",", ""))), figures_of(figures)
        elif kind.correlation and not figures and (n := self._sample_size(row)):
            test, figures = replace(test, n=n), str(n - 2)
        if has_two_df(kind) and is_one_number(figures):
            return test
        degrees = read_degrees(
            (F if has_two_df(kind) else T).name, figures, decimal_comma=self._has_decimal_commas(test)
        )
        is_sound = (
            degrees
            and (not degrees.odd or figures == self._header.figures or figures.startswith(("1,", "1;")))
            and (degrees.df2 or 0) > 0
        )
        return replace(test, degrees=degrees if is_sound else None)

    @staticmethod
    def _has_decimal_commas(test: TableTest) -> bool:
        return bool(test.statistic and test.statistic.value.decimal_comma)

    def _is_stray(self, row: int, test: TableTest) -> bool:
        """A number with nothing else in its row, such as the scale of a figure under the table."""
        is_alone = len(set(self._panel.rows[row]) - {""}) == 1 and not self._labels[row].own
        return is_alone and not test.p and not self._panel.columns(*DF_COLUMNS)

    def _may_be_wrapped(self, row: int) -> bool:
        """In a narrow cell, a minus may be left on the line above, or the last digit pushed to the line below."""
        rows, column = self._panel.rows, self._column
        if (
            row
            and rows[row - 1][column] in ("-", "−", "–")
            and not (self._labels[row].own and self._labels[row - 1].own)
        ):
            return True
        below = rows[row + 1][column] if row + 1 < len(rows) else ""
        return len(below) == 1 and below.isdigit() and not self._labels[row + 1].own and "." in rows[row][column]

    def _kind_named(self, row: int, cell: StatisticCell) -> Kind | None:
        cells = self._panel.rows[row]
        figures = [read_df_cell(cells[index]) for index in df_columns(self._panel, self._column, cells)]
        figures = figures or [figures_of(cell.inside)]
        is_pair = all(figures) and (len(figures) == 2 or ", " in figures[0])
        words = ", ".join(other for other in cells if other and not is_data(other))
        return kind_named(self._panel, self._column, words, self._notes, has_two_df=is_pair)

    def _with_p(self, test: TableTest, row: int) -> TableTest:
        cell, cells = test.statistic, self._panel.rows[row]
        if cell and cell.inside and (self._bracket is Holds.P or cell.inside[0] in "pP<"):
            return replace(test, p=read_p_cell(cell.inside) or cell.p)
        if cell and cell.p and cell.p.number:
            return replace(test, p=cell.p)
        index = p_column(self._panel, self._column, cells)
        if index is not None and cells[index]:
            implied = "<" if self._panel.headers[index].text.endswith(("<", "≤")) else "="
            return replace(test, p=read_p_cell(cells[index], implied), p_header=self._p_header(index))
        if not self._panel.columns(Holds.P) and (below := self._p_row_under(row)):
            return replace(test, p=read_p_cell(self._panel.rows[row + 1][self._column]), p_header=below)
        is_bare = not self._panel.columns(Holds.P) and "*" not in cells[self._column]
        return replace(test, p=(cell and cell.p) or (self._notes.p_of_all if is_bare else None))

    def _p_header(self, column: int) -> str:
        is_pseudo = "pseudo" in f"{self._header.title} {self._header.text}".lower()
        return "permutation p" if is_pseudo else p_header(self._panel, column)

    def _p_row_under(self, row: int) -> str:
        """Its label, if the next row holds this one's p and not that of one among several."""
        label = self._labels[row + 1].own if row + 1 < len(self._labels) else ""
        is_first = row == 0 or not is_data(self._panel.rows[row - 1][self._column]) or self._is_summary(row - 1)
        return label if is_first and read_header_cell(label).holds is Holds.P and self._is_summary(row + 1) else ""

    def _figures(self, row: int, cell: StatisticCell, kind: Kind) -> str:
        """The df, from the nearest place that gives them."""
        header, label = self._header, self._labels[row]
        in_columns = self._in_columns(row, kind)
        figures = (
            self._in_cell(cell, kind)
            or self._notes.df(kind, filter(None, (cell.mark, mark_in(label.own))))
            or _in_words(label.own, kind)
            or (_in_words(label.group, kind) if not in_columns else "")
            or (header.figures if kind is header.kind else "")
            or in_columns
        )
        if figures or in_columns is not None:
            return figures or ""
        return (
            _in_words(label.own, kind, may_be_bare=True)
            or _in_words(self._title, kind, may_be_bare=True)
            or self._in_row_of_df(row)
            or self._notes.df(kind, [*filter(None, (header.mark, mark_in(self._title), mark_in(label.group))), ""])
        )

    def _in_cell(self, cell: StatisticCell, kind: Kind) -> str:
        """A lone figure in brackets may be a standard error, so it counts only where it is called df."""
        figures = figures_of(cell.inside)
        is_named = self._bracket is Holds.DF or cell.is_lowered or _NAMES_DF.search(cell.inside)
        is_pair = has_two_df(kind) and not self._bracket and not self._header.figures and not is_one_number(figures)
        return figures if (is_named or is_pair) and figures[:1] in "123456789" else ""

    def _in_columns(self, row: int, kind: Kind) -> str | None:
        """None if the table has no df column at all."""
        if not self._panel.columns(*DF_COLUMNS):
            return None
        headers, cells = self._panel.headers, self._panel.rows[row]
        columns = df_columns(self._panel, self._column, cells)
        if len(columns) == 1 and has_two_df(kind):
            row = self._error_rows(columns[0]).effect_of(row)
            cells = self._panel.rows[row]
        figures = [read_df_cell(cells[index], in_brackets=headers[index].bracket is Holds.DF) for index in columns]
        if len(columns) == 2 and self._panel.has_word(header_words.NESTED_MODELS):
            figures[1] = read_df_cell(self._panel.rows[-1][columns[1]])  # R tests each step against the fullest model
        if not figures or not all(figures):
            return ""
        if not has_two_df(kind):
            is_effects_own = figures[-1] == "1" or headers[columns[-1]].holds is Holds.DF1  # some programs print it
            return "" if is_effects_own and "df2" in kind.df_columns else figures[-1 if "df2" in kind.df_columns else 0]
        if len(figures) == 1 and headers[columns[0]].holds is not Holds.DF2 and self._is_single(figures[0], row):
            figures.append(self._error_rows(columns[0]).df_for(row) or self._in_row_of_df(row) or self._notes.error_df)
        return "; ".join(figures) if all(figures) else ""

    def _is_single(self, figures: str, row: int) -> bool:
        """SPSS prints corrected df to three places, which with a decimal comma look like a pair: 1,542."""
        has_commas = "," in self._panel.rows[row][self._column]
        return is_one_number(figures) or (has_commas and len(figures.partition(",")[2]) == 3 and " " not in figures)

    def _in_row_of_df(self, row: int) -> str:
        """Where one row gives the df of each column."""
        rows = self._rows_of_df
        if len(rows) == 1 and (self._panel.columns(*DF_COLUMNS) == [] or rows[0][1].holds is Holds.DF2):
            return read_df_cell(self._panel.rows[rows[0][0]][self._column])
        return ""

    @cached_property
    def _rows_of_df(self) -> list[tuple[int, Header]]:
        headers = [(row, read_header_cell(label.own)) for row, label in enumerate(self._labels)]
        return [(row, header) for row, header in headers if header.holds in DF_COLUMNS and not header.bracket]

    def _sample_size(self, row: int) -> int | None:
        columns = self._panel.columns(Holds.N)
        same = [index for index in columns if self._panel.headers[index].title == self._header.title]
        chosen = columns if len(columns) == 1 else same
        cell = self._panel.rows[row][chosen[0]].replace(",", "") if len(chosen) == 1 else ""
        return (
            int(cell)
            if cell.isdecimal() and "partial" not in f"{self._header.text} {self._notes.text}".lower()
            else None
        )


def _first_named(header: Header) -> Kind | None:
    """For listing a cell under "t or χ²" as not read."""
    return next((KINDS[word] for word in re.split(r"\W", header.text) if word in RESULTS_KINDS), None)


def _is_clear(cell: StatisticCell, kind: Kind, p: PValue | None) -> bool:
    has_decimal_commas = bool(p and p.number and p.number.decimal_comma)
    is_possible = (kind.signed or cell.value.value >= 0) and abs(cell.value.value) <= kind.largest
    return is_possible and cell.comparator != UNREADABLE and (has_decimal_commas or not cell.value.may_be_thousands)


def _in_words(text: str, kind: Kind, *, may_be_bare: bool = False) -> str:
    """The df that close a label or a title: Load, F(1, 20), or Load (df = 1, 20)."""
    if not (inside := last_bracket(text)) or _NAMES_DF.search(text, 0, text.rindex(inside)):
        return ""
    if (header := read_header_cell(text)).figures:
        return header.figures if header.kind is kind else ""
    figures = figures_of(inside)
    is_plain = _NAMES_DF.search(inside) or (may_be_bare and _PAIR_OF_COUNTS.fullmatch(inside))
    return figures if is_plain and is_one_number(figures) != has_two_df(kind) else ""
