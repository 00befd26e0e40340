"""npHMF for any stages: MMCA's escape, with all nodes of a degree alike, as in Eq. 26.

q_k = Π_k' (1 − R_η(1/k') Σ_X β_X ρ_k'^X)^C_kk',   over the infectious stages X
"""

from typing import Any

import numpy as np

from epilib._validate import Floats
from epilib.models.disease.mean_field import follow
from epilib.models.disease.moves import Moves
from epilib.models.disease.result import DiseaseResult
from epilib.models.disease.start import starting_chances
from epilib.networks.degree_classes import MeasuredClasses
from epilib.networks.network import as_classes
from epilib.rule import log_escape


def nphmf(moves: Moves, network: Any, steps: int, p0: Any, eta: Any) -> DiseaseResult:
    if callable(network):
        raise ValueError("nphmf keeps each node's degree, so its network cannot change: use mmca")
    if isinstance(eta, str):
        raise ValueError(f"nphmf knows no weights, so eta must be a number, got {eta!r}: use mmca")
    classes = as_classes(network, eta)
    r = classes.contact(eta)

    def log_q(t: int, betas: dict[str, Any], rho: dict[str, Floats]) -> Floats:
        return classes.neighbour_sum(log_escape(r * sum(betas[x] * rho[x] for x in betas)))

    if isinstance(classes, MeasuredClasses):  # Eq. 18
        by_node = starting_chances(moves, p0, classes.nodes or range(len(classes.of_node)))
        totals = [np.bincount(classes.of_node, p) for p in by_node]
        start = np.array(totals) / np.bincount(classes.of_node)
    else:
        start = starting_chances(moves, p0, classes.k.tolist(), "class")
    return follow(moves, None, start, classes.share, log_q, steps)
