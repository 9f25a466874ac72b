"""Find what separates the cells of a text file, and split its lines."""

import csv
import re
from collections.abc import Iterable, Iterator

import numpy as np

from hrvlib.rr._formats._names import is_only_unit, names_intervals
from hrvlib.rr._formats._raw import UNUSED_SLOT
from hrvlib.rr._formats._refusal import ASK_COLUMN, ASK_UNIT, Refusal, quoted
from hrvlib.rr._formats._table._cells import is_damaged_number, is_number, packet_in
from hrvlib.rr._formats._table._layout import Row
from hrvlib.rr._formats._text import Line
from hrvlib.rr._formats._units import MS, rises, usual_unit

ONE_COLUMN, SPACES = "", " "

_QUOTED = re.compile(r'"[^"]*"')
_PAIR = re.compile(r"(\d+)([, ])(\d+(?:\.\d+)?)(?: ?m?s)?")
_DIGIT = re.compile(r"\d")
# Spreadsheets pad short rows with separators.
_PADDING = " \t;,\u00a0"
_SNIFFED_CHARACTERS = 2000


def find_separator(head: list[Line], *, has_unit: bool, has_column: bool) -> str:
    """The separator of a file that begins with these lines. The options settle ``1,450``."""
    lines = [(n, text[:_SNIFFED_CHARACTERS]) for n, text in head if _DIGIT.search(text)]
    # Titles come first, so the later lines show the table best.
    body = [_QUOTED.sub("q", text).strip(_PADDING + "[]") for _, text in lines[len(lines) // 2 :]]
    if separator := _separator_in_heading(head):
        return separator
    for separator in "\t;|":
        if _most(separator in text for text in body):
            return separator
    if _most(map(is_number, body)):
        if separator := _separator_within_numbers(head, has_unit, has_column):
            return separator
        # A column of notes may be empty in most rows.
        noted = (s for s in "\t;," for text in body if s in text and _is_noted_number(text, s))
        return next(noted, ONE_COLUMN)
    if _most("," in text and not _has_decimal_commas(text) for text in body):
        return ","
    return SPACES if _most(len(text.split()) > 1 for text in body) else ONE_COLUMN


def _separator_in_heading(head: list[Line]) -> str | None:
    """The separator of a first line such as ``time,hr,rr``, where the rows alone would mislead.

    They do so if a cell is mostly empty, or holds several intervals.
    """
    heading, *rows = [text[:_SNIFFED_CHARACTERS] for _, text in head] or [""]
    marks = [mark for mark in "\t;|," if mark in heading.strip(_PADDING)]
    if not marks or not rows:
        return marks[0] if marks and not _DIGIT.search(heading) else None
    mark, last = marks[0], heading.rpartition(marks[0])[2]
    if len(marks) == 1 and _has_packets_between(heading.split(mark), rows, mark):
        return mark
    if len(marks) > 1 or not names_intervals(last):
        return None
    if heading.count(mark) == 1 and all(row.startswith(mark) for row in rows):
        return mark  # ",903" is then no fraction
    starts = [row.rpartition(mark)[0] for row in rows if not is_number(row.strip())]
    fits = sum(
        start.count(mark) == heading.count(mark) - 1
        and re.search(r"[\t;|]", start.replace(mark, "")) is None
        for start in starts
        if start
    )
    has_packets = any(packet_in(row.rpartition(mark)[2].strip()) for row in rows)
    is_sparse = _most(row.rstrip(" ").endswith(mark) for row in rows)
    return mark if 2 * fits > len(rows) and (has_packets or is_sparse) else None


def _has_packets_between(names: list[str], rows: list[str], mark: str) -> bool:
    """Whether every row fits the heading, with several intervals in a cell that is not the last."""
    at = next((at for at, name in enumerate(names[:-1]) if names_intervals(name)), None)
    if at is None or any(row.count(mark) != len(names) - 1 for row in rows):
        return False
    return any(packet_in(row.split(mark)[at].strip()) for row in rows)


def _most(votes: Iterable[bool], share: float = 0.5) -> bool:
    cast = list(votes)
    return sum(cast) > share * len(cast)


def _is_noted_number(text: str, separator: str) -> bool:
    number, _, note = text.partition(separator)
    return is_number(number.strip()) and note.strip()[:1].isalpha()


def _has_decimal_commas(text: str) -> bool:
    words = text.split()
    with_comma = [word for word in words if "," in word]
    return len(words) > 1 and all(
        is_number(w) and w[-1] != "," and "." not in w for w in with_comma
    )


def _separator_within_numbers(head: list[Line], has_unit: bool, has_column: bool) -> str:
    """Whether lines such as ``0,903``, ``7,903`` or ``903,935`` are one number or two."""
    lines = [(n, text.lstrip().rstrip(_PADDING)) for n, text in head]
    numeric = [(n, text) for n, text in lines if is_number(text)]
    pairs = [found for _, text in numeric if (found := _PAIR.fullmatch(text))]
    if 2 * len(pairs) <= len(numeric):
        # 1.822,919 is a time and an interval, unless it stands among values such as 998,500.
        pointed = _most("." in text and "," in text[text.find(".") :] for _, text in numeric)
        return "," if pointed and not pairs else ONE_COLUMN
    separator = pairs[-1][2]
    if any(re.match(r"0\d", pair[3]) and len(pair[3]) != 4 for pair in pairs):
        return ONE_COLUMN  # nobody writes a whole number as 002
    left, right = np.array([(pair[1], pair[3]) for pair in pairs], dtype=np.float64).T
    if _most(right == UNUSED_SLOT[0]):
        return separator
    if len(pairs) > 2 and left.max() > 2 and (rises(left) or rises(right)):
        return separator
    above = [text for n, text in lines if n < numeric[0][0] and not is_damaged_number(text)]
    heading = above[-1] if above else ""
    names = [name.strip(' "') for name in heading.split(separator)]
    if any(map(names_intervals, names)) and separator == ",":
        if len(names) == 2 and not is_only_unit(names[1]):
            return separator
        if is_only_unit(names[-1]) or len(heading.split()) <= 2:
            return ONE_COLUMN
    right_in_ms = _most((usual_unit(value) == MS for value in right), 0.9)
    if np.median(left) <= 2:
        # 0,903 is the same interval whether it is in seconds or follows a flag.
        same = (pair[1] == "0" and len(pair[3]) == 3 for pair in pairs)
        if not right_in_ms or _most(same, 0.9) or {"0", "1"} <= _leads_of_fractions(pairs):
            return ONE_COLUMN
    elif right_in_ms or np.median(np.abs(left * right / 60_000 - 1)) < 0.1:
        return separator  # the second case is an interval beside its heart rate
    elif len(set(right)) > 3 or set(right) <= {0, 5, 25, 50, 75}:
        return ONE_COLUMN
    if has_column or has_unit:
        return separator if has_column else ONE_COLUMN
    raise Refusal(
        f"{quoted(pairs[0][0])} could be one number or two columns; give {ASK_UNIT} if it is one, "
        f"or {ASK_COLUMN} if two",
        next(n for n, text in numeric if text == pairs[0][0]),
    )


def _leads_of_fractions(pairs: list[re.Match[str]]) -> set[str]:
    """The whole parts, if the rest always has the three digits of a time to the millisecond."""
    return {pair[1] for pair in pairs} if all(len(pair[3]) == 3 for pair in pairs) else set()


def split_rows(lines: Iterable[Line], separator: str) -> Iterator[Row]:
    """The cells of each line that has any. Spaces around them are left for the reader to strip."""
    if separator == ONE_COLUMN:
        return (
            (n, [_unquote(cell) if cell[0] == '"' else cell])
            for n, text in lines
            if (cell := text if text.isdigit() else text.strip(" \t;").rstrip(_PADDING))
        )
    if separator == SPACES:
        return ((n, _words(text)) for n, text in lines)
    return _delimited(lines, separator)


def _unquote(cell: str) -> str:
    return cell[1:-1] if cell[0] == cell[-1] == '"' else cell


def _words(text: str) -> list[str]:
    if '"' in text or "(" in text or "[" in text:  # "RR (ms)" is one heading
        return [_unquote(w) for w in re.findall(r'"[^"]*"|\S+(?: [(\[][^\W\d]+[)\]])?', text)]
    return text.split()


def _delimited(lines: Iterable[Line], separator: str) -> Iterator[Row]:
    first_line = 0  # of the row being read; 0 between rows
    padding = separator * 2

    def texts() -> Iterator[str]:
        nonlocal first_line
        for number, text in lines:
            # A quoted note may run over several lines, but must not swallow rows of data.
            if first_line and any(
                is_number(c.strip()) for c in text.split('"')[0].split(separator)
            ):
                break
            first_line = first_line or number
            if text.endswith(padding):  # a spreadsheet may pad every row to its last column
                text = text.rstrip(separator) + separator
            yield text + "\n"
        if first_line:
            raise Refusal("a quotation mark is opened and not closed", first_line)

    try:
        for cells in csv.reader(texts(), delimiter=separator, skipinitialspace=True):
            yield first_line, cells
            first_line = 0
    except csv.Error as error:
        raise Refusal(f"its cells cannot be told apart: {error}", first_line) from None
