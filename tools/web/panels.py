"""Find a picture's panels from its white columns, so that a phone can stack them."""

import itertools

import numpy as np
from numpy.typing import NDArray
from PIL import Image

COLUMNS = 480
CAPTION = 0.03  # the height of a slider figure's caption; all lengths are shares of the width
NARROWEST_PANEL = 0.17  # anything narrower is a label or a colour bar


def inked_columns(picture: Image.Image, top: float = 0) -> NDArray[np.bool_]:
    """Which columns have anything in them, below `top`."""
    darkest = np.asarray(picture.convert("L"))[round(top * picture.width) :].min(axis=0)
    return np.minimum.reduceat(darkest, np.arange(COLUMNS) * picture.width // COLUMNS) < 235


def panel_edges(inked: NDArray[np.bool_]) -> list[float]:
    """From where the ink starts to where it ends, with a cut between each panel and the next."""
    runs = np.flatnonzero(np.diff(inked, prepend=False, append=False)).reshape(-1, 2) / COLUMNS
    if not len(runs):
        return [0, 1]
    panels = np.flatnonzero(runs[:, 1] - runs[:, 0] >= NARROWEST_PANEL)
    gaps = np.column_stack([runs[:-1, 1], runs[1:, 0]])
    cuts = [
        max(gaps[left:right], key=lambda gap: round(gap[1] - gap[0], 6)).mean()
        for left, right in itertools.pairwise(panels)
    ]
    return [round(float(edge), 4) for edge in (runs[0, 0], *cuts, runs[-1, 1])]
