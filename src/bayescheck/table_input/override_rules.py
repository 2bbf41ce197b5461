"""Reads a table of corrected designs: rules written by hand, or our own output with design_override filled in."""

import math
from dataclasses import dataclass

import numpy as np
import pandas as pd

from bayescheck.model.errors import BayescheckError
from bayescheck.model.kinds import KINDS
from bayescheck.model.options import DESIGNS
from bayescheck.table_input.column_names import simplified
from bayescheck.table_input.design_names import parse_design
from bayescheck.table_input.df_cells import read_degrees
from bayescheck.table_input.distinct_cells import Cells, first_message
from bayescheck.table_input.header import SURPLUS_COLUMN
from bayescheck.table_input.number_cells import read_numbers
from bayescheck.table_input.origin import Origin, Places
from bayescheck.table_input.sheet_layout import SheetLayout, column_list, find_layout
from bayescheck.table_input.word_cells import parse_test

NOT_A_DESIGN = f"is not a design; write one of {', '.join(DESIGNS)}"
_KEY_ROLES = {"id", "source", "page", "test", "df", "df1", "df2", "value", *KINDS}
_REMARK_NAMES = {"", "note", "notes", "comment", "comments", "reason", "why", "remark", "remarks", "designreason"}


@dataclass(frozen=True, slots=True)
class Rule:
    """A design for the results that have these keys. A key that is "" or NaN allows any."""

    place: str
    design: str
    role: str = ""
    id: str = ""
    source: str = ""
    test: str = ""
    page: float = math.nan
    df1: float = math.nan
    df2: float = math.nan
    value: float = math.nan
    context: str = ""
    from_result: bool = False  # the row is itself a result, so it names that one result only


@dataclass(frozen=True)
class Rules:
    """`remarks` are for the user, once the rules are applied."""

    rules: tuple[Rule, ...] = ()
    remarks: tuple[str, ...] = ()


def read_rules(frame: pd.DataFrame) -> Rules:
    places = Places.of(frame)
    layout = find_layout(frame, {}, Origin.of(frame))
    from_results = "design_override" in layout and (layout.own or _is_cut_down_output(layout))
    designs = layout.cells("design_override" if from_results else "design")
    _check_columns(layout, places, from_results)

    keys, fault = _read_keys(layout, from_results)
    named = designs.map(parse_design, None)
    unnamed = designs.map(lambda text: designs.fault(text, NOT_A_DESIGN), rows=pd.isna(named))
    fault = first_message(fault, unnamed)
    rules = []
    for at in np.flatnonzero(designs.filled):
        if fault[at]:
            raise BayescheckError(f"{places.row(at)}: {fault[at]}.")
        given = {name: column[at] for name, column in keys.items()}
        rules.append(Rule(places.row(at), named[at], **given, from_result=from_results and "value" in layout))
    return Rules(tuple(rules), tuple(_remarks(layout, places, designs, from_results)))


def _is_cut_down_output(layout: SheetLayout) -> bool:
    """In a table cut down from our output, design_override is what counts, however little is left."""
    return "design" not in layout or bool(layout.cells("design_override").filled.any()) or "raw" in layout


def _check_columns(layout: SheetLayout, places: Places, from_results: bool) -> None:
    columns = f"Its columns are: {column_list(layout.frame)}."
    if not from_results and "design" not in layout:
        raise BayescheckError(f"{places.name} needs a column named design to serve as overrides. {columns}")
    if not _KEY_ROLES & layout.columns.keys() and _unused_columns(layout):
        raise BayescheckError(
            f"{places.name} needs one of the columns id, source, page, test, df1, df2 and value, "
            f"to say which results each design is for. {columns}"
        )


def _read_keys(layout: SheetLayout, from_results: bool) -> tuple[dict[str, np.ndarray], np.ndarray]:
    labels = layout.cells("test")
    test = labels.map(parse_test)
    unknown = ~np.isin(test, list(KINDS))
    test[unknown] = ""
    faults = [labels.map(lambda text: labels.fault(text, "is not t or F"), rows=unknown & (not from_results))]
    value = np.full(len(test), np.nan)
    for role in "value", *reversed(KINDS):
        numbers = read_numbers(layout.cells(role), "statistic", layout.marks)
        value = np.where(numbers.known, numbers.number, value)
        faults.append(numbers.fault)
        if role != "value":
            test[numbers.known] = role
    degrees = read_degrees(layout, test == "t", test == "F")
    page = read_numbers(layout.cells("page"), "count", layout.marks)
    if SURPLUS_COLUMN in layout.frame:
        surplus = Cells.of(layout.frame[SURPLUS_COLUMN])
        faults.insert(0, surplus.map(lambda _: "the row has more cells than the header"))
    texts = {role: layout.cells(role).map(str.strip) for role in ("id", "source", "context")}
    keys = {**texts, "test": test, "page": page.number, "df1": degrees.df1, "df2": degrees.df2, "value": value}
    return keys, first_message(*faults, degrees.fault, page.fault)


def _unused_columns(layout: SheetLayout) -> list[str]:
    used = {name for role, name in layout.columns.items() if role in {*_KEY_ROLES, "design", "design_override"}}
    return [name for name in layout.frame.columns if name not in used and simplified(name) not in _REMARK_NAMES]


def _remarks(layout: SheetLayout, places: Places, designs: Cells, from_results: bool) -> list[str]:
    if from_results:
        return [] if designs.filled.any() else [f"{places.name}: no cell of design_override is filled in."]
    remarks = [
        f"{places.row(at)}: no design is given, so the row is left out." for at in np.flatnonzero(~designs.filled)
    ]
    if unused := _unused_columns(layout):
        remarks.append(f"{places.name}: these columns do not select results: {column_list(layout.frame[unused])}.")
    return remarks if len(layout.frame) else [f"{places.name} has no rows."]
