"""A revision problem for a reader with no Python: question, form and folds, for a few seeds."""

import re

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from epilib.teaching.revision import PROBLEMS
from epilib.teaching.revision.asking import folded_help
from tools.site.answer_forms import form_for

SEEDS = [1, 2, 3]


def with_problem_as_prose(cell: NotebookNode) -> NotebookNode:
    """Any other cell is returned as it is."""
    if "problem" not in cell.metadata.get("tags", []):
        return cell
    number = int(re.findall(r"problem\((\d+)", cell.source)[0])
    first, *others = (_in_the_numbers_of(number, seed) for seed in SEEDS)
    more = "\n\n<hr>\n\n".join(others)
    fold = f"<details>\n<summary>The same with other numbers</summary>\n\n{more}\n\n</details>"
    return new_markdown_cell(f"{first}\n\n{fold}")


def _in_the_numbers_of(number: int, seed: int) -> str:
    drawn = PROBLEMS[number].problem(seed)
    label = f"Problem {number}" if seed == SEEDS[0] else f"Problem {number}, seed {seed}"
    return "\n\n".join([drawn.question, form_for(drawn.exercise, label) or "", folded_help(drawn)])
