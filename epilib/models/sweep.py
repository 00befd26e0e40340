"""One method over many values of β."""

import inspect
import math
import sys
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Executor
from dataclasses import dataclass
from functools import partial
from pickle import PicklingError
from typing import Any
from uuid import UUID, uuid4

import numpy as np
from numpy.typing import ArrayLike

from epilib import _validate
from epilib._validate import Floats
from epilib.networks.degree_classes import DegreeClasses
from epilib.networks.network import as_network
from epilib.numerics import doubts
from epilib.numerics.fixed_point import warn_unconverged
from epilib.numerics.progress import progress_bar


@dataclass(frozen=True, eq=False)
class SweepResult:
    """What `sweep` found.

    Attributes
    ----------
    beta, rho : ndarray
        The curve. For an SIR method, `rho` is `final_size` again.
    stderr : ndarray or None
        The standard errors of a simulation, and None for a theory.
    results : tuple
        What the method returned at each β.
    final_size : ndarray or None
        The share ever infected at each β for an SIR method, and None for SIS.
    """

    beta: Floats
    rho: Floats
    stderr: Floats | None
    results: tuple[Any, ...]
    final_size: Floats | None = None

    def __repr__(self) -> str:
        curve = "rho" if self.final_size is None else "final_size"
        return (
            f"SweepResult({len(self.beta)} values of beta from {self.beta.min():.4g} "
            f"to {self.beta.max():.4g}, {curve} from {self.rho.min():.4g} to {self.rho.max():.4g})"
        )


def sweep(
    method: Callable[..., Any],
    network: Any,
    betas: ArrayLike,
    mu: float | None = None,
    *,
    executor: Executor | None = None,
    progress: bool = True,
    **options: Any,
) -> SweepResult:
    """A curve against β: call ``method(network, beta, mu, **options)`` for each value.

    Parameters
    ----------
    method : function
        Such as `mmca`, `simulate`, `sir.message_passing` or `continuous.nimfa`.
    network : Network
        Or anything that the method takes.
    betas : array
        The values of β, the probability that a contact infects; in continuous time, those of
        `infection_rate`, which may be above 1.
    mu : float
        μ: the probability that a case recovers in one step; in continuous time, `recovery_rate`.
        Leave it out if you give an `infectious_period`.
    executor : concurrent.futures.Executor, optional
        Runs one task for each β, on other cores or on a cluster. For a process pool, a method of
        your own must be in a file that can be imported, and not in a notebook's cell.
    progress : bool
        Show a bar once a second has passed.
    **options
        Passed to the method. A `seed` is split into an independent stream for each β, so the
        result is the same wherever and in whatever order the calls run.

    Returns
    -------
    SweepResult
        `beta` and `rho` are the curve; for SIR, `beta` and `final_size`.

    Examples
    --------
    >>> import epilib as epi
    >>> regular = epi.DegreeClasses(k=[4], share=[1])
    >>> epi.sweep(epi.hmf, regular, [0.1, 0.25, 0.5], mu=0.5).rho
    array([0.  , 0.5 , 0.75])
    """
    if not callable(method):
        raise ValueError(f"method must be a function such as epilib.mmca, got {method!r}")
    has_rates = _takes_rates(method)
    beta = _validate.within("betas", betas, 0, math.inf if has_rates else 1)
    if beta.ndim != 1 or beta.size == 0:
        raise ValueError(f"betas must be a list of one or more values, got shape {beta.shape}")
    net = network if isinstance(network, DegreeClasses) else as_network(network)
    keywords = [dict(options) for _ in beta]
    if options.get("seed") is not None:
        seeds = _validate.generator(options["seed"]).integers(2**63, size=len(beta))
        keywords = [options | {"seed": seed} for seed in seeds.tolist()]
    recovery = {} if mu is None else {"recovery_rate": mu}
    calls = [
        partial(method, net, infection_rate=b, **recovery, **more)
        if has_rates
        else partial(method, net, b, mu, **more)
        for b, more in zip(beta.tolist(), keywords, strict=True)
    ]

    name, results, futures = getattr(method, "__name__", "sweep"), [], []
    doubted: dict[float, str] = {}
    with progress_bar(len(beta), name, progress) as bar:
        try:
            if executor is not None:
                for call in calls:
                    futures.append(executor.submit(_call, call, uuid4()))
            for n, b in enumerate(beta.tolist()):
                result, said = futures[n].result() if futures else _call(calls[n])
                results.append(result)
                doubted |= {b: said[0]} if said else {}
                if futures and not getattr(result, "converged", True):
                    warn_unconverged(name, b, mu or 0)  # the worker's own warning stayed with it
                bar.update()
        except (BrokenExecutor, PicklingError) as error:
            _explain_if_out_of_reach(calls[0].func, error)
            raise
        finally:  # after an interrupt or an error, leave no work queued
            for future in futures:
                future.cancel()
    if doubted:
        b = min(doubted)
        doubts.warn(f"at {len(doubted)} of the betas, such as {b:g}: {doubted[b]}", stacklevel=3)

    stderr, final_size = _gather(results, "stderr"), _gather(results, "final_size")
    rho = np.array([r.rho for r in results]) if final_size is None else final_size
    return SweepResult(beta, rho, stderr, tuple(results), final_size)


def _gather(results: list[Any], field: str) -> Floats | None:
    return np.array([getattr(r, field) for r in results]) if hasattr(results[0], field) else None


def _takes_rates(method: Callable[..., Any]) -> bool:
    try:
        rate = inspect.signature(method).parameters.get("infection_rate")
    except ValueError:  # compiled code may have no signature
        return False
    return rate is not None and rate.kind is rate.KEYWORD_ONLY


def _call(call: Callable[[], Any], _unique: UUID | None = None) -> tuple[Any, list[str]]:
    """Dask runs equal calls only once, which would make unseeded repeats copies of each other."""
    with progress_bar(None, "", show=False), doubts.gathering() as said:
        return call(), said


def _explain_if_out_of_reach(method: Any, error: Exception) -> None:
    name, home = getattr(method, "__name__", "method"), getattr(method, "__module__", "")
    if name == "<lambda>" or (home == "__main__" and not hasattr(sys.modules[home], "__file__")):
        raise ValueError(
            f"the pool's processes cannot find {name}, since they look for a function by its name "
            "in a file. Define it with def in a .py file beside the notebook, import it from "
            "there, and start a new pool; or leave out the executor"
        ) from error
