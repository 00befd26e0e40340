"""The widgets above a slider figure, and the words for their names and values."""

import math
import warnings
from collections.abc import Mapping
from numbers import Real
from typing import Any

import ipywidgets as widgets

SYMBOLS = {
    "beta": "β",
    "mu": "μ",
    "eta": "η",
    "gamma": "γ",
    "dt": "Δt",
    "rho0": "ρ(0)",
    "p0": "p(0)",
    "n_nodes": "N",
    "beta_ratio": "β / βc",
}
# A number of up to EXACT digits is shown whole. A longer one, such as 1/3, gets ROUNDED or more.
EXACT, ROUNDED = 10, 4


def caption(controls: Mapping[str, Any], values: Mapping[str, Any]) -> str:
    said = (f"{_symbol(name)} = {in_words(controls[name], values[name])}" for name in values)
    return ",   ".join(said)


def control_for(name: str, span: Any, start: Any, *, short: bool) -> Any:
    """Three `short` sliders and a play button fit in one row on a laptop."""
    common = {"value": start, "description": _symbol(name), "style": {"description_width": "auto"}}
    width = f"calc({190 if short else 280}px + {len(_symbol(name))}ch)"
    sliding = {**common, "layout": {"margin": "2px 14px 2px 2px", "width": width}}
    if isinstance(span, list):
        if start not in span:
            raise ValueError(f"the default {name}={start!r} is not among the choices {span}")
        options = list(zip(_labels(span), span, strict=True))
        if isinstance(start, str):
            return widgets.Dropdown(options=options, layout={"width": "auto"}, **common)
        return widgets.SelectionSlider(options=options, **sliding)
    _require_range(name, span, start)
    low, high, step = span
    if all(isinstance(value, int) for value in (*span, start)):
        return widgets.IntSlider(min=low, max=high, step=step, **sliding)
    slider = widgets.FloatSlider(min=low, max=high, step=step, **sliding)
    _fit_readout(slider)
    slider.observe(lambda _change: _fit_readout(slider), "value")
    return slider


def play_button(slider: Any) -> Any:
    """Plays from the slider's lowest value; or, once the slider has been moved, from there."""
    last = int(round((slider.max - slider.min) / slider.step, 9))
    button = widgets.Play(last, min=0, max=last, interval=350)  # at its end, it starts again

    def move_slider(_change: Any) -> None:
        slider.value = slider.min + button.value * slider.step

    def move_button(_change: Any) -> None:
        button.value = round((slider.value - slider.min) / slider.step)

    button.observe(move_slider, "value")
    slider.observe(move_button, "value")
    return button


def _symbol(name: str) -> str:
    return SYMBOLS.get(name, name.replace("_", " "))


def value_of(control: Any) -> Any:
    """Without the error that adding steps leaves, as in 0.30000000000000004 or 5e-17."""
    if not isinstance(control, widgets.FloatSlider):
        return control.value
    tidy = round(control.value, 5 - math.floor(math.log10(control.step))) + 0.0
    return tidy if abs(tidy - control.value) < 1e-10 * control.step else control.value


def in_words(control: Any, value: Any) -> str:
    if hasattr(control, "options"):
        return next((label for label, choice in control.options if choice == value), str(value))
    return _written(value, _digits(control))


def _require_range(name: str, span: Any, start: Any) -> None:
    if not isinstance(span, tuple) or len(span) != 3:
        raise ValueError(f"{name} must be (lowest, highest, step) or a list, got {span!r}")
    if not all(isinstance(value, Real) and math.isfinite(value) for value in (*span, start)):
        raise ValueError(
            f"the range and the default of {name} must be finite numbers, got {span!r} and "
            f"{start!r}. Other values can go in a list, as in [1, 10, math.inf]"
        )
    low, high, step = span
    if low > high:
        raise ValueError(f"{name} must be (lowest, highest, step), in that order, got {span!r}")
    if step <= 0:
        raise ValueError(f"the step of {name} must be above 0, got {step!r}")
    if not low <= start <= high:
        raise ValueError(f"the default {name}={start!r} is outside [{low}, {high}]")
    if abs(math.remainder(start - low, step)) > 1e-6 * step and start != high:
        warnings.warn(
            f"the default {name}={start!r} lies between two stops of {span}, "
            "so the slider may move to the nearer one",
            stacklevel=2,
        )


def _fit_readout(slider: Any) -> None:
    """As many decimals as the stops have, if that is few; or else the caption's digits."""
    value = value_of(slider)
    numbers = [slider.min, slider.max, slider.step, value]
    places = max(len(f"{number:.6f}".rstrip("0").partition(".")[2]) for number in numbers)
    if all(math.isclose(number, round(number, places), rel_tol=1e-13) for number in numbers):
        slider.readout_format = f".{places}f"
    else:
        slider.readout_format = f".{max(EXACT * _is_short(value), _digits(slider))}"


def _digits(slider: Any) -> int:
    """Enough to tell each stop from the next."""
    stops = max(abs(slider.min), abs(slider.max), slider.step) / slider.step
    return max(ROUNDED, math.ceil(math.log10(stops)) + 2)


def _labels(choices: list[Any]) -> list[str]:
    """With the fewest digits that tell the choices apart."""
    spelled = [repr(choice) for choice in choices]
    for digits in range(ROUNDED, 18):
        labels = [_written(choice, digits) for choice in choices]
        if len(set(labels)) >= len(set(spelled)):
            return labels
    return spelled


def _written(value: Any, digits: int) -> str:
    if isinstance(value, float):
        return f"{value:.{max(EXACT * _is_short(value), digits)}g}".replace("inf", "∞")
    return f"{value:,}" if type(value) is int else str(value)


def _is_short(value: float) -> bool:
    return f"{value:.{EXACT}g}" == f"{value:.14g}"
