"""A figure with sliders: live in a running notebook, a plain picture in a stored one."""

import base64
import inspect
import io
import statistics
import time
from collections import deque
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import ipywidgets as widgets
from IPython.display import DisplayHandle, display
from PIL import Image

from epilib.teaching.controls import caption, control_for, play_button, value_of
from epilib.teaching.live import show_live
from epilib.teaching.picture import Page
from epilib.teaching.style import DENSITY, HEIGHT

LONGEST_TO_FOLLOW = 0.25  # seconds for a usual redraw; a slower picture trails too far behind


def explore(
    *,
    height: float = HEIGHT,
    widths: Sequence[float] | None = None,
    play: str | None = None,
    slow: bool = False,
    **ranges: Any,
) -> Callable[[Callable[..., None]], "SliderFigure"]:
    """Show a drawing function with a slider or a menu for each of some arguments.

    Each argument without a default receives one panel of a new figure, on which all of matplotlib
    works as usual. So the picture depends on its controls alone.

    Parameters
    ----------
    height : float
        In inches.
    widths : list, optional
        The panels' relative widths.
    play : str, optional
        The slider that gets a play button. It plays from the lowest value, or from where the
        slider was put.
    slow : bool
        Redraw when a slider is let go, and say "Working…". Any figure does so while its redraws
        take over 250 ms as a rule, or after one of a second.
    **ranges
        For each control, ``(lowest, highest, step)`` or a list of choices. It starts at the
        function's default.

    Returns
    -------
    decorator
        It shows the figure, and returns an object with the widgets by name in `controls`, and a
        method ``picture()`` that gives the PNG at their present values.

    Examples
    --------
    >>> from epilib.teaching import explore
    >>> @explore(slope=(0, 2, 0.1), style=["-", ":"])
    ... def line(ax, slope=1.0, style="-"):
    ...     ax.plot([0, 1], [0, slope], style)
    >>> line.controls["slope"].value = 2
    """

    def show(draw: Callable[..., None]) -> SliderFigure:
        figure = SliderFigure(draw, ranges, height, widths, play, slow)
        display(figure)
        return figure

    return show


class SliderFigure:
    def __init__(
        self,
        draw: Callable[..., None],
        ranges: dict[str, Any],
        height: float,
        widths: Sequence[float] | None,
        play: str | None,
        slow: bool,
    ) -> None:
        arguments = inspect.signature(draw).parameters
        for name in ranges:
            if name not in arguments or arguments[name].default is inspect.Parameter.empty:
                raise ValueError(f"{draw.__name__} needs an argument {name} with a default value")
        playable = [name for name, span in ranges.items() if isinstance(span, tuple)]
        if play is not None and play not in playable:
            raise ValueError(f"play must name one of the sliders {playable}, got {play!r}")
        n_panels = sum(argument.default is argument.empty for argument in arguments.values())
        if n_panels == 0:
            raise ValueError(f"{draw.__name__} needs an argument without a default, for its axes")

        self._draw, self._page = draw, Page(n_panels, height, widths)
        self.controls = {
            name: control_for(name, span, arguments[name].default, short=play is not None)
            for name, span in ranges.items()
        }
        self.played = play
        self.play = None if play is None else play_button(self.controls[play])
        self.status = widgets.Label(layout={"min_width": "5.5em"})  # room for "Working…"
        self.shown = self.picture()
        self._output: DisplayHandle | None = None
        self._always_slow, self._times = slow, deque([0.0] * 5, maxlen=5)
        self._set_pace()
        for control in self.controls.values():
            control.observe(self._redraw, "value")

    def picture(self) -> bytes:
        """The figure at the controls' present values, as PNG."""
        values = {name: value_of(control) for name, control in self.controls.items()}
        file = io.BytesIO()
        self.image_at(values).save(file, "png", compress_level=1)  # a slider is waiting
        return file.getvalue()

    def image_at(self, values: dict[str, Any]) -> Image.Image:
        return self._page.image(partial(self._draw, **values), caption(self.controls, values))

    def _redraw(self, _change: Any) -> None:
        self.status.value = "Working…" if self.slow else ""
        start = time.perf_counter()
        try:
            self.shown = self.picture()
        except Exception as error:  # a callback's traceback would go to a log that nobody reads
            self.status.value = f"Not redrawn. {type(error).__name__}: {error}"
            return
        self._times.append(time.perf_counter() - start)
        self._set_pace()
        self.status.value = ""
        if self._output is not None:
            self._output.update(**self._as_output())

    def _set_pace(self) -> None:
        lags = statistics.median(self._times) > LONGEST_TO_FOLLOW or self._times[-1] > 1
        self.slow = self._always_slow or lags
        for control in self.controls.values():
            if control.has_trait("continuous_update"):
                control.continuous_update = not self.slow

    def _ipython_display_(self) -> None:
        # The picture has a plain output to itself, so that it outlives the widgets in a saved file.
        row = [*filter(None, [self.play]), *self.controls.values(), self.status]
        show_live([widgets.Box(row, layout={"flex_flow": "row wrap"})], "working sliders")
        self._output = self._output or DisplayHandle()
        self._output.display(**self._as_output())

    def _as_output(self) -> dict[str, Any]:
        width, height = Image.open(io.BytesIO(self.shown)).size
        return {
            "obj": {
                "image/png": base64.b64encode(self.shown).decode(),
                "text/plain": f"<Figure with sliders: {', '.join(self.controls)}>",
            },
            "metadata": {"image/png": {"width": width // DENSITY, "height": height // DENSITY}},
            "raw": True,
        }
