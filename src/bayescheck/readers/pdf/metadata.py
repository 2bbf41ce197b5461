"""Title, DOI, journal and year. Files are careless about these, so each is taken only where something confirms it."""

import re
from collections import Counter

import pypdfium2

from bayescheck.model.document import Metadata
from bayescheck.readers.citation import citation
from bayescheck.readers.pdf.page import Page
from bayescheck.readers.pdf.reading_order import TextBlock

_DOI = re.compile(r"10\.(?<![A-Za-z\d]10\.)\d{4,9}/[^\s\"{}]{3,200}")
_PART = re.compile(r"(?:/-/.*|\.[gst]\d{3}|\.supp)\Z")  # of a figure, a table or a supplement
_YEAR = r"(?:19|20)\d\d"
# How publishers cite the article in the file's Subject.
_SUBJECT = re.compile(
    rf"""
    (?P<journal> [A-Z][^\d]{{2,90}}? ) ,?[ ]
    (?: (?P<year>{_YEAR}) [.:;]\d                       # Mind and Method 2016.10:47-54
      | \d{{1,4}} [\ +]{{1,3}} \( (?P<bracketed>{_YEAR}) \) # Mind and Method, 10 (2016) 47-54
      | doi: | https?://(?:dx\.)?doi                    # Mind and Method, doi:10.1234/56
    )
    """,
    re.VERBOSE,
)
_VOLUME_AND_YEAR = re.compile(
    rf"""
      \d\ \( ({_YEAR}) \)\ \d | \( ({_YEAR}) \)\ \d{{1,3}}:     # 10 (2016) 47      (2016) 10:47
    | \b({_YEAR}) ,\ Vol\b                                      # 2016, Vol. 10
    """,
    re.VERBOSE,
)
_NOT_A_LETTER = re.compile(r"[\W_]+")
_FILE_NAME = re.compile(r"\.[a-z]{2,4}\Z|\A(?:doi|pii|microsoft word|untitled)\b", re.IGNORECASE)
_REFERENCES = re.compile(r"^(?:References|REFERENCES)\s*$", re.MULTILINE)


def identify(
    data: bytes,
    pdf: pypdfium2.PdfDocument,
    pages: list[Page],
    running_text: list[str],
    blocks: list[list[TextBlock]],
    body_size: float,
) -> Metadata:
    """`blocks` are those of the first two pages."""
    return find_metadata(_properties(pdf), [page.text for page in pages[:2]], running_text, blocks[0], body_size)


def _properties(pdf: pypdfium2.PdfDocument) -> dict[str, str]:
    properties = {}
    for key in ("Title", "Subject", "doi"):
        try:
            properties[key] = pdf.get_metadata_value(key)
        except UnicodeDecodeError:
            continue
    return properties


def find_metadata(
    properties: dict[str, str],
    first_pages: list[str],
    running_text: list[str],
    first_blocks: list[TextBlock],
    body: float,
) -> Metadata:
    front = _REFERENCES.split(first_pages[0], maxsplit=1)[0]
    margins = "\n".join(running_text[:40])
    subject = _SUBJECT.match(properties.get("Subject", ""))
    year = (subject["year"] or subject["bracketed"]) if subject else None
    stated, printed = _stated_title(properties.get("Title", ""), first_pages), _printed_title(first_blocks, body)
    return citation(
        title=printed if _is_fuller(printed, stated) else stated,
        doi=_only_doi(" ".join(properties.values())) or _only_doi(margins) or _only_doi(front),
        journal=subject["journal"] if subject else "",
        date=year or _only(_VOLUME_AND_YEAR, margins) or _only(_VOLUME_AND_YEAR, front),
    )


def _is_fuller(printed: str, stated: str) -> bool:
    """The file's Title often lacks the subtitle, or has _ for a colon."""
    return _letters(printed).startswith(_letters(stated)) and (len(printed) > len(stated) + 5 or "_" in stated)


def _letters(text: str) -> str:
    return _NOT_A_LETTER.sub("", text.replace("ﬁ", "fi").replace("ﬂ", "fl")).lower()


def _stated_title(title: str, first_pages: list[str]) -> str:
    """The file's Title, if the article prints it too."""
    if len(title.split()) < 2 or _FILE_NAME.search(title):
        return ""
    return title if any(_letters(title) in _letters(page[:1500] + page[-1000:]) for page in first_pages) else ""


def _printed_title(blocks: list[TextBlock], body_size: float) -> str:
    """The first page's largest type, if it is a phrase of a title's length."""
    phrases = [block for block in blocks if block.lines[0].upright and len(block.lines[0].text) > 12]
    if not phrases:
        return ""
    largest = max(phrases, key=lambda block: block.lines[0].size)
    title = " ".join(line.text for line in largest.lines)
    is_title = largest.lines[0].size > 1.25 * body_size and 4 <= len(title.split()) <= 40 and title.isprintable()
    return title if is_title and not re.search(r"\bJournal\b|\bVol\b", title, re.IGNORECASE) else ""


def _only_doi(text: str) -> str:
    """With several, we cannot tell the article's own from those it cites."""
    dois = {_PART.sub("", doi.rstrip(".,;)]")) for doi in _DOI.findall(text.replace("\u200b", ""))[:50]}
    # One that breaks off, at a line's end, is no use; if it is the start of another, it is no rival either.
    whole = {doi for doi in dois if not any(other != doi and other.startswith(doi) for other in dois)}
    doi = whole.pop() if len(whole) == 1 else ""
    return doi if doi.isascii() and doi[-1:].isalnum() and any(map(str.isdigit, doi.partition("/")[2])) else ""


def _only(pattern: re.Pattern[str], text: str) -> str:
    years = Counter(found[found.lastindex or 0] for found in pattern.finditer(text))
    return next(iter(years)) if len(years) == 1 else ""
