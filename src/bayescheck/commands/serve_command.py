"""`bayescheck serve`"""

import signal
import sys
import threading
import webbrowser

import click

from bayescheck.commands.messages import say


@click.command(short_help="Open bayescheck in your browser.")
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    metavar="N",
    help="The port.  [default: 8765, or a free one if that is taken]",
)
@click.option("--no-browser", is_flag=True, help="Only print the address.")
def serve(port: int | None, no_browser: bool) -> None:
    """Open a page on which to check papers and tables, correct designs, and calculate single results.

    Only this computer can reach the page. Papers are held in memory, and are gone when you stop it with Ctrl-C.
    """
    from bayescheck.web.server import local_server

    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that the workers are stopped as with Ctrl-C
    with local_server(port) as server:
        address = f"http://{server.host}:{server.port}/"
        running = f"bayescheck is running at {address}"
        click.echo(running)
        if not sys.stdout.isatty():
            say(running)
        say("Keep this window open while you use the page. Press Ctrl-C to stop.")
        if not no_browser:
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        server.serve_forever()
    say("Stopped. Nothing was kept.")
