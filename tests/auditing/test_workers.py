import subprocess
import sys

import pytest
from auditing.papers import statuses, unreliable_read_file, write_papers
from pandas.testing import assert_frame_equal

from bayescheck import Options, audit
from bayescheck.pipeline import pool


def test_any_number_of_workers_gives_the_same_tables(tmp_path, sample_data):
    paths = [sample_data / "papers", write_papers(tmp_path, 20)]
    one, three = audit(paths, Options(jobs=1)), audit(paths, Options(jobs=3))
    for table in "results", "documents", "not_scored":
        assert_frame_equal(getattr(one, table), getattr(three, table))
    assert len(one.results) > 20


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_crash_or_a_stall_fails_alone_and_is_not_cached(tmp_path, monkeypatch, jobs):
    folder = write_papers(tmp_path / "papers", 6)
    (folder / "paper001.txt").write_bytes(b"crash")
    (folder / "paper003.txt").write_bytes(b"stall")
    options = Options(jobs=jobs, time_limit=3, cache=tmp_path / "cache")
    with monkeypatch.context() as patch:
        patch.setattr(pool, "read_file", unreliable_read_file)
        found = audit(folder, options)
    assert list(statuses(found).values()) == ["read", "failed", "read", "failed", "read", "read"]
    assert "crashed" in found.documents["reason"][1]
    assert "time limit of 3 seconds" in found.documents["reason"][3]
    assert list(found.results["df2"]) == [20, 22, 24, 25]
    assert set(statuses(audit(folder, options)).values()) == {"read"}


@pytest.mark.skipif(sys.platform != "linux", reason="workers have a memory cap on Linux only")
def test_a_file_that_wants_too_much_memory_fails_alone(tmp_path, monkeypatch):
    (write_papers(tmp_path, 2) / "paper000.txt").write_bytes(b"hoard")
    monkeypatch.setattr(pool, "read_file", unreliable_read_file)
    documents = audit(tmp_path).documents
    assert list(documents["status"]) == ["failed", "read"]
    assert "memory" in documents["reason"][0]


def test_a_script_needs_no_main_guard_where_processes_are_spawned(tmp_path):
    write_papers(tmp_path / "papers", 4)
    (tmp_path / "script.py").write_text(
        "import multiprocessing, bayescheck\n"
        "multiprocessing.set_start_method('spawn')\n"
        "print(len(bayescheck.audit('papers', bayescheck.Options(jobs=2)).results))\n"
    )
    done = subprocess.run([sys.executable, "script.py"], cwd=tmp_path, capture_output=True, text=True, timeout=120)
    assert (done.stdout.split(), done.stderr) == (["4"], "")
