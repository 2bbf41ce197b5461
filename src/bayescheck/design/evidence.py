"""Collect every clue for every result of a paper."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from bayescheck.design.analyses import Mention
from bayescheck.design.clues import Clue, interplay, named, statistics, wording
from bayescheck.design.clues.arithmetic import arithmetic_clues
from bayescheck.design.clues.degrees import df_clues
from bayescheck.design.clues.effects import Effect, effect_clues, find_effect, level_clues
from bayescheck.design.clues.peers import Peer, Peers
from bayescheck.design.paper import Paper
from bayescheck.design.prose import Span
from bayescheck.design.setting import Setting, settings_of
from bayescheck.design.verdict import weigh
from bayescheck.model.document import Document
from bayescheck.model.findings import Result

_CARRIED = 0.8  # of a comparison's wording, for the later results of its sentence
_SAID_AFTER = 0.5
_SAID_BEFORE = 0.5


class Evidence(NamedTuple):
    setting: Setting
    clues: list[Clue]
    wording: list[Clue]
    effect: Effect | None
    is_mixed: bool


def collect_clues(document: Document, results: Sequence[Result]) -> list[list[Clue]]:
    """The results must be in text order."""
    gathered: list[Evidence] = []
    for setting in settings_of(Paper(document, results), results):
        continues = gathered and gathered[-1].setting.result.start >= setting.sentence.start
        gathered.append(_own_evidence(setting, gathered[-1] if continues else None))
    _add_peer_clues(gathered)
    return [evidence.clues for evidence in gathered]


def _own_evidence(setting: Setting, previous: Evidence | None) -> Evidence:
    coefficient = statistics.coefficient_clue(setting)
    is_coefficient = coefficient is not None
    analysis = named.governing_analysis(setting, is_coefficient)
    effect = find_effect(setting, previous.effect if previous else None)
    is_mixed = _is_mixed(setting, analysis)
    said = _wording(setting, previous, names_effect=effect is not None)
    clues = [
        *([coefficient] if coefficient else []),
        *said,
        *(effect_clues(setting, effect, is_mixed) if effect else level_clues(setting)),
        *wording.table_clues(setting),
        *statistics.statistic_clues(setting),
        *arithmetic_clues(setting),
    ]
    if analysis:
        if interplay.reread_as_mixed(setting, analysis, clues, is_mixed):
            analysis, is_mixed = analysis._replace(kind="mixed_anova"), True
        clues.append(named.nearest_clue(setting, analysis))
    clues += named.declared_clues(setting, is_coefficient)
    clues += named.layout_clues(setting)
    clues += named.silence_clues(setting)
    clues += df_clues(setting, is_coefficient)
    is_interaction = effect is not None and effect.is_interaction
    clues = interplay.reconcile(setting, analysis, clues, is_mixed=is_mixed, is_interaction=is_interaction)
    return Evidence(setting, clues, said, effect, is_mixed)


def _is_mixed(setting: Setting, analysis: Mention | None) -> bool:
    if analysis and analysis.kind in ("mixed_anova", "mixed"):
        return True
    if analysis and analysis.kind in ("between_anova", "oneway_anova") and analysis.start >= setting.paragraph.start:
        return False
    return named.has_mixed_layout(setting)


def _wording(setting: Setting, previous: Evidence | None, *, names_effect: bool) -> list[Clue]:
    """What the clause says is compared; failing that, what the words before or after it say."""
    clues = wording.wording_clues(setting, setting.lead)
    if previous and all(clue.kind == "comparison" for clue in clues):
        replaced = ("constant", "comparison") if clues else ()
        carried = (clue for clue in previous.wording if clue.kind not in replaced)
        clues += [clue._replace(strength=min(clue.strength, _CARRIED)) for clue in carried]
    if clues:
        return clues
    later = Span(setting.statistics.end, min(setting.rest.end, setting.statistics.end + 250))
    if clues := wording.wording_clues(setting, later):
        return [clue._replace(strength=clue.strength * _SAID_AFTER) for clue in clues]
    if names_effect:
        return []
    return [
        Clue(clue.kind, f"{clue.reason} in the sentence before", clue.strength * _SAID_BEFORE)
        for clue in wording.wording_clues(setting, setting.sentence_before)
    ]


def _add_peer_clues(gathered: list[Evidence]) -> None:
    by_study: defaultdict[int, list[tuple[Peer, list[Clue]]]] = defaultdict(list)
    for setting, clues, _, effect, is_mixed in gathered:
        factor = effect.words if effect and not effect.is_interaction else frozenset()
        peer = Peer(setting, weigh(setting.result.test, clues), is_mixed, factor)
        by_study[id(setting.study)].append((peer, clues))
    for members in by_study.values():
        peers = Peers([peer for peer, _ in members])
        for peer, clues in members:
            clues.extend(peers.clues(peer))
