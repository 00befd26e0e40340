"""GraphML and GEXF, streamed: networkx builds the whole tree, and refuses mixed directions."""

import re
from xml.parsers import expat

from epilib.files.advice import TIMES_DROPPED, shown
from epilib.files.listing import UNDIRECTED, UNSAID, Listing
from epilib.files.records import Attributes, Records

FLATTENED = "Flattened the nesting; each group stays as a node."
TIMES = {"start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals"}
DRAWING = ("color", "position", "size", "shape", "thickness")


def read_xml(text: str, listing: Listing) -> None:
    reader = _Reader(listing)
    parser = reader.parser
    parser.StartElementHandler, parser.EndElementHandler = reader.start, reader.end
    parser.EntityDeclHandler = parser.AttlistDeclHandler = reader.refuse_entity
    try:  # the text is decoded already, and expat allows no blank line above a declaration
        parser.Parse(re.sub(r"\A(\s*)<\?xml\s[^>\n]*>", r"\1", text), True)
    except expat.ExpatError as error:
        fault = f"the XML is broken or cut short ({expat.ErrorString(error.code)})"
        raise ValueError(f"line {error.lineno}: {fault}") from None
    listing.notes += sorted(reader.dropped)
    reader.records.finish(ids_are_names=reader.root == "graphml")


class _Reader:
    """Both formats declare attributes, then list nodes and edges that carry values for them."""

    def __init__(self, listing: Listing) -> None:
        self.listing, self.records = listing, Records(listing)
        self.parser = expat.ParserCreate()
        self.root, self.line, self.has_graph = "", 1, False
        self.ways: list[int] = []  # the default direction of each open graph
        self.owner = "edge"  # whose attributes are being declared
        self.titles: dict[tuple[str, str], str] = {}
        self.defaults: Attributes = {}  # for edges
        self.key = ""  # the attribute that was last declared or given
        self.open: list[tuple[str, Attributes, Attributes, int]] = []  # tag, own, data, line
        self.text: list[str] = []
        self.dropped: set[str] = set()  # lines for the notice

    def refuse_entity(self, *_: object) -> None:
        raise ValueError(
            f"line {self.parser.CurrentLineNumber}: a DOCTYPE that declares entities or attributes "
            "is not read, as it can expand without limit: remove it"
        )

    def start(self, tag: str, own: Attributes) -> None:
        tag, self.line = tag.rpartition(":")[2], self.parser.CurrentLineNumber
        if self.root == "gexf" and (own.get("mode") == "dynamic" or not TIMES.isdisjoint(own)):
            self.dropped.add(TIMES_DROPPED)
        if tag == "parent" or tag == "node" and (self.open or "pid" in own):
            self.dropped.add(FLATTENED)
        self.root = self.root or tag
        if self.root not in ("graphml", "gexf"):
            raise ValueError(f"this XML is neither GraphML nor GEXF: it opens with {shown(tag)}")
        if tag in ("edge", "node"):
            self.open.append((tag, own, {}, self.line))
        elif tag in ("data", "attvalue") and self.open:
            key = own.get("key") or own.get("for") or own.get("id", "")
            self.key = self.titles.get((self.open[-1][0], key)) or key
            if tag == "data":
                self.collect_text()
            else:
                self.give(own.get("value", ""))
        elif tag in ("default", "NodeLabel"):  # yEd keeps names in the latter
            self.key = self.key if tag == "default" else "label"
            self.collect_text()
        elif tag in DRAWING and self.open:
            self.open[-1][2].setdefault(tag, "drawn")
        elif tag == "attributes":
            self.owner = own.get("class", "node")
        elif tag in ("key", "attribute"):
            self.owner = own.get("for", "all") if tag == "key" else self.owner
            key = own.get("id", "")
            self.key = own.get("attr.name") or own.get("title") or own.get("yfiles.type") or key
            if key == self.key.casefold() == "weight" and self.root == "gexf":
                self.key = key  # Gephi's changing weights, which overrule an edge's own
            for owner in ("node", "edge") if self.owner == "all" else (self.owner,):
                self.titles[owner, key] = self.key
        elif tag == "graph":
            self.start_graph(own)
        elif tag == "hyperedge":
            raise ValueError(f"line {self.line}: a hyperedge is not read; list its pairs as edges")

    def start_graph(self, own: Attributes) -> None:
        if self.has_graph and not self.ways:
            raise ValueError(f"line {self.line}: a second graph begins; keep one in a file")
        self.has_graph = True
        default = own.get("edgedefault") or own.get("defaultedgetype", "")
        way = self.ways[-1] if self.ways else UNDIRECTED if self.root == "gexf" else UNSAID
        stated = default and default != "mixed"
        self.ways.append(self.listing.way(default, self.line) if stated else way)
        self.listing.direction = self.ways[0]

    def end(self, tag: str) -> None:
        tag = tag.rpartition(":")[2]
        if tag == "edge":
            _, own, data, line = self.open.pop()
            said = own.pop("type" if self.root == "gexf" else "directed", "")
            way = self.listing.way(said, line) if said else self.ways[-1] if self.ways else UNSAID
            given = {name: own[name].strip() for name in own if name not in TIMES} | data
            ends = {end: own[end] for end in ("source", "target") if end in own}
            # A default for "Weight" must not compete with the weight that a GEXF edge has itself.
            defaults = {n: v for n, v in self.defaults.items() if n.casefold() not in own}
            self.records.edge(defaults | given | ends, line, way)
        elif tag == "node":
            _, own, data, line = self.open.pop()
            label = {"label": own["label"]} if own.get("label") else {}
            self.records.node(own.get("id"), data | label, line, (*label,) or ("name", "label"))
        elif tag == "graph":
            self.ways.pop()
        elif tag in ("data", "default", "NodeLabel") and self.parser.CharacterDataHandler:
            self.parser.CharacterDataHandler = None
            value = "".join(self.text).strip()
            is_weight = self.key.casefold() in self.records.wanted
            if tag != "default" and self.open and value:
                self.give(value)
            elif tag == "default" and self.owner in ("edge", "all") and is_weight:
                self.defaults[self.key] = value

    def collect_text(self) -> None:
        self.text.clear()
        self.parser.CharacterDataHandler = self.text.append

    def give(self, value: str) -> None:
        tag, _, data, _ = self.open[-1]
        if data.setdefault(self.key, value) != value and tag == "edge":
            self.records.changing.setdefault(self.key, self.line)
