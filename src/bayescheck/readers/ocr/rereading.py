"""Reads a scan's lines with figures a second time, and settles where the two readings differ."""

import re
from dataclasses import dataclass
from difflib import SequenceMatcher
from statistics import median

from bayescheck.readers.ocr.slips import mend_slips
from bayescheck.readers.ocr.strips import PagePicture, Strip, cut_strip
from bayescheck.readers.pdf.draft import Draft
from bayescheck.readers.pdf.edits import Edits
from bayescheck.readers.pdf.lines import Line

_MAY_HOLD_A_RESULT = re.compile(
    r"""
      [=<>≤≥] | (?<![A-Za-z]{2}) \.\ ?[\dOl]\d | \d\.\d | \bd\.?[f/]\b
    | (?<![A-Za-z]{2}\ ) [({] \ ? [\dlI\\|]{1,3} \ ? [,.)}]                # t(12)  F(1,
    | (?<!\w) [\dlI]{1,3} [)}] \ ? [-–—~«\d]                               # 23) -- 4
    """,
    re.VERBOSE,
)
_OF_A_RESULT = re.compile(r"[\d=<>≤≥()]")  # a change further from these than _NEAR is in prose, and is not made
_NEAR = 3  # characters
_CHANGES_A_RESULT = re.compile(r"[\d=<>≤≥-]")
_POINT_MAY_BE_LOST = re.compile(r"[=<>] ?-? ?\d+( )\d+(?![\d,]*\.\d)")  # = 6 5
_ALIKE = str.maketrans(dict.fromkeys("−–—‐", "-") | {"’": "'", "“": '"', "”": '"', "≦": "≤", "≧": "≥"})
_MIN_LIKENESS = 0.6  # of two readings of the same line
_CONTEXT = 40  # characters on either side of a line, which may hold the rest of a result
_SECOND_VIEW, _THIRD_VIEW = (1.25, 0.15), (1.1, 0.3)  # stretch and margin


@dataclass(frozen=True, slots=True)
class _Change:
    """To the first reading."""

    start: int
    end: int
    text: str

    def meets(self, other: "_Change") -> bool:
        return self.start <= other.end and other.start <= self.end


def reread_lines(lines: list[Line], draft: Draft, edits: Edits) -> list[tuple[int, int]]:
    """Correct the lines of one page, and give the draft's spans in which a figure or sign is disputed."""
    picture, disputed = None, []
    for line in lines:
        if line.upright and _MAY_HOLD_A_RESULT.search(line.text):
            picture = picture or PagePicture(line.page)
            if strip := _strip_of(line, lines, picture):
                disputed += _reread_line(strip, draft.span_of(line), edits)
    return disputed


def _strip_of(line: Line, lines: list[Line], picture: PagePicture) -> Strip | None:
    """Hidden text lies only roughly over its ink, and may have lost the symbols at a line's ends."""
    part = max(line.parts or [line], key=lambda part: len(part.text))
    indices = [part.start + index for index, code in enumerate(part.text) if code != " "]
    lefts, rights, _, _ = line.page.boxes(indices)
    # The nominal size of hidden text can be anything, so the size is also judged by its width.
    size = median([line.size, 2.2 * (max(rights) - min(lefts)) / len(part.text), median(other.size for other in lines)])
    row = picture.row(median(line.page.origins(indices)[1]) + 0.25 * size)
    beside = [other for other in lines if other is not line and abs(other.baseline - line.baseline) < size]
    room = (
        max([line.left - 8 * size, *(other.right + 0.4 * size for other in beside if other.left < line.left)]),
        min([line.right + 8 * size, *(other.left - 0.4 * size for other in beside if other.right > line.right)]),
    )
    span = picture.column(line.left), picture.column(line.right)
    return cut_strip(
        picture.pixels, span, (row, row), size * picture.scale, (picture.column(room[0]), picture.column(room[1]))
    )


def _reread_line(strip: Strip, span: tuple[int, int], edits: Edits) -> list[tuple[int, int]]:
    start, end = span
    before = "".join(map(edits.piece_at, range(max(start - _CONTEXT, 0), start)))
    after = "".join(map(edits.piece_at, range(end, min(end + _CONTEXT, len(edits.text)))))

    def mended(reading: str) -> str:
        return mend_slips(before + reading + after)[len(before) :][: len(reading)]

    def changes_by(view: tuple[float, float]) -> list[_Change] | None:
        reading = "".join(letter.code for letter in strip.read(*view)).strip()
        # A word that is divided at the line's end has lost its hyphen in the draft.
        return _changes(first, mended(reading.removesuffix("-") if after[:1].isalpha() else reading))

    offsets = [offset for offset in range(start, end) for _ in edits.piece_at(offset)]
    first = mended("".join(map(edits.piece_at, range(start, end))))
    if not offsets or not (changes := changes_by(_SECOND_VIEW)):
        return []
    third = changes_by(_THIRD_VIEW)
    pieces, disputed = list(first), []
    for change in changes:
        at = min(change.start, len(first) - 1)
        if _is_dispute(first, change):
            disputed.append((offsets[at], offsets[max(at, change.end - 1)] + 1))
        if third and any(map(change.meets, third)) and not _must_stand(first, change):
            pieces[change.start : change.end] = [""] * (change.end - change.start)
            pieces[at] = pieces[at] + change.text if at < change.start else change.text + pieces[at]
    edits.rewrite(start, end, "")
    for offset, piece in zip(offsets, pieces, strict=True):
        edits.replaced[offset] += piece
    return disputed


def _changes(first: str, second: str) -> list[_Change] | None:
    """None if the second reading is of something else."""
    matcher = SequenceMatcher(None, first.translate(_ALIKE), second.translate(_ALIKE), autojunk=False)
    if matcher.ratio() < _MIN_LIKENESS:
        return None
    changes = (_Change(a, b, second[c:d]) for kind, a, b, c, d in matcher.get_opcodes() if kind != "equal")
    return [change for change in changes if _matters(first, change)]


def _matters(first: str, change: _Change) -> bool:
    if not (first[change.start : change.end] + change.text).strip():  # spaces count only inside a number
        return bool(
            re.fullmatch(r"[\d.]\d", first[change.start - 1 : change.start] + first[change.end : change.end + 1])
        )
    return bool(_OF_A_RESULT.search(first[max(change.start - _NEAR, 0) : change.end + _NEAR] + change.text))


def _is_dispute(first: str, change: _Change) -> bool:
    old, following = first[change.start : change.end], first[change.end : change.end + 1]
    is_in_number = following.isdigit() and first[change.start - 1 : change.start].isdigit()
    is_other_test = following == "(" and old.isalpha()
    return is_in_number or is_other_test or bool(_CHANGES_A_RESULT.search((old + change.text).translate(_ALIKE)))


def _must_stand(first: str, change: _Change) -> bool:
    """The gap of `6 5` is never closed up."""
    return not change.text and any(gap.start(1) == change.start for gap in _POINT_MAY_BE_LOST.finditer(first))
