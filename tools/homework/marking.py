"""What the hidden tests share. Each source notebook has a copy, so it needs no other file."""

import contextlib
import io
import sys
from collections.abc import Callable
from copy import deepcopy
from types import FrameType
from typing import Any

import numpy as np
from scipy.stats import binom


def hidden_test(test: Callable[[], None]) -> None:
    """Run it now, and in silence: nbgrader gives no points to a cell that prints a warning."""
    with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
        test()


def without_epilib(function: Callable[..., Any], *arguments: Any) -> Any:
    """What a student's function returns, unless it calls epilib, under whatever name."""
    borrowed = []

    def watch(frame: FrameType, event: str, argument: Any) -> None:
        if frame.f_globals.get("__name__", "").partition(".")[0] == "epilib":
            borrowed.append(frame.f_code.co_name)

    arguments, previous = deepcopy(arguments), sys.gettrace()
    sys.settrace(watch)
    try:
        result = function(*arguments)
    finally:
        sys.settrace(previous)
    assert not borrowed, "Your function calls epilib, which this problem does not allow."
    return result


def expect_number(given: Any, right: float) -> None:
    assert given is not ..., "There is no answer."
    assert np.size(given) == 1, "The answer should be one number."
    given = float(np.ravel(given)[0])
    assert abs(given - right) <= 0.005 * abs(right), (
        f"{given:.4g} is not within 0.5% of the answer."
    )


def expect_close(given: Any, right: Any, within: float, case: str) -> None:
    assert given is not None, "Your function returns nothing."
    assert np.shape(given) == np.shape(right), f"The result has the wrong shape {case}."
    assert np.all(np.abs(np.asarray(given, float) - right) <= within), (
        f"The result is wrong {case}."
    )


def expect_share(given: float, chance: float, runs: int, case: str) -> None:
    """The count is binomial. A right simulation falls outside these limits once in 10^8 at most."""
    low, high = binom.interval(1 - 1e-8, runs, np.clip(chance, 0, 1))
    assert low - 0.5 <= given * runs <= high + 0.5, f"The result is off by more than luck {case}."
