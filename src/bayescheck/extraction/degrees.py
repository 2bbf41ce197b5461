"""The former name of extraction.df."""

from bayescheck.extraction.df import DF_NAME, Degrees, figures_of, is_one_number, read_degrees

__all__ = ["DF_NAME", "Degrees", "figures_of", "is_one_number", "read_degrees"]
