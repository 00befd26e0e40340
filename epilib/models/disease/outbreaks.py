"""One step of the random process, for any stages and several runs.

Every case j tries every neighbour i, and succeeds with the chance c_ji. Whoever escapes may then
progress. Only those who can infect or progress are visited, so a step is quick while they are few.
"""

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from epilib.models.disease.edges import Edges
from epilib.models.disease.moves import Arrow, Chances, Moves, highest, of_nodes
from epilib.numerics.tries import Indices, distinct, lucky_edges


class Outbreaks:
    """Changes `state[run, i]` in place. Node i of a run is known by its place, run × N + i."""

    def __init__(self, moves: Moves, edges: Edges, state: NDArray[np.uint8], rng: Generator):
        self.edges, self.state, self.rng = edges, state.reshape(-1), rng
        self.number = {stage: k for k, stage in enumerate(moves.stages)}
        active = [*moves.infectious, *(a for a, _ in moves.progression)]
        self.members = {x: np.flatnonzero(self.state == self.number[x]) for x in active}

    @property
    def over(self) -> bool:
        return not any(map(len, self.members.values()))

    def step(self, chances: Chances) -> tuple[list[tuple[Arrow, Indices]], Indices, Indices]:
        """Who moved along each arrow; and the source and the target of each try that succeeded."""
        (contagion, progression), moved, sources, targets = chances, [], [], []
        for (a, b), betas in contagion.items():
            hits = [self._successes(x, a, beta) for x, beta in betas.items()]
            sources += [source for source, _ in hits]
            targets.append(np.concatenate([target for _, target in hits]))
            moved.append(((a, b), distinct(targets[-1])))

        for (a, b), caught in moved:
            self.state[caught] = self.number[b]
            if a in self.members:
                places = self.members[a]
                self.members[a] = places.compress(self.state.take(places) == self.number[a])

        left: dict[str, np.ndarray | float] = {}  # the chance that no earlier way out was taken
        for (a, b), chance in progression.items():
            rest, places = left.get(a, 1.0), self.members[a]
            left[a] = rest - chance
            goes = self.rng.random(len(places)) * of_nodes(rest, places) < of_nodes(chance, places)
            moved.append(((a, b), places.compress(goes)))
            self.state[moved[-1][1]], self.members[a] = self.number[b], places.compress(~goes)

        for (_, b), places in moved:
            if b in self.members:
                self.members[b] = np.concatenate([self.members[b], places])
        return moved, np.concatenate(sources), np.concatenate(targets)

    def _successes(self, x: str, a: str, beta: float | np.ndarray) -> tuple[Indices, Indices]:
        """Of cases in stage x, on nodes in stage a."""
        r, cases = self.edges.matrix, self.members[x]
        run_start = cases // r.shape[0] * r.shape[0]
        # Every edge is tried at the highest chance, and a success is kept with c_ji / highest.
        top = float(self.edges.transmission(highest(beta), self.edges.largest))
        case, edge = lucky_edges(r.indptr, cases - run_start, top, self.rng)
        target = run_start.take(case) + r.indices.take(edge)
        hit = np.flatnonzero(self.state.take(target) == self.number[a])
        c = self.edges.transmission(of_nodes(beta, target.take(hit)), r.data.take(edge.take(hit)))
        hit = hit.compress(self.rng.random(len(hit)) * top < c)
        return cases.take(case.take(hit)), target.take(hit)
