"""The random numbers and networks of one set."""

import hashlib
from typing import Any

import networkx as nx
import numpy as np


class Draws:
    """Everything drawn is plain data, which can be written into a notebook."""

    def __init__(self, name: str, seed: int = 0) -> None:
        # Through a hash, so that nothing drawn leads back to the seed, or on to another set.
        digest = hashlib.sha256(f"{name} {seed}".encode()).digest()
        self._rng = np.random.default_rng(int.from_bytes(digest))

    def whole(self, low: int, high: int) -> int:
        """Both ends can be drawn."""
        return int(self._rng.integers(low, high + 1))

    def decimal(self, low: float, high: float, places: int = 2) -> float:
        return self.whole(round(low * 10**places), round(high * 10**places)) / 10**places

    def decimals(self, low: float, high: float, count: int, places: int = 2) -> list[float]:
        return [self.decimal(low, high, places) for _ in range(count)]

    def seed(self) -> int:
        return self.whole(1000, 9999)

    def network(self, nodes: int, edges: int, directed: bool = False, weights: int = 1) -> Any:
        """A matrix [sender][receiver], with whole weights, in which node 0 can reach every node."""
        while True:
            graph = nx.gnm_random_graph(nodes, edges, self.whole(0, 2**31), directed)
            if len(nx.descendants(graph, 0)) == nodes - 1:
                break
        for edge in graph.edges.values():
            edge["weight"] = self.whole(1, weights)
        return nx.to_numpy_array(graph, dtype=int).tolist()
