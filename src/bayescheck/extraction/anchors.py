"""The places in a text where a statistic or a p may begin. All else is tried only there."""

import re
from typing import NamedTuple

from bayescheck.extraction.words import CHI_STAND_INS
from bayescheck.text.patterns import CODES

# One scan for each letter, with `re`: it skips to a single leading letter many times faster than to one of a set.
_T_AND_F = (
    r"""F (?: (?<![A-Za-z].) (?!\.[ ,]) (?<!χ2F) (?<!χ\^\{2\}F)                 # not an initial, nor Friedman's χ²F
              (?: (?![a-z]) | (?= s(?![a-z]) | [\w*:.×-]{1,31}+ (?: \s?[(\[_=<>] | \s[×x*]\s ) ) )
            | (?<=[a-z][a-z]F) (?=[(_'′’])                                      # minF'(1, 20), or a lost space
            | (?<=\b[BD]F) (?=\(\d) )                                           # damaged “F or ΔF
    """,
    r"""t (?: (?<![A-Za-z].) (?: (?![a-z]) | (?= s(?![a-z]) | [a-z]{1,20}+ [(\[_] | value | stat | obs ) )
            | (?=\(\d) (?: (?<=\bandt) | (?<=\ballt) | (?<=\bwitht) | (?<=['’]st) ) )   # a lost space
    """,
    r"T (?<![A-Za-z].) (?: (?![A-Za-z]|\.[ ,]) | (?=s(?![a-z])) )",
    r"f (?=[ ]?\([ ]?\d) (?<![A-Za-z].)",
)
_NO_INITIAL = r"(?! \.[\s,-] | [,;] | [ ] \( (?:19|20)\d\d [a-z]? \) (?!\s?[=<>]) )"  # Adolphs R (2010)
_SYMBOL_ENDS = r"(?: (?![A-Za-z]) | (?= s\b | [A-Za-z]{1,10}+ \s? [(\[_=<>] ) )"  # z =  rs(48)  Qbetween(1)
_AFTER_C = r"(?:hi|HI) [-–\s]{0,2} [SsQq2^]"  # chi-square
_CHI = f"[XxΧ{CHI_STAND_INS}{CODES}]"
_OTHER_TESTS = (
    rf"r (?<![A-Za-oq-z].) (?<![A-Za-z]p.) (?: (?![a-z]) | (?= (?:s|pb?|xy|partial) (?![a-z]) ) ) {_NO_INITIAL}",
    rf"""[RzZHQGCWLKX] (?<![A-Za-z].)
        (?: (?<=[RzZHQG]) {_NO_INITIAL} {_SYMBOL_ENDS} | (?= {_AFTER_C} | ald\b | RT?\b | W\b | -squared | _\{{ ) )
    """,
    rf"c (?= {_AFTER_C} ) (?<![A-Za-z].)",
    "χ",
    "Χ",
    r"Pearson (?= \S{0,2} \s [Cc]o )",
    # A scan for a square finds it sooner than one for so many letters; the group marks the letter.
    rf"2 (?: (?<=({_CHI})2) | (?<=({_CHI})[ ^]2) | (?<=({_CHI})\^\{{2) | (?<=({_CHI})[ ]\^\{{2) )",
)
_P_ENDS = r"""(?<![A-Za-z].) (?: (?![a-z])
    | (?= s(?![a-z]) | s?[bo][ \d.] | sN | val | adj | bon | boot | cor | unc | hol | tuk | perm | fdr | fwe ) )
"""
_SCANS = [
    [re.compile(source, re.VERBOSE) for source in sources]
    for sources in (_T_AND_F, _OTHER_TESTS, (f"p {_P_ENDS}", f"P {_P_ENDS}"))
]


class Anchors(NamedTuple):
    t_and_f: list[int]
    other_tests: list[int]
    p_values: list[int]


def find_anchors(text: str) -> Anchors:
    return Anchors(*(_starts(scans, text) for scans in _SCANS))


def _starts(scans: list[re.Pattern[str]], text: str) -> list[int]:
    return sorted({match.start(match.lastindex or 0) for scan in scans for match in scan.finditer(text)})
