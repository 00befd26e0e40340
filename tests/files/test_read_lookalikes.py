"""Edge lists and two-mode matrices that give each number one row, as a survey does."""

import random

import pytest
from test_read_rules import check, drawn, read

RING = [(1, 5), (2, 7), (3, 8), (4, 1), (5, 2), (6, 4), (7, 3), (8, 6)]
SHAPES = {
    "ring": RING,
    "path": RING[:-1],
    "star": [(j, 1) for j in range(2, 9)],
    "tree": [(j, j // 2) for j in range(2, 13)],
    "households": [(j, 101 + j // 3) for j in range(1, 9)],
}
NO_SURVEY = 'Assumed that this is no survey; format="adjacency_list"'
SURVEY_OR_COUNTS = ",Q1,Q2,Q3\n0,3,2,NA\n1,3,4,2\n2,1,NA,NA\n3,1,2,0\n4,3,NA,2\n"


def table(header, rows):
    return "".join(f"{row}\n" for row in [header, *(",".join(map(str, row)) for row in rows)])


def weights(net):
    return {frozenset((j, i)): w for j, i, w in net.to_networkx().edges(data="weight", default=1)}


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize(
    "header", ["", "source,target,weight", "from,to,time", "case,infector,duration", "id1,id2,n"]
)
def test_edges_with_each_source_on_one_row(header, shape):
    rows = [(j, i, 1 + (3 * j + 1) % 7) for j, i in SHAPES[shape]]
    expected = {frozenset((str(j), str(i))): 1 if "time" in header else w for j, i, w in rows}
    assert weights(read(table(header, rows))[0]) == expected


def test_a_tree_in_no_order_with_small_weights():
    rng = random.Random(0)
    nodes = rng.sample(range(1, 26), 25)
    rows = [(nodes[j], rng.choice(nodes[:j]), rng.randint(1, 9)) for j in range(1, 25)]
    net, notice = read(table("", rows))
    assert weights(net) == {frozenset((str(j), str(i))): w for j, i, w in rows}
    assert NO_SURVEY in notice


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("header", ["id,node1,node2", "id,V1,V2", ",friend1,friend2"])
@pytest.mark.parametrize("start", [0, 1])
def test_edges_after_row_numbers(header, shape, start):
    rows = [(row, *edge) for row, edge in enumerate(SHAPES[shape], start)]
    expected = {frozenset(map(str, edge)): 1 for edge in SHAPES[shape]}
    assert weights(read(table(header, rows))[0]) == expected


@pytest.mark.parametrize("ends", ["friend1,friend2", "person,friend"])
def test_two_friends_and_a_weight_are_an_edge(ends):
    text = (
        f"id,{ends},weight,kin\n1,3,2,5,0\n2,1,3,6,1\n3,4,1,7,1\n4,3,5,8,0\n5,2,4,9,1\n6,5,1,2,0\n"
    )
    check(text, "1-3:6 1-4:7 1-5:2 2-3:5 2-4:9 3-5:8")


def counts(n_rows, n_columns, largest, share):
    rng = random.Random(0)
    return [
        [j, *(rng.randint(1, largest) * (rng.random() < share) for _ in range(n_columns))]
        for j in range(1, n_rows + 1)
    ]


@pytest.mark.parametrize(
    "events, rows",
    [
        (["E1", "E2", "E3"], counts(60, 3, 30, 0.7)),
        (["E1", "E2", "E3", "E4"], counts(25, 4, 30, 0.5)),
        (["2001", "2002", "2003", "2004"], counts(8, 4, 8, 0.4)),
    ],
    ids=["below the last numbers", "above them, with gaps anywhere", "under years"],
)
def test_counts_for_numbered_people(events, rows):
    cells = ((row[0], event, w) for row in rows for event, w in zip(events, row[1:], strict=True))
    expected = {frozenset((str(j), event)): w for j, event, w in cells if w}
    assert weights(read(table(",".join(["id", *events]), rows))[0]) == expected


def test_numbered_events_with_no_corner():
    check("1,2,3\nAl,,1,1\nBo,1,,\nCy,1,1,1\nDi,,1,\n", "1-Bo 1-Cy 2-Al 2-Cy 2-Di 3-Al 3-Cy")
    net, _ = read("1,2\n1,0,1\n2,1,1\n3,1,0\n4,0,1\n")
    assert drawn(net).count("column") == 5 and net.n_nodes == 6


def test_what_may_well_be_a_survey_is_asked_about():
    full = "id,friend1,friend2\n1,3,2\n2,1,4\n3,2,1\n4,3,2\n"
    one_each = "Student,Choice 1,Choice 2\n1,,\n2,,\n3,,\n4,6,\n5,6,\n6,,\n"
    for text in (SURVEY_OR_COUNTS, full, one_each):
        with pytest.raises(ValueError, match='format="adjacency_list"'):
            read(text)


def test_an_option_is_never_questioned():
    either = "who,a,b\n1,3,2\n2,1,4\n3,4,1\n4,2,5\n5,1,2\n"
    with pytest.raises(ValueError, match="survey"):
        read(either)
    for told in ({"format": "edges"}, {"two_mode": False}):
        check(either, "1-2:4 1-3:2 1-5:2 2-4:5 3-4", **told)
        check("who,P,Q\n305,9,5\n281,16,1\n475,4,28\n", "16-281 305-9:5 4-475:28", **told)
        pairs = [(j, i, (j + i) % 2, 0) for j in range(5) for i in range(j)]
        assert read(table("from,to,kin,work", pairs), **told)[0].n_edges == 10
    assert read(either, format="matrix")[0].n_nodes == 7


@pytest.mark.parametrize(
    "text", [",Art,Golf,Judo\n0,0,1,1\n1,1,0,0\n2,0,1,0\n", ",1,2,3\n1,,,1\n2,1,,\n3,1,1,\n"]
)
def test_a_square_that_may_be_two_mode_says_so(text):
    net, notice = read(text)
    assert net.n_nodes == 3 and "two_mode=True" in notice
    assert read(text, two_mode=True)[0].n_nodes == 6
