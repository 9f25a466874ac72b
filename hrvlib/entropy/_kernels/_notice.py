"""Say on a terminal that the kernels are being compiled, since that takes some seconds."""

import multiprocessing
import os
import sys
import tempfile
from pathlib import Path

from numba.core import event

_SAVED = "hrvlib is compiling for this computer. That takes some seconds, the first time only."
_NOT_SAVED = (
    "hrvlib is compiling, which takes some seconds. To keep the result for next time, set "
    "NUMBA_CACHE_DIR to a folder that you can write to."
)


class CompileNotice(event.Listener):
    """Hears Numba start to compile, which it does only for what its cache lacks."""

    def __init__(self) -> None:
        self._heard = False

    def on_start(self, started: event.Event) -> None:
        dispatcher = started.data["dispatcher"]
        if self._heard or not str(dispatcher.py_func.__module__).startswith(__package__):
            return
        self._heard = True
        cache = dispatcher.stats.cache_path
        if _on_a_terminal() and _first_of_its_run(cache):
            # A progress bar may be on the line, and will draw itself again below.
            clear = "\r" if os.name == "nt" else "\r\x1b[K"
            sys.stderr.write(f"{clear}{_SAVED if cache else _NOT_SAVED}\n")

    def on_end(self, ended: event.Event) -> None:
        pass


def _on_a_terminal() -> bool:
    try:
        return os.environ.get("HRVLIB_PROGRESS") != "0" and sys.stderr.isatty()
    except (AttributeError, ValueError):
        return False


def _first_of_its_run(cache: str | None) -> bool:
    """A program and its workers all compile at once. The one that makes an empty file speaks."""
    program = multiprocessing.parent_process() or multiprocessing.current_process()
    try:
        Path(cache or tempfile.gettempdir(), f"hrvlib-compiling-{program.pid}").touch(
            exist_ok=False
        )
    except OSError as error:
        return not isinstance(error, FileExistsError)
    return True
