import networkx as nx
import numpy as np
import pytest

import epilib as epi
from epilib.numerics import memory

CLUB = epi.Network(nx.karate_club_graph())


@pytest.mark.parametrize("beta", [0.01, 0.3])  # at the first, all runs die early
@pytest.mark.parametrize("options", [{}, {"eta": 2, "reinfection": True}])
def test_the_states_are_those_behind_the_averages(beta, options):
    options = {"steps": 300, "burn_in": 2, "runs": 5, "seed": 1, **options}
    kept = epi.simulate(CLUB, beta, 0.5, keep_states=True, **options)
    plain = epi.simulate(CLUB, beta, 0.5, **options)
    assert plain.states is None and np.array_equal(plain.series, kept.series)
    assert kept.states.dtype == bool and kept.states.shape == (301, 34, 5)
    assert kept.states.mean(axis=1) == pytest.approx(plain.series)
    assert kept.states[3:].mean(axis=(0, 2)) == pytest.approx(plain.p)


@pytest.mark.filterwarnings("ignore:steps=.* is too short")
def test_a_certain_outbreak_moves_one_edge_a_step():
    game = epi.simulate(nx.path_graph(4), 1, 0, p0={0: 1}, steps=3, runs=2, keep_states=True)
    assert (game.states == np.tri(4, dtype=bool)[:, :, None]).all()


def test_states_that_cannot_fit_are_refused_before_any_work():
    with pytest.raises(ValueError, match="keep_states needs 34,000,034,000 MB.*steps or runs"):
        epi.simulate(CLUB, 0.3, 0.5, steps=10**6, runs=10**9, keep_states=True)


@pytest.mark.parametrize(("limit", "fits"), [("600000", False), ("max", True)])
def test_a_containers_limit_counts(limit, fits, tmp_path, monkeypatch):
    (tmp_path / "memory.max").write_text(f"{limit}\n")
    monkeypatch.setattr(memory, "LIMITS", [tmp_path / "memory.max"])
    if fits:
        assert epi.simulate(CLUB, 0.3, 0.5, keep_states=True).states.nbytes == 401 * 34 * 32
    else:
        with pytest.raises(ValueError, match="over half of what is available"):
            epi.simulate(CLUB, 0.3, 0.5, keep_states=True)
