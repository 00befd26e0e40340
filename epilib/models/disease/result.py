"""What each method of `Disease` returns."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from epilib._validate import Floats


@dataclass(frozen=True, eq=False)
class DiseaseResult:
    """The course of a disease. All but `infections` are dicts by stage.

    Attributes
    ----------
    series, new : dict
        The share of nodes that are in the stage, and that have just entered it, at t = 0, …, steps:
        ``[t]`` from a theory, and ``[t, run]`` from a simulation. Row 0 of `new` is 0.
    p : dict
        Each node's chance of being in the stage at the end; from `nphmf`, each class's.
    states : dict or None
        With `keep_states`, ``[t, i, run]`` is True if node i is in the stage at step t.
    infections : dict or None
        With `keep_infections`, the arrays ``run``, ``time``, ``source`` and ``target``, with a row
        for each move by contagion. ``time`` is the target's first step in its new stage.
    """

    series: dict[str, Floats]
    new: dict[str, Floats]
    p: dict[str, Floats]
    states: dict[str, NDArray[np.bool_]] | None = None
    infections: dict[str, NDArray[Any]] | None = None

    def __repr__(self) -> str:
        rows, *runs = next(iter(self.series.values())).shape
        ends = ", ".join(f"{stage} {x[-1].mean():.3f}" for stage, x in self.series.items())
        mean = f", mean of {runs[0]} runs" if runs else ""
        return f"DiseaseResult(at step {rows - 1}{mean}: {ends})"
