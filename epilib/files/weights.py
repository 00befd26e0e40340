"""From the weights as typed to numbers."""

import math
import re

import numpy as np

from epilib._validate import Floats
from epilib.files.advice import Advice, Question, Refusal, shown
from epilib.files.listing import MISSING, WORDS, Listing

NUMBER = re.compile(r"[-+−]?[.,]?\d[\d.,'’ \xa0\u202f]*+([eE][-+]?\d+)?")
EITHER_WAY = re.compile(r"\+?[1-9]\d{0,2}[.,]\d{3}")  # thousands, or three decimals
GROUPED = {
    ".": re.compile(r"\+?[1-9]\d{0,2}([,'’ \xa0\u202f]\d{3})+(\.\d*)?"),
    ",": re.compile(r"\+?[1-9]\d{0,2}([.'’ \xa0\u202f]\d{3})+(,\d*)?"),
}


def is_number(cell: str) -> bool:
    return NUMBER.fullmatch(cell) is not None


def is_zero(cell: str) -> bool:
    return is_number(cell) and not cell.lower().partition("e")[0].strip("+-0.,")


def is_gap(cell: str) -> bool:
    return is_zero(cell) or cell in ("", "-") or WORDS.get(cell.lower(), "1") != "1"


def is_weight(cell: str) -> bool:
    """Whether it could stand in a column of weights."""
    return cell in MISSING or any(0 <= _number(cell, mark) < math.inf for mark in ".,")


def parse_weights(listing: Listing) -> Floats:
    """NaN where a weight is missing."""
    texts = listing.weights
    if listing.options.weighted is False:  # 0 is still no edge
        zeros = set(filter(is_zero, set(texts)))
        return np.where([text in zeros for text in texts], 0, math.nan)
    mark = listing.options.decimal or _decimal_mark(listing)
    if mark == "," and not listing.options.decimal:
        listing.notes.append("Read the weights with a decimal comma.")
    weights = np.fromiter((_number(text, mark) for text in texts), float, len(texts))
    for row in np.flatnonzero((weights < 0) | (weights == math.inf))[:1]:
        text = texts[row]
        if text[0] in "-−" and is_number(text):
            fault = "is negative, and a rate of contact cannot be"
        elif is_number(text) and weights[row] < 0:
            fault = f"is no number with the decimal mark {mark!r}"
        else:
            fault = "is not a finite number"
        raise Refusal(
            f"{listing.unit} {listing.lines[row]}: the weight {shown(text)} {fault}; correct it",
            *([Advice(decimal="," if mark == "." else ".")] if is_weight(text) else []),
            Advice("to keep the edges without weights", weighted=False),
        )
    return weights


def _number(text: str, mark: str) -> float:
    """Negative if the text is no number."""
    if text in MISSING:
        return math.nan
    if mark == ",":
        text = re.sub(r"[^\d,]", "", text) if GROUPED[","].fullmatch(text) else text
        text = text.replace(".", "?").replace(",", ".")
    try:
        value = float(text)
    except ValueError:
        if text.lower() in ("true", "yes", "false", "no"):
            return float(not is_gap(text))
        return float(re.sub(r"[^\d.]", "", text)) if GROUPED["."].fullmatch(text) else -1
    return -1 if math.isnan(value) or "_" in text else value


def _decimal_mark(listing: Listing) -> str:
    """The first weight that can be read only one way settles them all."""
    commas = any("," in text for text in listing.weights)
    texts = listing.weights if commas or listing.semicolons else []
    unsure = None
    for row, text in enumerate(texts):
        if ("," in text or "." in text) and is_number(text):
            if not EITHER_WAY.fullmatch(text):
                last, other = ",." if text.rfind(",") > text.rfind(".") else ".,"
                return last if text.count(last) == 1 else other
            if unsure is None and not (listing.semicolons and "," in text):
                unsure = row
    if unsure is not None:
        place = f"{listing.unit} {listing.lines[unsure]}"
        cause = f"{place}: the weight {shown(texts[unsure])} may hold thousands or decimals"
        raise Question(cause, *(Advice(decimal=mark) for mark in ".,"))
    return "," if commas else "."
