"""Takes from a column of results as printed, "t(28) = 2.50, p = .019", what the other columns do not give."""

import numpy as np
import pandas as pd

from bayescheck.extraction import extract
from bayescheck.extraction.tails import says_one_tailed
from bayescheck.model.findings import Result
from bayescheck.table_input.distinct_cells import Cells, first_message
from bayescheck.table_input.row_statistics import OTHER_TEST, Statistics
from bayescheck.table_input.sheet_layout import SheetLayout
from bayescheck.text.result_shapes import ANY_TEST, P_VALUE, T_OR_F

_TAIL_WORDS = r"(?i)tail|sided|directional"
_P_FIELDS = ("p_comparator", "p_reported", "p_decimals")
_STATISTIC_FIELDS = ("test", "df1", "df2", "comparator", "value", "value_decimals")


def printed_cells(layout: SheetLayout) -> Cells:
    return layout.cells("raw" if "raw" in layout else "context")


def complete_from_printed(statistics: Statistics, layout: SheetLayout) -> None:
    """Fill in the rows that lack a statistic or df, and the p of a table that has no column for it."""
    if "raw" not in layout and "context" not in layout:
        return
    cells = printed_cells(layout)
    lacking = ~statistics.complete & (statistics.problem == "")
    unlabelled = np.flatnonzero(statistics.other_test & (statistics.test == ""))
    if len(unlabelled):  # a row that was taken for another test only because its t and F are blank
        lacking[unlabelled] = cells.matches(T_OR_F.possible)[unlabelled]
    wanted = lacking if "p_reported" in layout else lacking | (statistics.complete & cells.matches(P_VALUE))
    if not wanted.any():
        return

    found = cells.map(extract, None, rows=wanted)
    for at in np.flatnonzero(wanted & ~pd.isna(found)).tolist():
        fitting = {_numbers(result): result for result in found[at] if _agrees(result, statistics, at)}
        if len(fitting) == 1:
            _take(statistics, at, fitting.popitem()[1], whole=lacking[at])
        elif fitting and lacking[at]:
            cause = f"holds {len(fitting)} results; give each its own row"
            statistics.problem[at] = cells.fault(cells.distinct[cells.codes[at]].as_py(), cause)
    _explain_the_rest(statistics, cells, lacking & np.isnan(statistics.value) & (statistics.problem == ""), layout)


def note_one_tailed(statistics: Statistics, layout: SheetLayout) -> None:
    for role in "raw", "context":
        if role in layout:
            cells = layout.cells(role)
            statistics.one_tailed |= cells.map(says_one_tailed, False, rows=cells.matches(_TAIL_WORDS)).astype(bool)


def _numbers(result: Result) -> tuple[object, ...]:
    return tuple(getattr(result, name) for name in (*_STATISTIC_FIELDS, *_P_FIELDS))


def _agrees(result: Result, statistics: Statistics, at: int) -> bool:
    """Whether the result can be the one of which the row's columns give a part."""
    given = (
        (statistics.df1[at], result.df1),
        (statistics.df2[at], result.df2),
        (abs(statistics.value[at]), abs(result.value)),
    )
    return statistics.test[at] in ("", result.test) and all(np.isnan(cell) or cell == found for cell, found in given)


def _take(statistics: Statistics, at: int, result: Result, *, whole: bool) -> None:
    names = [*_STATISTIC_FIELDS] if whole else []
    if not statistics.p_comparator[at] and result.p_comparator:
        names += _P_FIELDS
    for name in names:
        value = getattr(result, name)
        getattr(statistics, name)[at] = np.nan if value is None else value
    statistics.one_tailed[at] |= result.one_tailed
    if whole:
        statistics.flags[at], statistics.problem[at], statistics.other_test[at] = ";".join(result.flags), "", False


def _explain_the_rest(statistics: Statistics, cells: Cells, rows: np.ndarray, layout: SheetLayout) -> None:
    """Rows that have no statistic even so: they are another test's, or their text falls short."""
    other = rows & (statistics.test == "") & ~cells.matches(T_OR_F.opening) & cells.matches(ANY_TEST)
    statistics.other_test |= other
    statistics.problem[other] = OTHER_TEST
    if not layout.has_statistic:
        cause = "holds no t or F with its df and value, such as t(28) = 2.50"
        faults = cells.map(lambda text: cells.fault(text, cause), rows=rows)
        statistics.problem = first_message(statistics.problem, faults)
