"""Small files in `inputs`, each with a trait of public files that is easy to misread."""

import re
from pathlib import Path

import pytest
from test_read_rules import read

INPUTS = Path(__file__).parent / "inputs"

READ = [
    ("two_mode_matrix.csv", {}, 9, 8, "rows and columns as two kinds of node"),
    ("two_mode_shared_ids.tsv", {}, 4, 3, "may be two kinds of node.*two_mode=True"),
    ("two_mode_shared_ids.tsv", {"two_mode": True}, 7, 6, "4 such as 'left 1' and 3 such as"),
    ("first_row_spaces.txt", {}, 5, 6, "Split 1 line at spaces"),
    ("first_row_spaces.txt", {"header": False}, 5, 6, "Split 1 line at spaces"),
    ("pandas_header.csv", {}, 5, 5, "pandas' header; header=True"),
    ("pandas_header.csv", {"header": True}, 4, 4, ""),
    ("accents_two_ways.csv", {}, 4, 3, ""),
    ("graph_default.graphml", {}, 2, 1, "^$"),
    ("two_weights.graphml", {}, 2, 1, "Ignored the edge attributes 'Weight'"),
    ("nan_weight.net", {}, 4, 3, "Gave weight 1 to 1 edge"),
    ("negative_placeholder_ids.csv", {}, 6, 9, "may stand for nobody: '-1', '-2'"),
    ("acyclic_export.graphml", {}, 3, 3, "no cycle, so no infection can last; directed=False"),
    ("time_intervals.net", {}, 3, 2, "Dropped the times"),
    ("timestamps.konect", {}, 3, 2, "Dropped the times[^\n]*$"),
    ("relations_by_row.net", {}, 3, 2, "Merged 2 relations"),
    ("hierarchy.gexf", {}, 3, 1, "Flattened the nesting"),
    ("ragged_tail.tsv", {"columns": (1, 2)}, 301, 301, "Ignored the columns '3', '4', '5', '6'"),
    ("no_size_line.mtx", {"format": "edges"}, 4, 4, ""),
    ("nominations_wide.csv", {"format": "adjacency_list"}, 6, 12, "as a header"),
    ("nominations_wide_names.csv", {"format": "adjacency_list"}, 6, 12, "as a header"),
    ("all_pairs_two_ties.csv", {"weighted": "chat_tie", "directed": True}, 4, 4, "'sport_tie'"),
    ("spells_times_first.csv", {"columns": (3, 4)}, 4, 4, "'start_time', 'end_time'"),
    ("row_names_curly_header.txt", {}, 4, 4, ""),
    ("quoted_names.net", {}, 3, 2, ""),
]
REFUSED = {
    "no_size_line.mtx": 'expected the size.*format="edges"',
    "plain_adjacency_list.txt": 'format="adjacency_list"[^=]*$',
    "nominations_wide.csv": 'format="adjacency_list"[^=]*$',
    "nominations_wide_names.csv": 'format="adjacency_list"[^=]*$',
    "all_pairs_two_ties.csv": 'every pair is listed.*weighted="chat_tie", or weighted="sport_tie"',
    "spells_times_first.csv": r"3 'speaker', 4 'listener'.*pass columns=\(3, 4\)[^=]*$",
    "removals.konect": "line 5: '-1' removes an edge[^=]*$",
    "comment_first.dot": "DOT[^=]*$",
    "lfs_pointer.txt": "download the real file",
}


@pytest.mark.parametrize("name, options, n_nodes, n_edges, notice", READ)
def test_read(name, options, n_nodes, n_edges, notice):
    net, said = read((INPUTS / name).read_bytes(), **options)
    assert (net.n_nodes, net.n_edges) == (n_nodes, n_edges)
    assert re.search(notice, said)


@pytest.mark.parametrize("name", REFUSED)
def test_refused(name):
    with pytest.raises(ValueError, match=REFUSED[name]):
        read((INPUTS / name).read_bytes())


@pytest.mark.parametrize(
    "name, nodes",
    [
        ("quoted_names.net", ('Bob "B" Ray', 'Bob "B" Lunn', "lab\\north")),
        ("row_names_curly_header.txt", ("Ama Roe", "Bex Lunn", "Cor Vale", "Dov Pike")),
    ],
)
def test_names(name, nodes):
    assert read((INPUTS / name).read_bytes())[0].nodes == nodes


@pytest.mark.parametrize("name, weight", [("Weight", 5), ("weight", 1)])
def test_a_weight_is_picked_by_its_exact_name(name, weight):
    net, _ = read((INPUTS / "two_weights.graphml").read_bytes(), weighted=name)
    assert net.adjacency[0, 1] == weight
