"""The report of a finished check, as part of the page."""

from dataclasses import replace

from markupsafe import Markup

from bayescheck.output.report.html import render_report
from bayescheck.web.checking import Checked

# Each correction writes the whole report again, which takes too long above this.
MAX_EDITABLE_ROWS = 3_000


def is_editable(checked: Checked) -> bool:
    return len(checked.typed) <= MAX_EDITABLE_ROWS


def whole_report(checked: Checked) -> str:
    return render_report(replace(checked.audit, results=checked.typed))


def report_markup(checked: Checked) -> Markup:
    """The report's <main>. Its drop-downs name rows by position, as a table's own ids may repeat or be blank."""
    rows = checked.typed.assign(handle=[str(position) for position in range(len(checked.typed))])
    page = render_report(replace(checked.audit, results=rows), editable=is_editable(checked))
    return Markup(page[page.index("<main") : page.rindex("</main>") + len("</main>")])


def unread_files(checked: Checked) -> list[tuple[str, str]]:
    """Each file that gave nothing, with the reason."""
    documents = checked.audit.documents
    unread = documents[documents["status"].isin(["failed", "skipped"])]
    return list(zip(unread["source"], unread["reason"], strict=True))
