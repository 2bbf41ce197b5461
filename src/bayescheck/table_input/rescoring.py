"""Reads our own output again. Our columns count; the user's original ones are consulted where a row was not scored."""

from collections.abc import Mapping
from functools import partial

import numpy as np
import pandas as pd

from bayescheck.model.columns import RESULT_COLUMNS, names
from bayescheck.model.errors import BayescheckError
from bayescheck.table_input.distinct_cells import Cells, repeated
from bayescheck.table_input.origin import Places
from bayescheck.table_input.precision import settle_precision
from bayescheck.table_input.printed_results import complete_from_printed, note_one_tailed
from bayescheck.table_input.row_statistics import OTHER_TEST, Statistics, read_statistics
from bayescheck.table_input.sheet_layout import STATISTICS_ROLES, SheetLayout, find_layout, role_named

INPUT_SUFFIX = "_input"
_FIRST_COMPUTED = ("evidence", "pbf10", "pbf01", "p_check", "design_confidence")


def read_foreign(layout: SheetLayout) -> Statistics:
    statistics = read_statistics(layout)
    complete_from_printed(statistics, layout)
    settle_precision(statistics, layout)
    note_one_tailed(statistics, layout)
    return statistics


def read_own(layout: SheetLayout, chosen: Mapping[str, str], places: Places) -> Statistics:
    """With --column for any part of a statistic, all rows are read anew from the user's columns."""
    frame = layout.frame
    if any(role_named(role) in STATISTICS_ROLES for role in chosen):
        return read_foreign(find_layout(_users_part(frame), chosen, layout.origin))

    statistics = read_statistics(layout)
    settle_precision(statistics, layout)
    if "one_tailed" not in layout:
        note_one_tailed(statistics, layout)
    earlier = _earlier(frame, "problem")
    statistics.flags = _earlier(frame, "flags")
    was_other = _has_flag(statistics.flags, "other_test")
    statistics.other_test |= was_other & (statistics.test == "")
    statistics.problem[statistics.other_test] = OTHER_TEST
    unsolved = ~statistics.complete & (statistics.problem == "") & (earlier != "") & ~was_other
    statistics.problem[unsolved] = earlier[unsolved]
    _consult_original(statistics, layout, unsolved, places)
    return statistics


def _earlier(frame: pd.DataFrame, name: str) -> np.ndarray:
    return Cells.of(frame[name]).map(str) if name in frame else repeated("", len(frame))


def _has_flag(flags: np.ndarray, flag: str) -> np.ndarray:
    return Cells.of(pd.Series(flags, dtype="str")).matches(rf"(^|;){flag}($|;)")


def _users_part(frame: pd.DataFrame) -> pd.DataFrame:
    """The columns that are not of our making, under the names that they came with."""
    ours, columns = set(names(RESULT_COLUMNS)), list(frame.columns)
    end = min((columns.index(name) for name in _FIRST_COMPUTED if name in frame), default=0)
    renamed = {name + INPUT_SUFFIX: name for name in ours if name + INPUT_SUFFIX in frame}
    kept = [name for at, name in enumerate(columns) if (at < end or name not in ours) and name not in renamed.values()]
    return frame[kept].rename(columns=renamed)


def _consult_original(statistics: Statistics, own: SheetLayout, unsolved: np.ndarray, places: Places) -> None:
    """Score the rows that the user has mended in their own columns, and point out other changes made there."""
    try:
        original = find_layout(_users_part(own.frame), {}, own.origin)
    except BayescheckError:
        return
    taken = [name for role, name in original.columns.items() if role in STATISTICS_ROLES and role != "raw"]
    differs = any(name not in own.columns.values() or name + INPUT_SUFFIX in own.frame for name in taken)
    if not (unsolved.any() or (differs and original.has_statistic)):
        return
    theirs = read_foreign(original)
    mended = unsolved & theirs.complete
    if mended.any():
        statistics.take_rows(mended & ~_still_at_fault(original.frame[taken], statistics.problem, mended), theirs)
    if original.has_statistic:
        places.warn(_differences(statistics, theirs), "the latter is used, so correct it there")


def _still_at_fault(columns: pd.DataFrame, problems: np.ndarray, rows: np.ndarray) -> np.ndarray:
    """Rows that keep the very cell that their problem names: saving 1,234 in another format makes it no clearer."""
    unchanged = np.zeros(len(rows), bool)
    for name in columns:
        cells = Cells.of(columns[name])
        openings = cells.map(partial(cells.fault, cause=""), rows=rows)
        for at in np.flatnonzero(openings.astype(bool)):
            unchanged[at] |= problems[at].startswith(openings[at])
    return unchanged


def _differences(statistics: Statistics, theirs: Statistics) -> np.ndarray:
    faults, both = repeated("", len(statistics.test)), statistics.complete & theirs.complete
    for name in "p_reported", "df1", "df2", "value":
        ours, other = getattr(statistics, name), getattr(theirs, name)
        changed = np.flatnonzero(both & (np.abs(ours - other) > 1e-12 * np.abs(ours)))
        if 2 * len(changed) <= both.sum():  # where most rows differ, --column chose other columns than the guess
            for at in changed:
                faults[at] = f"your columns give {other[at]:g}, but column {name} has {ours[at]:g}"
    return faults
