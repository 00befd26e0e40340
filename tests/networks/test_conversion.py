"""DataFrames, lists of pairs, and the recipes for what is not taken."""

import io
import itertools
import re
import warnings

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import reference

import epilib as epi

PATH = nx.path_graph("abcd")


def edges(net):
    return {
        (j, i): w for j, i, w in net.to_networkx().to_directed().edges(data="weight", default=1)
    }


def follow_the_advice(given, name):
    """Runs the recipe in the refusal or the warning, with `given` under that name."""
    with warnings.catch_warnings(action="error"), pytest.raises((ValueError, UserWarning)) as said:
        epi.Network(given)
    recipe = re.search(r"pass `(.+?)`", str(said.value))[1]
    with warnings.catch_warnings(action="error"):
        return epi.Network(eval(recipe, {"nx": nx, "np": np, name: given}))


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("seed", range(6))
def test_every_table_of_a_network_gives_that_network(seed, weighted, directed):
    w = reference.random_weights(seed, directed=directed, weighted=weighted)
    rng = np.random.default_rng(seed)
    labels = rng.permutation(len(w)).tolist() if seed % 2 else [f"n{i}" for i in range(len(w))]
    expected = {(labels[j], labels[i]): w[j, i] for j, i in zip(*np.nonzero(w), strict=True)}
    matrix = pd.DataFrame(w, labels, labels).sample(frac=1, random_state=rng)
    matrix = matrix.sample(frac=1, axis=1, random_state=rng)
    for frame in [matrix, *(read(matrix.to_csv(), index_col=c) for c in (0, None))]:
        net = epi.Network(frame)
        assert edges(net) == pytest.approx(expected) and net.nodes == tuple(matrix.index)
        assert net.directed == directed

    both_ways = [(j, i, weight) for (j, i), weight in expected.items()]
    for rows in [both_ways, [row for row in both_ways if directed or row[0] < row[1]]]:
        table = pd.DataFrame(rows, columns=["Source", "Target", "Weight"])
        for order in itertools.permutations(table.columns):
            assert edges(epi.Network(table[list(order)], directed=directed)) == expected


def read(text, **options):
    return pd.read_csv(io.StringIO(text), **options)


@pytest.mark.parametrize(
    "given",
    [
        read("from,to\na,b\nb,c\nc,d\nb,a"),
        read("who,whom\na,b\nb,c\nc,d"),
        read("a,b,1\nb,c,1\nc,d,1", header=None),
        read("note,to,from\nx,a,b\ny,b,c\nz,c,d"),
        read("a,b,c,d\n0,1,0,0\n1,0,1,0\n0,1,0,1\n0,0,1,0"),
        nx.to_pandas_adjacency(PATH).set_axis(["V1", "V2", "V3", "V4"], axis=1),
        nx.to_pandas_adjacency(PATH).astype("Int64"),
        nx.to_pandas_adjacency(PATH).stack().reset_index(),
        [("a", "b"), ["b", "c"], ("d", "c"), ("a", "b")],
        PATH.edges,
    ],
)
def test_a_path_in_many_forms(given):
    net = epi.Network(given)
    assert edges(net) == edges(epi.Network(PATH)) and not net.directed and not net.weighted


def test_a_square_table_of_edges_is_no_matrix():
    table = pd.DataFrame({"source": [1, 2, 3], "target": [2, 3, 4], "weight": [5, 6, 7]})
    assert edges(epi.Network(table, directed=True)) == {(1, 2): 5, (2, 3): 6, (3, 4): 7}
    with pytest.raises(ValueError, match='name two columns "source" and "target"'):
        epi.Network(table.set_axis(["x", "y", "z"], axis=1))
    assert epi.Network([(0, 1), (1, 2)]).n_nodes == 3
    assert epi.Network([(0, 2), (2, 0)]).adjacency[0, 1] == 2  # a matrix, by its diagonal


def test_repeated_edges_add_and_a_doubtful_direction_is_asked_for():
    table = read("source,target,weight\na,b,1\na,b,2\nb,a,4")
    with pytest.raises(ValueError, match="directed=True"):
        epi.Network(table)
    assert edges(epi.Network(table, directed=True)) == {("a", "b"): 3, ("b", "a"): 4}
    assert edges(epi.Network(table, directed=False)) == {("a", "b"): 7, ("b", "a"): 7}


@pytest.mark.parametrize(
    ("given", "name", "n_nodes", "n_edges", "weighted"),
    [
        (np.array([[0, 1], [1, 2], [2, 3]]), "rows", 4, 3, False),
        ([[1, 2], [2, 3]], "rows", 3, 2, False),
        ([("a", "b", 2), ("b", "c", 3)], "rows", 3, 2, True),
        ([(1, 2, 5), (2, 3, 6), (3, 4, 7)], "rows", 4, 3, True),
        ({"a": ["b", "c"]}, "neighbours", 3, 2, False),
        ([PATH, nx.path_graph("de")], "snapshots", 5, 4, False),
        ([epi.Network(PATH), epi.Network([("d", "e")])], "snapshots", 5, 4, False),
        ([1 - np.eye(2)] * 2, "snapshots", 2, 1, True),
        (np.array([1 - np.eye(3)] * 3), "snapshots", 3, 3, True),
        (read("source,target,minutes\na,b,30"), "frame", 2, 1, True),
        (read(",a,b\na,,1\nb,1,", index_col=0), "frame", 2, 1, False),
        (read(",e1,e2\nAnn,1,1\nBob,0,1\nCy,1,0", index_col=0), "frame", 5, 4, False),
        (read(",e1,e2\nAnn,1,1\nBob,0,1", index_col=0), "frame", 4, 3, False),
    ],
)
def test_the_recipe_in_a_refusal_works(given, name, n_nodes, n_edges, weighted):
    net = follow_the_advice(given, name)
    assert (net.n_nodes, net.n_edges, net.weighted) == (n_nodes, n_edges, weighted)


def graph_and_table(kind=nx.Graph, **data):
    graph = kind([("a", "b", data), ("b", "c", data)])
    return graph, nx.to_pandas_edgelist(graph)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("data", "weight"),
    [
        ({"Weight": 3}, 3),
        ({"w": 3, "minutes": 5}, 3),
        ({"WEIGHTS": 3}, 3),
        ({"Weight": 5, "weight": 3}, 3),
        ({"id": 7, "colour": "red"}, 1),
    ],
)
def test_a_graph_and_its_table_have_the_same_weights(data, weight):
    for given in graph_and_table(**data):
        assert epi.Network(given).adjacency.data.tolist() == [weight] * 4


@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiDiGraph])
def test_numbers_under_another_name_are_warned_of_at_the_callers_line(kind):
    graph, table = graph_and_table(kind, minutes=30)
    for given, call in itertools.product(
        [table, graph], [epi.Network, lambda g: epi.threshold(g, 1)]
    ):
        with pytest.warns(UserWarning, match="ignored the .* 'minutes'") as said:
            call(given)
        assert [warning.filename for warning in said] == [__file__]
    eval(re.search("`(.+)`", str(said[0].message))[1], {"nx": nx, "graph": graph})
    assert set(epi.Network(graph).adjacency.data) == {30}


@pytest.mark.filterwarnings("error")
def test_the_graphs_that_networkx_makes_raise_no_warning():
    for graph in [
        nx.karate_club_graph(),
        nx.les_miserables_graph(),
        nx.random_geometric_graph(20, 0.4, seed=1),
        nx.random_internet_as_graph(30, seed=1),
        nx.stochastic_block_model([5, 5], [[0.8, 0.1], [0.1, 0.8]], seed=1),
        nx.parse_graphml("".join(nx.generate_graphml(PATH))),
    ]:
        assert epi.Network(graph).n_edges == graph.number_of_edges()


@pytest.mark.parametrize("named", [False, True])
def test_the_recipe_for_igraph_works(named):
    igraph = pytest.importorskip("igraph")
    graph = igraph.Graph.TupleList(PATH.edges) if named else igraph.Graph([(0, 1), (1, 2), (2, 3)])
    net = follow_the_advice(graph, "graph")
    assert net.nodes == (tuple("abcd") if named else (0, 1, 2, 3)) and net.n_edges == 3


@pytest.mark.parametrize(
    ("given", "message"),
    [
        (pd.DataFrame(), "empty"),
        (read("source,target\na,b\nb,"), "row 1 of the table lacks a node"),
        (read("source,target,weight\na,b,-1"), "got -1 on edge ('a', 'b')"),
        (read("source,target,weight\na,b,\nb,c,1"), "got nan on edge ('a', 'b')"),
        (read(",a,b\na,0,-1\nb,1,0", index_col=0), "got -1.0 at ['a', 'b']"),
        (read(",a,b\na,0,1\nB,1,0", index_col=0), "the row 'B' has no column"),
        (read(",a,b\na,0,x\nb,1,0", index_col=0), "the column 'b' does not hold numbers"),
        (pd.DataFrame(np.eye(2), columns=["a", "a"]), "two columns named 'a'"),
    ],
)
def test_a_bad_table_names_the_cause(given, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        epi.Network(given)
