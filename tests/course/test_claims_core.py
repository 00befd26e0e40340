"""Where lessons 5 and 7 say how far a theory reaches, tried on the disease itself."""

import math

import networkx as nx
import numpy as np
import pytest
from scipy.stats import spearmanr

import epilib as epi

SMALL = {"star": nx.star_graph(5), "ring": nx.cycle_graph(6), "dense": nx.complete_graph(6)}


@pytest.fixture(scope="module")
def grid():
    return epi.load_network("power_grid")


@pytest.mark.parametrize("wir", [False, True])
@pytest.mark.parametrize("eta", [1, math.inf])
@pytest.mark.parametrize("name", SMALL)
def test_lesson_5_mmcas_threshold_is_a_floor_for_the_disease(name, eta, wir):
    """At that β a case just replaces itself in the first step, and falls short ever after."""
    graph = SMALL[name]
    worth = np.ones(6) if eta == 1 else np.abs(np.linalg.eigh(nx.to_numpy_array(graph))[1][:, -1])
    for mu in 0.1, 0.9:
        beta, start = epi.threshold(graph, mu, eta=eta), dict(p0={0: 1}, eta=eta, reinfection=wir)
        cases = [worth @ epi.exact(graph, beta, mu, **start, steps=t).p for t in range(1, 8)]
        assert cases[0] == pytest.approx(worth[0])
        assert (np.diff(cases) < 1e-9).all() and cases[-1] < 0.99 * cases[0]


def test_lesson_5_the_contact_process_needs_more_than_mu_where_neighbours_are_few():
    def survival(degree, beta):
        graph = nx.random_regular_graph(degree, 1000, seed=2)
        return epi.simulate(graph, beta, 0.5, eta=1, runs=8, seed=2).survival

    assert survival(30, 0.48) == 0 and survival(30, 0.6) == 1
    assert survival(3, 0.62) == 0 and survival(3, 0.8) == 1
    assert survival(2, 0.8) == 0


def test_lesson_5_the_classes_threshold_still_vanishes_at_gamma_3_but_not_above():
    def steps(gamma):
        laws = (epi.power_law(n, gamma) for n in (10**4, 10**6, 10**8))
        return np.diff([law.moment(2) / law.moment(1) for law in laws])

    assert steps(3)[1] == pytest.approx(steps(3)[0], rel=0.1)  # a logarithm
    assert steps(4)[1] < steps(4)[0] / 5


def test_lesson_7_mmcas_threshold_is_too_low_even_for_the_grids_knot(grid):
    beta_c = epi.threshold(grid, 0.5)
    knot = epi.mmca(grid, 1.1 * beta_c, 0.5).p > 1e-3
    assert 20 < knot.sum() < 200
    run = epi.simulate(grid, 1.2 * beta_c, 0.5, p0=knot.astype(float), steps=150, runs=8, seed=2)
    assert run.survival == 0


def test_lesson_7_the_grid_misleads_mmca_and_gains_by_rewiring_only_near_its_threshold(grid):
    def rho(network, beta):
        return epi.simulate(network, beta, 0.5, steps=120, runs=8, seed=2).rho

    rewired = epi.rewire(grid, swaps_per_edge=1, seed=2)
    weak, strong = rho(grid, 0.2), rho(grid, 0.8)
    assert epi.mmca(grid, 0.2, 0.5).rho > 2 * weak and rho(rewired, 0.2) > weak + 0.03
    assert epi.mmca(grid, 0.8, 0.5).rho == pytest.approx(strong, abs=0.015)
    assert rho(rewired, 0.8) < strong - 0.01


def test_lesson_7_an_eigenvector_that_lives_everywhere_promises_nothing():
    ring = nx.circulant_graph(1000, [1, 2])
    beta = 1.5 * epi.threshold(ring, 0.5)
    assert epi.simulate(ring, beta, 0.5, runs=8, seed=2).survival == 0


@pytest.mark.parametrize("eta", [3, 30])
def test_lesson_7_mmca_is_right_about_flights_only_well_above_the_threshold(eta):
    flights = epi.load_network("flights")
    beta_c = epi.threshold(flights, 0.5, eta=eta)
    near, far = (
        epi.simulate(flights, times * beta_c, 0.5, eta=eta, runs=16, seed=2) for times in (1.1, 3)
    )
    theory = epi.mmca(flights, 3 * beta_c, 0.5, eta=eta)
    assert near.survival == 0 and far.rho == pytest.approx(theory.rho, abs=0.015)
    assert spearmanr(theory.p, far.p)[0] > 0.95


@pytest.mark.parametrize("first", ["Fish", "Grin", "Zig"])
def test_lesson_7_from_one_case_mmcas_order_is_better_than_its_numbers(first):
    dolphins, start = epi.load_network("dolphins"), dict(p0={first: 1}, steps=40)
    theory = epi.mmca_history(dolphins, 0.2, 0.5, **start)[-1]
    game = epi.simulate(dolphins, 0.2, 0.5, **start, burn_in=39, runs=3000, seed=2).p
    assert spearmanr(theory, game)[0] > 0.85 and game.mean() < 0.95 * theory.mean()
