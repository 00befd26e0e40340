"""`Disease.simulate` on SEIR, beside graph-tool's `SIRState` and EoN's `fast_simple_contagion`."""

import tracemalloc
from typing import Any

import numpy as np

import epilib as epi
from tools.bench.contest import SKIPPED, Peer, compare, run_peer
from tools.bench.report import duration, table, timed

GRAPH_TOOL = Peer("graph-tool", "graph_tool.dynamics", "graph_tool_seir")
EON = Peer("EoN", "EoN", "eon_seir")
ONSET, RECOVERY, P0, RUNS, TRIES, STEPS = 0.5, 0.25, 0.01, 32, 6, 200


def seir(beta: float) -> epi.Disease:
    return epi.Disease({("S", "E"): {"I": beta}}, {("E", "I"): ONSET, ("I", "R"): RECOVERY})


def outbreaks(net: epi.Network, beta: float, runs: int, tries: int) -> tuple[float, Any]:
    """The least time, and the final sizes. `STEPS` must see every outbreak out."""
    options = {"steps": STEPS, "p0": {"I": P0}, "runs": runs, "seed": 1}
    seconds, result = timed(seir(beta).simulate, net, repeats=tries, **options)
    if result.p["E"].any() or result.p["I"].any():
        raise SystemExit(f"an outbreak outlasted {STEPS} steps")
    return seconds, result.series["R"][-1]


def beside_peers() -> None:
    net, rows = epi.scale_free(10_000, seed=1), []
    for beta in (0.05, 0.15):
        case = {"beta_r": beta * net.contact_matrix(), "onset": ONSET, "recovery": RECOVERY}
        together, sizes = outbreaks(net, beta, RUNS, TRIES)
        theirs = run_peer(GRAPH_TOOL, **case, p0=P0, runs=RUNS * TRIES)
        alone = outbreaks(net, beta, 1, TRIES)[0]
        for runs, seconds, target in (RUNS, together, 2), (1, alone, None):
            cells = SKIPPED
            if theirs:
                fastest = np.reshape(theirs.seconds[: TRIES * runs], (TRIES, runs)).sum(1).min()
                cells = [f"{duration(fastest)} ({theirs.by})"]
                cells += compare(fastest / seconds, target, sizes, theirs)
            rows.append([beta, runs, duration(seconds), *cells])
        cells = SKIPPED
        if theirs := run_peer(EON, **case, p0=P0, runs=3):
            fastest = min(theirs.seconds)
            cells = [
                f"{duration(fastest)} ({theirs.by})",
                f"{fastest / alone:.1f}",
                "",
                "on clocks",
            ]
        rows.append([beta, 1, duration(alone), *cells])
    header = ["β", "runs", "epilib", "peer", "ratio", "target ratio", "final size: epilib, peer"]
    note = f"SEIR outbreaks: N = 10,000, RP, ε = {ONSET}, μ = {RECOVERY}, p0 = {P0}."
    table("Any disease", header, rows, note)


def at_scale() -> None:
    nets, rows = [epi.scale_free(n, seed=1) for n in (10_000, 100_000)], []
    for method, options in ("simulate", {"seed": 1}), ("mmca", {}):
        options |= {"steps": 100, "p0": {"I": P0}}  # type: ignore[dict-item]
        call, costs = getattr(seir(0.15), method), []
        for net in nets:
            seconds = timed(call, net, **options)[0]
            tracemalloc.start()
            call(net, **options)
            costs.append((seconds, tracemalloc.get_traced_memory()[1] / 1e6))
            tracemalloc.stop()
        cells = [f"{duration(seconds)}, {size:.0f} MB" for seconds, size in costs]
        ratios = ", ".join(f"{ratio:.1f}" for ratio in np.divide(costs[1], costs[0]))
        rows.append([f"`Disease.{method}`", *cells, ratios])
    note = f"Time, and memory beyond the network's own: 100 steps, β = 0.15, {RUNS} runs."
    table("Any disease, on large networks", ["", "N = 10,000", "N = 100,000", "ratios"], rows, note)


def main() -> None:
    beside_peers()
    at_scale()
