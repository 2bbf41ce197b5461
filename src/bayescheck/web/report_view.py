"""The report of a finished check, as part of the page."""

from dataclasses import replace

from markupsafe import Markup

from bayescheck.output.report.html import render_report
from bayescheck.output.report.markdown import render_markdown
from bayescheck.summary.ledger import as_ledger
from bayescheck.summary.result_marks import texts
from bayescheck.web.checking import Checked

# Each correction writes the whole report again, which takes too long above this.
_MAX_EDITABLE_ROWS = 3_000


def is_editable(checked: Checked) -> bool:
    return checked.row_count <= _MAX_EDITABLE_ROWS


def report_and_query(checked: Checked, address: str) -> tuple[Markup, str]:
    """The report's <main>, with controls that send corrections to the routes under `address`; and the Markdown."""
    results, others = checked.typed.results, checked.typed.other_tests
    handles = [str(handle) for handle in range(checked.row_count)]
    named = replace(
        checked.typed,
        results=results.assign(handle=handles[: len(results)]),
        other_tests=others.assign(handle=handles[len(results) :]),
    )
    ledger = as_ledger(named)
    page = render_report(ledger, edit_address=address if is_editable(checked) else "")
    return Markup(page[page.index("<main") : page.rindex("</main>") + len("</main>")]), render_markdown(ledger)


def unread_files(checked: Checked) -> list[tuple[str, str]]:
    """Each file that gave nothing, with the reason."""
    documents = checked.audit.documents
    unread = documents[documents["status"].isin(["failed", "skipped"])]
    return list(zip(unread["source"], unread["reason"], strict=True))


def annotatable_files(checked: Checked) -> list[str]:
    """The PDFs that have a result to highlight."""
    tests = checked.typed.all_tests()
    return texts(tests, "source")[texts(tests, "id").isin(checked.typed.boxes)].unique().tolist()
