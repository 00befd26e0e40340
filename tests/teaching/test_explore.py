"""A slider picture depends on its controls alone, and shows what plain matplotlib would."""

import base64
import io
import random
from decimal import Decimal
from types import SimpleNamespace

import matplotlib as mpl
import matplotlib.pyplot as plt
import numpy as np
import pytest
from PIL import Image

from epilib.teaching import explore, live, sliders
from epilib.teaching.controls import caption, control_for, value_of

X = np.arange(1, 6)
HABITS = {
    "log scale": lambda ax: ax.set_yscale("log"),
    "twin": lambda ax: ax.twinx().plot(X, X**2),
    "colour bar": lambda ax: ax.figure.colorbar(ax.scatter(X, X, c=X), ax=ax),
    "grid toggle": lambda ax: ax.grid(),
    "inversion": lambda ax: ax.invert_xaxis(),
    "pyplot line": lambda ax: plt.plot(X, 6 - X),
    "pyplot label": lambda ax: plt.xlabel("days"),
    "categories": lambda ax: ax.bar(["a", "b"], [1, 2]),
    "legend": lambda ax: ax.legend(ax.plot(X, X + 1), ["line"]),
    "inset": lambda ax: ax.inset_axes((0.1, 0.6, 0.3, 0.3)).plot(X),
    "title of the figure": lambda ax: ax.figure.suptitle("Mine"),
    "no frame": lambda ax: ax.set_axis_off(),
    "background": lambda ax: ax.set_facecolor("wheat"),
    "turned ticks": lambda ax: ax.tick_params(labelrotation=45),
    "a setting": lambda ax: plt.rc("lines", linewidth=7),
}


@pytest.fixture(autouse=True)
def clean_pyplot():
    plt.switch_backend("agg")
    with mpl.rc_context():
        yield
    plt.close("all")


def pixels(png):
    return np.array(Image.open(io.BytesIO(png)).convert("RGB"))


def plain(draw, n_panels=1, lay_out=True):
    with mpl.rc_context():
        draw(*plt.subplots(1, n_panels, figsize=(9.6, 2), dpi=200, squeeze=False)[1][0])
        if lay_out:
            plt.tight_layout(pad=0.8, w_pad=1.5)
        plt.savefig(file := io.BytesIO())
    plt.close()
    return pixels(file.getvalue())


def assert_shows(figure, expected):
    assert figure.status.value == ""
    assert np.array_equal(pixels(figure.shown)[-len(expected) :], expected)  # below the caption


@pytest.mark.parametrize("habit", HABITS)
def test_a_habit_leaves_no_trace(habit):
    def draw(ax, on=0):
        if on:
            HABITS[habit](ax)
        ax.plot(X, X)

    figure = explore(on=(0, 1, 1), height=2)(draw)
    first = figure.shown
    figure.controls["on"].value = 1
    assert_shows(figure, plain(lambda ax: draw(ax, 1)))
    figure.controls["on"].value = 0
    assert figure.shown == first


@pytest.mark.parametrize("seed", range(4))
def test_any_mixture_in_any_order_is_as_plain_matplotlib_draws_it(seed):
    def draw(left, right, n=0):
        rng = random.Random(100 * seed + n)
        for habit in rng.sample(list(HABITS), 5):
            (ax := rng.choice([left, right])).plot(X, X)
            HABITS[habit](ax)

    figure = explore(n=(0, 3, 1), height=2)(draw)
    expected = [plain(lambda *axes, n=n: draw(*axes, n), 2) for n in range(4)]
    for n in random.Random(seed).choices(range(4), k=6):
        figure.controls["n"].value = n
        assert_shows(figure, expected[n])


@pytest.mark.parametrize(
    "lay_out",
    [
        lambda: plt.tight_layout(),
        lambda: plt.subplots_adjust(left=0.4),
        lambda: plt.gcf().set_layout_engine("constrained"),
    ],
)
def test_a_layout_of_ones_own_is_kept(lay_out):
    def draw(ax, n=1):
        ax.plot(X, n * X)
        lay_out()

    assert_shows(explore(n=(0, 3, 1), height=2)(draw), plain(draw, lay_out=False))


def test_a_function_may_start_its_own_figure_and_show_it():
    @explore(n=(0, 3, 1))
    def figure(ax, n=1):
        plt.figure(figsize=(9.6, 2))
        plt.plot(X, n * X)
        plt.show()

    assert_shows(figure, plain(lambda ax: ax.plot(X, X)))
    assert len(pixels(figure.shown)) < 500  # without the panel that it left empty


def test_other_cells_and_a_slider_do_not_disturb_each_other():
    @explore(n=(0, 2, 1))
    def figure(ax, n=1):
        plt.rc("font", size=30)
        plt.plot(X, X * (1 / n))

    first, show = figure.shown, plt.show
    plt.rc("axes", facecolor="black")
    mine, later = plt.figure(), plt.figure()
    plt.figure(mine)
    size = mpl.rcParams["font.size"]
    for n in (2, 0, 1):  # one of which fails half-way
        figure.controls["n"].value = n
    assert figure.shown == first
    assert plt.get_fignums() == [mine.number, later.number] and plt.gcf() is mine
    assert not mine.axes and plt.show is show and mpl.rcParams["font.size"] == size


def test_the_picture_has_a_plain_output_of_its_own_at_double_density(monkeypatch):
    outputs = []
    handle = SimpleNamespace(display=lambda obj, **rest: outputs.append((obj, rest["metadata"])))
    monkeypatch.setattr(sliders, "DisplayHandle", lambda: handle)
    monkeypatch.setattr(live, "display", lambda data, **_: outputs.append(data))
    figure = explore(n=(0, 2, 1))(lambda ax, n=1: ax.axhline(n))
    figure._ipython_display_()
    controls, (picture, metadata) = outputs
    assert list(controls) == ["application/vnd.jupyter.widget-view+json"]
    assert base64.b64decode(picture.pop("image/png")) == figure.picture()
    assert picture == {"text/plain": "<Figure with sliders: n>"}
    assert 2 * metadata["image/png"]["width"] == pixels(figure.shown).shape[1] == 1920


@pytest.mark.parametrize(("span", "second"), [((2, 10, 2), 4), ((0.5, 1, 0.1), 0.6)])
def test_play_starts_at_the_beginning_or_where_the_slider_was_put(span, second):
    figure = explore(t=span, play="t")(lambda ax, t=second: ax.axhline(t))
    slider, button = figure.controls["t"], figure.play
    assert button.value == button.max  # from where the browser starts it again at 0
    button.value = 0
    assert slider.value == span[0]
    button.value = button.max
    assert slider.value == pytest.approx(span[1])
    slider.value = second
    assert button.value == 1


def test_a_slow_figure_says_that_it_is_working_and_an_error_is_shown():
    seen = []

    @explore(n=(0, 2, 1), slow=True)
    def figure(ax, n=1):
        if n != 1:
            seen.append(figure.status.value)
        ax.axhline(1 / n)

    assert not figure.controls["n"].continuous_update
    figure.controls["n"].value = 2
    assert seen == ["Working…"] and figure.status.value == ""
    figure.controls["n"].value = 0
    assert "ZeroDivisionError" in figure.status.value


@pytest.mark.parametrize(
    ("seconds", "follows"),
    [
        ([0.2] * 5, True),
        ([0.05, 0.6, 0.05], True),
        ([0.4] * 3, False),
        ([1.5], False),
        ([0.4] * 3 + [0.1] * 3, True),
    ],
)
def test_a_figure_waits_for_release_only_while_it_lags(seconds, follows, monkeypatch):
    figure = explore(n=(0, 9, 1), height=1)(lambda ax, n=0: ax.axhline(n))
    readings = iter([reading for taken in seconds for reading in (0, taken)])
    monkeypatch.setattr(sliders, "time", SimpleNamespace(perf_counter=lambda: next(readings)))
    for _ in seconds:
        figure.controls["n"].value += 1
    assert figure.controls["n"].continuous_update == follows != figure.slow


@pytest.mark.parametrize(
    ("ranges", "cause"),
    [
        ({"mu": (0, 1, 0.1)}, "argument mu with a default"),
        ({"beta": (0, 1)}, "lowest, highest, step"),
        ({"beta": (0.6, 1, 0.1)}, "outside"),
        ({"beta": (0, 1, 0)}, "step of beta must be above 0"),
        ({"beta": (0, 1, -0.1)}, "step of beta must be above 0"),
        ({"beta": (1, 0, -0.1)}, "in that order"),
        ({"beta": (0, 1, np.nan)}, "finite numbers"),
        ({"beta": (0, np.inf, 0.1)}, "finite numbers"),
        ({"beta": (0, "1", 0.1)}, "finite numbers"),
        ({"beta": [0.1, 0.2]}, "not among the choices"),
        ({"beta": (0, 1, 0.1), "play": "t"}, "play must name"),
    ],
)
def test_a_bad_range_is_named(ranges, cause):
    with pytest.raises(ValueError, match=cause):
        explore(**ranges)(lambda ax, beta=0.5: None)


def readings(slider):
    """The readout, the caption, and what the drawing is given."""
    value = value_of(slider)
    said = caption({"x": slider}, {"x": value}).removeprefix("x = ")
    return float(format(value, slider.readout_format)), float(said), value


@pytest.mark.parametrize(
    "span",
    ["0.5 4.5 1", "0 1e-6 1e-7", "-0.3 0.7 0.1", "1000 1001 0.125", "0.005 1 0.1", "0 2e9 1e8"],
)
def test_readout_and_caption_are_the_value_at_every_stop(span):
    low, high, step = map(Decimal, span.split())
    slider = control_for("x", tuple(map(float, span.split())), float(low), short=False)
    for n in range(int((high - low) / step) + 1):
        slider.value = slider.min + n * slider.step  # as the browser adds them up
        assert readings(slider) == (float(low + n * step),) * 3


def test_stops_that_have_no_last_digit_are_told_apart():
    slider = control_for("x", (1000, 1001, 1 / 3), 1000 + 1 / 3, short=False)
    assert readings(slider) == (1000.33, 1000.33, 1000 + 1 / 3)


def test_a_value_between_two_stops_is_shown_as_it_is():
    with pytest.warns(UserWarning, match="between two stops"):
        slider = control_for("x", (0, 1, 0.1), 0.25, short=False)
    assert readings(slider) == (0.25,) * 3
    slider.value = 0.123456789  # typed into the readout
    assert readings(slider) == (0.123456789,) * 3


@pytest.mark.parametrize(
    ("choices", "labels"),
    [
        ([1 / 3, 0.12345, 10**4, np.inf], ["0.3333", "0.12345", "10,000", "∞"]),
        ([1 / 3, 1 / 3 + 1e-6], ["0.333333", "0.333334"]),
        (["1", 1], ["'1'", "1"]),
    ],
)
def test_different_choices_have_different_labels(choices, labels):
    control = control_for("x", choices, choices[0], short=False)
    assert [label for label, _ in control.options] == labels
    assert [caption({"x": control}, {"x": x}) for x in choices] == [f"x = {x}" for x in labels]
