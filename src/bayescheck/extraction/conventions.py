"""A document's own habits, which settle numbers that could be read in two ways."""

from functools import cached_property

from bayescheck.extraction.df import Degrees, has_two_df, is_one_number, read_degrees
from bayescheck.extraction.heads import Form, read_bare_head
from bayescheck.extraction.mentions import Mention
from bayescheck.text.numbers import Number
from bayescheck.text.patterns import Pattern

_COMMA_DECIMAL = Pattern(r"(?<!(?i:d\.?f\.?)\s?) [=<>] \s? [-−]? (?: \d{1,4} , \d{1,2} | 0,\d{1,9} ) (?![,.]?\d)")
_POINT_DECIMAL = Pattern(r"[=<>] \s? [-−]? \d{0,4} \. \d")
_THREE_PLACES = Pattern(r"[=<>] \s? [-−]? [1-9]\d{0,3} \. \d{3} (?!\d)")
_ONE_AND_THREE_DIGITS = Pattern(r"1,[1-9]\d\d")


class Conventions:
    def __init__(self, text: str, statistic_anchors: list[int]) -> None:
        self._text = text
        self._anchors = statistic_anchors

    def degrees(self, mention: Mention) -> Degrees | None:
        head, figures = mention.head, mention.figures
        if (
            not has_two_df(head.kind)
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

    @cached_property
    def _decimal_marks(self) -> tuple[int, ...]:
        styles = (_COMMA_DECIMAL, _POINT_DECIMAL, _THREE_PLACES)
        return tuple(sum(1 for _ in style.finditer(self._text)) for style in styles)

    def _writes_two_df(self, df: float) -> bool:
        """Whether t(1,347) has 347 df here: the paper writes t(1,47) too, or has other tests with 347."""
        return not self._printed_df.isdisjoint({None, df})

    @cached_property
    def _printed_df(self) -> set[float | None]:
        """Each df2 in the text, and None if a test with one df is printed with two."""
        printed: set[float | None] = set()
        for start in self._anchors:
            head = read_bare_head(self._text, start)
            if head and head.form is not Form.FLAT and (degrees := read_degrees(head.kind.name, head.figures)):
                is_needless_pair = not has_two_df(head.kind) and degrees.odd and head.figures.startswith("1,")
                printed.add(None if is_needless_pair else degrees.df2)
        return printed


def _p_numbers(mention: Mention) -> list[Number]:
    return [p.number for p in mention.clause.p_values if p.number]
