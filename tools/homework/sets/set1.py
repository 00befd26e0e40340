# mypy: ignore-errors
"""Lessons 1 to 3. ../notebook.py explains the cells."""

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np

import epilib as epi
from epilib.teaching import LOOK, panels
from tools.homework.draws import Draws
from tools.homework.marking import expect_close, without_epilib

draw = Draws("set1")

# %% text
r"""
# Problem set 1: from a mixed crowd to degree classes

**You need** lessons 1 to 3. **Time:** about two hours. **Points:** 100.
"""

# %% draw
ill_percent, well_percent, survey_days = draw.whole(22, 42), draw.whole(55, 80), draw.whole(3, 6)
fast_rate, slow_rate = draw.decimal(0.7, 1.1), draw.decimal(0.25, 0.4)
crew, first_ill = 100 * draw.whole(20, 50), draw.whole(12, 40)

# %% text
r"""
## 1. Two ships (15 points)

Each crew is well mixed, and its cold follows the SIS equation, Eq. 1.

**(a)** On the first ship the cold has settled, with <<ill_percent>>% of the crew ill. The doctor
follows a group of patients, and finds that <<well_percent>>% of them recover within
<<survey_days>> days. What is the infection rate $\tilde\beta$, per day?
"""

# %% number 1a 5
recovery_rate = -np.log(1 - well_percent / 100) / survey_days
ship_infection_rate = recovery_rate / (1 - ill_percent / 100)

# %% text
r"""
**(b)** The second ship has another cold, with $\tilde\beta = <<fast_rate>>$ and
$\tilde\mu = <<slow_rate>>$ a day. Today <<first_ill>> of its crew of <<crew>> are ill. After how
many days is the prevalence half of its endemic level? Do not round to whole days.
"""

# %% number 1b 5
endemic = 1 - slow_rate / fast_rate
# 1/rho - 1/endemic falls as exp(-g t), and at half the level it is 1/endemic.
days_to_half = np.log(endemic * crew / first_ill - 1) / (fast_rate - slow_rate)

# %% text
r"""
**(c)** The purser forecasts the cold of part (b) with the map of Eq. 4. Beyond what length of
step $\Delta t$, in days, is the map's endemic fixed point unstable?
"""

# %% number 1c 5
# The slope there is 1 - (beta - mu), which must stay above -1.
longest_step = 2 / (fast_rate - slow_rate)

# %% draw
ann_cy, ann_rest, bob_cy, bob_rest = (draw.whole(*ends) for ends in [(2, 4), (7, 12)] * 2)
cy_ann, cy_bob, tries = draw.whole(5, 9), draw.whole(10, 14), draw.whole(2, 4)
p_ann, p_bob, call_beta = draw.decimal(0.6, 0.9), draw.decimal(0.3, 0.55), draw.decimal(0.5, 0.8)
steady_q, steady_mu = draw.decimal(0.6, 0.85), draw.decimal(0.3, 0.6)
low_k, high_k, high_percent = draw.whole(2, 3), draw.whole(12, 16), draw.whole(10, 25)
rho_low, rho_high = draw.decimal(0.22, 0.32), draw.decimal(0.4, 0.55)
class_beta = draw.decimal(0.6, 0.9)

# %% text
r"""
## 2. The chance of escape (15 points)

The three parts have nothing to do with each other.

**(a)** Only Ann and Bob ever visit Cy. Each person makes $\eta = <<tries>>$ tries in a step, shared
out in proportion to these weights.

| From | to Ann | to Bob | to Cy | to everybody else |
| --- | --- | --- | --- | --- |
| Ann | | 0 | <<ann_cy>> | <<ann_rest>> |
| Bob | 0 | | <<bob_cy>> | <<bob_rest>> |
| Cy | <<cy_ann>> | <<cy_bob>> | | 0 |

Ann is infected with probability <<p_ann>>, Bob with <<p_bob>>, and $\beta = <<call_beta>>$. By
MMCA, what is the chance $1 - q$ that Cy, if susceptible, is infected in this step?
"""

# %% number 2a 5
r_ann = 1 - (1 - ann_cy / (ann_cy + ann_rest)) ** tries
r_bob = 1 - (1 - bob_cy / (bob_cy + bob_rest)) ** tries
risk_to_cy = 1 - (1 - call_beta * r_ann * p_ann) * (1 - call_beta * r_bob * p_bob)

# %% text
r"""
**(b)** In a stationary state of MMCA with reinfection (WIR), a node has $q_i = <<steady_q>>$. The
recovery probability is $\mu = <<steady_mu>>$. What is $p_i$?
"""

# %% number 2b 5
stationary_p = (1 - steady_q) / (1 - (1 - steady_mu) * steady_q)  # Eq. 15, solved for p

# %% text
r"""
**(c)** In an uncorrelated network <<high_percent>>% of the nodes have degree <<high_k>>, and the
rest have degree <<low_k>>. At present $\rho_{<<high_k>>} = <<rho_high>>$ and
$\rho_{<<low_k>>} = <<rho_low>>$. The disease follows the contact process, with
$\beta = <<class_beta>>$. By npHMF, what is the chance of escape $q_{<<high_k>>}$?
"""

# %% number 2c 5
edge_ends = np.array([low_k * (100 - high_percent), high_k * high_percent])
neighbours = high_k * edge_ends / edge_ends.sum()  # the row of C
threats = class_beta * np.array([rho_low / low_k, rho_high / high_k])
escape_of_class = np.prod((1 - threats) ** neighbours)

# %% text
r"""
## 3. A cautious crowd (15 points)

People who see much illness stay at home. Let them keep a share $1 - \rho$ of their encounters, so
that the map of Eq. 4 becomes

$$
F(\rho) = \rho - \mu\rho + \beta\rho\,(1-\rho)^2 .
$$

Write its Lyapunov exponent $L$. Start at $\rho = 0.2$, discard 1,000 steps, and average over the
next 10,000. As in lesson 1, $\beta$ may be far above 1. The orbits that are tested stay between
0 and 1. You must be within 0.005 of $L$, or within 0.05 where the motion is chaotic.
"""


# %% function 3
def cautious_exponent(beta, mu):
    """The Lyapunov exponent of the cautious map."""
    rho = [0.2]
    for _ in range(11_000):
        rho.append((1 - mu) * rho[-1] + beta * rho[-1] * (1 - rho[-1]) ** 2)
    kept = np.array(rho[1001:])
    slopes = 1 - mu + beta * (1 - kept) * (1 - 3 * kept)
    return np.log(np.abs(slopes)).mean()


# %% given
# An example: this cold settles at 0.5, where each step multiplies an error by 0.6.
assert abs(cautious_exponent(0.8, 0.2) - np.log(0.6)) < 0.005
# This one ends on a 2-cycle, and every two steps halve the size of an error.
assert abs(cautious_exponent(4.25, 1.0) - np.log(0.5) / 2) < 0.005

# %% draw
settling = [(draw.decimal(0.6, 0.9), draw.decimal(0.2, 0.4)), (draw.decimal(3.0, 3.5), 0.9)]
cycling_beta = draw.decimal(4.1, 4.35)

# %% test 3a 8 orbits that settle on an endemic level
for beta, mu in settling:
    level = 1 - np.sqrt(mu / beta)
    right = np.log(abs(1 - 2 * beta * level * (1 - level)))
    expect_close(without_epilib(cautious_exponent, beta, mu), right, 0.005, "at a fixed point")

# %% test 3b 7 a cycle, and chaos
# For mu = 1 the product of the two slopes on the 2-cycle is 9 - 2 beta.
right = np.log(9 - 2 * cycling_beta) / 2
expect_close(without_epilib(cautious_exponent, cycling_beta, 1.0), right, 0.005, "on a 2-cycle")
expect_close(without_epilib(cautious_exponent, 6.75, 1.0), np.log(2), 0.05, "in chaos")

# %% text
r"""
## 4. A hospital ward (17 points)

Extend MMCA without reinfection (WOR) in two ways.

- Each patient $i$ has a recovery probability of their own, `mu[i]`.
- Visitors bring the disease in. In each step they infect patient $i$, if susceptible, with
  probability `outside[i]`, independently of all that happens on the ward.

`r[j, i]` is the chance that $j$ contacts $i$, and need not be symmetric. Return the array of the
$p_i$ after `steps` steps from `p0`.
"""


# %% function 4
def ward(p0, r, beta, mu, outside, steps):
    """Each patient's probability of being infected after so many steps."""
    p = p0
    for _ in range(steps):
        q = (1 - outside) * np.prod(1 - beta * r * p[:, None], axis=0)
        p = (1 - p) * (1 - q) + (1 - mu) * p
    return p


# %% given
# An example: both patients have visitors. The first contacts the second, but not the reverse.
r, mu, outside = np.array([[0.0, 1.0], [0.0, 0.0]]), np.array([0.3, 0.6]), np.array([0.1, 0.2])
assert np.allclose(ward(np.array([0.5, 0.5]), r, 0.4, mu, outside, 1), [0.4, 0.38])

# %% draw
mutual, one_way = draw.network(6, 9), draw.network(6, 13, directed=True)
ward_start, ward_mu = draw.decimals(0.1, 0.9, 6), draw.decimals(0.2, 0.7, 6)
visitors, ward_beta = draw.decimals(0.05, 0.3, 6), draw.decimal(0.3, 0.6)


def ward_by_loop(r, outside, steps):
    p = ward_start
    for _ in range(steps):
        before, p = p, []
        for i in range(6):
            q = 1 - outside[i]
            for j in range(6):
                q *= 1 - ward_beta * r[j][i] * before[j]
            p.append((1 - before[i]) * (1 - q) + (1 - ward_mu[i]) * before[i])
    return [round(p_i, 10) for p_i in p]


one_way = (np.array(one_way) * draw.decimals(0.4, 1, 6)).round(2).tolist()
mutual_cases = [(mutual, [0.0] * 6, steps) for steps in (1, 4)]
ward_cases = [
    [(*case, ward_by_loop(*case)) for case in cases]
    for cases in (mutual_cases, [(mutual, visitors, 3)], [(one_way, [0.0] * 6, 3)])
]
closed_ward, open_ward, one_way_ward = ward_cases

# %% test 4a 6 mutual contacts, and no visitors
for r, outside, steps, right in closed_ward:
    model = np.array(r, float), ward_beta, np.array(ward_mu), np.array(outside)
    given = without_epilib(ward, np.array(ward_start), *model, steps)
    expect_close(given, right, 1e-6, f"at step {steps}")

# %% test 4b 6 visitors
for r, outside, steps, right in open_ward:
    model = np.array(r, float), ward_beta, np.array(ward_mu), np.array(outside)
    given = without_epilib(ward, np.array(ward_start), *model, steps)
    expect_close(given, right, 1e-6, "with visitors")

# %% test 4c 5 contacts that are not symmetric
for r, outside, steps, right in one_way_ward:
    model = np.array(r, float), ward_beta, np.array(ward_mu), np.array(outside)
    given = without_epilib(ward, np.array(ward_start), *model, steps)
    expect_close(given, right, 1e-6, "when r is not symmetric")

# %% text
r"""
## 5. Who passes it on? (18 points)

A survey finds that `counts[a]` people have degree `k[a]`. Take the network to be uncorrelated, and
solve npHMF with reinfection (WIR) for its stationary state. A thousand steps from $\rho_k = 0.5$
are enough. `eta` may be `np.inf`.

Return two numbers, each within 0.0001: the chance that a random *person* is infected, and the
chance that the person at the end of a random *edge* is.
"""


# %% function 5
def from_survey(k, counts, beta, mu, eta):
    """The prevalence among people, and among the ends of edges."""
    share = counts / counts.sum()
    ends = k * share / (k @ share)
    C, R = np.outer(k, ends), 1 - (1 - 1 / k) ** eta
    rho = np.full(len(k), 0.5)
    for _ in range(1000):
        q = np.prod((1 - beta * R * rho) ** C, axis=1)
        rho = (1 - q) + (1 - mu) * rho * q
    return share @ rho, ends @ rho


# %% given
# An example: 80 people of degree 2 and 20 of degree 6, who make two tries each.
found = from_survey(np.array([2, 6]), np.array([80, 20]), 0.6, 0.4, 2)
assert np.allclose(found, [0.70056, 0.76136], atol=1e-4)

# %% draw
survey_k = [draw.whole(1, 2), draw.whole(3, 5), draw.whole(7, 10), draw.whole(15, 25)]
survey_counts = [
    draw.whole(200, 400),
    draw.whole(300, 500),
    draw.whole(80, 150),
    draw.whole(20, 40),
]
survey_mu, mild_beta = draw.decimal(0.3, 0.45), draw.decimal(0.15, 0.25)
fierce_beta = draw.decimal(0.7, 0.9)

# %% test 5a 6 a random person, in the reactive process
survey = np.array(survey_k), np.array(survey_counts)
right = epi.nphmf(epi.DegreeClasses(*survey), mild_beta, survey_mu, reinfection=True).rho
given = without_epilib(from_survey, *survey, mild_beta, survey_mu, np.inf)
expect_close(given[0], right, 1e-4, "for a random person")

# %% test 5b 6 the end of a random edge, in the reactive process
survey = np.array(survey_k), np.array(survey_counts)
rho_k = epi.nphmf(epi.DegreeClasses(*survey), mild_beta, survey_mu, reinfection=True).rho_k
right = np.average(rho_k, weights=survey[0] * survey[1])
given = without_epilib(from_survey, *survey, mild_beta, survey_mu, np.inf)
expect_close(given[1], right, 1e-4, "for the end of an edge")

# %% test 5c 6 a random person, with few tries
survey = np.array(survey_k), np.array(survey_counts)
for eta in (1, 3):
    theory = epi.nphmf(
        epi.DegreeClasses(*survey), fierce_beta, survey_mu, eta=eta, reinfection=True
    )
    given = without_epilib(from_survey, *survey, fierce_beta, survey_mu, eta)
    expect_close(given[0], theory.rho, 1e-4, f"with eta = {eta}")

# %% draw
villagers, townspeople = 20 * draw.whole(25, 30), 20 * draw.whole(32, 38)
valley_seed, valley_beta = draw.seed(), draw.decimal(0.095, 0.11, 3)

# %% text
r"""
## 6. A village and a town (20 points)

Everybody in the village has four contacts. In the town most people have four or a few more, and
some have dozens. One edge joins the two places. The cell solves MMCA on the whole network, and
npHMF with its measured $C$, for the reactive process under WOR.
"""

# %% given
village = nx.random_regular_graph(4, villagers, seed=valley_seed)
town = nx.barabasi_albert_graph(townspeople, 4, valley_seed, initial_graph=nx.complete_graph(5))
both = nx.disjoint_union(village, town)
both.add_edge(0, len(both) - 1)
valley = epi.Network(both)
by_node, by_class = epi.mmca(valley, valley_beta, 0.5), epi.nphmf(valley, valley_beta, 0.5)
of_degree_4 = by_node.p[valley.degree == 4]
class_4 = by_class.rho_k[valley.degree_classes.k == 4][0]

left, right = panels(2)
left.semilogx(valley.degree, by_node.p, ".", color=LOOK["mmca"]["color"], alpha=0.4, label="MMCA")
left.plot(valley.degree_classes.k, by_class.rho_k, **LOOK["nphmf"])
left.set(xlabel="degree k", ylabel="probability of infection", title=f"β = {valley_beta}, μ = 0.5")
left.set_xticks([4, 10, 30, 100], [4, 10, 30, 100])
left.legend(loc="lower right")
right.hist(of_degree_4, np.linspace(0, 0.4, 21), color=LOOK["mmca"]["color"], label="MMCA")
right.axvline(class_4, **LOOK["nphmf"] | {"label": "npHMF, class 4"})
right.set(xlabel="probability of infection", ylabel="nodes", title="the nodes of degree 4")
right.legend()
plt.show()
print(f"degree 4: MMCA's mean {of_degree_4.mean():.3f}, npHMF {class_4:.3f}")
print(f"everybody: MMCA {by_node.rho:.3f}, npHMF {by_class.rho:.3f}")

# %% argument 6 20
r"""
In the right-hand panel, the dashed line is npHMF's result for degree 4. A health officer has only
that, and tells everybody with four contacts that this is their risk. In at most 250 words:

1. Say who is in each of the two groups in the right-hand panel, and why their risks differ. Would
   the village alone sustain the disease? You may try `epi.mmca(village, valley_beta, 0.5)`.
2. Name the assumptions of npHMF that fail here. Why does measuring $C$ not save it?
3. Propose a theory that still has far fewer equations than MMCA, and would get both groups about
   right. Say what you would have to measure for it.
"""

r"""
**Marking guide.** Give the points for the idea, in any words.

- **3 points.** The spike near 0 is the village, and the broad group is the town's nodes of degree
  4.
- **4 points.** The village alone would not sustain it: a villager's neighbours have degree 4, which
  is too few (2). Running MMCA is reason enough, and no threshold is needed. A townsperson's
  neighbours include hubs, which are often ill (2).
- **4 points.** Nodes of one degree are taken to be alike (Eq. 18), and to have their class's
  average neighbourhood (Eq. 19). Two points each. None for blaming independence, which MMCA shares.
- **4 points.** $C$ is an average over both places. It gives every villager a share of the town's
  hubs, and takes that share from the townspeople.
- **5 points.** Classes by place and degree, or npHMF for each place apart, since one edge hardly
  matters (3). It needs $C$, or at least $P(k)$, for each place (2). Other classes that part the
  groups, such as by the neighbours' degrees, earn the same.
"""
