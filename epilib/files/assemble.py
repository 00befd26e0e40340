"""From the edges as listed to a network. Every format follows these same rules."""

import re
import unicodedata

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from epilib.files.advice import Advice, Question, counted, listed, shown
from epilib.files.listing import MUTUAL, ONE_WAY, UNDIRECTED, UNSAID, Listing
from epilib.files.weights import parse_weights
from epilib.networks.network import Network

Mask = NDArray[np.bool_]

NOBODY = re.compile(r"-\d+(\.0)?|[-?]|#?N/?A|n/a|NaN|nan|None|(?i:null|unknown|(grand )?total)")


def assemble(listing: Listing) -> Network:
    rows = Rows(listing)
    if not rows.kept.any():
        raise ValueError(" ".join(["reading it leaves no edges.", *listing.notes]))
    rows.drop_second_copy()
    everything = rows.matrix(rows.kept)
    directed = listing.options.directed
    if directed is None:
        directed = _is_directed(rows, everything)

    both_ways = rows.kept & (rows.way == UNDIRECTED)
    if not directed:
        adjacency = _folded(rows, everything)
    elif both_ways.any() and (listing.matrix or (rows.kept & ~both_ways).any()):
        edges = _folded(rows, rows.matrix(both_ways))
        adjacency = rows.matrix(rows.kept & ~both_ways) + edges
        rows.note(edges.nnz // 2, "undirected edge", "Read {} as one edge each way.")
    else:
        adjacency = everything
        rows.note(both_ways.sum(), "undirected edge", "Read {} one way, as listed.")

    hint = "; weighted=True counts them" if listing.options.weighted is None else ""
    told = "Added the weights of {}." if rows.weighted else f"Merged {{}}{hint}."
    rows.note(rows.repeats(), "repeated edge", told)
    adjacency = adjacency if rows.weighted else adjacency > 0
    network = Network(adjacency, nodes=listing.names, directed=directed)
    _note_odd_names(listing)
    _note_surprises(network, listing.notes)
    return network


class Rows:
    """The listing as arrays, with self-loops and zero weights marked as dropped."""

    def __init__(self, listing: Listing) -> None:
        self.listing = listing
        self.j, self.i = np.asarray(listing.sources), np.asarray(listing.targets)
        self.way = np.asarray(listing.directions)
        self.way[self.way == UNSAID] = listing.direction
        self.weight = parse_weights(listing)
        listing.weights.clear()  # the largest thing in memory

        zero = self.weight == 0
        loops = (self.j == self.i) & ~zero
        self.kept = ~(zero | loops)
        missing = np.isnan(self.weight)
        given = bool((self.kept & ~missing).any())
        self.weight[missing] = 1
        asked = listing.options.weighted
        self.weighted = (given or listing.events) if asked is None else asked is not False

        self.note(loops.sum(), "self-loop", "Dropped {}{}.", loops)
        self.note(zero.sum(), "edge", "Dropped {} of weight 0 or NA{}.", zero)
        if given and self.weighted:
            missing &= self.kept
            self.note(missing.sum(), "edge", "Gave weight 1 to {} without one{}.", missing)

    def note(self, number: int, noun: str, message: str, where: Mask | None = None) -> None:
        if number:
            line = None if where is None else self.listing.lines[where.argmax()]
            place = f" (first on {self.listing.unit} {line})"
            self.listing.notes.append(message.format(counted(number, noun), place))

    def matrix(self, chosen: Mask) -> sparse.csr_array:
        """Entry [j, i] sums the chosen rows that list j → i."""
        n, mutual = len(self.listing.names), chosen & (self.way == MUTUAL)
        forth, back = (
            sparse.csr_array((self.weight[rows], (self.j[rows], self.i[rows])), (n, n))
            for rows in (chosen, mutual)
        )
        return forth + back.T if self.weighted else ((forth + back.T) > 0).astype(float)

    def pairs(self) -> NDArray[np.int64]:
        """One number for the source and target of each kept row."""
        return self.j[self.kept].astype(np.int64) << 32 | self.i[self.kept]

    def repeats(self) -> int:
        if self.listing.events:  # repeats are what such a file is made of
            return 0
        return int((np.diff(np.sort(self.pairs())) == 0).sum())

    def drop_second_copy(self) -> None:
        """Some programs write each edge once from either end, and the smaller node first."""
        n_rows = self.kept.sum()
        if n_rows < 4 or 2 * self.repeats() != n_rows or self.listing.options.weighted is True:
            return
        pairs = self.pairs()
        order = np.argsort(pairs)
        rows = np.flatnonzero(self.kept)[order]
        columns = pairs[order], self.weight[rows], self.way[rows]
        if all(np.array_equal(column[::2], column[1::2]) for column in columns):
            self.kept[rows[1::2]] = False
            hint = "; weighted=True adds them" if self.listing.options.weighted is None else ""
            self.listing.notes.append(f"Every edge is listed twice: kept one of each{hint}.")


def _is_directed(rows: Rows, matrix: sparse.csr_array) -> bool:
    notes, ways = rows.listing.notes, rows.way[rows.kept]
    answered, unequal = _both_ways(matrix)
    symmetric = answered.nnz == matrix.nnz and not unequal.nnz
    if rows.listing.matrix and rows.listing.direction != UNDIRECTED:
        if not symmetric:
            notes.append("Read as directed, from row to column: the matrix is not symmetric.")
            if not (sparse.triu(matrix).nnz and sparse.tril(matrix).nnz):
                notes.append("Only one triangle is filled: directed=False mirrors it.")
        return not symmetric
    if np.isin(ways, (ONE_WAY, MUTUAL)).any():
        if symmetric:
            notes.append("Directed, but every edge runs both ways: directed=False joins them.")
        rows.note((ways == UNSAID).sum(), "edge", "Assumed one way for {} of no stated type.")
        return True
    if (ways == UNDIRECTED).any():
        return False
    if unequal.nnz and not rows.listing.events:
        if 2 * answered.nnz > matrix.nnz:
            notes.append("Assumed directed: most edges are listed both ways, and weights differ.")
            return True
        j, i = (int(ends[0]) for ends in unequal.nonzero())
        found = (((rows.j == a) & (rows.i == b)).argmax() for a, b in ((j, i), (i, j)))
        first, second = sorted(rows.listing.lines[row] for row in found)
        raise Question(
            f"{rows.listing.unit}s {first} and {second} join {shown(rows.listing.names[j])} and "
            f"{shown(rows.listing.names[i])} in opposite ways with different weights",
            Advice("to keep both", directed=True),
            Advice("to add them", directed=False),
        )
    notes.append("Assumed undirected; pass directed=True if each edge runs one way.")
    return False


def _both_ways(matrix: sparse.csr_array) -> tuple[sparse.csr_array, sparse.csr_array]:
    """The entries whose reverse is listed too, and where the two differ by more than rounding."""
    answered = sparse.csr_array(matrix.multiply(matrix.T > 0))
    return answered, abs(answered - answered.T) > 1e-12 * (answered + answered.T)


def _folded(rows: Rows, matrix: sparse.csr_array) -> sparse.csr_array:
    """The two ways of a pair are one edge written twice if they agree throughout the file."""
    answered, unequal = _both_ways(matrix)
    if rows.listing.events:
        return matrix + matrix.T
    if unequal.nnz:
        rows.note(answered.nnz // 2, "pair", "Added the two weights of {} listed both ways.")
        return matrix + matrix.T
    if not rows.listing.matrix:
        rows.note(answered.nnz // 2, "pair", "Kept one edge for each of {} listed both ways.")
    return matrix.maximum(matrix.T)


def _note_surprises(network: Network, notes: list[str]) -> None:
    n = network.n_nodes
    if network.directed and connected_components(network.adjacency, connection="strong")[0] == n:
        cause = "Directed with no cycle, so no infection can last"
        notes.append(f"{cause}; directed=False lets it pass both ways.")
    if network.weighted:
        notes.append("The weights matter only to a method that is given a finite eta.")


def _note_odd_names(listing: Listing) -> None:
    odd = list(filter(NOBODY.fullmatch, listing.names))
    if 0 < len(odd) < len(listing.names):
        listing.notes.append(f"Kept as nodes, though they may stand for nobody: {listed(odd)}.")
    seen: dict[str, str] = {}
    for name in listing.names:
        plain = unicodedata.normalize("NFKC", " ".join(name.split())).casefold()
        if (twin := seen.setdefault(plain.removesuffix(".0").rstrip("."), name)) != name:
            listing.notes.append(f"Kept {shown(twin)} and {shown(name)} as different nodes.")
            return
