"""Degrees of freedom, wherever a table has put them: in two columns, in one cell, or in the statistic's header."""

import re
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from bayescheck.table_input.column_names import DF_IN_NAME
from bayescheck.table_input.distinct_cells import Cells, first_message, repeated
from bayescheck.table_input.number_cells import read_numbers
from bayescheck.table_input.number_text import Marks, read_number, tidy
from bayescheck.table_input.sheet_layout import SheetLayout

# What may part two df, the surest first: in "1,5; 28,3" the commas are decimal marks.
_SEPARATORS = tuple(
    re.compile(pattern) for pattern in (r" ?(?:[;/|&]|and) ?", r" ?, | ,", r" ", r",")
)  # fmt: skip
_TIGHT = r"^\s*\d+,\d+\s*$"
_T_AS_F = r"^\s*1,[1-9]\d?\s*$"  # "1,28" is t(28), since no t has 1.28 df
_MAY_BE_PAIR = r"\d[^\d]*[^\d.][^\d]*\d"


@dataclass(frozen=True)
class DfColumns:
    df1: np.ndarray
    df2: np.ndarray
    fault: np.ndarray


def read_degrees(layout: SheetLayout, is_t: np.ndarray, is_f: np.ndarray) -> DfColumns:
    """A t's df is in `df2`, from whichever column has it. Rows of other tests keep theirs where they stand."""
    cells = {role: layout.cells(role) for role in ("df1", "df2", "df")}
    if not layout.has_df:
        cells["df"] = _from_headers(layout, is_t, is_f)
    first, second, single = (read_numbers(column, "df", layout.marks) for column in cells.values())
    has_first, has_second, has_single = (column.filled for column in cells.values())

    # A column called df stands in for whichever of the two is missing, and takes second place to both.
    as_second, as_first = has_single & ~has_second, has_single & has_second & ~has_first & is_f
    df1, df2 = np.where(as_first, single.number, first.number), np.where(as_second, single.number, second.number)
    single.fault[has_single & ~(as_first | as_second)] = ""
    fault = first_message(first.fault, second.fault, single.fault)

    alone = has_first.astype(int) + has_second + has_single == 1
    two_columns = "df1" in layout and "df2" in layout
    for (role, column), numbers in zip(cells.items(), (first, second, single), strict=True):
        # "2,15" is a pair only for an F, and only where it is not rather one of two df with a decimal comma.
        splits_commas = role == "df" or not two_columns or (role == "df1" and not layout.marks.comma)
        rows = (
            alone & column.matches(_MAY_BE_PAIR) & ((is_f & splits_commas) | ~(numbers.known | column.matches(_TIGHT)))
        )
        if splits_commas and not layout.marks.comma:
            rows |= alone & is_t & column.matches(_T_AS_F)
        if rows.any():
            _take_pairs(column, rows, layout.marks, DfColumns(df1, df2, fault))

    # Some coders give a t the 1 that it has as an F, or the same df twice.
    contradicts = is_t & ~np.isnan(df1) & ~np.isnan(df2) & (df1 != 1) & (df1 != df2)
    for at in np.flatnonzero(contradicts):
        fault[at] = fault[at] or f"a t has one df, but this row gives {df1[at]:g} and {df2[at]:g}"
    df2 = np.where(is_t & np.isnan(df2), df1, df2)
    df1[is_t] = np.nan
    df2[(fault != "") & (is_t | is_f)] = np.nan
    return DfColumns(df1, df2, fault)


def _take_pairs(cells: Cells, rows: np.ndarray, marks: Marks, into: DfColumns) -> None:
    pairs = cells.map(lambda text: split_pair(text, marks), None, rows=rows)
    found = ~pd.isna(pairs)
    if found.any():
        into.df1[found], into.df2[found] = np.array(pairs[found].tolist()).T
        into.fault[found] = ""


def split_pair(cell: str, marks: Marks) -> tuple[float, float] | None:
    """Both df of "2, 15", "(2,15)", "2/15" or "1,5; 28,3"."""
    text = re.sub(r"^(?:df ?=|[Ft])? ?[(\[]? ?| ?[)\]]$", "", tidy(cell))
    for separator in _SEPARATORS:
        parts = separator.split(text)
        if len(parts) == 2 and not re.match(r"0\d", parts[1]):
            # The first df is never in the thousands, and beside a whole one the second is whole too.
            first = read_number(parts[0], "df", Marks(comma="," in parts[0])).number
            second = read_number(parts[1], "count" if first % 1 == 0 and "," in parts[1] else "df", marks).number
            return None if np.isnan(first + second) else (first, second)
    return None


def _from_headers(layout: SheetLayout, is_t: np.ndarray, is_f: np.ndarray) -> Cells:
    """The df of headers such as "t(28)" and "F(1, 40)", as if they stood in a column."""
    texts = repeated("", len(is_t))
    for role, rows in ("t", is_t), ("F", is_f):
        if carrying := DF_IN_NAME.fullmatch(layout.columns.get(role, "")):
            texts[rows] = carrying["df"]
    return replace(Cells.of(pd.Series(texts, dtype="str")), name=layout.columns.get("F") or layout.columns.get("t", ""))
