"""Who is in which stage at t = 0. Whoever is put in no other is in the first."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from epilib import _validate
from epilib._validate import Floats
from epilib.models.disease.moves import Moves
from epilib.networks.labels import initial_state, labels_of
from epilib.numerics.doubts import warn_of_empty_runs


def check_start(moves: Moves, name: str, start: Any) -> None:
    if not (isinstance(start, Mapping) and start):
        example = {moves.infectious[0]: 0.01 if name == "p0" else 1}
        raise ValueError(f"{name} must be a dict by stage, such as {name}={example}")
    for stage in start:
        if stage not in moves.stages:
            raise ValueError(f"{name} names {stage!r}, which is not a stage. {moves.listed()}")
    reached = nx.multi_source_dijkstra_path_length(moves.graph, {moves.stages[0], *start})
    for stage in moves.stages:
        if stage not in reached:
            raise ValueError(
                f"nobody starts in {stage!r} or can reach it: is it mistyped? {moves.listed()}. "
                f"If it is meant to be empty, add {stage!r}: 0 to {name}"
            )


def starting_chances(
    moves: Moves, p0: Any, nodes: Sequence[Hashable], unit: str = "node"
) -> Floats:
    """Entry [stage, i]."""
    check_start(moves, "p0", p0)
    p = np.zeros((len(moves.stages), len(nodes)))
    by_node = np.zeros(len(p), dtype=bool)
    for stage, given in p0.items():
        row = moves.stages.index(stage)
        try:
            p[row] = initial_state(given, nodes, unit)
        except ValueError as error:
            cause, _, example = str(error).partition("pass p0=")
            advice = example and f"pass p0={{{stage!r}: {example}}}"
            raise ValueError(f"for the stage {stage!r}, {cause}{advice}") from None
        by_node[row] = labels_of(given) is not None or np.ndim(given) > 0
    p[~by_node] *= p[by_node].max(axis=0, initial=0) < 1  # a share of all spares whoever is placed
    total = p.sum(axis=0)
    if total.max() > 1 + 1e-9:
        raise ValueError(f"p0 adds up to {total.max():.9g} for {nodes[total.argmax()]!r}, past 1")
    p[0] += np.maximum(1 - total, 0)
    return p


def first_state(
    moves: Moves,
    nodes: Sequence[Hashable],
    p0: Any,
    first_cases: Any,
    runs: int,
    rng: np.random.Generator,
) -> NDArray[np.uint8]:
    """Entry [run, i] is the number of node i's stage."""
    example = str({moves.infectious[0]: 1})
    if (p0 is None) == (first_cases is None):
        raise ValueError(f"pass either p0 or first_cases, such as first_cases={example}")
    if first_cases is not None:
        check_start(moves, "first_cases", first_cases)
        try:
            given = {
                x: _validate.whole(f"first_cases[{x!r}]", n, 0) for x, n in first_cases.items()
            }
        except ValueError as error:
            named = {moves.infectious[0]: {nodes[0]: 1}}
            raise ValueError(f"{error}. To name a first case, pass p0={named}") from None
        counts = [given.get(stage, 0) for stage in moves.stages]
        if sum(counts) > len(nodes):
            raise ValueError(f"first_cases adds up to more than the {len(nodes):,} nodes")
        counts[0] += len(nodes) - sum(counts)
        one_run = np.arange(len(counts), dtype=np.uint8).repeat(counts)
        return rng.permuted(np.tile(one_run, (runs, 1)), axis=1)

    p, u = starting_chances(moves, p0, nodes), rng.random((runs, len(nodes)))
    state = np.zeros(u.shape, dtype=np.uint8)
    for bound in p.cumsum(axis=0)[:-1]:
        state += u >= bound
    backwards = moves.graph.reverse()
    backwards.remove_edges_from((b, a) for a, b in moves.contagion.keys() - moves.progression)
    cases = nx.multi_source_dijkstra_path_length(backwards, moves.infectious)  # or soon to be
    is_case = np.array([stage in cases for stage in moves.stages])
    cases_at_start = np.count_nonzero(is_case.take(state), axis=1)
    warn_of_empty_runs(cases_at_start, p[is_case], example, stacklevel=6)
    return state
