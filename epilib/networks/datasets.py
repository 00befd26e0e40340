"""The real networks that come with the course. `data/CREDITS.md` says who collected them."""

import csv
import gzip
from collections import defaultdict
from importlib import resources
from typing import NamedTuple

import networkx as nx

from epilib.networks.network import Network

NAMES = ("dolphins", "power_grid", "internet", "flights", "office")


class Airport(NamedTuple):
    """Longitude and latitude are in degrees east and north."""

    city: str
    longitude: float
    latitude: float


class Office(NamedTuple):
    days: list[Network]
    departments: dict[str, str]


def load_network(name: str) -> Network:
    """One of the real networks that come with the course. Nothing is downloaded.

    Parameters
    ----------
    name : {"dolphins", "power_grid", "internet", "flights", "office"}
        The flights are directed, and weighted by the number of flights in 2008, which matters
        only at a finite `eta`. The office is weighted by the seconds that each pair spent face to
        face in ten days: see `load_office`. The others are undirected and unweighted.

    Returns
    -------
    Network
        Its labels are text: names, airport codes or numbers.

    Examples
    --------
    >>> import epilib as epi
    >>> epi.load_network("dolphins")
    Network(62 nodes, 159 edges, undirected, unweighted)
    """
    if name not in NAMES:
        raise ValueError(
            f"name must be one of {', '.join(map(repr, NAMES))}, got {name!r}; "
            "read_network reads a file of your own"
        )
    if name == "office":
        days, departments = load_office()
        return Network(sum(day.adjacency for day in days), nodes=departments)
    graph = nx.DiGraph() if name == "flights" else nx.Graph()
    graph.add_weighted_edges_from(
        (row["source"], row["target"], float(row.get("weight", 1))) for row in _table(name)
    )
    return Network(graph)


def load_airports() -> dict[str, Airport]:
    """Where the nodes of the flights network are.

    Returns
    -------
    dict
        By airport code: the `city`, and its `longitude` and `latitude` in degrees east and north.

    Examples
    --------
    >>> import epilib as epi
    >>> epi.load_airports()["ATL"].city
    'Atlanta'
    """
    return {
        row["node"]: Airport(row["city"], float(row["longitude"]), float(row["latitude"]))
        for row in _table("flights_airports")
    }


def load_office() -> Office:
    """Face-to-face contacts among 217 people in a French office building in 2015, day by day.

    Returns
    -------
    days : list of Network
        Ten working days, from two weeks. Each has everybody, in the order of
        ``load_network("office")``, which is their sum. A weight is a pair's seconds of contact.
    departments : dict
        Each person's department, in the same order.

    Examples
    --------
    >>> import epilib as epi
    >>> days, departments = epi.load_office()
    >>> len(days), days[0].n_nodes, departments["3"]
    (10, 217, 'DMI')
    """
    departments = {row["id"]: row["department"] for row in _table("office_departments")}
    graphs: dict[int, nx.Graph] = defaultdict(lambda: nx.empty_graph(departments))
    for row in _table("office"):
        graphs[int(row["day"])].add_edge(row["source"], row["target"], weight=float(row["seconds"]))
    return Office([Network(graphs[day]) for day in sorted(graphs)], departments)


def _table(name: str) -> csv.DictReader:
    packed = (resources.files("epilib.networks") / "data" / f"{name}.csv.gz").read_bytes()
    return csv.DictReader(gzip.decompress(packed).decode("utf-8").splitlines())
