"""What the lessons state in general, tried on networks and parameters that they do not show."""

import itertools
import math

import networkx as nx
import numpy as np
import pytest
from scipy import sparse
from scipy.sparse.linalg import eigsh

import epilib as epi

GRAPHS = {
    "ring": nx.cycle_graph(12),
    "star": nx.star_graph(30),
    "dense": nx.complete_graph(40),
    "two sides": nx.complete_bipartite_graph(3, 20),
    "lollipop": nx.lollipop_graph(8, 12),
    "tree": nx.barabasi_albert_graph(150, 1, seed=1),
    "triangles": nx.powerlaw_cluster_graph(150, 3, 0.8, seed=1),
}
ETAS, MUS = (1, 3, math.inf), (0.05, 0.5, 0.9)


@pytest.fixture(params=[*GRAPHS, "dolphins"])
def net(request):
    name = request.param
    return epi.Network(GRAPHS[name]) if name in GRAPHS else epi.load_network(name)


@pytest.fixture(scope="module")
def town():
    return epi.scale_free(10_000, gamma=2.7, k_min=3, seed=1)


@pytest.fixture(scope="module")
def grid():
    return epi.load_network("power_grid")


def test_lesson_1_true_probabilities_settle_whatever_the_step():
    beta, mu = np.meshgrid(np.geomspace(0.1, 50, 30), np.geomspace(0.1, 4, 30))
    rho = np.full(beta.shape, 0.2)
    for _ in range(5000):
        before, rho = rho, (1 - rho) * (1 - np.exp(-beta * rho)) + np.exp(-mu) * rho
    assert np.abs(rho - before).max() < 1e-5 and ((rho >= 0) & (rho <= 1)).all()


def test_lesson_1_a_map_of_probabilities_never_overshoots():
    beta, mu = np.meshgrid(np.linspace(0.05, 1, 20), np.linspace(0, 1, 21))
    rho = epi.well_mixed_map(0.01, 200, infection_rate=beta, recovery_rate=mu, dt=1)
    assert (rho <= np.maximum(0.01, 1 - mu / beta) + 1e-12).all()


def test_lesson_2_wor_stays_below_its_ceiling_and_wir_fills_up(net):
    for mu in MUS:
        assert epi.mmca_history(net, 1, mu, steps=2000)[-1000:].mean(axis=0).max() <= (
            1 / (1 + mu) + 1e-3
        )
        assert epi.mmca(net, 1, mu, reinfection=True).rho == pytest.approx(1, abs=1e-3)


def test_lesson_2_the_stars_cycle_goes_when_the_step_is_halved():
    for scale, period in [(1, 2), (0.5, 1)]:
        beta, mu = 1 - 0.5**scale, 1 - 0.05**scale
        assert epi.mmca(nx.star_graph(20), beta, mu, p0=0.05).period == period


def test_lesson_3_the_cloud_collapses_only_if_everybody_is_contacted():
    net = epi.scale_free(2000, seed=2)

    def spread(eta):
        by_class = epi.nphmf(net, 1, 0.5, eta=eta).rho_k[net.degree_classes.of_node]
        return np.abs(epi.mmca(net, 1, 0.5, eta=eta).p - by_class).mean()

    assert spread(math.inf) < 0.002 and min(spread(1), spread(3)) > 0.02


@pytest.mark.parametrize("gamma", [2.2, 2.7, 3.5])
def test_lesson_3_the_classes_follow_the_nodes_on_a_random_network(gamma):
    net = epi.scale_free(4000, gamma, seed=2)
    for eta, mu, beta, wir in itertools.product(ETAS, (0.05, 0.5), (0.05, 0.2, 0.7), (0, 1)):
        model = {"beta": beta, "mu": mu, "eta": eta, "reinfection": wir}
        assert epi.nphmf(net, **model).rho == pytest.approx(epi.mmca(net, **model).rho, abs=0.035)


def test_lesson_4_hmf_is_within_half_the_mean_pressure_of_wor(net):
    classes = net.degree_classes
    for eta, mu, beta in itertools.product(ETAS, (0.003, *MUS), np.geomspace(0.002, 1, 12)):
        classical = epi.hmf(net, beta, mu, eta=eta)
        x = classes.share @ classes.neighbour_sum(beta * classes.contact(eta) * classical.rho_k)
        assert abs(classical.rho - epi.nphmf(net, beta, mu, eta=eta).rho) <= x / 2


def test_lesson_4_a_small_beta_is_no_guarantee():
    dense = epi.DegreeClasses([100], [1])
    assert epi.hmf(dense, 0.01, 0.5).rho - epi.nphmf(dense, 0.01, 0.5).rho > 0.1


@pytest.mark.parametrize("wir", [False, True])
def test_lesson_4_both_rules_become_hmf_as_the_step_shrinks(net, wir):
    ratio = 3 * epi.threshold(net, 1, method="hmf")
    limit = epi.hmf(net, ratio * 0.1, 0.1).rho
    gaps = [abs(epi.nphmf(net, ratio * mu, mu, reinfection=wir).rho - limit) for mu in (1e-2, 1e-3)]
    assert gaps[1] < gaps[0] / 8 and gaps[1] < 1e-3


@pytest.mark.parametrize("wir", [False, True])
def test_lesson_5_a_trace_grows_by_the_eigenvalues_factor_under_either_rule(net, wir):
    for eta, mu in itertools.product(ETAS[::2], (0.3, 0.6)):
        beta = 1.02 * epi.threshold(net, mu, eta=eta)
        rho = epi.mmca_history(net, beta, mu, eta=eta, reinfection=wir, p0=1e-60, steps=1500)
        assert rho[-1].sum() / rho[-2].sum() == pytest.approx(1 + 0.02 * mu, abs=1e-3)


def test_lesson_5_the_eigenvalues_stand_in_order(net):
    of_nodes = net.leading_eigenvalue() * (1 + 1e-9)
    assert of_nodes >= net.degree_classes.leading_eigenvalue() >= net.degree.mean() - 1e-9
    assert of_nodes >= math.sqrt(net.degree.max())
    thresholds = [epi.threshold(net, 0.5, eta=eta) for eta in (1, 2, 5, 30, math.inf)]
    assert thresholds == sorted(thresholds, reverse=True) and thresholds[0] == pytest.approx(0.5)
    assert epi.threshold(net, 0.5, eta=1, method="hmf") == pytest.approx(0.5)


def test_lesson_5_the_degrees_alone_can_give_the_lowest_threshold():
    classes = (star := epi.Network(GRAPHS["star"])).degree_classes
    assert classes.moment(2) / classes.moment(1) > star.leading_eigenvalue()


def test_lesson_5_each_further_leaf_multiplies_a_stars_lifetime():
    def lifetime(leaves):
        runs = epi.simulate(nx.star_graph(leaves), 0.2, 0.5, p0=1, steps=3000, runs=200, seed=1)
        return (runs.series > 0).sum() / (runs.series[-1] == 0).sum()

    lives = [lifetime(leaves) for leaves in (30, 50, 70)]
    # A power of the degree with the same first ratio, about 5.6, would have 3.1 for the second.
    assert 2 < lives[2] / lives[1] == pytest.approx(lives[1] / lives[0], rel=0.3)


@pytest.mark.parametrize(("mu", "beta", "sign"), [(0.3, 0.12, 1), (0.95, 0.5, -1)])
def test_lessons_6_and_8_mmca_is_high_where_cases_cluster_and_low_where_they_take_turns(
    mu, beta, sign
):
    net = epi.Network(nx.random_regular_graph(5, 1000, seed=2))
    game = epi.simulate(net, beta, mu, steps=200, runs=8, seed=1, keep_states=True)
    ill = game.states[100:, :, 0].astype(float)
    beside_a_case = (ill * (ill @ net.adjacency)).sum() / ill.sum() / 5
    assert sign * (beside_a_case - ill.mean()) > 0.01
    assert sign * (epi.mmca(net, beta, mu).rho - game.rho) > 0.01


def test_lesson_8_every_epidemic_dies_unless_luck_has_no_room():
    small = nx.lollipop_graph(3, 2)
    for beta, mu, wir in itertools.product((0.2, 0.9), MUS, (False, True)):
        assert epi.exact_quasi_stationary(small, beta, mu, reinfection=wir).lifetime < math.inf
    assert epi.exact(small, 1, 0.5, reinfection=True, p0=1).survival == pytest.approx(1)


@pytest.mark.parametrize(("k", "beta", "mu"), [(3, 0.15, 0.25), (4, 0.35, 0.9), (6, 0.07, 0.3)])
def test_lesson_8_memory_that_outlasts_a_case_removes_most_of_the_error(k, beta, mu):
    game = epi.simulate(nx.random_regular_graph(k, 3000, seed=2), beta, mu, steps=600, seed=1)
    clique = nx.complete_graph(k + 1)
    pairs = epi.pair_approximation(clique, beta, mu, memory=math.ceil(3 / mu))
    assert abs(pairs.rho - game.rho) < max(
        0.003, abs(epi.mmca(clique, beta, mu).rho - game.rho) / 8
    )


def test_lesson_8_a_ladder_dies_where_a_random_network_of_its_degree_holds():
    ladder, tangle = (
        epi.simulate(graph, 0.3, 0.5, steps=2500, runs=4, seed=2)
        for graph in (nx.circulant_graph(500, [1, 250]), nx.random_regular_graph(3, 500, seed=2))
    )
    assert ladder.survival == 0 and tangle.rho == pytest.approx(0.3, abs=0.01)


def test_lesson_8_the_power_grids_susceptibility_has_a_peak_of_ten_cases_and_a_higher_one(grid):
    knot, between, region = (
        epi.simulate_quasi_stationary(grid, beta, 0.5, p0=0.1, steps=900, runs=8, seed=1)
        for beta in (0.11, 0.14, 0.16)
    )
    assert 1.3 * between.susceptibility < knot.susceptibility < region.susceptibility
    assert 5 < knot.rho * grid.n_nodes < 15


def test_lesson_8_near_the_threshold_the_classes_beat_the_nodes(town):
    game = epi.simulate(town, 0.05, 0.5, steps=400, runs=8, seed=2).rho
    assert abs(epi.nphmf(town, 0.05, 0.5).rho - game) < (epi.mmca(town, 0.05, 0.5).rho - game) / 1.5


def vaccinated(network, order, doses):
    keep = sparse.diags(1.0 - np.isin(np.arange(network.n_nodes), order[:doses]))
    return epi.Network(keep @ network.adjacency @ keep)


def hubs_first(network):
    return np.argsort(-network.degree, kind="stable")


@pytest.mark.parametrize(("aimed", "too_few", "enough"), [(True, 750, 850), (False, 6500, 7700)])
def test_lesson_9_the_game_needs_fewer_doses_than_mmca(town, aimed, too_few, enough):
    order = hubs_first(town) if aimed else np.random.default_rng(1).permutation(town.n_nodes)
    short, ended = (vaccinated(town, order, doses) for doses in (too_few, enough))
    assert epi.simulate(short, 0.15, 0.5, steps=600, runs=4, seed=2).survival == 1
    assert epi.simulate(ended, 0.15, 0.5, steps=1000, runs=4, seed=2).survival == 0
    assert epi.threshold(ended, 0.5) < 0.12


def test_lesson_9_doses_move_the_threshold_of_the_contact_process_and_can_help_the_disease(town):
    towns = town, vaccinated(town, hubs_first(town), 500)
    assert [epi.threshold(n, 0.5, eta=1) for n in towns] == pytest.approx([0.5, 0.5])
    mild = [epi.simulate(n, 0.61, 0.5, eta=1, steps=600, runs=2, seed=2).survival for n in towns]
    fierce = [epi.simulate(n, 1, 0.5, eta=1, steps=200, runs=4, seed=2).rho for n in towns]
    assert mild == [1, 0] and fierce == pytest.approx([0.280, 0.293], abs=0.003)


def test_lesson_9_on_the_grid_the_eigenvector_ends_a_smoulder_that_a_lottery_leaves(grid):
    vector = np.abs(eigsh(grid.adjacency, k=1, which="LA", v0=np.ones(grid.n_nodes))[1][:, 0])
    aimed, drawn = (
        epi.simulate(vaccinated(grid, order, 100), 0.14, 0.5, steps=600, runs=8, seed=2).survival
        for order in (np.argsort(-vector), np.random.default_rng(1).permutation(grid.n_nodes))
    )
    assert aimed == 0 and drawn >= 0.5


def test_lesson_9_a_dose_or_a_cut_lowers_the_eigenvalue_by_no_more_than_its_estimate(net):
    a = net.adjacency.toarray()
    values, vectors = np.linalg.eigh(a)
    v, i = np.abs(vectors[:, -1]), np.abs(vectors[:, -1]).argmax()
    others = np.delete(np.delete(a, i, 0), i, 1)
    bound = values[-1] * (1 - 2 * v[i] ** 2) / (1 - v[i] ** 2)
    assert np.linalg.eigvalsh(others)[-1] >= bound - 1e-9
    j = a[i].argmax()
    a[i, j] = a[j, i] = 0
    assert 0 < values[-1] - np.linalg.eigvalsh(a)[-1] <= 2 * v[i] * v[j]


def test_lesson_5_four_hubs_outlast_one_where_the_classes_see_no_disease():
    crowd = nx.random_regular_graph(4, 10_000, seed=1)
    edges, lifetimes = sorted(nx.maximal_matching(crowd))[::6], []
    for hubs in (1, 4):
        graph = crowd.copy()
        graph.remove_edges_from(edges[: 50 * hubs])
        graph.add_edges_from((f"hub {n // 50}", end) for n in range(50 * hubs) for end in edges[n])
        net = epi.Network(graph)
        assert epi.threshold(net, 0.5, method="hmf") > 0.1
        series = epi.simulate(net, 0.1, 0.5, steps=500, runs=32, seed=1).series
        lifetimes.append((series > 0).sum(axis=0).mean())
    assert lifetimes[1] > 2 * lifetimes[0]


@pytest.mark.parametrize("wir", [False, True])
def test_lesson_10_mmca_tends_to_nimfa_and_half_the_step_halves_the_gap(net, wir):
    limit = epi.continuous.nimfa(net, infection_rate=0.6, recovery_rate=0.5).rho
    gaps = [
        epi.mmca(net, -math.expm1(-0.6 * dt), -math.expm1(-0.5 * dt), reinfection=wir).rho - limit
        for dt in (0.002, 0.001)
    ]
    assert gaps[0] / gaps[1] == pytest.approx(2, abs=0.1) and abs(gaps[1]) < 0.001


def test_lesson_10_hmf_is_far_too_high_on_a_sparse_network_even_with_clocks():
    net = epi.Network(nx.random_regular_graph(3, 2000, seed=1))
    game = epi.continuous.simulate(net, infection_rate=0.3, recovery_rate=0.5, runs=2, seed=1)
    assert epi.hmf(net, 0.3, 0.5).rho > game.rho + 0.2


@pytest.mark.parametrize(("rate", "time", "sign"), [(0.3, 2, -1), (0.1, 6, 1)])
def test_lesson_10_rounds_lag_at_a_high_rate_and_run_ahead_at_a_low_one(town, rate, time, sign):
    course = {"p0": 0.05, "burn_in": 0, "runs": 8, "seed": 2}
    clocks = epi.continuous.simulate(
        town, infection_rate=rate, recovery_rate=0.5, duration=time, **course
    )
    for wir in (False, True):
        beta, mu = -math.expm1(-rate), -math.expm1(-0.5)
        rounds = epi.simulate(town, beta, mu, reinfection=wir, steps=time, **course)
        assert sign * (rounds.series[-1].mean() - clocks.series[-1].mean()) > 0.005


def test_lesson_10_short_steps_tend_to_the_clocks_only_without_weights():
    weighted = epi.Network(nx.karate_club_graph())

    def both(network, rate):
        effort = {"runs": 32, "seed": 2}
        clocks = epi.continuous.simulate(network, infection_rate=rate, recovery_rate=0.5, **effort)
        return clocks.rho, epi.simulate(network, rate * 0.02, 0.01, steps=5000, **effort).rho

    assert both(weighted, 0.1) == pytest.approx((0.554, 0), abs=0.02)
    clocks, rounds = both(weighted.unweighted(), 0.3)
    assert rounds == pytest.approx(clocks, abs=0.02)


def beta_for(transmissibility, mu):
    return transmissibility * mu / (1 - transmissibility * (1 - mu))


def test_lesson_11_the_size_depends_on_t_alone_unless_loops_are_short():
    def fall(graph, transmissibility):
        net = epi.Network(graph)
        brief, long = (
            epi.sir.simulate(net, beta_for(transmissibility, mu), mu, p0=0.01, runs=96, seed=1)
            for mu in (1, 0.1)
        )
        return brief.final_size - long.final_size

    assert abs(fall(nx.random_regular_graph(3, 2000, seed=1), 0.64)) < 0.015
    assert fall(nx.grid_2d_graph(50, 50, periodic=True), 0.5) > 0.08


def test_lesson_11_passing_the_threshold_is_not_enough_where_loops_are_short():
    ring = epi.Network(nx.circulant_graph(2000, [1, 2]))
    assert epi.sir.threshold(ring, 0.5) < 0.25
    assert epi.sir.simulate(ring, 0.3, 0.5, p0={0: 1}, runs=200, seed=1).sizes.max() < 0.05


def test_lesson_11_a_dense_network_obeys_the_final_size_equation():
    net, beta = epi.Network(nx.complete_graph(300)), beta_for(2 / 299, 0.5)
    size = epi.sir.simulate(net, beta, 0.5, p0=0.05, runs=200, seed=1).final_size
    assert size == pytest.approx(1 - 0.95 * math.exp(-2 * size), abs=0.01)


def test_lesson_11_message_passing_from_one_case_gives_the_major_size_and_not_the_mean(town):
    sizes = epi.sir.simulate(town, 0.1, 0.5, p0={0: 1}, runs=96, seed=2).sizes
    theory = epi.sir.message_passing(town, 0.1, 0.5, p0={0: 1}).final_size
    assert theory == pytest.approx(sizes[sizes > 0.1].mean(), abs=0.015)
    assert theory == pytest.approx(0.339, abs=0.001) and sizes.mean() < theory / 2


def test_lesson_11_mmca_is_too_low_at_a_high_transmissibility(grid):
    assert epi.sir.simulate(grid, 0.9, 1, seed=2).final_size == pytest.approx(0.932, abs=0.01)
    assert epi.sir.mmca(grid, 0.9, 1).final_size == pytest.approx(0.829, abs=0.001)


@pytest.mark.parametrize(("beta", "real", "shuffled"), [(0.3, 0.15, 0.36), (0.9, 0.969, 0.942)])
def test_lesson_11_rewiring_helps_a_middling_outbreak_and_hinders_a_fierce_one(
    grid, beta, real, shuffled
):
    sizes = [
        epi.sir.simulate(n, beta, 0.5, seed=2).final_size for n in (grid, epi.rewire(grid, seed=2))
    ]
    assert sizes == pytest.approx([real, shuffled], abs=abs(real - shuffled) / 3)


def test_lesson_11_a_hub_makes_one_splash_in_sir_and_smoulders_in_sis():
    star, start = nx.star_graph(100), {0: 1}
    splash = 101 * epi.sir.simulate(star, 0.1, 0.5, p0=start, runs=2000, seed=1).final_size
    assert splash == pytest.approx(1 + 100 * 0.1 / 0.55, rel=0.05)
    series = epi.simulate(star, 0.1, 0.5, p0=start, steps=1000, runs=64, seed=1).series
    assert 0.5 * 101 * series.sum(axis=0).mean() > 5 * splash
