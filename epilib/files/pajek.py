"""Pajek networks (.net), and projects (.paj) that hold one network."""

import re
from collections.abc import Iterator

from epilib.files.advice import TIMES_DROPPED, shown
from epilib.files.listing import ONE_WAY, UNDIRECTED, Listing, declared_count, node_index, unescaped
from epilib.files.text import Row, word_rows, words

LINKS = ("*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix")
NODE_DATA = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")
# A drawing parameter or a time span may stand where the weight would.
NOT_A_WEIGHT = re.compile(r"\[.*|[wcpsal]|ap|l[prc]|lphi|la|fos|font|[hak][12]", re.IGNORECASE)
# The quotation marks inside a label are escaped, from networkx 3.7 on, or else come in pairs.
ESCAPED = re.compile(r'\s*\d+\s+"((?:[^"\\]|\\["\\])*+)"(?!\S)')
PAIRED = re.compile(r'\s*\d+\s+"([^"]*+(?:"[^"]*+"[^"]*+)*?)"(?!\S)')


def read_pajek(text: str, listing: Listing) -> None:
    n = first_mode = 0
    labels: dict[str, str] = {}
    kinds: set[str] = set()
    extras: set[str] = set()  # the notice's lines for what follows a label or a weight
    relations: set[str] = set()
    in_network = True
    for line, heading, body in _sections(text):
        kind, rows = heading[0].lower(), word_rows(body, line)
        if kind in NODE_DATA or kind == "*network":
            in_network = kind == "*network"  # node data has a *Vertices line of its own
            if not in_network:
                listing.notes.append(f"Ignored the node data under {kind.title()}.")
        elif kind == "*vertices":
            if in_network and n:
                raise ValueError(f"line {line}: a second network begins; keep one in a file")
            if in_network:
                n = declared_count(heading[1] if heading[1:] else "", line)
                if heading[2:] and heading[2].isdecimal():
                    first_mode = declared_count(heading[2], line, "nodes in the first mode", n)
                labels = _labels(body, line, n, heading[0].islower(), extras)
        elif kind in LINKS:
            if not n:
                raise ValueError(f"line {line}: {heading[0]} needs a *Vertices line above it")
            before, relation = len(listing.sources), "".join(heading[1:2])
            if kind == "*matrix":
                _read_cells(rows, line, n, first_mode, listing)
                found = {relation}
            else:
                found = _read_links(rows, kind, relation, n, extras, listing)
            if len(listing.sources) > before:
                kinds.add(kind)
                relations.update(word.strip(":") for word in found if ":" in word)
        elif kind != "*description":
            raise ValueError(f"line {line}: {shown(heading[0])} is not a section of a Pajek file")
    listing.matrix = kinds == {"*matrix"} and not first_mode
    listing.name_nodes(map(str, range(1, n + 1)), labels)
    if 0 < first_mode < n:
        listing.note_kinds([node >= first_mode for node in range(n)], "the vertices")
    listing.notes += sorted(extras)
    if len(relations) > 1:
        listing.notes.append(f"Merged {len(relations)} relations into one network.")


def _sections(text: str) -> Iterator[tuple[int, list[str], str]]:
    """The line of each heading, its words, and the text from the end of that line."""
    pieces, line = re.split(r"^([ \t]*\*.*)", text, flags=re.MULTILINE), 1
    for above, heading, body in zip(pieces[::2], pieces[1::2], pieces[2::2], strict=False):
        line += above.count("\n")
        yield line, re.sub(r":\s*", " :", heading, count=1).split(), body


def _labels(text: str, first: int, n: int, by_networkx: bool, extras: set[str]) -> dict[str, str]:
    """Backslashes are escapes only if every one can be. Pajek itself leaves them bare."""
    labels, lines = {}, text.split("\n")
    slashed = (row for row in lines if "\\" in "".join(words(row)[1:2]))
    escapes = (by_networkx or '\\"' in text) and all(map(ESCAPED.match, slashed))
    for line, cells in word_rows(text, first):
        node, row = str(node_index(cells[0], n, line) + 1), lines[line - first]
        if node in labels:
            raise ValueError(f"line {line}: vertex {node} is listed twice; is *Edges missing?")
        if quoted := escapes and ESCAPED.match(row) or PAIRED.match(row):
            cells[1:] = [quoted[1].strip(), *words(row[quoted.end() :])]
        elif cells[1:] and cells[1].startswith('"') and cells[1].count('"') == 1:
            raise ValueError(f"line {line}: a quotation mark opens a label and does not end it")
        label = "".join(cells[1:2])
        labels[node] = unescaped(re.sub(r"\\(.)", r"\1", label) if escapes else label)
        _note_extras(cells[2:], extras)
    return labels


def _read_links(
    rows: Iterator[Row], kind: str, relation: str, n: int, extras: set[str], listing: Listing
) -> set[str]:
    """Returns the relations that the rows belong to. A row may open with its own, as "2:"."""
    way, relations = ONE_WAY if "arcs" in kind else UNDIRECTED, set()
    for line, cells in rows:
        relations.add(cells.pop(0) if cells[0].endswith(":") and cells[1:] else relation)
        source, targets, weight = node_index(cells[0], n, line), cells[1:], ""
        if not kind.endswith("list"):
            targets, rest = cells[1:2] or [""], cells[2:]
            if rest and not NOT_A_WEIGHT.fullmatch(rest[0]):
                weight = rest.pop(0)
            _note_extras(rest, extras)
        for target in targets:
            listing.add(source, node_index(target, n, line), weight, line, way)
    return relations


def _note_extras(cells: list[str], extras: set[str]) -> None:
    if cells and not cells[0].startswith("["):
        extras.add("Ignored the positions, colours and other details after labels and weights.")
    if cells and any(cell.startswith("[") for cell in cells):
        extras.add(TIMES_DROPPED)


def _read_cells(rows: Iterator[Row], start: int, n: int, first_mode: int, listing: Listing) -> None:
    """A two-mode matrix has the first mode down and the second across. Rows may be wrapped."""
    height, width, found = first_mode or n, n - first_mode, 0
    for found, (line, cell) in enumerate(((line, c) for line, cells in rows for c in cells), 1):
        if found > height * width:
            raise ValueError(f"line {line}: more entries than a {height} by {width} matrix has")
        j, i = divmod(found - 1, width)
        listing.add_cells(j, [cell], line, first_mode + i, UNDIRECTED if first_mode else ONE_WAY)
    if 0 < found < height * width:
        raise ValueError(f"line {start}: this {height} by {width} matrix has only {found} entries")
