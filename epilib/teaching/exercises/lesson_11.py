"""Immunity."""

from collections.abc import Callable
from typing import Any

import numpy as np

from epilib.teaching.exercises.advice import overwritten
from epilib.teaching.exercises.kinds import Case, Choice, Exercise, Function, Number, Slip, call

_T = 0.1 / (0.1 + 0.2 - 0.1 * 0.2)


def _messages() -> list[Case]:
    row = np.array([[1, 0.6, 1], [0.8, 1, 0.7], [1, 0.9, 1]])
    full = np.maximum(np.random.default_rng(11).uniform(0.3, 1, (4, 4)), np.eye(4))
    return [
        {"theta": row, "s0": np.array([0.5, 1, 1]), "j": 1, "i": 2},
        {"theta": full, "s0": np.array([0.9, 0.8, 0.7, 0.6]), "j": 3, "i": 0},
    ]


def _call_on_shared_arrays(function: Callable[..., Any], case: Case) -> Any:
    """Message passing calls this function for every edge, with the same arrays each time."""
    result = call(function, case)
    if name := overwritten(function, case):
        raise Slip(
            f"you overwrite `{name}`, which the other edges still need. "
            "Work on a .copy(): a slice is not one."
        )
    return result


def _critical(k: Any, used: int = 1) -> Any:
    return k.mean() / ((k**2).mean() - used * k.mean())


def _beta(transmissibility: float, mu: float) -> float:
    return transmissibility * mu / (1 - transmissibility * (1 - mu))


EXERCISES: dict[str, Exercise] = {
    "11.1": Number(
        4 * _T,
        "Each of four edges is used with probability T, and once at most.",
        {
            "the neighbour who infected it is not susceptible.": 5 * _T,
            "that is for one step, and the illness lasts for several.": 4 * 0.1,
            "that is T, for one edge.": _T,
            "beta / mu counts every hit, but a neighbour can be infected only once.": 4 * 0.1 / 0.2,
            "that is for rates. In steps, a case can infect as it recovers.": 4 * 0.1 / 0.3,
        },
    ),
    "11.2": Function(
        lambda theta, s0, j, i: s0[j] * np.delete(theta[:, j], i).prod(),
        _messages,
        "What j sends to i may depend on everything except what i sent to j.",
        {
            "leave out the edge from i to j, and not the one from j to i.": (
                lambda theta, s0, j, i: s0[j] * theta[:, j].prod() / theta[j, i]
            ),
            "s0 is missing: j must also have been susceptible at the start.": (
                lambda theta, s0, j, i: np.delete(theta[:, j], i).prod()
            ),
            "the edges that lead into j are column j of theta, and not row j.": (
                lambda theta, s0, j, i: s0[j] * np.delete(theta[j], i).prod()
            ),
        },
        planted=lambda theta, s0, j, i: s0[j] * theta[:, j].prod(),
        observe=_call_on_shared_arrays,
    ),
    "11.3": Function(
        lambda k, mu: _beta(_critical(k), mu),
        lambda: [
            {"degrees": np.array([2, 2, 3, 3, 8]), "mu": 0.5},
            {"degrees": np.arange(3, 30), "mu": 0.2},
        ],
        "It lies above the SIS threshold of the same survey.",
        {
            "that is T_c. Now turn it into beta.": lambda k, mu: _critical(k),
            "the edge that the infection came by cannot be used again.": (
                lambda k, mu: _beta(_critical(k, used=0), mu)
            ),
            "T is not beta / mu: a neighbour can be infected only once.": (
                lambda k, mu: mu * _critical(k)
            ),
            "that is for rates. In steps, a case can infect as it recovers.": (
                lambda k, mu: mu * _critical(k) / (1 - _critical(k))
            ),
            "that is the SIS threshold of lesson 5.": lambda k, mu: mu * _critical(k, used=0),
        },
    ),
    "11.4": Choice(
        "c",
        {
            "a": "T is the chance of crossing one edge. How many lie on the way round?",
            "b": "when one edge fails, is there another way past it?",
            "c": "With one way forward, a single failure ends a front for good.",
        },
    ),
}
