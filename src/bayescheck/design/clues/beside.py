"""Clues from the other statistics that are printed beside the result."""

from collections.abc import Iterator

from bayescheck.design.article_text import Span, has_any
from bayescheck.design.clues import Clue
from bayescheck.design.setting import Setting
from bayescheck.text.patterns import SCRIPT, Pattern

_VALUE = r"[ ]?=[ ]?-?[ ]?\.?\d[\d.]*"
# "b = 0.31", "β = −.2", "estimate = 12.0", "b warmth = 0.4"
_LETTER = r"(?: [bβßγ] | (?:b[ ]|[βß][ ]?)[a-z]{3,12} )"
_WORD = r"(?: beta | estimate | est\. | coef(?:ficient|\.)? | slope )"
_COEFFICIENT = Pattern(rf"(?<![\w{{]) (?:{_LETTER}|{_WORD}) \*? {SCRIPT}? \d{{0,2}} {_VALUE}")
# "R² = .31", "ΔR2 = .04", "R² change = .02"
_FIT = Pattern(
    rf"(?<![a-z]) [δ∆d]? r [ ]? {SCRIPT}?? (?:\^\{{2\}}|2|²) [ ]? {SCRIPT}? (?:[ -]?(?:change|adj[a-z.]*))? {_VALUE}"
)
# "F change", "ΔF", "the change in R² was", "explained a further 4% of the variance"
_CHANGE = Pattern(r"""
    [δ∆] \s? (?:r|$) | r \s? (?:\^\{2\}|2|²|squared?) \s? change | change \s in \s r\b | \bstep \s \d
    | (?:accounted\sfor|explain[a-z]*) \s [^,;]{0,50} varia(?:nce|tion) | simple \s? slopes?
""")
_CHANGE_STEMS = ("δ", "∆", "change", "step", "varia", "slope")
_CORRELATION = Pattern(rf"(?<![\w{{]) r {_VALUE} (?= [ ,;(]* (?:9\d%[^\]]{{5,30}}\][ ,;(]*)? $ )")
_PAIRED_EFFECT_SIZE = Pattern(r"\b[dg] [ ]? (?:_\{)? (?:z|av|rm) \}? [ ]?=")
_MEANS_EFFECT_SIZE = Pattern(r"\b[dg][ ]?= | [ηƞω] | \beta\b | \bmse\b")
_MEANS = Pattern(rf"[(\[;:,]\s? (?:m[a-z]{{0,14}}|mean\s[a-z]+) {SCRIPT}? \s?= | \d\s?±")
_COEFFICIENT_COLUMN = Pattern(r"(?: β | beta | estimate | coefficient | b(?=[ ]?\(se) | predictors? ) [ (),se]{0,7}")
_CELLS_BEFORE = Pattern(r"\d \s+ \(?\d*\.\d+\)? \s+ $")
_HEADING_ROW = Pattern(r"\b(?:b|β|estimate) \s+ \(?se\b")
_MAX_TABLE_LENGTH = 1500  # characters
_MAX_COLUMNS = 20
_MAX_BESIDE = 75  # characters before the result


def model_clue(setting: Setting) -> Clue | None:
    """The sign of a regression or a mixed model, if there is one."""
    before = Span(max(setting.lead.start, setting.result.start - _MAX_BESIDE), setting.result.start)
    for pattern, name, what in (_COEFFICIENT, "coefficient", "a coefficient"), (_FIT, "model fit", "a model's fit"):
        for span in before, setting.statistics:
            if "=" in (words := setting.words(span)) and (found := pattern.search(words)):
                return Clue(name, f"{what} is printed with it ({setting.quote(span, found.span())})")
    if heading := _coefficient_column(setting):
        return Clue("coefficient", f'its table has a column of coefficients ("{heading}")')
    if has_any(lead := setting.words(setting.lead), _CHANGE_STEMS) and (found := _CHANGE.search(lead)):
        return Clue("model fit", f"it tests a part of a regression ({setting.quote(setting.lead, found.span())})")
    if "change" in setting.text.words(setting.result.start, setting.result.start + len("f_{change}")):
        return Clue("model fit", "it is the F of a change in R²")
    return None


def _coefficient_column(setting: Setting) -> str:
    if table := setting.paper.table_at(setting.result.start):
        headings = (cell for row in table.rows[:3] for cell in row[:_MAX_COLUMNS])
        return next((cell for cell in headings if _COEFFICIENT_COLUMN.fullmatch(cell.lower())), "")
    # A PDF's table may be known only as running text, with bare numbers before the result.
    start = setting.result.start
    if _CELLS_BEFORE.search(setting.text.words(start - 25, start)):
        above = max(start - _MAX_TABLE_LENGTH, 0)
        if found := _HEADING_ROW.search(setting.text.words(above, start)):
            return setting.text.text[above + found.start() : above + found.end()]
    return ""


def effect_size_clues(setting: Setting) -> Iterator[Clue]:
    printed = setting.words(setting.statistics)
    if _PAIRED_EFFECT_SIZE.search(printed):
        yield Clue("paired effect size", "its effect size is one for paired data")
    elif _MEANS_EFFECT_SIZE.search(printed):
        yield Clue("effect size of means")
    if _MEANS.search(setting.words(setting.lead)):
        yield Clue("means printed")
    before = Span(max(setting.lead.start, setting.result.start - 50), setting.result.start)
    if setting.is_t and (found := _CORRELATION.search(setting.words(before))):
        yield Clue("correlation", f"it follows a correlation ({setting.quote(before, found.span())})")
