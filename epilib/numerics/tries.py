"""Many tries that mostly fail, with random numbers for the successes alone."""

import math

import numpy as np
from numpy.typing import NDArray

Indices = NDArray[np.intp]


def successes(tries: int, chance: float, rng: np.random.Generator) -> Indices:
    """Which tries succeed, in order. The gaps between them are geometric."""
    found, last = [np.zeros(0, dtype=np.intp)], -1
    rate = -math.log1p(-chance) if chance < 1 else math.inf
    while chance > 0 and last < tries - 1:
        expected = (tries - 1 - last) * chance
        gaps = rng.standard_exponential(int(expected + 3 * math.sqrt(expected)) + 1)
        gaps *= min(1 / rate, 1e290)
        places = np.minimum(gaps, tries, out=gaps).astype(np.intp)  # the failures before each
        places += 1
        places[0] += last
        places.cumsum(out=places)
        found.append(places[: places.searchsorted(tries)])
        last = int(places[-1])
    return np.concatenate(found)


def lucky_edges(
    indptr: Indices, senders: Indices, chance: float, rng: np.random.Generator
) -> tuple[Indices, Indices]:
    """Try every edge of every sender. For each success: which sender, and which edge of the CSR."""
    stops = indptr.take(senders + 1)
    ends = (stops - indptr.take(senders)).cumsum(dtype=np.intp)
    owner = np.zeros(ends[-1] + 1 if len(ends) else 1, dtype=np.int32)
    np.add.at(owner, ends, np.int32(1))  # with the running sum, twice as quick as np.repeat
    lucky = successes(len(owner) - 1, chance, rng)
    which = owner.cumsum(out=owner).take(lucky).astype(np.intp)
    return which, lucky + (stops - ends).take(which)


def distinct(values: Indices) -> Indices:
    """np.unique, several times faster."""
    values = np.sort(values)
    return np.concatenate([values[:1], values[1:].compress(values[1:] != values[:-1])])


def one_of_each(values: Indices, rng: np.random.Generator) -> Indices:
    """For each different value, one of its places at random."""
    order = rng.permutation(len(values))
    return order[np.unique(values[order], return_index=True)[1]]
