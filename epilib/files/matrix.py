"""Matrices of one or two modes, with names above, on the left, on both sides or nowhere."""

from itertools import islice

from epilib.files.advice import Advice, Question, Refusal, shown
from epilib.files.edge_list import read_edge_list
from epilib.files.header import NODE, twin_columns
from epilib.files.listing import ONE_WAY, UNDIRECTED, Listing, repeated
from epilib.files.shape import Oblong, Square, counts_up, shapes
from epilib.files.table import Table
from epilib.files.weights import is_gap, is_zero

TWO_KINDS = "if rows and columns are two kinds of node"


def read_matrix_or_edges(table: Table, listing: Listing) -> None:
    options, told = listing.options, listing.options.format == "matrix"
    square, oblong = shapes(table, options.header)
    apart = square.named and not square.names() and set(square.across).isdisjoint(square.down)

    if not told and oblong.likely and (apart or not square.fits):
        if not (oblong.named or options.two_mode):
            raise _not_square(square.line, "this is not square", format="matrix")
    elif not told and (apart and not oblong.possible or not square.is_likely(options.header)):
        read_edge_list(table, listing)
        doubt = oblong.possible and oblong.row_names and (oblong.indexed or not listing.events)
        if doubt and options.two_mode is None and not twin_columns(square.top, NODE):
            _doubt_edges(square.line, oblong, listing)
        return

    two_mode = options.two_mode
    if two_mode is None:
        # One side may be numbered by pandas or R, or because those nodes have numbers.
        numbered = square.fits and not (apart or square.same_names or square.one_mode_pattern)
        sides = (square.down, square.across)
        numbered &= any(map(counts_up, sides)) if square.named else oblong.named and oblong.possible
        if not told and (numbered or apart and square.hollow and square.size > 3):
            raise Question(
                f"line {square.line}: this may be a square matrix or a two-mode one",
                Advice(TWO_KINDS, two_mode=True),
                Advice("if they are the same nodes", two_mode=False),
            )
        two_mode = not square.fits or apart and not (told and square.one_mode_pattern)
        beside = (cell for j, row in enumerate(square.body) for cell in row[:j] + row[j + 1 :])
        sure = square.one_mode_pattern and not oblong.named
        sure |= square.same_names and (square.symmetric or not counts_up(square.down))
        whole = all(map(all, square.body)) or not (oblong.zeros or table.delimiter == " ")
        if square.fits and (two_mode or whole and not sure) and not all(map(is_gap, beside)):
            other = "are the same nodes" if two_mode else "are two kinds of node"
            listing.notes.append(f"Pass two_mode={not two_mode} if rows and columns {other}.")
    if two_mode:
        _read_two_mode(table, square if square.named else oblong, oblong.zeros, listing)
    else:
        _read_one_mode(table, square, apart, listing)


def _doubt_edges(line: int, oblong: Oblong, listing: Listing) -> None:
    """Counts that are read as edges give self-loops and zeros, or join no row to another."""
    rows = zip(listing.sources, listing.targets, listing.weights, strict=True)
    sound = sum(j != i and not is_zero(weight) for j, i, weight in rows)
    targets = set(listing.targets)
    joined = 3 * len(targets.intersection(listing.sources)) > len(targets) or len(targets) == 1
    joined |= oblong.indexed or not oblong.header
    if sound < 0.98 * len(listing.sources) or not joined or listing.events:
        raise Question(
            f"line {line}: this table may be a two-mode matrix or an edge list",
            Advice(TWO_KINDS, format="matrix"),
            Advice("if each row is one edge", format="edges"),
        )
    if oblong.named and all(oblong.left):
        listing.notes.append('Read each row as an edge; format="matrix" reads a matrix.')


def _not_square(line: int, fault: str, **options: object) -> Refusal:
    cause = f"an adjacency matrix must be square, but {fault}: give each node a row and a column"
    return Refusal(f"line {line}: {cause}", Advice(TWO_KINDS, **options))


def number_kinds(down: list[str], across: list[str], listing: Listing) -> None:
    """The rows first, then the columns."""
    for name in [f"row {name}" for name in down] + [f"column {name}" for name in across]:
        listing.number[name]  # noqa: B018 (looking it up numbers it)
    listing.name_kinds("row ", "rows and columns")
    listing.direction = UNDIRECTED


def _read_two_mode(table: Table, shape: Square | Oblong, zeros: bool, listing: Listing) -> None:
    start = table.sample[0][0]
    left = [cells[0] for _, cells in islice(table.rows(), shape.header, None)]
    n = len(shape.across) or max(len(cells) for _, cells in table.sample) - shape.row_names
    down = left if shape.row_names else [str(j + 1) for j in range(len(left))]
    across = shape.across or [str(i + 1) for i in range(n)]
    if n < 2 and not listing.options.two_mode:
        raise ValueError(f"line {start}: a matrix needs two columns of entries at least")
    shared = set(down) & set(across)
    if shared and listing.options.two_mode is None and not (counts_up(down) or counts_up(across)):
        fault = f"this is {len(down)} by {n}, with {shown(min(shared))} on both sides"
        raise _not_square(start, fault, two_mode=True)
    _check_names(down, start)
    _check_names(across, start)
    number_kinds(down, across, listing)
    for j, (line, cells) in enumerate(islice(table.rows(), shape.header, None)):
        cells = cells[shape.row_names :]
        # Where blanks stand for zeros, rows end early. Elsewhere a short row has lost a cell.
        if len(cells) > n or len(cells) < n and (zeros or table.delimiter == " "):
            raise ValueError(f"line {line} has {len(cells)} entries, where this matrix has {n}")
        listing.add_cells(j, cells, line, len(down))


def _read_one_mode(table: Table, square: Square, apart: bool, listing: Listing) -> None:
    if not square.fits:
        raise _not_square(square.line, "this is not square", two_mode=True)
    n, down, names = square.size, square.down, square.down if apart else square.names()
    if names is None:
        a, d = next((a, d) for a, d in zip(square.across, down, strict=True) if a != d)
        fault = f"the column {shown(a)} faces the row {shown(d)}"
        raise _not_square(square.line, fault, two_mode=True)
    if not names and table.delimiter != " " and len(table.commented_header) == n:
        names = table.commented_header
    listing.names = names or [str(j + 1) for j in range(n)]
    _check_names(listing.names, square.line)
    position = {name: j for j, name in enumerate(listing.names)}
    by_name = set(down) == position.keys()

    blank_above = blank_below = True
    short = None
    for r, (line, cells) in enumerate(islice(table.rows(), square.header, None)):
        j, cells = position[cells[0]] if by_name else r, cells[square.row_names :]
        blank_above = blank_above and not any(cells[j + 1 :])
        blank_below = blank_below and not any(cells[:j])
        short = short or (line if len(cells) < n else None)
        listing.add_cells(j, cells, line)
    blanks = table.delimiter != " " and not any(is_zero(c) for row in square.body for c in row)
    if short and not (blank_above or blanks):
        raise ValueError(f"line {short} has fewer than the {n} entries of a row of this matrix")
    listing.matrix, listing.direction = True, ONE_WAY
    if (blank_above or blank_below) and listing.sources and listing.options.directed is None:
        listing.notes.append("Assumed undirected: one triangle of the matrix is blank.")
        listing.direction = UNDIRECTED
    if down and square.across and not square.same_names:
        side = "rows" if names is down else "columns"
        listing.notes.append(f"Took rows and columns as the same nodes, named as the {side} are.")
    elif listing.options.format is None and not (square.across and down):
        listing.notes.append("Read as an adjacency matrix.")


def _check_names(names: list[str], line: int) -> None:
    if (twice := repeated(names)) is not None or not all(names):
        fault = "a node has no name" if twice is None else f"two nodes are named {shown(twice)}"
        raise ValueError(f"line {line}: {fault}")
