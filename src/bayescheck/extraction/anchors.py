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
    r"f (?=[ ]?[(\[][ ]?\d) (?<![A-Za-z].)",
)
_NO_INITIAL = r"(?! \.[\s,A-Z-] | [,;)] | [ ] \( (?:19|20)\d\d [a-z]? \) (?!\s?[=<>]) )"  # Adolphs R (2010)
# z =  rs(48)  Qbetween(1)  RPearson =
_SYMBOL_ENDS = r"""(?: (?![A-Za-z]) | (?= s\b | [A-Za-z]{1,10}+ (?: \s? [_=<>] | [(\[] | \s \( (?:\d|df) ) ) )"""
_AFTER_C = r"(?:hi|HI) [-–\s]{0,2} [SsQq2^]"  # chi-square
_CHI = f"[XxΧ{CHI_STAND_INS}{CODES}]"
_OTHER_TESTS = (
    rf"""r (?<![A-Za-oq-z].) (?<![A-Za-z]p.)
        (?: (?![A-Za-z]) | (?= (?:[sS]|pb?|xy|[pP]artial|Pearson) (?![a-z]) ) ) {_NO_INITIAL}
    """,
    rf"""[RzZHQGCWLKX] (?<![A-Za-z].)
        (?: (?<=[RzZHQG]) {_NO_INITIAL} {_SYMBOL_ENDS} | (?<=C) {_AFTER_C} | (?<=W) ald\b | (?<=L) RT?\b | (?<=K) W\b
          | (?<=X) (?: -squared | _\{{ ) )
    """,
    rf"c (?= {_AFTER_C} ) (?<![A-Za-z].)",
    "χ",
    "Χ",
    r"Pearson (?= \S{0,2} \s [Cc]o )",
    # A scan for a square finds it sooner than one for so many letters; the group marks the letter.
    rf"2 (?<!×[ ]2) (?: (?<=({_CHI})2) | (?<=({_CHI})[ ^]2) | (?<=({_CHI})\^\{{2) | (?<=({_CHI})[ ]\^\{{2) )",
)
_P_ENDS = r"""(?<![A-Za-z].) (?! \} | \.[,\s]{1,2}[A-Z(&] | (?!FDR|FWE|MCMC|[GH][GF]|NS) [A-Z]{2} ) (?: (?![a-z])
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
