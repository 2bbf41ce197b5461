"""`bayescheck score`"""

import sys
from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from bayescheck.commands import shared_options


@click.command(short_help="Score a table of statistics.")
@click.argument("table", type=click.Path(path_type=Path))
@shared_options.output_options
@shared_options.table_options
@shared_options.design_option
@shared_options.overrides_option
@shared_options.settings_options
@shared_options.all_option
@shared_options.effect_sizes_option
@click.option("--split", is_flag=True, help="Give a row for each result where a cell holds several.")
def score(table: Path, output: Path | None, report: Path | None, sheet: str | None, **flags: Any) -> None:
    """Add Bayes factors and the p check to a table of t and F results.

    TABLE is a CSV, TSV or Excel file of your own, the output of statcheck or JATSdecoder, or any output of
    bayescheck, such as a workbook with design_override filled in.
    """
    options = shared_options.make_options(**flags)

    from bayescheck.commands import closing_summary
    from bayescheck.commands.destination import Destination
    from bayescheck.output.write import check_capacity
    from bayescheck.pipeline.score import score_table
    from bayescheck.table_input.read import read_audit

    destination = Destination(output, report).beside_table(table)
    destination.check_against([table, flags["overrides"]])
    given = read_audit(table, sheet)
    if output:
        check_capacity(len(given.results), output)
    scored = score_table(given.results, options)
    closing_summary.tell_columns(table, scored)
    written = destination.deliver(replace(given, results=scored.results), scored.typed)
    invalid = closing_summary.tell_results(scored.typed, closing_summary.place_in_table(table, scored))
    closing_summary.tell_written(written)
    sys.exit(1 if invalid else 0)
