"""Long tables, in which a column says what each row measures."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import pairwise

import numpy as np

from hrvlib.rr._formats._columns import could_be_intervals
from hrvlib.rr._formats._impostors import is_code
from hrvlib.rr._formats._names import (
    names_measured_intervals,
    names_peaks,
    names_something_else,
    names_summary,
)
from hrvlib.rr._formats._refusal import OTHER, SUMMARY, NotIntervals, Refusal, listed, quoted
from hrvlib.rr._formats._table._cells import is_number, to_numbers
from hrvlib.rr._formats._table._layout import HEAD_ROWS, Layout, Row, cell_at
from hrvlib.rr._formats._units import rises, usual_unit

_MOST_MEASURES = 50
_SEPARATE = "save the rows of intervals by themselves"
# No change of posture or effort moves the typical interval by such a factor.
_OTHER_SCALE = 4


def refuse_list_of_results(head: list[Row]) -> None:
    """Refuse a short table that has a result such as SDNN on most of its rows."""
    rows = [cells for _, cells in head if len(cells) > 1 and any(map(is_number, cells[1:]))]
    results = {cells[0] for cells in rows if not cells[0][:1].isdigit() and names_summary(cells[0])}
    data = (cell_at(cells, 0)[:1].isdigit() for _, cells in head)
    if 4 * len(results) > len(head) and len(results) > max(1, sum(data)):
        raise NotIntervals(SUMMARY, f"its rows are {listed([*map(quoted, sorted(results))])}")


def interval_rows(layout: Layout, rows: Iterable[Row]) -> Iterator[Row] | None:
    """Those of ``rows`` that hold intervals, or None if the table does not mix measures."""
    for column in range(len(layout.names)):
        if column in layout.numbers:
            continue
        groups = defaultdict(list)
        for _, cells in layout.rows:
            groups[cell_at(cells, column)].append(cells)
        if len(groups) > min(_MOST_MEASURES, len(layout.rows) / 2):
            continue
        sizes = _sizes(layout, groups) if len(groups) > 1 else {}
        wanted = [kind for kind in groups if names_measured_intervals(kind)]
        if len(wanted) > 1:
            raise Refusal(f"it mixes rows of {_kinds(wanted)}; save one kind by itself")
        if wanted == ["NN"] and not any(map(names_something_else, groups)):
            continue  # beside NV and VN, it names the beats at the two ends
        if wanted and 20 * len(groups[wanted[0]]) > len(layout.rows):
            size = sizes.get(wanted[0], np.nan)
            unlike = {kind for kind, other in sizes.items() if _differ(size, other)}
            return _only(rows, column, wanted[0], unlike)
        if not layout.columns.named:
            _refuse_other_measures(layout, column, groups, sizes)
    return None


def _refuse_other_measures(
    layout: Layout, column: int, groups: dict[str, list[list[str]]], sizes: dict[str, float]
) -> None:
    """Refuse a long table in which no kind of row is named like intervals."""
    common = [kind for kind, rows in groups.items() if len(rows) >= max(5, len(layout.rows) / 10)]
    others = [kind for kind in common if names_something_else(kind)]
    has_beats = any(could_be_intervals(values, None) for values in layout.numbers.values())
    if others and others == common and not has_beats and not any(map(names_peaks, others)):
        if len(layout.rows) < HEAD_ROWS / 2:  # else intervals may follow
            raise NotIntervals(OTHER, f"its rows are {_kinds(others)}")
        raise Refusal(f"it opens with rows of {_kinds(others)}; {_SEPARATE}, if it has any")
    kinds = [cell_at(cells, column) for _, cells in layout.rows]
    alternate = sum(a != b for a, b in pairwise(kinds)) > len(kinds) / 4
    typical = [sizes[kind] for kind in common if kind in sizes]
    if (typical and _differ(min(typical), max(typical))) or (others and alternate):
        raise Refusal(f"it mixes rows of different measures, {_kinds(common)}; {_SEPARATE}")


def _sizes(layout: Layout, groups: dict[str, list[list[str]]]) -> dict[str, float]:
    """The typical value of each kind of row, in the first column where one kind has intervals."""
    for at, head in layout.numbers.items():
        if rises(head) or is_code(head):
            continue
        sizes = {}
        for kind, rows in groups.items():
            values = to_numbers([cell_at(cells, at) for cells in rows])
            if len(values := values[values > 0]):
                sizes[kind] = float(np.median(values))
        if any(map(usual_unit, sizes.values())):
            return sizes
    return {}


def _differ(size: float, other: float) -> bool:
    return size > _OTHER_SCALE * other or other > _OTHER_SCALE * size


def _kinds(kinds: list[str]) -> str:
    return listed([quoted(kind) for kind in kinds])


def _only(rows: Iterable[Row], column: int, wanted: str, unlike: set[str]) -> Iterator[Row]:
    is_other = lru_cache(_MOST_MEASURES)(names_something_else)
    for line, cells in rows:
        kind = cell_at(cells, column).strip()
        if kind == wanted:
            yield line, cells
        elif any(cells) and not (kind and (kind in unlike or is_other(kind))):
            raise Refusal(f"it mixes rows of {_kinds([wanted, kind])}; {_SEPARATE}", line)
