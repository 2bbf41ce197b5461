"""Work out the design behind each result from the text around it, and say why."""

import re
from collections.abc import Sequence

from bayescheck.design.evidence import collect_clues
from bayescheck.design.verdict import tag
from bayescheck.model.document import Document
from bayescheck.model.findings import DesignTag, Result

__all__ = ["classify", "classify_sentence"]

# "t(23) = 2.10", "F(1, 46) < 1"
_PRINTED = re.compile(
    r"""\b(?P<test>[tF]) \s?[(\[] (?:(?P<df1>\d{1,9}(?:\.\d{1,9})?)\s?[,;])? \s?(?P<df2>\d{1,9}(?:\.\d{1,9})?) \s?[)\]]
        \s?(?P<comparator>[=<>]) \s?[-−–]?(?P<value>\d{0,9}\.?\d{1,9})""",
    re.VERBOSE,
)


def classify(document: Document, results: Sequence[Result]) -> list[DesignTag]:
    """A tag for each result, in the order given."""
    if not results:
        return []
    order = sorted(range(len(results)), key=lambda index: results[index].start)
    clues = dict(zip(order, collect_clues(document, [results[index] for index in order]), strict=True))
    return [tag(result.test, clues[index]) for index, result in enumerate(results)]


def classify_sentence(sentence: str, test: str, df1: float | None, df2: float) -> DesignTag:
    """The tag for a result known only by its df and a sentence, which need not print the result."""
    if test not in ("t", "F"):
        return DesignTag()
    df1 = df1 if test == "F" else None
    results = [_printed_result(found) for found in _PRINTED.finditer(sentence)]
    wanted = (
        index for index, result in enumerate(results) if (result.test, result.df1, result.df2) == (test, df1, df2)
    )
    index = next(wanted, len(results))
    if index == len(results):
        end = len(sentence.rstrip(". \n"))
        results = [Result(test, df1, df2, "=", 0.0, 0, start=end, end=end)]
        index = 0
    return classify(Document(sentence), results)[index]


def _printed_result(found: re.Match[str]) -> Result:
    df1 = float(found["df1"]) if found["df1"] else None
    value, decimals = float(found["value"]), len(found["value"].partition(".")[2])
    return Result(
        found["test"],
        df1,
        float(found["df2"]),
        found["comparator"],
        value,
        decimals,
        start=found.start(),
        end=found.end(),
    )
