"""The values at which a slider figure is drawn for the book and the decks."""

import ast
import math

import numpy as np
import pytest
from to_try import TO_TRY, not_offered, slider_cells

from epilib.teaching.controls import control_for, in_words
from tools.course import ROOT, all_values, notebooks
from tools.frames.chosen import CHOSEN
from tools.frames.store import named_beside
from tools.frames.thinning import FRAMES, numbers_in, thinned
from tools.web.questions import read_questions

FIGURES = {name: at for lesson in notebooks() for name, at in slider_cells(lesson).items()}


def controls(**spans):
    return {name: control_for(name, *given, short=False) for name, given in spans.items()}


def test_numbers_are_read_as_prose_writes_them():
    prose = r"Try 0.03, $\beta = 1.5$ or $10^{-6}$, on 10,000 nodes. See [lesson 8](08_b), Eq. 14."
    assert numbers_in(prose) == [1e-6, 0.03, 1.5, 10_000]
    assert numbers_in("1. Try 5.\n2. Then 7.") == [5, 7]


def test_a_lone_slider_keeps_every_step_and_a_menu_every_entry():
    grid = thinned(controls(beta=((0, 1, 0.05), 0.5), rule=(["WOR", "WIR"], "WIR")), [], None, {})
    assert grid == {"beta": [n / 20 for n in range(21)], "rule": ["WOR", "WIR"]}


def test_a_start_between_two_steps_and_a_choice_of_infinity_are_kept():
    etas = [1, 2, 3, 5, 10, 30, math.inf]
    with pytest.warns(UserWarning, match="between two stops"):
        grid = thinned(controls(beta=((0, 1, 0.1), 0.25), eta=(etas, 3)), [], None, {})
    assert 0.25 in grid["beta"] and grid["eta"] == etas


@pytest.mark.parametrize("seed", range(20))
def test_thinning_keeps_the_start_the_ends_and_what_the_prose_names(seed):
    rng = np.random.default_rng(seed)
    start, *named = (float(n) / 100 for n in rng.integers(0, 101, 3))
    sliders = controls(a=((0, 1, 0.01), start), b=((0, 1, 0.01), 0.5), seed=((2, 50, 1), 2))
    grid = thinned(sliders, [*named, 14], None, {})
    assert {0, 1, start, *named} <= {*grid["a"]} and {0, 0.5, 1, *named} <= {*grid["b"]}
    assert {2, 14, 50} <= {*grid["seed"]}
    assert all(values == sorted({*values}) for values in grid.values())
    assert FRAMES / 3 < math.prod(map(len, grid.values())) <= FRAMES


def test_named_values_outrank_the_budget():
    named = [n / 100 for n in range(20)]
    grid = thinned(controls(a=((0, 1, 0.01), 0), b=((0, 1, 0.01), 0)), named, None, {})
    assert grid == {"a": [*named, 1], "b": [*named, 1]}


def test_chosen_values_replace_the_ends_but_not_the_start_or_what_is_named():
    grid = thinned(controls(a=((0, 1, 0.05), 0.5)), [0.3, 0.72], None, {"a": [0.1, 0.15, 7]})
    assert grid == {"a": [0.1, 0.15, 0.3, 0.5]}


def as_published(function):
    """A figure's controls and their stops, without running its lesson.

    A list that the lesson computes is left out. tests/published/test_book.py checks those too.
    """
    cells, place = FIGURES[function]
    (drawing,) = (
        n for n in ast.parse(cells[place].source).body if getattr(n, "name", "") == function
    )
    starts = dict(
        zip([a.arg for a in drawing.args.args][::-1], drawing.args.defaults[::-1], strict=False)
    )
    given = {
        keyword.arg: ast.unparse(keyword.value) for keyword in drawing.decorator_list[0].keywords
    }
    sliders = controls(
        **{
            name: eval(f"{span}, {ast.unparse(starts[name])}", {"math": math})
            for name, span in given.items()
            if name in starts and span[0] in "(["
        }
    )
    named = named_beside(cells, place, read_questions(ROOT))
    play = ast.literal_eval(given.get("play", "None"))
    return sliders, thinned(sliders, named, play, CHOSEN.get(function, {}))


def test_every_figure_has_been_read_for_its_values():
    assert FIGURES.keys() == TO_TRY.keys() >= CHOSEN.keys()


@pytest.mark.parametrize("function", FIGURES)
def test_each_value_that_a_lesson_sends_the_reader_to_is_a_stop(function):
    sliders, grid = as_published(function)
    offered = {c.description: [in_words(c, v) for v in grid[name]] for name, c in sliders.items()}
    assert not_offered(function, TO_TRY[function] | offered) == []
    for name, values in CHOSEN.get(function, {}).items():
        assert {*values} <= {*all_values(sliders[name])}
