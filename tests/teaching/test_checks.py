import math
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from epilib.teaching import check
from epilib.teaching.checks import judge
from epilib.teaching.exercises import CURRENT, EXERCISES, RETIRED
from epilib.teaching.exercises.contest import RIVALS, Contest
from epilib.teaching.exercises.kinds import Choice, Function, Number, Steps


def parts(exercise):
    return exercise.steps if isinstance(exercise, Steps) else [exercise]


def wrong_answers(exercise):
    """Each typical wrong answer, after the reply that it must get."""
    if isinstance(exercise, Choice):
        return [(said, key) for key, said in exercise.replies.items() if key != exercise.right]
    if isinstance(exercise, Contest):
        return [("you beat", rival) for rival in RIVALS.values()]
    if isinstance(exercise, Steps):
        return [
            (f"in step {n + 1}, {said}", derivation(exercise, n, wrong))
            for n, step in enumerate(exercise.steps)
            for said, wrong in wrong_answers(step)
        ]
    planted = getattr(exercise, "planted", None)
    return [*exercise.slips.items(), *[("the bug is still there", planted)] * bool(planted)]


def derivation(exercise, n, wrong):
    steps = [wrong if m == n else step.right for m, step in enumerate(exercise.steps)]
    return lambda *arguments: [step(*arguments) for step in steps]


@pytest.mark.parametrize("number", EXERCISES)
def test_typical_wrong_answers_are_refused_and_told_apart(number):
    # One that equalled the right answer would pass, and one that equalled another get its reply.
    assert all(wrong_answers(part) for part in parts(EXERCISES[number]))
    replies = []
    for reply, answer in wrong_answers(EXERCISES[number]):
        passed, message = judge(number, answer)
        assert passed is False and message.startswith(reply)
        replies.append(message)
    assert len(set(replies)) == len(replies)


@pytest.mark.parametrize("number", [n for n, e in EXERCISES.items() if isinstance(e, Number)])
def test_no_rounding_turns_one_numerical_answer_into_another(number):
    exercise = EXERCISES[number]
    for reply, wrong in exercise.slips.items():
        assert abs(wrong - exercise.right) > exercise.tolerance * (abs(wrong) + abs(exercise.right))
        assert judge(number, float(f"{wrong:.3g}")) == (False, reply)


@pytest.mark.parametrize(
    "number", [n for n, e in EXERCISES.items() if isinstance(e, Function | Steps)]
)
def test_no_argument_is_the_same_in_every_case(number):
    # Or an answer would pass that ignores it, or that has 1 - mu for a mu of 0.5.
    for part in parts(EXERCISES[number]):
        first, *others = part.cases()
        for name, value in first.items():
            assert not all(np.array_equal(value, case[name]) for case in others), name


def test_a_retired_exercise_is_still_checked():
    assert set(EXERCISES) - set(CURRENT) == RETIRED
    assert judge("5.0", 0.6 / 4).passed and judge("5.0a", 0.8 / 5).passed


def wir(p, q, mu):
    return 1 - q + (1 - mu) * p * q


def escape(p, r, beta):
    return np.prod(1 - beta * r.T * p, axis=1)


def in_turn(p, r, beta, mu):
    for i in range(len(p)):
        p[i] = wir(p[i], escape(p, r, beta)[i], mu)
    return p


def recover_then_infect(p, r, beta, mu):
    return 1 - (1 - (1 - mu) * p) * escape(p, r, beta)


# Written here as a learner would write them, and not taken from the library's own list.
@pytest.mark.parametrize(
    ("number", "answer", "named"),
    [
        ("2.2", recover_then_infect, "WIR, in place of WOR"),
        ("2.3", lambda p, r, b, mu: (1 - p) * (1 - escape(p, r, b)) + (1 - mu) * p, "this is WOR"),
        ("2.3", lambda p, r, b, mu: wir(p, 1 - b * p @ r, mu), "a sum for the product"),
        ("2.3", lambda p, r, b, mu: wir(p, escape(p, r.T, b), mu), "r_ij for r_ji"),
        ("2.3", in_turn, "one after another"),
        ("4.1", lambda rho, k, p, beta: beta * p @ (rho / k), "factor k"),
        ("1.2", lambda mu, dt: mu / dt, "rate"),
        ("3.1a", lambda a, m: a @ a.sum(axis=0) == m, "brackets"),
        ("4.1", lambda rho, k, p, beta: beta * k * p @ rho / k, "brackets"),
        ("4.1", lambda rho, k, p, beta: beta * k * p @ (rho / k), "brackets"),
        ("7.1", lambda a: 1 / a.sum(axis=1) * a @ a.sum(axis=1), "divide after"),
        ("10.3", lambda p, w, beta, mu: (1 - p) * beta * p @ w - mu * p, "brackets"),
        ("10.3", lambda p, w, beta, mu: beta * (1 - p) * w.T @ p - mu * p, "brackets"),
        ("5.0a", 0.8 / np.mean([3, 3, 3, 8]), "mean degree"),
        ("5.0a", 0.8 / np.mean([3, 8]), "mean of 3 and 8"),
        ("10.4", 1 - math.exp(-4 * 5 * 0.5), "1/5 a day"),
        ("11.3", lambda k, mu: mu * k.mean() / (k**2 - 2 * k).mean(), "for rates"),
        (
            "6.2",
            lambda s, a, b, mu, rng: rng.random(len(s)) < wir(s, (1 - b) ** a.T @ s, mu),
            "brackets",
        ),
        (
            "6.2",
            lambda s, a, b, mu, rng: rng.random(len(s)) < wir(s, np.exp(-b * (s @ a)), mu),
            "a probability for a rate",
        ),
    ],
)
def test_classic_slips_are_named(number, answer, named):
    verdict = judge(number, answer)
    assert verdict.passed is False and named in verdict.message


def test_a_right_answer_need_not_look_like_ours():
    assert judge("2.3", recover_then_infect).passed

    def coin_for_each_edge(state, a, beta, mu, rng):
        hit = (rng.random(a.shape) < beta * a)[state].any(axis=0)
        return hit | (state & (rng.random(len(state)) > mu))

    assert judge("6.2", coin_for_each_edge).passed


@pytest.mark.parametrize("number", EXERCISES)
def test_no_answer_stops_the_notebook(number, capsys):
    for answer in (..., None):
        check(number, answer)
        assert capsys.readouterr().out.startswith("○")
    for answer in ("nonsense", [1, 2], -7.5, lambda *_: 1 / 0, lambda *_: "text", lambda: 1):
        check(number, answer)
        assert capsys.readouterr().out.startswith("✗")


def test_a_rounded_number_or_a_percentage_is_recognized():
    assert "three digits" in judge("1.1", 0.38).message
    assert "percentage" in judge("1.1", 37.5).message


def test_an_error_in_the_answer_is_reported():
    assert "ZeroDivisionError" in judge("2.3", lambda *_: 1 / 0).message


def test_a_choice_has_one_right_letter_however_it_is_typed():
    for number, exercise in EXERCISES.items():
        if isinstance(exercise, Choice):
            passed = [letter for letter in "abc" if judge(number, f"({letter.upper()})").passed]
            assert passed == [exercise.right]


def test_an_unknown_exercise_is_an_error():
    with pytest.raises(ValueError, match="no exercise '99.1'"):
        check("99.1", 3)


@pytest.mark.parametrize(
    ("strategy", "said"),
    [
        (lambda net, doses, rng: range(doses + 1), "81 nodes, with only 80 doses"),
        (lambda net, doses, rng: [3] * doses, "twice"),
        (lambda net, doses, rng: [-1], "from 0 to 999"),
        (lambda net, doses, rng: net.degree > 10, "node numbers"),
        (lambda net, doses, rng: [], "you beat 0 of 5"),
        (lambda net, doses, rng: np.argsort(net.degree)[-doses:], "you beat 4 of 5"),
    ],
)
def test_the_contest_refuses_cheats_and_ranks_the_rest(strategy, said):
    verdict = judge("9.5", strategy)
    assert verdict.passed is False and said in verdict.message


FUNCTIONS = [number for number, kind in EXERCISES.items() if not isinstance(kind, Number | Choice)]
NUMBERS = {number: kind.right for number, kind in EXERCISES.items() if isinstance(kind, Number)}


@pytest.mark.parametrize("number", FUNCTIONS)
def test_a_forgotten_return_is_named(number):
    for answer in (lambda *_: None, lambda *_: print(1)):
        verdict = judge(number, answer)
        assert verdict.passed is False and "`return`" in verdict.message
    assert judge(number, lambda *_: ...).passed is None
    assert "**" in judge(number, lambda first, *_: 1.5 ^ 2).message


@pytest.mark.parametrize(("number", "right"), NUMBERS.items())
def test_a_right_number_may_be_of_any_type(number, right):
    for answer in (right + 1e-14j, np.complex128(right), [right], Decimal(right), Fraction(right)):
        assert judge(number, answer).passed
    for answer in (right + 1j, str(right), math.nan):
        assert judge(number, answer).passed is False
    assert "two values" in judge(number, (right, -1234)).message


@pytest.mark.parametrize("number", NUMBERS)
def test_a_decimal_comma_is_named(number):
    for answer in (2, 0), (0, 375), (0, 6 / 5), "0,375":
        passed, message = judge(number, answer)
        assert passed is False and "comma" in message


def test_a_decimal_comma_in_a_function_is_named():
    assert "comma" in judge("5.1", lambda n, mu: (mu / n**0, 5)).message
    assert "comma" in judge("5.1", lambda n, mu: (0, 5 * mu / n)).message


def test_overwriting_is_refused_where_other_calls_need_the_array():
    def by_index(theta, s0, j, i):
        theta[i, j] = 1
        return s0[j] * theta[:, j].prod()

    def by_slice(theta, s0, j, i):
        column = theta[:, j]
        column[i] = 1
        return s0[j] * column.prod()

    def put_back(theta, s0, j, i):
        kept = theta[i, j]
        result = by_index(theta, s0, j, i)
        theta[i, j] = kept
        return result

    for answer in by_index, by_slice:
        passed, message = judge("11.2", answer)
        assert passed is False and "overwrite `theta`" in message
    assert judge("11.2", put_back).passed
    assert judge("11.2", lambda theta, *others: by_slice(theta.copy(), *others)).passed


def test_elsewhere_a_right_answer_that_overwrites_passes_with_a_caution():
    def step_in_place(p, r, beta, mu):
        p[:] = recover_then_infect(p, r, beta, mu)
        return p

    def susceptibility(rho, n_nodes):
        rho *= n_nodes
        return rho.var() / rho.mean()

    for number, answer, name in ("2.3", step_in_place, "p"), ("8.4", susceptibility, "rho"):
        passed, message = judge(number, answer)
        assert passed and f"overwrites the caller's `{name}`" in message
    assert "overwrites" not in judge("2.3", recover_then_infect).message


def test_both_roots_are_told_from_nonsense():
    roots = judge("1.4", lambda mu: ((1 - mu**0.5) ** 2, (1 + mu**0.5) ** 2))
    assert "two values" in roots.message and "two values" in judge("1.1", (0, 0.375)).message
    assert "two values" in judge("4.2", lambda beta, mu, k: [0, 1 - mu / beta / k]).message
    assert "shape" in judge("4.2", lambda beta, mu, k: [0, 2]).message


@pytest.mark.parametrize("false_copy", [lambda p: p, lambda p: p[:], np.asarray])
def test_a_second_name_is_told_from_a_copy(false_copy):
    def looped_step(p, r, beta, mu):
        new = false_copy(p)
        for i in range(len(p)):
            q = np.prod(1 - beta * r[:, i] * p)
            new[i] = (1 - p[i]) * (1 - q) + (1 - mu) * p[i]
        return new

    assert judge("2.2", looped_step).message.startswith("`new` is not a copy of `p`")


def test_a_derivation_is_followed_step_by_step():
    def attempt(done, last=np.prod):
        def derive(beta, contact, rho, neighbours):
            one = beta * contact * rho
            steps = [one, 1 - one, (1 - one) ** neighbours, last((1 - one) ** neighbours)]
            return steps[:done] + [...] * (4 - done)

        return judge("3.2a", derive)

    assert "not attempted" in attempt(0).message
    assert attempt(2) == (None, "right as far as step 2. Now step 3.")
    assert attempt(4, np.sum).message.startswith("in step 4, you have a sum")
    assert attempt(4).passed
