"""Count the matching pairs of a short series, with one table for every offset.

Row ``v`` of the table marks the samples that match level ``v``. The samples of a block are dealt
out to eight words in turn, so that reading a row one word further on moves every bit to the next
sample. A template's matches are then the AND of its samples' rows, each read one word later than
the last. This visits every pair, but with so little to set up that on short series it beats the
sorted blocks of `_bitsets`.
"""

import numpy as np

from hrvlib.entropy._kernels._arrays import Counts, Indices
from hrvlib.entropy._kernels._compile import kernel, signed, subroutine
from hrvlib.entropy._kernels._lanes import BITS, WORDS, count_bits, load, repeat, store, total

# Up to this length, it is quicker to visit every pair than to sort the templates into blocks.
SHORT = 2048
# Its tables have a row a level, so on a clock that holds for longer.
_SHORT_ON_A_CLOCK, _SAMPLES_A_LEVEL = 6000, 8

# Templates are taken in strips whose surviving matches stay in the fastest cache.
STRIP = BITS // 4
# This many lengths are counted in one pass over a strip, each in a register of its own.
AT_ONCE = 5


def is_short(size: int, levels: int) -> bool:
    """Return whether `count_all_pairs` is the quickest way for this many samples and levels."""
    return size <= SHORT or _SAMPLES_A_LEVEL * levels <= size <= _SHORT_ON_A_CLOCK


def count_all_pairs(level: Indices, windows: Indices, longest: int) -> Counts:
    """Count matches, indexed by [tolerance, length - 1, without or with the last template]."""
    tolerances, levels, _ = windows.shape
    counts = np.zeros((tolerances, longest, 2), np.int64)
    count_pairs(level, windows, *pair_scratch(level.size, levels, longest), counts)
    return counts


def pair_scratch(size: int, levels: int, longest: int) -> tuple[Counts, Counts]:
    """Return the working space of `count_pairs`, for up to this many samples and levels."""
    width = longest - 1 + WORDS
    tables = np.empty((2 * levels + 2, width + -width % WORDS), np.int64)
    return tables, np.empty(STRIP * WORDS + size + longest, np.int64)


@subroutine
def repeats_previous(windows: Indices, t: int) -> bool:
    """Tolerances between the same two steps of a clock match the same samples."""
    v = 0
    while t and v < windows.shape[1] and windows[t, v, 1] == windows[t - 1, v, 1]:
        v += 1
    return v == windows.shape[1]


@subroutine
def _tabulate(level: Indices, start: int, words: int, below: Counts) -> None:
    """Make row v mark the block's samples whose level is below v."""
    width = below.shape[1]
    for at in range(0, below.size, WORDS):
        store(below, at, repeat(signed(0)))
    for word in range(words):
        for bit in range(min(64, (level.size - start - word + WORDS - 1) // WORDS)):
            v = level[np.uint32(start + bit * WORDS + word)]
            below[np.uint32(v + 1), word] |= 1 << bit
    for at in range(width, below.size, WORDS):
        store(below, at, load(below, at) ^ load(below, at - width))


@subroutine
def _count_strip(
    rows: Counts, at: Counts, size: int, shift: int, survivors: Counts, counts: Counts
) -> None:
    """Add the matches, shifted left, of `size` templates whose samples' rows begin `at`."""
    for k in range(0, len(counts), AT_ONCE):
        left = len(counts) - k
        one = two = three = four = five = repeat(signed(0))
        for i in range(size):
            matches = load(rows, at[np.uint32(i + k)] + k)
            if k:
                matches = matches & load(survivors, i * WORDS)
            one = one + count_bits(matches)
            if left > 1:
                matches = matches & load(rows, at[np.uint32(i + k + 1)] + k + 1)
                two = two + count_bits(matches)
            if left > 2:
                matches = matches & load(rows, at[np.uint32(i + k + 2)] + k + 2)
                three = three + count_bits(matches)
            if left > 3:
                matches = matches & load(rows, at[np.uint32(i + k + 3)] + k + 3)
                four = four + count_bits(matches)
            if left > 4:
                matches = matches & load(rows, at[np.uint32(i + k + 4)] + k + 4)
                five = five + count_bits(matches)
            if left > AT_ONCE:
                store(survivors, i * WORDS, matches)
        found = total(one), total(two), total(three), total(four), total(five)
        for j in range(left if left < AT_ONCE else AT_ONCE):
            counts[k + j, 1] += found[j] << shift


@kernel
def count_pairs(
    level: Indices, windows: Indices, scratch: Counts, survivors: Counts, counts: Counts
) -> None:
    """Fill `counts`, which must start at zero, as `count_all_pairs` describes."""
    size, levels, longest, width = level.size, windows.shape[1], counts.shape[1], scratch.shape[1]
    rows, below = scratch[: levels + 1], scratch[levels + 1 : 2 * levels + 2]
    # Past the end of the series stands one more level, which matches nothing.
    at = survivors[STRIP * WORDS :]
    for i in range(size + longest):
        at[i] = (signed(level[i]) if i < size else levels) * width
    for w in range(width):
        rows[levels, w] = 0
    for start in range(0, size, BITS):
        _tabulate(level, start, longest - 1 + WORDS, below)
        for t in range(len(windows)):
            if repeats_previous(windows, t):
                continue
            for v in range(levels):
                low, high = signed(windows[t, v, 0]) * width, signed(windows[t, v, 1]) * width
                for w in range(0, width, WORDS):
                    store(rows, v * width + w, load(below, low + w) ^ load(below, high + w))
            # Pairs within the block are met from both ends, so the others are counted twice too.
            for first in range(0, min(start + BITS, size), STRIP):
                strip = STRIP if first + STRIP < size else size - first
                _count_strip(rows, at[first:], strip, signed(first < start), survivors, counts[t])
            for k in range(longest):
                alive = repeat(signed(-1))
                for offset in range(k + 1):
                    alive = alive & load(rows, at[size - 1 - k + offset] + offset)
                counts[t, k, 0] += total(count_bits(alive))
    for t in range(len(windows)):
        same = repeats_previous(windows, t)
        for k in range(longest):
            # Every template has matched itself.
            pairs = counts[t - 1, k, 1] if same else (counts[t, k, 1] - (size - k)) // 2
            counts[t, k, 0] = counts[t - 1, k, 0] if same else pairs - (counts[t, k, 0] - 1)
            counts[t, k, 1] = pairs
