"""SIR in continuous time, where an outbreak is a shortest path.

Draw beforehand each node's illness D_j and latent period L_j, and for each edge the delay until j,
once infectious, would first infect i. An edge whose delay outlasts D_j is never used. Node i turns
infectious at

    t_i = min over the other edges j → i of (t_j + delay_ji) + L_i

which is its distance from the first cases. The j of that minimum is who infected it.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.csgraph import dijkstra

from epilib import _validate
from epilib._validate import Floats, Seed
from epilib.models.simulate import standard_error
from epilib.networks.labels import PerNode
from epilib.networks.network import as_network
from epilib.numerics.doubts import warn_of_empty_runs
from epilib.numerics.infections import infection_table
from epilib.numerics.periods import illness_from, period_from
from epilib.numerics.progress import progress_bar
from epilib.numerics.side_by_side import Copies, batches, joined, readings
from epilib.numerics.start import FEW, Start


@dataclass(frozen=True, eq=False)
class ContinuousOutbreaks:
    """What `continuous.sir` measured.

    Attributes
    ----------
    final_size, stderr, sizes, p
        As from `sir.simulate`.
    times, series : ndarray
        A few hundred evenly spaced moments, from 0 until the last run is over; and as
        ``[n, run]``, the share of nodes that are infectious at ``times[n]``.
    infections : dict or None
        With `keep_infections`, the arrays ``run``, ``time``, ``source`` and ``target``, in order
        of run and time. That time is the start of the latent period. First cases have no row.
    """

    final_size: float
    stderr: float
    sizes: Floats
    p: Floats
    times: Floats
    series: Floats
    infections: dict[str, NDArray[Any]] | None

    def __repr__(self) -> str:
        return (
            f"ContinuousOutbreaks(final_size={self.final_size:.4f} ± {self.stderr:.4f}, "
            f"runs={len(self.sizes)})"
        )


def sir(
    network: Any,
    *,
    infection_rate: float,
    recovery_rate: float | None = None,
    infectious_period: Any = None,
    latent_period: Any = 0,
    p0: PerNode = FEW,
    first_cases: int | None = None,
    runs: int = 32,
    seed: Seed = None,
    keep_infections: bool = False,
) -> ContinuousOutbreaks:
    """Play SIR outbreaks in continuous time, exactly, with any lengths of illness and latency.

    From few first cases the sizes have two peaks, so look at `sizes` as well as their mean.

    Parameters
    ----------
    network : Network
        Or anything that `Network` takes. **Weights always count**: the rate along an edge is
        β̃ times its weight. Pass ``net.unweighted()`` to ignore them.
    infection_rate, recovery_rate : float
        β̃ and μ̃: how often, in a unit of time, a case infects along an edge, and recovers.
    infectious_period : float or distribution
        In place of `recovery_rate`: how long a case is infectious. It is one number for all, or
        drawn for each from a distribution such as ``scipy.stats.gamma(4, scale=0.5)``.
    latent_period : float or distribution
        The time from catching it to being infectious. First cases are infectious from time 0.
    p0, first_cases
        Each node's chance of being a first case, or their exact number: see
        `sir.simulate`.
    runs : int
        How many outbreaks.
    seed : int or Generator, optional
        The same seed gives the same result.
    keep_infections : bool
        Keep who infected whom, and when, as a table that ``pandas.DataFrame`` takes.

    Returns
    -------
    ContinuousOutbreaks
        `final_size` ± `stderr` is the share ever infected, and `series` each run's prevalence.

    Examples
    --------
    >>> import epilib as epi
    >>> row = epi.Network([("Ann", "Bob"), ("Bob", "Cy")])
    >>> game = epi.continuous.sir(row, infection_rate=9, infectious_period=2, latent_period=1,
    ...                           p0={"Ann": 1}, runs=1, seed=1, keep_infections=True)
    >>> game.infections["source"].tolist(), game.infections["target"].tolist()
    (['Ann', 'Bob'], ['Bob', 'Cy'])
    """
    net, beta = as_network(network), _validate.rate("infection_rate", infection_rate)
    runs, rng = _validate.whole("runs", runs, 1), _validate.generator(seed)
    illness = illness_from(recovery_rate, infectious_period, rng)
    latency = period_from("latent_period", latent_period, rng)
    start = Start(p0, first_cases, net.nodes)
    keep_infections = _validate.flag("keep_infections", keep_infections)

    n, done = net.n_nodes, 0
    cases, seeds, curves, rows, p = [], [], [], [], np.zeros(n)
    with progress_bar(runs, "sir") as bar:
        for batch in batches(net.adjacency, runs):
            copies = batch.number
            first = start.draw(copies, rng).T
            ill_for, latent_for = illness(copies * n), latency(copies * n)
            length = _edge_lengths(batch, beta, ill_for, latent_for, rng)
            onset, source, _ = dijkstra(
                length, indices=np.flatnonzero(first), min_only=True, return_predecessors=True
            )

            ever = np.isfinite(onset)
            i = np.flatnonzero(ever)
            p += ever.reshape(copies, n).sum(axis=0)
            cases.append(np.bincount(i // n, minlength=copies))
            seeds.append(first.any(axis=1))
            curves.append(readings(onset[i], onset[i] + ill_for[i], i // n, copies))
            if keep_infections:
                i = i[source[i] >= 0]
                rows.append((done + i // n, onset[i] - latent_for[i], source[i] % n, i % n))
            done += copies
            bar.update(copies)

    warn_of_empty_runs(np.concatenate(seeds), start.p)
    sizes, (times, counts) = np.concatenate(cases) / n, joined(curves)
    table = (
        infection_table(net.nodes, *map(np.concatenate, zip(*rows, strict=True))) if rows else None
    )
    return ContinuousOutbreaks(
        float(sizes.mean()), standard_error(sizes), sizes, p / runs, times, counts / n, table
    )


def _edge_lengths(
    net: Copies, beta: float, ill_for: Floats, latent_for: Floats, rng: np.random.Generator
) -> sparse.csr_array:
    """delay_ji + L_i, for the edges whose delay ends within the illness of j."""
    with np.errstate(divide="ignore"):  # at β̃ = 0 the delay is rightly infinite
        delay = rng.exponential(1 / np.float64(beta), len(net.weight))
    delay /= net.weight
    used = np.flatnonzero(delay < ill_for.repeat(np.diff(net.ends)))
    i, ends = net.target.take(used), used.searchsorted(net.ends).astype(np.int32)
    return sparse.csr_array((delay.take(used) + latent_for.take(i), i, ends), 2 * ill_for.shape)
