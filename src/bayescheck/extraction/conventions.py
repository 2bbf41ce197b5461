"""A document's own habits, which settle numbers that could be read in two ways."""

from functools import cached_property

from bayescheck.extraction.df import Degrees, has_two_df, is_one_number, read_degrees
from bayescheck.extraction.heads import Form, read_bare_head
from bayescheck.extraction.mentions import Mention
from bayescheck.extraction.words import DF_CORRECTIONS
from bayescheck.text.numbers import Number
from bayescheck.text.patterns import Pattern, words_like
from bayescheck.text.sentences import paragraph_around, sentence_around

_COMMA_DECIMAL = Pattern(r"(?<!(?i:d\.?f\.?)\s?) [=<>] \s? [-−]? (?: \d{1,4} , \d{1,2} | 0,\d{1,9} ) (?![,.]?\d)")
_POINT_DECIMAL = Pattern(r"[=<>] \s? [-−]? \d{0,4} \. \d")
_THREE_PLACES = Pattern(r"[=<>] \s? [-−]? [1-9]\d{0,3} \. \d{3} (?!\d)")
_ONE_AND_THREE_DIGITS = Pattern(r"1,[1-9]\d\d")
_GROUPED = Pattern(r"(\d{1,2}) , (\d{3})")
_POINTED_PAIR = Pattern(r"(?P<first>\d{1,2}) \. (?P<second>\d{1,3})")  # F(2.6)
_DF_CORRECTION = words_like(DF_CORRECTIONS)
_CORRECTION_MARK = Pattern(
    r"\b (?: G-?G | H-?F | Welch ) \b | [εϵ] | (?i: (?<!un) correct (?:ed|ion) ) (?<!Bonferroni.+)"
)
_RANK_CORRELATION = (
    r"(?: Spearman | Kendall ) (?! [-–\s]{1,3} Brown | ,? \s \(? (?:\d{4}|[A-Z]\.) ) | rank(?:-order)?\scorr"
)
_CORRELATION = Pattern(
    rf"(?r) (?P<rank> {_RANK_CORRELATION} ) | biserial | Pearson (?! (?:['’]s)? \s (?:[χX]|[Cc]hi) | ,\s )"
)
_NAMED_NEXT = Pattern(rf"[,;]? \s? \(? (?: (?P<rank> {_RANK_CORRELATION} ) | Pearson ) [^=]{{0,25}}? [),;.]")
_PEARSON = Pattern(r"Pearson (?! ,\s ) | product[-\s]moment")
_RANKS_THROUGHOUT = Pattern(r"""
      Spearman [^.]{0,40} \s (?:were|was) \s (?: used | computed | calculated | performed | conducted | run | applied )
    | Spearman (?<= (?: [Cc]orrelations | [Aa]ssociations | [Rr]elationships ) \s [^.]{0,90} (?:were|are) [^.]{1,50} )
    | Spearman (?<= (?: used | computed | calculated ) \s Spearman )
""")
_RANK_SYMBOL = Pattern(r"(?: [ρτ] | (?<!\p{L}) (?: rho | tau | r_\{s\} | rs ) ) (?:\s?\(\d+\))? \s? =")


class Conventions:
    def __init__(self, text: str, statistic_anchors: list[int]) -> None:
        self._text = text
        self._anchors = statistic_anchors
        self._named: dict[Pattern, bool] = {}

    def degrees(self, mention: Mention) -> Degrees | None:
        head, figures = mention.head, mention.figures
        if head.kind.df_columns == ("df1",) and _is_grouped_df(mention):
            return Degrees(float(figures.replace(",", "")), None)
        if (
            head.kind.in_results
            and not has_two_df(head.kind)
            and "," in figures
            and _ONE_AND_THREE_DIGITS.fullmatch(figures)
            and self._writes_two_df(float(figures[2:]))
        ):
            return Degrees(None, float(figures[2:]), odd=True)
        if has_two_df(head.kind) and head.form not in (Form.BRACKET, Form.SUBSCRIPT) and is_one_number(figures):
            return None
        numbers = [*mention.values, *_p_numbers(mention)]
        has_comma = any(number.decimal_comma and not number.may_be_thousands for number in numbers)
        return read_degrees(head.kind.name, figures, decimal_comma=has_comma)

    def value(self, mention: Mention, number: Number) -> Number | None:
        """The number as its author meant it, or None if 1,342 may be either 1342 or 1.342."""
        if not number.may_be_thousands or any(p.decimal_comma for p in _p_numbers(mention)):
            return number
        commas, points, three_places = self._decimal_marks
        if commas > points:
            return number
        if commas or three_places or not points:
            return None
        return Number(float(round(number.value * 1000)), 0, number.start, number.end)

    def is_corrected_df(self, mention: Mention) -> bool:
        """Whether F(2.6) has one corrected df, rather than 2 and 6 with a point for the comma."""
        pair = _POINTED_PAIR.fullmatch(mention.figures) if has_two_df(mention.head.kind) else None
        if not pair:
            return False
        sentence = sentence_around(self._text, mention.start, mention.end)
        if _DF_CORRECTION.search(self._text, *sentence) or _CORRECTION_MARK.search(self._text, *sentence):
            return True
        df1, df2 = int(pair["first"]), int(pair["second"])
        others = [degrees for figures, degrees in self._printed_df if figures != mention.figures]
        # The error df of one sample recur, as they are or in step with df1.
        if any(other.df2 == df2 or (other.df2 or 0) * df1 == df2 * (other.df1 or 1) for other in others):
            return False
        return self.names(_DF_CORRECTION) or any((other.df1 or 0) % 1 for other in others)

    def is_rank_correlation(self, mention: Mention) -> bool:
        """Whether the coefficient that is named nearest to an r is Spearman's or Kendall's."""
        text, start = self._text, mention.head.start
        if "pearson" in (mention.head.letter + mention.head.label).lower() or not self._mentions_ranks:
            return False
        first, _ = sentence_around(text, start, start)
        if named := _CORRELATION.search(text, first, start) or _NAMED_NEXT.match(text, mention.end):
            # In `Spearman's ρ = .4, and r = .3` the name is the ρ's.
            return bool(named["rank"]) and not _RANK_SYMBOL.search(text, named.end(), start)
        if self.names(_RANK_SYMBOL):  # the paper has a symbol of its own for them
            return False
        if named := _CORRELATION.search(text, paragraph_around(text, start)[0], start):
            return bool(named["rank"])
        return self.names(_RANKS_THROUGHOUT) and not self.names(_PEARSON)

    def names(self, words: Pattern) -> bool:
        """Whether the document has them anywhere."""
        if words not in self._named:
            self._named[words] = bool(words.search(self._text))
        return self._named[words]

    @cached_property
    def _mentions_ranks(self) -> bool:
        """Most documents do not, which is quick to see."""
        return any(word in self._text for word in ("Spearman", "Kendall", "rank corr", "rank-order"))

    @cached_property
    def _decimal_marks(self) -> tuple[int, ...]:
        styles = (_COMMA_DECIMAL, _POINT_DECIMAL, _THREE_PLACES)
        return tuple(sum(1 for _ in style.finditer(self._text)) for style in styles)

    def _writes_two_df(self, df: float) -> bool:
        """Whether t(1,347) has 347 df here: the paper writes t(1,47) too, or has other tests with 347."""
        return any(
            other.df2 == df or (other.df1 is None and other.odd and figures.startswith("1,"))
            for figures, other in self._printed_df
        )

    @cached_property
    def _printed_df(self) -> set[tuple[str, Degrees]]:
        """The df of each t and F in the text, with their figures."""
        heads = (read_bare_head(self._text, start) for start in self._anchors)
        return {
            (head.figures, degrees)
            for head in heads
            if head and head.form is not Form.FLAT and (degrees := read_degrees(head.kind.name, head.figures))
        }


def _is_grouped_df(mention: Mention) -> bool:
    """Whether χ²(1,170) has 1170 df: it names its N, or its value is more than 170 observations can give."""
    grouped = _GROUPED.fullmatch(mention.figures)
    return grouped is not None and (bool(mention.n) or mention.values[0].value > int(grouped[1]) * int(grouped[2]))


def _p_numbers(mention: Mention) -> list[Number]:
    return [p.number for p in mention.clause.p_values if p.number]
