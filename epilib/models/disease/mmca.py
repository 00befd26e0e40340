"""MMCA for any stages. A neighbour is in one stage at a time, so its threats add within Eq. 10:

q_i = Π_j (1 − Σ_X c_ji^X p_j^X),   over the infectious stages X
"""

from typing import Any

import numpy as np

from epilib._validate import Floats
from epilib.models.disease.edges import Edges
from epilib.models.disease.mean_field import follow
from epilib.models.disease.moves import Moves, of_nodes
from epilib.models.disease.result import DiseaseResult
from epilib.models.disease.start import starting_chances
from epilib.rule import log_escape


def mmca(moves: Moves, edges: Edges, steps: int, p0: Any) -> DiseaseResult:
    n = len(edges.nodes)

    def log_q(t: int, betas: dict[str, Any], p: dict[str, Floats]) -> Any:
        edges.move_to(t)
        r = edges.matrix.tocoo(copy=False)
        j, i = r.row, r.col
        threat: Any = 0
        for x, beta in betas.items():
            threat += edges.transmission(of_nodes(beta, i), r.data) * p[x].take(j)
        return np.bincount(i, log_escape(threat), n)

    start = starting_chances(moves, p0, edges.nodes)
    return follow(moves, edges.nodes, start, np.full(n, 1 / n), log_q, steps)
