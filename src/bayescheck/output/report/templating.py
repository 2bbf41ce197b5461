"""The Jinja environment of both report formats, and the filters that keep a document's text from becoming markup."""

import re
from functools import cache, lru_cache

from jinja2 import Environment, PackageLoader, StrictUndefined, select_autoescape
from markupsafe import Markup, escape

from bayescheck.model.version import __version__
from bayescheck.output.report import articles, charts, numerals, overview, wording
from bayescheck.summary import indicators, shares

# Control codes, lone surrogates, and the marks that would turn the direction of the text that follows.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_NOTATION = re.compile(
    r"""
      \b(?P<base>BF|H)(?P<index>10|01|0|1)\b    # BF10, H0
    | \ ×\ 10\^(?P<exponent>−?\d+)              # 1.2 × 10^450
    | (?<![\w’'&])(?P<symbol>[ptFrz])(?![\w’']) # the p of "p = .04" and of "p-value"
    | \ (?P<relation>[=≤≥]|&lt;|&gt;)\          # kept on one line with both its sides
    """,
    re.VERBOSE,
)
_MARKDOWN_MARKUP = re.compile(
    r"""
      [\\`*\[\]|~$#]
    | (?<![^\W_])_ | _(?![^\W_])    # an underscore inside a word is harmless
    | <(?![\s\d.=])                 # a tag, but not "p < .05"
    | &(?=[\#\w]+;)                 # &amp;
    | :(?=//) | (?<=www)\. | @      # what would become a link
    """,
    re.VERBOSE | re.IGNORECASE,
)


def printable(text: str) -> str:
    return _UNPRINTABLE.sub(" ", text)


@lru_cache(maxsize=4096)
def typeset(text: str) -> Markup:
    """Escapes plain wording, and gives it italic symbols, subscripts and exponents."""

    def mark_up(match: re.Match[str]) -> str:
        if match["base"]:
            return f"{match['base']}<sub>{match['index']}</sub>"
        if match["exponent"]:
            return f"\u00a0×\u00a010<sup>{match['exponent']}</sup>"
        return f"<i>{match['symbol']}</i>" if match["symbol"] else f"\u00a0{match['relation']}\u00a0"

    return Markup(_NOTATION.sub(mark_up, str(escape(text))))


def markdown_text(text: str) -> str:
    """One line that Markdown shows as it is, and that still reads well where nothing renders it."""
    return _MARKDOWN_MARKUP.sub(r"\\\g<0>", " ".join(printable(text).split()))


def sentence_case(text: str) -> str:
    """A capital first letter, unless the first word is the symbol of a statistic."""
    return text if re.match(r"[ptrzχ]\b", text) else text[:1].upper() + text[1:]


@cache
def environment() -> Environment:
    jinja = Environment(
        loader=PackageLoader("bayescheck.output.report"),
        autoescape=select_autoescape(["html"]),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
    )
    jinja.filters |= {
        "typeset": typeset,
        "md": markdown_text,
        "sentence_case": sentence_case,
        "counted": numerals.counted,
        "listed": numerals.listed,
        "percent": numerals.format_percent,
        "plain": numerals.format_plain,
        "thousands": "{:,}".format,
    }
    jinja.globals |= {
        "version": __version__,
        "charts": charts,
        "indicators": indicators,
        "by_study": articles.by_study,
        "p_summary": overview.p_summary,
        "evidence_summary": overview.evidence_summary,
        "DESIGN_NAMES": wording.DESIGN_NAMES,
        "FEWEST_ARTICLES": shares.FEWEST_ARTICLES,
        "RESAMPLES": shares.RESAMPLES,
    }
    return jinja
