"""Play a disease's outbreaks step by step, and keep the books."""

from typing import Any

import numpy as np

from epilib import _validate
from epilib._validate import Seed
from epilib.models.disease.edges import Edges
from epilib.models.disease.moves import Moves
from epilib.models.disease.outbreaks import Outbreaks
from epilib.models.disease.result import DiseaseResult
from epilib.models.disease.start import first_state
from epilib.numerics.infections import infection_table
from epilib.numerics.memory import available, require_memory
from epilib.numerics.progress import progress_bar
from epilib.numerics.tries import one_of_each

AT_ONCE = 2**22  # nodes and edges, over the runs that take a step together


def simulate(
    moves: Moves,
    edges: Edges,
    steps: int,
    p0: Any,
    first_cases: Any,
    runs: int,
    seed: Seed,
    keep_states: bool,
    keep_infections: bool,
) -> DiseaseResult:
    steps, runs = _validate.whole("steps", steps, 0), _validate.whole("runs", runs, 1)
    keep_states = _validate.flag("keep_states", keep_states)
    keep_infections = _validate.flag("keep_infections", keep_infections)
    stages, n, free = moves.stages, len(edges.nodes), available()
    size = runs * (len(stages) * (steps + 1) * (16 + keep_states * n) + 16 * n)
    task = f"simulating {steps:,} steps of {n:,} nodes in {runs:,} runs"
    require_memory(size, task, "Lower steps or runs" + keep_states * ", or drop keep_states", free)

    chances_at, rng = moves.over(edges.nodes), _validate.generator(seed)
    state = first_state(moves, edges.nodes, p0, first_cases, runs, rng)
    lots = np.random.default_rng(rng.integers(2**63))  # so that keep_infections changes no outbreak
    width = max(AT_ONCE // (n + edges.matrix.nnz), 1)
    batches = {k: Outbreaks(moves, edges, state[k : k + width], rng) for k in range(0, runs, width)}

    series, new = ({x: np.zeros((steps + 1, runs)) for x in stages} for _ in range(2))
    for k, stage in enumerate(stages):
        series[stage][0] = np.count_nonzero(state == k, axis=1)
    states = {x: np.empty((steps + 1, n, runs), bool) for x in stages} if keep_states else {}
    rows = [np.zeros((4, 0), dtype=np.intp)]
    with progress_bar(steps, "simulate") as bar:
        for t in range(steps + 1):
            for k, kept in enumerate(states.values()):
                kept[t] = (state == k).T
            if t == steps:
                break
            chances = chances_at(t)
            edges.move_to(t)
            for first, batch in batches.items():
                if batch.over:
                    continue
                moved, source, target = batch.step(chances)
                for (a, b), places in moved:
                    flow = np.bincount(places // n)
                    cells = t + 1, slice(first, first + len(flow))
                    series[a][cells] -= flow
                    new[b][cells] += flow
                if keep_infections:
                    one = one_of_each(target, lots)
                    run, i = np.divmod(target[one], n)
                    rows.append(np.array([first + run, np.full_like(i, t + 1), source[one] % n, i]))
                    size += 128 * len(i)
                    require_memory(size, f"keep_infections, by step {t},", "Lower runs", free)
            bar.update()

    for stage in stages:  # so far `series` has the start, and then the losses
        series[stage] = (series[stage] + new[stage]).cumsum(axis=0) / n
        new[stage] /= n
    p = {stage: np.count_nonzero(state == k, axis=0) / runs for k, stage in enumerate(stages)}
    infections = infection_table(edges.nodes, *np.hstack(rows)) if keep_infections else None
    return DiseaseResult(series, new, p, states or None, infections)
