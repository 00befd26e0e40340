"""Tell `t i j` and `u v t` from `u v w` when no header says which it is."""

import math
import re
from collections import Counter
from itertools import islice, pairwise

from epilib.files.advice import Advice, Question, listed
from epilib.files.table import Table
from epilib.files.weights import is_number

ROWS_JUDGED = 100_000
CLOCK = re.compile(r"\d{1,4}[-/.]\d\d?[-/.]\d{1,4}([ T]\d.*)?|\d\d?:\d\d.*")


def starts_with_times(table: Table) -> bool:
    """The two columns of nodes share their values; times rise, and are not nodes."""
    sample = [cells for _, cells in table.sample]
    if min(map(len, sample)) < 3:
        return False
    if all(CLOCK.fullmatch(cells[0]) and not CLOCK.fullmatch(cells[1]) for cells in sample):
        return True
    if not all(re.fullmatch(r"\d{1,19}(\.\d+)?", cells[0]) for cells in sample):
        return False
    if not any(is_number(cell) for cells in sample for cell in cells[1:3]):
        named = {cells[1] for cells in sample} & {cells[2] for cells in sample}
        return bool(named) and _rising([cells[0] for cells in sample])
    if not all(cell.isdecimal() for cells in sample for cell in cells[1:3]):
        return False

    rows = [cells[:3] for _, cells in islice(table.rows(), ROWS_JUDGED)]
    rows = [row for row in rows if len(row) == 3 and all(map(_is_plain_number, row))]
    if not rows or sum(i == j for _, i, j in rows) > len(rows) / 1000:  # nobody meets themselves
        return False
    first, second, third = (Counter(column) for column in zip(*rows, strict=True))
    nodes, rising = second.keys() | third.keys(), _rising([row[0] for row in rows])
    last_node, shared = max(map(float, nodes)), _overlap(second, third)
    apart = len(first) > 1 and first.keys().isdisjoint(second)
    edge_repeats = len({(u, v) for u, v, _ in rows}) < len(rows)
    contact_repeats = len({(i, j) for _, i, j in rows}) < len(rows)
    ticks = len(first) > 2 and math.gcd(*(int(float(t) - float(rows[0][0])) for t in first)) > 1
    if shared > _overlap(first, second):
        possible = apart or edge_repeats or max(map(float, first)) > last_node
    else:
        possible = rising and (min(map(float, first)) > last_node or edge_repeats and shared > 0.5)
    if rising and contact_repeats:
        # A weight would equal its edge's target this many times by chance, and it never does.
        by_chance = sum(second[node] * third[node] for node in second) / len(rows)
        loops = any(u == v for u, v, _ in rows)
        possible = possible or by_chance > 5 or ticks or loops and shared >= 0.25
    if not possible:
        return False

    unlike_nodes = len(first.keys() & nodes) <= len(first) / 10 and shared >= 0.25
    if rising and unlike_nodes and (contact_repeats or ticks):
        return True
    raise Question(
        f"line {table.sample[0][0]}: {listed(sample[0])} may be a contact or a weighted edge",
        Advice("for t i j", format="contacts"),
        Advice("for u v w", format="edges"),
    )


def third_may_be_times(table: Table) -> bool:
    """Unix times, or numbers that never fall while the same pairs come back."""
    rows = [cells for _, cells in table.sample]
    if not all(len(cells) == 3 and _is_plain_number(cells[2]) for cells in rows):
        return False
    third = [cells[2] for cells in rows]
    unix = all(5e8 < float(t) < 3e9 or 5e11 < float(t) < 3e12 for t in third)
    comes_back = len({(u, v) for u, v, _ in rows}) < len(rows)
    return unix or comes_back and len(rows) > 4 and len(set(third)) > 2 and _rising(third)


def _is_plain_number(cell: str) -> bool:
    return len(cell) < 30 and cell.replace(".", "", 1).isdecimal()


def _rising(column: list[str]) -> bool:
    return all(a <= b for a, b in pairwise(map(float, column)))


def _overlap(a: Counter[str], b: Counter[str]) -> float:
    return len(a.keys() & b.keys()) / len(a.keys() | b.keys())
