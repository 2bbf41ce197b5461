"""The kinds of test. All that differs between them is in their entries; other modules ask, and name no letter."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Kind:
    name: str  # as the column `test` has it
    symbol: str  # as a report prints it
    letters: tuple[str, ...]  # as papers print it
    df_columns: tuple[str, ...]  # in the order in which they are printed; a df1 that it lacks is 1
    signed: bool
    # From the size of the statistic, and df2, to the F with the same p. Numbers or arrays.
    as_f: Callable[[Any, Any], Any]
    id_code: int  # goes into the ids, so it never changes; 2, 4 and 6 are the comparator's bits
    with_article: str
    example: str


T = Kind("t", "t", ("t", "T"), ("df2",), True, lambda t, _: t * t, 0, "a t", "t(28) = 2.50")
F = Kind("F", "F", ("F",), ("df1", "df2"), False, lambda f, _: f, 1, "an F", "F(2, 15) = 7.16")

KINDS = {kind.name: kind for kind in (T, F)}
