"""Whom to vaccinate."""

from typing import Any

import networkx as nx
import numpy as np

from epilib.teaching.exercises.contest import Contest
from epilib.teaching.exercises.kinds import Case, Choice, Exercise, Function, Number


def _graphs() -> list[Case]:
    graphs = nx.star_graph(3), nx.lollipop_graph(4, 2), nx.barabasi_albert_graph(10, 2, seed=9)
    return [{"A": nx.to_numpy_array(graph)} for graph in graphs]


def _eigenvector(a: Any) -> Any:
    return np.linalg.eigh(a)[1][:, -1]


def _cleared(a: Any, chosen: Any, rows: bool, columns: bool) -> Any:
    keep = ~np.isin(np.arange(len(a)), chosen)
    return a * (keep[:, None] if rows else 1) * (keep if columns else 1)


EXERCISES: dict[str, Exercise] = {
    "9.1": Function(
        lambda a, chosen: _cleared(a, chosen, rows=True, columns=True),
        lambda: [
            case | {"chosen": chosen}
            for case, chosen in zip(_graphs(), [[1], [0, 4], [2, 3, 7]], strict=True)
        ],
        "Row i is what node i sends, and column i is what it receives.",
        {
            "now they cannot catch it, but one who starts ill could still pass it on.": (
                lambda a, chosen: _cleared(a, chosen, rows=False, columns=True)
            ),
        },
        planted=lambda a, chosen: _cleared(a, chosen, rows=True, columns=False),
    ),
    "9.2": Number(
        (1 - 1 / 2.5) / 0.8,
        "A vaccine that takes less often than 1 − 1/R0 cannot do it at all.",
        {
            "that is the share who must be immune. Not every dose makes somebody immune.": 0.6,
            "a weaker vaccine needs more doses, not fewer.": 0.6 * 0.8,
            "1/R0 is the share who may stay unprotected.": 0.4 / 0.8,
        },
    ),
    "9.3": Function(
        lambda a: (1 / a.sum(axis=1)) @ a / len(a),
        _graphs,
        "You are named most if you have many neighbours, who have few.",
        {
            "you have r_ij for r_ji: divide by the degree of the one who is asked.": (
                lambda a: (a / a.sum(axis=0)).sum(axis=0) / len(a)
            ),
            "each person is the one asked with probability 1/N: that factor is missing.": (
                lambda a: (1 / a.sum(axis=1)) @ a
            ),
            "that is the end of a random edge. Here a random node is drawn first.": (
                lambda a: a.sum(axis=0) / a.sum()
            ),
        },
    ),
    "9.4": Choice(
        "c",
        {
            "a": "in the contact process, does a hub make more contacts than anybody else?",
            "b": "MMCA's threshold is μ/Λ(R). What is Λ(R) for η = 1?",
            "c": "Each case still makes one contact, so MMCA's βc stays at μ. The game's rises.",
        },
    ),
    "9.4a": Function(
        lambda a: 2 * a * np.outer(_eigenvector(a), _eigenvector(a)),
        _graphs,
        "A link matters when both of its ends do.",
        {
            "an edge stands twice in A, as a_ij and as a_ji.": (
                lambda a: a * np.outer(_eigenvector(a), _eigenvector(a))
            ),
            "where there is no edge, there is nothing to cut: multiply by A.": (
                lambda a: 2 * np.outer(_eigenvector(a), _eigenvector(a))
            ),
        },
    ),
    "9.5": Contest(),
}
