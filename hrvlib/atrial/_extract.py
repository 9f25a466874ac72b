"""From an ECG to its main atrial wave."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from hrvlib.atrial import _inputs as inputs
from hrvlib.atrial._cancellation import align, ventricular_activity
from hrvlib.atrial._filters import WORKING_FS, Floats, condition, narrow_band, spectral_peak


@dataclass(frozen=True, eq=False)
class AtrialWave:
    """Each stage of :func:`extract`, for one lead. Signals keep the unit of the ECG.

    Attributes
    ----------
    lead : int
        The column of the ECG that was used.
    fs : float
        The sampling rate of the three signals, 1024 Hz.
    dominant_hz : float
        The dominant atrial frequency.
    concentration : float
        The share of the power from 3 to 9 Hz that lies within 0.5 Hz of that frequency.
    ecg : numpy.ndarray
        The filtered ECG.
    activity : numpy.ndarray
        The atrial activity: `ecg` without its QRST complexes.
    main : numpy.ndarray
        The main atrial wave.
    beat_times_s : numpy.ndarray
        The aligned beats, in seconds from the first sample of these signals.
    """

    lead: int
    fs: float
    dominant_hz: float
    concentration: float
    ecg: Floats = field(repr=False)
    activity: Floats = field(repr=False)
    main: Floats = field(repr=False)
    beat_times_s: Floats = field(repr=False)


def extract(
    ecg: ArrayLike,
    fs: float,
    *,
    beats: ArrayLike | None = None,
    lead: int | None = None,
    span_s: tuple[float, float] | None = None,
) -> AtrialWave:
    """The main atrial wave in an ECG of atrial fibrillation.

    1. The ECG is resampled to 1024 Hz by cubic splines, and band-passed from 0.5 to 50 Hz.
    2. The beats are aligned by correlation. Their first singular vector, from 0.10 s before the
       beat to at most 0.45 s after, is scaled to each and subtracted.
    3. The dominant frequency is the highest point from 3 to 9 Hz of Welch's spectrum (4 s Hamming
       windows, a value every 0.125 Hz).
    4. The main wave is the output of a 769-tap band-pass filter, 3 Hz wide about that frequency,
       run forwards and backwards.

    One shape serves all beats, so this is meant for excerpts of up to a few minutes, and ectopic
    beats leave a residue, as do T waves that run into the next beat. Nothing checks that the
    rhythm is fibrillation.
    :doc:`/notebooks/alcaraz2010` draws each stage.

    Parameters
    ----------
    ecg : array_like
        At least 10 s of one lead, or one column a lead, in any unit.
    fs : float
        Its sampling rate, at least 100 Hz.
    beats : array_like, optional
        The sample number of each QRS complex, at the same point of each to within 40 ms.
        By default wfdb's XQRS finds them, in the lead where they stand out most.
    lead : int, optional
        The column to use, from 0: name V1 if you have it. By default every lead is processed, and
        the one with the highest ``concentration`` is returned.
    span_s : (float, float), optional
        The start and end in seconds of the stretch to analyse and return; by default all of it.
        Beats outside it still help to learn the QRST shape.

    Returns
    -------
    AtrialWave

    Raises
    ------
    ValueError
        If the ECG is too short or has fewer than 8 beats, or if a lead to be processed holds NaN
        or infinity or is flat for 2 s.
    """
    whole, span = cancel_leads(ecg, fs, beats, lead, span_s)
    return max((each.wave(span) for each in whole), key=lambda wave: wave.concentration)


@dataclass(frozen=True, eq=False)
class Cancelled:
    """A whole lead after QRST cancellation, from which any stretch can be analysed."""

    lead: int
    ecg: Floats
    activity: Floats
    beat_times_s: Floats

    def wave(self, span: slice) -> AtrialWave:
        dominant_hz, concentration = spectral_peak(self.activity[span])
        start_s, stop_s = np.array(span.indices(self.ecg.size)[:2]) / WORKING_FS
        times = self.beat_times_s
        return AtrialWave(
            lead=self.lead,
            fs=WORKING_FS,
            dominant_hz=dominant_hz,
            concentration=concentration,
            ecg=self.ecg[span],
            activity=self.activity[span],
            main=narrow_band(self.activity, span, dominant_hz),
            beat_times_s=times[(times >= start_s) & (times < stop_s)] - start_s,
        )


def cancel_leads(
    ecg: ArrayLike,
    fs: float,
    beats: ArrayLike | None,
    lead: int | None,
    span_s: tuple[float, float] | None,
) -> tuple[Iterator[Cancelled], slice]:
    """Steps 1 and 2 of `extract` for each lead in turn, and the samples to analyse."""
    columns = inputs.checked_ecg(ecg, fs)
    leads = inputs.checked_leads(columns, fs, lead)
    span = inputs.checked_span(span_s, len(columns) / fs)
    if beats is None:
        times = inputs.detected_beats(condition(x, fs) for x in inputs.sound_leads(columns, fs))
    else:
        times = inputs.checked_beats(beats, fs, len(columns))
    return (cancel(condition(columns[:, at], float(fs)), at, times) for at in leads), span


def cancel(ecg: Floats, lead: int, beat_times_s: Floats) -> Cancelled:
    """Take the QRST complexes out of a lead that has been conditioned."""
    beats = align(ecg, np.round(beat_times_s * WORKING_FS).astype(np.int64))
    activity = ecg - ventricular_activity(ecg, beats)
    # Filtering centred the ECG with its complexes in, so without them it is off centre.
    return Cancelled(lead, ecg, activity - activity.mean(), beats / WORKING_FS)
