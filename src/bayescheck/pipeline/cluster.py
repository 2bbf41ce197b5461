"""The same work on a Dask cluster. Each task carries its file's bytes, so no shared disk is needed."""

import multiprocessing.util
import threading
from concurrent.futures import Future
from functools import partial
from typing import Any

from bayescheck.model.errors import BayescheckError
from bayescheck.model.options import Options
from bayescheck.pipeline.cache import code_version
from bayescheck.pipeline.pool import LocalWorkers, WorkersLostError
from bayescheck.pipeline.worker import FileReading

_CONNECT_SECONDS = 10
_FIRST_WORKER_SECONDS = 60
_on_this_worker = threading.local()


class ClusterWorkers:
    def __init__(self, address: str, options: Options) -> None:
        try:
            from distributed import Client
        except ImportError as error:
            hint = 'In the bayescheck folder, run: pip install ".[dask]"'
            raise BayescheckError(f"--scheduler needs the extra bayescheck[dask]. {hint}") from error
        try:
            self._client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError) as error:
            raise BayescheckError(f"Cannot reach a Dask scheduler at {address}: {error}") from error
        self._address = address
        self._options = Options(tables=options.tables, time_limit=options.time_limit)
        self._submitted = 0
        self._tasks: set[Any] = set()
        try:
            self._check_workers()
        except BaseException:
            self.close()
            raise

    def _check_workers(self) -> None:
        try:
            self._client.wait_for_workers(1, timeout=_FIRST_WORKER_SECONDS)
        except TimeoutError as error:
            raise BayescheckError(f"The Dask scheduler at {self._address} has no workers.") from error
        self._threads = sum(self._client.nthreads().values())
        for worker, theirs in self._client.run(code_version, on_error="return").items():
            if not isinstance(theirs, OSError) and theirs != code_version():
                raise BayescheckError(
                    f"The Dask worker {worker} does not have the same bayescheck, or the same versions of its "
                    "libraries, as this machine, so its results could differ. Install the same on all."
                )

    def capacity(self) -> int:
        return 2 * max(self._threads, 1) + 1

    def submit(self, data: bytes, name: str) -> Future[FileReading]:
        self._submitted += 1
        try:
            if self._submitted % self.capacity() == 0:  # workers come and go
                self._threads = sum(self._client.nthreads().values())
            task = self._client.submit(_read_on_worker, data, name, self._options, pure=False)
        except Exception as error:  # Dask reports a closed client with a bare Exception
            raise BayescheckError(f"Lost the Dask scheduler at {self._address}: {error}") from error
        self._tasks.add(task)  # Dask cancels a task that nobody holds
        reading: Future[FileReading] = Future()
        task.add_done_callback(partial(self._settle, reading))
        return reading

    def _settle(self, reading: Future[FileReading], task: Any) -> None:
        from distributed import KilledWorker

        try:
            reading.set_result(task.result())
        except KilledWorker:
            reading.set_result(FileReading(failure="every cluster worker that took it stopped", worth_retrying=True))
        except BaseException as error:  # a cancellation included: the waiting audit must hear of it
            reading.set_exception(WorkersLostError(f"The Dask cluster at {self._address} failed: {error!r}"))
        finally:
            self._tasks.discard(task)

    def close(self) -> None:
        self._client.close()


def _read_on_worker(data: bytes, name: str, options: Options) -> FileReading:
    """Reads in a child process of the Dask worker: a thread cannot be timed out, and pdfium is not thread-safe."""
    # Dask marks its workers as daemons, which may not have children. Ours end when their pipe to the worker closes.
    multiprocessing.current_process().daemon = False
    if getattr(_on_this_worker, "options", None) != options:
        if hasattr(_on_this_worker, "workers"):
            _on_this_worker.workers.close()
        _on_this_worker.options, _on_this_worker.workers = options, LocalWorkers(1, options)
        multiprocessing.util.Finalize(None, _on_this_worker.workers.close, exitpriority=1)  # or its exit waits for them
    reading: FileReading = _on_this_worker.workers.submit(data, name).result()
    return reading
