"""SIS in continuous time, simulated exactly.

The simulation gives every node a clock that ticks at rate μ̃, and every edge j → i one that ticks
at rate β̃ w_ji, whatever the state. The ticks are applied in order, so there is no time step:

    a tick of node i        if i is infected, it recovers
    a tick of edge j → i    if j is infected and i is not, i is infected
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from epilib import _validate
from epilib._validate import Floats, Seed
from epilib.models.simulate import standard_error
from epilib.networks.labels import PerNode
from epilib.networks.network import as_network
from epilib.numerics.clocks import ticks
from epilib.numerics.doubts import warn_if_too_short, warn_of_empty_runs
from epilib.numerics.progress import progress_bar
from epilib.numerics.start import HALF, Start

READINGS = 401  # of the prevalence, for `series`
MOST_TICKS = 1e15  # in a run: beyond this, double precision cannot keep their times apart


@dataclass(frozen=True, eq=False)
class ContinuousResult:
    """What `continuous.simulate` measured.

    Attributes
    ----------
    rho, stderr : float
        The prevalence, averaged over all the time after `burn_in`, and its standard error from
        the spread between runs (NaN for one run).
    p : ndarray
        The share of that time for which each node was infected, in the order of `Network.nodes`.
    times : ndarray
        401 evenly spaced moments, from 0 to `duration`.
    series : ndarray
        ``[n, run]`` is the prevalence at ``times[n]``.
    survival : float
        The share of runs still alive at the end.
    """

    rho: float
    stderr: float
    p: Floats
    times: Floats
    series: Floats
    survival: float

    def __repr__(self) -> str:
        return (
            f"ContinuousResult(rho={self.rho:.4f} ± {self.stderr:.4f}, "
            f"runs={self.series.shape[1]}, survival={self.survival:.2f})"
        )


def simulate(
    network: Any,
    *,
    infection_rate: float,
    recovery_rate: float,
    p0: PerNode = HALF,
    first_cases: int | None = None,
    duration: float = 100,
    burn_in: float | None = None,
    runs: int = 8,
    seed: Seed = None,
) -> ContinuousResult:
    """Play the SIS epidemic in continuous time, exactly, and average over time and runs.

    A run that has died out counts as 0, so look at the result's `survival`.

    Parameters
    ----------
    network : Network
        Or anything that `Network` takes. **Weights always count**: the rate along an edge is
        β̃ times its weight. Pass ``net.unweighted()`` to ignore them.
    infection_rate, recovery_rate : float
        β̃ and μ̃: how often, in a unit of time, a case infects along an edge, and recovers.
        They are not probabilities, and may be above 1.
    p0 : float, array, dict or Series
        The probability of starting infected: see `epilib.mmca`.
    first_cases : int, optional
        In place of `p0`: exactly so many first cases, drawn afresh for each run.
    duration, burn_in : float
        The time from `burn_in` to `duration` is averaged; by default, the second half. An
        infection lasts 1 / μ̃ on average, so a low recovery rate needs a longer duration. One
        that is plainly too short gets a `SimulationWarning`, unless `burn_in` is 0.
    runs : int
        How many runs. The work grows as runs × duration × the sum of all the rates.
    seed : int or Generator, optional
        The same seed gives the same result.

    Returns
    -------
    ContinuousResult
        `rho` ± `stderr` is the prevalence, and `series` its course over `times` in each run.

    Examples
    --------
    >>> import epilib as epi
    >>> dolphins = epi.load_network("dolphins")
    >>> game = epi.continuous.simulate(dolphins, infection_rate=0.5, recovery_rate=0.5, seed=1)
    >>> round(game.rho, 1), game.series.shape
    (0.7, (401, 8))
    """
    net = as_network(network)
    beta = _validate.rate("infection_rate", infection_rate)
    mu = _validate.rate("recovery_rate", recovery_rate)
    start = Start(p0, first_cases, net.nodes)
    duration, burn_in = _validate.time_span(duration, burn_in)
    runs, rng = _validate.whole("runs", runs, 1), _validate.generator(seed)

    # A node's own clock is written as an edge from itself to itself.
    edges, nodes = net.adjacency.tocoo(), np.arange(net.n_nodes)
    source, target = np.append(edges.row, nodes), np.append(edges.col, nodes)
    if not (beta * float(edges.data.sum()) + mu * net.n_nodes) * duration < MOST_TICKS:
        raise ValueError(
            f"a run would have over {MOST_TICKS:.0e} events: lower the rates, weights or duration"
        )
    rates = np.append(beta * edges.data, np.full(net.n_nodes, mu))

    times = np.linspace(0, duration, READINGS)
    rise = np.zeros((READINGS, runs))  # in the number of cases, since the reading before
    p, per_run = np.zeros(net.n_nodes), np.zeros(runs)
    with progress_bar(float(runs), "simulate") as bar:
        for run in range(runs):
            infected = start.draw(1, rng, np.float64).ravel().astype(bool).tolist()
            rise[0, run] = sum(infected)
            share = np.array(infected, dtype=float)  # of the averaged time, spent infected
            for t, clock, done in ticks(rates, duration, rng):
                events = _apply(infected, source[clock], target[clock])
                t, j, i = t[events], source[clock[events]], target[clock[events]]
                change = np.where(j == i, -1, 1)
                rise[1:, run] += np.bincount(times[1:-1].searchsorted(t), change, READINGS - 1)
                # A change counts for the rest of the time, until a later one cancels it.
                rest = np.minimum((duration - t) / (duration - burn_in), 1)
                share += np.bincount(i, change * rest, net.n_nodes)
                bar.update(run + done - bar.n)
                if not any(infected):
                    break
            share = share.clip(0, 1)  # against rounding
            p, per_run[run] = p + share, share.mean()

    series = rise.cumsum(axis=0) / net.n_nodes
    rho, survival = float(per_run.mean()), float((series[-1] > 0).mean())
    warn_of_empty_runs(rise[0], start.p)
    if burn_in:
        pace = mu + beta * float((p / runs @ edges).mean())
        warn_if_too_short(series[times >= burn_in], pace, "duration", duration)
    return ContinuousResult(rho, standard_error(per_run), p / runs, times, series, survival)


def _apply(infected: list[bool], source: NDArray[Any], target: NDArray[Any]) -> NDArray[np.intp]:
    """Apply the ticks in order, and return the places of those that changed a node."""
    changed = bytearray(len(source))
    for n, j, i in zip(range(len(source)), source.data, target.data, strict=True):
        if not infected[j] or (infected[i] and j != i):
            continue
        infected[i] = j != i
        changed[n] = True
    return np.flatnonzero(np.frombuffer(changed, dtype=bool))
