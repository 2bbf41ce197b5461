"""LaTeX source. Only the one file is read: \\input and \\include are never followed."""

import re

from bayescheck.model.document import Document
from bayescheck.model.errors import UnreadableError
from bayescheck.readers.blocks import Paragraph, assemble, check_text_size, one_line
from bayescheck.readers.citation import citation
from bayescheck.readers.flow import UNREADABLE
from bayescheck.readers.latex.tokens import parse
from bayescheck.readers.latex.typesetter import Typesetter
from bayescheck.readers.paper_file import PaperFile

_STEPS_A_CHARACTER = 3  # what expanding commands may cost, so that time stays in proportion to the source
_MIN_OWN_PARAGRAPHS = 3
_RESULT_LIKE = re.compile(r"\d\W{0,3}[=<>]")


def read_latex(file: PaperFile) -> list[Document]:
    source = file.text
    check_text_size(len(source))
    typesetter = Typesetter(max_steps=100_000 + _STEPS_A_CHARACTER * len(source))
    blocks = typesetter.typeset(parse(source))
    if typesetter.in_document:
        raise UnreadableError("The LaTeX file is cut short: it has no \\end{document}.")
    own_text = [block for block in blocks if isinstance(block, Paragraph) and block.text]
    is_frame = len(own_text) < _MIN_OWN_PARAGRAPHS and not _RESULT_LIKE.search(one_line(blocks))
    if typesetter.includes_files and is_frame:
        raise UnreadableError(
            "This LaTeX file only brings in other files, which are not followed. Give those files, or the PDF."
        )
    metadata = citation(**typesetter.fields)
    return [assemble([Paragraph(metadata.title), *blocks], "latex", metadata)]


def formula_text(source: str) -> str:
    """One formula as a line of text. PubMed Central wraps each in a whole document, which is dropped."""
    formula = source.rpartition("\\begin{document}")[2].partition("\\end{document}")[0]
    try:
        return one_line(Typesetter(max_steps=_STEPS_A_CHARACTER * len(formula)).typeset(parse(formula)))
    except UnreadableError:
        return UNREADABLE
