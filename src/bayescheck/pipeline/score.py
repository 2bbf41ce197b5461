"""Scores a table of statistics, whoever made it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from bayescheck.model.audit_tables import Audit
from bayescheck.model.columns import APPROXIMATION_COLUMNS, RESULT_COLUMNS, names
from bayescheck.model.errors import BayescheckError
from bayescheck.model.options import Options
from bayescheck.scoring.evidence import compute_evidence
from bayescheck.table_input.merge import merge
from bayescheck.table_input.number_cells import whole_numbers
from bayescheck.table_input.origin import Origin, Places
from bayescheck.table_input.overrides import Overrides
from bayescheck.table_input.sheet_layout import SheetLayout, find_layout, role_named
from bayescheck.table_input.typed_columns import SIZE_ROLES, typed_statistics


@dataclass(frozen=True)
class ScoredTable:
    """`results` has the user's columns and ours; `typed` has the same rows with ours alone, as an audit has them."""

    results: pd.DataFrame
    typed: pd.DataFrame
    columns_taken: Mapping[str, str]
    shape: str
    row_numbers: np.ndarray


def score(frame: pd.DataFrame, options: Options | None = None) -> pd.DataFrame:
    """A new table with every row and column of `frame`, followed by the Bayes factors and the p check.

    The columns are recognised by their names and cells; `options.columns` names those that cannot be guessed.
    A row that cannot be scored says why in `problem`. Raises `BayescheckError` if the table has no statistics.
    """
    return score_table(frame, options or Options()).results


@dataclass(frozen=True)
class ScoredAudit:
    """`audit` has the user's columns and ours, to be written; `typed` has ours alone, for summaries and reports."""

    audit: Audit
    typed: Audit
    results: ScoredTable
    other_tests: ScoredTable | None


def score_audit(given: Audit, options: Options) -> ScoredAudit:
    """Scores Results and Other tests, as `read_audit` gives them or as they were scored before."""
    overrides = Overrides(options)
    results = _score(given.results, options, overrides)
    audit, typed, others = replace(given, results=results.results), replace(given, results=results.typed), None
    if len(given.other_tests.columns):
        others = _score(given.other_tests, replace(options, columns={}), overrides)
        audit, typed = replace(audit, other_tests=others.results), replace(typed, other_tests=others.typed)
    overrides.warn_unmatched()
    return ScoredAudit(audit, typed, results, others)


def score_table(frame: pd.DataFrame, options: Options) -> ScoredTable:
    return score_audit(Audit(frame), options).results


def _score(frame: pd.DataFrame, options: Options, overrides: Overrides) -> ScoredTable:
    if not isinstance(frame, pd.DataFrame):
        raise BayescheckError(
            f"score takes a DataFrame, not a {type(frame).__name__}. read_table reads one from a file."
        )
    places = Places.of(frame)
    layout = find_layout(frame, options.columns, Origin.of(frame))
    if layout.own and any(name in layout.frame for name in APPROXIMATION_COLUMNS):
        options = replace(options, all_methods=True)

    statistics = overrides.apply(typed_statistics(layout, options, places))
    scored = statistics.assign(**compute_evidence(statistics, options))
    typed = scored[[name for name in names(RESULT_COLUMNS) if name in scored]]
    results = merge(frame, layout, typed.assign(**_chosen_sizes(scored, layout, options)))
    return ScoredTable(results, typed.set_axis(frame.index), _columns_taken(layout), layout.shape, places.row_numbers)


def _chosen_sizes(scored: pd.DataFrame, layout: SheetLayout, options: Options) -> dict[str, pd.arrays.IntegerArray]:
    """Sample sizes that --column named go out under their usual names, so that scoring again needs no option."""
    chosen = [role for role in map(role_named, options.columns) if role in SIZE_ROLES]
    blank = np.full(len(scored), np.nan)
    return {role: whole_numbers(scored[role].to_numpy() if role in layout else blank) for role in chosen}


def _columns_taken(layout: SheetLayout) -> dict[str, str]:
    """Of our own output, only what the user would not take for granted."""
    plain = ("test", "df1", "df2", "value", "p_reported", "design", "design_override", *SIZE_ROLES)
    return {role: name for role, name in layout.columns.items() if not layout.own or role in plain or role != name}
