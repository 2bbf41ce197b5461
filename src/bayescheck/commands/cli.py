"""The `bayescheck` command."""

import errno
import logging
import os
import sys
from contextlib import suppress
from importlib import import_module
from typing import Any

import click

from bayescheck.commands.messages import say
from bayescheck.commands.narrow_output import spell_out_in
from bayescheck.model.errors import BayescheckError
from bayescheck.model.version import __version__

_COMMANDS = {
    "audit": "audit_command",
    "score": "score_command",
    "report": "report_command",
    "calc": "calc_command",
    "serve": "serve_command",
}
_INTERRUPTED = 130
_STREAM_FAULTS = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EIO, errno.EPIPE)


class _SayWarnings(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        say(record.getMessage())


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        module = _COMMANDS.get(cmd_name)
        return getattr(import_module(f"bayescheck.commands.{module}"), cmd_name) if module else None

    def main(self, *args: Any, **options: Any) -> Any:
        for stream in sys.stdout, sys.stderr:
            spell_out_in(stream)
        try:
            try:
                return super().main(*args, **options)
            finally:
                if sys.stdout:
                    sys.stdout.flush()
        except OSError as error:
            if error.errno not in _STREAM_FAULTS or error.filename:
                raise
            with suppress(OSError):
                if error.errno != errno.EPIPE:
                    say(f"Error: Cannot write to standard output: {error.strerror}.")
            for descriptor in 1, 2:  # or Python would try the rest again as it ends, and complain
                os.dup2(os.open(os.devnull, os.O_WRONLY), descriptor)
            sys.exit(2)

    def invoke(self, ctx: click.Context) -> Any:
        logger, handler = logging.getLogger("bayescheck"), _SayWarnings(logging.WARNING)
        logger.addHandler(handler)
        try:
            return super().invoke(ctx)
        except BayescheckError as error:
            say(f"Error: {error}")
            ctx.exit(2)
        except MemoryError:
            say("Error: there is not enough memory for this. Try it in smaller parts.")
            ctx.exit(2)
        except KeyboardInterrupt:
            say("Stopped.")
            ctx.exit(_INTERRUPTED)
        finally:
            logger.removeHandler(handler)


@click.group(
    cls=_Commands,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(__version__, prog_name="bayescheck")
def main() -> None:
    """How much evidence do a paper's tests carry?

    \b
      bayescheck audit papers -o results.xlsx        a folder of papers
      bayescheck audit paper.pdf --report paper.html one manuscript
      bayescheck score table.csv -o scored.xlsx      a table of statistics
      bayescheck calc "F(2, 15) = 7.16"              one result
      bayescheck serve                               all of it in a browser
    """
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # nothing here multiplies matrices, and its threads cost memory
