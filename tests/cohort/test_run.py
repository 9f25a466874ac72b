import os
import threading
from concurrent.futures import ThreadPoolExecutor

import pandas as pd
import pytest
from threadpoolctl import threadpool_info

from hrvlib.cohort import run
from hrvlib.cohort._pool import map_beside_pool


class Reciprocal:
    def __init__(self):
        self.calls = []

    def __call__(self, item):
        self.calls.append(item)
        return pd.DataFrame({"value": [1 / item]})


def values(results):
    return [frame.value[0] for frame in results]


def test_the_pool_keeps_order_and_its_workers_and_holds_each_to_one_thread(monkeypatch):
    def task(item):
        threads = max((pool["num_threads"] for pool in threadpool_info()), default=1)
        return pd.DataFrame({"value": [item], "pid": os.getpid(), "threads": threads})

    monkeypatch.setenv("HRVLIB_WORKERS", "2")
    table = pd.concat([frame for _ in range(3) for frame in run(task, range(6))])
    assert table.value.tolist() == list(range(6)) * 3
    assert table.pid.nunique() <= 2 and os.getpid() not in set(table.pid)
    assert set(table.threads) == {1}


def test_any_executor_serves_and_is_left_as_it_was():
    run(Reciprocal(), [1])
    before = threadpool_info()
    with ThreadPoolExecutor(3) as executor:
        assert values(run(Reciprocal(), [1, 2, 4], executor=executor)) == [1, 0.5, 0.25]
        assert executor.submit(int).result() == 0
    assert threadpool_info() == before


def test_a_failed_run_resumes_from_what_it_finished():
    task = Reciprocal()
    with pytest.raises(ZeroDivisionError):
        run(task, [1, 2, 0, 4], key=str)
    assert values(run(task, [4, 2, 1], key=str)) == [0.25, 0.5, 1]
    assert task.calls == [1, 2, 0, 4]


def test_resume_false_computes_again_and_saves():
    task = Reciprocal()
    for resume in [False, True, False]:
        run(task, [1], key=str, resume=resume)
    assert task.calls == [1, 1]


def test_two_tasks_do_not_share_results():
    run(Reciprocal(), [2], key=str)
    assert values(run(lambda item: pd.DataFrame({"value": [item]}), [2], key=str)) == [2]


def test_errors_can_take_their_items_place():
    first, failed, last = run(Reciprocal(), [1, 0, 2], on_error="return")
    assert isinstance(failed, ZeroDivisionError)
    assert values([first, last]) == [1, 0.5]


def test_an_unwritable_cache_only_loses_resuming(cache):
    cache.write_bytes(b"a file where the folder should be")
    assert values(run(Reciprocal(), [1, 2], key=str)) == [1, 0.5]


@pytest.mark.parametrize("setting", ["0", "-1", "many"])
def test_a_bad_worker_count_is_named(monkeypatch, setting):
    monkeypatch.setenv("HRVLIB_WORKERS", setting)
    with pytest.raises(ValueError, match=f"HRVLIB_WORKERS.*{setting}"):
        run(Reciprocal(), [1])


def test_an_item_is_finished_while_the_next_is_made(monkeypatch):
    monkeypatch.setenv("HRVLIB_WORKERS", "2")
    second_begun = threading.Event()

    def made():
        yield 1
        second_begun.set()
        yield 2

    assert map_beside_pool(lambda n: second_begun.wait(60) and -n, made()) == [-1, -2]


@pytest.mark.parametrize("workers", ["1", "2"])
def test_a_failure_to_finish_stops_the_making(monkeypatch, workers):
    monkeypatch.setenv("HRVLIB_WORKERS", workers)
    items = iter([0, 1, 2, 3])
    with pytest.raises(ZeroDivisionError):
        map_beside_pool(lambda n: 1 / n, items)
    assert 2 in items
