"""What each result counts as. Every count that a person sees is a sum of these marks."""

from functools import partial

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from bayescheck.model.bounds import size_bounds
from bayescheck.model.options import DEFAULT_SETTINGS
from bayescheck.scoring.bands import BAND_EDGES, LEVELS, level_index
from bayescheck.scoring.printed import RowKinds, holds, mentions, numbers
from bayescheck.scoring.significance import significance
from bayescheck.stats.arrays import Mask

Marks = dict[str, Mask]

# The flags that are about our reading of the page, and not about the result.
DOUBT_FLAGS = ("repaired", "odd_df", "from_scan", "readings_differ")
_LOG10_MODERATE = np.log10(BAND_EDGES[0])


def mark_results(results: pd.DataFrame) -> Marks:
    marks = _state(results)
    marks |= _p_verdicts(results)
    marks |= _evidence(results, marks)
    pressing = ("decision_error", "plain_mismatch", "weak", "unsupported", "turns")
    return marks | {"second_look": np.logical_or.reduce([marks[name] for name in pressing])}


def sides(marks: Marks) -> NDArray[np.str_]:
    """Each result's side of the evidence, a check's too, as the style sheets and highlights name it."""
    styles = {"any_conflict": "conflict", "any_effect": "effect", "any_null": "null", "scored": "open"}
    return np.select([marks[mark] for mark in styles], list(styles.values()), "none")


def texts(table: pd.DataFrame, name: str) -> pd.Series:
    """A text column, empty where it is blank or absent."""
    if name not in table:
        return pd.Series("", index=table.index, dtype="str")
    return table[name].astype("str").fillna("")


def setting(table: pd.DataFrame, name: str) -> NDArray[np.float64]:
    return np.nan_to_num(numbers(table, name), nan=DEFAULT_SETTINGS[name])


def _state(results: pd.DataFrame) -> Marks:
    flagged = partial(mentions, results, "flags")
    tested, scored = ~np.isnan(numbers(results, "log10_p")), ~np.isnan(numbers(results, "log10_pbf10"))
    kinds = RowKinds(results)
    rows = ~flagged("not_a_result")
    passed = rows & ~tested & flagged("other_test")
    return {
        "rows": rows,
        "not_a_result": ~rows,
        "tested": tested,
        "scored": scored,
        "other_kind": tested & kinds.where(lambda kind: not kind.in_results),
        "p_only": tested & kinds.where(lambda kind: "pearson" not in kind.factors),
        "too_few_df": flagged("too_few_df"),
        "passed": passed,
        "invalid": rows & ~tested & ~passed,
        "check": tested & holds(results, "role", "check"),
        "key": rows & holds(results, "role", "key"),
        "design_unknown": flagged("design_unknown"),
        "doubtful": np.logical_or.reduce([flagged(flag) for flag in DOUBT_FLAGS]),
        "from_table": flagged("from_table"),
        "derived": tested & flagged("derived"),
    }


def _p_verdicts(results: pd.DataFrame) -> Marks:
    decision_error, same_conclusion = (holds(results, "p_check", name) for name in ("decision_error", "inconsistent"))
    last_digit = same_conclusion & mentions(results, "flags", "p_last_digit")
    adjusted = holds(results, "p_check", "adjusted")
    return {
        "checked": decision_error | same_conclusion | adjusted | holds(results, "p_check", "consistent", "one_tailed"),
        "adjusted": adjusted,
        "inconsistent": decision_error | same_conclusion,
        "decision_error": decision_error,
        "plain_mismatch": same_conclusion & ~last_digit,
        "last_digit": last_digit,
    }


def _evidence(results: pd.DataFrame, marks: Marks) -> Marks:
    flagged = partial(mentions, results, "flags")
    log_pbf, low, high = (numbers(results, f"log10_pbf10{end}") for end in ("", "_low", "_high"))
    below, above = holds(results, "comparator", "<"), holds(results, "comparator", ">")
    at_most, at_least = size_bounds(below, above, numbers(results, "value") < 0)
    conflict = flagged("prior_conflict")
    upper_limit = ~conflict & np.where(log_pbf >= 0, at_most, at_least)  # F < 9 is no evidence for an effect
    decisive = ~conflict & ~upper_limit & (np.abs(log_pbf) >= _LOG10_MODERATE)

    finding = marks["scored"] & ~marks["check"]
    # Where the p does not fit, the statistic may be the misprint, so its evidence is not held against the result.
    settled = finding & ~marks["decision_error"] & ~marks["plain_mismatch"]
    significant, not_significant = significance(results)
    turns = ((low < 0) & (high >= _LOG10_MODERATE)) | ((low <= -_LOG10_MODERATE) & (high > 0))
    levels = np.where(finding & ~conflict & ~upper_limit, level_index(log_pbf), -1)
    return {
        "any_effect": decisive & (log_pbf > 0),
        "any_null": decisive & (log_pbf < 0),
        "any_conflict": conflict,
        "any_significant": significant,
        "finding": finding,
        "for_effect": finding & decisive & (log_pbf > 0),
        "for_null": finding & decisive & (log_pbf < 0),
        "conflict": finding & conflict,
        "inconclusive": finding & ~decisive & ~conflict,
        "upper_limit": finding & upper_limit,
        "significant": settled & significant,
        "weak": settled & flagged("significant_but_weak") & ~conflict,
        "not_significant": settled & not_significant,
        "unsupported": settled & flagged("null_unsupported"),
        "sensitive": finding & flagged("sensitive"),
        "turns": settled & decisive & turns & ~below & ~above,
        **{level: levels == place for place, level in enumerate(LEVELS)},
    }
