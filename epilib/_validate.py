"""Checks on arguments. Each error names the parameter, its value and its range."""

import math
from numbers import Integral, Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Seed = int | np.random.SeedSequence | np.random.Generator | None


class Default(float):
    """A number like any other, except that it shows that the caller passed none."""


def _real(value: Any) -> float:
    """The value as a float, or NaN, which lies in no range."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    return float(value) if isinstance(value, Real) else math.nan


def _shown(value: Any) -> str:
    text = str(value) if isinstance(value, Real) else repr(value)
    return text if len(text) <= 60 else text[:57] + "..."


def probability(name: str, value: Any) -> float:
    if not 0 <= _real(value) <= 1:
        raise ValueError(f"{name} must be one probability in [0, 1], got {_shown(value)}")
    return float(value)


def finite(name: str, value: Any) -> float:
    if not math.isfinite(_real(value)):
        raise ValueError(f"{name} must be a finite number, got {_shown(value)}")
    return float(value)


def rate(name: str, value: Any, kind: str = "rate, at least 0") -> float:
    if not 0 <= _real(value) < math.inf:
        raise ValueError(f"{name} must be one finite {kind}, got {_shown(value)}")
    return float(value)


def time_span(duration: Any, burn_in: Any) -> tuple[float, float]:
    """Unless it is given, the burn-in is the first half."""
    if not 0 < _real(duration) < math.inf:
        raise ValueError(f"duration must be a finite time above 0, got {_shown(duration)}")
    if burn_in is None:
        burn_in = duration / 2
    if not 0 <= _real(burn_in) < duration:
        raise ValueError(
            f"burn_in must be at least 0 and below duration={duration}, got {_shown(burn_in)}"
        )
    return float(duration), float(burn_in)


def contacts(eta: Any) -> float:
    if not _real(eta) >= 1:
        raise ValueError(
            "eta must be in [1, inf] (1 is the contact process, math.inf the reactive process), "
            f"got {_shown(eta)}"
        )
    return float(eta)


def whole(name: str, value: Any, least: int) -> int:
    """Accepts 1e4 as well as 10_000."""
    if not (isinstance(value, Integral) or _real(value).is_integer()) or value < least:
        raise ValueError(f"{name} must be a whole number, at least {least}, got {_shown(value)}")
    return int(value)


def flag(name: str, value: Any) -> bool:
    """Refuses "WOR" and "False", which Python would take as true."""
    if not isinstance(value, Integral | np.bool_) or value not in (0, 1):
        raise ValueError(f"{name} must be True or False, got {_shown(value)}")
    return bool(value)


def generator(seed: Seed) -> np.random.Generator:
    try:
        return np.random.default_rng(seed)
    except (TypeError, ValueError):
        raise ValueError(
            f"seed must be an integer, at least 0, or a NumPy generator, got {_shown(seed)}"
        ) from None


def within(name: str, values: ArrayLike, low: float, high: float) -> Floats:
    """A float copy of one or many finite numbers in [low, high]."""
    try:
        if values is None or np.iscomplexobj(values):  # NumPy would make NaN, or keep a part
            raise TypeError
        array = np.array(values, dtype=float)
    except (TypeError, ValueError):
        raise ValueError(f"{name} must hold numbers, got {_shown(values)}") from None
    outside = ~(np.isfinite(array) & (array >= low) & (array <= high))
    if outside.any():
        raise ValueError(f"{name} must be finite and in [{low}, {high}], got {array[outside][0]}")
    return array
