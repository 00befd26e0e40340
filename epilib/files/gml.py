"""GML. networkx's reader refuses repeated edges and labels, which real files have."""

import re

from epilib.files.advice import shown
from epilib.files.listing import UNDIRECTED, Listing, unescaped
from epilib.files.records import Records

TOKEN = re.compile(
    r"""\#.*
      | (\])
      | ([^\W\d][\w.-]*+)\s*+(?:(\[)|"([^"]*+)"|([^\s\[\]"]++))   # a key, then a list or a value
      | (\S+)   # a fault
    """,
    re.VERBOSE,
)
KEYWORDS = ("graph", "node", "edge", "id", "source", "target", "directed")


def read_gml(text: str, listing: Listing) -> None:
    records, listing.direction = Records(listing), UNDIRECTED
    inside: list[str] = []
    record: dict[str, str] = {}
    line, counted_to, opened_on, graphs = 1, 0, 1, 0
    for token in TOKEN.finditer(text):
        line, counted_to = line + text.count("\n", counted_to, token.start()), token.start()
        closes, key, opens, quoted, bare, fault = token.groups()
        if key:
            key = key.lower() if key.lower() in KEYWORDS else key
            if len(inside) == 2:
                if key in record and key in ("id", "source", "target"):
                    raise ValueError(f"line {line}: a second {key} in one {inside[1]}")
                record[key] = "[...]" if opens else unescaped(bare or quoted)
            elif inside == ["graph"] and opens:
                record, opened_on = {}, line
            elif inside == ["graph"] and key == "directed":
                listing.direction = listing.way(bare or quoted, line)
            elif not inside and opens and key == "graph" and (graphs := graphs + 1) > 1:
                raise ValueError(f"line {line}: a second graph begins; keep one in a file")
            if opens:
                inside.append(key)
        elif closes and inside:
            if inside == ["graph", "edge"]:
                records.edge(record, opened_on, listing.way(record.pop("directed", ""), opened_on))
            elif inside == ["graph", "node"]:
                records.node(record.get("id"), record, opened_on, ("label", "name"))
            inside.pop()
        elif closes or fault:
            raise ValueError(f"line {line}: {shown(closes or fault)} is out of place in GML")
    if inside:
        raise ValueError(f"the file ends after line {line} with {shown(inside[-1])} still open")
    records.finish()
