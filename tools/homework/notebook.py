"""Turn a file in sets/ into nbgrader's source notebook, with the numbers of one seed.

A set is a Python file, cut into cells by lines that begin `# %%`:

    # %% draw               draws numbers with `draw`. It is run here, and is not in the notebook.
    # %% text               a string of Markdown, in which <<name>> stands for a drawn value
    # %% given              code that students run and cannot change
    # %% number 1a 5        the working of part 1a, for 5 points. It ends by setting the answer.
    # %% function 3         a model function, of which students get the signature and docstring
    # %% test 3a 8 words    a hidden test for 8 points. Students see only the words.
    # %% argument 6 20      two strings: a question for 20 points, and its marking guide

A drawn name that a code cell reads is written at the top of that cell, with its value. So a test
does not depend on variables that a student may have changed.
"""

import ast
import pprint
import re
import textwrap
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from epilib.course.source import Notebook
from tools.homework.draws import Draws

HERE = Path(__file__).parent
SETS = {path.stem: path for path in sorted(HERE.glob("sets/set*.py"))}
Cell = dict[str, Any]

IMPORTS = """\
import matplotlib.pyplot as plt
import networkx as nx
import numpy as np

import epilib as epi
from epilib.teaching import LOOK, panels, use_style

use_style()"""


def source_notebook(name: str, seed: int) -> Notebook:
    header, *parts = re.split(r"^# %% (.*)\n", SETS[name].read_text(encoding="utf-8"), flags=re.M)
    drawn: dict[str, Any] = {}
    exec(header, drawn)
    drawn["draw"] = Draws(name, seed)
    cells: list[Cell] = []
    for heading, body in zip(parts[::2], parts[1::2], strict=True):
        if heading == "draw":
            exec(body, drawn)
        else:
            cells += _cells(heading, body.strip(), drawn)
    cells[1:1] = _opening()
    for position, cell in enumerate(cells):
        cell["id"] = cell["metadata"].get("nbgrader", {}).get("grade_id", f"cell-{position}")
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    metadata = {"kernelspec": kernel, "language_info": {"name": "python"}}
    return {"cells": cells, "metadata": metadata, "nbformat": 4, "nbformat_minor": 5}


def _opening() -> list[Cell]:
    rules = (HERE / "sets/rules.md").read_text(encoding="utf-8").strip()
    helpers = (HERE / "marking.py").read_text(encoding="utf-8").partition("\n\n")[2].strip()
    return [_cell("markdown", rules), _test("set-up", "0", IMPORTS, helpers)]


def _cells(heading: str, body: str, drawn: dict[str, Any]) -> Iterator[Cell]:
    match heading.split(maxsplit=3):
        case ["text"]:
            yield _cell("markdown", *_strings(body, drawn))
        case ["given"]:
            yield _cell("code", _with_values(body, drawn))
        case ["number", label, points]:
            working, results = _with_values(body, drawn), dict(drawn)
            exec(working, results)
            answer = ast.unparse(ast.parse(body).body[-1]).partition(" = ")[0]
            yield _answer(label, f"{answer} = ...  # {label}\n{_region('SOLUTION', working)}")
            yield _test(
                label,
                points,
                f"# {label}, {points} points. This checks only that you have given a number.\n"
                f'assert {answer} is not ..., "Replace the ... with your answer."\n'
                f"assert np.isfinite(float({answer}))",
                f"expect_number({answer}, {results[answer]:.8g})",
            )
        case ["function", label]:
            head, quotes, model = body.rpartition('"""\n')
            model = _with_values(textwrap.dedent(model), drawn, context=body)
            solution = textwrap.indent(_region("SOLUTION", model), "    ")
            yield _answer(label, head + quotes + solution)
        case ["test", label, points, words]:
            # Inside a function, so that the test's variables do not replace the student's.
            test = "@hidden_test\ndef _():\n" + textwrap.indent(_with_values(body, drawn), "    ")
            yield _test(label, points, f"# {label}, {points} points. Hidden tests: {words}.", test)
        case ["argument", label, points]:
            question, guide = _strings(body, drawn)
            task = f"{question}\n\n=== BEGIN MARK SCHEME ===\n\n{guide}\n\n=== END MARK SCHEME ==="
            yield _cell("markdown", task, grade_id=f"task-{label}", task=True, points=int(points))
            invitation = "*Double-click here, and replace this line with your argument.*"
            yield _cell("markdown", invitation) | {"metadata": {"deletable": False}}
        case _:
            raise ValueError(f"'# %% {heading}' is no kind of cell; see {__file__}")


def _strings(body: str, drawn: dict[str, Any]) -> list[str]:
    texts = [ast.literal_eval(ast.unparse(part)).strip() for part in ast.parse(body).body]
    return [re.sub(r"<<(\w+)>>", lambda found: str(drawn[found[1]]), text) for text in texts]


def _with_values(code: str, drawn: dict[str, Any], context: str = "") -> str:
    nodes = list(ast.walk(ast.parse(context or code)))
    names = [node for node in nodes if isinstance(node, ast.Name)]
    own = {node.id for node in names if isinstance(node.ctx, ast.Store)}
    own |= {node.arg for node in nodes if isinstance(node, ast.arg)}
    read = {node.id for node in names} - own
    lines = [
        f"{name} = " + pprint.pformat(value, compact=True).replace("\n", "\n   " + " " * len(name))
        for name, value in drawn.items()
        if name in read and isinstance(value, int | float | list | tuple)
    ]
    return "\n".join([*lines, code])


def _region(kind: str, code: str) -> str:
    return f"### BEGIN {kind}\n{code}\n### END {kind}"


def _answer(label: str, source: str) -> Cell:
    return _cell("code", source, grade_id=f"answer-{label}", solution=True, locked=False)


def _test(label: str, points: str, shown: str, hidden: str) -> Cell:
    source = f"{shown}\n{_region('HIDDEN TESTS', hidden)}"
    return _cell("code", source, grade_id=f"test-{label}", grade=True, points=int(points))


def _cell(cell_type: str, source: str, **role: Any) -> Cell:
    # Text is not "locked" in nbgrader's sense: it fails to restore a test that follows such a cell.
    metadata: dict[str, Any] = {"editable": False, "deletable": False}
    if role:
        no_role = {"grade": False, "solution": False, "task": False, "locked": True}
        metadata = {"nbgrader": {"schema_version": 3} | no_role | role}
    cell: Cell = {"cell_type": cell_type, "metadata": metadata, "source": source}
    return cell | ({"execution_count": None, "outputs": []} if cell_type == "code" else {})
