"""The lengths of an illness, as a short list to average over."""

import math

import numpy as np

from epilib.rule import Rule


def illnesses(rule: Rule, transmissibility: float) -> list[tuple[float, float]]:
    """For each length D, its chance and T_D = 1 − (1 − β)^D.

    A small μ would need thousands. So lengths within 5% of each other share their mean T_D, and so
    do the longest one in a million. The mean of all stays exact, and with it the threshold.
    """
    if rule.mu < 1e-15 or rule.mu == 1:  # all illnesses are alike
        return [(1.0, transmissibility)]
    longest = math.log(1e-6) / math.log1p(-rule.mu)
    days = np.unique(np.floor(1.05 ** np.arange(math.log(longest + 2, 1.05)))) - 1
    outlasts = np.exp(days * math.log1p(-rule.mu))
    outlasts_and_fails = outlasts * (1 - rule.beta) ** days * (1 - transmissibility)
    chance = -np.diff(outlasts, append=0)
    t_d = (1 + np.diff(outlasts_and_fails, append=0) / chance).clip(0, 1)
    return list(zip(chance.tolist(), t_d.tolist(), strict=True))
