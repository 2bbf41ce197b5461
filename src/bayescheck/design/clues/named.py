"""Clues from the analyses that the paper names: the nearest one, all that the study declares, and what it does not."""

from collections.abc import Iterator
from math import sqrt

from bayescheck.design.analyses import ANOVAS, MODELS, T_TESTS, WITH_GROUPS, WITH_REPEATS, Analysis
from bayescheck.design.clues import Clue
from bayescheck.design.paper import Study
from bayescheck.design.setting import Setting
from bayescheck.text.patterns import Pattern

_MAX_TRAILING = 70  # characters from a result to a name that follows it
_MIN_PARTICIPANTS = 5  # mentions in a paper on people
_ONE_WAY = Pattern(r"\b(?:one|1) \s? way \s $")
_LABELS = frozenset({"within", "between"})
_DESCRIBED = ANOVAS - {"anova"} | {"multilevel"}
# What each kind of analysis is called in the weights.
_FAMILY = {
    "paired": "within test",
    "within_anova": "within test",
    "within": "within test",
    "independent": "between test",
    "welch": "between test",
    "between_anova": "between test",
    "between": "between test",
    "one_sample": "one-sample test",
    "t_test": "plain t test",
    "anova": "plain ANOVA",
    "mixed_anova": "mixed ANOVA",
    "regression": "regression",
    "multilevel": "multilevel model",
}
# For the others, being named last adds nothing to being named in the study at all.
_REACH_FAR = frozenset({"within test", "plain ANOVA", "mixed ANOVA"})
_FOLLOW_UP = 0.6  # the strength of an ANOVA for a t that follows it


def _possible_kinds(setting: Setting) -> frozenset[str]:
    return ANOVAS | MODELS | (T_TESTS if setting.is_t else {"welch"})


def governing_analysis(setting: Setting, is_coefficient: bool) -> Analysis | None:
    """The analysis that the result most likely comes from: the last one named that can give such a statistic."""
    result, study = setting.result, setting.study
    # Beside a mixed model, "within-person" names a kind of predictor and not a kind of test.
    kinds = _possible_kinds(setting) | (frozenset() if "multilevel" in study.first_of_kind else _LABELS)
    earlier = [analysis for analysis in study.analyses_before(result.start) if analysis.kind in kinds]
    if is_coefficient:
        earlier = [found for found in earlier if found.kind in MODELS or found.start >= setting.lead.start]
    after = study.analysis_after(result.start)
    named_in_lead = earlier and earlier[0].start >= setting.lead.start
    if after and after.kind in kinds and not named_in_lead and _trails(setting, after):
        return after
    if earlier and earlier[0].kind == "anova" and not _is_introduced(setting, earlier[0]):
        # "The ANOVA showed" points back to one that was described in full.
        return next((analysis for analysis in earlier if analysis.kind in _DESCRIBED), earlier[0])
    return earlier[0] if earlier else None


def _trails(setting: Setting, analysis: Analysis) -> bool:
    """As in "t(19) = 2.1, p = .04 (paired t test)"."""
    end = setting.statistics.end
    if analysis.start < setting.rest.end:
        return analysis.start - end < _MAX_TRAILING
    closes = ")" in setting.text.words(analysis.end, analysis.end + 9)
    return closes and analysis.start < min(end + 4, setting.sentence.end)


def _is_introduced(setting: Setting, anova: Analysis) -> bool:
    """As "a one-way ANOVA" and "a Sex × Diet ANOVA" are."""
    around = setting.text.words(anova.start - 80, anova.end + 80)
    return any(sign in around for sign in ("×", " x ", "factor", "way a", "way m", "univariate"))


def nearest_clues(setting: Setting, analysis: Analysis) -> Iterator[Clue]:
    family, name = _FAMILY[analysis.kind], setting.text.quote(analysis.start, analysis.end)
    follows_up = setting.is_t and analysis.kind in ANOVAS
    if analysis.kind == "anova" and _ONE_WAY.search(setting.text.words(analysis.start - 30, analysis.start)):
        yield Clue("one-way ANOVA", strength=_FOLLOW_UP if follows_up else 1)
    if analysis.kind == "anova" and not setting.paper.whole.first_of(WITH_REPEATS):
        yield Clue(
            "ANOVA without repetition",
            f"{name} is named, and the paper mentions no repeated measures",
            _FOLLOW_UP if follows_up else 1,
        )
    elif analysis.start >= setting.sentence.start and not follows_up:
        place = (
            "paragraph" if analysis.kind in ("anova", "mixed_anova") else "sentence"
        )  # nearer tells no more of these
        yield Clue(f"{family} in the {place}", f"{name} in this sentence")
    elif analysis.start >= setting.paragraph.start:
        yield Clue(f"{family} in the paragraph", f"{name} in this paragraph", _FOLLOW_UP if follows_up else 1)
    elif family in _REACH_FAR:
        yield Clue(f"{family} named last", f"{name} is the last analysis named", _FOLLOW_UP if follows_up else 1)


def plain_test_clues(setting: Setting, analysis: Analysis | None) -> Iterator[Clue]:
    """A t test of no stated kind is at least no coefficient."""
    since = max(setting.paragraph.start, analysis.end if analysis else 0)
    earlier = setting.study.analyses_before(setting.statistics.end)
    if setting.is_t and (
        test := next((found for found in earlier if found.kind == "t_test" and found.start >= since), None)
    ):
        yield Clue("plain t test in the paragraph", f"{setting.text.quote(test.start, test.end)} in this paragraph")


def declared_clues(setting: Setting, nearest: Analysis | None, is_coefficient: bool) -> Iterator[Clue]:
    """What the study names anywhere; where it names rivals, each counts for less."""
    kinds = MODELS if is_coefficient else _possible_kinds(setting) | ({"t_test"} if setting.is_t else set())
    counted = {"within_anova"}  # by the study's layout
    if nearest and nearest.kind in T_TESTS and nearest.start >= setting.paragraph.start:
        counted.add(nearest.kind)
    for study, where in _scopes(setting):
        named = {kind: sqrt(times) for kind, times in study.times_named.items() if kind in kinds}
        for kind, share in named.items():
            start, end, _ = study.first_of_kind[kind]
            reason = f"{setting.text.quote(start, end)} {where}"
            if kind not in counted:
                yield Clue(f"{_FAMILY[kind]} declared", reason, share / sum(named.values()))
        if named:
            break


def silence_clues(setting: Setting) -> Iterator[Clue]:
    """A whole paper that used mixed models or repeated measures nearly always says so somewhere."""
    paper = setting.paper
    named = paper.whole.first_of_kind.keys()
    if paper.is_whole and paper.participant_mentions < _MIN_PARTICIPANTS:
        yield Clue("units are not participants")
    if "multilevel" not in named:
        yield Clue("no multilevel model")
        if paper.is_whole and not named & (WITH_REPEATS | {"paired"}):
            yield Clue("no repetition in the paper", "the paper mentions no repeated measures")


def layout_clues(setting: Setting) -> Iterator[Clue]:
    """A study with only groups, or only repeated measures, says much about each of its tests; one with both, little."""
    for study, where in _scopes(setting):
        groups, repeats = study.first_of(WITH_GROUPS), study.first_of(WITH_REPEATS)
        if (groups is None) != (repeats is None) and (only := groups or repeats):
            name = "study has only groups" if groups else "study has only repeats"
            quote = setting.text.quote(only.start, only.end)
            yield Clue(
                name,
                f"the df of {quote} {where} fit repeated measures"
                if only.kind == "repeated_df"
                else f"{quote} {where}",
            )
        if groups or repeats:
            break


def has_mixed_layout(setting: Setting) -> bool:
    if "mixed_anova" in setting.paper.shared.first_of_kind and not setting.study.first_of(_DESCRIBED):
        return True  # a general method's "all studies were analysed with a mixed ANOVA"
    study = setting.study if setting.study.first_of(WITH_GROUPS | WITH_REPEATS) else setting.paper.whole
    return bool(study.first_of(WITH_GROUPS) and study.first_of(WITH_REPEATS))


def _scopes(setting: Setting) -> list[tuple[Study, str]]:
    own = "in the text" if setting.study is setting.paper.shared else "in this study"
    return [(setting.study, own), (setting.paper.whole, "elsewhere in the paper")]
