"""Tell the format from the content. Extensions mislead, so they are never looked at."""

import re

from epilib.files.advice import Advice, Refusal
from epilib.files.unpack import OTHER_WORKBOOK

OPENING_COMMENTS = re.compile(r"(?:\s+|[#%].*)*+")
XML = re.compile(r"<(\?xml|!|(\w+:)?(graphml|gexf|html)\b)", re.IGNORECASE)
JSON = re.compile(r"""[\[{]\s*([\[{]|"[^"\n]*"\s*:)""")

# Each of these could pass for a table, and would give nonsense.
NOT_READ = {
    "a Graphviz DOT file": r"(\s|//.*|/\*(?s:.*?)\*/)*+(strict\s+)?(di)?graph\b[^\n{]{0,80}\s*\{",
    "a UCINET DL file": r"dl[\s,]+n[rc]?\s*=",
    "a GDF file": r"nodedef>",
    "a VNA file": r"\*(node|tie) data",
    "a DIMACS file": r"(c\b.*\n)*+p +[a-z]+ +\d+ +\d+",
    "a multiline adjacency list": r"#.*\n# GMT .*\n# (?s:.*)\{",
    "an LGL file": r"# \S+\n(.*\n){0,50}?(\S+)( \S+)?\n(.*\n)*?# \2\n",
    "a PDF or RTF document": r"%PDF-|\{\\rtf",
}


def detect(text: str) -> str | None:
    """The format, or None for a table, whose kind shows only in its cells."""
    if re.match(r"\s*%+[ \t]*MatrixMarket", text[:1000], re.IGNORECASE):
        return "matrixmarket"
    head = OPENING_COMMENTS.sub("", text, count=1)[:20_000]
    if head.startswith("version https://git-lfs"):
        raise ValueError("this is only a Git LFS pointer: download the real file that it names")
    if JSON.match(head):
        return "json"
    if XML.match(head):
        if re.search(r"<(\w+:)?Workbook\b|<office:document|schemas-microsoft-com:office", head):
            raise ValueError(OTHER_WORKBOOK)
        if re.search(r"<html\b", head, re.IGNORECASE):
            raise ValueError("this is a web page: download the raw file that it shows")
        return "gexf" if re.search(r"<(\w+:)?gexf\b", head) else "graphml"
    if re.search(r"^[ \t]*\*(vertices|(arcs|edges)(list)?[ \t]*$)", head, re.I | re.M):
        return "pajek"
    if re.search(r'(^|["\d] )[ \t]*graph\s*\[', head, re.I | re.M):
        return "gml"
    for kind, opening in NOT_READ.items():
        if any(re.match(opening, part, re.IGNORECASE) for part in (head, text[:20_000])):
            raise Refusal(
                f"this looks like {kind}: export the network as a CSV edge list or as GraphML",
                Advice("if it is an edge list", format="edges"),
            )
    return "adjacency_list" if re.match(r"#.*\n# GMT .*\n# ", text) else None  # from networkx
