"""Typical slips, as changes to a model answer: (answer, old text, new text, the tests lost).

A test marked ? is lost with some seeds only.
"""

SLIPS = {
    "set1": [
        ("1a", "-np.log(1 - well_percent / 100)", "well_percent / 100", "1a"),
        ("1a", "/ (1 - ill_percent / 100)", "/ (ill_percent / 100)", "1a"),
        ("1b", "first_ill - 1)", "first_ill / 2)", "1b"),  # exponential growth all the way
        ("1c", "2 / (", "1 / (", "1c"),
        ("2a", "(ann_cy + ann_rest)", "ann_rest", "2a"),
        ("2a", "(1 - ann_cy / (ann_cy + ann_rest)) ** tries", "0", "2a"),  # reactive
        ("2b", "(1 - (1 - steady_mu) * steady_q)", "(steady_mu + 1 - steady_q)", "2b"),  # WOR
        ("2c", "low_k * (100 - high_percent), high_k *", "100 - high_percent,", "2c"),
        ("2c", "rho_low / low_k", "rho_low / high_k", "2c"),
        ("3", "(1 - kept) * (1 - 3 * kept)", "(1 - 2 * kept)", "3a 3b"),  # Eq. 4's slope
        ("3", "np.log(np.abs(slopes)).mean()", "np.log(np.abs(slopes).mean())", "3b"),
        ("4", "beta * r *", "beta * r.T *", "4c"),
        ("4", "(1 - outside) * np.prod(", "-outside + np.prod(", "4b"),
        ("4", "(1 - p) * (1 - q) + (1 - mu) * p", "1 - q + (1 - mu) * p * q", "4a 4b 4c"),
        ("5", "(1 - beta * R * rho)", "(1 - beta * R[:, None] * rho)", "5c"),
        ("5", "ends @ rho", "rho.mean()", "5b"),
        ("5", "share @ rho,", "rho.mean(),", "5a 5c"),
        ("5", "np.outer(k, ends)", "np.outer(k, share)", "5a 5b 5c"),
    ],
    "set2": [
        ("1a", "pressure - (1 - escape)", "pressure**2 / 2", "1a"),
        ("1b", "even_k * (1 - (1 - 1 / even_k) ** even_tries)", "even_tries", "1b"),
        ("2a", "np.sqrt(from_patients * from_nurses)", "np.sqrt(per_nurse * per_patient)", "2a"),
        ("2a", "np.sqrt(from_patients * from_nurses)", "((from_patients + from_nurses) / 2)", "2a"),
        ("2b", "np.log(1 - trace_mu +", "(-trace_mu +", "2b"),  # as if time were continuous
        ("2c", "ddof=1", "ddof=0", "2c"),
        ("2c", "np.sqrt(5)", "np.sqrt(5 * 400)", "2c"),
        ("3", "rho = x / (mu + x)", "rho = rho - mu * rho + (1 - rho) * x", "3a? 3b 3c?"),
        ("3", "C @ rho", "rho @ C", "3a 3b 3c"),
        ("3", "P @ rho", "rho.mean()", "3a 3b 3c"),
        ("3", "low, high = 0, 1", "low, high = -0.02, 1", "3c"),  # travellers who cure
        ("4", "W / W.sum(axis=1, keepdims=True)", "(W > 0) / (W > 0).sum(1)[:, None]", "4b"),
        ("4", "1 - (1 - share) ** eta", "eta * share", "4a 4b 4c"),
        ("4", "range(1, 1000)", "range(2, 1000)", "4c"),
        ("5", "(1 - q) + (1 - mu) * ill * q", "np.where(ill, 1 - mu, 1 - q)", "5a"),  # WOR
        ("5", "ill @ A", "ill @ A.T", "5b"),
        ("5", "range(steps)", "range(steps - 1)", "5a 5b"),
        ("5", "np.sqrt(runs)", "np.sqrt(runs * steps)", "5c"),
    ],
    "set3": [
        ("1a", "(2 * servers) ** 2 + clients / (2 * clients)", "(servers + clients)", "1a"),
        ("1b", "** -0.5", "** -1", "1b"),  # the squares
        ("2a", " + k_3 * percent_3", "", "2a"),  # the edges are tied again
        ("2b", "(1 - dose_percent / 100)", "(dose_percent / 100)", "2b"),
        ("3", "states @ A", "states @ A.T", "3b"),
        ("3", "np.where(states, 1 - mu,", "np.where(states, 1 - mu * (1 - beta),", "3a 3b"),
        ("4", "P[:, 1:] / P.sum(axis=1, keepdims=True)", "P[0, 1] / P[0].sum()", "4c"),
        ("4", "P[:, 1:] / P.sum(axis=1, keepdims=True)", "P[1].sum()", "4a 4c"),  # MMCA
        ("4", "** (k - 1)", "** k", "4a 4b 4c"),
        ("4", "(1 - q) + (1 - mu) * x * q", "np.where(x, 1 - mu, 1 - q)", "4b 4c"),
        (
            "5",
            "combinations(range(len(A)), doses)",
            "[np.argsort(-A.sum(0), kind='stable')[:doses]]",
            "5a? 5b",
        ),
        ("5", "range(len(A) + 1)", "range(1, len(A) + 1)", "5b"),
        ("5", "return list(chosen)", "return list(range(len(A)))", "5a 5b"),
    ],
    "set4": [
        ("1a", "np.arange(visitors, 0, -1)", "np.ones(visitors)", "1a"),  # independent edges
        ("1b", "1 - immune_percent / 100", "1", "1b"),
        ("1b", ") / infected", ") / (infected / at_start)", "1b"),  # the number with the immune
        ("1c", "spreaders * spreader_mean", "spreader_mean", "1c"),
        ("1c", "spreaders * spreader_mean", "1 / (1 - major)", "1c"),  # a crowd with clocks
        ("2", "(runs, len(W), 1)", "(runs, len(W), len(W))", "2a 2b?"),  # bond percolation
        ("2", "* W *", "* W.T *", "2b"),
        ("2", "* W *", "* (W > 0) *", "2b"),
        ("2", "1 / recovery_rate", "recovery_rate", "2a 2b"),
        ("3", "(ends @ (k - 1))", "(ends @ k)", "3a"),
        ("3", "u = 0", "u = 0; T_D = 0 * T_D + chance_of_D @ T_D", "3b"),  # averaged first
        ("3", "= (1 - mu) ** (limit - 1)", "*= 1", "3a 3b"),
        ("4", "(1 - protection / 100)", "protection / 100", "4a"),
        ("4", "admitted / 100 / home_days", "admitted / 100", "4b"),
        ("4", "t < start +", "t <= start +", "4c"),
        ("4", "uptake * elderly", "uptake * elderly.mean()", "4c"),
    ],
}

# The examples show up every slip but these, which need large hubs, directions or an extreme case.
PASS_THE_EXAMPLE = {
    "rho = rho - mu * rho + (1 - rho) * x",
    "ill @ A.T",
    "states @ A.T",
    "range(2, 1000)",
    "range(1, len(A) + 1)",
}

# Right answers, by other methods than the model's.
OTHER_METHODS = [
    (
        "set2",
        "3",
        """
from scipy.optimize import fsolve
def imports_behind(C, P, beta, mu, prevalence):
    def balance(unknowns):
        rho, imported = unknowns[:-1], unknowns[-1]
        x = imported + beta * C @ rho
        return [*(rho - x / (mu + x)), P @ rho - prevalence]
    return max(0, fsolve(balance, [prevalence] * len(C) + [0.1])[-1])
""",
    ),
    (
        "set2",
        "5",
        """
import random
def dies_out(A, beta, mu, steps, runs, rng):
    coin, dead = random.Random(7).random, 0
    targets = [np.flatnonzero(row).tolist() for row in A]
    for _ in range(runs):
        ill = {0}
        for _ in range(steps):
            ill = {j for j in ill if coin() > mu} | {
                i for j in ill for i in targets[j] if coin() < beta
            }
        dead += not ill
    return [dead / runs, (dead * (runs - dead) / runs**3) ** 0.5]
""",
    ),
    (
        "set3",
        "5",
        """
def cheapest_campaign(A, beta, mu):
    options = [{i for i in range(len(A)) if n >> i & 1} for n in range(2 ** len(A))]
    for chosen in sorted(reversed(options), key=len):
        left = [i for i in range(len(A)) if i not in chosen]
        if max(np.linalg.eigvals(A[left][:, left]).real) < mu / beta:
            return chosen
""",
    ),
    (
        "set4",
        "2",
        """
import random
def household_sizes(W, infection_rate, recovery_rate, runs, rng):
    lottery, sizes, W = random.Random(7), [], W.tolist()
    for _ in range(runs):
        state = [1] + [0] * (len(W) - 1)
        while ill := [j for j, s in enumerate(state) if s == 1]:
            rates = [
                [infection_rate * sum(W[j][i] for j in ill), recovery_rate, 0][s]
                for i, s in enumerate(state)
            ]
            state[lottery.choices(range(len(W)), rates)[0]] += 1
        sizes.append(state.count(2))
    return sizes
""",
    ),
]
