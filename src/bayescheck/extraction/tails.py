"""Whether a text says that its tests were one-tailed."""

import re

from bayescheck.extraction.vocabulary import FUNCTION_WORDS
from bayescheck.text.patterns import DASH, Lookback, Pattern, any_of
from bayescheck.text.sentences import sentence_around

_CUES = ("tail", "Tail", "TAIL", "sided", "Sided", "SIDED", "irectional")
_JOINT = rf"(?:{DASH}|\s|\xad){{0,3}}"

_ONE = Lookback(rf"(?i) (?<![\w.-]) (?: one | 1 | single ) {_JOINT}", reach=12)
_TAILED = Pattern(r"(?i) tail (?:ed)? (?!\p{L}) | sided")
_DIRECTIONAL = Lookback(rf"(?i) (?<! \p{{L}} | (?:non|bi|multi|omni){_JOINT} ) (?:uni-?)? d", reach=16)
_TEST_NOUN = r"(?: (?:[tzF]\W{0,3})?test(?:s|ed|ing)? | p \W{0,3} values? | significance | alpha | α | contrasts? )"
_DIRECTIONAL_TEST = Pattern(r"(?i) irectional \s (?: t\W{0,3} | hypothesis \s | significance \s )? test")
# One-sided is also said of arguments, paper and pain, so it must be near a test.
_ABOUT_A_TEST = Pattern(rf"""(?i)
    \w{{4,6}} \W{{1,3}} (?: (?!{any_of(FUNCTION_WORDS)}\b) [\w'’.%-]{{1,20}} \W{{1,3}} ){{0,3}}?    # paired-samples
    (?: {_TEST_NOUN} \b | hypothes[ie]s | comparisons? | probabilit | level | p\s?[=<>] )
""")
_TEST_BEFORE = Lookback(rf"""(?i)
    (?<!\p{{L}}) (?: {_TEST_NOUN} \b | ps?\s?[=<>] | p (?=\s?[(_]) | t\s?\(\d )
    [^;]{{0,60}} (?: [,(\[;{{] | \d | \b (?: was | were | is | are | be | been | all | as ) ) \s? (?: one | 1 ) {_JOINT}
""", reach=100)  # fmt: skip
_ENDS_PHRASE = Pattern(r"""(?i)
    \w{4,6} \s? (?: [.,;:)\]}=<>] | $ | (?: at | with | unless | because | as | and | in | for | given | since ) \b )
""")
_DENIED_BEFORE = Lookback(r"""(?i)
    (?: (?<!\p{L}) (?: not | never | no | nor | neither | none | without | rather \s than | instead \s of
                     | opposed \s to | avoid(?:ed)? ) | n['’]t )
    (?: \s (?: use[ds]? | using | appl(?:y|ied) | run | report(?:ed)? | conduct(?:ed)? | perform(?:ed)? | employ(?:ed)?
             | rely | on | an? | any | the | of | our | tests? | was | were | be | been ) ){0,5} \s
""")
_DENIED_AFTER = Pattern(r"""(?i)
    \w{4,10} (?: \s [\w-]{1,12} ){1,2} \s (?:was|were|is|are) \s (?:not|never) \s
    (?: used | applied | run | conducted | performed | employed | justified | appropriate )
""")
_TAIL_OF = re.compile(r"tail (?:of|end)", re.IGNORECASE)


def says_one_tailed(text: str) -> bool:
    for cue in _CUES:
        at = text.find(cue)
        while at >= 0:
            if _announces(text, at):
                return True
            at = text.find(cue, at + 1)
    return False


def _announces(text: str, at: int) -> bool:
    if text.startswith("irectional", at):
        opening = _DIRECTIONAL.before(text, at) if _DIRECTIONAL_TEST.match(text, at) else None
    else:
        opening = _ONE.before(text, at) if _TAILED.match(text, at) and not _TAIL_OF.match(text, at) else None
    if opening is None or _DENIED_BEFORE.before(text, opening.start()) or _DENIED_AFTER.match(text, at):
        return False
    if text[at : at + 6].lower() in ("tailed", "irecti"):
        return True
    first, last = sentence_around(text, at, at)
    sentence, at = text[first:last], at - first
    return bool(
        _ABOUT_A_TEST.match(sentence, at) or (_ENDS_PHRASE.match(sentence, at) and _TEST_BEFORE.before(sentence, at))
    )
