"""Choose among the sheets of a workbook, or the files of a zip archive."""

import re
from collections.abc import Callable, Container

from epilib.files.advice import Advice, Question, Refusal, listed, shown
from epilib.networks.network import Network

Reading = tuple[Network, list[str]]  # with the lines of its notice
Reader = Callable[[str, str | None], Reading]  # takes a name, and the part wanted inside that

MAX_TRIED = 20
# Named as what comes with a network. Some of these would pass for an edge list.
COMPANION = re.compile(
    r"(^|/)(read.?me|licen[cs]e|copying|citation|notes|about|codebook|meta(data)?)\b[^/]*$"
    r"|(^|/)(gprops|ent)\.[^/]*$"  # from Netzschleuder and KONECT
    r"|(\b|_)(node(s|.?list)|vertices|attributes)(\.\w+)*$|\.(md|pdf|html?|png|jpe?g|py|r)$",
    re.IGNORECASE,
)


def read_part(
    noun: str, names: list[str], wanted: str | None, read: Reader, hidden: Container[str] = ()
) -> Reading:
    """The part that is asked for, or else the only one that holds a network."""
    if not names:
        raise ValueError(f"there is no {noun} inside")
    likely = [name for name in names if not (name in hidden or COMPANION.search(name))] or names
    if wanted is not None:
        found = [n for n in names if f"{wanted}/".startswith(f"{n}/")]
        found = found or [n for n in names if f"/{n}".lower().endswith(f"/{wanted}".lower())]
        if len(found) != 1:
            cause = f"{wanted!r} does not name one of the {noun}s {listed(names)}"
            raise _which(cause, found or likely)
        likely, wanted = found, wanted[len(found[0]) + 1 :] or None
    if len(likely) > MAX_TRIED:
        raise _which(f"there are {len(likely):,} {noun}s to choose from", likely)

    outcomes = {name: _outcome(noun, name, wanted, read, len(names) > 1) for name in likely}
    networks = [name for name in likely if type(outcomes[name]) is not Refusal]
    if len(networks) > 1:
        raise _which(f"the {noun}s {listed(networks)} may each hold a network", networks)
    # Failing a network, the fault to report is one that an option may get round.
    name = (networks or sorted(likely, key=lambda n: not getattr(outcomes[n], "advice", ())))[0]
    if isinstance(outcome := outcomes[name], Refusal):
        raise outcome
    network, notes = outcome
    others = [other for other in names if other != name]
    left_out = f" and left out {listed(others)}; part= picks another" if others else ""
    return network, [f"Read the {noun} {shown(name)}{left_out}.", *notes]


def _which(cause: str, names: list[str]) -> Question:
    return Question(cause, *(Advice(part=name) for name in names[:6]))


def _outcome(
    noun: str, name: str, inner: str | None, read: Reader, one_of_several: bool
) -> Reading | Refusal:
    """A refusal names the part, and so does its advice."""
    try:
        return read(name, inner)
    except ValueError as error:
        advice = getattr(error, "advice", ())
        for options in (each.options for each in advice):
            if "part" in options:  # a sheet of a workbook in an archive
                options["part"] = f"{name}/{options['part']}"
            elif one_of_several:
                options["part"] = name if inner is None else f"{name}/{inner}"
        kind = Question if isinstance(error, Question) else Refusal
        return kind(f"{noun} {shown(name)}: {error}", *advice)
