"""Nothing is published from a lesson whose exercises have been filled in."""

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_output

from epilib.course.answers import filled_exercises
from tools.course import lessons
from tools.handout import write_handout

LESSON = lessons()[2]


def attempt(notebook, number):
    (cell,) = [c for c in notebook.cells if c.cell_type == "code" and f'"{number}"' in c.source]
    return cell


@pytest.mark.parametrize("path", lessons(), ids=lambda path: path.stem)
def test_any_edit_of_any_attempt_is_seen_even_if_it_was_not_run(path):
    notebook = nbformat.read(path, as_version=4)
    attempts = [cell for cell in notebook.cells if "attempt" in cell.metadata.get("tags", [])]
    for n, cell in enumerate(attempts, start=1):
        cell.source += "\n# the answer is 7"
        assert len(filled_exercises(notebook)) == n
    assert {int(n.split(".")[0]) for n in filled_exercises(notebook)} == {int(path.name[:2])}


def test_an_answer_in_a_new_cell_is_seen():
    notebook = nbformat.read(LESSON, as_version=4)
    passed = new_output("stream", text="✓ Exercise 2.3: right.\n")
    notebook.cells.append(new_code_cell("check('2.3', mine)", outputs=[passed]))
    assert filled_exercises(notebook) == ["2.3"]


@pytest.mark.parametrize("product", ["handout", "slides", "site"])
def test_publishing_is_refused_by_name(product, tmp_path, request):
    notebook = nbformat.read(LESSON, as_version=4)
    cell = attempt(notebook, "2.1")
    cell.source = cell.source.replace("...", "0.5")
    (tmp_path / "notebooks").mkdir()
    nbformat.write(notebook, lesson := tmp_path / "notebooks" / LESSON.name)
    publish = write_handout
    if product != "handout":
        request.getfixturevalue("publish_extra")
        from tools.site.build import build_site
        from tools.slides.build import build_slides

        publish = build_slides if product == "slides" else lambda *rest: build_site(tmp_path, *rest)
    with pytest.raises(ValueError, match=r"02_mmca\.ipynb: 2\.1\n"):
        publish([lesson], tmp_path / "published")
    assert not (tmp_path / "published").exists()
