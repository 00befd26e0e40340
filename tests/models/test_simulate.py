import math

import networkx as nx
import numpy as np
import pytest

import epilib as epi

# Short runs and random starts are what can be checked by hand.
pytestmark = pytest.mark.filterwarnings("error", "ignore::epilib.SimulationWarning")
NET = epi.scale_free(600, seed=3)


@pytest.mark.parametrize("eta", [2, math.inf])
def test_the_seed_fixes_the_result(eta):
    one, same, other = (
        epi.simulate(NET, 0.5, 0.5, eta=eta, steps=10, seed=seed).series
        for seed in (1, np.random.default_rng(1), 2)
    )
    assert np.array_equal(one, same) and not np.array_equal(one, other)


@pytest.mark.parametrize(("steps", "burn_in"), [(1, 0), (9, None), (255, 0), (700, 100)])
def test_the_summaries_agree_with_the_series(steps, burn_in):
    result = epi.simulate(NET, 0.3, 0.5, steps=steps, burn_in=burn_in, runs=5, seed=1)
    kept = result.series[1 + (steps // 2 if burn_in is None else burn_in) :]
    assert result.series.shape == (steps + 1, 5)
    assert result.rho == pytest.approx(kept.mean()) == result.p.mean()
    assert result.stderr == pytest.approx(kept.mean(axis=0).std(ddof=1) / math.sqrt(5))


def test_counts_beyond_one_byte():
    result = epi.simulate(NET, 0.3, 0, p0=1, steps=600, burn_in=0, runs=2)
    assert (result.series == 1).all() and (result.p == 1).all()
    assert repr(result) == "SimulationResult(rho=1.0000 ± 0.0000, runs=2, survival=1.00)"


def test_a_certain_wave_dies_at_the_end_of_a_path_and_then_counts_as_zero():
    path = nx.path_graph(4, nx.DiGraph)
    result = epi.simulate(path, 1, 1, p0=[1, 0, 0, 0], steps=10, burn_in=1, runs=1)
    assert result.series[:, 0].tolist() == [0.25] * 4 + [0] * 7
    assert result.p == pytest.approx([0, 0, 1 / 9, 1 / 9])
    assert result.survival == 0 and math.isnan(result.stderr)


def test_isolated_nodes_only_recover():
    result = epi.simulate(nx.empty_graph(3), 1, 0.2, p0=0.6, steps=5, runs=20_000, seed=1)
    alive = 0.6 * 0.8 ** np.arange(6)
    assert result.series.mean(axis=1) == pytest.approx(alive, abs=0.01)
    assert result.survival == pytest.approx(1 - (1 - alive[-1]) ** 3, abs=0.015)


def test_the_standard_error_is_the_spread_between_seeds():
    results = [epi.simulate(NET, 0.3, 0.5, steps=20, runs=8, seed=seed) for seed in range(100)]
    claimed = math.sqrt(np.mean([result.stderr**2 for result in results]))
    assert np.std([result.rho for result in results]) == pytest.approx(claimed, rel=0.25)


@pytest.mark.parametrize("reinfection", [False, True])
def test_the_papers_ranking_of_the_theories(reinfection):
    net, options = epi.scale_free(10_000, seed=1), {"reinfection": reinfection}
    rho = epi.simulate(net, 0.1, 0.5, steps=200, runs=16, seed=1, **options).rho
    mmca, nphmf = (theory(net, 0.1, 0.5, **options).rho for theory in (epi.mmca, epi.nphmf))
    assert 0 < mmca - rho < 0.012 < nphmf - rho < 0.03 < abs(epi.hmf(net, 0.1, 0.5).rho - rho)


def test_burn_in_must_leave_a_step():
    with pytest.raises(ValueError, match="burn_in must be below steps=10, got 10"):
        epi.simulate(NET, 0.3, 0.5, steps=10, burn_in=10)
