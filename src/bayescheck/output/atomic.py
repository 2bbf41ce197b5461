"""Files are written whole or not at all, and never over an input."""

import os
import secrets
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from bayescheck.model.errors import BayescheckError


@contextmanager
def write_whole(path: str | os.PathLike[str]) -> Iterator[Path]:
    """Gives a temporary path beside `path`, and moves it into place if the block ends well."""
    path = Path(path)
    temporary = path.with_name(f".{secrets.token_hex(6)}.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        yield temporary
        temporary.replace(path)
    except OSError as error:
        hint = " If it is open in another program, close it." if isinstance(error, PermissionError) else ""
        raise BayescheckError(f"Cannot write {path}: {error.strerror or error}.{hint}") from error
    finally:
        with suppress(OSError):
            temporary.unlink()


def check_writable(outputs: Iterable[Path], inputs: Iterable[Path]) -> None:
    """Refuses, before any work is done, an output that is an input or that has nowhere to go."""
    outputs = list(outputs)
    for output in outputs:
        if os.path.isdir(output):  # noqa: PTH112 (unlike Path.is_dir, it never raises)
            raise BayescheckError(f"Cannot write {output}: it is a folder.")
        folder = next(parent for parent in output.absolute().parents if os.path.exists(parent))  # noqa: PTH110
        if not folder.is_dir() or not os.access(folder, os.W_OK):
            raise BayescheckError(f"Cannot write {output}: {folder} is not a folder that you may write in.")
    existing = {identity: output for output in outputs if (identity := file_identity(output))}
    for path in inputs if existing else ():
        if (identity := file_identity(path)) in existing:
            raise BayescheckError(f"{existing[identity]} is also an input and is left as it is. Choose another name.")


def file_identity(path: Path) -> tuple[int, int] | str | None:
    """The same for every name and link of one file; None if there is no such file."""
    try:
        status = path.stat()
    except OSError:
        return None
    # Some network drives have no inode numbers.
    return (status.st_dev, status.st_ino) if status.st_ino else os.path.normcase(path.resolve())
