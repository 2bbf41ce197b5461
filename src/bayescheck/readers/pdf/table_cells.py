"""Sorts a table's characters into rows and columns. The text is ours, since pdfplumber's has the file's wrong codes."""

import re
from dataclasses import dataclass
from itertools import pairwise

from bayescheck.readers.pdf.draft import Character
from bayescheck.readers.pdf.edits import Edits
from bayescheck.readers.pdf.page import Rect

_VALUE = re.compile(r"[<>≤≥=(\[ ]{0,3}[-−–]? ?\.?\d")
_MAX_COLUMNS = 60


@dataclass(slots=True, eq=False)
class _Cell:
    text: str
    left: float
    right: float
    baseline: float
    size: float

    def overlaps(self, column: list[float]) -> bool:
        return self.left < column[1] and self.right > column[0]


def read_cells(characters: list[Character], edits: Edits, rules: list[Rect]) -> tuple[tuple[str, ...], ...]:
    """The rows. In the text, a tab is put between the cells of a line."""
    upright = [rule for rule in rules if rule.top - rule.bottom > rule.right - rule.left]
    level = _joined([rule for rule in rules if rule.top - rule.bottom <= rule.right - rule.left])
    rows = [_cells(row, edits, upright) for row in _rows(characters)]
    columns = _columns(rows)
    if not columns or len(columns) > _MAX_COLUMNS:
        return ()
    return tuple(_placed(row, columns, level) for row in rows)


def _rows(characters: list[Character]) -> list[list[Character]]:
    rows: list[list[Character]] = []
    for character in sorted(characters, key=lambda character: -character.line.baseline):
        if rows and rows[-1][0].line.baseline - character.line.baseline < 0.45 * character.line.size:
            rows[-1].append(character)
        else:
            rows.append([character])
    return [sorted(row, key=lambda character: (character.line.left, character.offset)) for row in rows]


def _cells(row: list[Character], edits: Edits, upright_rules: list[Rect]) -> list[_Cell]:
    first = row[0]
    baseline, size = first.line.baseline, first.line.size
    walls = [rule.left for rule in upright_rules if rule.bottom < baseline + 0.3 * size < rule.top]
    cells = [_Cell(edits.piece_at(first.offset), first.left, first.right, baseline, size)]
    for a, b in pairwise(row):
        cell, piece = cells[-1], edits.piece_at(b.offset)
        follows = 0 < b.offset - a.offset < 6 and "\n" not in edits.text[a.offset : b.offset]
        is_spaced = not follows or any(edits.symbol_at(offset) for offset in range(a.offset + 1, b.offset))
        two_numbers = (
            is_spaced and cell.text[-1:] in "0123456789*}" and _VALUE.match(cell.text) and piece[-1] in "0123456789.−<"
        )
        gap = b.left - cell.right
        if gap > (0.3 if two_numbers else 0.62) * size or any(cell.right < wall < b.left for wall in walls):
            cells.append(_Cell(piece, b.left, b.right, baseline, size))
            if follows:
                edits.blank_out(a.offset + 1, b.offset)
                edits.after[a.offset] = edits.after.get(a.offset, "") + "\t"
        else:
            cell.text += " " * is_spaced + piece
            cell.right = max(cell.right, b.right)
    return _with_signs_attached(cells)


def _with_signs_attached(cells: list[_Cell]) -> list[_Cell]:
    """Numbers lined up on the point can stand well apart from their <."""
    joined: list[_Cell] = []
    for cell in cells:
        if joined and joined[-1].text in ("<", ">", "≤", "≥", "=") and cell.left - joined[-1].right < 2 * cell.size:
            joined[-1].text += " " + cell.text
            joined[-1].right = cell.right
        else:
            joined.append(cell)
    return joined


def _columns(rows: list[list[_Cell]]) -> list[list[float]]:
    """Numbers fix the columns, narrow ones first. A cell that reaches over two of them is a spanning one."""
    cells = [cell for row in rows for cell in row]
    columns: list[list[float]] = []
    for cell in sorted(cells, key=lambda cell: (not _VALUE.match(cell.text), cell.right - cell.left)):
        touched = [column for column in columns if cell.overlaps(column)]
        if len(touched) == 1:
            touched[0][:] = min(touched[0][0], cell.left), max(touched[0][1], cell.right)
        elif not touched and len(columns) <= _MAX_COLUMNS:
            columns.append([cell.left, cell.right])
    return _without_stray_headers(sorted(columns), rows)


def _without_stray_headers(columns: list[list[float]], rows: list[list[_Cell]]) -> list[list[float]]:
    """A short header set flush left can miss numbers set flush right. Such neighbours never share a row."""
    merged: list[tuple[list[float], set[int]]] = []
    for column in columns:
        own = {
            place: cell
            for place, row in enumerate(rows)
            for cell in row
            if column[0] <= cell.left and cell.right <= column[1]
        }
        size = max((cell.size for cell in own.values()), default=0)
        if len(merged) > 1 and column[0] - merged[-1][0][1] < 2.5 * size and _are_apart(merged[-1][1], set(own)):
            merged[-1][0][1] = column[1]
            merged[-1][1].update(own)
        else:
            merged.append((column, set(own)))
    return [column for column, _ in merged]


def _are_apart(rows: set[int], other_rows: set[int]) -> bool:
    return bool(rows and other_rows) and (max(rows) < min(other_rows) or max(other_rows) < min(rows))


def _placed(row: list[_Cell], columns: list[list[float]], level_rules: list[Rect]) -> tuple[str, ...]:
    texts = [""] * len(columns)
    for cell in row:
        is_value = _VALUE.match(cell.text)
        span = cell if is_value else _as_wide_as_its_rule(cell, row, level_rules, columns)
        places = [place for place, column in enumerate(columns) if span.overlaps(column)]
        # A number is never repeated, which would make two results of one; nor is a long label in the first column.
        for place in places[:1] if is_value or places[:1] == [0] else places:
            texts[place] = f"{texts[place]} {cell.text}".strip()
    return tuple(texts)


def _as_wide_as_its_rule(cell: _Cell, row: list[_Cell], level_rules: list[Rect], columns: list[list[float]]) -> _Cell:
    """A header spans the columns that the short rule under it does."""
    for rule in level_rules:
        if 0 < cell.baseline - rule.top < 1.3 * cell.size and rule.left > columns[0][1]:
            above = [other for other in row if other.overlaps([rule.left, rule.right])]
            if above == [cell]:
                return _Cell(cell.text, rule.left, rule.right, cell.baseline, cell.size)
    return cell


def _joined(level_rules: list[Rect]) -> list[Rect]:
    """Rules are often drawn cell by cell."""
    joined: list[Rect] = []
    for rule in sorted(level_rules, key=lambda rule: (round(rule.top), rule.left)):
        if joined and round(joined[-1].top) == round(rule.top) and rule.left < joined[-1].right + 1:
            joined[-1] = joined[-1]._replace(right=max(joined[-1].right, rule.right))
        else:
            joined.append(rule)
    return joined
