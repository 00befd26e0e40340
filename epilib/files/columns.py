"""Decide which columns of an edge list hold the ends, the weight and the direction."""

import re
from dataclasses import dataclass
from itertools import combinations

from epilib.files.advice import Advice, Question, Refusal, listed, shown
from epilib.files.header import TIME, end_columns, plain, twin_columns
from epilib.files.listing import DIRECTIONS, MISSING, WEIGHT_NAMES, Listing, repeated
from epilib.files.table import Table
from epilib.files.times import starts_with_times, third_may_be_times
from epilib.files.weights import is_number

# Numbers, but no measure of contact.
NOT_A_WEIGHT = re.compile(
    r".*(id|type|time|date|year)|key|index|label|layer|group|class|sign|dist(ance)?|length|cost"
)


@dataclass
class Columns:
    """Counted from 0."""

    source: int
    target: int
    weight: int | None = None
    direction: int | None = None
    time: int | None = None


def choose_columns(table: Table, header: list[str], listing: Listing) -> Columns:
    options, names = listing.options, [plain(name) for name in header]
    if options.columns:
        columns = Columns(*(find_column(column, table, header) for column in options.columns))
    elif header and (ends := end_columns(header) or twin_columns(header)):
        columns = Columns(*ends)
    else:
        columns = _by_position(table, header, listing)
    if options.weight_name is not None:
        columns.weight = find_column(options.weight_name, table, header)
    if len({columns.source, columns.target, columns.weight}) < 3:
        raise ValueError("the source, the target and the weight must be different columns")

    taken = (columns.source, columns.target, columns.weight)
    spare = [c for c, name in enumerate(names) if name and c not in taken]
    for c in spare:
        values = {cell.casefold() for cell in column_values(table, c)}
        says = names[c] in ("type", "direction", "edgetype") and values & DIRECTIONS.keys()
        if says or names[c] == "directed" and values <= {"true", "false", "1", "0"}:
            columns.direction = c
        elif TIME.fullmatch(names[c]):
            columns.time = c
    listing.events |= options.format == "contacts" or columns.time is not None
    if header and not options.columns and columns.weight is None:
        columns.weight = _weight_column(table, header, spare, columns, listing)
    return columns


def column_values(table: Table, c: int) -> list[str]:
    return [cells[c] for _, cells in table.sample if c < len(cells) and cells[c] not in MISSING]


def find_column(column: str | int, table: Table, header: list[str]) -> int:
    if isinstance(column, int):
        width = max(len(header), *(len(cells) for _, cells in table.sample))
        if column > width:
            cause = f"columns asks for column {column}, but the table has {width}: count again"
            raise Refusal(cause, *table.other_delimiters())
        return column - 1
    for same in (str, plain):
        if same(column) in (names := [same(name) for name in header]):
            return names.index(same(column))
    raise ValueError(f"no column is named {column!r}; the header has {listed(header) or 'none'}")


def _weight_column(
    table: Table, header: list[str], spare: list[int], ends: Columns, listing: Listing
) -> int | None:
    names = {c: plain(header[c]) for c in spare}
    found = [c for c in spare if names[c] == "weight"]
    if len(found) > 1:
        choices = (Advice(columns=(ends.source + 1, ends.target + 1, c + 1)) for c in found[:3])
        raise Question(f"two columns are named {shown(header[found[0]])}", *choices)
    found += [c for c in spare if "weight" in names[c]]
    found += [c for name in WEIGHT_NAMES for c in spare if names[c] == name]
    if not found and len(spare) == 1:
        name, cells = names[spare[0]], column_values(table, spare[0])
        numeric = 2 * sum(map(is_number, cells)) > len(cells)
        if numeric and not (TIME.fullmatch(name) or NOT_A_WEIGHT.fullmatch(name)):
            found = spare
    if found and names[found[0]] != "weight" and listing.options.weighted is None:
        listing.notes.append(f"Took the column {shown(header[found[0]])} as the weight.")
    return found[0] if found else None


def _by_position(table: Table, header: list[str], listing: Listing) -> Columns:
    options, (line, cells) = listing.options, table.sample[0]
    width = len(header) if header else max(table.width, len(cells))
    if header:
        names = [plain(name) for name in header]
        first, second = column_values(table, 0), column_values(table, 1)
        one_row_each = repeated(first) is None and set(first).isdisjoint(second)
        if {"id", "label"} <= set(names) or names[0] in ("id", "node", "name") and one_row_each:
            raise _no_ends("this looks like a table of nodes", table, header)
        if width == 2 and names[1] in ("weight", "weights"):
            raise _no_ends("the header has one column of nodes", table, header)
        if width in (3, 4) and not header[0]:  # row numbers, from pandas or R
            return Columns(1, 2)
        if width == 2:
            return Columns(0, 1)
    timed = options.format == "contacts" or bool(header and TIME.fullmatch(plain(header[0])))
    if timed and width < 3:
        raise ValueError(f"line {line}: a contact list has the columns t i j, got {listed(cells)}")
    if timed or options.format is None and width > 2 and starts_with_times(table):
        listing.events = True
        if not timed:
            numeric = width == 3 and all(map(is_number, column_values(table, 2)))
            hint = '; format="edges" reads u v w' if numeric else ""
            listing.notes.append(f"Read as contacts, t i j{hint}.")
        return Columns(1, 2, time=0)

    third = column_values(table, 2)
    if width > 3 or width == 3 and 2 * sum(map(is_number, third)) < len(third):
        raise _no_ends("cannot tell which columns are an edge's ends", table, header)
    if header:
        return Columns(0, 1)
    if third and options.weighted is None and not table.dicts:
        if third_may_be_times(table):
            raise Question(
                f"line {line}: the third column, as in {shown(third[0])}, may hold times",
                Advice("if it does", columns=(1, 2)),
                Advice("if it holds weights", columns=(1, 2, 3)),
            )
        listing.notes.append("Took the third column as the weight; columns=(1, 2) ignores it.")
    return Columns(0, 1, 2)


def likely_ends(table: Table, header: list[str]) -> list[Advice]:
    """The columns that hold the same nodes, though not within a row. Of several pairs, the best."""
    (line, cells), found = table.sample[0], []
    times = {c for c, name in enumerate(header) if re.search("time|date", name.lower())}
    for j, i in combinations(sorted(set(range(min(len(cells), 10))) - times), 2):
        left, right = (set(column_values(table, c)) for c in (j, i))
        edges = {(row[j], row[i]) for _, row in table.sample if row[i:] and row[j] != row[i]}
        if len(left | right) > 2 and (shared := len(left & right) / len(left | right)) > 0.2:
            purpose = f"if line {line} joins {shown(cells[j])} and {shown(cells[i])}"
            found += [(shared * len(edges), Advice(purpose, columns=(j + 1, i + 1)))] * bool(edges)
    return [advice for _, advice in sorted(found, key=lambda scored: -scored[0])[:2]]


def _no_ends(cause: str, table: Table, header: list[str]) -> Refusal:
    line, cells = table.sample[0]
    numbered = ", ".join(f"{c} {shown(name)}" for c, name in enumerate((header or cells)[:10], 1))
    all_entries = not any(NOT_A_WEIGHT.fullmatch(plain(name)) for name in header[1:])
    return Refusal(
        f"line {line}: {cause}. The columns are {numbered}: "
        "give columns= the numbers of the source, the target and any weight",
        *likely_ends(table, header),
        *[Advice("if the table is a matrix", format="matrix")] * all_entries,
        *table.other_delimiters(),
    )
