# mypy: ignore-errors
"""Lessons 7 to 9. ../notebook.py explains the cells."""

import itertools

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np

import epilib as epi
from epilib.teaching import panels
from tools.homework.draws import Draws
from tools.homework.marking import expect_close, without_epilib

draw = Draws("set3")

# %% text
r"""
# Problem set 3: structure, correlation and vaccines

**You need** lessons 7 to 9, and the ones before. **Time:** about two hours. **Points:** 100.

The process is reactive throughout, and the rule is WOR unless a problem says otherwise.
"""

# %% draw
servers, clients = draw.whole(3, 8), 10 * draw.whole(6, 20)

# %% text
r"""
## 1. Servers and clients (12 points)

Each of <<servers>> servers is joined to each of <<clients>> clients, and there are no other edges.
The leading eigenvector $v$ of $A$ has one value on the servers, and another on the clients.

**(a)** Scale $v$ to length 1. On what effective number of nodes, $1/\sum_i v_i^4$, does it live?
"""

# %% number 1a 6
# Each side holds half of the sum of squares, shared equally among its nodes.
effective_nodes = 1 / (servers / (2 * servers) ** 2 + clients / (2 * clients) ** 2)

# %% text
r"""
**(b)** Just above MMCA's threshold, the $p_i$ are in proportion to the $v_i$. What share of all the
cases are then on servers?
"""

# %% number 1b 6
on_server, on_client = (2 * servers) ** -0.5, (2 * clients) ** -0.5
share_on_servers = servers * on_server / (servers * on_server + clients * on_client)

# %% draw
k_1, k_2, k_3 = draw.whole(2, 4), draw.whole(7, 10), draw.whole(25, 40)
percent_2, percent_3 = draw.whole(20, 30), draw.whole(3, 6)
percent_1, city_mu = 100 - percent_2 - percent_3, draw.decimal(0.3, 0.5)
city_beta, dose_percent = draw.decimal(0.12, 0.18), draw.whole(20, 35)

# %% text
r"""
## 2. Doses for a city (14 points)

A survey gives the degrees in a city. Take its network to be uncorrelated, and use the threshold of
the classes, with $\mu = <<city_mu>>$. The vaccine is perfect.

In both parts, **keep the survey's classes and its $C$**. The vaccinated stay in the network, but
are never infected. Do not cut their edges and class people by their new degrees.

| Degree | <<k_1>> | <<k_2>> | <<k_3>> |
| --- | --- | --- | --- |
| Share of the people | <<percent_1>>% | <<percent_2>>% | <<percent_3>>% |

**(a)** Everybody of degree <<k_3>> is vaccinated, and nobody else. What is the new
threshold $\beta_c$?
"""

# %% number 2a 7
mean_degree = (k_1 * percent_1 + k_2 * percent_2 + k_3 * percent_3) / 100
# C loses its last row and column. It still keeps the shape k, and its entries are as they were.
eigenvalue = (k_1**2 * percent_1 + k_2**2 * percent_2) / 100 / mean_degree
threshold_after = city_mu / eigenvalue

# %% text
r"""
**(b)** Suppose instead that <<dose_percent>>% of the city is vaccinated by lottery, against a
disease with $\beta = <<city_beta>>$. Masks must do the rest, and they multiply $\beta$ by a factor
$m$. At what $m$ is the disease just at its threshold?
"""

# %% number 2b 7
degrees, percent = np.array([k_1, k_2, k_3]), np.array([percent_1, percent_2, percent_3])
threshold_before = city_mu * (percent @ degrees) / (percent @ degrees**2)
mask_factor = threshold_before / (city_beta * (1 - dose_percent / 100))

# %% text
r"""
## 3. Will it ever reach her? (20 points)

Node 0 is the only case of an SIS epidemic. It will die out in the end, but may reach the node
`target` first. Return the exact probability that `target` is *ever* infected, to within $10^{-6}$.

`A[j, i]` is 1 if there is an edge from $j$ to $i$, and need not be symmetric. There are at most 6
nodes, `target` is not 0, and $\beta$ and $\mu$ lie between 0.1 and 0.9. You may copy lesson 8's
code for the transition matrix. Then write one equation for each state, as Exercise 8.2 did.
"""


# %% function 3
def ever_reaches(A, target, beta, mu):
    """The chance that an epidemic from node 0 infects the target before it dies out."""
    states = (np.arange(2 ** len(A))[:, None] >> np.arange(len(A))) & 1  # state 1 is node 0 alone
    c = np.where(states, 1 - mu, 1 - (1 - beta) ** (states @ A))
    T = np.where(states[None], c[:, None], 1 - c[:, None]).prod(axis=2)
    reached = states[:, target] == 1
    undecided = states.any(axis=1) & ~reached
    # From an undecided state it gets there now, or moves to another and gets there later.
    now, later = T[undecided][:, reached].sum(axis=1), T[undecided][:, undecided]
    return np.linalg.solve(np.eye(len(now)) - later, now)[0]


# %% given
# An example: a couple. Each step infects her with chance 0.4, or ends the matter with 0.3.
assert abs(ever_reaches(1 - np.eye(2), 1, 0.4, 0.5) - 4 / 7) < 1e-6
# Three in a row, where the illness can go back and forth before it reaches the far end.
assert abs(ever_reaches(nx.to_numpy_array(nx.path_graph(3)), 2, 0.4, 0.5) - 0.3668164) < 1e-6

# %% draw
reach_beta, reach_mu = draw.decimal(0.2, 0.35), draw.decimal(0.4, 0.6)


def reach_case(A, target):
    """Follow the others with the target held healthy, and add up what would have got through."""
    others = [i for i in range(len(A)) if i != target]
    states = np.array(list(itertools.product([0, 1], repeat=len(others))))
    escapes = (1 - reach_beta) ** (states @ np.array(A)[others])
    ill_next = np.where(states, 1 - reach_mu, 1 - escapes[:, others])
    moves = np.array([np.abs(1 - states - chances).prod(axis=1) for chances in ill_next])
    P, total = np.eye(len(states))[len(states) // 2], 0.0
    while P[1:].sum() > 1e-11:
        total += P @ (1 - escapes[:, target])
        P = (P * escapes[:, target]) @ moves
    return A, target, round(float(total), 10)


reach_mutual = [reach_case(draw.network(n, n + 1), draw.whole(1, n - 1)) for n in (4, 6)]
reach_one_way = [reach_case(draw.network(n, 2 * n, True), draw.whole(1, n - 1)) for n in (5, 6)]

# %% test 3a 14 undirected networks
for A, target, right in reach_mutual:
    given = without_epilib(ever_reaches, np.array(A, float), target, reach_beta, reach_mu)
    expect_close(given, right, 1e-6, "on an undirected network")

# %% test 3b 6 directed networks
for A, target, right in reach_one_way:
    given = without_epilib(ever_reaches, np.array(A, float), target, reach_beta, reach_mu)
    expect_close(given, right, 1e-6, "on a directed network")

# %% text
r"""
## 4. Pairs with reinfection (18 points)

Lesson 8's pair approximation rests on $c(x, y)$: the chance that an end in state $x$, whose partner
is in state $y$, is infected one step later. Find it under **WIR**, on a regular network of degree
`k`, with the same assumption and no memory. An infected end that recovers can now be infected again
in the same step, so its neighbours matter too. Ask yourself how likely each of the other neighbours
of an *infected* node is to be infected.

`P[x, y]` is today's $P(x, y)$, with 1 for infected. It is symmetric, and no entry is 0. Return the
$2 \times 2$ array whose entry `[x, y]` is $c(x, y)$, to within $10^{-6}$.
"""


# %% function 4
def wir_chances(P, k, beta, mu):
    """The table of c(x, y), with reinfection."""
    x, y = np.array([[0], [1]]), np.array([[0, 1]])
    theta = P[:, 1:] / P.sum(axis=1, keepdims=True)  # one for each state x
    q = (1 - beta * y) * (1 - beta * theta) ** (k - 1)
    return (1 - q) + (1 - mu) * x * q


# %% given
# An example: a ring on which the cases sit together.
P = np.array([[0.5, 0.1], [0.1, 0.3]])
assert np.allclose(wir_chances(P, 2, 0.6, 0.5), [[0.1, 0.64], [0.725, 0.89]])

# %% draw
wir_k, wir_beta, wir_mu = draw.whole(3, 5), draw.decimal(0.25, 0.35), draw.decimal(0.55, 0.7)


def wir_case(rho, both):
    """Go through every state of the other neighbours."""
    P = np.array([[1 - 2 * rho + both, rho - both], [rho - both, both]]).round(6)
    c = np.zeros((2, 2))
    for x, y, *others in itertools.product([0, 1], repeat=wir_k + 1):
        well = (wir_mu if x else 1) * (1 - wir_beta) ** (y + sum(others))
        c[x, y] += np.prod(P[x, others] / P[x].sum()) * (1 - well)
    return P.tolist(), c.round(10).tolist()


wir_rho = draw.decimal(0.25, 0.35)
unrelated, together = wir_case(wir_rho, wir_rho**2), wir_case(wir_rho, draw.decimal(0.16, 0.2))

# %% test 4a 4 a susceptible end
P, right = together
given = without_epilib(wir_chances, np.array(P), wir_k, wir_beta, wir_mu)
expect_close(np.ravel(given)[:2], right[0], 1e-6, "for a susceptible end")

# %% test 4b 6 the whole table, when the two ends are independent
P, right = unrelated
given = without_epilib(wir_chances, np.array(P), wir_k, wir_beta, wir_mu)
expect_close(given, right, 1e-6, "when the ends are independent")

# %% test 4c 8 the whole table, when cases sit together
P, right = together
given = without_epilib(wir_chances, np.array(P), wir_k, wir_beta, wir_mu)
expect_close(given, right, 1e-6, "when cases sit together")

# %% text
r"""
## 5. The cheapest campaign (16 points)

`A` is the adjacency matrix of an undirected network of at most 12 nodes. Return a list of nodes to
vaccinate, by position, after which `beta` is below MMCA's threshold. The list must be **as short as
possible**, and empty if no dose is needed. Any shortest list will do. No strategy of lesson 9 is
sure to find one, but the network is small, and `itertools.combinations` may help.
"""


# %% function 5
def cheapest_campaign(A, beta, mu):
    """A shortest list of nodes whose vaccination lifts the threshold above beta."""
    from itertools import combinations

    for doses in range(len(A) + 1):
        for chosen in combinations(range(len(A)), doses):
            keep = ~np.isin(np.arange(len(A)), chosen)
            if beta * np.linalg.eigvalsh(A * np.outer(keep, keep))[-1] < mu:
                return list(chosen)


# %% given
# An example: three arms of two nodes each. The best-connected node, 0, is not on the shortest list.
arms = nx.Graph([(0, 1), (1, 2), (0, 3), (3, 4), (0, 5), (5, 6)])
assert sorted(cheapest_campaign(nx.to_numpy_array(arms), 0.6, 0.5)) == [1, 3, 5]

# %% draw


def eigenvalue_without(A, chosen):
    return np.linalg.eigvalsh(np.delete(np.delete(A, chosen, 0), chosen, 1))[-1]


def campaign_case(doses):
    """A network on which ranking by degree or by eigenvector, even afresh, needs more doses."""
    while True:
        A = np.array(draw.network(10, draw.whole(17, 22)))
        best = min(eigenvalue_without(A, c) for c in itertools.combinations(range(10), doses))
        rivals = [
            min(eigenvalue_without(A, c) for c in itertools.combinations(range(10), doses - 1))
        ]
        for score in (lambda B: B.sum(axis=0), lambda B: np.abs(np.linalg.eigh(B)[1][:, -1])):
            B = A.copy()
            rivals.append(eigenvalue_without(A, np.argsort(-score(A), kind="stable")[:doses]))
            for _ in range(doses):
                top = score(B).round(9).argmax()
                B[top] = B[:, top] = 0
            rivals.append(np.linalg.eigvalsh(B)[-1])
        if min(rivals) > best + 0.02:
            return A.tolist(), round(0.5 / float(best + 0.01), 5), doses


campaigns = [campaign_case(2), campaign_case(3)]

# %% test 5a 6 your list stops the disease, with at most two doses to spare
for A, beta, fewest in [*campaigns, (campaigns[0][0], 0.05, 0)]:
    chosen = list(without_epilib(cheapest_campaign, np.array(A, float), beta, 0.5))
    assert len(chosen) <= fewest + 2, "The list is much longer than it need be."
    keep = ~np.isin(np.arange(len(A)), chosen)
    assert beta < epi.threshold(A * np.outer(keep, keep), 0.5), (
        "The disease survives your campaign."
    )

# %% test 5b 10 it stops the disease, and no list is shorter
for A, beta, fewest in [*campaigns, (campaigns[0][0], 0.05, 0)]:
    chosen = list(without_epilib(cheapest_campaign, np.array(A, float), beta, 0.5))
    keep = ~np.isin(np.arange(len(A)), chosen)
    assert beta < epi.threshold(A * np.outer(keep, keep), 0.5), (
        "The disease survives your campaign."
    )
    assert len(chosen) == fewest, "A shorter list would do."

# %% draw
choir_size, town_beta = draw.whole(16, 17), draw.decimal(0.1, 0.12, 3)
while True:  # a town whose hubs outrank the choir by degree, and not by eigenvalue
    town_seed = draw.seed()
    trial = epi.scale_free(2000, seed=town_seed)
    if (trial.degree > choir_size).sum() > 30 and epi.threshold(trial, 1) > 1 / 11.5:
        break

# %% text
r"""
## 6. Two advisers (20 points)

A town of 2,000 has a scale-free network. Beside it lives a choir of <<choir_size>>, in which
everybody knows everybody. One edge joins the choir to the town. One adviser ranks people by the
leading eigenvector, and the other by degree. Each draws up a list once, before the first dose.
"""

# %% given
town = epi.scale_free(2000, seed=town_seed).to_networkx()
both = nx.disjoint_union(town, nx.complete_graph(choir_size))
both.add_edge(min(town, key=town.degree), 2000)
A = nx.to_scipy_sparse_array(both, dtype=float)
shape = np.ones(len(both))
for _ in range(300):  # repeated multiplication finds the leading eigenvector
    shape = A @ shape / shape.max()
budgets = [0, 1, 2, 3, 4, 5, 6, 8, 12, 16]

left, right = panels(2, subplot_kw={"xticks": range(0, 17, 4)})
for name, score, style in [("eigenvector", shape, "o-"), ("degree", A.sum(axis=0), "s--")]:
    ranking = np.argsort(-score, kind="stable")
    keeps = [~np.isin(np.arange(len(both)), ranking[:doses]) for doses in budgets]
    after = [epi.Network(A.multiply(keep).multiply(keep[:, None])) for keep in keeps]
    thresholds = [epi.threshold(network, 0.5) for network in after]
    levels = [epi.simulate(network, town_beta, 0.5, steps=100, seed=1).rho for network in after]
    left.plot(budgets, thresholds, style, label=name)
    right.plot(budgets, levels, style)
    print(f"{name:11}: βc from {thresholds[0]:.4f} to {thresholds[-1]:.4f},", end=" ")
    print(f"ρ from {levels[0]:.3f} to {levels[-1]:.3f}")
left.set(xlabel="doses", ylabel="MMCA's threshold βc", title="μ = 0.5", ylim=(0, 0.06))
right.set(xlabel="doses", ylabel="simulated prevalence ρ", title=f"β = {town_beta}", ylim=(0, 0.28))
left.legend(loc="lower right")
plt.show()

# %% argument 6 20
r"""
Each adviser points to one panel, and claims to have won. In at most 250 words:

1. Explain both curves in the left-hand panel: why one rises and then stops, and why the other does
   not move.
2. Explain why the order is reversed in the right-hand panel.
3. Whose advice would you take against this disease, with 16 doses, and why? How could the first
   adviser do better with the same idea?
"""

r"""
**Marking guide.** Give the points for the idea, in any words.

- **4 points.** The choir has the larger eigenvalue, one less than its size. So the eigenvector is
  localized there, and each dose lowers $\Lambda$ by about 1.
- **3 points.** The rise stops once the choir's eigenvalue is below the town's. The list is then
  stale, and goes on dosing the choir.
- **3 points.** The largest degrees are in the town. Those doses leave the choir whole, and it still
  sets $\Lambda$.
- **4 points.** Prevalence counts everybody, and the choir is under 1% of them. Nearly all cases are
  in the town, where hubs spread the disease.
- **3 points.** Degree, since $\beta$ is far above either threshold: no campaign here ends the
  disease, so the number of cases is what counts. Another choice earns 2 if it names an aim that it
  serves.
- **3 points.** Compute the eigenvector again after each dose, so that the doses move to the town's
  hubs.
"""
