"""One result with the words around it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from bayescheck.design.paper import Paper, Study
from bayescheck.design.prose import Pattern, Prose, Span
from bayescheck.design.samples import Sizes
from bayescheck.model.findings import Result

# What follows a result and still belongs to it: ", p = .02, d = 0.41, 95% CI [0.1, 0.7]"
_STATISTICS = Pattern(r"""
    (?: (?: [ ,]* | ;[ ]*(?=[dpgη]\b|cohen|9\d) ) (?![ ]|(?:and|or|but|whereas|than|while)\b)
        (?: [^=<>,;:()\[\]]{1,18} [=<>≤≥] [ ]? -?[ ]?\d*\.?\d+%? (?:e-?\d+)?
          | (?:9\d[ ]?%[ ]?)? (?:ci|confidence_interval_\(ci\)) [^\[(\d-]{0,28} [\[(] [^\])]{3,30} [\])]
          | n\.?s\b\.? | (?:one|two)~tailed ) ){0,9}
    (?: [ ]?\( [^()]{0,30} tests? \) )?
""")
_NUMBERS_IN_BRACKETS = Pattern(r"\([^()]*[=<][^()]*\)")


@dataclass(frozen=True, slots=True)
class Setting:
    """`lead` runs from the previous result of the sentence, or from its start, up to this one."""

    result: Result
    paper: Paper
    study: Study
    sentence: Span
    paragraph: Span
    lead: Span
    statistics: Span  # printed after the result
    rest: Span  # after those, if no other result follows in the sentence

    @property
    def prose(self) -> Prose:
        return self.paper.prose

    @property
    def sizes(self) -> Sizes:
        return self.paper.sizes_at(self.result.start)

    @property
    def is_contrast(self) -> bool:
        """A t, or an F with one numerator df."""
        return self.result.test == "t" or self.result.df1 == 1

    @property
    def sentence_before(self) -> Span:
        """Empty at the start of a paragraph."""
        start = self.sentence.start
        return self.prose.sentence(start - 1) if start > self.paragraph.start else Span(start, start)

    def words(self, span: Span) -> str:
        return self.paper.prose.words(*span)

    def plain_words(self, span: Span) -> str:
        """The words with bracketed means blanked out, offsets kept."""
        return _NUMBERS_IN_BRACKETS.regex.sub(lambda found: " " * len(found[0]), self.words(span))

    def quote(self, within: Span, found: tuple[int, int]) -> str:
        return self.prose.quote(within.start + found[0], within.start + found[1])


def settings_of(paper: Paper, results: Sequence[Result]) -> Iterator[Setting]:
    """The results must be in text order."""
    prose = paper.prose
    done = 0
    for index, result in enumerate(results):
        sentence = prose.sentence(result.start)
        following = results[index + 1].start if index + 1 < len(results) else len(prose.text) + 1
        limit = max(min(following, sentence.end), result.end)
        statistics = _STATISTICS.regex.match(prose.folded, result.end, limit)
        end = statistics.end() if statistics else result.end
        lead = Span(min(max(done, sentence.start), result.start), result.start)
        rest = Span(end, limit if following >= sentence.end else end)
        study, paragraph = paper.study_at(result.start), prose.paragraph(result.start)
        if table := paper.table_at(result.start):  # a table reads as one paragraph with its caption
            paragraph = Span(min(max(table.start - len(table.caption) - 2, 0), paragraph.start), paragraph.end)
        yield Setting(result, paper, study, sentence, paragraph, lead, Span(result.start, end), rest)
        done = end
