"""What a paper declares about its p-values: one tail, a correction, or resampling, and for which tests.

Only words count here. Whether a procedure can give the printed p is for `scoring` to say.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from bayescheck.extraction.declarations import procedures
from bayescheck.extraction.declarations.p_labels import marks_in
from bayescheck.extraction.declarations.scope import Cover, Scopes
from bayescheck.model.document import Document
from bayescheck.model.findings import ADJUSTMENTS, MULTIPLICITY, Result

__all__ = ["MAY_DECLARE", "Declared", "declared_in_header", "declared_in_sentence", "with_declarations"]

# For a quick first look at a column of sentences; it suits RE2.
MAY_DECLARE = "(?i)" + "|".join(sorted(procedures.MARK_STEMS))


@dataclass(frozen=True, slots=True)
class Declared:
    """The fields are those of a Result."""

    one_tailed: bool = False
    adjustment: str = ""
    adjustment_tests: int | None = None
    adjustment_reason: str = ""
    flags: tuple[str, ...] = ()

    def applied_to(self, result: Result) -> Result:
        """What the result has already stays, and comes first."""
        if self == _NOTHING:
            return result
        procedures = f"{result.adjustment};{self.adjustment}".split(";")
        return replace(
            result,
            one_tailed=result.one_tailed or self.one_tailed,
            adjustment=";".join(procedure for procedure in ADJUSTMENTS if procedure in procedures),
            adjustment_tests=result.adjustment_tests or self.adjustment_tests,
            adjustment_reason=result.adjustment_reason or self.adjustment_reason,
            flags=tuple(dict.fromkeys(result.flags + self.flags)),
        )


_NOTHING = Declared()


def with_declarations(document: Document, results: Sequence[Result]) -> list[Result]:
    """The results, which must be in the text's order, each with what is declared for it."""
    if not results:
        return []
    scopes = Scopes(document, results)
    return [_declared(scopes.covering(result)).applied_to(result) for result in results]


def declared_in_sentence(sentence: str, result: Result) -> Declared:
    """For a table's row. A result that the sentence does not print has an empty span, and is taken to end it."""
    if result.start == result.end:
        end = len(sentence.rstrip(". \n"))
        sentence = f"{sentence[:end]} with {result.test}"
        result = replace(result, start=len(sentence) - len(result.test), end=len(sentence))
    return _declared(Scopes(Document(sentence), [result]).covering(result))


def declared_in_header(header: str) -> Declared:
    """For the header of a column of p-values: "Adjusted p", "p_holm", "p[GG]", "Sig. (1-tailed)"."""
    covers = (Cover(statement, "in the column's header", own=True) for statement in marks_in(header))
    return _declared(cover for cover in covers if not cover.statement.denies)


def _declared(covers: Iterable[Cover]) -> Declared:
    found = {cover.statement.procedure: cover for cover in covers}
    if not found:
        return _NOTHING
    adjustments = [found[procedure] for procedure in ADJUSTMENTS if procedure in found]
    reasons = dict.fromkeys(f"{cover.statement.name} is named {cover.place}" for cover in adjustments)
    return Declared(
        one_tailed=procedures.ONE_TAIL in found,
        adjustment=";".join(cover.statement.procedure for cover in adjustments),
        adjustment_tests=found[MULTIPLICITY].statement.tests if MULTIPLICITY in found else None,
        adjustment_reason="; ".join(reasons),
        flags=("p_adjusted",) * any(cover.own for cover in adjustments),
    )
