"""`sir.reproduction_number`, `sir.outbreak_chance` and `new_cases`."""

import math

import networkx as nx
import numpy as np
import pytest
import reference
from chains import SIR, assert_binomial

import epilib as epi
from epilib.sir import outbreak_chance, reproduction_number, simulate, threshold

pytestmark = pytest.mark.filterwarnings("error")

PAPER = epi.scale_free(10_000, seed=1)
SURVEY = epi.DegreeClasses(*np.unique(PAPER.degree, return_counts=True))
SMALL = epi.scale_free(300, seed=1)


def literal_chance(k, share, beta, mu):
    """By generating functions, with every length of illness up to 3,000 steps."""
    days = np.arange(1, 3001)
    lasts, t = mu * (1 - mu) ** (days - 1), 1 - (1 - beta) ** days[:, None]
    u = 0
    for _ in range(300):
        u = lasts @ (1 - t + t * u) ** (k - 1) @ (k * share) / (k @ share)
    return 1 - lasts @ (1 - t + t * u) ** k @ share


@pytest.mark.parametrize(
    ("classes", "beta", "mu", "r0", "chance"),
    [
        (SURVEY, 0.1, 0.5, 2.0935, 0.2917),
        (SURVEY, 0.05, 0.25, 2.0025, 0.2436),
        (epi.DegreeClasses([4], [1]), 1 / 3, 0.25, 2, 0.9189),
        (epi.DegreeClasses([3], [1]), 0.75, 1, 1.5, 1 - (1 / 3) ** 3),
        (epi.DegreeClasses([10**6], [1]), 2e-9, 1e-3, 2, 1 / 2),  # well mixed: 1 − 1/R₀
    ],
)
def test_known_values(classes, beta, mu, r0, chance):
    assert reproduction_number(classes, beta, mu) == pytest.approx(r0, abs=1e-4)
    assert outbreak_chance(classes, beta, mu) == pytest.approx(chance, abs=3e-4)


@pytest.mark.parametrize("seed", range(10))
def test_the_chance_has_four_decimals(seed):
    rng = np.random.default_rng(seed)
    k, share = np.array([1, 2, 5, 9, 40]), rng.dirichlet(np.ones(5))
    mu = 10 ** rng.uniform(-2, 0)
    beta = min(1, rng.uniform(1.5, 6) * threshold(epi.DegreeClasses(k, share), mu))
    found = outbreak_chance(epi.DegreeClasses(k, share), beta, mu)
    assert found == pytest.approx(literal_chance(k, share, beta, mu), abs=5e-5)


@pytest.mark.parametrize("network", [SMALL, SMALL.degree_classes, SURVEY])
@pytest.mark.parametrize("mu", [0.2, 1])
def test_both_change_at_the_threshold(network, mu):
    critical = threshold(network, mu)
    assert reproduction_number(network, critical, mu) == pytest.approx(1)
    assert outbreak_chance(network, 0.999 * critical, mu) == 0
    assert 0 < outbreak_chance(network, 1.01 * critical, mu) < 0.02


def test_measured_classes_know_who_meets_whom():
    sides = epi.Network(nx.complete_bipartite_graph(3, 9))  # 8 ways on, then 2, in turn
    for network in (sides, sides.degree_classes):
        assert reproduction_number(network, 0.5, 1) == pytest.approx(0.5 * math.sqrt(8 * 2))
    assert outbreak_chance(sides, 0.3, 0.4) == pytest.approx(
        outbreak_chance(sides.degree_classes, 0.3, 0.4)
    )


@pytest.mark.parametrize("directed", [False, True])
def test_the_chance_is_that_of_the_simulation(directed):
    net = epi.scale_free(2000, seed=1)
    if directed:  # all have three ways out, and the hubs many ways in
        rng = np.random.default_rng(1)
        ends = rng.choice(2000, (2000, 3), p=net.degree / net.degree.sum())
        net = epi.Network([(j, i) for j in range(2000) for i in ends[j] if i != j], directed=True)
    beta = 0.5 if directed else 0.15
    sizes = simulate(net, beta, 0.3, first_cases=1, runs=2000, seed=1).sizes
    assert_binomial((sizes > 0.1).mean(), outbreak_chance(net, beta, 0.3), 2000)


@pytest.mark.parametrize(
    ("network", "beta", "mu", "r0", "chance"),
    [
        (nx.balanced_tree(3, 3), 1, 0.5, 0, 0),
        (nx.cycle_graph(9), 1, 0.5, 1, 1),
        (nx.cycle_graph(9), 0.9, 1, 0.9, 0),
        (nx.petersen_graph(), 0, 0, 0, 0),
        (nx.petersen_graph(), 0.01, 0, 2, 1),
        (nx.empty_graph(2), 0.5, 0.5, 0, 0),
        (epi.DegreeClasses([0], [1]), 0.5, 0.5, 0, 0),
        (epi.DegreeClasses([0, 3], [1, 1]), 1, 0.5, 2, 0.5),
    ],
)
def test_the_extremes(network, beta, mu, r0, chance):
    assert reproduction_number(network, beta, mu) == pytest.approx(r0)
    assert outbreak_chance(network, beta, mu) == pytest.approx(chance)


def test_classes_with_too_few_edges_have_no_threshold():
    assert threshold(epi.DegreeClasses([1, 2], [1, 1]), 0.1) == math.inf


@pytest.mark.parametrize("method", [reproduction_number, outbreak_chance])
def test_bad_input(method):
    with pytest.raises(ValueError, match="beta must be one probability"):
        method(SURVEY, 2, 0.5)


def test_new_cases_are_the_fall_in_the_susceptibles():
    w, p0 = reference.weights_of(nx.house_graph()), np.array([1, 0, 0.3, 0, 0])
    chain, game = SIR(w, 0.4, 0.3, p0), simulate(w, 0.4, 0.3, p0=p0, runs=20_000, seed=1)
    fall = -np.diff(chain.history @ (chain.states == "S").mean(axis=1))
    assert game.new_cases[1:9].mean(axis=1) == pytest.approx(fall[:8], abs=0.004)
    assert game.new_cases.shape == game.series.shape and not game.new_cases[0].any()
    assert game.series[0] + game.new_cases.sum(axis=0) == pytest.approx(game.sizes)
