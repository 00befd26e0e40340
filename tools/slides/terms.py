"""A deck is given on a day of its own, so it explains each abbreviation where it first uses it."""

import re

# The words that it stands for, and a reminder of what they mean.
TERMS = {
    "SIS": ("susceptible, infected, susceptible", "no immunity"),
    "SIR": ("susceptible, infected, recovered", "lasting immunity"),
    "MMCA": ("microscopic Markov-chain approach", "one probability for each node"),
    "npHMF": ("non-perturbative heterogeneous mean field", "one probability for each degree"),
    "HMF": ("heterogeneous mean field", "one probability for each degree, for short steps"),
    "NIMFA": ("N-intertwined mean-field approximation", "MMCA in continuous time"),
    "WOR": ("without reinfection", "safe in the step of recovery"),
    "WIR": ("with reinfection", "at risk in the step of recovery"),
    "RP": ("reactive process", "a node contacts all its neighbours"),
    "CP": ("contact process", "a node contacts one neighbour a step"),
}


def reminders(text: str, known: set[str]) -> list[str]:
    """HTML for the terms that a slide's text is the first to use, and neither spells out nor bolds.

    They are added to `known`.
    """
    plain = _words(re.sub(r"<[^>]*>", "", text))
    new = [term for term in TERMS if term not in known and _words(term) in plain]
    known.update(new)
    return [
        "<span><b>{}</b>, {}: {}.</span>".format(term, *TERMS[term])
        for term in new
        if _words(TERMS[term][0]) not in plain and f"<strong>{term}</strong>" not in text
    ]


def _words(text: str) -> str:
    return " ".join(["", *re.findall(r"\w+", text.lower()), ""])
