"""The one way to tell the user something."""

import re
import sys

# Control codes and direction overrides: with them, a file's text could redraw or reorder the terminal.
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    return _UNSAFE.sub(" ", text)


def say(text: str) -> None:
    """A message on standard error."""
    print("\n".join(map(printable, text.split("\n"))), file=sys.stderr)
