"""Moved to shared_options and messages."""

from bayescheck.commands.messages import *  # noqa: F403
from bayescheck.commands.shared_options import *  # noqa: F403
