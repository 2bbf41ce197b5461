"""Each result as a report shows it: all its figures and remarks as finished text."""

import base64
import math
import re
import struct
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd

from bayescheck.model.kinds import KINDS
from bayescheck.model.options import Options
from bayescheck.output.report import remarks, wording
from bayescheck.output.report.claims import claim_of, shortened
from bayescheck.output.report.numerals import BLANK, format_factor, format_plain
from bayescheck.output.report.remarks import Concern
from bayescheck.output.report.wording import Row, number, text
from bayescheck.scoring.effect_sizes import partial_eta_squared
from bayescheck.scoring.evidence import compute_evidence
from bayescheck.scoring.printed import numbers
from bayescheck.summary.indicators import DECISION_ERROR, LISTS, PLAIN_MISMATCH, Measure
from bayescheck.summary.result_marks import DOUBT_FLAGS, Marks, sides

_ROOM_AROUND_RESULT = 420  # characters; a "sentence" from a table or a broken layout can fill a page
_MAX_RAW_LENGTH = 160


@dataclass(frozen=True, slots=True)
class Quote:
    before: str
    marked: str
    after: str


@dataclass(frozen=True, slots=True)
class Crop:
    address: str
    width: int
    height: int


@dataclass(frozen=True, slots=True)
class ShownDesign:
    code: str
    name: str
    qualifier: str
    reason: str


@dataclass(frozen=True, slots=True)
class ResultEntry:
    number: int
    handle: str  # what the page's controls name it by
    label: str  # the statistic with its p
    derived: bool  # from a table's means or effect size, so not printed anywhere
    claim: str  # the paper's words for it
    role: str
    study: str
    place: str  # its page, or else its section
    page: str
    section: str
    crop: Crop | None
    quote: Quote | None
    log10_pbf: float
    log10_range: tuple[float, float]
    significant: bool
    jzs_supports: bool  # whether the JZS factor gives moderate evidence for what the p suggests
    side: str  # "effect", "null", "open", "conflict" or "none"
    verdict: str
    factor: str
    jzs: str
    factors: str
    sentence: str
    figures: tuple[tuple[str, str], ...]  # name and value
    design: ShownDesign | None
    concerns: tuple[Concern, ...]
    has_p: bool
    p_note: str
    p_explained: str
    from_scan: bool
    unclear: bool  # beyond being from a scan
    doubts: tuple[str, ...]
    caveats: tuple[str, ...]
    settings: tuple[float, float, float]  # pbf_alpha, prior_h0, significance_level

    @property
    def upper_limit(self) -> bool:
        """F < 9 may or may not be significant."""
        return self.verdict.startswith("at most")

    @property
    def changes_significance(self) -> bool:
        return bool(self.brief(DECISION_ERROR))

    @property
    def is_in_doubt(self) -> bool:
        return bool(self.changes_significance or self.brief(PLAIN_MISMATCH))

    def brief(self, measure: Measure) -> str:
        """Why it is in that list; empty if it is not."""
        return next((concern.brief for concern in self.concerns if concern.measure is measure), "")


def with_report_columns(results: pd.DataFrame, marks: Marks) -> Iterator[dict[str, Any]]:
    """The rows, with what the wording needs beyond their columns: their side, the lists that they are in, and η²."""
    more = {
        "side": sides(marks),
        "significant": marks["any_significant"],
        "eta2_partial": partial_eta_squared(results),
        **{f"in_{measure.mark}": marks[measure.mark] for measure in LISTS},
    }
    columns = {name: cells.tolist() for name, cells in (*results.items(), *more.items())}
    for cells in zip(*columns.values(), strict=True):
        yield dict(zip(columns, cells, strict=True))


def with_both_priors(results: pd.DataFrame) -> pd.DataFrame:
    if results.empty:
        return results
    ends = {"log10_wide": -0.5, "log10_narrow": 0.0}
    scored = {name: compute_evidence(results, Options(pbf_alpha=alpha)) for name, alpha in ends.items()}
    return results.assign(**{name: numbers(table, "log10_pbf10") for name, table in scored.items()})


def make_entries(rows: Sequence[Row], crops: Mapping[str, bytes]) -> tuple[ResultEntry, ...]:
    """One article's rows, each with its `number`."""
    pictures = (crops.get(text(row, "id")) for row in rows)
    return tuple(map(_entry, rows, quotes(rows, _ROOM_AROUND_RESULT), pictures))


def quotes(rows: Iterable[Row], room: int) -> Iterator[Quote | None]:
    """Each row's sentence. Rows that are alike mark one occurrence after another."""
    seen: Counter[tuple[str, str]] = Counter()
    for row in rows:
        key = text(row, "context"), text(row, "raw")
        yield quote(*key, seen[key], room)
        seen[key] += 1


def quote(context: str, raw: str, occurrence: int = 0, room: int = _ROOM_AROUND_RESULT) -> Quote | None:
    """The sentence, cut round its result. A result printed twice in it is marked at the given occurrence."""
    if not context.strip():
        return None
    starts, start = [], context.find(raw) if raw else -1
    while start >= 0:
        if not re.match(r"\.?\d", context[start + len(raw) : start + len(raw) + 2]):  # p < .01 is not in p < .015
            starts.append(start)
        start = context.find(raw, start + len(raw))
    if not starts and raw and raw in context:
        starts = [context.index(raw)]
    if not starts:
        return Quote(shortened(context, 2 * room), "", "")
    start = starts[occurrence % len(starts)]
    before = shortened(context[:start][::-1], room)[::-1]
    return Quote(before, raw, shortened(context[start + len(raw) :], room))


def page_of(row: Row) -> str:
    page = number(row, "page")
    return f"{page:.0f}" if math.isfinite(page) else ""


def _entry(row: Row, sentence: Quote | None, picture: bytes | None) -> ResultEntry:
    log10_pbf, is_tested = number(row, "log10_pbf10"), not math.isnan(number(row, "log10_p"))
    raw, page, section = text(row, "raw"), page_of(row), shortened(text(row, "section"), 70)
    label = wording.result_with_p(row) if is_tested else shortened(raw, _MAX_RAW_LENGTH) or wording.statistic(row)
    if sentence is None and remarks.reading_doubts(row) and raw:
        sentence = Quote("", raw, "")
    return ResultEntry(
        number=int(number(row, "number")),
        handle=text(row, "handle"),
        label=label or "A row without a statistic",
        derived="derived" in wording.flags(row),
        claim=claim_of(sentence.before, sentence.after) if sentence else "",
        role=text(row, "role"),
        study=shortened(text(row, "study"), 70),
        place=f"page {page}" if page else section,
        page=page,
        section=section,
        crop=_crop(picture) if picture else None,
        quote=sentence,
        log10_pbf=log10_pbf,
        log10_range=(number(row, "log10_pbf10_low"), number(row, "log10_pbf10_high")),
        significant=bool(row.get("significant")),
        jzs_supports=remarks.jzs_supports(row),
        side=text(row, "side"),
        verdict=wording.verdict(row),
        factor="" if math.isnan(log10_pbf) else wording.factor_of(row, log10_pbf),
        jzs=wording.jzs(row),
        factors=wording.factors(row),
        sentence=wording.plain_sentence(row),
        figures=tuple(_figures(row)) if is_tested else (),
        design=_design(row) if is_tested else None,
        concerns=remarks.concerns(row),
        has_p=bool(wording.printed_p(row)),
        p_note=text(row, "p_note"),
        from_scan="from_scan" in wording.flags(row),
        unclear=bool(wording.flags(row) & {*DOUBT_FLAGS} - {"from_scan"}),
        p_explained=remarks.p_explained(row),
        doubts=remarks.reading_doubts(row),
        caveats=remarks.caveats(row) if is_tested else (),
        settings=(number(row, "pbf_alpha"), number(row, "prior_h0"), number(row, "significance_level")),
    )


def _crop(png: bytes) -> Crop:
    """It is shown smaller than it is drawn, to be sharp on any screen."""
    width, height = struct.unpack_from(">II", png, 16)
    return Crop(f"data:image/png;base64,{base64.b64encode(png).decode()}", width * 2 // 3, height * 2 // 3)


def _figures(row: Row) -> Iterator[tuple[str, str]]:
    def factor(column: str) -> str:
        return wording.factor_of(row, number(row, column))

    factors = KINDS[text(row, "test")].factors
    if "pearson" in factors:
        yield "Pearson, α = −½", factor("log10_wide")
        yield "Pearson, α = 0", factor("log10_narrow")
    if not math.isnan(number(row, "log10_bic_bf10")):
        yield "BIC, over bound" if "bic_exceeds_sellke" in wording.flags(row) else "BIC", factor("log10_bic_bf10")
    if "jzs" in factors:
        yield "JZS", factor("log10_jzs_bf10")
    # A statistic with only a floor puts no ceiling on the evidence.
    sellke = format_factor(number(row, "log10_sellke_bound"))
    yield "Sellke bound", BLANK if wording.size_relation(row) == "≥" else f"BF10 ≤ {sellke}"
    if wording.is_conflict(row):
        yield "Effect size", wording.eta_squared(row)
    elif not math.isnan(number(row, "posterior_h1")):
        yield "Probability of effect", wording.posterior(row)
    yield "Recomputed", wording.computed_p(row)
    if not math.isnan(estimate := number(row, "yi")):
        variance = format_plain(float(f"{number(row, 'vi'):.2g}"))
        yield text(row, "effect_measure"), f"{format_plain(estimate, 2)} (variance {variance})"


def _design(row: Row) -> ShownDesign | None:
    """None for a kind of test that has no design to choose."""
    if KINDS[text(row, "test")].design:
        return None
    code = text(row, "design") if text(row, "design") in wording.DESIGN_NAMES else "unknown"
    return ShownDesign(
        code, wording.DESIGN_NAMES[code], remarks.design_doubt(row), text(row, "design_reason").rstrip(".")
    )
