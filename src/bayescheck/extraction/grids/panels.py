"""A table's panels: runs of rows under one header."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from bayescheck.extraction.grids import header_words
from bayescheck.extraction.grids.cell_values import is_bracketed, is_data, is_only_marks, last_bracket
from bayescheck.extraction.grids.column_headers import (
    Header,
    Holds,
    is_plain_statistic,
    names_a_measure,
    read_header,
    read_header_cell,
    words_of,
)
from bayescheck.extraction.grids.table_notes import TableNotes
from bayescheck.model.kinds import KINDS, F
from bayescheck.text.patterns import Pattern
from bayescheck.text.result_shapes import T_OR_F

Row = Sequence[str]
DF_COLUMNS = (Holds.DF, Holds.DF1, Holds.DF2)
_MAX_HEADER_ROWS = 6
_SYMBOL = Pattern(r"(?!(?i:n\W?[sa])) \p{L} \S{0,3}")  # M  SD  β
_DECIMAL = Pattern(r"[-−–<]? \s? \d* [.,·] \d+ \**")
_SECOND_LINE = Pattern(r"[pP] \s? [=<>] .* | \W+")  # p = .03, or a dash
# F1 and F2 may be generations, and f an effect size, unless they have df and the table has no other test.
_LOOSE_LETTER = Pattern(rf"(?P<symbol>{T_OR_F.symbol}) (?: [12] | _\{{[12]\}} ) | f (?: \W (?:value|ratio|stat\w*) )?")
_SIGNS = frozenset({"<", ">", "≤", "≥", "=", "−", "-", "–", ""})


@dataclass(slots=True)
class Panel:
    headers: list[Header]
    numbers: list[int] = field(default_factory=list)  # of its rows in the table
    rows: list[Row] = field(default_factory=list)
    title: str = ""  # the rows above its header that hold one text
    _columns: dict[tuple[Holds, ...], list[int]] = field(default_factory=dict)

    def columns(self, *holds: Holds) -> list[int]:
        if holds not in self._columns:
            self._columns[holds] = [index for index, header in enumerate(self.headers) if header.holds in holds]
        return self._columns[holds]

    def has_word(self, words: frozenset[str], start: int = 0, end: int | None = None) -> bool:
        """Whether one of the headers has one of the words."""
        return any(not words.isdisjoint(words_of(header.text)) for header in self.headers[start:end])


def panels(rows: Sequence[Row], notes: TableNotes, *, turned: bool) -> Iterator[Panel]:
    """Those that have a statistic. If the table is `turned`, the labels of its rows serve as headers."""
    for panel in _cut(rows):
        _join_split_cells(panel)
        panel.headers = _with_doubts(panel, _settled(panel, notes, turned), turned)
        if panel.columns(Holds.STATISTIC):
            yield panel


def _cut(rows: Sequence[Row]) -> list[Panel]:
    found: list[Panel] = []
    heading: list[int] = []
    for number, row in enumerate(rows):
        if not _is_data_row(row):
            heading.append(number)
            continue
        if heading:
            opened, used = _open_panel([rows[index] for index in heading[-_MAX_HEADER_ROWS:]], found[-1:])
            if opened:
                found.append(opened)
                heading = heading[-_MAX_HEADER_ROWS:][used:]
        if found:
            found[-1].numbers += [*heading, number]
        heading = []
    if found:
        found[-1].numbers += heading
    for panel in found:
        panel.rows = [rows[number] for number in panel.numbers]
    return found


def _is_data_row(row: Row) -> bool:
    values = [cell for cell in row[1:] if is_data(cell) and not is_bracketed(cell)]
    if not values:
        return False
    names = sum(read_header_cell(cell).holds in (Holds.STATISTIC, Holds.P) for cell in row[1:] if cell[:1] in "FtpP")
    return names == 0 or (names == 1 and any(map(_DECIMAL.fullmatch, values)))


def _open_panel(heading: list[Row], last: list[Panel]) -> tuple[Panel | None, int]:
    """A new panel, unless the rows only name a group within the last one; and how many rows its header takes."""
    used = len(heading)
    while used and (_is_a_label(heading[used - 1]) or _names_a_group(heading[used - 1], heading[: used - 1])):
        used -= 1
    own = [row for row in heading[:used] if not _is_a_label(row)]
    if not own or (last and all(_continues_cells(row) for row in own)):
        return None, 0
    stacks = [list(dict.fromkeys(filter(None, column))) for column in zip(*own, strict=True)]
    headers = list(map(read_header, stacks))
    if last and not _gives_new_meanings(headers, last[0]):
        return None, 0
    return Panel(headers, title=" ".join(row[0] for row in heading[:used] if _is_a_label(row))), used


def _is_a_label(row: Row) -> bool:
    return bool(row[0]) and set(row[1:]) <= {row[0], ""}


def _continues_cells(row: Row) -> bool:
    """Whether it holds only the second lines of the cells above, or placeholders."""
    return all(is_bracketed(cell) or is_only_marks(cell) or _SECOND_LINE.fullmatch(cell) for cell in row[1:])


def _names_a_group(row: Row, above: list[Row]) -> bool:
    """Whether a row is one centred title below the header proper."""
    words = set(row) - {""}
    if len(words) != 1 or any(map(is_bracketed, row)) or read_header_cell(word := words.pop()).holds is not Holds.OTHER:
        return False
    if not above or read_header_cell(f"{above[-1][row.index(word)]} {word}").holds in (Holds.DF1, Holds.DF2):
        return False
    return word[:1].isupper() and any(read_header_cell(cell).kind for cells in above for cell in cells)


def _gives_new_meanings(headers: list[Header], last: Panel) -> bool:
    if any(header.holds is not Holds.OTHER for header in headers[1:]):
        return True
    symbols = {header.text for header in headers[1:] if _SYMBOL.fullmatch(header.text)}
    above_statistics = [new.text for new, old in zip(headers, last.headers, strict=True) if old.kind and new.text]
    return len(symbols) > 1 or (
        len({header.text for header in headers[1:]} - {""}) > 1
        and any(
            text[0].isalpha() and not names_a_measure(text) and not is_only_marks(text) for text in above_statistics
        )
    )


def _join_split_cells(panel: Panel) -> None:
    """To line figures up, a sign before them and the brackets or stars after them get columns of their own."""
    rows = [list(row) for row in panel.rows]
    with_data = [row for row in rows if any(map(is_data, row[1:]))]
    headers = panel.headers
    last = 0  # the column that the next may belong to
    for index in range(1, len(headers)):
        left, right = headers[last], headers[index]
        lefts, rights = [row[last] for row in with_data], [row[index] for row in with_data]
        shares_header = not right.text or left == right
        if last and (shares_header or not left.text) and set(lefts) <= _SIGNS and any(map(is_data, rights)):
            headers[last], headers[index] = Header(), right if right.text else left
            for row in with_data:
                if is_data(row[index]):
                    row[index] = f"{row[last]} {row[index]}".strip()
        elif shares_header and left.holds is not Holds.OTHER and all(map(_is_an_afterthought, lefts, rights)):
            headers[index] = Header()
            for row in with_data:
                if not row[last].endswith(row[index]):
                    row[last] = f"{row[last]} {row[index]}".strip()
                row[index] = ""
            continue
        last = index
    panel.rows = list(rows)


def _is_an_afterthought(left: str, right: str) -> bool:
    return right == left or is_only_marks(right) or is_bracketed(right)


def _settled(panel: Panel, notes: TableNotes, turned: bool) -> list[Header]:
    """The headers, as their neighbours, the cells and the notes bear them out."""
    headers = [_believed(header, turned) for header in panel.headers]
    if headers[0].holds not in DF_COLUMNS and not (headers[0].kind and _holds_decimals(panel, 0)):
        headers[0] = _header_of_labels(panel, notes)
    holds = {header.holds for header in headers}
    names = {header.text for header in headers if header.kind and header.kind.in_results}
    for index, header in enumerate(headers):
        has_others = bool(names - {header.text})
        is_before_p = any(other.holds is Holds.P for other in headers[index + 1 : index + 2])
        is_temperature_or_sex = header.text == "T" or (header.text == "F" and headers[index - 1].text == "M")
        if (is_temperature_or_sex and has_others and not is_before_p) or (
            header.holds is Holds.STATISTIC and not header.kind and not _has_data(panel, index)
        ):
            headers[index] = Header(text=header.text)
        elif Holds.DF in holds and not names and (loose := _LOOSE_LETTER.fullmatch(header.text)):
            headers[index] = replace(header, holds=Holds.STATISTIC, kind=KINDS.get(loose["symbol"], F))
    if any(header.kind for header in headers):
        return headers
    if {Holds.DF, Holds.P} <= holds:
        return [replace(h, holds=Holds.STATISTIC) if h.text.lower() == "value" else h for h in headers]
    if not turned and notes.cells_are_f_values and Holds.P not in holds:
        return [
            Header(Holds.STATISTIC, F.symbol, f"{header.title} {header.text}".strip(), F)
            if index and header.holds is Holds.OTHER and names_a_measure(header.text)
            else header
            for index, header in enumerate(headers)
        ]
    return headers


def _with_doubts(panel: Panel, headers: list[Header], turned: bool) -> list[Header]:
    """One header over two columns of numbers does not say which is the statistic; nor, in print, how far it spans."""
    doubted = list(headers)
    for index, header in enumerate(headers):
        for other in (index - 1, index + 1):
            if not (header.kind and 0 < other < len(headers)):
                continue
            beside = headers[other]
            is_measure = beside.holds is Holds.OTHER and not beside.title and names_a_measure(beside.text)
            has_missed = not beside.text and not any(row[index] for row in panel.rows)
            if beside == header or has_missed or (is_measure and header.is_above_its_title and not turned):
                doubted[other] = replace(header, title=beside.title or beside.text, is_doubtful=True)
    return doubted


def _believed(header: Header, turned: bool) -> Header:
    """The label of a row is more often a name than a column's header is."""
    if not (turned and header.holds is Holds.STATISTIC) or is_plain_statistic(header):
        return header
    if header.kind and header.kind.in_results and set(words_of(header.prefix)) <= header_words.BEFORE_A_LETTER:
        return header
    return Header(Holds.OTHER_TEST, header.text, header.title)


def _header_of_labels(panel: Panel, notes: TableNotes) -> Header:
    """The first column holds labels, which may end in their df."""
    brackets = [inside for row in panel.rows if (inside := last_bracket(row[0])) and not _is_a_label(row)]
    are_df = all(inside[0].isdigit() if notes.bracket is Holds.DF else "df" in inside.lower() for inside in brackets)
    if brackets and are_df and not any(header.holds in DF_COLUMNS for header in panel.headers):
        return Header(Holds.DF, panel.headers[0].text, bracket=Holds.DF)
    return Header(text=panel.headers[0].text)


def _has_data(panel: Panel, column: int) -> bool:
    return any(is_data(row[column]) for row in panel.rows)


def _holds_decimals(panel: Panel, column: int) -> bool:
    return any(_DECIMAL.fullmatch(row[column]) for row in panel.rows)
