"""The answers to the exercises and their classic slips, one file for each lesson."""

import pkgutil
from importlib import import_module

from epilib.teaching.exercises.kinds import Exercise

EXERCISES: dict[str, Exercise] = {
    number: exercise
    for module in sorted(pkgutil.iter_modules(__path__), key=lambda found: len(found.name))
    if module.name.startswith("lesson_")
    for number, exercise in import_module(f"{__name__}.{module.name}").EXERCISES.items()
}

# No lesson sets these any more. They are still checked, for those who have an earlier copy.
RETIRED = {"5.0", "8.1"}
CURRENT = {number: exercise for number, exercise in EXERCISES.items() if number not in RETIRED}
