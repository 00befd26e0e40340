"""SIR, in which recovery brings immunity. The equations are in `epilib.models.sir`."""

from epilib import _help
from epilib.models.sir.chance import outbreak_chance
from epilib.models.sir.message_passing import message_passing
from epilib.models.sir.mmca import mmca
from epilib.models.sir.simulate import simulate
from epilib.models.sir.threshold import reproduction_number, threshold

__all__ = [
    "message_passing",
    "mmca",
    "outbreak_chance",
    "reproduction_number",
    "simulate",
    "threshold",
]

_help.hide_annotations([globals()[name] for name in __all__])
