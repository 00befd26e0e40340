"""Lesson 13's general claims, with other seeds or on other networks than its own."""

import networkx as nx
import numpy as np
import pytest

import epilib as epi

DAYS = epi.load_office().days
COURSE = {("E", "I"): 0.5, ("I", "R"): 0.25}
FROM_FIVE = {"steps": 150, "first_cases": {"E": 5}, "eta": "weights", "runs": 300, "seed": 2}


def as_they_came(t):
    return DAYS[t % 10]


def flu(beta=0.0006, home=0):
    return epi.Disease({("S", "E"): {"I": beta}}, COURSE | {("I", "H"): home, ("H", "R"): 0.25})


def cases(result):
    return 217 * (1 - result.series["S"][-1].mean())


def during(first_day, value, otherwise):
    return lambda t: value if first_day <= t < first_day + 20 else otherwise


@pytest.mark.parametrize("graph", [nx.karate_club_graph(), nx.grid_2d_graph(6, 6)])
def test_latency_leaves_the_final_size_alone_even_among_short_loops(graph):
    known = epi.sir.simulate(graph, 0.15, 0.25, first_cases=1, runs=2000, seed=2)
    slow = epi.Disease({("S", "E"): {"I": 0.15}}, COURSE | {("E", "I"): 1 / 8})
    size = (
        slow.simulate(graph, steps=300, first_cases={"I": 1}, runs=2000, seed=2, eta=np.inf)
        .p["R"]
        .mean()
    )
    assert size == pytest.approx(known.final_size, abs=4 * 2**0.5 * known.stderr)


@pytest.mark.parametrize("beta", [0.1, 0.2])
def test_both_theories_are_too_high_where_nobody_is_infected_twice(beta):
    net, start = nx.random_regular_graph(4, 500, seed=2), {"steps": 100, "p0": {"I": 0.04}}
    seir = epi.Disease({("S", "E"): {"I": beta}}, COURSE)
    truth = seir.simulate(net, seed=2, **start).p["R"].mean()
    assert all(f(net, **start).series["R"][-1] > truth + 0.05 for f in (seir.mmca, seir.nphmf))


@pytest.mark.parametrize("beta", [0.0004, 0.001])
def test_the_mean_day_overstates_the_outbreak(beta):
    office = epi.load_network("office")
    mean_day = epi.Network(office.adjacency / 10, nodes=office.nodes)
    options = FROM_FIVE | {"steps": 100, "runs": 100}
    smooth, real = (cases(flu(beta).simulate(net, **options)) for net in (mean_day, as_they_came))
    assert smooth > real + 4


def test_half_the_seconds_is_half_of_beta():
    halved = [epi.Network(day.adjacency / 2, nodes=day.nodes) for day in DAYS]
    start = {"steps": 60, "p0": {"E": 0.02}, "eta": "weights"}
    by_seconds = flu().mmca(lambda t: halved[t % 10], **start)
    assert np.allclose(by_seconds.p["R"], flu(0.0003).mmca(as_they_came, **start).p["R"], atol=1e-3)


def test_most_runs_leave_the_band_and_peak_above_the_mean():
    new = flu().simulate(as_they_came, **FROM_FIVE).new["E"]
    assert (new > np.percentile(new, 95, axis=1, keepdims=True)).any(axis=0).mean() > 0.5
    assert new.max(axis=0).mean() > 1.3 * new.mean(axis=1).max()


@pytest.mark.parametrize("day", [5, 15])
def test_sending_the_ill_home_beats_halving(day):
    home = flu(home=during(day, 0.25, 0)).simulate(as_they_came, **FROM_FIVE)
    halved = flu(during(day, 0.0003, 0.0006)).simulate(as_they_came, **FROM_FIVE)
    assert cases(home) < cases(halved) - 10


def test_an_early_measure_rebounds_and_prevents_about_as_much_as_a_later_one():
    early, later, late = (
        flu(during(day, 0.0003, 0.0006)).simulate(as_they_came, **FROM_FIVE) for day in (0, 15, 40)
    )
    ill = early.series["I"].mean(axis=1)
    assert ill[20:].max() > 1.8 * ill[20] and ill.max() < later.series["I"].mean(axis=1).max()
    assert abs(cases(early) - cases(later)) < 12 < cases(late) - cases(later)
    ended_early, ended_later = ((run.series["S"][-1] > 0.8).mean() for run in (early, later))
    assert 0.1 < ended_early < 0.4 and ended_later < ended_early / 2


def test_longer_immunity_lowers_the_level_until_only_mmca_survives():
    net, levels = nx.random_regular_graph(6, 300, seed=2), []
    for immune_days in 1, 5, 200:
        ends = {("I", "R"): 0.25, ("R", "S"): 1 / immune_days}
        sirs, start = epi.Disease({("S", "I"): {"I": 0.15}}, ends), {"steps": 200, "p0": {"I": 0.1}}
        levels.append(sirs.simulate(net, runs=8, seed=2, **start).p["I"].mean())
    assert epi.simulate(net, 0.15, 0.25, seed=2).rho > levels[0] > levels[1] > levels[2] == 0
    assert sirs.mmca(net, **start).p["I"].mean() > 1e-3


def test_a_measure_that_outlasts_the_cases_prevents_far_more():
    brief, lasting = (
        flu(home=h).simulate(as_they_came, **FROM_FIVE) for h in (during(0, 0.25, 0), 0.25)
    )
    assert cases(lasting) < 0.7 * cases(brief)
