"""Checks OCR's operators against the scan. OCR often drops a minus, or gives a dash for = and a c for <."""

import re

from bayescheck.readers.pdf.draft import Character, on_one_line
from bayescheck.readers.pdf.edits import Edits
from bayescheck.readers.pdf.glyphs import GlyphReader

_SLOT = re.compile(r"(?<=[)\]pP])(?:[^\w,;.(]{1,3}|[a-z]|_)?(?=\.?\d)")  # what stands between t(23) or p and the number
# In the picture, with ? for any other glyph, such as the neighbours that loose boxes let in.
_OPERATOR_SEEN = re.compile(r"[?)\]]?([=<>≤≥])(−?)[?.]{0,3}")


def reread_operators(characters: list[Character], edits: Edits, glyphs: GlyphReader) -> None:
    """OCR's boxes are too loose to crop by, so the whole slot is read afresh."""
    for slot in _SLOT.finditer("".join(character.code for character in characters)):
        a, b = characters[slot.start() - 1], characters[slot.end()]
        if b.offset == a.offset + 1 or (slot[0] in ("=", "<", ">") and a.code in "pP"):
            continue
        size = b.line.size
        if on_one_line(a, b):
            seen = _seen(a, a.right - 0.2 * size, b.left + 0.8 * size, glyphs)
        else:
            seen = _seen(a, a.right - 0.2 * size, a.right + 1.7 * size, glyphs) if slot[0] else ""
            if slot[0] and not on_one_line(a, characters[slot.start()]):
                seen = _seen(b, characters[slot.start()].left - 0.3 * size, b.left + 0.8 * size, glyphs)
        if found := _OPERATOR_SEEN.fullmatch(seen):
            has_dash = len(slot[0]) > 1 and slot[0][-1] in "−-–—"  # OCR's word holds: it may have run into its digit
            edits.blank_out(a.offset + 1, b.offset, f" {found[1]} {'−' if has_dash else found[2]}")


def _seen(on_line: Character, left: float, right: float, glyphs: GlyphReader) -> str:
    line = on_line.line
    seen = glyphs.look_between(line.page, left, right, on_line.baseline, line.size)
    return "".join(glyph.symbol or "?" for glyph in seen)
