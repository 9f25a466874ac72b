"""Find where a table's titles end, what its columns are called, and where its data begin."""

import re
from collections import Counter
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from hrvlib.rr._formats._columns import Columns, refuse_headings_alone
from hrvlib.rr._formats._names import is_bare_heading, is_only_unit, names_intervals
from hrvlib.rr._formats._refusal import Refusal
from hrvlib.rr._formats._table._cells import (
    is_damaged_number,
    is_missing,
    is_number,
    packet_in,
    to_numbers,
)

Row = tuple[int, list[str]]  # the line's number and its cells
SparseRow = tuple[int, dict[int, str]]  # likewise, with only the filled cells, by column from 0

# The layout is decided from this many rows. Every later row is held to it.
HEAD_ROWS = 1000
# Of a table. A file that has all its values in one row may have any number.
MOST_COLUMNS = 1000


@dataclass(frozen=True)
class Layout:
    rows: list[Row]  # the first rows of data
    names: list[str]  # one a column, empty where there is no heading
    numbers: dict[int, NDArray[np.float64]]  # the first values of each numeric column
    key: int  # the leftmost column of numbers or time stamps

    @property
    def columns(self) -> Columns:
        return Columns(self.names, self.numbers)

    def cells(self, column: int) -> list[str]:
        return [cell_at(cells, column) for _, cells in self.rows]

    def with_rows(self, rows: list[Row]) -> "Layout":
        """The same columns, with other rows of data."""
        data = [cells for _, cells in rows]
        return Layout(rows, self.names, {at: _values(data, at) for at in self.numbers}, self.key)


def cell_at(cells: list[str], column: int) -> str:
    return cells[column] if column < len(cells) else ""


def trimmed(cells: list[str]) -> list[str]:
    """Cells without the spaces around them, and without the empty ones at the end."""
    cells = [*map(str.strip, cells)]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def find_layout(head: list[Row], commented_heading: list[str]) -> Layout:
    """The layout of a table that begins with these trimmed rows."""
    body = [cells for _, cells in head if any(map(_holds_numbers, cells))]
    if not body:
        refuse_headings_alone(head[0][1] if head else [])
        raise Refusal(
            "it holds no numbers" if head else "it is empty", head[0][0] if head else None
        )
    body = body[len(body) // 2 :]
    kinds = [_usual_kind(body, column) for column in range(max(map(len, body)))]
    numeric = [column for column, kind in enumerate(kinds) if kind == "number"]
    if not numeric:
        refuse_headings_alone(head[0][1])
        raise Refusal("no column holds numbers throughout", head[0][0])
    key = next(column for column, kind in enumerate(kinds) if kind[:1] in ("n", "0"))
    numbers = {column: _values(body, column) for column in numeric}

    start = next(
        (at for at, (_, cells) in enumerate(head) if _begins_data(cells, key, kinds, numeric)), 0
    )
    start = _first_under_heading([cells for _, cells in head[:start]], numeric, len(kinds))
    while start and _is_damaged_data(head[start - 1][1], body, numbers):
        start -= 1
    names = _headings([cells for _, cells in head[:start]] or [commented_heading], body, numeric)
    if not start and len(commented_heading) != len(names):
        names = [""] * len(names)
    data = [cells for _, cells in head[start:]]
    return Layout(head[start:], names, {column: _values(data, column) for column in numeric}, key)


def _holds_numbers(cell: str) -> bool:
    return is_number(cell) or bool(packet_in(cell))


def _kind(cell: str) -> str:
    """``number``, ``text``, nothing, or the pattern of a time stamp such as ``0:0:0``."""
    if _holds_numbers(cell):
        return "number"
    if not cell or is_missing(cell):
        return ""
    if cell[0].isdigit() and not is_damaged_number(cell):
        return re.sub(r"\d+", "0", cell)[:11]
    return "text"


def _usual_kind(body: list[list[str]], column: int) -> str:
    kinds: Counter[str] = Counter()
    for cell, count in Counter([cell_at(cells, column) for cells in body]).items():
        kinds[_kind(cell)] += count
    del kinds[""]
    return max(kinds, key=lambda kind: (kinds[kind], kind == "number"), default="")


def _values(rows: list[list[str]], column: int) -> NDArray[np.float64]:
    texts = [cell_at(cells, column) for cells in rows]
    values = to_numbers(texts)
    for at in np.flatnonzero(np.isnan(values)).tolist():
        if packet := packet_in(texts[at]):
            values[at] = float(packet[0])
    return values[np.isfinite(values)]


def _begins_data(cells: list[str], key: int, kinds: list[str], numeric: list[int]) -> bool:
    if any(names_intervals(cell_at(cells, column)) for column in numeric):
        return False  # Empatica's heading is a start time beside "IBI"
    return _kind(cell_at(cells, key)) == kinds[key]


def _first_under_heading(above: list[list[str]], numeric: list[int], width: int) -> int:
    """Where the data begin, given the rows above the first good one.

    Titles may follow a title, but whatever follows the heading of the intervals is data.
    """
    named = [
        at
        for at, cells in enumerate(above)
        if any(names_intervals(cell_at(cells, column)) for column in numeric)
    ]
    is_heading = bool(named) and (width > 1 or is_bare_heading(above[named[-1]][0]))
    for at in range(named[-1] + 1 if named else 0, len(above)):
        if _is_units(above[at]) or _is_rule(above[at]):
            continue
        if is_heading or (width == 1 and is_damaged_number(cell_at(above[at], 0))):
            return at
    return len(above)


def _is_damaged_data(
    cells: list[str], body: list[list[str]], numbers: dict[int, NDArray[np.float64]]
) -> bool:
    """Whether the last row above the data is really data, which must not pass for a title."""
    if any(map(names_intervals, cells)) or _is_units(cells) or _is_rule(cells):
        return False
    for column, values in numbers.items():
        cell = cell_at(cells, column)
        if is_number(cell):
            if _is_among(cell, values) or not any(_kind(other) == "text" for other in cells):
                return True
        elif is_damaged_number(cell) or _is_remark_on_a_value(cell, values):
            return True
    # A heading does not recur in its column, but a beat label does.
    return any(cell and cell == cell_at(body[0], column) for column, cell in enumerate(cells))


def _is_among(number: str, values: NDArray[np.float64]) -> bool:
    return bool(len(values) and values.min() / 1.5 <= to_numbers([number])[0] <= values.max() * 1.5)


def _is_remark_on_a_value(cell: str, values: NDArray[np.float64]) -> bool:
    """Whether a cell is like ``about 903`` or ``903 ectopic``, and unlike ``Subject 001``."""
    words = cell.split()
    numbers = (word for word in words if len(word) > 2 and word[:2] != "00" and is_number(word))
    is_setting = ":" in cell or "=" in cell or cell.lower().startswith("fs ")
    return (
        len(words) == 2 and not is_setting and any(_is_among(number, values) for number in numbers)
    )


def _is_units(cells: list[str]) -> bool:
    others = any(is_number(cell) or names_intervals(cell) for cell in cells)
    return any(map(is_only_unit, cells)) and not others


def _is_rule(cells: list[str]) -> bool:
    return re.fullmatch(r"[-=_*+ ]{3,}", " ".join(cells)) is not None and not is_missing(cells[0])


def _headings(above: list[list[str]], body: list[list[str]], numeric: list[int]) -> list[str]:
    width = max(map(len, body))
    above = [cells for cells in above if cells and not _is_rule(cells)]
    names = above[-1] if above else []
    if len(above) > 1 and _is_units(names) and len(above[-2]) >= len(names):
        names = [f"{name} {cell_at(names, at)}".strip(" -") for at, name in enumerate(above[-2])]
    usual_width = Counter(map(len, body)).most_common(1)[0][0]
    if len(names) <= max(
        column for column in numeric if column < usual_width or column == numeric[0]
    ):
        names = []  # too short to head these columns, so it is a title
    return names + [""] * (width - len(names))
