"""Many outbreaks at once, on copies of a network that stand side by side."""

import math
from collections.abc import Iterator
from itertools import repeat
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from epilib._validate import Floats

BATCH = 2**14  # nodes and edges: enough to hide the cost of a call, and few enough for the cache
READINGS = 512  # at most, after time 0

Curves = tuple[float, NDArray[Any]]  # the time between readings, and the cases as [reading, run]


class Copies(NamedTuple):
    """Node i of copy c is c N + i. Its edges are those from ``ends[i]`` up to ``ends[i + 1]``."""

    number: int
    ends: NDArray[Any]
    target: NDArray[Any]
    weight: Floats


def batches(weights: sparse.csr_array, runs: int) -> Iterator[Copies]:
    n, edges = weights.shape[0], weights.nnz
    full, rest = divmod(runs, most := max(1, BATCH // (edges + n)))
    for number, repeats in (most, full), (rest, bool(rest)):
        if repeats:
            c = np.arange(number, dtype=np.int32)[:, None]
            ends = np.append(0, weights.indptr[1:] + c * edges)
            target, weight = (weights.indices + c * n).ravel(), np.tile(weights.data, number)
            yield from repeat(Copies(number, ends, target, weight), repeats)


def readings(begin: Floats, end: Floats, run: NDArray[Any], runs: int) -> Curves:
    """The cases in each run, at times a power of 2 apart, so that batches can be joined."""
    last = np.where(np.isfinite(end), end, begin).max(initial=0)
    gap = 2.0 ** math.ceil(math.log2(max(last / READINGS, 1e-300)))

    def count(times: Floats) -> NDArray[Any]:
        reading = np.ceil(np.minimum(times, 2 * READINGS * gap) / gap).clip(max=READINGS + 1)
        return np.bincount(reading.astype(np.intp) * runs + run, minlength=(READINGS + 2) * runs)

    rise = (count(begin) - count(end)).reshape(-1, runs)[: math.ceil(last / gap) + 1]
    return gap, rise.cumsum(axis=0, dtype=np.int32)


def joined(curves: list[Curves]) -> tuple[NDArray[Any], NDArray[Any]]:
    """The times and the cases, at the widest of the gaps. A run that is over stays as it ended."""
    widest = max(gap for gap, _ in curves)
    last = max(gap * (len(cases) - 1) for gap, cases in curves)
    times = widest * np.arange(math.ceil(last / widest) + 1)
    at = [
        cases[(np.minimum(times, gap * (len(cases) - 1)) / gap).astype(int)]
        for gap, cases in curves
    ]
    return times, np.hstack(at)
