"""The error df of an effect in an analysis of variance table, which stand in a row of their own."""

from bayescheck.extraction.grids.cell_values import is_data, read_df_cell, read_statistic_cell
from bayescheck.extraction.grids.column_headers import Role
from bayescheck.extraction.grids.panels import Panel, Row
from bayescheck.text.numbers import Number
from bayescheck.text.patterns import Pattern

_MAX_EFFECTS = 130  # that share one error row

_ERROR = Pattern(r"""(?i)
      \b (?: errors? | resid(?:uals?)? ) \b
    | ^ within (?: [-\s] (?:groups?|cells?|treatments?) )? $
    | \b (?: subjects? | ss? | participants? ) \s? (?: within | w\. | / | \( )      # Subjects within groups
    | [×x*] \s? (?: subjects? | ss? | participants? ) $                             # Load × Subjects
""")
_NEW_STRATUM = Pattern(r"(?i) (?: between | within ) [-\s] (?:subj|partic) | (?:corrected\s)? total")
_CORRECTION = Pattern(r"(?i) sphericity | greenhouse | huynh | lower.bound")


def error_df(panel: Panel, position: int, column: int, df_column: int) -> str:
    """The df of the first error row below `panel.rows[position]`, unless the table shows that it is not the one."""
    effect = panel.rows[position][1]
    below = [row for _, row in panel.rows[position + 1 : position + _MAX_EFFECTS]]
    for index, row in enumerate(below):
        if row[column][:1].isdigit():
            continue
        if _is_error_row(row, column, df_column):
            candidates = _run_of_errors(below[index:], column, df_column)
            fitting = [row for row in candidates if _correction(row) == _correction(effect)]
            verdicts = [(row, _mean_squares_fit(panel, effect, row, column)) for row in fitting]
            chosen = [row for row, fits in verdicts if fits or (fits is None and len(fitting) == 1)]
            return read_df_cell(chosen[0][df_column]) if len(chosen) == 1 else ""
        if _NEW_STRATUM.match(label_of(row)) and not is_data(row[column]):
            break
    return ""


def label_of(row: Row) -> str:
    """The words that open a row."""
    words: list[str] = []
    for cell in row:
        if words and is_data(cell):
            break
        words += [cell] if cell else []
    return " ".join(dict.fromkeys(words))


def _is_error_row(row: Row, column: int, df_column: int) -> bool:
    has_statistic = is_data(row[column]) and not row[column].startswith("(")  # in brackets it is a mean square
    return not has_statistic and bool(read_df_cell(row[df_column])) and bool(_ERROR.search(label_of(row)))


def _run_of_errors(rows: list[Row], column: int, df_column: int) -> list[Row]:
    run = [rows[0]]
    for row in rows[1:]:
        if not (_is_error_row(row, column, df_column) or (_CORRECTION.match(label_of(row)) and not row[column])):
            break
        run.append(row)
    return run


def _correction(row: Row) -> str:
    match = _CORRECTION.search(label_of(row))
    return match[0].lower() if match else ""


def _mean_squares_fit(panel: Panel, effect: Row, error: Row, column: int) -> bool | None:
    """Whether F is the ratio of the two rows' mean squares, as it is not in nested designs. None if there are none."""
    squares = [index for index in panel.columns(Role.MEAN_SQUARE) if index < column]
    if not squares or any(squares[-1] < index < column for index in panel.columns(Role.STATISTIC)):
        return None
    above, below, ratio = map(read_statistic_cell, (effect[squares[-1]], error[squares[-1]], effect[column]))
    if not (above and below and ratio) or {above.comparator, below.comparator, ratio.comparator} != {"="}:
        return None
    if above.value.may_be_thousands or below.value.may_be_thousands:
        return None
    (low_f, high_f), (low_error, high_error), (low, high) = map(_rounding, (ratio.value, below.value, above.value))
    return low_f * low_error <= high and low <= high_f * high_error


def _rounding(number: Number) -> tuple[float, float]:
    """Generous, as authors divide rounded figures."""
    slack = 10.0**-number.decimals + 0.02 * abs(number.value)
    return max(number.value - slack, 0), number.value + slack
