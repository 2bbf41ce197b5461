"""The former name of text.unicode_forms."""

from bayescheck.text.unicode_forms import plain_forms as without_markup

__all__ = ["without_markup"]
