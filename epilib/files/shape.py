"""Tell a matrix from a list of edges, and find where a matrix has its names."""

import re
from itertools import islice

from epilib.files.advice import Advice, Question, listed
from epilib.files.columns import likely_ends
from epilib.files.header import SURE_ENDS, end_columns, for_edges, plain
from epilib.files.listing import WORDS, repeated
from epilib.files.table import Table
from epilib.files.weights import is_gap, is_number, is_zero


class Square:
    """The table seen as an adjacency matrix, with the same nodes down and across."""

    def __init__(self, table: Table, header: bool | None) -> None:
        self.table, (self.line, top) = table, table.sample[0]
        most = max(len(cells) for _, cells in table.sample) + 2
        shape = [(cells[0], len(cells)) for _, cells in islice(table.rows(), most + 1)]
        left, width = [first for first, _ in shape], max(width for _, width in shape)
        self.top, self.left, self.width, below = top, left, width, left[1:]

        self.same_names = len(below) > 1 and sorted(below) == sorted(top[-len(below) :])
        self.same_names &= len(top) - len(below) in (0, 1) and repeated(below) is None
        if header is None:
            cornered = (len(top) < width or not is_number(top[0])) and len(top) > 2
            numbered = len(left) > width or cornered and (self.same_names or not top[0])
            header = not all(map(is_entry, top[1:])) or _could_be_names(top) and numbered
        self.header, self.size = header, len(left) - header
        n = self.size
        self.row_names = width == n + 1 and (header or repeated(left) is None)
        self.row_names |= header and len(top) == n and self.same_names  # rows may end in blanks
        self.fits = width - self.row_names == n > 0
        self.fits &= not header or len(top) >= n and bool(self.row_names or top[0])
        self.across, self.down = top[-n:] if header else [], left[-n:] if self.row_names else []

        rows = [cells[self.row_names :] for _, cells in table.sample[header:]] if self.fits else []
        self.body = body = [row + [""] * (n - len(row)) for row in rows]
        self.hollow = all(is_gap(row[j]) for j, row in enumerate(body))
        self.symmetric = all(row[i] == body[i][j] for j, row in enumerate(body) for i in range(j))

    @property
    def named(self) -> bool:
        return self.fits and self.header and self.row_names

    @property
    def one_mode_pattern(self) -> bool:
        return self.fits and (self.hollow or self.symmetric)

    def names(self) -> list[str] | None:
        """The nodes, or None if rows and columns have different names."""
        across, down = self.across, self.down
        if not (across and down) or self.same_names:
            return across or down
        # R writes "Ann Lee" as Ann.Lee and 7 as X7 in a header. R and pandas number the nameless.
        if all(plain(a) in (plain(d), "x" + plain(d)) for a, d in zip(across, down, strict=True)):
            return down
        if counts_up(down):
            return across
        return down if counts_up([name.lstrip("VX") for name in across]) else None

    def is_likely(self, header: bool | None) -> bool:
        """False means an edge list. A table that could well be either is refused."""
        body, n, top, hollow = self.body, self.size, self.top, self.hollow
        if self.named and self.same_names:
            return True
        if end_columns(top, SURE_ENDS) or n < 2 or self.table.dicts:
            return False
        if not self.fits:
            # A matrix that has lost a row or a column must not pass for a list of edges.
            shared = set(self.left[1:]) & set(top[1:])
            return not top[0] and len(shared) > 1 and not all(map(is_number, shared))
        if not all(is_entry(c) or j == i for j, row in enumerate(body) for i, c in enumerate(row)):
            return False
        zeros = sum(is_zero(cell) for row in body for cell in row)
        numbered_top = self.header and all(map(is_number, top))
        numbered_left = self.row_names and all(map(is_number, self.down))

        mirrors_top = not self.header and self.same_names and counts_up(self.left)
        if n > 3 and header is None and mirrors_top:
            raise Question(
                f"line {self.line}: {listed(top)} may be node numbers or weights",
                Advice("for node numbers", header=True),
                Advice("for weights", header=False),
            )
        if self.width > 3:
            if hollow or self.symmetric and n > 3 or zeros >= n:
                return True
            ragged = self.table.delimiter == " " and not all(map(all, body))
            if self.header and end_columns(top) or n == 3 or ragged:
                return False
        elif n == 3 and hollow and zeros >= 3:
            return True
        elif numbered_top and not counts_up(top) or numbered_left:
            return False
        elif hollow and (self.row_names or self.header and not (numbered_top or end_columns(top))):
            return True
        else:
            binary = all(cell in ("0", "1") for row in body for cell in row)
            even = n == 3 and self.symmetric and len({row[j] for j, row in enumerate(body)}) == 1
            fractions = not self.row_names and any(re.match(r"0[.,]\d*[1-9]", r[0]) for r in body)
            if not (hollow or binary or even or fractions):
                return False
        raise Question(
            f"line {self.line}: this table of {n} by {n} numbers may be a matrix or an edge list",
            Advice(format="matrix"),
            *([Advice(format="edges")] if self.width <= 3 else likely_ends(self.table, [])),
        )


class Oblong:
    """The table seen as a two-mode matrix, with one kind of node down and another across."""

    def __init__(self, table: Table, header: bool | None) -> None:
        top, *below = rows = [cells for _, cells in table.sample]
        width, inner = max(map(len, rows)), [cell for row in below for cell in row[1:]]
        if header is None:
            numbered = not top[0] or _are_ids(top[1:], inner, not is_entry(top[0]))
            short = all(len(row) > len(top) for row in below)  # R gives the row names no heading
            numbered |= short and len(below) > 2 and top == sorted(filter(str.isdecimal, top))
            header = not all(map(is_entry, top[1:])) or _could_be_names(top) and numbered
        self.header = header = header and bool(below)
        self.zeros = any(map(is_zero, inner))  # or else blanks, so that rows end early
        cornerless = bool(top[0]) and len(top) == width - 1
        cornerless &= header and (table.width == width or not self.zeros)

        self.left = left = [row[0] for row in rows[header:]]
        self.worded = not all(map(is_entry, left))
        self.indexed = header and (cornerless or not top[0])
        self.row_names = self.worded or self.indexed or _are_ids(left, inner, header)
        self.named = header and self.row_names
        self.across = top[self.row_names and not cornerless :] if header else []
        n = width - self.row_names
        self.body = [(row[self.row_names :] + [""] * n)[:n] for row in rows[header:]]

        listing = table.dicts or for_edges(top) or self.row_names and repeated(left)
        shaped = min(n, len(left)) > 1 and not listing
        strays = [c for row in self.body for c, cell in enumerate(row) if not is_entry(cell)]
        self.possible = shaped and not strays
        # A mistyped cell or a column of remarks must not make it pass for a list of edges.
        spoilt = self.named and n > 2 and len(set(strays)) == 1 and 2 * strays.count(0) < len(left)
        self.likely = (self.possible or shaped and spoilt) and self._is_unlike_edges(n)

    def _is_unlike_edges(self, n: int) -> bool:
        body, worded = self.body, self.worded
        gaps = [list(map(is_gap, row)) for row in body]
        if all(is_zero(c) or c in ("1", "1.0") or not is_number(c) for row in body for c in row):
            if n > 2:  # as edges, these would join two nodes at most
                return self.named or len(body) > 2
            return self.named and (worded or any(row[-1] for row in gaps))
        if self.indexed and worded and (n > 3 or not any(s[-1:].isdigit() for s in self.left)):
            return True
        no_ends = 10 * sum(all(row[:2]) for row in gaps) >= len(body)
        if n < 3:
            return self.named and no_ends and not counts_up(self.across)
        # Columns E1, E2, E3 are events, but R and spreadsheets number those of an edge list too.
        stem = self.across[0].removesuffix("1") if self.across else ""
        series = all(name == f"{stem}{c}" for c, name in enumerate(self.across, 1))
        if series and self.named and plain(stem) not in ("", "v", "x", "col", "column", "field"):
            return True
        columns = list(zip(*gaps, strict=True))[:-1]  # the last may hold totals
        sparse = 3 * sum(map(sum, gaps)) >= n * len(body) and all(map(any, columns))
        return sparse and (worded and not self.indexed or no_ends and (self.header or n > 3))


def shapes(table: Table, header: bool | None) -> tuple[Square, Oblong]:
    """An oblong matrix can be square by chance, if names are taken for entries or the reverse."""
    square, oblong = Square(table, header), Oblong(table, header)
    sure = square.named or square.one_mode_pattern or square.fits and square.same_names
    if square.named and oblong.possible and not (oblong.row_names or square.names()):
        square.fits = not (oblong.likely or repeated(square.down))
    elif not sure and oblong.named and (oblong.likely or oblong.possible and oblong.worded):
        square = Square(table, header=True)
        square.fits &= square.row_names
    return square, oblong


def is_entry(cell: str) -> bool:
    return is_number(cell) or cell in ("", "-") or cell.lower() in WORDS


def counts_up(cells: list[str]) -> bool:
    return any(cells == [str(start + c) for c in range(len(cells))] for start in (0, 1))


def _are_ids(cells: list[str], entries: list[str], headed: bool) -> bool:
    """Whether these numbers stand out from the entries: they count up, or most are larger."""
    if len(cells) < 2 or not all(map(str.isdecimal, cells)) or repeated(cells) is not None:
        return False
    wholes = (re.match(r"\d{1,18}", entry) for entry in entries)
    largest = max([1, *(int(whole[0]) for whole in wholes if whole)])
    larger = sum(float(cell) > largest for cell in cells)
    return 2 * larger > len(cells) or counts_up(cells) and (headed or len(cells) > 3)


def _could_be_names(top: list[str]) -> bool:
    return all(top[1:]) and repeated(top) is None
