"""Continuous time."""

import math

import numpy as np

from epilib.teaching.exercises.advice import BRACKETS
from epilib.teaching.exercises.kinds import Case, Exercise, Function, Number


def _runs() -> list[Case]:
    return [
        {"times": np.array([0, 9, 10.0]), "rho": np.array([1, 0, 1.0])},
        {"times": np.array([0, 0.5, 2.5, 3, 7]), "rho": np.array([0.2, 0.4, 0.6, 0.4, 0.2])},
    ]


def _networks() -> list[Case]:
    rng = np.random.default_rng(10)
    return [
        {"p": rng.random(n), "W": 3 * rng.random((n, n)) * (1 - np.eye(n))}
        | {"infection_rate": beta, "recovery_rate": mu}
        for n, beta, mu in [(2, 0.7, 0.4), (4, 0.2, 1.5)]
    ]


EXERCISES: dict[str, Exercise] = {
    "10.1": Number(
        0.4 / (0.4 + 3 * 0.3),
        "Each clock wins in proportion to its rate.",
        {
            "each of the three neighbours has a clock of its own.": 0.4 / (0.4 + 0.3),
            "the three races share one recovery, so they are not independent.": (0.4 / 0.7) ** 3,
            "the total rate must include the recovery clock itself.": 0.4 / 0.9,
            "that is the chance that an infection comes first.": 0.9 / 1.3,
        },
    ),
    "10.2": Function(
        lambda times, rho: np.diff(times) @ rho[:-1] / times[-1],
        _runs,
        "A state counts for as long as it lasts.",
        {
            "each wait belongs to the state before it, and not to the one after.": (
                lambda times, rho: np.diff(times) @ rho[1:] / times[-1]
            ),
            "that is the area under the curve. Divide by the length of the run.": (
                lambda times, rho: np.diff(times) @ rho[:-1]
            ),
        },
        planted=lambda times, rho: rho[:-1].mean(),
    ),
    "10.3": Function(
        lambda p, w, beta, mu: -mu * p + (1 - p) * beta * (p @ w),
        _networks,
        "Recovery, pressure and saturation are all that a short step leaves.",
        {
            "you have w_ij for w_ji: what reaches i is column i of W.": (
                lambda p, w, beta, mu: -mu * p + (1 - p) * beta * (w @ p)
            ),
            BRACKETS.format(written="(1 - p) * p @ W", read="((1 - p) * p) @ W"): (
                lambda p, w, beta, mu: -mu * p + (1 - p) * beta * p @ w
            ),
            "clocks share out no tries: use the weights as they are.": (
                lambda p, w, beta, mu: -mu * p + (1 - p) * beta * (p / w.sum(axis=1) @ w)
            ),
            "with clocks the weights always count: each multiplies its edge's rate.": (
                lambda p, w, beta, mu: -mu * p + (1 - p) * beta * (p @ (w > 0))
            ),
            "saturation is missing: only a susceptible node can be infected.": (
                lambda p, w, beta, mu: -mu * p + beta * (p @ w)
            ),
            "that is p after a step of length 1. Give the rate of change alone.": (
                lambda p, w, beta, mu: p - mu * p + (1 - p) * beta * (p @ w)
            ),
        },
    ),
    "10.4": Number(
        1 - math.exp(-4 / 5 * 0.5),
        "The rate is 0.8 a day, and the step half a day.",
        {
            "that is rate × Δt, which is a probability only while it is small.": 4 / 5 * 0.5,
            "that is for a whole day.": 1 - math.exp(-4 / 5),
            "λ is a ratio of rates. Multiply it by the recovery rate first.": 1 - math.exp(-2),
            "check the units: the recovery rate is 1/5 a day, and the step 0.5 days, not 12.": (
                1 - math.exp(-4 / 5 * 12)
            ),
            "that is the infection rate. Now turn it into a probability.": 4 / 5,
            "that is the probability of recovery.": 1 - math.exp(-0.5 / 5),
        },
    ),
}
