"""The container that every method works on."""

import math
from collections.abc import Hashable, Iterable
from typing import Any

import networkx as nx
import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from epilib import _validate
from epilib.networks import conversion, frames
from epilib.networks.contacts import contact_matrix
from epilib.networks.degree_classes import DegreeClasses, MeasuredClasses, read_only
from epilib.networks.spectrum import leading_eigenvalue


class Network:
    """A network of named nodes. It never changes, and so keeps what it has worked out.

    Parameters
    ----------
    graph : networkx graph, matrix, DataFrame or list of pairs
        In a NumPy or SciPy matrix, entry ``[j, i]`` is the weight of the edge j → i. A DataFrame
        is such a matrix, whose rows and columns are matched by label; or it has one edge a row,
        with the columns ``source`` and ``target``, or ``from`` and ``to``, and perhaps ``weight``.
        Other names will do for the first two columns of a table of two or three.
        A column, or a graph's edge attribute, is the weight if it is named ``weight``, ``weights``
        or ``w``, in any letter case. Failing that, other numbers are ignored with a warning.
    nodes : list, optional
        Names for the nodes, in their present order. The graph's own labels, in another order,
        put the nodes into that order.
    directed : bool, optional
        By default a graph stays as it is, a matrix is directed if it is not symmetric, and a
        table or list of edges is undirected.

    Notes
    -----
    **Weights have no effect unless a method is given a finite** `eta`. Parallel edges add their
    weights, but a table that lists every edge both ways counts each once. A weight of 0 is no
    edge. Self-loops are dropped with a warning, since nobody catches a disease from themselves.

    Examples
    --------
    >>> import epilib as epi
    >>> net = epi.Network([("Ann", "Bob"), ("Bob", "Cy")])
    >>> net
    Network(3 nodes, 2 edges, undirected, unweighted)
    >>> dict(zip(net.nodes, net.degree.tolist()))
    {'Ann': 1, 'Bob': 2, 'Cy': 1}
    """

    def __init__(
        self, graph: Any, *, nodes: Iterable[Hashable] | None = None, directed: bool | None = None
    ) -> None:
        given = _labelled(graph, directed)
        self._adjacency: sparse.csr_array = conversion.checked_adjacency(given)

        size = self._adjacency.shape[0]
        self._nodes = tuple(nodes) if nodes is not None else given.nodes or tuple(range(size))
        if nodes is not None and not len(self._nodes) == len(set(self._nodes)) == size:
            raise ValueError(f"nodes must hold {size} different labels, one for each row")
        if given.nodes and given.nodes != self._nodes and set(given.nodes) == set(self._nodes):
            place = {node: n for n, node in enumerate(given.nodes)}
            order = [place[node] for node in self._nodes]
            self._adjacency = self._adjacency[order][:, order].sorted_indices()

        symmetric = (self._adjacency != self._adjacency.T).nnz == 0
        if directed is None:
            directed = given.directed or not symmetric
        self._directed = _validate.flag("directed", directed)
        if not (symmetric or self._directed):
            raise ValueError(
                "directed=False needs a symmetric matrix; Network(graph).undirected() makes one"
            )
        self._weighted = bool((self._adjacency.data != 1).any())
        self._classes: MeasuredClasses | None = None
        self._contacts: dict[float, sparse.csr_array] = {}
        self._eigenvalues: dict[float, float] = {}

    @property
    def nodes(self) -> tuple[Hashable, ...]:
        """The labels, in the order that every per-node array follows."""
        return self._nodes

    @property
    def n_nodes(self) -> int:
        """N, the number of nodes."""
        return len(self._nodes)

    @property
    def n_edges(self) -> int:
        """The number of edges. An undirected edge counts once."""
        return self._adjacency.nnz // (1 if self._directed else 2)

    @property
    def directed(self) -> bool:
        """Whether each edge runs one way."""
        return self._directed

    @property
    def weighted(self) -> bool:
        """Whether any edge has a weight other than 1. Weights matter only at a finite `eta`."""
        return self._weighted

    @property
    def adjacency(self) -> sparse.csr_array:
        """A copy of the sparse matrix of weights; [j, i] is the edge j → i."""
        return self._adjacency.copy()

    @property
    def degree(self) -> NDArray[np.int64]:
        """The number of edges at each node (leaving it, if directed), whatever their weights."""
        return np.diff(self._adjacency.indptr).astype(np.int64)

    @property
    def degree_classes(self) -> MeasuredClasses:
        """P(k) and the measured C_kk'. Weights are ignored."""
        if self._directed:
            raise ValueError(
                "degree classes need an undirected network: pass net.undirected(), "
                "or use mmca, which follows directions"
            )
        if self._classes is None:
            self._classes = MeasuredClasses(self._adjacency)
        self._classes.nodes = self._nodes  # each time, since an old pickle's classes have none
        return self._classes

    def contact_matrix(self, eta: float = math.inf) -> sparse.csr_array:
        """The sparse, read-only matrix of r[j, i], the chance that j contacts i (Eqs. 11-13)."""
        eta = _validate.contacts(eta)
        r = self._contacts.get(eta)
        if r is None:
            r = contact_matrix(self._adjacency, eta)
            self._contacts = {eta: r}  # the latest alone: each is as large as the network
        for array in (r.data, r.indices, r.indptr):  # each time, since pickling unlocks arrays
            read_only(array)
        return sparse.csr_array(r)

    def leading_eigenvalue(self, eta: float = math.inf) -> float:
        """Λ(R). For the reactive process this is Λ(A), with every weight taken as 1."""
        eta = _validate.contacts(eta)
        if eta not in self._eigenvalues:
            self._eigenvalues[eta] = leading_eigenvalue(self.contact_matrix(eta))
        return self._eigenvalues[eta]

    def unweighted(self) -> "Network":
        """The same edges, each with weight 1."""
        return Network(self._adjacency > 0, nodes=self._nodes, directed=self._directed)

    def undirected(self) -> "Network":
        """An edge wherever there is one either way. In a weighted network the two weights add."""
        if not self._directed:
            return self
        both = self._adjacency + self._adjacency.T
        return Network(both if self._weighted else both > 0, nodes=self._nodes)

    def to_networkx(self) -> nx.Graph:
        """A new networkx graph with the same labels, directions and weights."""
        graph = nx.DiGraph() if self._directed else nx.Graph()
        graph.add_nodes_from(self._nodes)
        edges = self._adjacency.tocoo()
        graph.add_edges_from(
            (self._nodes[j], self._nodes[i], {"weight": weight} if self._weighted else {})
            for j, i, weight in zip(edges.row, edges.col, edges.data.tolist(), strict=True)
        )
        return graph

    def __repr__(self) -> str:
        return (
            f"Network({self.n_nodes:,} nodes, {self.n_edges:,} edges, "
            f"{'directed' if self._directed else 'undirected'}, "
            f"{'weighted' if self._weighted else 'unweighted'})"
        )


def _labelled(graph: Any, directed: bool | None) -> conversion.Labelled:
    if isinstance(graph, Network):
        return conversion.Labelled(graph.adjacency, graph.nodes, graph.directed)
    if isinstance(graph, nx.Graph):
        return conversion.from_networkx(graph)
    if frames.is_frame(graph):
        return frames.from_frame(graph, directed)
    if conversion.is_list_of_pairs(graph):
        return conversion.from_edges(graph, None, directed)
    return conversion.Labelled(graph)


def as_network(graph: Any) -> Network:
    return graph if isinstance(graph, Network) else Network(graph)


def as_classes(graph: Any, eta: float) -> DegreeClasses:
    if isinstance(graph, DegreeClasses):
        return graph
    network = as_network(graph)
    classes = network.degree_classes
    if network.weighted and _validate.contacts(eta) != math.inf:
        raise ValueError(
            f"degree classes know no weights, and weights matter at eta={eta}: "
            "pass net.unweighted(), or use mmca, which follows weights"
        )
    return classes
