"""Warn of a simulation whose result says more about its start than about the disease."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from numpy.typing import NDArray

from epilib._validate import Floats

_gathered: ContextVar[list[str] | None] = ContextVar("gathered", default=None)


class SimulationWarning(RuntimeWarning):
    """Runs had no first case, or were too short to forget their start. The mean will mislead.

    Examples
    --------
    >>> import epilib as epi
    >>> import warnings
    >>> with warnings.catch_warnings(action="ignore", category=epi.SimulationWarning):
    ...     epi.sir.simulate([("Ann", "Bob")], beta=1, mu=1, p0=1e-9, seed=1).final_size
    0.0
    """


def warn(message: str, stacklevel: int = 4) -> None:
    if (gathered := _gathered.get()) is not None:
        gathered.append(message)
    else:
        warnings.warn(message, SimulationWarning, stacklevel=stacklevel)


@contextmanager
def gathering() -> Iterator[list[str]]:
    """Keeps these warnings in a list. Unlike `catch_warnings`, it is safe among threads."""
    messages: list[str] = []
    outside = _gathered.set(messages)
    try:
        yield messages
    finally:
        _gathered.reset(outside)


def warn_of_empty_runs(
    cases_at_start: NDArray[Any], p0: Floats, cure: str = "1", stacklevel: int = 4
) -> None:
    """Each such run counts as 0, so more than one in a hundred shows in the mean."""
    empty, runs = int((cases_at_start == 0).sum()), len(cases_at_start)
    if p0.any() and empty > runs / 100:
        warn(
            f"{empty:,} of the {runs:,} runs had no first case, and count as 0: p0 gives only "
            f"{p0.sum():.2g} first cases on average. Pass first_cases={cure} in its place",
            stacklevel,
        )


def warn_if_too_short(averaged: Floats, pace: float, name: str, length: float) -> None:
    """`averaged` is the prevalence after the burn-in, by time and run.

    A typical node forgets its state at the rate `pace`: that of recovery plus that of infection.
    Near the threshold the network takes longer than its nodes, which shows as a drift.
    """
    course = averaged.mean(axis=1)
    drifts = abs(course[-1] - course[0]) > 0.2 * course.mean()
    has_ended = course[-1] == 0 and course.mean() < 1e-3
    if not has_ended and 0 < pace * length < (30 if drifts else 10):
        warn(
            f"{name}={length:g} is too short for so slow a disease, and rho still depends on the "
            f"start. Try {name}={float(f'{100 / pace:.1g}'):.0f}; or, if you want only the time "
            "course, pass burn_in=0"
        )
