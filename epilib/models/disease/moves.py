"""The arrows between a disease's stages, and their chances in each step."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import Any

import networkx as nx
import numpy as np

from epilib import _validate
from epilib._validate import Floats
from epilib.networks.labels import in_order, labels_of

MOST_STAGES = 50
Arrow = tuple[str, str]
Contagion = dict[Arrow, dict[str, Any]]  # for each arrow, β by infectious stage
Progression = dict[Arrow, Any]
Chances = tuple[Contagion, Progression]


class Moves:
    def __init__(self, contagion: Any, progression: Any) -> None:
        self.contagion: Contagion = {}
        for (a, b), betas in _arrows("contagion", contagion, '{("S", "E"): {"I": 0.05}}').items():
            if not (isinstance(betas, Mapping) and betas):
                raise ValueError(f"{_name(a, b)} must name its infectious stages: {{'I': 0.05}}")
            if any(a == other for other, _ in self.contagion):
                raise ValueError(f"{a!r} has two ways out by contagion: branch in the next stage")
            self.contagion[a, b] = {x: _kept(_name(a, b, x), beta) for x, beta in betas.items()}
        if not self.contagion:
            raise ValueError('contagion needs a move, as in {("S", "E"): {"I": 0.05}}')
        given = _arrows("progression", progression, '{("I", "R"): 0.25}')
        self.progression = {arrow: _kept(_name(*arrow), given[arrow]) for arrow in given}
        _check_totals({arrow: c for arrow, c in self.progression.items() if isinstance(c, float)})

        self.graph = nx.DiGraph([*self.contagion, *self.progression])
        self.stages: tuple[str, ...] = tuple(self.graph)
        self.infectious = [x for betas in self.contagion.values() for x in betas]
        if len(self.stages) > MOST_STAGES:
            raise ValueError(f"a disease has {MOST_STAGES} stages at most, got {len(self.stages)}")
        for x in self.infectious:
            if x not in self.graph or not self.graph.in_degree(x):
                raise ValueError(f"{x!r} is infectious, but no move leads to it. {self.listed()}")

    def listed(self) -> str:
        return f"The stages are {', '.join(map(repr, self.stages))}"

    def over(self, nodes: Sequence[Hashable] | None) -> Callable[[int], Chances]:
        """The chances from t to t + 1, as numbers or arrays. Degree classes have no `nodes`."""

        def timed(chance: Any, name: str) -> Callable[[int], Any]:
            if not callable(chance):
                fixed = _ordered(name, chance, nodes)
                return lambda t: fixed
            return lambda t: _ordered(at := f"{name} at step {t}", _checked(at, chance(t)), nodes)

        contagion = {
            arrow: {x: timed(beta, _name(*arrow, x)) for x, beta in betas.items()}
            for arrow, betas in self.contagion.items()
        }
        progression = {arrow: timed(c, _name(*arrow)) for arrow, c in self.progression.items()}

        def at(t: int) -> Chances:
            betas = {arrow: {x: f(t) for x, f in fs.items()} for arrow, fs in contagion.items()}
            chances = {arrow: f(t) for arrow, f in progression.items()}
            _check_totals(chances, f" at step {t}", nodes)
            return betas, chances

        return at


def highest(chance: Any) -> float:
    return chance if isinstance(chance, float) else float(chance.max())


def of_nodes(chance: Any, nodes: Any) -> Any:
    """A chance that is one for all, or one for each, at these nodes of any run."""
    return chance if isinstance(chance, float) else chance[nodes % len(chance)]


def shown(chance: Any) -> str:
    """A chance in a few characters, for the disease's summary and its diagram."""
    if isinstance(chance, float):
        return f"{chance:.3g}"
    return "by step" if callable(chance) else "by node"


def _name(a: str, b: str, x: str | None = None) -> str:
    return f"the chance of {a!r} → {b!r}" + ("" if x is None else f" from {x!r}")


def _arrows(name: str, given: Any, example: str) -> Mapping[Arrow, Any]:
    if not isinstance(given, Mapping):
        raise ValueError(f"{name} must be a dict like {example}, got a {type(given).__name__}")
    for key in given:
        is_pair = isinstance(key, tuple) and len(key) == 2 and key[0] != key[1]
        if not (is_pair and all(isinstance(stage, str) and stage.strip() for stage in key)):
            raise ValueError(f"a move names two different stages, as in {example}, got {key!r}")
    return given


def _kept(name: str, chance: Any) -> Any:
    return chance if callable(chance) else _checked(name, chance)


def _checked(name: str, chance: Any) -> Any:
    """A copy, so that the disease stays as it was described."""
    if labels_of(chance) is not None:
        for node, value in chance.items():
            _validate.probability(f"{name} for {node!r}", value)
        return dict(chance) if isinstance(chance, Mapping) else chance.copy()
    if np.isscalar(chance) or getattr(chance, "ndim", None) == 0:
        return _validate.probability(name, chance)
    return _validate.within(name, chance, 0, 1)


def _ordered(name: str, chance: Any, nodes: Sequence[Hashable] | None) -> float | Floats:
    if isinstance(chance, float):
        return chance
    if nodes is None:
        raise ValueError(f"{name} is given by node, but nphmf knows only degrees: use mmca")
    values = np.asarray(in_order(name, chance, nodes, absent=np.nan), dtype=float)
    if values.shape != (len(nodes),):
        raise ValueError(
            f"{name} must be one number, or one per node ({len(nodes)}), got shape {values.shape}"
        )
    if (missing := np.isnan(values)).any():
        raise ValueError(f"{name} leaves out {nodes[missing.argmax()]!r}: give one for each node")
    return values


def _check_totals(progression: Progression, when: str = "", nodes: Any = None) -> None:
    totals: dict[str, Any] = {}
    for (a, _), chance in progression.items():
        totals[a] = totals.get(a, 0) + chance
    for a, total in totals.items():
        if (most := highest(total)) > 1 + 1e-9:
            who = f" for {nodes[total.argmax()]!r}" if np.ndim(total) else ""
            raise ValueError(
                f"the chances of leaving {a!r} add up to {most:.9g}{who}{when}, past 1"
            )
