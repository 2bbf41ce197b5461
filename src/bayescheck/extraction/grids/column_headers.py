"""What a table's header says that a column holds."""

from dataclasses import dataclass
from enum import Enum, auto

from bayescheck.extraction.degrees import DF_NAME, figures_of
from bayescheck.extraction.p_values import P_NAME
from bayescheck.extraction.vocabulary import CRITICAL_LABELS, OTHER_TESTS, QUANTITY_WORDS
from bayescheck.text.patterns import DASH, SCRIPT, Pattern, any_of


class Role(Enum):
    STATISTIC = auto()
    DF = auto()
    DF1 = auto()
    DF2 = auto()
    P = auto()
    MEAN_SQUARE = auto()
    OTHER_TEST = auto()
    OTHER = auto()


@dataclass(frozen=True, slots=True)
class Header:
    """`bracket` is what a statistic's cells hold in brackets, as `t (df)` and `F (p)` announce."""

    role: Role
    test: str = ""
    figures: str = ""
    bracket: Role | None = None
    mark: str = ""


_MAX_HEADER_LENGTH = 80
_TIME_POINTS = frozenset("01234")  # T_{1} and t(0) head a column of times or scores
_MARK = r"(?: \s? \^\{ (?P<mark>[^{}]{1,4}) \} | \s (?P<mark>[a-e]) | \s? [*†‡]{1,3} )?"
_PREFIX = r"(?P<prefix> (?: [\p{L}×*] [\p{L}\d'’.:-]{0,20}+ \s ){0,5}? )"
_LABEL = r"(?P<label> _\{ \p{L}[^{}]{0,20} \} | (?: [12] | _\{[12]\} ) (?=\s?\() )"  # F_{change}  F1
_NOUN = rf"(?: (?:\s|{DASH}|\.)? (?i: values? | ratios? | stat(?:istics?|s|\.)? | tests? | scores? | change ) )"
_BRACKET = rf"""(?:
      (?:_\{{)? [(\[] (?P<inside>[^()\[\]]{{1,40}}) [)\]] \}}? | _\{{ (?P<inside>[^{{}}]{{1,20}}) \}}
    | (?P<inside> \d{{1,3}} , \s? \d{{1,6}} | {DF_NAME} \s?=\s? [\d.,\s]{{1,16}} )
)"""
# Interaction F value (1, 20)
_STATISTIC = Pattern(rf"{_PREFIX} Δ? (?P<letter>[FtT]) {_LABEL}? {_NOUN}? {_MARK} (?: ,? \s? {_BRACKET} )? {_MARK}")
_NUMERATOR = r"(?: (?i: num(?:erator)? | effect | hypothesis | between | model | treatment ) \.? )"
_DENOMINATOR = r"(?: (?i: den(?:om(?:inator)?)? | err(?:or)? | res(?:id(?:uals?)?)? | within ) \.? )"
_DF = rf"(?: {DF_NAME} | (?i:df) )"


def _one_df(word: str, suffixes: str) -> Pattern:
    return Pattern(rf"(?: {word} \W? {_DF} | {_DF} [\W_]{{0,2}} (?: {word} | {suffixes} ) [)}}]? ) {_MARK}")


_ROLES = (
    (Role.DF1, _one_df(_NUMERATOR, "[1nN]")),
    (Role.DF2, _one_df(_DENOMINATOR, "[2dDeE]")),
    (Role.DF, Pattern(rf"""
        (?: (?i:approx\.?|adj\.?|adjusted|corrected|satterthwaite) \s )? \(? {DF_NAME} \)? {_MARK}
        (?: \s? \( [\p{{L}}.,/\s]{{1,30}} \) | (?:_\{{)? 1 \}}? \s?[,/]\s? {DF_NAME} (?:_\{{)? 2 \}}? )?
    """)),
    (Role.P, Pattern(rf"""
        (?: (?i: nominal | adj(?:usted|\.)? | (?:un)?corrected | exact | (?:one|two|[12])-(?:tailed|sided) ) \s )?
        (?: {P_NAME} | (?i: significance (?:\slevel)? | probability )
          | P\s?r?\s?>\s?\|?[Ft]\|? | [pP]\s?\(>\|?[Ft]\|?\) )
        (?P<bound> \s? [<≤] )? =? {_MARK}
    """)),
    (Role.MEAN_SQUARE, Pattern(r"MS | M\.S\. | (?i: (?:adj\.?\s)? mean \s sq(?:uares?|\.)? | adj\.?\sms )")),
    (Role.OTHER_TEST, Pattern(rf"""
        Δ? (?: {any_of(OTHER_TESTS)} | r | rho | X )
        (?: \s?2 | {SCRIPT} | \W?(?i:squared?|value|score) | \s?\(.{{1,12}}\) ){{0,2}}
    """)),
)  # fmt: skip
_NAMES_DF = Pattern(DF_NAME)
_IS_P = Pattern(P_NAME)
_NOT_A_TEST = Pattern(
    rf"(?i) (?<!\p{{L}}) (?: {any_of(CRITICAL_LABELS)} | pseudo | mean | median | wilcoxon | hotelling )"
)
_PLAIN_WORDS = Pattern(r"\p{L}{4} [\p{L}\d\s-]*")
_OTHER = Header(Role.OTHER)


def read_header(cells: list[str]) -> Header:
    """The header of a column, from its cells top to bottom. The lowest speaks first."""
    if not cells:
        return _OTHER
    lowest = read_header_cell(cells[-1])
    if len(cells) == 1:
        return lowest
    joined = read_header_cell(f"{cells[-2]} {cells[-1]}")  # F above (1, 20); df above Error
    if joined.role is not Role.OTHER and (
        lowest.role in (Role.OTHER, joined.role) or joined.role in (Role.DF1, Role.DF2)
    ):
        return joined
    if lowest.role is Role.OTHER and _PLAIN_WORDS.fullmatch(cells[-1]) and cells[-1].lower() not in QUANTITY_WORDS:
        upper = read_header_cell(cells[-2])  # F(1, 20) above Speed and Accuracy
        return upper if upper.figures or upper.role is Role.P else _OTHER
    return lowest


def read_header_cell(cell: str) -> Header:
    if not cell or len(cell) > _MAX_HEADER_LENGTH:
        return _OTHER
    for role, pattern in _ROLES:
        if match := pattern.fullmatch(cell):
            return Header(role, mark="<" if role is Role.P and match["bound"] else "")
    match = _STATISTIC.fullmatch(cell)
    if not match or _NOT_A_TEST.search(f"{match['prefix']} {match['label'] or ''}"):
        return _OTHER
    test, inside, mark = "F" if match["letter"] == "F" else "t", match["inside"] or "", match["mark"] or ""
    if test == "t" and inside in _TIME_POINTS:
        return _OTHER
    if (figures := figures_of(inside))[:1].isdigit() and not _is_pair_of_names(inside):
        return Header(Role.STATISTIC, test, figures, mark=mark)
    if _NAMES_DF.search(inside):
        return Header(Role.STATISTIC, test, bracket=Role.DF, mark=mark)
    if _IS_P.fullmatch(inside):
        return Header(Role.STATISTIC, test, bracket=Role.P, mark=mark)
    return _OTHER if inside else Header(Role.STATISTIC, test, mark=mark)


def _is_pair_of_names(inside: str) -> bool:
    """Whether the figures only number the df, as in F (df1, df2)."""
    return "=" not in inside and len(list(_NAMES_DF.finditer(inside))) == 2
