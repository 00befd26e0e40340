"""What was stored with the second release, commit 4167bb1, still opens and runs.

format_2.tar.xz holds part of a `my_course` that it made: lesson 10 and a page of the manual,
untouched; Start here, answered and run under it; and a table that was saved from there. It also
holds lesson 10 from that release's `handout`.
"""

import nbformat
import pytest
from released import lessons_in, run_with_solutions, stored_in

from epilib.course.copies import Outcome, is_untouched
from epilib.course.own_copy import STAMP, update_copy
from epilib.course.progress import exercise_states
from epilib.course.source import read
from tools.course import ROOT, notebooks
from tools.handout import write_handout

STORED = stored_in(2)
ANSWERED, UNTOUCHED = "00_start_here.ipynb", "10_continuous_time.ipynb"
PAGE, TABLE = "docs/reading-networks.md", "my_files/degrees.csv"


def as_stored(name):
    return STORED[f"my_course/{name}"]


@pytest.fixture
def mine(tmp_path, monkeypatch):
    for name in (ANSWERED, UNTOUCHED, PAGE, TABLE):
        path = tmp_path / "my_course" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(as_stored(name))
    monkeypatch.chdir(tmp_path)
    return tmp_path / "my_course"


def test_an_update_keeps_all_work_and_makes_the_rest_as_new(mine, tmp_path):
    outcomes = update_copy(mine).outcomes
    assert [name for name in outcomes if outcomes[name].is_kept] == [ANSWERED]
    assert outcomes[ANSWERED] == Outcome.OUTDATED
    for name in (ANSWERED, TABLE):
        assert (mine / name).read_bytes() == as_stored(name)
    assert {lesson.name for lesson in notebooks()} | {PAGE} <= set(outcomes)
    update_copy(tmp_path / "new")
    for name in set(outcomes) - {ANSWERED}:
        assert (mine / name).read_bytes() == (tmp_path / "new" / name).read_bytes(), name


@pytest.mark.parametrize(("name", "word"), [(UNTOUCHED, b"Gillespie"), (PAGE, b"Pajek")])
def test_its_stamps_tell_an_edit_of_one_word(mine, name, word):
    assert is_untouched(mine / name, STAMP)
    edited = as_stored(name).replace(word, word + b"?", 1)
    (mine / name).write_bytes(edited)
    assert update_copy(mine).outcomes[name].is_kept
    assert (mine / name).read_bytes() == edited


def test_an_answered_lesson_is_whole_and_its_answer_still_counts(mine):
    nbformat.validate(nbformat.read(mine / ANSWERED, as_version=4))
    assert exercise_states(read(mine / ANSWERED)) == {"0.1": "right", "0.2": "untried"}


@pytest.mark.parametrize("is_edited", [False, True])
def test_its_handout_is_updated_only_if_untouched(tmp_path, is_edited):
    content = STORED[f"handout/{UNTOUCHED}"].replace(b"Gillespie", b"Mine", is_edited)
    (tmp_path / UNTOUCHED).write_bytes(content)
    outcome = write_handout([ROOT / "notebooks" / UNTOUCHED], tmp_path)[UNTOUCHED]
    assert outcome == (Outcome.OUTDATED if is_edited else Outcome.UPDATED)
    assert ((tmp_path / UNTOUCHED).read_bytes() == content) == is_edited


@pytest.mark.parametrize("lesson", lessons_in(STORED))
def test_the_released_lessons_run_and_their_solutions_pass(lesson, running, capsys):
    run_with_solutions(STORED, lesson, running, capsys)
