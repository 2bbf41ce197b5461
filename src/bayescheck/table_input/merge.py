"""Joins our columns to the user's, so that nothing of theirs is lost or changed."""

from collections.abc import Hashable
from itertools import count

import numpy as np
import pandas as pd

from bayescheck.table_input.distinct_cells import Cells
from bayescheck.table_input.number_cells import read_numbers
from bayescheck.table_input.number_text import Marks
from bayescheck.table_input.rescoring import INPUT_SUFFIX
from bayescheck.table_input.sheet_layout import SheetLayout
from bayescheck.table_input.typed_columns import VERBATIM_ROLES, has_only_our_flags

_BLANK = r"^\s*(NA|NaN|nan)?\s*$"
_NUMBER_AS_OURS = r"^\s*-?((0|[1-9]\d*)(\.\d+)?|\.\d+)([eE][-+]?\d+)?\s*$"  # not 007, 2,5 or 2.5*


def merge(frame: pd.DataFrame, layout: SheetLayout, ours: pd.DataFrame) -> pd.DataFrame:
    """The user's columns in their order, then the rest of ours.

    One of theirs that has our name and content gives its place to ours. With other content it is kept as NAME_input.
    """
    labels: list[Hashable] = []
    columns = []
    placed = set()
    for label, name in zip(frame.columns, layout.frame.columns, strict=True):
        column = layout.frame[name]
        if name in ours and _serves_as_ours(name, layout, ours[name]):
            placed.add(name)
            if not (name in VERBATIM_ROLES and _holds_other_than_text(column)):
                column = ours[name]
        elif name in ours:
            label = _free_name(name + INPUT_SUFFIX, [*layout.frame.columns, *labels])
        elif label in ours:  # the second column of that name
            label = name
        labels.append(label)
        columns.append(column)
    added = [name for name in ours.columns if name not in placed]
    merged = pd.concat([*columns, *(ours[name] for name in added)], axis="columns", ignore_index=True)
    return merged.set_axis([*labels, *added], axis="columns").set_axis(frame.index)


def _free_name(wanted: str, taken: list[Hashable]) -> str:
    names = (wanted if number == 1 else f"{wanted}_{number}" for number in count(1))
    return next(name for name in names if name not in taken)


def _holds_other_than_text(column: pd.Series) -> bool:
    return not isinstance(column.dtype, pd.StringDtype) and bool(column.notna().any())


def _serves_as_ours(name: str, layout: SheetLayout, ours: pd.Series) -> bool:
    if name in VERBATIM_ROLES and layout.columns.get(name) == name:
        return True
    if layout.own and name not in ("n", "n1", "n2"):
        return True
    theirs = layout.frame[name]
    if theirs.dtype == ours.dtype and theirs.equals(ours):
        return True
    cells = Cells.of(theirs)
    blank = cells.matches(_BLANK)
    if blank.all() or (name == "flags" and has_only_our_flags(cells)):
        return True
    if isinstance(ours.dtype, pd.StringDtype):
        return bool(((cells.text() == ours) | (blank & (ours == ""))).all())
    if ours.dtype == bool:
        return bool(np.where(ours, cells.matches("(?i)^true$"), cells.matches("(?i)^false$")).all())
    if not (blank | cells.matches(_NUMBER_AS_OURS)).all():
        return False
    numbers = read_numbers(cells, "statistic", Marks(point=True)).number
    return np.array_equal(numbers, ours.to_numpy(float, na_value=np.nan), equal_nan=True)
