"""MMCA for SIR. s_i is the chance that node i is still susceptible, and p_i that it is infected.

q_i = Π_j (1 − β r_ji p_j)
p_i ← (1 − μ) p_i + s_i (1 − q_i)
s_i ← s_i q_i
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from epilib._validate import Floats
from epilib.models.mmca import node_risk
from epilib.networks.labels import PerNode, initial_state
from epilib.networks.network import as_network
from epilib.numerics.outbreak_end import has_faded, outbreak_steps
from epilib.rule import Rule


@dataclass(frozen=True, eq=False)
class SIRResult:
    """What `sir.mmca` or `sir.message_passing` found.

    Attributes
    ----------
    final_size : float
        The share of nodes ever infected, first cases included: the mean of `p`.
    p : ndarray
        Each node's probability of ever being infected, in the order of `Network.nodes`.
    series : ndarray
        The prevalence at step t, from 0 until a billionth of the outbreak is left.
    """

    final_size: float
    p: Floats
    series: Floats

    def __repr__(self) -> str:
        return f"SIRResult(final_size={self.final_size:.4g})"


def mmca(
    network: Any, beta: float, mu: float, *, eta: float = math.inf, p0: PerNode = 0.01
) -> SIRResult:
    """An SIR outbreak by the microscopic Markov-chain approach: too large, as a rule.

    Neighbours are taken to be independent::

        q_i = Π_j (1 − β r_ji p_j)
        p_i ← (1 − μ) p_i + s_i (1 − q_i)
        s_i ← s_i q_i

    So an infection can echo back to its source, and a case that has failed to infect a neighbour
    is thought no likelier to have recovered. `message_passing` mends both faults. Where
    β is near 1 the outbreak can be too small instead, and from few first cases it cannot fizzle.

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
    >>> couple = epi.Network([("Ann", "Bob")])
    >>> epi.sir.mmca(couple, beta=0.4, mu=0.5, p0={"Ann": 1}).p.round(3)  # the truth is 0.571
    array([1.  , 0.61])
    """
    net, rule = as_network(network), Rule(beta, mu, eta)
    risk_from = node_risk(net, rule)
    ever = p = initial_state(p0, net.nodes)  # ever is 1 − s, which keeps a tiny outbreak accurate
    series = [p.mean()]
    with outbreak_steps("mmca", rule) as steps:
        for _ in steps:
            risk = risk_from(p)
            if has_faded(p if rule.mu else (1 - ever) * (risk > 0), ever):
                break
            new = (1 - ever) * risk
            ever, p = ever + new, (1 - rule.mu) * p + new
            series.append(p.mean())
    return SIRResult(float(ever.mean()), ever, np.array(series))
