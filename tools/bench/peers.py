"""Other packages' simulators. A script, since they may live under another Python than epilib.

python peers.py NAME FILE.npz prints, as JSON, the version and each run's CPU seconds and result.
"""

import json
import sys
import time
from importlib import import_module, metadata
from typing import Any

import numpy as np

Run = tuple[float, float]  # CPU seconds, and the prevalence over the second half or the final size


def graph_tool_states(case: Any, model: str, **options: Any) -> tuple[str, list[Any]]:
    gt, dynamics = import_module("graph_tool"), import_module("graph_tool.dynamics")
    gt.seed_rng(1)
    rng, n = np.random.default_rng(1), int(case["n"])
    edges, beta_r = case["edges"], case["beta_r"]
    alike = np.ptp(beta_r) == 0  # then graph-tool has a quicker route
    graph = gt.Graph(directed=not alike)
    graph.add_vertex(n)
    graph.add_edge_list(edges[edges[:, 0] < edges[:, 1]] if alike else edges)
    beta = float(beta_r[0]) if alike else graph.new_ep("double", vals=beta_r)
    starts = [graph.new_vp("int32_t", vals=rng.random(n) < case["p0"]) for _ in range(case["runs"])]
    make = getattr(dynamics, model)
    options |= {"beta": beta, "gamma": float(case["mu"])}
    states = [make(graph, s=start, **options) for start in starts]
    return gt.__version__.split()[0], states


def graph_tool_sis(case: Any) -> tuple[str, list[Run]]:
    """The first half is timed, and the second measured."""
    version, states = graph_tool_states(case, "SISState")
    half, runs = int(case["steps"]) // 2, []
    for state in states:
        start = time.process_time()
        state.iterate_sync(niter=half)
        seconds, total = time.process_time() - start, 0.0
        for _ in range(half):
            state.iterate_sync()
            total += float(state.get_state().fa.mean())
        runs.append((seconds, total / half))
    return version, runs


def graph_tool_sir(case: Any) -> tuple[str, list[Run]]:
    """Only the steps are timed, and not the look at whether the outbreak is over."""
    version, states = graph_tool_states(case, "SIRState")
    return version, [to_the_end(state) for state in states]


def to_the_end(state: Any) -> Run:
    seconds = 0.0
    while (abs(state.get_state().a) == 1).any():
        start = time.process_time()
        state.iterate_sync()
        seconds += time.process_time() - start
    return seconds, float((state.get_state().a == 2).mean())


def graph_tool_seir(case: Any) -> tuple[str, list[Run]]:
    """Timed as `graph_tool_sir` is. Its state −1 is the latent stage."""
    options = {"exposed": True, "epsilon": float(case["onset"])}
    version, states = graph_tool_states(case | {"mu": case["recovery"]}, "SIRState", **options)
    return version, [to_the_end(state) for state in states]


def networkx_graph(case: Any) -> Any:
    graph = import_module("networkx").empty_graph(int(case["n"]))
    graph.add_edges_from(case["edges"].tolist())
    return graph


def ndlib_sis(case: Any) -> tuple[str, list[Run]]:
    """The first half is timed, and the second measured."""
    epidemics = import_module("ndlib.models.epidemics")
    settings = import_module("ndlib.models.ModelConfig").Configuration()
    graph, n, half = networkx_graph(case), int(case["n"]), int(case["steps"]) // 2
    settings.add_model_parameter("beta", float(case["beta_r"][0]))
    settings.add_model_parameter("lambda", float(case["mu"]))
    settings.add_model_parameter("fraction_infected", float(case["p0"]))
    runs = []
    for seed in range(case["runs"]):
        model = epidemics.SISModel(graph, seed=seed)
        model.set_initial_status(settings)
        model.iteration()  # the first call only reports the start
        start = time.process_time()
        model.iteration_bunch(half, node_status=False)
        seconds = time.process_time() - start
        counts = [step["node_count"][1] for step in model.iteration_bunch(half, node_status=False)]
        runs.append((seconds, sum(counts) / half / n))
    return metadata.version("ndlib"), runs


def eon_sis(case: Any) -> tuple[str, list[Run]]:
    """In continuous time, so `beta_r` and `mu` are rates."""
    fast_sis, graph = import_module("EoN").fast_SIS, networkx_graph(case)
    rates, end = (float(case["beta_r"][0]), float(case["mu"])), float(case["duration"])
    rng, runs = np.random.default_rng(1), []
    for _ in range(case["runs"]):
        first = np.flatnonzero(rng.random(len(graph)) < case["p0"]).tolist()
        start = time.process_time()
        t, _, cases = fast_sis(graph, *rates, initial_infecteds=first, tmax=end, rng=rng)
        seconds = time.process_time() - start
        lasted = np.diff(np.append(t, end).clip(end / 2))
        runs.append((seconds, float(np.average(cases, weights=lasted)) / len(graph)))
    return metadata.version("EoN"), runs


def eon_sir(case: Any) -> tuple[str, list[Run]]:
    """With its time series, and without who infected whom."""
    fast_sir, graph = import_module("EoN").fast_SIR, networkx_graph(case)
    rates, rng, runs = (float(case["beta_r"][0]), float(case["mu"])), np.random.default_rng(1), []
    for _ in range(case["runs"]):
        first = rng.choice(len(graph), case["first_cases"], replace=False).tolist()
        start = time.process_time()
        *_, immune = fast_sir(graph, *rates, initial_infecteds=first, rng=rng)
        runs.append((time.process_time() - start, immune[-1] / len(graph)))
    return metadata.version("EoN"), runs


def eon_seir(case: Any) -> tuple[str, list[Run]]:
    """On clocks, with the chances taken as rates."""
    simulate, nx = import_module("EoN").fast_simple_contagion, import_module("networkx")
    graph, progression, contagion = networkx_graph(case), nx.DiGraph(), nx.DiGraph()
    progression.add_edge("E", "I", rate=float(case["onset"]))
    progression.add_edge("I", "R", rate=float(case["recovery"]))
    contagion.add_edge(("I", "S"), ("I", "E"), rate=float(case["beta_r"][0]))
    rng, runs = np.random.default_rng(1), []
    for _ in range(case["runs"]):
        first = {node: "I" if rng.random() < case["p0"] else "S" for node in graph}
        start = time.process_time()
        _, immune = simulate(graph, progression, contagion, first, ["R"], tmax=np.inf, rng=rng)
        runs.append((time.process_time() - start, immune[-1] / len(graph)))
    return metadata.version("EoN"), runs


def main() -> None:
    simulators = {f.__name__: f for f in (graph_tool_sis, graph_tool_sir, ndlib_sis, eon_sis)}
    simulators |= {f.__name__: f for f in (graph_tool_seir, eon_sir, eon_seir)}
    version, runs = simulators[sys.argv[1]](dict(np.load(sys.argv[2])))
    print(json.dumps([version, *np.array(runs).T.tolist()]))


if __name__ == "__main__":
    main()
