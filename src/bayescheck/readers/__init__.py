"""From a file's bytes to a Document. All that is peculiar to a format ends in its reader."""

from bayescheck.model.document import Document
from bayescheck.model.errors import UnreadableError
from bayescheck.model.limits import MAX_FILE_BYTES, MEGABYTE
from bayescheck.readers.recognise import binary_format, text_format
from bayescheck.text.encoding import decode


def read_document(data: bytes, name: str = "", *, tables: bool = False) -> Document:
    """Read a paper in whatever format its content shows, or raise UnreadableError with the reason.

    `tables` asks for the grids of a PDF, which are slow to find. Other formats always have theirs.
    """
    if not data:
        raise UnreadableError("The file is empty.")
    if len(data) > MAX_FILE_BYTES:
        raise UnreadableError(f"The file is larger than the limit of {MAX_FILE_BYTES // MEGABYTE} MB.")
    try:
        document = _read(data, name, tables)
    except RecursionError:
        raise UnreadableError("The file's parts are nested too deeply to be read.") from None
    if not document.text or document.text.isspace():
        raise UnreadableError("The file has no text.")
    return document


def _read(data: bytes, name: str, tables: bool) -> Document:
    match binary_format(data):
        case "pdf":
            from bayescheck.readers.pdf import read_pdf

            return read_pdf(data, tables=tables)
        case "zip":
            from bayescheck.readers.word import read_word

            return read_word(data)
    return _read_text(decode(data), name)


def _read_text(text: str, name: str) -> Document:
    match text_format(text, name):
        case "xml":
            return _read_xml(text)
        case "html":
            from bayescheck.readers.html import read_html

            return read_html(text)
        case "latex":
            from bayescheck.readers.latex import read_latex

            return read_latex(text)
    from bayescheck.readers.text import document_from_text

    return document_from_text(text)


def _read_xml(text: str) -> Document:
    from bayescheck.readers.jats import articles_in, read_jats
    from bayescheck.readers.tei import read_tei
    from bayescheck.readers.xml_tree import name_of, parse_xml

    root = parse_xml(text)
    if name_of(root) == "TEI":
        return read_tei(root)
    if articles := articles_in(root):
        return read_jats(articles)
    raise UnreadableError(
        f"This is XML, but not an article in JATS or TEI (its root is <{name_of(root)[:40]}>). "
        "Use the article's PDF, Word or HTML version."
    )
