"""What the text of a cell means."""

import re
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

_GROUP_MARKS = " '’\u00a0\u202f\u2009"
# One group of thousands is enough for an interval, and 903,919,911 is three of them.
_NUMBER = re.compile(
    r"([-+−]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][-+]?\d+)?"
    rf"|[-+−]?[1-9]\d?(?:[{_GROUP_MARKS}]\d{{3}}(?:[.,]\d+)?|,\d{{3}}\.\d+|\.\d{{3}},\d+))"
    r"\s*(ms|s)?"
)
_PLAIN = str.maketrans("−,", "-.", _GROUP_MARKS)
_NOT_PLAIN = re.compile(r"[^0-9.eE+-]")
_MISSING = re.compile(
    r"[-+]?(nan|inf(inity)?)|n/?a|<na>|null|none|missing|error|[-–—?.]|--"
    r"|#(n/a|nv|[\w/]+[!?])|#{3,}",
    re.IGNORECASE,
)
# A number with one slip of the finger. "S01" is a subject's code, but "O.903" and "l002" are slips.
_SLIP = re.compile(r"(?=(?:\D*\d){2})(?:[OoIl\W]|[\d.,]+\D{1,2})[\d.,]*")
_LONGEST_SLIP = 100  # beyond which that pattern would take long to fail
_PACKET_MARKS = str.maketrans(";|,", "   ")
_PACKET_PART = re.compile(r"[0-9]{3,5}(?:\.[0-9]+)?|[0-9]{1,2}\.[0-9]+")
_DATE = re.compile(r"\d+[./-]\d+[./-]\d+|\d+:\d\d")


def is_number(cell: str) -> bool:
    """Whether a cell is a number in some country's spelling, with or without its unit."""
    return cell.isdecimal() or _NUMBER.fullmatch(cell) is not None


def is_missing(cell: str) -> bool:
    """Whether a cell is some program's mark for a value that it did not have."""
    return _MISSING.fullmatch(cell) is not None


def is_damaged_number(cell: str) -> bool:
    """Whether a cell that is not a number stands for one, and so cannot be a title."""
    if re.match(r"=\w", cell):
        return True  # a formula without a result
    return is_missing(cell.partition(",")[0]) or bool(
        len(cell) < _LONGEST_SLIP and _SLIP.fullmatch(cell) and not _DATE.match(cell)
    )


def packet_in(cell: str) -> list[str] | None:
    """The values in a cell such as ``950;895`` or ``[950, 895]``, or None if it is no list."""
    is_bracketed = cell[:1] == "[" and cell[-1:] == "]"
    if not is_bracketed and (not cell[:1].isdigit() or is_number(cell)):
        return None
    parts = cell.strip("[]").translate(_PACKET_MARKS).split()
    return parts if all(map(_PACKET_PART.fullmatch, parts)) and parts != [cell] else None


def written_unit(cell: str) -> str | None:
    """The unit in a cell such as ``903 ms``."""
    found = _NUMBER.fullmatch(cell)
    return found[2] if found else None


def to_numbers(cells: Sequence[str], *, in_ms: bool = False) -> NDArray[np.float64]:
    """The values of one column's cells, with NaN for each that is not a number."""
    texts, joined = list(cells), "".join(cells)
    if joined.isdecimal() and joined.isascii() and all(texts):  # whole numbers, as is usual
        return np.array(list(map(float, texts)))
    if _NOT_PLAIN.search(joined):  # else float() is check enough, and much quicker
        texts = [found[1] if (found := _NUMBER.fullmatch(cell)) else "" for cell in cells]
    for mark in ",.":
        if _groups_thousands(mark, texts, in_ms):
            texts = [text.replace(mark, "") for text in texts]
    return np.array([_to_number(text) for text in texts], dtype=np.float64)


def _groups_thousands(mark: str, texts: list[str], in_ms: bool) -> bool:
    """Whether ``1,002`` is 1002: it is when it stands among values such as 998."""
    grouped = re.compile(rf"[1-9]\d?[{mark}]\d{{3}}(?:[^\d{mark}]\d+)?")
    marked = [text for text in texts if mark in text]
    if not marked or not all(map(grouped.fullmatch, marked)):
        return False
    return in_ms or any(100 <= _to_number(text) < 1000 for text in texts if mark not in text)


def _to_number(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        if "," in text and "." in text:  # the earlier mark groups thousands
            text = text.replace(min(",.", key=text.index), "")
    try:
        return float(text.translate(_PLAIN))
    except ValueError:
        return np.nan
