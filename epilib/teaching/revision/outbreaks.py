"""Problems on lessons 11 to 13: diseases that give immunity."""

from math import log

from epilib.teaching.exercises.kinds import Choice, Number
from epilib.teaching.revision.fresh import Problem, drawn_from, hundredths
from epilib.teaching.revision.theories import SURVEYS, read_survey


def _transmissibility(beta: float, mu: float) -> tuple[float, str]:
    """T, and the working."""
    ends = beta + mu - beta * mu
    formula = r"$T = \beta/(\beta + \mu - \beta\mu)$"
    return beta / ends, f"{formula}, which is ${beta}/{ends} = {beta / ends}$"


@drawn_from(size=hundredths(40, 95, 1))
def blood_tests(size: float) -> Problem:
    r0 = -log(1 - size) / size
    return Problem(
        f"""A few cases of a new flu, which gives lasting immunity, reach a well-mixed island. When
        it is over, blood tests show that {size:.0%} of the islanders have had it. What share had
        been infected by the day on which most were ill?""",
        """The final size tells you $R_0$. When do cases stop rising? See
        [lesson 11](11_immunity_sir.ipynb#A-well-mixed-school).""",
        rf"""Take the logarithm of $1 - Z = e^{{-R_0 Z}}$, to get
        $R_0 = -\ln({1 - size})/{size} = {r0}$.

        Cases rise until the susceptible share has fallen to $1/R_0$. By then the share that has
        been infected is $1 - 1/{r0} = {1 - 1 / r0}$.""",
        Number(
            1 - 1 / r0,
            "An outbreak turns at 1 − 1/R₀, and overshoots it.",
            {
                "that is R₀. At which susceptible share do cases stop rising?": r0,
                "that is the share still susceptible at the peak.": 1 / r0,
                "that is the final size, and it turns well before that.": size,
                "the peak does not come exactly half way.": size / 2,
                "that is the share ill at the peak. Add those who have recovered.": (
                    1 - (1 + log(r0)) / r0
                ),
            },
        ),
    )


@drawn_from(
    friends=range(2, 6), further=range(2, 6), beta=hundredths(10, 40), mu=[0.2, 0.25, 0.4, 0.5]
)
def hamlet(friends: int, further: int, beta: float, mu: float) -> Problem:
    def cases(t: float) -> float:
        return friends * t + friends * further * t**2

    t, working = _transmissibility(beta, mu)
    outer = friends * further
    return Problem(
        rf"""Bob has {friends} friends. Each of them has {further} more friends, who know nobody
        else, and there are no other edges. Bob catches a disease that gives immunity, with
        $\beta = {beta}$ and $\mu = {mu}$ in each step. How many others catch it, on average?""",
        """There are no loops, so only one route leads to each person. See
        [lesson 11](11_immunity_sir.ipynb#One-edge:-the-transmissibility).""",
        rf"""A case ever infects a given neighbour with probability {working}.

        Each friend is reached with probability $T$, and each of the {outer} others with
        $T^2 = {t}^2 = {t**2}$. Means add, even though edges from one case share its illness:
        ${friends} \times {t} + {outer} \times {t**2} = {cases(t)}$.""",
        Number(
            cases(t),
            "On a tree, the chances multiply along the only route.",
            {
                "β is for one step, and an illness may last several.": cases(beta),
                "β/μ counts a neighbour who is hit twice as two cases.": cases(beta / mu),
                "β/(β + μ) is T for clocks, and this game has steps.": cases(beta / (beta + mu)),
                "the outer people need two edges to work.": (friends + outer) * t,
                "Bob himself is not to be counted.": 1 + cases(t),
            },
        ),
    )


@drawn_from(k=range(3, 6), beta=hundredths(6, 30, 2), mu=hundredths(30, 80, 10))
def two_diseases(k: int, beta: float, mu: float) -> Problem:
    t, working = _transmissibility(beta, mu)
    sis, sir = beta * k / mu, t * (k - 1)
    right = "abc"[(sis > 1) + (sir > 1)]
    replies = {
        "a": "compare β with μ/k for the first disease.",
        "b": "an edge is used once at most." if sis > 1 else "compare β with μ/k for the first.",
        "c": "with immunity a case has k − 1 edges to go on by, and each works with chance T.",
        "d": "immunity never helps a disease: T(k − 1) is always less than βk/μ.",
    }
    replies[right] = "Immunity costs a case one edge, and lets it use each of the rest only once."
    return Problem(
        rf"""In a large network, wired at random, everybody has {k} neighbours and meets them in
        every step. Two diseases both have $\beta = {beta}$ and $\mu = {mu}$. The first gives no
        immunity, and you judge it by MMCA. The second gives lasting immunity, and you judge it by
        message passing. Which is above its threshold?

        - **(a)** Neither.
        - **(b)** The first alone.
        - **(c)** Both.
        - **(d)** The second alone.""",
        """Each has its own matrix, and on a regular network both eigenvalues are plain. See
        [lesson 5](05_thresholds.ipynb#A-trace-of-infection) and
        [lesson 11](11_immunity_sir.ipynb#The-threshold).""",
        rf"""For the first, $\Lambda(A) = {k}$, so $\beta/\beta_c = {beta} \times {k}/{mu} = {sis}$.

        For the second, {working}. A case cannot infect its source, so $\Lambda(B) = {k - 1}$, and
        $T\Lambda(B) = {k - 1} \times {t} = {sir}$.

        Each is above its threshold if its number is above 1. The answer is ({right}).""",
        Choice(right, replies),
        min(abs(sis - 1), abs(sir - 1)) > 0.045,
    )


@drawn_from(survey=SURVEYS, rate=hundredths(4, 20, 2), days=[2, 4, 5])
def before_it_comes(survey: dict[int, float], rate: float, days: int) -> Problem:
    mean, square, words, working = read_survey(survey)
    kappa, t = square / mean - 1, rate / (rate + 1 / days)
    return Problem(
        f"""{words} A disease that gives immunity is on its way. In continuous time, a case infects
        each contact at the rate {rate} a day, and recovers at the rate {1 / days} a day. What share
        of the town must be made immune, by lottery, to rule out a major outbreak?""",
        """Find how many people a typical case infects: its onward edges, times the chance that one
        is used. See the
        [reproduction number](12_from_one_case.ipynb#The-reproduction-number) and
        [herd immunity](12_from_one_case.ipynb#Herd-immunity) in lesson 12.""",
        rf"""{working}

        A case that is not the first has $\kappa = {square}/{mean} - 1 = {kappa}$ onward edges. On
        each, infection races recovery, and wins with $T = {rate}/{rate + 1 / days} = {t}$.

        So $R_0 = {t} \times {kappa} = {t * kappa}$, and the lottery must reach
        $1 - 1/{t * kappa} = {1 - 1 / (t * kappa)}$.""",
        Number(
            1 - 1 / (t * kappa),
            "For SIR on a network, R₀ is Tκ.",
            {
                "that is R₀. What share must be immune to bring it down to 1?": t * kappa,
                "T⟨k⟩ is for the first case. Later ones have κ edges.": 1 - 1 / (t * mean),
                "a case cannot infect its source: take 1 off.": 1 - mean / (t * square),
                "the ratio of the rates counts a contact who is hit twice as two cases.": (
                    1 - 1 / (rate * days * kappa)
                ),
                "that is the share that may stay susceptible.": 1 / (t * kappa),
            },
        ),
        1.3 < round(t * kappa, 9) < 5,
    )


@drawn_from(none=hundredths(10, 44, 2), two=hundredths(20, 70), travellers=[2, 3, 4])
def travellers(none: float, two: float, travellers: int) -> Problem:
    one, u = 1 - none - two, none / two
    r0 = one + 2 * two
    return Problem(
        f"""In a large city, every case of a disease infects nobody with probability {none}, one
        person with {one} and two with {two}, independently of other cases. If {travellers}
        travellers come home with it, what is the chance of a major outbreak?""",
        """A line of cases dies out only if every line that it starts does. See
        [lesson 12](12_from_one_case.ipynb#Will-it-die-out?).""",
        rf"""One case's line dies out with a chance $u$ that solves $u = G(u)$, which here is
        $u = {none} + {one}\,u + {two}\,u^2$.

        One root is always 1, and the product of the two roots is ${none}/{two} = {u}$. So that is
        the other, and the lowest root is the one that counts.

        There is a major outbreak unless every traveller's line dies out:
        $1 - {u}^{travellers} = {1 - u**travellers}$.""",
        Number(
            1 - u**travellers,
            "The whole distribution sets the chance, and not its mean alone.",
            {
                "that is the chance that every line dies out.": u**travellers,
                "that is for one traveller.": 1 - u,
                "one line that lasts is enough. They need not all.": (1 - u) ** travellers,
                "u = 1/R₀ is for a well-mixed crowd with clocks. Solve u = G(u).": 1
                - r0**-travellers,
                "a line can also die out after its first case.": 1 - none**travellers,
            },
        ),
        one > 0.05 and u < 0.9,
    )


@drawn_from(k=range(4, 13), beta=hundredths(5, 25, 1), mu=[0.2, 0.25, 0.4, 0.5])
def doubling(k: int, beta: float, mu: float) -> Problem:
    def days(factor: float) -> float:
        return log(2) / log(max(factor, 1.001))

    stays = (1 - beta) * (1 - mu)
    g = (k - 1) * beta + stays
    return Problem(
        rf"""Everybody in a large network, wired at random, has {k} contacts. A disease that gives
        immunity has $\beta = {beta}$ and $\mu = {mu}$, in steps of a day. An outbreak has taken
        off, but nearly everybody is still susceptible. In how many days do new cases double?""",
        """Follow the number of edges that lead from a case to a susceptible node. See
        [lesson 12](12_from_one_case.ipynb#How-fast?).""",
        rf"""Take an edge from a case to a susceptible node. With probability $\beta$ it makes a new
        case, who has $\kappa = {k - 1}$ such edges. It is still there tomorrow if it fails and the
        case stays ill: ${1 - beta} \times {1 - mu} = {stays}$.

        So these edges, and the new cases, multiply each day by
        $g = {k - 1} \times {beta} + {stays} = {g}$. They double in
        $\ln(2)/\ln({g}) = {days(g)}$ days.""",
        Number(
            days(g),
            "R₀ is the growth in a generation, and g the growth in a step.",
            {
                "that is g, the growth in one day.": g,
                "that counts generations, since it uses R₀ for the growth.": (
                    days((k - 1) * _transmissibility(beta, mu)[0])
                ),
                "a case cannot infect its source: κ is k − 1.": days(g + beta),
                "an edge that has infected is used up: 1 − β is missing.": days(
                    g + beta * (1 - mu)
                ),
                "that is the growth of SIS, 1 − μ + βk.": days(1 - mu + beta * k),
                "g − 1 is only near ln g.": log(2) / max(g - 1, 0.001),
            },
        ),
        1.15 < g < 2,
    )


@drawn_from(
    minutes=[(e, i, a) for e in (30, 45, 60) for i in (10, 15, 20, 25) for a in (20, 30, 40)],
    beta=[0.01, 0.02, 0.03, 0.04],
    onset=[0.2, 0.25, 0.4, 0.5],
    days=[3, 4],
)
def last_day(minutes: tuple[int, int, int], beta: float, onset: float, days: int) -> Problem:
    latent, coughing, silent = minutes
    q = (1 - beta) ** coughing * (1 - beta / 2) ** silent
    leaves = 1 - (1 - onset) ** (days - 1)
    return Problem(
        f"""Cy is susceptible. Today he spends {latent} minutes with a colleague who is latent,
        {coughing} with one who is coughing, and {silent} with a case who has no symptoms. Each
        minute with the cougher infects with probability {beta}, and with the case who has no
        symptoms with half that. From tomorrow Cy meets nobody. A step is a day, and the latent
        stage is left with probability {onset} in each. What is the chance that he has become
        infectious within {days} steps, counting today's?""",
        """Who can infect him today? Then remember that a node moves once at most in a step. See
        [one step](13_your_own_disease.ipynb#Boxes-and-arrows) and
        [time together](13_your_own_disease.ipynb#From-seconds-to-a-chance) in lesson 13.""",
        rf"""The latent infect nobody. He escapes every minute with the other two with probability
        $q = {1 - beta}^{{{coughing}}} \times {1 - beta / 2}^{{{silent}}} = {q}$.

        If he does not, today's step takes him to the latent stage. That gives him {days - 1} tries
        at leaving it, and one succeeds with probability $1 - {1 - onset}^{days - 1} = {leaves}$.

        He needs both: ${1 - q} \times {leaves} = {(1 - q) * leaves}$.""",
        Number(
            (1 - q) * leaves,
            "Escapes multiply over the minutes, and over the infectious stages.",
            {
                "that is the chance that he is latent tomorrow.": 1 - q,
                "the latent are not infectious yet.": (1 - q * (1 - beta) ** latent) * leaves,
                "a case with no symptoms infects too.": (1 - (1 - beta) ** coughing) * leaves,
                "you added the minutes' threats. Multiply the escapes.": (
                    (coughing + silent / 2) * beta * leaves
                ),
                "today's step goes on entering the latent stage, so he has one try fewer.": (
                    (1 - q) * (1 - (1 - onset) ** days)
                ),
                "he has more than one try at leaving the latent stage.": (1 - q) * onset,
            },
        ),
    )
