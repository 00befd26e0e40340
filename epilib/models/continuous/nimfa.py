"""NIMFA, the N-intertwined mean-field approximation, takes neighbours to be independent:

dp_i/dt = −μ̃ p_i + (1 − p_i) x_i,   x_i = β̃ Σ_j w_ji p_j
p_i     = x_i / (μ̃ + x_i)           in the stationary state
"""

from dataclasses import dataclass
from typing import Any

from epilib import _validate
from epilib._validate import Floats
from epilib.networks.network import as_network
from epilib.networks.spectrum import leading_eigenvalue
from epilib.numerics.fixed_point import warn_unconverged
from epilib.numerics.long_run import first_order_state
from epilib.rule import Rule


@dataclass(frozen=True, eq=False)
class NIMFAResult:
    """What `continuous.nimfa` found: `rho`, `p` and `converged`, as in `MMCAResult`."""

    rho: float
    p: Floats
    converged: bool

    def __repr__(self) -> str:
        return f"NIMFAResult(rho={self.rho:.4g}, converged={self.converged})"


def nimfa(network: Any, *, infection_rate: float, recovery_rate: float) -> NIMFAResult:
    """Each node's stationary probability of infection in continuous time, by mean field.

    This is to `epilib.mmca` what `hmf` is to `nphmf`, for rates add::

        p_i = x_i / (μ̃ + x_i),   x_i = β̃ Σ_j w_ji p_j

    It is 0 up to β̃ = μ̃ / Λ, with Λ the leading eigenvalue of the weights. With no recovery it
    is 1 for every node that another can infect.

    Parameters
    ----------
    network : Network
        Or anything that `Network` takes. **Weights always count.**
    infection_rate, recovery_rate : float
        β̃ and μ̃: see `continuous.simulate`. Only their ratio matters here.

    Returns
    -------
    NIMFAResult
        `rho` is the prevalence, and `p` has each node's probability.

    Examples
    --------
    >>> import epilib as epi
    >>> triangle = epi.Network([("a", "b"), ("b", "c"), ("c", "a")])
    >>> epi.continuous.nimfa(triangle, infection_rate=2, recovery_rate=1)  # 1 − μ̃ / (β̃ k)
    NIMFAResult(rho=0.75, converged=True)
    """
    net = as_network(network)
    beta = _validate.rate("infection_rate", infection_rate)
    mu = _validate.rate("recovery_rate", recovery_rate)
    unit = max(beta, mu) or 1  # of time, such that neither rate is above 1
    rule, w = Rule(beta / unit, mu / unit), net.adjacency
    eigenvalue = leading_eigenvalue(w) if net.weighted else net.leading_eigenvalue()
    into = rule.beta * w.T
    p, converged = first_order_state(rule, lambda p: into @ p, net.n_nodes, eigenvalue)
    if not converged:
        warn_unconverged("nimfa", beta, mu)
    return NIMFAResult(float(p.mean()), p, converged)
