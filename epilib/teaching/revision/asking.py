"""Show a problem, the verdict on its answer, and its folded hint and solution."""

from dataclasses import dataclass
from typing import Any

from IPython.display import display

from epilib import _validate
from epilib.course.verdicts import badge
from epilib.teaching.checks import judge_by
from epilib.teaching.exercises.kinds import Number, Verdict
from epilib.teaching.revision import PROBLEMS
from epilib.teaching.revision.fresh import Problem

_seeds_used = {1}  # by this kernel, or by the notebook as it came


def problem(number: int, answer: Any, seed: int) -> None:
    """Show a revision problem in the numbers that `seed` draws, and judge the answer to it.

    A hint and a worked solution in the same numbers are folded below the verdict.

    Parameters
    ----------
    number : int
        Its number in revision.ipynb.
    answer : number or letter
        Or `...`, to read the question first.
    seed : int
        Each seed draws its own numbers, and the same ones on every computer.

    Examples
    --------
    >>> from epilib.teaching import problem
    >>> problem(2, ..., seed=1)
    <Problem 2, seed 1: shown in a notebook>
    ○ Problem 2: not attempted yet. Replace the ... and run this cell again.
    <Its hint and solution>
    """
    number, seed = _validate.whole("number", number, 1), _validate.whole("seed", seed, 0)
    if number not in PROBLEMS:
        raise ValueError(f"there is no problem {number}; they run from 1 to {len(PROBLEMS)}")
    drawn = PROBLEMS[number].problem(seed)
    passed, message = judge_by(drawn.exercise, answer)
    if passed is False and isinstance(drawn.exercise, Number):
        passed, message = _left_over(number, answer, seed) or (passed, message)
    _seeds_used.add(seed)
    # One cell shows all three, so that a verdict is never on other numbers than the question's.
    display(_Markdown(drawn.question, f"<Problem {number}, seed {seed}: shown in a notebook>"))
    print(f"{badge(passed, f'Problem {number}:')} {message}", flush=True)
    display(_Markdown(folded_help(drawn), "<Its hint and solution>"))


def folded_help(drawn: Problem) -> str:
    fold = "<details>\n<summary>{}</summary>\n\n{}\n\n</details>".format
    return f"{fold('Hint', drawn.hint)}\n\n{fold('Solution', drawn.solution)}"


def _left_over(number: int, answer: Any, seed: int) -> Verdict | None:
    """An answer that is still in its cell from earlier numbers is no mistake."""
    for earlier in sorted(_seeds_used | {seed - 1}, reverse=True):
        if earlier >= 0 and judge_by(PROBLEMS[number].problem(earlier).exercise, answer).passed:
            return Verdict(None, f"that was the answer for seed {earlier}. These numbers are new.")
    return None


@dataclass(repr=False)
class _Markdown:
    text: str
    name: str

    def _repr_markdown_(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return self.name
