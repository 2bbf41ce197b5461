"""The checks that are running or done. They live in memory only, and only the latest are kept."""

import logging
import secrets
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager

from werkzeug.exceptions import TooManyRequests

from bayescheck.model.errors import BayescheckError
from bayescheck.model.limits import MAX_FILE_BYTES
from bayescheck.model.options import Options
from bayescheck.web.checking import Cells, Checked, Upload, check

MAX_KEPT = 10
MAX_RUNNING = 2
_MAX_KEPT_BYTES = 2 * MAX_FILE_BYTES  # of uploads, which are kept for their annotated copies

_SECONDS_TO_STOP = 10
_log = logging.getLogger(__name__)


class _CancelledError(Exception):
    pass


class Job:
    def __init__(self, uploads: Sequence[Upload], options: Options) -> None:
        self.key = secrets.token_urlsafe(16)  # other users of this computer can reach loopback too
        self.names = [name for name, _ in uploads]
        self.size = sum(len(data) for _, data in uploads)
        self.done, self.total = 0, len(uploads)
        self.failure = ""
        self.checked: Checked | None = None
        self.corrections: dict[int, Cells] = {}
        self.as_read: Checked | None = None
        self._cancelled = False
        self._lock = threading.Lock()
        self._thread = threading.Thread(target=self._run, args=(uploads, options), daemon=True)
        self._thread.start()

    @property
    def running(self) -> bool:
        return self._thread.is_alive()

    def wait(self, seconds: float) -> None:
        self._thread.join(seconds)

    def cancel(self) -> None:
        self._cancelled = True

    def correct(self, more: Mapping[int, Cells] | None) -> None:
        """Adds corrections, by the results' handles. None takes them all back."""
        with self._lock:
            if self.as_read is None or self.checked is None:
                return
            merged = {handle: {**self.corrections.get(handle, {}), **cells} for handle, cells in (more or {}).items()}
            corrections = {} if more is None else self.corrections | merged
            self.checked = self.as_read.corrected(corrections, self.checked.typed.crops)
            self.corrections = corrections

    def _run(self, uploads: Sequence[Upload], options: Options) -> None:
        try:
            self.checked = self.as_read = check(uploads, options, self._advance)
        except _CancelledError:
            self.failure = "The check was stopped."
        except BayescheckError as error:
            self.failure = str(error)
        except MemoryError:
            self.failure = "There is not enough memory for this. Give it in smaller parts."
        except Exception as error:  # the page must not wait for ever
            _log.warning("A check failed with %r.", error)
            self.failure = f"bayescheck ran into a fault of its own ({type(error).__name__}). Please report it."

    def _advance(self, done: int, total: int) -> None:
        if self._cancelled:
            raise _CancelledError
        self.done, self.total = done, total


class Jobs:
    def __init__(self) -> None:
        self._kept: dict[str, Job] = {}  # the one used last comes last
        self._started: list[Job] = []  # a forgotten job may take a moment to stop
        self._receiving = 0
        self._lock = threading.Lock()

    @contextmanager
    def room(self) -> Iterator[None]:
        """Holds a place for a job while its upload arrives, so that only so many uploads are ever in memory."""
        with self._lock:
            self._started = [job for job in self._started if job.running]
            if len(self._started) + self._receiving >= MAX_RUNNING:
                raise TooManyRequests("Other checks are still running. Try again when one has finished.")
            self._receiving += 1
        try:
            yield
        finally:
            with self._lock:
                self._receiving -= 1

    def start(self, uploads: Sequence[Upload], options: Options) -> Job:
        job = Job(uploads, options)
        with self._lock:
            self._started.append(job)
            self._kept[job.key] = job
            for key in [key for key, old in self._kept.items() if not old.running and old is not job]:
                if len(self._kept) > MAX_KEPT or sum(each.size for each in self._kept.values()) > _MAX_KEPT_BYTES:
                    del self._kept[key]
        return job

    def get(self, key: str) -> Job | None:
        with self._lock:
            if job := self._kept.pop(key, None):
                self._kept[key] = job
            return job

    def forget(self, key: str) -> None:
        with self._lock:
            if job := self._kept.pop(key, None):
                job.cancel()
            self._started = [job for job in self._started if job.running]

    def close(self) -> None:
        for key in list(self._kept):
            self.forget(key)
        for job in self._started:
            job.wait(_SECONDS_TO_STOP)
