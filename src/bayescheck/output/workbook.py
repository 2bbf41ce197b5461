"""The workbook: Results, Documents, Not scored, Summary and About."""

import io
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import pandas as pd
from xlsxwriter import Workbook
from xlsxwriter.exceptions import FileCreateError
from xlsxwriter.worksheet import Worksheet

from bayescheck.model.audit_tables import Audit, longest_table
from bayescheck.model.columns import DOCUMENT_COLUMNS, FLAGS, NOT_SCORED_COLUMNS, RESULT_COLUMNS
from bayescheck.model.options import DEFAULT_SETTINGS, DESIGNS
from bayescheck.model.version import __version__
from bayescheck.output.worksheet import Styles, TableSheet, write_text
from bayescheck.summary.summary_sheet import summary_table

_ROWS_HELD_IN_MEMORY = 20_000
_GUIDE = {
    "Reading a row": "pbf10 above 1 favours an effect (H1), and pbf01 above 1 favours none (H0). A factor of 1 to 3 is "
    "anecdotal, 3 to 10 moderate, 10 to 30 strong, 30 to 100 very strong, and more is extreme. The evidence column is "
    "blue for H1 and orange for H0, and deeper where the evidence is stronger.",
    "Correcting a design": "Choose the design in the design_override column and save. The numbers do not change by "
    "themselves: run  bayescheck score THIS_FILE.xlsx -o NEW_FILE.xlsx",
    "Very large or small numbers": "A number that a spreadsheet cannot hold is written as text, such as 1.23e+450. To "
    "sort or compute with such a column, use its log10_ column.",
    "Limits of the method": "The Pearson Bayes factor is exact for balanced one-way designs under its prior. For "
    "factorial effects, regressions and corrected df it is an extension.",
    "Do not combine": "A paper's results share data and include manipulation checks. Do not multiply or average their "
    "Bayes factors into a verdict on the paper.",
    "Check before you quote": "Results and designs are read by a program. Compare a row with the paper before you "
    "attach it to an author's name.",
}


def workbook_bytes(audit: Audit, typed: pd.DataFrame | None = None) -> bytes:
    buffer = io.BytesIO()
    with Workbook(buffer, {"in_memory": True}) as workbook:
        _fill(workbook, audit, typed)
    return buffer.getvalue()


def write_workbook(audit: Audit, path: Path, typed: pd.DataFrame | None = None) -> None:
    if longest_table(audit) <= _ROWS_HELD_IN_MEMORY:
        path.write_bytes(workbook_bytes(audit, typed))
        return
    # The scratch files hold sentences of the papers, so they go where the user has chosen to put those.
    with TemporaryDirectory(prefix=".", dir=path.parent) as scratch:
        workbook = Workbook(path, {"constant_memory": True, "tmpdir": scratch, "use_zip64": True})
        _fill(workbook, audit, typed)
        try:
            workbook.close()
        except FileCreateError as error:
            raise error.args[0] from error


def _fill(workbook: Workbook, audit: Audit, typed: pd.DataFrame | None) -> None:
    styles = Styles(workbook)
    typed = audit.results if typed is None else typed
    results = workbook.add_worksheet("Results")
    TableSheet(results, styles, RESULT_COLUMNS).write(audit.results)
    _add_design_drop_down(results, audit.results)
    TableSheet(workbook.add_worksheet("Documents"), styles, DOCUMENT_COLUMNS).write(audit.documents)
    TableSheet(workbook.add_worksheet("Not scored"), styles, NOT_SCORED_COLUMNS).write(audit.not_scored)
    TableSheet(workbook.add_worksheet("Summary"), styles, ()).write(summary_table(replace(audit, results=typed)))
    _write_about(workbook.add_worksheet("About"), styles, typed)


def _add_design_drop_down(sheet: Worksheet, results: pd.DataFrame) -> None:
    column = list(results.columns).index("design_override")
    rule = {
        "validate": "list",
        "source": list(DESIGNS),
        "input_title": "Correct the design",
        "input_message": "Choose one, save, then run bayescheck score on this file to update the numbers.",
        "error_message": f"Choose one of: {', '.join(DESIGNS)}.",
    }
    sheet.data_validation(1, column, max(len(results), 1), column, rule)


def _write_about(sheet: Worksheet, styles: Styles, results: pd.DataFrame) -> None:
    settings = {
        name: ", ".join(f"{value:g}" for value in results[name].dropna().unique()[:10]) or "no rows were scored"
        for name in DEFAULT_SETTINGS
    }
    blocks = {
        "About": {"bayescheck version": __version__, **_GUIDE},
        "Settings": settings,
        "Columns of Results": {column.name: column.meaning for column in RESULT_COLUMNS if column.name in results},
        "Flags": FLAGS,
        "Columns of Documents": {column.name: column.meaning for column in DOCUMENT_COLUMNS},
        "Columns of Not scored": {column.name: column.meaning for column in NOT_SCORED_COLUMNS},
    }
    sheet.hide_gridlines(2)
    sheet.set_column(0, 0, 28)
    sheet.set_column(1, 1, 110)
    row = 0
    for title, entries in blocks.items():
        write_text(sheet, row, 0, title, styles.header())
        sheet.write_blank(row, 1, None, styles.header())
        for offset, (term, meaning) in enumerate(entries.items(), 1):
            write_text(sheet, row + offset, 0, term, styles(bold=True, valign="top"))
            write_text(sheet, row + offset, 1, meaning, styles(text_wrap=True, valign="top"))
        row += len(entries) + 2
