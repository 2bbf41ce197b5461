"""Faults in what the user gave us. Their messages are shown as they are, with no traceback."""


class BayescheckError(ValueError):
    """A wrong call or an unusable input. The message names the file, the place and the cause."""


class UnreadableError(BayescheckError):
    """One document cannot be read. The message is the reason alone, as the Documents table shows it."""
