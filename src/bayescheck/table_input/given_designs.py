"""The design of each row of a user's table: as the table gives it, else from the test's name, sizes or sentence."""

from operator import attrgetter

import numpy as np
import pandas as pd

from bayescheck.design import classify_sentence
from bayescheck.model.findings import DesignTag
from bayescheck.model.options import DESIGNS, PAIRED_DESIGNS
from bayescheck.stats import log_pbf10
from bayescheck.table_input.design_names import parse_design
from bayescheck.table_input.distinct_cells import Cells, repeated
from bayescheck.table_input.number_cells import read_numbers
from bayescheck.table_input.origin import Places
from bayescheck.table_input.overrides import TAG_COLUMNS
from bayescheck.table_input.rescoring import INPUT_SUFFIX
from bayescheck.table_input.row_statistics import Statistics
from bayescheck.table_input.sheet_layout import SheetLayout

_UNTOLD = DesignTag(design_reason="the table does not give the design")
astuple = attrgetter(*TAG_COLUMNS)
_GIVEN = "given in the table"
# A bare "t(28) = 2.50, p = .019" has nothing for the classifier, and a table may have a million of them.
_HAS_WORDS = r"[A-Za-z]{4}|(^|[^A-Za-z])[bBβr]\s*="


class Tags:
    """The four design columns while they are being filled."""

    def __init__(self, rows: int) -> None:
        self.design, self.confidence, self.source, self.reason = (repeated(cell, rows) for cell in astuple(_UNTOLD))
        self.open = np.ones(rows, bool)

    def set(self, rows: np.ndarray, *cells: str | np.ndarray) -> None:
        """Tag those of `rows` that are still open. Each of the four cells is one text, or an array for all rows."""
        rows = rows & self.open
        for column, cell in zip(self._columns, cells, strict=True):
            column[rows] = cell if isinstance(cell, str) else cell[rows]
        self.open &= ~rows

    def as_columns(self) -> dict[str, np.ndarray]:
        return dict(zip(TAG_COLUMNS, self._columns, strict=True))

    @property
    def _columns(self) -> tuple[np.ndarray, ...]:
        return self.design, self.confidence, self.source, self.reason


def given_designs(layout: SheetLayout, statistics: Statistics, places: Places) -> Tags:
    """The designs that the table states, in a column for them or in the test's name ("paired t")."""
    tags, cells = Tags(len(layout.frame)), layout.cells("design")
    if layout.own and cells.name == "design":
        _keep_earlier_tags(tags, layout, cells, statistics)
    for role in "design", "test":
        if role in layout and tags.open.any():
            designs = (cells if role == "design" else layout.cells(role)).map(_known_design)
            tags.set(designs.astype(bool), designs, "high", "table", _GIVEN)

    unclear = cells.map(
        lambda text: "" if parse_design(text) else cells.fault(text, "does not tell the design"), rows=tags.open
    )
    rows = unclear.astype(bool)
    tags.reason[rows] = unclear[rows]
    places.warn(unclear, f"write one of {', '.join(DESIGNS)}")
    return tags


def infer_designs(tags: Tags, layout: SheetLayout, statistics: Statistics, n1: np.ndarray, n2: np.ndarray) -> None:
    if not tags.open.any():
        return
    scorable = statistics.complete
    role = "context" if "context" in layout else "raw"
    if role in layout and (tags.open & scorable).any():
        sentences = layout.cells(role)
        _classify(tags, sentences, statistics, tags.open & scorable & sentences.matches(_HAS_WORDS))
    two_groups = scorable & ~(statistics.df1 > 1) & (statistics.df2 == n1 + n2 - 2)
    tags.set(two_groups, "between", "high", "df", "the df are n1 + n2 - 2, as for two independent groups")


def _known_design(text: str) -> str:
    design = parse_design(text)
    return design if design and design != "unknown" else ""


def _keep_earlier_tags(tags: Tags, layout: SheetLayout, designs: Cells, statistics: Statistics) -> None:
    """Our output keeps its tags, but for those whose design the user has retyped."""
    frame = layout.frame
    confidence, source, reason = (
        Cells.of(frame[name]) if name in frame else Cells.blank(len(frame)) for name in TAG_COLUMNS[1:]
    )
    unknown, unsure = designs.matches("^unknown$"), confidence.matches("^low$")
    sources = source.map(str)
    blank = ~sources.astype(bool)
    sources[blank], sources[blank & unsure] = "table", "context"
    sources[blank & unknown] = "none"
    confidences = repeated("high", len(frame))
    confidences[unsure | (unknown & ~confidence.filled)] = "low"
    as_written = designs.matches(f"^({'|'.join(DESIGNS)})$") & (unknown | ~source.matches("^none$"))
    as_written &= ~_scored_with_other_design(layout, designs, statistics)
    if "design" + INPUT_SUFFIX in frame:
        mended = Cells.of(frame["design" + INPUT_SUFFIX]).map(_known_design, rows=unknown & (sources == "none"))
        tags.set(mended.astype(bool), mended, "high", "table", _GIVEN)
    tags.set(as_written, designs.map(str), confidences, sources, reason.map(str))


def _scored_with_other_design(layout: SheetLayout, designs: Cells, statistics: Statistics) -> np.ndarray:
    """Rows whose stored Bayes factor is that of the N which their design does not have."""
    if "log10_pbf10" not in layout.frame or "pbf_alpha" not in layout.frame:
        return np.zeros(len(layout.frame), bool)
    stored, alpha = (
        read_numbers(Cells.of(layout.frame[name]), "statistic", layout.marks).number
        for name in ("log10_pbf10", "pbf_alpha")
    )
    is_t, paired = statistics.test == "t", designs.matches(f"^({'|'.join(PAIRED_DESIGNS)})$")
    x, y = np.where(is_t, 1, statistics.df1), statistics.df2
    with np.errstate(all="ignore"):
        F = statistics.value ** (1 + is_t)
        own, other = (log_pbf10(F, x, y, x + y + extra, alpha) / np.log(10) for extra in (~paired, paired))
        return np.isclose(other, stored, rtol=1e-12, atol=0) & ~np.isclose(own, stored, rtol=1e-9, atol=0)


def _classify(tags: Tags, sentences: Cells, statistics: Statistics, rows: np.ndarray) -> None:
    positions = np.flatnonzero(rows)
    cases = pd.DataFrame({name: getattr(statistics, name)[positions] for name in ("test", "df1", "df2", "value")})
    cases["sentence"] = sentences.codes[positions]
    found = [
        classify_sentence(sentences.distinct[code].as_py(), *statistic)
        for *statistic, code in cases.drop_duplicates().itertuples(index=False)
    ]
    case_of_row = np.full(len(rows), -1)
    case_of_row[positions] = cases.groupby(list(cases), sort=False, dropna=False).ngroup()
    columns = np.array([astuple(tag) for tag in (*found, _UNTOLD)], object)[case_of_row].T
    tags.set(rows & (columns[0] != "unknown"), *columns)
