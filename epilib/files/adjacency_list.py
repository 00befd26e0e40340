"""Adjacency lists, such as a class survey: each row is a person, then the people they name."""

import re
from collections import Counter
from collections.abc import Container, Sequence
from itertools import islice, takewhile

from epilib.files.advice import Advice, Question, listed
from epilib.files.columns import find_column
from epilib.files.header import MAX_TITLE_ROWS, for_edges
from epilib.files.listing import ONE_WAY, Listing
from epilib.files.shape import Square, counts_up
from epilib.files.table import Table
from epilib.files.times import ROWS_JUDGED
from epilib.files.weights import is_gap, is_number

NOMINATION = re.compile(r"friend|alter(?!n)|nomin|choice|neighbo", re.IGNORECASE)


def read_adjacency_list(table: Table, listing: Listing) -> None:
    options, number = listing.options, listing.number
    header = [] if options.header is False else _take_header(table, options.header)
    chosen = [find_column(column, table, header) for column in options.columns or ()]
    own, *friends = chosen or _columns(table, header)
    people = {_name(cells, own) for _, cells in table.rows()} - {""}
    for line, cells in table.rows():
        if not (person := _name(cells, own)):
            raise ValueError(f"line {line}: {listed(cells)} does not say whose row it is")
        source = number[person]
        for name in _named(cells, own, friends, people):
            listing.add(source, number[name], "", line)
    listing.names = list(number)
    if not any(comment.startswith("# GMT ") for comment in table.comments):  # as networkx writes
        listing.direction = ONE_WAY
    listing.notes.append(f"Read column {own + 1} as a node, with an edge to each that it names.")
    if strangers := [name for name in number if name not in people]:
        listing.notes.append(f"Kept as nodes, though they have no row: {listed(strangers)}.")
    used = {own, *(friends or range(own, len(header)))}
    listing.note_ignored("columns", [name for c, name in enumerate(header) if c not in used])


def refuse_adjacency_list(table: Table) -> None:
    """With numbers for names, one would pass for a two-mode matrix or for weighted edges."""
    top, *rows = (cells for _, cells in table.sample)
    own, *titled = _columns(table, top)
    says_edges = for_edges(top[own:]) and own + max(len(titled), 1) < len(top) - 1
    if table.dicts or says_edges or not (rows and _is_own([_name(r, own) for r in rows])):
        return
    names = [_name(cells, own) for _, cells in islice(table.rows(), ROWS_JUDGED)]
    people = set(names) - {""}
    ragged = is_number(top[0]) and len(top) > min(map(len, rows))  # and without a header
    lists = [_named(row, own, titled, people) for row in rows + [top] * ragged]
    first, later = [n for ns in lists for n in ns[:1]], [n for ns in lists for n in ns[1:]]
    known = people.intersection(first + later)
    doubt = not (titled or ragged) and all(map(is_number, known))
    share = min(sum(name in known for name in part) / (len(part) or 1) for part in (first, later))
    is_matrix = {"0", "1"}.issuperset(later) or people <= set(top) and not ragged
    likely = share >= (0.5 if doubt else 0.25) and _is_own(names[1:]) or len(titled) > 2
    if likely and doubt:
        # Counts and weights repeat within a row, and only a few of them are somebody's number.
        slips = sum(len({row[own], *ns}) <= len(ns) for row, ns in zip(rows, lists, strict=True))
        likely = 2 * slips < len(rows) <= 3 * len(known) and len(known) > 2
        likely &= 5 * len(set(later)) > min(len(rows), len(later))
        is_matrix |= (square := Square(table, None)).fits and square.hollow and square.size > 3
        # Edges give each node one row if they are numbered, or form a path, a ring or a tree.
        if len(top) < 5 and all(len(row) == len(top) for row in rows) and all(lists):
            rising = sum((len(row[0]), row[0]) < (len(row[1]), row[1]) for row in rows)
            ordered = len(top) == 3 and min(rising, len(rows) - rising - 1) < 1
            likely &= not (ordered or not top[0] and counts_up([row[0] for row in rows]))
    if likely and not is_matrix:
        raise Question(
            f"line {table.sample[0][0]}: this looks like an adjacency list, such as a survey",
            Advice("if each row is a node and those that it names", format="adjacency_list"),
            *[Advice("if its columns are another kind of node", format="matrix")] * (not titled),
            *[Advice("if each row is one edge", format="edges")] * (min(map(len, rows)) > 1),
        )


def _take_header(table: Table, has_header: bool | None) -> list[str]:
    """The widest of the opening rows whose words never come back. The others are a title."""
    rows = [cells for _, cells in table.sample]
    met = Counter(name for row in rows for name in {*row, *_named(row, 0, [], ())})

    def stands_apart(row: list[str]) -> bool:
        return not row[0][:1].isdigit() and all(met[c] == 1 or is_number(c) for c in row if c)

    opening = list(takewhile(stands_apart, rows[:-1][: MAX_TITLE_ROWS + 1]))
    header = max(opening, key=len, default=rows[0])
    if not (has_header or opening and header[1:]):
        return []
    table.notes.append(f"Took {listed(header)} as a header, and began below it.")
    table.skip(rows.index(header) + 1)
    return header


def _columns(table: Table, header: list[str]) -> list[int]:
    """The person's column, which may follow a timestamp, then any that are headed as friends."""
    rows = [cells for _, cells in table.sample]
    titled = [c for c, name in enumerate(header) if c and NOMINATION.search(name)]
    titled = titled if titled[1:] else []
    for own in reversed(range(titled[0])) if titled else range(4):
        people = set(names := [_name(row, own) for row in rows])
        if _is_own(names[1:]) and any(people & {*_named(r, own, titled, people)} for r in rows):
            return [own, *titled]
    return [0, *titled]


def _is_own(names: list[str]) -> bool:
    """Whether this column says whose row each is. A few may have answered twice."""
    return all(names) and len(set(names)) >= 0.8 * len(names)


def _name(cells: list[str], c: int) -> str:
    """pandas writes 7 as 7.0 in a column with blanks, and people type rows such as 7: 2 3."""
    return re.sub(r"(?<=\d)\.0$|:$", "", cells[c]) if c < len(cells) else ""


def _named(row: list[str], own: int, friends: Sequence[int], people: Container[str]) -> list[str]:
    """A form puts all the boxes that were ticked into one cell."""
    names: list[str] = []
    for cell in (_name(row, c) for c in friends or range(own + 1, len(row))):
        parts = re.split(r"\s*[,;]\s*", cell)
        names += parts if cell not in people and any(p in people for p in parts) else [cell]
    return [name for name in names if name in people or not is_gap(name)]
