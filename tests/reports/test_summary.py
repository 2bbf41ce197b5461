from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from reports.audits import NULL, STRONG, WEAK, audit_of, journal, t

from bayescheck.summary import measures, shares
from bayescheck.summary.summary_sheet import summary_table


def line(table, measure, part="Shares", group="All"):
    (found,) = table[(table["part"] == part) & (table["group"] == group) & (table["measure"] == measure)].index
    return table.loc[found]


def groups(table, part):
    return list(table.loc[table["part"] == part, "group"].unique())


@pytest.mark.parametrize(
    ("measure", "count", "out_of", "percent"),
    [(measures.WEAK, 12, 24, 50), (measures.UNSUPPORTED, 3, 15, 20), (measures.INCONSISTENT, 3, 39, 7.7)],
)
def test_shares_have_their_own_denominators(measure, count, out_of, percent):
    found = line(summary_table(journal()), measure.title)
    assert (found["count"], found["out_of"], found["percent"], found["articles"]) == (count, out_of, percent, 12)
    assert found["ci95_low"] < percent < found["ci95_high"]


def test_intervals_resample_articles_not_results():
    # 2,000 results would give about 48% to 52%; 20 all-or-nothing articles give the binomial's 30% to 70%.
    rows = [{**(WEAK if n % 2 else STRONG), "source": f"{n}.pdf"} for n in range(20) for _ in range(100)]
    found = line(summary_table(audit_of(*rows)), measures.WEAK.title)
    assert found["ci95_low"] == pytest.approx(30, abs=5)
    assert found["ci95_high"] == pytest.approx(70, abs=5)


def test_the_interval_matches_a_plain_bootstrap():
    random = np.random.default_rng(1)
    wholes = random.integers(1, 40, 80)
    parts = random.binomial(wholes, random.beta(1, 3, 80))
    picks = random.integers(0, 80, (20_000, 80))
    expected = np.quantile(parts[picks].sum(axis=1) / wholes[picks].sum(axis=1), (0.025, 0.975))
    share = shares.share_of(pd.DataFrame({"weak": parts, "significant": wholes}), measures.WEAK)
    assert (share.low, share.high) == pytest.approx(expected, abs=0.005)


def test_the_order_of_the_rows_changes_nothing():
    audit = journal(30)
    shuffled = replace(audit, results=audit.results.sample(frac=1, random_state=3), documents=audit.documents[::-1])
    pd.testing.assert_frame_equal(summary_table(audit), summary_table(shuffled))


def test_too_few_articles_give_no_interval():
    table = summary_table(journal())
    few, enough = (line(table, measures.WEAK.title, "By year", year) for year in ("2021", "2020"))
    assert np.isnan(few["ci95_low"])
    assert "fewer than 10 articles" in few["note"]
    assert enough["ci95_low"] < enough["ci95_high"]


def test_no_case_at_all_gives_no_interval():
    found = line(summary_table(audit_of(*({**STRONG, "source": f"{n}"} for n in range(15)))), measures.WEAK.title)
    assert found["percent"] == 0
    assert np.isnan(found["ci95_high"])


def test_duplicates_never_count():
    audit = audit_of(
        {**WEAK, "source": "a.pdf"},
        {**WEAK, "source": "copy.pdf"},
        documents=[{"source": "a.pdf"}, {"source": "copy.pdf", "status": "duplicate"}],
    )
    table = summary_table(audit)
    assert [line(table, name, "Counts")["count"] for name in ("Articles", "Results", "Duplicate files")] == [1, 1, 1]


def test_a_ceiling_is_not_counted_as_evidence():
    table = summary_table(audit_of(t(40, 4.0, comparator="<"), t(40, 4.0, comparator=">"), NULL))
    assert table.loc[table["part"] == "Evidence", "count"].tolist() == [1, 1, 1]
    assert line(table, "Upper limit only", "Evidence by band")["count"] == 1
    assert line(table, measures.WEAK.title)["out_of"] == 1


def test_journals_are_grouped_whatever_their_spelling():
    names = ["Memory & Cognition", "MEMORY AND COGNITION", "Memory & Cognition", "Emotion", None]
    documents = [{"source": f"{n}.pdf", "journal": name} for n, name in enumerate(names)]
    table = summary_table(audit_of(*({**WEAK, "source": d["source"]} for d in documents), documents=documents))
    assert groups(table, "By journal") == ["Emotion", "Memory & Cognition", "Not known"]


@pytest.mark.parametrize(
    ("sources", "expected"),
    [
        (["all/a/1.pdf", "all/a/2.pdf", "all\\b\\3.pdf", "all/4.pdf"], ["(top folder)", "a", "b"]),
        (["all/1.pdf", "all/2.pdf"], []),
        ([f"all/{n}/article.xml" for n in range(20)], []),
        ([f"all/{max(n, 3)}/{n}.xml" for n in range(20)], ["3", "16 other folders, pooled"]),
    ],
)
def test_folders(sources, expected):
    assert groups(summary_table(audit_of(*({**WEAK, "source": s} for s in sources))), "By folder") == expected


def test_an_empty_audit_has_counts_of_zero():
    table = summary_table(audit_of())
    assert (table["count"] == 0).all()
    assert table["percent"].isna().all()


def test_thinly_covered_years_are_joined_into_spans():
    documents = [{"source": f"{year}.pdf", "year": year} for year in range(2003, 2016)]
    table = summary_table(audit_of(*({**WEAK, "source": d["source"]} for d in documents), documents=documents))
    assert groups(table, "By year") == ["2003–2004", "2005–2009", "2010–2014", "2015"]
