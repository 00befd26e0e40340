"""What a deck shows of an exercise's answer, and what it gives the speaker."""

import re

from nbformat import NotebookNode

from epilib.teaching.exercises import EXERCISES
from epilib.teaching.exercises.kinds import Choice, Number
from tools.slides.render import markdown_html


def short_answer(number: str) -> str | None:
    """As HTML, if the answer is a number or a letter."""
    exercise = EXERCISES.get(number)
    if isinstance(exercise, Number):
        return markdown_html(f"**Answer: {exercise.right:.3g}.** {exercise.moral}")
    if isinstance(exercise, Choice):
        return markdown_html(f"**Answer: ({exercise.right}).** {exercise.replies[exercise.right]}")
    return None


def unfolded(cell: NotebookNode) -> str:
    """A hint or a solution, for the notes."""
    text = re.sub(r"<summary>(.*?)</summary>", r"**\1**", cell.source)
    return markdown_html(re.sub(r"</?details>", "", text))


def solution_html(solution: NotebookNode) -> str:
    """Its first paragraph and its code, without `check`, which an audience cannot run."""
    blocks = re.findall(r"```python\n(.*?)```", solution.source, re.DOTALL)
    code = re.sub(r"(?m)^check\(.*$", "", "\n".join(blocks))
    code = re.sub(r"\n{3,}", "\n\n", code).strip()
    prose = re.sub(r"(?s)```.*?```|<summary>.*?</summary>|</?details>", "", solution.source)
    paragraph = prose.strip().partition("\n\n")[0]
    return markdown_html(f"{paragraph}\n\n```python\n{code}\n```") if code else ""
