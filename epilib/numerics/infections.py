"""Who infected whom, as a table."""

from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Column = NDArray[Any]


def infection_table(
    nodes: Sequence[Hashable], run: Column, time: Column, source: Column, target: Column
) -> dict[str, Column]:
    """In order of run and then of time, with labels in place of the nodes' positions."""
    label = np.fromiter(nodes, dtype=object, count=len(nodes))  # a tuple stays one label
    order = np.lexsort((time, run))
    return {
        "run": run[order],
        "time": time[order],
        "source": label[source[order]],
        "target": label[target[order]],
    }
