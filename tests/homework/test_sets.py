"""The problems, over many of a lecturer's seeds. HOMEWORK_SEEDS=500 tries more."""

import contextlib
import itertools
import json
import os
import re

import nbformat
import networkx as nx
import numpy as np
import pytest
from scipy.stats import binom
from sitting import code_of, drawn, figure_id, points_of, role, sit, with_change
from slips import OTHER_METHODS, PASS_THE_EXAMPLE, SLIPS

import epilib as epi
from tools.homework.marking import expect_share
from tools.homework.notebook import SETS, source_notebook

SEEDS = range(int(os.environ.get("HOMEWORK_SEEDS", 8)))
each_set = pytest.mark.parametrize("name", SETS)


@each_set
def test_a_set_is_a_notebook_of_100_points_of_which_80_are_automatic(name):
    notebook = drawn(name, 0)
    nbformat.validate(nbformat.from_dict(notebook))
    tasks = [role(cell)["points"] for cell in notebook["cells"] if role(cell).get("task")]
    assert (sum(points_of(notebook).values()), tasks) == (80, [20])
    text = "\n".join(cell["source"] for cell in notebook["cells"])
    assert "<<" not in text
    for problem, stated in re.findall(r"^## (\d)\. .*\((\d+) points\)", text, re.M):
        parts = [n for label, n in points_of(notebook).items() if label[0] == problem]
        assert int(stated) == sum(parts or tasks)
    assert (
        sum(map(int, re.findall(r"^- \*\*(\d) points", text.split("MARK SCHEME")[1], re.M))) == 20
    )


@each_set
def test_the_seed_decides_every_test_and_the_figure(name):
    assert source_notebook(name, 0) == drawn(name, 0)
    versions = [code_of(drawn(name, seed)) for seed in SEEDS]
    for cell in [figure_id(drawn(name, 0)), *(f"test-{n}" for n in points_of(drawn(name, 0)))]:
        assert len({version[cell] for version in versions}) > 2, cell


@each_set
def test_the_seed_is_not_in_the_notebook(name):
    seed = 271828182845904523536028747135266249775
    assert str(seed)[:12] not in json.dumps(drawn(name, seed))


@each_set
def test_the_model_answers_pass_every_test_and_example(name):
    for seed in SEEDS:
        failed, names = sit(drawn(name, seed))
        assert not failed, seed
    examples = [code for code in code_of(drawn(name, seed)).values() if "# An example" in code]
    assert len(examples) == 3
    for example in examples:
        exec(example, names)


@each_set
@pytest.mark.parametrize("filler", ["...", "0", "1", "np.nan"])
def test_a_blank_or_a_constant_earns_nothing(name, filler):
    notebook = drawn(name, 0)
    answers = {}
    for cell, code in code_of(notebook).items():
        if cell.startswith("answer-"):
            shown = code.partition("### BEGIN SOLUTION")[0]
            answers[cell] = shown.replace("...", filler) + ("def " in shown) * f"return {filler}"
    assert sit(notebook, answers)[0] == set(points_of(notebook))


@pytest.mark.parametrize(
    "name, label, old, new, lost", [(name, *slip) for name in SLIPS for slip in SLIPS[name]]
)
@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_a_slip_loses_just_its_own_points(name, label, old, new, lost):
    for seed in SEEDS:
        notebook, cell = drawn(name, seed), f"answer-{label}"
        answer = with_change(code_of(notebook)[cell], old, new)
        failed = sit(notebook, {cell: answer}, label[0])[0]
        assert failed - set(re.findall(r"(\w+)\?", lost)) == set(re.findall(r"\d\w(?!\?)", lost)), (
            seed
        )


@each_set
@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_the_examples_show_up_the_typical_slips(name):
    code, unnoticed = code_of(drawn(name, 0)), set()
    following = dict(itertools.pairwise(code))
    for label, old, new, _ in SLIPS[name]:
        if label.isdigit():
            cell, names = f"answer-{label}", {"np": np, "nx": nx, "epi": epi}
            exec(with_change(code[cell], old, new), names)
            with contextlib.suppress(AssertionError):
                exec(code[following[cell]], names)
                unnoticed.add(new)
    assert unnoticed <= PASS_THE_EXAMPLE


@pytest.mark.parametrize("name, label, answer", OTHER_METHODS, ids=lambda text: text[:4].strip())
def test_another_right_method_passes(name, label, answer):
    assert not sit(drawn(name, 1), {f"answer-{label}": answer}, label)[0]


def test_three_significant_figures_are_enough():
    for name in SETS:
        for seed in SEEDS:
            for cell, code in code_of(drawn(name, seed)).items():
                if found := re.search(r"expect_number\((\w+), ([^)]+)\)\n### END", code):
                    answer = {cell.replace("test", "answer"): f"{found[1]} = {float(found[2]):.3g}"}
                    assert not sit(drawn(name, seed), answer, cell[5:])[0]


@pytest.mark.parametrize(
    "solver", ["epi.nphmf", "solve", "__import__('epilib').nphmf", "lambda *a, **k: solve(*a, **k)"]
)
def test_a_right_answer_from_epilib_earns_nothing(solver):
    answer = f"""
from epilib import nphmf as solve
def from_survey(k, counts, beta, mu, eta):
    result = ({solver})(epi.DegreeClasses(k, counts), beta, mu, eta=eta, reinfection=True)
    return result.rho, np.average(result.rho_k, weights=k * counts)
"""
    failed, names = sit(drawn("set1", 0), {"answer-5": answer}, "5")
    assert failed == {"5a", "5b", "5c"}
    with pytest.raises(AssertionError, match="calls epilib"):
        exec(code_of(drawn("set1", 0))["test-5a"], names)
    names["without_epilib"] = lambda function, *arguments: function(*arguments)
    exec(code_of(drawn("set1", 0))["test-5a"], names)


def test_the_tests_neither_read_nor_change_the_student_s_variables():
    notebook = drawn("set1", 0)
    _, names = sit(notebook)
    names |= dict.fromkeys(["ward_beta", "mutual", "fast_rate", "beta", "right", "stats"], "mine")
    before = dict(names)
    for label in points_of(notebook):
        exec(code_of(notebook)[f"test-{label}"], names)
    assert all(names[name] is value for name, value in before.items())


@pytest.mark.parametrize("chance, runs", [(0.3, 10_000), (0.5, 5000), (0.002, 5000), (0, 5000)])
def test_luck_fails_a_comparison_once_in_a_hundred_million(chance, runs):
    def passes(count):
        try:
            expect_share(count / runs, chance, runs, "")
        except AssertionError:
            return False
        return True

    mean, spread = chance * runs, np.sqrt(runs * chance * (1 - chance))
    low, high = (round(mean + side * (8 * spread + 2)) for side in (-1, 1))
    passing = [count for count in range(low, high + 1) if passes(count)]
    assert low < passing[0] and passing[-1] < high
    assert binom.pmf(passing, runs, chance).sum() > 1 - 1e-8


@pytest.mark.parametrize("name, label", [("set2", "5"), ("set4", "2")])
def test_a_simulation_passes_with_any_seed_of_the_student_s(name, label):
    for seed in SEEDS:
        notebook, cell = drawn(name, seed), f"answer-{label}"
        for own in range(3):
            reseed = f"rng = np.random.default_rng([{seed}, {own}])"
            answer = with_change(code_of(notebook)[cell], "### BEGIN SOLUTION", reseed)
            assert not sit(notebook, {cell: answer}, label)[0]
