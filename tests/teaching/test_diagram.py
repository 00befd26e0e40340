from itertools import combinations

import matplotlib.pyplot as plt
import pytest

import epilib as epi
from epilib.teaching import draw_disease, panels


def test_every_stage_and_chance_is_shown_as_text_and_none_covers_another():
    plt.switch_backend("agg")
    odd = "$x^$ <b>"  # as mathematics, this would not draw
    disease = epi.Disease(
        {("S", odd): {"I": 0.05, "A": [0.1]}},
        {(odd, "I"): 0.3, (odd, "A"): 0.2, ("A", "R"): 0.4, ("I", "R"): 0.25, ("R", "S"): abs},
    )
    ax = panels()
    draw_disease(ax, disease)
    ax.figure.canvas.draw()
    texts = {text.get_text(): text.get_window_extent() for text in ax.texts if text.get_text()}
    plt.close(ax.figure)
    chances = {"from I: 0.05\nfrom A: by node", "0.3", "0.2", "0.4", "0.25", "by step"}
    assert set(texts) == {*disease.stages, *chances}
    assert texts["S"].x1 < texts[odd].x0 < texts["I"].x0 < texts["R"].x0
    assert not any(one.overlaps(other) for one, other in combinations(texts.values(), 2))


def test_swapped_arguments_are_explained():
    with pytest.raises(ValueError, match=r"draw_disease\(panels\(\), flu\)"):
        draw_disease(epi.Disease({("S", "I"): {"I": 1}}), None)
