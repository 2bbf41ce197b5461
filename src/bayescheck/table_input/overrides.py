"""The user's word on designs. A design_override cell beats the overrides file, which beats --design."""

import logging
from collections.abc import Sequence

import numpy as np
import pandas as pd

from bayescheck.model.options import DESIGNS, Options
from bayescheck.table_input.design_names import parse_design
from bayescheck.table_input.distinct_cells import Cells
from bayescheck.table_input.override_matching import Matcher, specificity
from bayescheck.table_input.override_rules import NOT_A_DESIGN, Rule, Rules, read_rules
from bayescheck.table_input.read import read_table

log = logging.getLogger(__name__)

TAG_COLUMNS = ("design", "design_confidence", "design_source", "design_reason")

# A cell's reason records the tag that it replaced, so that clearing the cell brings that tag back.
BY_CELL = "set in design_override; was "
_FORMER_TAG = (
    rf"(?s)^{BY_CELL}(?P<design>\w+) \((?P<design_confidence>\w+), (?P<design_source>\w+)\): ?(?P<design_reason>.*)"
)


def load_overrides(options: Options) -> Rules | None:
    """The rules of `options.overrides`. Raises `BayescheckError`, naming the row, if one cannot be read."""
    if options.overrides is None:
        return None
    return read_rules(
        options.overrides if isinstance(options.overrides, pd.DataFrame) else read_table(options.overrides)
    )


def apply_overrides(statistics: pd.DataFrame, options: Options) -> pd.DataFrame:
    """A copy of typed, tagged statistics with the user's designs in force. Applying it twice changes nothing."""
    table = statistics.reset_index(drop=True)
    _restore_former_tags(table)
    if options.design:
        _override(table, np.ones(len(table), bool), options.design, "set by --design")
    if loaded := load_overrides(options):
        for remark in loaded.remarks:
            log.warning("%s", remark)
        designs = _designs_by_rules(loaded.rules, table)
        _override(table, designs != "", designs[designs != ""], "set in the overrides file")
    if "design_override" in table:
        _apply_cells(table)
    return table.set_axis(statistics.index)


def _override(table: pd.DataFrame, rows: np.ndarray, design: str | np.ndarray, reason: str | pd.Series) -> None:
    if rows.any():
        for name, cells in zip(TAG_COLUMNS, (design, "high", "override", reason), strict=True):
            table.loc[rows, name] = cells


def _restore_former_tags(table: pd.DataFrame) -> None:
    reasons = table["design_reason"]
    former = reasons[reasons.str.startswith(BY_CELL, na=False)].str.extract(_FORMER_TAG)
    former = former[former["design"].isin(DESIGNS)]
    if len(former):
        for name in TAG_COLUMNS:
            table.loc[former.index, name] = former[name]


def _apply_cells(table: pd.DataFrame) -> None:
    cells = Cells.of(table["design_override"])
    filled = cells.filled
    if not filled.any():
        return
    designs = cells.map(parse_design, None)
    named = ~pd.isna(designs)
    design, confidence, source, reason = (table.loc[named, name] for name in TAG_COLUMNS)
    _override(table, named, designs[named], BY_CELL + design + " (" + confidence + ", " + source + "): " + reason)

    # To score such a row with the design that the user meant to replace would hide the slip.
    problems = table.get("problem", pd.Series("", table.index, "str")).fillna("")
    slips = filled & ~named & (problems == "").to_numpy()
    if slips.any():
        table["problem"] = problems.mask(slips, cells.map(lambda text: cells.fault(text, NOT_A_DESIGN), rows=slips))


def _designs_by_rules(rules: Sequence[Rule], table: pd.DataFrame) -> np.ndarray:
    """Each row's design, or "". The most specific rule wins; of equals, the last."""
    matcher = Matcher(table)
    matches = [matcher.rows(rule) for rule in rules]
    winner = np.full(len(table), -1)
    for at in sorted(range(len(rules)), key=lambda at: specificity(rules[at])):
        winner[matches[at]] = at
    for rule, rows in zip(rules, matches, strict=True):
        if not len(rows):
            log.warning("%s matches no result.", rule.place)
        for rival in (rules[at] for at in np.unique(winner[rows])):
            if rival.design != rule.design and specificity(rival) == specificity(rule):
                log.warning(
                    "%s says %s, but %s is as specific and says %s for the same result; the later row is used.",
                    *(rule.place, rule.design, rival.place, rival.design),
                )
    return np.array([*(rule.design for rule in rules), ""], object)[winner]
