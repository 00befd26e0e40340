"""The early generations of an outbreak, each R₀ times as large as the one before.

T  = β / (β + μ − βμ)        the chance that a case ever infects a given neighbour
κ  = (⟨k²⟩ − ⟨k⟩) / ⟨k⟩      the edges that a case can go on by; on a given network, Λ(B)
R₀ = T κ
"""

import math
from typing import Any

from epilib import _validate
from epilib.networks.degree_classes import DegreeClasses, MeasuredClasses
from epilib.networks.network import as_network
from epilib.networks.spectrum import leading_eigenvalue
from epilib.numerics.non_backtracking import non_backtracking_eigenvalue
from epilib.rule import Rule


def reproduction_number(network: Any, beta: float, mu: float) -> float:
    """R₀ = Tκ for SIR: how many people a typical early case infects. The first is not typical.

    It holds on large networks with few short loops. Where neighbours know each other, as in the
    power grid, the true number is lower. Weights have no effect.

    Parameters
    ----------
    network : Network
        Or anything that `Network` takes; then κ is Λ(B), as in `sir.threshold`. For
        `DegreeClasses` it is (⟨k²⟩ − ⟨k⟩) / ⟨k⟩, or allows for correlations if they were measured.
    beta, mu : float
        β and μ: the probabilities, in one step, that a contact infects and that a case recovers.

    Returns
    -------
    float
        It is 1 at `sir.threshold`, and 0 on a tree, where every line of infection ends.

    Examples
    --------
    >>> import epilib as epi
    >>> epi.sir.reproduction_number(epi.DegreeClasses(k=[6], share=[1]), beta=0.25, mu=0.5)
    2.0
    """
    return transmissibility(Rule(beta, mu)) * onward_edges(network)


def threshold(network: Any, mu: float) -> float:
    """The infection probability β_c above which message passing predicts a major outbreak.

    It is for the reactive process, so weights have no effect. The non-backtracking matrix B leads
    from each edge j → i to every edge that leaves i, except i → j. Solving T Λ(B) = 1 gives::

        β_c = μ / (Λ(B) − 1 + μ)

    Parameters
    ----------
    network : Network
        Or anything that `Network` takes. For `DegreeClasses`, see `sir.reproduction_number`.
    mu : float
        μ: the probability that a case recovers in one step.

    Returns
    -------
    float
        Infinite if no β is enough, as in a tree. Otherwise it is 0 for μ = 0, and at most 1,
        which is its value on a ring.

    Examples
    --------
    >>> import epilib as epi
    >>> import networkx as nx
    >>> epi.sir.threshold(nx.petersen_graph(), mu=1)  # every degree is 3, so Λ(B) = 2
    0.5
    """
    mu, kappa = _validate.probability("mu", mu), onward_edges(network)
    if kappa < 1:
        return math.inf
    return mu / (kappa - 1 + mu) if mu else 0.0


def transmissibility(rule: Rule) -> float:
    return rule.beta / (rule.beta + rule.mu * (1 - rule.beta)) if rule.beta else 0.0


def onward_edges(network: Any) -> float:
    """κ."""
    if isinstance(network, MeasuredClasses):  # one of a node's k edges brought the infection
        return leading_eigenvalue(network.connectivity * (1 - network.contact(eta=1)))
    if isinstance(network, DegreeClasses):
        return (network.moment(2) - network.moment(1)) / (network.moment(1) or 1)
    return non_backtracking_eigenvalue(as_network(network).contact_matrix())
