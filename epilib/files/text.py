"""From bytes to text, and from text to lines and words."""

import re
from collections.abc import Iterator

from epilib.files.advice import Advice, Refusal, shown

Row = tuple[int, list[str]]  # the line number and the cells

MAX_LINES = 25_000_000
WORD = re.compile(r'"([^"]*|.{0,200}?)"(?!\S)|(\S+)')
CODE_PAGES = {"cp1252": "Western", "cp1251": "Cyrillic", "shift_jis": "Japanese"}


def read_text(data: bytes, encoding: str | None) -> tuple[str, list[str]]:
    """The text, with every line end as a line feed, and the first lines of the notice."""
    text, notes = _decoded(data, encoding or _marked_encoding(data))
    if "\0" in text:
        wide = (Advice(encoding=f"utf-{bits}-{end}") for bits in (16, 32) for end in ("le", "be"))
        raise Refusal("this is not a text file: export the network as CSV", *wide)
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    check_lines(text.count("\n"))
    # Joining files leaves byte-order marks inside, and DOS ended a file with Ctrl-Z.
    return text.replace("\ufeff", "").rstrip("\x1a"), notes


def check_lines(n_lines: int) -> None:
    if n_lines > MAX_LINES:
        raise ValueError(f"the file has more than the limit of {MAX_LINES:,} lines")


def numbered_lines(text: str, first: int = 1) -> Iterator[tuple[int, str]]:
    return enumerate((line[0] for line in re.finditer("^.*", text, re.MULTILINE)), first)


def words(line: str) -> list[str]:
    """Split at spaces and tabs that are outside quotes."""
    if '"' not in line:
        return line.split()
    return [quoted.strip() or bare for quoted, bare in WORD.findall(line)]


def word_rows(text: str, first: int = 1) -> Iterator[Row]:
    """The rows of Pajek and Matrix Market, without blank lines and comments."""
    return ((n, words(s)) for n, s in numbered_lines(text, first) if s.lstrip()[:1] not in "%#")


def _decoded(data: bytes, encoding: str | None) -> tuple[str, list[str]]:
    try:
        return data.decode(encoding or "utf-8"), []
    except (LookupError, TypeError):
        raise ValueError(f'encoding must be a name such as "cp1252", got {encoding!r}') from None
    except UnicodeDecodeError as error:
        before = data[: error.start].decode(encoding or "utf-8", "replace")
    line = before.count("\n") + before.count("\r") - before.count("\r\n") + 1

    # Western text has its accents one or two at a time, and they seldom form valid UTF-8.
    foreign = re.search(rb"[\x80-\xff]{4}|[\0\x81\x8d\x8f\x90\x9d]", data)
    if encoding or foreign or not data.decode("utf-8", "ignore").isascii():
        raise Refusal(
            f"line {line} is not {encoding or 'UTF-8'} text: save the file as UTF-8",
            *(Advice(f"if it is {script}", encoding=page) for page, script in CODE_PAGES.items()),
        )
    text = data.decode("cp1252")
    example = re.split("[\r\n]", text[max(0, len(before) - 15) : len(before) + 15])
    accented = next(piece for piece in example if not piece.isascii())
    return text, [f"Assumed Windows-1252 text: if {shown(accented)} looks wrong, pass encoding=."]


def _marked_encoding(data: bytes) -> str | None:
    for encoding in ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be", "utf-8"):  # longest first
        if data.startswith("\ufeff".encode(encoding)):
            return encoding
    # Without a mark, UTF-16 shows in the zero byte beside each ASCII character.
    even, odd = data[:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) > 10 * min(even, odd) and max(even, odd) > len(data[:2000]) / 10:
        return "utf-16-be" if even > odd else "utf-16-le"
    declared = re.match(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)""", data[:200])
    # A declared UTF-16 that can be read as ASCII is wrong, and UTF-8 is tried anyway.
    name = declared[1].decode() if declared else "utf"
    return None if name.lower().startswith("utf") else name
