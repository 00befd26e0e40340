"""Save a learner's results as a table, in which names stay names."""

import csv
import io
import math
import re
import warnings
from collections.abc import Iterable, Mapping
from numbers import Integral, Real
from pathlib import Path
from typing import Any

import numpy as np

from epilib.networks.labels import is_numbered, labels_of
from epilib.teaching.files import FOLDER, keep, portable

Cell = str | int | float
_FORMULA = re.compile(r"(?![+-]\d+(\.\d+)?\Z)(\s*[=+\-@]|[\t\r])")
# Excel opens these as another number, a date or a truth value.
_MISTAKEN = re.compile(
    r"0\d+|\+\d+|-?\d{12,}|\d+(e\d+|([-/:]\d+){1,2})|true|false"
    r"|(jan|feb|mar|march|apr|may|jun|jul|aug|sep|sept|oct|nov|dec)[- ]?\d+",
    re.IGNORECASE,
)


def save_table(name: str, columns: Mapping[str, Any]) -> Path:
    """Save columns of numbers or names in the folder ``my_files``, and overwrite nothing.

    Parameters
    ----------
    name : str
        The file's name. One that ends in ``.xlsx`` gives a workbook, and any other gives CSV.
        If a different file has this name, the new one gets a number. A name that some system
        would refuse, such as ``p:0.1.csv``, is changed on all of them, with a warning.
    columns : dict or DataFrame
        Each heading and its values. A dict or a Series that has the first column's entries, or
        its labels, as labels is put in that column's order. A simulation's ``[t, run]`` array
        gives a column for each run: ``I[0]``, ``I[1]`` and so on.

    Returns
    -------
    Path
        Where the table is.

    Notes
    -----
    CSV keeps every digit, but cannot tell a spreadsheet what is text. So a name that would run as
    a formula gets an apostrophe before it, and a warning points out that one and any that Excel
    would change, such as ``007``. In a workbook every name stays exactly as it is.

    Examples
    --------
    >>> from epilib.teaching import save_table
    >>> path = save_table("risk.csv", {"name": ["Ann", "Bob"], "p": [0.25, 0.5]})
    >>> path.read_text().split()
    ['name,p', 'Ann,0.25', 'Bob,0.5']
    """
    if not hasattr(columns, "items"):
        hint = ". A result has infections only with keep_infections=True" * (columns is None)
        raise ValueError(f"columns must be a dict or a DataFrame, such as result.series{hint}")
    table = _aligned(_spread(dict(columns.items())))
    lengths = {heading: len(values) for heading, values in table.items()}
    if len(set(lengths.values())) > 1:
        raise ValueError(f"the columns must have one length, got {lengths}")
    rows = [[_cell(value) for value in row] for row in [table, *zip(*table.values(), strict=True)]]
    safe = portable(str(name))
    path = keep(safe, _workbook(rows) if safe.lower().endswith(".xlsx") else _csv(rows))
    if Path(name) not in (Path(safe), FOLDER / safe):
        warnings.warn(
            f"saved as {path.as_posix()}, since {str(name)!r} is not a plain file name "
            "on every system",
            stacklevel=2,
        )
    return path


def _spread(columns: dict[str, Any]) -> dict[str, Any]:
    flat: dict[str, Any] = {}
    for heading, column in columns.items():
        is_wide = isinstance(column, np.ndarray) and column.ndim == 2
        runs = {f"{heading}[{run}]": x for run, x in enumerate(column.T)} if is_wide else {}
        flat |= runs if runs and columns.keys().isdisjoint(runs) else {heading: column}
    return flat


def _aligned(columns: dict[str, Any]) -> dict[str, list[Any]]:
    table: dict[str, list[Any]] = {}
    orders: list[list[Any]] = []  # by which a later column may be labelled
    for heading, column in columns.items():
        is_flat = isinstance(column, Iterable) and getattr(column, "ndim", 1) == 1
        if isinstance(column, str) or not is_flat:
            raise ValueError(f"the column {heading!r} must be a list, with one value for each row")
        labels = labels_of(column)
        values = list(column) if labels is None else [value for _, value in column.items()]
        if not table:
            orders = [labels or [], values]
        elif labels and len(set(labels)) == len(labels):
            given = dict(zip(labels, values, strict=True))
            for order in orders[: 1 if is_numbered(column) else 2]:
                if len(order) == len(given) and all(label in given for label in order):
                    values = [given[label] for label in order]
                    break
        table[heading] = values
    return table


def _cell(value: Any) -> Cell:
    if isinstance(value, Integral | np.bool_):
        return int(value)
    if isinstance(value, Real):
        # By way of its text, so that a single-precision 0.1 gains no false digits.
        number = float(str(value) if isinstance(value, np.floating) else value)
        return int(float(value)) if number.is_integer() and abs(number) <= 2**53 else number
    return "" if value is None else str(value)


def _csv(rows: list[list[Cell]]) -> bytes:
    texts = (str(cell) for row in rows for cell in row if not isinstance(cell, float))
    if unsafe := next((t for t in texts if _FORMULA.match(t) or _MISTAKEN.fullmatch(t)), None):
        fate = "got an apostrophe, or Excel would run it" if _FORMULA.match(unsafe) else None
        warnings.warn(
            f"{unsafe!r} {fate or 'is saved as it is, but Excel will show it otherwise'}. "
            "To keep every name exactly, end the file's name in .xlsx",
            stacklevel=3,
        )
    lines = []
    for row in rows:
        # The default line end, since csv quotes only the line breaks that are part of it.
        csv.writer(line := io.StringIO()).writerow(
            f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell for cell in row
        )
        lines.append(line.getvalue().removesuffix("\r\n") + "\n")
    text = "".join(lines)
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")  # Excel needs the mark


def _workbook(rows: list[list[Cell]]) -> bytes:
    from openpyxl import Workbook  # slow to load, and seldom needed
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE

    if len(rows) > 2**20:
        raise ValueError(f"a workbook holds 1,048,576 rows, and this has {len(rows):,}: use .csv")
    if len(rows[0]) > 2**14:
        raise ValueError(f"a workbook holds 16,384 columns, and not {len(rows[0]):,}: use .csv")
    book = Workbook()
    for r, row in enumerate(rows, start=1):
        for c, value in enumerate(row, start=1):
            # As numbers, Excel would round a long id, and could not hold nan or inf.
            if abs(value) >= 1e11 if isinstance(value, int) else _is_not_finite(value):
                value = str(value)
            if isinstance(value, str) and (ILLEGAL_CHARACTERS_RE.search(value) or value[32_767:]):
                raise ValueError(f"a workbook cannot hold the text {value[:40]!r}: use .csv")
            cell = book.active.cell(r, c, value)
            if isinstance(value, str):
                cell.data_type, cell.number_format = "s", "@"
    book.save(file := io.BytesIO())
    return file.getvalue()


def _is_not_finite(value: Cell) -> bool:
    return isinstance(value, float) and not math.isfinite(value)
