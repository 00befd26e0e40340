"""Split delimited text into rows of cells, leaving out comments and blank rows."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from epilib.files.advice import Advice, counted
from epilib.files.text import Row, numbered_lines, words
from epilib.files.weights import is_number

SAMPLE_ROWS = 200
DELIMITERS = ("\t", ";", ",", "|")
COMMENT = re.compile(r"[#%]([\s#%,;=*!-]|$)")
# networkx ends each row with a dict, as in: 1 2 {'weight': 0.5}
DICT = re.compile(r"[ \t,;]\{(?='|\})")
DICT_ITEM = re.compile(r"'([^']*)': (?:np\.\w+\()?'?([^,})']*)")


class Table:
    """`sample` holds the first rows, on which the layout is judged; `rows` streams them all."""

    def __init__(
        self, text: str, delimiter: str | None, header: bool | None, notes: list[str]
    ) -> None:
        self.text, self.header, self.notes = text, header, notes
        self.start = 1  # the first line that is read
        self.margin = 0  # empty columns on the left
        self.comments: list[str] = []  # those above the first row
        self.late_comments: set[int] = set()  # the lines of those that could have been rows
        self.spaced: set[int] = set()  # the lines that were split at spaces, unlike the rest
        self.attributes: dict[str, str] = {}  # those met in networkx's dicts
        if hint := re.match(r'"?sep=(.)"?[,;\t]*\n', text, re.IGNORECASE):  # Excel's own hint
            delimiter, self.start = delimiter or hint[1], 2

        lines = self._opening_lines()
        self.dicts = bool(lines) and all(s.endswith("}") and DICT.search(s) for s in lines)
        if self.dicts:
            lines = [DICT.split(line)[0] for line in lines]
        self.delimiter = delimiter or _delimiter([s for s in lines if s[0] not in "#%"] or lines)
        if not delimiter and self.delimiter == ";" and all(_commas_could_split(s) for s in lines):
            notes.append('Split the lines at semicolons; pass delimiter="," to split at commas.')
        self.hashtags = self._names_may_start_with_a_mark(lines)
        self.names = {c.strip() for s in lines if "\t" in s for c in s.split("\t", 2)[:2]}

        self.sample = self._sample()
        if not self.sample:
            raise ValueError("the file is empty, or holds only comments")
        self.drop_margin()

    def drop_margin(self) -> None:
        empty = min(next(c for c, cell in enumerate(row) if cell) for _, row in self.sample)
        self.sample = [(line, cells[empty:]) for line, cells in self.sample]
        self.margin += empty

    @property
    def width(self) -> int:
        """The commonest number of cells in a row, or the larger of two as common."""
        widths = Counter(len(cells) for _, cells in self.sample[1:] or self.sample)
        return max(widths, key=lambda width: (widths[width], width))

    def skip(self, n_rows: int) -> None:
        """Start that many rows further down."""
        self.start = self.sample[n_rows - 1][0] + 1 if n_rows else self.start
        self.sample = self.sample[n_rows:]

    @property
    def commented_header(self) -> list[str]:
        """The cells of the last comment above the table, where NumPy and SNAP put column names."""
        line = re.sub(r"^[#%]+(\s+|(?=[,;]))", "", self.comments[-1]) if self.comments else ""
        cells = _cells(line, self.delimiter)[self.margin :]
        while cells and not cells[-1]:
            cells.pop()
        return cells

    def rows(self) -> Iterator[Row]:
        lines, begun = numbered_lines(self.text), False
        for number, line in lines:
            bare = line.strip()
            if bare[:1] in ("#", "%") and self._is_comment(bare):
                if begun or not COMMENT.match(bare) and 1 < len(_cells(bare, self.delimiter)) < 4:
                    self.late_comments.add(number)
                continue
            cells = self._split(number, line, lines) if bare else []
            while cells and not cells[-1]:
                cells.pop()
            if cells and number >= self.start:
                if self.margin and any(cells[: self.margin]):
                    raise ValueError(f"line {number} starts further left than the rows above it")
                begun = True
                yield number, cells[self.margin :]

    def other_delimiters(self) -> list[Advice]:
        """The marks that stand in every row. Once rows are split, an unusual one is just text."""
        shared = set.intersection(*(set("".join(cells)) for _, cells in self.sample))
        shared &= shared if self.width == 1 else set(DELIMITERS)
        marks = sorted(mark for mark in shared if not mark.isalnum() and mark not in '".\n')
        return [Advice("to split the lines there", delimiter=mark) for mark in marks[:3]]

    def note_oddities(self) -> None:
        for lines, noun, message in (
            (self.late_comments, "comment", "Skipped {} among the rows (first on line {})."),
            (self.spaced, "line", "Split {} at spaces, for want of a tab (first on line {})."),
        ):
            if lines:
                self.notes.append(message.format(counted(len(lines), noun), min(lines)))

    def _split(self, number: int, line: str, rest: Iterator[tuple[int, str]]) -> list[str]:
        if self.dicts:
            ends, *attributes = DICT.split(line, 1)
            items = dict(DICT_ITEM.findall("".join(attributes))[::-1])
            self.attributes |= items
            return [*_cells(ends, self.delimiter), items.get("weight", "")]
        if self.delimiter == " ":
            return words(line if '"' in line else line.partition(" # ")[0])
        if '"' in line:
            return self._quoted(number, line, rest)
        if self.delimiter == "\t" and "\t" not in line and self._is_spaced_edge(number, line):
            self.spaced.add(number)
            return line.split()
        return [cell.strip() for cell in line.split(self.delimiter)]

    def _is_spaced_edge(self, number: int, line: str) -> bool:
        """Whether a line without a tab is a row typed with spaces, and not a title or counts."""
        cells = line.split()
        if len(cells) < 2 or line.strip() in self.names or not all(map(is_number, cells[2:])):
            return False
        if not all(map(is_number, cells)):
            return any(cell in self.names and not is_number(cell) for cell in cells[:2])
        if self.header is False or number > len(self.comments) + 1:
            return True
        return cells[-1] != str(self.text.rstrip().count("\n") + 1 - number)

    def _quoted(self, number: int, line: str, rest: Iterator[tuple[int, str]]) -> list[str]:
        """A quoted cell may run on over the next lines."""
        if '" ' in line:  # csv allows padding before a quote, but not after one
            line = re.sub(f'" +(?={re.escape(self.delimiter)}|$)', '"', line)
        lines = chain([line + "\n"], (more + "\n" for _, more in rest))
        if not (cells := _csv_row(lines, self.delimiter, strict=True)):
            raise ValueError(f"line {number}: a quotation mark opens a cell and does not end it")
        return cells

    def _sample(self) -> list[Row]:
        sample, n_cells = [], 0
        for row in islice(self.rows(), SAMPLE_ROWS):
            sample.append(row)
            n_cells += len(row[1])
            if n_cells > 100_000 and len(sample) > 20:  # a large matrix
                break
        return sample

    def _opening_lines(self) -> list[str]:
        """The first lines that may be rows. Keeps the comments above them."""
        lines: list[str] = []
        above = True
        for _, line in islice(numbered_lines(self.text), self.start - 1, None):
            bare = line.strip()
            if not bare.strip(",;"):
                continue
            above = above and bare[0] in "#%"
            if above and len(self.comments) < SAMPLE_ROWS:
                self.comments.append(bare)
            if not COMMENT.match(bare):
                lines.append(line.strip(" ")[:100_000])
                if len(lines) == SAMPLE_ROWS:
                    break
        return lines

    def _names_may_start_with_a_mark(self, lines: list[str]) -> bool:
        """Whether #flu is a hashtag here, and not a comment typed without its space."""
        rows = [cells for line in lines if (cells := _cells(line, self.delimiter))]
        if any(len(c) > 1 and c[0] in "#%" for cells in rows for c in cells[1:2]):
            return True
        firsts = [cells[0] for cells in rows if cells[0][:1] not in ("#", "%")]
        numbered = firsts[-1:] and all(map(is_number, firsts[1:] or firsts))
        return self.delimiter != " " and not numbered

    def _is_comment(self, line: str) -> bool:
        if not self.hashtags or COMMENT.match(line):
            return True
        return sum(map(bool, _cells(line, self.delimiter))) < 2


def _cells(line: str, delimiter: str) -> list[str]:
    """A forgiving split, for judging the layout."""
    return words(line) if delimiter == " " else _csv_row([line], delimiter, strict=False)


def _csv_row(lines: Iterable[str], delimiter: str, strict: bool) -> list[str]:
    try:
        rows = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)
        return [cell.strip() for cell in next(rows)]
    except csv.Error:
        return []


def _delimiter(lines: list[str]) -> str:
    """The first delimiter that splits most lines. A space stands for any run of spaces and tabs."""
    lines = [re.sub(r'"[^"]*"', "x", line[:2000]) for line in lines if re.search(r"[\s;,|]", line)]
    for line in lines[:10]:  # a plain header shows the delimiter best
        if header := re.search(r"(?i)\b(?:source|from) *([\t;,|]) *(?:target|to)\b", line):
            return header[1]
    lines = lines[min(len(lines) // 2, 10) :]  # below any title
    # Where a delimiter splits only half the lines, another that splits more comes first.
    for delimiter in sorted(DELIMITERS, key=lambda d: 2 * sum(d in s for s in lines) <= len(lines)):
        split = [line for line in lines if delimiter in line.removesuffix("\t")]
        if not split or 2 * len(split) < len(lines):
            continue
        numbers_and_spaces = all(" " in s.strip() and all(map(is_number, s.split())) for s in split)
        if delimiter == "\t" and numbers_and_spaces and not any("\t\t" in line for line in split):
            return " "
        if delimiter == "," and all(map(_has_only_decimal_commas, split)):
            return " "
        return delimiter
    return " "


def _commas_could_split(line: str) -> bool:
    """Whether commas, outside quotes and decimals, would make an edge of it."""
    cells = re.sub(r'"[^"]*"|\d,\d', "", line).split(",")
    return len(cells) == 2 or len(cells) == 3 and is_number(cells[2].strip())


def _has_only_decimal_commas(line: str) -> bool:
    """As in: Ann Bob 0,5"""
    cells = line.split()
    return len(cells) > 2 and all(re.fullmatch(r"-?\d+,\d+", c) for c in cells if "," in c)
