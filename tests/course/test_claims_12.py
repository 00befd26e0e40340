"""What lesson 12 says in general, tried on other networks and values than it shows."""

import networkx as nx
import numpy as np
import pytest
from scipy import optimize, stats

import epilib as epi

REGULAR = epi.Network(nx.random_regular_graph(6, 1500, seed=2))
HUBS = epi.scale_free(3000, gamma=2.5, seed=2)


@pytest.mark.parametrize(("beta", "mu"), [(0.1, 0.1), (0.3, 1)])
def test_new_cases_grow_by_g_and_g_gives_r0(beta, mu):
    g = 5 * beta + (1 - beta) * (1 - mu)
    new = 1500 * epi.sir.simulate(REGULAR, beta, mu, first_cases=1, runs=2000, seed=1).new_cases
    assert new[1:6].mean(axis=1) == pytest.approx(6 * beta * g ** np.arange(5), rel=0.1)
    tau = 1 / (beta + mu - beta * mu)
    assert epi.sir.reproduction_number(REGULAR, beta, mu) == pytest.approx(1 + (g - 1) * tau)


@pytest.mark.parametrize("net", [REGULAR, HUBS])
def test_at_one_t_the_spread_of_illnesses_moves_the_chance_and_not_the_size(net):
    found = []
    for shape, latent in (0.3, 0), (50, 3):
        rate = shape * (0.7 ** (-1 / shape) - 1)  # T = 0.3
        periods = {"infectious_period": stats.gamma(shape, scale=1 / shape)}
        sizes = epi.continuous.sir(
            net,
            infection_rate=rate,
            **periods,
            latent_period=latent,
            first_cases=1,
            runs=400,
            seed=1,
        ).sizes
        found.append([(sizes > 0.1).mean(), sizes[sizes > 0.1].mean()])
    (rare, size), (common, same_size) = found
    assert size == pytest.approx(same_size, abs=0.02)
    assert rare < common - 0.15 and common == pytest.approx(size, abs=0.07)


@pytest.mark.parametrize(("net", "sooner"), [(REGULAR, False), (HUBS, True)])
def test_infection_gives_herd_immunity_sooner_only_where_there_are_hubs(net, sooner):
    t = 2 / epi.sir.reproduction_number(net, 1, 1)  # R₀ = 2
    effort = {"first_cases": 20, "runs": 1, "seed": 1, "keep_infections": True}
    game = epi.continuous.sir(net, infection_rate=-np.log1p(-t), infectious_period=1, **effort)

    def left(immune):
        rest = np.setdiff1d(np.arange(net.n_nodes), immune)
        return epi.sir.reproduction_number(net.adjacency[rest][:, rest], t, 1)

    row = {name: i for i, name in enumerate(net.nodes)}  # networkx may list them in any order
    by_infection = [row[name] for name in game.infections["target"][: net.n_nodes // 2]]
    assert left(by_infection) < 0.8 if sooner else left(by_infection) > 1.1
    rng = np.random.default_rng(1)
    lotteries = [left(rng.permutation(net.n_nodes)[: net.n_nodes // 2]) for _ in range(8)]
    assert np.mean(lotteries) == pytest.approx(1, abs=0.1)


def test_the_sars_figures_follow_from_the_offspring_themselves():
    n = np.arange(400)
    offspring = stats.nbinom(0.16, 0.16 / (0.16 + 1.63)).pmf(n)
    u = optimize.brentq(lambda u: offspring @ u**n - u, 0, 0.99)
    assert 1 - u == pytest.approx(0.11987, abs=1e-5)
    assert stats.gamma(1.16).sf(stats.gamma(0.16).isf(0.2)) == pytest.approx(0.88, abs=0.005)


def test_short_loops_make_both_formulas_too_high():
    ring = epi.Network(nx.watts_strogatz_graph(1000, 6, 0))
    assert epi.sir.reproduction_number(ring, 0.2, 0.5) > 1.5
    assert epi.sir.outbreak_chance(ring, 0.2, 0.5) > 0.6
    assert epi.sir.simulate(ring, 0.2, 0.5, first_cases=1, runs=200, seed=1).sizes.max() < 0.15
