"""`Disease` against a literal chain, and against the methods that it generalises."""

import doctest
import inspect
import math
import pickle
from collections import defaultdict
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import product

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from chains import assert_binomial

import epilib as epi
from epilib.models.disease import simulate
from epilib.numerics.tries import successes

FLU = epi.Disease({("S", "E"): {"I": 0.3}}, {("E", "I"): 0.5, ("I", "R"): 0.25})
CLUB = epi.Network(nx.karate_club_graph())
# The club has weights, which most tests here mean to ignore.
pytestmark = pytest.mark.filterwarnings("ignore:the weights have no effect")


def now(chance, t, i):
    chance = chance(t) if callable(chance) else chance
    return chance if np.isscalar(chance) else chance[i]


def crossing(beta, w, j, i, eta):
    if eta == "weights" or not w[j, i]:
        return 1 - (1 - beta) ** w[j, i]
    return beta * (1 if eta == math.inf else 1 - (1 - w[j, i] / w[j].sum()) ** eta)


def fates(disease, state, i, t, w, eta):
    """(next stage, source or None, chance), from every pattern of successes and failures."""
    escape = 1
    for (a, b), betas in disease.contagion.items():
        if a == state[i]:
            cases = [j for j, stage in enumerate(state) if stage in betas]
            c = [crossing(now(betas[state[j]], t, i), w, j, i, eta) for j in cases]
            for hits in product([False, True], repeat=len(cases)):
                chance = math.prod(x if hit else 1 - x for x, hit in zip(c, hits, strict=True))
                yield from ((b, j, chance / sum(hits)) for j in np.compress(hits, cases))
            escape = math.prod(1 - x for x in c)
    ways = {b: now(c, t, i) for (a, b), c in disease.progression.items() if a == state[i]}
    yield from ((b, None, escape * chance) for b, chance in ways.items())
    yield state[i], None, escape * (1 - sum(ways.values()))


def assert_follows_the_chain(disease, w_at, eta, p0, steps, runs):
    """The joint law of all nodes at each step, the entries to each stage, and the sources."""
    n, stages = len(w_at(0)), disease.stages
    keep = {"keep_states": True, "keep_infections": True}
    game = disease.simulate(w_at, steps=steps, p0=p0, eta=eta, runs=runs, seed=1, **keep)
    held = np.array([game.states[stage] for stage in stages])
    assert (held.sum(axis=0) == 1).all()
    codes = np.ravel_multi_index(held.argmax(axis=0).swapaxes(0, 1), [len(stages)] * n)
    who = np.zeros((steps + 1, n, n))
    np.add.at(who, tuple(game.infections[c].astype(int) for c in ("time", "source", "target")), 1)

    states = list(product(stages, repeat=n))
    law = {x: math.prod(now(p0[stage], 0, i) for i, stage in enumerate(x)) for x in states}
    for t in range(steps):
        after, sources = defaultdict(float), np.zeros((n, n))
        for x, weight in law.items():
            each = [defaultdict(float) for _ in x]
            for i in range(n):
                for stage, j, chance in fates(disease, x, i, t, w_at(t), eta):
                    each[i][stage] += chance
                    if j is not None:
                        sources[j, i] += weight * chance
            for y in product(*each):
                after[y] += weight * math.prod(each[i][stage] for i, stage in enumerate(y))
        law = after
        seen = np.bincount(codes[t + 1], minlength=len(states)) / runs
        assert_binomial(seen, [law[x] for x in states], runs)
        assert_binomial(who[t + 1] / runs, sources, runs)
    for stage, x in game.states.items():
        assert np.allclose(game.series[stage], x.mean(axis=1))
        assert np.allclose(game.new[stage][1:], (x[1:] & ~x[:-1]).mean(axis=1))
        assert np.allclose(game.p[stage], x[-1].mean(axis=1)) and not game.new[stage][0].any()


@pytest.mark.parametrize("eta", [math.inf, 2, "weights"])
def test_branches_waning_and_chances_by_node_and_time_follow_the_chain(eta, monkeypatch):
    monkeypatch.setattr(simulate, "AT_ONCE", 70_000)  # several batches, the last one short
    disease = epi.Disease(
        {
            ("S", "A"): {"A": [0.2, 0.5, 0], "I": lambda t: 0.9 if t < 2 else [0.1, 0.3, 1]},
            ("R", "I"): {"I": 0.2},
        },
        {
            ("S", "R"): [0.3, 0, 0.1],
            ("S", "A"): 0.05,
            ("A", "I"): lambda t: 0.1 * t,
            ("A", "R"): [0.6, 0.1, 0.3],
            ("I", "R"): 0.4,
            ("R", "S"): 0.3,
        },
    )
    days = np.array([[[0, 2, 1], [0.5, 0, 3], [0, 1, 0]], [[0, 0, 0], [1, 0, 2], [4, 1, 0]]])
    p0 = {"S": [0.2, 0.7, 0.5], "A": [0.3, 0.1, 0.2], "I": [0.4, 0.1, 0.3], "R": [0.1, 0.1, 0]}
    assert_follows_the_chain(disease, lambda t: days[t % 2], eta, p0, steps=4, runs=30_000)


def random_case(seed):
    rng = np.random.default_rng(seed)
    stages = list("WXYZ")[: rng.integers(2, 5)]

    def chance(most):
        table = most * rng.choice([0, 1, *rng.random(4)], size=(4, 3))
        return [table[0, 0], table[0], lambda t: table[t, 0], table.__getitem__][rng.integers(4)]

    arrows = [(a, b) for a in stages for b in stages if a != b]
    infectious = stages[1 : rng.integers(2, 4)]
    contagion = {("W", "X"): {x: chance(1) for x in infectious}}
    if rng.random() < 0.5:
        contagion[stages[-1], "W"] = {"X": chance(1)}
    ring = set(zip(stages, stages[1:] + ["W"], strict=True))
    chosen = [arrow for arrow in arrows if arrow in ring or rng.random() < 0.4]
    progression = {(a, b): chance(1 / sum(a == x for x, _ in chosen)) for a, b in chosen}
    days = rng.integers(0, 3, size=(4, 3, 3)) * (1 - np.eye(3))
    eta = [math.inf, 1, 2.5, "weights"][seed % 4]
    p0 = dict(zip(stages, rng.dirichlet(np.ones(len(stages)), 3).T, strict=True))
    return epi.Disease(contagion, progression), days.__getitem__, eta, p0


@pytest.mark.filterwarnings("ignore::epilib.SimulationWarning")
@pytest.mark.parametrize("seed", range(12))
def test_random_diseases_follow_the_chain(seed):
    assert_follows_the_chain(*random_case(seed), steps=3, runs=5000)


@pytest.mark.parametrize("seed", range(12))
def test_mmca_is_the_chain_with_the_nodes_made_independent_after_each_step(seed):
    disease, w_at, eta, p0 = random_case(seed)
    theory, p = disease.mmca(w_at, steps=3, p0=p0, eta=eta), p0
    for t in range(3):
        after, new = {stage: np.zeros(3) for stage in p}, dict.fromkeys(p, 0)
        for x, i in product(product(p0, repeat=3), range(3)):
            weight = math.prod(p[stage][j] for j, stage in enumerate(x))
            for stage, _, chance in fates(disease, x, i, t, w_at(t), eta):
                after[stage][i] += weight * chance
                new[stage] += weight * chance * (stage != x[i]) / 3
        p = after
        for stage in p:
            assert theory.series[stage][t + 1] == pytest.approx(p[stage].mean())
            assert theory.new[stage][t + 1] == pytest.approx(new[stage])
    assert all(np.allclose(theory.p[stage], p[stage]) for stage in p)


@pytest.mark.parametrize("eta", [1, 3, math.inf])
def test_two_stages_are_the_papers_wor_and_three_are_sir(eta):
    sis = epi.Disease({("S", "I"): {"I": 0.7}}, {("I", "S"): 0.3})
    sir = epi.Disease({("S", "I"): {"I": 0.7}}, {("I", "R"): 0.3})
    for net, first in (CLUB, {0: 1}), (epi.load_network("flights"), 0.02):
        history = epi.mmca_history(net, 0.7, 0.3, steps=9, eta=eta, p0=first)
        assert np.allclose(sis.mmca(net, steps=9, eta=eta, p0={"I": first}).p["I"], history[-1])
        known = epi.sir.mmca(net, 0.7, 0.3, eta=eta, p0=first)
        ours = sir.mmca(net, steps=len(known.series) - 1, eta=eta, p0={"I": first})
        assert np.allclose(ours.series["I"], known.series) and np.allclose(1 - ours.p["S"], known.p)
    for classes in CLUB.unweighted(), epi.power_law(1000):
        known = epi.nphmf(classes, 0.7, 0.3, eta=eta)
        ours = sis.nphmf(classes, steps=150, eta=eta, p0={"I": 0.5})
        assert np.allclose(ours.p["I"], known.rho_k)
        assert ours.series["I"][-1] == pytest.approx(known.rho)


def test_nphmf_is_mmca_where_nodes_of_a_degree_are_alike():
    disease = epi.Disease(
        {("S", "A"): {"A": lambda t: 0.5 / (1 + t), "I": 0.4}}, {("A", "I"): 0.3, ("I", "S"): 0.2}
    )
    graph, options = nx.complete_bipartite_graph(2, 5), {"steps": 8, "eta": 2}
    options["p0"] = {"A": {0: 0.5, 1: 0.5}, "I": 0.1}
    by_class, by_node = disease.nphmf(graph, **options), disease.mmca(graph, **options)
    for stage in disease.stages:
        assert np.allclose(by_class.series[stage], by_node.series[stage])
        assert np.allclose(by_class.p[stage], by_node.p[stage][[-1, 0]])


def test_networks_and_chances_are_matched_by_label():
    chance = pd.Series({"Cy": 1, "Bob": 1, "Ann": 0, "Di": 0})
    disease, people = epi.Disease({("S", "I"): {"I": chance}}), ["Ann", "Bob", "Cy", "Di"]
    days = [epi.Network([("Ann", "Bob"), ("Cy", "Di")]), [("Di", "Ann"), ("Cy", "Bob")]]
    options = {"steps": 2, "p0": {"I": {"Ann": 1}}}
    game = disease.simulate(days.__getitem__, runs=1, keep_infections=True, **options)
    assert pd.DataFrame(game.infections).values.tolist() == [
        [0, 1, *people[:2]],
        [0, 2, *people[1:3]],
    ]
    for result in game, disease.mmca(days.__getitem__, **options):
        assert result.p["I"].tolist() == [1, 1, 1, 0]


def test_first_cases_are_exact_and_fall_evenly():
    game = FLU.simulate(CLUB, steps=0, first_cases={"E": 2, "R": 10}, runs=4000, seed=1)
    for stage, count in {"S": 22, "E": 2, "I": 0, "R": 10}.items():
        assert (game.series[stage] == count / 34).all()
        assert_binomial(game.p[stage], count / 34, 4000)


def test_a_share_of_everybody_spares_a_node_that_is_placed():
    p = FLU.mmca(CLUB, steps=0, p0={"I": {0: 1}, "R": 0.3}).p
    assert [p[stage][:2].tolist() for stage in "SEIR"] == [[0, 0.7], [0, 0], [1, 0], [0, 0.3]]


def test_keeping_records_changes_no_outbreak():
    play = partial(FLU.simulate, CLUB, steps=30, first_cases={"E": 1}, seed=1)
    plain, kept = play(), play(keep_states=True, keep_infections=True)
    assert plain.states is plain.infections is None
    assert np.array_equal(plain.series["I"], kept.series["I"])
    assert np.allclose(
        np.bincount(kept.infections["run"], minlength=32), 34 * plain.new["E"].sum(0)
    )


def seeded(disease, seed):
    return disease.simulate(CLUB, steps=20, first_cases={"I": 2}, seed=seed)


def test_a_seeded_batch_is_the_same_on_a_process_pool():
    assert repr(pickle.loads(pickle.dumps(FLU))) == repr(FLU)
    with ProcessPoolExecutor(1) as pool:
        for seed, game in enumerate(pool.map(partial(seeded, FLU), range(2))):
            assert np.array_equal(game.series["R"], seeded(FLU, seed).series["R"])


def test_a_disease_stays_as_it_was_described():
    beta, progression = np.full(34, 0.5), {("I", "R"): 0.5}
    disease = epi.Disease({("S", "I"): {"I": beta}}, progression)
    before = seeded(disease, 1).series["R"]
    beta[:], progression["I", "R"] = 0, 0
    disease.contagion["S", "I"]["I"][:] = 0
    disease.progression.clear()
    assert np.array_equal(seeded(disease, 1).series["R"], before)


@pytest.mark.parametrize("chance", [0, 5e-324, 1e-3, 0.4, 1])
def test_each_try_succeeds_with_its_chance(chance):
    rng = np.random.default_rng(1)
    hits = np.concatenate([successes(5, chance, rng) for _ in range(2000)])
    assert_binomial(np.bincount(hits, minlength=5) / 2000, np.full(5, round(chance, 9)), 2000)


@pytest.mark.parametrize("method", [epi.Disease.simulate, epi.Disease.mmca, epi.Disease.nphmf])
def test_each_methods_example_runs_as_shown(method):
    example = doctest.DocTestParser().get_doctest(inspect.getdoc(method), {}, "", None, 0)
    failed, attempted = doctest.DocTestRunner(verbose=False).run(example)
    assert attempted and not failed


def test_an_interrupt_passes_through_and_spoils_nothing():
    def interrupted(t):
        if t == 5:
            raise KeyboardInterrupt
        return CLUB

    before = seeded(FLU, 1).series["R"]
    with pytest.raises(KeyboardInterrupt):
        FLU.simulate(interrupted, steps=20, first_cases={"I": 2})
    assert np.array_equal(seeded(FLU, 1).series["R"], before)
