"""A document's text made ready for searching, with its sentences and paragraphs."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from bayescheck.design.lexicon import PhraseFinder, bare
from bayescheck.text.patterns import Match, Pattern
from bayescheck.text.sentences import one_line, paragraph_starts, sentence_starts, span_around

# Text without full stops or blank lines must not make every look-up as long as the document.
_MAX_SENTENCE = 900
_MAX_PARAGRAPH = 2500
_MAX_QUOTE = 70

_FOLDS = {"\n": " ", "\r": " ", "\xa0": " ", "‐": "-", "‑": "-", "–": "-", "−": "-", "’": "'", "İ": "i", "¼": "="}
_FOLDS |= {"ﬀ": "f", "（": "(", "）": ")", "，": ",", "：": ":"}
_HYPHEN = re.compile(r"-(?=[a-z])")


class Span(NamedTuple):
    start: int
    end: int


class ArticleText:
    """`folded` is the text in lower case, with a space for each hyphen before a word. Characters keep their offsets."""

    def __init__(self, text: str) -> None:
        self.text = folded = text
        for odd, plain in _FOLDS.items():
            folded = folded.replace(odd, plain)
        self.folded = _HYPHEN.sub(" ", folded.lower())
        self._bare = bare(self.folded)
        self._paragraphs = [*paragraph_starts(text), len(text) + 1]
        self._sentences = [*sentence_starts(text), len(text) + 1]

    def sentence(self, offset: int) -> Span:
        return self._around(self._sentences, offset, _MAX_SENTENCE)

    def paragraph(self, offset: int) -> Span:
        return self._around(self._paragraphs, offset, _MAX_PARAGRAPH)

    def _around(self, starts: list[int], offset: int, reach: int) -> Span:
        start, end = span_around(starts, offset, reach)
        return Span(start, min(end, len(self.text)))

    def words(self, start: int, end: int) -> str:
        return self.folded[max(start, 0) : max(end, 0)]

    def find(self, finder: PhraseFinder) -> Iterator[tuple[int, int, str]]:
        return finder.find(self.folded, self._bare)

    def quote(self, start: int, end: int) -> str:
        """The author's words, on one line and in quotation marks."""
        words = one_line(self.text[start:end]).strip(" ,;:(")
        if len(words) > _MAX_QUOTE:
            half = _MAX_QUOTE // 2
            words = words[:half].rsplit(" ", 1)[0] + " … " + words[-half:].split(" ", 1)[-1]
        return f'"{words}"'


def has_any(text: str, stems: Iterable[str]) -> bool:
    """Far quicker than a pattern, so it goes before one whose every match holds one of the stems."""
    return any(map(text.__contains__, stems))


def last_match(pattern: Pattern, text: str) -> Match | None:
    matches = list(pattern.finditer(text))
    return matches[-1] if matches else None


def pieces(separator: Pattern, text: str) -> list[str]:
    """The text between the separator's matches."""
    cuts = [0, *(edge for found in separator.finditer(text) for edge in found.span()), len(text)]
    return [text[start:end] for start, end in zip(cuts[::2], cuts[1::2], strict=True)]


def blanked(pattern: Pattern, text: str) -> str:
    """The text with spaces in place of the pattern's matches."""
    for found in list(pattern.finditer(text)):
        text = text[: found.start()] + " " * len(found[0]) + text[found.end() :]
    return text
