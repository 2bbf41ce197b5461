"""Which study of a paper each stretch of text belongs to."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence

from bayescheck.design.prose import Pattern, Prose
from bayescheck.model.document import Section

SHARED = ""  # the introduction, a general method or discussion, and the whole of a paper with one study

_NUMERALS = {
    word: str(number)
    for words in ("one two three four five six seven eight nine", "i ii iii iv v vi vii viii ix")
    for number, word in enumerate(words.split(), start=1)
}
_NUMBERING = r"(?:\#{1,6}[ ]*)? \**  (?:\d{1,2}(?:\.\d{1,2}){0,3}\.?[ |]*)?"  # "## ", "2.1. "
_STUDY = rf"""
    (?:stud(?:y|ies)|experiments?|exp\.) [ ]*
    (?P<label> \d{{1,2}}[a-z]? | {"|".join(_NUMERALS)} | [a-d] ) \b
"""  # "Study 2", "Experiment 1b", "Experiment II"
_SHARED_PART = r"general[ ](?:discussion|methods?)"
_TITLE = re.compile(
    rf"{_NUMBERING} (?:(?:methods?|results)\W+(?:(?:of|for)[ ])?)? (?:{_STUDY} | {_SHARED_PART})",
    re.VERBOSE | re.IGNORECASE,
)
_HEADING_LINE = re.compile(
    rf"""\n {_NUMBERING} (?=[SEG]) (?i:{_STUDY} | {_SHARED_PART})
         (?: [ ](?:and|&)[ ]\d\w? )?
         (?: [ *]*\n(?![a-z(]) | [ ]?[:—–][ ]?\w | (?:\.|[ ]-)[ ][A-Z] | [ ](?:Method|Participants) )""",
    re.VERBOSE,
)
_NAMED = Pattern(r"\b(?:study|experiment)[ ](?P<label>\d{1,2}[a-z]?)\b", needs="study experiment")
_ONLY_CITED = Pattern(
    r"\b(?:(?:as|than|those|that|used)_in|from|to|with|of|and|as|replicat[a-z]+|following|(?:un)?like|see)_$"
)
_NAMING_REACH = 80
_REFERENCES = re.compile(r"\n(?:\#+ )?(?:References|REFERENCES|Literature Cited|Bibliography) *\n")
_LATE_METHOD = re.compile(r"\n(?:\w+ ){0,2}(?:Methods?|METHODS?|methods) *\n")


def without_references(text: str, last_result: int) -> str:
    """The titles of cited works name analyses that this paper did not run."""
    found = _REFERENCES.search(text, last_result)
    return text[: found.start()] if found and not _LATE_METHOD.search(text, found.end()) else text


class Studies:
    """A study's label may recur, as when all the methods come before all the results."""

    def __init__(self, text: str, sections: Sequence[Section]) -> None:
        headings = sorted({*_from_sections(sections), *_from_lines(text)})
        self._starts = [0, *(start for start, _ in headings)]
        self._labels = [SHARED, *(label for _, label in headings)]
        self._known = set(self._labels)
        self._length = len(text)

    def at(self, offset: int) -> str:
        return self._labels[bisect_right(self._starts, offset) - 1]

    def named_before(self, prose: Prose, offset: int) -> str | None:
        """The study that the sentence is about at this point, as in "Experiment 2 had 40 participants"."""
        before = prose.words(max(prose.sentence(offset).start, offset - _NAMING_REACH), offset)
        found = _NAMED.last(before)
        return _label(found) if found and not _ONLY_CITED.search(before[: found.start()]) else None

    def has(self, label: str) -> bool:
        return label in self._known

    def stretches(self) -> Iterator[tuple[str, int, int]]:
        return zip(self._labels, self._starts, [*self._starts[1:], self._length], strict=True)


def _from_sections(sections: Sequence[Section]) -> Iterator[tuple[int, str]]:
    for section in sections:
        if found := _TITLE.match(section.title):
            yield section.start, _label(found)


def _from_lines(text: str) -> Iterator[tuple[int, str]]:
    padded = "\n" + text
    for found in _HEADING_LINE.finditer(padded):
        before = padded[max(found.start() - 2, 0) : found.start()].strip()
        # A wrapped line of a sentence can begin with "Experiment 2." too.
        if not before or padded[found.start() - 1] in "\n.?!)":
            yield found.start(), _label(found)


def _label(found: re.Match[str]) -> str:
    label = (found["label"] or SHARED).lower()
    return _NUMERALS.get(label, label)
