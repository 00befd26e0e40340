"""One whole round with nbgrader itself: release, submit, autograde, feedback and export."""

import csv
import html
import json
import re
import subprocess
import sys
from importlib.util import find_spec

import pytest
from conftest import unavailable
from sitting import code_of, drawn, points_of, with_change
from slips import SLIPS

from tools.homework.__main__ import main
from tools.homework.notebook import SETS

SEED = 271828182845904523536028747135266249775
LOOP = "import time\n    while beta > 6:\n        time.sleep(1)"  # only in test 3b


def nbgrader(course, *arguments):
    command = [sys.executable, "-m", "nbgrader", *arguments]
    return subprocess.run(command, cwd=course, capture_output=True, text=True, timeout=900)


def released(course, name):
    return json.loads((course / f"release/{name}/{name}.ipynb").read_bytes())


def hand_in(course, student, name, answers, deleted=()):
    notebook = released(course, name)
    notebook["cells"] = [cell for cell in notebook["cells"] if cell["id"] not in deleted]
    for cell in notebook["cells"]:
        cell["source"] = answers.get(cell["id"], cell["source"])
    path = course / f"submitted/{student}/{name}/{name}.ipynb"
    path.parent.mkdir(parents=True)
    path.write_text(json.dumps(notebook))


def model_answers(name):
    code = code_of(drawn(name, SEED))
    return {cell: re.sub("### .*", "", code[cell]) for cell in code if cell.startswith("answer-")}


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    if find_spec("nbgrader") is None:
        unavailable('nbgrader is not installed: pip install -e ".[homework]"')
    course = tmp_path_factory.mktemp("homework")
    main([str(course), "--seed", str(SEED)])
    result = nbgrader(course, "generate_assignment", "set*")
    assert result.returncode == 0, result.stderr
    return course


@pytest.fixture(scope="module")
def marks(course):
    for name in SETS:
        hand_in(course, "model", name, model_answers(name))
    right = model_answers("set1")
    hand_in(course, "blank", "set1", {"test-1a": "pass", "test-3a": "pass"})
    hand_in(course, "crash", "set1", right | {"answer-1a": "import os; os._exit(1)"})
    slips = {}
    for label, old, new, lost in SLIPS["set1"]:
        if lost in ("1c", "4c", "5b"):
            slips[f"answer-{label}"] = with_change(right[f"answer-{label}"], old, new)
    slips["answer-3"] = with_change(right["answer-3"], "rho = [0.2]", f"rho = [0.2]\n    {LOOP}")
    slips["answer-2a"] = "def broken(:"
    slips["answer-4"] = with_change(slips["answer-4"], "p = p0", "p = p0; np.log(0)")  # a warning
    hand_in(course, "slips", "set1", right | slips, deleted=["test-set-up", "test-2b", "test-4a"])

    log = nbgrader(course, "autograde", "set*", "--Execute.timeout=30").stderr
    assert nbgrader(course, "export").returncode == 0
    with (course / "grades.csv").open() as file:
        rows = list(csv.DictReader(file))
    assert {float(row["max_score"]) for row in rows} == {100}
    return {(row["student_id"], row["assignment"]): float(row["score"]) for row in rows}, log


def secrets_in(page, name):
    """The lines that only the lecturer's notebook should have, and that `page` has too."""
    hidden, shown = [], ""
    for cell in drawn(name, SEED)["cells"]:
        parts = re.split(r"(?:###|===) (?:BEGIN|END) .*", cell["source"])
        hidden += "".join(parts[1::2]).splitlines()
        shown += "".join(parts[::2])
    lines = [
        line.strip() for line in hidden if len(line.strip()) > 20 and line.strip() not in shown
    ]
    assert len(lines) > 60
    return [line for line in lines if line in page]


@pytest.mark.parametrize("name", SETS)
def test_a_released_notebook_holds_no_secret(course, name):
    assert [path.name for path in (course / "release" / name).iterdir()] == [f"{name}.ipynb"]
    notebook = released(course, name)
    assert not secrets_in("".join("".join(cell["source"]) for cell in notebook["cells"]), name)
    assert not any(cell.get("outputs") for cell in notebook["cells"])
    assert set(notebook["metadata"]) == {"kernelspec", "language_info", "homework_sha256"}
    assert not re.search(f"{str(SEED)[:12]}|Marking guide|expect_|BEGIN", json.dumps(notebook))


def test_the_model_answers_get_every_automatic_point(marks):
    assert [marks[0]["model", name] for name in SETS] == [80] * 4, marks[1]


def test_a_blank_gets_none_even_with_its_tests_rewritten(marks):
    assert marks[0]["blank", "set1"] == 0


def test_slips_a_syntax_error_and_an_endless_loop_lose_just_their_own_points(marks):
    points = points_of(drawn("set1", SEED))
    assert marks[0]["slips", "set1"] == 80 - sum(points[n] for n in ["1c", "2a", "3b", "4c", "5b"])


def test_a_dead_kernel_is_reported_and_does_not_stop_the_class(marks):
    assert "error processing assignment 'set1' for student 'crash'" in marks[1]
    assert marks[0]["crash", "set1"] == 0 < marks[0]["slips", "set1"]


def test_feedback_says_what_failed_and_shows_no_test_or_guide(course, marks):
    assert nbgrader(course, "generate_feedback", "set1").returncode == 0
    blank, slips = (
        html.unescape(re.sub("<[^>]*>", "", path.read_text(encoding="utf-8")))
        for path in (course / f"feedback/{who}/set1/set1.html" for who in ("blank", "slips"))
    )
    assert "The result is wrong when r is not symmetric." in slips
    assert not secrets_in(blank, "set1")
    assert not re.search("Marking guide|expect_|without_epilib", blank + slips)
