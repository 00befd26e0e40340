"""A stored lesson looks as if it had been run. When a NameError comes of that, say what to do.

Each kernel runs this file by itself, so it imports nothing of epilib.
"""

import json
import os
import symtable
from pathlib import Path
from typing import Any

from IPython.core.getipython import get_ipython

ADVICE = "Some cells above have not been run in this session: choose Run ▸ Run All Cells."
_BLACK_ON_YELLOW = "\x1b[1;38;2;0;0;0;48;2;255;225;120m"


def watch(shell: Any) -> None:
    done: set[str] = set()  # the id and the code of each cell that has run without an error

    def after_cell(result: Any) -> None:
        if result is None:
            return
        cell_id, error = result.info.cell_id, result.error_in_exec
        if result.success:
            done.update([cell_id, result.info.raw_cell])
        elif type(error) is NameError:
            above = _saved_code_above(cell_id, result.info.raw_cell)
            waiting = [code for key, code in above if done.isdisjoint([key, code])]
            is_unrun = len(waiting) == len(above) > 0
            if is_unrun or any(error.name in _names_made_by(code) for code in waiting):
                print(f"{_BLACK_ON_YELLOW}{ADVICE}\x1b[0m")

    shell.events.register("post_run_cell", after_cell)


def _saved_code_above(cell_id: str | None, code: str) -> list[tuple[str, str]]:
    """Each cell's id and code. A cell that has not been saved yet counts as the last."""
    above = []
    try:
        for cell in json.loads(Path(os.environ["JPY_SESSION_NAME"]).read_bytes())["cells"]:
            key, source = cell.get("id", ""), "".join(cell["source"])
            if key == cell_id or (not key and source == code):
                break
            if cell["cell_type"] == "code" and source.strip():
                above.append((key, source))
    except (OSError, ValueError, LookupError, TypeError):  # a console, or a notebook that has moved
        return []
    return above


def _names_made_by(code: str) -> set[str]:
    try:
        symbols = symtable.symtable(code, "cell", "exec").get_symbols()
    except SyntaxError:
        return set()
    return {symbol.get_name() for symbol in symbols if symbol.is_assigned() or symbol.is_imported()}


if __name__ == "__main__":
    watch(get_ipython())
