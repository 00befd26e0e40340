"""What the caller of `read_network` settled. None leaves a choice to the file."""

from collections.abc import Sequence
from dataclasses import dataclass

from epilib import _validate

TABLES = ("edges", "contacts", "adjacency_list", "matrix")
FORMATS = (*TABLES, "pajek", "gml", "graphml", "gexf", "matrixmarket", "json")


@dataclass
class Options:
    format: str | None
    directed: bool | None
    weighted: bool | str | None
    columns: Sequence[str | int] | None
    header: bool | None
    delimiter: str | None
    decimal: str | None
    encoding: str | None
    two_mode: bool | None
    part: str | None

    def __post_init__(self) -> None:
        for name in ("directed", "header", "two_mode", *["weighted"] * (self.weight_name is None)):
            if getattr(self, name) is not None:
                setattr(self, name, _validate.flag(name, getattr(self, name)))
        mark = self.delimiter if isinstance(self.delimiter, str) else ""
        columns = self.columns if isinstance(self.columns, tuple | list) else ()
        enough = len(columns) in (2, 3) or columns[1:] and self.format == "adjacency_list"
        named = all(isinstance(c, str) or type(c) is int and c >= 1 for c in columns)
        for name, is_valid, expected in (
            ("format", self.format in FORMATS, f"one of {FORMATS}"),
            ("part", isinstance(self.part, str), "the name of a sheet or a file"),
            ("decimal", self.decimal in (".", ","), '"." or ","'),
            ("delimiter", len(mark) == 1 and mark not in '"\r\n', 'one character, as ";"'),
            ("columns", enough and named, "(source, target[, weight]): names, or numbers from 1"),
        ):
            if not (is_valid or getattr(self, name) is None):
                raise ValueError(f"{name} must be {expected}, got {getattr(self, name)!r}")
        if self.columns and self.format == "matrix":
            raise ValueError("columns is for edge lists, and a matrix is read whole")
        if self.format == "adjacency_list" and (self.two_mode or self.weight_name):
            raise ValueError("an adjacency list has one kind of node, and no column of weights")

    @property
    def weight_name(self) -> str | None:
        return self.weighted if isinstance(self.weighted, str) else None
