"""From a user's table to our typed columns, as `compute_evidence` takes them."""

import logging
from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from bayescheck.model.columns import RESULT_COLUMNS
from bayescheck.model.errors import BayescheckError
from bayescheck.model.findings import Result
from bayescheck.model.kinds import KINDS
from bayescheck.model.options import DEFAULT_SETTINGS, Options
from bayescheck.table_input import given_designs
from bayescheck.table_input.column_names import DF_IN_NAME, EFFECT_ROLES, ID_SOURCE_NAMES, simplified
from bayescheck.table_input.distinct_cells import Cells
from bayescheck.table_input.given_designs import Tags
from bayescheck.table_input.non_results import named_sources
from bayescheck.table_input.number_cells import read_numbers, typed_column, whole_numbers
from bayescheck.table_input.origin import Places
from bayescheck.table_input.overrides import Overrides
from bayescheck.table_input.own_output import HANDED_ON, OUR_ID
from bayescheck.table_input.rescoring import OwnRows
from bayescheck.table_input.result_cells import count_results
from bayescheck.table_input.row_statistics import P_FIELDS, STATISTIC_FIELDS, Statistics
from bayescheck.table_input.row_texts import Texts
from bayescheck.table_input.sheet_layout import SheetLayout, column_list
from bayescheck.table_input.users_rows import UsersRows, final_flags

log = logging.getLogger(__name__)

VERBATIM_ROLES = ("source", "raw", "context", "section", "design_override", "id")
_FIELDS = (*STATISTIC_FIELDS, *P_FIELDS, "one_tailed", "adjustment", "adjustment_tests", "adjustment_reason", "problem")
_COUNTS = ("value_decimals", "p_decimals", "adjustment_tests")
_OPTION_OF_SETTING = {"pbf_alpha": "pbf_alpha", "prior_h0": "prior_h0", "significance_level": "significance"}


@dataclass(frozen=True)
class TypedRows:
    table: pd.DataFrame
    statistics: Statistics
    unsettled: np.ndarray | None  # the rows of our own output whose edit could not be used


@dataclass
class Typer:
    """Types one table, whole or piece by piece. `ids` makes the ids of a typed table."""

    options: Options
    overrides: Overrides
    ids: Callable[[pd.DataFrame], pd.Series]
    _last_source: str = ""

    def typed(self, layout: SheetLayout, places: Places, parts: Mapping[int, Result]) -> TypedRows:
        """`parts` has the result of each row that --split made."""
        for remark in layout.remarks:
            log.warning("%s: %s.", places.name, remark)
        rows = OwnRows(layout, parts) if layout.own else UsersRows(layout, parts)
        tags, roles, statistics = _tagged(rows, places)
        table = pd.DataFrame(
            _columns_of(statistics)
            | {name: texts.column() for name, texts in (*tags.columns.items(), ("role", roles))}
            | self._other_columns(rows, statistics, parts)
            | _stored_settings(layout, self.options, places),
            copy=False,
        )
        table["id"] = self._ids(table, layout, parts)
        table = self.overrides.apply(table)
        if rows.summaries.numbers:  # df and derived tests follow the design, however that was given
            sure = Texts.of(table["design"]).only((table["design_confidence"] == "high").to_numpy())
            if not sure.equals(tags.sure).all():
                statistics = rows.statistics(sure)
                table = self.overrides.apply(table.assign(**_columns_of(statistics)))
        _warn(statistics, rows, places)
        return TypedRows(table, statistics, rows.unsettled if isinstance(rows, OwnRows) else None)

    def _other_columns(
        self, rows: UsersRows | OwnRows, statistics: Statistics, parts: Mapping[int, Result]
    ) -> dict[str, object]:
        layout, summaries = rows.layout, rows.summaries
        texts = {role: _less_r_blanks(layout.cells(role), layout).text() for role in VERBATIM_ROLES}
        if isinstance(rows, OwnRows):
            texts["design_replaced"] = rows.design_replaced
            if "design_override" not in layout:  # deleting the column does not take its choices back
                texts["design_override"] = (
                    layout.cells("design").text().where(texts["design_replaced"].str.contains(";"), "")
                )
        elif rows.anova_designs is not None and simplified(layout.cells("source").name) == "source":  # of variation
            texts["source"] = layout.column(None).text()
        elif "source" in layout and len(layout.frame):
            sources = named_sources(layout, statistics, self._last_source)
            texts["source"], self._last_source = pd.Series(sources.column()), sources[len(sources) - 1]
        if parts:
            made = list(parts)
            cells = texts["raw"] if "raw" in layout else texts["context"]
            texts["context"] = texts["context"].mask(
                texts["context"].index.isin(made) & (texts["context"] == ""), cells
            )
            texts["raw"] = texts["raw"].copy()
            texts["raw"].iloc[made] = [result.raw for result in parts.values()]
        sizes = {role: size for role, size in summaries.numbers.items() if role in ("n1", "n2")}
        n = np.where(summaries.has("n"), summaries["n"], statistics.n) if "n" in summaries.numbers else statistics.n
        page = read_numbers(layout.cells("page"), "count", layout.marks).number
        return {**texts, **sizes, "n": whole_numbers(n), "page": whole_numbers(page)}

    def _ids(self, table: pd.DataFrame, layout: SheetLayout, parts: Mapping[int, Result]) -> pd.Series:
        """The user's ids stay as they are. Ours are kept, and made for the rows that have none."""
        ids = table["id"]
        if parts and layout.own:
            ids = ids.mask(ids.index.isin(list(parts)) & ids.str.match(OUR_ID), "")
        blank = ids == ""
        if not blank.any() or not (blank.all() or (layout.own and ids[~blank].str.match(OUR_ID).all())):
            return ids
        if not layout.own:
            source = layout.cells("source")
            table = table.assign(
                source=(source if simplified(source.name) in ID_SOURCE_NAMES else layout.column(None)).text()
            )
        return self.ids(table) if blank.all() else ids.mask(blank, self.ids(table))


def _tagged(rows: UsersRows | OwnRows, places: Places) -> tuple[Tags, Texts, Statistics]:
    """The table's word comes first, then a sure reading of the sentence, then the df, and last a guess."""
    layout, tags = rows.layout, Tags(len(rows.layout.frame))
    if isinstance(rows, OwnRows):
        given_designs.keep_earlier_tags(tags, layout, rows.design_scored)
    given_designs.take_given_designs(tags, layout, places)
    if isinstance(rows, UsersRows) and rows.anova_designs:
        tags.give(rows.anova_designs, "told by the table's error row")
    unread = (tags.open | ~layout.cells("role").filled) & ~np.isnan(rows.printed.value)
    guesses, roles = given_designs.read_sentences(layout, rows.printed, unread)
    tags.set(guesses.sure.filled, *guesses.columns.values())
    statistics = rows.statistics(tags.sure)
    given_designs.take_two_groups(tags, statistics, rows.summaries)
    tags.set(~guesses.open, *guesses.columns.values())
    given_designs.fix_designs(tags, statistics)
    return tags, given_designs.given_roles(layout, roles, places), statistics


def _columns_of(statistics: Statistics) -> dict[str, object]:
    cells = {name: getattr(statistics, name) for name in _FIELDS} | {"flags": final_flags(statistics)}
    columns = {name: column.column() if isinstance(column, Texts) else column for name, column in cells.items()}
    return columns | {name: whole_numbers(getattr(statistics, name)) for name in _COUNTS}


def _warn(statistics: Statistics, rows: UsersRows | OwnRows, places: Places) -> None:
    places.warn(statistics.remark)
    if statistics.p_fault.filled.any():
        places.warn(statistics.p_fault.only(statistics.complete), "the p is not checked")
    places.warn(rows.summaries.size_faults.only(~statistics.flagged("not_a_result")), "the row is scored without it")


def check_columns(layout: SheetLayout, table: str) -> None:
    """Raises `BayescheckError` if no row of such a table could be scored."""
    if "raw" in layout or layout.frame.shape == (0, 0) or count_results(layout.cells("context")):
        return
    columns = f"Its columns are: {column_list(layout.frame)}."
    has_sizes = any(role in layout for role in ("n", "n1", "n_each"))
    has_summary = any(role in layout for role in ("m1", *EFFECT_ROLES))
    if not (layout.has_statistic or any(name in layout for name in KINDS) or (has_summary and has_sizes)):
        raise BayescheckError(
            f"{table} has no column of t or F values, none of results such as t(28) = 2.50, and no means or effect "
            f"sizes with sample sizes. {columns} Name it with --column t=NAME, --column F=NAME or --column raw=NAME."
        )
    in_header = any(DF_IN_NAME.fullmatch(layout.columns.get(name, "")) for name in KINDS)
    needs_none = "z" in layout or ("test" in layout and layout.cells("test").matches("(?i)^z$").any())
    if not (layout.has_df or in_header or has_sizes or needs_none):
        raise BayescheckError(
            f"{table} has no column of degrees of freedom. {columns} "
            "Name it with --column df=NAME, or --column df1=NAME --column df2=NAME."
        )


def handed_on(layout: SheetLayout) -> dict[str, object]:
    """What our own output says of each row's article and place."""
    source = layout.users.columns.get("source") if layout.users else None
    present = [
        c for c in RESULT_COLUMNS if c.name in HANDED_ON and c.name not in ("n", source) and layout.has_stored(c.name)
    ]
    return {column.name: typed_column(_less_r_blanks(layout.stored(column.name), layout), column) for column in present}


def _less_r_blanks(cells: Cells, layout: SheetLayout) -> Cells:
    """R writes NA where our columns are blank."""
    if not layout.own or not (blank := cells.matches("^NA$")).any():
        return cells
    saved_by_r = any(layout.stored(name).matches("^NA$").any() for name in ("problem", "df1", "p_reported", "jzs_bf10"))
    return cells.without(blank) if saved_by_r else cells


def _stored_settings(layout: SheetLayout, options: Options, places: Places) -> dict[str, np.ndarray]:
    """The settings with which our output was scored, unless the options replace them."""
    settings = {}
    for name in DEFAULT_SETTINGS if layout.own else ():
        option = _OPTION_OF_SETTING[name]
        if name not in layout.frame or getattr(options, option) is not None:
            continue
        stored = read_numbers(Cells.of(layout.frame[name]), "statistic", layout.marks)
        if len(faulty := np.flatnonzero(stored.fault.filled)):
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
