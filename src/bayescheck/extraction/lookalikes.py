"""Telling a test statistic from the other things that are called t or F: functions, times, generations, formants."""

from typing import NamedTuple

from bayescheck.extraction.df import Degrees
from bayescheck.extraction.heads import Form
from bayescheck.extraction.mentions import Mention
from bayescheck.extraction.words import CRITICAL_LABELS, TEST_WORDS, TESTS_WITH_T, UNITS
from bayescheck.model.kinds import F, T
from bayescheck.text.patterns import Lookback, Pattern, any_of, words_like
from bayescheck.text.sentences import sentence_around

_UNIT = Pattern(rf"[^\S\t\n]? {any_of(UNITS)} (?! [\w'’] | \s?[=<>≤≥\ufffd] | _\{{ | \s z \s? = | \.\w )")
_ARITHMETIC = Pattern(r"""
      [/+×^] [\w(] | [ ] [/+×±] [ ]                                       # 3.5/k  2.5 + 1
    | [ ]? [-−·] [ ]? [\p{L}(] (?! \p{L} | \s\p{L} )                      # 2.5 − x
    | (?! [pP] | [a-e] (?:[,;.)\s]|$) ) \p{L} (?!\p{L})                   # 2.5x
""")
_IN_FORMULA = Lookback(r"(?: [ ][+/×·][ ] | [\w)][+/×·] | [∂∫∑√][ ]? )", reach=3)
_TEST_WORD = Pattern(
    rf"(?i: (?<!\p{{L}}) {any_of(TEST_WORDS)} ) | (?<!\p{{L}}) (?: [pP]s? | SE | SD | MSE | [dbβ] ) \s? [=<>]"
)
_TEST_WITH_T = words_like(TESTS_WITH_T)
_CRITICAL_WORD = Lookback(r"(?i: critical | tabled | tabulated ) \s (?: value \s (?:of\s)? )?", reach=24)
_LEVEL = Pattern(r"0?\.(?:0\d{1,2}|1|10|9\d{1,2}) (?:[,;/(].*)?")  # t_{.05}  F_{0.95}
_OTHER_LABEL = Pattern(r"(?i: st | is | it | max | min | 1/2 | ½ | [0o] | [vm] )")  # F_{ST}  t_{max}
_FIGURES = Pattern(r"[-−]? \d (?:[\d.,;|\s]|and)* | [Nn] \s? = \s? \d+")
_FUNCTION_WORD = Lookback(r"(?<!\p{L}) (?: (?:at|of|from|until) \s time | function | [Ll]et ) \s", reach=16)
_AT_ZERO = Pattern(r"(?<!\p{L}) [FtT] \( 0 [,)]")  # a series that starts from t(0)
SET_OFF = Lookback(r"(?: [,;:(\[\t\n] | \A ) \s{0,3}", reach=8)
_SQUARED = Pattern(r"\^\{?2 | (?<=T)\s?2\s?\( | au \b")  # Hotelling's T², Kendall's tau
SMALL_DF = 5
_PERCENTILES = (10, 25, 50, 75, 90, 95, 99)  # t_{50} is the time to half of something


class _Looks(NamedTuple):
    """The ways in which a mention resembles a test result."""

    pair: bool  # it has the two df of an F
    usual: bool  # its df stand where those of nothing else do
    precise: bool  # its value has decimals, or is a bound
    likely_df: bool

    @classmethod
    def of(cls, mention: Mention, degrees: Degrees) -> "_Looks":
        head = mention.head
        pair = degrees.df1 is not None and not degrees.odd
        usual = head.form is not Form.FLAT if pair else head.letter == "t" and head.form is Form.BRACKET
        precise = mention.values[0].decimals > 0 or head.comparator != "="
        usual = usual or head.form is Form.ELSEWHERE
        return cls(pair, usual and not head.loose, precise, (degrees.df2 or 0) >= SMALL_DF)


def is_statistic(text: str, mention: Mention, degrees: Degrees | None) -> bool:
    """Whether the mention is of a t or F test, with or without usable df."""
    head = mention.head
    if head.kind is T and _SQUARED.match(text, head.start + 1):
        return False
    if head.letter == "T" and _TEST_WITH_T.search(text, *sentence_around(text, head.start, head.start)):
        return False
    if degrees is None:
        return _is_statistic_without_df(text, mention)
    if mention.has_p:
        return head.letter != "f" or head.form is Form.BRACKET
    if head.letter == "f" or is_arithmetic(text, mention):
        return False
    return _stands_without_p(text, mention, degrees)


def is_measurement(text: str, mention: Mention) -> bool:
    return bool(_UNIT.match(text, mention.values[-1].end))


def is_arithmetic(text: str, mention: Mention) -> bool:
    return bool(_ARITHMETIC.match(text, mention.values[-1].end) or _IN_FORMULA.before(text, mention.head.start))


def is_critical_value(text: str, mention: Mention) -> bool:
    label = mention.head.label.lower().rstrip(".")
    if label in CRITICAL_LABELS or _LEVEL.fullmatch(label) or _LEVEL.fullmatch(mention.head.figures):
        return True
    return bool(_CRITICAL_WORD.before(text, mention.head.start)) and not mention.has_p


def may_be_label(mention: Mention, degrees: Degrees) -> bool:
    """Whether the figure is as likely a name as a df: t1 and t2 are by subjects and by items, T1 to T4 are times."""
    head = mention.head
    if head.kind is not T or head.form not in (Form.SUBSCRIPT, Form.FLAT):
        return False
    return (degrees.df2 or 0) < (SMALL_DF if head.letter == "T" else 3)


def _stands_without_p(text: str, mention: Mention, degrees: Degrees) -> bool:
    """The less a mention looks like a result, the more its sentence must show that it is one."""
    head = mention.head
    if text[max(head.start - 1, 0) : head.start + 1] in ("BF", "DF", "Δt", "∆t"):
        return False
    if (degrees.df2 or 0) < 1 or 0 < (degrees.df1 or 1) < 1 or _FUNCTION_WORD.before(text, head.start):
        return (
            (degrees.df2 or 0) < 1 <= (degrees.df1 or 0)
            and mention.values[0].decimals > 1
            and mention.values[0].value > 1
        )
    looks = _Looks.of(mention, degrees)
    if looks.precise and (head.form is Form.ELSEWHERE or (looks.likely_df and (looks.usual or looks.pair))):
        return True
    first, last = sentence_around(text, mention.start, mention.end)
    if _AT_ZERO.search(text, first, last):
        return False
    if SET_OFF.before(text, head.start) and _suffices_when_set_off(mention, degrees, looks):
        return True
    is_word = head.loose and head.label.islower() and head.kind is T and head.label not in ("test", "value")
    if not looks.pair and (degrees.df2 or 0) <= 2 and mention.values[0].decimals < 2:  # t(1) and t(2) are mostly times
        return False
    signs = looks.usual + looks.precise + (looks.likely_df or looks.pair)
    return signs >= 2 and not is_word and bool(_TEST_WORD.search(text, first, last))


def _suffices_when_set_off(mention: Mention, degrees: Degrees, looks: _Looks) -> bool:
    head = mention.head
    has_two_places = mention.values[0].decimals > 1 or head.comparator != "="
    if not looks.usual:
        is_lowered = head.letter == "t" and head.form is Form.SUBSCRIPT and (degrees.df2 or 0) not in _PERCENTILES
        return is_lowered and looks.likely_df and has_two_places
    if looks.pair:
        return looks.likely_df or has_two_places
    return (degrees.df2 or 0) >= 2 * SMALL_DF or (has_two_places and (degrees.df2 or 0) > 2)


def _is_statistic_without_df(text: str, mention: Mention) -> bool:
    head, value = mention.head, mention.values[0]
    if head.letter == "f" or _OTHER_LABEL.fullmatch(head.label) or _OTHER_LABEL.fullmatch(head.figures):
        return False
    if head.figures and not _FIGURES.fullmatch(head.figures):
        return False
    if mention.has_p or mention.clause.figures:
        return True
    if head.letter == "T" or is_arithmetic(text, mention):
        return False
    if head.plural or (head.kind is F and not head.figures and head.comparator == "<" and value.value == 1):
        return True
    if head.form in (Form.FLAT, Form.SUBSCRIPT) and head.comparator == "=":  # F1 = 0.85
        return False
    return (value.decimals > 0 or head.comparator != "=") and reports_a_test(text, mention)


def reports_a_test(text: str, mention: Mention) -> bool:
    return bool(_TEST_WORD.search(text, *sentence_around(text, mention.start, mention.end)))
