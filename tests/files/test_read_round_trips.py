"""Seeded random networks, written as real programs write them, come back the same."""

import csv
import io
import json
import random

import networkx as nx
import numpy as np
import pytest
import scipy.io
from test_read_parts import zipped
from test_read_rules import drawn, read

import epilib as epi

WORDS = [
    "Al",
    "NA",
    "007",
    "7",
    "Zoë",
    "C#",
    "O'Neil",
    "50%",
    "李",
    "null",
    "1e3",
    "R&D",
    "Bo",
    "Cy",
]
PHRASES = ["Al Li", "Li, Al", "a;b", 'say "hi"', "#flu", 'Al "B" Li', "lab\\north", *WORDS]


def random_graph(seed, names):
    """Connected, so that an edge list holds every node. No directed one is symmetric."""
    rng = random.Random(seed)
    n = rng.randint(6, 14)
    graph = nx.gnp_random_graph(n, rng.uniform(0.1, 0.6), seed, directed=seed % 2)
    graph.remove_edges_from([(1, 0)])
    nx.add_path(graph, range(n))
    if seed % 3:
        for _, _, data in graph.edges(data=True):
            data["weight"] = rng.randint(1, 9) if seed % 3 == 1 else rng.randint(1, 2000) / 100
    if names is None:
        labels = range(1, n + 1)
    else:
        labels = rng.choice([range(n), rng.sample(range(2000), n), rng.sample(names, n)])
    return nx.relabel_nodes(graph, dict(enumerate(map(str, labels))))


def library(write, convert=lambda graph: graph, **options):
    def writer(graph):
        file = io.BytesIO()
        write(convert(graph), file, **options)
        return file.getvalue()

    return writer


def mmwrite(matrix, file):
    scipy.io.mmwrite(file, matrix)


def savetxt(matrix, file, **options):
    np.savetxt(file, matrix, **options)


def sheet(rows_of, decimal=".", encoding="utf-8", **dialect):
    def writer(graph):
        file = io.StringIO()
        csv.writer(file, **dialect).writerows(
            [str(c).replace(".", decimal) if decimal != "." else c for c in row]
            for row in rows_of(graph)
        )
        return file.getvalue().encode(encoding)

    return writer


def edges(graph):
    return list(graph.edges(data="weight", default=1))


def excel_rows(graph):
    return [("Contacts in May", "", ""), ("", "", ""), ("From", "To", "Weight"), *edges(graph)]


def indexed_rows(graph):  # pandas' to_csv and R's write.csv
    return [("", "from", "to", "weight"), *((str(k), *e) for k, e in enumerate(edges(graph), 1))]


def gephi_rows(graph):
    kind = "Directed" if graph.is_directed() else "Undirected"
    header = ("Source", "Target", "Type", "Id", "Label", "timeset", "Weight")
    return [header, *((j, i, kind, k, "", "", w) for k, (j, i, w) in enumerate(edges(graph)))]


def matrix_rows(graph):
    rows = zip(graph, nx.to_numpy_array(graph).tolist(), strict=True)
    return [("", *graph), *((node, *row) for node, row in rows)]


def konect(graph):
    rows = "".join(f"{j} {i}\t{w} \n" for j, i, w in edges(graph))
    return f"% {'asym' if graph.is_directed() else 'sym'} posweighted\n{rows}"


def snap(graph):
    both_ways = "".join(f"{j}\t{i}\t{w}\r\n" for j, i, w in edges(graph.to_directed()))
    return f"# {'Directed' if graph.is_directed() else 'Undirected'} graph: a.txt\r\n{both_ways}"


def node_link(key):
    def writer(graph):
        data = nx.node_link_data(graph)  # whose key for the edges changed in networkx 3.6
        data[key] = data.pop("edges" if "edges" in data else "links")
        return json.dumps(data)

    return writer


def to_excel(frame, file):
    frame.to_excel(file, engine="openpyxl")


def in_zip(graph):
    return zipped({"data/net.gml": library(nx.write_gml)(graph), "data/README": "Our class"})


# The writer, the names that it can hold, and whether its file shows the direction.
WRITERS = {
    "networkx edge list": (library(nx.write_edgelist), WORDS, False),
    "networkx weighted edge list": (library(nx.write_weighted_edgelist), WORDS, False),
    "networkx GML": (library(nx.write_gml), PHRASES, True),
    "networkx GraphML": (library(nx.write_graphml), PHRASES, True),
    "networkx GEXF": (library(nx.write_gexf), PHRASES, True),
    "networkx Pajek": (library(nx.write_pajek), PHRASES, True),
    "SciPy sparse": (library(mmwrite, nx.to_scipy_sparse_array), None, True),
    "SciPy dense": (library(mmwrite, nx.to_numpy_array), None, True),
    "NumPy": (library(savetxt, nx.to_numpy_array), None, True),
    "NumPy CSV": (library(savetxt, nx.to_numpy_array, fmt="%g", delimiter=","), None, True),
    "Excel CSV": (sheet(excel_rows, encoding="utf-8-sig"), PHRASES, False),
    "Excel in Europe": (sheet(excel_rows, ",", delimiter=";"), PHRASES, False),
    "Excel Unicode text": (sheet(excel_rows, encoding="utf-16", delimiter="\t"), PHRASES, False),
    "Gephi": (sheet(gephi_rows), PHRASES, True),
    "pandas edges": (sheet(indexed_rows), PHRASES, False),
    "pandas matrix": (sheet(matrix_rows), PHRASES, True),
    "R edges": (sheet(indexed_rows, quoting=csv.QUOTE_NONNUMERIC), PHRASES, False),
    "R matrix": (sheet(matrix_rows, quoting=csv.QUOTE_NONNUMERIC), PHRASES, True),
    "JSON with links": (node_link("links"), PHRASES, True),
    "JSON with edges": (node_link("edges"), PHRASES, True),
    "workbook of edges": (library(to_excel, nx.to_pandas_edgelist), PHRASES, False),
    "workbook matrix": (library(to_excel, nx.to_pandas_adjacency), PHRASES, True),
    "zip": (in_zip, PHRASES, True),
    "KONECT": (konect, None, True),
    "SNAP": (snap, WORDS, True),
}


@pytest.mark.parametrize("kind", WRITERS)
def test_a_written_network_comes_back(kind):
    write, names, shows_direction = WRITERS[kind]
    for seed in range(12):
        graph = random_graph(seed, names)
        directed = None if shows_direction else graph.is_directed() or None
        net, _ = read(write(graph), directed=directed)
        assert set(net.nodes) == set(graph)
        assert drawn(net) == drawn(epi.Network(graph)), seed


@pytest.mark.parametrize("start, tick", [(0, 1), (0, 20), (28_820, 20), (1_400_000_000, 1)])
def test_contacts_never_pass_for_weighted_edges(start, tick):
    for seed in range(0, 20, 2):
        rng, graph, rows = random.Random(seed), nx.Graph(), ""
        pairs = list(random_graph(seed, None).edges)
        for k in range(120):
            i, j = rng.sample(rng.choice(pairs), 2)
            graph.add_edge(i, j, weight=graph.get_edge_data(i, j, {"weight": 0})["weight"] + 1)
            rows += f"{start + k // 2 * tick} {i} {j}\n"
        try:
            net, _ = read(rows)
        except ValueError as error:
            assert start == 0 and 'format="contacts"' in str(error)  # the times look like nodes
            net, _ = read(rows, format="contacts")
        assert drawn(net) == drawn(epi.Network(graph))
