"""Tell a learner how far they have come, from the verdicts in their saved lessons."""

import re
from collections import Counter
from pathlib import Path
from typing import Any

from epilib.course.answers import STUB, is_as_set, is_attempt
from epilib.course.source import Notebook, is_lesson, lessons, parse, text
from epilib.course.verdicts import printed_by, verdicts_in

# An exercise that is checked in several cells has the first of these that any of them gives it.
STATES = ["right", "wrong", "unfinished", "untried"]
_NUMBER = r"[0-9]{1,2}\.[0-9]{1,2}[a-z]?"

States = dict[str, str]  # by exercise, in the lesson's order


def overview(folder: Path) -> str:
    """`folder` holds the lessons, or else has them in its my_course/ or notebooks/."""
    folder = _with_lessons(folder)
    found, passed_over = _read_lessons(folder)
    place = "" if folder == Path() else f" in {_printable(str(folder))}"
    lines = [f"Your exercises{place}, as they were last saved:", ""]
    width = max(map(len, found), default=0)
    lines += [f"  {name:{width}}  {_by_state(states)}" for name, states in found.items()]
    if found:
        counts = Counter(state for states in found.values() for state in states.values())
        tally = ", ".join(f"{counts[state]} {state}" for state in STATES if counts[state])
        lines += ["", f"In all: {tally}.", _where_to_go_on(found)]
    if passed_over:
        lines += ["", "Passed over:"]
        lines += [f"  {_printable(name)}: {reason}" for name, reason in passed_over.items()]
    return "\n".join(lines)


def exercise_states(notebook: Notebook) -> States:
    """Of the exercises that this version of the lesson sets."""
    given: dict[str, set[str]] = {}
    for cell in notebook["cells"]:
        source = text(cell["source"])
        if "exercise" in cell["metadata"].get("tags", []):
            for number in re.findall(rf"^#+ Exercise ({_NUMBER})\b", source, re.MULTILINE):
                given.setdefault(number, {"untried"})
        elif is_attempt(cell):
            for number in re.findall(rf"""check\(\s*["']({_NUMBER})["']""", source):
                given.setdefault(number, set()).add("untried" if _is_idle(cell) else "unfinished")
    for cell in notebook["cells"]:
        for number, passed in verdicts_in(cell):
            if number in given and (passed or (passed is False and not _is_planted(cell))):
                given[number].add("right" if passed else "wrong")
    return {number: min(states, key=STATES.index) for number, states in given.items()}


def _is_idle(attempt: dict[str, Any]) -> bool:
    # Format 1 kept no fingerprint, and without its output a planted bug looks like an answer.
    return is_as_set(attempt) or not (STUB in attempt["metadata"] or verdicts_in(attempt))


def _is_planted(cell: dict[str, Any]) -> bool:
    """Whether the cell's ✗ is the one that the course came with."""
    if STUB in cell["metadata"]:
        return is_as_set(cell)
    return is_attempt(cell) and "bug is still there" in printed_by(cell)


def _with_lessons(folder: Path) -> Path:
    if not folder.is_dir():
        raise ValueError(f"there is no folder {_printable(str(folder))}")
    for place in (folder, folder / "my_course", folder / "notebooks"):
        if any(path.name[0].isdigit() for path in place.glob("*.ipynb")):
            return place
    raise ValueError(
        f"there are no lessons in {_printable(str(folder.resolve()))}. "
        "Name the folder of your copy, or make one with `epilib lessons`"
    )


def _read_lessons(folder: Path) -> tuple[dict[str, States], dict[str, str]]:
    """The lessons that can be read; and the other notebooks, each with the reason."""
    known, found, passed_over = {path.name for path in lessons()}, {}, {}
    for path in sorted(folder.glob("[!.]*.ipynb")):
        if path.name in known:
            try:
                found[path.name] = _read_lesson(path)
            except ValueError as error:
                passed_over[path.name] = str(error)
        elif path.name[0].isdigit() or not is_lesson(path.name):
            passed_over[path.name] = "no lesson has this name"
    return found, passed_over


def _read_lesson(path: Path) -> States:
    try:
        notebook = parse(path.read_bytes()) if path.is_file() else None
        states = exercise_states(notebook) if notebook else None
    except OSError as error:
        raise ValueError(f"it cannot be read ({error.strerror})") from None
    except (AttributeError, TypeError, ValueError, RecursionError):  # a part of the wrong type
        states = None
    if states is None:
        raise ValueError("it is damaged")
    lesson = int(path.name[:2])
    if own := {n: state for n, state in states.items() if n.startswith(f"{lesson}.")}:
        return own
    raise ValueError(f"it has none of lesson {lesson}'s exercises")


def _by_state(states: States) -> str:
    groups = {state: [n for n in states if states[n] == state] for state in STATES}
    return "   ".join(f"{state}: {' '.join(group)}" for state, group in groups.items() if group)


def _where_to_go_on(found: dict[str, States]) -> str:
    """From the last lesson with work in it, since an exercise may have been skipped on purpose."""
    begun = [name for name, states in found.items() if set(states.values()) != {"untried"}]
    last = max(begun, default="")
    for name in sorted(found, key=lambda name: name < last):
        for number, state in found[name].items():
            if state != "right":
                return f"Go {'back to' if name < last else 'on with'} Exercise {number}, in {name}."
    return "None of these is left to do. For problems with fresh numbers, open revision.ipynb."


def _printable(name: str) -> str:
    """A file's name may hold characters that a terminal would obey."""
    return "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in name)
