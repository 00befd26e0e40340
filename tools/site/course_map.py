"""The groups of lessons, as the map at the end of Start here gives them."""

import re
from pathlib import Path
from typing import NamedTuple

import nbformat

GROUP = re.compile(r"^### (.+)\n+((?:[^|#\n].*\n+)*)((?:\|.*\n)+)", re.MULTILINE)
ROW = re.compile(r"^\| *\[(.+?)\]\((.+?)\) *\|(.+)\|(.*)\|$", re.MULTILINE)


class Entry(NamedTuple):
    title: str
    notebook: Path
    question: str
    minutes: str


class Group(NamedTuple):
    title: str
    about: str
    entries: list[Entry]


def read_map(start_here: Path) -> list[Group]:
    """A group is a heading, some prose and a table. A notebook with no map gives none."""
    cells = nbformat.read(start_here, as_version=4).cells
    prose = "".join(f"{cell.source}\n\n" for cell in cells if cell.cell_type == "markdown")
    groups = []
    for title, about, table in GROUP.findall(prose.partition("## A map of the course")[2]):
        entries = [
            Entry(name, start_here.with_name(file), question.strip(), minutes.strip())
            for name, file, question, minutes in ROW.findall(table)
        ]
        for entry in entries:
            if not entry.notebook.is_file():
                raise ValueError(f"{entry.notebook} is missing, but is on the map in Start here")
        groups.append(Group(title, about.strip(), entries))
    return groups
