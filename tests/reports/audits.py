"""Small scored audits for the report tests."""

import numpy as np
import pandas as pd

from bayescheck.model.audit_tables import Audit
from bayescheck.model.options import Options
from bayescheck.scoring.evidence import compute_evidence

_DEFAULTS = {
    "source": "paper.pdf",
    "test": "F",
    "df1": 2.0,
    "df2": 15.0,
    "comparator": "=",
    "value": 7.16,
    "value_decimals": 2.0,
    "p_comparator": "",
    "p_reported": np.nan,
    "p_decimals": np.nan,
    "one_tailed": False,
    "design": "between",
    "design_confidence": "high",
    "design_source": "context",
    "design_override": "",
    "design_reason": "the sentence names a one-way ANOVA",
}


def t(df, value, **more):
    return {"test": "t", "df1": np.nan, "df2": df, "value": value, **more}


def p(comparator, value, decimals=3):
    return {"p_comparator": comparator, "p_reported": value, "p_decimals": decimals}


STRONG = t(40, 5.0, **p("<", 0.001))
WEAK = t(71, 2.0, **p("=", 0.049))
NULL = t(200, 0.1, **p("=", 0.92, 2))
UNSUPPORTED = t(20, 1.7, **p("=", 0.105))
WRONG_P = t(28, 1.5, **p("=", 0.02, 2))


def with_scores(statistics, **options):
    evidence = compute_evidence(statistics, Options(**options))
    return statistics.assign(**{name: evidence[name] for name in evidence})


def scored(*rows, **options):
    filled = [{**_DEFAULTS, "id": f"id{number}", **row} for number, row in enumerate(rows)]
    return with_scores(pd.DataFrame(filled, columns=None if rows else list(_DEFAULTS)), **options)


def row(result, **options):
    return scored(result, **options).iloc[0]


def audit_of(*rows, documents=(), not_scored=(), **options):
    files = pd.DataFrame([{"status": "read", **document} for document in documents])
    return Audit(scored(*rows, **options), files, pd.DataFrame(list(not_scored)))


def journal(articles=12):
    """Article n has a strong result, a supported null and n % 3 weak ones; every fourth has an inconsistent p."""
    rows, documents = [], []
    for n in range(articles):
        source = f"volume/article{n}.pdf"
        own = [STRONG, NULL, *[WEAK] * (n % 3), *[WRONG_P] * (n % 4 == 0)]
        rows += [{**result, "source": source, "context": f"A sentence of article {n}."} for result in own]
        documents.append({"source": source, "title": f"Study {n}", "journal": "Memory", "year": 2020 + (n >= 10)})
    return audit_of(*rows, documents=documents)
