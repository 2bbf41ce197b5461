import json
import socket
import subprocess
import sys
import time
from contextlib import ExitStack

import pytest
from auditing.papers import write_papers
from pandas.testing import assert_frame_equal

from bayescheck import BayescheckError, Options, audit
from bayescheck.pipeline import cluster

distributed = pytest.importorskip("distributed", reason="needs the dask extra")


@pytest.fixture
def dask_cluster(tmp_path, request):
    """A scheduler and two workers on loopback, in a folder from which the papers cannot be seen."""
    home = tmp_path / "cluster"
    home.mkdir()
    loopback = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    with ExitStack() as stack:

        def start(*arguments):
            command = [sys.executable, "-m", "dask", *arguments, *loopback]
            log = stack.enter_context((home / "log.txt").open("a"))
            process = stack.enter_context(subprocess.Popen(command, cwd=home, stderr=log))
            stack.callback(process.kill)
            return process

        scheduler, notice = start("scheduler", "--port", "0", "--scheduler-file", "at.json"), home / "at.json"
        while not (notice.exists() and notice.read_text().rstrip().endswith("}")):
            assert scheduler.poll() is None
            time.sleep(0.1)
        address = json.loads(notice.read_text())["address"]
        workers = [
            start("worker", address, "--nthreads", "2", getattr(request, "param", "--no-nanny")) for _ in range(2)
        ]
        with distributed.Client(address) as client:
            client.wait_for_workers(2, timeout=120)
        yield address, workers


def test_a_cluster_that_loses_a_worker_gives_the_same_tables(dask_cluster, tmp_path, monkeypatch):
    address, workers = dask_cluster
    monkeypatch.chdir(tmp_path)
    write_papers(tmp_path / "papers", 80)
    submitted, in_flight, submit = [], [], cluster.ClusterWorkers.submit

    def counting_submit(self, *call):
        submitted.append(submit(self, *call))
        in_flight.append(sum(not future.done() for future in submitted))
        if len(submitted) == 30:
            workers[0].kill()
        return submitted[-1]

    monkeypatch.setattr(cluster.ClusterWorkers, "submit", counting_submit)
    remote, local = audit("papers", Options(scheduler=address)), audit("papers")

    assert workers[0].wait(10) != 0
    assert 1 < max(in_flight) <= 9
    assert len(remote.results) == 80
    for table in "results", "documents", "not_scored":
        assert_frame_equal(getattr(remote, table), getattr(local, table))


@pytest.mark.parametrize("dask_cluster", ["--nanny"], indirect=True)
def test_workers_that_have_read_files_stop_when_told_to(dask_cluster, tmp_path):
    address, workers = dask_cluster
    assert len(audit(write_papers(tmp_path / "papers", 8), Options(scheduler=address)).results) == 8
    for worker in workers:
        worker.terminate()
    for worker in workers:
        worker.wait(60)
    assert "still alive" not in (tmp_path / "cluster" / "log.txt").read_text()


def test_an_absent_scheduler_is_named(tmp_path, monkeypatch):
    monkeypatch.setattr(cluster, "_CONNECT_SECONDS", 0.5)
    with socket.socket() as not_listening:
        not_listening.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{not_listening.getsockname()[1]}"
        with pytest.raises(BayescheckError, match=f"Cannot reach a Dask scheduler at {address}"):
            audit(write_papers(tmp_path, 1), Options(scheduler=address))
