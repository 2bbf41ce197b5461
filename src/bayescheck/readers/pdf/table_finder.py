"""Finds tables that have a column or a row of t or F, from their lines alone: cheap enough to do always."""

import re
from dataclasses import dataclass

from bayescheck.readers.pdf.lines import Line
from bayescheck.readers.pdf.paragraphs import CAPTION

_STATISTIC = re.compile(
    r"""
    [FtT] (?<![^\s(].) (?: [-\ ]?(?:[Tt]est|[Vv]alue|[Rr]atio|[Ss]tat[a-z.]*|change)s? )?
    (?P<df> \ ?[(\[]\ ?(?:df\ ?=\ ?)?\d[\d.,;\ ]{0,14}[)\]] | \d{1,2},\ ?\d{1,4} | (?<=t)\d{2,4} )?   # F(1, 98)   F1,98
    [a-c*]? (?= \Z | \ ?\([a-z] | \ (?! [(\[]\d | \ ?[^\w\s.(−–-] | ¼ | [a-z]{4} | 5\ ) )  # no comparator or word
    """,
    re.VERBOSE,
)
_DF = re.compile(r"\b(?:d\.? ?f|D\.?[Ff]|[Dd]egrees of [Ff]reedom)(?![a-z]{2})|\d\** ?\(\d{1,3}(?:\.\d+)?, ?\d")
_RESULT_IN_CELL = re.compile(
    r"[Ft] ?\([\d., ]{1,14}\) ?\S ?\S?\d{1,4}\.\d{1,4}\*{0,3} \S? ?0?\.\d"
)  # t(23) = 2.61 .016
_DECIMAL = re.compile(r"[.,]\d")
_PROSE = re.compile(r"(?:[a-z]{2}[,.]? (?:[A-Za-z(][^ ]{0,20} ){3}[a-z]{2}|, [pP] ?[=<>¼]|[=¼] ?\S?[\d.]{1,9}[,;] )")
_ENDS_IN_CELLS = re.compile(r"\d[)\]*%a-c]{0,4} \S{0,2}[\d.]{2,9}[)\]*%a-c]{0,4}\Z")
_NOTE = re.compile(r"Notes?\b|NOTE|[*†‡⁎∗]{1,3} ?[pPA-Z]|Abbreviations")
_MAX_NOTE_LINES = 6


@dataclass(frozen=True, slots=True)
class PrintedTable:
    """`first` and `end` are positions in the page's list of lines."""

    first: int
    end: int
    lines: list[Line]
    caption: list[Line]
    note: list[Line]
    has_df: bool


def find_tables(lines: list[Line]) -> list[PrintedTable]:
    """A file draws a table's lines one after another, whether by row, by column or by cell."""
    if not lines:
        return []
    text = lines[0].page.text
    if not ("Table" in text or "TABLE" in text or "T A B L E" in text or " df" in text):
        return []
    tables: list[PrintedTable] = []
    floor = 0
    for index, line in enumerate(lines):
        if (
            index >= floor
            and (header := _STATISTIC.search(line.text) or _result_in_cell(line))
            and not _is_outside(line)
        ):
            first, floor = _extent(lines, index, floor)
            first, end = _trimmed(lines, first, index, floor)
            body = lines[first:end]
            if _has_values(body, line) if header.re is _STATISTIC else len(body) > 1:
                caption, note = _caption(lines, first), _note(lines, end)
                has_df = header.re is _STATISTIC and any(map(_states_df, body + caption + note))
                tables.append(PrintedTable(first, end, body, caption, note, has_df))
    return tables


def _result_in_cell(line: Line) -> re.Match[str] | None:
    """Such results are read as running text, but their p-values can only be had from the grid."""
    return _RESULT_IN_CELL.search(line.text) if line.text[-1] in "0123456789*" else None


def _is_outside(line: Line) -> bool:
    text = line.text
    if CAPTION.match(text) or _NOTE.match(text) or not line.upright:
        return True
    return (
        len(text) > 30
        and not _has_wide_gaps(line)
        and _PROSE.search(text) is not None
        and not _ENDS_IN_CELLS.search(text, len(text) - 30)
    )


def _extent(lines: list[Line], header: int, floor: int) -> tuple[int, int]:
    size = lines[header].size
    low = high = lines[header].baseline

    def belongs(line: Line) -> bool:
        nonlocal low, high
        if line.size > 1.12 * size or not low - 4.5 * size < line.baseline < high + 3.5 * size or _is_outside(line):
            return False
        low, high = min(low, line.baseline), max(high, line.baseline)
        return True

    first, end = header, header + 1
    while end < len(lines) and (belongs(lines[end]) or _is_long_label(lines, end)):
        end += 1
    while first > floor and belongs(lines[first - 1]):
        first -= 1
    return first, end


def _trimmed(lines: list[Line], first: int, header: int, end: int) -> tuple[int, int]:
    """Less the last line of the caption, which may be too short to be known as prose, and less trailing words."""
    while end > header + 1 and not any(map(str.isdigit, lines[end - 1].text)):
        end -= 1
    top = lines[first]
    if 0 < first < header and _is_outside(lines[first - 1]) and abs(lines[first - 1].left - top.left) < 1:
        is_alone = all(abs(line.baseline - top.baseline) > 0.5 * top.size for line in lines[first + 1 : end])
        first += is_alone and not _has_wide_gaps(top)
    return first, end


def _has_wide_gaps(line: Line) -> bool:
    return line.right - line.left > 0.66 * line.size * len(line.text)


def _is_long_label(lines: list[Line], index: int) -> bool:
    """A row's label may read like prose, but the next line is a row again."""
    line, following = lines[index], lines[index + 1 : index + 2]
    if not following or CAPTION.match(line.text) or _NOTE.match(line.text) or line.size != lines[index - 1].size:
        return False
    text = following[0].text
    return (
        line.text[-1] != "." and _ENDS_IN_CELLS.search(text, len(text) - 30) is not None and "=" not in line.text + text
    )


def _has_values(body: list[Line], header: Line) -> bool:
    """Decimals under the header, or beside it where it heads a row; and not those of a sentence."""
    below = [line for line in body if line.baseline <= header.baseline + 1 and _DECIMAL.search(line.text)]
    return len(body) > 1 and any("=" not in line.text for line in below)


def _states_df(line: Line) -> bool:
    header = _STATISTIC.search(line.text)
    return bool(header and header["df"]) or _DF.search(line.text) is not None


def _caption(lines: list[Line], first: int) -> list[Line]:
    for start in range(first - 1, max(first - 7, -1), -1):
        if CAPTION.match(lines[start].text):
            return lines[start:first]
    return []


def _note(lines: list[Line], end: int) -> list[Line]:
    note: list[Line] = []
    for above, line in zip(lines[end - 1 :], lines[end : end + _MAX_NOTE_LINES], strict=False):
        is_next = 0 < above.baseline - line.baseline < 2.6 * line.size and line.size < 1.04 * above.size
        if not (_NOTE.match(line.text) or (is_next and (note or line.size < 0.96 * above.size))):
            break
        note.append(line)
    return note
