"""The statistics in a table, each with the df and the p that the table gives it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from bayescheck.extraction.degrees import Degrees, figures_of, is_one_number, read_degrees
from bayescheck.extraction.grids.cell_values import (
    StatedDf,
    StatisticCell,
    read_df_cell,
    read_p_cell,
    read_statistic_cell,
)
from bayescheck.extraction.grids.column_headers import Header, Role
from bayescheck.extraction.grids.error_rows import error_df, label_of
from bayescheck.extraction.grids.panels import Panel, Row, df_columns, p_column, panels
from bayescheck.extraction.p_values import PValue
from bayescheck.text.patterns import UNREADABLE, Pattern

_WHOLE_RESULT = Pattern(r"(?<!\p{L}) [tF] \s? [(\[_] [^=<>]{1,30} [=<>]")
_MAX_COLUMNS = 200


@dataclass(frozen=True, slots=True)
class TableTest:
    """A cell under a t or F. One that spells out its own result has no `statistic`: the running text has that."""

    row: int
    column: int
    test: str
    statistic: StatisticCell | None
    degrees: Degrees | None
    p: PValue | None
    p_is_adjusted: bool
    label: str


def read_entries(rows: Sequence[Row], stated: list[StatedDf]) -> Iterator[TableTest]:
    if len(rows[0]) > _MAX_COLUMNS:
        return
    for panel in panels(rows):
        for column in panel.columns(Role.STATISTIC):
            for position in range(len(panel.rows)):
                if entry := _entry(panel, position, column, stated):
                    yield entry


def _entry(panel: Panel, position: int, column: int, stated: list[StatedDf]) -> TableTest | None:
    number, row = panel.rows[position]
    header, cell = panel.headers[column], row[column]
    statistic = read_statistic_cell(cell) if cell and header.test else None
    if statistic is None and not _WHOLE_RESULT.search(cell):
        return None
    p, is_adjusted = _p(panel, column, row, statistic)
    degrees = _degrees(panel, position, column, statistic, stated) if statistic and _is_clear(statistic, p) else None
    label = ", ".join(filter(None, (label_of(row[:column]), panel.titles[column])))
    return TableTest(number, column, header.test, statistic, degrees, p, is_adjusted, label)


def _is_clear(cell: StatisticCell, p: PValue | None) -> bool:
    has_decimal_commas = bool(p and p.number and p.number.decimal_comma)
    return cell.comparator != UNREADABLE and (has_decimal_commas or not cell.value.may_be_thousands)


def _p(panel: Panel, column: int, row: Row, statistic: StatisticCell | None) -> tuple[PValue | None, bool]:
    """The p, and whether it comes from a column of adjusted ones."""
    if statistic and statistic.inside and (panel.headers[column].bracket is Role.P or statistic.inside[0] in "pP"):
        return read_p_cell(statistic.inside), False
    index = p_column(panel, column, row)
    if index is not None and row[index]:
        return read_p_cell(row[index], panel.headers[index].mark or "="), index in panel.adjusted
    return (PValue("ns", None, 0, 0) if statistic and statistic.not_significant else None), False


def _degrees(panel: Panel, position: int, column: int, cell: StatisticCell, stated: list[StatedDf]) -> Degrees | None:
    header = panel.headers[column]
    figures = (
        _in_cell(header, cell)
        or _in_remarks(header.test, cell.mark, stated, marked_only=True)
        or header.figures
        or _in_columns(panel, position, column, stated)
    )
    if figures is None:
        figures = _in_remarks(header.test, header.mark, stated, marked_only=False)
    if header.test == "F" and is_one_number(figures):
        return None
    degrees = read_degrees(header.test, figures, decimal_comma=cell.value.decimal_comma)
    return None if degrees is None or (degrees.odd and not header.figures) else degrees


def _in_cell(header: Header, cell: StatisticCell) -> str:
    """A lone figure in brackets may be a standard error, so it counts only where it is called df."""
    figures = figures_of(cell.inside)
    is_named = header.bracket is Role.DF or "df" in cell.inside.lower()
    is_pair = header.test == "F" and header.bracket is None and not header.figures and not is_one_number(figures)
    return figures if is_named or (is_pair and figures[:1] in "123456789") else ""


def _in_columns(panel: Panel, position: int, column: int, stated: list[StatedDf]) -> str | None:
    """None if the table has no df column at all."""
    if not panel.columns(Role.DF, Role.DF1, Role.DF2):
        return None
    row = panel.rows[position][1]
    columns = df_columns(panel, column, row)
    figures = [read_df_cell(row[index]) for index in columns]
    if not figures or not all(figures):
        return ""
    if panel.headers[column].test == "t":
        # Some programs print each coefficient's own single df beside its t.
        return "" if figures[-1] == "1" or panel.headers[columns[-1]].role is Role.DF1 else figures[-1]
    if len(figures) == 1 and is_one_number(figures[0]) and panel.headers[columns[0]].role is not Role.DF2:
        in_note = {df.figures for df in stated if df.of_error}
        figures.append(error_df(panel, position, column, columns[0]) or (in_note.pop() if len(in_note) == 1 else ""))
    return "; ".join(figures) if all(figures) else ""


def _in_remarks(test: str, mark: str, stated: list[StatedDf], *, marked_only: bool) -> str:
    fitting = [df for df in stated if df.letter in ("", test) and is_one_number(df.figures) == (test == "t")]
    chosen = {df.figures for df in fitting if mark and df.mark == mark}
    if not chosen and not marked_only:
        chosen = {df.figures for df in fitting if not df.mark}
    return chosen.pop() if len(chosen) == 1 else ""
