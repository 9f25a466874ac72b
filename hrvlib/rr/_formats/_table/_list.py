"""The usual file, one bare number to a line, which need not be gone through row by row."""

import io
import re
from collections import defaultdict
from itertools import count

import numpy as np

from hrvlib.rr._formats._table._values import Column

_COMMENTS = re.compile(rb"(?:# [^\r\n]*\r?\n)++")
_LINE = re.compile(rb"\d+(?:\.\d+)?(?:\r?\n)?")


def bare_numbers(data: bytes) -> Column | None:
    """The unnamed column below any opening comments, or None if a line holds anything else."""
    comments = found[0] if (found := _COMMENTS.match(data)) else b""
    body = data[len(comments) :].rstrip(b"\r\n")
    if not body or body.translate(None, b"0123456789.\r\n"):
        return None
    spellings: dict[bytes, int] = defaultdict(count().__next__)
    picks = np.fromiter(map(spellings.__getitem__, io.BytesIO(body)), np.intp)
    if not all(map(_LINE.fullmatch, spellings)):
        return None
    lines = np.arange(picks.size, dtype=np.int64) + comments.count(b"\n") + 1
    return Column("", [line.decode().rstrip() for line in spellings], picks, lines)
