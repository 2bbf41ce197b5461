"""Knows a table that bayescheck wrote, even after it was edited, cut down or saved again by another program."""

import pandas as pd

from bayescheck.table_input.distinct_cells import Cells

_SAMPLE_ROWS = 200
_ENOUGH_MARKS = 3
OUR_ID = r"^r[0-9a-z]{12}$"

# Columns that another table is unlikely to have, with the cells that they hold in ours.
_MARKS = {
    "evidence": r" for H[01]$",
    "p_check": r"^(consistent|one_tailed|inconsistent|decision_error|not_checked)$",
    "design_source": r"^(override|table|context|df|none)$",
    "design_confidence": r"^(high|low)$",
    "id": OUR_ID,
    "design_reason": "",
    **dict.fromkeys(("value_decimals", "p_decimals", "pbf10_low", "pbf10_high", "pbf_alpha", "sellke_bound"), r"\d"),
    **dict.fromkeys(("log10_pbf10", "log10_bic_bf10", "log10_jzs_bf10", "log10_sellke_bound"), r"\d"),
}


def is_own_output(frame: pd.DataFrame) -> bool:
    if not {"test", "df2", "value"} <= set(frame.columns):
        return False
    marks = [_bears_mark(frame[name], pattern) for name, pattern in _MARKS.items() if name in frame]
    return sum(marks) >= _ENOUGH_MARKS


def _bears_mark(column: pd.Series, pattern: str) -> bool:
    cells = Cells.of(column.head(_SAMPLE_ROWS))
    filled = cells.filled | cells.matches("^none$")
    return 2 * (cells.matches(pattern) & filled).sum() >= filled.sum()
