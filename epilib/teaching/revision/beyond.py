"""Problems on lessons 6 to 10: simulation, real networks, pairs, vaccines and clocks."""

from itertools import product
from math import exp, log, sqrt

from epilib.teaching.exercises.kinds import Number
from epilib.teaching.revision.fresh import Problem, drawn_from, hundredths


@drawn_from(
    mean=hundredths(20, 60),
    offsets=[each for each in product(range(-9, 10), repeat=3) if 0 < abs(sum(each)) < 10],
    steps=[100, 400, 900],
)
def four_runs(mean: float, offsets: tuple[int, ...], steps: int) -> Problem:
    gaps = [*offsets, -sum(offsets)]
    a, b, c, d = (mean + gap / 1000 for gap in gaps)
    squares = sum(gap**2 for gap in gaps)
    s = sqrt(squares / 3) / 1000
    return Problem(
        f"""Four independent runs of a simulation all survive. After the burn-in, each is averaged
        over {steps} steps, which gives the prevalences {a}, {b}, {c} and {d}. You report their
        mean. What is its standard error?""",
        """How many independent samples have you? See
        [lesson 6](06_monte_carlo.ipynb#Error-bars).""",
        rf"""The samples are the four runs, since the steps of one run are not independent. Their
        mean is {mean}. In thousandths, their squared distances from it add up to
        ${" + ".join(str(gap**2) for gap in gaps)} = {squares}$.

        Divide by one less than the number of runs: $s = \sqrt{{{squares}/3}}/1000 = {s}$.
        The standard error is ${s}/\sqrt{{4}} = {s / 2}$.""",
        Number(
            s / 2,
            "Runs are independent, and steps are not.",
            {
                "that is the spread of one run. The mean of four is better known.": s,
                "divide by the square root of the number of runs.": s / 4,
                "that counts every step as a sample, but only the runs are independent.": (
                    s / sqrt(4 * steps)
                ),
                "for the variance, divide by one less than the number of runs.": s * sqrt(3) / 4,
            },
        ),
        len(set(gaps)) == 4,
    )


@drawn_from(pupils=range(10, 26), pairs=range(2, 7), trios=range(2, 6))
def tutor(pupils: int, pairs: int, trios: int) -> Problem:
    triangles = pairs + 4 * trios
    through_tutor = pupils * (pupils - 1)
    paths = through_tutor + 2 * 2 * pairs + 6 * 3 * trios
    ends = 2 * pupils + 2 * pairs + 6 * trios
    return Problem(
        f"""A tutor knows all of her {pupils} pupils. Among them are {pairs} pairs of friends, and
        {trios} groups of three. Within a group, each knows the other two. No pupil is in more than
        one pair or group, and there are no other edges. What is the clustering of the network,
        tutor included?""",
        """Count the two-edge paths by their middle node. How many does one triangle close? See
        [lesson 7](07_real_networks.ipynb#Triangles-and-long-paths).""",
        rf"""Through a node of degree $k$ run $k(k - 1)$ two-edge paths. That is {through_tutor}
        for the tutor, 2 for each pupil in a pair, 6 for each in a group, and none for any other:
        ${through_tutor} + {2 * pairs} \times 2 + {3 * trios} \times 6 = {paths}$.

        With the tutor, a pair makes one triangle and a group makes four, so there are {triangles}.
        Each closes six paths. The clustering is
        $6 \times {triangles}/{paths} = {6 * triangles / paths}$.""",
        Number(
            6 * triangles / paths,
            "A hub whose neighbours are strangers brings many open paths.",
            {
                "a triangle closes six paths, one each way through each corner.": triangles / paths,
                "you counted the paths both ways, but closed ones only one way.": (
                    3 * triangles / paths
                ),
                "a triangle has three corners, and closes a path through each.": (
                    2 * triangles / paths
                ),
                "a group of three is a triangle even without the tutor.": (
                    6 * (triangles - trios) / paths
                ),
                "that counts only the paths through the tutor.": (
                    2 * (pairs + 3 * trios) / through_tutor
                ),
                "a path cannot leave by the edge that it came by: k(k − 1), and not k².": (
                    6 * triangles / (paths + ends)
                ),
            },
        ),
        2 * pairs + 3 * trios <= pupils,
    )


@drawn_from(beta=hundredths(10, 90), mu=hundredths(20, 70))
def couple(beta: float, mu: float) -> Problem:
    ends, both, swap = mu * (1 - beta), (1 - mu) * beta, mu * beta
    leaves = 1 - (1 - mu) ** 2
    wait, back = 1 / leaves, 2 * mu * (1 - mu) / leaves
    one = 1 - ends - both
    gain, loss = 1 + both * wait, ends + both * (1 - back)
    return Problem(
        rf"""Two lighthouse keepers meet only each other, and one of them has a cold. It follows
        the SIS game under WOR, with $\beta = {beta}$ and $\mu = {mu}$. On average, after how many
        steps are both well?""",
        """Two nodes are too few for a mean field. Write one equation for the mean time left with
        one ill, and another with both. See [lesson 8](08_beyond_mean_field.ipynb#The-exact-chain),
        and its Exercise 8.2.""",
        rf"""Let $\tau_1$ and $\tau_2$ be the mean times left with one ill and with both.

        From one, a step leads to none with probability ${mu} \times {1 - beta} = {ends}$, to both
        with ${1 - mu} \times {beta} = {both}$, and otherwise to one. So
        $\tau_1 = 1 + {one}\,\tau_1 + {both}\,\tau_2$.

        From both, only recoveries count:
        $\tau_2 = 1 + {2 * mu * (1 - mu)}\,\tau_1 + {(1 - mu) ** 2}\,\tau_2$, which gives
        $\tau_2 = {wait} + {back}\,\tau_1$.

        Put that into the first equation, and collect terms: ${loss}\,\tau_1 = {gain}$. So
        $\tau_1 = {gain}/{loss} = {gain / loss}$.""",
        Number(
            gain / loss,
            "Every finite epidemic ends, and the exact chain says when.",
            {
                "that is one illness, but the cold can be passed to and fro.": 1 / mu,
                "that forgets the state in which both are ill.": 1 / ends,
                "that is the time left when both are ill.": wait + back * gain / loss,
                "the last step counts too.": gain / loss - 1,
                "one may recover in the very step in which the other is infected.": (
                    gain / (loss + swap)
                ),
            },
        ),
        gain / loss < 30,
    )


@drawn_from(
    k=range(3, 7), rho=hundredths(20, 40), both=hundredths(8, 24, 2), beta=hundredths(15, 40)
)
def side_by_side(k: int, rho: float, both: float, beta: float) -> Problem:
    def risk(theta: float, neighbours: int = k) -> float:
        return 1 - (1 - beta * theta) ** neighbours

    theta = (rho - both) / (1 - rho)
    return Problem(
        rf"""Everybody in a network has {k} neighbours, and meets them all in each step. Today
        {rho:.0%} of the people are ill, and {both:.0%} of the edges join two who are both ill.
        With $\beta = {beta}$, use both figures to estimate the chance that a healthy person is
        infected in this step.""",
        """How likely is a neighbour to be ill, given that you are not? See
        [lesson 8](08_beyond_mean_field.ipynb#The-pair-approximation).""",
        rf"""This is the pair approximation. A given end of an edge is ill with probability {rho},
        so $P(0,1) = {rho} - {both} = {rho - both}$.

        A healthy node's neighbour is ill with $\theta = {rho - both}/{1 - rho} = {theta}$, and is
        escaped with $1 - {beta} \times {theta} = {1 - beta * theta}$. We know the state of none of
        the {k}, so the risk is $1 - {1 - beta * theta}^{k} = {risk(theta)}$.""",
        Number(
            risk(theta),
            "Cases sit beside cases, so the healthy see fewer than the average.",
            {
                "that is MMCA, which gives a healthy node the average neighbour.": risk(rho),
                "divide P(0, 1) by the chance of being healthy, to get θ.": risk(rho - both),
                "that uses the neighbours of a case.": risk(both / rho),
                "k − 1 is for a node with one partner whose state is known.": risk(theta, k - 1),
                "you added the threats. Multiply the escapes.": k * beta * theta,
            },
        ),
        rho**2 + 0.015 < both < 0.71 * rho and beta * theta > 0.0301,  # or four digits are too few
    )


@drawn_from(beta=hundredths(10, 30, 2), mu=hundredths(20, 60, 10), k=range(4, 11), works=[0.8, 0.9])
def lottery(beta: float, mu: float, k: int, works: float) -> Problem:
    immune = 1 - mu / (beta * k)
    t = beta / (beta + mu - beta * mu)
    return Problem(
        rf"""An infection that gives no immunity has settled on a network in which everybody has
        {k} neighbours. It follows the reactive process, with $\beta = {beta}$ and $\mu = {mu}$.
        A vaccine fully protects {works:.0%} of those who get it, and does nothing for the rest.
        By the mean-field argument, what share must be vaccinated at random to end the disease?""",
        r"""By what factor must $\beta$ fall to reach the threshold? See
        [lesson 9](09_vaccination.ipynb#Vaccinating-at-random).""",
        rf"""The threshold is $\beta_c = {mu}/{k} = {mu / k}$. Protecting a share of the people is
        like lowering $\beta$ by that share, so we must protect $1 - {mu / k}/{beta} = {immune}$.

        Only {works:.0%} of the doses work, so we must vaccinate
        ${immune}/{works} = {immune / works}$.""",
        Number(
            immune / works,
            "It is the protected who count, and not the vaccinated.",
            {
                "that share must be protected, and some doses fail.": immune,
                "a vaccine that fails needs more doses, and not fewer.": immune * works,
                "β_c/β is the share that may stay unprotected.": (1 - immune) / works,
                "that uses Tκ, which is for a disease that gives immunity.": (
                    (1 - 1 / (t * (k - 1))) / works
                ),
            },
        ),
        0.3 < immune / works < 0.97,
    )


@drawn_from(size=range(5, 11), ill=[2, 3], rate=hundredths(10, 50), days=[2, 4, 5])
def flat_share(size: int, ill: int, rate: float, days: int) -> Problem:
    well = size - ill
    up, down = [(ill + n) * (well - n) * rate for n in (0, 1)], [(ill + n) / days for n in (0, 1)]
    first, second = (a / (a + b) for a, b in zip(up, down, strict=True))
    return Problem(
        f"""In a house of {size}, everybody is a neighbour of everybody else, and {ill} are ill. In
        continuous time, a case infects each healthy neighbour at the rate {rate} a day, and an
        illness lasts {days} days on average. What is the chance that the next two events are both
        infections?""",
        """Count the clocks that are running. Then count them again. See
        [lesson 10](10_continuous_time.ipynb#A-race-of-three-clocks).""",
        rf"""Each edge from a case to a healthy person has a clock. Their rates add up to
        ${ill} \times {well} \times {rate} = {up[0]}$, against ${ill}/{days} = {down[0]}$ for the
        recoveries. An infection comes first with probability ${up[0]}/{up[0] + down[0]} = {first}$.

        Then the totals are ${ill + 1} \times {well - 1} \times {rate} = {up[1]}$ and
        ${ill + 1}/{days} = {down[1]}$, which gives ${up[1]}/{up[1] + down[1]} = {second}$.

        Clocks have no memory, so we multiply: ${first} \times {second} = {first * second}$.""",
        Number(
            first * second,
            "Rates add, and each clock wins in proportion to its rate.",
            {
                "that is the first event alone.": first,
                "the first infection changes which clocks are running.": first**2,
                "each edge from a case to a healthy person has a clock of its own.": (
                    (rate / (rate + 1 / days)) ** 2
                ),
                "every case has a clock for its recovery.": (
                    up[0] / (up[0] + 1 / days) * up[1] / (up[1] + 1 / days)
                ),
            },
        ),
    )


@drawn_from(share=hundredths(40, 90), days=range(2, 8), hours=[6, 8, 12])
def from_a_report(share: float, days: int, hours: int) -> Problem:
    rate, dt = -log(1 - share) / days, hours / 24
    right = 1 - exp(-rate * dt)
    return Problem(
        rf"""A report says that {share:.0%} of patients recover within {days} days. Take the rate of
        recovery to be constant. You will simulate the disease in steps of {hours} hours. Which
        $\mu$ agrees with the report?""",
        """Go from the probability to a rate, and from the rate to another probability. See
        [lesson 1](01_well_mixed_sis_and_chaos.ipynb#Rates-are-not-probabilities) and
        [lesson 10](10_continuous_time.ipynb#Shrinking-the-step).""",
        rf"""The share still ill falls as $e^{{-\tilde\mu t}}$, so the rate is
        $\tilde\mu = -\ln({1 - share})/{days} = {rate}$ a day.

        For one step, $\tilde\mu\Delta t = {rate} \times {hours}/24 = {rate * dt}$, and
        $\mu = 1 - e^{{-{rate * dt}}} = {right}$.

        Had the report given a mean duration, you would divide the step by that.""",
        Number(
            right,
            "Rates scale with the length of a step, and probabilities do not.",
            {
                "a probability cannot be shared out among the steps.": share * dt / days,
                "that is rate × Δt, which is only near the probability.": rate * dt,
                "that is the rate for a day.": rate,
                "that is the probability for a whole day.": 1 - exp(-rate),
                "share / days is not the rate. Take a logarithm.": 1 - exp(-share * dt / days),
            },
        ),
    )
