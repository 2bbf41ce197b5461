"""The former name of extraction.p_notation."""

from bayescheck.extraction.p_notation import NOT_SIGNIFICANT, P_NAME, TAILS, PValue, read_p

__all__ = ["NOT_SIGNIFICANT", "P_NAME", "TAILS", "PValue", "read_p"]
