"""The kinds of answer that can be checked: a number, a choice, a function, a derivation."""

import copy
import textwrap
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple, Protocol

import numpy as np

from epilib.teaching.exercises.advice import (
    BOTH,
    COMMA,
    NO_RETURN,
    false_copy,
    has_decimal_comma,
    overwritten,
)

Case = dict[Any, Any]  # a function's arguments, in order


class Verdict(NamedTuple):
    passed: bool | None  # None if not attempted
    message: str


Band = tuple[float, float, Verdict]  # the lowest and highest numbers that get this verdict


class NotAttempted(Exception):
    pass


class Slip(Exception):
    """A fault that ends the check. Its text is the reply."""


class Exercise(Protocol):
    def judge(self, answer: Any) -> Verdict: ...


@dataclass(frozen=True)
class Number:
    right: float
    moral: str
    slips: Mapping[str, float]  # what went wrong → the number that it leads to
    tolerance: float = 0.005  # relative: three digits are enough

    def judge(self, answer: Any) -> Verdict:
        if isinstance(answer, str):
            text = "that is text. Give a number, with no quotation marks."
            return Verdict(False, COMMA if "," in answer else text)
        got = _numbers(answer)
        is_half_right = got is not None and _is_one_of_two(got, self.right, self.tolerance)
        if has_decimal_comma(answer) and (
            not is_half_right or all(str(v).isdigit() for v in answer)
        ):
            return Verdict(False, COMMA)
        if is_half_right:
            return Verdict(False, BOTH)
        if got is None or got.size != 1 or np.iscomplexobj(got):
            return Verdict(False, f"the answer is one real number, and this is a {_kind(answer)}.")
        value = got.item()
        if np.isnan(value):
            return Verdict(False, "that is nan, not a number. Is there a 0 / 0, or a bad root?")
        passed, message = next(said for low, high, said in self.bands() if low <= value <= high)
        return Verdict(passed, message.replace("{value}", f"{value:g}"))

    def bands(self) -> list[Band]:
        """The reply is that of the first band that holds the answer, here and in the book."""

        def near(number: float, reply: str, within: float, passed: bool = False) -> Band:
            margin = within * abs(number)
            return number - margin, number + margin, Verdict(passed, reply)

        bands = [near(self.right, f"right. {self.moral}", self.tolerance, passed=True)]
        bands += [near(wrong, slip, self.tolerance) for slip, wrong in self.slips.items()]
        rounded = "{value} is close. If you rounded it, keep three digits."
        bands.append(near(self.right, rounded, 0.05))
        if abs(self.right) < 1:
            percentage = "that looks like a percentage. Give it as a fraction of 1."
            bands.append(near(100 * self.right, percentage, self.tolerance))
        for way, low, high in ("large", self.right, np.inf), ("small", -np.inf, self.right):
            lost = f"{{value}} is too {way}. The hint shows where to start."
            bands.append((low, high, Verdict(False, lost)))
        return bands


@dataclass(frozen=True)
class Choice:
    right: str
    replies: Mapping[str, str]

    def judge(self, answer: Any) -> Verdict:
        letter = str(answer).strip("(). ").lower()
        if letter not in self.replies:
            options = ", ".join(f'"{option}"' for option in self.replies)
            return Verdict(False, f"answer with one of {options}.")
        right = letter == self.right
        return Verdict(right, ("right. " if right else "") + self.replies[letter])


def call(function: Callable[..., Any], case: Case) -> Any:
    """Works on copies, so that a function that changes its arguments spoils no later case."""
    result = function(*copy.deepcopy(list(case.values())))
    if result is Ellipsis:
        raise NotAttempted
    if result is None:
        raise Slip(NO_RETURN)
    return result


@dataclass(frozen=True)
class Function:
    right: Callable[..., Any]
    cases: Callable[[], list[Case]]
    moral: str
    slips: Mapping[str, Callable[..., Any]] = field(default_factory=dict)
    planted: Callable[..., Any] | None = None  # the bug to be found, which must not be named
    observe: Callable[[Callable[..., Any], Case], Any] = call
    tolerance: float = 1e-6

    def judge(self, answer: Any) -> Verdict:
        if not callable(answer):
            return Verdict(False, "pass the function itself: its name, with no ( ) after it.")
        cases = self.cases()
        with np.errstate(all="ignore"):
            results = [self.observe(answer, case) for case in cases]
            miss = self._first_miss(self.right, cases, results)
            if miss is None:
                right = f"right on {len(cases)} new cases. {self.moral}"
                return Verdict(True, right + self._caution(answer, cases))
            wanted = self.observe(self.right, cases[miss])
            if _is_one_of_two(_numbers(results[miss]), wanted, 1e-6):
                return Verdict(False, BOTH)
            if self.observe is call and (said := false_copy(answer, list(cases[miss].values()))):
                return Verdict(False, said)
            symptom = _symptom(cases[miss], results[miss], wanted)
            if self.planted and self._first_miss(self.planted, cases, results) is None:
                return Verdict(False, f"the bug is still there.\n{symptom}")
            for slip, wrong in self.slips.items():
                if self._first_miss(wrong, cases, results) is None:
                    return Verdict(False, slip)
        return Verdict(False, f"not yet.\n{symptom}")

    def _caution(self, answer: Callable[..., Any], cases: list[Case]) -> str:
        """Overwriting an argument is a hazard, but the values that were asked for are right."""
        for case in cases if self.observe is call else []:
            if name := overwritten(answer, case):
                return f"\n  Take care: it overwrites the caller's `{name}`. A copy is safer."
        return ""

    def _first_miss(
        self, model: Callable[..., Any], cases: list[Case], results: list[Any]
    ) -> int | None:
        for n, (case, result) in enumerate(zip(cases, results, strict=True)):
            wanted = np.asarray(self.observe(model, case), dtype=float)
            got = _numbers(result)
            if got is None or got.shape != wanted.shape:
                return n
            if not np.allclose(got, wanted, rtol=1e-6, atol=self.tolerance, equal_nan=True):
                return n
        return None


@dataclass(frozen=True)
class Steps:
    """A function that returns each step of a derivation. The first wrong one is reported."""

    steps: list[Function]

    def judge(self, answer: Any) -> Verdict:
        if not callable(answer):
            return self.steps[0].judge(answer)
        for n, step in enumerate(self.steps):
            try:
                passed, message = step.judge(partial(self._step, answer, n))
            except NotAttempted:
                if n == 0:
                    raise
                return Verdict(None, f"right as far as step {n}. Now step {n + 1}.")
            if not passed:
                return Verdict(False, f"in step {n + 1}, {message}")
        return Verdict(True, message)

    def _step(self, answer: Callable[..., Any], n: int, *arguments: Any) -> Any:
        results = call(answer, dict(enumerate(arguments)))
        if not isinstance(results, tuple | list) or len(results) != len(self.steps):
            raise Slip(f"return all {len(self.steps)} steps, as the cell did at first.")
        return results[n]


def _numbers(result: Any) -> Any:
    """Real, if the imaginary parts are only rounding, as those of eigenvalues often are."""
    if isinstance(result, str):
        return None
    try:
        return np.real_if_close(np.asarray(result, dtype=complex), tol=1e-9)
    except (TypeError, ValueError):
        return None


def _is_one_of_two(got: Any, wanted: Any, tolerance: float) -> bool:
    is_a_pair = np.shape(got) == (2,) and np.ndim(wanted) == 0
    return is_a_pair and int(np.isclose(got, wanted, rtol=tolerance).sum()) == 1


def _symptom(case: Case, result: Any, wanted: Any) -> str:
    got = _numbers(result)
    if has_decimal_comma(result) and np.shape(wanted) != (len(result),):
        return f"  Your function returns {len(result)} values: {COMMA}"
    if got is None:
        return f"  Your function returns a {_kind(result)}, where numbers are needed."
    if got.shape != np.shape(wanted):
        return f"  Your result has shape {got.shape}, and should have shape {np.shape(wanted)}."
    given = ", ".join(f"{name}={_shown(value)}" for name, value in case.items())
    lines = textwrap.fill(f"With {given}", 90, initial_indent="  ", subsequent_indent="       ")
    return f"{lines}\n  yours gives   {_shown(got)}\n  it should be  {_shown(wanted)}"


def _shown(value: Any) -> str:
    array = np.asarray(value)
    if array.size > 16:
        return f"<array of shape {array.shape}>"
    if array.ndim == 0:
        return f"{array.item():.4g}"
    return "[" + ", ".join(_shown(row) for row in array) + "]"


def _kind(value: Any) -> str:
    return type(value).__name__
