"""What a deck shows of an exercise's answer, and what it gives the speaker."""

import re

from nbformat import NotebookNode

from epilib.teaching.exercises import EXERCISES
from epilib.teaching.exercises.kinds import Choice, Number
from tools.slides.render import markdown_html

SYMBOLS = {"beta": "β", "mu": "μ", "rho": "ρ", "eta": "η", "R0": "R₀"}


def short_answer(number: str) -> str | None:
    """As HTML, if the answer is a number or a letter."""
    exercise = EXERCISES.get(number)
    if isinstance(exercise, Number):
        return markdown_html(f"**Answer: {exercise.right:.3g}.** {_typeset(exercise.moral)}")
    if isinstance(exercise, Choice):
        reply = _typeset(exercise.replies[exercise.right])
        return markdown_html(f"**Answer: ({exercise.right}).** {reply}")
    return None


def _typeset(reply: str) -> str:
    """`check` spells its symbols as code does, and a slide as the lesson does."""
    reply = re.sub(
        r"(?<![A-Za-z])(?:beta|mu|rho|eta|R0)(?![A-Za-z=])", lambda m: SYMBOLS[m[0]], reply
    )
    return re.sub(r"\b(\w)_([\w']+)", r"\1<sub>\2</sub>", reply).replace(" - ", " − ")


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
