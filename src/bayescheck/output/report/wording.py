"""One scored result in plain words. A row is anything with our column names and `.get`: a dict or a Series.

All text here is plain. "BF10", "H0" and "10^450" get their sub- and superscripts where a page is typeset.
"""

import math
from typing import Any, Protocol

from bayescheck.model.bounds import size_bounds
from bayescheck.model.kinds import CHI2, KINDS
from bayescheck.output.report.numerals import (
    format_factor,
    format_p,
    format_plain,
    format_probability,
    named_factor,
    without_leading_zero,
)
from bayescheck.summary.indicators import CONFLICT

DESIGN_NAMES = {
    "between": "Between subjects",
    "within": "Within subjects",
    "one_sample": "One sample",
    "regression": "Regression",
    "multilevel": "Multilevel model",
    "unknown": "Not known",
}
_OTHER_CHI_SQUARES = {"G": "G²", "Q": "Q", "H": "H"}
_LIMITS = {"≤": "at most ", "≥": "at least ", "=": ""}
_REVERSED = {"≤": "≥", "≥": "≤", "=": "="}


class Row(Protocol):
    def get(self, key: str, /) -> Any: ...


def number(row: Row, name: str) -> float:
    """A numeric cell, NaN where it is blank or absent."""
    try:
        return float(row.get(name))
    except (TypeError, ValueError):
        return math.nan


def text(row: Row, name: str) -> str:
    """A text cell, empty where it is blank or absent."""
    cell = row.get(name)
    return cell if isinstance(cell, str) else ""


def flags(row: Row) -> set[str]:
    return {flag.strip() for flag in text(row, "flags").split(";")}


def size_relation(row: Row) -> str:
    """How the true size of the statistic, and so every BF10, relates to the scored one: =, ≤ or ≥."""
    comparator = text(row, "comparator")
    at_most, at_least = size_bounds(comparator == "<", comparator == ">", number(row, "value") < 0)
    return "≤" if at_most else "≥" if at_least else "="


def factor_relation(row: Row, log10_bf10: float) -> str:
    """The same for the factor that is above 1: a ceiling on BF10 is a floor under BF01."""
    relation = size_relation(row)
    return relation if log10_bf10 >= 0 else _REVERSED[relation]


def factor_of(row: Row, log10_bf10: float) -> str:
    """One of the row's Bayes factors, named and bounded: "BF01 ≥ 3.41"."""
    return named_factor(log10_bf10, factor_relation(row, log10_bf10))


def computed_p(row: Row) -> str:
    """The p that the statistic gives: "p = .036", or "p ≥ .329" for F < 1."""
    printed_places = number(row, "p_decimals")
    places = int(printed_places) if 3 < printed_places <= 6 else 3  # enough to compare it with the printed p
    edges = [number(row, "significance_level")]
    if text(row, "p_check") in ("inconsistent", "decision_error"):
        edges.append(number(row, "p_reported"))  # or "p < .01" would seem to agree with ".010"
    shown = format_p(number(row, "log10_p"), edges, places)
    return f"p {_REVERSED[size_relation(row)]} {shown}"


def posterior(row: Row) -> str:
    """The probability of an effect given the result: "88%", or "at most 23%"."""
    shown = format_probability(number(row, "posterior_h1"))
    limit = _LIMITS[size_relation(row)]
    if limit and shown[0] in "<>":  # "at most >99%" says nothing
        return shown if (shown[0] == "<") == (limit == "at most ") else "not determined"
    return limit + shown


def statistic(row: Row) -> str:
    """The statistic as it was read, in APA style: "F(2, 15) = 7.16". Empty for a row that has none."""
    kind, value = KINDS.get(text(row, "test")), number(row, "value")
    if kind is None or math.isnan(value):
        return ""
    symbol, figures = kind.symbol, [format_plain(number(row, name)) for name in kind.df_columns]
    if kind is CHI2:
        symbol = _OTHER_CHI_SQUARES.get(text(row, "raw")[:1], symbol)
        figures += [f"N = {format_plain(number(row, 'n'))}"] if number(row, "n") > 0 else []
    shown = format_plain(value, number(row, "value_decimals"))
    shown = without_leading_zero(shown) if kind.correlation else shown
    df = f"({', '.join(figures)})" if figures else ""
    return f"{symbol}{df} {text(row, 'comparator') or '='} {shown}"


def result_with_p(row: Row) -> str:
    return ", ".join(filter(None, (statistic(row), printed_p(row))))


def printed_p(row: Row) -> str:
    """The p as it was read: "p < .05", "ns", or empty."""
    comparator, p = text(row, "p_comparator"), number(row, "p_reported")
    if comparator == "ns":
        return "ns"
    if math.isnan(p):
        return ""
    shown = format_plain(p, math.nan if 0 < p < 1e-6 else number(row, "p_decimals"))
    return f"p {comparator or '='} {without_leading_zero(shown)}"


def is_conflict(row: Row) -> bool:
    return "prior_conflict" in flags(row)


def verdict(row: Row) -> str:
    """The `evidence` column without symbols: "at least moderate evidence for no effect"."""
    if is_conflict(row):
        return CONFLICT.in_count
    strength, _, side = text(row, "evidence").rpartition(" for ")
    return f"{strength} evidence for {'an effect' if side == 'H1' else 'no effect'}" if strength else ""


def factors(row: Row) -> str:
    """The Pearson factor, with what stands beside it. Empty if there is none."""
    log10_pbf = number(row, "log10_pbf10")
    return "" if math.isnan(log10_pbf) else ", ".join((f"Pearson {factor_of(row, log10_pbf)}", *beside_pearson(row)))


def beside_pearson(row: Row) -> list[str]:
    """The JZS factor; and where the priors conflict also partial η², which says how small the effect is."""
    if is_conflict(row):
        return [jzs(row) or "no JZS for this design", eta_squared(row)]
    return [jzs(row)] if jzs(row) else []


def jzs(row: Row) -> str:
    log10_jzs = number(row, "log10_jzs_bf10")
    return "" if math.isnan(log10_jzs) else f"JZS {factor_of(row, log10_jzs)}"


def eta_squared(row: Row) -> str:
    """From the column `eta2_partial`, which `with_report_columns` fills."""
    size = number(row, "eta2_partial")
    places = 2 if size >= 0.01 or not size > 0 else 1 - math.floor(math.log10(size))
    return f"partial η² {size_relation(row)} {without_leading_zero(format_plain(size, places))}"


def plain_sentence(row: Row) -> str:
    """What the Pearson Bayes factor says of one result, or why there is none."""
    log10_pbf = number(row, "log10_pbf10")
    if math.isnan(log10_pbf):
        return _why_no_factor(row)
    if is_conflict(row):
        bound = size_relation(row) == "≥"
        return (
            f"At its printed bound, {CONFLICT.meaning[0].lower()}{CONFLICT.meaning[1:]}" if bound else CONFLICT.meaning
        )
    relation = factor_relation(row, log10_pbf)
    sides = "with an effect as without one" if log10_pbf >= 0 else "without an effect as with one"
    odds = f"The data are {_LIMITS[relation]}{format_factor(abs(log10_pbf))} times as likely {sides}"
    if relation == "=" and "anecdotal" in verdict(row):
        return f"{odds}: anecdotal evidence, too little to decide."
    return f"{odds}: {verdict(row)}." if verdict(row) else f"{odds}."


def _why_no_factor(row: Row) -> str:
    kind = KINDS.get(text(row, "test"))
    if kind and not math.isnan(number(row, "log10_p")):
        if "pearson" in kind.factors:
            return "No Pearson Bayes factor: its prior is not defined for so few error degrees of freedom."
        return (
            f"No Pearson Bayes factor: it compares explained with error variance, "
            f"and {kind.with_article} has no error degrees of freedom."
        )
    if "other_test" in flags(row) and not kind:
        return "This kind of test is not checked."
    return f"No Bayes factor: {text(row, 'problem').rstrip('.') or 'the row has no statistic'}."
