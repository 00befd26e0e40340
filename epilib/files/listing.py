"""The nodes and edges as a file lists them, before any rule is applied."""

import html
import re
import unicodedata
from array import array
from collections import Counter
from collections.abc import Iterable, Sequence

from epilib.files.advice import Advice, Refusal, listed, shown, typed
from epilib.files.options import Options

MAX_NODES = 5_000_000
MAX_EDGES = 25_000_000

# What the file says of an edge's direction.
UNSAID, ONE_WAY, UNDIRECTED, MUTUAL = range(4)
DIRECTIONS = {"directed": ONE_WAY, "undirected": UNDIRECTED, "mutual": MUTUAL}
WAYS = DIRECTIONS | {"true": ONE_WAY, "1": ONE_WAY, "false": UNDIRECTED, "0": UNDIRECTED}

# Columns and attributes that hold weights, the likeliest first.
WEIGHT_NAMES = ("weight", "weights", "value", "strength", "count", "frequency", "freq", "w")
MISSING = {"", "NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "NAN", "NULL", "null", "None"}
# What a matrix may hold in place of a number. An unknown entry is dropped as a weight of 0 is.
WORDS = dict.fromkeys(["true", "yes", "x", "✓", "✔"], "1") | {"false": "", "no": ""}
WORDS |= {word.lower(): "0" for word in MISSING if word}


class Numbering(dict[str, int]):
    """Numbers each node when it is first looked up."""

    def __missing__(self, node: str) -> int:
        if len(self) >= MAX_NODES:
            raise ValueError(f"the file has more than the limit of {MAX_NODES:,} nodes")
        self[node] = number = len(self)
        return number


class Listing:
    def __init__(self, options: Options, notes: list[str]) -> None:
        self.options, self.notes = options, notes
        self.number = Numbering()
        self.names: list[str] = []
        self.sources, self.targets, self.lines = array("i"), array("i"), array("i")
        self.directions = array("b")
        self.weights: list[str] = []  # as text: what "1,250" means depends on the other weights
        self.direction = UNSAID  # of the edges that state none of their own
        self.matrix = False  # undirected if symmetric
        self.two_mode = False
        self.events = False  # each row is a contact, so rows always add up
        self.semicolons = False  # a sign of decimal commas
        self.unit = "line"  # what `lines` counts

    def add(self, source: int, target: int, weight: str, line: int, way: int = UNSAID) -> None:
        if len(self.lines) >= MAX_EDGES:
            raise ValueError(f"the file has more than the limit of {MAX_EDGES:,} edges")
        self.sources.append(source)
        self.targets.append(target)
        self.weights.append(weight)
        self.lines.append(line)
        self.directions.append(way)

    def add_cells(
        self, source: int, cells: Iterable[str], line: int, first: int = 0, way: int = UNSAID
    ) -> None:
        """One row of a matrix, whose first cell is for the node numbered `first`."""
        for target, cell in enumerate(cells, first):
            if cell.strip("0.,eE+-") and (weight := WORDS.get(cell.lower(), cell)):
                # A diagonal is often struck out with a dash or a cross.
                if target == source and not (cell[-1].isdigit() or cell.lower() in ("true", "yes")):
                    continue
                self.add(source, target, weight, line, way)

    def way(self, word: str, line: int) -> int:
        """The direction that a word in the file stands for."""
        if word and word.lower() not in WAYS and self.options.directed is None:
            raise Refusal(
                f"{self.unit} {line}: {shown(word)} is neither directed nor undirected: correct it",
                *(Advice(directed=directed) for directed in (True, False)),
            )
        return WAYS.get(word.lower(), UNSAID)

    def note_ignored(self, kind: str, names: list[str], weights: Sequence[str] = ()) -> None:
        """`weights` are those of the names that could be the weight."""
        offer = weights and self.options.weighted is None
        hint = f"; weighted={typed(weights[0])} takes that as the weight" if offer else ""
        if names:
            self.notes.append(f"Ignored the {kind} {listed(names)}{hint}.")

    def name_nodes(self, ids: Iterable[str], labels: dict[str, str]) -> None:
        """By their labels, unless that would merge two nodes."""
        ids = list(ids)
        self.names = [composed(labels.get(node) or node) for node in ids]
        if labels and (twice := repeated(self.names)) is not None:
            self.notes.append(f"Named the nodes by their ids: the label {shown(twice)} repeats.")
            self.names = ids

    def name_kinds(self, first: str, where: str, keep_prefixes: bool = False) -> None:
        """Two kinds were numbered with a prefix each, which they keep if they share a name."""
        bare = [name.partition(" ")[2] for name in self.number]
        self.names = list(self.number) if keep_prefixes or repeated(bare) is not None else bare
        self.note_kinds([not name.startswith(first) for name in self.number], where)

    def note_kinds(self, kinds: list[bool], where: str) -> None:
        self.two_mode = True
        sizes = [
            f"{kinds.count(kind):,} such as {shown(self.names[kinds.index(kind)])}"
            for kind in sorted(set(kinds))
        ]
        self.notes.append(f"Read {where} as two kinds of node (two-mode): {' and '.join(sizes)}.")


def composed(text: str) -> str:
    """An accent may be part of its letter or follow it, and nobody can see which."""
    return unicodedata.normalize("NFC", text)


def repeated(names: Iterable[str]) -> str | None:
    return next((name for name, count in Counter(names).items() if count > 1), None)


def declared_count(word: str, line: int, what: str = "nodes", limit: int = MAX_NODES) -> int:
    if not word.isdecimal():
        raise ValueError(f"line {line}: expected the number of {what}, got {shown(word)}")
    if len(word) > 18 or int(word) > limit:
        raise ValueError(f"line {line}: {shown(word)} {what} is more than the limit of {limit:,}")
    return int(word)


def node_index(word: str, n_nodes: int, line: int) -> int:
    """For formats that number their nodes from 1."""
    if word.isdecimal() and len(word) <= 18 and 0 < (number := int(word)) <= n_nodes:
        return number - 1
    raise ValueError(f"line {line}: expected a node number from 1 to {n_nodes}, got {shown(word)}")


def unescaped(label: str) -> str:
    """GML and Pajek write a quotation mark as &quot; or &#34;. "R&D" stays as it is."""
    return re.sub(r"&#?\w{1,30};", lambda e: html.unescape(e[0]), label) if "&" in label else label
