import math
import pickle
import re

import networkx as nx
import numpy as np
import pytest
import reference
from scipy import sparse

import epilib as epi


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("weighted", [False, True])
def test_every_form_gives_the_same_network(directed, weighted):
    w = reference.random_weights(1, directed=directed, weighted=weighted)
    graph = nx.from_numpy_array(w, create_using=nx.DiGraph if directed else nx.Graph)
    first = epi.Network(w)
    forms = [w.tolist(), sparse.coo_array(w), sparse.csc_matrix(w), graph, first]
    for form in [*forms, first.to_networkx()]:
        net = epi.Network(form)
        assert np.array_equal(net.adjacency.toarray(), w)
        assert (net.directed, net.weighted) == (directed, weighted)
        assert (net.n_nodes, net.n_edges) == (len(w), graph.number_of_edges())
        assert net.degree.tolist() == [np.count_nonzero(row) for row in w]


def test_labels_of_any_kind_keep_their_order():
    labels = ["b", (0, 1), 7, frozenset("x"), "7", 2.5]
    graph = nx.path_graph(labels)
    net = epi.Network(graph)
    assert net.nodes == tuple(labels)
    assert nx.utils.graphs_equal(net.to_networkx(), graph)
    after = epi.mmca_history(graph, 1, 1, steps=1, p0=[node == 7 for node in labels])[1]
    assert [net.nodes[i] for i in np.flatnonzero(after)] == [(0, 1), frozenset("x")]


def test_row_j_column_i_is_the_edge_from_j_to_i():
    assert list(epi.Network([[0, 1], [0, 0]], nodes="ab").to_networkx().edges) == [("a", "b")]


def test_a_digraph_stays_directed_when_every_edge_is_returned():
    net = epi.Network(nx.DiGraph([(0, 1), (1, 0)]))
    assert net.directed and net.n_edges == 2


def test_parallel_edges_add_and_weight_zero_is_no_edge():
    graph = nx.MultiGraph([(0, 1), (0, 1), (1, 2, {"weight": 0})])
    assert epi.Network(graph).adjacency.toarray().tolist() == [[0, 2, 0], [2, 0, 0], [0, 0, 0]]


def test_self_loops_are_dropped_with_a_warning():
    with pytest.warns(UserWarning, match="dropped 2 self-loop"):
        assert epi.Network(np.ones((2, 2))).n_edges == 1


def test_conversions():
    net = epi.Network([[0, 2, 0], [3, 0, 4], [0, 0, 0]], nodes="abc")
    assert net.undirected().adjacency.toarray().tolist() == [[0, 5, 0], [5, 0, 4], [0, 4, 0]]
    assert net.unweighted().adjacency.toarray().tolist() == [[0, 1, 0], [1, 0, 1], [0, 0, 0]]
    plain = net.unweighted().undirected()
    assert repr(plain) == "Network(3 nodes, 2 edges, undirected, unweighted)"
    assert plain.nodes == ("a", "b", "c")


def test_a_network_cannot_be_changed_from_outside():
    source = sparse.csr_array(1 - np.eye(3))
    net = epi.Network(source)
    source.data[:] = net.adjacency.data[:] = net.degree[:] = 9
    assert np.array_equal(net.adjacency.toarray(), 1 - np.eye(3))
    for copy in (net, pickle.loads(pickle.dumps(net))):
        with pytest.raises(ValueError, match="read-only"):
            copy.contact_matrix().data[0] = 9
    with pytest.raises(AttributeError):
        net.directed = True


def test_derived_values_are_kept_and_follow_eta():
    net = epi.Network(nx.star_graph(4))
    assert net.degree_classes is net.degree_classes
    assert np.shares_memory(net.contact_matrix(2).data, net.contact_matrix(2).data)
    assert [net.contact_matrix(eta)[0, 1] for eta in (1, math.inf, 1)] == pytest.approx(
        [0.25, 1, 0.25]
    )


@pytest.mark.parametrize(
    ("graph", "options", "message"),
    [
        (np.zeros((2, 3)), {}, "must be square, got shape (2, 3)"),
        ([[0, 1], [1]], {}, "must have one length"),
        (np.zeros((0, 0)), {}, "at least one node"),
        (nx.Graph(), {}, "at least one node"),
        ([[0, -1], [1, 0]], {}, "not negative, got -1.0 at [0, 1]"),
        ([[0, 1], [math.nan, 0]], {}, "got nan at [1, 0]"),
        ([[0, 1j], [1, 0]], {}, "a matrix of real numbers"),
        (None, {}, "got this NoneType"),
        (nx.Graph([("a", "b", {"weight": "3"})]), {}, "got '3' on edge ('a', 'b')"),
        ("edges.csv", {}, "call read_network or load_network"),
        (epi.power_law(100), {}, "degree classes have none"),
        ([[0, 1], [1, 0]], {"nodes": "aa"}, "nodes must hold 2 different labels"),
        ([[0, 1], [0, 0]], {"directed": False}, "needs a symmetric matrix"),
    ],
)
def test_bad_input_names_the_cause(graph, options, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        epi.Network(graph, **options)
