"""Numbers that stand for a missing one, as SPSS users write them: -99, 999."""

import numpy as np

from bayescheck.model.kinds import KINDS
from bayescheck.table_input.column_choice import DF_ROLES, EFFECT_ROLES
from bayescheck.table_input.distinct_cells import Cells
from bayescheck.table_input.number_cells import read_numbers
from bayescheck.table_input.row_texts import Texts
from bayescheck.table_input.sheet_layout import SheetLayout

_CODE = r"^\s*[-−–]?(9+|9+[78]|88+|77+)([.,](0+|9+))?\s*$"
_STATISTICS = ("t", "F", "chi2", "value")
_COUNTS = (*DF_ROLES, "n", "n1", "n2", "n_each")
_SMALL = ("p_reported", "r", "pair_r", "z", *EFFECT_ROLES)  # of which none is ever as large as a code
_ROLES = (*_STATISTICS, *_SMALL, "m1", "m2", "sd1", "sd2", *_COUNTS)
_LEAST_LONG_CODE = 777


def without_codes(layout: SheetLayout) -> tuple[SheetLayout, Texts]:
    """The table with its codes read as blank, and a message for each row that has one where a number is needed."""
    suspects = {
        role: _suspects(layout, role) for role in _ROLES if role in layout and layout.cells(role).matches(_CODE).any()
    }
    sure = {role: _is_code(layout, role, numbers) for role, numbers in suspects.items()}
    found = [np.where(sure[role], numbers, np.nan) for role, numbers in suspects.items()]
    in_table = [code for codes in found for code in np.unique(codes) if abs(code) >= _LEAST_LONG_CODE]
    blanks, message = {}, Texts.same("", len(layout.frame))
    for role, numbers in suspects.items():
        # A df of 99 or a mean of 999 is real, unless that is the code of its row or of the table.
        twice = sum(numbers == other for other in suspects.values()) > 2
        rows = (
            sure[role] | np.any([numbers == codes for codes in found], axis=0) | (twice & (numbers >= _LEAST_LONG_CODE))
        )
        if role not in _STATISTICS:
            rows |= np.isin(numbers, in_table)
        if rows.any():
            blanks[role] = rows
            if role != "p_reported":
                message = message.otherwise(layout.cells(role).faults("is a code for a missing value", rows))
    return layout.without(blanks), message


def _suspects(layout: SheetLayout, role: str) -> np.ndarray:
    cells = layout.cells(role)
    return np.where(cells.matches(_CODE), _numbers(cells, layout), np.nan)


def _numbers(cells: Cells, layout: SheetLayout) -> np.ndarray:
    return read_numbers(cells, "statistic", layout.marks).number


def _is_code(layout: SheetLayout, role: str, numbers: np.ndarray) -> np.ndarray:
    """Where the number cannot be meant as it stands."""
    if role in _SMALL:
        return (np.abs(numbers) >= 77) | ((np.abs(numbers) == 9) & (role != "z"))
    if role in _STATISTICS:
        # A large statistic is real if its p bears it out, and 99.00 if it is printed so.
        borne_out = read_numbers(layout.cells("p_reported"), "p", layout.marks).number.clip(-1, 1) ** 2 <= 0.05**2
        whole = ~layout.cells(role).matches("[.,]")
        long = (numbers <= -77) | (numbers >= _LEAST_LONG_CODE) | ((numbers >= 77) & whole)
        unsigned = role in KINDS and not KINDS[role].signed
        return (long & ~(borne_out & ((numbers > 0) | ~whole))) | (unsigned & (numbers == -9))
    if role in DF_ROLES:
        total = np.fmax(*(sum(_numbers(layout.cells(n), layout) for n in sizes) for sizes in (("n",), ("n1", "n2"))))
        return (numbers < 0) | (
            (numbers >= _LEAST_LONG_CODE) & (numbers > total) & ~layout.cells("p_reported").matches(r"\d[.,]|[.,]\d")
        )
    return numbers <= (-77 if role in ("m1", "m2") else -9)
