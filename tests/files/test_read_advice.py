"""Every option that an error or a notice names is taken from its text, and must read the file."""

import ast
import inspect
import itertools
import random
import re
from pathlib import Path

import pytest
from test_read_formats import FILES, GML_NODES, MM
from test_read_parts import CSV, EDGES, workbook, zipped
from test_read_rules import drawn, read
from test_read_tables import EDGE_LISTS, MATRICES
from test_read_two_mode import TWO_MODE

import epilib as epi
from epilib.files import advice

NAME = rf"\b(?:{'|'.join(inspect.signature(epi.read_network).parameters)})="
OPTION = rf"""{NAME}(?:True|False|\([\d, ]+\)|"(?:[^"\\]|\\.)*")?"""
CALLS = f"graph [ {GML_NODES} edge [ source 1 target 2 calls 4 ] ]"
TWO_SHEETS = workbook(May=EDGES, June=[("x", "y")])
ALL_PAIRS = "from,to,kin,note\n" + "".join(
    f"{j},{i},{int(j + i == 'ab')},x\n" for j, i in itertools.combinations("abcde", 2)
)
SMALL = "column 2-row 1"

# The file, the options given, and what each piece of advice must lead to. Where only the user can
# know the value, it is given here.
CASES = [
    ("a,b\n", {}, {"directed=True": "a>b"}),
    ("a,b\nb,c\n", {"directed": True}, {"directed=False": "a-b b-c"}),
    ("*Vertices 2\n*Arcs\n1 2\n2 1\n", {}, {"directed=False": "1-2"}),
    ("*Vertices 2\n*Edges\n1 2\n1 2\n", {}, {"weighted=True": "1-2:2"}),
    ("*Vertices 3\n*Edges\n1 2\n1 2\n2 3\n2 3\n", {}, {"weighted=True": "1-2:2 2-3:2"}),
    ("*Vertices 2\n*Edges\n1 2 3\n", {"weighted": "w"}, {"weighted=True": "1-2:3"}),
    (",a,b\na,0,1\nb,0,0\n", {}, {"directed=False": "a-b"}),
    (
        "from,to,weight\na,b,1\nb,a,2\nb,c,1\nc,d,1\n",
        {},
        {"directed=True": "a>b b>a:2 b>c c>d", "directed=False": "a-b:3 b-c c-d"},
    ),
    (
        "from,to,type\na,b,Directed\nb,c,both\n",
        {},
        {"directed=True": "a>b b>c", "directed=False": "a-b b-c"},
    ),
    (CALLS, {}, {'weighted="calls"': "a-b:4"}),
    (CALLS, {"weighted": "mail"}, {'weighted="calls"': "a-b:4"}),
    (
        '<gexf><graph><node id="a"/><node id="b"/><edge source="a" target="b">'
        '<attvalue for="weight" value="2"/><attvalue for="weight" value="3"/>'
        "</edge></graph></gexf>",
        {},
        {"weighted=False": "a-b"},
    ),
    (MM + "coordinate real general\n2 1 5\n3 2 4\n", {}, {'format="edges"': "1-2:5 2-3:4"}),
    ("[[a]],b\nb,c\n", {}, {'format="edges"': "[[a]]-b b-c"}),
    ("nodedef>,b\nb,c\n", {}, {'format="edges"': "b-c b-nodedef>"}),
    (
        "from,to\nЯн,Иван\n".encode("cp1251"),
        {},
        {'encoding="cp1252"': "Èâàí-ßí", 'encoding="cp1251"': "Иван-Ян"},
    ),
    ("a,b\n".encode("utf-32-be"), {}, {'encoding="utf-32-be"': "a-b"}),
    (TWO_SHEETS, {}, {'part="May"': "a-b b-c", 'part="June"': "x-y"}),
    (TWO_SHEETS, {"part": "July"}, {'part="May"': "a-b b-c", 'part="June"': "x-y"}),
    (TWO_SHEETS, {"part": "May", "directed": False}, {("part=", "June"): "x-y"}),
    (
        zipped({"b.xlsx": TWO_SHEETS}),
        {},
        {'part="b.xlsx/May"': "a-b b-c", 'part="b.xlsx/June"': "x-y"},
    ),
    (
        zipped({"a.csv": CSV, "b.csv": "x,y"}),
        {},
        {'part="a.csv"': "a-b b-c", 'part="b.csv"': "x-y"},
    ),
    (
        zipped({"a.txt": "hello", "b.csv": "from,to,weight\na,b,-1\n"}),
        {},
        {'weighted=False, part="b.csv"': "a-b"},
    ),
]
# The same, for tables read as undirected, so that their notices do not all name that option.
TABLES = [
    ("Zoë,b\n".encode("cp1252"), {}, {("encoding=", "cp1251"): "Zoл-b"}),
    ("a:b\nb:c\n", {}, {'delimiter=":"': "a-b b-c"}),
    ("a:b\nb:c\n", {"columns": (1, 2)}, {'delimiter=":"': "a-b b-c"}),
    ("a,x;b\nb;c,a\n", {}, {'delimiter=","': "a-b;c a-x;b"}),
    ("from;to;weight\na;b;1.250\nb;c;-1\n", {}, {'decimal=".", weighted=False': "a-b b-c"}),
    ("from,to,weight\na,b,-1\n", {}, {"weighted=False": "a-b"}),
    ("from,to,calls,texts\na,b,-2,5\n", {}, {'weighted="texts"': "a-b:5"}),
    ("from;to;weight\na;b;1.250\n", {}, {'decimal="."': "a-b:1.25", 'decimal=","': "a-b:1250"}),
    (
        "from,to,weight\na,b,2.5\n",
        {"decimal": ","},
        {'decimal="."': "a-b:2.5", "weighted=False": "a-b"},
    ),
    (
        "from,to,weight,weight\na,b,2,3\n",
        {},
        {"columns=(1, 2, 3)": "a-b:2", "columns=(1, 2, 4)": "a-b:3"},
    ),
    ("from,to\na,b\nb,c,late\n", {}, {"columns=(1, 2)": "a-b b-c"}),
    ("source,weight\na,1\n", {}, {("columns=", (1, 2)): "1-a"}),
    ("from,to\nx,a,b\ny,b,c\n", {}, {"columns=(2, 3)": "a-b b-c"}),
    ("a,b\nb,c\nd\n", {}, {'format="adjacency_list"': "a-b b-c"}),
    ("from,to\na,b\nb,c,late\nc,d\nd,e\n", {}, {"columns=(1, 2)": "a-b b-c c-d d-e"}),
    (
        "id,P,Q\n1,2,3\n2,1,\n3,,2\n4,,\n5,,\n",
        {},
        {
            'format="adjacency_list"': "1-2 1-3 2-3",
            'format="matrix"': "1-P:2 1-Q:3 2-P 3-Q:2",
        },
    ),
    (
        ALL_PAIRS,
        {},
        {'weighted="kin"': "a-b", "weighted=False": "a-b a-c a-d a-e b-c b-d b-e c-d c-e d-e"},
    ),
    ("a,b,2\nb,c,3\n", {}, {"columns=(1, 2)": "a-b b-c"}),
    (
        "x,a,b,2\ny,b,c,3\n",
        {},
        {"columns=(2, 3)": "a-b b-c", ("columns=", (2, 3, 4)): "a-b:2 b-c:3"},
    ),
    (
        "1 2 3\n2 3\n3 4\n",
        {},
        {
            'format="adjacency_list"': "1-2 1-3 2-3 3-4",
            'format="edges"': "1-2:3 2-3 3-4",
        },
    ),
    ("1 2 1082040961\n", {}, {"columns=(1, 2)": "1-2", "columns=(1, 2, 3)": "1-2:1.08204e+09"}),
    ("20 1 2\n40 2 3\n", {}, {'format="contacts"': "1-2 2-3", 'format="edges"': "1-20:2 2-40:3"}),
    ("20 1 2\n40 2 1\n60 1 2\n", {}, {'format="edges"': "1-20:2 1-60:2 2-40"}),
    ("0 1\n1 0\n", {}, {'format="matrix"': "1-2", 'format="edges"': "0-1"}),
    (
        "1 2 3 4\n2 0 1 0\n3 0 0 0\n4 0 0 0\n",
        {},
        {
            "header=True": "2-3",
            "header=False": "1-2:2 1-3:3 1-4:4 2-3",
        },
    ),
    (
        "5 1 1 1\n2 3 9 9\n3 5 9 9\n4 6 9 9\n",
        {},
        {
            'format="matrix"': "1-2:3 1-3:4 1-4:5 2-3:14 2-4:15 3-4:18",
            "columns=(1, 2)": "1-5 2-3 3-5 4-6",
        },
    ),
    ("3 2\n1 2\n1 3\n", {}, {"header=False": "1-2 1-3 2-3", "header=True": "1-2 1-3"}),
    ("Al,Bo\nCy,Di\n", {}, {"header=True": "Cy-Di"}),
    ("0,1\n1,2\n2,3\n", {}, {"header=True": "1-2 2-3"}),
    (
        "who,club\n1,2\n2,2\n",
        {},
        {"header=False": "1-2 club-who", "two_mode=True": "left 1-right 2 left 2-right 2"},
    ),
    (
        "name,P,Q\nAl,2,3\nBo,4,5\nCy,6,7\n",
        {},
        {
            ("columns=", (1, 2)): "2-Al 4-Bo 6-Cy",
            'format="matrix"': "Al-P:2 Al-Q:3 Bo-P:4 Bo-Q:5 Cy-P:6 Cy-Q:7",
        },
    ),
    (
        "who,P,Q\nAl,2,3\nBo,4,5\nCy,6,7\n",
        {},
        {
            'format="matrix"': "Al-P:2 Al-Q:3 Bo-P:4 Bo-Q:5 Cy-P:6 Cy-Q:7",
            'format="edges"': "2-Al:3 4-Bo:5 6-Cy:7",
        },
    ),
    (
        ",P,Q\n0,4,5\n1,5,6\n2,6,7\n",
        {},
        {
            'format="matrix"': "0-P:4 0-Q:5 1-P:5 1-Q:6 2-P:6 2-Q:7",
            "two_mode=True": "left 4-right 5 left 5-right 6 left 6-right 7",
        },
    ),
    (
        "2 3 4 5\n6 7 8 9\n",
        {},
        {
            ("columns=", (1, 2, 3)): "2-3:4 6-7:8",
            'format="matrix"': "column 1-row 1:2 column 1-row 2:6 column 2-row 1:3 "
            "column 2-row 2:7 column 3-row 1:4 column 3-row 2:8 column 4-row 1:5 "
            "column 4-row 2:9",
        },
    ),
    ("0 1 0 0\n0 0 0 0\n0 0 0 0\n", {}, {'format="matrix"': SMALL}),
    ("0 1 0 0\n0 0 0 0\n", {"format": "matrix", "two_mode": False}, {"two_mode=True": SMALL}),
    (",a,b,c\na,0,1,0\nb,0,0,0\n", {}, {"two_mode=True": "column b-row a"}),
    (",a,b,c\na,0,1,0\nb,0,0,0\nd,0,0,0\n", {}, {"two_mode=True": "column b-row a"}),
    (",P,Q\nAl,1,1\nBo,0,0\n", {}, {"two_mode=False": "Al-Bo"}),
    (
        "1,2,3\n2,3,1\n3,4,1\n4,5,2\n",
        {"directed": False},
        {'format="adjacency_list"': "1-2 1-3 2-3 2-4 3-4 4-5", "columns=(1, 2)": "1-2 2-3 3-4 4-5"},
    ),
    (
        ",P,Q,R\n1,1,1,0\n2,0,0,0\n3,0,0,0\n",
        {},
        {"two_mode=True": "1-P 1-Q", "two_mode=False": "P-Q"},
    ),
    (
        ",P,Q,R,S\na,0,1,0,0\nb,0,0,0,0\nc,0,0,0,0\nd,0,0,0,0\n",
        {},
        {"two_mode=True": "Q-a", "two_mode=False": "a-b"},
    ),
]
CASES += [(content, {"directed": False} | given, ends) for content, given, ends in TABLES]


def said(content, **options):
    """The error or the notice."""
    try:
        return read(content, **options)[1]
    except ValueError as error:
        return str(error)


def advised(message):
    return set(re.findall(rf"{OPTION}(?:, {OPTION})*", message))


def advised_in_full(message):
    """Without the options whose value only the user can know."""
    return {arguments for arguments in advised(message) if not arguments.endswith("=")}


def as_options(arguments):
    call = ast.parse(f"call({arguments})", mode="eval").body
    return {keyword.arg: ast.literal_eval(keyword.value) for keyword in call.keywords}


@pytest.mark.parametrize("content, given, outcomes", CASES, ids=range(len(CASES)))
def test_each_piece_of_advice_reads_the_file(content, given, outcomes):
    message = said(content, **given)
    assert advised(message) == {key[0] if isinstance(key, tuple) else key for key in outcomes}
    for key, expected in outcomes.items():
        options = as_options(f"{key[0]}{key[1]!r}" if isinstance(key, tuple) else key)
        assert drawn(read(content, **given | options)[0]) == expected


def source_nodes():
    """Every node of the reader's syntax trees, but for docstrings."""
    for path in Path(advice.__file__).parent.glob("*.py"):
        nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
        docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
        yield from ((path.name, node) for node in nodes if node not in docstrings)


def test_every_piece_of_advice_in_the_source_has_a_case(monkeypatch):
    shown, make, show = set(), advice.Advice.__init__, advice.Advice.__str__

    def make_and_mark(self, *purpose, **options):
        make(self, *purpose, **options)
        caller = inspect.getframeinfo(inspect.currentframe().f_back, context=0)
        self.site = Path(caller.filename).name, caller.positions.lineno, caller.positions.col_offset

    monkeypatch.setattr(advice.Advice, "__init__", make_and_mark)
    monkeypatch.setattr(advice.Advice, "__str__", lambda self: shown.add(self.site) or show(self))
    messages = "\n".join(said(content, **given) for content, given, _ in CASES)

    sites, phrases = set(), set()
    for file, node in source_nodes():
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "Advice":
            sites.add((file, node.lineno, node.col_offset))
        elif isinstance(node, ast.Constant) and re.search(NAME, str(node.value)):
            phrases.add(node.value)
    assert sites == shown
    assert phrases and not {phrase for phrase in phrases if phrase not in messages}


def test_advice_that_would_fail_is_withheld():
    assert advised(said("a:b\nb:c\n")) == {'delimiter=":"'}
    assert advised(said("a:b\nb:c\nd:\n")) == set()


def test_the_dashes_of_dates_are_not_offered_as_a_delimiter():
    assert advised(said("from,to,date\na,b,2024-05-01\nc,,2024-05-02\n")) == set()


def damaged(rng, text):
    for _ in range(rng.randint(0, 3)):
        at = rng.randrange(len(text) + 1)
        piece = rng.choice(["", "", *'\n\n"#%,;\t 0-x*[]<²'])
        text = text[:at] + piece + text[at + rng.choice([0, 0, 1, 5]) :]
    return text


def is_read_by_following_advice(content, options, steps=advice.MAX_QUESTIONS + 1):
    try:
        return bool(read(content, **options))
    except ValueError as error:
        return steps > 0 and any(
            is_read_by_following_advice(content, options | as_options(more), steps - 1)
            for more in advised_in_full(str(error))
        )


@pytest.mark.parametrize("seed", range(4))
def test_a_damaged_file_is_read_or_refused_with_advice_that_works(seed):
    rng = random.Random(seed)
    for kind in (EDGE_LISTS, MATRICES, TWO_MODE, FILES):
        for text in (damaged(rng, text) for text, _ in kind.values()):
            for arguments in advised_in_full(said(text)):
                assert is_read_by_following_advice(text, as_options(arguments)), (text, arguments)
