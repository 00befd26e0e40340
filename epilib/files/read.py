"""`read_network`: one call for a network as people keep it."""

import os
import re
import warnings
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from epilib.files.adjacency_list import read_adjacency_list, refuse_adjacency_list
from epilib.files.advice import Advice, Refusal, explained
from epilib.files.assemble import assemble
from epilib.files.detect import detect
from epilib.files.edge_list import KONECT, read_edge_list
from epilib.files.gml import read_gml
from epilib.files.header import skip_title
from epilib.files.listing import Listing, composed
from epilib.files.matrix import read_matrix_or_edges
from epilib.files.matrix_market import read_matrix_market
from epilib.files.node_link import read_node_link
from epilib.files.options import Options
from epilib.files.pajek import read_pajek
from epilib.files.parts import Reading, read_part
from epilib.files.table import Table
from epilib.files.text import read_text
from epilib.files.unpack import OTHER_ARCHIVE, read_bytes, unpacked, zipped_files
from epilib.files.workbook import Workbook
from epilib.files.xml_graphs import read_xml
from epilib.networks.network import Network

READERS = {"gml": read_gml, "graphml": read_xml, "gexf": read_xml, "json": read_node_link}
READERS |= {"pajek": read_pajek, "matrixmarket": read_matrix_market}
LITTER = re.compile(r"(^|/)(\.[^./]|__MACOSX/|Thumbs\.db$|desktop\.ini$|~\$)")


class ReadNotice(UserWarning):
    """The warning that tells what `read_network` chose, assumed or dropped.

    Its text is the file's name, then one fact a line.

    Examples
    --------
    Once you have read a file's notice, you can silence it:

    >>> import pathlib, warnings
    >>> import epilib as epi
    >>> _ = pathlib.Path("pair.csv").write_text("from,to\\nAnn,Bob\\n")
    >>> with warnings.catch_warnings(action="ignore", category=epi.ReadNotice):
    ...     epi.read_network("pair.csv").nodes
    ('Ann', 'Bob')
    """


def read_network(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    directed: bool | None = None,
    weighted: bool | str | None = None,
    columns: Sequence[str | int] | None = None,
    header: bool | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    two_mode: bool | None = None,
    part: str | None = None,
) -> Network:
    """Read a network from a file.

    Start with no option: each is worked out from the file's content unless you give it.

    Parameters
    ----------
    path : str or path-like
        A text file, an .xlsx workbook or a zip archive, gzipped or not.
    format : str, optional
        ``"edges"``, ``"contacts"`` (rows of t i j), ``"adjacency_list"`` (a node and those that it
        names in each row, as in a class survey), ``"matrix"``, ``"pajek"``, ``"gml"``,
        ``"graphml"``, ``"gexf"``, ``"matrixmarket"`` or ``"json"`` (node-link).
    directed : bool, optional
        Overrules the file. True takes each edge in the order listed.
    weighted : bool or str, optional
        False drops the weights. True counts repeated edges where there are no weights. A name
        picks the column or edge attribute. Weights matter only to a method that is given a
        finite ``eta``: at the default they do nothing.
    columns : tuple, optional
        ``(source, target)`` or ``(source, target, weight)``, as names or as numbers from 1.
        For an adjacency list, the node's and then its neighbours'. Other columns may hold anything.
    header : bool, optional
        Whether a table's first row names its columns.
    delimiter : str, optional
        The character between cells. ``" "`` is any run of spaces and tabs.
    decimal : str, optional
        The decimal mark of the weights, ``"."`` or ``","``.
    encoding : str, optional
        The encoding of the text, such as ``"cp1251"``.
    two_mode : bool, optional
        Whether a matrix's rows and columns, or an edge list's two ends, are two kinds of node,
        such as people and events. If so, person 1 and event 1 stay apart.
    part : str, optional
        The name of the sheet in a workbook, or of the file in a zip archive. For a workbook in an
        archive it can be both, as in ``"survey.xlsx/May"``.

    Returns
    -------
    Network
        Its node labels are text, as typed.

    Raises
    ------
    ValueError
        If the file is ambiguous, broken or too large, or leaves no edge. The message gives the
        cause, the line and any option that settles it.
    ImportError
        If the file is a workbook and openpyxl is not installed.

    Warns
    -----
    ReadNotice
        Once, with all that was chosen, assumed or dropped.

    Examples
    --------
    >>> import pathlib, warnings
    >>> import epilib as epi
    >>> _ = pathlib.Path("class.csv").write_text("from,to\\nAnn,Bob\\nBob,Cy\\nCy,Cy\\n")
    >>> with warnings.catch_warnings(record=True, action="always") as notices:
    ...     epi.read_network("class.csv", directed=False)
    Network(3 nodes, 2 edges, undirected, unweighted)
    >>> print(notices[0].message)
    Reading class.csv:
    Dropped 1 self-loop (first on line 4).
    """
    if not isinstance(path, str | os.PathLike):
        raise ValueError(f"path must be the name of a file, got this {type(path).__name__}")
    options = Options(
        format, directed, weighted, columns, header, delimiter, decimal, encoding, two_mode, part
    )
    file, data = Path(path).expanduser(), b""
    try:
        network, notes = _read_bytes(data := read_bytes(file), options)
    except ValueError as error:
        error.with_traceback(None)  # whose frames hold all that was read
        message = explained(error, lambda more: _read_bytes(data, replace(options, **more)))
        raise ValueError(f"{file.name}: {message}") from None
    if notes:
        lines = [f"Reading {file.name}:", *dict.fromkeys(notes)]
        warnings.warn("\n".join(lines), ReadNotice, stacklevel=2)
    return network


def _read_bytes(data: bytes, options: Options, in_archive: bool = False) -> Reading:
    files = zipped_files(data := unpacked(data))
    if files is None:
        if options.part is not None:
            raise ValueError("part is for workbooks and zip archives, and this is neither")
        text, notes = read_text(data, options.encoding)
        return _read_text(text, options.delimiter, notes, options)
    if "xl/workbook.xml" in files:
        book = Workbook(files)

        def read_sheet(name: str, _: str | None) -> Reading:
            return _read_text(*book.text(name, options), options)

        return read_part("sheet", book.names, options.part, read_sheet, book.hidden)
    if in_archive:
        raise ValueError(OTHER_ARCHIVE)

    def read_file(name: str, inner: str | None) -> Reading:
        return _read_bytes(files[name], replace(options, part=inner), in_archive=True)

    return read_part("file", [n for n in files if not LITTER.search(n)], options.part, read_file)


def _read_text(text: str, delimiter: str | None, notes: list[str], options: Options) -> Reading:
    listing, format = Listing(options, notes), options.format or detect(text)
    if format in READERS:
        for option in ("columns", "header", "delimiter"):
            if getattr(options, option) is not None:
                raise ValueError(f"{option} is for tables, and this is a {format} file")
        if options.weight_name is not None and format in ("pajek", "matrixmarket"):
            raise Refusal(f"{format} weights have no name: give none", Advice(weighted=True))
        READERS[format](text, listing)
        if options.two_mode and not listing.two_mode:
            raise ValueError(f"two_mode is for tables, and this {format} file lists its own nodes")
    else:
        konect = KONECT.match(text)  # which mixes spaces and tabs
        table = Table(composed(text), delimiter or (" " if konect else None), options.header, notes)
        listing.semicolons = table.delimiter == ";"
        if format == "adjacency_list":
            read_adjacency_list(table, listing)
        else:
            skip_title(table, options)
            undecided = not (format or konect or options.columns or options.weight_name)
            if undecided and options.two_mode is None:
                refuse_adjacency_list(table)
            read = read_matrix_or_edges if undecided or format == "matrix" else read_edge_list
            read(table, listing)
        table.note_oddities()
    return assemble(listing), notes
