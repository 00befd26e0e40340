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

The process is reactive throughout, and whoever recovers is immune.
"""

# %% draw
visitors, visit_rate, illness_days = draw.whole(3, 5), draw.decimal(0.2, 0.45), draw.whole(3, 6)
attack_percent = draw.whole(45, 92)

# %% text
r"""
## 1. With clocks (10 points)

**(a)** A patient has <<visitors>> visitors, who are susceptible and have no other contacts. She
infects each at the rate $\tilde\beta = <<visit_rate>>$ a day. Her recovery is an exponential clock
too, with a mean of <<illness_days>> days. What is the chance that she infects them all?
"""

# %% number 1a 5
# Infection must win one race after another, with one clock fewer each time.
rates = visit_rate * np.arange(visitors, 0, -1)
infects_all = np.prod(rates / (rates + 1 / illness_days))

# %% text
r"""
**(b)** A few cases start an SIR epidemic in a large, well-mixed camp, where nobody is immune. By
the end, <<attack_percent>>% have had it. What share had been infected, counting those still ill, at
the moment when the number of ill people was greatest?
"""

# %% number 1b 5
final_size = attack_percent / 100
camp_R0 = -np.log(1 - final_size) / final_size
infected_by_peak = 1 - 1 / camp_R0

# %% draw
k_1, k_2, percent_2 = draw.whole(2, 3), draw.whole(8, 12), draw.whole(15, 30)
wanted_R0, town_mu = draw.decimal(1.6, 2.6, 1), draw.decimal(0.2, 0.35)
even_k, even_mu = draw.whole(4, 7), draw.decimal(0.15, 0.25)
doubling_days = draw.decimal(2.5, 4.5, 1)
spreader_percent, spreader_mean = draw.whole(15, 24), draw.decimal(8.5, 10.5, 1)
travellers = draw.whole(3, 6)

# %% text
r"""
## 2. From one case (15 points)

Time now moves in steps of a day. Each network is large and wired at random, and the parts have
nothing to do with each other.

**(a)** In a town, <<percent_2>>% of the people have degree <<k_2>>, and the rest have degree
<<k_1>>. An SIR disease has $\mu = <<town_mu>>$. What $\beta$ gives it $R_0 = <<wanted_R0>>$?
"""

# %% number 2a 5
degrees, percent = np.array([k_1, k_2]), np.array([100 - percent_2, percent_2])
kappa = (percent @ degrees**2) / (percent @ degrees) - 1
T = wanted_R0 / kappa
town_beta = T * town_mu / (1 - T + T * town_mu)  # T = beta / (beta + mu - beta mu), solved for beta

# %% text
r"""
**(b)** In a village everybody has degree <<even_k>>. An SIR disease with $\mu = <<even_mu>>$ has
just arrived, and new cases double every <<doubling_days>> days. What share of the village would
have had to be immune beforehand, by lottery, for herd immunity?
"""

# %% number 2b 5
growth, onward = 2 ** (1 / doubling_days), even_k - 1
village_beta = (growth - 1 + even_mu) / (onward - 1 + even_mu)  # the equation for g, solved
village_R0 = onward * village_beta / (village_beta + even_mu - village_beta * even_mu)
herd_share = 1 - 1 / village_R0

# %% text
r"""
**(c)** In a large crowd, <<spreader_percent>>% of the cases of a new disease are superspreaders,
each with a Poisson number of offspring whose mean is <<spreader_mean>>. The other cases infect
nobody. Today <<travellers>> cases arrive, each as likely as any other case to be a superspreader.
What is the chance of a major outbreak? You will need to iterate.
"""

# %% number 2c 5
u = 0
for _ in range(500):
    u = 1 - spreader_percent / 100 * (1 - np.exp(-spreader_mean * (1 - u)))
major_chance = 1 - u**travellers

# %% text
r"""
## 3. A household (18 points)

Simulate SIR in continuous time, with no steps. Node 0 is the only first case. A case $j$ infects a
susceptible $i$ at the rate `infection_rate * W[j, i]`, where `W` need not be symmetric, and
recovers at the rate `recovery_rate`. Any exact method will do. Take your random numbers from `rng`,
a NumPy generator.

Return an array with one entry for each of the `runs` outbreaks: the *number* of people who were
ever infected, the first case among them. The tests make 5,000 runs on 5 nodes. They allow for luck:
a right answer fails less than once in a million.
"""


# %% function 3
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
# An example: in a couple, infection wins the race three times in four.
assert (
    abs(np.mean(household_sizes(1 - np.eye(2), 0.6, 0.2, 5000, np.random.default_rng(1))) - 1.75)
    < 0.04
)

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

# %% test 3a 12 the chance of each size, on undirected networks with no weights
for W, chances in homes:
    rng = np.random.default_rng(home_seed)
    sizes = without_epilib(household_sizes, np.array(W, float), home_rate, home_recovery, 5000, rng)
    assert np.shape(sizes) == (5000,), "There should be one size for each run."
    for size, chance in enumerate(chances, start=1):
        expect_share(np.mean(np.equal(sizes, size)), chance, 5000, f"for outbreaks of size {size}")

# %% test 3b 6 the same, with weights and directions
(W, chances), rng = uneven_home, np.random.default_rng(home_seed)
sizes = without_epilib(household_sizes, np.array(W, float), home_rate, home_recovery, 5000, rng)
assert np.shape(sizes) == (5000,), "There should be one size for each run."
for size, chance in enumerate(chances, start=1):
    expect_share(np.mean(np.equal(sizes, size)), chance, 5000, f"for outbreaks of size {size}")

# %% text
r"""
## 4. Test and isolate (19 points)

A large network is wired at random, and `counts[a]` people have degree `k[a]`. An SIR disease has
the probabilities $\beta$ and $\mu$. But every case, the first one too, is found and isolated after
`limit` steps of infecting, unless it has recovered by then. So an illness counts for
$D$ = 1, 2, … or `limit` steps, and never more.

Return two numbers, each within 0.0001: $R_0$, and the chance that one random first case starts a
major outbreak. The tests keep $R_0$ away from 1, and `limit` between 1 and 200.
"""


# %% function 4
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
# An example: everybody has degree 3, and is isolated after one step.
assert np.allclose(
    with_isolation(np.array([3]), np.array([500]), 0.75, 0.3, 1), [1.5, 26 / 27], atol=1e-4
)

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

# %% test 4a 6 R0
for beta, limit, right, _ in isolations:
    given = without_epilib(with_isolation, *np.array([city_k, city_counts]), beta, city_mu, limit)
    expect_close(given[0], right, 1e-4, f"for R0, with limit = {limit}")

# %% test 4b 6 the chance, with a limit so long that it makes no difference
survey = np.array([city_k, city_counts])
right = epi.sir.outbreak_chance(epi.DegreeClasses(*survey), city_beta, city_mu)
given = without_epilib(with_isolation, *survey, city_beta, city_mu, 200)
expect_close(given[1], right, 1e-4, "for the chance")

# %% test 4c 7 the chance with short limits, above the threshold and below it
for beta, limit, _, right in isolations:
    given = without_epilib(with_isolation, *np.array([city_k, city_counts]), beta, city_mu, limit)
    expect_close(given[1], right, 1e-4, f"for the chance, with limit = {limit}")

# %% draw
protection, home_days, admitted = draw.whole(55, 80), draw.whole(3, 6), draw.whole(12, 30)
ward_days, immune_days = draw.whole(7, 12), 5 * draw.whole(8, 16)
campaign_days, uptake = draw.whole(4, 8), draw.decimal(0.1, 0.25)

# %% text
r"""
## 5. A winter virus (18 points)

Return this disease as an `epi.Disease`, with exactly the stages S, V, I, H and R. **Here you may
use `epilib`.** A step is a day, and a stage is left with the same chance on each day of it.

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


# %% function 5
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
# An example: one day in a couple, of whom one is ill.
example = winter_virus(0.2, 5, np.array([True, False]))
assert np.allclose(example.mmca([(0, 1)], steps=1, p0={"I": {0: 1}}).p["S"], [0, 0.8])

# %% test 5a 6 who infects whom, and how strongly
for source in "IHR":
    for target, right in {"S": 0.3, "V": 0.3 * (1 - protection / 100)}.items():
        virus = winter_virus(0.3, 5, np.array([True, False]))
        day = virus.mmca([(0, 1)], steps=1, p0={source: {0: 1}, target: {1: 1}})
        expect_close(day.p["I"][1], right * (source == "I"), 1e-4, f"from {source} to {target}")

# %% test 5b 6 the ways out of each stage, before the campaign
leaves, share = 1 / home_days, admitted / 100
for stage, right in {
    "V": [0, 1, 0, 0, 0],
    "I": [0, 0, 1 - leaves, share * leaves, (1 - share) * leaves],
    "H": [0, 0, 0, 1 - 1 / ward_days, 1 / ward_days],
    "R": [1 / immune_days, 0, 0, 0, 1 - 1 / immune_days],
}.items():
    day = winter_virus(0.3, 5, np.array([True, False])).mmca([(0, 1)], steps=1, p0={stage: 1})
    expect_close([day.p[name][0] for name in "SVIHR"], right, 1e-3, f"for the ways out of {stage}")

# %% test 5c 6 the campaign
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
## 6. How many beds? (20 points)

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
left.set(xlabel="day", ylabel="people ill (stage I)", xlim=(0, 160), title=f"β = {island_beta}")
left.legend()
right.hist(ill.max(axis=0), np.arange(0, by_mmca.max() + 20, 10), color="0.6")
right.axvline(ill.mean(axis=1).max(), color="k")
right.axvline(by_mmca.max(), **LOOK["mmca"])
right.set(xlabel="most people ill at once", ylabel="outbreaks", title="the peak of each outbreak")
plt.show()
peaks = ill.max(axis=0)[major]
print(f"peak of the mean {ill.mean(axis=1).max():.0f}; MMCA's peak {by_mmca.max():.0f}")
print(f"{major.mean():.0%} of outbreaks are major. Their peaks: mean {peaks.mean():.0f},", end=" ")
print(f"and 19 in 20 below {np.percentile(peaks, 95):.0f}")

# %% argument 6 20
r"""
Everybody who is ill needs a bed. One planner orders enough for the peak of the black curve, and
another for the peak of MMCA's. In at most 200 words:

1. Give two separate reasons why the peak of the mean is far below the peak of a major outbreak.
2. Explain why MMCA's peak is higher than that of nearly any outbreak. Would its error be larger or
   smaller if everybody had 50 contacts, with the same $R_0$?
3. Say what you would tell the planners, with numbers from the output.
"""

r"""
**Marking guide.** Give the points for the idea, in any words.

- **4 points.** Many outbreaks fizzle, and count as zeros in the mean: the bar at the far left.
- **4 points.** Major outbreaks peak on different days, since their starts are a matter of luck.
  Their mean is lower and wider than any of them.
- **4 points.** MMCA takes neighbours to be independent, so infection echoes back to its source, who
  is immune, and a case has five edges to go on by, where it should have four. Lesson 11's fresh
  chances earn the same. One point for saying only that MMCA cannot fizzle, which does not explain a
  peak above the major outbreaks'.
- **3 points.** Smaller: the echo then uses one edge in 50, and not one in 5.
- **5 points.** Two things, kept apart: the chance of a major outbreak (2), and the beds for one,
  from a high percentile of the single peaks (3). The mean of those peaks earns 1 of the 3, as it is
  too few about half the time.
"""
