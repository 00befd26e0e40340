"""Matrix Market files, sparse or dense.

SciPy's reader stops at the first character that it does not expect, so that 2,5 becomes 2.
"""

from epilib.files.advice import Advice, Refusal, listed
from epilib.files.listing import MAX_EDGES, ONE_WAY, UNDIRECTED, Listing, declared_count, node_index
from epilib.files.matrix import number_kinds
from epilib.files.text import word_rows


def read_matrix_market(text: str, listing: Listing) -> None:
    banner = text[:1000].lstrip().partition("\n")[0].lower().split()
    if "coordinate" not in banner and "array" not in banner:
        raise ValueError("line 1: expected %%MatrixMarket matrix, then coordinate or array")
    if {"complex", "hermitian", "skew-symmetric"} & set(banner):
        raise ValueError("line 1: a complex or skew-symmetric matrix cannot hold rates of contact")
    dense, symmetric, rows = "array" in banner, "symmetric" in banner, word_rows(text)
    start, sizes = next(rows, (1, []))
    # Without a size line, the first entry would pass for that of an oblong matrix.
    is_entry = not dense and sizes[:1] != sizes[1:2]
    is_entry = is_entry and (symmetric or sizes[2:] != [str(sum(1 for _ in word_rows(text)) - 1)])
    if len(sizes) != (2 if dense else 3) or is_entry:
        raise Refusal(
            f"line {start}: expected the size of the matrix, got {listed(sizes)}: correct it",
            Advice("if the line is an edge", format="edges"),
        )
    height, width = (declared_count(size, start) for size in sizes[:2])
    two_mode = height != width if listing.options.two_mode is None else listing.options.two_mode
    if two_mode and symmetric or height != width and not two_mode:
        raise ValueError(
            f"line {start}: a one-mode matrix must be square, and a two-mode one cannot be "
            f"symmetric; this is {height} by {width}"
        )
    if dense:
        expected = height * (height + 1) // 2 if symmetric else height * width
    else:
        expected = declared_count(sizes[2], start, "entries", MAX_EDGES)

    lengths = (1,) if dense else (2, 3) if "pattern" in banner else (3,)
    places = ((j, i) for i in range(width) for j in range(i if symmetric else 0, height))
    found, first = 0, height if two_mode else 0
    for found, (line, cells) in enumerate(rows, 1):
        if len(cells) not in lengths or not all(cells):
            raise ValueError(f"line {line}: expected one matrix entry, got {listed(cells)}")
        if found > expected:
            raise ValueError(f"line {line}: more entries than the {expected:,} declared")
        if dense:
            j, i = next(places)
            listing.add_cells(j, cells, line, first + i)
        else:
            j, i = node_index(cells[0], height, line), node_index(cells[1], width, line)
            listing.add(j, first + i, "".join(cells[2:]), line)
    if found < expected:
        fault = f"declares {expected:,} entries, but the file ends after {found:,}"
        raise ValueError(f"line {start} {fault}")
    listing.names = [str(j + 1) for j in range(height)]
    if two_mode:
        number_kinds(listing.names, [str(i + 1) for i in range(width)], listing)
    else:
        listing.matrix, listing.direction = True, UNDIRECTED if symmetric else ONE_WAY
