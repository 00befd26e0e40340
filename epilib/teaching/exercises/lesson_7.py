"""Real networks."""

from typing import Any

import networkx as nx
import numpy as np

from epilib.teaching.exercises.kinds import Case, Choice, Exercise, Function, Number
from epilib.teaching.exercises.lesson_2 import NO_KEEPDIMS


def _graphs() -> list[Case]:
    graphs = nx.lollipop_graph(3, 1), nx.barabasi_albert_graph(12, 2, seed=7), nx.wheel_graph(7)
    return [{"A": nx.to_numpy_array(graph)} for graph in graphs]


def _flights() -> list[Case]:
    rng = np.random.default_rng(7)
    three = np.array([[0, 9, 1], [5, 0, 0], [2, 2, 0.0]])
    five = rng.integers(1, 9, (5, 5)) * (1 - np.eye(5))
    return [{"w": w, "eta": eta, "mu": mu} for w, eta, mu in [(three, 2, 0.5), (five, 4, 0.3)]]


def _threshold(share: Any, eta: float, mu: float) -> float:
    return mu / float(np.linalg.eigvals(1 - (1 - share) ** eta).real.max())


EXERCISES: dict[str, Exercise] = {
    "7.1": Function(
        lambda a: a @ a.sum(axis=1) / a.sum(axis=1),
        _graphs,
        "Averaged over a class, this is Σ k′ P(k′|k).",
        {
            "that is the neighbours' total degree. Divide by their number.": (
                lambda a: a @ a.sum(axis=1)
            ),
            "that is each node's own degree. If you used @, divide after it and not before.": (
                lambda a: a.sum(axis=1)
            ),
        },
    ),
    "7.2": Number(
        6 / (2 + 2 + 6 + 0),
        "Each triangle closes six of the paths.",
        {
            "a triangle closes a path at each of its three corners, not just one.": 1 / 5,
            "you counted paths one way only, but their closings both ways.": 6 / 5,
            "a path may not return along its own edge: use k(k − 1), not k².": 6 / 18,
            "that is the mean of the nodes' own shares. Pool all the paths first.": 7 / 12,
        },
    ),
    "7.3": Choice(
        "c",
        {
            "a": "that is true of P(k), but the Internet's hubs are joined in a particular way.",
            "b": "to approach 261, its hubs would need several edges to each other. Can they?",
            "c": "With no double edges allowed, giant hubs have to attach to small nodes.",
        },
    ),
    "7.4": Function(
        lambda w, eta, mu: _threshold(w / w.sum(axis=1, keepdims=True), eta, mu),
        _flights,
        "It is the sender who shares out the tries.",
        {
            "you divide by the arrivals. An airport shares its tries among its departures.": (
                lambda w, eta, mu: _threshold(w / w.sum(axis=0), eta, mu)
            ),
            NO_KEEPDIMS: lambda w, eta, mu: _threshold(w / w.sum(axis=1), eta, mu),
            "now the shares are right, but the η tries are gone.": (
                lambda w, eta, mu: _threshold(w / w.sum(axis=1, keepdims=True), 1, mu)
            ),
        },
        planted=lambda w, eta, mu: _threshold(w / w.sum(), eta, mu),
    ),
    "7.5": Choice(
        "b",
        {
            "a": "long paths and triangles both keep an infection among those who have it.",
            "b": "It has every warning sign but hubs: few neighbours, triangles and long paths.",
            "c": "the theories see two equal networks. Does the infection?",
        },
    ),
}
