"""Refuse an array that would end the kernel, which Linux does without a word."""

import contextlib
import math
import os
import re
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

# A container, as on Binder, has a limit of its own.
LIMITS = ["/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"]


def available() -> float:
    """Bytes, or infinity where the system does not say."""
    found = [math.inf]
    with contextlib.suppress(AttributeError, ValueError, OSError):
        found.append(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"))
    with contextlib.suppress(OSError):
        free = re.findall(r"MemAvailable:\s*(\d+)", Path("/proc/meminfo").read_text())
        found += [1024 * int(kilobytes) for kilobytes in free]
    for limit in LIMITS:
        with contextlib.suppress(OSError, ValueError):
            found.append(int(Path(limit).read_text()))
    return min(found)


def require_memory(size: float, task: str, advice: str, free: float | None = None) -> None:
    """Half of the memory is left free, since almost any use of a result makes a copy."""
    if size > (available() if free is None else free) / 2:
        raise ValueError(
            f"{task} needs {size / 1e6:,.0f} MB of memory, which is over half of what is "
            f"available. {advice}"
        )


def room_for_states(steps: int, n_nodes: int, runs: int) -> NDArray[np.bool_]:
    """Half of the memory is left free, since almost any use of the states makes a copy."""
    size = (steps + 1) * n_nodes * runs
    if size <= available() / 2:
        with contextlib.suppress(MemoryError):
            return np.zeros((steps + 1, n_nodes, runs), dtype=bool)
    raise ValueError(
        f"keep_states needs {size / 1e6:,.0f} MB of memory, for {steps + 1:,} states of "
        f"{n_nodes:,} nodes in {runs:,} runs, which is over half of what is available. "
        "Lower steps or runs; the result's p and series need no keep_states"
    )
