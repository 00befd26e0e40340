"""SIS and SIR in continuous time. The equations are in `epilib.models.continuous`."""

from epilib import _help
from epilib.models.continuous.nimfa import nimfa
from epilib.models.continuous.simulate import simulate
from epilib.models.continuous.sir import sir

__all__ = ["nimfa", "simulate", "sir"]

_help.hide_annotations([nimfa, simulate, sir])
