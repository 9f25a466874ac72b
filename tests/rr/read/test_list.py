"""A list of bare numbers is read all at once, and must come out as it does row by row."""

from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st

from hrvlib.rr._formats import _delimited
from hrvlib.rr._formats._file import read_quietly
from hrvlib.rr._formats._options import Options
from hrvlib.rr._formats._table._list import bare_numbers

MS = np.random.default_rng(0).normal(950, 60, 40).round()
LISTS = [
    [f"{x:.0f}" for x in MS],
    [f"{x / 1000:.3f}" for x in MS],
    [f"{x / 1000:.3f}" if x >= 1000 else f"{x:.0f}" for x in MS],
    [f"{x * 0.128:.0f}" for x in MS],
    [f"{x / 1000:.3f}" for x in MS.cumsum()],
    [f"{60_000 / x:.1f}" for x in MS],
    ["800"] * 40,
]
COMMENTS = ["# RR (ms)", "# RR (s)", "# HR", "# time", "# fs = 128", "# subject", "# -----", "# "]
COMMENTS += ["# Subject 4, resting ECG", "# corrected", "# 903", "#N/A", "# N/A", "#RR", "# µs"]
ODD_LINES = ["", "0", "65535", "1.2.2020", ".", "9.", ".9", "# note", "NaN", "00000042", "1" * 400]


def outcome(path, options):
    try:
        series, remarks = read_quietly(path, options)
    except ValueError as error:
        return str(error)
    return series.ms.tolist(), series.unit, series.after_gap.tolist(), list(map(str, remarks))


@settings(max_examples=150)
@given(
    st.lists(st.sampled_from(COMMENTS), max_size=2),
    st.sampled_from(LISTS),
    st.lists(st.tuples(st.integers(0, 40), st.sampled_from(ODD_LINES)), max_size=1),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.integers(0, 2),
    st.builds(
        Options,
        st.sampled_from([None, None, "ms", "128Hz"]),
        st.sampled_from([None, None, 1, 2, "RR (ms)"]),
        st.none(),
        st.booleans(),
        st.sampled_from(["error", "drop"]),
    ),
)
def test_it_equals_the_table(tmp_path_factory, comments, lines, odd, end, last_ends, options):
    lines = list(lines)
    for at, line in odd:
        lines.insert(at, line)
    path = tmp_path_factory.getbasetemp() / "list.txt"
    path.write_bytes((end.join(comments + lines) + end * last_ends).encode())
    with patch.object(_delimited, "bare_numbers", lambda _: None):
        expected = outcome(path, options)
    assert outcome(path, options) == expected


def test_the_cells_and_their_lines():
    column = bare_numbers(b"# RR\r\n800\r\n0.81\r\n800\r\n\r\n")
    assert [column.cell(at) for at in range(3)] == ["800", "0.81", "800"]
    assert column.lines.tolist() == [2, 3, 4]


@pytest.mark.parametrize("data", [b"", b"# RR\n", b"800\n\n810", b"800\r810", b"RR\n800", b"8.0.0"])
def test_anything_else_is_left_to_the_table(data):
    assert bare_numbers(data) is None
