"""The revision problems over many seeds, and the notebook that shows them."""

import hashlib
import math
import re
from functools import cache
from itertools import combinations, pairwise

import nbformat
import networkx as nx
import numpy as np
import pytest
import reference
from scipy import integrate, optimize, stats

import epilib as epi
from epilib.course.links import links_in
from epilib.teaching import problem
from epilib.teaching.exercises.kinds import Choice, Number
from epilib.teaching.revision import PROBLEMS, asking
from tools.course import ROOT

NOTEBOOK = ROOT / "notebooks/revision.ipynb"
SEEDS = range(100)
each_problem = pytest.mark.parametrize(
    "number", PROBLEMS, ids=[recipe.write.__name__ for recipe in PROBLEMS.values()]
)


@cache
def drawn(number):
    return [PROBLEMS[number].problem(seed) for seed in SEEDS]


class Independently:
    """Each answer from the question's numbers, by another road than the worked solution's."""

    def tomorrow(p, others, beta, mu, reinfection):
        star = nx.to_numpy_array(nx.star_graph(3))
        return reference.mmca_step(star, np.array([p, *others]), beta, mu, reinfection)[0]

    def blood_tests(size):
        def run(r0):
            def flows(_, y):
                return -r0 * y[0] * y[1], (r0 * y[0] - 1) * y[1]

            def peak(t, y):
                return flows(t, y)[1]

            start, care = [1 - 1e-7, 1e-7], dict(rtol=1e-7, atol=1e-12)
            return integrate.solve_ivp(flows, (0, 200), start, "LSODA", events=peak, **care)

        outbreak = run(optimize.brentq(lambda r0: 1 - size - math.exp(-r0 * size), 1, 9))
        assert 1 - outbreak.y[0, -1] == pytest.approx(size, rel=1e-4)
        return 1 - outbreak.y_events[0][0, 0]

    def staying(survey, days):
        return 1 / days / reference.spectral_radius(connectivity(survey))

    def four_runs(mean, offsets, steps):
        return stats.sem(mean + np.array([*offsets, -sum(offsets)]) / 1000)

    def travellers(none, two, travellers):
        # The chain of the number of lines, one case at a time; 400 lines never die out.
        moves = np.diag([none] * 399, -1) + np.diag([two] * 399, 1) - (none + two) * np.eye(400)
        return np.linalg.solve(moves, -two * np.eye(400)[-1])[travellers - 1]

    def lorries(w, leaving, arriving, eta, beta):
        farms = nx.DiGraph()
        farms.add_weighted_edges_from([(0, 1, w), (0, 2, leaving - w), (2, 1, arriving - w)])
        return epi.mmca_history(farms, beta, 0.5, eta=eta, p0=[1, 0, 0], steps=1)[1, 1]

    def long_steps(rate, days, dt):
        rho = epi.well_mixed_map(1e-3, 999, infection_rate=rate, recovery_rate=1 / days, dt=dt)
        assert rho.min() >= 0 and rho.max() <= 1
        if np.ptp(rho[-9:]) > 1e-6:
            return "d"
        return "a" if rho[-1] < 1e-9 else "b" if rho.max() < rho[-1] + 1e-9 else "c"

    def flat_share(size, ill, rate, days):
        chance = 1
        for cases in (ill, ill + 1):
            edges = nx.edge_boundary(nx.complete_graph(size), range(cases))
            infections, recoveries = [rate for _ in edges], [1 / days] * cases
            chance *= sum(infections) / sum(infections + recoveries)
        return chance

    def before_it_comes(survey, rate, days):
        t = integrate.quad(lambda d: -math.expm1(-rate * d) * math.exp(-d / days) / days, 0, 200)[0]
        k = np.array(list(survey))
        onward = reference.spectral_radius(connectivity(survey) * ((k - 1) / k)[:, None])
        return optimize.brentq(lambda immune: (1 - immune) * t * onward - 1, 0, 1)

    def tutor(pupils, pairs, trios):
        sizes = [2] * pairs + [3] * trios + [1] * (pupils - 2 * pairs - 3 * trios)
        graph = nx.disjoint_union_all(map(nx.complete_graph, sizes))
        graph.add_edges_from(("tutor", pupil) for pupil in range(pupils))
        return nx.transitivity(graph)

    def busy_and_quiet(k, times, rho):
        classes = epi.DegreeClasses([k, times * k], [0.9, 0.1])
        beta = optimize.brentq(lambda b: epi.hmf(classes, b, 0.1).rho_k[0] - rho, 0, 1, xtol=1e-8)
        return epi.hmf(classes, beta, 0.1).rho_k[1]

    def last_day(minutes, beta, onset, days):
        disease = epi.Disease(
            contagion={("S", "E"): {"I": beta, "A": beta / 2}},
            progression={("E", "I"): onset / 2, ("E", "A"): onset / 2},
        )
        today, later = nx.Graph(), nx.empty_graph(4)
        today.add_weighted_edges_from((0, n, w) for n, w in enumerate(minutes, start=1))
        p0 = {"E": {1: 1}, "I": {2: 1}, "A": {3: 1}}
        p = disease.mmca(lambda t: later if t else today, steps=days, p0=p0, eta="weights").p
        return p["I"][0] + p["A"][0]

    def masks(rho, cut, days):
        def level(rate):
            return epi.well_mixed_closed_form(0.5, 1e4, infection_rate=rate, recovery_rate=1 / days)

        return level((1 - cut) * optimize.brentq(lambda rate: level(rate) - rho, 1.1 / days, 9))

    def side_by_side(k, rho, both, beta):
        table = np.array([[1 - 2 * rho + both, rho - both], [rho - both, both]])
        assert table.min() > 0 and table[1].sum() == pytest.approx(rho)
        ill = np.arange(k + 1)
        return stats.binom.pmf(ill, k, table[0, 1] / table[0].sum()) @ (1 - (1 - beta) ** ill)

    def two_diseases(k, beta, mu):
        regular = nx.complete_graph(k + 1)
        above = beta > epi.threshold(regular, mu), beta > epi.sir.threshold(regular, mu)
        return {(0, 0): "a", (1, 0): "b", (1, 1): "c", (0, 1): "d"}[above]

    def from_a_report(share, days, hours):
        steps = 24 * days // hours
        return optimize.brentq(lambda mu: stats.geom.cdf(steps, mu) - share, 1e-9, 0.99)

    def ward(nurses, patients, mu):
        return epi.threshold(nx.complete_bipartite_graph(nurses, patients), mu)

    def hamlet(friends, further, beta, mu):
        tree = nx.star_graph(friends)
        tree.add_edges_from((a, (a, b)) for a in range(1, friends + 1) for b in range(further))
        return epi.sir.message_passing(tree, beta, mu, p0={0: 1}).p.sum() - 1

    def lottery(beta, mu, k, works):
        regular = nx.to_numpy_array(nx.complete_graph(k + 1))
        return optimize.brentq(
            lambda f: beta * reference.spectral_radius((1 - works * f) * regular) - mu, 0, 1
        )

    def two_classes(quiet, busy, edges, rho, beta):
        c = [[quiet[1] - edges / quiet[0], edges / quiet[0]]]
        c += [[edges / busy[0], busy[1] - edges / busy[0]]]
        assert np.min(c) > 0
        after = reference.nphmf_step([quiet[1], busy[1]], c, np.array(rho), beta, 1, math.inf, True)
        return after[1]  # with μ = 1 under WIR, a step gives just the risk

    def doubling(k, beta, mu):
        new = [1.0]  # a case of some age infects along each onward edge that it has not yet used
        for _ in range(80):
            ages = enumerate(reversed(new))
            new.append(sum(n * (k - 1) * beta * ((1 - beta) * (1 - mu)) ** a for a, n in ages))
        return 1 / math.log2(new[-1] / new[-2])

    def couple(beta, mu):
        states = [(1, 0), (0, 1), (1, 1)]
        moves = np.ones((3, 3))
        for s, t, i in np.ndindex(3, 3, 2):
            ill_next = 1 - mu if states[s][i] else beta * states[s][1 - i]
            moves[s, t] *= ill_next if states[t][i] else 1 - ill_next
        return np.linalg.solve(np.eye(3) - moves, np.ones(3))[0]


def connectivity(survey):
    k, share = np.array(list(survey.items())).T
    assert share.sum() == pytest.approx(1)
    return np.outer(k, k * share) / (k @ share)


@each_problem
def test_the_answer_is_right_by_another_road(number):
    recipe = PROBLEMS[number]
    for seed in SEEDS[:12]:
        found = getattr(Independently, recipe.write.__name__)(**recipe.numbers(seed))
        wanted = found if isinstance(found, str) else pytest.approx(found, rel=1e-4)
        assert drawn(number)[seed].exercise.right == wanted, seed


@each_problem
def test_three_digits_pass_and_each_slip_gets_its_own_reply(number):
    for exercise in (each.exercise for each in drawn(number)):
        if isinstance(exercise, Choice):
            assert [c for c in "abcd" if exercise.judge(c).passed] == [exercise.right]
            continue
        assert exercise.judge(float(f"{exercise.right:.3g}")).passed and len(exercise.slips) >= 4
        for reply, wrong in exercise.slips.items():
            assert exercise.judge(float(f"{wrong:.3g}")) == (False, reply)
        for a, b in combinations([exercise.right, *exercise.slips.values()], 2):
            assert abs(a - b) > 0.02 * max(abs(a), abs(b))


@each_problem
def test_the_numbers_suit_a_pencil_and_are_fresh(number):
    for question, _, _, exercise, _ in drawn(number):
        assert not re.search(r"\d\.\d{4}|\d{5}|\de-|-\d", question)
        if isinstance(exercise, Number):
            is_a_count = PROBLEMS[number].write.__name__ in ("hamlet", "doubling", "couple")
            low, high = (0.3, 30) if is_a_count else (0.0005, 0.98)
            assert low < exercise.right < high
    answers = [each.exercise.right for each in drawn(number)]
    if isinstance(answers[0], str):
        assert len(set(answers)) >= 3 and max(map(answers.count, "abcd")) < 0.55 * len(answers)
    else:
        assert sum(math.isclose(a, b, rel_tol=0.005) for a, b in pairwise(answers)) <= 8


@each_problem
def test_the_question_gives_every_number_that_was_drawn(number):
    recipe = PROBLEMS[number]
    given = recipe.numbers(1)
    for name, values in recipe.options.items():
        other = next(value for value in values if value != given[name])
        assert recipe.write(**given | {name: other}).question != recipe.write(**given).question


def value_of(tex):
    """None, unless it is arithmetic on numbers alone."""
    for old, new in {r"\times": "*", "e^": "exp", "^": "**", "{": "(", "}": ")", "\\": ""}.items():
        tex = tex.replace(old, new)
    if re.fullmatch(r"(ln|sqrt|exp|[-+*/(). \d])+", tex):
        return eval(tex, {"ln": math.log, "sqrt": math.sqrt, "exp": math.exp})


@each_problem
def test_the_worked_solution_adds_up_as_printed_and_ends_at_the_answer(number):
    for _, _, solution, exercise, _ in drawn(number)[:40]:
        formulas = re.findall(r"\$(.+?)\$", solution)
        chains = [[value_of(side) for side in formula.split("=")] for formula in formulas]
        sums = [pair for chain in chains for pair in pairwise(chain) if None not in pair]
        assert len(sums) >= 2
        for left, right in sums:
            assert left == pytest.approx(right, rel=0.004), solution
        if isinstance(exercise, Choice):
            assert solution.endswith(f"The answer is ({exercise.right}).")
        else:
            assert exercise.judge(sums[-1][0]).passed  # from the rounded numbers that it shows
            assert chains[-1][-1] == pytest.approx(exercise.right, rel=5e-4)


def test_a_seed_draws_the_same_questions_in_every_release_and_on_every_python():
    numbers = [recipe.numbers(seed) for recipe in PROBLEMS.values() for seed in (0, 2, 10**12)]
    assert hashlib.sha256(repr(numbers).encode()).hexdigest()[:12] == "361efc05e28d"


def test_the_hints_lead_to_sections_of_every_lesson():
    links = {link for n in PROBLEMS for link in links_in(drawn(n)[0].hint, NOTEBOOK)}
    assert {int(link.target.name[:2]) for link in links} == set(range(14))
    for link in links:
        cells = nbformat.read(link.target, as_version=4).cells
        prose = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
        headings = re.findall(r"^#+ (.+)$", prose, re.MULTILINE)
        assert link.anchor in [heading.replace(" ", "-") for heading in headings], link


@pytest.fixture
def ask(monkeypatch, capsys):
    """Gives the question, the verdict and the folds, as a fresh kernel would show them."""
    shown = []
    monkeypatch.setattr(asking, "display", lambda output: shown.append(output._repr_markdown_()))
    monkeypatch.setattr(asking, "_seeds_used", {1})

    def ask(*arguments):
        problem(*arguments)
        return shown[-2], capsys.readouterr().out, shown[-1]

    return ask


def test_the_solution_is_folded_and_in_the_question_s_numbers(ask):
    question, verdict, folds = ask(1, ..., 7)
    assert question == drawn(1)[7].question and verdict.startswith("○ Problem 1: not attempted")
    assert drawn(1)[7].solution in folds
    assert not re.sub(r"<details>.*?</details>", "", folds, flags=re.DOTALL).strip()


def test_an_answer_left_from_earlier_numbers_is_not_called_a_mistake(ask):
    right = [each.exercise.right for each in drawn(1)]
    assert ask(1, right[7], 7)[1].startswith("✓ Problem 1: right.")
    for earlier in (1, 7, 41):  # as it came, earlier in this kernel, and the day before
        verdict = ask(1, right[earlier], 42)[1]
        assert verdict.startswith(f"○ Problem 1: that was the answer for seed {earlier}.")
    assert ask(1, right[20], 42)[1].startswith("✗")


@pytest.mark.parametrize("number", [1, 7])
@pytest.mark.parametrize("answer", [None, "0,35", (0, 35), [], math.nan, math.inf, print, 1j])
def test_an_odd_answer_gets_a_reply_and_no_error(ask, number, answer):
    assert ask(number, answer, 0)[1][0] in "✗○"


@pytest.mark.parametrize(
    ("number", "seed", "cause"),
    [(99, 1, "no problem 99"), ("2.1", 1, "number must"), (1, 0.5, "seed must"), (1, None, "seed")],
)
def test_a_bad_number_or_seed_is_named(number, seed, cause):
    with pytest.raises(ValueError, match=cause):
        problem(number, ..., seed)


def test_the_notebook_sets_each_problem_under_its_heading():
    cells = nbformat.read(NOTEBOOK, as_version=4).cells
    found = [(a, b) for a, b in pairwise(cells) if "problem" in b.metadata.get("tags", [])]
    for number, (heading, cell) in zip(PROBLEMS, found, strict=True):
        assert heading.source.startswith(f"### Problem {number} · ")
        assert cell.source == f"answer = ...\nproblem({number}, answer, seed)"


def test_each_result_on_the_two_pages_has_a_link_a_formula_and_its_limits():
    prose = "\n\n".join(cell.source for cell in nbformat.read(NOTEBOOK, as_version=4).cells)
    results = [part for part in prose.split("\n\n") if part.startswith("**[")]
    for result in results:
        assert re.fullmatch(r"(?s)\*\*\[.*\$.*\*Assumes\* .+\*Fails\* .+", result)
        link = links_in(result, NOTEBOOK)[0]
        assert link.anchor and f"** ({int(link.target.name[:2])})." in result
    assert {links_in(r, NOTEBOOK)[0].target.name[:2] for r in results} == {
        f"{lesson:02}" for lesson in range(1, 14)
    }
