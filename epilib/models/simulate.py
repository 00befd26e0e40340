"""Monte Carlo: the random process that the theories approximate.

In each step every infected j infects each neighbour i with probability β r_ji, independently,
and recovers with probability μ. With reinfection (WIR) a node that has just recovered can be
infected again within the same step.
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from epilib import _validate
from epilib._validate import Floats, Seed
from epilib.networks.labels import PerNode
from epilib.networks.network import Network, as_network
from epilib.numerics.doubts import warn_if_too_short, warn_of_empty_runs
from epilib.numerics.memory import room_for_states
from epilib.numerics.random_step import State, random_step
from epilib.numerics.start import HALF, Start
from epilib.rule import Rule


@dataclass(frozen=True, eq=False)
class SimulationResult:
    """What `simulate` measured.

    Attributes
    ----------
    rho, stderr : float
        The prevalence, and its standard error from the spread between runs (NaN for one run).
    p : ndarray
        How often each node was infected, in the order of `Network.nodes`.
    series : ndarray
        ``[t, run]`` is the prevalence at step t = 0, …, steps.
    survival : float
        The share of runs still alive at the end.
    states : ndarray or None
        With `keep_states`, ``[t, i, run]`` is True if node i is infected at step t.
    """

    rho: float
    stderr: float
    p: Floats
    series: Floats
    survival: float
    states: NDArray[np.bool_] | None = None

    def __repr__(self) -> str:
        return (
            f"SimulationResult(rho={self.rho:.4f} ± {self.stderr:.4f}, "
            f"runs={self.series.shape[1]}, survival={self.survival:.2f})"
        )


def simulate(
    network: Any,
    beta: float,
    mu: float,
    *,
    eta: float = math.inf,
    reinfection: bool = False,
    p0: PerNode = HALF,
    first_cases: int | None = None,
    steps: int = 400,
    burn_in: int | None = None,
    runs: int = 32,
    seed: Seed = None,
    keep_states: bool = False,
) -> SimulationResult:
    """Play the random epidemic that the theories approximate, and average over runs.

    In each step every case j infects each neighbour i with probability β r_ji, and recovers with
    probability μ. A run that has died out counts as 0, so look at the result's `survival`.

    Parameters
    ----------
    network : Network
        Or anything that `Network` takes.
    beta, mu : float
        β and μ: the probabilities, in one step, that a contact infects and that a case recovers.
    eta, reinfection, p0
        Tries at contact in a step, the rule (True is WIR) and the start: see `mmca`.
        Weights have no effect unless `eta` is finite.
    first_cases : int, optional
        In place of `p0`: exactly so many first cases, drawn afresh for each run.
    steps, burn_in : int
        Steps burn_in + 1 to steps are averaged; by default, the second half. A run too short for
        its β and μ gets a `SimulationWarning`, unless `burn_in` is 0. Near the threshold a run
        can be too short without one, so look at `series`.
    runs : int
        How many runs. They are made together, which is much quicker than one at a time.
    seed : int or Generator, optional
        The same seed gives the same result.
    keep_states : bool
        Keep every node's state in every step and run, at a byte each. It is refused where that
        would take over half of the available memory.

    Returns
    -------
    SimulationResult
        `rho` ± `stderr` is the prevalence, and `series` its time course in each run.

    Examples
    --------
    >>> import epilib as epi
    >>> dolphins = epi.load_network("dolphins")
    >>> game = epi.simulate(dolphins, beta=0.2, mu=0.5, seed=1, keep_states=True)
    >>> round(game.rho, 1), game.states.shape
    (0.4, (401, 62, 32))
    """
    net, rule = as_network(network), Rule(beta, mu, eta, reinfection)
    steps, burn_in, runs = run_lengths(steps, burn_in, runs)
    keep_states = _validate.flag("keep_states", keep_states)
    states = room_for_states(steps, net.n_nodes, runs) if keep_states else None
    rng = _validate.generator(seed)
    step = random_step(net, rule, rng)
    start = Start(p0, first_cases, net.nodes)
    state = start.draw(runs, rng)

    infected = np.zeros((steps + 1, runs), dtype=np.int64)
    infected[0] = count_infected(state)
    if states is not None:
        states[0] = state
    times_infected = np.zeros(net.n_nodes)
    tally = np.zeros_like(state)  # adding bytes is quick, so long as they are emptied in time
    for t in range(1, steps + 1):
        state = step(state)
        infected[t] = count_infected(state)
        if states is not None:
            states[t] = state
        if t > burn_in:
            tally += state
        over = t == steps or not infected[t].any()
        if over or t % 255 == 0:
            times_infected += tally.sum(axis=1)
            tally[:] = 0
        if over:
            break

    series = infected / net.n_nodes
    per_run = series[burn_in + 1 :].mean(axis=0)
    p = times_infected / ((steps - burn_in) * runs)
    survival = float((infected[-1] > 0).mean())
    rho, stderr = float(per_run.mean()), standard_error(per_run)
    warn_of_empty_runs(infected[0], start.p)
    if burn_in:
        warn_if_too_short(series[burn_in + 1 :], pace(net, rule, p), "steps", steps)
    return SimulationResult(rho, stderr, p, series, survival, states)


def run_lengths(steps: int, burn_in: int | None, runs: int) -> tuple[int, int, int]:
    steps = _validate.whole("steps", steps, 1)
    burn_in = steps // 2 if burn_in is None else _validate.whole("burn_in", burn_in, 0)
    if burn_in >= steps:
        raise ValueError(f"burn_in must be below steps={steps}, got {burn_in}")
    return steps, burn_in, _validate.whole("runs", runs, 1)


def pace(net: Network, rule: Rule, p: Floats) -> float:
    """A typical node's chance of recovery plus its risk, in one step."""
    return rule.mu + rule.beta * float((p @ net.contact_matrix(rule.eta)).mean())


def count_infected(state: State) -> NDArray[np.int64]:
    """state.sum(axis=0), several times faster: the first 255 terms are added as bytes."""
    runs, whole = state.shape[1], len(state) // 255 * 255
    blocks = state[:whole].reshape(255, whole // 255, runs).sum(axis=0, dtype=np.uint8)
    return np.concatenate([blocks, state[whole:]]).sum(axis=0, dtype=np.int64)


def standard_error(samples: Floats) -> float:
    return float(samples.std(ddof=1)) / math.sqrt(len(samples)) if len(samples) > 1 else math.nan
