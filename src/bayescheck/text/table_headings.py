"""What the heading of a table of results looks like in one line of text, for code that must find such tables."""

import re

from bayescheck.text.result_shapes import T_OR_F

TABLE_NAME = r"""(?:
    (?: Supplementary\ | Appendix\ )?
    (?: Table | TABLE | T\ A\ B\ L\ E | Tab\. | Tabel+[ae] | Tabl[ae]a?u? | Cuadro | 表 )
    \s* (?: [A-Z]?\.?\d{1,3} (?:\.\d{1,2})? [a-z]? | [IVX]{1,5} ) (?![A-Za-z\d])      # Table 2, Tab. S1, TABLE IV
)"""
ANNOUNCES_F_VALUES = r"\bF[-\ ]?(?:values|ratios|statistics)\b"  # in a caption, where no column is headed F

_NOUN = r"(?: [-–.\ ]{0,3} (?i: test | value | ratio | stat[a-z.]* | change | wert | valor ) s? )"
# (1, 98), ð1; 98Þ as some fonts code it, or a subscript
_DF = r"(?: [12]?\ ?[(\[ð]\ ?(?:df\ ?=\ ?)?\d[\d.,;·\ ]{0,14}[)\]Þ] | \ ?\d{1,2},\ ?\d{1,4} | (?<=t)\d{2,4} )"
# No comparator follows, in whatever code; but a value may, in whatever code its minus is.
_NO_EQUATION = r"(?! \ ?[=<>≤≥¼] | \ [^\w\s(−–-]\ | \ 5\ | \ ?[^\w\s.(]{1,2}\ ?[\d.]{1,9}[,;)] )"
_HEADING = re.compile(
    rf"""
    [{T_OR_F.initials}] (?<![^\s(Δ/|].) (?P<noun>{_NOUN})? (?P<df>{_DF})? [a-c*)|]?
    (?= \Z | [\ /] | ,\ [pP]\Z | ,\ [pP]\ [^=<>¼\d] | \( [a-zA-Z] ) {_NO_EQUATION}
    """,
    re.VERBOSE,
)
# Each opens with a set of characters, so that a search skips ahead.
_DF_NAME = re.compile(
    r"""
    [dD] (?: (?<![a-z].) | (?<=[Nn]um.|[Dd]en.) ) (?: \.?\ ?f | (?<=D)\.?F | egrees\ of ) (?! [a-z]{2} | \ ?[=¼] )
    """,
    re.VERBOSE,
)
_P_NAME = re.compile(r"[pPS](?<![^\s(/].)(?:(?<=[pP])(?:r|rob|val\w*)?|(?<=S)ig)(?![A-Za-z]|\.? ?\d| ?\S ?0?\.\d)")
_OTHER_TEST = re.compile(r"(?<![^\s(Δ])(?:[zZr]|[χΧXxvw] ?[2²]|[Cc]hi\S*|[Ss]tatistic)(?![A-Za-z.]| ?[=<>¼])")


# A first sieve for all of these, which few lines of prose pass.
may_be_a_heading = re.compile(
    r"[FtTdDpPS](?<![A-Za-z].)(?:(?![a-z]{2}|[hon]\b)|val|stat|rat|change|test|egrees|ig\b|rob\b|enD)|D[Ff]"
).search


def has_letter(line: str) -> bool:
    """Whether a t or F stands in it as a heading would. An initial or a label does so too."""
    return _HEADING.search(line) is not None


def heads_t_or_f(line: str) -> bool:
    """Whether it has a t or F with df or "value", or beside a heading for df or p."""
    found = list(_HEADING.finditer(line))
    return any(match["df"] or (match["noun"] and "est" not in match["noun"]) for match in found) or (
        bool(found) and names_df_or_p(line)
    )


def names_df_or_p(line: str) -> bool:
    return bool(_DF_NAME.search(line) or _P_NAME.search(line))


def may_head_other_tests(line: str) -> bool:
    """Whether it has a heading for df, or one for r, z or χ² beside one for p."""
    return bool(_DF_NAME.search(line) or (_P_NAME.search(line) and _OTHER_TEST.search(line)))
