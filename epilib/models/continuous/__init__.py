"""Continuous time: a case j recovers at rate μ̃, and infects a neighbour i at rate β̃ w_ji."""

# Pickled results look for their classes here.
from epilib.models.continuous.nimfa import NIMFAResult as NIMFAResult
from epilib.models.continuous.simulate import ContinuousResult as ContinuousResult
