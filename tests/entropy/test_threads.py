import _thread
import os
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from hrvlib.entropy import _counting, _fuzzy, limit_threads
from hrvlib.entropy._grid import MEASURES, Grid
from hrvlib.entropy._threads import map_chunks, thread_count

NOISE = np.random.default_rng(0).normal(size=1500)


@pytest.fixture(autouse=True)
def three_threads(monkeypatch):
    monkeypatch.setenv("NUMBA_NUM_THREADS", "3")
    monkeypatch.setattr(_counting, "BLOCK", 200)
    monkeypatch.setattr(_fuzzy, "CHUNK_PAIRS", 100_000)


@pytest.mark.parametrize("x", [NOISE, np.rint(9 * NOISE)], ids=["noise", "clocked"])
@pytest.mark.parametrize("r", [[0.2], [0.1, 0.2, 0.3, 0.4, 0.5]])
def test_the_number_of_threads_changes_no_bit(x, r):
    grid = Grid.of(MEASURES, 2, r)
    with limit_threads(1):
        alone = grid.evaluate(x).tolist()
    with ThreadPoolExecutor(3) as callers:
        assert [row.tolist() for row in callers.map(grid.evaluate, [x] * 3)] == [alone] * 3


def test_chunks_run_side_by_side_and_are_combined_in_order():
    all_three = threading.Barrier(3, timeout=30)

    def chunk(first, end):
        all_three.wait()
        return [(first, end)]

    assert map_chunks(chunk, list.__add__, 11, 4) == [(0, 4), (4, 8), (8, 11)]


def test_a_limit_of_one_keeps_the_work_in_the_calling_thread():
    with limit_threads(1):
        used = map_chunks(lambda *_: {threading.get_ident()}, set.union, 9, 1)
    assert used == {threading.get_ident()}


def test_limits_nest_end_and_stay_in_their_thread():
    with limit_threads(2), ThreadPoolExecutor(1) as other:
        with limit_threads(8):
            assert thread_count() == 2
        assert other.submit(thread_count).result() == 3
    assert thread_count() == 3


def test_the_default_follows_the_cores_that_the_process_may_use(monkeypatch):
    monkeypatch.delenv("NUMBA_NUM_THREADS")
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: set(range(5)), raising=False)
    assert thread_count() == 5


@pytest.mark.parametrize("count", [0, 1.5, None])
def test_a_bad_limit_is_refused(count):
    with pytest.raises(ValueError, match="count must be"), limit_threads(count):
        pass


@pytest.mark.parametrize("threads", [1, 3])
@pytest.mark.parametrize(
    ("measure", "module", "kernel"),
    [("sampen", _counting, "count_block"), ("fuzzyen", _fuzzy, "sum_pairs")],
)
def test_ctrl_c_abandons_the_remaining_chunks(monkeypatch, threads, measure, module, kernel):
    real, calls, first = getattr(module, kernel), [], threading.Lock()

    def interrupted(*args):
        calls.append(kernel)
        if first.acquire(blocking=False):
            _thread.interrupt_main()
        threading.Event().wait(0.01)
        return real(*args)

    monkeypatch.setattr(module, kernel, interrupted)
    # At least 600 chunks.
    monkeypatch.setattr(_counting, "BLOCK", 10)
    monkeypatch.setattr(_fuzzy, "CHUNK_PAIRS", 1)
    with pytest.raises(KeyboardInterrupt), limit_threads(threads):
        Grid.of(measure, 2).evaluate(np.random.default_rng(0).normal(size=24_000))
    for thread in threading.enumerate():
        if thread.name.startswith("hrvlib"):
            thread.join(timeout=30)
    assert len(calls) < 300
