"""A pandas DataFrame: a matrix with labels, or a table of edges. pandas is never imported."""

from typing import Any

import numpy as np

from epilib.networks.conversion import Labelled, from_edges, weight_among

SURE_ENDS: list[tuple[str, ...]] = [
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("origin", "destination"),
]
ENDS = [*SURE_ENDS, ("sender", "receiver"), ("node1", "node2")]


def is_frame(given: Any) -> bool:
    return hasattr(given, "columns") and hasattr(given, "iloc")


def from_frame(frame: Any, directed: bool | None) -> Labelled:
    if frame.empty:
        raise ValueError("a network needs at least one node, and this table is empty")
    if twice := frame.columns[frame.columns.duplicated()].tolist():
        raise ValueError(f"the table has two columns named {twice[0]!r}")
    if _same_labels(frame.iloc[:, 0], frame.columns[1:]) and len(frame) > 1:
        frame = frame.set_index(frame.columns[0])  # a matrix, read without index_col=0
    numeric = _numeric(frame)
    if not _same_labels(frame.index, frame.columns):
        named = {str(column).strip().lower(): column for column in frame.columns}
        for source, target in ENDS:
            if source in named and target in named:
                return _edge_table(frame, [named[source], named[target]], directed)
    elif frame.columns.dtype.kind not in "iu" and len(numeric) < frame.shape[1]:
        texts = [column for column in frame.columns if column not in numeric]
        raise ValueError(f"the column {texts[0]!r} does not hold numbers, as a matrix must")
    if frame.shape[0] == frame.shape[1] == len(numeric):
        return _matrix(frame)
    if frame.shape[1] in (2, 3) and frame.index.dtype.kind in "iu":
        return _edge_table(frame, frame.columns[:2].tolist(), directed)
    raise _undecided(frame)


def _matrix(frame: Any) -> Labelled:
    rows, columns = frame.index.tolist(), frame.columns.tolist()
    numbered = list(range(len(rows)))
    w = frame.to_numpy(dtype=float, na_value=np.nan)
    if np.isnan(w).any():
        raise ValueError("the matrix has empty cells: if they are no edge, pass `frame.fillna(0)`")
    if _same_labels(rows, columns):
        place = {str(column): n for n, column in enumerate(columns)}
        w = w[:, [place[str(row)] for row in rows]]
        return Labelled(w, None if rows == columns == numbered else tuple(rows))
    # Otherwise rows and columns can only be paired by position, and the values must bear that out.
    no_loops, is_symmetric = not w.diagonal().any(), (w == w.T).all()
    if numbered in (rows, columns) and (no_loops or len(w) > 3):
        return Labelled(w, tuple(columns if rows == numbered else rows))
    if no_loops and is_symmetric and set(map(str, rows)).isdisjoint(map(str, columns)):
        return Labelled(w, tuple(rows))
    raise _undecided(frame)


def _edge_table(frame: Any, ends: list[Any], directed: bool | None) -> Labelled:
    gaps = frame[ends].isna().any(axis=1)
    if gaps.any():
        raise ValueError(f"row {frame.index[gaps].tolist()[0]!r} of the table lacks a node")
    others = frame.drop(columns=ends)
    name, numeric = next(iter(others.columns), None), _numeric(others)
    if not (frame.shape[1] == 3 and numeric and not isinstance(name, str)):  # or it has no name
        recipe = 'pass `frame.rename(columns={NAME: "weight"})`'
        name = weight_among(others.columns, numeric, "column", recipe)
    pairs = list(zip(*(frame[end].tolist() for end in ends), strict=True))
    return from_edges(pairs, None if name is None else frame[name].tolist(), directed)


def _same_labels(rows: Any, columns: Any) -> bool:
    """As text, since read_csv makes numbers of the rows' labels and not of the columns'."""
    return len(rows) == len(columns) == len(set(map(str, rows)) & set(map(str, columns)))


def _numeric(frame: Any) -> list[Any]:
    return [name for name, kind in frame.infer_objects().dtypes.items() if kind.kind in "biuf"]


def _undecided(frame: Any) -> ValueError:
    columns = set(map(str, frame.columns))
    odd = [row for row in frame.index.tolist() if str(row) not in columns]
    cause = f"the row {odd[0]!r} has no column" if odd else f"its shape is {frame.shape}"
    by_position = " For a matrix by position, pass `frame.to_numpy()`."
    return ValueError(
        f"this table is no labelled matrix, as {cause}. For one edge a row, name two columns "
        '"source" and "target". For two kinds of node, such as people and events, pass '
        '`frame.add_prefix("column ").stack().reset_index()`.'
        + by_position
        * (frame.shape[0] == frame.shape[1])
    )
