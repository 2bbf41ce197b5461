"""Finds a table's columns, and puts each cell in its own. Lengths are in ems."""

import re
from dataclasses import dataclass
from itertools import pairwise

from bayescheck.readers.pdf.page import Rect
from bayescheck.readers.pdf.table_cells import PrintedCell, cell_of
from bayescheck.text.table_headings import has_letter

CellsByColumn = list[list[PrintedCell]]  # the cells in each column

_MAX_COLUMNS = 60
_NEAR = 2.5  # a header that misses its numbers by more may be another column's
_UNDERLINE = 1.3  # how far below a title its rule may be
_TIGHT_GAP = 0.4  # between headers; more than a space
_DASHES = frozenset("-−–—")
_SYMBOL = re.compile(r"(?i)d\.?f\.?\S{0,6}|[Ftpzrβdn]\S{0,1}|[Ftp][-(_]\S+|MSe?|SS|S[DE]M?|Sig\.?|η\S*")
_PART_OF_A_HEADER = re.compile(r"(?i)value|ratio|test|stat|[(\[_^]")
_QUALIFIER = re.compile(r"(?i)num|den|err|res|adj|effect|cohen|partial")
_DECIMAL = re.compile(r"[.,·]\d")


@dataclass(slots=True)
class Strip:
    """A column's place."""

    left: float
    right: float

    def overlap(self, left: float, right: float) -> float:
        """Less than 0, it is their distance."""
        return min(self.right, right) - max(self.left, left)


def sections_of(rows: list[list[PrintedCell]]) -> list[list[list[PrintedCell]]]:
    """The columns may change where a new header follows rows of numbers."""
    starts, last_values = [0], -1
    for number, row in enumerate(rows):
        if any(cell.is_value and _DECIMAL.search(cell.text) for cell in row):
            last_values = number
        elif last_values >= starts[-1] and len(row) > 2 and any(has_letter(cell.text) for cell in row[1:]):
            start = number
            while start > last_values + 1 and not any(cell.is_value for cell in rows[start - 1]):
                start -= 1
            starts.append(start)
    return [rows[start:end] for start, end in pairwise([*starts, len(rows)])]


def find_columns(rows: list[list[PrintedCell]]) -> list[Strip]:
    """Numbers fix the columns, narrow ones first. A cell that reaches over two of them is a spanning one.

    Headers that stand as close as words do are parted, in `rows`, where the numbers under them are.
    """
    # A lone number in a row is often centred under several columns.
    values = [cell for row in rows if len(row) > 1 for cell in row if cell.is_value]
    columns = _grown([], values)
    for row in rows:
        row[:] = [part for cell in row for part in _parted(cell, columns)]
    words = [cell for row in rows for cell in row if (len(row) == 1 or not cell.is_value) and cell.text not in _DASHES]
    in_rows = {cell for row in rows if len(row) > 1 for cell in row}
    # Words widen a column only if they stand in no other's way, so that the numbers keep their places.
    columns = _grown(columns, [cell for cell in words if cell in in_rows], widen=False)
    columns = _grown(columns, [cell for cell in words if cell not in in_rows], widen=False)
    return _with_headers_joined(columns, rows) if len(columns) <= _MAX_COLUMNS else []


def _grown(fixed: list[Strip], cells: list[PrintedCell], *, widen: bool = True) -> list[Strip]:
    columns = list(fixed)
    for cell in sorted(cells, key=lambda cell: cell.right - cell.left):
        touched = [index for index, column in enumerate(columns) if column.overlap(cell.left, cell.right) > 0]
        if len(touched) == 1 and (widen or touched[0] >= len(fixed)):
            column = columns[touched[0]]
            column.left, column.right = min(column.left, cell.left), max(column.right, cell.right)
        elif not touched and len(columns) <= _MAX_COLUMNS:
            columns.append(Strip(cell.left, cell.right))
    return sorted(columns, key=lambda column: column.left)


def _parted(cell: PrintedCell, columns: list[Strip]) -> list[PrintedCell]:
    touched = [column for column in columns if column.overlap(cell.left, cell.right) > -cell.size / 2]
    if len(cell.words) < 2 or not touched or (_DECIMAL.search(cell.text) and cell.is_value and len(touched) < 2):
        return [cell]
    parts = [cell.words[:1]]
    for last, word in pairwise(cell.words):
        before, after = (_nearest(touched, one.left, one.right) for one in (last, word))
        is_wide = word.left - last.right > _TIGHT_GAP * word.size
        are_symbols = all(_SYMBOL.fullmatch(one.text) or _PART_OF_A_HEADER.match(one.text) for one in cell.words)
        # A number that ends a label, and has the column to itself, is that column's.
        ends_label = (
            is_wide and word.text[0].isdigit() and not cell.is_value and after.overlap(last.left, last.right) < 0
        )
        is_own = not _PART_OF_A_HEADER.match(word.text) and not (_QUALIFIER.match(last.text) and not is_wide)
        is_sign = last.text[-1] in "<>=−–-,"
        has_symbol = _SYMBOL.fullmatch(word.text) or word.text[0].isdigit() or _SYMBOL.fullmatch(last.text)
        if not is_sign and (
            ends_label or (before is not after and is_own and (are_symbols or (is_wide and has_symbol)))
        ):
            parts.append([])
        parts[-1].append(word)
    return list(map(cell_of, parts))


def _nearest(columns: list[Strip], left: float, right: float) -> Strip:
    return max(columns, key=lambda column: column.overlap(left, right))


def _with_headers_joined(columns: list[Strip], rows: list[list[PrintedCell]]) -> list[Strip]:
    """A short header set flush left can miss numbers set flush right. Each then makes a column of its own."""
    header = max(
        (row for row in rows if sum(cell.is_value for cell in row) < len(row) / 2 > 0.5),
        key=len,
        default=[],
    )
    values = [cell for row in rows if row is not header for cell in row if cell.is_value]
    has = [
        tuple(any(column.overlap(cell.left, cell.right) > 0 for cell in cells) for cells in (header, values))
        for column in columns
    ]
    joined, index = columns[:1], 1
    while index < len(columns):
        end = index + 1  # of a run in which headers without numbers and numbers without a header alternate
        while end < len(columns) and has[end][0] != has[end][1] and has[end] == has[end - 1][::-1]:
            end += 1
        run = columns[index:end]
        gaps = [following.left - column.right for column, following in pairwise(run)]
        if len(run) % 2 and gaps:  # one is left over, at the end that leaves the closer pairs
            odd_first = sum(gaps[1::2]) < sum(gaps[::2])
            if max(gaps[odd_first::2]) < _NEAR * header[0].size:
                pairs = _paired(run[1:] if odd_first else run[:-1])
                run = [run[0], *pairs] if odd_first else [*pairs, run[-1]]
        elif gaps:
            run = _paired(run)
        joined += run
        index = end
    return joined


def _paired(columns: list[Strip]) -> list[Strip]:
    return [Strip(first.left, second.right) for first, second in zip(columns[::2], columns[1::2], strict=True)]


def place_cells(row: list[PrintedCell], columns: list[Strip], level_rules: list[Rect]) -> CellsByColumn:
    """Each cell goes to the column that it overlaps most. A title also goes to the empty ones that it spans."""
    placed: CellsByColumn = [[] for _ in columns]
    for cell in row:
        is_label = cell is row[0] and not cell.is_value and columns[0].overlap(cell.left, cell.right) > 0
        placed[0 if is_label else columns.index(_nearest(columns, cell.left, cell.right))].append(cell)
    for cell in row:
        # A number is never repeated, which would make two results of one; nor is a long label in the first column.
        if not cell.is_value and cell not in placed[0]:
            left, right = _span_of_title(cell, row, level_rules, columns)
            for cells, column in zip(placed[1:], columns[1:], strict=True):
                if not cells and column.overlap(left, right) > 0:
                    cells.append(cell)
    return placed


def _span_of_title(
    cell: PrintedCell, row: list[PrintedCell], level_rules: list[Rect], columns: list[Strip]
) -> tuple[float, float]:
    """A header spans the columns that the short rule under it does."""
    for rule in level_rules:
        is_under = 0 < cell.words[0].baseline - rule.top < _UNDERLINE * cell.size and rule.left > columns[0].right
        if is_under and [other for other in row if other.left < rule.right and other.right > rule.left] == [cell]:
            return rule.left, rule.right
    return cell.left, cell.right


def shifted_to_fit(columns: list[Strip], rows: list[list[PrintedCell]], shift: float) -> list[Strip]:
    """The columns of a table's first part, if its numbers overleaf stand in them; margins differ on facing pages."""
    values = [cell for row in rows for cell in row[1:] if cell.is_value]
    for moved in ([Strip(column.left + by, column.right + by) for column in columns] for by in (0, shift)):
        if values and all(sum(column.overlap(cell.left, cell.right) > 0 for column in moved) == 1 for cell in values):
            return moved
    return []
