"""SIR in discrete time: the coins of WOR, but a node that recovers is immune.

An outbreak is over when no cases are left; or, with μ = 0, when nobody is left for them to infect.
"""

# Pickled results look for their classes here.
from epilib.models.sir.mmca import SIRResult as SIRResult
from epilib.models.sir.simulate import OutbreakResult as OutbreakResult
