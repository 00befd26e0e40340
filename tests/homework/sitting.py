"""Fill in a set, and mark it as nbgrader does but in this process, which is far quicker."""

import functools
import re

from tools.homework.notebook import source_notebook

drawn = functools.cache(source_notebook)


def role(cell):
    return cell["metadata"].get("nbgrader", {})


def code_of(notebook):
    """The source of each code cell, under its id."""
    return {cell["id"]: cell["source"] for cell in notebook["cells"] if cell["cell_type"] == "code"}


def figure_id(notebook):
    return next(name for name, code in code_of(notebook).items() if "plt.show()" in code)


def points_of(notebook):
    tests = [role(cell) for cell in notebook["cells"] if role(cell).get("grade")]
    return {test["grade_id"][5:]: test["points"] for test in tests if test["points"]}


def with_change(source, old, new):
    assert old in source, f"the model answer no longer has {old!r}"
    return source.replace(old, new)


def sit(notebook, answers=None, problem=""):
    """The labels of the tests that fail, and the names left. The model answers fill any gap."""
    names, failed = {}, set()
    for name, code in (code_of(notebook) | (answers or {})).items():
        if name == "test-set-up":
            exec(code.replace("use_style()", ""), names)
        elif re.match(f"(answer|test)-{problem}", name):
            try:
                exec(code, names)
            except Exception:
                if name.startswith("test-"):
                    failed.add(name[5:])
    return failed, names
