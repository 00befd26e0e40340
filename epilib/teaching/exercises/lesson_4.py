"""Linearization to HMF."""

from functools import partial
from typing import Any

import numpy as np

from epilib.teaching.exercises.advice import BRACKETS
from epilib.teaching.exercises.kinds import Case, Choice, Exercise, Function, Number
from epilib.teaching.exercises.lesson_3 import C_TRANSPOSED, OWN_DEGREE, class_cases

DEGREES_CANCEL = (
    "your two degrees cancel. Divide by the sender's degree, and multiply by the node's own: "
    "that needs brackets round P @ (...)."
)
MISSING_K = "the factor k is missing: a node of degree k has k neighbours to catch it from."
P_TRANSPOSED = "you have P transposed: row a describes the neighbours of a node of degree k[a]."
NO_CONTACT = "this is the reactive process. In the contact process R(1/k') = 1/k'."


def _pressure(rho_k: Any, k: Any, neighbour: Any, beta: float, slip: str = "") -> Any:
    share = {OWN_DEGREE: 1 / k[:, None], NO_CONTACT: 1}.get(slip, 1 / k)
    if slip == P_TRANSPOSED:
        neighbour = neighbour.T
    return beta * (1 if slip == MISSING_K else k) * (neighbour * share * rho_k).sum(axis=1)


def _pressure_cases() -> list[Case]:
    return [
        {"rho_k": c["rho_k"], "k": c["k"], "P": c["C"] / c["k"][:, None], "beta": c["beta"]}
        for c in class_cases()
    ]


def _solve(c: Any, beta: float, mu: float, start: float = 1, saturation: float = 1) -> Any:
    rho_k = np.full(len(c), float(start))
    for _ in range(500):
        x = beta * c @ rho_k
        rho_k = x / (mu + saturation * x)
    return rho_k


EXERCISES: dict[str, Exercise] = {
    "4.1": Function(
        _pressure,
        _pressure_cases,
        "A hub still receives many contacts, though it sends few to each neighbour.",
        {s: partial(_pressure, slip=s) for s in (MISSING_K, NO_CONTACT, P_TRANSPOSED)}
        | {
            DEGREES_CANCEL: partial(_pressure, slip=OWN_DEGREE),
            BRACKETS.format(written="k * P @ rho_k / k", read="((k * P) @ rho_k) / k"): (
                lambda rho_k, k, p, beta: beta * k * p @ rho_k / k
            ),
        },
    ),
    "4.2": Function(
        lambda beta, mu, k: 1 - mu / (beta * k),
        lambda: [{"beta": 0.3, "mu": 0.5, "k": 4}, {"beta": 0.8, "mu": 0.1, "k": 11}],
        "It is the well-mixed result of lesson 1, with beta k for the infection rate.",
        {
            MISSING_K: lambda beta, mu, k: 1 - mu / beta,
            "that is the healthy state. Divide the equation by rho to find the other.": (
                lambda beta, mu, k: 0
            ),
            "that is the susceptible share, 1 - rho.": lambda beta, mu, k: mu / (beta * k),
        },
    ),
    "4.2a": Choice(
        "b",
        {
            "a": "HMF is used for prevalences of a half and more. Is ρ small there?",
            "b": "Saturation needs one event in the step, and reinfection needs two.",
            "c": "shorten the step, and μ and x both shrink. Do ρx and μρx shrink alike?",
        },
    ),
    "4.3": Number(
        2 / (0.5 + 0.3 * 100 * 0.8),
        "The largest hub sets the step for everybody.",
        {
            MISSING_K: 2 / (0.5 + 0.3 * 0.8),
            "that makes mu + x equal 1. An error grows only once mu + x passes 2.": 1 / (0.5 + 24),
            "recovery is missing: it is mu + x that must stay below 2.": 2 / 24,
            "Θ is missing: only that share of the hub's neighbours is ill.": 2 / (0.5 + 0.3 * 100),
        },
    ),
    "4.4": Function(
        _solve,
        lambda: [
            {"C": case["C"], "beta": beta, "mu": mu}
            for case, beta, mu in zip(class_cases(), (0.6, 0.5), (0.3, 0.2), strict=True)
        ],
        "The healthy state solves the equation too, so where you start is part of the method.",
        {
            "x / (mu + (1 - mu) x) belongs to WIR. HMF comes from WOR.": (
                lambda c, beta, mu: _solve(c, beta, mu, saturation=1 - mu)
            ),
            C_TRANSPOSED: lambda c, beta, mu: _solve(c.T, beta, mu),
        },
        planted=partial(_solve, start=0),
    ),
    "4.5": Choice(
        "b",
        {
            "a": "the ratio fixes HMF's answer. Does it fix the size of the term that was dropped?",
            "b": "The dropped term is of second order in beta, and the kept ones of first order.",
            "c": "the dropped term is of second order, but so small a step shrinks the rest too.",
        },
    ),
}
