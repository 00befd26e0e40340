"""Quasi-stationary simulation, against the exact chain."""

import math
from itertools import product

import networkx as nx
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import epilib as epi

WEIGHTS = np.array([[0, 2, 1, 0], [0.5, 0, 0, 0], [0, 3, 0, 1], [1, 0, 4, 0]])


@pytest.mark.parametrize("eta", [1, 2.5, math.inf])
@pytest.mark.parametrize(("beta", "reinfection"), [(0.15, True), (0.6, False)])
def test_matches_the_exact_chain_below_and_above_the_threshold(beta, eta, reinfection):
    options = {"eta": eta, "reinfection": reinfection}
    exact = epi.exact_quasi_stationary(WEIGHTS, beta, 0.4, **options)
    result = epi.simulate_quasi_stationary(
        WEIGHTS, beta, 0.4, steps=1500, runs=256, seed=1, **options
    )
    assert result.rho == pytest.approx(exact.rho, rel=0.01)
    assert_allclose(result.p, exact.p, atol=0.02)
    assert result.susceptibility == pytest.approx(exact.susceptibility, rel=0.03)


def test_one_long_run_is_enough():
    graph = nx.complete_graph(5)  # it dies every 17 steps or so
    exact = epi.exact_quasi_stationary(graph, 0.25, 0.5)
    result = epi.simulate_quasi_stationary(graph, 0.25, 0.5, steps=8000, runs=1, seed=1)
    assert result.rho == pytest.approx(exact.rho, rel=0.04)
    assert result.susceptibility == pytest.approx(exact.susceptibility, rel=0.1)
    assert math.isnan(result.stderr)


def test_stderr_is_the_size_of_the_error():
    graph = nx.star_graph(5)
    exact = epi.exact_quasi_stationary(graph, 0.2, 0.5).rho
    results = [
        epi.simulate_quasi_stationary(graph, 0.2, 0.5, steps=400, runs=60, seed=s)
        for s in range(16)
    ]
    ratio = math.hypot(*(r.rho - exact for r in results)) / math.hypot(*(r.stderr for r in results))
    assert 0.6 < ratio < 1.6


def test_equals_plain_simulation_where_nothing_dies():
    net = epi.scale_free(1000, seed=1)
    plain = epi.simulate(net, 0.3, 0.5, seed=1)
    result = epi.simulate_quasi_stationary(net, 0.3, 0.5, steps=400, seed=2)
    assert abs(result.rho - plain.rho) < 4 * math.hypot(result.stderr, plain.stderr)


def test_forgets_a_large_start_when_one_case_is_all_that_lasts():
    result = epi.simulate_quasi_stationary(nx.empty_graph(500), 0.5, 0.5, steps=1500, seed=1)
    assert result.rho * 500 == pytest.approx(1, abs=0.02)


@pytest.mark.parametrize(("beta", "mu"), list(product([0, 1], [0, 1])))
def test_no_run_is_ever_dead(beta, mu):
    result = epi.simulate_quasi_stationary(WEIGHTS, beta, mu, p0=1e-9, steps=50, runs=11, seed=1)
    assert result.series.shape == (51, 11) and result.series.min() >= 1 / 4
    assert result.rho == pytest.approx(result.series[26:].mean())
    assert result.rho == pytest.approx(result.p.mean())


def test_the_start_is_p0_given_that_someone_is_infected():
    p0 = np.array([0.1, 0, 0.3, 0.05])
    result = epi.simulate_quasi_stationary(WEIGHTS, 0, 0, p0=p0, steps=1, runs=20_000, seed=1)
    assert_allclose(result.p, p0 / (1 - np.prod(1 - p0)), atol=0.015)


@pytest.mark.filterwarnings("ignore:steps=.* is too short")
def test_the_seed_decides_the_runs():
    first, again, other = (
        epi.simulate_quasi_stationary(WEIGHTS, 0.2, 0.5, steps=40, seed=seed).series
        for seed in (1, np.random.default_rng(1), 2)
    )
    assert_array_equal(first, again)
    assert (first != other).any()


def test_a_sweep_finds_the_susceptibility_peak():
    graph, betas = nx.complete_graph(10), [0.01, 0.07, 0.4]
    curve = epi.sweep(epi.simulate_quasi_stationary, graph, betas, 0.5, steps=600, runs=64, seed=1)
    assert curve.stderr.shape == (3,)
    exact = [epi.exact_quasi_stationary(graph, beta, 0.5).susceptibility for beta in betas]
    chi = [result.susceptibility for result in curve.results]
    assert_allclose(chi, exact, rtol=0.1)
    assert np.argmax(chi) == 1


@pytest.mark.parametrize(
    ("name", "value"), [("p0", 0), ("runs", 0), ("burn_in", 10**6), ("seed", -1)]
)
def test_bad_arguments_are_named(name, value):
    with pytest.raises(ValueError, match=name):
        epi.simulate_quasi_stationary(WEIGHTS, 0.5, 0.5, **{name: value})
