"""The main job: papers in, scored tables out."""

import os
from collections.abc import Iterable, Sequence

import pandas as pd

from bayescheck.model.audit_tables import Audit
from bayescheck.model.columns import RESULT_COLUMNS, names
from bayescheck.model.options import Options
from bayescheck.pipeline.dispatch import Progress, read_all
from bayescheck.pipeline.inputs import Input, list_inputs, storable
from bayescheck.pipeline.tabulate import documents_table, not_scored_table, results_table
from bayescheck.scoring.evidence import compute_evidence
from bayescheck.table_input.overrides import apply_overrides, load_overrides


def audit(
    paths: str | os.PathLike[str] | Iterable[str | os.PathLike[str]],
    options: Options | None = None,
    *,
    progress: Progress | None = None,
) -> Audit:
    """Finds and scores the t and F results in files, folders and archives.

    The result has the DataFrames `results`, `documents` and `not_scored`. A file that cannot be read raises nothing:
    its reason is in `documents`. `progress(done, total)` is called as the files finish.
    """
    paths = [paths] if isinstance(paths, str | os.PathLike) else paths
    return audit_inputs(list(list_inputs(paths)), options, progress)


def audit_contents(
    files: Iterable[tuple[str, bytes]], options: Options | None = None, *, progress: Progress | None = None
) -> Audit:
    """The same for files held in memory, each a name and its content."""
    return audit_inputs([Input(storable(name), data) for name, data in files], options, progress)


def audit_inputs(inputs: Sequence[Input], options: Options | None, progress: Progress | None) -> Audit:
    options = options or Options()
    load_overrides(options)  # a fault in that file should show now, not after hours of reading
    outcomes = read_all(inputs, options, progress)
    return Audit(_scored(results_table(outcomes), options), documents_table(outcomes), not_scored_table(outcomes))


def _scored(statistics: pd.DataFrame, options: Options) -> pd.DataFrame:
    statistics = apply_overrides(statistics, options)
    scored = statistics.assign(**compute_evidence(statistics, options))
    return scored[[name for name in names(RESULT_COLUMNS) if name in scored]]
