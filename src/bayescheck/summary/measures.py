"""The things that are counted and listed, each with the one title that it has everywhere."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Measure:
    """The results with a mark. As a share, they are out of those with the mark `whole`."""

    mark: str
    title: str
    tag: str = ""
    meaning: str = ""
    whole: str = "scored"
    among: str = "scored results"
    rule: str = ""


INCONSISTENT = Measure(
    "inconsistent",
    "Inconsistent p-value",
    tag="inconsistent p",
    meaning="The printed p does not fit the statistic. It may be a slip, or an adjusted p.",
    whole="checked",
    among="checked p-values",
    rule="do not fit the statistic",
)
DECISION_ERROR = Measure(
    "decision_error", "Inconsistent p-value that changes significance", whole="checked", among="checked p-values"
)
WEAK = Measure(
    "weak",
    "Significant, but weak evidence",
    tag="significant but weak",
    meaning="The evidence for an effect is less than moderate.",
    whole="significant",
    among="significant results",
    rule="have BF10 below 3",
)
UNSUPPORTED = Measure(
    "unsupported",
    "Not significant, null not supported",
    tag="null not supported",
    meaning="The data do not show that there is no effect.",
    whole="not_significant",
    among="non-significant results",
    rule="have BF01 below 3",
)
SENSITIVE = Measure(
    "sensitive",
    "Depends on the prior or design",
    tag="depends on prior or design",
    meaning="Whether the Bayes factor reaches 3 turns on an assumption.",
)
MAIN_MEASURES = (WEAK, UNSUPPORTED, INCONSISTENT)
SECOND_LOOKS = (INCONSISTENT, WEAK, UNSUPPORTED, SENSITIVE)
