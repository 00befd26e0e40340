"""The chance that one case starts a major outbreak.

A case's edges share its illness, of D steps, so the average over D comes last. With
T_D = 1 − (1 − β)^D, the chance v_ji that the line never dies out, once j has infected i, is

    v_ji   = E_D [1 − Π_{l≠j} (1 − T_D v_il)]
    chance = E_D [1 − Π_l (1 − T_D v_il)],   averaged over the first case i

For degree classes, v_k replaces v_ji, and each of a node's edges has Σ_k' P(k'|k) v_k'.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from epilib._validate import Floats
from epilib.models.sir.threshold import onward_edges, transmissibility
from epilib.networks.degree_classes import DegreeClasses
from epilib.networks.network import Network, as_network
from epilib.numerics.fixed_point import endemic_state, warn_unconverged
from epilib.numerics.illnesses import illnesses
from epilib.numerics.non_backtracking import directed_edges
from epilib.numerics.progress import progress_bar
from epilib.rule import Rule, log_escape

# From v and T_D, the logarithms of the two products above.
Products = Callable[[Floats, float], tuple[Floats, Floats]]


def outbreak_chance(network: Any, beta: float, mu: float) -> float:
    """The chance that an SIR outbreak takes off from one first case, who is chosen at random.

    It holds on large networks with few short loops. Where loops are short, as in the power grid,
    it is too high; and on a small network, minor and major outbreaks cannot be told apart.
    Weights have no effect.

    Parameters
    ----------
    network : Network
        Or anything that `Network` takes, whose wiring is then followed; or `DegreeClasses`.
    beta, mu : float
        β and μ: the probabilities, in one step, that a contact infects and that a case recovers.

    Returns
    -------
    float
        To four decimals. It is 0 if `sir.reproduction_number` is below 1.

    Examples
    --------
    >>> import epilib as epi
    >>> round(epi.sir.outbreak_chance(epi.DegreeClasses(k=[4], share=[1]), beta=1/3, mu=0.25), 3)
    0.919
    """
    rule = Rule(beta, mu)
    net = network if isinstance(network, DegreeClasses) else as_network(network)
    t = transmissibility(rule)
    r0 = t * onward_edges(net)
    if r0 < 1 or (r0 == 1 and t < 1):  # with T = 1, even a ring is crossed
        return 0.0
    products, size, share = _by_degree(net) if isinstance(net, DegreeClasses) else _by_edge(net)
    lengths = illnesses(rule, t)

    def lives_on(v: Floats, first: bool = False) -> Any:
        bar.update()
        return sum(-chance * np.expm1(products(v, t_d)[first]) for chance, t_d in lengths)

    with progress_bar(None, "outbreak_chance") as bar:
        v, converged = endemic_state(lives_on, np.ones(size))
        chance = float(np.average(lives_on(v, first=True), weights=share))
    if not converged:
        warn_unconverged("outbreak_chance", beta, mu)
    return chance


def _by_edge(net: Network) -> tuple[Products, int, None]:
    j, i, _, back = directed_edges(net.contact_matrix())

    def products(v: Floats, t_d: float) -> tuple[Floats, Any]:
        # e^−40 stands for 0, which could not be divided out of a product again.
        log_fails = np.maximum(log_escape(t_d * v), -40)
        log_all = np.bincount(j, log_fails, net.n_nodes)
        return log_all[i] - np.append(log_fails, 0)[back], log_all

    return products, len(j), None


def _by_degree(classes: DegreeClasses) -> tuple[Products, int, Floats]:
    k = classes.k

    def products(v: Floats, t_d: float) -> tuple[Floats, Floats]:
        log_fails = log_escape(t_d * classes.neighbour_sum(v) / np.maximum(k, 1))
        return (k - 1) * log_fails, k * log_fails

    return products, len(k), classes.share
