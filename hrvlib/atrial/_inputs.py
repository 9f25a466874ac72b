"""A user's ECG, its beats and the stretch to analyse: checked, or found."""

from collections.abc import Iterable
from numbers import Integral

import numpy as np
from numpy.typing import ArrayLike

from hrvlib.atrial._filters import ECG_BAND_HZ, WELCH_S, WORKING_FS, Floats, resample
from hrvlib.entropy._checks import positive_number

_LEAST_FS = 2 * ECG_BAND_HZ[1]
_LEAST_S = 10.0
_LEAST_BEATS = 8
_LEAST_INTERVAL_S = 0.1
_USUAL_INTERVAL_S = (0.2, 3.0)
_LONGEST_FLAT_S = 2.0
_DETECTOR_FS = 256.0


def checked_ecg(ecg: ArrayLike, fs: float) -> Floats:
    """The ECG with one column a lead."""
    if positive_number("fs", fs) < _LEAST_FS:
        raise ValueError(f"fs must be at least {_LEAST_FS:g} Hz, not {fs:g}")
    columns = _numbers(ecg, "ecg")
    if columns.ndim not in (1, 2) or not columns.size:
        raise ValueError(f"ecg must be one lead or a column a lead, not shape {columns.shape}")
    columns = columns.reshape(len(columns), -1)
    samples, count = columns.shape
    if samples < _LEAST_S * fs:
        hint = "; leads must be columns, so pass ecg.T" if count > samples else ""
        raise ValueError(
            f"ecg is too short: {samples} samples at {fs:g} Hz, and {_LEAST_S:g} s are needed{hint}"
        )
    return columns


def checked_leads(columns: Floats, fs: float, lead: int | None) -> list[int]:
    """The lead asked for, or else every lead."""
    count = columns.shape[1]
    is_whole = isinstance(lead, Integral) and not isinstance(lead, bool)
    if lead is not None and not (is_whole and 0 <= lead < count):
        raise ValueError(f"lead must be a column of ecg, from 0 to {count - 1}, not {lead!r}")
    leads = list(range(count)) if lead is None else [int(lead)]
    for index in leads:
        if fault := _fault(columns[:, index], fs):
            otherwise = " or name another lead" if count > 1 else ""
            raise ValueError(f"lead {index} is {fault}; cut that stretch out{otherwise}")
    return leads


def _fault(x: Floats, fs: float) -> str | None:
    if (bad := np.flatnonzero(~np.isfinite(x))).size:
        return f"{x[bad[0]]} at sample {bad[0]}"
    starts = np.flatnonzero(np.diff(x, prepend=np.nan, append=np.nan) != 0)
    lasts_s = np.diff(starts) / fs
    if lasts_s.max() >= _LONGEST_FLAT_S:
        return f"flat for {lasts_s.max():.1f} s from sample {starts[lasts_s.argmax()]}"
    return None


def checked_beats(beats: ArrayLike, fs: float, samples: int) -> Floats:
    """The times in seconds of beats that were given as sample numbers."""
    marks = _numbers(beats, "beats")
    if marks.ndim != 1:
        raise ValueError(f"beats must be a list of sample numbers, not shape {marks.shape}")
    if marks.size < _LEAST_BEATS:
        raise ValueError(f"too few beats: {marks.size}, and {_LEAST_BEATS} are needed")
    if (bad := np.flatnonzero(~((marks >= 0) & (marks < samples)))).size:
        raise ValueError(
            f"beats[{bad[0]}] is {marks[bad[0]]:g}, but the samples are 0 to {samples - 1}"
        )
    intervals = np.diff(marks) / fs
    if (bad := np.flatnonzero(intervals <= 0)).size:
        raise ValueError(f"beats must increase, but beats[{bad[0] + 1}] does not")
    if not _USUAL_INTERVAL_S[0] <= np.median(intervals) <= _USUAL_INTERVAL_S[1]:
        raise ValueError(
            f"the beats are typically {np.median(intervals):.3g} s apart; "
            f"they must be sample numbers at fs = {fs:g} Hz"
        )
    if (bad := np.flatnonzero(intervals < _LEAST_INTERVAL_S)).size:
        raise ValueError(
            f"beats[{bad[0] + 1}] is only {intervals[bad[0]]:.3f} s after the beat before it"
        )
    return marks / fs


def sound_leads(columns: Floats, fs: float) -> list[Floats]:
    return [x for x in columns.T if not _fault(x, fs)]


def detected_beats(conditioned: Iterable[Floats]) -> Floats:
    """Beat times in seconds, by XQRS on the filtered lead whose complexes stand out most."""
    from scipy.stats import kurtosis
    from wfdb.processing import xqrs_detect

    clearest = max(conditioned, key=kurtosis)
    # XQRS has wavelets of a fixed number of samples, and falls back on thresholds in mV.
    slow = resample(clearest, WORKING_FS, _DETECTOR_FS)
    found = xqrs_detect(slow / np.quantile(np.abs(slow), 0.995), _DETECTOR_FS, verbose=False)
    if found.size < _LEAST_BEATS:
        raise ValueError(
            f"too few beats: {found.size} were detected, and {_LEAST_BEATS} are needed; "
            "check fs, or pass beats"
        )
    return found / _DETECTOR_FS


def checked_span(span_s: tuple[float, float] | None, duration_s: float) -> slice:
    """The samples to analyse, at the working rate."""
    if span_s is None:
        return slice(0, None)
    ends = _numbers(span_s, "span_s")
    if ends.shape != (2,) or not 0 <= ends[0] <= ends[1] - WELCH_S <= duration_s - WELCH_S:
        raise ValueError(
            f"span_s must be (start, stop), at least {WELCH_S:g} s apart and within the ECG's "
            f"{duration_s:g} s, not {span_s!r}"
        )
    return slice(*(int(end * WORKING_FS) for end in ends))


def _numbers(values: ArrayLike, name: str) -> Floats:
    try:
        array: np.ma.MaskedArray = np.ma.asarray(values)
        if array.dtype.kind in "iufO":
            return np.ma.filled(array.astype(np.float64), np.nan)
    except (TypeError, ValueError):
        pass
    raise ValueError(f"{name} must be an array of real numbers")
