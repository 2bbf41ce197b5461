"""Cells that hold a word or a sign: the name of a test, a comparator, a yes or no."""

import re
import unicodedata

from bayescheck.table_input.number_text import COMPARATORS, says_not_significant, tidy

_T_TEST = re.compile(r"^(t|ts|tstat|tvalue)$|(?<!hotelling s )\b(t|ttests?)\b(?! ?(2|squared?)\b)|^welch( s)?( test)?$")
_F_TEST = re.compile(r"\b(f[12s]?|ftests?|(rm|m)?anc?ovas?|analysis of (co)?variance)\b")
_OTHER_TEST = re.compile(
    r"""
    ^( [rzuwhvdbχ] | rs | rho | tau | [xχrg][ ]?2 | q\w* | or | rr | hr | beta | β | t[ ]?2 )( [ ](test|value|score) )?$
    | χ | \b( chi\w* | wald | wilcoxon | mann | kruskal | friedman | mcnemar | fisher | binomial | sobel
            | pearson | spearman | kendall | correlation | hotelling )\b
    """,
    re.VERBOSE,
)

# TRUE and FALSE as spreadsheets in several languages save them, and as coders type them.
_YES = {"true", "t", "yes", "y", "x", "1", "1.0", "wahr", "waar", "vrai", "verdadero", "vero", "verdadeiro", "sant",
        "sand", "tosi", "prawda", "pravda", "igaz", "истина", "ja", "oui"}  # fmt: skip
_NO = {"false", "f", "no", "n", "0", "0.0", "falsch", "onwaar", "faux", "falso", "falskt", "falsk", "usann", "epätosi",
       "fałsz", "nepravda", "hamis", "ложь", "nein", "nee", "non"}  # fmt: skip
_TAILS = re.compile(r"(?:(?P<one>one|1|less|greater)|two|2)(\.0)?([ ._-]?(tail(ed|s)?|sided))?")
_COMPARATOR_WORDS = {"eq": "=", "equal": "=", "equals": "=", "exact": "=", "lt": "<", "gt": ">", "&lt;": "<",
                     "&gt;": ">", "less than": "<", "greater than": ">"}  # fmt: skip


def parse_test(text: str) -> str:
    """ "t", "F", "other" for a test that is known to be neither, and "" for words that do not tell."""
    words = " ".join(re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", text).casefold()))
    is_t, is_f = bool(_T_TEST.search(words)), bool(_F_TEST.search(words))
    if _OTHER_TEST.search(words):
        return "" if is_t or is_f else "other"
    return "" if is_t == is_f else "t" if is_t else "F"


def parse_comparator(text: str) -> str | None:
    """ "=", "<", ">" or "ns"; None for anything else."""
    sign = tidy(text).casefold()
    if says_not_significant(sign):
        return "ns"
    return COMPARATORS.get(sign.removeprefix("p").replace(" ", "")) or _COMPARATOR_WORDS.get(sign)


def parse_yes(text: str) -> bool | None:
    word = tidy(text).casefold()
    return True if word in _YES else False if word in _NO else parse_one_tail(word)


def parse_one_tail(text: str) -> bool | None:
    """True for "1" or "one-sided", False for "2" or "two-tailed"."""
    match = _TAILS.fullmatch(tidy(text).casefold())
    return None if match is None else bool(match["one"])
