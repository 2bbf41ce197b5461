"""A checksum of each row's cells in the user's own columns, by which rescoring tells their edits from edits to ours."""

from collections.abc import Collection, Iterable
from zlib import crc32

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from bayescheck.table_input.derived_tests import SUMMARY_ROLES
from bayescheck.table_input.distinct_cells import Cells, matching
from bayescheck.table_input.own_output import INPUT_SUFFIX
from bayescheck.table_input.sheet_layout import TEST_ROLES, SheetLayout

# Another program may save 2.50 as 2.5 or 2,5, which is no edit. From 1,234 to 1.234 is one.
_NUMBER = r"^-?(\d{1,30}([.,]\d*)?|[.,]\d+)([eE][-+]?\d{1,2})?$"
_AMBIGUOUS = r"^-?[1-9]\d{0,2},\d{3}$"
_DROPPED_BITS = 24  # of a double's 52, as a spreadsheet keeps only 15 digits
_MODULUS = 999_999_937  # a prime; a spreadsheet leaves a number of nine digits as it is


def shared_columns(own: SheetLayout) -> set[str]:
    """The columns of our output that are ours, whether or not the user's table had them too."""
    return {name for name in own.labels.values() if name + INPUT_SUFFIX not in own.frame}


def checksums(layout: SheetLayout, shared: Collection[str]) -> tuple[np.ndarray, np.ndarray] | None:
    """Of the printed test alone, and of that with the sizes and means. None if all those columns are ours as well."""
    roles = [role for role, name in layout.columns.items() if name not in shared or role == "raw"]
    if "raw" not in layout and not layout.has_statistic and "context" in layout:
        printed = [*TEST_ROLES.intersection(roles), "context"]
    else:
        printed = list(TEST_ROLES.intersection(roles))
    summaries = [role for role in SUMMARY_ROLES if role in layout]
    if not printed and not summaries:
        return None
    test = _sum(layout, printed)
    return test, (test + _sum(layout, summaries)) % _MODULUS


def _sum(layout: SheetLayout, roles: Iterable[str]) -> np.ndarray:
    total = np.zeros(len(layout.frame), np.int64)
    for role in roles:
        cells = layout.cells(role)
        total += cells.spread(_hashes(cells) * (crc32(role.encode()) % _MODULUS) % _MODULUS)
    return total % _MODULUS


def _hashes(cells: Cells) -> np.ndarray:
    texts = pc.utf8_trim_whitespace(cells.distinct)
    is_number = matching(texts, _NUMBER) & ~matching(texts, _AMBIGUOUS)
    numbers = pc.replace_substring(texts.filter(is_number), ",", ".").cast(pa.float64()).to_numpy() + 0.0
    hashes = np.zeros(len(texts), np.int64)
    hashes[is_number] = ((numbers.view(np.int64) + (1 << _DROPPED_BITS - 1)) >> _DROPPED_BITS) + 1
    is_text = ~is_number & cells.distinct_filled
    hashes[is_text] = [crc32(text.casefold().encode()) for text in texts.filter(is_text).to_pylist()]
    return hashes % _MODULUS
