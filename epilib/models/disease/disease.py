"""One description of a disease, for the simulation and both theories."""

import copy
import math
from collections.abc import Mapping
from typing import Any

from epilib._validate import Seed
from epilib.models.disease.edges import EVERY_NEIGHBOUR, Edges
from epilib.models.disease.mmca import mmca
from epilib.models.disease.moves import Arrow, Contagion, Moves, Progression, shown
from epilib.models.disease.nphmf import nphmf
from epilib.models.disease.result import DiseaseResult
from epilib.models.disease.simulate import simulate


class Disease:
    """A disease with any stages, described once for `simulate`, `mmca` and `nphmf`.

    In a step all nodes move together, once at most. Contagion is tried first, and whoever escapes
    it may progress. With two stages this is WOR.

    Parameters
    ----------
    contagion : dict
        ``{("S", "E"): {"I": 0.05}}``: S becomes E with the chance β = 0.05, in each step, from each
        contact in I. Several stages may be infectious, but a stage has one such way out at most.
        Nodes start in the first stage named here, unless they are put in another.
    progression : dict, optional
        ``{("E", "I"): 0.5}``: E becomes I by itself with this chance in each step, and so lasts
        1 / 0.5 steps on average. A stage's ways out exclude each other, and add up to 1 at most.

    Notes
    -----
    **Any chance** may be a number; or one for each node, as an array in the order of
    `Network.nodes` or as a dict or Series by label; or a function of the step t that returns
    either, such as ``lambda t: 0.05 if t < 10 else 0.025``. The move from t to t + 1 uses t.
    A β by node is the receiver's, so it says how susceptible each node is.

    Examples
    --------
    >>> import epilib as epi
    >>> epi.Disease({("S", "E"): {"I": 0.05}}, {("E", "I"): 0.5, ("I", "R"): 0.25})
    Disease with the stages S, E, I, R
      S → E  0.05, from each contact in I
      E → I  0.5
      I → R  0.25
    """

    def __init__(
        self,
        contagion: Mapping[Arrow, Mapping[str, Any]],
        progression: Mapping[Arrow, Any] | None = None,
    ) -> None:
        self._moves = Moves(contagion, {} if progression is None else progression)

    @property
    def stages(self) -> tuple[str, ...]:
        """The names of the stages, in the order in which the moves first name them."""
        return self._moves.stages

    @property
    def contagion(self) -> Contagion:
        """A copy of the moves by contagion, from which to make a variant."""
        return copy.deepcopy(self._moves.contagion)

    @property
    def progression(self) -> Progression:
        """A copy of the moves by progression, from which to make a variant."""
        return copy.deepcopy(self._moves.progression)

    def simulate(
        self,
        network: Any,
        *,
        steps: int,
        p0: Mapping[str, Any] | None = None,
        first_cases: Mapping[str, int] | None = None,
        eta: float | str = EVERY_NEIGHBOUR,
        runs: int = 32,
        seed: Seed = None,
        keep_states: bool = False,
        keep_infections: bool = False,
    ) -> DiseaseResult:
        """Play random outbreaks of this disease.

        Parameters
        ----------
        network : Network, or a function of the step t that returns one
            Or anything that `Network` takes. Networks that change must keep the same nodes. They
            are matched by label, and the results follow the order at t = 0.
        steps : int
            How many steps to take.
        p0 : dict
            For each stage, the chance of starting in it: one for all, an array, or a dict by label.
            ``{"I": {"Fish": 1}, "R": 0.3}`` makes Fish ill, and each of the others immune with
            the chance 0.3.
        first_cases : dict
            In place of `p0`. ``{"E": 1}`` starts exactly one node in E, drawn afresh for each run.
        eta : float or "weights"
            η, a case's tries at contact in a step: see `epilib.mmca`. The default contacts every
            neighbour once, so **weights have no effect**, with a warning. A finite η uses ratios.
            With ``"weights"`` an edge of weight w is w contacts in each step, and infects with the
            chance 1 − (1 − β)^w. If the weights are seconds, β is then the chance in one second.
        runs : int
            How many outbreaks. They are made together, which is much quicker than one at a time.
        seed : int or Generator, optional
            The same seed gives the same result.
        keep_states, keep_infections : bool
            Keep each node's stage at every step; keep who infected whom. Where several contacts
            succeed in one step, the source is one of them, at random.

        Returns
        -------
        DiseaseResult
            ``series[stage][t, run]`` is the share in a stage, ``new[stage][t, run]`` the share that
            has just entered it, and ``p[stage][i]`` node i's chance of ending in it. If kept,
            ``states[stage][t, i, run]`` is True or False, and `infections` is a dict of the arrays
            ``run``, ``time``, ``source`` and ``target``, with no row for a first case.

        Examples
        --------
        >>> import epilib as epi
        >>> flu = epi.Disease({("S", "E"): {"I": 1}}, {("E", "I"): 1, ("I", "R"): 1})
        >>> row = epi.Network([("Ann", "Bob"), ("Bob", "Cy")])
        >>> game = flu.simulate(row, steps=4, p0={"I": {"Ann": 1}}, runs=1, keep_infections=True)
        >>> (3 * game.new["E"][:, 0]).tolist()  # new cases in each step
        [0.0, 1.0, 0.0, 1.0, 0.0]
        >>> game.infections["source"].tolist(), game.infections["target"].tolist()
        (['Ann', 'Bob'], ['Bob', 'Cy'])
        """
        options = steps, p0, first_cases, runs, seed, keep_states, keep_infections
        return simulate(self._moves, Edges(network, eta), *options)

    def mmca(
        self, network: Any, *, steps: int, p0: Mapping[str, Any], eta: float | str = EVERY_NEIGHBOUR
    ) -> DiseaseResult:
        """Follow each node's chance of being in each stage, with neighbours taken as independent.

        Eq. 10 gains a sum over the infectious stages X::

            q_i = Π_j (1 − r_ji Σ_X β_X p_j^X)

        Like `sir.mmca`, it is too high where nobody is infected twice, and it cannot fizzle.

        Parameters
        ----------
        network, steps, p0, eta
            As in `Disease.simulate`.

        Returns
        -------
        DiseaseResult
            ``series[stage][t]`` is the share in a stage, ``new[stage][t]`` the share that has just
            entered it, and ``p[stage][i]`` node i's chance of ending in it.

        Examples
        --------
        >>> import epilib as epi
        >>> sis = epi.Disease({("S", "I"): {"I": 0.4}}, {("I", "S"): 0.5})
        >>> sis.mmca([("Ann", "Bob"), ("Bob", "Cy")], steps=1, p0={"I": {"Ann": 1}}).p["I"]
        array([0.5, 0.4, 0. ])
        """
        return mmca(self._moves, Edges(network, eta), steps, p0)

    def nphmf(
        self, network: Any, *, steps: int, p0: Mapping[str, Any], eta: float = math.inf
    ) -> DiseaseResult:
        """Follow each degree's share in each stage: `mmca`, with all nodes of a degree alike.

        Chances may change with time, but not from node to node. Eq. 26 becomes::

            q_k = Π_k' (1 − R_η(1/k') Σ_X β_X ρ_k'^X)^C_kk'

        Parameters
        ----------
        network : Network or DegreeClasses
            Fixed, undirected, and unweighted if `eta` is finite.
        steps, p0, eta
            As in `Disease.simulate`, but `eta` is a number. A `p0` for each node is averaged over
            its class. Classes without a network take one for each class, or a dict by degree.

        Returns
        -------
        DiseaseResult
            As from `Disease.mmca`, but ``p[stage]`` follows the classes' degrees ``k``.

        Examples
        --------
        >>> import epilib as epi
        >>> sis = epi.Disease({("S", "I"): {"I": 0.1}}, {("I", "S"): 0.5})
        >>> sis.nphmf(epi.power_law(10_000), steps=100, p0={"I": 0.01})
        DiseaseResult(at step 100: S 0.781, I 0.219)
        """
        return nphmf(self._moves, network, steps, p0, eta)

    def __repr__(self) -> str:
        lines = [f"Disease with the stages {', '.join(self.stages)}"]
        for (a, b), betas in self._moves.contagion.items():
            lines += [f"{a} → {b}  {shown(betas[x])}, from each contact in {x}" for x in betas]
        lines += [f"{a} → {b}  {shown(c)}" for (a, b), c in self._moves.progression.items()]
        return "\n  ".join(lines)
