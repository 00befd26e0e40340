"""Who is infected when a run begins: each node by a chance of its own, or exactly so many."""

from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from epilib import _validate
from epilib._validate import Default, Floats
from epilib.networks.labels import PerNode, initial_state

HALF, FEW = Default(0.5), Default(0.01)


class Start:
    """A simulator's `p0` or `first_cases`, checked. `p` is each node's chance either way."""

    def __init__(self, p0: PerNode, first_cases: Any, nodes: Sequence[Hashable]) -> None:
        self.count: int | None = None
        if first_cases is None:
            self.p = initial_state(p0, nodes)
            return
        if not isinstance(p0, Default):
            raise ValueError("pass p0 or first_cases, and not both")
        try:
            self.count = _validate.whole("first_cases", first_cases, 1)
        except ValueError as error:
            raise ValueError(f"{error}. To name them, pass p0={{{nodes[0]!r}: 1}}") from None
        if self.count > len(nodes):
            raise ValueError(f"first_cases={self.count:,} is more than the {len(nodes):,} nodes")
        self.p = np.full(len(nodes), self.count / len(nodes))

    def draw(self, runs: int, rng: np.random.Generator, dtype: Any = np.float32) -> NDArray[Any]:
        """An (N, runs) array of bytes. `dtype` is that of the random numbers."""
        if self.count is None:
            return random_state(self.p, runs, rng, dtype)
        return draw_first_cases(self.count, len(self.p), runs, rng)


def random_state(
    p: Floats, runs: int, rng: np.random.Generator, dtype: Any = np.float32
) -> NDArray[np.uint8]:
    return (rng.random((len(p), runs), dtype=dtype) < p[:, None]).view(np.uint8)


def draw_first_cases(
    count: int, n_nodes: int, runs: int, rng: np.random.Generator
) -> NDArray[np.uint8]:
    state = np.zeros((n_nodes, runs), dtype=np.uint8)
    for run in range(runs):
        state[rng.choice(n_nodes, count, replace=False, shuffle=False), run] = 1
    return state
