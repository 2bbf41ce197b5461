"""Each result as a report shows it: all its figures and remarks as finished text."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd

from bayescheck.model.options import Options
from bayescheck.output.report import remarks, wording
from bayescheck.output.report.numerals import BLANK, format_factor
from bayescheck.output.report.remarks import Concern
from bayescheck.output.report.wording import Row, number, text
from bayescheck.scoring.evidence import compute_evidence
from bayescheck.scoring.printed import holds, numbers

_ROOM_AROUND_RESULT = 320  # characters; a "sentence" from a table or a broken layout can fill a page
_MAX_RAW_LENGTH = 160


@dataclass(frozen=True, slots=True)
class Quote:
    before: str
    marked: str
    after: str


@dataclass(frozen=True, slots=True)
class Figures:
    wide_prior: str
    narrow_prior: str
    bic: str
    jzs: str
    sellke: str
    posterior: str
    p: str
    bic_exceeds_sellke: bool


@dataclass(frozen=True, slots=True)
class Design:
    code: str
    name: str
    qualifier: str
    reason: str


@dataclass(frozen=True, slots=True)
class ResultEntry:
    number: int
    id: str
    statistic: str
    label: str  # the statistic with its p
    page: str
    section: str
    quote: Quote | None
    log10_pbf: float
    log10_range: tuple[float, float]
    significant: bool
    changes_significance: bool
    side: str  # "effect", "null", "open" or "none"
    verdict: str
    factor: str
    sentence: str
    figures: Figures | None
    design: Design | None
    concerns: tuple[Concern, ...]
    doubts: tuple[str, ...]
    caveats: tuple[str, ...]
    settings: tuple[float, float, float]  # pbf_alpha, prior_h0, significance_level


def records(results: pd.DataFrame) -> Iterator[dict[str, Any]]:
    """The rows, with what only a report shows: the PBF at both ends of alpha, and whether halving p would fit."""
    if results.empty:
        return
    wide = compute_evidence(results.assign(one_tailed=True), Options(pbf_alpha=-0.5))
    narrow = compute_evidence(results, Options(pbf_alpha=0.0))
    columns = {name: results[name].tolist() for name in results.columns} | {
        "log10_wide": numbers(wide, "log10_pbf10").tolist(),
        "log10_narrow": numbers(narrow, "log10_pbf10").tolist(),
        "fits_one_tailed": holds(wide, "p_check", "one_tailed").tolist(),
    }
    for cells in zip(*columns.values(), strict=True):
        yield dict(zip(columns, cells, strict=True))


def make_entries(rows: Sequence[Row]) -> tuple[ResultEntry, ...]:
    """One article's rows, each with its `number`, `side` and `significant` beside our columns."""
    return tuple(map(_entry, rows, quotes(rows, _ROOM_AROUND_RESULT)))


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


def shortened(words: str, room: int) -> str:
    return words if len(words) <= room else (words[:room].rpartition(" ")[0] or words[:room]) + " …"


def page_of(row: Row) -> str:
    page = number(row, "page")
    return f"{page:.0f}" if math.isfinite(page) else ""


def _entry(row: Row, sentence: Quote | None) -> ResultEntry:
    log10_pbf, statistic = number(row, "log10_pbf10"), wording.statistic(row)
    has_figures = not math.isnan(number(row, "log10_p"))
    if statistic and has_figures:
        label = ", ".join(filter(None, (statistic, wording.printed_p(row))))
    else:
        label = statistic = shortened(text(row, "raw"), _MAX_RAW_LENGTH) or statistic or "A row without a t or F"
    if sentence is None and remarks.reading_doubts(row) and text(row, "raw"):
        sentence = Quote("", text(row, "raw"), "")
    return ResultEntry(
        number=int(number(row, "number")),
        id=text(row, "id"),
        statistic=statistic,
        label=label,
        page=page_of(row),
        section=shortened(text(row, "section"), 70),
        quote=sentence,
        log10_pbf=log10_pbf,
        log10_range=(number(row, "log10_pbf10_low"), number(row, "log10_pbf10_high")),
        significant=bool(row.get("significant")),
        changes_significance=text(row, "p_check") == "decision_error",
        side=text(row, "side"),
        verdict=wording.verdict(row),
        factor="" if math.isnan(log10_pbf) else wording.factor_of(row, log10_pbf),
        sentence=wording.plain_sentence(row),
        figures=_figures(row) if has_figures else None,
        design=_design(row) if has_figures else None,
        concerns=remarks.concerns(row),
        doubts=remarks.reading_doubts(row),
        caveats=remarks.caveats(row) if has_figures else (),
        settings=(number(row, "pbf_alpha"), number(row, "prior_h0"), number(row, "significance_level")),
    )


def _figures(row: Row) -> Figures:
    sellke = format_factor(number(row, "log10_sellke_bound"))
    return Figures(
        wide_prior=wording.factor_of(row, number(row, "log10_wide")),
        narrow_prior=wording.factor_of(row, number(row, "log10_narrow")),
        bic=wording.factor_of(row, number(row, "log10_bic_bf10")),
        jzs=wording.factor_of(row, number(row, "log10_jzs_bf10")),
        # A statistic with only a floor puts no ceiling on the evidence.
        sellke=BLANK if wording.size_relation(row) == "≥" else f"BF10 ≤ {sellke}",
        posterior=BLANK if math.isnan(number(row, "posterior_h1")) else wording.posterior(row),
        p=wording.computed_p(row),
        bic_exceeds_sellke="bic_exceeds_sellke" in wording.flags(row),
    )


def _design(row: Row) -> Design:
    code = text(row, "design") if text(row, "design") in wording.DESIGN_NAMES else "unknown"
    if code == "unknown":
        qualifier = "scored as between subjects"
    else:
        qualifier = "" if remarks.design_is_sure(row) else "uncertain"
    return Design(code, wording.DESIGN_NAMES[code], qualifier, text(row, "design_reason").rstrip("."))
