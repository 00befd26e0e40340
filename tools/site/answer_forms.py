"""A form for each exercise whose answer is a number or a letter, with `check`'s own replies."""

import json
import sys
from html import escape

from epilib.teaching.exercises import EXERCISES
from epilib.teaching.exercises.kinds import Choice, Number

IN_THE_NOTEBOOK = (
    '<p class="needs-python">This one needs Python: do it in the notebook, where it is checked.</p>'
)


def answer_form(number: str) -> str | None:
    return form_for(EXERCISES.get(number), f"Exercise {number}")


def form_for(exercise: object, label: str) -> str | None:
    """answers.js shows the form, and reads its replies."""
    name = escape(label.removeprefix("Exercise "))
    replies: object
    if isinstance(exercise, Number):
        largest = sys.float_info.max  # JSON has no infinity
        replies = [
            [max(low, -largest), min(high, largest), *verdict]
            for low, high, verdict in exercise.bands()
        ]
        fields = (
            '<label>Your answer <input type="text" size="10" autocomplete="off"></label>'
            "<button>Check</button>"
        )
    elif isinstance(exercise, Choice):
        replies = {letter: exercise.judge(letter) for letter in sorted(exercise.replies)}
        buttons = [f'<button value="{letter}">({letter})</button>' for letter in replies]
        fields = f"<span>Your answer</span>{''.join(buttons)}"
    else:
        return None
    return (
        f'<form class="answer" hidden aria-label="{escape(label)}" data-exercise="{name}"'
        f' data-replies="{escape(json.dumps(replies))}">{fields}<output></output></form>'
    )
