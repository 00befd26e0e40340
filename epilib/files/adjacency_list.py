"""Adjacency lists, such as a class survey: each row is a person, then the people they name."""

import re
from collections import Counter
from collections.abc import Container, Sequence
from itertools import islice, takewhile

from epilib.files.advice import Advice, Question, listed
from epilib.files.columns import find_column
from epilib.files.header import MAX_TITLE_ROWS, NODE, for_edges, plain, twin_columns
from epilib.files.listing import ONE_WAY, Listing, repeated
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
    linked = {listing.names[node] for node in {*listing.sources, *listing.targets}}
    for lack, rest in (("row", people), ("edge", linked)):  # a title or a remark has no edge
        if odd := [name for name in number if name not in rest]:
            listing.notes.append(f"Kept as nodes, though they have no {lack}: {listed(odd)}.")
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
    bare = not (titled or ragged) and all(map(is_number, people.intersection(first + later)))
    shares = [sum(n in people for n in part) / len(part) for part in (first, later) if part] or [0]
    binary = {"0", "1", ""} >= {c for r in rows for c in r[1:]}
    years = top[1:] and all(re.fullmatch(r"(19|20)\d\d", c) and c not in people for c in top[1:])
    if binary or years or not titled and {*later} <= {*"01"} or people <= {*top} and not ragged:
        return
    likely = min(shares) >= (0.5 if bare else 0.25) and _is_own(names[1:]) or len(titled) > 2
    if likely and _like_friends(table, own, titled, lists, people, bare):
        raise Question(
            f"line {table.sample[0][0]}: this looks like an adjacency list, such as a survey",
            Advice("if each row is a node and those that it names", format="adjacency_list"),
            *[Advice("if its columns are another kind of node", format="matrix")] * (not titled),
            *[Advice("if each row is one edge", format="edges")] * (min(map(len, rows)) > 1),
        )
    if shares[-1] >= 0.5:
        table.notes.append('Assumed that this is no survey; format="adjacency_list" reads one.')


def _like_friends(
    table: Table, own: int, titled: list[int], lists: list[list[str]], people: set[str], bare: bool
) -> bool:
    """And not like the ends of edges, or counts. A `bare` table has only its numbers to go by."""
    top, *rows = (cells for _, cells in table.sample)
    ids, named = [_name(row, own) for row in rows], {n for ns in lists for n in ns}
    later, outside, numbered = [n for ns in lists for n in ns[1:]], named - people, counts_up(ids)
    repeats = sum(len({name, *ns}) <= len(ns) for name, ns in zip(ids, lists, strict=False))
    late = sorted(name.zfill(20) for name in ids)[2 * len(ids) // 3]  # friends reach this far
    judged = later if len(later) >= len(ids) else named
    stops_short = len(ids) > (7 if repeats else 15) and all(n.zfill(20) < late for n in judged)
    pairs = all(row[2:] and row[1] != row[2] and is_number(row[2]) for row in rows)
    if pairs and len(titled) < 3 and twin_columns(top, NODE) == (1, 2) and numbered:
        sources = [row[1].zfill(20) for row in rows]  # numbered edges are often sorted by them
        edges = sources == sorted(sources) or stops_short or "weight" in map(plain, top)
        return not (edges or not titled or 4 * repeats >= len(rows) or outside and not top[0])
    if not bare:
        return True
    # Counts and weights repeat within a row, and only a few of them are somebody's number.
    varied = 2 * repeats < len(rows) and 5 * len(set(later)) > min(len(rows), len(later))
    spread = len(rows) <= 3 * len(named & people) > 6 and not (stops_short or own and repeated(ids))
    holes = sum(any(map(is_gap, r[own + 1 : -1])) and not is_gap(r[-1]) for r in rows)
    if not (varied and spread) or 4 * holes > len(rows) and len(outside) > 2 and numbered:
        return False
    if (square := Square(table, None)).fits and square.hollow and square.size > 3:
        return False
    if len(top) > 4 or any(len(row) != len(top) for row in rows) or not all(lists):
        return True
    # Edges give each node one row if they are numbered, or form a path, a ring or a tree.
    rising = sum(row[0].zfill(20) < row[1].zfill(20) for row in rows)
    ordered = not 0 < rising < len(rows) - 1 or len({ns[0] for ns in lists}) == len(lists) > 5
    indexed = not top[0] and numbered and (len(top) < 4 or repeats or outside)
    return not (ordered and len(top) == 3 or indexed)


def _take_header(table: Table, has_header: bool | None) -> list[str]:
    """The widest of the opening rows whose words never come back. The others are a title."""
    rows = [cells for _, cells in table.sample]
    met = Counter(name for row in rows for name in {*row, *_named(row, 0, [], ())})

    def stands_apart(row: list[str]) -> bool:
        return not row[0][:1].isdigit() and all(met[c] == 1 or is_number(c) for c in row if c)

    titled = (row for row in rows if any(map(NOMINATION.match, " ".join(row[1:]).split())))
    above = rows if next(titled, None) is rows[-1] else rows[:-1]  # it may end at its header
    opening = list(takewhile(stands_apart, above[: MAX_TITLE_ROWS + 1]))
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
