"""The things that are counted and listed, each with the one title that it has everywhere."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Measure:
    """The results with a mark. As a share, they are out of those with the mark `whole`."""

    mark: str
    title: str
    in_count: str  # the words after a number
    meaning: str = ""
    whole: str = "finding"
    among: str = "findings"


FOR_EFFECT = Measure("for_effect", "Moderate or stronger for H1", "with at least moderate evidence for an effect")
FOR_NULL = Measure("for_null", "Moderate or stronger for H0", "with at least moderate evidence for no effect")
INCONCLUSIVE = Measure("inconclusive", "Inconclusive", "inconclusive")
CONFLICT = Measure(
    "conflict",
    "Smaller than the prior expects",
    "smaller than the prior expects",
    "The effect is smaller than the Pearson prior expects, which does not mean that there is none.",
)
SIDES = (FOR_EFFECT, FOR_NULL, INCONCLUSIVE, CONFLICT)

_OF_P_VALUES = {"whole": "checked", "among": "checked p-values"}
INCONSISTENT = Measure(
    "inconsistent",
    "Inconsistent p-value",
    "with a printed p that does not fit the statistic",
    "The printed p does not fit the statistic, and no declared adjustment was found that explains it.",
    **_OF_P_VALUES,
)
DECISION_ERROR = Measure(
    "decision_error",
    "Inconsistent p-value that changes significance",
    "changing significance",
    "The printed p and the printed statistic disagree on whether the result is significant. Either may be a slip.",
    **_OF_P_VALUES,
)
PLAIN_MISMATCH = Measure(
    "plain_mismatch",
    INCONSISTENT.title,
    INCONSISTENT.in_count,
    "The printed p does not fit the statistic, though significance is not in question.",
    **_OF_P_VALUES,
)
LAST_DIGIT = Measure("last_digit", "Off in the last digit of p", "only in the last digit", **_OF_P_VALUES)
ADJUSTED = Measure(
    "adjusted", "Adjusted p-value", "with a p that fits a declared adjustment, which is no error", **_OF_P_VALUES
)
WEAK = Measure(
    "weak",
    "Significant, but weak evidence",
    "significant, but with weak evidence",
    "The Pearson Bayes factor gives less than moderate evidence for an effect.",
    whole="significant",
    among="significant findings",
)
UNSUPPORTED = Measure(
    "unsupported",
    "Not significant, null not supported",
    "not significant, but without support for no effect",
    "The Pearson Bayes factor does not show that the effect is absent. This matters where the paper relies on that.",
    whole="not_significant",
    among="non-significant findings",
)
TURNS = Measure(
    "turns",
    "Depends on the prior or design",
    "whose side depends on the prior or design",
    "Under another reasonable assumption, the Bayes factor leans the other way.",
)

MAIN_MEASURES = (WEAK, UNSUPPORTED, INCONSISTENT)
# The lists of a manuscript's report, the most pressing first.
LISTS = (DECISION_ERROR, PLAIN_MISMATCH, WEAK, UNSUPPORTED, TURNS, CONFLICT, LAST_DIGIT)
