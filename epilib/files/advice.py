"""The wording of notices and refusals. Each option is tried before the user is told of it."""

import json
from collections.abc import Callable, Sequence
from typing import Any

Attempt = Callable[[dict[str, Any]], object]  # reads the file again, with these options as well
MAX_QUESTIONS = 4  # in a row, when advice is tried
TIMES_DROPPED = "Dropped the times: every edge is always present."


def shown(text: str) -> str:
    """Text from the file, quoted, short and on one line."""
    return repr(text if len(text) <= 50 else text[:47] + "...")


def listed(texts: Sequence[str]) -> str:
    return ", ".join(map(shown, texts[:6])) + (", ..." if len(texts) > 6 else "")


def counted(number: float, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def typed(value: object) -> str:
    """The value of an option, ready to be copied into a call."""
    return json.dumps(value, ensure_ascii=False) if isinstance(value, str) else repr(value)


class Advice:
    def __init__(self, purpose: str = "", **options: Any) -> None:
        self.purpose, self.options = purpose, options

    def __str__(self) -> str:
        arguments = ", ".join(f"{name}={typed(value)}" for name, value in self.options.items())
        return f"{arguments} {self.purpose}".strip()


class Refusal(ValueError):
    """A fault in the file. The cause ends with how to mend it; the advice is a way round it."""

    def __init__(self, cause: str, *advice: Advice) -> None:
        super().__init__(cause)
        self.advice = advice


class Question(Refusal):
    """A sound file that could mean several things, with advice for each."""


def explained(error: ValueError, attempt: Attempt) -> str:
    """The cause, and the advice that reads the file or leads to a question with an answer."""
    faults = {advice: _fault(advice.options, attempt) for advice in getattr(error, "advice", ())}
    if working := [str(advice) for advice, fault in faults.items() if fault is None]:
        joint = ": pass " if isinstance(error, Question) else ", or pass "
        return f"{error}{joint}{', or '.join(working)}"
    if isinstance(error, Question) and faults:  # no answer helps until something else is mended
        first = error.advice[0]
        further = getattr(faults[first], "advice", ())
        both = (Advice(more.purpose, **first.options | more.options) for more in further)
        return explained(Refusal(f"{error}; besides, {faults[first]}", *both), attempt)
    return str(error)


def _fault(options: dict[str, Any], attempt: Attempt, asked: int = 0) -> ValueError | None:
    try:
        attempt(options)
        return None
    except ValueError as error:
        fault = error.with_traceback(None)  # whose frames hold all that was read
    if isinstance(fault, Question) and asked < MAX_QUESTIONS:
        answers = (options | advice.options for advice in fault.advice)
        if any(_fault(answer, attempt, asked + 1) is None for answer in answers):
            return None
    return fault
