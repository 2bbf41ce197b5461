"""The former name of extraction.words."""

from bayescheck.extraction.words import CRITICAL_LABELS, FUNCTION_WORDS, OTHER_TESTS, QUANTITY_WORDS

__all__ = ["CRITICAL_LABELS", "FUNCTION_WORDS", "OTHER_TESTS", "QUANTITY_WORDS"]
