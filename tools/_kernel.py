"""One Jupyter kernel for all the chapters that a thread runs.

Importing the libraries takes longer than most chapters do. tests/test_plain_build.py gives each
a kernel of its own, so none can come to depend on another.
"""

import atexit
import os
import shutil
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from tempfile import gettempdir, mkdtemp
from typing import Any

from jupyter_client import KernelManager

PATIENCE_SECONDS = 300
_ONE_CORE = dict.fromkeys(["HRVLIB_WORKERS", "NUMBA_NUM_THREADS", "OPENBLAS_NUM_THREADS"], "1")
_FOLDERS = ("HRVLIB_DATA", "HRVLIB_CACHE")
# What a chapter can leave behind: variables, warning filters and its folder.
# Freezing spares the garbage collector the libraries, which it would go through at every reset.
_AFRESH = """
import gc, os, sys, warnings
gc.freeze()
gc.set_threshold(100_000)
warnings.filters[:] = sys.__dict__.setdefault("first_filters", warnings.filters[:])
if page := sys.modules.get("hrvlib._book._page"):
    page._with_defaults = True
os.chdir({folder!r})
os.environ.update({settings!r})
get_ipython().reset()
"""


class _Manager(KernelManager):
    """It notes its connections, because papermill closes only those to a kernel that it starts."""

    def __init__(self) -> None:
        super().__init__(client_class="jupyter_client.asynchronous.AsyncKernelClient")
        self.connections: list[Any] = []
        if os.name == "posix":
            # Ports are chosen before the kernel binds them, and another program may take one first.
            folder = mkdtemp(dir="/tmp")  # a socket's path must be short
            atexit.register(shutil.rmtree, folder, ignore_errors=True)
            self.transport, self.ip = "ipc", f"{folder}/kernel"

    def client(self, **options: Any) -> Any:
        self.connections.append(super().client(**options))
        return self.connections[-1]


@cache
def _started(thread: int, alone: bool) -> _Manager:
    manager = _Manager()
    # The kernel's own log is about its start and shutdown, not about the notebook.
    quiet = ["--IPKernelApp.log_level=CRITICAL", "--HistoryManager.enabled=False"]
    # A progress bar would end up on the page.
    settings = os.environ | {"HRVLIB_PROGRESS": "0"} | ({} if alone else _ONE_CORE)
    manager.start_kernel(extra_arguments=quiet, cwd=gettempdir(), env=settings)
    atexit.register(manager.shutdown_kernel, now=True)
    return manager


@contextmanager
def cleared(folder: Path, *, alone: bool) -> Iterator[KernelManager]:
    """This thread's kernel, working in `folder`, with nothing left of an earlier chapter.

    Unless it runs `alone`, it keeps to one core.
    """
    manager = _started(threading.get_ident(), alone)
    manager.connections.append(client := manager.blocking_client())
    try:
        client.wait_for_ready(PATIENCE_SECONDS)
        settings = {name: os.environ[name] for name in _FOLDERS if name in os.environ}
        code = _AFRESH.format(folder=str(folder), settings=settings)
        reply = client.execute_interactive(code, silent=True, timeout=PATIENCE_SECONDS)["content"]
        if reply["status"] != "ok":
            raise OSError(f"the kernel could not be cleared: {reply.get('evalue')}")
        yield manager
    finally:
        while manager.connections:
            manager.connections.pop().stop_channels()
