"""ApEn and SampEn for every template length and tolerance, from exact match counts."""

import math
import operator
from collections.abc import Sequence
from functools import partial

import numpy as np

from hrvlib.entropy._kernels._arrays import Counts, Floats, Indices
from hrvlib.entropy._kernels._bitsets import bitset_cost, count_block
from hrvlib.entropy._kernels._boxes import box_cost, count_boxes
from hrvlib.entropy._kernels._coarse import coarse_cost, count_coarse
from hrvlib.entropy._kernels._interleaved import count_all_pairs, is_short
from hrvlib.entropy._kernels._matches import leave_out_last, mean_log_shares, windows_within
from hrvlib.entropy._series import Series
from hrvlib.entropy._threads import map_chunks

# Tolerances are taken in batches of this many samples × lengths × tolerances, to bound memory.
BATCH = 1 << 21
# The fewest templates that a thread takes at a time.
BLOCK = 8192
# The bitsets can be shared among threads, so another kernel must be this many times as quick.
# The real number of threads is not used, because it must not change the rounding of ApEn.
MARGIN = 2
# The limits that a thread takes at a time, each time building the boxes' table again.
LIMITS_AT_ONCE = 128


def match_counts(
    series: Series, ms: Sequence[int], radii: Sequence[float]
) -> tuple[Counts, Counts]:
    """Return SampEn's A and B, each indexed by [m, tolerance]."""
    limits = series.match_limits(radii)
    if series.room is None:
        without_last, every = pair_counts(series, max(ms) + 1, limits).T
        return every[list(ms)], without_last[[m - 1 for m in ms]]
    # Which templates are complete depends on m, so the lengths cannot share their work.
    counts = [pair_counts(series, m + 1, limits, complete_in_order(series, m + 1)) for m in ms]
    b, a = np.array([each[:, -2:, 1] for each in counts]).T
    return a.T, b.T


def complete_in_order(series: Series, length: int) -> Indices:
    """Return the starts of the complete templates of this length, in order of their first value."""
    order = series.ranking.order
    room = order.size - order if series.room is None else series.room[order]
    return order[room >= length]


def pair_counts(
    series: Series, longest: int, limits: Floats, chosen: Indices | None = None
) -> Counts:
    """Count matches, indexed by [limit, length - 1, without or with the last template].

    If only some templates are `chosen`, in order of their first value, none counts as the last.
    """
    order, level, distinct = series.ranking
    batch = BATCH // (level.size * longest) or 1
    if limits.size > batch:
        batches = (limits[t : t + batch] for t in range(0, limits.size, batch))
        return np.concatenate([pair_counts(series, longest, some, chosen) for some in batches])
    if chosen is None and is_short(level.size, distinct.size):
        return count_all_pairs(level, windows_within(series.ranking, limits), longest)
    order = order if chosen is None else chosen
    if not order.size:
        return np.zeros((limits.size, longest, 2), np.int64)
    windows, places = _windows(series, limits, chosen)
    method = _quickest(order.size, windows, places, longest)
    if method == "boxes":
        every = _pairs(count_boxes(order, level, windows, places, longest, False), series, chosen)
    elif method == "coarse":
        every = _pairs(count_coarse(order, level, windows, places), series, chosen)
    else:
        part = partial(_count_pairs, order, level, windows, places, longest)
        every = map_chunks(part, np.add, order.size, _chunk(order.size))
    return _both_ways(every, series, windows, places, chosen)


def pair_counts_by_boxes(
    series: Series, longest: int, limits: Floats, chosen: Indices | None
) -> Counts:
    """Return what `pair_counts` does. The boxes need little memory for a limit, so take many."""
    order, level, _ = series.ranking
    order = order if chosen is None else chosen

    def part(first: int, end: int) -> list[Counts]:
        windows, places = _windows(series, limits[first:end], chosen)
        every = _pairs(count_boxes(order, level, windows, places, longest, False), series, chosen)
        return [_both_ways(every, series, windows, places, chosen)]

    return np.concatenate(map_chunks(part, operator.add, limits.size, LIMITS_AT_ONCE))


def matches_of_each(series: Series, longest: int, radius: float, chosen: Indices) -> Counts:
    """Count what each chosen template matches, itself included, indexed by [length - 1, place]."""
    level = series.ranking.level
    windows, places = _windows(series, series.match_limits([radius]), chosen)
    if _quickest(chosen.size, windows, places, longest) == "boxes":
        counts = count_boxes(chosen, level, windows, places, longest, True)
    else:
        counts = np.zeros((1, longest, chosen.size), np.int64)
        for start in range(0, chosen.size, BLOCK):
            stop = min(start + BLOCK, chosen.size)
            count_block(chosen, level, windows, places, start, stop, 0, True, counts)
    return counts.reshape(longest, chosen.size)


def _quickest(size: int, windows: Indices, places: Indices, longest: int) -> str:
    tolerances, levels, _ = windows.shape
    if size <= BLOCK:
        return "bitsets"
    costs = {
        "boxes": box_cost(size, levels, longest, tolerances),
        "coarse": coarse_cost(size, windows, longest),
    }
    best = min(costs, key=costs.__getitem__)
    if costs[best] < math.inf and MARGIN * costs[best] < bitset_cost(
        size, windows, places, longest
    ):
        return best
    return "bitsets"


def _pairs(matches: Counts, series: Series, chosen: Indices | None) -> Counts:
    """Turn the sum of every template's matches, itself included, into a number of pairs."""
    shorter_by = np.arange(matches.shape[1])[:, np.newaxis]
    return (matches - (series.values.size - shorter_by if chosen is None else chosen.size)) // 2


def _both_ways(
    every: Counts, series: Series, windows: Indices, places: Indices, chosen: Indices | None
) -> Counts:
    counts = every.repeat(2, axis=2)
    if chosen is None:
        leave_out_last(series.ranking.order, series.ranking.level, places, windows, counts)
    return counts


def sample_entropies(series: Series, ms: Sequence[int], radii: Sequence[float]) -> Floats:
    """Return SampEn, indexed by [m, tolerance]."""
    if series.room is not None:
        return log_ratios(*match_counts(series, ms, radii))
    counts = pair_counts(series, max(ms) + 1, series.match_limits(radii)).tolist()
    return np.array([[_log_ratio(each[m - 1][0], each[m][1]) for each in counts] for m in ms])


def approximate_entropies(series: Series, ms: Sequence[int], radii: Sequence[float]) -> Floats:
    """Return ApEn, indexed by [m, tolerance]."""
    if series.room is None:
        phi = _phi(series, max(ms) + 1, radii)
        return np.array([phi[m - 1] - phi[m] for m in ms])
    defined = [m for m in ms if series.template_count(m + 1) > 1]
    at_length = {
        length: _phi(series, length, radii, complete_in_order(series, length))[-1]
        for length in {*defined, *[m + 1 for m in defined]}
    }
    undefined = np.full(len(radii), np.nan)
    return np.array([at_length[m] - at_length[m + 1] if m in defined else undefined for m in ms])


def _phi(
    series: Series, longest: int, radii: Sequence[float], chosen: Indices | None = None
) -> Floats:
    """Return ApEn's Φ, indexed by [length - 1, tolerance], of every template or those `chosen`."""
    order, level, _ = series.ranking
    order = order if chosen is None else chosen
    phi = np.empty((longest, len(radii)))
    batch = BATCH // (level.size * longest) or 1
    for t in range(0, len(radii), batch):
        windows, places = _windows(series, series.match_limits(radii[t : t + batch]), chosen)
        if _quickest(order.size, windows, places, longest) == "boxes":
            counts = count_boxes(order, level, windows, places, longest, True)
            phi[:, t : t + batch] = _mean_log_shares(counts, order.size, chosen is None)
        else:
            part = partial(_part_of_phi, order, level, windows, places, longest, chosen is None)
            phi[:, t : t + batch] = map_chunks(part, np.add, order.size, _chunk(order.size))
    return phi


def log_ratios(a: Counts, b: Counts) -> Floats:
    """Return SampEn from its counts."""
    return np.reshape(list(map(_log_ratio, b.ravel().tolist(), a.ravel().tolist())), a.shape)


def _log_ratio(b: int, a: int) -> float:
    return math.log(b / a) if a else math.inf if b else math.nan


def _chunk(size: int) -> int:
    # Every chunk builds its own tables, so longer series get longer chunks.
    return min(max(BLOCK, size // 32), 4 * BLOCK)


def _count_pairs(
    order: Indices,
    level: Indices,
    windows: Indices,
    places: Indices,
    longest: int,
    first: int,
    end: int,
) -> Counts:
    counts = np.zeros((len(windows), longest, 1), np.int64)
    count_block(order, level, windows, places, first, end, first, False, counts)
    return counts


def _part_of_phi(
    order: Indices,
    level: Indices,
    windows: Indices,
    places: Indices,
    longest: int,
    to_the_end: bool,
    first: int,
    end: int,
) -> Floats:
    counts = np.zeros((len(windows), longest, end - first), np.int64)
    count_block(order, level, windows, places, first, end, first, True, counts)
    return _mean_log_shares(counts, order.size, to_the_end)


def _mean_log_shares(counts: Counts, size: int, to_the_end: bool) -> Floats:
    means = np.empty(counts.shape[1::-1])
    mean_log_shares(counts, size, to_the_end, means)
    return means


def _windows(
    series: Series, limits: Floats, chosen: Indices | None = None
) -> tuple[Indices, Indices]:
    """Return the levels that match each level, and the first place of each level in the order."""
    _, level, distinct = series.ranking
    places = np.zeros(distinct.size + 1, np.uint32)
    firsts = level if chosen is None else level[chosen]
    places[1:] = np.bincount(firsts, minlength=distinct.size).cumsum()
    return windows_within(series.ranking, limits), places
