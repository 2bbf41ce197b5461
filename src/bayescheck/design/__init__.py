"""Work out the design, the role and the study of each result from the text around it, and say why."""

from collections.abc import Sequence
from dataclasses import replace

from bayescheck.design.gathering import collect_clues
from bayescheck.design.paper import PaperFacts
from bayescheck.design.roles import role_of
from bayescheck.design.setting import Setting, settings_of
from bayescheck.design.verdict import shipped_weights, tag
from bayescheck.extraction import extract_all
from bayescheck.model.document import Document
from bayescheck.model.findings import DesignTag, Result
from bayescheck.model.kinds import KINDS

__all__ = ["classify", "classify_sentence"]


def classify(document: Document, results: Sequence[Result]) -> list[DesignTag]:
    """A tag for each result, in the order given."""
    if not results:
        return []
    in_order = sorted(results, key=lambda result: result.start)
    # Tests whose kind fixes their design are kept apart, so that they change nothing for the others.
    inferred = [result for result in in_order if not KINDS[result.test].design]
    paper = PaperFacts(document, inferred or in_order)
    settings = list(settings_of(paper, inferred))
    tags = {
        id(setting.result): _placed(tag(clues, shipped_weights()), setting)
        for setting, clues in zip(settings, collect_clues(settings), strict=True)
    }
    for setting in settings_of(paper, in_order) if len(inferred) < len(results) else ():
        if KINDS[setting.result.test].design:
            tags[id(setting.result)] = _placed(_fixed_tag(setting.result.test), setting)
    return [tags[id(result)] for result in results]


def classify_sentence(
    sentence: str, test: str, df1: float | None, df2: float | None, value: float | None = None
) -> DesignTag:
    """The tag for a result known only by its numbers and a sentence, which need not print it."""
    if test not in KINDS:
        return DesignTag()
    df = {name: given for name, given in {"df1": df1, "df2": df2}.items() if name in KINDS[test].df_columns}
    printed = extract_all(sentence)
    alike = [found for found in printed if found.test == test and all(getattr(found, name) == df[name] for name in df)]
    if alike:
        own = min(alike, key=lambda result: abs(abs(result.value) - abs(value or 0)))
        return replace(classify(Document(sentence), printed)[printed.index(own)], study="")
    end = len(sentence.rstrip(". \n"))
    (found,) = classify(
        Document(sentence), [Result(test, df.get("df1"), df.get("df2"), "=", 0.0, 0, start=end, end=end)]
    )
    # A sentence that prints other results may be describing those.
    is_doubtful = printed and not KINDS[test].design
    return replace(found, design_confidence="low" if is_doubtful else found.design_confidence, study="")


def _fixed_tag(test: str) -> DesignTag:
    kind = KINDS[test]
    if kind.design == DesignTag().design:
        return DesignTag(design_reason=f"{kind.with_article} test needs no design")
    return DesignTag(
        kind.design, "high", "context", f"{kind.with_article} is a correlation, which is scored as a {kind.design}"
    )


def _placed(found: DesignTag, setting: Setting) -> DesignTag:
    return replace(found, role=role_of(setting), study=setting.paper.studies.name_of_result(setting.result.start))
