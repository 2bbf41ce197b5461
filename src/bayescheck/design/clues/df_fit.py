"""Clues from the degrees of freedom, alone and beside the stated sample sizes."""

from collections.abc import Iterator
from math import log

from bayescheck.design.clues import Clue
from bayescheck.design.samples import SampleSizes
from bayescheck.design.setting import Setting

_MAX_CELLS = 12
_FAR_ABOVE = 3  # times the largest sample
_TYPICAL_DF = 55  # repeated measures are commoner below it, groups above
_FROM_ELSEWHERE = 0.6  # the strength of a size that another study of the paper states


def df_clues(setting: Setting) -> Iterator[Clue]:
    return (clue._replace(from_df=True) for clue in _clues(setting, setting.df1, setting.df2))


def _clues(setting: Setting, df1: float, df2: float) -> Iterator[Clue]:
    if not df1 or not df2:
        return
    if df1 % 1:
        yield Clue("fractional df1", f"fractional df ({df1:g}, {df2:g}) mean a sphericity correction")
    elif df2 % 1 and setting.is_t:
        yield Clue("fractional df of t", f"fractional df ({df2:g}) mean Welch's test or a mixed model")
    elif df2 % 1:
        yield Clue("fractional error df of F", f"only the error df ({df2:g}) are fractional")
    else:
        yield from _size_clues(setting, int(df1), int(df2))
        yield from _shape_clues(int(df1), int(df2))


def _shape_clues(df1: int, df2: int) -> Iterator[Clue]:
    if df2 % df1:
        yield Clue("df do not divide", f"repeated measures would make df {df2} a multiple of {df1}, which it is not")
        return
    size = log(df2 / df1 / _TYPICAL_DF)
    yield Clue("many df" if size > 0 else "few df", strength=min(abs(size), 1.5))


def _size_clues(setting: Setting, df1: int, df2: int) -> Iterator[Clue]:
    own, whole = setting.paper.sizes_at(setting.result.start), setting.paper.whole.sizes
    fits = _contrast_fits if df1 == 1 else _omnibus_fits
    clues = list(fits(own, df1, df2)) or [
        Clue(clue.name, f"{clue.reason} elsewhere in the paper", _FROM_ELSEWHERE) for clue in fits(whole, df1, df2)
    ]
    yield from clues
    # A count that was missed in this study must not make its df look large, so go by the largest of any study.
    if not clues and whole.largest >= 8 and df2 > _FAR_ABOVE * df1 * whole.largest:
        yield Clue("df far above N", f"df {df2} are far above the largest sample found, {whole.largest}")


def _contrast_fits(sizes: SampleSizes, _: int, df: int) -> Iterator[Clue]:
    if size := sizes.totals.get(df + 1):
        yield Clue("df is N - 1", f"df {df} is one less than {size}")
    elif size := sizes.lesser.get(df + 1):
        yield Clue("df is a group's n - 1", f"df {df} is one less than {size}")
    if size := sizes.groups.get((2, df + 2)):
        yield Clue("df fit the groups' sizes", f"df {df} fit {size}")
    elif size := sizes.totals.get(df + 2):
        yield Clue("df is N - 2", f"df {df} is two less than {size}")


def _omnibus_fits(sizes: SampleSizes, df1: int, df2: int) -> Iterator[Clue]:
    for groups in (1, 2, 3, 4) if df2 % df1 == 0 else ():
        n = df2 // df1 + groups
        if size := sizes.totals.get(n) or (sizes.groups.get((groups, n)) if groups > 1 else sizes.lesser.get(n)):
            yield Clue(
                "df is df1 × (N - groups)", f"df {df2} = {df1} × ({n} − {groups}) fit repeated measures on {size}"
            )
            break
    for cells in range(df1 + 1, max(_MAX_CELLS, df1 + 1) + 1, df1 + 1):
        n = df2 + cells
        of_each = sizes.lesser.get(n // cells) if n % cells == 0 else None
        if size := sizes.groups.get((cells, n)) or sizes.totals.get(n) or of_each:
            yield Clue("df is N - groups", f"df {df2} fit {cells} separate groups, given {size}")
            break
