"""Where a place in a paper lies: in which sentence, paragraph, table and study, and beside which result."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from functools import cached_property

from bayescheck.extraction.declarations import phrasing
from bayescheck.extraction.declarations.statements import Statement
from bayescheck.model.document import Document, Grid
from bayescheck.model.findings import Result
from bayescheck.text.patterns import Pattern
from bayescheck.text.sentences import paragraph_starts, sentence_starts, span_around

_MAX_PARAGRAPH = 2_500  # characters; so that a text without blank lines is not one paragraph


class Passages:
    def __init__(self, document: Document, results: Sequence[Result]) -> None:
        self.document = document
        self._starts = [result.start for result in results]
        self._ends = [result.end for result in results]
        self._sentences: dict[int, list[int]] = {}  # by the start of their paragraph

    def sentence(self, at: int) -> tuple[int, int]:
        index = min(bisect_right(self._paragraphs, at), len(self._paragraphs) - 1)
        start, end = self._paragraphs[index - 1 : index + 1]
        if start not in self._sentences:
            self._sentences[start] = [*(start + each for each in sentence_starts(self.document.text[start:end])), end]
        return span_around(self._sentences[start], at, _MAX_PARAGRAPH)

    def paragraph(self, at: int) -> tuple[int, int]:
        return span_around(self._paragraphs, at, _MAX_PARAGRAPH)

    def grid_at(self, at: int) -> Grid | None:
        return next((grid for grid in self.document.grids if grid.start <= at < grid.end), None)

    def study_at(self, at: int) -> str:
        index = bisect_right(self._studies, at, key=lambda study: study[0])
        return self._studies[index - 1][1] if index else ""

    def is_in_method(self, at: int) -> bool:
        heading = self.document.section_at(at)
        return bool(phrasing.METHOD_HEADING.search(heading)) and not phrasing.RESULTS_HEADING.search(heading)

    @cached_property
    def last_results_heading(self) -> int:
        sections = self.document.sections
        return max((each.start for each in sections if phrasing.RESULTS_HEADING.search(each.title)), default=0)

    def has_result(self, start: int, end: int) -> bool:
        return bisect_left(self._starts, start) < bisect_left(self._starts, end)

    def end_of_result_before(self, at: int) -> int:
        """Of the last one that begins at or before `at`; -1 if there is none."""
        index = bisect_right(self._starts, at)
        return self._ends[index - 1] if index else -1

    def says(self, pattern: Pattern, statement: Statement) -> bool:
        return bool(pattern.search(self.document.text, statement.start, statement.end))

    def sums_up(self, statement: Statement) -> bool:
        """Whether it tells how things were done, and not what one test found: "Comparisons were Holm-corrected"."""
        return self.says(phrasing.AS_A_RULE, statement) and not self.says(phrasing.A_FINDING, statement)

    def only_compares(self, statement: Statement) -> bool:
        """As in "all effects survived correction"."""
        return self.says(phrasing.ONLY_COMPARED, statement) and not self.says(phrasing.P_ADJUSTED, statement)

    def is_in_float(self, statement: Statement) -> bool:
        text, start = self.document.text, self.paragraph(statement.at)[0]
        return bool(phrasing.NOTE.match(text, start) or phrasing.CAPTION.match(text, start))

    @cached_property
    def _paragraphs(self) -> list[int]:
        return [*paragraph_starts(self.document.text), len(self.document.text)]

    @cached_property
    def _studies(self) -> list[tuple[int, str]]:
        named = ((section.start, phrasing.STUDY.search(section.title)) for section in self.document.sections)
        return [(start, study["number"]) for start, study in named if study]
