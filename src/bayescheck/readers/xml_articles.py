"""Finds the articles in an XML file, which may be one article, a set of them, or a service's answer round them."""

from collections.abc import Iterator

from bayescheck.model.document import Document
from bayescheck.model.errors import UnreadableError
from bayescheck.readers.jats import read_jats
from bayescheck.readers.paper_file import PaperFile
from bayescheck.readers.tei import read_tei
from bayescheck.readers.xml_tree import Element, name_of


def read_xml(file: PaperFile) -> list[Document]:
    if documents := list(_documents_in(file.xml)):
        return documents
    raise UnreadableError(
        f"This is XML, but not an article in JATS or TEI (its root is <{name_of(file.xml)[:40]}>). "
        "Use the article's PDF, Word or HTML version."
    )


def _documents_in(element: Element) -> Iterator[Document]:
    name = name_of(element)
    if name == "TEI":
        yield read_tei(element)
    elif name == "article" and (element.getparent() is None or element.find("{*}front") is not None):
        yield read_jats(element)
    else:
        for child in element:
            yield from _documents_in(child)
