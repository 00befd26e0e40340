"""Draw a problem's numbers from a seed, and keep only draws that make a fair problem."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context
from itertools import combinations, count
from math import isclose, pi
from random import Random
from typing import Any, NamedTuple

from epilib.teaching.exercises.kinds import Choice, Number

# 2.5%, but irrational: round numbers could tie with 0.025, and Pythons break ties differently.
APART = pi / 125


class Problem(NamedTuple):
    """Its texts are Markdown. Numbers go in unrounded, and are shown to four digits."""

    question: str
    hint: str
    solution: str
    exercise: Number | Choice
    is_sensible: bool = True


@dataclass(frozen=True)
class Recipe:
    write: Callable[..., Problem]
    options: dict[str, Sequence[Any]]

    def numbers(self, seed: int) -> dict[str, Any]:
        # Python promises the same stream for ever from random(), and from no other method.
        uniform = Random(f"{self.write.__name__} {seed}").random
        draws = (
            {name: values[int(uniform() * len(values))] for name, values in self.options.items()}
            for _ in count()
        )
        return next(given for given in draws if _is_fair(self.write(**given)))

    def problem(self, seed: int) -> Problem:
        drawn = self.write(**self.numbers(seed))
        return Problem(
            _tidy(drawn.question), _tidy(drawn.hint), _tidy(drawn.solution), drawn.exercise
        )


def drawn_from(**options: Sequence[Any]) -> Callable[[Callable[..., Problem]], Recipe]:
    return lambda write: Recipe(write, options)


def hundredths(first: int, last: int, step: int = 5) -> list[float]:
    return [n / 100 for n in range(first, last + 1, step)]


def _is_fair(problem: Problem) -> bool:
    """A verdict must not depend on rounding, so the answer and the slips stay well apart."""
    exercise = problem.exercise
    values = [exercise.right, *exercise.slips.values()] if isinstance(exercise, Number) else []
    is_apart = not any(isclose(a, b, rel_tol=APART) for a, b in combinations(values, 2))
    return problem.is_sensible and is_apart


def _tidy(text: str) -> str:
    # By way of ten digits, so that a processor's last bit cannot decide how 0.12345 is rounded.
    four_digits = Context(4, ROUND_HALF_UP).create_decimal
    text = re.sub(
        r"\d+\.\d+(e-\d+)?|\d+e-\d+",
        lambda found: f"{four_digits(f'{float(found[0]):.10g}').normalize():f}",
        text,
    )
    return re.sub(r"\n +", "\n", text)
