"""The step that both theories share. They differ only in the chance q of escaping contagion.

flow from A to B by contagion     = p^A (1 − q)
flow from A to B by progression   = p^A q × its chance,   with q = 1 if A has no contagion
"""

from collections.abc import Callable, Hashable, Sequence
from typing import Any

import numpy as np

from epilib import _validate
from epilib._validate import Floats
from epilib.models.disease.moves import Moves
from epilib.models.disease.result import DiseaseResult
from epilib.numerics.memory import require_memory
from epilib.numerics.progress import progress_bar

LogEscape = Callable[[int, dict[str, Any], dict[str, Floats]], Floats]  # t, β and p give log q


def follow(
    moves: Moves,
    nodes: Sequence[Hashable] | None,
    start: Floats,
    share: Floats,
    log_q: LogEscape,
    steps: int,
) -> DiseaseResult:
    """Each column of `start` is a node or a class, and stands for its `share` of the network."""
    steps, chances_at = _validate.whole("steps", steps, 0), moves.over(nodes)
    require_memory(16 * len(start) * (steps + 1), f"following {steps:,} steps", "Lower steps")
    p = dict(zip(moves.stages, start, strict=True))
    series = {stage: np.full(steps + 1, share @ p[stage]) for stage in p}
    new = {stage: np.zeros(steps + 1) for stage in p}
    with progress_bar(steps, "theory") as bar:
        for t in range(steps):
            contagion, progression = chances_at(t)
            flows, escaped = [], dict(p)
            for (a, b), betas in contagion.items():
                caught = -p[a] * np.expm1(log_q(t, betas, p))
                flows.append((a, b, caught))
                escaped[a] = p[a] - caught
            flows += [(a, b, escaped[a] * chance) for (a, b), chance in progression.items()]
            for a, b, flow in flows:
                p[a], p[b] = p[a] - flow, p[b] + flow
                new[b][t + 1] += share @ flow
            for stage in p:
                p[stage] = p[stage].clip(0, 1)  # against rounding
                series[stage][t + 1] = share @ p[stage]
            bar.update()
    return DiseaseResult(series, new, p)
