"""The pieces of work that speed.py runs, each in a process of its own. Each imports only what it uses."""

import sys
import time
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas as pd

_ARTICLE = """<article><front>
<journal-meta>
<journal-title-group><journal-title>Journal of Examples</journal-title></journal-title-group></journal-meta>
<article-meta><article-id pub-id-type="doi">10.5555/example.{number}</article-id>
<title-group><article-title>Walking before a lesson, and recall: study {number}</article-title></title-group>
<pub-date pub-type="epub"><year>{year}</year></pub-date></article-meta></front>
<body><sec><title>Results</title><p>{results}</p></sec></body></article>"""


def random_statistics(rows: int) -> "pd.DataFrame":
    """Seeded t and F results, all with a p and all of designs that have a JZS factor."""
    import numpy as np
    import pandas as pd
    from scipy.special import fdtrc

    random = np.random.default_rng(1)
    is_t = random.random(rows) < 0.5
    df1, df2 = np.where(is_t, 1, random.integers(1, 6, rows)), random.integers(8, 500, rows)
    F = random.noncentral_f(df1, df2, random.exponential(8, rows))
    designs = np.where((df1 == 1) & (random.random(rows) < 0.5), "within", "between")
    return pd.DataFrame(
        {
            "test": np.where(is_t, "t", "F"),
            "df1": np.where(is_t, np.nan, df1),
            "df2": df2,
            "value": np.where(is_t, np.sqrt(F), F).round(2),
            "p_reported": fdtrc(df1, df2, F).round(3),
            "design": designs,
        }
    )


def text_pass(folder: str) -> None:
    import pypdfium2

    for path in sorted(Path(folder).iterdir()):
        document = pypdfium2.PdfDocument(path)
        for page in document:
            page.get_textpage().get_text_range()
        document.close()


def score(rows: str) -> None:
    """Prints microseconds a row."""
    from bayescheck import score

    table = random_statistics(int(rows))
    started = time.perf_counter()
    scored = score(table)
    print((time.perf_counter() - started) / len(table) * 1e6)
    assert scored["jzs_bf10"].notna().all()


def pingouin(rows: str) -> None:
    """Prints microseconds a row."""
    from pingouin import bayesfactor_ttest

    table = random_statistics(int(rows)).query("test == 't'")
    started = time.perf_counter()
    for t, df in zip(table["value"].tolist(), table["df2"].tolist(), strict=True):
        bayesfactor_ttest(t, df + 1, paired=True)
    print((time.perf_counter() - started) / len(table) * 1e6)


def write_table(rows: str, path: str) -> None:
    random_statistics(int(rows)).to_csv(path, index=False)


def write_coding_sheet(rows: str, path: str) -> None:
    """With a study's name and a note in each row, some 95 bytes in all."""
    import pyarrow as pa
    import pyarrow.csv

    table = random_statistics(int(rows))
    numbers = table.index.to_series()
    table.insert(0, "source", "journal-of-examples/article-" + (numbers // 18).astype("str") + ".pdf")
    table["note"] = "outcome " + numbers.astype("str") + " as coded in the second round"
    options = pyarrow.csv.WriteOptions(quoting_style="none")
    pyarrow.csv.write_csv(pa.Table.from_pandas(table, preserve_index=False), path, options)


def write_articles(count: str, folder: str) -> None:
    """Short JATS articles, each with a DOI, a title, 18 results and 6 lone p-values, as real ones have on average."""
    from random import Random

    random = Random(1)
    Path(folder).mkdir()
    for number in range(int(count)):
        df = random.randrange(12, 300)
        sentences = [
            f"On measure {measure} of sample {number}, those who had walked before the lesson did better than those "
            f"who had rested, t({df}) = {random.uniform(0, 5):.2f}, p = {random.random():.3f}."
            + f" Age made no difference to it, p = {random.random():.2f}."
            * (measure % 3 == 0)
            for measure in range(18)
        ]
        article = _ARTICLE.format(number=number, year=2000 + number % 25, results="</p><p>".join(sentences))
        Path(folder, f"article-{number:07}.xml").write_text(article, encoding="utf-8")


def pandas_round_trip(path: str) -> None:
    """Prints seconds."""
    import pandas as pd

    started = time.perf_counter()
    pd.read_csv(path).to_csv(Path(path).with_name("copy.csv"), index=False)
    print(time.perf_counter() - started)


if __name__ == "__main__":
    globals()[sys.argv[1]](*sys.argv[2:])
