"""The former name of extraction.running_text."""

from bayescheck.extraction.running_text import PlacedRow as Unscored
from bayescheck.extraction.running_text import RunningText as Prose

__all__ = ["Prose", "Unscored"]
