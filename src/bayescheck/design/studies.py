"""Which study of a paper each stretch of text belongs to."""

import re
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from bayescheck.design.article_text import ArticleText, last_match
from bayescheck.design.lexicon import one_of
from bayescheck.model.document import Document, Section
from bayescheck.text.patterns import Lookback, Pattern

SHARED = ""  # the introduction, a general method or discussion, notes, and the whole of a paper with one study

_NUMERALS = {
    word: str(number)
    for words in (
        "one two three four five six seven eight nine",
        "i ii iii iv v vi vii viii ix",
        "一 二 三 四 五 六 七 八 九",
    )
    for number, word in enumerate(words.split(), start=1)
}
_NUMBERING = r"(?:\#{1,6}[ ]*)? \** (?:\d{1,4}(?:\.\d{1,2}){0,3}\.?[ |]*){0,2}"  # "## ", "2.1. ", a line's number
_LABEL = rf"(?: \d{{1,2}}[a-z]? | {'|'.join(_NUMERALS)} | (?<=[ ])[a-d] ) (?![a-z0-9]|\.\d)"
_OTHERS = r"(?: (?: ,[ ] | ,?[ ](?:and|&|to)[ ] | [–-] ) \d{1,2}[a-z]?\b )*"
# "Study 2", "Experiment 1b", "Experiment II", "Experiments 2 and 3"
_STUDY = rf"(?P<noun>{one_of('study_nouns')}) [ ]* (?P<label>{_LABEL}) (?P<others>{_OTHERS})"
_PART = r"(?:(?:methods?|results)\W+(?:(?:of|for)[ ])?)?"  # "Results of"
_TITLE = re.compile(rf"{_NUMBERING} (?: {_PART} {_STUDY} | {one_of('shared_parts')} )", re.VERBOSE | re.IGNORECASE)
# A heading that the reader did not mark: alone on its line, or run in before a colon or a stop.
_HEADING_LINE = re.compile(
    rf"""\n {_NUMBERING} (?=[SEGÉ实研]) (?i: {_STUDY} | general[ ](?:discussion|methods?) )
         (?: [ *]*\n(?![a-z(]) | [ ]?[:：—–][ ]?\w | (?:\.|[ ]-)[ ][A-Z] | [ ](?:Method|Participants) )""",
    re.VERBOSE,
)
_METHOD = re.compile(rf"{_NUMBERING} (?:materials?[ ]and[ ])? methods? \W*$", re.VERBOSE | re.IGNORECASE)
_RESULTS = re.compile(rf"{_NUMBERING} results (?:[ ]and[ ]discussion)? \W*$", re.VERBOSE | re.IGNORECASE)
_NAMED = Pattern(r"\b(?P<noun>study|experiment) \s (?P<label>\d{1,2}[a-z]?)\b")
_CAPITALISED = [re.compile(rf"({noun})\s(\d{{1,2}}[a-zA-D]?)\b") for noun in ("Study", "Experiment")]
# "as in Experiment 1", "replicating Study 2"
_ONLY_CITED = Lookback(r"""
    \b(?: (?:as|than|those|that|used|found|observed)\sin | from | to | with | of | and | as | replicat[a-z]+ | following
        | (?:un)?like | see | than | versus | vs\. ) \s
""")
_MAX_NAMING_REACH = 80
_MIN_STUDY_LENGTH = 25  # characters; labels that stand closer are those of a table or a figure


class StudyStart(NamedTuple):
    start: int
    label: str  # "2", "1b"
    name: str  # "Experiment 2"


class Studies:
    """A study's label may recur, as when all the methods come before all the results."""

    def __init__(self, document: Document, text: ArticleText, result_starts: Sequence[int]) -> None:
        sections, whole = document.sections, document.text[: len(text.text)]
        self._text = text
        self._names = _names_in(whole)
        headings = _without_table_labels(sorted({*_from_sections(sections), *_from_lines(whole)}), whole)
        self._headings = [StudyStart(0, SHARED, ""), *self._with_unheaded(headings, sections, result_starts)]
        self._share_joint_results(sections, result_starts)
        self._first_result = result_starts[0] if result_starts else 0
        self._starts = [heading.start for heading in self._headings]
        self._labels = {heading.label for heading in self._headings} - {SHARED}

    def at(self, offset: int) -> str:
        return self._heading_at(offset).label

    def has(self, label: str) -> bool:
        return label in self._labels

    def named_before(self, offset: int, reach: int = _MAX_NAMING_REACH) -> str | None:
        """The study that the sentence is about at this point, as in "Experiment 2 had 40 participants"."""
        before = self._text.words(self._text.sentence(offset).start, offset)
        found = last_match(_NAMED, before) if "study" in before or "experiment" in before else None
        if not found or len(before) - found.start() > reach or _ONLY_CITED.before(before, found.start()):
            return None
        return found["label"]

    def name_of_result(self, offset: int) -> str:
        """Blank if the paper has only one study, or does not tell."""
        if len(self._labels | self._names.keys()) < 2:
            return ""
        heading = self._heading_at(offset)
        is_open = heading.label == SHARED or not heading.name.endswith(heading.label)  # "Experiments 2 and 3"
        label = self.named_before(offset, offset if is_open else _MAX_NAMING_REACH // 4)
        if label is None and not is_open and (part := self.named_before(offset, offset)):
            label = part if part.startswith(heading.label) else None  # "Study 2b" under "Study 2"
        if label:
            return self._names.get(label, heading.name)
        return "" if self._may_have_ended(heading, offset) else heading.name

    def _heading_at(self, offset: int) -> StudyStart:
        return self._headings[bisect_right(self._starts, offset) - 1]

    def _share_joint_results(self, sections: Sequence[Section], result_starts: Sequence[int]) -> None:
        """Where several studies are described before the first "Results", that part reports them all."""
        first = next((section.start for section in sections if _RESULTS.match(section.title)), None)
        if first is not None and not bisect_left(result_starts, first):
            earlier = [heading for heading in self._headings if heading.start < first]
            if len({heading.label[0] for heading in earlier if heading.label}) > 1:
                self._headings.insert(len(earlier), StudyStart(first, SHARED, ""))

    def _may_have_ended(self, heading: StudyStart, offset: int) -> bool:
        """The next study has no heading that we found, and the text has begun to speak of it."""
        if not heading.label.isdigit() or not heading.name.endswith(heading.label):
            return False
        following = str(int(heading.label) + 1)
        if any(label.startswith(following) for label in self._labels):
            return False
        name = heading.name.lower().removesuffix(heading.label) + following
        return self._text.folded.find(name, max(heading.start, self._first_result), offset) >= 0

    def _with_unheaded(
        self, headings: list[StudyStart], sections: Sequence[Section], result_starts: Sequence[int]
    ) -> list[StudyStart]:
        """Where a study's heading was lost, its "Method" still shows where it begins."""
        methods = [section.start for section in sections if _METHOD.match(section.title)]
        for start in methods if len(methods) > 1 or any(heading.label for heading in headings) else ():
            index = bisect_right(headings, start, key=lambda heading: heading.start)
            earlier = [heading for heading in headings[:index] if heading.label]
            since = earlier[-1].start if earlier else 0
            has_results = bisect_left(result_starts, since) < bisect_left(result_starts, start)
            if earlier and not has_results:
                continue
            number = re.match(r"\d*", earlier[-1].label if earlier else "0")
            label = str(int(number[0]) + 1) if number and number[0] else SHARED
            is_lost = label in self._names and not any(heading.label.startswith(label) for heading in headings)
            if is_lost:
                headings.insert(index, StudyStart(start, label, self._names[label]))
            elif not any(heading.label for heading in headings[index:]) and start == methods[0]:
                headings.insert(index, StudyStart(start, SHARED, ""))  # one method for all, at the end
        return headings


def _names_in(text: str) -> dict[str, str]:
    """The studies that the text names, by label."""
    named = Counter(found.groups() for pattern in _CAPITALISED for found in pattern.finditer(text))
    return {label.lower(): f"{noun} {label.lower()}" for (noun, label), _ in named.most_common()[::-1]}


def _without_table_labels(headings: list[StudyStart], text: str) -> list[StudyStart]:
    crowded = set()
    for first, second in pairwise(headings):
        is_other_study = first.label and second.label and first.label[0] != second.label[0]
        if is_other_study and len(text[first.start : second.start].strip()) < _MIN_STUDY_LENGTH:
            crowded |= {first, second}
    return [heading for heading in headings if heading not in crowded]


def _from_sections(sections: Sequence[Section]) -> Iterator[StudyStart]:
    for section in sections:
        if found := _TITLE.match(section.title):
            yield _study_start(section.start, found)


def _from_lines(text: str) -> Iterator[StudyStart]:
    padded = "\n" + text
    for found in _HEADING_LINE.finditer(padded):
        before = padded[max(found.start() - 2, 0) : found.start()].strip()
        # A wrapped line of a sentence can begin with "Experiment 2." too.
        if not before or padded[found.start() - 1] in "\n.?!)。":
            yield _study_start(found.start(), found)


def _study_start(start: int, found: re.Match[str]) -> StudyStart:
    if not found["label"] or (found["noun"].lower().endswith("s") and not found["others"]):
        return StudyStart(start, SHARED, "")
    label = _NUMERALS.get(found["label"].lower(), found["label"].lower())
    noun = "Experiment" if found["noun"].lower() == "exp." else found["noun"].capitalize()
    return StudyStart(start, label, f"{noun} {label}{found['others'].lower()}")
