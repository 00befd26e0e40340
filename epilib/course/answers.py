"""Tell the exercises that somebody has filled in from those that stand as they were set."""

import hashlib
import re
from pathlib import Path
from typing import Any

from epilib.course.source import Notebook, read, text
from epilib.course.verdicts import printed_by, verdicts_in

STUB = "stub_sha256"  # in an attempt's metadata: the fingerprint of its code as it was set


def filled_exercises(notebook: Notebook) -> list[str]:
    numbers = []
    for cell in notebook["cells"]:
        # An answer may also be worked out in a new cell.
        numbers += [number for number, passed in verdicts_in(cell) if passed]
        if is_attempt(cell) and not is_as_set(cell):
            numbers += re.findall(r"""check\(\s*["'](\S+?)["']""", text(cell["source"])) or ["?"]
    return list(dict.fromkeys(numbers))


def refuse_answers(lessons: list[Path]) -> None:
    """Called before anything is published."""
    filled = {lesson.name: filled_exercises(read(lesson)) for lesson in lessons}
    named = [f"  {name}: {', '.join(numbers)}" for name, numbers in filled.items() if numbers]
    if named:
        raise ValueError(
            "these lessons have exercises filled in, and would give the answers away.\n"
            + "\n".join(named)
            + "\n`make lab` takes the answers to your own copy, and `git stash` then clears them"
            " here.\nIf you have rewritten an exercise on purpose, run `make refresh`."
        )


def mark_stubs(notebook: Notebook) -> None:
    """Take the attempts that have just been run, and are still open, to be as they were set."""
    for cell in filter(is_attempt, notebook["cells"]):
        if re.search("not attempted|bug is still there", printed_by(cell)):
            cell["metadata"][STUB] = _fingerprint(cell)


def is_as_set(cell: dict[str, Any]) -> bool:
    if STUB in cell["metadata"]:
        return bool(cell["metadata"][STUB] == _fingerprint(cell))
    return "..." in text(cell["source"]) or "bug is still there" in printed_by(cell)


def is_attempt(cell: dict[str, Any]) -> bool:
    return "attempt" in cell["metadata"].get("tags", [])


def _fingerprint(cell: dict[str, Any]) -> str:
    return hashlib.sha256(text(cell["source"]).strip().encode()).hexdigest()[:16]
