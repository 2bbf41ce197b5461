"""Telling a test's r, z or χ² from what else has those letters: coordinates, scores, reliabilities, effect sizes."""

from collections.abc import Callable

from bayescheck.extraction import reasons, words
from bayescheck.extraction.conventions import Conventions
from bayescheck.extraction.df import Degrees
from bayescheck.extraction.heads import Form
from bayescheck.extraction.lookalikes import SET_OFF, is_arithmetic, reports_a_test
from bayescheck.extraction.mentions import Mention
from bayescheck.extraction.pairing import follows_other_test
from bayescheck.model.kinds import CHI2, R, Z
from bayescheck.text.numbers import ANY_NUMBER
from bayescheck.text.patterns import Lookback, Pattern, words_like
from bayescheck.text.sentences import sentence_around

# The df of a result, the reason why a test is not scored, or None for what is no test.
Verdict = Degrees | str | None

_THRESHOLD = words_like(words.THRESHOLD_WORDS)
_PLANNING = Pattern(r"""(?i)
      \d \s?% \s (?:statistical\s)? power | power \s (?: analys | calculation | of \s [\d.]{2} | to \s detect | = )
    | G\*?\s?Power | (?: to | could | can ) \s detect [^.]{0,60} \b r \s? [(=]
    | smallest \s effect | critical \s (?: r \b | value | correlation )
""")
_RELIABILITY = words_like(words.RELIABILITY_WORDS)
_BRAIN_MAP = words_like(words.BRAIN_MAP_WORDS)
_TEST_WITH_R = words_like(words.TESTS_WITH_R)
_TEST_WITH_Z = words_like(words.TESTS_WITH_Z)
_TEST_LIKE_CHI2 = words_like(words.TESTS_LIKE_CHI2)

_PARTIAL = Pattern(r"(?i) partial | controll | (?<![a-z]) pr (?![a-z]) | (?<![a-z]) r (?:_\{)? p (?![a-z])")
_EFFECT_SIZE_BEFORE = Lookback(rf"""
    (?i: effect [-\s] sizes? (?: \s (?:of|was) )? [:,]? \s \(? ) | (?<!\p{{L}}) [dg] \s?=\s? {ANY_NUMBER} , \s
""", reach=24)  # fmt: skip
_OTHER_Z_BEFORE = Lookback(r"""
      (?<!\p{L}) [yY] (?: \s?[=:] [^=]{1,12} | \s?[,/]?\s? (?:and\s)? )     # y = −54, z   x, y, z
    | (?<!\p{L}) [dg] \s? (?:_\{?)?                                         # Cohen's d z
    | \p{L}_\{? | /\s?
    | (?: BMI | (?i: mean | median | average | composite | weight | height | length | age ) ) [-\s]   # a score
""", reach=20)  # fmt: skip
_ESTIMATE_BEFORE = Lookback(rf"""
    (?: (?<!\p{{L}}) (?: S\.?E\.? | [bBβUWT] | OR | (?i:estimate) ) \s?=\s? {ANY_NUMBER} | \d\] ) [,;] \s{{1,3}}
""", reach=30)  # fmt: skip
_NAMED_Z_TEST = words_like(["sobel", "wald", "wilcoxon", "whitney", "steiger", "z test", "significan", "differ"])
_FISHER_BEFORE = Lookback(r"(?i) fisher (?:['’]s)? \s", reach=10)
_PRECISION_NEXT = Pattern(r"[,;]? \s? [(\[]? (?: 9\d\s?% | CI | SE | \S?\d*\.\d+ , )")
_CRITICAL_Z = (1.64, 1.645, 1.65, 1.96, 2.3, 2.33, 2.5, 2.58, 2.6, 3, 3.09, 3.1, 3.29)
_ETA_BEFORE = Lookback(r"[ηω] \s? (?:_\{)?", reach=4)  # η G 2
_MAX_FISHER_Z = 1.5  # r = .9


def judge_other_test(
    text: str, mention: Mention, degrees: Degrees | None, conventions: Conventions, *, typed: bool
) -> Verdict:
    if typed and degrees and not (mention.head.label or mention.head.plural or mention.head.kind.correlation):
        return degrees
    if "=" in mention.figures:  # a bracket that holds the result: chi-square test (χ² = 4.5)
        return None
    if not mention.has_p and is_arithmetic(text, mention):
        return None
    first, last = sentence_around(text, mention.start, mention.end)
    return _JUDGES[mention.head.kind.name](text, mention, degrees, conventions, first, last)


def _judge_r(
    text: str, mention: Mention, degrees: Degrees | None, conventions: Conventions, first: int, last: int
) -> Verdict:
    head, label = mention.head, mention.head.label.lower()
    has_own_df = degrees is not None and bool(head.figures) and head.form is Form.BRACKET
    if abs(mention.values[0].value) > 1 and not (has_own_df and mention.has_p and head.letter == "r"):
        return None
    if not mention.has_p and not _stands_without_p(text, mention, degrees, first):
        return None
    if not _has_exact_p(mention) and _PLANNING.search(text, first, last):
        return None
    if follows_other_test(text, mention) and not (has_own_df and mention.has_p):
        return None
    if _EFFECT_SIZE_BEFORE.before(text, head.start) and not has_own_df:
        return None
    if label in words.RANK_CORRELATION_LABELS or _is_r_sub_s(text, mention) or conventions.is_rank_correlation(mention):
        return reasons.RANK_CORRELATION
    if label in words.OTHER_R_LABELS or _TEST_WITH_R.search(text, first, mention.end):
        return reasons.OTHER_COEFFICIENT
    if degrees is None or (head.form is not Form.BRACKET and head.figures and (degrees.odd or (degrees.df2 or 0) < 3)):
        if mention.n is None or mention.figures:
            return reasons.NO_DF_OR_N if not mention.figures else reasons.UNCLEAR_DF
        return reasons.PARTIAL_WITH_N if _PARTIAL.search(text, first, head.end) else Degrees(None, mention.n - 2.0)
    return degrees


def _stands_without_p(text: str, mention: Mention, degrees: Degrees | None, first: int) -> bool:
    """A bare r describes. With df it reports a test, unless it is a reliability."""
    head = mention.head
    has_df = degrees is not None and head.form is not Form.FLAT and (degrees.df2 or 0) >= 3 and not degrees.odd
    if not (has_df or mention.n) or head.letter[0] == "R" or head.loose or not mention.values[0].decimals:
        return False
    return not _RELIABILITY.search(text, first, head.start)


def _is_r_sub_s(text: str, mention: Mention) -> bool:
    """Whether `rs` is Spearman's r_s. The plural has several values, a bound or several p."""
    head = mention.head
    if not text.startswith(("s", "_{s", " s"), head.start + 1):
        return False
    several = len(mention.values) > 1 or head.comparator != "=" or mention.garbled
    return text[head.start + 1] == "_" or not (several or any(p.plural for p in mention.clause.p_values))


def _judge_z(
    text: str, mention: Mention, degrees: Degrees | None, conventions: Conventions, first: int, last: int
) -> Verdict:
    head, value = mention.head, mention.values[0]
    if _OTHER_Z_BEFORE.before(text, head.start) or _is_fisher_transform(text, mention):
        return None
    if not value.decimals and (not mention.has_p or _BRAIN_MAP.search(text, first, last)):
        return None
    if _is_threshold(text, mention, first, last):
        return None
    if not mention.has_p and not _z_stands_without_p(text, mention, first, last):
        return None
    return reasons.OTHER_Z if _TEST_WITH_Z.search(text, first, mention.end + 30) else degrees


def _is_threshold(text: str, mention: Mention, first: int, last: int) -> bool:
    head, value = mention.head, mention.values[0].value
    if head.plural or _has_exact_p(mention):
        return False
    is_usual, is_named = abs(value) in _CRITICAL_Z, bool(_THRESHOLD.search(text, first, last))
    if head.comparator == "=":
        return is_usual and is_named
    return is_named or (is_usual and (head.comparator == ">") == (value > 0))


def _has_exact_p(mention: Mention) -> bool:
    """Whether its p is an outcome, which a level such as .05 need not be."""
    return any(
        p.comparator == "=" and p.number and p.number.value not in words.USUAL_LEVELS for p in mention.clause.p_values
    )


def _is_fisher_transform(text: str, mention: Mention) -> bool:
    """Fisher's z with an interval is an effect size, whose p comes from another z."""
    head, value = mention.head, mention.values[0]
    if head.label.lower() in ("r", "fisher", "'", "′", "’"):
        return abs(value.value) < _MAX_FISHER_Z
    is_estimate = abs(value.value) < _MAX_FISHER_Z and _PRECISION_NEXT.match(text, value.end)
    return bool(is_estimate and _FISHER_BEFORE.before(text, head.start))


def _z_stands_without_p(text: str, mention: Mention, first: int, last: int) -> bool:
    head = mention.head
    if head.figures or head.loose or "score" in head.label or abs(mention.values[0].value) in _CRITICAL_Z:
        return False
    if _ESTIMATE_BEFORE.before(text, head.start):
        return True
    if _THRESHOLD.search(text, first, last) or _BRAIN_MAP.search(text, first, last) or "score" in text[first:last]:
        return False
    is_set_off = bool(SET_OFF.before(text, head.start))
    return is_set_off and not head.label and bool(_NAMED_Z_TEST.search(text, first, last))


def _judge_chi2(
    text: str, mention: Mention, degrees: Degrees | None, conventions: Conventions, first: int, last: int
) -> Verdict:
    head, value = mention.head, mention.values[0]
    if _ETA_BEFORE.before(text, head.start):
        return None
    is_plainly_chi2 = head.letter[0] in "χΧCc" and len(head.letter) > 1
    has_own_df = degrees is not None and head.form in (Form.BRACKET, Form.ELSEWHERE) and not head.loose
    is_named = bool(_TEST_LIKE_CHI2.search(text, first, last))
    if is_plainly_chi2:
        if not (mention.has_p or degrees or (value.decimals and reports_a_test(text, mention))):
            return None
    elif not mention.has_p:
        is_squared = head.letter.rstrip("}").endswith("2")
        if not (has_own_df and value.decimals and (is_named or mention.n or is_squared or head.form is Form.ELSEWHERE)):
            return None
    elif head.letter[0] in "GHQ" and head.letter[-1] not in "2}":  # H1 may be a hypothesis, Q3 a quartile or an item
        if not (has_own_df or is_named or conventions.names(_TEST_LIKE_CHI2)):
            return None
        if head.letter == "Q" and (head.form is Form.FLAT or "," in mention.figures):  # Q(3, 20) is Tukey's
            return None
    return degrees or (reasons.UNCLEAR_DF if any(map(str.isdigit, mention.figures)) else reasons.NO_DF)


_JUDGES: dict[str, Callable[[str, Mention, Degrees | None, Conventions, int, int], Verdict]] = {
    R.name: _judge_r,
    Z.name: _judge_z,
    CHI2.name: _judge_chi2,
}
