"""The benchmark's own logic. No test here depends on how long anything takes."""

import json

import numpy as np
import pytest

from benchmarks import (
    __main__ as command,
    against_peers,
    fresh_process,
    inputs,
    own_costs,
    peers,
    two_cores,
)
from benchmarks.timing import race


@pytest.fixture(autouse=True)
def short_simulated_days(monkeypatch):
    day = np.rint(100 + 4 * np.random.default_rng(0).normal(size=1200)) / 0.128
    with monkeypatch.context() as patch:
        patch.setattr(inputs, "recordings", lambda: ("simulated", [day]))
        yield patch


def test_without_recordings_the_intervals_are_labelled_simulated(
    short_simulated_days, no_recordings, monkeypatch
):
    short_simulated_days.undo()
    monkeypatch.setattr(inputs, "DAYS", 2)
    label, days = inputs.recordings.__wrapped__()
    assert (label, len(days)) == ("simulated", 2)


def test_a_race_takes_turns_and_keeps_each_best_time():
    costs, calls = {"quick": iter([0.3, 0.1, 0.2]), "slow": iter([5.0])}, []

    def runner(name):
        return lambda: calls.append((name, next(costs[name]))) or name

    def clock():
        return sum(cost for _, cost in calls)

    best, results = race({name: runner(name) for name in costs}, clock=clock, rounds=3, patience=1)
    assert best == pytest.approx({"quick": 0.1, "slow": 5})
    assert results == {"quick": "quick", "slow": "slow"}
    assert [name for name, _ in calls] == ["quick", "slow", "quick", "quick"]


def test_the_scipy_grid_is_the_same_calculation_as_the_sweep():
    row = against_peers.zhao_grid(200)
    assert row["ratio"] == row["SciPy"] / row["hrvlib"]


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("measure", ["sampen", "apen", "fuzzyen"])
def test_the_peers_are_asked_for_the_same_value(antropy, measure):
    row = against_peers.single_value(measure, "RR", 100)
    times = {peer.name: row[peer.name] for peer in peers.peers_of(measure)}
    assert row["ratio"] == min(times.values()) / row["hrvlib"]


@pytest.mark.parametrize("wrong", [1.0, np.inf])
def test_a_peer_with_another_value_stops_the_benchmark(monkeypatch, wrong):
    stray = peers.Peer("stray", lambda *_: wrong, 1000)
    monkeypatch.setattr(against_peers, "peers_of", lambda _: [stray])
    with pytest.raises(against_peers.DisagreementError, match="stray"):
        against_peers.single_value("sampen", "RR", 300)


def test_whole_milliseconds_stay_within_a_tick_and_fill_the_steps_between():
    ticks, ms = inputs.series("RR", 1200), inputs.series("RR in ms", 1200)
    assert np.array_equal(ms, ms.round())
    assert np.abs(ms - ticks).max() <= 1000 / 128 + 0.5
    assert np.unique(ms).size > 5 * np.unique(ticks).size


def test_a_cost_is_a_multiple_of_its_base_and_fails_above_its_ceiling():
    row = own_costs.cost(*own_costs.COSTS["corrected segment"][:2])
    assert row["ratio"] == row["seconds"] / row["base"]
    rows = [{"ratio": 21, "ceiling": ceiling} for ceiling in (None, 20, 22)]
    assert command.shortfalls({"own_costs": rows}) == ["Above its ceiling: ratio=21  ceiling=20"]


def test_two_cores_are_checked_for_identical_values():
    assert two_cores.one_against_two(lambda _: np.ones(9).cumsum())["identical"]
    assert not two_cores.one_against_two(lambda cores: np.full(9, cores))["identical"]


def test_memory_is_measured_in_a_new_process():
    row = fresh_process.time_and_memory("sampen", "noise", 50_000)
    assert 50_000 * 8 / 1e6 < row["arrays_mb"] < 20


@pytest.mark.parametrize(("ratio", "status"), [(3.14159, 0), (2.5, 1)])
def test_results_are_recorded_and_a_missed_floor_fails(monkeypatch, tmp_path, ratio, status):
    parts = {"peers": lambda: [{"ratio": ratio, "floor": 3}], "reproduction": list}
    monkeypatch.setattr(command, "PARTS", parts)
    assert command.main(["--record", str(tmp_path / "run.json")]) == status
    stored = json.loads((tmp_path / "run.json").read_bytes())
    assert stored["peers"] == [{"ratio": round(ratio, 2), "floor": 3}]
    assert stored["setting"][0]["rr"] == "simulated"


def test_the_stored_results_cover_every_part_and_floor():
    stored = json.loads(command.RESULTS.read_bytes())
    assert list(stored) == ["setting", *command.PARTS]
    floors = {(r["measure"], r["signal"], r["size"]): r["floor"] for r in stored["peers"]}
    assert {case: floor for case, floor in floors.items() if floor} == against_peers.FLOORS
    assert [row["case"] for row in stored["own_costs"]] == list(own_costs.COSTS)
