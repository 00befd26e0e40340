"""Slips of Python, and not of epidemiology, which any exercise may meet."""

import copy
import dis
import sys
from collections.abc import Callable
from typing import Any

import numpy as np

NO_RETURN = "your function returns nothing. It needs a `return`: `print` only shows a value."
BOTH = "you give two values, and one of them is right. Which of the two makes sense here?"
CARET = "In Python a power is written **, and ^ means something else."
COMMA = "in Python a comma separates two values. Write a number with a point alone, as in 1234.5."
BRACKETS = "brackets are missing. Python reads {written} as {read}."


def has_decimal_comma(value: Any) -> bool:
    """`0,5 * x` and `x ** 0,5` each make a tuple with a whole number in it."""
    return isinstance(value, tuple) and len(value) > 1 and any(isinstance(v, int) for v in value)


def uses_caret(function: Any) -> bool:
    code = getattr(function, "__code__", None)
    return code is not None and any(op.argrepr in ("^", "^=") for op in dis.get_instructions(code))


def overwritten(function: Callable[..., Any], case: dict[str, Any]) -> str | None:
    """The name of the first array that the function leaves changed."""
    given = copy.deepcopy(case)
    function(*given.values())
    arrays = (name for name, value in case.items() if isinstance(value, np.ndarray))
    return next((name for name in arrays if _differ(given[name], case[name])), None)


def _differ(after: Any, before: Any) -> bool:
    return after.shape != before.shape or not np.allclose(after, before, equal_nan=True)


def false_copy(function: Callable[..., Any], arguments: list[Any]) -> str | None:
    """Notices `new = p` and `new = p[:]`, where the function goes on to write into `new`."""
    given, names = copy.deepcopy(arguments), {}

    def keep_locals(frame: Any, event: str, _: Any) -> None:
        if event == "return" and frame.f_code is getattr(function, "__code__", None):
            names.update(frame.f_locals)

    earlier = sys.getprofile()
    sys.setprofile(keep_locals)
    try:
        function(*given)
    finally:
        sys.setprofile(earlier)
    for array, before in zip(given, arguments, strict=True):
        if isinstance(array, np.ndarray) and _differ(array, before):
            same = [name for name, value in names.items() if _is_all_of(value, array)]
            if len(same) > 1:
                return (
                    f"`{same[1]}` is not a copy of `{same[0]}`: the two names share one array, "
                    f"so writing to either changes both. Use `{same[0]}.copy()`."
                )
    return None


def _is_all_of(value: Any, array: Any) -> bool:
    is_alike = isinstance(value, np.ndarray) and value.shape == array.shape
    return is_alike and bool(np.shares_memory(value, array))
