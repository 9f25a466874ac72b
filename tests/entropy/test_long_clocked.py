"""The kernels for long series on a clock, made to take short ones that the reference can check."""

import tracemalloc

import numpy as np
import pytest

import hrvlib
from hrvlib import signals
from hrvlib.entropy import _counting, _fuzzy, limit_threads, reference
from hrvlib.entropy._grid import Grid

SPACINGS = [{}, {"delay": 2}, {"nan_policy": "omit"}]


def uneven(seed, spacing):
    """Uneven steps make windows of different widths. One value alone makes a constant series."""
    rng = np.random.default_rng(seed)
    x = rng.choice(rng.integers(0, 30, 3 * seed + 1), 200).astype(float)
    if "nan_policy" in spacing:
        x[rng.integers(0, x.size, 12)] = np.nan
    return x


@pytest.fixture
def used(monkeypatch):
    """The counting kernels that have been called."""
    names = []
    for name in ("count_boxes", "count_coarse", "count_block"):

        def spy(*args, name=name, function=getattr(_counting, name)):  # noqa: B008
            names.append(name)
            return function(*args)

        monkeypatch.setattr(_counting, name, spy)
    return names


@pytest.fixture
def as_if_long(monkeypatch):
    def quickest(size, windows, places, longest):
        return "boxes" if longest < 4 else "coarse"

    monkeypatch.setattr(_counting, "is_short", lambda *_: False)
    monkeypatch.setattr(_counting, "LIMITS_AT_ONCE", 4)
    monkeypatch.setattr(_counting, "_quickest", quickest)
    monkeypatch.setattr(_fuzzy, "SHORT", 0)
    monkeypatch.setattr(_fuzzy, "_boxes_beat_tally", lambda *_: True)


@pytest.mark.parametrize("spacing", SPACINGS, ids=str)
@pytest.mark.parametrize("seed", range(9))
def test_counts_equal_the_plain_definition(as_if_long, used, seed, spacing):
    x, ms, tolerances = uneven(seed, spacing), range(1, seed % 3 + 2), (0.5, 1, 7, 40)
    plain = {"sampen": reference.sample_entropy, "apen": reference.approximate_entropy}
    for name, function in plain.items():
        expected = [function(x, m, tolerance=t, **spacing) for m in ms for t in tolerances]
        values = Grid.of(name, ms, tolerance=tolerances, **spacing).evaluate(x)
        assert values == pytest.approx(expected, abs=1e-12)
    assert ("count_coarse" if 3 in ms else "count_boxes") in used


@pytest.mark.parametrize("variant", ["liu2013", "zhao2015"])
@pytest.mark.parametrize("spacing", SPACINGS, ids=str)
@pytest.mark.parametrize("seed", range(1, 7))
def test_fuzzy_sums_from_boxes_equal_the_plain_definition(as_if_long, used, seed, spacing, variant):
    x, rs, options = uneven(seed, spacing), (0.05, 0.2, 2), {"variant": variant, **spacing}
    if seed > 4:
        x[50] = 5000  # too far out for the tally's lattice
    expected = [reference.fuzzy_measure_entropy(x, m, r, **options) for m in (1, 2) for r in rs]
    values = Grid.of("fuzzymen", (1, 2), rs, **options).evaluate(x)
    assert values == pytest.approx(expected, abs=1e-10)
    assert "count_boxes" in used


def test_the_standard_error_is_the_same_from_the_boxes(request):
    x = uneven(4, {"nan_policy": "omit"})
    expected = hrvlib.sample_entropy_standard_error(x, nan_policy="omit")
    request.getfixturevalue("as_if_long")
    assert hrvlib.sample_entropy_standard_error(x, nan_policy="omit") == expected


def test_a_lattice_too_wide_to_tally_is_summed_pair_by_pair(monkeypatch):
    monkeypatch.setattr(_fuzzy, "SHORT", 0)
    x = np.append(uneven(5, {}), 30_000)
    for variant in ("liu2013", "zhao2015"):
        options = {"m": 3, "tolerance": 6, "variant": variant, "n_global": 0.5}
        expected = reference.fuzzy_measure_entropy(x, **options)
        assert hrvlib.fuzzy_measure_entropy(x, **options) == pytest.approx(expected, abs=1e-10)


@pytest.mark.parametrize(
    ("fs", "m", "kernel"), [(128, 2, "count_boxes"), (128, 3, "count_coarse"), (128, 4, None)]
)
def test_a_day_on_a_clock_takes_its_kernel_and_equals_the_bitsets(monkeypatch, used, fs, m, kernel):
    ms = signals.rr_intervals(100_000, seed=0, fs=fs)
    chosen = hrvlib.sweep(ms, "sampen", m=m, tolerance=(12, 20))
    assert set(used) == {kernel or "count_block"}
    monkeypatch.setattr(_counting, "_quickest", lambda *_: "bitsets")
    assert chosen.equals(hrvlib.sweep(ms, "sampen", m=m, tolerance=(12, 20)))


def test_whole_milliseconds_take_the_boxes_and_equal_the_tally(monkeypatch, used):
    ms = signals.rr_intervals(30_000, seed=0, fs=1000)
    from_boxes = hrvlib.fuzzy_measure_entropy(ms)
    assert set(used) == {"count_boxes"}
    monkeypatch.setattr(_counting, "LIMITS_AT_ONCE", 30)
    with limit_threads(1):
        assert hrvlib.fuzzy_measure_entropy(ms) == from_boxes
    monkeypatch.setattr(_fuzzy, "_boxes_beat_tally", lambda *_: False)
    assert hrvlib.fuzzy_measure_entropy(ms) == pytest.approx(from_boxes, abs=1e-11)


@pytest.mark.parametrize("function", [hrvlib.sample_entropy, hrvlib.fuzzy_measure_entropy])
def test_outliers_do_not_enlarge_the_table(used, function):
    ms = signals.rr_intervals(50_000, seed=0, fs=128)
    ms[1000::5000] *= np.arange(2, 62, 6)
    function(ms, tolerance=20)
    tracemalloc.start()
    function(ms, tolerance=20)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < 200 * ms.size
