"""Tables whose rows and columns are two kinds of node, such as people and events."""

import random

import networkx as nx
import pytest
from test_read_formats import MM
from test_read_rules import check, drawn, read

import epilib as epi

NOTICE = "as two kinds of node (two-mode)"
TWO_MODE = {
    "blank corner": (",P,Q,R\nAl,1,0,1\nBo,0,1,1\n", "Al-P Al-R Bo-Q Bo-R"),
    "named corner": ("who,E1,E2,E3\nAl,1,0,1\nBo,0,1,1\n", "Al-E1 Al-E3 Bo-E2 Bo-E3"),
    "no corner": ('"E1" "E2" "E3"\n"Al" 1 0 1\n"Bo" 0 1 0\n', "Al-E1 Al-E3 Bo-E2"),
    "square": (",E1,E2\nAl,1,0\nBo,0,1\n", "Al-E1 Bo-E2"),
    "two events": ("name,P,Q\nAl,1,0\nBo,1,1\nCy,0,1\n", "Al-P Bo-P Bo-Q Cy-Q"),
    "counts": (",P,Q\nAl,2,3\nBo,1,4\nCy,5,1\n", "Al-P:2 Al-Q:3 Bo-P Bo-Q:4 Cy-P:5 Cy-Q"),
    "ticks and blanks": ("who,P,Q,R\nAl,x,,\nBo,,X,✓\n", "Al-P Bo-Q Bo-R"),
    "years": ("who,2001,2002,2003\nAl,2,0,0\nBo,0,1,3\n", "2001-Al:2 2002-Bo 2003-Bo:3"),
    "square with its ids": (
        "id,P,Q,R\n1,1,0,0\n2,1,1,0\n3,0,0,1\n4,0,0,1\n",
        "1-P 2-P 2-Q 3-R 4-R",
    ),
    "numbers on both sides": (
        ",1,2,3\n1,1,0,0\n2,0,0,1\n",
        "column 1-row 1 column 3-row 2",
    ),
    "under a title": ("Clubs\n\n,P,Q,R\nAl,1,0,1\nBo,0,1,0\n", "Al-P Al-R Bo-Q"),
    "Pajek matrix": ("*Vertices 3 1\n1 Al\n2 P\n3 Q\n*Matrix\n1 2\n", "Al-P Al-Q:2"),
    "Pajek edges": ("*Vertices 3 2\n1 Al\n2 Bo\n3 P\n*Edges\n1 3\n2 3\n", "Al-P Bo-P"),
    "KONECT": ("% bip unweighted\n1 2\n", "left 1-right 2"),
    "Matrix Market": (MM + "coordinate real general\n1 2 1\n1 1 3\n", "column 1-row 1:3"),
    "dense Matrix Market": (MM + "array real general\n1 2\n0\n3\n", "column 2-row 1:3"),
}


@pytest.mark.parametrize("kind", TWO_MODE)
@pytest.mark.parametrize("two_mode", [None, True])
def test_two_mode_files(kind, two_mode):
    check(*TWO_MODE[kind], NOTICE, two_mode=two_mode)


def test_rows_come_first_and_an_empty_row_or_column_stays():
    net, notice = read(",P,Q,R\nAl,1,0,0\nBo,0,0,0\n")
    assert net.nodes == ("Al", "Bo", "P", "Q", "R")
    assert "2 such as 'Al' and 3 such as 'P'" in notice


def test_a_table_without_names_is_read_when_called_a_matrix():
    expected = "column 1-row 1 column 2-row 2:2 column 4-row 2"
    check("1 0 0 0\n0 2 0 1\n", expected, NOTICE, format="matrix")
    check("P,Q,R,S\n1,0,0,0\n0,1,0,1\n", "1-P 2-Q 2-S", NOTICE, format="matrix")


def test_the_option_overrules_the_shape():
    check(
        "1 0\n1 1\n", "column 1-row 1 column 1-row 2 column 2-row 2", format="matrix", two_mode=True
    )
    check(",a,b\na,0,1\nb,0,0\n", "column b-row a", two_mode=True)
    check(",P,Q\nAl,0,1\nBo,1,0\n", "Al-Bo", two_mode=False)
    check("% bip unweighted\n1 2\n", "1-2", two_mode=False)
    check(MM + "coordinate pattern general\n2 2 1\n1 1\n", "column 1-row 1", two_mode=True)


def test_a_square_called_a_matrix_is_one_mode_if_its_entries_look_it():
    check(",P,Q\nAl,0,1\nBo,1,0\n", "Al-Bo", "two_mode=True", format="matrix")
    check(",P,Q\nAl,1,1\nBo,0,1\n", "Al-P Al-Q Bo-Q", "two_mode=False", format="matrix")


def test_names_get_a_prefix_only_where_the_kinds_share_one():
    check("from,to\nAl,P\nBo,P\n", "Al-P Bo-P", two_mode=True)
    check("from,to\nMay,May\n", "left May-right May", two_mode=True)


def test_an_edge_list_with_columns_of_flags_is_no_matrix():
    check("name1,name2,kin,work,club\nAl,Bo,1,0,0\nBo,Cy,0,1,1\nCy,Di,0,0,1\n", "Al-Bo Bo-Cy Cy-Di")


def test_directed_runs_from_row_to_column():
    check(",P,Q,R\nAl,1,0,0\nBo,0,0,1\n", "Al>P Bo>R", directed=True)


@pytest.mark.parametrize("header", ["source,target", "user_a,user_b", "i,j"])
def test_columns_named_as_one_kind_raise_no_doubt(header):
    assert "two_mode" not in read(f"{header}\n1,2\n2,3\n")[1]


@pytest.mark.parametrize(
    "text, options, message",
    [
        (",E1,E2,E3\nAl,#REF!,0,1\nBo,0,1,0\nCy,1,1,0\n", {}, "line 2: the weight '#REF!'"),
        (",E1,E2,E3,Note\nAl,1,0,1,ill\nBo,0,1,0,new\n", {}, "line 2: the weight 'ill'"),
        ("E1,E2,E3,E4\n1,0,1,0\n0,1,0,0\n1,1,0,1\n", {}, 'not square.*format="matrix"'),
        (",P,Q,R\nAl,1,0,1\nBo,0,1\n", {}, "line 3 has 2 entries"),
        (",P,Q,R\nAl,1,0,1\nAl,0,1,0\n", {"format": "matrix"}, "two nodes are named 'Al'"),
        (",P,Q,R\nAl,1,0,1\nBo,0,1,0\n", {"two_mode": False}, "must be square"),
        ("*Vertices 2\n*Edges\n1 2\n", {"two_mode": True}, "two_mode is for tables"),
    ],
)
def test_a_broken_two_mode_table_is_refused(text, options, message):
    with pytest.raises(ValueError, match=message):
        read(text, **options)


@pytest.mark.parametrize(
    "text, option",
    [
        ("who,2001,2002\n281,16,1\n305,9,5\n475,4,28\n", 'format="matrix"'),
        (",Chess,Judo\n0,4,5\n1,1,1\n2,5,5\n3,5,2\n", 'format="matrix"'),
        (",Art,Golf,Judo\n0,1,1,0\n1,0,1,1\n2,0,0,1\n", "two_mode=True"),
        ("who,P,Q,R\n0,8,25,23\n1,0,4,27\n2,0,9,16\n3,7,0,0\n", "two_mode=True"),
    ],
)
def test_a_weak_guess_is_a_question(text, option):
    with pytest.raises(ValueError, match=option):
        read(text)


@pytest.mark.parametrize("corner", [[""], ["name"], []], ids=["blank", "named", "none"])
def test_random_memberships_come_back(corner):
    for seed in range(30):
        rng = random.Random(seed)
        people = [f"P{j}" for j in range(rng.choice([3, 5, 6, 250]))]
        events = [f"E{i + 1}" for i in range(rng.randint(3, 6))]
        pairs = [(p, e) for p in people for e in events if rng.random() < 0.4]
        graph = nx.Graph([("P0", "E1"), *pairs])
        rows = [[p, *(str(int(graph.has_edge(p, e))) for e in events)] for p in people]
        net, _ = read("\n".join(map(",".join, [corner + events, *rows])))
        assert net.nodes == (*people, *events)
        assert drawn(net) == drawn(epi.Network(graph))
