"""Workbooks (.xlsx), with each cell as the text that keeps what it holds and the digits that it shows."""

import datetime
import html
import io
import logging
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from functools import cache
from itertools import islice
from typing import Any

import openpyxl
import pandas as pd
from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries
from openpyxl.utils.escape import unescape

from bayescheck.model.errors import BayescheckError
from bayescheck.model.limits import MAX_UNPACKED_BYTES, MAX_WORKBOOK_RATIO
from bayescheck.table_input.column_names import USUAL_NAMES, simplified
from bayescheck.table_input.header import TOP_ROWS, find_header, frame_from_rows, holds_result, known_names
from bayescheck.table_input.origin import Origin

log = logging.getLogger(__name__)

_OUR_SHEETS = {"Documents", "Not scored", "Summary", "About"}
_STATISTIC_NAMES = {name for role in ("t", "F", "value", "design") for name in USUAL_NAMES[role]}

# openpyxl's streaming reader tells neither merged ranges nor which cells are formulas, so the sheet's XML is asked.
_MERGED = re.compile(rb'<(?:\w+:)?mergeCell\s+ref="([A-Z]+\d+:[A-Z]+\d+)"')
_FORMULA = re.compile(
    rb"""
    <(?:\w+:)?c \s (?P<attributes> [^>]* ) > \s*
    <(?:\w+:)?f \b [^>]*? (?: /> | > (?P<formula> [^<]* ) </(?:\w+:)?f> ) \s*
    (?: <(?:\w+:)?v> (?P<saved> [^<]* ) )?
    """,
    re.VERBOSE,
)


class Workbook:
    """An open workbook; its errors name the file."""

    def __init__(self, data: bytes, name: str) -> None:
        self.name = name
        with self._reading(), zipfile.ZipFile(io.BytesIO(data)) as archive:
            _check_archive(archive, len(data), name)
            self._book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            # Programs that write formulas without calculating them save a 0 and ask for a calculation on opening.
            self._zeros_are_stand_ins = b'fullCalcOnLoad="1"' in archive.read("xl/workbook.xml")
        self.sheets: list[str] = [sheet.title for sheet in self._book.worksheets]

    def choose(self, wanted: str | int | None) -> str:
        """The sheet of that name or number (from 1), or else the one that holds statistics."""
        if wanted is None:
            return self._guess()
        for title in sorted(self.sheets, key=lambda title: title != wanted):
            if title.strip().casefold() == str(wanted).strip().casefold():
                return title
        if str(wanted).isdecimal() and 1 <= int(wanted) <= len(self.sheets):
            return self.sheets[int(wanted) - 1]
        raise BayescheckError(f"{self.name} has no sheet {wanted!r}. Its sheets are: {', '.join(self.sheets)}.")

    def table(self, title: str) -> pd.DataFrame:
        with self._reading():
            rows = list(self._rows(title))
            with self._book[title]._get_source() as source:
                xml = source.read()
            self._show_uncalculated(rows, xml)
            _fill_merged(rows, xml)
        name = self.name if len(self.sheets) == 1 else f"{self.name}, sheet {title}"
        at = find_header(rows[:TOP_ROWS])
        if at is not None:
            return frame_from_rows(rows[at], rows[at + 1 :], Origin(name, at + 2, workbook=True))
        if not any(map(any, rows)):
            raise BayescheckError(f"{name} is empty.")
        if any(map(holds_result, rows[:TOP_ROWS])):
            return frame_from_rows([f"column_{at + 1}" for at in range(max(map(len, rows)))], rows, Origin(name))
        raise BayescheckError(f"{name} has no header. Put a row of column names, such as F, df1 and df2, at its top.")

    def _guess(self) -> str:
        if "Results" in self.sheets and _OUR_SHEETS & set(self.sheets):
            return "Results"
        shown = [title for title in self.sheets if self._book[title].sheet_state == "visible"] or self.sheets
        if not shown:
            raise BayescheckError(f"{self.name} has no worksheet.")
        with self._reading():
            promise = {title: _promise(list(islice(self._rows(title), TOP_ROWS))) for title in shown}
        best, *others = (title for title in shown if promise[title] == max(promise.values()))
        if others and promise[best]:
            log.warning("%s: read the sheet %s; --sheet chooses another (%s).", self.name, best, ", ".join(others))
        return best

    def _rows(self, title: str) -> Iterator[list[str]]:
        sheet = self._book[title]
        sheet.reset_dimensions()  # some programs declare too few rows
        for cells in sheet.iter_rows():
            row = [_cell_text(cell) for cell in cells]
            while row and not row[-1]:
                row.pop()
            yield row

    def _show_uncalculated(self, rows: list[list[str]], xml: bytes) -> None:
        """Put the formula itself where it has no saved value, so that the cell is not taken as empty or 0."""
        if not re.search(rb"[<:]f[ >/]", xml):
            return
        formulas = list(_FORMULA.finditer(xml))
        stand_ins = self._zeros_are_stand_ins and all(match["saved"] in (None, b"", b"0") for match in formulas)
        for match in formulas:
            place = re.search(rb'\br="([A-Z]+\d+)"', match["attributes"])
            if place and (stand_ins or not (match["saved"] or b't="str"' in match["attributes"])):
                row, column = coordinate_to_tuple(place[1].decode())
                _put(rows[row - 1], column - 1, "=" + _unescape_xml(match["formula"] or b"(formula)"))

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # about styles and extensions, which are not read
                yield
        except (BayescheckError, MemoryError):
            raise
        except Exception as error:  # openpyxl has no error class of its own for a damaged part
            raise BayescheckError(f"{self.name} is damaged or cut short, and cannot be read as a workbook.") from error


def _check_archive(archive: zipfile.ZipFile, packed_size: int, name: str) -> None:
    if "xl/workbook.xml" not in archive.namelist():
        raise BayescheckError(f"{name} is not an .xlsx workbook. Save the table as .xlsx or .csv.")
    if sum(part.file_size for part in archive.infolist()) > max(MAX_UNPACKED_BYTES, MAX_WORKBOOK_RATIO * packed_size):
        raise BayescheckError(f"{name} unpacks to over {MAX_WORKBOOK_RATIO} times its size. Save the table as .csv.")


def _promise(rows: list[list[str]]) -> int:
    """2 for a sheet that seems to hold statistics, 1 for one that holds something, 0 for an empty one."""
    at = find_header(rows)
    named = at is not None and known_names(rows[at]) >= 2 and _STATISTIC_NAMES & set(map(simplified, rows[at]))
    return 2 if named or sum(map(holds_result, rows)) * 2 >= max(sum(map(any, rows)), 1) else int(any(map(any, rows)))


def _fill_merged(rows: list[list[str]], xml: bytes) -> None:
    """A cell merged over several rows speaks for each of them."""
    for match in _MERGED.finditer(xml, max(xml.rfind(b"sheetData"), 0)):
        column, top, _, bottom = range_boundaries(match[1].decode())
        if top <= len(rows) and column <= len(rows[top - 1]):
            for row in rows[top:bottom]:
                if any(row):
                    _put(row, column - 1, rows[top - 1][column - 1])


def _put(row: list[str], at: int, text: str) -> None:
    row.extend([""] * (at + 1 - len(row)))
    row[at] = text


def _unescape_xml(text: bytes) -> str:
    return html.unescape(text.decode(errors="replace"))


def _cell_text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, str):
        return unescape(value).encode(errors="replace").decode() if "_x" in value else value
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return number_text(value, cell.number_format)
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    return str(value)


def number_text(value: float, number_format: str) -> str:
    """All the digits of the number, and the zeros that its format adds: 2.5 under 0.00 is "2.50", 7 under 000 "007"."""
    if isinstance(value, float) and f"{value:.15g}" == f"{value:.12g}":
        value = float(f"{value:.12g}")  # a formula's 0.30000000000000004 is 0.3
    shortest = repr(value).removesuffix(".0")
    whole, decimals, style = _digits_shown(number_format)
    if style == "general" or not shortest[-1].isdigit():
        return shortest
    exact = Decimal(shortest).scaleb(2 if style == "percent" else 0).normalize()
    if style == "scientific":
        return f"{exact:.{max(decimals, len(exact.as_tuple().digits) - 1)}e}" if value else shortest
    integer, _, fraction = f"{abs(exact):f}".partition(".")
    fraction = fraction.ljust(decimals, "0")
    if fraction and not whole:
        integer = integer.lstrip("0")
    sign, percent = "-" * (value < 0), "%" * (style == "percent")
    return f"{sign}{integer.zfill(whole)}{'.' * bool(fraction)}{fraction}{percent}"


@cache
def _digits_shown(number_format: str) -> tuple[int, int, str]:
    """The least digits before and after the point, and the style."""
    bare = re.sub(r'"[^"]*"|\[[^\]]*\]|[\\_*].', "", number_format)
    digits = re.search(r"(?P<whole>[#0,?]*)(?:\.(?P<part>0*))?(?<=[0#?.])", bare)
    # A format with conditions shows numbers of each size in another way, which says nothing about their precision.
    if digits is None or re.search(r"\[[<>=]", number_format) or "0" not in bare:
        return 0, 0, "general"
    first = bare.split(";")[0]
    style = "percent" if "%" in first else "scientific" if "E" in first.upper() else "fixed"
    return digits["whole"].count("0"), len(digits["part"] or ""), style
