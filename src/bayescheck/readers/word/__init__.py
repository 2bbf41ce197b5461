"""Word files (.docx)."""

from functools import partial

from bayescheck.model.document import Document
from bayescheck.model.errors import UnreadableError
from bayescheck.readers.blocks import Block, Paragraph, assemble
from bayescheck.readers.citation import citation
from bayescheck.readers.word.body import BodyReader
from bayescheck.readers.word.package import Package
from bayescheck.readers.word.styles import Styles, attribute
from bayescheck.readers.xml_tree import Element, plain_text
from bayescheck.text.encoding import decode


def read_word(data: bytes) -> Document:
    package = Package(data)
    main = package.xml(package.main_part)
    if main is None:
        raise UnreadableError("The Word file has no text.")
    reader = BodyReader(Styles(package.beside_main("styles")), _notes(package), partial(_read_chunk, package))
    blocks = reader.blocks_in(main)
    properties = package.xml("docprops/core.xml")
    stored_title = "" if properties is None else plain_text(properties.find("{*}title"))
    return assemble(blocks, "docx", citation(title=reader.title or stored_title))


def _notes(package: Package) -> dict[tuple[str, str], Element]:
    notes: dict[tuple[str, str], Element] = {}
    for kind in "footnote", "endnote":
        part = package.beside_main(kind + "s")
        notes |= {(kind + "Reference", attribute(note, "id")): note for note in (() if part is None else part)}
    return notes


def _read_chunk(package: Package, link: str) -> list[Block]:
    """Some programs write a Word file by wrapping a web page or a text, which Word converts when it opens the file."""
    from bayescheck.readers.html import html_blocks

    name = package.related(package.main_part, link) or ""
    if name.endswith((".html", ".htm", ".xhtml")):
        return html_blocks(decode(package.read(name)))
    if name.endswith(".txt"):
        return [Paragraph(line.strip()) for line in decode(package.read(name)).splitlines()]
    raise UnreadableError(
        "Part of the Word file is an embedded file of another format. Open it in Word and save it again."
    )
