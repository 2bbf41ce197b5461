"""Telling a test statistic from the other things that have its letter. Each kind of test has a judge."""

from collections.abc import Callable

from bayescheck.extraction import reasons
from bayescheck.extraction.lookalikes.candidate import Candidate, Judgement
from bayescheck.extraction.lookalikes.chi2 import judge_chi_square
from bayescheck.extraction.lookalikes.correlation import judge_r
from bayescheck.extraction.lookalikes.t_and_f import judge_t_or_f
from bayescheck.extraction.lookalikes.z import judge_z
from bayescheck.model.kinds import CHI2, F, R, T, Z

_JUDGES: dict[str, Callable[[Candidate], Judgement]] = {
    T.name: judge_t_or_f,
    F.name: judge_t_or_f,
    R.name: judge_r,
    Z.name: judge_z,
    CHI2.name: judge_chi_square,
}


def judge(candidate: Candidate) -> Judgement:
    if candidate.is_measurement:
        return None
    judgement = _JUDGES[candidate.head.kind.name](candidate)
    if judgement and candidate.is_critical_value:
        return reasons.CRITICAL_VALUE if candidate.has_p else None
    return judgement
