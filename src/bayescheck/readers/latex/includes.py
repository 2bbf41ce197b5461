"""The other files that a LaTeX source names."""

import posixpath
import re

from bayescheck.text.encoding import decode

PACKAGE_COMMANDS = ("\\usepackage", "\\RequirePackage")
FOLDER_COMMANDS = ("\\import", "\\subimport", "\\inputfrom", "\\subinputfrom", "\\includefrom", "\\subincludefrom")
FILE_COMMANDS = ("\\input", "\\include", "\\subfile", "\\InputIfFileExists", "\\loadglsentries")

_COMMENT = re.compile(r"(?<!\\)%.*")
_INCLUDE = re.compile(
    rf"""
    (?P<command> {"|".join(map(re.escape, PACKAGE_COMMANDS + FOLDER_COMMANDS + FILE_COMMANDS))} ) (?![A-Za-z]) \*?
    \s*+ (?: \[ [^\[\]]*+ \] \s*+ )?                                                # [options]
    (?: \{{ (?P<first>[^{{}}]*+) \}} (?: \s*+ \{{ (?P<second>[^{{}}]*+) \}} )?      # {{parts/}}{{results}}
      | (?P<bare>[^\s{{}}\\]++) )                                                   # \input results
    """,
    re.VERBOSE,
)


def included_names(data: bytes, folder: str = "") -> list[str]:
    """Every name under which the reader may ask for a file that this source includes.

    Names start from the main file's folder, and so does `folder`, in which this source lies.
    """
    names: list[str] = []
    for found in _INCLUDE.finditer(_COMMENT.sub("", decode(data))):
        command, written = found["command"], found["first"] or found["bare"] or ""
        if command in FOLDER_COMMANDS:
            written = posixpath.join(written.strip(), (found["second"] or "").strip())
        for name in written.split(",") if command in PACKAGE_COMMANDS else [written]:
            names += file_names(command, name, folder)
    return list(dict.fromkeys(names))


def file_names(command: str, written: str, folder: str) -> list[str]:
    """The names to try, in order. TeX looks in the main file's folder; `subfiles` and `import` also in the part's."""
    if not (name := written.strip().strip('"')):
        return []
    if command in PACKAGE_COMMANDS:
        variants = [name + ".sty"]
    else:
        variants = [name] if name.endswith(".tex") else [name + ".tex", name]
    paths = (posixpath.normpath(posixpath.join(start, variant)) for start in ("", folder) for variant in variants)
    return list(dict.fromkeys(paths))
