"""Problems on lessons 0 to 5: the paper's theories, and their thresholds."""

from math import prod, sqrt

from epilib.teaching.exercises.kinds import Choice, Number
from epilib.teaching.revision.fresh import Problem, drawn_from, hundredths


@drawn_from(rho=hundredths(30, 80), cut=hundredths(10, 40), days=range(3, 9))
def masks(rho: float, cut: float, days: int) -> Problem:
    before = 1 / (1 - rho)
    after = (1 - cut) * before
    return Problem(
        f"""A cold lasts {days} days on average, and gives no immunity. In a well-mixed barracks it
        has settled, with {rho:.0%} of the soldiers ill. Masks now lower the infection rate by
        {cut:.0%}. What share is ill in the long run?""",
        """The old level tells you the old $R_0$. See
        [lesson 1](01_well_mixed_sis_and_chaos.ipynb#The-differential-equation).""",
        rf"""The endemic level is $1 - 1/R_0$, so at first $R_0 = 1/(1 - {rho}) = {before}$.
        The length of a cold is in that number already.

        $R_0$ is in proportion to the infection rate, and becomes
        ${1 - cut} \times {before} = {after}$.
        The new level is $1 - 1/{after} = {1 - 1 / after}$.""",
        Number(
            1 - 1 / after,
            "Masks scale R₀, and the level follows from that.",
            {
                "you scaled the prevalence. It is R₀ that falls by that share.": (1 - cut) * rho,
                "that is the new R₀. Which level goes with it?": after,
                "that is the share who are well.": 1 / after,
                "the rate falls by that share, and not to it.": 1 - 1 / (cut * before),
            },
        ),
        after > 1.15,
    )


@drawn_from(rate=hundredths(10, 120, 10), days=[2, 4, 5], dt=range(2, 6))
def long_steps(rate: float, days: int, dt: int) -> Problem:
    beta, mu = rate * dt, dt / days
    gap = round(beta - mu, 9)
    fates = [
        "It falls to zero.",
        "It rises to a steady level, and never passes it.",
        "It overshoots, rings, and settles.",
        "It never settles.",
    ]
    fate = sum(gap > edge for edge in (0, 1, 2))
    reasons = [
        "It is between 0 and 1, so a few cases shrink to none, and there is no endemic state.",
        f"The slope at the endemic state is $1 - {gap} = {1 - gap}$. It is between 0 and 1, "
        "so an error shrinks and keeps its sign.",
        f"The slope at the endemic state is $1 - {gap} = {1 - gap}$. It is between −1 and 0, "
        "so an error shrinks and changes its sign.",
        f"The slope at the endemic state is $1 - {gap} = {1 - gap}$. It is below −1, "
        "so an error grows.",
    ]
    leaves = "That is above 1, so a few cases multiply. " if fate else ""
    replies = [
        "that needs β − μ below 0.",
        "that needs β − μ between 0 and 1. Have you multiplied both rates by Δt?",
        "that needs β − μ between 1 and 2. Have you multiplied both rates by Δt?",
        "that needs β − μ above 2.",
    ]
    replies[fate] = "The map's behaviour depends on β − μ, and so on the step."
    return Problem(
        rf"""A well-mixed SIS disease has an infection rate of {rate} a day, and lasts {days} days
        on average. A spreadsheet follows it from a few cases, in steps of {dt} days, and uses
        rate × $\Delta t$ for both flows. What does its prevalence do?

        """
        + "\n".join(f"- **({letter})** {text}" for letter, text in zip("abcd", fates, strict=True)),
        """Find the slope of the map at each of its fixed points. See
        [lesson 1](01_well_mixed_sis_and_chaos.ipynb#Why-long-steps-overshoot).""",
        rf"""In one step $\beta = {rate} \times {dt} = {beta}$ and $\mu = {dt}/{days} = {mu}$,
        so $\beta - \mu = {gap}$.

        The slope at the healthy state is $1 + \beta - \mu = {1 + gap}$. {leaves}{reasons[fate]}
        The answer is ({"abcd"[fate]}).""",
        Choice("abcd"[fate], dict(zip("abcd", replies, strict=True))),
        # Beyond these limits the map leaves the range from 0 to 1.
        gap < 2.9 and gap not in (0, 1, 2) and mu < 1.01 and (1 + gap) ** 2 < 3.99 * beta,
    )


@drawn_from(
    p=hundredths(20, 70, 10),
    others=[(a / 10, b / 10, c / 10) for a in (1, 2, 3) for b in (4, 5, 6) for c in (7, 8, 9)],
    beta=hundredths(20, 60, 10),
    mu=[0.2, 0.3, 0.4, 0.6, 0.7],
    reinfection=[False, True],
)
def tomorrow(
    p: float, others: tuple[float, ...], beta: float, mu: float, reinfection: bool
) -> Problem:
    def step(q: float, wir: bool = reinfection, stays: float = 1 - mu) -> float:
        return 1 - q + stays * p * q if wir else (1 - p) * (1 - q) + stays * p

    q = prod(1 - beta * other for other in others)
    factors = r" \times ".join(str(1 - beta * other) for other in others)
    if reinfection:
        rule = rf"WIR: a neighbour hits her, or none does and she stays ill. That is ${1 - q} + "
        rule += rf"{1 - mu} \times {p} \times {q}"
    else:
        rule = r"WOR: she was well and is hit, or was ill and stays so. That is "
        rule += rf"${1 - p} \times {1 - q} + {1 - mu} \times {p}"
    return Problem(
        rf"""Ann is ill today with probability {p}, and her three neighbours with {others[0]},
        {others[1]} and {others[2]}. All three meet her daily, with $\beta = {beta}$ and
        $\mu = {mu}$. Whoever recovers {"can" if reinfection else "cannot"} be infected again on
        the same day. Taking the four to be independent, what is the chance that Ann is ill
        tomorrow?""",
        """First find her chance of escaping all three. Then choose the rule. See
        [lesson 2](02_mmca.ipynb#With-or-without-reinfection).""",
        rf"""She escapes neighbour $j$ with probability $1 - \beta p_j$, and all three with
        $q = {factors} = {q}$.

        The rule is {rule} = {step(q)}$.""",
        Number(
            step(q),
            "Escapes multiply, and the rule says who is open to infection.",
            {
                "that is the other rule for reinfection.": step(q, not reinfection),
                "you added the threats. Multiply the escapes.": step(1 - beta * sum(others)),
                "q is the chance of escape, and 1 − q the risk.": step(1 - q),
                "μ is the chance of recovering, and 1 − μ of staying ill.": step(q, stays=mu),
                "that is her risk if she is well today, but she may be ill already.": 1 - q,
            },
        ),
    )


@drawn_from(
    w=range(2, 9),
    leaving=[10, 20, 25, 40],
    arriving=[12, 16, 30, 50],
    eta=range(2, 6),
    beta=hundredths(20, 80, 10),
)
def lorries(w: int, leaving: int, arriving: int, eta: int, beta: float) -> Problem:
    share = w / leaving
    r = 1 - (1 - share) ** eta
    return Problem(
        rf"""Farm A sends out {leaving} lorries a month, {w} of them to farm B, which receives
        {arriving} in all. In each step a farm makes $\eta = {eta}$ tries, shared out in proportion
        to these weights. A farm that it contacts, once or more, is infected with
        $\beta = {beta}$. Only A is infected now. What is the chance that B is, one step later?""",
        """Whose tries are being shared out? And what is the chance that they all miss? See
        [lesson 2](02_mmca.ipynb#Weights-and-directions).""",
        rf"""The tries are A's, so each finds B with probability ${w}/{leaving} = {share}$. What
        else B receives does not matter.

        At least one finds it with $r = 1 - {1 - share}^{eta} = {r}$, and B is infected with
        $\beta r = {beta} \times {r} = {beta * r}$.""",
        Number(
            beta * r,
            "It is the sender's total that shares out the tries.",
            {
                "you added the tries, though two may find the same farm.": beta * eta * share,
                "that is one try, the contact process.": beta * share,
                "that is the chance of a contact, and β is still to come.": r,
                "divide by the weight that leaves the sender, and not by what the receiver gets.": (
                    beta * (1 - (1 - w / arriving) ** eta)
                ),
                "that tosses β's coin for each try. It is tossed once if any try hits.": (
                    1 - (1 - beta * share) ** eta
                ),
            },
        ),
    )


@drawn_from(
    quiet=[(600, 3), (800, 3), (500, 4), (1000, 4)],
    busy=[(50, 8), (100, 8), (50, 10), (100, 12)],
    edges=[200, 300, 400, 600],
    rho=[(low, high) for low in hundredths(10, 30, 10) for high in hundredths(50, 70, 10)],
    beta=[0.1, 0.2, 0.3],
)
def two_classes(
    quiet: tuple[int, int], busy: tuple[int, int], edges: int, rho: tuple[float, float], beta: float
) -> Problem:
    (n_quiet, k_quiet), (n, k) = quiet, busy
    low, high = (1 - beta * each for each in rho)
    across = edges // n
    q = low**across * high ** (k - across)

    def risk(quiet_neighbours: float) -> float:
        return 1 - low**quiet_neighbours * high ** (k - quiet_neighbours)

    return Problem(
        rf"""A firm has {n_quiet} clerks of degree {k_quiet} and {n} managers of degree {k}. Just
        {edges} edges join a clerk to a manager. Today {rho[0]:.0%} of the clerks are ill, and
        {rho[1]:.0%} of the managers. In the reactive process with $\beta = {beta}$, what does
        npHMF give for the chance that a healthy manager is infected in this step?""",
        """How many neighbours of each kind has a manager, on average? See
        [lesson 3](03_nphmf.ipynb#One-step-on-the-tiny-network).""",
        rf"""A manager's neighbours are ${edges}/{n} = {across}$ clerks on average, and so
        {k - across} managers. That is the managers' row of $C$.

        One clerk is escaped with probability $1 - {beta} \times {rho[0]} = {low}$, and one manager
        with $1 - {beta} \times {rho[1]} = {high}$. So
        $q = {low}^{{{across}}} \times {high}^{{{k - across}}} = {q}$, and the risk is
        $1 - {q} = {1 - q}$.""",
        Number(
            1 - q,
            "The exponents are the receiver's row of C.",
            {
                "that is the chance of escape.": q,
                "that is the pressure, as in HMF. npHMF multiplies the escapes.": (
                    across * (1 - low) + (k - across) * (1 - high)
                ),
                "you shared the edges among the clerks. Share them among the managers.": (
                    risk(edges / n_quiet)
                ),
                "the exponents are numbers of neighbours, C, and not their shares.": (
                    1 - q ** (1 / k)
                ),
                "that takes the wiring to be uncorrelated, but you know C.": (
                    risk(k * n_quiet * k_quiet / (n_quiet * k_quiet + n * k))
                ),
            },
        ),
        1 < across < k - 1,
    )


@drawn_from(k=range(2, 7), times=range(3, 11), rho=hundredths(10, 45))
def busy_and_quiet(k: int, times: int, rho: float) -> Problem:
    odds = rho / (1 - rho)
    right = times * odds / (1 + times * odds)
    return Problem(
        f"""An SIS infection has settled on an uncorrelated network, in continuous time. People
        with {k} contacts are ill {rho:.0%} of the time. By HMF, for what share of the time are
        people with {times * k} contacts ill?""",
        """Balance recovery against infection in each class. What do the two pressures have in
        common? See [lesson 4](04_hmf_linearization.ipynb#Mend-the-iteration).""",
        rf"""The balance $\mu\rho_k = (1 - \rho_k)\,x_k$ gives the pressure on the first class:
        $x_k/\mu = {rho}/{1 - rho} = {odds}$.

        On an uncorrelated network everybody's neighbours are alike, so pressure is in proportion
        to degree. The second class has $x_k/\mu = {times} \times {odds} = {times * odds}$.

        Its $\rho_k = x_k/(\mu + x_k)$ is ${times * odds}/{1 + times * odds} = {right}$.""",
        Number(
            right,
            "Pressure grows in proportion to degree, and prevalence saturates.",
            {
                "that leaves out saturation. Pressure scales with k, and ρ does not.": times * rho,
                "that is x/μ for the second class. Turn it into a prevalence.": times * odds,
                "the first class saturates too: its x/μ is ρ/(1 − ρ), and not ρ.": (
                    times * rho / (1 + times * rho)
                ),
                "that is the share of the time that they are well.": 1 - right,
            },
        ),
    )


@drawn_from(nurses=range(2, 10), patients=range(10, 41, 2), mu=hundredths(20, 80, 10))
def ward(nurses: int, patients: int, mu: float) -> Problem:
    pairs = nurses * patients
    return Problem(
        rf"""On a ward, each of {nurses} nurses meets each of {patients} patients in every step.
        Nurses do not meet nurses, nor patients patients. An infection that gives no immunity has
        $\mu = {mu}$. Above which $\beta$ does MMCA say that it stays?""",
        """Give each nurse one token, and follow the tokens for two steps. See
        [Start here](00_start_here.ipynb#The-leading-eigenvalue) and
        [lesson 5](05_thresholds.ipynb#The-MMCA-threshold).""",
        rf"""Try a shape with $a$ on each nurse and $b$ on each patient. A nurse's row of $A$ gives
        ${patients}b = \Lambda a$, and a patient's gives ${nurses}a = \Lambda b$.

        Multiply the two: $\Lambda^2 = {pairs}$. The positive root has a positive shape, so it
        leads, and $\Lambda = \sqrt{{{pairs}}} = {sqrt(pairs)}$. Then
        $\beta_c = {mu}/{sqrt(pairs)} = {mu / sqrt(pairs)}$.""",
        Number(
            mu / sqrt(pairs),
            "Out and back multiplies by both degrees, so Λ is their geometric mean.",
            {
                "that is the eigenvalue. The threshold is μ over it.": sqrt(pairs),
                "that divides by the growth over two steps.": mu / pairs,
                "that uses the mean degree.": mu * (nurses + patients) / (2 * pairs),
                "⟨k²⟩/⟨k⟩ is for uncorrelated networks, and here hubs never meet.": (
                    2 * mu / (nurses + patients)
                ),
                "that is one nurse's star, and there are several nurses.": mu / sqrt(patients),
            },
        ),
    )


SURVEYS = [
    {low: shares[0], middle: shares[1], high: shares[2]}
    for low in (2, 3, 4)
    for middle in (5, 6, 8)
    for high in (10, 15, 20)
    for shares in [(0.5, 0.4, 0.1), (0.6, 0.3, 0.1), (0.7, 0.2, 0.1), (0.5, 0.3, 0.2)]
]


def read_survey(survey: dict[int, float]) -> tuple[float, float, str, str]:
    """⟨k⟩ and ⟨k²⟩, the survey in words, and the working."""
    mean, square = (sum(share * k**n for k, share in survey.items()) for n in (1, 2))
    a, b, c = (f"{share:.0%} have {k}" for k, share in survey.items())
    first, second = (" + ".join(str(share * k**n) for k, share in survey.items()) for n in (1, 2))
    words = f"In a large town, wired at random, {a} contacts, {b} and {c}."
    working = rf"""Weigh each degree, and then its square, by its share:
        $\langle k\rangle = {first} = {mean}$ and $\langle k^2\rangle = {second} = {square}$."""
    return mean, square, words, working


@drawn_from(survey=SURVEYS, days=[2, 4, 5, 8, 10])
def staying(survey: dict[int, float], days: int) -> Problem:
    mean, square, words, working = read_survey(survey)
    mu = 1 / days
    return Problem(
        rf"""{words} All contacts meet daily. A cold gives no immunity, and a case has the same
        chance of recovering each day, so that it lasts {days} days on average. Above which daily
        chance $\beta$ of infecting a contact do the degree classes say that it stays?""",
        """Every case but the first is somebody's neighbour. See
        [lesson 5](05_thresholds.ipynb#From-a-survey).""",
        rf"""{working}

        The network is uncorrelated, so $\Lambda(C) = {square}/{mean} = {square / mean}$. With
        $\mu = 1/{days} = {mu}$, the threshold is ${mu}/{square / mean} = {mu * mean / square}$.""",
        Number(
            mu * mean / square,
            "Divide μ by the mean degree of a neighbour.",
            {
                "that uses a node's mean degree, and cases are better connected.": mu / mean,
                "with no immunity the edge back to the source counts too: take no 1 off.": (
                    mu * mean / (square - mean)
                ),
                "that is β_c / μ: the factor μ is missing.": mean / square,
                "the mean degree belongs in the numerator.": mu / square,
                "that is the eigenvalue. The threshold is μ over it.": square / mean,
            },
        ),
    )
