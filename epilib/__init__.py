"""Epidemics on networks: SIS in steps and in `continuous` time, `sir`, and any `Disease`.

Equation numbers are those of Gómez, Gómez-Gardeñes, Moreno and Arenas, arXiv:1106.6184.
The public interface is the names below, `epilib.continuous`, `epilib.sir` and `epilib.teaching`;
other modules may change.
"""

from epilib import _help
from epilib import continuous as continuous
from epilib import sir as sir
from epilib.files.read import ReadNotice, read_network
from epilib.models.disease.disease import Disease
from epilib.models.exact import exact, exact_quasi_stationary
from epilib.models.hmf import hmf
from epilib.models.mmca import mmca, mmca_history
from epilib.models.nphmf import nphmf
from epilib.models.pair import pair_approximation
from epilib.models.quasi_stationary import simulate_quasi_stationary
from epilib.models.simulate import simulate
from epilib.models.sweep import sweep
from epilib.models.threshold import threshold
from epilib.models.well_mixed import well_mixed_closed_form, well_mixed_map, well_mixed_ode
from epilib.networks.datasets import load_airports, load_network, load_office
from epilib.networks.degree_classes import DegreeClasses
from epilib.networks.generators import power_law, scale_free
from epilib.networks.network import Network
from epilib.networks.rewiring import rewire
from epilib.numerics.doubts import SimulationWarning
from epilib.numerics.fixed_point import ConvergenceWarning

__all__ = [
    "ConvergenceWarning",
    "DegreeClasses",
    "Disease",
    "Network",
    "ReadNotice",
    "SimulationWarning",
    "exact",
    "exact_quasi_stationary",
    "hmf",
    "load_airports",
    "load_network",
    "load_office",
    "mmca",
    "mmca_history",
    "nphmf",
    "pair_approximation",
    "power_law",
    "read_network",
    "rewire",
    "scale_free",
    "simulate",
    "simulate_quasi_stationary",
    "sweep",
    "threshold",
    "well_mixed_closed_form",
    "well_mixed_map",
    "well_mixed_ode",
]

_help.hide_annotations([globals()[name] for name in __all__])
