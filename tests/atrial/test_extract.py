import numpy as np
import pytest
from hypothesis import given, settings, strategies as st
from scipy.signal import filtfilt, firwin, welch

from hrvlib.atrial import extract
from hrvlib.atrial._cancellation import _rank_one
from hrvlib.atrial._filters import condition, narrow_band, resample, spectrum
from hrvlib.physionet import records
from hrvlib.signals._ecg import atrial_fibrillation, ecg_from_beats

AF = atrial_fibrillation(seed=0)
BEATS = np.round(AF.beat_times_s * AF.fs)


def likeness(found, truth, fs):
    return np.corrcoef(found, resample(truth, fs, 1024))[0, 1]


def rms(x):
    return np.sqrt(np.mean(np.square(x)))


@pytest.mark.parametrize(("fs", "hz"), [(128, 4), (128, 6), (250, 8), (1024, 5), (2000, 7)])
def test_a_known_atrial_wave_is_recovered(fs, hz):
    af = atrial_fibrillation(seed=hz, fs=fs, atrial_hz=hz)
    wave = extract(af.ecg, fs, beats=af.beat_times_s * fs)
    assert wave.dominant_hz == pytest.approx(hz, abs=0.25)
    assert likeness(wave.ecg, af.atrial, fs) < 0.3
    assert likeness(wave.activity, af.atrial, fs) > 0.8
    assert likeness(wave.main, af.fundamental, fs) > 0.97
    assert rms(wave.main) == pytest.approx(rms(af.fundamental), rel=0.15)


@pytest.mark.parametrize(("shortest_s", "residue"), [(0.45, 0.02), (0.28, 0.2)])
def test_ventricles_alone_cancel_also_when_beats_overlap_or_touch_the_edges(shortest_s, residue):
    times = np.cumsum(np.append(0, shortest_s + np.random.default_rng(0).uniform(0, 0.3, 70)))
    ecg = ecg_from_beats(times, 500, times[-1] + 0.02, p_waves=False)
    wave = extract(ecg, 500, beats=times * 500)
    after, before = (narrow_band(x, slice(None), 6, 6) for x in (wave.activity, wave.ecg))
    assert rms(after) < residue * rms(before)


@pytest.mark.parametrize("offset", [-8, 0, 8])
def test_misplaced_beats_are_aligned(offset):
    jitter = offset + np.random.default_rng(0).integers(-3, 4, BEATS.size)
    wave = extract(AF.ecg, AF.fs, beats=np.minimum(BEATS + jitter, AF.ecg.size - 1))
    assert np.std(wave.beat_times_s - AF.beat_times_s) < 0.001
    assert np.mean(wave.beat_times_s - AF.beat_times_s) == pytest.approx(0, abs=0.008)


def test_without_gaps_the_template_is_the_first_singular_vector():
    rng = np.random.default_rng(0)
    beats = np.outer(rng.uniform(0.7, 1.3, 30), np.hanning(400)) + rng.normal(0, 0.1, (30, 400))
    beats -= beats.mean(axis=1, keepdims=True)
    u, s, vt = np.linalg.svd(beats)
    fitted = np.outer(*_rank_one(beats, np.ones(beats.shape, bool)))
    assert fitted == pytest.approx(s[0] * np.outer(u[:, 0], vt[0]), abs=1e-8)


@pytest.mark.parametrize(("fs", "scale"), [(128, 1), (360, -1000), (1024, 0.001)])
def test_beats_are_detected_at_any_rate_unit_and_polarity(fs, scale):
    af = atrial_fibrillation(seed=1, fs=fs, duration_s=30)
    wave = extract(scale * af.ecg, fs)
    assert wave.beat_times_s == pytest.approx(af.beat_times_s, abs=0.01)


@settings(max_examples=15)
@given(st.sampled_from([-1000, -1, 0.001, 200]), st.floats(-100, 100))
def test_unit_polarity_and_offset_do_not_matter(scale, offset):
    plain = extract(AF.ecg, AF.fs, beats=BEATS)
    other = extract(scale * (AF.ecg + offset), AF.fs, beats=BEATS)
    np.testing.assert_allclose(other.main / scale, plain.main, atol=1e-6)


def test_the_clearer_lead_is_chosen_unless_one_is_named():
    faint = atrial_fibrillation(seed=0, atrial_mv=0.002, noise_mv=0.05).ecg
    assert extract(np.c_[faint, AF.ecg], AF.fs, beats=BEATS).lead == 1
    assert extract(np.c_[AF.ecg, faint], AF.fs, beats=BEATS).lead == 0
    assert extract(np.c_[AF.ecg, faint], AF.fs, beats=BEATS, lead=1).lead == 1
    assert extract(np.c_[np.nan * faint, AF.ecg], AF.fs, beats=BEATS, lead=1).lead == 1


def test_beats_are_detected_in_the_best_lead_whichever_is_analysed():
    leads = np.c_[AF.atrial + 0.03 * AF.ecg, np.nan * AF.ecg, AF.ecg]
    assert extract(leads, AF.fs, lead=0).beat_times_s.size == BEATS.size


def test_the_span_sets_what_is_analysed():
    t = np.arange(AF.ecg.size) / AF.fs
    ecg = AF.ecg - AF.atrial + 0.06 * np.sin(2 * np.pi * np.where(t < 30, 4.5, 7) * t)
    first, last = (extract(ecg, AF.fs, beats=BEATS, span_s=span) for span in [(0, 30), (30, 60)])
    assert (first.dominant_hz, last.dominant_hz) == (4.5, 7)
    assert last.main.size == last.ecg.size == last.activity.size == 30 * 1024
    late = AF.beat_times_s[AF.beat_times_s > 30]
    assert last.beat_times_s == pytest.approx(late - 30, abs=0.005)


@pytest.mark.parametrize("new_fs", [64, 100, 256, 1000, 2048])
def test_resampling_follows_a_sine(new_fs):
    found = resample(np.sin(2 * np.pi * 6 * np.arange(2560) / 256), 256, new_fs)
    exact = np.sin(2 * np.pi * 6 * np.arange(10 * new_fs) / new_fs)
    assert found.size == exact.size
    np.testing.assert_allclose(found[:-8], exact[:-8], atol=1e-4)


def test_a_fast_recording_is_not_aliased():
    would_be_6_hz = np.cos(2 * np.pi * 1018 * np.arange(40960) / 4096)
    assert rms(condition(would_be_6_hz, 4096)[3072:-3072]) < 1e-3


@pytest.mark.parametrize("size", [4096, 6143, 6144, 30_720])
def test_the_spectrum_is_scipys_welch(size):
    x = np.random.default_rng(0).normal(3, 1, size)
    expected = welch(x, 1024, "hamming", nperseg=4096, nfft=8192)
    np.testing.assert_allclose(spectrum(x), expected, rtol=1e-9)


def test_the_narrow_filter_equals_scipys_forward_and_backward_one():
    x = np.random.default_rng(0).normal(size=8000)
    taps = firwin(769, [4.5, 7.5], pass_zero=False, fs=1024)
    expected = filtfilt(taps, 1, x, padtype="even")
    for span in (slice(None), slice(100, 1500), slice(1000, None)):
        np.testing.assert_allclose(narrow_band(x, span, 6), expected[span], atol=1e-12)


def altered(x, where, value):
    x = x.copy()
    x[where] = value
    return x


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"ecg": altered(AF.ecg, 17, np.nan)}, "lead 0 is nan at sample 17"),
        ({"ecg": np.ma.masked_array(AF.ecg, np.arange(7680) == 5)}, "nan at sample 5"),
        ({"ecg": np.c_[AF.ecg, altered(AF.ecg, 3, np.inf)]}, "lead 1 is inf.*another lead"),
        ({"ecg": np.c_[AF.ecg, 0 * AF.ecg]}, "lead 1 is flat for 60.0 s from sample 0"),
        ({"ecg": altered(AF.ecg, slice(100, 484), 1)}, "flat for 3.0 s from sample 100"),
        ({"ecg": AF.ecg[:1000]}, "too short: 1000 samples"),
        ({"ecg": [AF.ecg, AF.ecg]}, "pass ecg.T"),
        ({"ecg": []}, "not shape"),
        ({"ecg": "ecg.csv"}, "real numbers"),
        ({"ecg": AF.ecg + 0j}, "real numbers"),
        ({"ecg": [[1, 2], [3]]}, "real numbers"),
        ({"fs": 50}, "at least 100 Hz"),
        ({"fs": np.nan}, "fs must be a finite number"),
        ({"lead": 1}, "from 0 to 0, not 1"),
        ({"lead": "V1"}, "not 'V1'"),
        ({"beats": BEATS[:5]}, "too few beats: 5"),
        ({"beats": [BEATS]}, "not shape"),
        ({"beats": AF.beat_times_s}, "must be sample numbers"),
        ({"beats": AF.beat_times_s * 1000}, "the samples are 0 to 7679"),
        ({"beats": altered(BEATS, 2, np.nan)}, r"beats\[2\] is nan"),
        ({"beats": BEATS[::-1]}, "must increase"),
        ({"beats": altered(BEATS, 2, BEATS[1] + 3)}, r"beats\[2\] is only 0.023 s"),
        ({"ecg": ecg_from_beats([2, 5, 8], 128, 10) + AF.atrial[:1280], "beats": None}, "too few"),
        ({"span_s": (30, 61)}, "within the ECG's 60 s"),
        ({"span_s": (30, 31)}, "at least 4 s apart"),
        ({"span_s": 30}, "start, stop"),
    ],
)
def test_bad_input_is_refused_with_its_cause(changes, message):
    with pytest.raises(ValueError, match=message):
        extract(**{"ecg": AF.ecg, "fs": AF.fs, "beats": BEATS} | changes)


@pytest.mark.recordings
def test_detected_beats_agree_with_the_databases_own():
    for record in records("aftdb")[:3]:
        given_beats = extract(record.ecg(), record.fs, beats=record.beats()[0], lead=0)
        found = extract(record.ecg(), record.fs, lead=0).beat_times_s
        apart = np.abs(given_beats.beat_times_s[:, None] - found).min(axis=1)
        assert np.mean(apart < 0.03) > 0.95
