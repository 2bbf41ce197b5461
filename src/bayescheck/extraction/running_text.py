"""The results in running text, and what is there but cannot be scored."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from bayescheck.extraction import reasons
from bayescheck.extraction.adjustment import is_adjusted
from bayescheck.extraction.anchors import find_anchors
from bayescheck.extraction.conventions import Conventions
from bayescheck.extraction.damage import repair
from bayescheck.extraction.df import Degrees, is_one_number, read_degrees
from bayescheck.extraction.heads import Form, read_bare_head
from bayescheck.extraction.lookalikes import is_critical_value, is_pseudo_f, is_statistic, may_be_label
from bayescheck.extraction.mentions import Mention, read_mention
from bayescheck.extraction.p_notation import PValue, read_lone_p
from bayescheck.extraction.pairing import other_test_of, pair_own_p, share_plural_p
from bayescheck.extraction.tails import says_one_tailed
from bayescheck.model.document import Document
from bayescheck.model.findings import NotScored, Result
from bayescheck.model.not_scored import OTHER_TEST
from bayescheck.text.patterns import UNREADABLE, Lookback, Pattern
from bayescheck.text.sentences import quote
from bayescheck.text.unicode_forms import plain_forms

_KEY_MARK = Lookback(r"[*∗⁎†‡§#+] \}? \s? (?: [=:] \s? )?", reach=6)  # **p < .01 under a table
_OPENED_BRACKET = Pattern(r"[^()\[\]]*+ (?: [(\[] [^()\[\]]*+ [)\]] [^()\[\]]*+ )*+ [(\[] [^()\[\]]*+")


@dataclass(frozen=True, slots=True)
class PlacedRow:
    """A row of the Not scored table, with its place in the document's text."""

    start: int
    row: NotScored


class RunningText:
    """One reading of a document's text. All offsets are in the repaired text until a record is made."""

    def __init__(self, document: Document, *, typed: bool = False) -> None:
        self._document = document
        self._typed = typed
        self._plain = plain_forms(document.text)
        anchors = find_anchors(self._plain.text)
        self._repaired = repair(self._plain.text, anchors)
        self._text = self._repaired.text
        self._anchors = anchors if self._text == self._plain.text else find_anchors(self._text)
        self._conventions = Conventions(self._text, self._anchors.statistics)
        self._lone_p = [p for start in self._anchors.p_values if (p := read_lone_p(self._text, start))]
        self._valueless: list[tuple[int, int]] = []
        self._mentions = list(self._read_mentions())
        share_plural_p(self._text, [mention for mention, _ in self._mentions])

    @cached_property
    def one_tailed(self) -> bool:
        return says_one_tailed(self._text)

    def results(self) -> Iterator[Result]:
        for mention, verdict in self._mentions:
            if isinstance(verdict, Degrees):
                yield from self._results_of(mention, verdict)

    def unscored(self) -> Iterator[PlacedRow]:
        settled: set[int] = set()
        for mention, verdict in self._mentions:
            if isinstance(verdict, str):
                settled.update(p.start for p in mention.clause.p_values)
                yield self._unscored(mention.start, mention.end, verdict)
                continue
            settled.update(p.start for p in mention.p_values if p and p.is_readable)
            for p in mention.clause.p_values[:1]:
                if p.start not in settled:
                    settled.add(p.start)
                    reason = reasons.UNMATCHED_P if p.is_readable else reasons.UNCLEAR_P
                    yield self._unscored(p.start, mention.clause.p_values[-1].end, reason)
        for start, end in self._valueless:
            yield self._unscored(start, end, reasons.NO_VALUE)
        for p in self._lone_p:
            if p.start not in settled and (lone_reason := self._why_alone(p)):
                yield self._unscored(p.start, p.end, lone_reason)

    def _read_mentions(self) -> Iterator[tuple[Mention, Degrees | str]]:
        """Each mention of a test, with its df or else the reason why it cannot be scored."""
        text, free_from = self._text, 0
        for start in self._anchors.statistics:
            if start < free_from:
                continue
            mention = read_mention(text, start, free_from)
            if mention is None:
                self._note_if_valueless(start)
                continue
            pair_own_p(text, mention, self._lone_p, free_from)
            degrees = self._conventions.degrees(mention)
            if (self._typed and degrees and mention.head.form is Form.BRACKET) or is_statistic(text, mention, degrees):
                free_from = mention.end
                yield mention, self._verdict(mention, degrees)

    def _note_if_valueless(self, start: int) -> None:
        head = read_bare_head(self._text, start)
        if head and head.letter == head.kind.symbol and head.form is Form.BRACKET and not (head.loose or head.label):
            degrees = read_degrees(head.kind.name, head.figures)
            if degrees and not degrees.odd and degrees.df2 >= 5:
                self._valueless.append((start, head.end))

    def _verdict(self, mention: Mention, degrees: Degrees | None) -> Degrees | str:
        if is_critical_value(self._text, mention):
            return reasons.CRITICAL_VALUE
        if is_pseudo_f(self._text, mention):
            return reasons.PSEUDO_F
        if degrees is None:
            if not any(map(str.isdigit, mention.figures)):
                return reasons.NO_DF
            if mention.head.form in (Form.FLAT, Form.SUBSCRIPT) and mention.figures in ("1", "2"):
                return reasons.NO_DF
            return reasons.ONE_DF if is_one_number(mention.figures) else reasons.UNCLEAR_DF
        if may_be_label(mention, degrees):
            return reasons.LABEL_OR_DF
        if mention.garbled:
            unreadable = UNREADABLE in self._text[mention.head.start : mention.values[0].start]
            return reasons.UNCLEAR_SIGN if unreadable else reasons.UNCLEAR_VALUE
        values = [self._conventions.value(mention, number) for number in mention.values]
        if None in values:
            return reasons.UNCLEAR_COMMA
        mention.values = [value for value in values if value]
        return degrees

    def _why_alone(self, p: PValue) -> str | None:
        if p.number and (p.number.value > 1 or (p.number.decimals == 0 and not other_test_of(self._text, p))):
            return None  # p = 3 predictors
        if p.comparator == "<" and _KEY_MARK.before(self._text, p.start):
            return None
        if test := other_test_of(self._text, p):
            return reasons.OTHER_TEST.format(test=test)
        return reasons.LONE_P

    def _results_of(self, mention: Mention, degrees: Degrees) -> Iterator[Result]:
        head, tails = mention.head, mention.clause.tails
        start, end = mention.start, self._with_closing_bracket(mention.start, mention.end)
        raw, context = quote(self._text, start, end)
        source_start, source_end = self._source_span(start, end)
        letter, _ = self._source_span(head.start, head.end)
        for value, printed_p in zip(mention.values, mention.p_values, strict=True):
            p = printed_p if printed_p and printed_p.is_readable else None
            repaired = self._repaired.is_edited(start, end) or (p and self._repaired.is_edited(p.start, p.end))
            odd = degrees.odd or head.form is Form.BROKEN_BRACKET
            adjusted = p is not None and is_adjusted(self._text, p)
            yield Result(
                test=head.kind.name,
                df1=degrees.df1,
                df2=degrees.df2,
                comparator=head.comparator,
                value=value.value,
                value_decimals=value.decimals,
                p_comparator=p.comparator if p else None,
                p_reported=p.number.value if p and p.number else None,
                p_decimals=p.number.decimals if p and p.number else None,
                one_tailed=((p and p.tails) or tails or (1 if self.one_tailed else 2)) == 1,
                raw=raw,
                context=context,
                page=self._document.page_at(letter),
                section=self._document.section_at(letter),
                flags=("repaired",) * bool(repaired) + ("odd_df",) * odd + ("p_adjusted",) * adjusted,
                start=source_start,
                end=source_end,
            )

    def _unscored(self, start: int, end: int, reason: str) -> PlacedRow:
        raw, context = quote(self._text, start, self._with_closing_bracket(start, end))
        place, _ = self._source_span(start, end)
        document = self._document
        kind = reasons.KIND_OF.get(reason, OTHER_TEST).name
        page, section = document.page_at(place), document.section_at(place)
        return PlacedRow(place, NotScored(raw, reason, context, page, section, kind))

    def _with_closing_bracket(self, start: int, end: int) -> int:
        closes = self._text[end : end + 1] in (")", "]") and _OPENED_BRACKET.fullmatch(self._text[start:end])
        return end + 1 if closes else end

    def _source_span(self, start: int, end: int) -> tuple[int, int]:
        return self._plain.source_span(*self._repaired.source_span(start, end))
