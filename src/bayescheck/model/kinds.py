"""The kinds of test. All that differs between them is in their entries; other modules ask, and name no letter."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True, kw_only=True)
class Kind:
    name: str  # as the column `test` has it
    symbol: str  # as a report prints it
    with_article: str
    example: str
    letters: tuple[str, ...]  # as papers print it
    df_columns: tuple[str, ...]  # in their printed order; a df1 that it lacks is 1, and a df2 infinite
    signed: bool
    # Its p function: from the statistic's size, df1 and df2 to the F that has the same p. Numbers or arrays.
    as_f: Callable[[Any, Any, Any], Any]
    id_code: int  # goes into the ids, so it never changes; the bits 2 and 4 are the comparator's


T = Kind(
    name="t",
    symbol="t",
    with_article="a t",
    example="t(28) = 2.50",
    letters=("t", "T"),
    df_columns=("df2",),
    signed=True,
    as_f=lambda t, df1, df2: t * t,
    id_code=0,
)
F = Kind(
    name="F",
    symbol="F",
    with_article="an F",
    example="F(2, 15) = 7.16",
    letters=("F",),
    df_columns=("df1", "df2"),
    signed=False,
    as_f=lambda f, df1, df2: f,
    id_code=1,
)

KINDS = {kind.name: kind for kind in (T, F)}
