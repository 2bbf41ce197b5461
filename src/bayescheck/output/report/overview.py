"""What a report says of a whole audit: its totals, its settings, and the files that were left out."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

from bayescheck.model.not_scored import OMISSIONS, OTHER_TEST, UNCLEAR, coverage_in_words
from bayescheck.model.options import DEFAULT_SETTINGS
from bayescheck.output.report.numerals import counted, format_plain, listed
from bayescheck.summary.indicators import SIDES
from bayescheck.summary.ledger import Ledger
from bayescheck.summary.shares import with_results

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


def coverage(counts: Mapping[str, int], omissions: Mapping[str, int]) -> str:
    """How many of the reported tests were checked, and what the others are."""
    left = Counter(omissions) + Counter({OTHER_TEST.name: counts["passed"], UNCLEAR.name: counts["invalid"]})
    reported, derived = counts["tested"] - counts["derived"], counts["derived"]
    sentences = [coverage_in_words(reported, left)]
    if not any(OMISSIONS[name].is_test for name in left if name in OMISSIONS):  # or else it gives the count itself
        if reported:
            sentences.insert(0, f"{counted(reported, 'reported test was', 'reported tests were')} checked.")
        elif not derived:
            sentences.insert(0, "No t, F, r, z or χ² result that can be checked was found.")
    if derived:
        sentences.append(
            f"{counted(derived, 'test was', 'tests were')} derived from the table’s means or effect sizes."
        )
    return " ".join(filter(None, sentences))


def p_summary(counts: Mapping[str, int]) -> str:
    """The p check in a sentence."""
    checked, unfit, adjusted = counts["checked"], counts["inconsistent"], counts["adjusted"]
    if not checked:
        return ""
    allowing = f", allowing for the adjustment declared for {adjusted:,}" if adjusted else ""
    if checked == 1:
        return f"The one p-value that was checked {'does not fit' if unfit else 'fits'} its statistic{allowing}."
    fitting = f"{checked - unfit:,} of the" if unfit else "All" if checked > 2 else "The"
    verb = "fits its statistic" if checked - unfit == 1 else "fit their statistics"
    return f"{fitting} {checked:,} checked p-values {verb}{allowing}."


def evidence_summary(counts: Mapping[str, int]) -> str:
    """The findings by their side, and the rest that were checked."""
    sides = [f"{counts[side.mark]:,} {side.in_count}" for side in SIDES if counts[side.mark]]
    return f"Of {counted(counts['finding'], 'finding')} with a Pearson Bayes factor: {listed(sides)}." if sides else ""


def settings_of(ledger: Ledger) -> Settings | None:
    """None if there is no result, since the settings are stored with the results."""
    if ledger.results.empty:
        return None
    alphas, priors, levels = (ledger.settings[name] for name in ("pbf_alpha", "prior_h0", "significance_level"))
    return Settings(
        pbf_alpha=_values([format_plain(alpha + 0.0) for alpha in alphas]),
        prior_h0=_values([f"{100 * prior:g}%" for prior in priors]),
        significance_level=_values([format_plain(level).removeprefix("0") for level in levels]),
        mixed=max(len(alphas), len(priors), len(levels)) > 1,
        usual=all(ledger.settings[name] == [default] for name, default in DEFAULT_SETTINGS.items()),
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


def missing_years(ledger: Ledger) -> str:
    """What a trend by year lacks: articles without a year, and years without an article."""
    years = with_results(ledger.articles)["year"]
    unknown, known = int(years.isna().sum()), set(years.dropna().astype(int))
    sentences = []
    if unknown:
        share = "none" if not known else f"{len(years) - unknown:,}"
        sentences.append(f"The year is known for {share} of {counted(len(years), 'article')} with results")
        sentences[0] += "; the others are left out of the trend." if len(known) > 1 else ", so there is no trend."
    if known and (gaps := [str(year) for year in range(min(known), max(known)) if year not in known]):
        named = listed(gaps, "or") if len(gaps) <= _MAX_VALUES_NAMED else f"{len(gaps):,} of the years between"
        sentences.append(f"There is no article from {named}.")
    return " ".join(sentences)


def _values(values: list[str]) -> str:
    return listed(values, "or") if len(values) <= _MAX_VALUES_NAMED else f"{values[0]} to {values[-1]}"
