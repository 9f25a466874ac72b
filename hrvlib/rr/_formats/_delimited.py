"""Any other text: a list of numbers, or a table with separators."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, islice, takewhile

from hrvlib.rr._formats import _text
from hrvlib.rr._formats._options import Options
from hrvlib.rr._formats._raw import Raw
from hrvlib.rr._formats._refusal import Refusal
from hrvlib.rr._formats._source import Source
from hrvlib.rr._formats._table._dialect import find_separator, split_rows
from hrvlib.rr._formats._table._layout import HEAD_ROWS, trimmed
from hrvlib.rr._formats._table._list import bare_numbers
from hrvlib.rr._formats._table._read import Table, read_table
from hrvlib.rr._formats._table._values import to_raw
from hrvlib.rr._formats._text import Line

_TELLING_LINES = 10
_RATE = re.compile(
    r"\b(?:fs|sampl(?:e|ing)[ _]?(?:rate|freq\w*))\b\D{0,12}([1-9]\d{1,5}(?:\.\d+)?)", re.IGNORECASE
)


def recognises(source: Source) -> bool:
    return source.encoding is not None


def read(source: Source, options: Options) -> Raw:
    raw = _read_list(source, options) or read_lines(source, source.lines(), options)
    titles = takewhile(lambda line: not line[1].lstrip()[0].isdigit(), source.opening)
    rates = (float(found[1]) for _, text in titles if (found := _RATE.search(text[:1000])))
    return replace(raw, rate_hz=next(rates, None))


def _read_list(source: Source, options: Options) -> Raw | None:
    """A list of bare numbers. Its first lines are read as a table, to settle what heads it."""
    column = bare_numbers(source.data)
    if column is None or len(column.lines) <= _TELLING_LINES:
        return None
    if not column.picks[:_TELLING_LINES].any():
        return None  # lines that are all alike could be a subject's number as well as an interval
    first_lines = islice(source.lines(), column.lines[_TELLING_LINES - 1])
    try:
        start = read_lines(source, first_lines, options)
    except Refusal:
        return None  # the whole table gives the reason
    raw = to_raw(replace(column, name=start.name), options.given_unit)
    return replace(raw, ends_in_mid_line=start.ends_in_mid_line)


def read_lines(source: Source, lines: Iterator[Line], options: Options) -> Raw:
    """The table in some of a file's lines, for formats that wrap one in sections of their own."""
    lines = _text.without_comments(lines)
    head = list(islice(lines, HEAD_ROWS))
    if head and head[0][1].lstrip("[ ").startswith("{"):
        raise Refusal("it is JSON; export the intervals as text or CSV", head[0][0])
    if len(head) > 1 and all(_is_bracketed(text) for _, text in head[len(head) // 2 :]):
        head, lines = list(_unbracketed(head)), _unbracketed(lines)
    separator = find_separator(
        head, has_unit=options.unit is not None, has_column=options.column is not None
    )
    above = [line for line in source.opening if head and line[0] < head[0][0]]
    rows = split_rows(chain(head, lines), separator)
    raw = read_table(Table(rows, separator, _commented_heading(above, separator)), options)
    return replace(raw, ends_in_mid_line=_text.ends_in_mid_line(source.data))


def _is_bracketed(text: str) -> bool:
    """Whether a line is a row of numbers as Python prints one."""
    return text[0] + text[-1] in ("()", "[]") and text[1].isdigit()


def _unbracketed(lines: Iterable[Line]) -> Iterator[Line]:
    return ((number, text[1:-1] if _is_bracketed(text) else text) for number, text in lines)


def _commented_heading(above: list[Line], separator: str) -> list[str]:
    """The cells of the last comment above the table, where NumPy among others puts the heading."""
    if not above:
        return []
    number, text = above[-1]
    words = (_text.comment_in(text) or "").replace('"', "")
    return next((trimmed(cells) for _, cells in split_rows([(number, words)], separator)), [])
