"""Shares of results, overall and by year, journal, folder or any column. Their intervals resample whole articles."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from bayescheck.summary.indicators import MAIN_MEASURES, SIDES, Measure
from bayescheck.summary.ledger import Ledger
from bayescheck.summary.sources import folder_of, shared_folder

RESAMPLES = 2000
FEWEST_ARTICLES = 10  # with fewer, a bootstrap interval is far too narrow
_SEED = 1961
_MAX_GROUPS = 30
_MAX_CHOSEN_GROUPS = 100
_FEW_GROUPS = 10
_FEWEST_IN_OWN_GROUP = 3
_NOT_KNOWN = "Not known"


@dataclass(frozen=True, slots=True)
class Share:
    """`low` and `high` bound a 95% interval, and are NaN where there is none."""

    measure: Measure
    count: int
    total: int
    articles: int
    low: float
    high: float

    @property
    def value(self) -> float:
        return self.count / self.total if self.total else math.nan

    @property
    def has_interval(self) -> bool:
        return not math.isnan(self.low)


@dataclass(frozen=True, slots=True)
class Group:
    name: str
    articles: int
    shares: tuple[Share, ...]  # of MAIN_MEASURES
    sides: tuple[Share, ...]  # of SIDES, where the user chose the column

    @property
    def counts(self) -> Mapping[str, int]:
        return {share.measure.mark: share.count for share in self.sides}


@dataclass(frozen=True, slots=True)
class Breakdown:
    by: str
    groups: tuple[Group, ...]
    chosen: bool = False  # by the user


def share_of(articles: pd.DataFrame, measure: Measure) -> Share:
    """One share over a ledger's articles."""
    parts, wholes = articles[measure.mark].to_numpy(), articles[measure.whole].to_numpy()
    parts, wholes = parts[wholes > 0], wholes[wholes > 0]
    return Share(measure, int(parts.sum()), int(wholes.sum()), len(wholes), *_interval(parts, wholes))


def _interval(parts: NDArray[np.intp], wholes: NDArray[np.intp]) -> tuple[float, float]:
    """A percentile bootstrap of sum(parts) / sum(wholes) over articles.

    Articles with the same two counts are interchangeable, so a resample is one multinomial draw over the distinct
    pairs. That makes the cost, and the answer, independent of the number and the order of the rows.
    """
    if len(wholes) < FEWEST_ARTICLES:
        return math.nan, math.nan
    base = int(wholes.max()) + 1
    pairs, repeats = np.unique(parts.astype(np.int64) * base + wholes, return_counts=True)
    draws = np.random.default_rng(_SEED).multinomial(len(wholes), repeats / len(wholes), size=RESAMPLES)
    low, high = np.quantile((draws @ (pairs // base)) / (draws @ (pairs % base)), (0.025, 0.975))
    # With no case at all every resample agrees, which is no certainty.
    return (float(low), float(high)) if low < high else (math.nan, math.nan)


def breakdowns(ledger: Ledger) -> tuple[Breakdown, ...]:
    """By the user's column; then by year, journal and folder, each only where it parts the articles into groups."""
    articles = with_results(ledger.articles)
    labels = {
        "year": _periods(articles["year"]),
        "journal": _pooled(_one_spelling(articles["journal"]), "journals"),
        "folder": _pooled(_folders(articles["source"]), "folders"),
    }
    found = [
        Breakdown(by, _groups(articles, names, ()))
        for by, names in labels.items()
        if by != ledger.by and names[names != ""].nunique() > 1
    ]
    if ledger.by:
        rows = with_results(ledger.groups)
        names = _one_spelling(rows["group"]) if ledger.by == "journal" else rows["group"]
        if names.nunique() > _MAX_CHOSEN_GROUPS:
            names = _pooled(names, "values")
        merged = rows.drop(columns="group").groupby(["article", names]).sum().reset_index()
        found.insert(0, Breakdown(ledger.by, _groups(merged, merged["group"], SIDES), chosen=True))
    return tuple(found)


def with_results(articles: pd.DataFrame) -> pd.DataFrame:
    return articles[articles["tested"] > 0]


def _groups(articles: pd.DataFrame, names: pd.Series, sides: tuple[Measure, ...]) -> tuple[Group, ...]:
    def group(name: str, members: pd.DataFrame) -> Group:
        main, others = (tuple(share_of(members, measure) for measure in some) for some in (MAIN_MEASURES, sides))
        return Group(name or _NOT_KNOWN, len(members), main, others)

    def place(group: Group) -> tuple[bool, bool, str]:
        padded = re.sub(r"(?<![\d.])\d+", lambda digits: digits[0].zfill(12), group.name)  # Study 2 before Study 10
        return group.name == _NOT_KNOWN, group.name.endswith(", pooled"), padded.casefold()

    return tuple(sorted((group(str(name), members) for name, members in articles.groupby(names.to_numpy())), key=place))


def _periods(years: pd.Series) -> pd.Series:
    """Single years, or spans of five where many years have only a few articles each."""
    sizes = years.value_counts()
    span = 5 if len(sizes) > _FEW_GROUPS and sizes.median() < FEWEST_ARTICLES / 2 else 1
    names = {}
    for year in sizes.index:
        start = year // span * span
        first, last = max(start, sizes.index.min()), min(start + span - 1, sizes.index.max())
        names[year] = f"{first:.0f}" if first == last else f"{first:.0f}–{last:.0f}"
    return years.map(names).astype("str").fillna("")


def _one_spelling(journals: pd.Series) -> pd.Series:
    """Each name in the commonest of its spellings that differ only in case, punctuation or "&"."""
    counts = journals.value_counts()
    chosen: dict[str, str] = {}
    spelling = {}
    for name in sorted(counts.index, key=lambda name: (-counts[name], name.isupper(), name)):
        key = "".join(filter(str.isalnum, name.casefold().replace("&", "and")))
        spelling[name] = chosen.setdefault(key, name.strip() if key else "")
    return journals.map(spelling).astype("str")


def _folders(sources: pd.Series) -> pd.Series:
    """Each file's folder, without the leading folders that all files share."""
    sources = sources.str.replace("\\", "/")
    shared = shared_folder(sources)
    folders = [folder_of(source).removeprefix(shared).strip("/") for source in sources]
    return pd.Series([folder or "(top folder)" for folder in folders], index=sources.index, dtype="str")


def _pooled(names: pd.Series, plural: str) -> pd.Series:
    """Where there are many groups, the small ones become one."""
    sizes = names[names != ""].value_counts().sort_index().sort_values(ascending=False, kind="stable")
    if len(sizes) <= _FEW_GROUPS:
        return names
    kept = sizes[sizes >= _FEWEST_IN_OWN_GROUP].index[:_MAX_GROUPS]
    if len(sizes) - len(kept) < 2:
        return names
    return names.where(names.isin([*kept, ""]), f"{len(sizes) - len(kept):,} other {plural}, pooled")
