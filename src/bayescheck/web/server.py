"""Serves the page on loopback."""

import socket
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress

from werkzeug.serving import BaseWSGIServer, WSGIRequestHandler, make_server

from bayescheck.model.errors import BayescheckError
from bayescheck.web.app import create_app
from bayescheck.web.jobs import Jobs

LOOPBACK = "127.0.0.1"
USUAL_PORT = 8765


class _QuietHandler(WSGIRequestHandler):
    timeout = 60  # seconds; a stalled upload must not hold its place for ever

    def log(self, type: str, message: str, *args: object) -> None:
        """The address of a report is its key, so requests are not logged."""


@contextmanager
def local_server(port: int | None) -> Iterator[BaseWSGIServer]:
    """Werkzeug's server hands a request's body straight on. Production servers spool large ones to disk."""
    with _listen(port) as listener, closing(Jobs()) as jobs:
        port = listener.getsockname()[1]
        app = create_app(jobs)
        with make_server(
            LOOPBACK, port, app, threaded=True, request_handler=_QuietHandler, fd=listener.fileno()
        ) as server:
            yield server


def _listen(port: int | None) -> socket.socket:
    if port is None:
        with suppress(OSError):
            return socket.create_server((LOOPBACK, USUAL_PORT))
    try:
        return socket.create_server((LOOPBACK, port or 0))
    except OSError as error:
        cause = (error.strerror or str(error)).partition(" (while")[0]
        raise BayescheckError(f"Port {port} cannot be used ({cause}). Choose another with --port.") from error
