"""Each number by another road than the model answer's, and what each marking guide claims."""

import os
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pytest
from pytest import approx
from scipy import integrate, optimize
from scipy.stats import poisson, ttest_1samp
from sitting import code_of, drawn, figure_id, sit

import epilib as epi

SEEDS = range(int(os.environ.get("HOMEWORK_SEEDS", 8)) // 4)
pytestmark = pytest.mark.parametrize("seed", SEEDS)


def worked(name, seed):
    return SimpleNamespace(**sit(drawn(name, seed), problem=r"\d[a-c]\b(?<![4-6].)")[1])


@pytest.fixture
def figure(running, seed):
    def run(name):
        code = code_of(drawn(name, seed))
        with running([code["test-set-up"], code[figure_id(drawn(name, seed))]]) as names:
            return SimpleNamespace(**names)

    return run


def test_numbers_of_set_1(seed):
    n = worked("set1", seed)
    assert np.exp(-n.recovery_rate * n.survey_days) == approx(1 - n.well_percent / 100)
    rates = dict(infection_rate=n.ship_infection_rate, recovery_rate=n.recovery_rate)
    assert epi.well_mixed_ode(0.5, [0, 2000], **rates)[-1] == approx(n.ill_percent / 100, 1e-4)
    rates = dict(infection_rate=n.fast_rate, recovery_rate=n.slow_rate)
    _, half, end = epi.well_mixed_ode(n.first_ill / n.crew, [0, n.days_to_half, 500], **rates)
    assert half == approx(end / 2, 1e-4)
    for factor, settles in [(0.99, True), (1.01, False)]:
        orbit = epi.well_mixed_map(end + 0.001, 1000, dt=factor * n.longest_step, **rates)
        assert (abs(orbit[-1] - end) < 1e-4) == settles

    W = np.zeros((4, 4))
    W[:2, 2:] = [[n.ann_cy, n.ann_rest], [n.bob_cy, n.bob_rest]]
    start = [n.p_ann, n.p_bob, 0, 0]
    step = epi.mmca_history(W, n.call_beta, 0.5, eta=n.tries, p0=start, steps=1)
    assert step[1, 2] == approx(n.risk_to_cy)
    p = n.stationary_p
    assert p == approx((1 - p + n.steady_mu * p) * (1 - n.steady_q) + (1 - n.steady_mu) * p)
    people = [(n.low_k, n.rho_low)] * (100 - n.high_percent)
    people += [(n.high_k, n.rho_high)] * n.high_percent
    at_ends = [np.log(1 - n.class_beta * rho / k) for k, rho in people for _ in range(k)]
    assert np.exp(n.high_k * np.mean(at_ends)) == approx(n.escape_of_class)


def test_numbers_of_set_2(seed):
    n = worked("set2", seed)
    p = np.array([0] + [n.rho_small] * n.to_small + [n.rho_large] * n.to_large)
    risk = epi.mmca_history(nx.star_graph(len(p) - 1), n.hub_beta, 0.5, p0=p, steps=1)[1, 0]
    assert n.hub_beta * p.sum() - risk == approx(n.double_counting)
    regular = nx.complete_graph(n.even_k + 1)
    theory = epi.hmf(regular, n.inferred_beta, n.even_mu, eta=n.even_tries)
    assert theory.rho == approx(n.even_percent / 100)
    hospital = nx.complete_bipartite_graph(n.per_nurse, n.per_patient)
    assert epi.threshold(hospital, n.care_mu, eta=n.care_tries) == approx(n.hospital_threshold)
    C = np.outer(n.degrees, n.degrees * n.percent) / (n.degrees @ n.percent)
    factor = np.linalg.eigvals((1 - n.trace_mu) * np.eye(2) + n.trace_beta * C).max()
    assert factor > 1.1 and factor**n.steps_to_hundredfold == approx(100)
    assert -ttest_1samp(n.run_means, n.theory_value).statistic == approx(n.standard_errors_above)


def test_numbers_of_set_3(seed):
    n = worked("set3", seed)
    v = np.linalg.eigh(nx.to_numpy_array(nx.complete_bipartite_graph(n.servers, n.clients)))[1]
    assert 1 / np.sum(v[:, -1] ** 4) == approx(n.effective_nodes)
    office = nx.complete_bipartite_graph(n.servers, n.clients)
    p = epi.mmca(office, 1.001 * epi.threshold(office, 0.5), 0.5).p
    assert p[: n.servers].sum() / p.sum() == approx(n.share_on_servers, 2e-3)
    C = np.outer(n.degrees, n.degrees * n.percent) / (n.degrees @ n.percent)
    assert n.city_mu / np.linalg.eigvals(C[:2, :2]).max() == approx(n.threshold_after)
    left = n.mask_factor * n.city_beta * (1 - n.dose_percent / 100) * C
    assert n.mask_factor < 1 and np.linalg.eigvals(left).real.max() == approx(n.city_mu)


def test_the_pair_chances_of_set_3_give_the_library_s_pair_approximation(seed):
    wir_chances = sit(drawn("set3", seed), problem="4")[1]["wir_chances"]
    P = np.outer([0.8, 0.2], [0.8, 0.2])
    for _ in range(5):
        c = wir_chances(P, 4, 0.3, 0.6)
        P = np.einsum("xy,axy,byx->ab", P, [1 - c, c], [1 - c, c])
    theory = epi.pair_approximation(
        nx.complete_graph(5), 0.3, 0.6, reinfection=True, p0=0.2, steps=5
    )
    assert P[1].sum() == approx(theory.rho)


def test_numbers_of_set_4(seed):
    n = worked("set4", seed)

    def all_infected(days):
        density = np.exp(-days / n.illness_days) / n.illness_days
        return density * (1 - np.exp(-n.visit_rate * days)) ** n.visitors

    assert integrate.quad(all_infected, 0, np.inf)[0] == approx(n.infects_all)

    def camp(state, t):
        return [-n.camp_R0 * state[0] * state[1], (n.camp_R0 * state[0] - 1) * state[1]]

    start = 1 - n.immune_percent / 100
    s = integrate.odeint(camp, [start, 1e-7], np.arange(300), atol=1e-13)[-1, 0]
    assert start - s == approx(n.attack_percent / 100, 1e-4)

    P = n.spreader_percent / 100 * poisson.pmf(np.arange(80), n.spreader_mean)
    P[0] += 1 - P.sum()
    u = optimize.brentq(lambda u: np.polyval(P[::-1], u) - u, 0, 0.999)
    assert (1 - u, P @ np.arange(80)) == approx((n.major_percent / 100, n.crowd_R0))


def test_guide_to_the_village(figure):
    n = figure("set1")
    village, town = np.split(n.of_degree_4, [n.villagers - 1])
    assert village.max() < 0.05 and village.max() < n.class_4 < np.median(town) - 0.03
    assert np.percentile(town, 1) > 0.1 and town.max() < 0.4
    assert epi.mmca(n.village, n.valley_beta, 0.5).rho < 1e-6
    apart = [epi.nphmf(place, n.valley_beta, 0.5).rho_k[0] for place in (n.village, n.town)]
    assert apart == approx([village.mean(), town.mean()], abs=0.02)


def test_guide_to_the_dying_runs(figure):
    n = figure("set2")
    assert all(np.diff(n.estimates) < 0) and n.estimates[-1] < n.estimates[0] / 2
    assert n.estimates[0] - n.estimates[-1] > 10 * n.errors.max()
    early, late = (part[part > 0].mean() for part in (n.series[40:80], n.series[320:]))
    assert early == approx(late, 0.1) and n.estimates[-1] < late < n.theory - 0.01
    assert n.series[300, n.by_lifetime[380]] > 0 and n.series[-1, n.by_lifetime[80]] == 0


def test_guide_to_the_two_advisers(figure):
    n = figure("set3")
    (by_shape, by_degree), levels = (
        [line.get_ydata() for line in ax.lines] for ax in (n.left, n.right)
    )
    assert 0.5 / by_shape[:3] == approx(n.choir_size - 1 - np.arange(3), abs=0.05)
    assert by_shape[-2] == approx(by_shape[-1], 0.01) and by_shape[-1] < min(
        0.06, n.town_beta / 1.5
    )
    assert by_degree == approx(by_degree[0], 0.001)
    assert levels[1][-1] < levels[0][-1] - 0.02 and levels[0].max() < 0.28
    assert all(np.argsort(-n.shape)[:16] >= 2000) and all(n.ranking[:16] < 2000)


def test_guide_to_the_beds(figure):
    n = figure("set4")
    assert 0.5 < n.major.mean() < 0.85
    assert n.ill[:, n.major].mean(axis=1).max() < 0.9 * n.peaks.mean()
    assert n.by_mmca.max() > 1.2 * np.percentile(n.peaks, 95)


def test_r0_is_away_from_1_as_set_4_promises(seed):
    _, names = sit(drawn("set4", seed), problem="3")
    seen = []
    names["expect_close"] = lambda given, right, *_: seen.append(right)
    exec(code_of(drawn("set4", seed))["test-3a"], names)
    assert min(seen) < 0.8 and all(abs(R0 - 1) > 0.15 for R0 in seen)
