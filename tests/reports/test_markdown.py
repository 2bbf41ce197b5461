import pytest
from lxml import html
from markdown_it import MarkdownIt
from reports.audits import STRONG, WEAK, WRONG_P, audit_of, journal

from bayescheck.output.report.markdown import render_markdown
from bayescheck.output.report.templating import markdown_text


def rendered(text):
    return html.fragment_fromstring(MarkdownIt().enable(["table", "strikethrough"]).render(text), create_parent=True)


def test_a_manuscript_lists_what_deserves_a_second_look():
    text = render_markdown(audit_of(STRONG, {**WEAK, "flags": "repaired"}, {**WRONG_P, "page": 7}))
    assert text.startswith("# Evidence report: paper.pdf\n\n3 t and F results scored: 1 with at least moderate")
    assert "- t(28) = 1.50, p = .02 (page 7): expected p = .145, which changes significance\n" in text
    assert "- t(71) = 2.00, p = .049: BF01 = 1.55; read from damaged" in text
    assert "t(40)" not in text
    assert "\n\n\n" not in text


def test_it_stays_short():
    text = render_markdown(audit_of(*[WEAK] * 300))
    assert "- and 292 more" in text
    assert len(text) < 2000


def test_a_journal_gets_the_overview():
    text = render_markdown(journal())
    assert "12 of 24 significant results, or 50% (95% interval " in text
    assert "Study 1" not in text


def test_a_few_files_are_each_given_in_full():
    assert [heading.text for heading in rendered(render_markdown(journal(2))).iter("h2")] == ["Study 0", "Study 1"]


def test_a_file_that_failed_is_named():
    text = render_markdown(audit_of(documents=[{"source": "a.pdf", "status": "failed", "reason": "it is empty"}]))
    assert "No document could be read." in text
    assert "(a.pdf: it is empty)" in text


@pytest.mark.parametrize(
    "text",
    [
        "<script>alert(1)</script>",
        "![x](http://example.org/x.png)",
        "**bold** _slanted_ `code` ~~struck~~",
        "a | b \\| c #",
        "&lt; &#60; <1@example.org>",
        "p < .05, study_one.pdf",
    ],
)
def test_text_from_documents_stays_text(text):
    page = rendered(render_markdown(audit_of(WEAK, documents=[{"source": "paper.pdf", "title": text}])))
    assert (page[0].text, len(page[0])) == (f"Evidence report: {text}", 0)


def test_harmless_text_is_left_readable_and_on_one_line():
    assert markdown_text("F(1, 20) < 1,\n p <.05 in study_one.pdf") == "F(1, 20) < 1, p <.05 in study_one.pdf"
