"""The entropies in plain NumPy and SciPy, written to be read beside their formulas.

Each takes the arguments of its namesake in `hrvlib`, apart from `axis`, and gives the same value,
but raises no warning. They hold every distance at once, so they suit series of up to a few
thousand samples, and refuse more than 20,000. The compiled kernels are tested against them.
"""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import ArrayLike, NDArray

from hrvlib.entropy import _checks as checks
from hrvlib.entropy._samples import as_series, require_finite, require_windows

__all__ = [
    "approximate_entropy",
    "fuzzy_entropy",
    "fuzzy_measure_entropy",
    "match_counts",
    "match_limit",
    "multiscale_entropy",
    "sample_entropy",
    "sample_precision",
]

_Floats = NDArray[np.float64]
_MOST_SAMPLES = 20_000
# The gap between 1 and the next number of each type.
FLOAT64, FLOAT32 = 2.0**-52, 2.0**-23


def match_limit(rho: float, largest: float, precision: float = FLOAT64) -> float:
    """Return the greatest distance that counts as a match.

    In floating point 0.808 − 0.8 exceeds 0.008, although 808 − 800 is 8. So the tolerance is
    widened by one part in 10⁸, which covers intervals taken as differences of a day's beat times,
    and by the rounding error of the samples themselves, up to one part in 1000.

    Parameters
    ----------
    rho : float
        The absolute tolerance.
    largest : float
        The largest absolute value in the series.
    precision : float, default 2⁻⁵²
        The relative precision of the samples, from `sample_precision`.
    """
    return rho * (1 + 1e-8) + min(2 * precision * largest, 1e-3 * rho)


def sample_precision(x: ArrayLike) -> float:
    """Return 2⁻²³ for samples that have been rounded to float32, and otherwise 2⁻⁵².

    The values decide, not the type, so a float32 array gives the same entropy after it has become
    a list or an `RRSeries`. They have been rounded if all fit in float32's 24 binary digits, and
    some have a fraction that goes beyond the 19th digit of a typical value. Whole milliseconds and
    ticks of 1/128 s do not: they are exact in either type.
    """
    distinct = np.unique(np.asarray(x, dtype=np.float64))
    scaled = np.ldexp(distinct, -math.frexp(np.abs(distinct).max())[1])
    if np.any(scaled.astype(np.float32) != scaled):
        return FLOAT64
    quarter = distinct.size // 4
    typical = max(abs(distinct[quarter]), abs(distinct[-1 - quarter]))
    step = min(math.ldexp(1, max(math.frexp(typical)[1] - 19, -1074)), 1)
    return FLOAT32 if np.fmod(distinct, step).any() else FLOAT64


def shape_noise(sd: float, largest: float, precision: float) -> float:
    """Return the distance below which two fuzzy templates differ by rounding error alone."""
    return 2 * precision * largest if precision == FLOAT32 else 1e-12 * sd


def approximate_entropy(
    x: ArrayLike,
    m: int = 2,
    r: float | None = None,
    *,
    tolerance: float | None = None,
    delay: int = 1,
    nan_policy: str = "raise",
) -> float:
    """Compute ApEn as `hrvlib.approximate_entropy` defines it."""
    return _apen(*_prepare(x, m, r, tolerance, delay, nan_policy))


def match_counts(
    x: ArrayLike,
    m: int = 2,
    r: float | None = None,
    *,
    tolerance: float | None = None,
    delay: int = 1,
    nan_policy: str = "raise",
) -> tuple[int, int]:
    """Count SampEn's matching pairs: ``A`` at length ``m + 1`` and ``B`` at length ``m``."""
    x, setting = _prepare(x, m, r, tolerance, delay, nan_policy)
    return _match_counts([x], setting)


def sample_entropy(
    x: ArrayLike,
    m: int = 2,
    r: float | None = None,
    *,
    tolerance: float | None = None,
    delay: int = 1,
    nan_policy: str = "raise",
) -> float:
    """Compute SampEn as `hrvlib.sample_entropy` defines it."""
    return _sampen(*match_counts(x, m, r, tolerance=tolerance, delay=delay, nan_policy=nan_policy))


def fuzzy_entropy(
    x: ArrayLike,
    m: int = 2,
    r: float | None = None,
    *,
    tolerance: float | None = None,
    n: float = 2,
    variant: str = "liu2013",
    delay: int = 1,
    nan_policy: str = "raise",
) -> float:
    """Compute FuzzyEn as `hrvlib.fuzzy_entropy` defines it."""
    n = checks.positive_number("n", n)
    x, setting = _prepare(x, m, r, tolerance, delay, nan_policy)
    return _fuzzy_term([x], setting, n, variant, local=True)


def fuzzy_measure_entropy(
    x: ArrayLike,
    m: int = 2,
    r: float | None = None,
    *,
    tolerance: float | None = None,
    n_local: float = 3,
    n_global: float = 2,
    variant: str = "liu2013",
    r_global: float | None = None,
    tolerance_global: float | None = None,
    delay: int = 1,
    nan_policy: str = "raise",
) -> float:
    """Compute FuzzyMEn as `hrvlib.fuzzy_measure_entropy` defines it."""
    n_local = checks.positive_number("n_local", n_local)
    n_global = checks.positive_number("n_global", n_global)
    scaled, setting = _prepare(x, m, r, tolerance, delay, nan_policy)
    local_term = _fuzzy_term([scaled], setting, n_local, variant, local=True)
    if r_global is not None or tolerance_global is not None:
        checks.one_tolerance(r_global, tolerance_global, "_global")
        _, setting = _prepare(x, m, r_global, tolerance_global, delay, nan_policy)
    return local_term + _fuzzy_term([scaled], setting, n_global, variant, local=False)


def multiscale_entropy(
    x: ArrayLike,
    scales: int | Iterable[int] = 20,
    m: int = 2,
    r: float | None = None,
    *,
    tolerance: float | None = None,
    method: str = "coarse",
    measure: str = "sampen",
    variant: str = "liu2013",
    n: float = 2,
    n_local: float = 3,
    n_global: float = 2,
    delay: int = 1,
    nan_policy: str = "raise",
) -> NDArray[np.float64]:
    """Compute the values of `hrvlib.multiscale_entropy`, as an array with one for each scale."""
    checks.one_of("measure", measure, checks.MEASURES)
    checks.multiscale_method(method, [measure])
    n = checks.positive_number("n", n)
    n_local = checks.positive_number("n_local", n_local)
    n_global = checks.positive_number("n_global", n_global)
    r = checks.MULTISCALE_R if r is None and tolerance is None else r
    series, setting = _prepare(x, m, r, tolerance, delay, nan_policy)

    def entropy(scale: int) -> float:
        require_windows(series.size, scale, method, setting.m, setting.delay)
        means = sliding_window_view(series, scale).mean(axis=1)
        if method == "coarse":
            parts = [means[::scale]]
        else:
            parts = [means[first::scale][: means.size // scale] for first in range(scale)]
        if measure == "apen":
            return _apen(parts[0], setting)
        if measure == "sampen":
            return _sampen(*_match_counts(parts, setting))
        if measure == "fuzzyen":
            return _fuzzy_term(parts, setting, n, variant, local=True)
        local_term = _fuzzy_term(parts, setting, n_local, variant, local=True)
        return local_term + _fuzzy_term(parts, setting, n_global, variant, local=False)

    return np.array([entropy(scale) for scale in checks.scale_list(scales)])


class _Setting(NamedTuple):
    """The parameters, and what the original series fixes for every scale."""

    m: int
    delay: int
    rho: float
    sd: float
    precision: float


def _templates(x: _Floats, length: int, delay: int) -> _Floats:
    """Return a row for each template that has no missing sample."""
    templates: _Floats = sliding_window_view(x, (length - 1) * delay + 1)[:, ::delay]
    return templates[~np.isnan(templates).any(axis=1), :]


def _largest(x: _Floats) -> float:
    return float(np.nanmax(np.abs(x), initial=0))


def _apen(x: _Floats, setting: _Setting) -> float:
    from scipy.spatial.distance import squareform

    m, delay, rho, _, precision = setting
    if len(_templates(x, m + 1, delay)) < 2:
        return math.nan
    limit = match_limit(rho, _largest(x), precision)

    def phi(length: int) -> float:
        matches = squareform(_pair_distances(_templates(x, length, delay)) <= limit)
        np.fill_diagonal(matches, True)  # ApEn counts each template's match with itself
        return float(np.log(matches.mean(axis=1)).mean())

    return phi(m) - phi(m + 1)


def _match_counts(parts: list[_Floats], setting: _Setting) -> tuple[int, int]:
    """Add up the matching pairs within each series."""
    m, delay, rho, _, precision = setting
    a = b = 0
    for x in parts:
        limit = match_limit(rho, _largest(x), precision)
        # A template takes part at length m only if it is complete at length m + 1.
        templates = _templates(x, m + 1, delay)
        a += int(np.sum(_pair_distances(templates) <= limit))
        b += int(np.sum(_pair_distances(templates[:, :m]) <= limit))
    return a, b


def _sampen(a: int, b: int) -> float:
    if a == 0:
        return math.inf if b else math.nan
    return math.log(b / a)


def _fuzzy_term(
    parts: list[_Floats], setting: _Setting, n: float, variant: str, local: bool
) -> float:
    """Average the memberships of the pairs within each series."""
    zhao = checks.one_of("variant", variant, checks.VARIANTS) == "zhao2015"
    m, delay, rho, sd, precision = setting
    parts = [x for x in parts if len(_templates(x, m + 1, delay)) > 1]
    if not parts:
        return math.nan
    if sd == 0:
        return 0.0

    def distances(x: _Floats, length: int) -> _Floats:
        templates = _templates(x - np.nanmedian(x), m + 1, delay)[:, :length]
        if local and not (zhao and length == 1):
            templates = templates - templates.mean(axis=1, keepdims=True)
        d = _pair_distances(templates)
        if n < 1:
            # A root would magnify the rounding error in the distance between equal shapes.
            d[d < shape_noise(sd, _largest(x), precision)] = 0
        return d

    def log_phi(length: int) -> float:
        d = np.concatenate([distances(x, length) for x in parts])
        with np.errstate(over="ignore"):
            log_membership = -((d / sd) ** n) / (rho / sd) if zhao else -((d / rho) ** n)
        # Taking out the largest membership keeps the mean from underflowing.
        largest = log_membership.max()
        return float(largest + np.log(np.exp(log_membership - largest).mean()))

    return log_phi(m) - log_phi(m + 1)


def _pair_distances(templates: _Floats) -> _Floats:
    """Return the Chebyshev distances of the pairs i < j."""
    from scipy.spatial.distance import pdist

    return np.asarray(pdist(templates, "chebyshev"))


def _prepare(
    x: ArrayLike, m: int, r: float | None, tolerance: float | None, delay: int, nan_policy: str
) -> tuple[_Floats, _Setting]:
    """Return the series and its setting, both scaled so that squares fit."""
    m = checks.template_length(m)
    size, absolute = checks.one_tolerance(r, tolerance)
    delay, nan_policy = checks.template_spacing(delay, nan_policy)
    x = as_series(x, m, delay, nan_policy)
    if x.size > _MOST_SAMPLES:
        raise ValueError(
            f"x has {x.size:,} samples, and the reference, which holds every distance at once, "
            f"takes at most {_MOST_SAMPLES:,}; use the function of the same name in hrvlib"
        )
    require_finite(x, nan_policy)
    present = x[~np.isnan(x)]
    if present.size < 2 or (nan_policy == "propagate" and present.size < x.size):
        return np.full(x.size, np.nan), _Setting(m, delay, size, 0.0, FLOAT64)
    scale = 2.0 ** min(-math.frexp(_largest(x))[1], 1000)
    sd = float(np.std(present * scale - present[0] * scale, ddof=1))
    rho = size * (scale if absolute else sd)
    return x * scale, _Setting(m, delay, rho, sd, sample_precision(present))
