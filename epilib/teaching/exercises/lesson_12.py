"""From one case."""

import math
from typing import Any

import numpy as np

from epilib.teaching.exercises.kinds import Case, Exercise, Function, Number

_T = 0.1 / (0.1 + 0.4 - 0.1 * 0.4)
_MEAN, _SQUARE = 0.8 * 3 + 0.2 * 13, 0.8 * 3**2 + 0.2 * 13**2
_KAPPA = _SQUARE / _MEAN - 1
_GROWTH = 2 ** (1 / 3)


def _travellers() -> list[Case]:
    return [
        {"P": np.array([0.25, 0.25, 0.5]), "travellers": 2},
        {"P": np.array([0.6, 0.1, 0, 0, 0, 0.3]), "travellers": 3},
        {"P": np.array([0.6, 0.3, 0.1]), "travellers": 5},
    ]


def _dies_out(P: Any, generations: int = 200) -> float:
    u = 0.0
    for _ in range(generations):
        u = P @ u ** np.arange(len(P))
    return u


EXERCISES: dict[str, Exercise] = {
    "12.1": Number(
        _T * _KAPPA,
        "The first case infects only 1.09, but those whom it infects are better connected.",
        {
            "that is the first case. A later one was reached along an edge.": _T * _MEAN,
            "a later case is not a random person: it was reached along an edge.": _T * (_MEAN - 1),
            "one of a case's edges leads back to its source.": _T * (_KAPPA + 1),
            "beta / mu counts every hit, but a neighbour is infected only once.": _KAPPA / 4,
            "beta <k> / mu is for a well-mixed crowd, with new contacts every day.": _MEAN / 4,
            "that is kappa. Each of those edges is used with probability T.": _KAPPA,
        },
    ),
    "12.2": Function(
        lambda P, m: 1 - _dies_out(P) ** m,
        _travellers,
        "Every line must die out, so a few travellers are far worse than one.",
        {
            "that is for one traveller. All their lines must die out.": lambda P, m: (
                1 - _dies_out(P)
            ),
            "that is the chance that every line dies out.": lambda P, m: _dies_out(P) ** m,
            "one line that lives is enough. They need not all live.": (
                lambda P, m: (1 - _dies_out(P)) ** m
            ),
        },
        planted=lambda P, m: 0.0,
    ),
    "12.3": Number(
        1 - (2 / 3 + (2 / 3) ** 3) / 2,
        "R0 is only 1.2, but no case can stray far from the mean.",
        {
            "that is 1 - u, for a later case. The first is a random person.": 1 - 7 / 12,
            "half of the first cases have one edge, and not three.": 1 - (2 / 3) ** 3,
            "1 - 1/R0 is for a well-mixed crowd with clocks.": 1 - 1 / 1.2,
            "that is the chance that it dies out.": (2 / 3 + (2 / 3) ** 3) / 2,
            "that is u. Now go on to the first case.": 7 / 12,
            "that is 1 - x, for one edge.": 1 / 3,
        },
    ),
    "12.4": Number(
        1 + 5 * (_GROWTH - 1),
        "With a generation time of 10 days, the same curve would mean 3.6.",
        {
            "that is g, the growth in one day.": _GROWTH,
            "in steps, g - 1 is 2 ** (1/3) - 1. ln(2) / 3 is the rate for clocks.": (
                1 + 5 * math.log(2) / 3
            ),
            "that holds if every generation takes exactly 5 days. Here they vary.": _GROWTH**5,
            "growth compounds: three days at a factor g make 2.": 1 + 5 / 3,
            "it is g - 1 that is multiplied by the generation time.": 5 * _GROWTH,
        },
    ),
    "12.5": Number(
        1 - 0.52 / (8 * 0.2),
        "On average, a case then has one offspring.",
        {
            "one of a case's nine edges leads back to its source.": 1 - 0.52 / (9 * 0.2),
            "that is lesson 9's share, for SIS. Here R0 is T kappa.": 1 - 0.4 / (9 * 0.2),
            "beta / mu counts every hit, but a neighbour is infected only once.": 1 - 0.4 / 1.6,
            "1/R0 is the share that may stay susceptible.": 0.52 / (8 * 0.2),
            "that is R0. What share of its offspring must be prevented?": 8 * 0.2 / 0.52,
        },
    ),
}
