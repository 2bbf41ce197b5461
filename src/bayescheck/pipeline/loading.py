"""Turns each input into the bytes of its documents, or into the reason why it gives none."""

import io
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import IO

from bayescheck.model import limits
from bayescheck.model.errors import UnreadableError
from bayescheck.pipeline import archives
from bayescheck.pipeline.inputs import DOCUMENT_ENDINGS, OTHER_ENDINGS, Input, ending, is_hidden, storable

HEAD_BYTES = 2048
_OWN_REPORT = re.compile(rb'<meta name="generator" content="bayescheck')


@dataclass(frozen=True, slots=True)
class Loaded:
    """A document's bytes, or else a status and its reason. It is `expected` if not reading it is a failure."""

    name: str
    data: bytes = b""
    expected: bool = True
    status: str = ""
    reason: str = ""


def load(item: Input) -> Iterator[Loaded]:
    try:
        with _open(item) as file:
            size = file.seek(0, io.SEEK_END)
            file.seek(0)
            yield from _load_file(file, item.name, item.named_by_user, archives.Budget(size), depth=0)
    except FileNotFoundError:
        yield _failed(item.name, "there is no such file or folder")
    except (UnreadableError, archives.BudgetSpentError) as error:
        yield _failed(item.name, str(error))
    except OSError as error:
        yield _failed(item.name, f"it cannot be opened: {error.strerror or error}")


def _open(item: Input) -> IO[bytes]:
    if isinstance(item.content, bytes):
        return io.BytesIO(item.content)
    if item.content.exists() and not (item.content.is_file() or item.content.is_dir()):
        raise UnreadableError("it is a pipe or a device, not a file; use - to read standard input")
    return item.content.open("rb")


def _load_file(
    file: IO[bytes], name: str, named_by_user: bool, budget: archives.Budget, depth: int
) -> Iterator[Loaded]:
    head = file.read(HEAD_BYTES)
    file.seek(0)
    if not named_by_user and (reason := why_skipped(name, head)):
        yield Loaded(name, status="skipped", reason=reason)
        return
    try:
        members = archives.members(file, name, budget)
        if members is not None:
            yield from _load_members(members, name, budget, depth + 1)
            return
    except (*archives.DAMAGE, MemoryError) as error:
        yield _failed(name, f"the archive is damaged or cut short, so files may be missing from it ({error})")
        return
    expected = named_by_user or ending(name) in DOCUMENT_ENDINGS or head.startswith(b"%PDF")
    if file.seek(0, io.SEEK_END) > limits.MAX_FILE_BYTES:
        reason = f"it is larger than the limit of {limits.MAX_FILE_BYTES // limits.MEGABYTE} MB for one file"
        yield Loaded(name, status="failed" if expected else "skipped", reason=reason)
        return
    file.seek(0)
    yield Loaded(name, file.read(), expected)


def why_skipped(name: str, head: bytes) -> str:
    """Why a file that was only found in a folder or archive is not taken for a paper; empty if it is."""
    if ending(name) in OTHER_ENDINGS and not head.startswith(b"%PDF"):
        return f"a {ending(name)} file is not a kind of document"
    return "it is a bayescheck report" if _OWN_REPORT.search(head) else ""


def _load_members(
    members: Iterator[archives.Member], archive_name: str, budget: archives.Budget, depth: int
) -> Iterator[Loaded]:
    if depth > limits.MAX_ARCHIVE_DEPTH:
        yield _failed(archive_name, f"archives are nested deeper than the limit of {limits.MAX_ARCHIVE_DEPTH}")
        return
    empty = True
    for member in members:
        parts = PurePosixPath(member.name.replace("\\", "/").lstrip("/")).parts
        if any(is_hidden(part) for part in parts if part != ".."):
            continue
        empty = False
        name = storable("/".join([archive_name, *parts]))
        try:
            data = _unpack(member)
        except archives.DAMAGE as error:
            reason = str(error) if isinstance(error, UnreadableError) else f"it is damaged in the archive ({error})"
            skipped = why_skipped(name, b"")
            yield Loaded(name, status="skipped", reason=skipped) if skipped else _failed(name, reason)
        else:
            yield from _load_file(io.BytesIO(data), name, False, budget, depth)
    if empty:
        yield _failed(archive_name, "the archive holds no files")


def _unpack(member: archives.Member) -> bytes:
    most = limits.MAX_UNPACKED_BYTES
    if (member.size or 0) <= most:
        with member.open() as file:
            data = file.read(most + 1 if member.size is None else member.size + 1)
        if len(data) <= most:
            return data
    raise UnreadableError(f"it unpacks to more than the limit of {most // limits.MEGABYTE} MB")


def _failed(name: str, reason: str) -> Loaded:
    return Loaded(name, status="failed", reason=reason)
