"""The query to the authors that a reviewer can send as it is; for a journal, its figures in brief."""

import re
from dataclasses import replace

from bayescheck.model.audit_tables import Audit
from bayescheck.output.report import overview
from bayescheck.output.report.articles import Article, build_articles
from bayescheck.output.report.templating import environment
from bayescheck.summary import indicators, shares
from bayescheck.summary.ledger import Ledger, as_ledger

_MAX_ARTICLES_IN_FULL = 5  # a manuscript with files that were not known as its supplements


def render_markdown(audit: Audit | Ledger, *, by: str | None = None) -> str:
    ledger = as_ledger(audit, by)
    count = len(ledger.articles)
    in_full = 0 < count <= _MAX_ARTICLES_IN_FULL
    context = {
        "settings": overview.settings_of(ledger),
        "left_out": overview.left_out(ledger),
        "breakdowns": [
            each for each in shares.breakdowns(ledger) if each.chosen or (each.by == "year" and not in_full)
        ],
    }
    if in_full:
        articles = list(map(_for_the_authors, build_articles(ledger, count, brief=True)))
        text = environment().get_template("query.md").render(context, articles=articles)
    else:
        text = (
            environment()
            .get_template("journal.md")
            .render(
                context,
                article_count=count,
                counts=ledger.totals,
                coverage=overview.coverage(ledger.totals, ledger.omissions),
                missing_years=overview.missing_years(ledger),
                shares=[shares.share_of(ledger.articles, measure) for measure in indicators.MAIN_MEASURES],
            )
        )
    return re.sub(r"\n{3,}", "\n\n", text).strip() + "\n"


def _for_the_authors(article: Article) -> Article:
    """Weak evidence is not queried where the field's default Bayes factor would answer the query, unless it is key."""
    lists = dict(article.lists)
    for mark in lists.keys() & {indicators.WEAK.mark, indicators.UNSUPPORTED.mark}:
        kept = tuple(entry for entry in lists[mark].entries if entry.role == "key" or not entry.jzs_supports)
        lists[mark] = replace(lists[mark], entries=kept, count=lists[mark].count - len(lists[mark].entries) + len(kept))
    return replace(article, lists={mark: look for mark, look in lists.items() if look.entries})
