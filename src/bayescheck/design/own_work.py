"""The parts of a paper that describe its own work. The others name designs and samples that it did not use."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence

from bayescheck.model.document import Document
from bayescheck.model.findings import Result

_REFERENCES = re.compile(r"\n(?:\#+ )?(?:References|REFERENCES|Literature Cited|Bibliography) *\n")
_LATE_METHOD = re.compile(r"\n(?:\w+ ){0,2}(?:Methods?|METHODS?|methods) *\n")
_COMMENTARY = re.compile(r"[\d.\s]*(?:introduction|(?:general )?discussion)\W*$", re.IGNORECASE)
_REPORTING = re.compile(r"method|result|participant|subject|analys|procedure|design|experiment|study|figure", re.I)
_OPENS_REPORT = re.compile(r"[\d.\s]*(?:methods?|materials? and methods|(?:experiment|study) 1a?)\b", re.IGNORECASE)
_FILLER = "#"  # no search stops at it, as it would at each space


def own_work(document: Document, results: Sequence[Result]) -> str:
    """The text without its references, and with its introduction and discussions struck out. Offsets are kept."""
    text = document.text
    references = _REFERENCES.search(text, max(result.end for result in results))
    if references and not _LATE_METHOD.search(text, references.end()):
        text = text[: references.start()]
    starts = sorted(result.start for result in results)
    kept, done = [], 0
    for start, end in _commentary(document, len(text)):
        if done <= start < end - 2 and bisect_left(starts, start) == bisect_left(starts, end):
            kept += [text[done:start], _FILLER * (end - start - 2), "\n\n"]
            done = end
    return "".join([*kept, text[done:]])


def _commentary(document: Document, length: int) -> Iterator[tuple[int, int]]:
    parts = [
        section
        for section in document.sections
        if section.start < length and (_COMMENTARY.match(section.title) or _REPORTING.search(section.title))
    ]
    # An introduction often has no heading.
    if first := next((section for section in parts if _REPORTING.search(section.title)), None):
        yield 0, first.start if _OPENS_REPORT.match(first.title) else 0
    for section, end in zip(parts, [*(section.start for section in parts[1:]), length], strict=False):
        if _COMMENTARY.match(section.title):
            yield section.start, end
