"""A disease as boxes and arrows."""

from typing import Any

import networkx as nx
import numpy as np
from matplotlib.axes import Axes

from epilib.models.disease.disease import Disease
from epilib.models.disease.moves import Arrow, shown

RED, GREY = "#c0141c", "#444444"


def draw_disease(ax: Axes, disease: Disease) -> None:
    """Draw a disease's stages and moves. Infectious stages and moves by contagion are red.

    Parameters
    ----------
    ax : matplotlib Axes
        Where to draw.
    disease : Disease
        Each arrow shows its chance in one step, or that this goes by node or by step.

    Examples
    --------
    >>> import epilib as epi
    >>> from epilib.teaching import draw_disease, panels
    >>> sirs = epi.Disease({("S", "I"): {"I": 0.1}}, {("I", "R"): 0.5, ("R", "S"): 0.01})
    >>> draw_disease(panels(height=2), sirs)
    """
    if not isinstance(disease, Disease):
        raise ValueError("draw_disease takes axes and a Disease: draw_disease(panels(), flu)")
    contagion = disease.contagion
    captions = {
        arrow: [f"from {x}: {shown(beta)}" for x, beta in betas.items()]
        for arrow, betas in contagion.items()
    }
    for arrow, chance in disease.progression.items():
        captions.setdefault(arrow, []).append(shown(chance))
    places = _places(list(captions))
    xy = np.array(list(places.values()))
    longest = max(len(line) for lines in captions.values() for line in lines)
    letters = (xy[:, 0].max() + 0.8) * (max(map(len, places)) + longest + 4)  # across the picture
    text: dict[str, Any] = {"ha": "center", "parse_math": False, "size": min(13, 1200 / letters)}

    boxes = {}
    for stage, (x, y) in places.items():
        infectious = any(stage in betas for betas in contagion.values())
        box = {"boxstyle": "round,pad=0.7", "fc": RED if infectious else "#eeeeee", "ec": GREY}
        ink = "white" if infectious else "black"
        boxes[stage] = ax.text(x, y, stage, va="center", color=ink, bbox=box, weight="bold", **text)
    for (a, b), lines in captions.items():
        dx, dy = places[b] - places[a]
        bend = 0 if dx == 1 else -0.3 if abs(dx) < 2 else -0.6 / abs(dx)  # round what is between
        bend *= -1 if (dx * (places[a] + places[b])[1] < 0 and abs(dx) > 1) else 1
        ink = RED if (a, b) in contagion else GREY
        look = {"arrowstyle": "-|>", "connectionstyle": f"arc3,rad={bend}", "color": ink, "lw": 1.8}
        look |= {"patchA": boxes[a].get_bbox_patch(), "patchB": boxes[b].get_bbox_patch()}
        ax.annotate("", tuple(places[b]), tuple(places[a]), arrowprops=look, zorder=4)
        middle = (places[a] + places[b]) / 2 + bend / 2 * np.array([dy, -dx])
        caption: dict[str, Any] = {
            "va": "center",
            "bbox": {"fc": "white", "ec": "none", "pad": 1.5},
        }
        if not (bend or dy):  # above the arrow, and not on it
            caption = {"va": "bottom", "xytext": (0, 4), "textcoords": "offset points"}
        ax.annotate("\n".join(lines), middle, color=ink, zorder=5, **caption, **text)
        xy = np.vstack([xy, middle])
    low, high = xy.min(axis=0), xy.max(axis=0)
    ax.set(xlim=(low[0] - 0.4, high[0] + 0.4), ylim=(low[1] - 0.2, high[1] + 0.2), aspect="equal")
    ax.set_axis_off()


def _places(arrows: list[Arrow]) -> dict[str, Any]:
    """A column for each step along the longest route, once the arrows that lead back are cut."""
    graph = nx.DiGraph(arrows)
    done = list(nx.dfs_postorder_nodes(graph))
    graph.remove_edges_from([(a, b) for a, b in arrows if done.index(a) < done.index(b)])
    return {
        stage: np.array([x, 0.6 * ((len(column) - 1) / 2 - row)])
        for x, column in enumerate(nx.topological_generations(graph))
        for row, stage in enumerate(column)
    }
