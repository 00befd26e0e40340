import math
import re
from itertools import product

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import reference
from chains import assert_binomial
from scipy import linalg, stats

import epilib as epi
from epilib.continuous import sir
from epilib.numerics import side_by_side

pytestmark = pytest.mark.filterwarnings("error")

RUNS = 10_000
PATH = nx.path_graph(4)
LOOPS = {
    "diamond": reference.weights_of(nx.diamond_graph()),
    "weighted, directed": np.array([[0, 2, 1, 0], [0.5, 0, 1, 0], [0, 3, 0, 1], [1, 0, 4, 0]]),
}


def chain(w, beta, mu, onset, p0):
    """The states, their generator and their chances at the start. With no `onset`, no E."""
    states = list(product("SEIR" if onset else "SIR", repeat=len(w)))
    rates = np.zeros((len(states), len(states)))
    for (s, x), i in product(enumerate(states), range(len(w))):
        force = beta * sum(w[j, i] for j in range(len(w)) if x[j] == "I")
        moves = {"S": ("E" if onset else "I", force), "E": ("I", onset), "I": ("R", mu)}
        then, rate = moves.get(x[i], ("R", 0))
        rates[s, states.index((*x[:i], then, *x[i + 1 :]))] += rate
        rates[s, s] -= rate
    states = np.array(states)
    return states, rates, ((states == "I") * p0 + (states == "S") * (1 - p0)).prod(axis=1)


def assert_counts(shares, counted, chances):
    found = np.bincount(np.rint(4 * shares).astype(int), minlength=5) / RUNS
    assert_binomial(found, np.bincount(counted.sum(axis=1), chances, 5), RUNS)


@pytest.mark.parametrize("name", LOOPS)
@pytest.mark.parametrize(("mu", "onset"), [(0.8, None), (0.8, 1.5), (0, None)])
def test_it_draws_from_the_whole_chain(name, mu, onset):
    p0 = np.array([0.2, 1, 0, 0])
    states, rates, start = chain(LOOPS[name], 0.6, mu, onset, p0)
    latent = stats.expon(scale=1 / onset) if onset else 0
    game = sir(
        LOOPS[name],
        infection_rate=0.6,
        recovery_rate=mu,
        latent_period=latent,
        p0=p0,
        runs=RUNS,
        seed=1,
    )
    end = start @ linalg.expm(300 * rates)
    assert_counts(game.sizes, states != "S", end)
    assert_binomial(game.p, end @ (states != "S"), RUNS)
    for n in (0, 5, 20, 60, -1):
        assert_counts(game.series[n], states == "I", start @ linalg.expm(game.times[n] * rates))
    assert game.stderr == pytest.approx(game.sizes.std(ddof=1) / math.sqrt(RUNS))


@pytest.mark.parametrize(
    ("period", "crossing"),
    [
        (2, 1 - math.exp(-1)),
        (0, 0),
        (stats.expon(scale=2), 1 / 2),
        (stats.gamma(4, scale=0.5), 1 - 1.25**-4),
        (stats.uniform(1, 2), 1 - math.exp(-0.5) + math.exp(-1.5)),
        (stats.poisson(2), 1 - math.exp(2 * math.expm1(-0.5))),
    ],
)
def test_a_path_is_crossed_edge_by_edge(period, crossing):
    effort = {"p0": {0: 1}, "runs": RUNS, "seed": 1}
    game = sir(PATH, infection_rate=0.5, infectious_period=period, latent_period=3, **effort)
    assert_binomial(game.p, float(crossing) ** np.arange(4), RUNS)


def test_scipys_newer_distributions_are_taken_too():
    period = stats.Uniform(a=1, b=3) if hasattr(stats, "Uniform") else stats.uniform(1, 2)
    game = sir(PATH, infection_rate=0.5, infectious_period=period, p0={0: 1}, runs=RUNS, seed=1)
    assert_binomial(game.p[1], 1 - math.exp(-0.5) + math.exp(-1.5), RUNS)


def test_times_along_a_path_are_sums_of_delays_and_latent_periods():
    effort = {"p0": {0: 1}, "runs": 2000, "seed": 1, "keep_infections": True}
    table = sir(PATH, infection_rate=2, recovery_rate=0, latent_period=5, **effort).infections
    assert (table["source"] == table["target"] - 1).all()
    assert table["run"].tolist() == np.repeat(range(2000), 3).tolist()
    for node in (1, 2, 3):
        law = stats.gamma(node, loc=5 * (node - 1), scale=1 / 2)
        assert stats.kstest(table["time"][table["target"] == node], law.cdf).pvalue > 1e-4


def test_the_source_wins_a_race_in_proportion_to_its_weight():
    w = np.array([[0, 0, 1], [0, 0, 3], [0, 0, 0]])
    effort = {"p0": [1, 1, 0], "runs": RUNS, "seed": 1, "keep_infections": True}
    table = sir(w, infection_rate=1, recovery_rate=0, **effort).infections
    assert_binomial((table["source"] == 1).mean(), 3 / 4, RUNS)


@pytest.mark.parametrize("seed", range(12))
def test_the_table_of_infections_tells_the_same_story_as_the_series(seed, monkeypatch):
    monkeypatch.setattr(side_by_side, "BATCH", [1, 300, 10**6][seed % 3])
    w = reference.random_weights(seed, 12, directed=seed % 2, weighted=True)
    net = epi.Network(w, nodes=[("desk", n) for n in range(12)])
    periods = {"infectious_period": 1.5, "latent_period": 0.7}
    game = sir(
        net, infection_rate=0.2, **periods, first_cases=2, runs=9, seed=seed, keep_infections=True
    )
    table = pd.DataFrame(game.infections)
    for run in range(9):
        rows = table[table.run == run]
        onset = dict(zip(rows.target, rows.time + 0.7, strict=True))
        assert len(rows) == len(onset) == round(12 * game.sizes[run]) - 2
        assert rows.time.is_monotonic_increasing
        for source, target, time in zip(rows.source, rows.target, rows.time, strict=True):
            assert w[source[1], target[1]] and 0 < time - onset.get(source, 0) < 1.5
        since = game.times[:, None] - [0, 0, *onset.values()]
        assert 12 * game.series[:, run] == pytest.approx(((since >= 0) & (since < 1.5)).sum(axis=1))
    assert not game.series[-1].any() and game.series[-2].any() and 256 < len(game.times) < 514


@pytest.mark.parametrize("unit", [1e-9, 1e9])
def test_the_unit_of_time_does_not_matter(unit):
    one, other = (
        sir(PATH, infection_rate=u, recovery_rate=u, first_cases=1, seed=1) for u in (1, unit)
    )
    assert np.array_equal(one.sizes, other.sizes)
    assert other.times[-1] * unit == pytest.approx(one.times[-1], rel=0.01)


@pytest.mark.parametrize("network", [PATH, nx.empty_graph(4)])
@pytest.mark.parametrize("p0", [0, {0: 1}])
@pytest.mark.parametrize("mu", [0, 1])
def test_nothing_spreads(network, p0, mu):
    game = sir(network, infection_rate=0, recovery_rate=mu, p0=p0, keep_infections=True, seed=1)
    assert game.final_size == game.series[0, 0] == bool(p0) / 4
    assert pd.DataFrame(game.infections).shape == (0, 4)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"infectious_period": -1}, "infectious_period must be one finite time, at least 0, or a"),
        ({"infectious_period": "4 days"}, "got '4 days'"),
        ({"infectious_period": stats.norm(4, 1)}, "infectious_period can be negative"),
        ({"infectious_period": stats.gamma}, "one distribution with valid parameters"),
        ({"infectious_period": stats.gamma(-1)}, "one distribution with valid parameters"),
        ({"infectious_period": stats.gamma([1, 2])}, "one distribution with valid parameters"),
        ({"latent_period": math.inf}, "latent_period must be one finite time"),
        ({"recovery_rate": 1}, "either recovery_rate or infectious_period, and not both"),
        ({"infectious_period": None}, "either recovery_rate or infectious_period"),
        ({"infection_rate": -1}, "infection_rate must be one finite rate"),
        ({"runs": 0}, "runs must be a whole number"),
        ({"keep_infections": "no"}, "keep_infections must be True or False"),
    ],
)
def test_bad_input(arguments, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        sir(PATH, **{"infection_rate": 1, "infectious_period": 1, **arguments})
