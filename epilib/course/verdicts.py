"""How the verdict on an exercise is printed, and read back from a saved notebook."""

import re
import sys
from typing import Any

from epilib.course.source import text

MARKS = {True: "✓", False: "✗", None: "○"}
# Bold white on green or red. Both colours are given, so that it reads in a dark theme too.
_BADGES = {True: "1;38;2;255;255;255;48;2;0;110;60", False: "1;38;2;255;255;255;48;2;185;30;30"}


def badge(passed: bool | None, label: str) -> str:
    """The mark and `label`: coloured in a notebook, and plain in a terminal or a file."""
    is_in_a_notebook = hasattr(sys.stdout, "parent_header")  # a kernel's stream
    words = f"{MARKS[passed]} {label}"
    if passed is None or not is_in_a_notebook:
        return words
    return f"\x1b[{_BADGES[passed]}m{words}\x1b[0m"


def without_colours(printed: str) -> str:
    return re.sub(r"\x1b\[[\d;]*m", "", printed)


def printed_by(cell: dict[str, Any]) -> str:
    streams = (text(output.get("text", "")) for output in cell.get("outputs", []))
    return without_colours("".join(streams))


def verdicts_in(cell: dict[str, Any]) -> list[tuple[str, bool | None]]:
    """The exercise's number and whether it passed, for each verdict that the cell printed."""
    meaning = {mark: passed for passed, mark in MARKS.items()}
    found = re.findall(r"^([✓✗○]) Exercise (\S+):", printed_by(cell), re.MULTILINE)
    return [(number, meaning[mark]) for mark, number in found]
