from importlib import resources

import networkx as nx
import pytest

import epilib as epi


@pytest.mark.parametrize(
    "name, summary",
    [
        ("dolphins", (62, 159, False, False)),
        ("power_grid", (4941, 6594, False, False)),
        ("internet", (22963, 48436, False, False)),
        ("flights", (305, 5366, True, True)),
        ("office", (217, 4274, False, True)),
    ],
)
def test_sizes_are_the_published_ones(name, summary):
    net = epi.load_network(name)
    assert (net.n_nodes, net.n_edges, net.directed, net.weighted) == summary
    assert nx.is_connected(net.to_networkx().to_undirected())


def test_flights_keep_direction_and_counts():
    net = epi.load_network("flights")
    assert net.adjacency.sum() == 7_009_728
    assert net.to_networkx()["ABE"]["ATL"]["weight"] == 853


def test_the_office_is_the_sum_of_its_days():
    office, (days, departments) = epi.load_network("office"), epi.load_office()
    assert all(day.nodes == office.nodes == tuple(departments) for day in days)
    assert office.adjacency.sum() == 2 * 20 * 78_249 == sum(day.adjacency.sum() for day in days)
    assert days[0].to_networkx()["3"]["20"]["weight"] == 40
    pairs = [day.n_edges for day in days]
    assert (len(days), min(pairs), max(pairs), len({*departments.values()})) == (10, 366, 1485, 12)


def test_every_airport_has_a_place():
    airports = epi.load_airports()
    assert set(airports) == set(epi.load_network("flights").nodes)
    assert airports["ABE"] == ("Allentown", -75.44, 40.652)
    assert airports["SEA"].longitude < airports["BOS"].longitude < 0 < airports["MIA"].latitude


@pytest.mark.parametrize("name", ["karate", "flights_airports", "../data/dolphins", None])
def test_an_unknown_name_lists_the_known(name):
    with pytest.raises(ValueError, match="'dolphins', 'power_grid', 'internet', 'flights'"):
        epi.load_network(name)


def test_every_data_file_is_credited():
    folder = resources.files("epilib.networks") / "data"
    credits = (folder / "CREDITS.md").read_text(encoding="utf-8")
    names = [file.name for file in folder.iterdir() if file.name.endswith(".gz")]
    assert len(names) == 7
    assert all(name in credits for name in names)
