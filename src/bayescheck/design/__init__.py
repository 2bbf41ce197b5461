"""Work out the design behind each result from the text around it, and say why."""

from collections.abc import Sequence
from dataclasses import replace

from bayescheck.design.evidence import collect_clues
from bayescheck.design.verdict import tag
from bayescheck.extraction import extract
from bayescheck.model.document import Document
from bayescheck.model.findings import DesignTag, Result
from bayescheck.model.kinds import KINDS

__all__ = ["classify", "classify_sentence"]


def classify(document: Document, results: Sequence[Result]) -> list[DesignTag]:
    """A tag for each result, in the order given."""
    if not results:
        return []
    order = sorted(range(len(results)), key=lambda index: results[index].start)
    clues = dict(zip(order, collect_clues(document, [results[index] for index in order]), strict=True))
    return [tag(result.test, clues[index]) for index, result in enumerate(results)]


def classify_sentence(sentence: str, test: str, df1: float | None, df2: float, value: float | None = None) -> DesignTag:
    """The tag for a result known only by its numbers and a sentence, which need not print it."""
    if test not in KINDS:
        return DesignTag()
    df1 = df1 if "df1" in KINDS[test].df_columns else None
    printed = extract(sentence)
    same_df = [result for result in printed if (result.test, result.df1, result.df2) == (test, df1, df2)]
    if not same_df:
        end = len(sentence.rstrip(". \n"))
        (found,) = classify(Document(sentence), [Result(test, df1, df2, "=", 0.0, 0, start=end, end=end)])
        return replace(found, design_confidence="low") if printed else found
    own = min(same_df, key=lambda result: abs(abs(result.value) - abs(value or 0)))
    return classify(Document(sentence), printed)[printed.index(own)]
