"""What a learner does after Run All, and nbval cannot see: slide, and paste in the solutions."""

import itertools
import re
import warnings

import nbformat
import pytest

import epilib as epi
from epilib.teaching.sliders import SliderFigure
from tools.course import lessons, positions


@pytest.fixture(scope="module", params=lessons(), ids=lambda path: path.stem)
def lesson(request, running):
    """The cells of one lesson, and the names that running them all leaves behind."""
    cells = nbformat.read(request.param, as_version=4).cells
    with running(cell.source for cell in cells if cell.cell_type == "code") as names:
        yield cells, names


def slider_figures(lesson):
    cells, names = lesson
    figures = {name: value for name, value in names.items() if isinstance(value, SliderFigure)}
    assert len(figures) == sum("@explore(" in cell.source for cell in cells)
    return figures.items()


def test_later_cells_leave_each_slider_figure_as_it_was(lesson):
    # A figure that reads a variable which a later cell reuses would change behind the prose.
    for name, figure in slider_figures(lesson):
        assert figure.picture() == figure.shown, name


def test_sliders_draw_at_all_their_extremes(lesson):
    for name, figure in slider_figures(lesson):
        controls = list(figure.controls.values())
        start, pictures = [control.value for control in controls], set()
        for values in [*itertools.product(*(positions(control, 2) for control in controls)), start]:
            for control, value in zip(controls, values, strict=True):
                with warnings.catch_warnings():
                    warnings.simplefilter("error")
                    control.value = value
                assert figure.status.value == "", (name, values)
            pictures.add(figure.shown)
        assert len(pictures) >= 2 ** len(controls), name


def test_lesson_9_ranks_by_risk_for_the_disease_that_it_fights(running):
    cells = nbformat.read(lessons()[9], as_version=4).cells
    code = [cell.source for cell in cells if cell.cell_type == "code"]
    last = next(n for n, source in enumerate(code) if "def campaign" in source)
    with running(code[: last + 1]) as names:
        grid = epi.load_network("power_grid")
        vaccinated = names["campaign"](grid, "MMCA risk", 100, beta=0.25).degree == 0
    assert vaccinated[epi.mmca(grid, 0.25, 0.5).p.argsort()[-99:]].all()


def test_printed_solutions_pass_and_untouched_attempts_do_not(lesson, capsys):
    cells, names = lesson
    for cell in cells:
        if cell.metadata.get("tags") == ["attempt"]:
            capsys.readouterr()
            exec(cell.source, dict(names))
            said = capsys.readouterr().out
            assert ("not attempted" if "..." in cell.source else "bug is still there") in said
        if cell.metadata.get("tags") == ["solution"]:
            (solution,) = re.findall(r"```python\n(.*?)```", cell.source, re.DOTALL)
            exec(solution, dict(names))
            assert re.search("^✓ Exercise", capsys.readouterr().out, re.MULTILINE), solution
