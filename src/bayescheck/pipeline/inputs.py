"""Finds the files that the user means, in a fixed order."""

import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from glob import glob
from pathlib import Path, PurePosixPath

from bayescheck.pipeline.cache import MARKER

_DOCUMENTS = ".pdf .docx .doc .rtf .odt .pages .epub .txt .md .markdown .rmd .qmd .html .htm .xhtml .xml .nxml .tex"
# What lies beside the articles in a folder or a publisher's archive.
_OTHERS = """
    .png .jpg .jpeg .gif .tif .tiff .bmp .svg .eps .webp .ico .mp3 .mp4 .mov .avi .wav .mpg .wmv
    .csv .tsv .json .jsonl .parquet .xls .xlsx .ods .sav .dta .rds .rdata .mat .jasp .omv .ppt .pptx .db .ini
    .py .r .m .js .css .sh .ipynb .bib .ris .bst .sty .cls .aux .log .toc .dtd .xsl .ttf .otf .woff .woff2 .exe .dll
"""
DOCUMENT_ENDINGS = frozenset(_DOCUMENTS.split())
OTHER_ENDINGS = frozenset(_OTHERS.split())


@dataclass(frozen=True, slots=True)
class Input:
    """A file on disk or bytes in memory, under the name that its rows get as `source`."""

    name: str
    content: Path | bytes
    named_by_user: bool = True

    def is_missing(self) -> bool:
        return isinstance(self.content, Path) and not os.path.lexists(self.content)


def ending(name: str) -> str:
    return PurePosixPath(name).suffix.lower()


def is_hidden(name: str) -> bool:
    """Dot files, Word's lock files and the resource forks that macOS adds to archives."""
    return name.startswith((".", "~$")) or name == "__MACOSX"


def storable(name: str) -> str:
    """The name with any bytes that are not text spelled out, since no output format can hold those."""
    return name.encode("utf-8", "backslashreplace").decode()


def list_inputs(paths: Iterable[str | os.PathLike[str]]) -> Iterator[Input]:
    for given in (os.fspath(path) for path in paths):
        # Windows' shells leave wildcards to the program.
        matches = [] if os.path.lexists(given) else sorted(glob(given))  # noqa: PTH207
        for path in map(Path, matches or [given]):
            if os.path.isdir(path):  # noqa: PTH112 (unlike Path.is_dir, it never raises)
                yield from _walk(path, set())
            else:
                yield Input(storable(path.as_posix()), path)


def _walk(folder: Path, visited: set[Path]) -> Iterator[Input]:
    if (real := folder.resolve()) in visited:  # a link back up the tree
        return
    visited.add(real)
    try:
        with os.scandir(folder) as listing:
            entries = sorted(listing, key=lambda entry: entry.name)
    except OSError:
        yield Input(storable(folder.as_posix()), folder)  # loading it gives the reason
        return
    for entry in entries:
        path = folder / entry.name
        if is_hidden(entry.name) or entry.name == MARKER or path.suffix == ".reading":
            continue
        if os.path.isdir(path):  # noqa: PTH112
            yield from _walk(path, visited)
        else:
            yield Input(storable(path.as_posix()), path, named_by_user=False)
