"""`first_cases`, and the warnings about runs that never began or were too short."""

import re
from functools import partial

import networkx as nx
import numpy as np
import pytest
from chains import assert_binomial

import epilib as epi

pytestmark = pytest.mark.filterwarnings("error")

DOLPHINS = epi.load_network("dolphins")
RATES = {"infection_rate": 1, "recovery_rate": 0.5}
CAN_BE_EMPTY = [
    partial(epi.simulate, beta=1, mu=0.5, steps=40),
    partial(epi.sir.simulate, beta=1, mu=0.5),
    partial(epi.continuous.simulate, **RATES, duration=20),
    partial(epi.continuous.sir, **RATES),
]
SIMULATORS = [*CAN_BE_EMPTY, partial(epi.simulate_quasi_stationary, beta=1, mu=0.5, steps=40)]


@pytest.mark.parametrize("simulator", SIMULATORS)
@pytest.mark.parametrize("count", [1, 3, 62])
def test_every_run_has_exactly_so_many_first_cases(simulator, count):
    game = simulator(DOLPHINS, first_cases=count, runs=8, seed=1)
    assert 62 * game.series[0] == pytest.approx(np.full(8, count))


def test_they_are_drawn_afresh_and_evenly():
    game = epi.sir.simulate(nx.star_graph(4), 0, 1, first_cases=2, runs=5000, seed=1)
    assert_binomial(game.p, np.full(5, 0.4), 5000)


@pytest.mark.parametrize("simulator", SIMULATORS)
@pytest.mark.parametrize(
    ("start", "message"),
    [
        ({"first_cases": 63}, "first_cases=63 is more than the 62 nodes"),
        ({"first_cases": 0.1}, "first_cases must be a whole number, at least 1, got 0.1"),
        ({"first_cases": ["Fish"]}, "To name them, pass p0={"),
        ({"first_cases": 1, "p0": 0.5}, "pass p0 or first_cases, and not both"),
    ],
)
def test_a_bad_start(simulator, start, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        simulator(DOLPHINS, **start)


@pytest.mark.parametrize("simulator", CAN_BE_EMPTY)
def test_runs_with_no_first_case_are_counted_in_a_warning(simulator):
    with pytest.warns(epi.SimulationWarning, match="no first case.*first_cases=1") as caught:
        game = simulator(DOLPHINS, p0=0.01, runs=20, seed=1)
    assert str(caught[0].message).startswith(f"{(game.series[0] == 0).sum()} of the 20 runs")
    assert caught[0].filename == __file__
    assert not simulator(DOLPHINS, p0=0, seed=1).series.any()  # asked for, so no warning


def test_a_disease_that_infects_everybody_does_so_from_one_case():
    assert epi.sir.simulate(DOLPHINS, 1, 0.5, first_cases=1).final_size == 1


def with_clocks(network, beta, mu, **options):
    return epi.continuous.simulate(network, infection_rate=beta, recovery_rate=mu, **options)


@pytest.mark.parametrize(
    ("simulator", "beta", "mu"),
    [
        (with_clocks, 0.0002, 0.01),
        (with_clocks, 0.01, 0.1),  # ten illnesses long, but still falling
        (epi.simulate, 0.0002, 0.01),
        (epi.simulate, 0.003, 0.03),
    ],
)
def test_a_short_run_is_warned_of_and_the_advice_works(simulator, beta, mu):
    with pytest.warns(epi.SimulationWarning, match="too short") as caught:
        assert simulator(DOLPHINS, beta, mu, seed=1).rho > 0.005
    name, length = re.search(r"Try (\w+)=(\d+)", str(caught[0].message)).groups()
    assert simulator(DOLPHINS, beta, mu, seed=1, **{name: int(length)}).rho < 0.002
    assert simulator(DOLPHINS, beta, mu, seed=1, burn_in=0).rho > 0


def test_a_short_quasi_stationary_run_is_warned_of():
    with pytest.warns(epi.SimulationWarning, match="steps=100 is too short"):
        epi.simulate_quasi_stationary(DOLPHINS, 0.0002, 0.01, steps=100, seed=1)


@pytest.mark.parametrize("simulator", [with_clocks, epi.simulate])
@pytest.mark.parametrize(("beta", "mu"), [(0.3, 0.001), (0.3, 0), (0, 0), (0.07, 0.5), (0, 0.5)])
def test_slow_recovery_alone_or_a_dying_disease_raises_no_alarm(simulator, beta, mu):
    assert 0 <= simulator(DOLPHINS, beta, mu, seed=1).rho <= 1
