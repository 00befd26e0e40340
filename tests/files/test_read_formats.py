"""Pajek, GML, GraphML, GEXF and Matrix Market, as their programs and their users write them."""

import pytest
from test_read_rules import check, read

MM = "%%MatrixMarket matrix "
GML_NODES = 'node [ id 1 label "a" ] node [ id 2 label "b" ]'
A_TO_B = '<node id="a"/><node id="b"/><edge source="a" target="b"/>'

FILES = {
    "Pajek without vertex lines": ("*Vertices 3\n*Arcs\n*Edges\n 1  2 1\n 2  3 1\n", "1-2 2-3"),
    "Pajek with each edge twice": ("*Vertices 3\n*Edges\n1 2 1\n1 2 1\n2 3 1\n2 3 1", "1-2 2-3"),
    "Pajek labels": (
        '% note\n*Network n\n*vertices 3\n1 "Li, Al" 0.1 0.2\n3 "&#34;C&#34;"\n*arcs\n1 3 2 c Red',
        'Li, Al>"C":2',
    ),
    "Pajek drawing, no weight": ("*Vertices 2\n*Edges\n1 2 c Blue\n", "1-2"),
    "Pajek mixed": ("*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3 4\n", "1>2 2>3:4 3>2:4"),
    "Pajek lists": ("*Vertices 4\n*Arcslist\n1 2 3\n2\n*Edgeslist\n3 4\n", "1>2 1>3 3>4 4>3"),
    "Pajek matrix": ("*Vertices 3\n*Matrix\n0 1 0\n1 0\n2\n0 2 0\n", "1-2 2-3:2"),
    "Pajek two-mode matrix": ("*Vertices 3 1\n*Matrix\n1 2\n", "1-2 1-3:2"),
    "Pajek relations": ('*Vertices 3\n*Arcs :1 "x"\n1 2\n*Arcs\n2: 2 3 5\n', "1>2 2>3:5"),
    "Pajek project": ("*Vertices 2\n*Edges\n1 2\n*Partition p\n*Vertices 2\n7\n7\n", "1-2"),
    "GML without labels": (
        'Creator "x"\ngraph\n[\n node\n [\n id 1\n ]\n node [ id 2 ]\n edge [ source 2 target 1 ]]',
        "1-2",
    ),
    "GML with repeats": (
        f"graph [ directed 1 {GML_NODES} {'edge [ source 1 target 2 value 2 ] ' * 2}]",
        "a>b:4",
    ),
    "GML from Gephi": (
        f"graph [ Creator Gephi {GML_NODES} edge [ id 0 source 1 target 2 value 2.0 directed 1\n"
        'graphics [ width 9 fill "#ff0000" ] ] ]',
        "a>b:2",
    ),
    "GML with one label twice": (
        'graph [ node [ id 1 label "a" ] node [ id 2 label "a" ] edge [ source 1 target 2 ] ]',
        "1-2",
    ),
    "GraphML default weight": (
        '<graphml><key id="k" for="edge" attr.name="Weight"><default>3</default></key>'
        f'<graph edgedefault="directed">{A_TO_B}</graph></graphml>',
        "a>b:3",
    ),
    "GraphML mixed": (
        f'<graphml><graph edgedefault="undirected">{A_TO_B}<node id="c"/>'
        '<edge source="b" target="c" directed="true"/></graph></graphml>',
        "a>b b>a b>c",
    ),
    "GraphML from igraph and yEd": (
        '<graphml xmlns:y="y"><key id="v" for="node" attr.name="name"/><graph>'
        '<node id="n0"><data key="v">R&amp;D</data></node>'
        '<node id="n1"><data key="g"><y:ShapeNode><y:NodeLabel>b</y:NodeLabel></y:ShapeNode></data>'
        '</node><edge source="n0" target="n1"/></graph></graphml>',
        "R&D-b",
    ),
    "GEXF with a weight left out": (
        '<gexf><graph><nodes><node id="0.0" label="a"/><node id="1.0" label="b"/><node id="c"/>'
        '</nodes><edges><edge source="0.0" target="1.0" weight="8.0"/>'
        '<edge source="1.0" target="c"/></edges></graph></gexf>',
        "a-b:8 b-c",
    ),
    "GEXF mutual": (f'<gexf><graph defaultedgetype="mutual">{A_TO_B}</graph></gexf>', "a>b b>a"),
    "Matrix Market general": (MM + "coordinate integer general\n% x\n2 2 2\n1 2 3\n2 2 1", "1>2:3"),
    "Matrix Market pattern": (MM + "coordinate pattern symmetric\n3 3 2\n2 1\n\n3 2\n", "1-2 2-3"),
    "Matrix Market dense": (MM + "array real general\n2 2\n0\n5\n0\n0\n", "2>1:5"),
    "JSON from D3, by place": (
        '{"nodes": [{"name": "a"}, {"name": "b"}], '
        '"links": [{"source": 1, "target": 0, "value": 2}]}',
        "a-b:2",
    ),
    "JSON from D3, by name": (
        '{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": "b", "target": "a"}]}',
        "a-b",
    ),
    "JSON from networkx 1": (
        '{"directed": true, "nodes": [{"id": "a"}, {"id": "b"}], '
        '"links": [{"source": 1, "target": 0}]}',
        "b>a",
    ),
    "JSON from Cytoscape": (
        '{"elements": {"nodes": [{"data": {"id": "7", "name": "a"}}, '
        '{"data": {"id": "8", "name": "b"}}],'
        ' "edges": [{"data": {"source": "7", "target": "8", "weight": 0.5}}]}}',
        "a-b:0.5",
    ),
    "JSON with repeats and gaps": (
        '{"directed": false, "nodes": [1, 2, 3], "edges": [{"source": 1, "target": 2, "weight": 2},'
        ' {"source": 1, "target": 2, "weight": null}, {"source": 2, "target": 3, "weight": NaN}]}',
        "1-2:3 2-3",
    ),
    "JSON of a grid": (
        '{"nodes": [{"id": [0, 0]}, {"id": [0, 1]}], '
        '"links": [{"source": [0, 0], "target": [0, 1]}]}',
        "(0, 0)-(0, 1)",
    ),
}


@pytest.mark.parametrize("kind", FILES)
def test_formats_whatever_the_extension(kind):
    check(*FILES[kind], name="misleading.csv")


@pytest.mark.parametrize(
    "heading, written, names",
    [
        ("*vertices", [r'"a \"b\" c"', r'"d\\"'], ('a "b" c', "d\\")),  # networkx 3.7
        ("*vertices", [r'"\\\\a"', r'"\"b"'], (r"\\a", '"b')),
        ("*vertices", ['"a "b" c"', r"d\\e"], ('a "b" c', r"d\\e")),  # older networkx
        ("*vertices", [r'"a\\b c"', r'"d\e f"'], (r"a\\b c", r"d\e f")),
        ("*vertices", ['"a 5" disk"', 'b"c'], ("a 5", 'b"c')),  # nothing shows where this ends
        ("*Vertices", [r'"\\a"', '"b"'], (r"\\a", "b")),  # Pajek
        ("*Vertices", [r'"C:\"', r'"a\nb"'], ("C:\\", r"a\nb")),
    ],
)
def test_quotes_and_backslashes_in_pajek_names(heading, written, names):
    rows = "".join(f"{n} {name} 0.0 0.0 ellipse\n" for n, name in enumerate(written, 1))
    assert read(f"{heading} 2\n{rows}*edges\n1 2 1.0\n")[0].nodes == names


def test_declared_nodes_without_edges_are_kept():
    assert read('*Vertices 3\n2 "b"\n*Edges\n1 2\n')[0].nodes == ("1", "b", "3")


@pytest.mark.parametrize(
    "text, cause",
    [
        ("*Vertices 3\n*Edges\n", ""),
        ("from,to\na,a\nb,b\n", "Dropped 2 self-loops"),
        ("from,to,weight\na,b,0\n", "Dropped 1 edge of weight 0"),
        (",a,b\na,0,0\nb,0,0\n", ""),
    ],
)
def test_a_reading_that_leaves_no_edge_is_an_error(text, cause):
    with pytest.raises(ValueError, match=f"leaves no edges.*{cause}"):
        read(text)


def test_options_override_the_file():
    arcs = "*Vertices 2\n*Arcs\n1 2 2\n2 1 3\n"
    check(arcs, "1-2:5", directed=False)
    check(arcs, "1>2 2>1", weighted=False)
    check("*Vertices 2\n*Edges\n2 1\n", "2>1", "one way, as listed", directed=True)
    check(MM + "coordinate real symmetric\n2 2 1\n2 1 3\n", "1>2:3 2>1:3", directed=True)


def test_an_edge_attribute_can_be_named():
    text = f"graph [ {GML_NODES} edge [ source 1 target 2 calls 4 ] ]"
    check(text, "a-b", "Ignored the edge attributes 'calls'")
    check(text, "a-b:4", weighted="calls")
    with pytest.raises(ValueError, match="no edge has the attribute 'mail'.*'calls'"):
        read(text, weighted="mail")
    with pytest.raises(ValueError, match="header is for tables"):
        read(text, header=True)


@pytest.mark.parametrize(
    "text, message",
    [
        ("*Vertices 2\n*Edges\n1 2\n1 3\n", "line 4: expected a node number from 1 to 2, got '3'"),
        ("*Vertices 2\n*Edges\n0 1\n", "line 3: expected a node number"),
        ("*Vertices 2\n*Edges\n1 2\n1\n", "line 4: expected a node number"),
        ('*Vertices 2\n1 "a b\n', "line 2: a quotation mark"),
        ("*Vertices 2\n1 a\n2 b\n1 2\n", r"line 4: .*\*Edges missing"),
        ("\n*Vertices 2\n*Links\n1 2\n", r"line 3: '\*Links' is not a section"),
        ("*Edges\n1 2\n", r"line 1: .*needs a \*Vertices"),
        ("*Vertices 2\n*Matrix\n0 1\n1\n", "line 2: .* only 3 entries"),
        ("*Vertices 2\n*Network b\n*Vertices 2\n", "line 3: a second network"),
        (f"graph [ {GML_NODES}\nedge [ source 1 target 3 ] ]", "line 2: an edge names '3'"),
        (f"graph [ {GML_NODES}\nedge [ source 1 ] ]", "line 2: an edge needs both"),
        (f"graph [ {GML_NODES}\nnode [ id 1 ] ]", "line 2: a node repeats the id"),
        (f"graph [ {GML_NODES}", "'graph' still open"),
        (f"graph [ {GML_NODES} ]\ngraph [ ]", "line 2: a second graph"),
        (f"\n<graphml><graph>\n{A_TO_B}", "line 3: the XML is broken or cut short"),
        ("<graphml><graph/>\n<graph/></graphml>", "line 2: a second graph"),
        ("<graphml><graph><hyperedge/></graph></graphml>", "line 1: a hyperedge"),
        (f'<gexf><graph defaultedgetype="up">{A_TO_B}</graph></gexf>', "line 1: 'up' .*directed="),
        ('<?xml version="1.0"?><svg/>', "neither GraphML nor GEXF"),
        (MM + "coordinate real symmetric\n2 3 0\n", "line 2: expected the size"),
        (MM + "array real symmetric\n2 3\n", "line 2: .* must be square"),
        ('{"nodes": [{"id": 1}],\n"links": [', "line 2: the JSON is broken or cut short"),
        ("[" * 100_000, "nested too deeply"),
        (
            '{"nodes": ["a"], "links": [{"source": "a", "target": "b"}]}',
            "item 1: an edge names 'b'",
        ),
        ('{"nodes": ["a"], "links": [{"source": "a"}]}', "item 1: an edge needs both"),
        ('{"nodes": ["a", "a"], "links": []}', "item 2: a node repeats the id"),
        ('{"nodes": [{"id": "a"}], "adjacency": [[]]}', "not node-link data"),
        (MM + "coordinate real general\n2 2 2\n1 2 1\n", "declares 2 entries.* after 1"),
        (MM + "coordinate real general\n2 2 1\n1 2 1\n2 1 1\n", "line 4: more entries"),
        (MM + "coordinate real general\n2 2 2\n1 2 1\n2 1\n", "line 4: expected one matrix entry"),
        (MM + "coordinate complex general\n2 2 1\n1 2 1 1\n", "line 1: a complex"),
    ],
)
def test_a_broken_file_is_refused(text, message):
    with pytest.raises(ValueError, match=message):
        read(text)


def test_gexf_attributes_may_hold_the_weight_but_not_one_that_changes():
    text = (
        '<gexf><graph mode="dynamic"><attributes class="edge"><attribute id="0" title="weight"/>'
        '</attributes><node id="a"/><node id="b"/><edge source="a" target="b">'
        '<attvalue for="0" value="2"/>{}</edge></graph></gexf>'
    )
    check(text.format(""), "a-b:2", "Dropped the times")
    with pytest.raises(ValueError, match="several weights.*weighted=False"):
        read(text.format('<attvalue for="0" value="3"/>'))


@pytest.mark.parametrize(
    "text",
    [
        f"graph [ {GML_NODES} edge [ source 1 target 2 Weight 5 weight 2 ] ]",
        '<gexf><graph><attributes class="edge"><attribute id="0" title="Weight"/></attributes>'
        '<node id="a"/><node id="b"/><edge source="a" target="b" weight="2">'
        '<attvalue for="0" value="5"/></edge></graph></gexf>',
        '{"nodes": ["a", "b"], '
        '"links": [{"source": "a", "target": "b", "Weight": 5, "weight": 2}]}',
    ],
    ids=["GML", "GEXF", "JSON"],
)
def test_attributes_that_differ_only_in_case_stay_apart(text):
    check(text, "a-b:2", "Ignored the edge attributes 'Weight'")
    check(text, "a-b:5", weighted="Weight")


def test_a_weight_may_be_spelled_differently_from_edge_to_edge():
    edges = "edge [ source 1 target 2 Weight 5 ] edge [ source 2 target 1 weight 2 ]"
    check(f"graph [ directed 1 {GML_NODES} {edges} ]", "a>b:5 b>a:2")
