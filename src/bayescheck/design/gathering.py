"""Collect every clue for every result of a paper."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from bayescheck.design.analyses import Analysis
from bayescheck.design.article_text import Span
from bayescheck.design.clues import Clue, beside, named
from bayescheck.design.clues.arithmetic import arithmetic_clues
from bayescheck.design.clues.by_items import is_by_items, item_clues
from bayescheck.design.clues.compared import comparison_clues, table_clues
from bayescheck.design.clues.df_fit import df_clues
from bayescheck.design.clues.effects import Effect, effect_clues, find_effect, level_clues
from bayescheck.design.clues.moot import without_moot
from bayescheck.design.clues.peers import Peer, Peers
from bayescheck.design.setting import Setting

# The strength of wording that is not in the result's own clause.
_CARRIED = 0.8  # from an earlier result of the sentence
_NEARBY = 0.5  # after the result, or in the sentence before
_MAX_AFTER = 250

# The clues that still hold where the units are items.
_TRUE_OF_ITEMS = {"any t", "any F", "fractional df1", "df do not divide", "matched sets", "constant"}
_SIGNS_OF_GROUPS = {"between factor", "usually between", "between interaction", "groups compared"}
_SIGNS_OF_GROUPS |= {"df is N - 2", "df fit the groups' sizes"}


class Gathered(NamedTuple):
    peer: Peer
    compared: list[Clue]
    effect: Effect | None


def collect_clues(settings: Sequence[Setting]) -> list[list[Clue]]:
    """The settings must be in text order."""
    gathered: list[Gathered] = []
    for setting in settings:
        continues = gathered and gathered[-1].peer.setting.result.start >= setting.sentence.start
        gathered.append(_own_clues(setting, gathered[-1] if continues else None))
    by_study = defaultdict(list)
    for peer, _, _ in gathered:
        by_study[id(peer.setting.study)].append(peer)
    peers = {study: Peers(members) for study, members in by_study.items()}
    # Notes and figures belong to no one study, so their results are compared with all.
    if settings and len(peers) > 1:
        peers[id(settings[0].paper.shared)] = Peers([peer for peer, _, _ in gathered])
    return [_with_peers(peer, effect, peers[id(peer.setting.study)]) for peer, _, effect in gathered]


def _with_peers(peer: Peer, effect: Effect | None, peers: Peers) -> list[Clue]:
    clues, is_interaction = [*peer.clues, *peers.clues(peer)], bool(effect and effect.is_interaction)
    return without_moot(peer.setting, clues, in_mixed_anova=peer.in_mixed_anova, is_interaction=is_interaction)


def _own_clues(setting: Setting, previous: Gathered | None) -> Gathered:
    model = beside.model_clue(setting)
    analysis = named.governing_analysis(setting, is_coefficient=model is not None)
    effect = find_effect(setting, previous.effect if previous else None)
    is_mixed = _is_mixed(setting, analysis)
    compared = _compared(setting, previous, names_effect=effect is not None)
    clues = [
        Clue("any t" if setting.is_t else "any F"),
        *([model] if model else []),
        *compared,
        *table_clues(setting),
        *(effect_clues(setting, effect, is_mixed) if effect else level_clues(setting)),
        *beside.effect_size_clues(setting),
        *arithmetic_clues(setting),
        *named.declared_clues(setting, analysis, is_coefficient=model is not None),
        *named.layout_clues(setting),
        *named.silence_clues(setting),
        *df_clues(setting),
    ]
    if is_by_items(setting) and not model and "multilevel" not in setting.study.first_of_kind:
        clues = [*(clue for clue in clues if clue.name in _TRUE_OF_ITEMS), *item_clues(setting)]
        return Gathered(Peer(setting, clues, False), compared, effect)
    clues += named.plain_test_clues(setting, analysis)
    if analysis:
        if _is_really_mixed(setting, analysis, clues, is_mixed):
            analysis, is_mixed = analysis._replace(kind="mixed_anova"), True
        clues += named.nearest_clues(setting, analysis)
    return Gathered(Peer(setting, clues, is_mixed and not setting.is_t), compared, effect)


def _is_mixed(setting: Setting, analysis: Analysis | None) -> bool:
    if analysis and analysis.kind == "mixed_anova":
        return True
    if analysis and analysis.kind == "between_anova" and analysis.start >= setting.paragraph.start:
        return False
    return named.has_mixed_layout(setting)


def _is_really_mixed(setting: Setting, analysis: Analysis, clues: list[Clue], study_is_mixed: bool) -> bool:
    """Authors call a mixed ANOVA "repeated measures", or name only one of its two kinds of factor."""
    if analysis.kind in ("within_anova", "within") and any(clue.name in _SIGNS_OF_GROUPS for clue in clues):
        return True
    return study_is_mixed and analysis.kind in ("within", "between") and analysis.start < setting.lead.start


def _compared(setting: Setting, previous: Gathered | None, *, names_effect: bool) -> list[Clue]:
    """What the clause says is compared; failing that, what the words before or after it say."""
    clues = comparison_clues(setting, setting.lead)
    if previous and all(clue.name == "two things compared" for clue in clues):
        replaced = ("constant", "two things compared") if clues else ()
        carried = (clue for clue in previous.compared if clue.name not in replaced)
        clues += [clue._replace(strength=min(clue.strength, _CARRIED)) for clue in carried]
    if clues:
        return clues
    later = Span(setting.statistics.end, min(setting.rest.end, setting.statistics.end + _MAX_AFTER))
    if clues := comparison_clues(setting, later):
        return [clue._replace(strength=clue.strength * _NEARBY) for clue in clues]
    return [
        Clue(clue.name, clue.reason and f"{clue.reason} in the sentence before", clue.strength * _NEARBY)
        for clue in ([] if names_effect else comparison_clues(setting, setting.sentence_before))
    ]
