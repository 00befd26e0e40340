"""Encodings, compression, files of other kinds, and the limits on size."""

import bz2
import gzip

import pytest
from test_read_rules import check, read

from epilib.files import listing, text, unpack

TABLE = "source,target\nJosé,Zoë\nZoë,Al\n"


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings_and_line_ends_gzipped_or_not(encoding, end):
    data = TABLE.replace("\n", end).encode(encoding)
    for content in (data, gzip.compress(data)):
        check(content, "Al-Zoë José-Zoë", "Windows-1252" if encoding == "cp1252" else "")


def test_another_code_page_is_not_guessed():
    data = "source,target\nИван,Ян\n".encode("cp1251")
    with pytest.raises(ValueError, match="line 2 is not UTF-8.*encoding="):
        read(data)
    check(data, "Иван-Ян", encoding="cp1251")


def test_xml_follows_its_declared_encoding():
    xml = '<?xml version="1.0" encoding="KOI8-R"?><graphml><graph><node id="Ян"/>'
    xml += '<node id="b"/><edge source="Ян" target="b"/></graph></graphml>'
    assert read(xml.encode("koi8-r"))[0].nodes == ("Ян", "b")


OTHER_KINDS = [
    (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "save the sheet as CSV"),
    (bz2.compress(b"1 2\n"), "archive: unpack it"),
    (gzip.compress(TABLE.encode())[:-9], "damaged or cut short"),
    (TABLE.encode() + b"Al,\xff\n", "line 4 is not UTF-8"),
    (bytes(range(128)), "not a text file"),
    ("<!DOCTYPE html>\n<html>", "web page"),
    ('{"nodes": []}', "not node-link data"),
    ("// made by hand\n/* two\nlines */ strict graph\n{\na -- b\n}", "Graphviz DOT"),
    ("digraph G {\na -> b\n}", "Graphviz"),
    ("#make.py\n# GMT Mon Jan  1 00:00:00 2024\n# \n1 1\n2 {}\n2 0\n", "multiline adjacency list"),
    ("# a\nb 2\nc 3\n# c\nb 1\n", "LGL"),
]


@pytest.mark.parametrize("content, message", OTHER_KINDS, ids=[kind for _, kind in OTHER_KINDS])
def test_a_file_of_another_kind_is_named(content, message):
    with pytest.raises(ValueError, match=message):
        read(content)


@pytest.mark.parametrize(
    "content",
    [
        "*Vertices 5000001\n",
        "*Vertices " + "9" * 5000,
        "%%MatrixMarket matrix coordinate real general\n9999999999 9999999999 1\n1 2 1\n",
        "%%MatrixMarket matrix coordinate real general\n9 9 25000001\n1 2 1\n",
    ],
    ids=["nodes", "digits", "rows", "entries"],
)
def test_a_declared_count_past_the_limit_is_refused(content):
    with pytest.raises(ValueError, match=r"line \d: .* more than the limit"):
        read(content)


@pytest.mark.parametrize(
    "module, limit, most",
    [
        (unpack, "MAX_BYTES", 12),
        (text, "MAX_LINES", 3),
        (listing, "MAX_NODES", 4),
        (listing, "MAX_EDGES", 3),
    ],
)
@pytest.mark.parametrize("pack", [False, True])
def test_each_limit_is_exact(monkeypatch, module, limit, most, pack):
    data = b"1 2\n2 3\n3 4\n"
    if limit == "MAX_BYTES" and pack:  # so that the content, and not the file, is too large
        data, most = data + b"\n" * 988, 1000
    data = gzip.compress(data) if pack else data
    monkeypatch.setattr(module, limit, most)
    check(data, "1-2 2-3 3-4")
    monkeypatch.setattr(module, limit, most - 1)
    with pytest.raises(ValueError, match="more than the limit"):
        read(data)


@pytest.mark.parametrize("entity", ['"aaaa"', 'SYSTEM "other.txt"'])
def test_xml_entities_are_never_expanded(entity):
    with pytest.raises(ValueError, match="line 2: a DOCTYPE that declares entities"):
        read(f'<!DOCTYPE graphml [\n<!ENTITY a {entity}>]><graphml><node id="&a;"/></graphml>')
