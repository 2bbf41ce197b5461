"""Why a result deserves a second look, and what to keep in mind about how it was read."""

import math
from dataclasses import dataclass

from bayescheck.output.report import wording
from bayescheck.output.report.numerals import BLANK, format_plain, listed, named_factor
from bayescheck.output.report.wording import Row, flags, number, text
from bayescheck.summary.measures import INCONSISTENT, SENSITIVE, UNSUPPORTED, WEAK, Measure

_LOG10_MODERATE = math.log10(3)


# By flag. These are about our reading of the text, so they stand wherever the result is cited.
READING_DOUBTS = {
    "repaired": "A symbol was inferred from damaged text. Check it against the page.",
    "odd_df": "The degrees of freedom look misprinted and were read as probably meant. Check them against the page.",
}
_OTHER_CAVEATS = {
    "bound": "The statistic is printed as a bound, so the figures are limits, not exact values.",
    "approximate_design": "The formulas are only approximate for a mixed-effects model.",
    "from_table": "Read from a table, with the degrees of freedom taken from its header, a column or its note.",
    "p_zero": "The p-value is printed as zero, which it can be only by rounding.",
}


@dataclass(frozen=True, slots=True)
class Concern:
    """`brief` goes beside the result in a list; `detail` stands under the result itself."""

    measure: Measure
    brief: str
    detail: str


def concerns(row: Row) -> tuple[Concern, ...]:
    found, row_flags = [], flags(row)
    if text(row, "p_check") in ("inconsistent", "decision_error"):
        found.append(_inconsistent(row))
    if "significant_but_weak" in row_flags:
        found.append(_weak(row))
    if "null_unsupported" in row_flags:
        found.append(_unsupported(row))
    if "sensitive" in row_flags:
        found.append(_sensitive(row))
    return tuple(found)


def reading_doubts(row: Row) -> tuple[str, ...]:
    row_flags = flags(row)
    return tuple(doubt for flag, doubt in READING_DOUBTS.items() if flag in row_flags)


def caveats(row: Row) -> tuple[str, ...]:
    row_flags = flags(row)
    found = [caveat for flag, caveat in _OTHER_CAVEATS.items() if flag in row_flags]
    if text(row, "p_check") == "one_tailed":
        found.append("The printed p fits a one-tailed test, as the text announces. The Bayes factors are two-sided.")
    return tuple(found)


def factor_range(row: Row) -> str:
    """From pbf10_low to pbf10_high, weakest first: "BF10 2.41 to 3.62", or "BF01 1.20 to BF10 3.10"."""
    low, high = number(row, "log10_pbf10_low"), number(row, "log10_pbf10_high")
    if math.isnan(low) or math.isnan(high):
        return BLANK
    if math.isinf(high):
        return f"{named_factor(low)} or more in favour of an effect"
    if low < 0 <= high:
        return f"{named_factor(low)} to {named_factor(high)}"
    weakest, strongest = sorted((low, high), key=abs)
    return f"{named_factor(weakest)} to {wording.format_factor(abs(strongest))}"


def _level(row: Row) -> str:
    level = number(row, "significance_level")
    return format_plain(0.05 if math.isnan(level) else level).removeprefix("0")


def _brief(row: Row, *, significant: bool) -> str:
    """The factor, and the recomputed p if the printed one does not show why the result is in its list."""
    factor, comparator = wording.factor_of(row, number(row, "log10_pbf10")), text(row, "p_comparator")
    p, level = number(row, "p_reported"), number(row, "significance_level")
    if significant:
        evident = (comparator != ">" and p < level) or (comparator == "<" and p == level)
    else:
        evident = comparator == "ns" or p > level or (comparator == ">" and p == level)
    if evident or not wording.printed_p(row):
        return factor
    which = "two-sided" if text(row, "p_check") == "one_tailed" else "recomputed"
    return f"{which} {wording.computed_p(row)}; {factor}"


def _inconsistent(row: Row) -> Concern:
    expected, printed = wording.computed_p(row), wording.printed_p(row)
    printed = "“not significant”" if printed == "ns" else printed
    detail = f"{wording.statistic(row)} gives {expected}, but {printed} is printed. Rounding does not explain this."
    brief = f"expected {expected}"
    if text(row, "p_check") == "decision_error":
        detail += f" The two fall on different sides of {_level(row)}."
        brief += ", which changes significance"
    else:
        detail += f" It makes no difference at the {_level(row)} level."
    if "p_adjusted" in flags(row):
        detail += " The printed p is marked as adjusted, so a difference is to be expected."
        brief += "; marked as adjusted"
    elif row.get("fits_one_tailed"):
        detail += " The printed p would fit a one-tailed test, but no mention of one was found."
        brief += "; fits if one-tailed"
    elif text(row, "p_comparator") == "ns" or number(row, "p_reported") > number(row, "p_computed"):
        detail += f" A correction for {_corrections(row)} could explain the larger p."
    return Concern(INCONSISTENT, brief, detail)


def _corrections(row: Row) -> str:
    """Those that would raise p. One for sphericity needs a repeated factor of three or more levels."""
    df1 = number(row, "df1")
    repeated = text(row, "design") == "within" and df1 > 1 and df1.is_integer()
    return "sphericity or for multiple tests" if repeated else "multiple tests"


def _weak(row: Row) -> Concern:
    if wording.size_relation(row) != "=":
        finding = "the printed bound does not establish moderate evidence for an effect"
    elif number(row, "log10_pbf10") < 0:
        clearly = number(row, "log10_pbf10") <= -_LOG10_MODERATE
        finding = f"the Bayes factor {'favours' if clearly else 'leans towards'} no effect"
    else:
        finding = "the evidence for an effect is less than moderate"
    detail = f"The recomputed p is below {_level(row)}, but {finding}."
    if number(row, "log10_pbf10") <= -_LOG10_MODERATE and wording.size_relation(row) == "=":
        many_df = number(row, "df1") > 2
        detail += " The prior expects a far larger effect than this"
        detail += ", and weighs that more heavily the more numerator degrees of freedom a test has." if many_df else "."
    if number(row, "log10_jzs_bf10") >= _LOG10_MODERATE:
        detail += " The JZS factor, with another prior, does reach 3 for an effect."
    return Concern(WEAK, _brief(row, significant=True), detail)


def _unsupported(row: Row) -> Concern:
    subject = "the data do not" if wording.size_relation(row) == "=" else "the printed bound does not"
    detail = f"The recomputed p is above {_level(row)}, but {subject} show that there is no effect."
    if number(row, "log10_jzs_bf10") <= -_LOG10_MODERATE:
        detail += " The JZS factor, with another prior, does reach 3 for no effect."
    return Concern(UNSUPPORTED, _brief(row, significant=False), detail)


def _sensitive(row: Row) -> Concern:
    causes = ["the prior", "rounding" if wording.size_relation(row) == "=" else "the exact value of the statistic"]
    if not design_is_sure(row):
        causes.append("the design")
    span = factor_range(row)
    return Concern(SENSITIVE, span, f"Allowing for {listed(causes)}, the factor runs from {span}.")


def design_is_sure(row: Row) -> bool:
    given = text(row, "design_source") in ("override", "table") or text(row, "design_confidence") == "high"
    return given and text(row, "design") not in ("unknown", "")
