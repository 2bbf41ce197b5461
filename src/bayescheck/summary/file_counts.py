"""What a Documents table says of files and articles."""

from collections import Counter

import pandas as pd

from bayescheck.model.audit_tables import ARTICLE_NUMBER
from bayescheck.summary.result_marks import texts

LEFT_OUT = ("failed", "duplicate", "skipped")


def count_files(documents: pd.DataFrame) -> Counter[str]:
    """The files in all and of each status, the articles and supplements read, and what was left unread."""
    status, is_supplement = texts(documents, "status"), texts(documents, "supplement_of") != ""
    files = texts(documents, "source").str.replace(ARTICLE_NUMBER, "", regex=True)
    read, is_scan = status == "read", texts(documents, "scanned_pages") != ""
    tables = pd.to_numeric(texts(documents, "tables_not_read"), errors="coerce")
    by_status = Counter({name: files[status == name].nunique() for name in ("read", *LEFT_OUT)})
    return by_status + Counter(
        files=files.nunique(),
        articles=int((read & ~is_supplement).sum()),
        supplements=int((read & is_supplement).sum()),
        scans=int(((read & is_scan) | (status.isin(("read", "failed")) & _asks_for_ocr(documents))).sum()),
        unread_tables=int(tables[read].sum()),
    )


def _asks_for_ocr(documents: pd.DataFrame) -> pd.Series:
    """A scan with no text at all fails, and only its reason tells that it is one."""
    return (texts(documents, "pages_without_text") != "") | texts(documents, "reason").str.contains("--ocr")
