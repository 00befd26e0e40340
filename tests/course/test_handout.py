import re
import subprocess
import sys

import nbformat
import pytest

from tools.course import ROOT, notebooks
from tools.handout import write_handout

SOLUTIONS = r"<summary>Solution|(worked|folded) solution|solutions? (is |are )?folded"


def read(path):
    return nbformat.read(path, as_version=4)


def edit(path, change):
    notebook = read(path)
    change(notebook)
    nbformat.write(notebook, path)


def add_a_line(notebook):
    notebook.cells[0].source += "\nOne more line."


def handout_command(folder):
    command = [sys.executable, "-m", "tools.handout", folder]
    return subprocess.run(command, cwd=ROOT, capture_output=True, text=True)


@pytest.fixture
def lessons(make_course):
    return make_course()[1]


def test_the_course_loses_its_solutions_and_nothing_else(tmp_path):
    assert handout_command(tmp_path).returncode == 0
    assert sorted(path.name for path in tmp_path.iterdir()) == sorted(p.name for p in notebooks())
    removed = 0
    for lesson in notebooks():
        cells, copy = read(lesson).cells, read(tmp_path / lesson.name)
        nbformat.validate(copy)
        # Told by their text, so that a solution without its tag is found out.
        wanted = [cell for cell in cells if not re.search(SOLUTIONS, cell.source)]
        assert [cell.id for cell in copy.cells] == [cell.id for cell in wanted]
        for cell, original in zip(copy.cells, wanted, strict=True):
            assert cell == original or "](" in original.source
        removed += len(cells) - len(wanted)
    assert removed > 0


def test_a_copy_needs_no_file_but_the_other_copies(lessons, tmp_path):
    write_handout(lessons, tmp_path)
    cells = read(tmp_path / "01_a.ipynb").cells
    links = next(cell for cell in cells if cell.source.startswith("## Links"))
    assert "[Next](02_b.ipynb#The-end)" in links.source
    assert "the guide (`docs/guide.md` in the course's repository)" in links.source
    assert "![plot](attachment:docs-plot.png)" in links.source
    assert "image/png" in links.attachments["docs-plot.png"]
    assert "`[code](kept.md)`" in links.source
    assert any("q = [1 - p](1 - r)" in cell.source for cell in cells)


def test_an_untouched_copy_follows_its_lesson(lessons, tmp_path):
    assert set(write_handout(lessons, tmp_path).values()) == {"written"}
    edit(lessons[0], add_a_line)
    outcomes = write_handout(lessons, tmp_path)
    assert outcomes == {"01_a.ipynb": "updated", "02_b.ipynb": "already up to date"}
    assert "One more line." in read(tmp_path / "01_a.ipynb").cells[0].source


@pytest.mark.parametrize(
    "change",
    [
        add_a_line,
        lambda notebook: notebook.cells.pop(),
        lambda notebook: notebook.cells[2].update(execution_count=1),
        lambda notebook: notebook.metadata.update(authors=["Ann"]),
        lambda notebook: notebook.metadata.clear(),
    ],
)
def test_an_edited_copy_is_never_overwritten(lessons, tmp_path, change):
    write_handout(lessons, tmp_path)
    copy = tmp_path / "01_a.ipynb"
    edit(copy, change)
    work = copy.read_bytes()
    edit(lessons[0], lambda notebook: notebook.cells.reverse())
    assert write_handout(lessons, tmp_path)[copy.name].startswith("kept")
    assert copy.read_bytes() == work


@pytest.mark.parametrize("content", [b"", b"[]", b'{"metadata": 3}', b'{"cells": [', b"\xff\x00"])
def test_a_file_of_the_same_name_is_kept(lessons, tmp_path, content):
    (tmp_path / "01_a.ipynb").write_bytes(content)
    outcomes = write_handout(lessons, tmp_path)
    assert outcomes["01_a.ipynb"].startswith("kept") and outcomes["02_b.ipynb"] == "written"
    assert (tmp_path / "01_a.ipynb").read_bytes() == content


def test_the_lessons_own_folder_is_refused(lessons):
    with pytest.raises(ValueError, match="own notebooks"):
        write_handout(lessons, lessons[0].parent / ".." / "notebooks")


def test_a_file_for_a_folder_gets_a_plain_error(tmp_path):
    (tmp_path / "notes").write_text("mine")
    result = handout_command(tmp_path / "notes")
    assert result.returncode and "is a file, not a folder" in result.stderr
    assert "Traceback" not in result.stderr
