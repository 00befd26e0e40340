"""Node-link JSON, as networkx, D3 and Cytoscape write it.

networkx's own reader merges repeated links and makes up missing nodes, both without a word.
"""

import json
from typing import Any

from epilib.files.advice import Advice, Refusal
from epilib.files.listing import Listing
from epilib.files.records import Attributes, Records


def read_node_link(text: str, listing: Listing) -> None:
    try:  # numbers stay as they were typed
        graph = json.loads(text, parse_int=str, parse_float=str, parse_constant=str)
    except (json.JSONDecodeError, RecursionError) as error:
        raise Refusal(
            f"line {getattr(error, 'lineno', 1)}: the JSON is broken or cut short "
            f"({getattr(error, 'msg', 'nested too deeply')}): export it again",
            Advice("if it is an edge list", format="edges"),
        ) from None
    graph = graph if isinstance(graph, dict) else {}
    for wrapper in ("graph", "elements"):
        if "nodes" not in graph and isinstance(graph.get(wrapper), dict):
            graph = graph | graph[wrapper]
    found = [graph[key] for key in ("links", "edges") if isinstance(graph.get(key), list)]
    if not (found and isinstance(graph.get("nodes"), list)) or len(found) > 1 and all(found):
        raise ValueError(
            'this JSON is not node-link data, a list of "nodes" and one of "links" or "edges": '
            "export the network in that form, as a CSV edge list or as GraphML"
        )
    nodes, links = list(map(_flat, graph["nodes"])), list(map(_flat, found[0] or found[-1]))
    listing.unit, records = "item", Records(listing)
    if graph.get("directed") is not None:
        listing.direction = listing.way(_as_text(graph["directed"]), 1)

    # D3, and networkx before 2.0, may refer to a node by its name or by its place in the list.
    ends = {link[end] for link in links for end in ("source", "target") if end in link}
    keys = [key for key in ("id", "name", "label") if any(key in node for node in nodes)]
    key = next((key for key in keys if ends <= {node.get(key) for node in nodes}), None)
    by_place = key is None and (not keys or ends <= set(map(str, range(len(nodes)))))
    if by_place and "id" in keys:
        listing.notes.append("Took each link's ends as places in the list of nodes, from 0.")
    for place, node in enumerate(nodes):
        name = str(place) if by_place else node.pop(key or keys[0], None)
        records.node(name, node, place + 1, ("name", "label", "id"))
    for place, link in enumerate(links, 1):
        records.edge(link, place, listing.way(link.pop("directed", ""), place))
    records.finish(ids_are_names=True)


def _flat(record: Any) -> Attributes:
    """A node may be just its id, and Cytoscape keeps everything under "data"."""
    record = record if isinstance(record, dict) else {"id": record}
    if isinstance(inner := record.get("data"), dict):
        record = {name: value for name, value in record.items() if name != "data"} | inner
    return {name: _as_text(value) for name, value in record.items() if value is not None}


def _as_text(value: Any) -> str:
    """A list is a tuple of networkx's, such as a point of a grid."""
    return f"({', '.join(map(str, value))})" if isinstance(value, list) else str(value).strip()
