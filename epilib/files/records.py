"""Fill a listing from records of nodes and edges, as in GML, GraphML, GEXF and JSON."""

import re

from epilib.files.advice import Advice, Refusal, listed, shown
from epilib.files.listing import UNSAID, WEIGHT_NAMES, Listing, composed
from epilib.files.weights import is_weight

Attributes = dict[str, str]


class Records:
    def __init__(self, listing: Listing) -> None:
        self.listing = listing
        self.labels: dict[str, str] = {}  # by id
        self.label_names: set[str] = set()  # the attributes that those came from
        self.node_attributes: Attributes = {}
        self.numeric: dict[str, bool] = {}  # each edge attribute: could it be the weight?
        self.weights: dict[str, dict[int, str]] = {}  # those named like one, by edge
        self.changing: dict[str, int] = {}  # where an edge first has several values of one
        chosen = listing.options.weight_name
        self.wanted = WEIGHT_NAMES if chosen is None else (chosen.casefold(),)

    def node(self, node: str | None, data: Attributes, line: int, labels: tuple[str, ...]) -> None:
        """`labels` are the attributes that may name the node, the best first."""
        if node is None or node in self.labels:
            fault = "has no id" if node is None else f"repeats the id {shown(node)}"
            raise ValueError(f"{self.listing.unit} {line}: a node {fault}")
        found = [name for label in labels for name in data if name.lower() == label and data[name]]
        self.labels[node] = data[found[0]] if found else ""
        self.label_names.update(found[:1])
        self.node_attributes |= data
        self.listing.number[composed(node)]  # noqa: B018 (looking it up numbers it)

    def edge(self, data: Attributes, line: int, way: int = UNSAID) -> None:
        listing = self.listing
        if "source" not in data or "target" not in data:
            raise ValueError(f"{listing.unit} {line}: an edge needs both a source and a target")
        j, i = (listing.number[composed(data.pop(end))] for end in ("source", "target"))
        for name, value in data.items():
            self.numeric[name] = self.numeric.get(name, True) and is_weight(value)
            if name.casefold() in self.wanted:
                self.weights.setdefault(name, {})[len(listing.lines)] = value
        listing.add(j, i, "", line, way)

    def finish(self, ids_are_names: bool = False) -> None:
        """Where ids are names, labels replace them only if a program has numbered the nodes."""
        listing, labels = self.listing, {composed(node): s for node, s in self.labels.items()}
        for node, number in listing.number.items():
            if node not in labels:
                ends = zip(listing.sources, listing.targets, listing.lines, strict=True)
                place = next(f"{listing.unit} {line}" for j, i, line in ends if number in (j, i))
                raise ValueError(f"{place}: an edge names {shown(node)}, which is no node's id")
        if ids_are_names and not all(re.fullmatch(r"[n\d:]+", node) for node in labels):
            labels, self.label_names = {}, set()
        listing.name_nodes(listing.number, labels)
        if ids_are_names and listing.names != list(listing.number):
            listing.notes.append(f"Named the nodes by {listed(sorted(self.label_names))}.")
        unused = [name for name in self.node_attributes if name not in ("id", *self.label_names)]
        listing.note_ignored("node attributes", unused)

        taken = self._take_weights()
        unused = [name for name in self.numeric if name not in ("id", "key", *taken)]
        numeric = [name for name in unused if self.numeric[name] and name not in self.changing]
        if listing.options.weight_name is not None and not taken:
            raise Refusal(
                f"no edge has the attribute {listing.options.weight_name!r}; "
                f"they have {listed(unused) or 'none'}: check the name",
                *(Advice(weighted=name) for name in numeric[:3]),
            )
        listing.note_ignored("edge attributes", unused, numeric)

    def _take_weights(self) -> list[str]:
        """The best name, and its other spellings on edges that lack it altogether."""
        listing, exact = self.listing, self.listing.options.weight_name or "weight"
        names = sorted(self.weights, key=lambda n: (self.wanted.index(n.casefold()), n != exact))
        taken: list[str] = []
        for name in names:
            alike = name.casefold() == names[0].casefold()
            if alike and not any(listing.weights[edge] for edge in self.weights[name]):
                taken.append(name)
                for edge, value in self.weights[name].items():
                    listing.weights[edge] = value
        for name in taken:
            if name in self.changing and listing.options.weighted is not False:
                raise Refusal(
                    f"line {self.changing[name]}: an edge has several weights: keep one",
                    Advice("to keep none", weighted=False),
                )
            if listing.options.weighted is None and name.casefold() != "weight":
                listing.notes.append(f"Took the edge attribute {shown(name)} as the weight.")
        return taken
