"""An article's title, DOI, journal and year, from the loose ways in which files give them."""

import re

from bayescheck.model.document import Metadata

_DOI = re.compile(r"10\.\d{4,9}/[^\s\"{}]{1,200}")  # 10.1234/abc.5
_YEAR = re.compile(r"(?<!\d)(?:1[89]|20)\d\d(?!\d)")  # the 2019 of 2019/03/01 or of 1 March 2019


def citation(title: str = "", doi: str = "", journal: str = "", date: str = "") -> Metadata:
    found_doi, found_year = _DOI.search(doi), _YEAR.search(date)
    return Metadata(
        title=" ".join(title.split()),
        doi=found_doi[0].rstrip(".,;") if found_doi else "",
        journal=" ".join(journal.split()),
        year=int(found_year[0]) if found_year else None,
    )
