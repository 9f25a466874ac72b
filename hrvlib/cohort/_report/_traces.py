"""A picture of each recording. Saved results hold no intervals, so the files are read again."""

from concurrent.futures import Executor
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from hrvlib.cohort._cutting import cut
from hrvlib.cohort._file_task import Recording, Source, executor_for
from hrvlib.cohort._report._geometry import Axis, Picture, envelope, marks, time_axis
from hrvlib.cohort._report._words import per_cent, span
from hrvlib.cohort._run import run
from hrvlib.cohort._settings import Settings
from hrvlib.cohort._text import counted, printable
from hrvlib.examples._exports import TITLE
from hrvlib.rr import RRSeries, clean
from hrvlib.rr._resolution import resolution_ms
from hrvlib.rr._series import duration_s
from hrvlib.rr._suspects import suspects
from hrvlib.rr._windows import first_beat_s

# The pictures share these columns, so that the page's size grows little with their number.
_COLUMNS_IN_ALL, _FEWEST_COLUMNS, _MOST_COLUMNS = 200_000, 40, 800
_ROWS = 99
# A missed beat fits on the scale, and a dropout does not flatten the rest.
_TALLEST = 2.3


@dataclass(frozen=True)
class Trace:
    picture: Picture
    badness: tuple[float, float] = (np.inf, 0)
    suspect: int = 0
    whole_ms: bool | None = None
    simulated: bool = False


def draw_all(source: Source, executor: Executor | None) -> dict[str, Trace]:
    """The recordings' traces by name, the worst first."""
    files = source.files
    columns = np.clip(_COLUMNS_IN_ALL // len(files), _FEWEST_COLUMNS, _MOST_COLUMNS)
    executor = executor_for(files, executor)
    task = _Draw(source.settings, int(columns))
    drawn = run(task, files.values(), executor=executor, on_error="return", description="Drawing")
    traces = {}
    for name, outcome in zip(files, drawn, strict=True):
        if isinstance(outcome, Exception):
            trace = Trace(Picture("", _why_not(outcome)))
        else:
            trace = outcome["trace"].item()
        traces[name] = replace(trace, picture=replace(trace.picture, title=printable(name)))
    return dict(sorted(traces.items(), key=lambda item: item[1].badness, reverse=True))


def _why_not(error: Exception) -> str:
    if isinstance(error, ValueError | FileNotFoundError):
        return "Not drawn: the file has changed or gone since it was measured."
    return f"Not drawn: it could not be read again ({type(error).__name__})."


@dataclass(frozen=True)
class _Draw:
    settings: Settings
    columns: int

    def __call__(self, recording: Recording) -> pd.DataFrame:
        series, _ = recording.read(self.settings.reading)
        changed = self._changed(series)
        suspect = np.zeros_like(changed) if self.settings.clean == "auto" else suspects(series)
        suspect &= ~changed
        with recording.path.open("rb") as file:
            simulated = file.read(len(TITLE)) == TITLE.encode()
        trace = Trace(
            self._picture(series, changed, suspect),
            badness=(float(np.mean(changed | suspect)), 1 - series.coverage),
            suspect=int(suspect.sum()),
            whole_ms=bool(np.abs(series.ms - series.ms.round()).max() < 1e-3),
            simulated=simulated,
        )
        return pd.DataFrame({"trace": [trace]})

    def _changed(self, series: RRSeries) -> np.ndarray:
        """Which intervals cleaning removes or replaces."""
        settings = self.settings
        # Numbered, the intervals can be followed through every step.
        numbered = replace(series, lines=np.arange(len(series)))
        ready = cut(numbered, settings, resolution_ms(series.ms) if settings.clock_hz else 0.0)
        if ready.replaced:
            return np.asarray(clean(series, settings.clean) != series.ms)
        changed = np.ones(len(series), dtype=np.bool_)
        changed[np.asarray(ready.series.lines)[~ready.trimmed]] = False
        return changed

    def _picture(self, series: RRSeries, changed: np.ndarray, suspect: np.ndarray) -> Picture:
        ms, kept = series.ms, ~changed
        tallest = max(_TALLEST * np.median(ms), np.quantile(ms, 0.99))
        up = Axis.around([ms.min(), min(ms.max(), tallest)], most=4)
        across, ticks = time_axis(duration_s(series))
        x = np.rint(self.columns * across.share(series.times_s - first_beat_s(series))).astype(int)
        y = np.rint(_ROWS * (1 - up.share(ms))).astype(int)
        after_gap = (series.after_gap | np.append(False, changed[:-1]))[kept]
        paths = [("kept", envelope(x[kept], y[kept], after_gap))]
        for kind, marked in (("removed", changed), ("suspect", suspect)):
            # Dots are wider than columns, and those that would overlap are drawn once.
            paths.append((f"{kind} points", marks(x[marked] // 3 * 3, y[marked])))

        note = [f"{counted(len(ms), 'interval')} in {span(duration_s(series))}"]
        done = "replaced" if self.settings.clean == "liu2013" else "removed"
        for word, marked in ((done, changed), ("suspect", suspect)):
            if count := int(marked.sum()):
                note.append(f"{count:,} {word} ({per_cent(count, len(ms))})")
        if gaps := int(series.after_gap.sum()):
            note.append(counted(gaps, "gap"))
        size = self.columns, _ROWS
        return Picture("", " · ".join(note), "RR intervals", up.ticks(), ticks, *size, paths)
