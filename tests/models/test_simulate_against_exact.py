"""The simulator draws from the exact chain, for every member of the family.

An infinite eta runs the version of the random step that counts neighbours, and a finite one the
version that adds logarithms.
"""

import math
from functools import partial
from itertools import product

import chains
import networkx as nx
import numpy as np
import pytest

import epilib as epi
from epilib.numerics.random_step import random_step
from epilib.numerics.start import random_state
from epilib.rule import Rule

pytestmark = pytest.mark.filterwarnings("ignore:steps=.* is too short")  # short on purpose

RUNS = 20_000
assert_binomial = partial(chains.assert_binomial, trials=RUNS)
NETWORKS = {
    "undirected": epi.Network(nx.lollipop_graph(3, 2)),
    "weighted, directed, one isolated": epi.Network(
        [[0, 2, 1, 0, 0], [0.5, 0, 0, 0, 0], [0, 3, 0, 1, 0], [1, 0, 4, 0, 0], [0, 0, 0, 0, 0]]
    ),
    "edgeless": epi.Network(nx.empty_graph(5)),
}
P0 = np.array([1, 0, 0.3, 0.1, 0.6])
PROBABILITIES = [(0.45, 0.35), (0.003, 0.002), (1, 0.6), (0.7, 1), (1, 1), (0.3, 0), (0, 0.4)]

family = pytest.mark.parametrize(
    ("name", "eta", "reinfection"), list(product(NETWORKS, [1, 2.5, math.inf], [False, True]))
)


@family
def test_node_frequencies_survival_and_outbreak_sizes(name, eta, reinfection):
    options = {"eta": eta, "reinfection": reinfection, "p0": P0, "steps": 5}
    for seed, (beta, mu) in enumerate(PROBABILITIES):
        exact = epi.exact(NETWORKS[name], beta, mu, **options)
        result = epi.simulate(NETWORKS[name], beta, mu, burn_in=4, runs=RUNS, seed=seed, **options)
        assert_binomial(result.p, exact.p)
        assert_binomial(result.survival, exact.survival)
        sizes = np.bincount(np.rint(5 * result.series[-1]).astype(int), minlength=6) / RUNS
        assert_binomial(sizes, np.bincount([s.bit_count() for s in range(32)], exact.distribution))


@family
def test_joint_distribution_of_states(name, eta, reinfection):
    rng, net = np.random.default_rng(1), NETWORKS[name]
    for beta, mu in PROBABILITIES:
        step = random_step(net, Rule(beta, mu, eta, reinfection), rng)
        state = step(step(step(random_state(P0, RUNS, rng))))
        shares = np.bincount(2 ** np.arange(5) @ state, minlength=32) / RUNS
        exact = epi.exact(net, beta, mu, eta=eta, reinfection=reinfection, p0=P0, steps=3)
        assert_binomial(shares, exact.distribution)


@pytest.mark.parametrize("eta", [3, math.inf])
def test_time_averages_count_dead_runs_as_zero(eta):
    arguments, options = (nx.wheel_graph(8), 0.35, 0.4), {"eta": eta, "steps": 300}
    exact = epi.exact(*arguments, **options)
    result = epi.simulate(*arguments, burn_in=10, runs=4000, seed=1, **options)
    assert exact.survival < 0.9
    assert abs(result.rho - exact.history[11:].mean()) < 4 * result.stderr
    assert np.abs(result.p - exact.history[11:].mean(axis=0)).max() < 6 * result.stderr
    assert_binomial(result.survival, exact.survival, trials=4000)


def test_the_comparison_notices_a_small_error():
    net = NETWORKS["undirected"]
    result = epi.simulate(net, 0.45, 0.35, p0=P0, steps=5, burn_in=4, runs=RUNS, seed=1)
    with pytest.raises(AssertionError):
        assert_binomial(result.p, epi.exact(net, 0.48, 0.35, p0=P0, steps=5).p)
