"""Finds the text that needs no layout: the references, and the body of an article that reports no test."""

import re

from bayescheck.readers.pdf.garbled import may_hold_a_result
from bayescheck.readers.pdf.page import Page

_HEADING = re.compile(r"R(?:eferences|EFERENCES)(?<![^\n. ].{10}) ?\r\n")
_MARGIN_LINES = 3  # at either end of a page's text, where its running head and foot are drawn
_MIN_INITIALS_PER_LINE = 0.5
_DECIMAL = re.compile(r"[.:·](?<![A-Za-z].)\d{1,3}[\s*]")  # one that ends a word, unlike those of a DOI
_MIN_CELLS = 8


def may_report_tests(page: Page) -> bool:
    """In a result, a p or a table. A scan's hidden text is too garbled to tell by."""
    text = page.text
    return bool(text) and (
        may_hold_a_result(text)
        or (len(_DECIMAL.findall(text)) >= _MIN_CELLS)
        or page.is_scanned_at(len(text) - len(text[len(text) // 2 :].lstrip()))
    )


def body_of(page_text: str) -> range:
    """All but the lines where a running head or foot may stand."""
    lines = page_text.split("\r\n")
    start = sum(len(line) + 2 for line in lines[:_MARGIN_LINES])
    return range(start, start + len("\r\n".join(lines[_MARGIN_LINES:-_MARGIN_LINES])))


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
