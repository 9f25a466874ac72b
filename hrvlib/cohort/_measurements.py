"""Running the task on every file, and gathering the results, the doubts and the errors."""

import warnings
from collections import defaultdict
from concurrent.futures import BrokenExecutor, CancelledError, Executor
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import pandas as pd

from hrvlib.cohort import _artefacts, _columns
from hrvlib.cohort._file_task import ClockTask, FileTask, Recording, Source, executor_for
from hrvlib.cohort._inputs import Inputs, StrPath, checksum
from hrvlib.cohort._run import run
from hrvlib.cohort._settings import Settings
from hrvlib.cohort._text import name_of, some_of
from hrvlib.rr._plain import PLAIN


@dataclass(frozen=True, eq=False)
class Measurements:
    """What :func:`measure_files` found.

    Attributes
    ----------
    table : pandas.DataFrame
        A row for each file, measure, `m` and tolerance, and for any window and scale. The
        reference page on commands lists the columns, which begin ``file, measure, m, r, value``.
    warnings : list of str
        Reasons to doubt a value, with what to change.
    errors : list of str
        The files that could not be measured, each with the cause.
    passed_over : list of str
        What was not taken for a recording, such as a folder's README, and why.
    """

    table: pd.DataFrame
    warnings: list[str]
    errors: list[str]
    passed_over: list[str]
    _source: Source | None = field(default=None, repr=False, kw_only=True)

    def report(
        self, path: StrPath, *, simulated: bool = False, executor: Executor | None = None
    ) -> Path:
        """Write a web page with the values, every recording, the warnings and the methods.

        The parameters are those of :meth:`Comparison.report`.

        Returns
        -------
        pathlib.Path
        """
        from hrvlib.cohort._report._page import write

        return write(self, path, simulated=simulated, executor=executor)


def measure_subjects(
    inputs: Inputs, settings: Settings, executor: Executor | None, resume: bool
) -> tuple[Measurements, pd.DataFrame]:
    """One value for each file and cell, and apart from those, all the plain measures' rows.

    Windows are averaged, as segments are, and the plain measures are of the same stretches.
    """
    if settings.row_for == "segment":
        raise ValueError(
            "a recording's segments are not subjects, so a comparison takes their mean: "
            "leave out each_segment="
        )
    with_plain = tuple(dict.fromkeys([*settings.measures, *PLAIN]))
    found = measure(
        inputs, replace(settings, measures=with_plain, row_for="file"), executor, resume
    )
    asked, plain = (
        _columns.with_whole_numbers(found.table[found.table["measure"].isin(names)])
        for names in (settings.measures, list(PLAIN))
    )
    return replace(found, table=asked.reset_index(drop=True)), plain.reset_index(drop=True)


def measure(
    inputs: Inputs, settings: Settings, executor: Executor | None, resume: bool
) -> Measurements:
    """Measure every file that can be. It warns of the files, and gives evidence on the values."""
    files = {name: Recording(p.absolute(), checksum(p)) for name, p in inputs.files.items()}
    executor = executor_for(files, executor)

    def on_every_file(task: ClockTask | FileTask, description: str) -> list[Any]:
        results = run(
            task,
            files.values(),
            executor=executor,
            key=task.key,
            resume=resume,
            on_error="return",
            description=description,
        )
        if any(isinstance(result, BrokenExecutor | CancelledError) for result in results):
            raise OSError(
                "the workers stopped before the end, perhaps for lack of memory or a lost "
                "connection. Run again to resume; HRVLIB_WORKERS=1 needs the least memory"
            )
        return results

    if settings.slowest_clock:
        clocks = on_every_file(ClockTask(settings), "Finding the slowest clock")
        settings = replace(settings, clock_hz=_slowest_hz(clocks), slowest_clock=False)
    results = on_every_file(FileTask(settings), "Measuring")
    found = inputs.pass_over_other_content(dict(zip(files, results, strict=True)))
    doubts = {}
    tables, errors, copies = [], list(inputs.errors), defaultdict(list)
    for name, result in found.items():
        recording = files[name]
        if isinstance(result, Exception):
            errors.append(_explain(result, name, recording))
        else:
            doubts[name], result.attrs = result.attrs, {}
            tables.append(result.assign(file=name))
            copies[recording.checksum].append(name)
    table = (
        pd.concat(tables, ignore_index=True) if tables else pd.DataFrame(columns=_columns.ALWAYS)
    )
    same = [f"{some_of(names)} have the same content." for names in copies.values() if names[1:]]
    all_doubts = same + _artefacts.warnings_on(doubts)
    source = Source({name: files[name] for name in doubts}, settings)
    table = _columns.with_whole_numbers(table)
    return Measurements(table, all_doubts, errors, inputs.passed_over, _source=source)


def _slowest_hz(clocks: list[pd.DataFrame | Exception]) -> float | None:
    """None if no file is on a clock. One that cannot be read fails again when it is measured."""
    steps = [each["resolution_ms"].item() for each in clocks if not isinstance(each, Exception)]
    return round(1000 / max(steps), 9) if any(steps) else None


def complain(errors: list[str], doubts: list[str]) -> None:
    """Raise the errors, or else warn at the line that called the public function."""
    if errors:
        raise ValueError("\n".join(errors))
    for doubt in doubts:
        warnings.warn(doubt, UserWarning, stacklevel=3)


def _explain(error: Exception, name: str, recording: Recording) -> str:
    if isinstance(error, FileNotFoundError) and recording.checksum:
        return f"{name}: it has gone, or the worker cannot see it at {name_of(recording.path)}"
    if isinstance(error, OSError) and error.strerror:
        return f"{name}: {error.strerror}"
    text, path = name_of(str(error)), name_of(recording.path)
    if not isinstance(error, ValueError):
        return f"{name}: {type(error).__name__}: {text}"
    return name + text.removeprefix(path) if text.startswith(path) else f"{name}: {text}"
