"""What was stored with the first release, commit 3615623, still opens and runs.

format_1.tar.xz holds Start here as `released`, as that release's `handout`, and as `answered`,
run and saved in JupyterLab under it.
"""

import shutil
import subprocess

import nbformat
import pytest
from released import lessons_in, run_with_solutions, stored_in

from epilib.course.copies import Outcome
from epilib.course.own_copy import update_copy
from tools.course import ROOT, notebooks
from tools.handout import write_handout

START = "00_start_here.ipynb"
STORED = stored_in(1)
ANSWERED, RELEASED = STORED[f"answered/{START}"], STORED[f"released/{START}"]


def git(folder, *words, check=True):
    who = ["-c", "user.name=test", "-c", "user.email=test@localhost"]
    subprocess.run(["git", *who, *words], cwd=folder, check=check, capture_output=True)


def work_in(content):
    """All that a learner would miss."""
    return [
        (cell.source, [(o.get("text"), o.get("data", {}).get("image/png")) for o in cell.outputs])
        if cell.cell_type == "code"
        else cell.source
        for cell in nbformat.reads(content.decode(), as_version=4).cells
    ]


@pytest.fixture
def clone(tmp_path, monkeypatch):
    """A clone of the first release with an answer and a file in it. Its origin has moved on."""
    origin, clone = tmp_path / "origin", tmp_path / "clone"
    (origin / "notebooks").mkdir(parents=True)
    (origin / "notebooks" / START).write_bytes(RELEASED)
    git(origin, "init")
    git(origin, "add", ".")
    git(origin, "commit", "-m", "First release")
    git(tmp_path, "clone", "origin", "clone")
    shutil.copy(ROOT / "notebooks" / START, origin / "notebooks")
    git(origin, "commit", "-am", "Second release")
    (clone / "notebooks" / START).write_bytes(ANSWERED)
    (clone / "notebooks/my_files").mkdir()
    (clone / "notebooks/my_files/class.csv").write_text("ann,bob")
    monkeypatch.chdir(clone)
    return clone


@pytest.mark.parametrize("route", [["stash", "pull"], ["pull --autostash"]])
def test_answers_and_files_are_found_again_after_an_update(clone, route):
    for step in route:
        git(clone, *step.split(), check=False)  # --autostash ends in a conflict
    before = (clone / "notebooks" / START).read_bytes()
    assert before != ANSWERED
    mine = clone / "my_course"
    report = update_copy(mine, clone)
    assert b"ten ends, five friends" in ANSWERED
    assert work_in((mine / START).read_bytes()) == work_in(ANSWERED)
    assert b"widget-view" in ANSWERED and b"widget-view" not in (mine / START).read_bytes()
    assert (mine / "my_files/class.csv").read_text() == "ann,bob"
    assert (clone / "notebooks" / START).read_bytes() == before
    assert len(report.brought) == 2 and report.outcomes[START].is_kept

    # The advice for getting the new lesson works, and the old work is not brought in twice.
    (mine / START).rename(mine / "mine.ipynb")
    report = update_copy(mine, clone)
    assert report.outcomes[START] == Outcome.WRITTEN and not report.brought
    assert b"ten ends" not in (mine / START).read_bytes()


def test_a_newly_installed_package_finds_the_work_in_an_old_clone(clone):
    update_copy(clone / "my_course")
    assert work_in((clone / "my_course" / START).read_bytes()) == work_in(ANSWERED)
    assert (clone / "my_course/my_files/class.csv").exists()
    assert (clone / "my_course/02_mmca.ipynb").exists()


def test_earlier_work_never_replaces_later_work(clone):
    mine = clone / "my_course"
    (mine / "my_files").mkdir(parents=True)
    (mine / START).write_text("later")
    (mine / "my_files/class.csv").write_text("later")
    update_copy(mine)
    assert (mine / START).read_text() == (mine / "my_files/class.csv").read_text() == "later"
    assert work_in((mine / "00_start_here-2.ipynb").read_bytes()) == work_in(ANSWERED)
    assert (mine / "my_files/class-2.csv").read_text() == "ann,bob"


@pytest.mark.parametrize("content", [RELEASED, ANSWERED], ids=["untouched", "answered"])
def test_a_folder_of_old_notebooks_can_be_updated_in_place(tmp_path, content):
    (tmp_path / START).write_bytes(content)
    assert update_copy(tmp_path).outcomes[START].is_kept == (content == ANSWERED)
    assert ((tmp_path / START).read_bytes() == content) == (content == ANSWERED)


@pytest.mark.parametrize("answer", [b"...", b"2"])
def test_an_old_handout_is_updated_only_if_untouched(tmp_path, answer):
    content = STORED[f"handout/{START}"].replace(b"mean_degree = ...", b"mean_degree = " + answer)
    (tmp_path / START).write_bytes(content)
    outcome = write_handout(notebooks()[:1], tmp_path)[START]
    assert outcome == (Outcome.UPDATED if answer == b"..." else Outcome.OUTDATED)
    assert ((tmp_path / START).read_bytes() == content) == outcome.is_kept


@pytest.mark.parametrize("lesson", lessons_in(STORED))
def test_the_released_lessons_run_and_their_solutions_pass(lesson, running, capsys):
    run_with_solutions(STORED, lesson, running, capsys)
