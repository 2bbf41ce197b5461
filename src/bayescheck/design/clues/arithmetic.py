"""Clues from redoing a t test: the printed effect size or means often fit one design only.

The printed p is never used, so the design cannot hide an error in it.
"""

from collections.abc import Iterator
from math import sqrt

from bayescheck.design.clues import Clue
from bayescheck.design.setting import Setting
from bayescheck.model.kinds import KINDS
from bayescheck.text.patterns import SCRIPT, Pattern

_NUMBER = r"-?\d{0,6}\.?\d{1,6}"
_COHENS_D = Pattern(r"\bd[ ]?=[ ]?-?[ ]?(?P<d>\d?\.\d{1,4})")
# "M = 4.20, SD = 1.10"
_MEAN = Pattern(rf"""
    \bm [a-z]{{0,14}} {SCRIPT}? [ ]?=[ ]? (?P<mean>{_NUMBER}) [^=()]{{0,9}} [ (]
    (?P<spread>sd|sem?) [a-z]{{0,14}} {SCRIPT}? [ ]?=[ ]? (?P<size>{_NUMBER})
""")
_CLEAR_T = 1.0  # below it, rounding blurs the difference between the designs


def arithmetic_clues(setting: Setting) -> Iterator[Clue]:
    result = setting.result
    if not setting.is_contrast or result.comparator != "=" or setting.df2 <= 2:
        return
    t = sqrt(max(KINDS[result.test].as_f(min(abs(result.value), 1e12), 1, setting.df2), 0))
    if _CLEAR_T <= t < 1e6:
        yield from _effect_size_clues(setting, t, setting.df2)
        yield from _mean_clues(setting, t, setting.df2)


def _effect_size_clues(setting: Setting, t: float, df: float) -> Iterator[Clue]:
    if not (found := _COHENS_D.search(setting.words(setting.statistics))):
        return
    d = float(found["d"])
    rounding = 0.6 * 10.0 ** -len(found["d"].partition(".")[2])
    if abs(d - t / sqrt(df + 1)) <= rounding + 0.015 * d:
        yield Clue("d fits one sample", f"d = {found['d']} is t/√n, as for paired data or one sample")
    elif abs(d - 2 * t / sqrt(df + 1)) <= rounding + 0.03 * d:
        yield Clue("d fits two groups", f"d = {found['d']} is about 2t/√df, as for two groups")


def _mean_clues(setting: Setting, t: float, df: float) -> Iterator[Clue]:
    printed = list(_MEAN.finditer(setting.text.words(setting.lead.start, setting.statistics.end)))
    if len(printed) not in (1, 2) or any(float(found["size"]) <= 0 for found in printed):
        return
    n = df + 1 if len(printed) == 1 else df / 2 + 1
    means = [float(found["mean"]) for found in printed]
    errors = [float(found["size"]) / (sqrt(n) if found["spread"] == "sd" else 1) for found in printed]
    if len(printed) == 1:
        rounding = 0.5 * 10.0 ** -len(printed[0]["size"].partition(".")[2]) / float(printed[0]["size"])
        if abs(abs(means[0]) / errors[0] - t) < (0.06 + min(rounding, 0.2)) * t:
            yield Clue("mean fits zero", "the one printed mean, tested against zero, comes close to this statistic")
        return
    independent = abs(means[0] - means[1]) / sqrt(errors[0] ** 2 + errors[1] ** 2)
    if abs(independent - t) < 0.06 * t and printed[0]["spread"] == "sd":
        yield Clue(
            "means fit two groups", "the printed means and SDs come close to this statistic for two independent groups"
        )
    elif t > 1.35 * independent:
        yield Clue("means fit pairs", "the statistic is larger than the printed means allow for independent groups")
    else:
        yield Clue("two means")
