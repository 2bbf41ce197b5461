"""Why a result deserves a second look, and what to keep in mind about how it was read."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from bayescheck.model.kinds import KINDS
from bayescheck.output.report import wording
from bayescheck.output.report.numerals import BLANK, format_factor, format_plain, listed, named_factor
from bayescheck.output.report.wording import Row, flags, number, text
from bayescheck.scoring.significance import BY_PRINTED_P
from bayescheck.summary import indicators
from bayescheck.summary.indicators import Measure
from bayescheck.summary.result_marks import DOUBT_FLAGS

_LOG10_MODERATE = math.log10(3)

_READING_DOUBTS = {
    "repaired": "A symbol was inferred from damaged text.",
    "odd_df": "The degrees of freedom look misprinted and were read as probably meant.",
    "from_scan": "It was read from a scan, where a digit can be misread.",
    "readings_differ": "Two readings of the scan differ here.",
}
_OTHER_CAVEATS = {
    "bound": "The statistic is printed as a bound, so the figures are limits, not exact values.",
    "approximate_design": "The formulas are only approximate for a mixed-effects model.",
    "from_table": "Read from a table, with the degrees of freedom taken from its header, a column or its note.",
    "p_zero": "The p-value is printed as zero, which it can be only by rounding.",
    "derived": "The test is not printed: it was derived from the means, sizes or effect size in its row.",
    "equal_groups": "The effect size assumes equal groups.",
    "sign_unknown": "An F has no sign, so the effect size is given as positive.",
}


@dataclass(frozen=True, slots=True)
class Concern:
    """`brief` goes beside the result in a list; `detail` stands under the result itself."""

    measure: Measure
    brief: str
    detail: str


def concerns(row: Row) -> tuple[Concern, ...]:
    """For a row of `with_report_columns`, which says what lists it is in."""
    return tuple(
        Concern(measure, *_WORDINGS[measure](row)) for measure in indicators.LISTS if row.get(f"in_{measure.mark}")
    )


def p_explained(row: Row) -> str:
    """Why a p that differs from the recomputed one is no error."""
    note, verdict = text(row, "p_note").rstrip("."), text(row, "p_check")
    if verdict == "adjusted":
        return f"The printed p differs from the unadjusted one, as is to be expected: {note or 'it is adjusted'}."
    if verdict == "one_tailed":
        return "The printed p fits a one-tailed test, which is declared. The Bayes factors are two-sided."
    return ""


def reading_doubts(row: Row) -> tuple[str, ...]:
    row_flags = flags(row)
    return tuple(_READING_DOUBTS[flag] for flag in DOUBT_FLAGS if flag in row_flags)


def caveats(row: Row) -> tuple[str, ...]:
    row_flags = flags(row)
    found = [caveat for flag, caveat in _OTHER_CAVEATS.items() if flag in row_flags]
    if "sensitive" in row_flags and not row.get("in_turns") and not wording.is_conflict(row):
        found.append(_range_sentence(row))
    return tuple(found)


def jzs_supports(row: Row) -> bool:
    return number(row, "log10_jzs_bf10") * (1 if row.get("significant") else -1) >= _LOG10_MODERATE


def design_doubt(row: Row) -> str:
    if text(row, "design") not in wording.DESIGN_NAMES or text(row, "design") == "unknown":
        return "scored as between subjects"
    is_sure = text(row, "design_source") in ("override", "table") or text(row, "design_confidence") == "high"
    return "" if is_sure else "uncertain"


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
    return f"{named_factor(weakest)} to {format_factor(abs(strongest))}"


def _level(row: Row) -> str:
    level = number(row, "significance_level")
    return format_plain(0.05 if math.isnan(level) else level).removeprefix("0")


def _with_p(row: Row) -> str:
    """The factors, and the recomputed p where none is printed."""
    if wording.printed_p(row):
        return wording.factors(row)
    return f"recomputed {wording.computed_p(row)}; {wording.factors(row)}"


def _mismatch(row: Row) -> tuple[str, str]:
    expected, printed, note = wording.computed_p(row), wording.printed_p(row), text(row, "p_note").rstrip(".")
    printed = "“not significant”" if printed == "ns" else printed
    brief = f"the statistic gives {expected}"
    detail = f"{wording.statistic(row)} gives {expected}, but {printed} is printed."
    if row.get("in_last_digit"):
        return brief, f"{detail} That is off by less than one unit of its last digit."
    if row.get("in_decision_error"):
        detail += f" The two fall on different sides of {_level(row)}."
    else:
        detail += " Rounding does not explain this."
    if note:
        note = _NOTE_SUBJECTS.get(note.partition(" ")[0], "") + note
        brief, detail = f"{brief}; {note}", f"{detail} {note[0].upper()}{note[1:]}."
    if not math.isnan(number(row, "log10_pbf10")):
        detail += " The Bayes factors are those of the statistic as printed."
    return brief, detail


def _significance(row: Row, side: str) -> str:
    which = "printed" if text(row, "p_check") in BY_PRINTED_P else "recomputed"
    return f"The {which} p is {side} {_level(row)}"


def _weak(row: Row) -> tuple[str, str]:
    if wording.size_relation(row) == "=":
        detail = f"{_significance(row, 'below')}, but the evidence for an effect is less than moderate."
    else:
        detail = f"{_significance(row, 'below')}, but the printed bound does not establish moderate evidence."
    if jzs_supports(row):
        detail += " The JZS factor, with another prior, does reach 3 for an effect."
    return _with_p(row), detail


def _unsupported(row: Row) -> tuple[str, str]:
    subject = "the Pearson Bayes factor" if wording.size_relation(row) == "=" else "the printed bound"
    detail = f"{_significance(row, 'above')}, but {subject} does not show that there is no effect."
    if jzs_supports(row):
        detail += " The JZS factor, with another prior, does reach 3 for no effect."
    return _with_p(row), detail


def _range_sentence(row: Row) -> str:
    causes = ["the prior", "rounding" if wording.size_relation(row) == "=" else "the exact value of the statistic"]
    if design_doubt(row) and not KINDS[text(row, "test")].design:
        causes.append("the design")
    return f"Allowing for {listed(causes)}, the factor runs from {factor_range(row)}."


# The column's notes have no subject.
_NOTE_SUBJECTS = {"fits": "the printed p ", "larger": "the printed p is "}
_WORDINGS: dict[Measure, Callable[[Row], tuple[str, str]]] = {
    indicators.DECISION_ERROR: _mismatch,
    indicators.PLAIN_MISMATCH: _mismatch,
    indicators.LAST_DIGIT: _mismatch,
    indicators.WEAK: _weak,
    indicators.UNSUPPORTED: _unsupported,
    indicators.TURNS: lambda row: (f"from {factor_range(row)}", _range_sentence(row)),
    indicators.CONFLICT: lambda row: (_with_p(row), ""),  # its plain sentence says it
}
