"""Monte Carlo: the step of SIS, in which only those who were never infected can catch it."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from epilib import _validate
from epilib._validate import Floats, Seed
from epilib.models.simulate import count_infected, standard_error
from epilib.networks.labels import PerNode
from epilib.networks.network import as_network
from epilib.numerics.doubts import warn_of_empty_runs
from epilib.numerics.outbreak_end import outbreak_steps
from epilib.numerics.random_step import random_step
from epilib.numerics.start import FEW, Start
from epilib.rule import Rule


@dataclass(frozen=True, eq=False)
class OutbreakResult:
    """What `sir.simulate` measured.

    Attributes
    ----------
    final_size, stderr : float
        The mean of `sizes`, and its standard error (NaN for one run).
    sizes : ndarray
        The share of nodes ever infected in each run, first cases included.
    p : ndarray
        The share of runs in which each node was ever infected, in the order of `Network.nodes`.
    series : ndarray
        ``[t, run]`` is the prevalence at step t, from 0 until the last run is over.
    new_cases : ndarray
        ``[t, run]`` is the share of nodes that are first infected at step t. Row 0 is 0.
    """

    final_size: float
    stderr: float
    sizes: Floats
    p: Floats
    series: Floats
    new_cases: Floats

    def __repr__(self) -> str:
        return (
            f"OutbreakResult(final_size={self.final_size:.4f} ± {self.stderr:.4f}, "
            f"runs={len(self.sizes)})"
        )


def simulate(
    network: Any,
    beta: float,
    mu: float,
    *,
    eta: float = math.inf,
    p0: PerNode = FEW,
    first_cases: int | None = None,
    runs: int = 32,
    seed: Seed = None,
) -> OutbreakResult:
    """Play random SIR outbreaks, each to its end.

    In each step every case j infects each susceptible neighbour i with probability β r_ji, and
    then recovers for good with probability μ. With μ = 0 a run ends when it can spread no further.
    From few first cases the sizes have two peaks, so look at `sizes` as well as their mean.
    An outbreak that outlasts a million steps is a `ValueError`, here and in the two theories.

    Parameters
    ----------
    network : Network
        Or anything that `Network` takes.
    beta, mu : float
        β and μ: the probabilities, in one step, that a contact infects and that a case recovers.
    eta, p0
        Tries at contact in a step, and the start: see `epilib.mmca`. Weights
        have no effect unless `eta` is finite. ``p0={"Fish": 1}`` starts every run at one node.
        Runs that draw no first case count as 0, with a `SimulationWarning`.
    first_cases : int, optional
        In place of `p0`: exactly so many first cases, drawn afresh for each run.
    runs : int
        How many outbreaks. They are made together, which is much quicker than one at a time.
    seed : int or Generator, optional
        The same seed gives the same result.

    Returns
    -------
    OutbreakResult
        `final_size` ± `stderr` is the share ever infected, and `series` each run's prevalence.

    Examples
    --------
    >>> import epilib as epi
    >>> couple = epi.Network([("Ann", "Bob")])
    >>> game = epi.sir.simulate(couple, beta=0.25, mu=0.5, p0={"Ann": 1}, runs=10_000, seed=1)
    >>> game.p.round(1)  # Bob's is T = 0.4
    array([1. , 0.4])
    """
    net, rule = as_network(network), Rule(beta, mu, eta)
    runs, rng = _validate.whole("runs", runs, 1), _validate.generator(seed)
    step = random_step(net, rule, rng)
    can_infect = (rule.beta * net.contact_matrix(eta)).T
    start = Start(p0, first_cases, net.nodes)
    infected = start.draw(runs, rng)
    susceptible, cases = 1 - infected, [count_infected(infected)]
    spared = [net.n_nodes - cases[0]]
    warn_of_empty_runs(cases[0], start.p)
    with outbreak_steps("simulate", rule) as steps:
        for _ in steps:
            if not (cases[-1] if rule.mu else susceptible * (can_infect @ infected)).any():
                break
            infected = step(infected) & (susceptible | infected)
            susceptible &= ~infected
            cases.append(count_infected(infected))
            spared.append(count_infected(susceptible))

    ever = net.n_nodes - np.array(spared)
    sizes, new_cases = ever[-1] / net.n_nodes, np.diff(ever, axis=0, prepend=ever[:1]) / net.n_nodes
    p, series = (1 - susceptible).mean(axis=1), np.array(cases) / net.n_nodes
    return OutbreakResult(float(sizes.mean()), standard_error(sizes), sizes, p, series, new_cases)
