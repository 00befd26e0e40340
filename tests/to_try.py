"""The values to which each figure's prose and question send the reader, read off the lessons.

By drawing function and control, as the sliders write them. Where the reader is to search, the
list has enough stops to find the answer, on both sides of it. A new figure needs an entry.
"""

import re

import nbformat

from tools.web.pictures import has_sliders
from tools.web.questions import drawing_function

_LISTED = {
    "first_outbreak": "β: 0.03 0.05 0.08 0.1 0.12 0.14 0.16 0.18 0.2; seed: 1 4 5; t: 0 60",
    "flows": "infection rate: 0.4 0.6; recovery rate: 0.2 0.6 0.8; ρ(0): 0.01 0.1 1",
    "cobweb": "β: 1.8 2.8 2.9 3 3.1 3.2 3.5 3.9",
    "twins": "β: 2.8 4; difference: 1e-09 1e-06 0.001",
    "one_outbreak": "seed: 1 2 14; t: 0 1 2 40",
    "two_rules": "μ: 0.05 0.5",
    "farm_trade": "η: 1 3 10 ∞; β: 0.6",
    "swinging_star": "β: 0.3 0.5; μ: 0.78 0.86 0.87 0.88 0.9 0.95; rule: WOR WIR",
    "cloud": "β: 0.04 0.07 0.1 0.15 0.5 0.6 0.8 1; η: 1 3 ∞; rule: WOR WIR",
    "country": "N: 10,000 100,000,000; γ: 2.7 3.5",
    "escape_two_ways": "β: 0.04 0.05 0.1 0.5",
    "blow_up": "infection rate: 0.06 0.065 0.07 0.075 0.08 0.09; Δt: 0.05 0.5 1",
    "same_ratio": "μ: 0.002 0.05 0.5",
    "settling": "β: 0.1 0.2 0.21 0.22 0.23 0.3",
    "grow_or_fade": "β / βc: 0.95 1 1.05; rule: WOR WIR",
    "vanishing": "γ: 2.7 3 3.5 4.5",
    "lone_hub": "hub degree: 10 20 40",
    "two_starts": "β: 0.05 0.06 0.08 0.1; burn in: 5 10 15 20 25 30",
    "dying_out": "β / βc: 1 1.2 1.4 1.45 1.5 1.55 1.6 2",
    "swing": "β: 0.6; μ: 0.9; run: 5",
    "in_the_sound": "β: 0.08 0.1 0.2 0.6",
    "shuffle": "swaps per edge: 0 1 5",
    "air_traffic": "η: 3 10 100 ∞; β: 0.05 0.1 0.15 0.2 0.25",
    "alive_or_not": "β: 0.1 0.3 0.4 0.5 0.7",
    "with_memory": "memory: 1 2 6",
    "in_the_pod": "strategy: eigenvector degree; doses: 0 10",
    "budget": "β: 0.08 0.8; doses: 500",
    "one_run": "infection rate: 0.2 0.4 0.6",
    "shrinking": "Δt: 0.05 0.1 0.2 0.5 1; infection rate: 0.1 0.3",
    "boarding_school": "infection rate: 1.6 1.7 1.8; recovery rate: 0.4 0.45 0.5",
    "two_fates": "β: 0.04 0.06 0.08 0.1",
    "clusters": "T: 0.2 0.45 0.5 0.55",
    "family_tree": "seed: 1 2 3 4 5 6 7 8 9 10 11 12",
    "extinction": "R0: 0.75 1 1.25",
    "same_start": "days ill: 1 4 16",
    "shapes": "shape: 0.5 1 64; latent days: 0 4",
    "latency": "latent days: 2 8",
    "acting": "first day: 0 5 10 15 20 40",
    "waning": "immune days: 0 20 50 200",
}
TO_TRY = {
    function: {label: values.split() for label, values in re.findall(r" ?([^;]+): ([^;]+)", listed)}
    for function, listed in _LISTED.items()
}


def slider_cells(lesson):
    """By the name of the drawing function, all the cells and that one's place."""
    cells = nbformat.read(lesson, as_version=4).cells
    moving = [n for n, cell in enumerate(cells) if any(map(has_sliders, cell.get("outputs", [])))]
    return {drawing_function(cells[place]): (cells, place) for place in moving}


def not_offered(function, offered):
    """`offered` has each control's stops, by its label."""
    wanted = TO_TRY[function].items()
    return [
        (label, value) for label, some in wanted for value in some if value not in offered[label]
    ]
