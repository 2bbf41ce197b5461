"""Scores a table's file: whole, or piece by piece if it is long, with the same outcome."""

from collections.abc import Callable, Iterator
from pathlib import Path

from bayescheck.model.audit_tables import Audit
from bayescheck.model.columns import DOCUMENT_COLUMNS, RESULT_COLUMNS, names
from bayescheck.model.errors import BayescheckError
from bayescheck.model.options import Options
from bayescheck.output.write import Batch, check_capacity
from bayescheck.pipeline.citations import with_corrections_shared
from bayescheck.pipeline.score import ScoredTable, score_audit
from bayescheck.table_input.distinct_cells import quoted
from bayescheck.table_input.read import read_audit


class TableRun:
    """`tell` is given the last piece that was scored, and the number of rows in all."""

    def __init__(
        self,
        path: Path,
        sheet: str | None,
        options: Options,
        output: Path | None,
        tell: Callable[[ScoredTable, int], None],
    ) -> None:
        self._path, self._sheet, self._options, self._output, self._tell = path, sheet, options, output, tell

    def batches(self) -> Iterator[Batch]:
        given = with_corrections_shared(read_audit(self._path, self._sheet))
        self._check_grouping_column(given)
        if self._output:
            check_capacity(len(given.results), self._output)
        scored = score_audit(given, self._options)
        self._tell(scored.results, len(scored.results.results))
        yield Batch(scored.audit, scored.typed, self._place(scored.results))

    def _place(self, scored: ScoredTable) -> Callable[[int], str]:
        numbers = scored.row_numbers
        return lambda position: f"{self._path}, row {numbers[position]}"

    def _check_grouping_column(self, given: Audit) -> None:
        ours = names(RESULT_COLUMNS) + names(DOCUMENT_COLUMNS) * bool(len(given.documents))
        if self._options.by not in (None, *given.results, *given.documents, *ours):
            theirs = ", ".join(quoted(str(name)) for name in given.results.columns[:60])
            raise BayescheckError(
                f"--by {self._options.by}: {self._path} has no such column. Its columns are: {theirs}."
            )
