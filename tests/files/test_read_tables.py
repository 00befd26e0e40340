"""Edge lists, contact lists and adjacency matrices."""

import pytest
from test_read_rules import check, read


def test_a_choice_between_two_delimiters_is_reported():
    check("a,1;b\nb;c,2\n", "a,1-b b-c,2", "Split the lines at semicolons")
    assert "semicolons" not in read("a;b;0,5\nb;c;1,5\n")[1]
    assert "semicolons" not in read("Li, Al;Wu, Bo\nWu, Bo;Ng, Cy\n")[1]


EDGE_LISTS = {
    "one edge": ("a,b", "a-b"),
    "padded": ("a , b\n  b,  c \n", "a-b b-c"),
    "tabs keep spaces": ("Al Li\tBo\nBo\tCy\n", "Al Li-Bo Bo-Cy"),
    "pipes": ("a|b|2\nb|c|3\n", "a-b:2 b-c:3"),
    "three weighted edges": ("0 1 0.5\n0 2 1.5\n1 2 2\n", "0-1:0.5 0-2:1.5 1-2:2"),
    "end-of-line comment": ("1 2 # first\n2 3\n", "1-2 2-3"),
    "SNAP": ("# Directed graph: x\n# FromNodeId\tToNodeId\n0\t1\n1\t2\n", "0>1 1>2"),
    "SNAP undirected": ("# Undirected graph\n0\t1\n1\t0\n1\t2\n2\t1\n", "0-1 1-2"),
    "commented header": ("# weight source target\n2 a b\n3 b c\n", "a-b:2 b-c:3"),
    "KONECT": ("% asym posweighted\n% 2 3 3\n1 2  1.5e-3\n2\t3 4\n", "1>2:0.0015 2>3:4"),
    "KONECT times": ("% sym unweighted\n1 2 1 1000000000\n2 3 1 1000000009\n", "1-2 2-3"),
    "KONECT repeats": ("% sym positive\n1 2\n2 1\n2 3\n", "1-2:2 2-3"),
    "KONECT two-mode": ("% bip unweighted\n1 1\n2 1\n", "left 1-right 1 left 2-right 1"),
    "Gephi": ("Source,Target,Type,Id,Label,timeset,Weight\n1,2,Directed,0,,,2.0\n", "1>2:2"),
    "Gephi mixed": ("Source,Target,Type\na,b,Directed\nb,c,Undirected\n", "a>b b>c c>b"),
    "columns in any order": ("WEIGHT,To,From,Type\n2,a,b,directed\n", "b>a:2"),
    "numbered names": ("Person 1,Person 2,Hours\nAl,Bo,2\nBo,Cy,3\n", "Al-Bo:2 Bo-Cy:3"),
    "foreign header": ("von;nach;Gewicht\na;b;1,5\nb;c;2\n", "a-b:1.5 b-c:2"),
    "yes or no": ("from,to,weight\na,b,yes\na,c,No\nb,c,TRUE\n", "a-b b-c"),
    "distance is no weight": ("from,to,distance\na,b,3\n", "a-b"),
    "title": ("Class 3, May;;\n;;\nFROM;TO;WEIGHT\na;b;2\n;;\nb;c;1\n", "a-b:2 b-c"),
    "margin": (",,\n,from,to\n,a,b\n,b,c\n", "a-b b-c"),
    "Excel's hint": ("sep=;\na,1;b\nb;c\n", "a,1-b b-c"),
    "thousands": ("from;to;weight\na;b;1.250,5\nb;c;1.000\n", "a-b:1250.5 b-c:1000"),
    "quoted thousands": ('from,to,weight\na,b,"1,250.5"\n', "a-b:1250.5"),
    "spaces and decimal commas": ("a b 0,5\nb c 1,5\n", "a-b:0.5 b-c:1.5"),
    "a note on two lines": ('from,to,note\na,b,"x\ny,z"\nb,c,\n', "a-b b-c"),
    "joined files": ("from,to\na,b\nfrom,to\nb,c\n", "a-b b-c"),
    "pandas without names": (",0,1\n0,5,6\n1,6,7\n2,7,8\n", "5-6 6-7 7-8"),
    "named edges": (",a,b,c\ne0,0,1,4\ne1,0,2,2\ne2,3,0,1\ne3,0,4,1\n", "0-1:4 0-2:2 0-3 0-4"),
    "R without names": ('"","V1","V2"\n"1","a","b"\n"2","b","c"\n', "a-b b-c"),
    "R write.table": ('"from" "to"\n"1" "a a" "b"\n"2" "b" "c"\n', "a a-b b-c"),
    "t i j": ("20 1 2\n40 2 1\n40 2 3\n60 1 2\n", "1-2:3 2-3"),
    "t i j with classes": ("20\t1\t2\tA\tA\n40\t1\t2\tA\tA\n60\t2\t3\tA\tB\n", "1-2:2 2-3"),
    "t i j with names": ("5 a b\n6 b a\n9 b c\n", "a-b:2 b-c"),
    "clock times": ("2024-01-02 10:00,a,b\n2024-01-02 10:05,a,b\n", "a-b:2"),
    "spaces among tabs": ("Al Bo\nBo\tCy\nCy\tDi\nDi Al\n", "Al-Bo Al-Di Bo-Cy Cy-Di"),
    "counts above tabs": ("3 2\n1\t2\n2\t3\n", "1-2 2-3"),
    "title above tabs": ("Class 3\n1\t2\n2\t3\n", "1-2 2-3"),
    "a column of times": ("i,j,timestamp\na,b,1\nb,a,2\n", "a-b:2"),
}
MATRICES = {
    "bare": ("0 1 0\n1 0 2\n0 2 0\n", "1-2 2-3:2"),
    "row to column": (",a,b\na,0,2\nb,0,0\n", "a>b:2"),
    "names above": ('"a","b","c"\n0,1,0\n0,0,1\n0,0,0\n', "a>b b>c"),
    "numbers above": ("61,54,19\n0,1,0\n1,0,0\n0,0,0\n", "54-61"),
    "names in a comment": ("# a,b,c\n0,1,0\n1,0,1\n0,1,0\n", "a-b b-c"),
    "names on the left": ("a,0,1,0\nb,1,0,1\nc,0,1,0\n", "a-b b-c"),
    "rows in another order": ("who,a,b,c\nc,0,0,0\na,0,1,0\nb,0,0,3\n", "a>b b>c:3"),
    "blanks and dashes": (",a,b,c\na,-,1,\nb,,-,2\nc,1,,-\n", "a>b b>c:2 c>a"),
    "weights like names": ("1,0,3,4,0\n2,3,0,0,1\n3,4,0,0,2\n4,0,1,2,0\n", "1-2:3 1-3:4 2-4 3-4:2"),
    "ticks": (",a,b,c\na,x,x,\nb,,x,✓\nc,X,,x\n", "a>b b>c c>a"),
    "one triangle": (",a,b,c\na,,,\nb,1,,\nc,0,2,\n", "a-b b-c:2"),
    "logical": (",a,b,c\na,FALSE,TRUE,FALSE\nb,TRUE,FALSE,FALSE\nc,FALSE,FALSE,FALSE\n", "a-b"),
    "unknown entries": (",a,b,c\na,NA,1,#N/A\nb,1,NA,nan\nc,n/a,0,NA\n", "a-b"),
    "title, then a margin": ("Class 3\n,,a,b\n,a,0,1\n,b,1,0\n", "a-b"),
    "Gephi": (";a;b\na;0;1,5\nb;1,5;0\n", "a-b:1.5"),
    "R's mangled header": ('"","Al.Li","X7"\n"Al Li",0,1\n"7",1,0\n', "7-Al Li"),
    "R's row numbers": ('"","a","b","c"\n"1",0,1,0\n"2",0,0,1\n"3",0,0,0\n', "a>b b>c"),
    "accents composed two ways": (",é,b\ne\u0301,0,1\nb,1,0\n", "b-é"),
}


@pytest.mark.parametrize("kind", EDGE_LISTS)
def test_edge_lists(kind):
    check(*EDGE_LISTS[kind])


@pytest.mark.parametrize("kind", MATRICES)
def test_matrices(kind):
    check(*MATRICES[kind])


def test_names_stay_as_typed():
    net, _ = read('from,to\nNA,007\n7,null\n#flu,C#\n"Li, Al","say ""hi"""\n1e3,50%\n')
    assert net.nodes == ("NA", "007", "7", "null", "#flu", "C#", "Li, Al", 'say "hi"', "1e3", "50%")


@pytest.mark.parametrize(
    "text, expected, notice",
    [
        ("from,to\n# 1,b\nb,c\n", "b-c", "1 comment among the rows (first on line 2)"),
        ("#flu a\na b\nb c\n", "a-b b-c", "1 comment among the rows (first on line 1)"),
        ("My class\n\nfrom,to\na,b\n", "a-b", "Skipped 1 line above the table: 'My class'"),
        ("from,to,mood\na,b,glad\n", "a-b", "Ignored the columns 'mood'"),
        ("from,to,calls\na,b,3\n", "a-b:3", "Took the column 'calls' as the weight"),
        ("# Nodes: 5 Edges: 2\n1 2\n2 3\n", "1-2 2-3", "declares 5 nodes, but lists 3"),
        ("% sym unweighted\n% 9 3 3\n1 2\n2 3\n", "1-2 2-3", "declares 9 edges, but lists 2"),
        (",a,b\na,0,1\nb,NA,0\n", "a>b", "1 edge of weight 0 or NA (first on line 3)"),
    ],
)
def test_what_is_left_out_or_guessed_is_told(text, expected, notice):
    check(text, expected, notice)


@pytest.mark.parametrize(
    "text, option, value, expected",
    [
        ("0 1\n1 0\n", "format", "matrix", "1-2"),
        ("0 1\n1 0\n", "format", "edges", "0-1"),
        ("20 1 2\n40 2 3\n", "format", "contacts", "1-2 2-3"),
        ("20 1 2\n40 2 3\n", "format", "edges", "1-20:2 2-40:3"),
        ("1 1 2\n2 2 3\n3 1 3\n4 1 2\n", "format", "contacts", "1-2:2 1-3 2-3"),
        ("1 2 1082040961\n2 3 1082155839\n", "columns", (1, 2), "1-2 2-3"),
        ("1 2 3\n2 3\n3 4\n", "format", "edges", "1-2:3 2-3 3-4"),
        ("x,a,b,2\ny,b,c,3\n", "columns", (2, 3, 4), "a-b:2 b-c:3"),
        ("who,how,whom\na,call,b\n", "columns", ("who", "whom"), "a-b"),
        ("von,nach\nAl,Bo\nBo,Cy\n", "header", True, "Al-Bo Bo-Cy"),
        ("Di,Ed\nAl,Bo\nBo,Cy\n", "header", False, "Al-Bo Bo-Cy Di-Ed"),
        ("3 2\n1 2\n1 3\n", "header", True, "1-2 1-3"),
        ("from;to;weight\na;b;1.250\n", "decimal", ".", "a-b:1.25"),
        ("from;to;weight\na;b;1.250\n", "decimal", ",", "a-b:1250"),
        ("from,to,weight\na,b,-1\n", "weighted", False, "a-b"),
        ("from,to,type\na,b,Directed\nb,c,both\n", "directed", True, "a>b b>c"),
        ("a:b\nb:c\n", "delimiter", ":", "a-b b-c"),
    ],
)
def test_the_option_that_a_refusal_names_settles_it(text, option, value, expected):
    with pytest.raises(ValueError, match=rf"line \d.*{option}="):
        read(text)
    check(text, expected, **{option: value})


def test_a_weight_column_can_be_named():
    check("from,to,calls,texts\na,b,2,5\n", "a-b:5", weighted="Texts")
    with pytest.raises(ValueError, match="no column is named 'mail'.*'calls'"):
        read("from,to,calls\na,b,2\n", weighted="mail")


@pytest.mark.parametrize(
    "text, message",
    [
        ("", "empty"),
        ("# only this\n", "only comments"),
        ("from,to\n", "no edges"),
        ("from,to\na,b\nc\n", "line 3: an edge needs two nodes"),
        ("from,to,weight\na,b,2\nTotal,,2\n", "line 3: an edge needs two nodes"),
        ("from,to,weight\na,b,1,5\n", "line 2 has 4 cells"),
        ("from,to,weight\na,b,1\n\nb,c,inf\n", "line 4: the weight 'inf' is not a finite"),
        ("from,to,weight\na,b,1e999\n", "line 2: .* not a finite"),
        ("from,to,weight\na,b,1_0\n", "line 2: .* not a finite"),
        ("from;to;weight\na;b;1,5\nb;c;2.5\n", "line 3: .*decimal mark"),
        ('from,to\n"a,b\nc,d\n', "line 2: a quotation mark"),
        ('from,to\n"a,b\nc",d\n', "line 2: a quoted name runs on"),
        ("source,weight\na,1.5\nb,2\n", "one column of nodes"),
        ("from,to,weight,Weight\na,b,1,2\n", "two columns are named"),
        ("a,a,b\n0,1,0\n1,0,1\n0,1,0\n", "two nodes are named"),
        ("Id,Label\n1,Al\n2,Bo\n", "table of nodes"),
        (",a,b,c\na,0,1,0\nb,1,0,1\n", "must be square"),
        (",a,b\na,0,1\nb,1,0\nTotal,1,1\n", "must be square"),
        (",a,b,c\na,0,1,0\nb,1,0\nc,0,1,0\n", "line 3 has fewer"),
        (",a,b,c\na,0,1,0\nb,1,0,1\nd,0,1,0\n", "column 'c' faces the row 'd'"),
        ("0 1 0 1\n1 0 1 0\n0 1 0 1\n", "not square"),
        ("who,P1,P2,P3\nP1,0,1,0\nP2,1,0,1\n", "must be square"),
        ("1 2 3 4\n2 3 4\n3 5\n4 5\n5\n", 'format="adjacency_list"'),
        ("Al,Bo\nBo,Cy\nCy,Al,Di,Ed\nDi,Ed\nEd,Al\n", 'format="adjacency_list"'),
    ],
)
def test_a_broken_table_is_refused(text, message):
    with pytest.raises(ValueError, match=message):
        read(text)


def test_a_row_may_start_past_the_part_that_is_sampled():
    check(" " * 150_000 + "a b", "a-b")


def test_named_columns_are_enough_whatever_follows():
    check("from,to\na,b\nb,c,x,y\n", "a-b b-c", "Ignored the columns '3', '4'", columns=(1, 2))


def test_header_false_keeps_a_first_row_that_could_be_counts():
    check("4 2\n1\t2\n2\t3\n", "1-2 2-3 2-4", header=False)
