"""The default pool of worker processes, and when not to start it."""

import atexit
import contextlib
import gc
import multiprocessing
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from pathlib import Path
from typing import Any, TypeVar

T = TypeVar("T")
IDLE_SECONDS = 120
_ONE_THREAD = dict.fromkeys(
    ["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"], "1"
)
# glibc would give each record's arrays back to the system, and fault them in again for the next.
_KEEP_FREED_MEMORY = {"MALLOC_MMAP_THRESHOLD_": str(2**25), "MALLOC_TRIM_THRESHOLD_": str(2**26)}
_IMPORTED_BY = os.getpid()


def worker_count() -> int:
    """HRVLIB_WORKERS, or else the number of cores that this process may use; 1 in a worker."""
    setting = os.environ.get("HRVLIB_WORKERS", "").strip()
    if setting and (not setting.isdecimal() or int(setting) < 1):
        raise ValueError(f"HRVLIB_WORKERS must be a whole number of at least 1, not {setting!r}")
    if in_worker():
        return 1
    if setting:
        return int(setting)
    import loky

    return int(loky.cpu_count())


def in_worker() -> bool:
    """Whether this code runs for someone else's pool, which keeps the cores busy already.

    Such a process may be forbidden children, may have inherited a pool without the threads that
    serve it, and would not exit until our idle workers had.
    """
    if multiprocessing.parent_process() is not None or os.getpid() != _IMPORTED_BY:
        return True
    # A Dask worker that has no nanny is nobody's child.
    if get_worker := getattr(sys.modules.get("distributed"), "get_worker", None):
        with contextlib.suppress(ValueError):
            return get_worker() is not None
    return False


@contextlib.contextmanager
def default_pool(workers: int) -> Iterator[Executor]:
    """Worker processes that stay for the next run, unless this one is cut short."""
    import loky

    # loky replaces its workers when these arguments change, so none has stale settings.
    settings = {name: value for name, value in os.environ.items() if name.startswith("HRVLIB_")}
    pool = loky.get_reusable_executor(
        max_workers=workers,
        timeout=IDLE_SECONDS,
        initializer=_start_worker,
        initargs=(Path.cwd(),),
        env=settings | _ONE_THREAD | _KEEP_FREED_MEMORY,
    )
    try:
        with _ignoring_ctrl_c():
            pool.submit(int)  # the first task starts the processes
        yield pool
    except BaseException:
        pool.shutdown(kill_workers=True)
        raise


def map_beside_pool(finish: Callable[[Any], T], made_by_pool: Iterable[Any]) -> list[T]:
    """Finish each item in a thread while the workers make the next. An error stops both."""
    if worker_count() == 1:
        return list(map(finish, made_by_pool))
    futures: list[Future[T]] = []
    with ThreadPoolExecutor(1) as thread:
        for item in made_by_pool:
            if futures:
                futures[-1].result()
            futures.append(thread.submit(finish, item))
    return [future.result() for future in futures]


@contextlib.contextmanager
def _ignoring_ctrl_c() -> Iterator[None]:
    """Processes started here inherit this, and so print no traceback if interrupted early."""
    handler = signal.getsignal(signal.SIGINT)
    if handler is None or threading.current_thread() is not threading.main_thread():
        yield
        return
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)


def _start_worker(folder: Path) -> None:
    # A terminal sends Ctrl-C to the workers too; it is for the parent to act on.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    os.chdir(folder)
    # Where psutil is missing, loky collects garbage every second: spare it the imported modules.
    gc.freeze()
    gc.set_threshold(100_000)  # and those still to be imported
    atexit.register(gc.freeze)  # the parent waits for its workers to exit
    threading.Thread(target=_exit_with_parent, args=(os.getppid(),), daemon=True).start()


def _exit_with_parent(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(0.5)
    os._exit(1)
