"""Quasi-stationary Monte Carlo: the random process, given that it has not died out.

Each run follows `simulate`'s rule and stores some of the states that it visits. When a step would
leave nobody infected, the run goes to a stored state instead.

ρ = ⟨n⟩ / N                                       n is the number of infected nodes
χ = (⟨n²⟩ − ⟨n⟩²) / ⟨n⟩ = N (⟨ρ²⟩ − ⟨ρ⟩²) / ⟨ρ⟩   the susceptibility
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from epilib import _validate
from epilib._validate import Floats, Seed
from epilib.models.simulate import count_infected, pace, run_lengths, standard_error
from epilib.networks.labels import PerNode
from epilib.networks.network import as_network
from epilib.numerics.doubts import warn_if_too_short
from epilib.numerics.random_step import State, random_step
from epilib.numerics.start import HALF, Start, random_state
from epilib.rule import Rule

STORED = 256  # states for each run
# At step t each stored state is replaced with probability RENEWAL / t. The store so forgets the
# start, yet spans ever more lifetimes, which a fixed rate of replacement would not.
RENEWAL = 8
# Runs in a group share their stores, which lowers the bias. Groups stay independent, for `stderr`.
GROUPS = 8


@dataclass(frozen=True, eq=False)
class QuasiStationaryResult:
    """What `simulate_quasi_stationary` measured.

    Attributes
    ----------
    rho, stderr, p, series
        As in `SimulationResult`. `stderr` comes from the spread between groups of runs.
    susceptibility : float
        χ = N (⟨ρ²⟩ − ⟨ρ⟩²) / ⟨ρ⟩. A single peak marks the threshold. A network with dense knots,
        such as the power grid, has several.
    """

    rho: float
    stderr: float
    p: Floats
    series: Floats
    susceptibility: float

    def __repr__(self) -> str:
        return (
            f"QuasiStationaryResult(rho={self.rho:.4g} ± {self.stderr:.2g}, "
            f"susceptibility={self.susceptibility:.3g}, runs={self.series.shape[1]})"
        )


def simulate_quasi_stationary(
    network: Any,
    beta: float,
    mu: float,
    *,
    eta: float = math.inf,
    reinfection: bool = False,
    p0: PerNode = HALF,
    first_cases: int | None = None,
    steps: int = 4_000,
    burn_in: int | None = None,
    runs: int = 16,
    seed: Seed = None,
) -> QuasiStationaryResult:
    """Simulate an epidemic that is kept alive, to measure it near and below its threshold.

    Runs follow `simulate`, but one that would die out returns to a state that it visited before.
    Where runs die often, let them last a hundred lifetimes or more. On a network in several parts,
    a run can lose for good the part in which the epidemic would last longest.

    Parameters
    ----------
    network : Network
        Or anything that `Network` takes.
    beta, mu : float
        β and μ: the probabilities, in one step, that a contact infects and that a case recovers.
    eta, reinfection, p0, first_cases
        Tries at contact in a step, the rule (True is WIR) and the start: see `simulate`.
        Weights have no effect unless `eta` is finite.
    steps, burn_in, runs, seed
        The length, the steps left out of the average, and the runs: see `simulate`.

    Returns
    -------
    QuasiStationaryResult
        `rho` ± `stderr` is the prevalence, given that the epidemic is alive.

    Examples
    --------
    >>> import epilib as epi
    >>> couple = epi.Network([("Ann", "Bob")])
    >>> game = epi.simulate_quasi_stationary(couple, beta=0, mu=0.5, seed=1)
    >>> round(game.rho, 1)  # with no infection, one of the two is left
    0.5
    """
    net, rule = as_network(network), Rule(beta, mu, eta, reinfection)
    steps, burn_in, runs = run_lengths(steps, burn_in, runs)
    rng = _validate.generator(seed)
    step = random_step(net, rule, rng)
    start = Start(p0, first_cases, net.nodes)
    state = (
        start.draw(runs, rng) if start.count else _living_state(living_start(start.p), runs, rng)
    )
    stored = np.tile(np.packbits(state), (STORED, 1))
    group = np.arange(runs) % GROUPS
    members = np.bincount(group)

    infected = np.zeros((steps + 1, runs), dtype=np.int64)
    infected[0] = count_infected(state)
    tally = np.zeros(state.shape, dtype=np.min_scalar_type(steps))
    for t in range(1, steps + 1):
        state = step(state)
        infected[t] = count_infected(state)
        dead = np.flatnonzero(infected[t] == 0)
        if dead.size:
            earlier = np.unpackbits(stored[rng.integers(STORED)], count=state.size)
            donors = group[dead] + GROUPS * rng.integers(members[group[dead]])
            state[:, dead] = revived = earlier.reshape(state.shape)[:, donors]
            infected[t, dead] = revived.sum(axis=0)
        stored[rng.random(STORED) < RENEWAL / t] = np.packbits(state)
        if t > burn_in:
            tally += state

    series = infected / net.n_nodes
    per_run = series[burn_in + 1 :].mean(axis=0)
    p = tally.mean(axis=1) / (steps - burn_in)
    stderr = standard_error(np.bincount(group, per_run) / members)
    chi = susceptibility(infected[burn_in + 1 :])
    if burn_in:
        warn_if_too_short(series[burn_in + 1 :], pace(net, rule, p), "steps", steps)
    return QuasiStationaryResult(float(per_run.mean()), stderr, p, series, chi)


def susceptibility(n: Any, weights: Floats | None = None) -> float:
    """χ, from numbers of infected nodes."""
    mean = np.average(n, weights=weights)
    return float(np.average((n - mean) ** 2, weights=weights) / mean)


def living_start(p: Floats) -> Floats:
    if not p.any():
        raise ValueError("p0 must be above 0 for some node, or there is no epidemic to keep alive")
    return p


def _living_state(p: Floats, runs: int, rng: np.random.Generator) -> State:
    """Nodes infected with probability p, given that some node is: draw the first, then the rest."""
    is_first = p * np.cumprod(np.append(1, 1 - p[:-1]))
    first = rng.choice(len(p), size=runs, p=is_first / is_first.sum())
    node = np.arange(len(p))[:, None]
    return np.where(node > first, random_state(p, runs, rng), node == first)
