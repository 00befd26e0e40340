"""The stops for sliders on which even spacing would miss what the reader is sent to look for.

By drawing function, then by argument. The start, and any value that the prose names, are added.
"""

CHOSEN: dict[str, dict[str, list[float]]] = {
    "first_outbreak": {
        "t": [*range(0, 61, 2)],
        "beta": [0.03, 0.05, 0.08, 0.1, 0.12, 0.14, 0.16, 0.18, 0.2, 0.4],  # the threshold
        "seed": [1, 4, 5],
    },
    "flows": {
        "infection_rate": [0.2, 0.4, 0.6, 1],
        "recovery_rate": [0.1, 0.2, 0.4, 0.6, 0.8],
        "rho0": [0.01, 0.1, 0.4, 1],
    },
    "cobweb": {
        "beta": [0.5, 1, 1.4, 2, 2.4, 2.9, 2.95, 3, 3.05, 3.1, 3.4, 3.57, 3.7, 3.83, 4],
        "rho0": [0.01, 0.1, 0.5],
    },
    "twins": {"beta": [2.5, 3, 3.2, 3.5, 3.55, 3.6, 3.7, 3.83, 3.9]},
    "one_outbreak": {"t": [*range(41)], "beta": [0.05, 0.15, 0.5], "seed": [1, 2, 14]},
    "swinging_star": {
        "beta": [0.3, 0.5, 0.8],
        "mu": [0.6, 0.7, 0.82, 0.84, 0.85, 0.86, 0.87, 0.88, 0.89, 0.9, 0.92, 0.98],
    },
    "cloud": {"beta": [0.04, 0.05, 0.07, 0.1, 0.15, 0.2, 0.3, 0.5, 0.6, 0.8, 1]},
    "blow_up": {"infection_rate": [0.05, 0.06, 0.065, 0.07, 0.075, 0.08, 0.085, 0.12, 0.2, 0.3]},
    "settling": {"beta": [0.1, 0.15, 0.19, 0.2, 0.21, 0.22, 0.23, 0.25, 0.35, 0.4]},
    "two_starts": {
        "beta": [0.05, 0.06, 0.08, 0.1, 0.15],
        "burn_in": [0, 5, 10, 15, 20, 25, 30, 40, 50, 100],
    },
    "dying_out": {"seed": [1, 2, 3]},
    "swing": {"beta": [0.3, 0.6, 0.9], "mu": [0.6, 0.8, 0.9, 0.95], "run": [0, 1, 2]},
    "one_run": {"seed": [1, 2, 3]},
    "boarding_school": {
        "infection_rate": [0.5, 1, 1.3, 1.5, 1.6, 1.7, 1.8, 1.9, 2.1, 2.5],
        "recovery_rate": [0.2, 0.35, 0.4, 0.45, 0.5, 0.55, 1],
    },
}
