"""One page: its characters, where they stand, and pictures of its parts.

All coordinates are in points with y upwards, turned so that most of the page's text runs from left to right.
"""

import ctypes
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import pypdfium2.raw as pdfium

from bayescheck.readers.pdf import bulk_calls
from bayescheck.readers.pdf.measures import SAME_SIZE
from bayescheck.readers.pdf.text_layer import read_text

_MAX_CANVAS = 2**24  # pixels along a page; beyond it pdfium's single precision loses whole pixels
_MAX_PICTURE = 1024  # pixels
_MAX_SLANT = 0.2  # of a line that is not a watermark, as a slope
_FontName = ctypes.c_char * 128


class Rect(NamedTuple):
    left: float
    right: float
    bottom: float
    top: float


class Picture(NamedTuple):
    """Grey levels, a byte for each pixel, from the top row down."""

    pixels: bytes
    width: int
    height: int


class Page:
    """Loads itself again when asked about its characters after `close`."""

    def __init__(self, document: Any, number: int) -> None:
        self.number = number
        self.quarter_turns = 0  # anticlockwise, of the text against the page's own x axis
        self.size_tolerance = SAME_SIZE
        self.loads = 0
        self._document = document
        self._page: Any = None
        self._text_page: Any = None
        self._address: Any = None
        self._load()
        self.is_sound = bool(self._text_page)
        self.text = read_text(self._text_page) if self._text_page else ""

    def _load(self) -> Any:
        if not self._page:
            self.loads += 1
            self._page = pdfium.FPDF_LoadPage(self._document, self.number - 1)
            self._text_page = pdfium.FPDFText_LoadPage(self._page) if self._page else None
            self._address = ctypes.byref(self._text_page.contents) if self._text_page else None
        return self._address

    def close(self) -> None:
        if self._text_page:
            pdfium.FPDFText_ClosePage(self._text_page)
        if self._page:
            pdfium.FPDF_ClosePage(self._page)
        self._page = self._text_page = self._address = None

    @property
    def weight(self) -> int:
        """A rough count of the things that pdfium holds in memory for this page: an object weighs four characters."""
        return len(self.text) + 4 * pdfium.FPDFPage_CountObjects(self._page) if self._page else 0

    def boxes(self, indices: Sequence[int]) -> list[list[float]]:
        """The left, right, bottom and top edges of the characters' ink."""
        edges = bulk_calls.boxes(self._address or self._load(), indices)
        return self._turned_edges(edges) if self.quarter_turns else edges

    def origins(self, indices: Sequence[int]) -> list[list[float]]:
        """Where the characters start, and their baselines."""
        xs, ys = bulk_calls.origins(self._address or self._load(), indices)
        for _ in range(self.quarter_turns):
            xs, ys = ys, [-x for x in xs]
        return [xs, ys]

    def sizes(self, indices: Sequence[int]) -> list[float]:
        return bulk_calls.sizes_and_directions(self._load(), indices)[0]

    def orient(self, indices: Sequence[int], weights: Iterable[int]) -> tuple[list[float], list[bool]]:
        """Turn the page the way that most of these characters run. Gives their sizes, and which run that way."""
        sizes, across, upward = bulk_calls.sizes_and_directions(self._load(), indices)
        if not any(upward) and min(across) > 0:
            return sizes, [True] * len(sizes)
        turns = list(map(_quarter_turns, across, upward))
        votes: Counter[int] = Counter()
        for turn, weight in zip(turns, weights, strict=True):
            votes[turn] += weight
        self.quarter_turns = max(range(4), key=votes.__getitem__)
        return sizes, [turn == self.quarter_turns for turn in turns]

    def _turned_edges(self, edges: list[list[float]]) -> list[list[float]]:
        for _ in range(self.quarter_turns):
            left, right, bottom, top = edges
            edges = [bottom, top, [-x for x in right], [-x for x in left]]
        return edges

    def turned(self, box: Rect) -> Rect:
        """A box in the file's own coordinates, in ours."""
        return Rect(*[edges[0] for edges in self._turned_edges([[edge] for edge in box])])

    @cached_property
    def visible_box(self) -> Rect:
        self._load()
        crop = pdfium.FS_RECTF()
        pdfium.FPDF_GetPageBoundingBox(self._page, crop)
        return self.turned(Rect(crop.left, crop.right, crop.bottom, crop.top))

    def font(self, index: int) -> int:
        """A number that is the same for the characters of one font, while the page stays loaded."""
        return bulk_calls.font_address(self._load(), index)

    def font_name(self, index: int) -> bytes:
        self._load()
        name = _FontName()
        pdfium.FPDFText_GetFontInfo(self._text_page, index, name, len(name), None)
        return name.value.rpartition(b"+")[2]

    def is_scanned_at(self, index: int) -> bool:
        """Whether the character is OCR's guess at a picture: invisible, or hidden under an image of the page."""
        return bulk_calls.is_invisible(self._load(), index) or self._is_covered

    @cached_property
    def _is_covered(self) -> bool:
        last = pdfium.FPDFPage_GetObject(self._page, pdfium.FPDFPage_CountObjects(self._page) - 1)
        if pdfium.FPDFPageObj_GetType(last) != pdfium.FPDF_PAGEOBJ_IMAGE or pdfium.FPDFPageObj_HasTransparency(last):
            return False
        left, bottom, right, top = edges = [ctypes.c_float() for _ in range(4)]
        pdfium.FPDFPageObj_GetBounds(last, *edges)
        page = self.visible_box
        page_area = (page.right - page.left) * (page.top - page.bottom)
        return (right.value - left.value) * (top.value - bottom.value) > 0.8 * page_area  # all but the margins

    def draw(self, box: Rect, pixels_per_point: float) -> Picture | None:
        """What a reader sees in the box; None if its size is absurd."""
        page = self.visible_box
        canvas = [round(side * pixels_per_point) for side in (page.right - page.left, page.top - page.bottom)]
        width, height = (round(side * pixels_per_point) for side in (box.right - box.left, box.top - box.bottom))
        left, top = (round(side * pixels_per_point) for side in (box.left - page.left, page.top - box.top))
        if min(width, height) < 1 or max(width, height) > _MAX_PICTURE:
            return None
        if max(*canvas, abs(left), abs(top)) > _MAX_CANVAS:
            return None
        self._load()
        pixels = bytearray(b"\xff" * (width * height))
        address = ctypes.byref(ctypes.c_char.from_buffer(pixels))
        bitmap = pdfium.FPDFBitmap_CreateEx(width, height, pdfium.FPDFBitmap_Gray, address, width)
        rotation = (self.quarter_turns - pdfium.FPDFPage_GetRotation(self._page)) % 4
        pdfium.FPDF_RenderPageBitmap(bitmap, self._page, -left, -top, *canvas, rotation, 0)
        pdfium.FPDFBitmap_Destroy(bitmap)
        return Picture(bytes(pixels), width, height)


def _quarter_turns(across: float, upward: float) -> int:
    """-1 for slanting text, such as a watermark."""
    if abs(upward) <= _MAX_SLANT * abs(across):
        return 0 if across > 0 else 2
    if abs(across) <= _MAX_SLANT * abs(upward):
        return 1 if upward > 0 else 3
    return -1


class PageCache:
    """Keeps pages loaded between the layout and the reading of glyphs, as far as memory allows."""

    _MAX_WEIGHT = 600_000  # some 80 MB, or a hundred full pages

    def __init__(self, document: Any) -> None:
        self.pages: list[Page] = []
        self._document = document
        self._weight = 0
        self._kept: set[int] = set()
        self._passing: list[Page] = []

    def load_next(self) -> Page:
        page = Page(self._document, len(self.pages) + 1)
        self.pages.append(page)
        if self._weight + page.weight <= self._MAX_WEIGHT:
            self._weight += page.weight
            self._kept.add(page.number)
        return self.use(page)

    def use(self, page: Page) -> Page:
        """Call before turning to a page: of those that are not kept, only the last few stay loaded."""
        if page.number not in self._kept and page not in self._passing:
            self._passing.append(page)
            if len(self._passing) > 3:
                self._passing.pop(0).close()
        return page

    def close(self) -> None:
        for page in self.pages:
            page.close()
