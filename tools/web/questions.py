"""The question to ask at each slider figure, from the table in docs/teaching.md."""

import re
from pathlib import Path
from typing import NamedTuple

from nbformat import NotebookNode


class Question(NamedTuple):
    ask: str
    answer: str


Questions = dict[str, Question]  # by the name of the drawing function


def read_questions(root: Path) -> Questions:
    page = root / "docs" / "teaching.md"
    text = page.read_text(encoding="utf-8") if page.is_file() else ""
    rows = re.findall(r"^\| \w+ \| `(\w+)` \| (.+?) \| (.+) \|$", text, re.MULTILINE)
    return {name: Question(ask, answer) for name, ask, answer in rows}


def drawing_function(cell: NotebookNode) -> str:
    found = re.search(r"@explore\(.*?\ndef (\w+)", cell.source, re.DOTALL)
    return found[1] if found else ""


def question_for(cell: NotebookNode, questions: Questions) -> Question | None:
    return questions.get(drawing_function(cell))
