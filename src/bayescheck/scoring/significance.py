"""Which results are significant."""

import numpy as np
import pandas as pd

from bayescheck.model.bounds import size_bounds
from bayescheck.model.options import DEFAULT_SETTINGS
from bayescheck.scoring.p_check import reported_as_significant
from bayescheck.scoring.printed import holds, numbers
from bayescheck.stats.arrays import Floats, Mask

# With these verdicts the authors rightly go by another p than the one that we recompute.
BY_PRINTED_P = ("adjusted", "one_tailed")


def significance(scored: pd.DataFrame) -> tuple[Mask, Mask]:
    """The rows of a scored table that are significant, and those that are not."""
    level = np.nan_to_num(numbers(scored, "significance_level"), nan=DEFAULT_SETTINGS["significance_level"])
    return significant_by(scored, numbers(scored, "log10_p"), level, holds(scored, "p_check", *BY_PRINTED_P))


def significant_by(table: pd.DataFrame, log10_p: Floats, level: Floats, adjusted: Mask) -> tuple[Mask, Mask]:
    """By the recomputed p, or by the printed one in the rows `adjusted`."""
    below, above = holds(table, "comparator", "<"), holds(table, "comparator", ">")
    at_most, at_least = size_bounds(below, above, numbers(table, "value") < 0)
    # A bound settles significance on one side only: F < 5 may well be far from significant.
    log10_level = np.log10(level)
    significant, not_significant = (log10_p < log10_level) & ~at_most, (log10_p > log10_level) & ~at_least
    if adjusted.any():
        significant[adjusted], not_significant[adjusted] = reported_as_significant(table[adjusted], level[adjusted])
    return significant, not_significant
