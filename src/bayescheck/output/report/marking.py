"""What is marked on the printed page: the results that get a crop, and each highlight's note and colour."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from bayescheck.model.kinds import KINDS
from bayescheck.output.report import remarks, wording
from bayescheck.output.report.result_entries import with_report_columns
from bayescheck.output.report.wording import Row, text
from bayescheck.summary.result_marks import Marks, mark_results, texts

_MAX_CROPS_OF_A_FILE = 80
# The marks that earn a crop, the most pressing first.
_CROPPED = (
    "decision_error", "plain_mismatch", "key", "doubtful", "weak", "unsupported", "turns", "conflict", "last_digit",
    "from_table",
)  # fmt: skip
# Light, as a highlight's colour is multiplied with the print. The hues are those of the report.
_COLOURS = {"effect": "#9cc7f2", "null": "#fcc57f", "open": "#cdd1d8", "conflict": "#d5bdf0", "none": "#fbef9a"}


def urgency(marks: Marks) -> NDArray[np.intp]:
    """Least for the results that a reviewer should see first."""
    return np.select([marks[mark] for mark in _CROPPED], range(len(_CROPPED)), len(_CROPPED))


def ids_to_crop(tests: pd.DataFrame) -> list[str]:
    """Of the results that a reviewer will want to check against the page, the most pressing first."""
    rows = pd.DataFrame({name: texts(tests, name) for name in ("id", "source")}).assign(
        rank=urgency(mark_results(tests))
    )
    rows = rows[rows["rank"] < len(_CROPPED)].sort_values("rank", kind="stable")
    return rows.groupby("source").head(_MAX_CROPS_OF_A_FILE)["id"].tolist()


def notes(tests: pd.DataFrame) -> dict[str, tuple[str, str]]:
    """Each result's note and its colour as "#rrggbb", by id."""
    rows = with_report_columns(tests, mark_results(tests))
    return {text(row, "id"): (_note(row), _COLOURS[row["side"]]) for row in rows}


def _note(row: Row) -> str:
    kind, factors = KINDS.get(text(row, "test")), wording.factors(row)
    lines = [wording.result_with_p(row), wording.plain_sentence(row), f"{factors}." if factors else ""]
    if kind and not kind.design:
        doubt = remarks.design_doubt(row)
        name = wording.DESIGN_NAMES.get(text(row, "design"), wording.DESIGN_NAMES["unknown"]).lower()
        lines.append(f"Design: {name} ({doubt})." if doubt else f"Design: {name}.")
    lines += [f"{concern.measure.title}. {concern.detail}" for concern in remarks.concerns(row) if concern.detail]
    if text(row, "p_check") == "consistent":
        lines.append("The printed p fits the statistic.")
    return "\n".join(filter(None, [*lines, remarks.p_explained(row), *remarks.reading_doubts(row)]))
