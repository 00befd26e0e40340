"""Thresholds."""

import math
from typing import Any

import networkx as nx
import numpy as np

from epilib.teaching.exercises.kinds import Choice, Exercise, Function, Number


def _leading(matrix: Any) -> float:
    return float(np.linalg.eigvals(matrix).real.max())


def _power_method(a: Any) -> float:
    """Without the shift, and so fooled by an eigenvalue at -Λ."""
    v = np.ones(len(a))
    for _ in range(500):
        v = a @ v
        growth = v.max()
        v = v / growth
    return float(growth)


EXERCISES: dict[str, Exercise] = {
    "5.0": Number(
        0.6 / _leading([[1, 2], [3, 2]]),
        "H multiplies the shape (2, 3) by 4. That the degrees 3 and 5 also average 4 is chance.",
        {
            "that is the eigenvalue. The threshold is mu over it.": 4,
            "(1, 1) becomes (3, 5), which is another shape, so neither 3 nor 5 will do.": 0.6 / 5,
            "that uses one row's sum. Which shape do both rows multiply alike?": 0.6 / 3,
            "(1, -1) does keep its shape, but no infection has a negative entry.": -0.6,
            "that is beta_c / mu: the factor mu is missing.": 1 / 4,
        },
    ),
    "5.0a": Number(
        0.8 / _leading([[1, 2], [6, 2]]),
        "H multiplies the shape (1, 2) by 5, which is more than the mean degree.",
        {
            "that is the eigenvalue. The threshold is mu over it.": 5,
            "that uses the mean degree, but cases gather on the nodes of degree 8.": 0.8 / 4.25,
            "that uses the mean of 3 and 8. Which shape do both rows multiply alike?": 0.8 / 5.5,
            "that uses ⟨k²⟩/⟨k⟩, which is for uncorrelated networks. Use H.": 0.8 * 17 / 91,
            "(1, 1) becomes (3, 8), which is another shape, so 8 is no eigenvalue.": 0.8 / 8,
            "(1, 1) becomes (3, 8), which is another shape, so 3 is no eigenvalue.": 0.8 / 3,
            "that is beta_c / mu: the factor mu is missing.": 1 / 5,
            "(2, -3) does keep its shape, but no infection has a negative entry.": 0.8 / -2,
        },
    ),
    "5.1": Function(
        lambda n, mu: mu / math.sqrt(n),
        lambda: [{"n_leaves": 9, "mu": 0.6}, {"n_leaves": 50, "mu": 0.2}],
        "Out to n leaves and back to one hub: a factor n in two steps.",
        {
            "the hub multiplies by n, but only on every other step.": lambda n, mu: mu / n,
            "that is the eigenvalue. The threshold is mu over it.": lambda n, mu: math.sqrt(n),
            "that root's shape has negative entries. Take the positive one.": (
                lambda n, mu: -mu / math.sqrt(n)
            ),
            "that uses the mean degree, and the hub counts for more.": (
                lambda n, mu: mu * (n + 1) / (2 * n)
            ),
            "that is beta_c / mu: the factor mu is missing.": lambda n, mu: 1 / math.sqrt(n),
        },
    ),
    "5.2": Function(
        _leading,
        lambda: [
            {"A": nx.to_numpy_array(graph)}
            for graph in (nx.star_graph(3), nx.complete_bipartite_graph(2, 5), nx.wheel_graph(7))
        ],
        "A star also has the eigenvalue -Λ, whose part never fades.",
        {"you added the identity: take the 1 off again at the end.": lambda a: _leading(a) + 1},
        planted=_power_method,
    ),
    "5.3": Number(
        0.2 / (4 * (1 - 0.75**2)),
        "Two tries reach 1.75 different neighbours on average.",
        {
            "you have a sum for the product: two tries may hit the same neighbour.": 0.2 / 2,
            "that is the reactive process. Here each neighbour has R_2(1/4).": 0.2 / 4,
            "the factor k is missing: a row of R has four entries.": 0.2 / (1 - 0.75**2),
            "that is the eigenvalue. The threshold is mu over it.": 4 * (1 - 0.75**2),
            "that is the contact process, with one try.": 0.2,
        },
    ),
    "5.4": Function(
        lambda k, mu: mu * k.mean() / (k**2).mean(),
        lambda: [
            {"degrees": np.array([1, 1, 2, 2, 6]), "mu": 0.5},
            {"degrees": np.arange(3, 40), "mu": 0.1},
        ],
        "At a fixed mean degree, more spread always means a lower threshold.",
        {
            "that equals mu / ⟨k⟩. You need the mean of the squares, ⟨k²⟩.": (
                lambda k, mu: mu / k.mean()
            ),
            "the factor k is missing: the mean degree belongs in the numerator.": (
                lambda k, mu: mu / (k**2).mean()
            ),
            "upside down: more hubs must lower the threshold.": (
                lambda k, mu: mu * (k**2).mean() / k.mean()
            ),
            "that is beta_c / mu: the factor mu is missing.": (
                lambda k, mu: k.mean() / (k**2).mean()
            ),
        },
    ),
    "5.5": Choice(
        "c",
        {
            "a": "the hub is still there, with as many neighbours. Does its star depend on N?",
            "b": "one node in N matters less and less to an average over edges.",
            "c": "The eigenvalue reports the worst spot, and the classes an average.",
        },
    ),
}
