"""Choose the values at which a figure is drawn, since all combinations would be far too many."""

import math
import re
from typing import Any

from tools.course import all_values

FRAMES = 90  # for one figure, unless the values that must be kept need more
FRAMES_TO_PLAY = 400
STRIDES = [1000, 500, 200, 100, 50, 20, 10, 5, 2, 1]


def numbers_in(prose: str) -> list[float]:
    plain = re.sub(r"\]\(.*?\)", "", prose)  # the addresses of links
    plain = re.sub(r"(?i)\b(lessons?|exercises?|eqs?\.|equations?|figures?)\s+[\d.]+", "", plain)
    plain = re.sub(r"(?m)^\d+\. ", "", plain)  # a list's numbers
    plain = re.sub(r"(?<=\d)(,|\{,\})(?=\d{3})", "", plain)
    found = re.findall(r"(?<![\w.])(?:10\^\{?(-?\d\d?)|(\d+(?:\.\d+)?))", plain)
    return sorted({float(number or f"1e{power}") for power, number in found})


def thinned(
    controls: dict[str, Any], named: list[float], play: str | None, chosen: dict[str, list[float]]
) -> dict[str, list[Any]]:
    """Keep each control's start, its ends and the `named` values, and fill in with round ones.

    The control that plays, or else the first, gets the most. One that has `chosen` values gets
    those in place of its ends and the round ones.
    """
    finer = {
        name: [_among(control, [*chosen[name], *named])]
        if name in chosen
        else _ever_finer(control, named)
        for name, control in controls.items()
    }
    grid = {name: choices.pop(0) for name, choices in finer.items()}
    favour = {play: 16} if play else {next(iter(controls), None): 4}
    while growing := [name for name in finer if finer[name]]:
        name = min(growing, key=lambda name: len(grid[name]) / favour.get(name, 1))
        tried = grid | {name: finer[name].pop(0)}
        if math.prod(map(len, tried.values())) <= (FRAMES_TO_PLAY if play else FRAMES):
            grid = tried
    return grid


def _among(control: Any, wanted: list[float]) -> list[Any]:
    return sorted({control.value, *(value for value in all_values(control) if value in wanted)})


def _ever_finer(control: Any, named: list[float]) -> list[list[Any]]:
    values = all_values(control)
    if len(values) <= 5 or not all(isinstance(value, int | float) for value in values):
        return [values]
    is_list = hasattr(control, "options")
    kept = {values[0], values[-1], control.value}
    for number in named:
        nearest = min(values, key=lambda value: abs(value - number))
        # Prose may say "0.29: try the nearest value", of a slider that moves by 0.05.
        is_between = isinstance(nearest, float) and not is_list and values[0] < number < values[-1]
        if is_between or math.isclose(nearest, number):
            kept.add(nearest)
    first = 0 if is_list else round(control.min / control.step)
    rounds = [[], *(values[-first % stride :: stride] for stride in STRIDES)]
    return [sorted(kept | {*more}, key=values.index if is_list else float) for more in rounds]
