"""Clues that another clue makes moot. Adding up weights cannot express that."""

from collections.abc import Iterator

from bayescheck.design.analyses import WITH_REPEATS
from bayescheck.design.clues import Clue
from bayescheck.design.setting import Setting

_TESTS = ("within test", "between test", "one-sample test", "regression", "multilevel model")
_NAMED_HERE = {"correlation", *(f"{test} in the sentence" for test in _TESTS)}
_SIGNS_OF_A_MODEL = {"coefficient", "model fit", "correlation", "t of a model's term"}


def without_moot(setting: Setting, clues: list[Clue], *, in_mixed_anova: bool, is_interaction: bool) -> list[Clue]:
    names = {clue.name for clue in clues}
    moot = {*_moot_anywhere(names), *(_moot_for_t(names) if setting.is_t else _moot_for_f(setting, names))}
    if in_mixed_anova:
        # Between and within effects can have the same df.
        moot |= {"many df", "few df", "df is N - 2", "df fit the groups' sizes"}
    if in_mixed_anova and is_interaction:
        # It is about groups without having their error term.
        moot |= {"groups compared", "kinds of people", "people in a condition", "named after groups"}
        moot |= {"df is N - groups", "df do not divide", "error df shared with a contrast"}
    return [clue for clue in clues if clue.name not in moot]


def _moot_anywhere(names: set[str]) -> Iterator[str]:
    if names & _NAMED_HERE:
        # A test that the sentence names is not outvoted by what is usual, or by other results.
        yield from ("no multilevel model", "no repetition in the paper", "many df", "few df")
        yield from (name for name in names if name.startswith("same df"))
    if "within test in the sentence" in names:
        yield "constant"  # "both above chance, but unequal"
    if "ANOVA without repetition" in names:
        yield "usually within"  # "time" sorts the animals that were sampled at each time
    if "study has only groups" in names or "units are not participants" in names:
        yield "few df"  # small groups have few df too


def _moot_for_t(names: set[str]) -> Iterator[str]:
    if "df fit the groups' sizes" in names and "df is N - 1" not in names:
        yield from ("within test named last", "within test declared", "study has only repeats")
    if "two things compared" in names:
        yield "one-sample test declared"
        if names.isdisjoint(_SIGNS_OF_A_MODEL):
            yield from ("regression in the paragraph", "regression declared")


def _moot_for_f(setting: Setting, names: set[str]) -> Iterator[str]:
    if "units are not participants" in names and not setting.paper.whole.first_of(WITH_REPEATS):
        yield from ("df is N - 1", "df is a group's n - 1")  # some fields print an ANOVA's total df
