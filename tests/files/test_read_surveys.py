"""Adjacency lists: a class survey in the forms that people keep it, and networkx's own."""

import io
import random

import networkx as nx
import pytest
from test_read_parts import workbook
from test_read_rules import check, drawn, read

import epilib as epi

LIST = {"format": "adjacency_list"}
NAMES = "Al>Bo Al>Cy Bo>Al Cy>Bo Cy>Di"
NUMBERS = "1>2 1>3 2>1 3>2 3>4"
SURVEYS = {
    "blank cells": ("name,Friend 1,Friend 2\nAl,Bo,Cy\nBo,,Al\nCy,Bo,Di\nDi,,\n", NAMES),
    "no header": ("Al,Bo,Cy\nBo,Al\nCy,Bo,Di\nDi\n", NAMES),
    "a title": ("Class 3\n\nwho;sits by;eats with\nAl;Bo;Cy\nBo;Al;-\nCy;Bo;Di\nDi;NA;\n", NAMES),
    "a form": (
        "Timestamp,Name,Who?,Who else?\n9:01,Al,Bo,Cy\n9:02,Bo,Al,\n9:03,Cy,Bo,Di\n9:04,Di,,\n",
        NAMES,
    ),
    "ticked boxes": ('Name,Friends\nAl,"Bo, Cy"\nBo,Al\nCy,Bo;Di\nDi,\n', NAMES),
    "a workbook": (
        workbook(May=[("id", "Friend1", "Friend2"), (1, 2, 3), (2, 1), (3, 2, 4), (4,)]),
        NUMBERS,
    ),
    "0 for nobody": ("id,Q1,Q2\n1,2,3\n2,1,0\n3,2,4\n4,0,0\n", NUMBERS),
    "other columns": (
        "id,name,age,alter1,alter2\n1,Al,9,2,3\n2,Bo,8,1,\n3,Cy,9,2,4\n4,Di,9,,\n",
        NUMBERS,
    ),
    "pandas": (",id,friend1,friend2\n0,1,2.0,3.0\n1,2,1.0,\n2,3,2.0,4.0\n3,4,,\n", NUMBERS),
    "colons": ("1: 2 3\n2: 1\n3: 2 4\n4:\n", NUMBERS),
}


@pytest.mark.parametrize("kind", SURVEYS)
def test_a_survey_is_asked_about_and_then_read(kind):
    content, expected = SURVEYS[kind]
    with pytest.raises(ValueError, match='format="adjacency_list"'):
        read(content)
    net, _ = read(content, **LIST)
    assert drawn(net) == expected and net.n_nodes == 4


def test_the_friendless_and_the_absent_are_nodes():
    net, notice = read("Ed\nAl,Bo,Cy\nBo,Al\n", **LIST)
    assert net.nodes == ("Ed", "Al", "Bo", "Cy")
    assert "though they have no row: 'Cy'" in notice
    assert "though they have no edge: 'Ed'" in notice


def test_options():
    text = "name,a,b,foe\nAl,Bo,Bo,Cy\nBo,Al,Cy,\nCy,,,Al\n"
    friends = {"columns": ("name", "a", "b"), **LIST}
    check(text, "Al>Bo Bo>Al Bo>Cy", "Ignored the columns 'foe'", **friends)
    check(text, "Al>Bo:2 Bo>Al Bo>Cy", weighted=True, **friends)
    check(text, "Al-Bo Al-Cy Bo-Cy", directed=False, columns=(1, 2, 3, 4), **LIST)
    check("Al,Bo\nCy,Di\n", "Al>Bo Cy>Di", header=False, **LIST)
    check("1,2,3\n1,2\n2,3\n", "1>2 2>3", header=True, **LIST)
    check("Al,Bo,Walter\n", "Al>Bo Al>Walter", **LIST)  # one row, and "alter" is no title here
    check("Name,Friend 1\nAl,Bo,Alterman\n", "Al>Alterman Al>Bo", **LIST)
    check("Al,Bo,Alterman\n", "Al>Alterman Al>Bo", header=False, **LIST)


@pytest.mark.parametrize(
    "text, options, message",
    [
        ("Al,Bo\n,Al\nBo,Al\n", {}, "line 2: .* whose row"),
        ("name,friend\n", {"header": True}, "no edges"),
        ("Name,Friend 1,Friend 2\n", {}, "no edges.* as a header"),
        ("Class 3\nTimestamp,Name,Your best friends\n", {}, "no edges.* as a header"),
        ("Al,Bo\nBo,Al\n", {"two_mode": True}, "one kind of node"),
    ],
)
def test_a_broken_survey_is_refused(text, options, message):
    with pytest.raises(ValueError, match=message):
        read(text, **LIST, **options)


@pytest.mark.parametrize("header", ["id,Friend1,Friend2,Friend3\n", ",Q1,Q2,Q3\n", ""])
@pytest.mark.parametrize("nobody", ["", "0", "NA"])
def test_a_numbered_class_is_never_taken_for_a_matrix_or_for_weights(header, nobody):
    for seed in range(5):
        rng, text, graph = random.Random(seed), header, nx.DiGraph()
        people = range(1, rng.randint(8, 30))
        for person in people:
            friends = rng.sample([p for p in people if p != person], rng.randint(0, 3))
            text += ",".join(map(str, [person, *friends, *[nobody] * (3 - len(friends))])) + "\n"
            graph.add_edges_from((person, friend) for friend in friends)
        with pytest.raises(ValueError, match='format="adjacency_list"'):
            read(text)
        net, _ = read(text, **LIST)
        assert drawn(net) == drawn(epi.Network(graph)) and net.n_nodes == len(people)


def test_weighted_edges_in_no_order_are_no_survey():
    rng, pairs = random.Random(0), list(nx.bfs_edges(nx.gnm_random_graph(300, 900, seed=0), 0))
    rng.shuffle(pairs)  # a tree, in which every node but the root has one row
    net, _ = read("".join(f"{i} {j} {rng.randint(1, 9)}\n" for j, i in pairs))
    assert net.n_edges == len(pairs) and net.weighted


@pytest.mark.parametrize("directed", [False, True])
def test_networkx_adjacency_lists_come_back(directed):
    for seed in range(5):
        graph = nx.relabel_nodes(nx.gnp_random_graph(12, 0.2, seed, directed=directed), str)
        nx.write_adjlist(graph, file := io.BytesIO())
        net, _ = read(file.getvalue(), directed=directed or None)
        assert set(net.nodes) == set(graph) and drawn(net) == drawn(epi.Network(graph))
