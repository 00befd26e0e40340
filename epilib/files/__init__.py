"""Reading a network from a file. `read.py` is the way in.

bytes → `unpack` → `text` → `detect` the format → a `Listing` of the edges → `assemble` → Network

Each format has its own file, and a `workbook` is read as CSV. Tables take several, since they do
not say what they hold: `table` splits them, `header`, `shape`, `columns` and `times` judge them,
and `edge_list`, `adjacency_list` and `matrix` read them.
"""
