"""How long a stage lasts: one number, or a draw from a `scipy.stats` distribution."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from epilib import _validate
from epilib._validate import Floats

Period = Callable[[int], Floats]  # draws so many lengths


def illness_from(recovery_rate: Any, infectious_period: Any, rng: np.random.Generator) -> Period:
    if (recovery_rate is None) == (infectious_period is None):
        raise ValueError("pass either recovery_rate or infectious_period, and not both")
    if recovery_rate is None:
        return period_from("infectious_period", infectious_period, rng)
    if mu := _validate.rate("recovery_rate", recovery_rate):
        return lambda size: rng.exponential(1 / mu, size)
    return lambda size: np.full(size, math.inf)


def period_from(name: str, period: Any, rng: np.random.Generator) -> Period:
    example = "such as scipy.stats.gamma(4, scale=0.5)"
    if not hasattr(period, "support"):
        length = _validate.rate(name, period, f"time, at least 0, or a distribution {example}")
        return lambda size: np.full(size, length)
    try:
        shortest = period.support()[0]
    except TypeError:
        shortest = math.nan
    if np.ndim(shortest) or math.isnan(shortest):
        raise ValueError(f"{name} must be one distribution with valid parameters, {example}")
    if shortest < 0:
        raise ValueError(f"{name} can be negative. Take a distribution that cannot, {example}")
    if hasattr(period, "rvs"):
        return lambda size: period.rvs(size=size, random_state=rng).astype(float)
    return lambda size: period.sample(size, rng=rng)  # SciPy's newer kind
