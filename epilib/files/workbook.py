"""Excel workbooks, through openpyxl. A sheet becomes CSV text, with a line for each row."""

import csv
import io
import re
import zipfile
from collections.abc import Iterator
from typing import Any

from epilib.files.advice import counted
from epilib.files.options import Options
from epilib.files.text import check_lines
from epilib.files.unpack import check_size, unless_damaged


class Workbook:
    def __init__(self, files: dict[str, bytes]) -> None:
        try:
            from openpyxl import load_workbook
        except ImportError:
            remedy = "pip install openpyxl, or save the sheet as CSV"
            raise ImportError(f"reading a workbook needs openpyxl: {remedy}") from None
        # Packed afresh, so that openpyxl meets only what has passed the limit on size.
        with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
            for name, content in files.items():
                archive.writestr(name, content)
        with unless_damaged("workbook"):  # it shows either the formulas or their results
            self.formulas = load_workbook(packed, read_only=True)
            self.results = load_workbook(packed, read_only=True, data_only=True)
        self.names = [sheet.title for sheet in self.results.worksheets]
        self.hidden = [s.title for s in self.results.worksheets if s.sheet_state != "visible"]

    def text(self, name: str, options: Options) -> tuple[str, str | None, list[str]]:
        """The sheet as text, its delimiter, and the first lines of the notice."""
        writer = csv.writer(text := io.StringIO(), lineterminator="\n")
        results = enumerate(_rows(self.results[name]), 1)  # read only as far as formulas need
        n_formulas, one_column = 0, True
        for line, row in enumerate(_rows(self.formulas[name]), 1):
            if formulas := [c for c, cell in enumerate(row) if cell.data_type == "f"]:
                row = next(saved for number, saved in results if number == line)
                n_formulas += len(formulas)
                if any(row[c].value is None and row[c].data_type == "n" for c in formulas):
                    raise ValueError(
                        f"line {line}: a formula has no saved result: "
                        "open the workbook in a spreadsheet program, and save it"
                    )
            cells = [_as_text(cell.value, options.decimal or ".") for cell in row]
            check_size(text.tell() + len(cells) + sum(map(len, cells)))
            check_lines(line)
            one_column &= not any(cells[1:])
            writer.writerow(cells)
        notes = [f"Took the saved results of {counted(n_formulas, 'formula')}."] * bool(n_formulas)
        if not one_column:
            return text.getvalue(), ",", notes
        # A spreadsheet that expects another delimiter leaves each line of a CSV file in one cell.
        lines = "\n".join(map("".join, csv.reader(text.getvalue().split("\n"))))
        return lines, options.delimiter or (None if re.search("[,;|]", lines) else "\t"), notes


def _rows(sheet: Any) -> Iterator[Any]:
    sheet.reset_dimensions()  # some programs declare too few rows
    rows = sheet.iter_rows()
    while True:
        with unless_damaged("workbook"):
            row = next(rows, None)
        if row is None:
            return
        yield row


def _as_text(value: object, decimal: str) -> str:
    if isinstance(value, float):
        return repr(value).removesuffix(".0").replace(".", decimal)
    if isinstance(value, str):
        return " ".join(value.splitlines())
    return "" if value is None else str(value).removesuffix(" 00:00:00")
