"""Non-perturbative HMF."""

from functools import partial
from typing import Any

import networkx as nx
import numpy as np

from epilib.teaching.exercises.advice import BRACKETS
from epilib.teaching.exercises.kinds import Case, Choice, Exercise, Function, Number, Steps
from epilib.teaching.exercises.lesson_2 import SUM_FOR_PRODUCT, WOR_FOR_WIR

MISSING_K = "the factor k is missing: C = k P(k'|k) counts neighbours, and P(k'|k) only shares."
OWN_DEGREE = "you have R(1/k) for R(1/k'): it is the sender's degree that counts."
C_TRANSPOSED = "you have C_k'k for C_kk': row k describes the neighbours of a node of degree k."


def _edges_between(a: Any) -> tuple[Any, Any, Any]:
    degree = a.sum(axis=1)
    k = np.unique(degree)
    member = (degree == k[:, None]).astype(float)
    return member @ a @ member.T, member.sum(axis=1, keepdims=True), k[:, None]


def _connectivity(a: Any, slip: str = "") -> Any:
    edges, n_k, k = _edges_between(a)
    if slip == MISSING_K:
        return edges / (n_k * k)
    return edges / (n_k.T if slip == C_TRANSPOSED else n_k)


def _escape(rho_k: Any, k: Any, c: Any, beta: float, eta: float, slip: str = "") -> Any:
    contact = 1 - (1 - 1 / k) ** eta
    threat = beta * (contact[:, None] if slip == OWN_DEGREE else contact) * rho_k
    if slip == SUM_FOR_PRODUCT:
        return 1 - (c * threat).sum(axis=1)
    power = {MISSING_K: c / k[:, None], C_TRANSPOSED: c.T}.get(slip, c)
    return np.prod((1 - threat) ** power, axis=1)


def class_cases() -> list[Case]:
    """Arguments (rho_k, k, C, beta, eta) for two small networks."""
    star = np.array([[0, 1], [3, 0.0]])
    mixed = np.array([[0.5, 0.2, 0.3], [0.6, 0.6, 0.8], [2.25, 2, 0.75]])
    return [
        {"rho_k": np.array([0.2, 0.6]), "k": np.array([1, 3]), "C": star, "beta": 0.5, "eta": 1},
        {"rho_k": np.arange(1, 4) / 4, "k": np.array([1, 2, 5]), "C": mixed, "beta": 0.3, "eta": 4},
    ]


def _graphs() -> list[Case]:
    graphs = nx.star_graph(3), nx.lollipop_graph(4, 3), nx.karate_club_graph()
    return [{"A": nx.to_numpy_array(graph, weight=None)} for graph in graphs]


def _neighbourhoods() -> list[Case]:
    rows = [
        (0.5, [1, 0.5], [0.2, 0.4], [2, 3]),
        (0.3, [1, 0.75, 0.4], [0.1, 0.5, 0.8], [0.5, 2, 1.5]),
    ]
    return [
        {"beta": beta, "R": np.array(r), "rho": np.array(rho), "neighbours": np.array(c)}
        for beta, r, rho, c in rows
    ]


def _wir_residual(rho: float, k: int, beta: float, mu: float, *, wir: bool, power: bool) -> float:
    q = (1 - beta * rho) ** (k if power else 1)
    return -mu * rho + (1 - (1 - mu * wir) * rho) * (1 - q)


EXERCISES: dict[str, Exercise] = {
    "3.1": Number(
        600 * 0.5 / 50,
        "Both classes must count the same 300 edges: N_k C_kk' = N_k' C_k'k.",
        {
            "that is a share of the ten neighbours. C counts them.": 600 * 0.5 / 50 / 10,
            "C is not symmetric. The same edges are shared among far fewer nodes.": 0.5,
            "that is the number of edges between the classes. Share it among the nodes.": 300,
        },
    ),
    "3.1a": Function(
        lambda a, m: a[:, a.sum(axis=1) == m].sum(axis=1),
        lambda: [case | {"m": m} for case, m in zip(_graphs(), (1, 3, 4), strict=True)],
        "Average these counts over a class, and you have one entry of C.",
        {
            "that marks the nodes of degree m. Now count the marks around each node.": (
                lambda a, m: a.sum(axis=1) == m
            ),
            BRACKETS.format(written="A @ degree == m", read="(A @ degree) == m"): (
                lambda a, m: a @ a.sum(axis=1) == m
            ),
            "that is the total for the whole network. Give one count for each node.": (
                lambda a, m: a[:, a.sum(axis=1) == m].sum()
            ),
        },
    ),
    "3.2": Function(
        _connectivity,
        _graphs,
        "Row k adds up to k, which is a quick test of any such matrix.",
        {
            MISSING_K: partial(_connectivity, slip=MISSING_K),
            C_TRANSPOSED: partial(_connectivity, slip=C_TRANSPOSED),
            "put the classes in increasing order of degree.": lambda a: _connectivity(a)[
                ::-1, ::-1
            ],
            "these are totals for a whole class. Divide row k by N_k.": (
                lambda a: _edges_between(a)[0]
            ),
        },
    ),
    "3.2a": Steps(
        [
            Function(
                lambda beta, r, rho, c: beta * r * rho,
                _neighbourhoods,
                "",
                {
                    "the neighbour must also contact you.": lambda beta, r, rho, c: beta * rho,
                    "the neighbour must also be infected.": lambda beta, r, rho, c: beta * r,
                    "that is all the neighbours of a class. Take just one.": (
                        lambda beta, r, rho, c: c * beta * r * rho
                    ),
                },
            ),
            Function(
                lambda beta, r, rho, c: 1 - beta * r * rho,
                _neighbourhoods,
                "",
                {
                    "you also escape a neighbour who is healthy, or who does not call.": (
                        lambda beta, r, rho, c: (1 - beta) * r * rho
                    )
                },
            ),
            Function(
                lambda beta, r, rho, c: (1 - beta * r * rho) ** c,
                _neighbourhoods,
                "",
                {
                    SUM_FOR_PRODUCT: lambda beta, r, rho, c: 1 - c * beta * r * rho,
                    "escaping twice is a square, and not a double.": (
                        lambda beta, r, rho, c: c * (1 - beta * r * rho)
                    ),
                },
            ),
            Function(
                lambda beta, r, rho, c: np.prod((1 - beta * r * rho) ** c),
                _neighbourhoods,
                "You have derived Eq. 26.",
                {SUM_FOR_PRODUCT: lambda beta, r, rho, c: np.sum((1 - beta * r * rho) ** c)},
            ),
        ]
    ),
    "3.3": Function(
        _escape,
        class_cases,
        "The reactive process hides this bug, since there R = 1 for every class.",
        {slip: partial(_escape, slip=slip) for slip in (MISSING_K, C_TRANSPOSED, SUM_FOR_PRODUCT)},
        planted=partial(_escape, slip=OWN_DEGREE),
    ),
    "3.4": Function(
        partial(_wir_residual, wir=True, power=True),
        lambda: [
            {"rho": rho, "k": k, "beta": beta, "mu": mu}
            for rho, k, beta, mu in [(0.3, 4, 0.2, 0.5), (0.8, 7, 0.6, 0.9)]
        ],
        "On a regular network, one equation does the work of all N.",
        {
            WOR_FOR_WIR: partial(_wir_residual, wir=False, power=True),
            "k is missing from the exponent: all k neighbours must be escaped.": partial(
                _wir_residual, wir=True, power=False
            ),
            SUM_FOR_PRODUCT: lambda rho, k, b, mu: -mu * rho + (1 - (1 - mu) * rho) * k * b * rho,
        },
    ),
    "3.5": Choice(
        "b",
        {
            "a": "the real epidemics do differ. But what does C look like for each network?",
            "b": "Neither theory can tell them apart, though the real epidemics differ.",
            "c": "MMCA does know the edges. But start all nodes equal: can they ever differ?",
        },
    ),
}
