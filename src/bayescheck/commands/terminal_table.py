"""The results as a table on the terminal."""

from itertools import groupby

import pandas as pd
from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from bayescheck.commands.messages import printable, say
from bayescheck.output.report import wording

_MAX_ROWS = 1_000
_WIDTH_WHEN_PIPED = 200


def show_results(results: pd.DataFrame) -> None:
    console = Console()
    if not console.is_terminal:
        console.width = _WIDTH_WHEN_PIPED
    rows = results.head(_MAX_ROWS).to_dict("records")
    sources = [(source, list(group)) for source, group in groupby(rows, lambda row: wording.text(row, "source"))]
    for source, group in sources:
        if source:
            console.print(Text(printable(source), style="bold"))
        console.print(_table(group))
    if any(_design(row).endswith("?") for row in rows):
        say("A ? marks a design that is a guess.")
    if len(results) > _MAX_ROWS:
        say(f"These are the first {_MAX_ROWS:,} of {len(results):,} rows. With -o results.xlsx you get them all.")


def _table(rows: list[wording.Row]) -> Table:
    cells = {
        "Page": [_page(row) for row in rows],
        "Result": [_result(row) for row in rows],
        "Design": [_design(row) for row in rows],
        "Pearson BF": [_factor(row) for row in rows],
        "Evidence": [_evidence(row) for row in rows],
        "p check": [wording.text(row, "p_check").replace("not_checked", "").replace("_", " ") for row in rows],
    }
    cells = {header: column for header, column in cells.items() if any(column)}
    table = Table(box=box.SIMPLE_HEAD, padding=0, show_edge=False)
    for header in cells:
        table.add_column(header, overflow="fold")  # never cut a number short
    for line in zip(*cells.values(), strict=True):
        table.add_row(*(Text(printable(cell)) for cell in line))
    return table


def _page(row: wording.Row) -> str:
    page = wording.number(row, "page")
    return "" if pd.isna(page) else f"{page:.0f}"


def _result(row: wording.Row) -> str:
    statistic = wording.statistic(row)
    return ", ".join(filter(None, (statistic, wording.printed_p(row)))) if statistic else wording.text(row, "raw")


def _design(row: wording.Row) -> str:
    design = wording.text(row, "design")
    return design + "?" * (wording.text(row, "design_confidence") == "low" and design not in ("", "unknown"))


def _factor(row: wording.Row) -> str:
    log10_pbf = wording.number(row, "log10_pbf10")
    return "" if pd.isna(log10_pbf) else wording.factor_of(row, log10_pbf)


def _evidence(row: wording.Row) -> str:
    return wording.text(row, "evidence") or wording.text(row, "problem") or "too few df"
