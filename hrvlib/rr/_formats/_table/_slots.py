"""Tables with several intervals in a row, of which one column would be only a part."""

import re
from itertools import takewhile

import numpy as np

from hrvlib.rr._formats._raw import UNUSED_SLOT, Floats
from hrvlib.rr._formats._refusal import Refusal
from hrvlib.rr._formats._table._cells import to_numbers
from hrvlib.rr._formats._table._layout import Layout, cell_at
from hrvlib.rr._formats._units import rises, usual_unit

_TELLING_ROWS = 10


def slot_columns(layout: Layout, *, column_was_given: bool) -> range | None:
    """The columns that Garmin's filler shows to be slots. Other such tables are refused."""
    width = max((len(cells) for _, cells in layout.rows), default=0)
    followed = (at for at in layout.numbers if at + 1 < width)
    if (first := next((at for at in followed if _are_intervals(layout.numbers[at])), None)) is None:
        return None
    alike = takewhile(lambda at: _continues(layout, first, at), range(first + 1, width))
    slots = range(first, max(alike, default=first) + 1)
    if len(slots) < 2:
        return None
    table = np.array([to_numbers([cell_at(row, at) for _, row in layout.rows]) for at in slots]).T
    if fills_slots(table):
        return slots
    if not column_was_given and len(table) >= _TELLING_ROWS and _runs_along_rows(table):
        raise Refusal(
            f"its rows seem to hold several intervals each, in columns {first + 1} to "
            f"{slots[-1] + 1}; save the intervals in order, one to a line",
            layout.rows[0][0],
        )
    return None


def fills_slots(table: Floats) -> bool:
    """Whether most rows end in Garmin's filler, and no interval follows it."""
    unused = np.isin(table, UNUSED_SLOT)
    in_order = not (unused[:, :-1] & ~unused[:, 1:] & ~np.isnan(table[:, 1:])).any()
    return bool(in_order and unused[:, -1].mean() > 0.5 and not rises(table[:, 0]))


def _are_intervals(values: Floats) -> bool:
    used = values[(values > 0) & ~np.isin(values, UNUSED_SLOT)]
    if not len(used) or usual_unit(float(np.median(used))) is None:
        return False
    return not rises(used) and bool(used.max() >= 10 or (used % 1).any())


def _continues(layout: Layout, first: int, at: int) -> bool:
    """Whether a column has no heading of its own, and only fillers or values like the first's."""
    stem, other = (re.sub(r"\d+", "", cell_at(layout.names, each)) for each in (first, at))
    if other not in (stem, ""):
        return False
    values = to_numbers([cell_at(cells, at) for _, cells in layout.rows])
    used, leading = (
        each[(each > 0) & ~np.isin(each, UNUSED_SLOT)] for each in (values, layout.numbers[first])
    )
    if not len(used):
        return bool(np.isin(values, UNUSED_SLOT).any())
    is_clock = len(used) > 3 and rises(used)
    return bool(0.5 < np.median(used) / np.median(leading) < 1.5 and not is_clock)


def _runs_along_rows(table: Floats) -> bool:
    used = (table > 0) & ~np.isin(table, UNUSED_SLOT)
    # Series side by side may end at different rows, but do not keep stopping and starting.
    restarts = np.count_nonzero(used[1:, 1:] & ~used[:-1, 1:] & used[:-1, :1])
    is_sparse = restarts > 0 and 2 * used[:, 1].sum() < used[:, 0].sum()
    if (is_sparse or restarts >= max(3, len(table) / 50)) and not (
        used[:, 1:] & ~used[:, :-1]
    ).any():
        return True
    # In a list that is wrapped into rows, the end of one row leads on to the start of the next.
    full = table[used.all(axis=1)]
    if len(full) < _TELLING_ROWS:
        return False
    onward, down = (np.abs(full[1:, 0] - full[:-1, at]).mean() for at in (-1, 0))
    return bool(0 < onward < 0.85 * down)
