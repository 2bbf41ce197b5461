"""The main job: papers in, scored tables out."""

import os
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, closing
from pathlib import Path

import pandas as pd

from bayescheck.model.audit_tables import Audit
from bayescheck.model.columns import DOCUMENT_COLUMNS, RESULT_COLUMNS, names
from bayescheck.model.document import Box
from bayescheck.model.errors import BayescheckError
from bayescheck.model.kinds import RESULTS_KINDS
from bayescheck.model.options import Options
from bayescheck.output.write import joined
from bayescheck.pipeline.dispatch import Dispatcher, start_workers
from bayescheck.pipeline.inputs import Input, inputs_in_memory, list_inputs
from bayescheck.pipeline.outcomes import Outcome, Paper
from bayescheck.pipeline.same_article import group_articles, remark_on_shared_dois
from bayescheck.pipeline.spool import Spool
from bayescheck.pipeline.tabulate import DocumentRow, documents_table, not_scored_table, statistics_table
from bayescheck.readers.ocr import check_available
from bayescheck.scoring.evidence import compute_evidence
from bayescheck.scoring.ids import Repeats, result_ids
from bayescheck.table_input.metadata_file import MetadataFile
from bayescheck.table_input.overrides import Overrides

Progress = Callable[[int, int], None]

ROWS_IN_A_BATCH = 5_000
_ARTICLE_COLUMNS = ["doi", "journal", "year"]


def audit(
    paths: str | os.PathLike[str] | Iterable[str | os.PathLike[str]],
    options: Options | None = None,
    *,
    progress: Progress | None = None,
) -> Audit:
    """Finds and scores the results in files, folders and archives.

    The result has the DataFrames `results` (t and F), `other_tests` (r, z and χ²), `documents` and `not_scored`. A file
    that cannot be read raises nothing: its reason is in `documents`. `progress(done, total)` is called as files finish.
    """
    paths = [paths] if isinstance(paths, str | os.PathLike) else paths
    return _audit_whole(list(list_inputs(paths)), options, progress, with_boxes=False)


def audit_contents(
    files: Iterable[tuple[str, bytes]],
    options: Options | None = None,
    *,
    progress: Progress | None = None,
    with_boxes: bool = False,
) -> Audit:
    """The same for files held in memory, each a name and its content."""
    return _audit_whole(inputs_in_memory(files), options, progress, with_boxes)


def _audit_whole(
    inputs: Sequence[Input], options: Options | None, progress: Progress | None, with_boxes: bool
) -> Audit:
    with closing(AuditRun(inputs, options or Options())) as run:
        run.read(progress)
        return joined(list(run.batches(with_boxes=with_boxes)))


class AuditRun:
    """An audit in two steps: all files are read, and then the tables are given out in batches, in the files' order.

    Every option is checked when it is made, so that no fault shows only after hours of reading. With `scratch`, a
    folder, the readings wait there and not in memory.
    """

    def __init__(self, inputs: Sequence[Input], options: Options, scratch: Path | None = None) -> None:
        if options.ocr:
            check_available()
        self._overrides = Overrides(options)
        self._inputs, self._options = inputs, options
        self._metadata = None if options.metadata is None else MetadataFile(options.metadata)
        self._check_grouping_column()
        self._outcomes: list[Outcome] = []
        self._metadata_row: dict[Paper, int] = {}
        self._open = ExitStack()
        self._spool = self._open.enter_context(closing(Spool(scratch)))
        self.workers = self._open.enter_context(closing(start_workers(inputs, options)))

    def close(self) -> None:
        self._open.close()

    def read(self, progress: Progress | None) -> None:
        dispatcher = Dispatcher(self.workers, self._options, self._spool, lambda outcome: True)
        for done, total in dispatcher.run(self._inputs):
            if progress:
                progress(done, total)
        self._outcomes = dispatcher.outcomes
        papers = [paper for outcome in self._outcomes for paper in outcome.papers]
        if self._options.each_file:
            remark_on_shared_dois(papers)
        else:
            group_articles(papers)
        for outcome in self._outcomes:
            outcome.follow_its_original()
        if self._metadata:
            self._match_metadata(self._metadata)

    def most_rows(self) -> int:
        """No table has more."""
        return sum(paper.rows if paper and not paper.copy_of else 1 for _, paper in self._documents())

    def batches(self, with_boxes: bool = False) -> Iterator[Audit]:
        """At least one. They can be asked for again."""
        repeats = Repeats()
        rows: list[DocumentRow] = []
        size = 0
        for outcome, paper in self._documents():
            if size >= ROWS_IN_A_BATCH:
                yield self._batch(rows, repeats, with_boxes)
                rows, size = [], 0
            rows.append(DocumentRow(outcome, paper, self._spool.get(paper.ticket) if paper and paper.ticket else None))
            size += paper.rows if paper else 1
        yield self._batch(rows, repeats, with_boxes)
        self._overrides.warn_unmatched()

    def _documents(self) -> Iterator[tuple[Outcome, Paper | None]]:
        for outcome in self._outcomes:
            if outcome.papers:
                yield from ((outcome, paper) for paper in outcome.papers)
            else:
                yield outcome, next(iter(outcome.same_as.papers), None) if outcome.same_as else None

    def _batch(self, rows: Sequence[DocumentRow], repeats: Repeats, with_boxes: bool) -> Audit:
        documents = self._with_metadata(documents_table(rows), rows)
        counted = [row for row in rows if row.status == "read"]
        tests = self._scored(counted, repeats)
        about = documents.loc[documents.index.repeat(documents["results"] + documents["other_tests"])]
        added = list(self._metadata.added) if self._metadata else []
        tests = pd.concat([tests, about[_ARTICLE_COLUMNS + added].reset_index(drop=True)], axis="columns")
        tests = tests[[name for name in names(RESULT_COLUMNS) if name in tests] + added]
        in_results = tests["test"].isin(RESULTS_KINDS)
        return Audit(
            tests[in_results].reset_index(drop=True),
            documents,
            not_scored_table(counted),
            tests[~in_results].reset_index(drop=True),
            _boxes(tests["id"], counted) if with_boxes else {},
        )

    def _scored(self, rows: Sequence[DocumentRow], repeats: Repeats) -> pd.DataFrame:
        statistics = statistics_table(rows)
        files = statistics["source"].map({row.source: row.outcome.name for row in rows})
        statistics["id"] = result_ids(statistics.assign(source=files.astype("str")), repeats)
        statistics = self._overrides.apply(statistics)
        return statistics.assign(**compute_evidence(statistics, self._options))

    def _match_metadata(self, metadata: MetadataFile) -> None:
        """A row that names any file of an article is for all of them."""
        files = defaultdict(list)
        for outcome, paper in self._documents():
            if paper:
                files[paper.article].append(paper.source if outcome.papers else outcome.name)
        self._metadata_row = {article: metadata.row_for(sources, article.doi) for article, sources in files.items()}
        metadata.warn_of_unmatched()

    def _with_metadata(self, documents: pd.DataFrame, rows: Sequence[DocumentRow]) -> pd.DataFrame:
        if not self._metadata:
            return documents
        return self._metadata.join(
            documents, [self._metadata_row[row.paper.article] if row.paper else -1 for row in rows]
        )

    def _check_grouping_column(self) -> None:
        added = list(self._metadata.added) if self._metadata else []
        if self._options.by not in (None, *added, *names(DOCUMENT_COLUMNS), *names(RESULT_COLUMNS)):
            raise BayescheckError(
                f"--by {self._options.by}: there is no such column. Name one of Results or Documents, such as year or "
                f"design, or one that --metadata adds{': ' if added else ''}{', '.join(added)}."
            )


def _boxes(ids: Iterable[str], rows: Sequence[DocumentRow]) -> dict[str, tuple[Box, ...]]:
    each = (boxes for row in rows if row.reading for boxes in row.reading.tests["boxes"])
    return {key: tuple(Box(*box) for box in boxes) for key, boxes in zip(ids, each, strict=True) if boxes}
