"""The zip package of a Word file."""

import io
import posixpath
import zipfile
import zlib

from bayescheck.model.errors import UnreadableError
from bayescheck.model.limits import MAX_UNPACKED_BYTES, MEGABYTE
from bayescheck.readers.recognise import SAVE_AS_DOCX, USE_SCORE
from bayescheck.readers.xml_tree import Element, parse_xml
from bayescheck.text.encoding import decode

_DAMAGED = "The Word or zip file is damaged or cut short. Save or download it again."
_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, NotImplementedError)
_OTHER_PACKAGES = {
    "xl/": f"This is an Excel workbook, not a paper. {USE_SCORE}",
    "ppt/": "This is a PowerPoint file. Save it as a PDF file.",
    "meta-inf/container.xml": "This is an e-book (.epub). Use the article's PDF or HTML version.",
    "meta-inf/manifest.xml": f"This is an OpenDocument file (.odt or the like). {SAVE_AS_DOCX}",
    "index/document.iwa": f"This is a Pages file. {SAVE_AS_DOCX}",
    "": "This is a zip archive, not a Word file. Unpack it first.",
}


class Package:
    def __init__(self, data: bytes) -> None:
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        except _ZIP_FAULTS:
            raise UnreadableError(_DAMAGED) from None
        self._parts = {part.filename.replace("\\", "/").lower(): part for part in self._zip.infolist()}
        self._bytes_left = MAX_UNPACKED_BYTES
        self.main_part = self.related("", "officeDocument") or "word/document.xml"
        if self.main_part not in self._parts or self.main_part.startswith(("xl/", "ppt/")):
            raise UnreadableError(self._what_it_is())

    def _what_it_is(self) -> str:
        kinds = {"word/": _DAMAGED} | _OTHER_PACKAGES
        reasons = (why for start, why in kinds.items() if any(name.startswith(start) for name in self._parts))
        return next(reasons, "The zip archive is empty.")

    def related(self, source: str, kind_or_id: str) -> str | None:
        """The name of a part that another refers to. Links to anything outside the package are never followed."""
        folder, name = posixpath.split(source)
        links = self.xml(posixpath.join(folder, "_rels", name + ".rels"))
        for link in () if links is None else links:
            if link.get("Type", "").endswith("/" + kind_or_id) or link.get("Id") == kind_or_id:
                return posixpath.normpath(posixpath.join("/", folder, link.get("Target", ""))).lstrip("/").lower()
        return None

    def beside_main(self, kind: str) -> Element | None:
        """The styles, footnotes or endnotes."""
        return self.xml(self.related(self.main_part, kind) or f"word/{kind}.xml")

    def xml(self, name: str) -> Element | None:
        data = self.read(name)
        return parse_xml(decode(data)) if data else None

    def read(self, name: str) -> bytes:
        if not (part := self._parts.get(name)):
            return b""
        if part.flag_bits & 1:
            raise UnreadableError("The file is protected by a password. Save a copy without the password.")
        self._bytes_left -= part.file_size
        if self._bytes_left < 0:
            raise UnreadableError(
                f"The Word file unpacks to more than the limit of {MAX_UNPACKED_BYTES // MEGABYTE} MB."
            )
        # Word only deflates. Other methods unpack in one piece, whatever size the directory states.
        if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise UnreadableError(_DAMAGED)
        try:
            with self._zip.open(part) as file:
                return file.read(part.file_size + 1)
        except _ZIP_FAULTS:
            raise UnreadableError(_DAMAGED) from None
