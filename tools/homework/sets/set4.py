# mypy: ignore-errors
"""Lessons 10 to 13. ../notebook.py explains the cells."""

import functools

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
from scipy import optimize

import epilib as epi
from epilib.teaching import LOOK, panels
from tools.homework.draws import Draws
from tools.homework.marking import expect_close, expect_share, without_epilib

draw = Draws("set4")

# %% text
r"""
# Problem set 4: clocks, immunity and outbreaks

**You need** lessons 10 to 13, and the ones before. **Time:** about two hours. **Points:** 100.

The process is reactive throughout, and whoever recovers is immune, unless a problem says otherwise.
"""

# %% draw
visitors, visit_rate, illness_days = draw.whole(3, 5), draw.decimal(0.2, 0.45), draw.whole(3, 6)
immune_percent, attack_percent = draw.whole(20, 35), draw.whole(35, 55)
spreader_percent, major_percent = draw.whole(30, 40), draw.whole(15, 24)

# %% text
r"""
## 1. Three outbreaks (21 points)

The three parts have nothing to do with each other.

**(a)** A patient has <<visitors>> visitors, who are susceptible and have no other contacts. She
infects each at the rate $\tilde\beta = <<visit_rate>>$ a day. Her recovery is an exponential clock
too, with a mean of <<illness_days>> days. What is the chance that she infects them all?
"""

# %% number 1a 7
# Infection must win one race after another, with one clock fewer each time.
rates = visit_rate * np.arange(visitors, 0, -1)
infects_all = np.prod(rates / (rates + 1 / illness_days))

# %% text
r"""
**(b)** In a large, well-mixed camp, <<immune_percent>>% of the people are immune from the start.
A few cases set off an SIR epidemic, which infects <<attack_percent>>% of the *whole* camp. What is
$R_0$, the number that the disease would have if nobody were immune?
"""

# %% number 1b 7
at_start, infected = 1 - immune_percent / 100, attack_percent / 100
# The susceptible share falls by the factor exp(-R0 Z), where Z counts only this epidemic's cases.
camp_R0 = np.log(at_start / (at_start - infected)) / infected

# %% text
r"""
**(c)** In a large crowd, <<spreader_percent>>% of the cases of a new disease are spreaders. Each
has a Poisson number of offspring, whose generating function is $e^{-m(1 - u)}$ for a mean of $m$.
The other cases infect nobody. One random case starts a major outbreak with a chance of
<<major_percent>>%. What is $R_0$?
"""

# %% number 1c 7
spreaders, major = spreader_percent / 100, major_percent / 100
# With u = 1 - major, the equation u = G(u) says that major = spreaders (1 - exp(-m major)).
spreader_mean = -np.log(1 - major / spreaders) / major
crowd_R0 = spreaders * spreader_mean

# %% text
r"""
## 2. A household (20 points)

Simulate SIR in continuous time, with no steps. Node 0 is the only first case. A case $j$ infects a
susceptible $i$ at the rate `infection_rate * W[j, i]`, where `W` need not be symmetric, and
recovers at the rate `recovery_rate`. Any exact method will do, such as lesson 10's race of clocks.
Take your random numbers from `rng`, a NumPy generator.

Return an array with one entry for each of the `runs` outbreaks: the *number* of people who were
ever infected, the first case among them. The tests make 5,000 runs on 5 nodes. They allow for luck:
a right answer fails less than once in a million.
"""


# %% function 2
def household_sizes(W, infection_rate, recovery_rate, runs, rng):
    """How many were ever infected, in each run."""
    illness = rng.exponential(1 / recovery_rate, (runs, len(W), 1))  # shared by a case's edges
    passes = rng.random((runs, *W.shape)) < 1 - np.exp(-infection_rate * W * illness)
    ever = np.zeros((runs, len(W)), dtype=bool)
    ever[:, 0] = True
    for _ in W:
        ever |= (ever[:, :, None] & passes).any(axis=1)
    return ever.sum(axis=1)


# %% given
# An example: node 0 can infect two others, one at twice the rate of the other.
W = np.array([[0.0, 1.0, 2.0], [0.0, 0.0, 0.0], [0.0, 0.0, 0.0]])
sizes = np.array(household_sizes(W, 0.2, 0.2, 5000, np.random.default_rng(1)))
assert np.allclose([np.mean(sizes == n) for n in (1, 2, 3)], [3 / 12, 4 / 12, 5 / 12], atol=0.04)

# %% draw
home_rate, home_recovery, home_seed = draw.decimal(0.2, 0.3), draw.decimal(0.4, 0.5), draw.seed()


def size_chances(W):
    """The exact chance of each final size, from the race of clocks in every state."""

    @functools.cache
    def ending(ill, ever):
        if not ill:
            return np.eye(5)[len(ever) - 1]
        events = [(home_recovery, ill - {j}, ever) for j in ill]
        for i in set(range(5)) - ever:
            events.append((home_rate * sum(W[j][i] for j in ill), ill | {i}, ever | {i}))
        total = sum(event[0] for event in events)
        return sum(rate / total * ending(*state) for rate, *state in events)

    return W, ending(frozenset([0]), frozenset([0])).round(10).tolist()


homes = [size_chances(W) for W in (draw.network(5, 10), draw.network(5, 6))]
# Node 0 receives far more than it sends, so that the direction of the edges matters.
uneven = np.array(draw.network(5, 12, directed=True, weights=4))
uneven[:, 0], uneven[0] = 4, 2 * (np.arange(5) == draw.whole(1, 4))
uneven_home = size_chances(uneven.tolist())

# %% test 2a 14 the chance of each size, on undirected networks with no weights
for W, chances in homes:
    rng = np.random.default_rng(home_seed)
    sizes = without_epilib(household_sizes, np.array(W, float), home_rate, home_recovery, 5000, rng)
    assert np.shape(sizes) == (5000,), "There should be one size for each run."
    for size, chance in enumerate(chances, start=1):
        expect_share(np.mean(np.equal(sizes, size)), chance, 5000, f"for outbreaks of size {size}")

# %% test 2b 6 the same, with weights and directions
(W, chances), rng = uneven_home, np.random.default_rng(home_seed)
sizes = without_epilib(household_sizes, np.array(W, float), home_rate, home_recovery, 5000, rng)
assert np.shape(sizes) == (5000,), "There should be one size for each run."
for size, chance in enumerate(chances, start=1):
    expect_share(np.mean(np.equal(sizes, size)), chance, 5000, f"for outbreaks of size {size}")

# %% text
r"""
## 3. Test and isolate (18 points)

A large network is wired at random, and `counts[a]` people have degree `k[a]`, which is at least 1.
An SIR disease moves in steps, with the probabilities $\beta$ and $\mu$. But every case, the first
one too, is found and isolated after `limit` steps of infecting, unless it has recovered by then. So
an illness counts for $D$ = 1, 2, … or `limit` steps, and never more.

Return two numbers, each within 0.0001: $R_0$, and the chance that one random first case starts a
major outbreak. You may start from lesson 12's function `chance`. The tests keep $R_0$ away from 1,
and `limit` between 1 and 5.
"""


# %% function 3
def with_isolation(k, counts, beta, mu, limit):
    """R0, and the chance of a major outbreak."""
    D = np.arange(1, limit + 1)
    chance_of_D = mu * (1 - mu) ** (D - 1)
    chance_of_D[-1] = (1 - mu) ** (limit - 1)  # all who would have been ill for so long, or longer
    T_D = 1 - (1 - beta) ** D[:, None]
    share, ends = counts / counts.sum(), k * counts / (k @ counts)
    u = 0
    for _ in range(1000):
        u = chance_of_D @ (1 - T_D + T_D * u) ** (k - 1) @ ends
    R0 = (chance_of_D @ T_D[:, 0]) * (ends @ (k - 1))
    return R0, 1 - chance_of_D @ (1 - T_D + T_D * u) ** k @ share


# %% given
# An example: 300 people of degree 2 and 100 of degree 6, who are isolated after two steps.
found = with_isolation(np.array([2, 6]), np.array([300, 100]), 0.4, 0.3, 2)
assert np.allclose(found, [1.704, 0.64871], atol=1e-4)

# %% draw
city_k = [draw.whole(1, 2), draw.whole(4, 5), draw.whole(12, 14)]
city_counts = [draw.whole(400, 500), draw.whole(300, 400), draw.whole(100, 130)]
city_beta, city_mu = draw.decimal(0.17, 0.22), draw.decimal(0.3, 0.4)


def isolation_case(beta, limit):
    """Step through an illness, where the model answer sums over its lengths."""

    def all_fail(u, edges, steps_done=1):
        stops = 1 if steps_done == limit else city_mu
        here = (u + (1 - u) * (1 - beta) ** steps_done) ** edges
        return stops * here + ((1 - stops) * all_fail(u, edges, steps_done + 1) if stops < 1 else 0)

    k, ends = np.array(city_k), np.multiply(city_k, city_counts)
    R0, u = (1 - all_fail(0, 1)) * np.average(k - 1, weights=ends), 1
    if R0 > 1:
        u = optimize.brentq(lambda u: np.average(all_fail(u, k - 1), weights=ends) - u, 0, 0.999)
    chance = 1 - np.average(all_fail(u, k), weights=city_counts)
    return beta, limit, round(float(R0), 8), round(float(chance), 8)


isolations = [isolation_case(city_beta, limit) for limit in (2, draw.whole(3, 5))]
isolations += [isolation_case(0.4, 1), isolation_case(0.04, 2)]

# %% test 3a 8 R0
for beta, limit, right, _ in isolations:
    given = without_epilib(with_isolation, *np.array([city_k, city_counts]), beta, city_mu, limit)
    expect_close(given[0], right, 1e-4, f"for R0, with limit = {limit}")

# %% test 3b 10 the chance, above the threshold and below it
for beta, limit, _, right in isolations:
    given = without_epilib(with_isolation, *np.array([city_k, city_counts]), beta, city_mu, limit)
    expect_close(given[1], right, 1e-4, f"for the chance, with limit = {limit}")

# %% draw
protection, home_days, admitted = draw.whole(55, 80), draw.whole(3, 6), draw.whole(12, 30)
ward_days, immune_days = draw.whole(7, 12), 5 * draw.whole(8, 16)
campaign_days, uptake = draw.whole(4, 8), draw.decimal(0.1, 0.25)
risk_in_V = round(0.2 * (1 - protection / 100), 6)
first_admissions = round(admitted / 100 / home_days, 4)
vaccinated_in_the_end = round(1 - (1 - uptake) ** campaign_days, 4)

# %% text
r"""
## 4. A winter virus (21 points)

Return this disease as an `epi.Disease`, with exactly the stages S, V, I, H and R. **Here you may
use `epilib`.** A step is a day, and a stage is left with the same chance on each day of it. Name S
first, since people start in the first stage that you name unless `p0` puts them elsewhere.

- Each contact in I infects a susceptible person (S) with the chance `beta` a day. For a vaccinated
  person (V), that chance is <<protection>>% lower. Either goes straight to I. Nobody else is
  infectious.
- Stage I lasts <<home_days>> days on average. Of those who leave it, <<admitted>>% go to hospital
  (H), and the rest recover (R).
- A stay in hospital lasts <<ward_days>> days on average, and ends in R.
- Immunity lasts <<immune_days>> days on average, and ends in S. The vaccine does not wear off.
- A campaign runs for <<campaign_days>> days. Its first is the move from $t$ = `start` to
  `start + 1`. On each of them, a person in S who escapes infection is vaccinated with the chance
  <<uptake>>, but only if they are elderly. `elderly` is an array of booleans, one for each node.
"""


# %% function 4
def winter_virus(beta, start, elderly):
    """The disease, as an epi.Disease."""
    return epi.Disease(
        contagion={("S", "I"): {"I": beta}, ("V", "I"): {"I": beta * (1 - protection / 100)}},
        progression={
            ("I", "H"): admitted / 100 / home_days,
            ("I", "R"): (1 - admitted / 100) / home_days,
            ("H", "R"): 1 / ward_days,
            ("R", "S"): 1 / immune_days,
            ("S", "V"): lambda t: uptake * elderly * (start <= t < start + campaign_days),
        },
    )


# %% given
# An example: a couple, of whom node 0 is elderly. The campaign starts at t = 1.
example = winter_virus(0.2, 1, np.array([True, False]))
day = example.mmca([(0, 1)], steps=1, p0={"I": {0: 1}})
assert np.allclose(day.p["S"], [0, 0.8]), "Node 1 should start in S, and escape with chance 0.8."
assert abs(day.p["H"][0] - first_admissions) < 1e-3, "The daily chance of admission is wrong."
day = example.mmca([(0, 1)], steps=1, p0={"I": {0: 1}, "V": {1: 1}})
assert np.isclose(day.p["I"][1], risk_in_V), "The risk to a vaccinated person is wrong."
days = example.mmca([(0, 1)], steps=2, p0={"I": 0})
assert np.allclose(days.p["V"], [uptake, 0]), "Node 0 alone should have had one day's campaign."
days = example.mmca([(0, 1)], steps=20, p0={"I": 0})
assert abs(days.p["V"][0] - vaccinated_in_the_end) < 1e-3, "The campaign has the wrong length."

# %% test 4a 7 who infects whom, and how strongly
for source in "IHR":
    for target, right in {"S": 0.3, "V": 0.3 * (1 - protection / 100)}.items():
        virus = winter_virus(0.3, 5, np.array([True, False]))
        day = virus.mmca([(0, 1)], steps=1, p0={source: {0: 1}, target: {1: 1}})
        expect_close(day.p["I"][1], right * (source == "I"), 1e-4, f"from {source} to {target}")

# %% test 4b 7 the ways out of each stage, before the campaign
leaves, share = 1 / home_days, admitted / 100
for stage, right in {
    "V": [0, 1, 0, 0, 0],
    "I": [0, 0, 1 - leaves, share * leaves, (1 - share) * leaves],
    "H": [0, 0, 0, 1 - 1 / ward_days, 1 / ward_days],
    "R": [1 / immune_days, 0, 0, 0, 1 - 1 / immune_days],
}.items():
    day = winter_virus(0.3, 5, np.array([True, False])).mmca([(0, 1)], steps=1, p0={stage: 1})
    expect_close([day.p[name][0] for name in "SVIHR"], right, 1e-3, f"for the ways out of {stage}")

# %% test 4c 7 the campaign
for start in (0, 3):
    virus = winter_virus(0.3, start, np.array([False, True, False]))
    days = virus.mmca([(0, 1), (1, 2)], steps=15, p0={"I": 0})
    right = 1 - (1 - uptake) ** np.clip(np.arange(16) - start, 0, campaign_days)
    expect_close(days.series["V"], right / 3, 1e-4, "for the share vaccinated on each day")
    expect_close(days.p["V"], [0, right[-1], 0], 1e-4, "for who is vaccinated")

# %% draw
island_seed, island_beta = draw.seed(), draw.decimal(0.13, 0.15, 3)

# %% text
r"""
## 5. How many beds? (20 points)

One random first case brings an SEIR disease to an island of 2,000 people, each of whom has five
contacts, wired at random. The cell makes 200 outbreaks, and solves MMCA from the same start.
"""

# %% given
island = epi.Network(nx.random_regular_graph(5, 2000, seed=island_seed))
fever = epi.Disease(
    contagion={("S", "E"): {"I": island_beta}}, progression={("E", "I"): 0.5, ("I", "R"): 0.25}
)
game = fever.simulate(island, steps=200, first_cases={"E": 1}, runs=200, seed=island_seed)
ill, major = 2000 * game.series["I"], game.series["R"][-1] > 0.1
by_mmca = 2000 * fever.mmca(island, steps=200, p0={"E": 1 / 2000}).series["I"]

left, right = panels(2, widths=(3, 2))
left.plot(ill[:, :15], color="0.7", lw=0.8, label=["15 single outbreaks"] + [None] * 14)
left.plot(ill.mean(axis=1), "k", label="mean of all 200")
left.plot(by_mmca, **LOOK["mmca"])
left.set(xlabel="day", ylabel="people in stage I", xlim=(0, 160), title=f"β = {island_beta}")
left.legend()
right.hist(ill.max(axis=0), np.arange(0, by_mmca.max() + 20, 10), color="0.6")
right.axvline(ill.mean(axis=1).max(), color="k")
right.axvline(by_mmca.max(), **LOOK["mmca"])
right.set(
    xlabel="most people in stage I at once", ylabel="outbreaks", title="the peak of each outbreak"
)
plt.show()
peaks = ill.max(axis=0)[major]
print(f"peak of the mean {ill.mean(axis=1).max():.0f}; MMCA's peak {by_mmca.max():.0f}")
print(f"{major.mean():.0%} of outbreaks are major. Their peaks: mean {peaks.mean():.0f},", end=" ")
print(f"and 19 in 20 below {np.percentile(peaks, 95):.0f}")

# %% argument 5 20
r"""
Everybody in stage I needs a bed. One planner orders enough for the peak of the black curve, and
another for the peak of MMCA's. The two upright lines in the right-hand panel mark those orders. In
at most 250 words:

1. Give two separate reasons why the peak of the mean is far below the peak of a major outbreak.
2. Explain why MMCA's peak is higher than that of nearly any outbreak.
3. Say what you would tell the planners, with numbers from the output.
"""

r"""
**Marking guide.** Give the points for the idea, in any words.

- **5 points.** Many outbreaks fizzle, and count as zeros in the mean: the bar at the far left.
- **5 points.** Major outbreaks peak on different days, since their starts are a matter of luck.
  Their mean is lower and wider than any of them.
- **5 points.** MMCA takes neighbours to be independent, so infection echoes back to its source, who
  is immune, and a case has five edges to go on by, where it should have four. Lesson 11's fresh
  chances earn the same. One point for saying only that MMCA cannot fizzle, which does not explain a
  peak above the major outbreaks'.
- **5 points.** Two things, kept apart: the chance of a major outbreak (2), and the beds for one,
  from a high percentile of the single peaks (3). The mean of those peaks earns 1 of the 3, as it is
  too few about half the time.
"""
