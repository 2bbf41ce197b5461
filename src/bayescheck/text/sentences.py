"""The sentence around a result, and how a stretch of text is shown to a person."""

import re

from bayescheck.text.patterns import UNREADABLE

# After these, a full stop does not end the sentence.
_ABBREVIATED = """
    al vs cf e.g i.e eg ie fig figs eq eqs exp expt no approx ca resp ref refs tab dr prof mr mrs st pp p suppl
    d.f s.d s.e s.e.m adj sig viz
"""
ABBREVIATIONS = frozenset(_ABBREVIATED.split())

# A sentence that runs further than this from a result is cut there.
_REACH = 400

_BREAK = re.compile(
    r"""[.!?\n]
    (?: (?<=\n) [ \t\r]{0,80}+ \n                                            # a blank line
      | (?<!\n) (?P<closers> [)\]"”’']{0,2} (?:\^\{[^{}]{1,12}\})? )         # a stop, with a bracket or a footnote mark
        \s++ (?=[(\["“‘*]?[A-ZÀ-ÞΑ-ЩА-Я]) )
    """,
    re.VERBOSE,
)
_LAST_WORD = re.compile(r"[A-Za-z.]*\Z")
_SCRIPT = re.compile(r"([_^])\{([^{}]*)\}")
_UNPAIRED_MARK = re.compile(r"[_^]{1,9}\{+")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\ud800-\uf8ff\ufffe\uffff]")
_FIGURES = re.compile(r"[-−–+]?\d[\d.,\s]*|[-−–]")
_SCRIPT_FORMS = {
    "_": str.maketrans("0123456789-−–+", "₀₁₂₃₄₅₆₇₈₉₋₋₋₊"),
    "^": str.maketrans("0123456789-−–+", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻⁻⁺"),
}


def sentence_around(text: str, start: int, end: int) -> tuple[int, int]:
    """The span of the sentence that holds text[start:end]."""
    first = max(start - _REACH, 0)
    if first:
        first = text.find(" ", first, start) + 1 or first
    for match in _BREAK.finditer(text, first, start + 2):
        if match.end() <= start and _ends_sentence(text, match):
            first = match.end()
    limit = end + _REACH
    for match in _BREAK.finditer(text, max(end - 1, start), limit):
        if _ends_sentence(text, match):
            return first, max(match.end("closers"), match.start(), end)
    return first, len(text) if limit >= len(text) else max(text.rfind(" ", end, limit), end)


def in_one_sentence(text: str, start: int, end: int) -> bool:
    return end - start <= _REACH and not any(_ends_sentence(text, match) for match in _BREAK.finditer(text, start, end))


def quote(text: str, start: int, end: int) -> tuple[str, str]:
    """text[start:end] and its sentence, each as one clean line; the first is part of the second."""
    first, last = sentence_around(text, start, end)
    before, raw, after = _shown(text[first:start]), one_line(text[start:end]), _shown(text[end:last])
    return raw, " ".join(f"{before}{raw}{after}".split())


def one_line(text: str) -> str:
    return " ".join(_shown(text).split())


def _shown(text: str) -> str:
    if "{" in text:
        text = _UNPAIRED_MARK.sub("", _SCRIPT.sub(_script, _SCRIPT.sub(_script, text)))
    return text if text.isprintable() else _CONTROL.sub(UNREADABLE, text.replace("\xad", ""))


def _script(match: re.Match[str]) -> str:
    """Figures keep their height, so that an exponent or a footnote mark does not join the number before it."""
    mark, content = match.groups()
    return content.translate(_SCRIPT_FORMS[mark]) if _FIGURES.fullmatch(content) else content


def _ends_sentence(text: str, match: re.Match[str]) -> bool:
    stop = match.start()
    if text[stop] != "." or match["closers"]:
        return True
    word = _LAST_WORD.search(text[max(stop - 8, 0) : stop])
    return word is None or word[0].lower() not in ABBREVIATIONS
