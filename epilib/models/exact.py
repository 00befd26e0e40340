"""The exact Markov chain: one probability for each of the 2^N states of the whole network.

q_i(s)    = Π_j (1 − β r_ji s_j)                  Eq. 10, with s_j = 1 for infected and 0 for not
c_i(s)    = rule.step(s_i, 1 − q_i(s))            the chance that i is infected next
T(s, s')  = Π_i (c_i(s) if s'_i else 1 − c_i(s))
P(s')     ← Σ_s P(s) T(s, s')

State number s has node i infected if bit i of s is set. State 0, all healthy, is never left.
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.sparse.csgraph import connected_components

from epilib import _validate
from epilib._validate import Floats
from epilib.models.quasi_stationary import living_start, susceptibility
from epilib.networks.labels import PerNode, initial_state
from epilib.networks.network import Network, as_network
from epilib.numerics.fixed_point import warn_unconverged
from epilib.numerics.survivors import FOR_EVER, States, Survivors, by_inverting, by_stepping
from epilib.rule import Rule, log_escape

MAX_NODES = 14
MAX_NODES_QUASI_STATIONARY = 12


@dataclass(frozen=True, eq=False)
class ExactResult:
    """What `exact` computed.

    Attributes
    ----------
    rho, p : float, ndarray
        The prevalence at the end, and each node's probability of infection.
    history : ndarray
        ``[t, i]`` is p_i(t), for t = 0, …, steps.
    survival : float
        The probability that some node is still infected at the end.
    distribution : ndarray
        ``[s]`` is the probability of state s at the end. Bit i of s is set if node i is infected.
    """

    rho: float
    p: Floats
    history: Floats
    survival: float
    distribution: Floats

    def __repr__(self) -> str:
        return f"ExactResult(rho={self.rho:.4g}, survival={self.survival:.4g})"


@dataclass(frozen=True, eq=False)
class ExactQuasiStationaryResult:
    """What `exact_quasi_stationary` computed.

    Attributes
    ----------
    rho, p, distribution
        As in `ExactResult`, given that the epidemic is alive.
    susceptibility : float
        χ = N (⟨ρ²⟩ − ⟨ρ⟩²) / ⟨ρ⟩.
    lifetime, extinction_time : float
        The mean steps to extinction, from `distribution` and from `p0`; infinite if it is unsure.
    converged : bool
        If False, there was a `ConvergenceWarning`.
    """

    rho: float
    p: Floats
    distribution: Floats
    susceptibility: float
    lifetime: float
    extinction_time: float
    converged: bool

    def __repr__(self) -> str:
        return (
            f"ExactQuasiStationaryResult(rho={self.rho:.4g}, lifetime={self.lifetime:.4g}, "
            f"converged={self.converged})"
        )


def exact(
    network: Any,
    beta: float,
    mu: float,
    *,
    eta: float = math.inf,
    reinfection: bool = False,
    p0: PerNode = 0.5,
    steps: int = 100,
) -> ExactResult:
    """The exact probability of every state of a small network, after some steps.

    Nothing is approximated. Each of the 2^N states s has its own probability::

        P(s') ← Σ_s P(s) T(s, s')

    Parameters
    ----------
    network : Network
        Of up to 14 nodes, which start independently of each other.
    beta, mu : float
        β and μ: the probabilities, in one step, that a contact infects and that a case recovers.
    eta, reinfection, p0
        Tries at contact in a step, the rule (True is WIR) and the start: see `mmca`.
        Weights have no effect unless `eta` is finite.
    steps : int
        How many steps to take.

    Returns
    -------
    ExactResult
        `rho` and `p` at the end, their `history`, and the chance of `survival`.

    Examples
    --------
    >>> import epilib as epi
    >>> couple = epi.Network([("Ann", "Bob")])
    >>> chain = epi.exact(couple, beta=0.4, mu=0.5, p0={"Ann": 1}, steps=1)
    >>> chain.distribution  # nobody, Ann, Bob, both
    array([0.3, 0.3, 0.2, 0.2])
    """
    net, rule = _small(network, MAX_NODES), Rule(beta, mu, eta, reinfection)
    history = np.empty((_validate.whole("steps", steps, 0) + 1, net.n_nodes))
    history[0] = initial_state(p0, net.nodes)
    chain, distribution = _Chain(net, rule), _independent(history[0], 1 - history[0])
    for t in range(1, len(history)):
        distribution = chain.step(distribution)
        history[t] = np.minimum(distribution @ chain.states, 1)
    p, survival = history[-1].copy(), min(float(distribution[1:].sum()), 1.0)
    return ExactResult(float(p.mean()), p, history, survival, distribution)


def exact_quasi_stationary(
    network: Any,
    beta: float,
    mu: float,
    *,
    eta: float = math.inf,
    reinfection: bool = False,
    p0: PerNode = 0.5,
) -> ExactQuasiStationaryResult:
    """The exact long-run state of the epidemics that are still alive, and how long they last.

    Among the living states it solves ``x T = (1 − d) x``, where d is the chance to die in a step.
    A cycle is averaged. If none can last (μ = 1, and no loop to pass the infection round), this
    is the last state before the end.

    Parameters
    ----------
    network : Network
        Of up to 12 nodes.
    beta, mu : float
        β and μ: the probabilities, in one step, that a contact infects and that a case recovers.
    eta, reinfection, p0
        Tries at contact in a step, the rule (True is WIR) and the start: see `mmca`.
        Weights have no effect unless `eta` is finite.

    Returns
    -------
    ExactQuasiStationaryResult
        `rho` is the prevalence, and `lifetime` is 1 / d.

    Examples
    --------
    >>> import epilib as epi
    >>> couple = epi.Network([("Ann", "Bob")])
    >>> round(epi.exact_quasi_stationary(couple, beta=0, mu=0.25).lifetime, 6)  # 1 / μ
    4.0
    """
    net, rule = _small(network, MAX_NODES_QUASI_STATIONARY), Rule(beta, mu, eta, reinfection)
    start = living_start(initial_state(p0, net.nodes))
    chain, alive = _Chain(net, rule), _independent(start, 1 - start)
    alive[0] = 0
    survival = float(alive.sum())
    alive /= survival
    limit = chain.survivors(alive)
    if not limit.converged:
        warn_unconverged("exact_quasi_stationary", beta, mu)

    endless = limit.death_rate < 1 / FOR_EVER
    p = np.minimum(limit.distribution @ chain.states, 1)
    return ExactQuasiStationaryResult(
        rho=float(p.mean()),
        p=p,
        distribution=limit.distribution,
        susceptibility=susceptibility(chain.states.sum(axis=1), limit.distribution),
        lifetime=math.inf if endless else 1 / limit.death_rate,
        extinction_time=math.inf if endless else survival * limit.extinction_time,
        converged=limit.converged,
    )


def _small(network: Any, most: int) -> Network:
    net = as_network(network)
    if net.n_nodes > most:
        raise ValueError(
            f"the exact chain has 2^N states, so the network may have at most {most} nodes, "
            f"got {net.n_nodes:,}: use pair_approximation or a simulation"
        )
    return net


def _independent(infected: Floats, healthy: Floats) -> Floats:
    """The distribution over states of independent nodes, which lie along the last axis."""
    joint = np.ones((*infected.shape[:-1], 1))
    for i in range(infected.shape[-1]):
        joint = np.concatenate([joint * healthy[..., [i]], joint * infected[..., [i]]], axis=-1)
    return joint


class _Chain:
    """T, without its 4^N entries: row s is the outer product of high[s] and low[s].

    These are the distributions of the next state of each half of the nodes.
    """

    def __init__(self, net: Network, rule: Rule) -> None:
        n, half = net.n_nodes, net.n_nodes // 2
        self.rule, self.r = rule, net.contact_matrix(rule.eta)
        self.states = s = (np.arange(2**n)[:, None] >> np.arange(n) & 1).astype(float)  # [s, i]
        log_q = s @ log_escape(rule.beta * self.r.toarray())
        infected, q = rule.step(s, -np.expm1(log_q)), np.exp(log_q)
        # Not 1 − infected, which would round away the rare recoveries that end a long epidemic.
        healthy = np.where(s, rule.mu * (q if rule.reinfection else 1), q)
        self.low = _independent(infected[:, :half], healthy[:, :half])
        self.high = _independent(infected[:, half:], healthy[:, half:])
        self.death = healthy.prod(axis=1)  # T(s, 0)

    def step(self, distribution: Floats) -> Floats:
        """Σ_s P(s) T(s, s')."""
        return (self.high.T @ (distribution[:, None] * self.low)).ravel()

    def block(self, rows: States, columns: States) -> Floats:
        """These rows and columns of T."""
        moves = np.empty((len(rows), len(columns)))
        for row, s in zip(moves, rows, strict=True):
            row[:] = np.outer(self.high[s], self.low[s]).take(columns)
        return moves

    def survivors(self, start: Floats) -> Survivors:
        """Stepping is quicker, but unsafe where parts of the chain cannot reach each other."""
        if 0 < self.rule.mu < 1 and connected_components(self.r, connection="strong")[0] == 1:
            slowest = min(self.rule.mu, self.rule.beta * self.r.data.min(initial=1))
            if limit := by_stepping(self.step, self.death, start, tolerance=1e-11 * slowest):
                return limit
        return by_inverting(self.block, self.death, start)
