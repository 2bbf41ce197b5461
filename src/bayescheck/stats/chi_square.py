"""The p value and the BIC Bayes factor of a χ² result. A z is χ² = z² with one df."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import gammainc, gammaincc, gammaln

from bayescheck.stats.arrays import Floats, as_floats, positive, where_defined

_FAR_TAIL = 1e-200  # below this, SciPy's incomplete gamma function is about to underflow
_FRACTION_DEPTH = 40  # so far out, the continued fraction has long settled to a double's precision


@np.errstate(all="ignore")
def log_chi2_p_value(chi2: ArrayLike, df: ArrayLike) -> Floats:
    """ln of the upper tail Q(df/2, χ²/2).

    Source: the χ² distribution; in the far tail, Legendre's continued fraction for the incomplete gamma function.
    """
    chi2, df = as_floats(chi2, df)
    a, x = df / 2, chi2 / 2
    p = gammaincc(a, x)
    log_p = np.where(p > 0.5, np.log1p(-gammainc(a, x)), np.log(p))
    far = (p < _FAR_TAIL) & np.isfinite(x)
    a, x = a[far], x[far]
    fraction = np.zeros_like(x)
    for k in range(_FRACTION_DEPTH, 0, -1):
        fraction = k * (k - a) / (x + 2 * k + 1 - a - fraction)
    log_p[far] = a * np.log(x) - x - gammaln(a) - np.log(x + 1 - a - fraction)
    return where_defined((chi2 >= 0) & positive(df), log_p)


@np.errstate(all="ignore")
def log_chi2_bic_bf10(chi2: ArrayLike, df: ArrayLike, n: ArrayLike) -> Floats:
    """ln BF10 = χ²/2 − (df/2)·ln n: half the difference in BIC, with χ² as twice the log likelihood ratio.

    Source: Raftery (1995), Sociological Methodology 25, 111–163.
    """
    chi2, df, n = as_floats(chi2, df, n)
    return where_defined((chi2 >= 0) & positive(df, n - 1), chi2 / 2 - df / 2 * np.log(n))
