"""The share of labelled results whose value lies under a highlight, from the annotated files and the labels alone.

It uses nothing of bayescheck. A character counts only if all its ink is inside one of a highlight's quadrilaterals, and
each highlight answers for one label.
"""

import re
from functools import cache
from pathlib import Path

import pypdfium2
import pypdfium2.raw as pdfium
from grading import Grade, Row


def covered(folder: Path, labels: list[Row]) -> Grade:
    """`folder` holds the copies that `--annotate` wrote."""
    unused = cache(lambda name, page: highlighted_texts(next(folder.rglob(f"{Path(name).stem}*.pdf"), None), page))
    misses = []
    for label in labels:
        page, value, df = int(label["page"]), _printed(label["value"]), _printed(label["df2"])
        # A result belongs to the page of its letter, and its value may stand overleaf.
        pages = unused(label["file"], page), unused(label["file"], page + 1)
        if matches := [(texts, text) for texts in pages for text in texts if value.search(text)]:
            texts, text = min(matches, key=lambda match: not df.search(match[1]))  # values recur, so the df decide
            texts.remove(text)
        else:
            misses.append(f"uncovered {label['file']} {label['test']} {label['value']} page {page}")
    return Grade({"covered": 1 - len(misses) / len(labels)}, misses)


def _printed(number: str) -> re.Pattern[str]:
    """A font may give the point any code, and thousands may be set apart."""
    whole, point, decimals = number.lstrip("-0").partition(".")
    return re.compile("[, ]?".join(whole) + (rf"\s?\D\s?{decimals}" if point else "") + "(?![1-9])")


def highlighted_texts(path: Path | None, number: int) -> list[str]:
    """For each highlight on the page, the characters under it, in the order in which the file draws them."""
    if path is None:
        return []
    with pypdfium2.PdfDocument(path) as pdf:
        if number > len(pdf):
            return []
        page = pdf[number - 1]
        highlights = [_quadrilaterals(page, index) for index in range(pdfium.FPDFPage_GetAnnotCount(page))]
        if not any(highlights):
            return []
        text = page.get_textpage()
        characters = [
            (chr(pdfium.FPDFText_GetUnicode(text, n)), text.get_charbox(n)) for n in range(text.count_chars())
        ]
    return [
        "".join(code for code, box in characters if any(_is_inside(box, quad) for quad in quads))
        for quads in filter(None, highlights)
    ]


def _quadrilaterals(page: pypdfium2.PdfPage, index: int) -> list[tuple[float, ...]]:
    annotation, quad, bounds = pdfium.FPDFPage_GetAnnot(page, index), pdfium.FS_QUADPOINTSF(), []
    if pdfium.FPDFAnnot_GetSubtype(annotation) == pdfium.FPDF_ANNOT_HIGHLIGHT:
        while pdfium.FPDFAnnot_GetAttachmentPoints(annotation, len(bounds), quad):
            xs, ys = (quad.x1, quad.x2, quad.x3, quad.x4), (quad.y1, quad.y2, quad.y3, quad.y4)
            bounds.append((min(xs), min(ys), max(xs), max(ys)))
    pdfium.FPDFPage_CloseAnnot(annotation)
    return bounds


def _is_inside(box: tuple[float, ...], bounds: tuple[float, ...]) -> bool:
    return bounds[0] <= box[0] and bounds[1] <= box[1] and box[2] <= bounds[2] and box[3] <= bounds[3]
