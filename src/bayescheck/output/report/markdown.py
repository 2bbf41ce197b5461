"""The report as a short Markdown text, to paste into a review form."""

from bayescheck.model.audit_tables import Audit
from bayescheck.output.report import overview
from bayescheck.output.report.articles import build_articles
from bayescheck.output.report.templating import environment
from bayescheck.summary import measures, shares
from bayescheck.summary.ledger import build_ledger

_MAX_ARTICLES_IN_FULL = 5  # a manuscript with its supplements; more get the overview alone


def render_markdown(audit: Audit) -> str:
    ledger = build_ledger(audit)
    count = len(ledger.articles)
    in_full = count <= _MAX_ARTICLES_IN_FULL
    return (
        environment()
        .get_template("report.md")
        .render(
            article_count=count,
            articles=list(build_articles(ledger, count)) if in_full else [],
            counts=overview.totals(ledger),
            shares=[shares.share_of(ledger.articles, measure) for measure in measures.MAIN_MEASURES],
            settings=overview.settings_of(ledger),
            left_out=overview.left_out(ledger),
        )
    )
