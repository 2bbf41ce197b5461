"""The notation inside a table's cells, and of the df that its caption or note gives."""

from dataclasses import dataclass

from bayescheck.extraction.clauses import NAMED_DF
from bayescheck.extraction.degrees import DF_NAME, figures_of
from bayescheck.extraction.p_values import NOT_SIGNIFICANT, PValue, read_p
from bayescheck.text.numbers import Number, read_number
from bayescheck.text.patterns import COMPARATOR, Lookback, Pattern, comparator_of

_MARKS = r"(?: \s? (?: [*∗⁎†‡§#+]{1,4} | \^\{ (?!n\.?s) [^{}]{1,8} \} | [a-e] (?!\w) ) ){0,2}"
_BRACKET = r"(?: (?:_\{)? [(\[] (?P<inside>[^()\[\]]{1,30}) [)\]] \}? | _\{ (?P<inside>[^{}]{1,20}) \} )"
_OPENING = Pattern(rf"(?: {_BRACKET} \s? )? (?: [tF] \s? (?=[=<>]) )? {COMPARATOR}? \s?")
_CLOSING = Pattern(rf"""
    {_MARKS} (?: \s? {_BRACKET} )? {_MARKS} (?: ,? \s? (?P<ns> \(? {NOT_SIGNIFICANT} \)? | \^\{{n\.?s\.?\}} ) )?
""")
_ONLY_MARKS = Pattern(rf"{_MARKS} (?: \s? \(? {NOT_SIGNIFICANT} \)? )?")
_FOOTNOTE = Pattern(r"(?: \^\{ \W* | \s ) (?P<mark>[a-z]) \b")
_DF_CELL = Pattern(rf"(?P<figures> (?: [\d.,;/()\[\]\s] | and ){{1,30}} ) {_MARKS}")
_DATA = Pattern(r"""
      [<>≤≥=(\[]? \s? [-−–+]? \s? [.,]? \d [^\p{L}]* (?: (?: \p{L} | (?i:n\.?s|df) ) [^\p{L}]* )?   # −2.3**  3e-5
    | [tF] \s? [(_] .{1,20} [=<>] \s? \S? [.\d] .*                                                 # t(20) = 2.3
""")

_OF_ERROR = r"(?P<error> (?i: error | denominator | residual ) \s )"
_STATED_DF = Pattern(rf"""
    (?: \^\{{ (?P<mark>\w) \}} \s? )?
    (?: (?<!\p{{L}}) (?P<letter>[tF]) s? \s? (?: \( | _\{{ ) (?P<figures>[\d.,\s]{{1,20}}) [)}}]
        (?! \s? [=<>] )                                                                 # all are F(1, 45)
      | {_OF_ERROR}? {NAMED_DF}                                                         # df = 1, 45
      | {_OF_ERROR}? {DF_NAME} (?: \s? \( {DF_NAME} \) )?
        (?: \s [\p{{L}}-]{{1,15}} ){{0,7}}? \s (?: = | are | were | is | was | equal ) \s
        \(? (?P<figures> \d[\d.]{{0,8}}+ (?: (?:,\s?|\sand\s) \d[\d.]{{0,8}}+ )? ) )    # df for all tests are 1 and 45
""")
_HEDGE = Pattern(r"""(?i)
      except | unless | rang(?:e|ing) | var(?:y|ies|ied) | otherwise | respectively
    | \d \s? (?:[-–]|to|or) \s? \d | \d \)? \s (?:for|in) \s (?!all|each|every|both)
""")
_OF_ANOTHER_RESULT = Lookback(r"(?: [=<>] \s? \S{1,9} [,;] | [χΧ] .{0,20} ) \s? \(?", reach=30)


@dataclass(frozen=True, slots=True)
class StatisticCell:
    comparator: str
    value: Number
    inside: str
    mark: str
    not_significant: bool


@dataclass(frozen=True, slots=True)
class StatedDf:
    """df that a caption or note gives for the whole table or, with a footnote's `mark`, for some cells."""

    figures: str
    mark: str
    letter: str
    of_error: bool


def is_data(cell: str) -> bool:
    return bool(_DATA.fullmatch(cell))


def read_statistic_cell(cell: str) -> StatisticCell | None:
    """A cell such as `4.51`, `< 1`, `−2.3**` or `98.13 (2, 150)`."""
    opening = _OPENING.match(cell)
    value = read_number(cell, opening.end()) if opening else None
    closing = _CLOSING.fullmatch(cell[value.end :]) if value else None
    if not (opening and value and closing):
        return None
    footnote = _FOOTNOTE.search(cell, value.end)
    inside = closing["inside"] or opening["inside"] or ""
    return StatisticCell(
        comparator_of(opening), value, inside, footnote["mark"] if footnote else "", bool(closing["ns"])
    )


def read_p_cell(cell: str, implied: str = "=") -> PValue | None:
    """A cell such as `.03`, `< .001*` or `ns`. `implied` is the comparator for a bare number."""
    text = cell if cell[:1] in ("p", "P") else f"p {cell}" if cell[:1] in "<>≤≥=" else f"p {implied} {cell}"
    p = read_p(text, 0)
    return p if p and p.is_readable and _ONLY_MARKS.fullmatch(text[p.end :]) else None


def read_df_cell(cell: str) -> str:
    match = _DF_CELL.fullmatch(cell)
    return figures_of(match["figures"]) if match else ""


def stated_df(remarks: str) -> list[StatedDf]:
    """The df that a table's caption and note state without reservation."""
    stated = []
    for match in _STATED_DF.finditer(remarks):
        if _OF_ANOTHER_RESULT.before(remarks, match.start()):
            continue
        sentence_end = remarks.find(". ", match.end() - 1, match.end() + 120)
        if _HEDGE.search(remarks, match.start() - 40, sentence_end if sentence_end >= 0 else match.end() + 120):
            return []
        figures = figures_of(match["figures"]).rstrip(".")
        stated.append(StatedDf(figures, match["mark"] or "", match["letter"] or "", bool(match["error"])))
    return stated
