"""Values that carry names go by name, in every method."""

import pickle
import re
from functools import partial

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

import epilib as epi
from epilib.teaching import draw_network, outbreak

pytestmark = pytest.mark.filterwarnings("ignore:steps=.* is too short")  # short on purpose

# Two parts with different degrees, so that even the long run depends on where it starts.
EDGES = [(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 6), (6, 3), (3, 5), (4, 6)]
LABELS = {"text": list("gfedcba"), "numbers": [6, 2, 5, 0, 3, 1, 4]}
METHODS = {
    "mmca": lambda *a, **k: epi.mmca(*a, **k).p,
    "mmca_history": partial(epi.mmca_history, steps=2),
    "nphmf": lambda *a, **k: epi.nphmf(*a, **k).rho_k,
    "nphmf on classes": lambda net, *a, **k: epi.nphmf(net.degree_classes, *a, **k).rho_k,
    "pairs": lambda *a, **k: epi.pair_approximation(*a, steps=2, **k).p,
    "exact": lambda *a, **k: epi.exact(*a, steps=2, **k).p,
    "exact_quasi_stationary": lambda *a, **k: epi.exact_quasi_stationary(*a, **k).p,
    "simulate": lambda *a, **k: epi.simulate(*a, steps=4, seed=1, **k).p,
    "quasi_stationary": lambda *a, **k: epi.simulate_quasi_stationary(*a, steps=9, seed=1, **k).p,
    "sweep": lambda net, beta, mu, **k: epi.sweep(epi.mmca, net, [beta], mu, **k).results[0].p,
    "outbreak": partial(outbreak, steps=3, seed=1),
}


def network(labels):
    return epi.Network(nx.Graph(EDGES), nodes=labels)


def start(net, p0):
    return epi.mmca_history(net, 0.1, 0.5, p0=p0, steps=0)[0].tolist()


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("kind", LABELS)
def test_a_dict_or_a_series_starts_at_the_node_that_it_names(method, kind):
    labels = LABELS[kind]
    net = epi.Network(nx.relabel_nodes(nx.Graph(EDGES), dict(enumerate(labels))))
    assert net.nodes == tuple(labels)
    run = partial(METHODS[method], net, 0.6, 0.5)
    expected = run(p0=np.eye(7)[0])
    assert not np.array_equal(expected, run(p0=np.eye(7)[6]))
    whole = pd.Series(np.eye(7)[0], index=labels).sort_index()
    for p0 in [{labels[0]: 1}, pd.Series({labels[0]: 1.0}), whole, whole > 0]:
        assert np.array_equal(run(p0=p0), expected)


@pytest.mark.parametrize(
    ("labels", "p0", "message"),
    [
        (range(7), {"1": 1}, "names '1', which is not in the network. Did you mean 1?"),
        ("0123456", {np.int64(1): 1}, "names 1, which is not in the network. Did you mean '1'?"),
        (["Fish", *"abcdef"], {"fish ": 1}, "Did you mean 'Fish'?"),
        (["Fish", *"abcdef"], pd.Series({"Fsh": 1}), "Did you mean 'Fish'?"),
        (range(7), {70: 1}, "names 70, which is not in the network. Its labels are like 0."),
        (range(1, 8), pd.Series(np.zeros(7)), "To go by position, add `.to_numpy()`"),
        ("abcdefg", pd.Series([1, 0], index=["a", "a"]), "names 'a' twice"),
        ("abcdefg", {"a": "yes"}, "must hold numbers"),
        ("0123456", "1", "pass p0={'1': 1}"),
        (range(7), "1", "pass p0={1: 1}"),
        (range(7), 5, "pass p0={5: 1}"),
        ("abcdefg", ["b", "c"], "To start at one node, pass p0={"),
    ],
)
def test_a_wrong_name_is_named_with_the_likely_one(labels, p0, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        start(network(labels), p0)


def test_a_series_with_no_labels_of_its_own_goes_by_position():
    values = np.arange(7) / 10
    assert start(network("abcdefg"), pd.Series(values)) == values.tolist()
    with pytest.warns(UserWarning, match=re.escape("`.rename(str)`")):
        assert start(network("6543210"), pd.Series(values)) == values.tolist()
    assert start(network("6543210"), pd.Series(values).rename(str)) == values[::-1].tolist()


def test_classes_without_a_network_go_by_degree():
    classes = epi.DegreeClasses([0, 2, 5], [1, 1, 1])
    assert epi.nphmf(classes, 0.6, 0.5, p0={0: 1}).rho == 0
    assert epi.nphmf(classes, 0.6, 0.5, p0={5: 1}).rho > 0
    assert epi.nphmf(classes, 0.6, 0.5, p0=pd.Series([0, 0, 1])).rho > 0


def test_a_drawing_goes_by_label():
    net, ax = network("abcdefg"), Figure().subplots()
    places = nx.circular_layout(net.to_networkx())
    named = {"values": pd.Series({"c": 0.5}), "size": {"b": 9}, "labels": {"g": "last"}}
    dots = draw_network(ax, net, places, **named)
    assert dots.get_array().tolist() == [0, 0, 0.5, 0, 0, 0, 0] and dots.get_sizes()[1] == 9
    assert [text.get_text() for text in ax.texts] == [""] * 6 + ["last"]


def test_a_graphs_own_labels_in_another_order_keep_their_edges():
    graph = nx.DiGraph([("c", "a"), ("a", "b")])
    net = epi.Network(graph, nodes=sorted(graph))
    assert net.nodes == ("a", "b", "c") and set(net.to_networkx().edges) == set(graph.edges)


def test_a_network_pickled_before_its_classes_had_labels_goes_by_label():
    net = network("abcdefg")
    del net.degree_classes.nodes
    result = epi.nphmf(pickle.loads(pickle.dumps(net)), 0.6, 0.5, p0={"a": 1})
    assert (result.rho_k > 0).tolist() == [True, False]
