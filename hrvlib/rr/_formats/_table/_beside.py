"""The columns beside the intervals that say when a beat fell, whose it is, or that it is bad."""

import numpy as np
from numpy.typing import NDArray

from hrvlib.rr._formats import _names
from hrvlib.rr._formats._table._cells import to_numbers
from hrvlib.rr._formats._table._layout import Layout
from hrvlib.rr._formats._units import rises, usual_unit

# The heading with which a format vouches for a column of true beat times, in seconds.
BEAT_TIME = "time of the beat"
_YES, _NO = {"1", "1.0", "true", "yes"}, {"0", "0.0", "false", "no"}


def subject_column(layout: Layout) -> int | None:
    """The column that tells whose intervals these are."""
    for at, name in enumerate(layout.names):
        # "id" or "record" may as well number the rows.
        if _names.names_subject(name) or (
            _names.may_name_subject(name) and _repeats(layout.cells(at))
        ):
            return at
    return None


def _repeats(cells: list[str]) -> bool:
    """Whether a column opens with one value, or with a few that take turns."""
    return len(set(cells[:5])) == 1 or 10 * len(set(cells)) <= len(cells)


def flag_columns(layout: Layout) -> dict[int, bool]:
    """The device's columns of yes and no, each with the answer that marks an interval as bad."""
    if len(layout.columns.named) > 1:
        return {}  # they may describe the raw intervals, and not the corrected ones
    marks = {at: _names.marks_bad_with(name) for at, name in enumerate(layout.names)}
    return {
        at: mark
        for at, mark in marks.items()
        if mark is not None and {cell.lower() for cell in layout.cells(at)} <= {*_YES, *_NO, ""}
    }


def flags_in(cells: list[str], bad_is_yes: bool) -> NDArray[np.bool_]:
    bad = _YES if bad_is_yes else _NO
    return np.array([cell.lower() in bad for cell in cells], dtype=np.bool_)


def time_column(layout: Layout, chosen: int) -> tuple[int, float] | None:
    """A column of true beat times, and how many of its units make a second.

    Such times advance by exactly the interval on their row, except across a gap. The times at
    which a phone received the rows do not.
    """
    if layout.names[0].startswith(BEAT_TIME) and chosen:
        return 0, 1.0
    values = layout.numbers.get(chosen)
    if values is None or len(values) < 3 or len(layout.numbers) < 2:
        return None
    if not (unit := usual_unit(float(np.median(values)))):
        return None
    seconds = to_numbers(layout.cells(chosen)) / unit.per_second
    for at, times in layout.numbers.items():
        if at == chosen or not rises(times) or _names.names_arrival(layout.names[at]):
            continue
        steps = np.diff(to_numbers(layout.cells(at)))
        for per_second in (1.0, 1000.0):
            ending, starting = (
                np.mean(np.abs(steps / per_second - part) < 0.0015)
                for part in (seconds[1:], seconds[:-1])
            )
            if ending > 0.5 and ending > starting and np.nanmax(steps) > np.nanmin(steps):
                return at, per_second
    return None
