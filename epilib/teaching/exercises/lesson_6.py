"""Monte Carlo."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from epilib.teaching.exercises.advice import BRACKETS
from epilib.teaching.exercises.kinds import Case, Choice, Exercise, Function, Number, call
from epilib.teaching.exercises.lesson_2 import IN_TURN, SUM_FOR_PRODUCT, WOR_FOR_WIR

ONE_COIN = "one random number serves all nodes, so they fall ill together. Each needs its own."
RATE = "you have taken a probability for a rate: escape is (1 - beta)**n, not exp(-beta n)."
ADDED = "you add the chances of staying ill and of being hit, but both can happen at once."
TRANSPOSED = "you have A for A.T: the edges that reach i are column i of A, not row i."
POWER_FIRST = BRACKETS.format(
    written="(1 - beta) ** A.T @ state", read="((1 - beta) ** A.T) @ state"
)
TRIALS = 3000


def _step(state: Any, a: Any, beta: float, mu: float, rng: Any, wir: bool, slip: str = "") -> Any:
    new = state if slip == IN_TURN else state.copy()
    draws = np.full(len(a), rng.random()) if slip == ONE_COIN else rng.random(len(a))
    for i in range(len(a)):
        n = (a[i] if slip == TRANSPOSED else a[:, i]) @ state
        q = {SUM_FOR_PRODUCT: max(1 - beta * n, 0), RATE: math.exp(-beta * n)}.get(
            slip, (1 - beta) ** n
        )
        if slip == POWER_FIRST:
            q = (1 - beta) ** a[:, i] @ state
        stays = 1 - mu + 1 - q if slip == ADDED else 1 - mu * (q if wir else 1)
        new[i] = draws[i] < (stays if state[i] else 1 - q)
    return new


def _frequencies(step: Callable[..., Any], case: Case) -> Any:
    """How often each node is infected after one step, and then how often all of them are."""
    rng = np.random.default_rng(6)

    def one_step(state: Any, *others: Any) -> Any:
        return step(state.copy(), *others, rng)

    call(one_step, case)  # notices a step that has not been written yet
    after = np.array([one_step(*case.values()) for _ in range(TRIALS)], dtype=float)
    if after.shape != (TRIALS, len(case["state"])):
        raise ValueError("the step must return one value for each node")
    return np.round([*after.mean(axis=0), after.all(axis=1).mean()], 2)


_OURS: dict[tuple[Any, str], Any] = {}


def _observe(step: Callable[..., Any], case: Case) -> Any:
    """Our own steps never change, so their thousands of trials are made only once."""
    if getattr(step, "func", None) is not _step:
        return _frequencies(step, case)
    if (key := (step, str(case))) not in _OURS:
        _OURS[key] = _frequencies(step, case)
    return _OURS[key]


def _cases() -> list[Case]:
    chain = np.array([[0, 1, 0], [1, 0, 1], [0, 1, 0]])
    one_way = np.array([[0, 1, 1, 0], [0, 0, 1, 0], [0, 0, 0, 1], [1, 0, 1, 0]])
    return [
        {"state": np.array([True, False, False]), "A": chain, "beta": 0.9, "mu": 0.2},
        {"state": np.array([True, True, False, False]), "A": one_way, "beta": 0.5, "mu": 0.6},
        {"state": np.array([False, True, False]), "A": chain, "beta": 0.5, "mu": 0.5},
    ]


def _random_step(wir: bool, moral: str) -> Function:
    slips = [SUM_FOR_PRODUCT, TRANSPOSED, IN_TURN, ONE_COIN, RATE, ADDED, POWER_FIRST]
    return Function(
        partial(_step, wir=wir),
        _cases,
        moral,
        {slip: partial(_step, wir=wir, slip=slip) for slip in slips}
        | ({WOR_FOR_WIR: partial(_step, wir=False)} if wir else {}),
        planted=None if wir else partial(_step, wir=True),
        observe=_observe,
        tolerance=0.065,  # five standard errors of the difference between two such frequencies
    )


EXERCISES: dict[str, Exercise] = {
    "6.1": _random_step(False, "Every decision in a step is based on the old state."),
    "6.2": _random_step(True, "To end up healthy, a case must recover and escape as well."),
    "6.3": Function(
        lambda series, burn_in: _error(series[burn_in + 1 :].mean(axis=0)),
        lambda: [
            {"series": np.random.default_rng(runs).random((30, runs)), "burn_in": burn_in}
            for runs, burn_in in [(4, 10), (9, 3)]
        ],
        "The runs are independent, whatever goes on inside each.",
        {
            "you treat every step as an independent sample. Average each run first.": (
                lambda series, burn_in: _error(series[burn_in + 1 :].ravel())
            ),
            "that is the spread of the runs. Their mean is surer, by the root of their number.": (
                lambda series, burn_in: series[burn_in + 1 :].mean(axis=0).std(ddof=1)
            ),
            "nearly: use ddof=1, since the mean comes from the same few runs.": (
                lambda series, burn_in: _error(series[burn_in + 1 :].mean(axis=0), ddof=0)
            ),
            "nearly: row 0 is the start, so the first row to keep is burn_in + 1.": (
                lambda series, burn_in: _error(series[burn_in:].mean(axis=0))
            ),
            "the burn-in is still in your average.": lambda series, _: _error(series.mean(axis=0)),
            "you averaged over runs (axis=1). Average over time: only runs are independent.": (
                lambda series, burn_in: _error(series[burn_in + 1 :].mean(axis=1))
            ),
        },
    ),
    "6.4": Number(
        16 * (0.002 / 0.0005) ** 2,
        "Each further digit costs a hundred times the work.",
        {
            "the error falls as the square root of the number of runs.": 16 * 4,
            "that is how many times more runs you need. You began with sixteen.": 4**2,
        },
    ),
    "6.5": Choice(
        "a",
        {
            "a": "With few neighbours, each one's state is strongly tied to yours.",
            "b": "hubs trouble the classes, but does MMCA mind them? Think about independence.",
            "c": "the assumption is the same on both, but is it equally near the truth?",
        },
    ),
}


def _error(samples: Any, ddof: int = 1) -> float:
    return float(samples.std(ddof=ddof)) / math.sqrt(len(samples))
