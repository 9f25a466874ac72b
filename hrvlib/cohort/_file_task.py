"""What a worker does with one of the user's files."""

import contextlib
from concurrent.futures import Executor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from hrvlib.cohort import _artefacts, _values
from hrvlib.cohort._activity import doing
from hrvlib.cohort._cutting import Cut, cut
from hrvlib.cohort._inputs import checksum
from hrvlib.cohort._run import IN_PROCESS
from hrvlib.cohort._settings import Settings
from hrvlib.rr import RRSeries
from hrvlib.rr._formats._file import read_quietly
from hrvlib.rr._formats._options import Options
from hrvlib.rr._resolution import resolution_ms

# Less than this is read and measured in about the time that a pool takes to start.
_POOL_FROM_BYTES, _POOL_FROM_FILES = 1_000_000, 100


@dataclass(frozen=True)
class Recording:
    """A file, and its checksum when the run began."""

    path: Path
    checksum: str

    def read(self, options: Options) -> tuple[RRSeries, list[str]]:
        """The series, and the reader's remarks on it."""
        doing("reading")
        reading = read_quietly(self.path, options)
        if not self.checksum or checksum(self.path) != self.checksum:
            raise ValueError("it changed during the run; run again once it is complete")
        return reading


@dataclass(frozen=True)
class Source:
    """The files that a run measured, by name, and how: enough to read them again for a report."""

    files: dict[str, Recording]
    settings: Settings


def executor_for(files: dict[str, Recording], given: Executor | None) -> Executor | None:
    """The user's executor, or else this process if the files are not worth a pool."""
    if given is not None or len(files) >= _POOL_FROM_FILES:
        return given
    size = 0
    for each in files.values():
        with contextlib.suppress(OSError):  # reading it will report that
            size += each.path.stat().st_size
    return IN_PROCESS if size < _POOL_FROM_BYTES else None


@dataclass(frozen=True)
class _Task:
    settings: Settings

    def key(self, recording: Recording) -> str:
        # The extension has a say in how a file is read.
        return f"{self!r} {recording.path.suffix} {recording.checksum}"


class ClockTask(_Task):
    """Find the step of a file's clock."""

    def __call__(self, recording: Recording) -> pd.DataFrame:
        series, _ = recording.read(self.settings.reading)
        resolution = resolution_ms(series.ms)
        # This raises for a file that is too short to measure, which must not set the others' clock.
        cut(series, self.settings, resolution)
        return pd.DataFrame({"resolution_ms": [resolution]})


class FileTask(_Task):
    """Read, clean, clock, cut and measure a file. The table's ``attrs`` hold the doubts on it."""

    def __call__(self, recording: Recording) -> pd.DataFrame:
        settings = self.settings
        series, remarks = recording.read(settings.reading)
        resolution = resolution_ms(series.ms)
        ready = cut(series, settings, resolution)
        tick_ms = 1000 / settings.clock_hz if settings.clock_hz else resolution
        on_ticks = ready.series.ms if settings.clock_hz else series.ms
        values = _values.evaluate(ready, settings, on_ticks, tick_ms)
        suspect, doubts = _artefacts.examine(series, ready, values, settings, resolution)

        stretches = _about_stretches(ready, settings) | {"suspect": suspect}
        cells = len(values["value"]) // len(ready.stretches)
        columns = values | {name: np.repeat(each, cells) for name, each in stretches.items()}
        # The measures in the order in which they were asked for.
        rank = [settings.measures.index(name) for name in values["measure"]]
        order = np.lexsort((np.array(rank), np.arange(len(rank)) // cells))
        if settings.grid.scales is None:
            del columns["scale"]
        account = {name: getattr(ready, name) for name in ("read", "removed", "replaced", "unused")}
        clock = {"unit": series.unit, "resolution_ms": resolution, "tick_ms": tick_ms}
        rows = {name: column[order] for name, column in columns.items()}
        table = pd.DataFrame(rows | account | clock | _in_force(settings))
        table.attrs = doubts | {"remarks": remarks}
        return table


def _about_stretches(ready: Cut, settings: Settings) -> dict[str, list[Any]]:
    stretches = ready.stretches
    columns: dict[str, list[Any]] = {
        "segment": [settings.segment or each.intervals for each in stretches],
        "segments": [len(each.segments) for each in stretches],
        "coverage": [each.coverage for each in stretches],
    }
    if settings.row_for != "file":
        columns["start_s"] = [each.start_s for each in stretches]
        columns["intervals"] = [each.intervals for each in stretches]
        columns["too_little"] = [not each.segments for each in stretches]
    elif not settings.segment and not settings.window_s:
        columns["segment"] = [ready.read - ready.removed]
    return columns


def _in_force(settings: Settings) -> dict[str, Any]:
    grid = settings.grid
    length_s, step_s = settings.window_s or (None, None)
    options = {
        "variant": grid.variant,
        "clean": settings.clean,
        "window_s": length_s,
        "step_s": step_s,
        "clock_hz": settings.clock_hz,
        "gaps": "split" if settings.splits_at_gaps else None,
        "delay": grid.delay if grid.delay > 1 else None,
        "method": grid.method if grid.scales else None,
    }
    return {name: value for name, value in options.items() if value is not None}
