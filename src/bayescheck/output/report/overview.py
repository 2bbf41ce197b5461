"""What a report says of a whole audit: its totals, its settings, and the files that were left out."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from bayescheck.model.options import DEFAULT_SETTINGS
from bayescheck.output.report.numerals import counted, format_plain, listed
from bayescheck.summary.ledger import Ledger, setting

_MAX_VALUES_NAMED = 4
_MAX_FILES_NAMED = 500
_LEFT_OUT = {
    "failed": ("file that could not be read", "files that could not be read"),
    "skipped": ("skipped file", "skipped files"),
    "duplicate": ("duplicate file", "duplicate files"),
}


@dataclass(frozen=True, slots=True)
class Settings:
    """Each as text, which names several values where the rows differ."""

    pbf_alpha: str
    prior_h0: str
    significance_level: str
    mixed: bool
    usual: bool


@dataclass(frozen=True, slots=True)
class LeftOut:
    status: str
    title: str  # "2 duplicate files"
    count: int
    files: tuple[tuple[str, str], ...]  # source and reason, of the first few hundred


def totals(ledger: Ledger) -> Mapping[str, int]:
    return {mark: ledger.count(mark) for mark in ledger.marks}


def settings_of(ledger: Ledger) -> Settings | None:
    """None if there is no result, since the settings are stored with the results."""
    if ledger.results.empty:
        return None
    alphas, priors, levels = (
        np.unique(setting(ledger.results, name)).tolist() for name in ("pbf_alpha", "prior_h0", "significance_level")
    )
    return Settings(
        pbf_alpha=_values([format_plain(alpha + 0.0) for alpha in alphas]),
        prior_h0=_values([f"{100 * prior:g}%" for prior in priors]),
        significance_level=_values([format_plain(level).removeprefix("0") for level in levels]),
        mixed=max(len(alphas), len(priors), len(levels)) > 1,
        usual=all((setting(ledger.results, name) == default).all() for name, default in DEFAULT_SETTINGS.items()),
    )


def left_out(ledger: Ledger) -> tuple[LeftOut, ...]:
    groups = []
    for status, nouns in _LEFT_OUT.items():
        files = ledger.left_out[ledger.left_out["status"] == status]
        named = files.head(_MAX_FILES_NAMED)
        if len(files):
            pairs = tuple(
                (source.removeprefix(ledger.folder), reason.replace(f" {ledger.folder}", " ").rstrip("."))
                for source, reason in zip(named["source"], named["reason"], strict=True)
            )
            groups.append(LeftOut(status, counted(len(files), *nouns), len(files), pairs))
    return tuple(groups)


def years_covered(ledger: Ledger) -> str:
    """Empty unless the year of nearly every article is known."""
    years = ledger.articles["year"].dropna()
    if years.empty or len(years) < 0.9 * len(ledger.articles):
        return ""
    return f"{years.min():.0f}" if years.min() == years.max() else f"{years.min():.0f} to {years.max():.0f}"


def _values(values: list[str]) -> str:
    return listed(values, "or") if len(values) <= _MAX_VALUES_NAMED else f"{values[0]} to {values[-1]}"
