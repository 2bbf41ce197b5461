"""Keeps the workers fed with a bounded number of files, and returns what became of each in input order."""

import logging
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import closing
from dataclasses import dataclass, field
from hashlib import sha256
from pathlib import Path

from loky import cpu_count

from bayescheck.model.errors import BayescheckError
from bayescheck.model.options import Options
from bayescheck.pipeline.cache import Cache
from bayescheck.pipeline.cluster import ClusterWorkers
from bayescheck.pipeline.inputs import DOCUMENT_ENDINGS, Input, ending
from bayescheck.pipeline.loading import Loaded, load
from bayescheck.pipeline.pool import LocalWorkers, WorkersLostError
from bayescheck.pipeline.worker import FileReading

Progress = Callable[[int, int], None]

_ATTEMPTS = 3
_WAKE_SECONDS = 0.5  # an endless wait would not notice Ctrl-C on Windows
_log = logging.getLogger(__name__)


@dataclass(slots=True)
class Outcome:
    name: str
    status: str = ""
    reason: str = ""
    reading: FileReading = field(default_factory=FileReading)
    same_as: "Outcome | None" = None
    expected: bool = True

    def settle(self, reading: FileReading) -> None:
        unread = "failed" if self.expected or reading.worth_retrying else "skipped"
        self.status, self.reason, self.reading = unread if reading.failure else "read", reading.failure, reading


@dataclass(slots=True)
class _Task:
    file: Loaded
    outcome: Outcome
    cache_entry: Path | None
    attempts: int = 0


def read_all(inputs: Sequence[Input], options: Options, progress: Progress | None) -> list[Outcome]:
    with closing(_start_workers(inputs, options)) as workers:
        dispatcher = _Dispatcher(workers, options)
        for total in dispatcher.run(inputs):
            if progress:
                progress(len(dispatcher.outcomes) - len(dispatcher.in_flight), total)
    for outcome in dispatcher.outcomes:
        if first := outcome.same_as:
            if first.status == "read":
                outcome.status, outcome.reason = "duplicate", f"same content as {first.name}"
            else:
                outcome.settle(first.reading)
    return dispatcher.outcomes


def _start_workers(inputs: Sequence[Input], options: Options) -> LocalWorkers | ClusterWorkers:
    if options.scheduler:
        return ClusterWorkers(options.scheduler, options)
    count = options.jobs or cpu_count()
    if all(ending(item.name) in DOCUMENT_ENDINGS for item in inputs):  # so no archive will add more
        count = min(count, len(inputs))
    return LocalWorkers(max(count, 1), options)


class _Dispatcher:
    def __init__(self, workers: LocalWorkers | ClusterWorkers, options: Options) -> None:
        self.outcomes: list[Outcome] = []
        self.in_flight: dict[Future[FileReading], _Task] = {}
        self._workers = workers
        self._cache = None if options.cache is None else Cache(options.cache, options.tables)
        self._cache_takes_more = True
        self._first_with_content: dict[bytes, Outcome] = {}

    def run(self, inputs: Sequence[Input]) -> Iterator[int]:
        """Does the work, and after each step yields the number of files known so far, which archives raise."""
        total = len(inputs)
        yield total
        for item in inputs:
            for position, file in enumerate(load(item)):
                total += position > 0
                self._take(file)
                self._collect(timeout=0)
                yield total
                while len(self.in_flight) >= self._workers.capacity():
                    self._collect(_WAKE_SECONDS)
                    yield total
        while self.in_flight:
            self._collect(_WAKE_SECONDS)
            yield total

    def _take(self, file: Loaded) -> None:
        outcome = Outcome(file.name, file.status, file.reason, expected=file.expected)
        self.outcomes.append(outcome)
        if file.status:
            return
        digest = sha256(file.data).digest()
        first = self._first_with_content.setdefault(digest, outcome) if file.data else outcome
        if first is not outcome:
            outcome.same_as = first
            return
        task = _Task(file, outcome, self._cache.entry(digest.hex(), file.name) if self._cache else None)
        if self._cache and task.cache_entry and (reading := self._cache.load(task.cache_entry)):
            outcome.settle(reading)
        else:
            self._submit(task)

    def _submit(self, task: _Task) -> None:
        task.attempts += 1
        self.in_flight[self._workers.submit(task.file.data, task.file.name)] = task

    def _collect(self, timeout: float) -> None:
        for future in wait(self.in_flight, timeout, FIRST_COMPLETED).done:
            task = self.in_flight.pop(future)
            if isinstance(future.exception(), WorkersLostError) and task.attempts < _ATTEMPTS:
                self._submit(task)
            else:
                self._remember(task, future.result())
                task.outcome.settle(future.result())

    def _remember(self, task: _Task, reading: FileReading) -> None:
        if self._cache and task.cache_entry and self._cache_takes_more and not reading.worth_retrying:
            try:
                self._cache.store(task.cache_entry, reading)
            except BayescheckError as error:
                self._cache_takes_more = False
                _log.warning("%s The audit goes on without adding to the cache.", error)
