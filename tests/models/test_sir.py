import math
import re

import networkx as nx
import numpy as np
import pytest
import reference
from chains import SIR, assert_binomial

import epilib as epi
from epilib.numerics import outbreak_end
from epilib.sir import message_passing, mmca, simulate, threshold

# Short runs and random starts are what the exact chain can check.
pytestmark = pytest.mark.filterwarnings("error", "ignore::epilib.SimulationWarning")

METHODS = [simulate, mmca, message_passing]
PROBABILITIES = [(0.45, 0.35), (1, 0.6), (0.7, 1), (1, 1), (0.4, 0), (1, 0), (0, 0.4), (0, 0)]
P0 = np.array([1, 0, 0.3, 0.1, 0.6])
RUNS = 20_000
TREES = {
    "tree": reference.weights_of(nx.Graph([(0, 1), (1, 2), (1, 3), (3, 4)])),
    "weighted forest, partly one-way": np.array(
        [[0, 2, 0, 0, 0], [0.5, 0, 3, 1, 0], [0, 1, 0, 0, 0], [0, 0, 0, 0, 0], [0, 0, 0, 0, 0]]
    ),
    "edgeless": np.zeros((5, 5)),
}
NETWORKS = {
    **TREES,
    "loops": reference.weights_of(nx.house_graph()),
    "weighted, directed loops": reference.random_weights(
        1, 6, directed=True, weighted=True, density=0.6
    )[:5, :5],
}


@pytest.mark.parametrize("name", NETWORKS)
@pytest.mark.parametrize("eta", reference.ETAS)
def test_the_simulation_draws_from_the_whole_chain(name, eta):
    w = NETWORKS[name]
    for seed, (beta, mu) in enumerate(PROBABILITIES):
        chain = SIR(reference.contacts(w, eta), beta, mu, P0)
        result = simulate(w, beta, mu, eta=eta, p0=P0, runs=RUNS, seed=seed)
        assert_binomial(result.p, chain.p, RUNS)
        step = min(2, len(result.series) - 1)
        for shares, t, counted in [
            (result.sizes, -1, chain.states != "S"),
            (result.series[step], step, chain.states == "I"),
        ]:
            found = np.bincount(np.rint(5 * shares).astype(int), minlength=6) / RUNS
            assert_binomial(found, np.bincount(counted.sum(axis=1), chain.history[t]), RUNS)
        assert result.final_size == pytest.approx(result.p.mean())
        assert result.stderr == pytest.approx(result.sizes.std(ddof=1) / math.sqrt(RUNS))
        assert np.array_equal(result.series[-1], result.sizes * (mu == 0))


@pytest.mark.parametrize("name", TREES)
@pytest.mark.parametrize("eta", reference.ETAS)
@pytest.mark.parametrize("p0", [P0, np.array([1, 0, 1, 0, 0]), np.array([0, 0, 0.2, 0, 0.5])])
def test_message_passing_is_exact_on_trees(name, eta, p0):
    for beta, mu in PROBABILITIES:
        chain = SIR(reference.contacts(TREES[name], eta), beta, mu, p0, steps=600)
        result = message_passing(TREES[name], beta, mu, eta=eta, p0=p0)
        assert result.p == pytest.approx(chain.p, abs=1e-8)
        assert result.series == pytest.approx(chain.series[: len(result.series)], abs=1e-12)
        assert result.series[-1] == pytest.approx(chain.series[-1], abs=1e-8)


@pytest.mark.parametrize("name", NETWORKS)
@pytest.mark.parametrize("eta", reference.ETAS)
def test_the_theories_follow_their_equations(name, eta):
    w = NETWORKS[name]
    for method, literal in [(mmca, literal_mmca), (message_passing, literal_messages)]:
        for beta, mu in PROBABILITIES:
            result = method(w, beta, mu, eta=eta, p0=P0)
            steps = literal(beta * reference.contacts(w, eta), mu, P0)
            s, p = np.array([next(steps) for _ in range(len(result.series) + 50)]).swapaxes(0, 1)
            assert result.series == pytest.approx(p[:-50].mean(axis=1), abs=1e-12)
            assert result.p == pytest.approx(1 - s[-1], abs=1e-8)
            assert result.p.min() >= 0 and result.p.max() <= 1


def literal_mmca(beta_r, mu, p):
    s, nodes = 1 - p, range(len(p))
    while True:
        yield s, p
        q = np.array([math.prod(1 - beta_r[j, i] * p[j] for j in nodes) for i in nodes])
        s, p = s * q, (1 - mu) * p + s * (1 - q)


def literal_messages(beta_r, mu, p0):
    nodes = range(len(p0))
    theta, phi = np.ones(beta_r.shape), np.outer(p0, np.ones(len(p0)))
    s, p, without = 1 - p0, p0, 1 - phi
    while True:
        yield s, p
        theta = theta - beta_r * phi
        now = [[(1 - p0[j]) * np.delete(theta[:, j], i).prod() for i in nodes] for j in nodes]
        phi, without = (1 - beta_r) * (1 - mu) * phi + without - now, np.array(now)
        s, before = (1 - p0) * theta.prod(axis=0), s
        p = (1 - mu) * p + before - s


@pytest.mark.parametrize("beta", [0.1, 0.3])
def test_message_passing_matches_simulation_on_the_papers_network(beta):
    net = epi.scale_free(10_000, seed=1)
    game = simulate(net, beta, 0.5, runs=512, seed=1)
    theory = message_passing(net, beta, 0.5).final_size
    assert abs(theory - game.final_size) < 0.005
    assert mmca(net, beta, 0.5).final_size > theory + 0.02


@pytest.mark.parametrize("p0", [1e-9, 1e-20])
@pytest.mark.parametrize(("beta", "mu"), [(0.4, 0.5), (0.75, 1)])
def test_a_tiny_start_grows_into_the_major_outbreak_of_a_regular_network(p0, beta, mu):
    """With degree 3, θ = 1 − T + T θ² has the root (1 − T) / T."""
    t = beta / (beta + mu - beta * mu)
    result = message_passing(nx.petersen_graph(), beta, mu, p0=p0)
    assert result.final_size == pytest.approx(1 - ((1 - t) / t) ** 3, abs=1e-7)


@pytest.mark.parametrize("method", [mmca, message_passing])
def test_a_small_slow_outbreak_outlasts_a_large_one_elsewhere(method):
    apart = nx.disjoint_union(nx.complete_graph(9), nx.petersen_graph())
    alone = method(nx.petersen_graph(), 0.55, 1, p0={0: 1e-15})
    both = method(apart, 0.55, 1, p0={0: 1, 9: 1e-15})
    assert alone.final_size > 0.4 and both.p[9:] == pytest.approx(alone.p)


@pytest.mark.parametrize("directed", [False, True])
def test_message_passing_takes_off_at_the_threshold(directed):
    net = epi.Network(reference.random_weights(1, 30, directed=directed, density=0.15))
    below, above = (
        message_passing(net, factor * threshold(net, 0.3), 0.3, p0=1e-9) for factor in (0.95, 1.05)
    )
    assert below.final_size < 1e-6 and above.final_size > 0.01


@pytest.mark.parametrize(
    ("graph", "mu", "expected"),
    [
        (nx.petersen_graph(), 0.5, 1 / 3),  # T = 1/2
        (nx.petersen_graph(), 0, 0),
        (nx.cycle_graph(50), 0.3, 1),
        (nx.cycle_graph(50), 0, 0),
        (nx.balanced_tree(3, 4), 0.5, math.inf),
        (nx.empty_graph(3), 0, math.inf),
        (7 * (1 - np.eye(4)), 1, 1 / 2),  # weights have no effect
    ],
)
def test_thresholds(graph, mu, expected):
    assert threshold(graph, mu) == pytest.approx(expected)


@pytest.mark.parametrize("method", METHODS)
def test_names_start_it_and_nobody_is_no_outbreak(method):
    row = epi.Network([("Ann", "Bob"), ("Bob", "Cy")], directed=True)
    result = method(row, 1, 1, p0={"Bob": 1})
    assert result.p.tolist() == [0, 1, 1] and "final_size=0.6667" in repr(result)
    nobody = method(row, 0.5, 0.5, p0=0)
    assert nobody.final_size == 0 and len(nobody.series) == 1


def test_a_seed_repeats():
    one, same, other = (simulate(nx.wheel_graph(30), 0.3, 0.5, p0=0.1, seed=n) for n in (1, 1, 2))
    assert np.array_equal(one.series, same.series) and not np.array_equal(one.sizes, other.sizes)


@pytest.mark.parametrize("method", METHODS)
def test_an_endless_outbreak_is_an_error(method, monkeypatch):
    monkeypatch.setattr(outbreak_end, "MOST_STEPS", 100)
    with pytest.raises(ValueError, match="not over after 100 steps at beta=1e-12, mu=0: raise"):
        method(nx.path_graph(3), 1e-12, 0, p0=[1, 0.5, 0.5])


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("name", "value"), [("beta", 1.5), ("mu", None), ("eta", 0.5), ("p0", 2), ("p0", {"Ann": 1})]
)
def test_errors_are_those_of_sis(method, name, value):
    arguments = {"network": nx.path_graph(3), "beta": 0.3, "mu": 0.5, name: value}
    with pytest.raises(ValueError) as sis:
        epi.mmca(**arguments)
    with pytest.raises(ValueError, match=re.escape(str(sis.value))):
        method(**arguments)


def test_other_bad_input():
    with pytest.raises(ValueError, match="runs must be a whole number"):
        simulate(nx.path_graph(3), 0.3, 0.5, runs=0)
    with pytest.raises(ValueError, match="mu must be one probability"):
        threshold(nx.path_graph(3), 2)
