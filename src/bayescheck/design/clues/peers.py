"""Clues from the other results of the same study, through the error df that they share."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from bayescheck.design.clues import Clue
from bayescheck.design.setting import Setting
from bayescheck.design.verdict import Verdict
from bayescheck.model.findings import Result

_TELLING_LEAD = 1.5
_FULL_LEAD = 4.0


class Peer(NamedTuple):
    setting: Setting
    verdict: Verdict
    is_mixed: bool
    factor: frozenset[str]  # the words that name its main effect, if it is one


class Peers:
    """The results of one study, each judged on its own clues."""

    def __init__(self, peers: Sequence[Peer]) -> None:
        self._contrasts = {peer.setting.result.df2: peer.setting.result for peer in peers if peer.setting.is_contrast}
        # For each df and design, the two clearest results: one of them may be the result that asks.
        self._clearest: defaultdict[float, dict[str, list[Peer]]] = defaultdict(dict)
        self._clearest_of_factor: dict[frozenset[str], Peer] = {}
        for peer in sorted(peers, key=lambda peer: -peer.verdict.lead):
            if peer.factor and peer.verdict.design in ("between", "within"):
                self._clearest_of_factor.setdefault(peer.factor, peer)
            if peer.verdict.lead >= _TELLING_LEAD and not _shares_error_term(peer):
                clearest = self._clearest[_subject_df(peer)].setdefault(peer.verdict.design, [])
                if len(clearest) < 2:
                    clearest.append(peer)

    def clues(self, peer: Peer) -> Iterator[Clue]:
        result = peer.setting.result
        if not _shares_error_term(peer):
            yield from self._same_df(peer)
        if (same := self._clearest_of_factor.get(peer.factor)) and (strength := _strength(same, peer)):
            reason = (
                f"it tests the same factor as {_name(same.setting.result)}, whose own clues say {same.verdict.design}"
            )
            yield Clue(f"same factor as {same.verdict.design}", reason, strength)
        if not peer.setting.is_contrast:
            if result.df1 and (other := self._contrasts.get(result.df2 / result.df1)):
                reason = f"df {result.df2:g} is {result.df1:g} times that of {_name(other)}"
                yield Clue("df is a multiple of another", reason)
        elif other := self._contrasts.get(2 * result.df2):
            yield Clue("df is one of two groups", f"df {result.df2:g} is half that of {_name(other)}")
        elif result.test == "t" and (other := self._contrasts.get(result.df2 / 2)):
            yield Clue("df is two groups together", f"df {result.df2:g} is twice that of {_name(other)}")

    def _same_df(self, peer: Peer) -> Iterator[Clue]:
        others = {
            design: other
            for design, clearest in self._clearest.get(peer.setting.result.df2, {}).items()
            if (other := next((other for other in clearest if other is not peer), None))
        }
        for design, other in others.items():
            reason = f"its error df match those of {_name(other.setting.result)}, whose own clues say {design}"
            if strength := _strength(other, peer):
                yield Clue(f"same df as {design}", reason, strength / len(others))


def _strength(witness: Peer, peer: Peer) -> float:
    """Only what the witness has beyond the peer counts: two that rest on the same clues cannot vouch for each other."""
    if witness.verdict.lead < _TELLING_LEAD:
        return 0
    lead = witness.verdict.lead - (peer.verdict.lead if peer.verdict.best == witness.verdict.best else 0)
    return min(max(lead, 0) / _FULL_LEAD, 1)


def _shares_error_term(peer: Peer) -> bool:
    """In a mixed ANOVA the same df serve between and within effects, so they tell nothing."""
    return peer.is_mixed and peer.setting.result.test == "F"


def _subject_df(peer: Peer) -> float:
    """F(2, 46) from repeated measures goes with t(23)."""
    result = peer.setting.result
    if peer.verdict.design == "within" and result.df1 and result.df1 > 1 and result.df2 < 1e9:
        return round(result.df2 / result.df1, 0)
    return result.df2


def _name(result: Result) -> str:
    df = f"{result.df2:g}" if result.df1 is None else f"{result.df1:g}, {result.df2:g}"
    return f"{result.test}({df}) {result.comparator} {result.value:.{min(max(result.value_decimals, 0), 6)}f}"
