"""Worker processes on this machine. A file that crashes or stalls its worker fails alone."""

import gc
import logging
import os
import signal
import sys
import threading
from collections.abc import Iterator
from concurrent.futures import Future
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager, suppress
from functools import partial
from importlib import import_module
from multiprocessing import resource_tracker

from loky.backend import get_context
from pebble import ProcessExpired, ProcessPool

from bayescheck.model.errors import BayescheckError
from bayescheck.model.limits import MAX_WORKER_BYTES
from bayescheck.model.options import Options
from bayescheck.pipeline.worker import FileReading, read_file


class LocalWorkers:
    """Processes start with the first file, so a run that is all in the cache starts none."""

    def __init__(self, count: int, options: Options) -> None:
        self._count = count
        self._options = options
        self._pool: ProcessPool | None = None
        self._lock = threading.Lock()

    def capacity(self) -> int:
        """How many files may be in flight: enough that no worker waits, few enough to bound memory."""
        return 2 * self._count + 1

    def submit(self, data: bytes, name: str) -> Future[FileReading]:
        with self._lock:
            if self._pool is None or not self._pool.active:
                self.close()
                # Loky's processes start afresh on every system and, unlike the standard library's, do not run the
                # caller's script again: so a script needs no __main__ guard, and a notebook works too.
                self._pool = ProcessPool(self._count, initializer=_prepare_worker, context=get_context("loky"))
                with _interrupts_held():
                    self._pool.schedule(os.getpid)  # the first task starts the processes
            task = self._pool.schedule(read_file, (data, name, self._options.tables), timeout=self._options.time_limit)
        reading: Future[FileReading] = Future()
        task.add_done_callback(partial(self._settle, reading))
        return reading

    def _settle(self, reading: Future[FileReading], task: Future[FileReading]) -> None:
        error = None if task.cancelled() else task.exception()
        if error is None and not task.cancelled():
            reading.set_result(task.result())
        elif isinstance(error, TimeoutError):
            reason = f"reading it took longer than the time limit of {self._options.time_limit:g} seconds"
            reading.set_result(FileReading(failure=reason, worth_retrying=True))
        elif isinstance(error, ProcessExpired | MemoryError):
            reason = "it crashed the reader: it is damaged, or needs more memory than one file may take"
            reading.set_result(FileReading(failure=reason, worth_retrying=True))
        elif isinstance(error, BrokenProcessPool):
            reading.set_exception(WorkersLostError(f"The worker processes stopped or could not start ({error})."))
        else:
            reading.set_exception(error or WorkersLostError("The worker processes were stopped."))

    def close(self) -> None:
        if self._pool is not None:
            self._pool.stop()
            self._pool.join()
            self._pool = None


class WorkersLostError(BayescheckError):
    """The workers failed through no fault of the file, which is worth giving to them again."""


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """Ctrl-C reaches workers too, and one that is still starting would print a traceback. They inherit this mask."""
    if sys.platform == "win32":
        yield
        return
    resource_tracker.ensure_running()  # starting it would lift the mask
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _prepare_worker() -> None:
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # the processes already fill the cores
    logging.disable(logging.CRITICAL)  # the PDF libraries' complaints would break up the progress bar
    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))  # a core dump would leave a manuscript on disk
        soft, hard = resource.getrlimit(resource.RLIMIT_DATA)
        if soft == resource.RLIM_INFINITY or soft > MAX_WORKER_BYTES:
            resource.setrlimit(resource.RLIMIT_DATA, (MAX_WORKER_BYTES, hard))
    # Loaded now, so that loading does not count against the first file's time. A failure shows again with that file.
    for stage in "readers", "extraction", "design":
        with suppress(ImportError, MemoryError):
            import_module(f"bayescheck.{stage}")
    gc.freeze()
    gc.set_threshold(50_000)  # reading makes many small objects and hardly any cycles
