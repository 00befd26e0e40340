"""What the stored notebooks and the docs must be like. nbval checks their outputs."""

import base64
import io
import operator
import re

import nbformat
import pytest
from PIL import Image

import epilib
import epilib.teaching
from epilib.course.answers import STUB, filled_exercises
from epilib.course.earlier_work import FORMAT
from epilib.course.links import links_in, slug
from epilib.teaching.exercises import CURRENT
from tools.course import ROOT, notebooks
from tools.web.pictures import has_sliders, sentence
from tools.web.questions import question_for, read_questions

BOOKS = {path: nbformat.read(path, as_version=4) for path in notebooks()}
LESSONS = [path for path in BOOKS if re.match(r"(?!00)\d\d", path.name)]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
APPENDIX = ROOT / "notebooks/appendix.ipynb"


def each(paths):
    return pytest.mark.parametrize("path", paths, ids=lambda path: path.stem)


def code(path):
    return [cell for cell in BOOKS[path].cells if cell.cell_type == "code"]


def prose(path):
    if path not in BOOKS:
        return path.read_text(encoding="utf-8")
    return "\n\n".join(cell.source for cell in BOOKS[path].cells if cell.cell_type == "markdown")


def sections(path):
    """The text under each heading, by anchor."""
    parts = re.split(r"^#+ (.+)$", prose(path), flags=re.MULTILINE)
    return dict(zip(map(slug, parts[1::2]), parts[2::2], strict=True))


def test_the_course_is_complete():
    assert [path.name[:2] for path in BOOKS] == [f"{n:02}" for n in range(14)] + ["re", "ap"]


@each(list(BOOKS)[:-1])  # the appendix has nothing to answer or to slide
def test_it_says_at_its_top_to_run_it(path):
    assert "Run ▸ Run All Cells" in BOOKS[path].cells[1].source


@each(BOOKS)
def test_every_cell_was_run_once_and_in_order(path):
    # nbval does not compare a cell that was stored unrun.
    counts = [cell.execution_count for cell in code(path)]
    assert counts == list(range(1, len(counts) + 1))


@each(BOOKS)
def test_no_cell_is_hidden_from_nbval(path):
    for cell in code(path):
        marks = cell.source + " ".join(cell.metadata.get("tags", []))
        assert not re.search("nbval|PYTEST_VALIDATE|raises-exception", marks, re.IGNORECASE)


@each(BOOKS)
def test_outputs_hold_no_error_widget_or_local_path(path):
    assert "widgets" not in BOOKS[path].metadata
    for output in (output for cell in code(path) for output in cell.outputs):
        assert output.output_type != "error" and output.get("name") != "stderr"
        assert set(output.get("data", {})) <= {"text/plain", "text/markdown", "image/png"}
        text = output.get("text", "") + "\n".join(
            shown for kind, shown in output.get("data", {}).items() if kind.startswith("text/")
        )
        assert not re.search(r"(^|\s)/\w+/|site-packages| at 0x", text)


@each(BOOKS)
def test_it_was_refreshed_with_no_exercise_filled_in(path):
    assert BOOKS[path].metadata[FORMAT] == 2 and filled_exercises(BOOKS[path]) == []
    assert all(STUB in c.metadata for c in code(path) if "attempt" in c.metadata.get("tags", []))


@each(BOOKS)
def test_pictures_are_stored_at_double_density(path):
    for output in (output for cell in code(path) for output in cell.outputs):
        if png := output.get("data", {}).get("image/png"):
            width = Image.open(io.BytesIO(base64.b64decode(png))).width
            assert width // 2 == output.metadata["image/png"]["width"]


def test_the_notebooks_stay_small_enough_for_git():
    assert sum(path.stat().st_size for path in BOOKS) < 10e6


@each(BOOKS)
def test_every_cell_has_a_slide_type(path):
    for cell in BOOKS[path].cells:
        kind = cell.metadata.slideshow.slide_type
        assert kind in {"slide", "subslide", "-", "fragment", "notes", "skip"}


@each(BOOKS)
def test_every_picture_has_its_sentence_and_every_slider_its_question(path):
    questions = read_questions(ROOT)
    for cell in code(path):
        if any("image/png" in output.get("data", {}) for output in cell.outputs):
            assert sentence(cell).endswith("."), cell.source
        if any(map(has_sliders, cell.outputs)):
            assert question_for(cell, questions), cell.source


@each(LESSONS)
def test_numbered_equations_are_on_slides(path):
    for cell in BOOKS[path].cells:
        assert r"\tag{" not in cell.source or cell.metadata.slideshow.slide_type != "notes"


@each(BOOKS)
def test_formulas_need_no_macros(path):
    assert not re.search(r"\\(newcommand|def|label|ref|eqref)\b", prose(path))


@each(LESSONS)
def test_a_lesson_has_sliders_stored_as_pictures(path):
    shown = [output.get("data", {}) for cell in code(path) for output in cell.outputs]
    sliders = [data for data in shown if "with sliders" in data.get("text/plain", "")]
    assert len(sliders) >= 2
    assert all("image/png" in data for data in sliders)


@each(BOOKS)
def test_each_exercise_has_a_check_a_hint_and_a_solution(path):
    order = [["exercise"], ["attempt"], ["hint"], ["solution"]]
    cells = [cell for cell in BOOKS[path].cells if cell.metadata.get("tags") in order]
    numbers = [number for number in CURRENT if number.split(".")[0].zfill(2) == path.name[:2]]
    assert len(numbers) >= 4 or path not in LESSONS
    assert [cell.metadata.tags for cell in cells] == order * len(numbers)
    for n, number in enumerate(numbers):
        question, attempt, hint, solution = (cell.source for cell in cells[4 * n : 4 * n + 4])
        assert question.startswith(f"### Exercise {number} ")
        assert f'check("{number}"' in attempt and f'check("{number}"' in solution
        assert hint.startswith("<details>") and solution.startswith("<details>")


@each([*BOOKS, *PAGES])
def test_links_lead_somewhere(path):
    for link in links_in(prose(path), path):
        assert link.target.exists(), link
        assert not link.anchor or slug(link.anchor) in sections(link.target), link


def test_the_appendix_leads_to_each_equation():
    table = sections(APPENDIX)["the-34-equations"]
    rows = re.findall(r"^\| (\d+) \|.*\| (\[.*\)) \| (.*) \|$", table, re.MULTILINE)
    assert [int(number) for number, _, _ in rows] == list(range(1, 35))
    for number, where, functions in rows:
        (link,) = links_in(where, APPENDIX)
        assert f"\\tag{{{number}}}" in sections(link.target)[slug(link.anchor)]
        for name in re.findall(r"`([\w.]+)`", functions):
            assert callable(operator.attrgetter(name)(epilib))


def test_the_api_page_covers_the_public_names():
    page = prose(ROOT / "docs/api.md")
    for name in [*epilib.__all__, *epilib.teaching.__all__]:
        assert re.search(rf"`@?{name}\b", page), name
