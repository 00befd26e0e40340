"""`continuous.sir` beside EoN's `fast_SIR`, and as the network grows."""

from functools import partial
from itertools import product
from typing import Any

import numpy as np

import epilib as epi
from tools.bench.contest import MU, SKIPPED, Peer, compare, run_peer
from tools.bench.report import duration, table, timed
from tools.bench.scaling import SIZES, megabytes

EON = Peer("EoN", "EoN", "eon_sir")
RUNS, BATCHES, TARGET = 32, 4, 40
MAJOR = 0.05  # the final size above which an outbreak has taken off


def rows_for(net: epi.Network, rate: float, first_cases: int) -> list[list[Any]]:
    run = partial(
        epi.continuous.sir, net, infection_rate=rate, recovery_rate=MU, first_cases=first_cases
    )
    batches = [timed(run, runs=RUNS, seed=seed, repeats=1) for seed in range(BATCHES)]
    singles = [timed(run, runs=1, seed=seed, repeats=1) for seed in range(RUNS * BATCHES)]
    sizes = np.concatenate([result.sizes for _, result in batches])
    ours = _costs([seconds for seconds, _ in singles], [r.final_size for _, r in singles])
    ours[f"{RUNS} runs"] = float(np.mean([seconds for seconds, _ in batches]))
    peer = run_peer(EON, rate * net.adjacency, first_cases=first_cases, runs=RUNS * BATCHES)
    theirs = _costs(peer.seconds, peer.results) if peer else {}
    rows = []
    for work, seconds in ours.items():
        cells = SKIPPED
        if peer and work in theirs:
            cells = [f"{theirs[work] * 1000:,.1f} ms ({peer.by})"]
            cells += compare(theirs[work] / seconds, TARGET, sizes, peer)
        rows.append([rate, first_cases, work, f"{seconds * 1000:,.1f} ms", *cells])
    return rows


def _costs(seconds: list[float], sizes: list[float]) -> dict[str, float]:
    """A fizzle costs EoN next to nothing, so single runs are timed by their fate."""
    times, major = np.array(seconds), np.array(sizes) > MAJOR
    fates = {"one that takes off": times[major], "one that fizzles": times[~major]}
    costs = {fate: float(np.median(some)) for fate, some in fates.items() if len(some)}
    return {f"{RUNS} runs": RUNS * float(times.mean())} | costs


def main() -> None:
    net = epi.scale_free(10_000, seed=1)
    rows = [row for case in product((0.1, 0.3), (100, 1)) for row in rows_for(net, *case)]
    header = ["infection rate", "first cases", "work", "epilib", "peer", "ratio", "target ratio"]
    note = (
        f"N = 10,000, recovery rate {MU}, with the time series. "
        f"Means of {BATCHES} batches, and medians of {RUNS * BATCHES} single runs."
    )
    table("SIR in continuous time", [*header, "final size: epilib, peer"], rows, note)

    run = partial(epi.continuous.sir, infection_rate=0.3, recovery_rate=MU, runs=4, seed=1)
    nets = (epi.scale_free(size, seed=1) for size in SIZES)
    costs = [f"{duration(timed(run, net)[0])}, {megabytes(run, net):.0f} MB" for net in nets]
    note = "Time, and memory beyond the network's own: infection rate 0.3, p0 = 0.01."
    header = ["", *(f"N = {size:,}" for size in SIZES)]
    table("SIR in continuous time: large networks", header, [["4 outbreaks", *costs]], note)
