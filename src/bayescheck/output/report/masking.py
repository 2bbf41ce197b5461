"""Replaces each stretch of statistics in a sentence by one character, so that what is left can be cut as prose."""

import re

from bayescheck.output.report.claim_words import BEFORE_A_SYMBOL
from bayescheck.text.result_shapes import COMPARATORS, P_VALUE, T_OR_F

TEST = "\x01"  # a stretch that holds a test or a p
FIGURES = "\x02"  # any other, such as a mean with its SD

_NUMBER = r"""(?:
    [-−–+]? \s? (?: \d+ (?:[.,·]\d+)* (?:\.\s\d+)? | \.\s?\d+ )          # −1,204.5  0. 05  .05
    (?: \s?[×x]\s? 1[\d,⁰-⁹¹²³⁻−-]*[\d⁰-⁹¹²³] | [eE][-−]\d+ )?           # × 10⁻⁴  e-4
)"""
_INTERVAL = rf"""(?:
      [\[(] {_NUMBER}%? \s? (?:[,;]|to) \s? {_NUMBER}%? \s? [\])]        # [0.1, 0.4]
    | {_NUMBER} \s (?:to|[-–]) \s {_NUMBER}                              # 0.1 to 0.4
)"""
_NAME = r"""(?:
      [ηƞχωεΔR] (?:\s?[A-Za-z2²]\b){1,3}                                 # η p 2
    | [A-Za-zµßƞͰ-Ͽ∆\ufffd]                                              # SD  F₁,₃₄
      (?: [^\s,;:()\[\]=<>≤≥\u2e80-\uffef] | (?<=[\d₀-₉]),(?=[\d₀-₉]) ){0,20}
)"""
_EQUATION = rf"""(?:
    (?: (?i:{"|".join(BEFORE_A_SYMBOL)}) \s )* {_NAME} \s? (?: [(\[] [^()\[\]]{{1,24}} [)\]] )? \s?   # all Fs(1, 9)
    (?:[{COMPARATORS}]\s?)+ (?: {_NUMBER} (?: \s? (?:%|ms\b|±\s?{_NUMBER}) )? | {_INTERVAL} )       # = 410 ± 12
)"""
_CONFIDENCE = rf"""(?:
    (?:\d\d\s?%\s?)? (?: CIs? | HDI | confidence\sinterval (?: ,?\s (?:or\s)? [(\[]? CI [)\]]? ,? )? )   # 95% CI
    (?:\s?\d\d%)? \s? [=:,]? \s? {_INTERVAL}
)"""
_KIND_OF_P = r"""(?:
    (?<=,\s) (?:[A-Z][\w-]+[\s-])?                                       # , Holm corrected;
    (?: (?:un)?corrected | adjusted | (?:one|two)[\s-](?:tailed|sided) ) (?=[,;.)])
)"""
_ITEM = rf"(?: {_CONFIDENCE} | {_EQUATION} | {_KIND_OF_P} | n\.?s\b\.? )"
_STRETCH = re.compile(
    rf"(?: (?<![A-Za-z]) {_ITEM} | {TEST} ) (?: [\s,;，]* (?:and\s)? (?:{_ITEM}|{TEST}) )*", re.VERBOSE
)
_HOLDS_TEST = re.compile(rf"{TEST}|{P_VALUE}|{T_OR_F.opening}|^F[\d₀-₉]|\d[)\]]\s?[{COMPARATORS}]")
_CONTROL_CODE = re.compile("[\x00-\x1f]")


def masked_around(before: str, after: str) -> tuple[str, str]:
    """The two sides of a result. The first ends with its TEST, and the second begins with it."""
    before, after = _CONTROL_CODE.sub(" ", before), _CONTROL_CODE.sub(" ", after)
    return _STRETCH.sub(_mask, before + TEST), _STRETCH.sub(_mask, TEST + after)


def _mask(stretch: re.Match[str]) -> str:
    return TEST if _HOLDS_TEST.search(stretch[0]) else FIGURES
