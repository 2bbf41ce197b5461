"""Which tests a statement covers. The nearest word on a procedure counts, whether it declares or denies it."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from bayescheck.extraction.declarations import phrasing, procedures
from bayescheck.extraction.declarations.method_rules import MethodRules
from bayescheck.extraction.declarations.p_labels import is_a_mark, marks_on
from bayescheck.extraction.declarations.passages import Passages
from bayescheck.extraction.declarations.procedures import ONE_TAIL
from bayescheck.extraction.declarations.statements import Statement, find_statements
from bayescheck.model.document import Document
from bayescheck.model.findings import MULTIPLICITY, RESAMPLING, SPHERICITY, Result
from bayescheck.model.kinds import KINDS

_IN_TABLE = "in the table's caption or note"
_MAX_TABLE = 5_000  # characters


class Cover(NamedTuple):
    statement: Statement
    place: str
    own: bool = False  # it stands on this very p


class Scopes:
    def __init__(self, document: Document, results: Sequence[Result]) -> None:
        self._paper, self._text = Passages(document, results), document.text
        self._statements = find_statements(self._text)
        self._rules = MethodRules(self._paper, self._statements)
        self._of_grid: dict[int, list[Statement]] = {}

    def covering(self, result: Result) -> list[Cover]:
        nearest: dict[str, Cover] = {}
        for cover in self._candidates(result):
            if cover.statement.procedure not in nearest and self._suits(cover, result):
                nearest[cover.statement.procedure] = cover
        covers = {procedure: cover for procedure, cover in nearest.items() if not cover.statement.denies}
        mark = covers.get(MULTIPLICITY)
        if mark and mark.own and mark.statement.name == procedures.UNNAMED.name and SPHERICITY in covers:
            # A bare "corrected" on an F means the correction that the paper declares for it.
            covers[SPHERICITY] = covers[SPHERICITY]._replace(own=True)
            del covers[MULTIPLICITY]
        return list(covers.values())

    def _candidates(self, result: Result) -> Iterator[Cover]:
        """From the nearest to the farthest."""
        yield from (Cover(mark, "with this p", own=True) for mark in marks_on(self._paper, result))
        if not self._statements:
            return
        first, last = self._paper.sentence(result.start)[0], self._paper.sentence(max(result.end - 1, result.start))[1]
        in_sentence = [each for each in self._between(first, last) if not self._is_for_one_p(each)]
        for statement in sorted(in_sentence, key=lambda each: each.denies):
            yield Cover(statement, "in this sentence")
        yield from (Cover(statement, _IN_TABLE) for statement in self._in_notes(result))

        start, end = self._paper.paragraph(result.start)
        is_legend = phrasing.CAPTION.match(self._text, start)
        after = [
            each for each in self._between(last, end) if is_legend or not self._paper.has_result(each.start, each.end)
        ]
        for statement in (*reversed(self._between(start, first)), *after):
            applies = statement.at < first or is_legend or self._paper.sums_up(statement)
            if applies and self._reaches_past_its_sentence(statement):
                yield Cover(statement, "in this legend" if is_legend else "in this paragraph")
        for statement in reversed(self._between(self._paper.paragraph(start - 1)[0], start) if start else ()):
            if not self._paper.has_result(statement.start, start) and self._introduces(statement, result):
                yield Cover(statement, "in the paragraph before")
        for rule in self._rules.for_result(result):
            yield Cover(rule, "in the method" if self._paper.is_in_method(rule.at) else "elsewhere in the paper")

    def _is_for_one_p(self, statement: Statement) -> bool:
        """`p_adj` and "uncorrected" set one p apart. "Holm corrected" after the last of a list is for all."""
        return statement.at < self._paper.end_of_result_before(statement.at) or (
            statement.denies and is_a_mark(self._paper, statement)
        )

    def _reaches_past_its_sentence(self, statement: Statement) -> bool:
        if self._paper.only_compares(statement):
            return False
        if statement.procedure == RESAMPLING and self._paper.says(phrasing.A_FINDING, statement):
            return self._paper.has_result(statement.start, statement.end)
        if is_a_mark(self._paper, statement):
            return self._paper.says(phrasing.FOR_ALL, statement)
        is_one_test = self._paper.says(phrasing.SINGLE_TEST, statement) and self._paper.has_result(
            statement.start, statement.end
        )
        return not (is_one_test and statement.procedure == ONE_TAIL)

    def _introduces(self, statement: Statement, result: Result) -> bool:
        if self._paper.only_compares(statement):
            return False
        same_section = self._paper.document.section_at(statement.at) == self._paper.document.section_at(result.start)
        return (
            same_section
            and not self._paper.is_in_float(statement)
            and not self._paper.says(phrasing.A_FINDING, statement)
        )

    def _in_notes(self, result: Result) -> Iterator[Statement]:
        if grid := self._paper.grid_at(result.start):
            if grid.start not in self._of_grid:
                self._of_grid[grid.start] = find_statements(f"{grid.caption}\n\n{grid.note}")
            yield from sorted(self._of_grid[grid.start], key=lambda each: each.denies)
        # A table that was not read as a grid is known by its caption above and its note below.
        for statement in self._between(result.end, result.end + _MAX_TABLE):
            note = self._paper.paragraph(statement.at)[0]
            if note > result.start and phrasing.NOTE.match(self._text, note):
                captions = phrasing.TABLE_CAPTION.finditer(self._text, note - _MAX_TABLE, note)
                if max((caption.start() for caption in captions), default=note) < result.start:
                    yield statement

    def _suits(self, cover: Cover, result: Result) -> bool:
        """Whether the procedure serves this kind of test. One for multiple tests leaves an omnibus F alone."""
        statement, several_df = cover.statement, (result.df1 or 1) > 1
        if statement.denies or statement.procedure == ONE_TAIL:
            return True
        if statement.procedure == SPHERICITY:
            return several_df and result.df2 is not None
        first, last = self._paper.sentence(result.start)
        if statement.procedure == RESAMPLING:
            is_near = cover.own or cover.place == _IN_TABLE or first <= statement.at < last
            names_another = phrasing.PARAMETRIC_TEST.search(self._text, first, last)
            return is_near or self._paper.says(phrasing.FOR_ALL, statement) or not names_another
        on_the_p = cover.own or cover.place == _IN_TABLE
        if several_df:
            grid = self._paper.grid_at(result.start)
            of_table = on_the_p and grid and not phrasing.OF_FOLLOW_UPS.search(f"{grid.caption} {grid.note}")
            return bool(cover.own or of_table) and not statement.pairwise
        if on_the_p or (KINDS[result.test].signed and not KINDS[result.test].correlation):
            return True
        # An F or χ² with one df, or an r, may be a follow-up or a test in its own right.
        clause = self._text[max(first, self._paper.end_of_result_before(result.start - 1)) : result.start]
        if not (statement.pairwise or self._paper.says(phrasing.OF_FOLLOW_UPS, statement)):
            return self._paper.says(phrasing.FOR_ALL, statement) or not phrasing.OMNIBUS.search(clause)
        if phrasing.OMNIBUS.search(clause) and not phrasing.OF_FOLLOW_UPS.search(clause):
            return False
        start = self._paper.paragraph(result.start)[0]
        return start <= statement.at < last or bool(phrasing.OF_FOLLOW_UPS.search(self._text, start, result.start))

    def _between(self, start: int, end: int) -> list[Statement]:
        first, last = (bisect_left(self._statements, at, key=lambda statement: statement.at) for at in (start, end))
        return self._statements[first:last]
