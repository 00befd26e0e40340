"""Beyond mean field."""

import math
from typing import Any

import numpy as np

from epilib.teaching.exercises.kinds import Case, Choice, Exercise, Function, Number
from epilib.teaching.exercises.lesson_2 import SUM_FOR_PRODUCT, WIR_FOR_WOR
from epilib.teaching.exercises.lesson_6 import RATE


def _chains() -> list[Case]:
    rng = np.random.default_rng(8)
    small = np.array([[1, 0, 0], [0.5, 0.2, 0.3], [0.1, 0.4, 0.5]])
    larger = np.vstack([np.eye(8)[0], rng.dirichlet(np.ones(8), 7)])
    return [{"T": small}, {"T": larger}]


def _last_step(beta: float, mu: float) -> Number:
    slips = {
        "the third node must also escape: its neighbour infects it even while recovering.": mu**2,
        WIR_FOR_WOR: mu**2 * (1 - beta) ** 3,
        "the third node has only one infected neighbour.": mu**2 * (1 - beta) ** 2,
        RATE: mu**2 * math.exp(-beta),
    }
    if mu != 1 - mu:
        slips["mu is the chance of recovery, not of staying ill."] = (1 - mu) ** 2 * (1 - beta)
    moral = "It is one entry of T: a product with one factor for each node."
    return Number(mu**2 * (1 - beta), moral, slips)


def _times(living: Any) -> Any:
    return np.linalg.solve(np.eye(len(living)) - living, np.ones(len(living)))


def _pairs() -> list[Case]:
    tables = [[0.6, 0.1], [0.1, 0.2]], [[0.3, 0.15], [0.15, 0.4]]
    return [
        {"P": np.array(table), "y": y, "k": k, "beta": beta}
        for table, k, beta in zip(tables, [1, 4], [0.5, 0.3], strict=True)
        for y in (0, 1)
    ]


def _risk(theta: float, y: int, others: int, beta: float) -> float:
    return 1 - (1 - beta * y) * (1 - beta * theta) ** others


def _theta(table: Any) -> float:
    return table[0, 1] / table[0].sum()


EXERCISES: dict[str, Exercise] = {
    "8.1": _last_step(0.4, 0.5),
    "8.1a": _last_step(0.2, 0.6),
    "8.2": Function(
        lambda moves: _times(moves[1:, 1:]),
        _chains,
        "One linear system replaces all the waiting.",
        {
            "you have T transposed: row s holds the ways out of s.": (
                lambda moves: _times(moves[1:, 1:].T)
            ),
            "leave out state 0, whose time is 0.": lambda moves: np.append(
                0, _times(moves[1:, 1:])
            ),
            "the last step, into the healthy state, counts too.": (
                lambda moves: _times(moves[1:, 1:]) - 1
            ),
        },
    ),
    "8.3": Function(
        lambda table, y, k, beta: _risk(_theta(table), y, k - 1, beta),
        _pairs,
        "The partner is known exactly, and only the others are guessed.",
        {
            "θ must be given that the node is susceptible: divide by the sum of row 0.": (
                lambda table, y, k, beta: _risk(table[0, 1], y, k - 1, beta)
            ),
            "you use the prevalence for θ, which is independence again.": (
                lambda table, y, k, beta: _risk(table[:, 1].sum(), y, k - 1, beta)
            ),
            "the partner is now missing. Its state is known: keep its own factor.": (
                lambda table, y, k, beta: _risk(_theta(table), 0, k, beta)
            ),
            SUM_FOR_PRODUCT: lambda table, y, k, beta: beta * (y + (k - 1) * _theta(table)),
        },
        planted=lambda table, y, k, beta: _risk(_theta(table), y, k, beta),
    ),
    "8.4": Function(
        lambda rho, n_nodes: n_nodes * rho.var() / rho.mean(),
        lambda: [
            {"rho": np.array([0.1, 0.3, 0.2, 0.2]), "n_nodes": 10},
            {"rho": np.random.default_rng(8).integers(1, 60, 50) / 500, "n_nodes": 500},
        ],
        "It is the variance of the number of cases, over its mean.",
        {
            "the factor N is missing: χ is made of counts, not of fractions.": (
                lambda rho, n_nodes: rho.var() / rho.mean()
            ),
            "you have the standard deviation for the variance.": (
                lambda rho, n_nodes: n_nodes * rho.std() / rho.mean()
            ),
            "divide by the mean.": lambda rho, n_nodes: n_nodes * rho.var(),
            "nearly: the definition takes plain averages, so leave ddof at 0.": (
                lambda rho, n_nodes: n_nodes * rho.var(ddof=1) / rho.mean()
            ),
        },
    ),
    "8.5": Choice(
        "b",
        {
            "a": "the equations follow one edge at a time. What tells them about a triangle?",
            "b": "Memory repairs what goes back and forth along an edge, not what goes round.",
            "c": "it did well on a random network of degree 3, and degree 4 is easier.",
        },
    ),
}
