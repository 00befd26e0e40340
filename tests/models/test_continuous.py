import math
import re
import tracemalloc

import networkx as nx
import numpy as np
import pytest
import reference
from chains import ContinuousSIS, assert_binomial
from scipy import integrate

import epilib as epi
from epilib.continuous import nimfa, simulate
from epilib.numerics import clocks

# Short runs and random starts are what the exact chain can check.
pytestmark = pytest.mark.filterwarnings("error", "ignore::epilib.SimulationWarning")

LOLLIPOP = reference.weights_of(nx.lollipop_graph(3, 2))
ONE_WAY = np.array(
    [[0, 2, 1, 0, 0], [0.5, 0, 0, 0, 0], [0, 3, 0, 1, 0], [1, 0, 4, 0, 0], [0, 0, 0, 0, 0]]
)
P0 = np.array([1, 0, 0.3, 0.1, 0.6])
RUNS = 4000


def rates(beta, mu):
    return {"infection_rate": beta, "recovery_rate": mu}


def assert_follows_the_chain(result, chain, burn_in):
    for n in (0, 30, 200, 400):
        cases = np.bincount(np.rint(5 * result.series[n]).astype(int), minlength=6) / RUNS
        exact = np.bincount(chain.states.sum(axis=1), chain.at(result.times[n]))
        assert_binomial(cases, exact, RUNS)
    assert_binomial(result.survival, 1 - chain.at(result.times[-1])[0], RUNS)
    p = (chain.average(burn_in, result.times[-1]) @ chain.states).clip(0, 1)
    assert abs(result.rho - p.mean()) < 5 * result.stderr
    # No share of time can vary more than a coin with the same mean.
    assert (np.abs(result.p - p) <= 5 * np.sqrt(p * (1 - p) / RUNS) + 1e-12).all()


@pytest.mark.parametrize("w", [LOLLIPOP, ONE_WAY], ids=["undirected", "weighted and directed"])
@pytest.mark.parametrize(("beta", "mu"), [(0.7, 0.5), (4, 3), (0.3, 0), (0, 0.4)])
def test_the_simulation_follows_the_matrix_exponential(w, beta, mu):
    result = simulate(w, **rates(beta, mu), p0=P0, duration=3, burn_in=0.7, runs=RUNS, seed=1)
    assert_follows_the_chain(result, ContinuousSIS(w, beta, mu, P0), 0.7)


def test_the_joins_between_batches_leave_no_trace(monkeypatch):
    monkeypatch.setattr(clocks, "BATCH", 1)
    result = simulate(ONE_WAY, **rates(1, 0.8), p0=P0, duration=3, runs=RUNS, seed=2)
    assert_follows_the_chain(result, ContinuousSIS(ONE_WAY, 1, 0.8, P0), 1.5)


def test_the_comparison_notices_reversed_edges():
    result = simulate(ONE_WAY.T, **rates(0.7, 0.5), p0=P0, duration=3, runs=RUNS, seed=1)
    with pytest.raises(AssertionError):
        assert_follows_the_chain(result, ContinuousSIS(ONE_WAY, 0.7, 0.5, P0), 1.5)


def test_the_average_is_over_all_time_and_not_over_events_or_readings():
    """Lone cases last 1 / μ̃ on average, and all are over before the first reading."""
    lone = epi.Network(nx.empty_graph(500))
    result = simulate(lone, **rates(1, 2), p0=1, duration=1e9, burn_in=0, seed=1)
    assert not result.series[1:].any()
    assert result.rho * 1e9 == pytest.approx(0.5, rel=5 / math.sqrt(500 * 8))


def test_the_standard_error_is_the_spread_of_repeats():
    repeats = [simulate(LOLLIPOP, **rates(1, 0.5), duration=5, seed=n) for n in range(300)]
    claimed = math.sqrt(np.mean([each.stderr**2 for each in repeats]))
    assert claimed == pytest.approx(np.std([each.rho for each in repeats]), rel=0.25)
    assert math.isnan(simulate(LOLLIPOP, **rates(1, 0.5), runs=1).stderr)


def test_a_seed_repeats_and_names_start_it():
    row = epi.Network([("Ann", "Bob"), ("Bob", "Cy")], directed=True)
    one, same, other = (simulate(row, **rates(1, 0), p0={"Bob": 1}, seed=n) for n in (1, 1, 2))
    assert np.array_equal(one.series, same.series) and not np.array_equal(one.series, other.series)
    assert one.p.tolist() == [0, 1, 1] and (one.times[0], one.times[-1]) == (0, 100)
    assert repr(one) == "ContinuousResult(rho=0.6667 ± 0.0000, runs=8, survival=1.00)"


def test_with_no_rates_nothing_happens():
    result = simulate(LOLLIPOP, **rates(0, 0), p0={1: 1})
    assert result.p.tolist() == [0, 1, 0, 0, 0] and (result.series == 0.2).all()


def test_a_heavy_edge_needs_no_more_memory():
    def peak(weight):
        tracemalloc.start()
        try:
            simulate([[0, weight], [weight, 0]], **rates(1, 0), p0=1, duration=1, runs=1, seed=1)
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    assert peak(10.0 * clocks.BATCH) < 1.5 * peak(1.0 * clocks.BATCH)


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize(("beta", "mu"), [(0.02, 1), (0.4, 0.5), (30, 7), (0, 2)])
def test_nimfa_is_where_its_differential_equation_ends(directed, beta, mu):
    for seed in range(3):
        w = reference.random_weights(seed, directed=directed, weighted=True)

        def slope(_, p, w=w):
            return [-mu * p[i] + (1 - p[i]) * beta * sum(w[:, i] * p) for i in range(len(w))]

        end = integrate.solve_ivp(slope, (0, 2000), np.ones(8), "LSODA", rtol=1e-10, atol=1e-12)
        result = nimfa(w, **rates(beta, mu))
        assert result.converged and result.p == pytest.approx(end.y[:, -1], abs=1e-7)


@pytest.mark.parametrize("weight", [1e-9, 1, 1e12])
@pytest.mark.parametrize("above", [0.5, 1, 1.0001, 3, 1e9])
def test_nimfa_on_a_regular_network(weight, above):
    w = weight * reference.weights_of(nx.petersen_graph())
    result = nimfa(w, **rates(above * 5 / (3 * weight), 5))
    assert result.converged and result.rho == pytest.approx(max(0, 1 - 1 / above), rel=1e-6)


def test_nimfa_with_no_recovery_spares_only_those_whom_nobody_can_infect():
    assert nimfa(ONE_WAY, **rates(0.1, 0)).p.tolist() == [1, 1, 1, 1, 0]
    assert nimfa(ONE_WAY, **rates(0, 0)).rho == 0


@pytest.mark.parametrize("method", [simulate, nimfa])
@pytest.mark.parametrize("name", rates(1, 1))
@pytest.mark.parametrize("value", [-1, math.inf, math.nan, "0.3", [1, 2], None])
def test_a_bad_rate_is_named(method, name, value):
    with pytest.raises(ValueError, match=f"{name} must be one finite rate, at least 0, got"):
        method(LOLLIPOP, **{**rates(1, 1), name: value})


@pytest.mark.parametrize(
    ("name", "value", "message"),
    [
        ("duration", 0, "duration must be a finite time above 0, got 0"),
        ("duration", math.inf, "duration must be a finite time above 0, got inf"),
        ("burn_in", 100, "burn_in must be at least 0 and below duration=100, got 100"),
        ("burn_in", "half", "burn_in must be at least 0 and below duration=100, got 'half'"),
        ("runs", 0, "runs must be a whole number, at least 1"),
        ("seed", -1, "seed must be an integer"),
        ("p0", {"Ann": 1}, "p0 names 'Ann', which is not in the network"),
        ("infection_rate", 1e308, "lower the rates, weights or duration"),
    ],
)
def test_bad_input(name, value, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        simulate(LOLLIPOP, **{**rates(1, 1), name: value})
