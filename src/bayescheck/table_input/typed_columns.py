"""From a user's table to our typed columns, as `compute_evidence` takes them."""

import re
from dataclasses import fields

import numpy as np
import pandas as pd

from bayescheck.model.columns import FLAGS
from bayescheck.model.errors import BayescheckError
from bayescheck.model.kinds import KINDS
from bayescheck.model.options import DEFAULT_SETTINGS, PAIRED_DESIGNS, Options
from bayescheck.scoring.ids import result_ids
from bayescheck.table_input.distinct_cells import Cells, as_text_column, first_message
from bayescheck.table_input.given_designs import Tags, given_designs, infer_designs
from bayescheck.table_input.number_cells import read_numbers, whole_numbers
from bayescheck.table_input.origin import Places
from bayescheck.table_input.own_output import OUR_ID
from bayescheck.table_input.rescoring import read_foreign, read_own
from bayescheck.table_input.row_statistics import Statistics
from bayescheck.table_input.sheet_layout import SheetLayout, column_list
from bayescheck.text.result_shapes import T_OR_F

SIZE_ROLES = ("n", "n1", "n2")
VERBATIM_ROLES = ("source", "raw", "context", "section", "design_override", "id")
_OPTION_OF_SETTING = {"pbf_alpha": "pbf_alpha", "prior_h0": "prior_h0", "significance_level": "significance"}


def typed_statistics(layout: SheetLayout, options: Options, places: Places) -> pd.DataFrame:
    _check_columns(layout, places)
    statistics = read_own(layout, options.columns, places) if layout.own else read_foreign(layout)
    if statistics.p_fault.any():
        places.warn(np.where(statistics.complete, statistics.p_fault, ""), "the p is not checked")
    sizes = {role: _read_size(layout, role, places) for role in SIZE_ROLES}
    tags = given_designs(layout, statistics, places)
    if not layout.has_df:
        _df_from_sizes(statistics, tags, sizes)
    infer_designs(tags, layout, statistics, sizes["n1"], sizes["n2"])
    _explain_gaps(statistics, layout)
    _mark(statistics, layout)

    cells = {field.name: getattr(statistics, field.name) for field in fields(statistics)} | tags.as_columns()
    del cells["other_test"], cells["p_fault"]
    columns = {name: as_text_column(column) if column.dtype == object else column for name, column in cells.items()}
    columns |= {name: whole_numbers(cells[name]) for name in ("value_decimals", "p_decimals")}
    columns["page"] = whole_numbers(_read_pages(layout))
    columns |= {role: size for role, size in sizes.items() if role in layout}
    table = pd.DataFrame(columns | _verbatim(layout) | _stored_settings(layout, options, places), copy=False)
    if layout.own and "design_replaced" in layout.frame:
        table["design_replaced"] = Cells.of(layout.frame["design_replaced"]).text()
        if "design_override" not in layout:  # deleting the column does not take its choices back
            table["design_override"] = table["design"].where(table["design_replaced"] != "", "")
    if layout.own and "role" in layout.frame:
        table["role"] = Cells.of(layout.frame["role"]).text()
    table["id"] = _ids(table, layout)
    return table


def _check_columns(layout: SheetLayout, places: Places) -> None:
    if "raw" in layout or layout.frame.shape == (0, 0) or layout.cells("context").matches(T_OR_F.with_df).any():
        return
    columns = f"Its columns are: {column_list(layout.frame)}."
    if not layout.has_statistic:
        raise BayescheckError(
            f"{places.name} has no column of t or F values, and none of results such as t(28) = 2.50. {columns} "
            "Name it with --column t=NAME, --column F=NAME or --column raw=NAME."
        )
    in_header = any(re.search(r"\d", layout.columns.get(role, "")) for role in KINDS)
    from_sizes = ("t" in layout or "test" in layout) and ("n" in layout or "n1" in layout)
    if not (layout.has_df or in_header or from_sizes):
        raise BayescheckError(
            f"{places.name} has no column of degrees of freedom. {columns} "
            "Name it with --column df=NAME, or --column df1=NAME --column df2=NAME."
        )


def _read_pages(layout: SheetLayout) -> np.ndarray:
    if "page" not in layout:
        return np.full(len(layout.frame), np.nan)
    return read_numbers(layout.cells("page"), "count", layout.marks).number


def _read_size(layout: SheetLayout, role: str, places: Places) -> np.ndarray:
    if role not in layout:
        return np.full(len(layout.frame), np.nan)
    cells = layout.cells(role)
    sizes = read_numbers(cells, "count", layout.marks)
    impossible = sizes.known & ((sizes.number < 1) | (sizes.number % 1 != 0))
    faults = first_message(sizes.fault, cells.map(lambda text: cells.fault(text, "is not a count"), rows=impossible))
    places.warn(faults, "the row is scored without it")
    return np.where(impossible, np.nan, sizes.number)


def _df_from_sizes(statistics: Statistics, tags: Tags, sizes: dict[str, np.ndarray]) -> None:
    """In a table with no df at all, a t's follow from its sample sizes and design, if it is Student's t."""
    groups = sizes["n1"] + sizes["n2"]
    between = (tags.design == "between") | (tags.open & ~np.isnan(groups))
    paired = np.isin(tags.design, PAIRED_DESIGNS)
    df = np.select([between, paired], [np.where(np.isnan(groups), sizes["n"], groups) - 2, sizes["n"] - 1], np.nan)
    rows = (statistics.test == "t") & np.isnan(statistics.df2) & ~np.isnan(df) & (statistics.problem == "")
    statistics.df2[rows] = df[rows]
    statistics.flags[rows] = "df_from_n"


def _explain_gaps(statistics: Statistics, layout: SheetLayout) -> None:
    """Say in the table's own terms what a row without a test lacks."""
    unnamed = (statistics.test == "") & (statistics.problem == "")
    statistics.problem[unnamed & np.isnan(statistics.value)] = "the row has no t or F value"
    where = f"column {layout.columns['test']}" if "test" in layout else "a column named test"
    statistics.problem[unnamed & ~np.isnan(statistics.value)] = f"the test is not named; write t or F in {where}"


def _mark(statistics: Statistics, layout: SheetLayout) -> None:
    """Bring the flags of the reading up to date, and keep those of `extract` in a frame made from its results."""
    if "flags" in layout.frame and not layout.own:
        given = Cells.of(layout.frame["flags"])
        if has_only_our_flags(given):
            statistics.flags = first_message(statistics.flags, given.map(str))
    if not (statistics.flags.any() or statistics.p_fault.any() or statistics.other_test.any()):
        return
    earlier = Cells.of(pd.Series(as_text_column(statistics.flags)))
    lost_p = (statistics.p_fault != "") | (earlier.matches("p_unreadable") & (statistics.p_comparator == ""))
    flags = earlier.map(lambda text: re.sub("(^|;)(other_test|p_unreadable)", "", text).lstrip(";"))
    for flag, rows in ("p_unreadable", lost_p & ~statistics.other_test), ("other_test", statistics.other_test):
        flags[rows] = [f"{others};{flag}" if others else flag for others in flags[rows]]
    statistics.flags = flags


def has_only_our_flags(cells: Cells) -> bool:
    return bool((cells.matches(f"^(({'|'.join(FLAGS)})(;|$))*$") | ~cells.filled).all())


def _verbatim(layout: SheetLayout) -> dict[str, pd.Series]:
    texts = {role: layout.cells(role).text() for role in VERBATIM_ROLES}
    if layout.own and _saved_by_r(layout.frame):
        texts = {role: text.mask(text == "NA", "") for role, text in texts.items()}
    return texts


def _saved_by_r(frame: pd.DataFrame) -> bool:
    """R writes NA where our columns are blank."""
    ours = (name for name in ("problem", "df1", "p_reported", "jzs_bf10") if name in frame)
    return any(Cells.of(frame[name].head(1000)).matches("^NA$").any() for name in ours)


def _stored_settings(layout: SheetLayout, options: Options, places: Places) -> dict[str, np.ndarray]:
    """The settings with which our output was scored, unless the options replace them."""
    settings = {}
    for name in DEFAULT_SETTINGS if layout.own else ():
        option = _OPTION_OF_SETTING[name]
        if name not in layout.frame or getattr(options, option) is not None:
            continue
        stored = read_numbers(Cells.of(layout.frame[name]), "statistic", layout.marks)
        if len(faulty := np.flatnonzero(stored.fault.astype(bool))):
            raise BayescheckError(f"{places.row(faulty[0])}: {stored.fault[faulty[0]]}.")
        for at in (np.nanargmin(stored.number), np.nanargmax(stored.number)) if stored.known.any() else ():
            try:
                Options(**{option: stored.number[at]})
            except BayescheckError as error:
                raise BayescheckError(f"{places.row(at)}, column {name}: {error}") from error
        # A row that the user added takes the setting of the others, if they agree.
        shared = np.unique(stored.number[stored.known])
        settings[name] = np.where(stored.known, stored.number, shared[0] if len(shared) == 1 else np.nan)
    return settings


def _ids(table: pd.DataFrame, layout: SheetLayout) -> pd.Series:
    """The user's ids stay as they are. Ours are kept, and made for the rows that have none."""
    ids = table["id"]
    blank = ids == ""
    if not blank.any() or not (blank.all() or (layout.own and ids[~blank].str.match(OUR_ID).all())):
        return ids
    return result_ids(table) if blank.all() else ids.mask(blank, result_ids(table))
