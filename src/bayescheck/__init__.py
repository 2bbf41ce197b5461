"""Bayes factors for the t and F results that a paper reports.

The names in `__all__` and the functions of `bayescheck.stats` are the public interface; all else may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from bayescheck.model.version import __version__ as __version__

if TYPE_CHECKING:
    from bayescheck.extraction import extract
    from bayescheck.model.errors import BayescheckError
    from bayescheck.model.options import Options
    from bayescheck.pipeline.audit import audit
    from bayescheck.pipeline.score import score
    from bayescheck.table_input.read import read_table

__all__ = ["BayescheckError", "Options", "audit", "extract", "read_table", "score"]

# Loaded on first use, so that `--help` and the worker processes never pay for pandas.
_HOMES = {
    "BayescheckError": "model.errors",
    "Options": "model.options",
    "audit": "pipeline.audit",
    "extract": "extraction",
    "read_table": "table_input.read",
    "score": "pipeline.score",
}


def __getattr__(name: str) -> Any:
    if name == "stats":
        return import_module("bayescheck.stats")
    if name in _HOMES:
        return getattr(import_module(f"bayescheck.{_HOMES[name]}"), name)
    raise AttributeError(f"module 'bayescheck' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "stats", "__version__"]
