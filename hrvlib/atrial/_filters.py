"""Resampling, filters and the spectrum. Every stage works at one sampling rate."""

import functools
import math

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

Floats = NDArray[np.float64]

WORKING_FS = 1024.0
ECG_BAND_HZ = (0.5, 50.0)
ATRIAL_BAND_HZ = (3.0, 9.0)
WAVE_WIDTH_HZ = 3.0
WELCH_S = 4.0
_TAPS = 769


def resample(x: Floats, fs: float, new_fs: float) -> Floats:
    """A cubic spline through `x`, at another rate. `x` must have nothing above half that rate."""
    from scipy.interpolate import CubicSpline

    if (fs / new_fs).is_integer():  # the spline would only return the samples it was given
        return x[:: round(fs / new_fs)]
    positions = np.arange(math.floor(x.size * new_fs / fs)) * (fs / new_fs)
    # Past the last sample the value is held, since a cubic would run away.
    return CubicSpline(np.arange(x.size), x)(np.minimum(positions, x.size - 1))


def condition(ecg: Floats, fs: float) -> Floats:
    """The ECG at the working rate, without baseline wander or muscle noise."""
    from scipy.signal import sosfiltfilt

    # Filtered at the higher of the two rates, so that nothing is aliased on the way down.
    high = max(fs, WORKING_FS)
    filtered = sosfiltfilt(
        _ecg_filter(high), resample(ecg, fs, high), padtype="even", padlen=round(2 * high)
    )
    return resample(filtered, high, WORKING_FS)


@functools.lru_cache(maxsize=8)
def _ecg_filter(fs: float) -> Floats:
    from scipy.signal import butter

    return butter(4, ECG_BAND_HZ, "bandpass", fs=fs, output="sos")


def spectrum(x: Floats) -> tuple[Floats, Floats]:
    """Welch's estimate of the power density, every 0.125 Hz."""
    # scipy.signal.welch gives the same, but is slower over so few windows.
    length = round(WELCH_S * WORKING_FS)
    windows, taper = sliding_window_view(x, length)[:: length // 2], np.hamming(length + 1)[:-1]
    spectra = np.fft.rfft((windows - windows.mean(axis=1, keepdims=True)) * taper, 2 * length)
    power = (spectra.real**2 + spectra.imag**2).mean(axis=0) / (WORKING_FS * (taper @ taper))
    power[1:-1] *= 2
    return np.linspace(0, WORKING_FS / 2, length + 1), power


def spectral_peak(x: Floats) -> tuple[float, float]:
    """The strongest frequency in the atrial band, and the band's share of power within 0.5 Hz."""
    hz, power = spectrum(x)
    band = (hz >= ATRIAL_BAND_HZ[0]) & (hz <= ATRIAL_BAND_HZ[1])
    hz, power = hz[band], power[band]
    peak = hz[power.argmax()]
    return float(peak), float(power[np.abs(hz - peak) <= 0.5].sum() / power.sum())


def narrow_band(
    x: Floats, span: slice, centre_hz: float, width_hz: float = WAVE_WIDTH_HZ
) -> Floats:
    """A stretch of `x` after a linear-phase band-pass filter, run forwards and backwards."""
    from scipy.signal import fftconvolve

    start, stop, _ = span.indices(x.size)
    reach = _TAPS - 1
    padded = np.pad(x, reach, mode="reflect")[start : stop + 2 * reach]
    return fftconvolve(padded, _both_ways(centre_hz, width_hz), mode="valid")


@functools.lru_cache(maxsize=128)
def _both_ways(centre_hz: float, width_hz: float) -> Floats:
    from scipy.signal import firwin

    edges = [centre_hz - width_hz / 2, centre_hz + width_hz / 2]
    taps = firwin(_TAPS, edges, pass_zero=False, fs=WORKING_FS)
    return np.convolve(taps, taps)
