"""Finds the list of references, which is a seventh of an article's lines and needs no layout."""

import re

from bayescheck.readers.pdf.garbled import may_hold_a_result

_HEADING = re.compile(r"R(?:eferences|EFERENCES)(?<![^\n. ].{10}) ?\r\n")
_MARGIN_LINES = 3  # at either end of a page's text, where its running head and foot are drawn
_MIN_INITIALS_PER_LINE = 0.5


class ReferenceList:
    """Follows the list from its heading on, page by page."""

    def __init__(self) -> None:
        self._is_open = False

    def listed_on(self, page_text: str) -> range:
        """The part of the page's text that is nothing but references: whole lines, less the break after the last."""
        heading = _HEADING.search(page_text)
        if not (heading or self._is_open):
            return range(0)
        start = heading.end() if heading else 0
        lines = page_text[start:].split("\r\n")
        first = 0 if heading else _MARGIN_LINES
        start += sum(len(line) + 2 for line in lines[:first])
        listed = "\r\n".join(lines[first:-_MARGIN_LINES])
        is_dense = listed.count("., ") + listed.count(". (") > _MIN_INITIALS_PER_LINE * len(lines)
        self._is_open = is_dense or bool(heading)
        return range(start, start + len(listed)) if is_dense and not may_hold_a_result(listed) else range(0)
