"""What `Disease` says of a description or a request that it cannot honour."""

import re
import warnings

import networkx as nx
import numpy as np
import pytest

import epilib as epi
from epilib.models.disease import simulate

SPREAD, COURSE = {("S", "E"): {"I": 0.3}}, {("E", "I"): 0.5, ("I", "R"): 0.25}
FLU, ROW = epi.Disease(SPREAD, COURSE), epi.Network([("Ann", "Bob"), ("Bob", "Cy")])
START = {"steps": 50, "p0": {"I": {"Ann": 1}}}


@pytest.mark.parametrize(
    "contagion, progression, cause",
    [
        ({}, COURSE, "contagion needs a move"),
        (0.3, COURSE, "contagion must be a dict like"),
        ({"SE": {"I": 0.3}}, COURSE, "two different stages.*got 'SE'"),
        ({("S", "E"): 0.3}, COURSE, "'S' → 'E' must name its infectious stages"),
        ({("S", "E"): {"i": 0.3}}, COURSE, "'i' is infectious, but no move leads to it"),
        ({("S", "E"): {"I": 3}}, COURSE, "'S' → 'E' from 'I' must be one probability"),
        ({("S", "E"): {"I": "0.3"}}, COURSE, "must be one probability"),
        ({("S", "E"): {"I": {"Ann": np.nan}}}, COURSE, "for 'Ann' must be one probability"),
        (SPREAD | {("S", "I"): {"I": 0.1}}, COURSE, "'S' has two ways out by contagion"),
        (SPREAD, {("E", "Ill"): 0.5, ("I", "R"): 0.2}, "'I' is infectious, but no move"),
        (SPREAD, COURSE | {("I", "I"): 0.5}, "two different stages"),
        (SPREAD, COURSE | {("I", "D"): 0.8}, "leaving 'I' add up to 1.05"),
        (SPREAD, COURSE | {("I", "D"): None}, "'I' → 'D' must hold numbers"),
        (SPREAD, COURSE | {("R", f"R{k}"): 0 for k in range(50)}, "50 stages at most, got 54"),
    ],
)
def test_a_bad_description(contagion, progression, cause):
    with pytest.raises(ValueError, match=cause):
        epi.Disease(contagion, progression)


@pytest.mark.parametrize("method", ["simulate", "mmca"])
@pytest.mark.parametrize(
    "more, options, cause",
    [
        ({("r", "S"): 0.1}, {}, "nobody starts in 'r' or can reach it"),
        ({("R", "S"): lambda t: t / 39}, {}, "'R' → 'S' at step 40 must be one probability"),
        ({("R", "S"): lambda t: None}, {}, "at step 0 must hold numbers, got None"),
        ({("I", "D"): lambda t: [0, t / 10, 0]}, {}, "'I' add up to 1.05 for 'Bob' at step 8"),
        ({("R", "S"): {"Ann": 0, "Bob": 1}}, {}, "leaves out 'Cy'"),
        ({("R", "S"): {"ann": 0}}, {}, "Did you mean 'Ann'"),
        ({("R", "S"): [0, 1]}, {}, r"one per node \(3\)"),
        ({}, {"p0": 0.1}, "dict by stage, such as p0={'I': 0.01}"),
        ({}, {"p0": {"Ann": 1}}, "p0 names 'Ann', which is not a stage"),
        ({}, {"p0": {"I": "Bob"}}, "pass p0={'I': {'Bob': 1}}"),
        ({}, {"p0": {"I": 0.6, "R": 0.5}}, "adds up to 1.1 for 'Ann'"),
        ({}, {"eta": "weight"}, 'or "weights"'),
        ({}, {"eta": 0}, "eta must be in"),
        ({}, {"steps": -1}, "steps must be a whole number"),
        ({}, {"steps": 10**13}, "MB of memory"),
        ({}, {"network": lambda t: ROW if t < 7 else [("Ann", "Bob")]}, "step 7 lacks 'Cy'"),
        (
            {},
            {"network": lambda t: [("Ann", "Bob"), ("Bob", "Cy"), ("Cy", "Di")][: 2 + t]},
            "1 has gained 'Di'",
        ),
        ({}, {"network": lambda t: ROW if t < 3 else None}, "network at step 3 cannot be used"),
        ({}, {"network": [ROW, ROW]}, r"lambda t: days\[t % len"),
    ],
)
def test_a_bad_request(method, more, options, cause):
    with pytest.raises(ValueError, match=cause):
        getattr(epi.Disease(SPREAD, COURSE | more), method)(**{"network": ROW} | START | options)


@pytest.mark.parametrize(
    "options, cause",
    [
        ({}, "either p0 or first_cases"),
        ({"first_cases": {"E": 1}, "p0": {"R": 0.5}}, "either p0 or first_cases"),
        ({"first_cases": 1}, "such as first_cases={'I': 1}"),
        ({"first_cases": {"E": 0.5}}, "must be a whole number"),
        ({"first_cases": {"E": 2, "R": 2}}, "more than the 3 nodes"),
        ({"first_cases": {"E": 1}, "runs": 10**12}, "MB of memory.*Lower steps or runs"),
    ],
)
def test_a_bad_start(options, cause):
    with pytest.raises(ValueError, match=cause):
        FLU.simulate(ROW, steps=5, **options)


def test_records_that_outgrow_the_memory_are_refused(monkeypatch):
    monkeypatch.setattr(simulate, "available", lambda: 400_000)
    sis = epi.Disease({("S", "I"): {"I": 1}}, {("I", "S"): 1})
    options = {"network": nx.star_graph(500), "steps": 40, "p0": {"I": {0: 1}}, "runs": 8}
    assert sis.simulate(**options).series["I"].max() == 500 / 501
    for keep in "keep_states", "keep_infections":
        with pytest.raises(ValueError, match=keep):
            sis.simulate(**options, **{keep: True})


@pytest.mark.parametrize(
    "disease, network, eta",
    [
        (epi.Disease(SPREAD, COURSE | {("R", "S"): [0, 0, 1]}), ROW, 1),
        (epi.Disease(SPREAD, COURSE | {("R", "S"): lambda t: [0, 1]}), ROW, 1),
        (FLU, lambda t: ROW, 1),
        (FLU, ROW, "weights"),
        (FLU, epi.Network(2 * ROW.adjacency, nodes=ROW.nodes), 1),
        (FLU, epi.Network([("Ann", "Bob")], directed=True), 1),
    ],
)
def test_nphmf_refuses_what_degrees_cannot_hold(disease, network, eta):
    with pytest.raises(ValueError, match="use mmca"):
        disease.nphmf(network, eta=eta, **START)


def test_runs_with_no_case_are_pointed_out_unless_cases_can_arise():
    with pytest.warns(epi.SimulationWarning, match="no first case.*first_cases={'I': 1}") as said:
        FLU.simulate(ROW, steps=1, p0={"E": 0.1, "R": 0.8}, seed=1)
    assert said[0].filename == __file__
    imported = epi.Disease(SPREAD, COURSE | {("S", "E"): 0.5})
    assert imported.simulate(ROW, steps=1, p0={"I": 0.01}, seed=1).new["E"].any()


def test_a_beginners_slips_get_advice_that_works():
    flu, start = epi.Disease(SPREAD, COURSE), {"steps": 12, "first_cases": {"I": 1}, "seed": 1}
    for network in (epi.load_office(), epi.load_office()[0]):
        with pytest.raises(ValueError, match=re.escape("lambda t: days[t % len(days)]")):
            flu.simulate(network, **start)
    with pytest.raises(ValueError, match=re.escape("To name a first case, pass p0={'I': {")):
        flu.simulate(ROW, steps=1, first_cases={"I": "Ann"})
    days = epi.load_office()[0]
    with pytest.warns(UserWarning, match='weights have no effect. Pass eta="weights"') as caught:
        flu.simulate(lambda t: days[t % len(days)], **start)
    assert caught[0].filename == __file__
    with warnings.catch_warnings(action="error"):
        flu.simulate(days[0], **start, eta=float("inf"))
