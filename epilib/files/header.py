"""Find a table's title and header, and tell what its column names mean."""

import re
import unicodedata

from epilib.files.advice import counted, listed, shown
from epilib.files.listing import MISSING, WEIGHT_NAMES
from epilib.files.options import Options
from epilib.files.table import Table
from epilib.files.weights import is_number, is_weight
from epilib.networks.frames import SURE_ENDS

MAX_TITLE_ROWS = 10

# Names for the two ends of an edge. Only the sure ones could never be two nodes.
ENDS = SURE_ENDS + [
    tuple(pair.split("/"))
    for pair in """source/destination source/dest src/dest src/tgt src/trg origin/dest start/end
    sender/receiver sender/recipient ego/alter parent/child tail/head i/j u/v
    person/friend person/contact name/friend name/contact node/neighbour node/neighbor""".split()  # noqa: SIM905
]
NODE = "node|vertex|v|id|name|person|user|actor|friend"  # as in node1 and node2
AMOUNT = r"n|(?i:(second|minute|hour|day)s|duration|distance|contacts|calls|messages)"
TIME = re.compile(r"t|ts|unixts|day|week|month|year|(contact|date|unix)?time(stamp|step|s)?|date")


def plain(name: str) -> str:
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", name).casefold())


def end_columns(header: list[str], pairs: list[tuple[str, ...]] = ENDS) -> tuple[int, int] | None:
    """Where the header has a known pair of names."""
    names = [plain(name) for name in header[:1000]]
    for suffix in ("", "id", "node", "nodeid", "name", "label"):
        for source, target in pairs:
            if source + suffix in names and target + suffix in names:
                return names.index(source + suffix), names.index(target + suffix)
    return None


def twin_columns(header: list[str], stems: str = r"[^\W\d].*") -> tuple[int, int] | None:
    """A pair such as "Person 1" and "Person 2", first or after one other column."""
    names = [plain(name) for name in header[:3]]
    for c, (first, second) in enumerate(zip(names, names[1:], strict=False)):
        stem, marks = first[:-1], first[-1:] + second[-1:]
        if re.fullmatch(stems, stem) and stem == second[:-1] and marks in ("12", "ab"):
            return c, c + 1
    return None


def for_edges(header: list[str]) -> bool:
    """Whether it names the ends, a weight or a time, as the header of an edge list would."""
    names = [plain(name) for name in header] if len(header) < 5 else []
    measured = any(name in WEIGHT_NAMES or TIME.fullmatch(name) for name in names)
    measured |= bool(names[2:] and re.fullmatch(AMOUNT, header[-1]))
    return measured or bool(end_columns(header, ENDS if names or "weight" in header else SURE_ENDS))


def skip_title(table: Table, options: Options) -> None:
    """A title is what stands above a known header, or what does not fit the rows below it."""
    rows = [cells for _, cells in table.sample]
    wanted = {plain(column) for column in options.columns or () if isinstance(column, str)}
    misfits, width = 0, table.width
    for r, cells in enumerate(rows[: MAX_TITLE_ROWS + 1]):
        named = wanted <= set(map(plain, cells)) if wanted else end_columns(cells, SURE_ENDS)
        prose = table.delimiter == " " and len(cells) > width
        if options.header is not False and not prose and (named or r and _is_header(rows[r:])):
            misfits = r
            break
        filled = [cell for cell in cells if cell]
        count = len(filled) == 1 and is_number(filled[0]) and not r  # of the nodes, as a rule
        if r + 1 == len(rows) or not count and _recurs(cells, rows[r + 1 :]):
            break
        if misfits == r and (len(filled) == 1 or prose and not all(map(is_number, cells[:2]))):
            misfits += 1
    if misfits:
        title = shown(" ".join(rows[0]).strip())
        table.notes.append(f"Skipped {counted(misfits, 'line')} above the table: {title}.")
        table.skip(misfits)
        if not options.columns:  # whose numbers count from the title's column
            table.drop_margin()


def take_header(table: Table, options: Options) -> list[str]:
    """The column names of an edge list, if any. The table then starts below them."""
    rows = [cells for _, cells in table.sample]
    first, named = rows[0], any(isinstance(column, str) for column in options.columns or ())
    if options.header is False:
        return []
    if not (options.header or end_columns(first, SURE_ENDS)):
        commented = table.commented_header
        if len(commented) == table.width and (end_columns(commented) or twin_columns(commented)):
            if not _is_header(rows):
                return commented if commented != first else []
        elif not (named or options.weight_name or _is_header(rows) or _differs_in_type(rows)):
            return []
        if not (named or end_columns(first)):
            like_an_edge = len(first) == table.width < 4 and all(first[:2])
            like_an_edge &= all(map(is_weight, first[2:])) and not options.weight_name
            hint = "; header=False reads it as data" if like_an_edge else ""
            table.notes.append(f"Took {listed(first)} as a header{hint}.")
    # R quotes its header and its row numbers, and gives their column no name.
    row_numbers = [cells[0] for cells in rows[1:]] == [str(r) for r in range(1, len(rows))]
    quoted = re.search(f'"{re.escape(first[0])}"|\n"1"', table.text[:5000])
    if table.width == len(first) + 1 and row_numbers and quoted:
        first = ["", *first]
    table.skip(1)
    return first


def _recurs(cells: list[str], below: list[list[str]]) -> bool:
    """Whether the first cells turn up again as nodes."""
    names = {cell for row in below if row != cells for cell in row[:3]}
    return any(cell in names for cell in cells[:2] if cell)


def _is_header(rows: list[list[str]]) -> bool:
    """Whether the first row has a pair of names that are not like the nodes below them."""
    ends = end_columns(rows[0]) or twin_columns(rows[0])
    if ends is None or len(rows) == 1:
        return False

    def family(name: str) -> str:  # node1 is like node7, "team A" like "team C", and u like x
        return plain(name).rstrip("0123456789") if name[-1].isdigit() else plain(name)[:-1]

    below = {c for row in rows[1:] if row != rows[0] for c in row[: max(ends) + 1] if c}
    families = {family(name) for name in below if not is_number(name)}
    return not any(family(rows[0][c]) in families for c in ends)


def _differs_in_type(rows: list[list[str]]) -> bool:
    """Whether the first row has words above numbers, or is one that pandas made up."""
    first, below = rows[0], rows[1:]
    if not below:
        return False
    if not first[0] and all(first[1:]):
        return len(first) > 2
    if first == [str(c) for c in range(len(first))]:
        return not any(is_number(cell) for row in below for cell in row[:2])
    if any(map(is_number, first)) or _recurs(first, below):
        return False
    named = [c for c, cell in enumerate(first[:10]) if cell not in MISSING]
    columns = ({row[c] for row in below if row[c:]} - MISSING for c in named)
    return any(values and all(map(is_number, values)) for values in columns)
