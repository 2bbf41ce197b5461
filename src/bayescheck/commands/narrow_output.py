"""Output to a console or pipe whose code page lacks our symbols. A "?" in place of a minus would change a result."""

import codecs
import unicodedata
from typing import TextIO

_ERRORS = "bayescheck.spell_out"
_SPELLINGS = {
    **dict.fromkeys("−‐‑‒–—", "-"),
    **dict.fromkeys("“”", '"'),
    **dict.fromkeys("‘’′", "'"),
    **{"≤": "<=", "≥": ">=", "×": "x", "·": ".", "∞": "infinity", "α": "alpha", "η": "eta", "χ": "chi", "Δ": "Delta"},
}


def spell_out_in(stream: TextIO) -> None:
    """From now on, what the stream cannot encode is spelled out."""
    if hasattr(stream, "reconfigure"):
        stream.reconfigure(errors=_ERRORS)


def as_written(text: str, encoding: str) -> str:
    """The text as such a stream will have it, which a table must know to line up its columns."""
    return text.encode(encoding, _ERRORS).decode(encoding)


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    character = error.object[error.start]
    plain = "".join(_SPELLINGS.get(part, part) for part in unicodedata.normalize("NFKD", character))  # ² is 2, ﬁ is fi
    return plain.encode("ascii", "ignore").decode() or "?", error.start + 1


codecs.register_error(_ERRORS, _spell_out)
