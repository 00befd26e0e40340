"""Your own disease."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from epilib.models.disease.disease import Disease
from epilib.teaching.exercises.kinds import Case, Exercise, Function, Number, Slip, call

_HOUR = 1 - 0.9995**3600


def _silent_flu(
    beta: float, silent: float, onset: float = 0.5, weaker: float = 0.5, ends: float = 0.25
) -> Disease:
    branches = {("E", "I"): onset * (1 - silent), ("E", "A"): onset * silent}
    recovery = {("I", "R"): 0.25, ("A", "R"): ends}
    return Disease({("S", "E"): {"I": beta, "A": weaker * beta}}, branches | recovery)


def _spared(describe: Callable[..., Any], case: Case) -> float:
    disease = call(describe, case)
    if not isinstance(disease, Disease):
        raise Slip("return the epi.Disease itself, and not a result.")
    if set(disease.stages) != set("SEIAR"):
        raise Slip(f"the stages are S, E, I, A and R, and yours are {', '.join(disease.stages)}.")
    return float(disease.mmca(1 - np.eye(5), steps=10, p0={"E": 0.1}).series["S"][-1])


def _daily_cases() -> list[Case]:
    rng = np.random.default_rng(13)
    return [{"new": rng.poisson(2, shape), "q": q} for shape, q in [((3, 5), 75), ((6, 6), 10)]]


EXERCISES: dict[str, Exercise] = {
    "13.1": Number(
        (1 - 0.9**2) * 0.4,
        "One step takes him into E, and only the next can take him out.",
        {
            "a latent colleague cannot infect him.": (1 - 0.9**3) * 0.4,
            "chances of escape multiply; risks do not add.": 2 * 0.1 * 0.4,
            "that is his chance of being in E on Tuesday.": 1 - 0.9**2,
            "he has two infectious colleagues, and must escape both.": 0.1 * 0.4,
            "he moves once in a step, so he has only one try at leaving E.": (1 - 0.9**2) * 0.64,
            "epsilon is the chance of leaving E, and not of staying.": (1 - 0.9**2) * 0.6,
        },
    ),
    "13.2": Function(
        _silent_flu,
        lambda: [{"beta": 0.2, "silent": 0.3}, {"beta": 0.4, "silent": 0.45}],
        "The sum of the ways out sets a stage's length, and their ratio sets the branching.",
        {
            "the two ways out of E must add up to 0.5, or it does not last two days.": (
                partial(_silent_flu, onset=1)
            ),
            "A infects too: name it in the contagion.": partial(_silent_flu, weaker=0),
            "A is only half as infectious as I.": partial(_silent_flu, weaker=1),
            "A needs its own way to R.": partial(_silent_flu, ends=0),
            "`silent` is the share that goes to A, and not to I.": (
                lambda beta, silent: _silent_flu(beta, 1 - silent)
            ),
        },
        observe=_spared,
    ),
    "13.3": Number(
        _HOUR / 10,
        "Spread evenly, the same hour would be twice as dangerous.",
        {
            "that spreads the hour evenly over the ten days.": 1 - 0.9995**360,
            "that is the chance if her infectious day is the day of the meeting.": _HOUR,
            "the seconds' risks do not add: Bob can be infected only once.": 0.0005 * 360,
            "beta is the chance in a second, and an hour has 3,600.": (1 - 0.9995**60) / 10,
        },
    ),
    "13.4": Function(
        lambda new, q: np.percentile(new.cumsum(axis=0), q, axis=1),
        _daily_cases,
        "Work out the quantity in each run first, and take percentiles last.",
        {
            "add up along the days, which are axis 0.": (
                lambda new, q: np.percentile(new.cumsum(axis=1), q, axis=1)
            ),
            "take the percentile across the runs, which are axis 1.": (
                lambda new, q: np.percentile(new.cumsum(axis=0), q, axis=0)
            ),
            "return one value for each day, and not only the last.": (
                lambda new, q: np.percentile(new.sum(axis=0), q)
            ),
        },
        planted=lambda new, q: np.percentile(new, q, axis=1).cumsum(),
    ),
    "13.5": Number(
        1 / 1.6 - 0.25,
        "Three cases in five are then sent home, and the rest recover first.",
        {
            "that is the chance of leaving I by either way, recovery included.": 1 / 1.6,
            "that is the share of the days saved, and not a chance in one day.": 0.6,
            "the two ways out exclude each other, so their chances simply add.": 0.5,
            "that is the share of the days left, and not a chance in one day.": 0.4,
        },
    ),
}
