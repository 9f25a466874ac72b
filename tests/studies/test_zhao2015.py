import numpy as np
import pandas as pd
import pytest
from numpy.lib.stride_tricks import sliding_window_view
from scipy.spatial.distance import pdist

import hrvlib
from hrvlib import physionet
from hrvlib.entropy import reference
from hrvlib.signals import gaussian_noise, rr_intervals
from hrvlib.studies.zhao2015 import STUDY, _claims, _measure, _readings, _simulations, _summary
from hrvlib.studies.zhao2015._readings import Formula


@pytest.fixture(scope="module")
def stored():
    return STUDY.stored()


@pytest.fixture(scope="module")
def cards(stored):
    return [STUDY.score(stored, reading=name) for name in (None, *STUDY.other_readings)]


@pytest.fixture(scope="module")
def cells(stored):
    return _summary.compare(stored["whole_ms"])


@pytest.fixture(scope="module")
def unspoilt(stored, cells):
    return list(_claims.about_recordings(cells, stored["whole_ms"]))


def holds(rows, words):
    (found,) = (ours.value for item, ours in rows if words in item)
    return found


def test_table_1_is_the_papers(stored):
    assert _summary.table_1(stored["counts"]).to_dict("list") == {
        "NSR": [54, 5_790_504, 5_780_148, 5_738_937, 19_101, 5_711],
        "CHF": [29, 3_312_195, 3_306_394, 3_102_120, 10_324, 3_089],
    }


def test_each_inferred_step_that_is_given_up_costs_matches(cards):
    matches = [card["verdict"].eq("matches").sum() for card in cards]
    assert matches == [562, 511, 450, 330]


def test_the_notes_name_the_rows_that_differ_only_without_rounding(cards):
    rounded, exact = cards[:2]
    mended = exact["verdict"].eq("differs") & rounded["verdict"].eq("matches")
    assert rounded["note"].str.contains("only with the intervals rounded").equals(mended)


def test_as_printed_a_recording_has_one_interval_fewer(cards):
    counts = cards[-1].set_index("item")["reproduced"]
    assert int(counts["Table 1: NSR intervals"]) == 5_790_504 - 54
    assert int(counts["Table 1: NSR normal intervals"]) == 5_738_937


def put(table, where, **values):
    """A copy of the table, with these values in the rows that the query picks."""
    table = table.copy()
    rows = table.eval(where)
    assert rows.any()
    for column, value in values.items():
        table.loc[rows, column] = table.eval(value)[rows] if isinstance(value, str) else value
    return table


SAMPEN, FUZZY = "measure == 'sampen'", "measure == 'fuzzymen'"
ONE = "n == 1000 and m == 2 and r == 0.15"
OTHERS = "not (n == 1000 and m == 2 and r == 0.25)"


@pytest.mark.parametrize(
    ("words", "where", "values"),
    [
        ("each change", f"{SAMPEN} and {OTHERS}", {"mean_a": 1.0, "mean_b": 1.0}),
        ("every SampEn cell", f"{SAMPEN} and {ONE}", {"mean_b": np.nan}),
        ("negative", f"{FUZZY} and m == 1 and r < 0.25", {"mean_a": 0.1, "mean_b": 0.2}),
        ("negative", f"{FUZZY} and {ONE}", {"mean_a": -0.1}),
        ("lower in NSR than", f"{FUZZY} and {ONE}", {"mean_a": "mean_b"}),
        ("lower in NSR than", f"{FUZZY} and {ONE}", {"mean_a": np.nan}),
        ("different orders", f"{SAMPEN} and r == 0.25 and {OTHERS}", {"p": 0.5}),
        ("at N = 300 SampEn", f"{SAMPEN} and m == 1 and r == 0.25", {"mean_a": "mean_b"}),
        ("at N = 1000 SampEn is", f"{SAMPEN} and {ONE}", {"mean_a": "mean_b"}),
        ("at m = 2 and 3", f"{SAMPEN} and {ONE}", {"p": 0.06}),
        ("at m = 1 and 2", f"{FUZZY} and {ONE}", {"p": 0.06}),
        ("customary", f"{SAMPEN} and n == 1000", {"p": 0.01}),
        ("customary", f"{SAMPEN} and r == 0.2", {"p": np.nan}),
        ("usual r", f"{SAMPEN} and m == 2 and r == 0.2", {"p": 0.01}),
        ("usual r", f"{SAMPEN} and r == 0.2", {"p": np.nan}),
        ("at m = 3 FuzzyMEn", f"{FUZZY} and m == 3 and r == 0.1", {"p": 0.01}),
        ("more regular", FUZZY, {"p": 0.5}),
        ("more regular", f"{SAMPEN} and r == 0.25 and {OTHERS}", {"p": 0.5}),
        ("same r", f"{SAMPEN} and {ONE}", {"p": 0.5}),
        ("same r", SAMPEN, {"p": 0.5}),
        ("same verdict", f"{SAMPEN} and n == 300", {"p": 0.5}),
        ("for SampEn at N = 1000", f"{SAMPEN} and {ONE}", {"p": 0.5}),
    ],
)
def test_a_claim_on_the_recordings_fails_on_ties_gaps_and_lone_cells(
    stored, cells, unspoilt, words, where, values
):
    assert holds(unspoilt, words)
    spoilt = put(cells, where, **values).assign(separates=lambda table: table["p"] < 0.05)
    assert not holds(_claims.about_recordings(spoilt, stored["whole_ms"]), words)


@pytest.mark.parametrize(
    ("words", "where", "values"),
    [
        ("highest", "m == 1 and r == 0.1", {"mean": 1.0}),
        ("fall as", "m == 1 and r == 0.1 and signal != 'noise'", {"mean": 1.0}),
        ("fall as", "m == 1 and r == 0.1", {"spoilt": 1.0}),
        ("can be undefined", SAMPEN, {"spoilt": 1 / 15}),
        ("can be undefined", f"{FUZZY} and m == 4", {"spoilt": 1 / 15}),
    ],
)
def test_a_claim_on_the_simulations_can_fail(stored, words, where, values):
    pooled = _simulations.pooled(stored["simulations"])
    assert holds(_claims.about_simulations(pooled), words)
    assert not holds(_claims.about_simulations(put(pooled, where, **values)), words)


def plain_fuzzymen(x, m, r, formula):
    z = (x - x.mean()) / x.std(ddof=1)

    def log_similarity(length, n, local):
        templates = sliding_window_view(z, length)[: len(z) - m]
        if local and (length > 1 or formula.centre_length_1):
            templates = templates - templates.mean(axis=1, keepdims=True)
        d = pdist(templates, "chebyshev")
        # Beyond 700 the similarity is nil, and exp is very slow.
        exponent = np.minimum((d / r) ** n if formula.power_of_ratio else d**n / r, 700)
        return np.log(2 * np.exp(-exponent).sum() + formula.self_matches * len(templates))

    return sum(
        log_similarity(m, n, local) - log_similarity(m + 1, n, local)
        for n, local in ((3, True), (2, False))
    )


@pytest.mark.parametrize("on_a_clock", [False, True])
@pytest.mark.parametrize(
    "formula", [Formula(), Formula(True), Formula(self_matches=True), _readings.PRINTED]
)
def test_each_formula_equals_its_plain_sums(formula, on_a_clock):
    x = rr_intervals(80, seed=1, fs=128) if on_a_clock else gaussian_noise(80, seed=1)
    ms, rs = (1, 2, 4), (0.1, 0.25)
    expected = [[plain_fuzzymen(x, m, r, formula) for r in rs] for m in ms]
    assert _readings.fuzzymen(x, ms, rs, formula) == pytest.approx(np.array(expected))


@pytest.mark.parametrize("m", [1, 2, 3])
def test_the_formulas_include_both_of_the_librarys_variants(m):
    x = gaussian_noise(80, seed=m) * 40 + 800
    liu = Formula(power_of_ratio=True, centre_length_1=True)
    for variant, formula in (("zhao2015", Formula()), ("liu2013", liu)):
        expected = hrvlib.fuzzy_measure_entropy(x, m, 0.2, variant=variant)
        assert _readings.fuzzymen(x, [m], [0.2], formula).item() == pytest.approx(expected)


def test_pooled_batches_have_the_mean_and_sd_of_their_defined_repeats():
    values = pd.DataFrame(np.random.default_rng(0).normal(size=(_simulations.REPEATS, 4)))
    values.iloc[:5, 0] = values.iloc[1:, 1] = values.iloc[:, 2] = np.nan
    batches = pd.DataFrame(
        {"mean": values.mean(), "sd": values.std(), "undefined": values.isna().sum()}
    )
    cell = _simulations.pooled(batches.assign(signal="noise", measure="sampen", m=2, r=0.2)).iloc[0]
    expected = [values.stack().mean(), values.stack().std(), 0.75]
    assert cell[["mean", "sd", "spoilt"]].tolist() == pytest.approx(expected)


@pytest.mark.recordings
@pytest.mark.parametrize("table", ["records", "whole_ms"])
def test_a_stored_record_follows_from_its_file_by_the_plain_formulas(stored, table):
    import wfdb

    beats = wfdb.rdann(str(physionet.data_dir() / "chf2db/1.0.0/chf201"), "ecg")
    labelled = [
        pair for pair in zip(beats.sample, beats.symbol, strict=True) if pair[1] not in "~|"
    ]
    ticks = [
        end - start
        for (start, first), (end, second) in zip(labelled, labelled[1:], strict=False)  # noqa: RUF007
        if first == second == "N" and end - start <= 256
    ]
    ms = np.array(ticks[: len(ticks) // 300 * 300]) * 1000 / 128
    values = []
    for segment in np.reshape(ms.round() if table == "whole_ms" else ms, (-1, 300)):
        x = segment[np.abs(segment - segment.mean()) <= 3 * segment.std(ddof=1)]
        values.append((reference.sample_entropy(x, 1, 0.2), plain_fuzzymen(x, 1, 0.2, Formula())))

    parameters = _measure.Parameters(n=(300,), m=(1,), r=(0.2,))
    record = physionet.records("chf2db")[0]
    fresh = _measure.measure_record(record, parameters, whole_ms=table == "whole_ms")
    kept = stored[table].query("record == 'chf201' and n == 300 and m == 1 and r == 0.2")
    for rows in (fresh, kept):
        assert rows["mean"].tolist() == pytest.approx(np.mean(values, axis=0), rel=1e-7)
