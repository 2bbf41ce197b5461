"""A column as its distinct cells, so that work on text is done once for each and then spread over the rows."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import DTypeLike

# How R, pandas, SPSS, Excel and people say that a cell has nothing: NA, <NA>, #NULL!, n/a, a dash, a point.
MISSING = (
    r"""(?i)^[\s\pZ\p{Cf}'"]*(na|n/a|n\.a\.?|nan|null|none|<na>|#n/a|#null!|#nv|nr|missing|\.|[\p{Pd}−]*)[\s\pZ'"]*$"""
)
_MAX_QUOTE_CHARACTERS = 40
_ROWS_IN_A_PIECE = 2**16


@dataclass(frozen=True)
class Cells:
    """Row i holds `distinct[codes[i]]`. `numeric` says that the column held numbers rather than text."""

    name: str
    distinct: pa.Array
    codes: np.ndarray
    numeric: bool = False

    @classmethod
    def of(cls, column: pd.Series) -> "Cells":
        array = _as_arrow(column)
        encoded = array.dictionary_encode(null_encoding="encode")
        distinct = encoded.dictionary.cast(pa.large_string()).fill_null("")
        numeric = pa.types.is_integer(array.type) or pa.types.is_floating(array.type)
        return cls(str(column.name), distinct, encoded.indices.to_numpy(), numeric)

    @classmethod
    def blank(cls, rows: int) -> "Cells":
        return cls("", pa.array([""], pa.large_string()), np.zeros(rows, np.int32))

    @cached_property
    def distinct_filled(self) -> np.ndarray:
        return ~matching(self.distinct, MISSING)

    @property
    def filled(self) -> np.ndarray:
        return self.spread(self.distinct_filled)

    def spread(self, values: np.ndarray) -> np.ndarray:
        """From a value for each distinct cell to one for each row. Often all are blank, and filling is faster."""
        if len(values) == 1:
            return repeated(values[0], len(self.codes), values.dtype)
        if values.dtype == object and (values == "").all():
            return repeated("", len(self.codes))
        return values.take(self.codes)

    def matches(self, pattern: str) -> np.ndarray:
        """For each row, whether the RE2 pattern occurs in its cell."""
        return self.spread(matching(self.distinct, pattern))

    def map(self, read: Callable[[str], Any], missing: Any = "", *, rows: np.ndarray | None = None) -> np.ndarray:
        """`read` of each filled cell, as objects; `missing` for the others and outside the mask `rows`."""
        used = np.zeros(len(self.distinct), bool)
        used[self.codes if rows is None else self.codes[rows]] = True
        positions = np.flatnonzero(used & self.distinct_filled)
        values = repeated(missing, len(self.distinct))
        for position, text in zip(positions, self.distinct.take(positions).to_pylist(), strict=True):
            values[position] = read(text)
        spread = self.spread(values)
        if rows is not None:
            spread[~rows] = missing
        return spread

    def text(self) -> pd.Series:
        """The cells as they are, with "" where there is none."""
        alike = len(self.distinct) == 1
        texts = _same_throughout(self.distinct[0].as_py(), len(self.codes)) if alike else self.distinct.take(self.codes)
        return pd.Series(texts, dtype="str")

    def fault(self, text: str, cause: str) -> str:
        """A message that names the cell."""
        return f"{quoted(text)} in column {self.name} {cause}"


def matching(texts: pa.Array, pattern: str) -> np.ndarray:
    return pc.match_substring_regex(texts, pattern).fill_null(False).to_numpy(zero_copy_only=False)


def repeated(value: Any, rows: int, dtype: DTypeLike = object) -> np.ndarray:
    """An array whose entries all are `value` itself; `np.full` would copy a string for each row."""
    array = np.empty(rows, dtype)
    array.fill(value)
    return array


def as_text_column(texts: np.ndarray) -> pd.api.extensions.ExtensionArray:
    """An array of strings as a pandas column. One text throughout, as is common, is converted only once."""
    if len(texts) and texts[0] == texts[-1] and (texts == texts[0]).all():
        return pd.array(_same_throughout(texts[0], len(texts)), dtype="str")
    return pd.array(pa.array(texts, pa.large_string(), from_pandas=True), dtype="str")


def _same_throughout(text: str, rows: int) -> pa.ChunkedArray:
    """One short piece over and over, which takes next to no memory."""
    piece = pa.repeat(pa.scalar(text, pa.large_string()), min(rows, _ROWS_IN_A_PIECE))
    return pa.chunked_array([piece[: rows - start] for start in range(0, rows, _ROWS_IN_A_PIECE)], piece.type)


def first_message(*columns: np.ndarray) -> np.ndarray:
    """For each row, the first of the texts that is not empty."""
    first = columns[0].astype(object)
    for later in columns[1:]:
        given = np.flatnonzero(later)
        given = given[~first[given].astype(bool)]
        first[given] = later[given]
    return first


def quoted(text: str) -> str:
    """A user's cell as it stands in a message: short, on one line, without control characters."""
    shown = " ".join("".join(c if c.isprintable() else " " for c in text[: 4 * _MAX_QUOTE_CHARACTERS]).split())
    return f'"{shown[:_MAX_QUOTE_CHARACTERS]}..."' if len(shown) > _MAX_QUOTE_CHARACTERS else f'"{shown}"'


def _as_arrow(column: pd.Series) -> pa.Array:
    if isinstance(column.dtype, pd.StringDtype) or column.dtype.kind in "iufb":
        try:
            array = pa.array(column, from_pandas=True)
        except (TypeError, pa.ArrowException):  # a sparse column, for one
            pass
        else:
            return array.combine_chunks() if isinstance(array, pa.ChunkedArray) else array
    return pa.array([_as_text(cell).encode(errors="replace") for cell in column.astype(object)], pa.large_string())


def _as_text(cell: object) -> str:
    if isinstance(cell, str):
        return cell
    if isinstance(cell, tuple | list | np.ndarray):
        return ";".join(map(str, cell))
    if pd.isna(cell) is True:
        return ""
    return str(cell).removesuffix(".0") if isinstance(cell, float) else str(cell)
