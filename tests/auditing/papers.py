"""Small papers, and a reader that misbehaves on demand. Worker processes import this module by name."""

import os
import time

from bayescheck.pipeline.worker import read_file


def paper(number):
    return f"A paired t test showed a gain, t({20 + number}) = 2.50, p = .02. Age did not matter, F < 1.\n".encode()


def write_papers(folder, count):
    folder.mkdir(parents=True, exist_ok=True)
    for number in range(count):
        (folder / f"paper{number:03}.txt").write_bytes(paper(number))
    return folder


def unreliable_read_file(data, name, tables):
    if data == b"crash":
        os._exit(139)
    if data == b"stall":
        time.sleep(60)
    if data == b"hoard":
        bytearray(2**33)
    return read_file(data, name, tables)


def statuses(audit):
    """Each file's status, by the last part of its name."""
    return dict(zip(audit.documents["source"].str.rpartition("/")[2], audit.documents["status"], strict=True))
