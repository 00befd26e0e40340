"""Tables with one edge or one contact in each row: CSV, Gephi, SNAP, KONECT, t i j."""

import re

from epilib.files.advice import TIMES_DROPPED, Advice, Question, Refusal, listed, shown
from epilib.files.columns import Columns, choose_columns, column_values, likely_ends
from epilib.files.header import end_columns, take_header, twin_columns
from epilib.files.listing import DIRECTIONS, ONE_WAY, UNDIRECTED, UNSAID, Listing
from epilib.files.table import Table
from epilib.files.weights import is_gap, is_number, is_weight

KONECT = re.compile(r"\s*%[ \t]*(sym|asym|bip)\b[ \t]*(\w*)", re.IGNORECASE)
SAYS_DIRECTION = re.compile(
    r"^[#%\s]*((?:un)?directed)\b(?!\s*[:=]\s*(?:false|no|0))"
    r"|(?<!not )(?<!not a )(?<!non-)\b((?:un)?directed) (?:graph|network)",
    re.IGNORECASE,
)
DECLARED = {
    "nodes": re.compile(r"^# Nodes: (\d{1,18})\b|^% \d+ (\d{1,18}) \2$"),
    "edges": re.compile(r"^% (\d{1,18}) \d+ \d+$"),
}


def read_edge_list(table: Table, listing: Listing) -> None:
    options, konect = listing.options, KONECT.match(table.text)
    header = [] if konect else take_header(table, options)
    if not table.sample:
        raise ValueError("the file has a header but no edges")
    for comment in reversed(table.comments):
        if said := SAYS_DIRECTION.search(comment):
            listing.direction = DIRECTIONS[(said[1] or said[2]).lower()]

    kind, weights = (konect[1].lower(), konect[2].lower()) if konect else ("", "")
    if konect and not options.columns:  # u v, then a weight, then a time
        weighted = weights != "unweighted" or options.weighted
        columns, width = Columns(0, 1, 2 if weighted else None, time=3), 4
    else:
        columns = choose_columns(table, header, listing)
        width = len(header) if header else max(table.width, len(table.sample[0][1]), 3)
    if konect:
        listing.direction = ONE_WAY if kind == "asym" else UNDIRECTED
        listing.events = weights == "positive" or weights.startswith("multi")
    for line, cells in table.rows() if weights == "dynamic" else ():
        if cells[2:] and cells[2].startswith("-"):
            raise ValueError(
                f"line {line}: {shown(cells[2])} removes an edge, and a network that changes is "
                "not read: list the edges that are present at one time"
            )

    listing.two_mode = kind == "bip" if options.two_mode is None else options.two_mode
    widest = _read_rows(table, header, columns, width, listing)
    listing.names = list(listing.number)
    if listing.two_mode:
        listing.name_kinds("left ", "the two columns", keep_prefixes=kind == "bip")
    elif header and options.two_mode is None:
        _note_possible_kinds(header, columns, listing)
    if konect and all(cells[2:3] in ([], ["1"]) for _, cells in table.sample):
        columns.weight = 2  # a mere filler before the time, and so no loss
    _note_spare(table, header, columns, widest, listing)
    if listing.events and options.weighted is not False:
        what = "sums" if any(listing.weights) else "counts"
        listing.notes.append(f"Each weight {what} the rows of its pair.")
    if not header and options.header is None and not konect and not listing.events:
        _judge_first_row(table, listing)
    _compare_with_declared(table.comments, listing)


def _read_rows(table: Table, header: list[str], at: Columns, width: int, listing: Listing) -> int:
    """Returns the number of cells in the longest row."""
    left, right = ("left ", "right ") if listing.two_mode else ("", "")
    number, widest = listing.number, 0
    blanks = [""] * (1 + max(c or 0 for c in vars(at).values()))
    for line, cells in table.rows():
        widest, padded = max(widest, len(cells)), cells + blanks
        source, target = padded[at.source], padded[at.target]
        if widest > width and not listing.options.columns:
            used = tuple(c + 1 for c in (at.source, at.target, at.weight) if c is not None)
            rest = Advice("to ignore the rest of each row", columns=used[: max(table.width, 2)])
            raise Refusal(
                f"line {line} has {widest} cells where {width} at most were expected: "
                f"{listed(cells)}; put a name or number that holds the delimiter in quotes",
                *(likely_ends(table, []) if table.width > width else [rest]),
                *table.other_delimiters(),
            )
        if not (source and target):
            lone = Advice("if a node may stand alone", format="adjacency_list")
            raise Refusal(
                f"line {line}: an edge needs two nodes, got {listed(cells)}; "
                "complete or delete the line",
                *[lone] * (max(widest, table.width) == 2),
                *table.other_delimiters(),
            )
        if "\n" in source or "\n" in target:
            raise ValueError(f"line {line}: a quoted name runs on to the next line")
        if cells == header:  # where files were joined end to end
            listing.notes.append("Skipped a repeat of the header.")
            continue
        weight = "" if at.weight is None else padded[at.weight]
        way = UNSAID if at.direction is None else listing.way(padded[at.direction], line)
        listing.add(number[left + source], number[right + target], weight, line, way)
    return widest


def _note_possible_kinds(header: list[str], at: Columns, listing: Listing) -> None:
    """People and clubs may each be numbered from 1."""
    names = [header[c] for c in (at.source, at.target) if header[c:] and header[c][:1].isalpha()]
    if len(names) == 2 and not (end_columns(names) or twin_columns(names)):
        shared = set(listing.sources).intersection(listing.targets)
        if shared and all(is_number(listing.names[node]) for node in shared):
            listing.notes.append(
                f"The columns {shown(names[0])} and {shown(names[1])} may be two kinds of node "
                "that share numbers; two_mode=True keeps them apart."
            )


def _note_spare(table: Table, header: list[str], at: Columns, width: int, listing: Listing) -> None:
    if at.time is not None and at.time < width:
        listing.notes.append(TIMES_DROPPED)
    first = int(header[:1] == [""])  # past any row numbers
    unused = [c for c in range(first, width) if c not in vars(at).values()]
    names = [header[c] if header[c:] and header[c] else str(c + 1) for c in unused]
    unsettled = at.weight is None and listing.options.weighted is None
    weights = [c for c in unused[:10] if unsettled and _could_be_weights(table, header, c)]
    ties = [header[c] for c in weights if any(map(is_gap, column_values(table, c)))]
    told = listing.options.columns or listing.options.format or listing.options.two_mode is not None
    if ties and not told and _lists_every_pair(listing):
        raise Question(
            f"line {table.sample[0][0]}: every pair is listed, so a column must mark the ties",
            *(Advice(weighted=name) for name in ties),
            Advice("if every pair is tied", weighted=False),
        )
    listing.note_ignored("columns", names, [header[c] for c in weights])
    listing.note_ignored("edge attributes", [name for name in table.attributes if name != "weight"])


def _could_be_weights(table: Table, header: list[str], c: int) -> bool:
    name, cells = "".join(header[c : c + 1]), (row[c] for _, row in table.rows() if row[c:])
    named = name and header.count(name) == 1 and not name.lower().endswith("id")
    return bool(named and column_values(table, c)) and all(map(is_weight, cells))


def _lists_every_pair(listing: Listing) -> bool:
    """Each pair once, or each source with each target. Fewer than ten may do so by chance."""
    sources, targets, n = set(listing.sources), set(listing.targets), len(listing.names)
    every = min(len(sources) * len(targets) - len(sources & targets), n * (n - 1) // 2)
    pairs = (j != i for j, i in set(zip(listing.sources, listing.targets, strict=True)))
    return min(len(sources), len(targets)) > 1 and sum(pairs) >= max(every, 10)


def _compare_with_declared(comments: list[str], listing: Listing) -> None:
    """SNAP counts its edges in several ways, so only KONECT's count of them is checked."""
    found = {"nodes": len(listing.names), "edges": len(listing.sources)}
    for what in ["edges"] if listing.two_mode else found:
        said = next(filter(None, map(DECLARED[what].search, comments)), None)
        if said and (n := int(said[said.lastindex or 0])) != found[what]:
            listing.notes.append(f"The file declares {n:,} {what}, but lists {found[what]:,}.")


def _judge_first_row(table: Table, listing: Listing) -> None:
    """With every edge known, a first row may turn out to be column names, or counts."""
    (line, cells), n_rows = table.sample[0], len(listing.sources)
    later = set(listing.sources[1:]).union(listing.targets[1:])  # the nodes of the other rows
    ends, n_later = listing.names[:2], len(later)
    if all(cell.isdecimal() and len(cell) < 19 for cell in cells):
        n_nodes, n_edges = int(cells[0]), int(cells[-1])
        sizes = len(cells) == 2 or cells[0] == cells[1]
        unsure = sizes and n_edges == n_rows - 1 and 1 < n_later <= n_nodes
        unsure = unsure and (n_nodes == n_later or n_rows > 10)
        meaning = "the numbers of nodes and edges"
    else:
        alone = n_rows > 1 and later.isdisjoint((0, 1)) and listing.targets[0] == 1
        stems = {name.rstrip("0123456789") for name in listing.names[2:200]}
        alike = any(len(name) == 1 or name.rstrip("0123456789") in stems for name in ends)
        unsure = alone and not alike and not any(map(is_number, cells))
        meaning = "column names"
        if unsure and n_later == 2 * (n_rows - 1):  # no other row shares a node either
            listing.notes.append(f"Took {listed(cells)} as an edge; header=True skips it.")
            return
    if unsure:
        raise Question(
            f"line {line}: {listed(cells)} may be an edge or {meaning}",
            Advice("to keep it", header=False),
            Advice("to skip it", header=True),
        )
    # Many a list opens with the edge 0 1, but pandas writes no comments, and seldom spaces.
    like_pandas = not table.comments and (table.delimiter != " " or 0 not in later)
    if like_pandas and n_rows > 1 and cells == [str(c) for c in range(len(cells))]:
        doubt = "but it may be pandas' header; header=True skips it"
        listing.notes.append(f"Took {listed(cells)} as an edge, {doubt}.")
