"""Well-mixed SIS and chaos."""

import math

from epilib.teaching.exercises.kinds import Choice, Exercise, Function, Number

EXERCISES: dict[str, Exercise] = {
    "1.1": Number(
        1 - 1 / (0.4 * 4),
        "R0 = 1.6, and the disease settles where only 1/R0 of the people are susceptible.",
        {
            "that is the susceptible share, 1/R0. The infected are the rest.": 1 / (0.4 * 4),
            "that is R0. Now turn it into a prevalence.": 0.4 * 4,
            "that is the early growth rate. The steady state depends on a ratio.": 0.4 - 1 / 4,
            "4 days is a duration. The recovery rate is its inverse.": 1 - 4 / 0.4,
        },
    ),
    "1.2": Function(
        lambda mu, dt: -math.log(1 - mu) / dt,
        lambda: [{"fraction": f, "dt": dt} for f, dt in [(0.6, 2.0), (0.05, 0.5), (0.9, 7.0)]],
        "As the probability nears 1 the rate grows without bound.",
        {
            "you have taken a rate for a probability: fraction / dt needs a short step.": (
                lambda mu, dt: mu / dt
            ),
            "this turns a rate into a probability. You need the other direction.": (
                lambda mu, dt: 1 - math.exp(-mu * dt)
            ),
            "that logarithm is to base 10. The natural one is np.log.": (
                lambda mu, dt: -math.log10(1 - mu) / dt
            ),
            "a rate is per unit of time, so dt must come in.": lambda mu, dt: -math.log(1 - mu),
            "the sign: the logarithm of a number below 1 is negative.": (
                lambda mu, dt: math.log(1 - mu) / dt
            ),
            "exp(-rate * dt) is the chance of staying ill, which is 1 - fraction.": (
                lambda mu, dt: -math.log(mu) / dt
            ),
        },
    ),
    "1.3": Function(
        lambda i, n, b, m, dt: i - m * dt * i + b * dt * i * (n - i) / n,
        lambda: [
            {"infected": i, "n": n, "infection_rate": b, "recovery_rate": m, "dt": dt}
            for i, n, b, m, dt in [(50, 200, 0.8, 0.3, 0.5), (7, 90, 1.5, 0.1, 0.2)]
        ],
        "A rate only ever enters a step multiplied by dt.",
        {
            "you have taken a rate for a probability in both terms: each needs dt.": (
                lambda i, n, b, m, dt: i - m * i + b * i * (n - i) / n
            ),
            "that is the true probability of recovery, but Eq. 3 uses plain rate × dt.": (
                lambda i, n, b, m, dt: i * math.exp(-m * dt) + b * dt * i * (n - i) / n
            ),
            "the chance that a contact is infected is I / N, not I.": (
                lambda i, n, b, m, dt: i - m * dt * i + b * dt * i * (n - i)
            ),
            "there is one factor I too many, as in the printed Eq. 2.": (
                lambda i, n, b, m, dt: i * (1 - m * dt + b * dt * i * (n - i) / n)
            ),
        },
        planted=lambda i, n, b, m, dt: i - m * i + b * dt * i * (n - i) / n,
    ),
    "1.4": Function(
        lambda mu: (1 + math.sqrt(mu)) ** 2,
        lambda: [{"mu": mu} for mu in (0.09, 0.5, 0.8)],
        "Only at mu = 1 does the whole cascade, up to r = 4, fit below this line.",
        {
            "that keeps z below 1. But rho = r z / beta can pass 1 sooner.": lambda mu: 3 + mu,
            "that is where period 2 begins, not where rho passes 1.": lambda mu: 2 + mu,
            "that is the square root of beta. Square it.": lambda mu: 1 + math.sqrt(mu),
            "that is the smaller root of the quadratic; you need the larger.": (
                lambda mu: (1 - math.sqrt(mu)) ** 2
            ),
        },
    ),
    "1.5": Choice(
        "a",
        {
            "a": "The fixed point depends on the ratio alone, and its stability on beta - mu.",
            "b": "the level is 1 - mu / beta. Does halving both change their ratio?",
            "c": "R0 is unchanged, but chaos depends on beta - mu. What is that now?",
        },
    ),
}
