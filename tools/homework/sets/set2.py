# mypy: ignore-errors
"""Lessons 4 to 6. ../notebook.py explains the cells."""

import matplotlib.pyplot as plt
import numpy as np
from scipy import optimize

import epilib as epi
from epilib.teaching import LOOK, panels
from tools.homework.draws import Draws
from tools.homework.marking import expect_close, expect_share, without_epilib

draw = Draws("set2")

# %% text
r"""
# Problem set 2: pressure, thresholds and simulation

**You need** lessons 4 to 6, and the ones before. **Time:** about two hours. **Points:** 100.
"""

# %% draw
small_k, large_k = draw.whole(2, 4), draw.whole(12, 18)
to_large = draw.whole(3, 6)
to_small = large_k - to_large
rho_small, rho_large = draw.decimal(0.15, 0.3), draw.decimal(0.5, 0.7)
hub_beta = draw.decimal(0.15, 0.3)
even_k, even_tries = draw.whole(5, 9), draw.whole(3, 4)
even_mu, even_percent = draw.decimal(0.2, 0.4), draw.whole(20, 40)

# %% text
r"""
## 1. What HMF adds up (10 points)

**(a)** A node of degree <<large_k>> has <<to_small>> neighbours of degree <<small_k>>, each
infected with probability <<rho_small>>, and <<to_large>> of degree <<large_k>>, each infected with
probability <<rho_large>>. The process is reactive, with $\beta = <<hub_beta>>$. How large is the
double counting $d$, by which the pressure exceeds npHMF's risk? Give it exactly, and not by the
estimate $x^2/2$.
"""

# %% number 1a 5
pressure = hub_beta * (to_small * rho_small + to_large * rho_large)
escape = (1 - hub_beta * rho_small) ** to_small * (1 - hub_beta * rho_large) ** to_large
double_counting = pressure - (1 - escape)

# %% text
r"""
**(b)** On another network every node has degree <<even_k>>, and makes $\eta = <<even_tries>>$ tries
in a step. A disease with $\mu = <<even_mu>>$ has settled at a prevalence of <<even_percent>>%. What
$\beta$ does HMF infer from that?
"""

# %% number 1b 5
contacts = even_k * (1 - (1 - 1 / even_k) ** even_tries)
inferred_beta = even_mu / (contacts * (1 - even_percent / 100))  # Eq. 29, divided by rho

# %% draw
per_nurse, per_patient, care_tries = draw.whole(12, 20), draw.whole(2, 3), draw.whole(4, 7)
care_mu = draw.decimal(0.2, 0.5)
few_k, many_k, many_percent = draw.whole(2, 4), draw.whole(18, 26), draw.whole(6, 12)
trace_beta, trace_mu = draw.decimal(0.08, 0.11, 3), draw.decimal(0.25, 0.4)
run_means = [round(0.3 + 0.004 * n + draw.decimal(0, 0.003, 3), 3) for n in (2, 0, 4, 1, 3)]
run_list, theory_value = ", ".join(f"{x:.3f}" for x in run_means), draw.decimal(0.318, 0.33, 3)

# %% text
r"""
## 2. Thresholds and error bars (20 points)

The three parts have nothing to do with each other.

**(a)** In a hospital, each nurse has <<per_nurse>> patients and each patient has <<per_patient>>
nurses. There are no other edges. Everybody makes $\eta = <<care_tries>>$ tries in a step, and
$\mu = <<care_mu>>$. What is the threshold $\beta_c$ of the classes? It comes from the
$2 \times 2$ matrix $H$, which you need not hand in.
"""

# %% number 2a 7
from_patients = per_nurse * (1 - (1 - 1 / per_patient) ** care_tries)
from_nurses = per_patient * (1 - (1 - 1 / per_nurse) ** care_tries)
# H has these two off its diagonal and zeros on it, so its eigenvalue squared is their product.
hospital_threshold = care_mu / np.sqrt(from_patients * from_nurses)

# %% text
r"""
**(b)** In an uncorrelated network <<many_percent>>% of the nodes have degree <<many_k>>, and the
rest have degree <<few_k>>. A trace of a reactive disease, with $\beta = <<trace_beta>>$ and
$\mu = <<trace_mu>>$, has settled into its shape. By the threshold equation of the classes, how many
steps does it take to grow a hundredfold? Do not round to whole steps.
"""

# %% number 2b 7
degrees, percent = np.array([few_k, many_k]), np.array([100 - many_percent, many_percent])
eigenvalue = (percent @ degrees**2) / (percent @ degrees)
steps_to_hundredfold = np.log(100) / np.log(1 - trace_mu + trace_beta * eigenvalue)

# %% text
r"""
**(c)** Five independent runs are each averaged over 400 steps, after a burn-in that is long enough.
Their averages are <<run_list>>. A theory predicts <<theory_value>>. By how many standard errors
does it lie above their mean? Divide by $M - 1$ in the standard deviation.
"""

# %% number 2c 6
standard_error = np.std(run_means, ddof=1) / np.sqrt(5)
standard_errors_above = (theory_value - np.mean(run_means)) / standard_error

# %% text
r"""
## 3. How much is brought in? (16 points)

Travellers add the same amount, `imported`, to the pressure on every class. In the reactive process
HMF's stationary state then obeys

$$
0 = -\mu\rho_k + (1-\rho_k)\Bigl(\text{imported} + \beta\sum_{k'} C_{kk'}\,\rho_{k'}\Bigr).
$$

With `imported` above 0, it has just one solution in which every $\rho_k$ lies between 0 and 1.

Nobody has counted the travellers, but a survey has found the `prevalence` in the whole population.
`P` holds each class's share of the people. Return the value of `imported` that explains the survey,
to within $10^{-5}$. It is below 1. Return 0 if the endemic level with no travellers is already
above `prevalence`. Your method must cope with large hubs.
"""


# %% function 3
def imports_behind(C, P, beta, mu, prevalence):
    """The imported pressure at which HMF gives this prevalence."""
    low, high = 0, 1
    for _ in range(25):  # prevalence rises with the imports, so halve the range
        imported, rho = (low + high) / 2, np.ones(len(C))
        for _ in range(200):
            x = imported + beta * C @ rho
            rho = x / (mu + x)
        low, high = (low, imported) if P @ rho > prevalence else (imported, high)
    return low


# %% given
# An example: stars with four leaves. At the answer, 40% of leaves and 50% of hubs are ill.
C, P = np.array([[0.0, 1.0], [4.0, 0.0]]), np.array([0.8, 0.2])
assert abs(imports_behind(C, P, 0.1, 0.33, 0.42) - 0.17) < 1e-5
# A fiercer disease is above that prevalence with no travellers at all.
assert abs(imports_behind(C, P, 0.35, 0.33, 0.42)) < 1e-5

# %% draw
import_mu, import_level = draw.decimal(0.4, 0.6), draw.decimal(0.01, 0.04, 3)


def import_case(k, counts, beta, imported):
    """Uncorrelated classes share one unknown, the chance that a neighbour is infected."""
    k, P = np.array(k), np.divide(counts, sum(counts))
    ends = k * P / (k @ P)

    def rho(theta):
        return 1 - import_mu / (import_mu + imported + beta * k * theta)

    theta = optimize.brentq(lambda theta: ends @ rho(theta) - theta, 1e-6, 1)
    C = np.outer(k, ends).round(9).tolist()
    return C, P.round(9).tolist(), beta, round(float(P @ rho(theta)), 9)


gentle_survey = [2, draw.whole(3, 4), draw.whole(6, 8)], [50, draw.whole(20, 40), 10]
gentle = [
    import_case(*gentle_survey, beta, import_level)
    for beta in (draw.decimal(0.03, 0.05), draw.decimal(0.15, 0.18))
]
hub_survey = [3, 10, draw.whole(150, 300)], [900, 95, 5]
with_hubs = import_case(*hub_survey, draw.decimal(0.3, 0.5), import_level)
*town, endemic = import_case(*gentle_survey, 0.3, 0)
either_side = [((*town, 0.9 * endemic), 0), (import_case(*gentle_survey, 0.3, 0.004), 0.004)]

# %% test 3a 7 small degrees, below the threshold and above it
for C, P, beta, prevalence in gentle:
    given = without_epilib(imports_behind, np.array(C), np.array(P), beta, import_mu, prevalence)
    expect_close(given, import_level, 1e-5, "with small degrees")

# %% test 3b 5 large hubs
C, P, beta, prevalence = with_hubs
given = without_epilib(imports_behind, np.array(C), np.array(P), beta, import_mu, prevalence)
expect_close(given, import_level, 1e-5, "with large hubs")

# %% test 3c 4 surveys on either side of the level with no travellers
for (C, P, beta, prevalence), right in either_side:
    given = without_epilib(imports_behind, np.array(C), np.array(P), beta, import_mu, prevalence)
    expect_close(given, right, 1e-5, "near the level with no travellers")

# %% text
r"""
## 4. How many tries does it need? (16 points)

`W[j, i]` is the weight of the edge from $j$ to $i$, and need not be symmetric. Every node has some
weight leaving it. Return the smallest whole number of tries $\eta \ge 1$ at which `beta` is above
MMCA's threshold. If no number of tries is enough, return 0. Where there is an answer, the tests
keep it below 1,000.
"""


# %% function 4
def tries_needed(W, beta, mu):
    """The smallest eta that lets a trace grow, or 0 if there is none."""
    share = W / W.sum(axis=1, keepdims=True)
    for eta in range(1, 1000):
        R = 1 - (1 - share) ** eta
        if beta * np.abs(np.linalg.eigvals(R)).max() > mu:
            return eta
    return 0


# %% given
# An example: five people who all know each other. Three tries reach 2.31 of them, and four 2.73.
assert tries_needed(1 - np.eye(5), 0.2, 0.5) == 4
# With weights and directions, and then with a disease that is too weak.
W = np.array([[0.0, 9.0, 1.0], [2.0, 0.0, 0.0], [1.0, 5.0, 0.0]])
assert tries_needed(W, 0.35, 0.5) == 11
assert tries_needed(W, 0.25, 0.5) == 0

# %% draw
tries_mu = draw.decimal(0.3, 0.5)


def tries_case(W, eta):
    """A beta half way between the thresholds for eta - 1 tries and for eta."""
    thresholds = [epi.threshold(np.array(W), tries_mu, eta=n) for n in (eta - 1, eta)]
    return W, round(float(np.mean(thresholds)), 6), eta


plain_W, trade_W = draw.network(9, 20), draw.network(7, 37, directed=True, weights=30)
plain_tries = [tries_case(plain_W, draw.whole(*ends)) for ends in [(2, 4), (6, 9)]]
trade_tries = [tries_case(trade_W, draw.whole(*ends)) for ends in [(3, 5), (7, 10), (14, 18)]]
hopeless_beta = round(0.9 * epi.threshold(np.array(plain_W), tries_mu), 4)

# %% test 4a 6 undirected networks with no weights
for W, beta, right in plain_tries:
    given = without_epilib(tries_needed, np.array(W, float), beta, tries_mu)
    expect_close(given, right, 0, "with no weights")

# %% test 4b 6 weights and directions
for W, beta, right in trade_tries:
    given = without_epilib(tries_needed, np.array(W, float), beta, tries_mu)
    expect_close(given, right, 0, "with weights and directions")

# %% test 4c 4 the two extremes, where one try is enough and where none is
for beta, right in [(tries_mu + 0.1, 1), (hopeless_beta, 0)]:
    given = without_epilib(tries_needed, np.array(plain_W, float), beta, tries_mu)
    expect_close(given, right, 0, "at an extreme")

# %% text
r"""
## 5. Over before it began (18 points)

Node 0 is the only case at $t = 0$. Play the random game `runs` times, for the reactive process
**with reinfection** (WIR). `A[j, i]` is 1 if there is an edge from $j$ to $i$, and need not be
symmetric. Take your random numbers from `rng`, a NumPy generator, in any way that you like.

Return two numbers: the share of the runs that have no case left at $t$ = `steps`, and the standard
error of that share. The tests make 10,000 runs of up to 6 steps, on 6 nodes. They allow for luck: a
right answer fails less than once in a million.
"""


# %% function 5
def dies_out(A, beta, mu, steps, runs, rng):
    """The share of runs that have died out, and its standard error."""
    ill = np.zeros((runs, len(A)), dtype=bool)
    ill[:, 0] = True
    for _ in range(steps):
        q = (1 - beta) ** (ill @ A)
        ill = rng.random(ill.shape) < (1 - q) + (1 - mu) * ill * q
    dead = ~ill.any(axis=1)
    return dead.mean(), dead.std(ddof=1) / np.sqrt(runs)


# %% given
# An example: a couple, after two steps. The exact share is 0.316, and under WOR it would be 0.378.
share, error = dies_out(1 - np.eye(2), 0.8, 0.9, 2, 10_000, np.random.default_rng(1))
assert abs(share - 0.316) < 0.03
assert abs(error - 0.00465) < 0.0002

# %% draw
friends, game_beta, game_mu = draw.network(6, 8), draw.decimal(0.3, 0.36), draw.decimal(0.75, 0.85)
# Node 0 hears from everybody and calls on one, so that the direction of the edges matters.
calls = np.array(draw.network(6, 14, directed=True))
calls[:, 0], calls[0] = 1, np.arange(6) == draw.whole(1, 5)
calls, game_seed = calls.tolist(), draw.seed()

# %% test 5a 8 the share, on undirected networks
for A, beta in [(np.array(friends, float), game_beta), (1 - np.eye(6), 0.2), (1 - np.eye(2), 0.8)]:
    for steps in (2, 6):
        chain = epi.exact(A, beta, game_mu, reinfection=True, p0={0: 1}, steps=steps)
        rng = np.random.default_rng(game_seed)
        given = without_epilib(dies_out, A, beta, game_mu, steps, 10_000, rng)
        expect_share(given[0], 1 - chain.survival, 10_000, "on an undirected network")

# %% test 5b 5 the share, on a directed network
A, rng = np.array(calls, float), np.random.default_rng(game_seed)
given = without_epilib(dies_out, A, game_beta, game_mu, 1, 10_000, rng)
expect_share(given[0], game_mu * (1 - game_beta), 10_000, "on a directed network")

# %% test 5c 5 the standard error of the share that you found
A, rng = np.array(friends, float), np.random.default_rng(game_seed)
share, error = without_epilib(dies_out, A, game_beta, game_mu, 4, 10_000, rng)
assert 0 < share < 1, "Some runs should die out, and some should not."
right = np.sqrt(share * (1 - share) / 10_000)
expect_close(error, right, 0.02 * right, "for the standard error")

# %% draw
hamlet_size, hamlet_seed = 10 * draw.whole(18, 24), draw.seed()
hamlet = epi.scale_free(hamlet_size, seed=hamlet_seed)
# The beta at which about two runs in three last for 150 steps.
hamlet_beta = round(1.25 * epi.threshold(hamlet, 0.5), 3)
while epi.simulate(hamlet, hamlet_beta, 0.5, steps=150, runs=128, seed=1).survival < 0.62:
    hamlet_beta = round(hamlet_beta + 0.002, 3)

# %% text
r"""
## 6. A number that will not settle (20 points)

A colleague wants the stationary prevalence of a disease on a small network, above MMCA's threshold.
She makes 400 runs under WOR, discards the first half of each, and takes the mean and its standard
error over the runs. To be safe, she repeats this with longer and longer runs.
"""

# %% given
small = epi.scale_free(hamlet_size, seed=hamlet_seed)
series = epi.simulate(small, hamlet_beta, 0.5, steps=640, runs=400, seed=hamlet_seed).series
lengths = [40, 80, 160, 320, 640]
averages = np.array([series[n // 2 + 1 : n + 1].mean(axis=0) for n in lengths])
estimates, errors = averages.mean(axis=1), averages.std(axis=1, ddof=1) / np.sqrt(400)
theory = epi.mmca(small, hamlet_beta, 0.5).rho

left, right = panels(2, sharey=True)
by_lifetime = np.argsort((series > 0).sum(axis=0), kind="stable")
left.plot(series[:, by_lifetime[[380, 240, 80]]], lw=0.9)
left.set(
    xlabel="step t", ylabel="prevalence ρ", ylim=(-0.005, 2.2 * theory), title="three of her runs"
)
right.errorbar(lengths, estimates, 2 * errors, fmt="k.", ms=3, capsize=6, label="her estimate")
right.axhline(theory, **LOOK["mmca"])
right.set(xlabel="length of the runs", xscale="log", title="with bars of two standard errors")
right.set_xticks(lengths, lengths)
right.minorticks_off()
right.legend()
plt.show()
print(f"N = {hamlet_size}, β = {hamlet_beta}, μ = 0.5; MMCA's ρ = {theory:.3f}")
for n, estimate, error in zip(lengths, estimates, errors, strict=True):
    print(f"{n:3} steps: {estimate:.4f} ± {error:.4f}")

# %% argument 6 20
r"""
She concludes: "The burn-in was too short. The epidemic is slowly fading, so the stationary
prevalence is 0 and MMCA is useless here. More runs would confirm it." In at most 250 words:

1. Explain why her estimate keeps falling. Point to the evidence in the figure.
2. Her bars are short, and yet the estimates disagree. Are the bars wrong? Would more runs help?
3. Which parts of her conclusion are right, and which are wrong?
4. Suggest something more useful that she could report from the same runs.
"""

r"""
**Marking guide.** Give the points for the idea, in any words.

- **4 points.** Runs die out by chance, stay at zero, and are counted as zero. The longer the runs,
  the more are dead.
- **3 points.** Evidence: in the left-hand panel, runs drop to zero and stay there, while those
  alive keep their level.
- **3 points.** The bars are right, since the runs are independent. But they measure only the noise
  in the mean for that length, and each length has another true mean.
- **2 points.** More runs shorten the bars and leave the fall as it is.
- **5 points.** Right: every run dies in the end, so the stationary prevalence is strictly 0 (2).
  Wrong: no living epidemic fades, and a longer burn-in only leaves more of them dead (2). MMCA is
  not useless: it estimates the level while the epidemic lives, though too high (1).
- **3 points.** The prevalence among the runs that survive, or the share that survive to a stated
  time. Either earns all 3, and so do both. A larger network or a larger $\beta$ answers another
  question, and earns 1.
"""
