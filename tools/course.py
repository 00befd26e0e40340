"""The course's notebooks, their exercises' numbers, and where their sliders can stand."""

import re
from pathlib import Path
from typing import Any

from epilib.course import source

ROOT = Path(__file__).resolve().parent.parent


def notebooks() -> list[Path]:
    """Those of this repository, even if epilib was installed from a wheel."""
    return source.notebooks(ROOT)


def lessons() -> list[Path]:
    return source.lessons(ROOT)


def exercise_number(attempt: Any) -> str:
    found = re.search(r"""check\(\s*["'](\S+?)["']""", attempt.source)
    return found[1] if found else ""


def all_values(control: Any) -> list[Any]:
    if hasattr(control, "options"):
        return [entry[1] if isinstance(entry, tuple) else entry for entry in control.options]
    steps = int(round((control.max - control.min) / control.step, 9))
    return [round(control.min + n * control.step, 10) for n in range(steps + 1)]


def positions(control: Any, count: int) -> list[Any]:
    """Values spread over a slider, from one end to the other; or all of a menu's entries."""
    values = all_values(control)
    if isinstance(control.value, str):
        return values
    picks = {round(n * (len(values) - 1) / (count - 1)) for n in range(count)}
    return [values[n] for n in sorted(picks)]
