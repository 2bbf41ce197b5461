"""Whether a result's p is marked as adjusted, in which case it need not fit the statistic."""

from bayescheck.extraction.p_values import PValue
from bayescheck.text.patterns import Lookback, Pattern

_MARK = r"""(?i:
    adj(?:usted)? | corr(?:ected)? | bonf?(?:erroni)? | holm | tukey | [sš]id[aá]k | scheff[eé] | dunnett | fdr | fwe
) (?!\p{L})"""
_BEFORE = Lookback(rf"(?<!\p{{L}}) {_MARK} \.? \s?", reach=14)  # Holm-corrected p
_LABEL = Pattern(rf"[pP]s? [\W_]{{0,3}} {_MARK}")  # p_{adj}  pFDR
_AFTER = Pattern(rf"\s? [,(] \s? {_MARK} (?! \.? \s? (?: [=<>] | [RrpP] (?!\p{{L}}) ) )")  # (corrected), not adj. R²
_IN_HEADER = Pattern(rf"(?<!\p{{L}}) [pP]? {_MARK}")  # Adjusted p  padj


def heads_adjusted_p(header: str) -> bool:
    return bool(_IN_HEADER.search(header))


def is_adjusted(text: str, p: PValue) -> bool:
    return bool(_BEFORE.before(text, p.start) or _LABEL.match(text, p.start) or _AFTER.match(text, p.end))
