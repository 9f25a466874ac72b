"""A user's script, run by test_in_workers.py: hrvlib inside every kind of worker."""

import json
import multiprocessing
import os
import sys
import warnings
from concurrent.futures import ProcessPoolExecutor

import joblib
import numpy as np
import pandas as pd

import hrvlib
from hrvlib import examples
from hrvlib.cohort import _file_task, compare_folders, measure_files, run

OPTIONS = {"measures": "sampen", "m": 2, "r": 0.2, "resume": False}


def where(_):
    return pd.DataFrame({"pid": [os.getpid()]})


def work():
    # Files as small as the examples would otherwise never be given to a pool.
    _file_task._POOL_FROM_BYTES = 0
    long_enough_for_threads = np.random.default_rng(0).normal(size=20_000)
    return {
        "in this process": set(pd.concat(run(where, range(4))).pid) == {os.getpid()},
        "values": [
            *measure_files(examples.files()[:2], **OPTIONS).table.value,
            hrvlib.sample_entropy(long_enough_for_threads),
        ],
    }


def compare():
    return compare_folders(*examples.folders(), **OPTIONS).table.p.tolist()


def after_a_bare_fork():
    reader, writer = os.pipe()
    if not os.fork():
        try:
            os.write(writer, json.dumps(work()).encode())
        finally:
            os._exit(0)
    os.close(writer)
    with os.fdopen(reader) as pipe:
        return json.load(pipe)


if __name__ == "__main__":
    warnings.filterwarnings("ignore", ".*multi-threaded", DeprecationWarning)
    found = {"parent": work()}  # so every fork inherits a pool that has been used
    for method in multiprocessing.get_all_start_methods():
        with multiprocessing.get_context(method).Pool(1) as pool:
            found[method] = pool.apply(work)
    p_values = compare()
    with multiprocessing.Pool(1) as pool:
        assert pool.apply(compare) == p_values
    with ProcessPoolExecutor(1) as executor:
        found["ProcessPoolExecutor"] = executor.submit(work).result()
    (found["joblib"],) = joblib.Parallel(2)([joblib.delayed(work)()])
    if hasattr(os, "fork"):
        found["os.fork"] = after_a_bare_fork()
    found["parent again"] = work()
    json.dump(found, sys.stdout)
