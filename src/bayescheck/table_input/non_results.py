"""Rows of a sheet that are no results: totals, notes, headings, units, and other tables further down."""

import re

import numpy as np

from bayescheck.table_input.column_choice import DF_ROLES, STATISTIC_ROLES
from bayescheck.table_input.column_names import simplified
from bayescheck.table_input.distinct_cells import Cells, quoted
from bayescheck.table_input.header import known_names
from bayescheck.table_input.number_cells import read_numbers
from bayescheck.table_input.printed_results import printed_cells
from bayescheck.table_input.result_cells import MAY_HOLD_RESULT
from bayescheck.table_input.row_statistics import Statistics
from bayescheck.table_input.row_texts import Texts
from bayescheck.table_input.sheet_layout import SheetLayout
from bayescheck.text.result_shapes import ANY_TEST

_TOTAL_WORDS = (
    r"(sub-?)?totals?|sums?|means?|averages?|avg|medians?|overall|pooled|combined|summary|all studies|m|sd|min|max"
    r"|minimum|maximum|range|standard deviation|gesamt|summe|insgesamt|mittelwert|durchschnitt|totaal|gemiddelde?"
    r"|moyenne|somme|media|média|promedio|suma|soma|totale|合计|总计|平均|σ"
)
# "Total", "Grand mean:", "Average (k = 12)", "Mean across studies"; not "Mean et al." or "Total recall".
_TOTAL = (
    rf"(?i)^[\s*]*((grand|weighted|unweighted|column|overall|pooled|sample) )?({_TOTAL_WORDS})"
    r"( (n|sample|effect|estimate|values?|row|(of|across|over|for) .*))?[\s*:.]*(\(.*[^\d)].*\))?[\s*:.]*$"
)
_NOTE = re.compile(r"(?i)\s*(notes?\b|nb\b|sources?:|abbrev|legend|key:|anmerk|[*†‡§ᵃᵇᶜ¹²³]|[a-d][.)]? \w)")
_UNIT = re.compile(r"(?i)\s*(units?\b|[(\[].*[)\]]\s*$|$)")
_NUMBER = re.compile(r"\s*[-+−<>]?\s*[.,]?\d[\d.,]*(e-?\d+)?[\s*]*")
_ESTIMATE_ROLES = (*STATISTIC_ROLES, "r", "z", "chi2", "d", "g", "m1", "m2")
_SUMMED_ROLES = (*_ESTIMATE_ROLES, *DF_ROLES, "n", "n1", "n2")
_OTHER_TABLE = "part of another table, with other columns; give that a sheet of its own"
_LABEL_COLUMNS = 3
_MAX_ROWS_LOOKED_AT = 2_000
_DITTO = r'(?i)^\s*(["”″〃]|\x27\x27|ditto|ibid\.?|idem|same( as above)?|as above)\s*$'


def pass_over_non_results(statistics: Statistics, layout: SheetLayout) -> None:
    prints_none = ~printed_cells(layout).matches(MAY_HOLD_RESULT)
    _pass_over_totals(statistics, layout, prints_none)
    unread = np.flatnonzero(np.isnan(statistics.value) & ~statistics.flagged("not_a_result"))[:_MAX_ROWS_LOOKED_AT]
    if not len(unread):
        return
    columns = {name: Cells.of(layout.frame[name].iloc[unread]).texts(str.strip) for name in layout.frame}
    other_table = None
    for index, at in enumerate(unread.tolist()):
        row = {name: texts[index] for name, texts in columns.items()}
        if known_names(list(row.values())) >= 2:
            if other_table is not None:
                statistics.pass_over(np.arange(other_table, at), _OTHER_TABLE)
            other_table = None if _repeats_header(row, layout) else at
            statistics.pass_over(np.array([at]), "a header, not a result")
        elif reason := _why_no_result(row, at, layout):
            statistics.pass_over(np.array([at]), reason)
    if other_table is not None:
        statistics.pass_over(np.arange(other_table, len(layout.frame)), _OTHER_TABLE)


def _repeats_header(row: dict[str, str], layout: SheetLayout) -> bool:
    names = [layout.columns[role] for role in (*_SUMMED_ROLES, "raw") if role in layout]
    return all(simplified(row[name]) in simplified(name) for name in names) and any(row[name] for name in names)


def _why_no_result(row: dict[str, str], at: int, layout: SheetLayout) -> str:
    filled = {name: cell for name, cell in row.items() if cell}
    if not filled:
        return ""
    name, first = next(iter(filled.items()))
    has_number = any(_NUMBER.fullmatch(row[layout.columns[role]]) for role in _SUMMED_ROLES if role in layout)
    is_statistic = name in [layout.columns.get(role) for role in (*_SUMMED_ROLES, "raw", "context", "test")]
    if has_number:
        return ""
    if (
        _NOTE.match(first)
        and name == next(iter(row))
        and (len(filled) == 1 or not first[0].isalpha() or "ote" in first)
    ):
        return "a note, not a result"
    if len(set(filled.values())) == 1 < len(row):
        prints_test = Cells.of(layout.frame[name].iloc[[at]]).matches(ANY_TEST)[0]
        is_words = len(first.split()) > 1 and name == next(iter(row))
        return "a heading or a note, not a result" if not is_statistic or (is_words and not prints_test) else ""
    label = row[layout.columns["source"]] if "source" in layout else ""
    is_bare = not any(_NUMBER.fullmatch(cell) or "=" in cell for cell in filled.values())
    if at < 2 and at + 1 < len(layout.frame) and is_bare and _UNIT.match(label) and layout.has_statistic:
        return "a row of units, not a result"
    return ""


def _pass_over_totals(statistics: Statistics, layout: SheetLayout, rows: np.ndarray) -> None:
    """In the place of a study's name, the word is enough. Elsewhere Total may be a scale's, so the sums must show."""
    source = layout.cells("source")
    labels = [name for name in layout.frame.columns[:_LABEL_COLUMNS] if layout.frame[name].dtype.kind not in "iufb"]
    for cells in source, *(layout.column(name) for name in labels if name != source.name):
        named = rows & cells.matches(_TOTAL)
        if cells is not source and named.any():
            named &= _sums_up(layout, named, _ESTIMATE_ROLES) > 0
        if named.any():
            statistics.pass_over(named, cells.texts(lambda text: f"{quoted(text)} sums up other rows", named))
    if len(rows) > 3 and source.filled[:-1].all() and not source.filled[-1]:
        last = np.arange(len(rows)) == len(rows) - 1
        statistics.pass_over(rows & (_sums_up(layout, last, _SUMMED_ROLES) > 1), "the row sums up the others")


def _sums_up(layout: SheetLayout, rows: np.ndarray, roles: tuple[str, ...]) -> np.ndarray:
    """For each of `rows`, in how many columns it has the sum or mean of the other rows above, or of the last block."""
    found = np.zeros(len(rows), int)
    for role in filter(layout.__contains__, roles):
        numbers = read_numbers(layout.cells(role), "statistic", layout.marks)
        plain = np.where(rows, np.nan, numbers.number)
        start = 0
        for at in np.flatnonzero(rows)[:_MAX_ROWS_LOOKED_AT].tolist():
            blocks = (block[~np.isnan(block)] for block in (plain[:at], plain[start:at]))
            totals = [total for block in blocks if len(block) > 1 for total in _totals(block)]
            found[at] += any(
                abs(total - numbers.number[at]) <= 0.51 * 10.0 ** -numbers.decimals[at] for total in totals
            )
            start = at + 1
    return found


def _totals(numbers: np.ndarray) -> tuple[float, ...]:
    return (numbers.sum(), numbers.mean()) if np.ptp(numbers) else (numbers.sum(),)


def named_sources(layout: SheetLayout, statistics: Statistics, above: str) -> Texts:
    """A study that is named on its first row only is that of the rows below. `above` is the last piece's last."""
    cells = layout.cells("source")
    sources = Texts.of(cells.text())
    blank = ~cells.matches(r"\S") | cells.matches(_DITTO)
    if not blank.any() or (blank.all() and not above):
        return sources
    passed_over = statistics.flagged("not_a_result")
    latest = np.maximum.accumulate(np.where(blank | cells.matches(_TOTAL), -1, np.arange(len(blank))))
    filled = sources.take(latest)
    filled[latest < 0] = above
    sources[blank & ~passed_over] = filled
    return sources
