"""Add up the clues for a result, and put the outcome into words."""

from collections.abc import Sequence
from typing import NamedTuple

from bayescheck.design.clues import Clue
from bayescheck.design.prose import plain
from bayescheck.design.weights import BASE_RATES, DESIGNS, FROM_DF, HIGH_CONFIDENCE_LEAD, TIE_BREAKERS, WEIGHTS, Scores
from bayescheck.model.findings import DesignTag

_MOST_REASONS = 3
_SAME_PHRASE = 7  # characters that two quotations share at the start
_WORTH_SAYING = 0.7
_WORTH_A_WARNING = 1.5


class Verdict(NamedTuple):
    best: int  # indices into DESIGNS
    second: int
    lead: float

    @property
    def design(self) -> str:
        return DESIGNS[self.best]


def weigh(test: str, clues: Sequence[Clue]) -> Verdict:
    return _rank(clues, BASE_RATES[test])


def _rank(clues: Sequence[Clue], base: Scores) -> Verdict:
    scaled = (WEIGHTS[kind] if strength == 1 else [strength * w for w in WEIGHTS[kind]] for kind, _, strength in clues)
    scores = list(map(sum, zip(base, *scaled, strict=True)))
    best, second, *_ = sorted(range(len(DESIGNS)), key=scores.__getitem__, reverse=True)
    return Verdict(best, second, scores[best] - scores[second])


def tag(test: str, clues: Sequence[Clue]) -> DesignTag:
    verdict = weigh(test, clues)
    telling = [clue for clue in clues if clue.kind not in TIE_BREAKERS and clue.strength > 0]
    if not telling:
        return DesignTag()
    if not any(_support(clue, verdict) for clue in telling):
        # Base rates alone are no reason, so follow the evidence there is, however slight.
        verdict = Verdict(_rank(telling, (0.0,) * len(DESIGNS)).best, verdict.best, 0)
    worth = {clue: _support(clue, verdict) for clue in telling}
    support = sorted(worth, key=worth.__getitem__, reverse=True)
    if not worth[support[0]]:
        return DesignTag()
    reasons = [support[0], *(clue for clue in support[1:] if worth[clue] >= _WORTH_SAYING)]
    reason = "; ".join(_distinct(reasons)[:_MOST_REASONS])
    is_sure = verdict.lead >= HIGH_CONFIDENCE_LEAD
    if not is_sure:
        against = min(clues, key=lambda clue: _edge(clue, verdict))
        if _edge(against, verdict) <= -_WORTH_A_WARNING and against.reason:
            reason += f"; but {against.reason}"
        reason += f"; could be {DESIGNS[verdict.second]}"
    source = "df" if support[0].kind in FROM_DF else "context"
    return DesignTag(verdict.design, "high" if is_sure else "low", source, plain(reason))


def _edge(clue: Clue, verdict: Verdict) -> float:
    """How far the clue favours the winner over the runner-up."""
    weights = WEIGHTS[clue.kind]
    return clue.strength * (weights[verdict.best] - weights[verdict.second])


def _support(clue: Clue, verdict: Verdict) -> float:
    """How far it favours the winner at all, so that a clue which the runner-up shares is still given as a reason."""
    weights = WEIGHTS[clue.kind]
    if weights[verdict.best] <= 0 or weights[verdict.best] < 0.7 * max(weights):
        return 0
    return (clue.strength * weights[verdict.best] + max(_edge(clue, verdict), 0)) / 2


def _distinct(clues: Sequence[Clue]) -> list[str]:
    """One phrase can be the nearest analysis, one that the study declares, and the sign of its layout."""
    first: dict[str, str] = {}
    for clue in clues:
        is_quote = clue.reason.startswith('"')
        first.setdefault(clue.reason[:_SAME_PHRASE].lower().replace("-", " ") if is_quote else clue.kind, clue.reason)
    return list(first.values())
