"""What the lessons use to draw, to slide and to check. Needs matplotlib and ipywidgets."""

from epilib import _help
from epilib.teaching.checks import check
from epilib.teaching.diagram import draw_disease
from epilib.teaching.drawing import draw_network, outbreak
from epilib.teaching.files import upload
from epilib.teaching.overview import progress
from epilib.teaching.revision.asking import problem
from epilib.teaching.sliders import explore
from epilib.teaching.style import LOOK, panels, shades, use_style
from epilib.teaching.tables import save_table

__all__ = [
    "LOOK",
    "check",
    "draw_disease",
    "draw_network",
    "explore",
    "outbreak",
    "panels",
    "problem",
    "progress",
    "save_table",
    "shades",
    "upload",
    "use_style",
]

_help.hide_annotations([globals()[name] for name in __all__])
