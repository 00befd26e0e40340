"""Turn what people have into a sparse matrix of weights, with its labels."""

import math
import os
import sys
import warnings
from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from decimal import Decimal
from itertools import takewhile
from numbers import Number, Real
from traceback import walk_stack
from typing import Any, NamedTuple

import networkx as nx
import numpy as np
from scipy import sparse

from epilib.networks.degree_classes import DegreeClasses

NUMBER = Real | Decimal | np.bool_
WEIGHT_NAMES = ("weight", "weights", "w")
EDGE_IDS = ("id", "key", "_igraph_index")  # numbers that programs add, and no weights
ROWS_AS_EDGES = {  # by the number of columns
    2: "nx.Graph(np.array(rows).tolist())",
    3: 'nx.Graph((j, i, {"weight": float(w)}) for j, i, w in np.array(rows).tolist())',
}


class Labelled(NamedTuple):
    matrix: Any
    nodes: tuple[Hashable, ...] | None = None
    directed: bool | None = None  # None leaves it to the matrix's symmetry


def weight_among(names: Iterable[Any], numeric: Iterable[Any], noun: str, recipe: str) -> Any:
    """The column or edge attribute that is named as the weight. Failing one, numbers are warned of.

    The recipe makes a weight of the name that is put in place of NAME.
    """
    if found := [name for name in names if str(name).strip().lower() in WEIGHT_NAMES]:
        return "weight" if "weight" in found else found[0]
    if ignored := [name for name in numeric if str(name).lower() not in EDGE_IDS]:
        advice = recipe.replace("NAME", repr(ignored[0]))
        message = f"ignored the {noun} {ignored[0]!r}; if it is the weight, {advice}"
        warnings.warn(message, stacklevel=_level_of_caller())
    return None


def from_networkx(graph: nx.Graph) -> Labelled:
    if len(graph) == 0:
        raise ValueError("a network needs at least one node")
    is_numeric: dict[Hashable, bool] = {}
    for _, _, data in graph.edges(data=True):
        for name, value in data.items():
            is_numeric[name] = is_numeric.get(name, True) and isinstance(value, NUMBER | None)
    recipe = 'call `nx.set_edge_attributes(graph, nx.get_edge_attributes(graph, NAME), "weight")`'
    name = weight_among(is_numeric, filter(is_numeric.get, is_numeric), "edge attribute", recipe)
    if name is not None:
        for j, i, weight in graph.edges(data=name, default=1):
            _check_weight(j, i, weight)
    matrix = nx.to_scipy_sparse_array(graph, dtype=float, weight=name)
    return Labelled(matrix, tuple(graph), graph.is_directed())


def is_list_of_pairs(rows: Any) -> bool:
    if not (isinstance(rows, list | tuple | Set) and len(rows)):
        return False
    if not all(isinstance(row, list | tuple) and len(row) == 2 for row in rows):
        return False
    if not all(isinstance(end, Hashable) and end is not None for row in rows for end in row):
        return False
    if len(rows) != 2 or isinstance(rows, Set):
        return True
    # Two pairs of numbers are also a matrix. Edges are tuples, and leave no empty diagonal.
    (a, b), (c, d) = rows
    are_numbers = all(isinstance(x, Number | np.bool_) for x in (a, b, c, d))
    return not are_numbers or (isinstance(rows[0], tuple) and bool(a or d))


def from_edges(pairs: Any, weights: Sequence[Any] | None, directed: bool | None) -> Labelled:
    """Repeated edges add their weights, except in a list that gives every edge both ways."""
    number: dict[Hashable, int] = {}
    ends = np.array([[number.setdefault(end, len(number)) for end in pair] for pair in pairs])
    for (j, i), weight in zip(pairs, weights or [], strict=False):
        _check_weight(j, i, weight)
    data = np.ones(len(ends)) if weights is None else np.array(weights, dtype=float)
    w = sparse.csr_array((data, tuple(ends.T)), (len(number), len(number)))
    if not directed and (w != w.T).nnz:
        if directed is None and weights and (w != w.T).multiply(w).multiply(w.T).count_nonzero():
            raise ValueError(
                "some pairs are listed both ways with different weights: call Network with "
                "directed=True, or with directed=False to add the two"
            )
        w = w + w.T
    return Labelled(w > 0 if weights is None else w, tuple(number), bool(directed))


def checked_adjacency(given: Labelled) -> sparse.csr_array:
    matrix = _as_matrix(given.matrix)
    edges = sparse.coo_array(matrix, dtype=float)
    bad = np.flatnonzero(~(np.isfinite(edges.data) & (edges.data >= 0)))
    if bad.size:
        names = given.nodes or range(matrix.shape[0])
        raise ValueError(
            f"weights must be finite and not negative, got {edges.data[bad[0]]} "
            f"at [{names[edges.row[bad[0]]]!r}, {names[edges.col[bad[0]]]!r}]"
        )
    loops = (edges.row == edges.col) & (edges.data > 0)
    if loops.any():
        message = f"dropped {loops.sum()} self-loop(s)"
        if given.nodes is None and not sparse.issparse(matrix) and len(matrix) in ROWS_AS_EDGES:
            recipe = ROWS_AS_EDGES[len(matrix)]
            message += f". This was taken as a matrix; if its rows are edges, pass `{recipe}`"
        warnings.warn(message, stacklevel=_level_of_caller())
    keep = ~loops & (edges.data > 0)
    ends = edges.row[keep].astype(np.int32), edges.col[keep].astype(np.int32)
    adjacency = sparse.csr_array((edges.data[keep], ends), edges.shape)
    adjacency.sum_duplicates()
    return adjacency


def _level_of_caller() -> int:
    """So that a warning points at the user's line, whichever method was given the graph."""
    modules = (frame.f_globals.get("__name__", "") for frame, _ in walk_stack(sys._getframe(1)))
    return 1 + sum(1 for _ in takewhile(lambda name: name.startswith("epilib."), modules))


def _check_weight(j: Hashable, i: Hashable, weight: Any) -> None:
    if not (isinstance(weight, NUMBER) and 0 <= float(weight) < math.inf):
        raise ValueError(
            f"weights must be finite and not negative, got {weight!r} on edge {(j, i)!r}"
        )


def _as_matrix(given: Any) -> Any:
    if advice := _advice_for(given):
        raise ValueError(advice)
    try:
        matrix = given if sparse.issparse(given) else np.asarray(given)
    except ValueError:
        raise ValueError("the rows of an adjacency matrix must have one length") from None
    is_numeric, is_text, shape = matrix.dtype.kind in "biuf", matrix.dtype.kind == "U", matrix.shape
    if len(shape) == 2 and shape[1] in ROWS_AS_EDGES and (shape[0] != shape[1] or is_text):
        recipe = ROWS_AS_EDGES[shape[1]]
        fault = f"be square, got shape {shape}" if is_numeric else "hold numbers"
        raise ValueError(f"an adjacency matrix must {fault}. If rows are edges, pass `{recipe}`")
    if not is_numeric:
        kind = type(given).__name__
        raise ValueError(f"expected a networkx graph or a matrix of real numbers, got this {kind}")
    if len(shape) != 2 or shape[0] != shape[1]:
        raise ValueError(f"an adjacency matrix must be square, got shape {shape}")
    if shape[0] == 0:
        raise ValueError("a network needs at least one node")
    return matrix


def _advice_for(given: Any) -> str | None:
    """For things that stand for a network, or nearly, in a form that is not taken."""
    if isinstance(given, str | os.PathLike):
        return f"got the name {str(given)!r}: call read_network or load_network on it"
    if isinstance(given, DegreeClasses):
        return (
            "this method needs a network's nodes and edges, and degree classes have none: "
            "pass a network, or use a method for classes, such as nphmf or hmf"
        )
    if type(given).__module__.startswith("igraph"):
        names = 'vertex_attr_hashable="name"' * ("name" in given.vertex_attributes())
        return f"got an igraph graph: pass `graph.to_networkx({names})`"
    if isinstance(given, Mapping) and not sparse.issparse(given):
        return "got a mapping: if it gives each node's neighbours, pass `nx.Graph(neighbours)`"
    is_stack = isinstance(given, list | tuple) or getattr(given, "ndim", 0) == 3
    first = given[0] if is_stack and len(given) else None
    if isinstance(first, nx.Graph):
        merged = "nx.compose_all(snapshots)"
    elif hasattr(first, "to_networkx"):
        merged = "nx.compose_all(each.to_networkx() for each in snapshots)"
    elif getattr(first, "ndim", 0) == 2:
        merged = "sum(snapshots)"
    else:
        return None
    return (
        "got several snapshots, and the methods need one fixed network. "
        f"To merge them, which forgets the order of the contacts, pass `{merged}`"
    )
