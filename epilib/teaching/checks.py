"""Tell a learner whether an answer is right and, if it is a known slip, which."""

from typing import Any

from epilib.course.verdicts import badge
from epilib.teaching.exercises import EXERCISES
from epilib.teaching.exercises.advice import CARET, uses_caret
from epilib.teaching.exercises.kinds import Exercise, NotAttempted, Slip, Verdict


def check(exercise: str, answer: Any) -> None:
    """Print a verdict on the answer to an exercise. A wrong answer never raises an error.

    Parameters
    ----------
    exercise : str
        Its number, such as "2.1".
    answer : number, letter or function
        A function is tried on cases that the lesson does not show.

    Examples
    --------
    >>> from epilib.teaching import check
    >>> check("0.1", ...)
    ○ Exercise 0.1: not attempted yet. Replace the ... and run this cell again.
    """
    passed, message = judge(exercise, answer)
    print(f"{badge(passed, f'Exercise {exercise}:')} {message}")


def judge(exercise: str, answer: Any) -> Verdict:
    if str(exercise) not in EXERCISES:
        raise ValueError(f"there is no exercise {exercise!r}; there are {', '.join(EXERCISES)}")
    return judge_by(EXERCISES[str(exercise)], answer)


def judge_by(exercise: Exercise, answer: Any) -> Verdict:
    if answer is None:
        return Verdict(None, "the answer is None. If it came from a function, add a `return`.")
    try:
        if answer is Ellipsis:
            raise NotAttempted
        verdict = exercise.judge(answer)
    except (NotAttempted, NotImplementedError):
        return Verdict(None, "not attempted yet. Replace the ... and run this cell again.")
    except Slip as slip:
        verdict = Verdict(False, str(slip))
    except Exception as error:
        verdict = Verdict(False, f"your code raised {type(error).__name__}: {error}")
    if verdict.passed is False and uses_caret(answer):
        return Verdict(False, f"{verdict.message}\n  {CARET}")
    return verdict
