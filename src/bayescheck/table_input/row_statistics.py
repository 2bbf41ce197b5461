"""Reads each row's test, df, statistic and p from a table's columns."""

from dataclasses import dataclass, fields

import numpy as np

from bayescheck.model.kinds import KINDS
from bayescheck.table_input.column_names import EITHER_TEST_NAMES, ONE_TAILED_P_NAMES, OTHER_TEST_NAMES, simplified
from bayescheck.table_input.df_cells import read_degrees
from bayescheck.table_input.distinct_cells import Cells, first_message, repeated
from bayescheck.table_input.header import SURPLUS_COLUMN
from bayescheck.table_input.number_cells import Numbers, read_numbers
from bayescheck.table_input.sheet_layout import SheetLayout
from bayescheck.table_input.word_cells import parse_comparator, parse_one_tail, parse_test, parse_yes

OTHER_TEST = "not a t or F test"


@dataclass
class Statistics:
    """Arrays with an entry for each row: floats with NaN, or text with "". Most are named after our columns.

    A row with a `problem` lacks its value or its df, so that it stays unscored when the output is scored again.
    `p_fault` says why a row's p was left out, which does not keep the row from being scored.
    """

    test: np.ndarray
    df1: np.ndarray
    df2: np.ndarray
    comparator: np.ndarray
    value: np.ndarray
    value_decimals: np.ndarray
    p_comparator: np.ndarray
    p_reported: np.ndarray
    p_decimals: np.ndarray
    one_tailed: np.ndarray
    other_test: np.ndarray
    flags: np.ndarray
    problem: np.ndarray
    p_fault: np.ndarray

    @property
    def complete(self) -> np.ndarray:
        complete = np.zeros(len(self.test), bool)
        for kind in KINDS.values():
            complete |= (self.test == kind.name) & ~np.isnan(sum(getattr(self, name) for name in kind.df_columns))
        return complete & ~np.isnan(self.value)

    def take_rows(self, rows: np.ndarray, other: "Statistics") -> None:
        for field in fields(self):
            getattr(self, field.name)[rows] = getattr(other, field.name)[rows]


def read_statistics(layout: SheetLayout) -> Statistics:
    labels = layout.cells("test")
    test, other, statistic = _read_statistic(layout, labels)
    degrees = read_degrees(layout, test == "t", test == "F")
    comparator, comparator_fault = _read_comparator(layout, test, statistic)
    p = _read_p(layout)

    slipped = _slipped_rows(layout)
    other &= slipped == ""
    unusable = first_message(slipped, statistic.fault, comparator_fault)
    value = np.where(unusable.astype(bool), np.nan, statistic.number)
    problem = first_message(unusable, degrees.fault)
    problem[other] = OTHER_TEST
    comparator[np.isnan(value)] = ""
    return Statistics(
        test=first_message(test, labels.map(str.strip, rows=other)),
        df1=degrees.df1,
        df2=degrees.df2,
        comparator=comparator,
        value=value,
        value_decimals=np.where(np.isnan(value), np.nan, statistic.decimals),
        p_comparator=p.comparator,
        p_reported=p.number,
        p_decimals=p.decimals,
        one_tailed=_read_tails(layout),
        other_test=other,
        flags=repeated("", len(test)),
        problem=problem,
        p_fault=p.fault,
    )


def _read_statistic(layout: SheetLayout, labels: Cells) -> tuple[np.ndarray, np.ndarray, Numbers]:
    """Each row's test ("t", "F" or ""), whether it is of another kind, and its statistic."""
    test = labels.map(parse_test)
    other = test == "other"
    test[other] = ""
    if any(name in layout for name in KINDS):
        statistic, given = _from_t_and_f(layout, test, other)
        other |= ~given & (test == "") & (labels.filled | _has_other_statistic(layout))
        return test, other, statistic

    cells = layout.cells("value")
    other |= labels.filled & (test == "")
    unnamed = cells.filled & ~labels.filled
    if unnamed.any():
        test[unnamed] = _unnamed_tests(layout, cells)[unnamed]
    return test, other, read_numbers(cells, "statistic", layout.marks)


@np.errstate(over="ignore", invalid="ignore")
def _from_t_and_f(layout: SheetLayout, test: np.ndarray, other: np.ndarray) -> tuple[Numbers, np.ndarray]:
    """The statistic from whichever of the two columns is filled, and where one is. Fills in `test`."""
    t_cells, f_cells = layout.cells("t"), layout.cells("F")
    t, f = (read_numbers(cells, "statistic", layout.marks) for cells in (t_cells, f_cells))
    has_t, has_f = t_cells.filled, f_cells.filled
    both = has_t & has_f
    unnamed = (test == "") & ~other
    test[unnamed & has_f], test[unnamed & has_t] = "F", "t"

    from_t = has_t & ~(both & (test == "F"))
    statistic = Numbers(*(np.where(from_t, getattr(t, part.name), getattr(f, part.name)) for part in fields(Numbers)))
    slack = (2 * np.abs(t.number) + 1) * 10.0**-t.decimals / 2 + 10.0**-f.decimals / 2
    disagree = both & unnamed & ~(np.abs(t.number**2 - f.number) <= slack)
    statistic.fault[disagree] = (
        f"columns {t_cells.name} and {f_cells.name} are both filled, and F is not t squared; give each test its own row"
    )
    return statistic, has_t | has_f


def _has_other_statistic(layout: SheetLayout) -> np.ndarray:
    """Rows that hold a z, r or the like. In JATSdecoder's output, every row without a t or F is some other result."""
    rows = np.full(len(layout.frame), "t_comparator" in layout or "F_comparator" in layout)
    for name in layout.frame.columns:
        if simplified(name) in OTHER_TEST_NAMES:
            rows |= Cells.of(layout.frame[name]).filled
    return rows


def _unnamed_tests(layout: SheetLayout, values: Cells) -> np.ndarray:
    """Only an F has two df. One df could be a t's, an r's or a chi-square's, unless a cell or the header tells."""
    rows = len(layout.frame)
    as_f = read_degrees(layout, np.zeros(rows, bool), np.ones(rows, bool))
    test = repeated("t" if simplified(values.name) in EITHER_TEST_NAMES else "", rows)
    test[~np.isnan(as_f.df1 + as_f.df2)] = "F"
    for name in KINDS:
        test[values.matches(rf"^\s*{name}\s*[=<>≤≥]")] = name
    return test


def _read_comparator(layout: SheetLayout, test: np.ndarray, statistic: Numbers) -> tuple[np.ndarray, np.ndarray]:
    comparator, fault = statistic.comparator.copy(), repeated("", len(test))
    for role in "comparator", "t_comparator", "F_comparator":
        if role in layout:
            rows = None if role == "comparator" else test == role[0]
            signs, unreadable = _read_signs(layout.cells(role), ("=", "<", ">"), rows)
            comparator, fault = first_message(comparator, signs), first_message(fault, unreadable)
    comparator[comparator == ""] = "="
    return comparator, fault


def _read_signs(
    cells: Cells, allowed: tuple[str, ...], rows: np.ndarray | None = None
) -> tuple[np.ndarray, np.ndarray]:
    def sign(text: str) -> str:
        found = parse_comparator(text) or ""
        return found if found in allowed else ""

    fault = cells.map(lambda text: "" if sign(text) else cells.fault(text, "is not =, < or >"), rows=rows)
    return cells.map(sign, rows=rows), fault


def _read_p(layout: SheetLayout) -> Numbers:
    cells = layout.cells("p_reported")
    p = read_numbers(cells, "p", layout.marks)
    signs, unreadable = _read_signs(layout.cells("p_comparator"), ("=", "<", ">", "ns"))
    fault = first_message(p.fault, np.where(p.known, unreadable, ""))
    comparator = first_message(p.comparator, signs)
    # Beside "ns", some tables put the significance level, which was never printed.
    number = np.where(fault.astype(bool) | (comparator == "ns"), np.nan, p.number)
    absent = np.isnan(number)
    comparator[comparator == ""] = "="
    comparator[absent & (comparator != "ns")] = ""
    return Numbers(number, np.where(absent, np.nan, p.decimals), comparator, fault)


def _read_tails(layout: SheetLayout) -> np.ndarray:
    announced = simplified(layout.columns.get("p_reported", "")) in ONE_TAILED_P_NAMES
    one_tailed = np.full(len(layout.frame), announced)
    for role, read in ("one_tailed", parse_yes), ("tails", parse_one_tail):
        if role in layout:
            one_tailed |= layout.cells(role).map(read, False).astype(bool)
    if "p_reported" in layout:
        one_tailed |= layout.cells("p_reported").matches(r"(?i)(one|1)[ -](tailed|sided)")
    return one_tailed


def _slipped_rows(layout: SheetLayout) -> np.ndarray:
    problem = repeated("", len(layout.frame))
    if SURPLUS_COLUMN in layout.frame and not layout.own:
        problem[Cells.of(layout.frame[SURPLUS_COLUMN]).filled] = (
            "the row has more cells than the header, so they may have slipped; put quotes round a cell that holds "
            "the delimiter"
        )
    return problem
