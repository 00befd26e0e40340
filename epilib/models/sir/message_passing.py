"""Message passing (Lokhov, Mézard, Ohta and Zdeborová, arXiv:1303.5315), which is exact on trees.

With i held healthy, θ_ji is the chance that j has not yet infected i, and φ_ji that of this with j
infected. s_i is the chance that i is still susceptible, and p_i that it is infected now:

    θ_ji ← θ_ji − β r_ji φ_ji
    s_j∖i = s_j(0) Π_{l≠i} θ_lj
    φ_ji ← (1 − β r_ji)(1 − μ) φ_ji + the fall in s_j∖i
    s_i   = s_i(0) Π_j θ_ji
    p_i  ← (1 − μ) p_i + the fall in s_i
"""

import math
from typing import Any

import numpy as np

from epilib.models.sir.mmca import SIRResult
from epilib.networks.labels import PerNode, initial_state
from epilib.networks.network import as_network
from epilib.numerics.non_backtracking import directed_edges
from epilib.numerics.outbreak_end import has_faded, outbreak_steps
from epilib.rule import Rule, log_escape


def message_passing(
    network: Any, beta: float, mu: float, *, eta: float = math.inf, p0: PerNode = 0.01
) -> SIRResult:
    """An SIR outbreak by message passing: exact on a tree, and too large where loops are short.

    Each edge j → i carries the chance θ_ji that j has not yet infected i, worked out with i held
    healthy so that nothing echoes. The source opens with the equations.

    On a randomly wired network it is close only with many first cases. It cannot fizzle, so from a
    few it gives the size of a major outbreak, and not the mean: see `sir.outbreak_chance`.

    Parameters
    ----------
    network : Network
        Or anything that `Network` takes.
    beta, mu : float
        β and μ: the probabilities, in one step, that a contact infects and that a case recovers.
    eta, p0
        Tries at contact in a step, and the start: see `epilib.mmca`.
        Weights have no effect unless `eta` is finite.

    Returns
    -------
    SIRResult
        `final_size` is the share ever infected, and `series` the prevalence in each step.

    Examples
    --------
    >>> import epilib as epi
    >>> row = epi.Network([("Ann", "Bob"), ("Bob", "Cy")])
    >>> epi.sir.message_passing(row, beta=0.25, mu=0.5, p0={"Ann": 1}).p.round(6)  # 1, T and T²
    array([1.  , 0.4 , 0.16])
    """
    net, rule = as_network(network), Rule(beta, mu, eta)
    j, i, beta_r, back = directed_edges(rule.beta * net.contact_matrix(eta))
    ever = p = start = initial_state(p0, net.nodes)
    # 1 − s_j∖i and 1 − θ_ji are kept, like 1 − s_i, so that a tiny outbreak stays accurate.
    ever_j = phi = start_j = start[j]
    passed, series = np.zeros(len(j)), [p.mean()]
    with outbreak_steps("message_passing", rule) as steps:
        for _ in steps:
            if has_faded(p if rule.mu else np.minimum(1 - ever, np.bincount(i, phi, len(p))), ever):
                break
            passed += beta_r * phi
            # e^−40 stands for θ = 0, which could not be divided out of a product again.
            log_theta = np.maximum(log_escape(passed), -40)
            log_all = np.bincount(i, log_theta, len(p))
            log_others = log_all[j] - np.append(log_theta, 0)[back]
            new_j = np.maximum(start_j - (1 - start_j) * np.expm1(log_others) - ever_j, 0)
            ever_j, phi = ever_j + new_j, (1 - beta_r) * (1 - rule.mu) * phi + new_j
            before, ever = ever, start - (1 - start) * np.expm1(log_all)
            p = (1 - rule.mu) * p + (ever - before)
            series.append(p.mean())
    return SIRResult(float(ever.mean()), ever, np.array(series))
