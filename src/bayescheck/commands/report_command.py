"""`bayescheck report`"""

from pathlib import Path
from typing import Any

import click

from bayescheck.commands import shared_options
from bayescheck.commands.score_command import score_into


@click.command(short_help="Write an evidence report from a table of results.")
@click.argument("table", type=click.Path(path_type=Path))
@click.option(
    "-o",
    "--output",
    type=click.Path(path_type=Path),
    metavar="OUT",
    required=True,
    help="The report to write: .html for a full page, .md for a short text to paste into a review.",
)
@shared_options.table_options
@shared_options.by_option
@shared_options.design_option
@shared_options.overrides_option
@shared_options.settings_options
@shared_options.effect_sizes_option
def report(table: Path, output: Path, sheet: str | None, **flags: Any) -> None:
    """Write an evidence report for one manuscript, or for a whole journal.

    TABLE is any output of audit or score, or any table that score takes. It is scored afresh with the settings
    stored in it, so designs filled in under design_override apply.
    """
    options = shared_options.make_options(**flags)

    from bayescheck.commands.destination import Destination

    score_into(Destination(None, output, on_terminal=False), table, sheet, options)
