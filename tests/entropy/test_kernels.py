"""The kernels equal the reference on both sides of every switch between their paths."""

from unittest.mock import patch

import numba
import numpy as np
import pytest
from hypothesis import given, settings, strategies as st

import hrvlib
from hrvlib.entropy import _counting, _fuzzy, reference
from hrvlib.entropy._grid import Grid
from hrvlib.entropy._kernels import _interleaved, _lanes, _lattice
from hrvlib.entropy._kernels._ranking import rank
from hrvlib.entropy._series import prepare

KINDS = {
    "noise": lambda z: z,
    "walk": np.cumsum,
    "binary": lambda z: 1.0 * (z > 0),
    "128 Hz": lambda z: np.rint(100 + 5 * z) / 128,
    "360 Hz": lambda z: np.rint(300 + 15 * z) / 0.36,
    "128 Hz in printed seconds": lambda z: np.round(np.rint(100 + 5 * z) / 128, 3),
    "128 Hz in printed ms": lambda z: np.round(np.rint(100 + 5 * z) / 0.128, 3),
    "128 Hz from beat times": lambda z: np.diff(np.cumsum([8e4, *np.rint(100 + 5 * z) / 128.1])),
    "one off the lattice": lambda z: np.append(np.rint(4 * z[1:]), 1 + 1e-7),
    "outlier": lambda z: np.append(1e4, z[1:]),
    "wide lattice": lambda z: np.rint(400 * z),
    "periodic": lambda z: np.resize(z[:7], z.size),
}


def draw(kind, size, seed=0):
    return KINDS[kind](np.random.default_rng(seed).normal(size=size))


series = st.builds(draw, st.sampled_from(list(KINDS)), st.integers(8, 140), st.integers(0, 999))
lengths = st.lists(st.integers(1, 6), min_size=1, max_size=3)
sizes = st.lists(st.floats(0.01, 3), min_size=1, max_size=7)


def assert_counts(x, longest, tolerances):
    prepared = prepare(x)
    radii = prepared.radii(tolerances, True)
    counts = np.array(_counting.match_counts(prepared, range(1, longest + 1), radii))
    with patch.object(_counting, "is_short", lambda *_: False):
        assert np.array_equal(
            _counting.match_counts(prepared, range(1, longest + 1), radii), counts
        )
    apen = Grid.of("apen", range(1, longest + 1), tolerance=tolerances).evaluate(x)
    for (row, column), value in np.ndenumerate(apen.reshape(longest, -1)):
        setting = {"m": row + 1, "tolerance": tolerances[column]}
        assert tuple(counts[:, row, column]) == reference.match_counts(x, **setting)
        assert value == pytest.approx(reference.approximate_entropy(x, **setting), abs=1e-12)


def assert_fuzzy(x, ms, rs, variant="liu2013", n_local=3, n_global=2):
    options = {"variant": variant, "n_local": n_local, "n_global": n_global}
    expected = [reference.fuzzy_measure_entropy(x, m, r, **options) for m in ms for r in rs]
    values = Grid.of("fuzzymen", ms, rs, **options).evaluate(x)
    assert values == pytest.approx(expected, rel=1e-10, abs=1e-10)
    with patch.object(_fuzzy, "_threshold_sums", lambda *_: None):
        values = Grid.of("fuzzymen", ms, rs, **options).evaluate(x)
    assert values == pytest.approx(expected, rel=1e-10, abs=1e-10)


@pytest.fixture
def paths(monkeypatch):
    """The fuzzy kernels that have been used."""
    used = set()
    for name in ("lattice_sums", "sum_pairs", "sum_moments"):

        def spy(*args, name=name, function=getattr(_fuzzy, name)):  # noqa: B008
            used.add(name)
            return function(*args)

        monkeypatch.setattr(_fuzzy, name, spy)
    return used


@given(series, st.integers(1, 6), st.lists(st.integers(0, 7), min_size=1, max_size=4))
def test_counts_are_exact_when_the_tolerance_is_a_distance_in_the_series(x, longest, picks):
    assert_counts(x, longest, [abs(x[pick] - x[-1]) or 0.01 for pick in picks])


@settings(max_examples=200)
@given(
    series,
    lengths,
    sizes,
    st.sampled_from(["liu2013", "zhao2015"]),
    *[st.sampled_from([0.5, 1, 2, 3, 4.5])] * 2,
)
def test_fuzzy_values_agree(x, ms, rs, variant, n_local, n_global):
    assert_fuzzy(x, ms, rs, variant, n_local, n_global)


@given(st.lists(st.integers(0, 3), min_size=4, max_size=12), st.floats(0.05, 2))
def test_the_shortest_series_agree(values, r):
    x = np.array(values, dtype=float)
    assert_counts(x, x.size - 2, [r])
    assert_fuzzy(x, [1, x.size - 2], [r], "zhao2015")


@pytest.mark.parametrize("size", [63, 64, 65, 128, 129, 511, 512, 513, 514, 1025])
@pytest.mark.parametrize("kind", ["noise", "binary", "128 Hz in printed ms"])
def test_counts_at_the_edges_of_words_and_blocks(kind, size):
    x = draw(kind, size)
    assert_counts(x, 2, [0.2 * x.std(), 9 * x.std()])


@pytest.mark.parametrize("kind", KINDS)
def test_counts_in_many_chunks_and_batches(monkeypatch, kind):
    monkeypatch.setattr(_counting, "BLOCK", 97)
    monkeypatch.setattr(_counting, "BATCH", 4000)
    x = draw(kind, 600)
    assert_counts(x, 2, [r * x.std() for r in (0.3, 0.1, 0.101, 0.102, 1)])


@pytest.mark.parametrize("longest", [4, 5, 7, 8, 9, 10, 70])
def test_long_templates_that_reach_into_the_next_block(longest):
    x = draw("periodic", 530)
    x[[200, 515]] += 1
    prepared = prepare(x)
    a, b = _counting.match_counts(prepared, range(1, longest + 1), prepared.radii([0.2], False))
    assert (a[-1, 0], b[-1, 0]) == reference.match_counts(x, longest)


@pytest.mark.parametrize(
    ("ticks", "tolerance", "used"),
    [
        (np.rint(4 * draw("noise", 600)), 2, True),
        (np.rint(4 * draw("noise", 600)), 100, True),
        (np.rint(40 * draw("noise", 600)), 20, False),
        # Of the 120 distances within reach, fewer than a third occur.
        (np.rint(np.rint(5 * draw("noise", 600)) / 0.128), 20, True),
        # Too few pairs are within reach for the farther ones to be left out.
        (np.rint(40 * draw("noise", 30)), 2, False),
    ],
)
def test_counting_at_each_threshold_is_used_only_where_it_suits(
    monkeypatch, ticks, tolerance, used
):
    answers, real = [], _fuzzy._threshold_sums

    def spy(*args):
        answers.append(real(*args))
        return answers[-1]

    monkeypatch.setattr(_fuzzy, "_threshold_sums", spy)
    assert_fuzzy(ticks, [1, 4], [tolerance / ticks.std()])
    assert (answers[0] is not None) == used


def test_the_grid_of_ten_lengths_and_twenty_tolerances_on_a_short_wave():
    x = np.sin(np.cumsum(0.15 + 0.05 * draw("noise", 120)))
    assert_counts(x, 10, list(np.arange(1, 21) * 0.05 * x.std()))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("rs", [[0.2], [0.02, 0.1, 0.2, 0.5, 1]])
def test_fuzzy_sums_in_many_chunks(monkeypatch, kind, rs):
    monkeypatch.setattr(_fuzzy, "CHUNK_PAIRS", 20_000)
    assert_fuzzy(draw(kind, 400), [3], rs, "zhao2015")


@pytest.mark.parametrize("rs", [[2], [1, 1.5, 2, 2.5, 3]])
def test_rows_longer_than_one_piece(rs):
    assert_fuzzy(draw("noise", 1100), [1], rs)


@pytest.mark.parametrize(
    ("kind", "count", "path"),
    [
        ("128 Hz", 1, "lattice_sums"),
        ("360 Hz", 9, "lattice_sums"),
        ("128 Hz in printed seconds", 1, "lattice_sums"),
        ("128 Hz in printed ms", _fuzzy.MANY_RATES - 1, "sum_pairs"),
        ("128 Hz in printed ms", _fuzzy.MANY_RATES, "sum_moments"),
        ("one off the lattice", 1, "sum_pairs"),
        ("noise", 100, "sum_moments"),
    ],
)
def test_each_fuzzy_path_is_taken(paths, kind, count, path):
    assert_fuzzy(draw(kind, 150), [1, 2], np.linspace(1, 0.01, count))
    assert paths == {path}


@pytest.mark.parametrize(("extra", "path"), [(0, "lattice_sums"), (1, "sum_pairs")])
def test_the_widest_lattice_with_its_largest_distances(paths, extra, path):
    x = np.append(draw("binary", 60) * (_lattice.most_steps(5) + extra), 1)
    assert_fuzzy(x, [4], [0.2, 50])
    assert paths == {path}


@pytest.mark.parametrize("steps", [100, 253, 254, 255, 256])
def test_either_side_of_the_largest_square_table(steps):
    x = np.append([0, steps], np.random.default_rng(0).integers(0, steps, 700)).astype(float)
    assert_fuzzy(x, [2], [3, 4, 5, 6, 7])
    assert_fuzzy(x, [2], [3])


@pytest.mark.parametrize("size", [65_000, 66_000, 200_000])
@pytest.mark.filterwarnings("ignore::hrvlib.ToleranceWarning")
def test_weights_of_a_long_series_do_not_overflow(size):
    # Nearly every template is all zeros, so its weight squared passes 32 bits.
    x = np.zeros(size)
    x[100:400] = np.rint(2 * draw("noise", 300))
    steep = hrvlib.fuzzy_measure_terms(x, 3, r=1, n_global=200, tolerance_global=1.5)
    assert steep.global_term == pytest.approx(hrvlib.sample_entropy(x, 3, tolerance=1), abs=1e-12)


@pytest.mark.parametrize("kind", ["noise", "wide lattice"])
@pytest.mark.parametrize(
    ("rs", "n"),
    [([1e-6], 2), ([1e-4, 2e-4, 3e-4, 4e-4, 5e-4], 3), ([1e-9, 1, 1e9], 2), ([1, 1.5], 100)],
)
def test_memberships_that_underflow_and_rates_far_apart(kind, rs, n):
    for variant in ("liu2013", "zhao2015"):
        assert_fuzzy(draw(kind, 80), [1, 3], rs, variant, n, n)


@pytest.mark.parametrize(
    "size",
    [
        _interleaved.SHORT,
        _interleaved.SHORT + 1,
        4_999,
        5_000,
        _interleaved._SHORT_ON_A_CLOCK,
        _interleaved._SHORT_ON_A_CLOCK + 1,
        _counting.BLOCK,
        _counting.BLOCK + 1,
        70_000,
    ],
)
def test_long_clocked_series_against_counts_of_each_pattern(size):
    ticks = np.rint(1.5 * draw("noise", size))

    def pairs(length):
        templates = np.lib.stride_tricks.sliding_window_view(ticks, length)[: size - 2]
        codes = templates @ 100.0 ** np.arange(length)
        _, first, counts = np.unique(codes, return_index=True, return_counts=True)
        patterns = templates[first]
        near = np.abs(patterns[:, None] - patterns).max(axis=2) <= 1
        return counts @ near @ counts - len(templates)

    expected = np.log(pairs(2) / pairs(3))
    assert hrvlib.sample_entropy((800 + 8 * ticks) / 1000, tolerance=0.008) == expected


@given(st.lists(st.floats(-1, 1), min_size=1, max_size=60), st.booleans())
def test_ranking_equals_numpys(values, crowded):
    x = np.append(values, 1e-9 * draw("noise", 200 * crowded))
    order, level, distinct = rank(x)
    assert np.array_equal(x[order], np.sort(x))
    assert sorted(order) == list(range(x.size))
    assert np.array_equal(distinct, np.unique(x))
    assert np.array_equal(distinct[level], x)


def test_the_polynomial_exponential():
    @numba.njit
    def apply(z):
        for i in range(0, z.size, _lanes.DOUBLES):
            _lanes.store(z, i, _lanes.decay(_lanes.load(z, i)))
        return z

    z = np.append(np.linspace(0, 600, 7999), np.inf)
    np.testing.assert_allclose(apply(z.copy()), np.exp(-np.minimum(z, 600)), rtol=4e-13)
