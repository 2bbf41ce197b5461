"""`bayescheck audit`"""

import sys
from contextlib import closing
from pathlib import Path
from typing import Any

import click

from bayescheck.commands import shared_options
from bayescheck.model import limits
from bayescheck.model.errors import BayescheckError


@click.command(short_help="Find and score the results in papers.")
@click.argument("paths", nargs=-1, required=True, metavar="PATH...")
@shared_options.output_options
@click.option("--tables", is_flag=True, help="Also read result tables whose df stand in a header or column.")
@click.option("--ocr", is_flag=True, help="Read the pictures of scanned pages. Needs the extra bayescheck[ocr].")
@click.option("--each-file", is_flag=True, help="Count every file, even if several are of one article.")
@click.option(
    "--metadata",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="A table of your own columns, by DOI or file name.",
)
@shared_options.effect_sizes_option
@shared_options.design_option
@shared_options.overrides_option
@shared_options.settings_options
@shared_options.all_option
@click.option("--jobs", type=int, metavar="N", help="Number of worker processes.  [default: all cores]")
@click.option(
    "--time-limit",
    type=float,
    default=limits.MAX_SECONDS_PER_FILE,
    metavar="SECONDS",
    help=f"Give up on a file after this long.  [default: {limits.MAX_SECONDS_PER_FILE:g}]",
)
@click.option(
    "--cache", type=click.Path(path_type=Path), metavar="DIR", help="Keep what is read here, to resume later."
)
@click.option("--scheduler", metavar="ADDRESS", help="Read the files on this Dask cluster.")
def audit(paths: tuple[str, ...], output: Path | None, report: Path | None, **flags: Any) -> None:
    """Find the t and F results in papers and score them.

    A PATH is a PDF, Word, HTML, XML, LaTeX, Markdown or text file, a folder or an archive of those, or - for
    standard input.
    """
    options = shared_options.make_options(**flags)

    from bayescheck.commands import closing_summary
    from bayescheck.commands.destination import Destination
    from bayescheck.commands.progress import progress_bar
    from bayescheck.output.write import joined
    from bayescheck.pipeline.audit import AuditRun
    from bayescheck.pipeline.inputs import Input, list_inputs

    inputs: list[Input] = []
    for path in paths:
        if path == "-":
            inputs.append(Input("stdin", sys.stdin.buffer.read(limits.MAX_FILE_BYTES + 1)))
        else:
            inputs += list_inputs([path])
    destination = Destination(output, report)
    inputs = destination.check_against_papers(inputs, flags["overrides"])
    if not inputs:
        raise BayescheckError(f"There are no files in {', '.join(paths)}.")
    if all(item.is_missing() for item in inputs):
        raise BayescheckError(f"There is no such file or folder: {', '.join(item.name for item in inputs)}")

    with closing(AuditRun(inputs, options)) as run:
        with progress_bar(cached=options.cache is not None) as progress:
            run.read(progress)
        found = joined(list(run.batches()))
    destination = destination.with_room_for(found)
    written = destination.deliver(found)
    closing_summary.tell_documents(found.documents)
    invalid = closing_summary.tell_results(found.results, closing_summary.place_in_paper(found.results))
    closing_summary.tell_left_out(found)
    closing_summary.tell_written(written)
    if not found.documents["status"].eq("read").any():
        raise BayescheckError("None of the files could be read.")
    sys.exit(1 if invalid or found.documents["status"].eq("failed").any() else 0)
