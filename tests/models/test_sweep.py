import multiprocessing
import subprocess
import sys
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial

import networkx as nx
import numpy as np
import pytest

import epilib as epi

# The runs here are short, since only their sameness matters.
pytestmark = pytest.mark.filterwarnings("ignore::epilib.SimulationWarning")

NET = epi.scale_free(200, seed=4)
BETAS = [0.6, 0, 0.2, 0.2]


@pytest.fixture(scope="module", params=["threads", "processes"])
def pool(request):
    spawn = multiprocessing.get_context("spawn")  # as on Windows and macOS
    threads = request.param == "threads"
    with ThreadPoolExecutor(3) if threads else ProcessPoolExecutor(2, spawn) as executor:
        yield executor


@pytest.mark.parametrize("network", [nx.wheel_graph(9), epi.power_law(1000)])
def test_the_method_is_called_at_each_beta_in_order(network):
    result = epi.sweep(epi.nphmf, network, BETAS, 0.3, eta=3, reinfection=True)
    expected = [epi.nphmf(network, beta, 0.3, eta=3, reinfection=True).rho for beta in BETAS]
    assert result.beta.tolist() == BETAS and result.stderr is None
    assert result.rho.tolist() == [each.rho for each in result.results] == expected
    assert repr(result).startswith("SweepResult(4 values of beta from 0 to 0.6, rho from 0 to 0.")


def test_each_beta_has_a_random_stream_of_its_own():
    result = epi.sweep(epi.simulate, NET, BETAS, 0.5, steps=20, seed=0)
    assert result.rho[2] != result.rho[3]
    assert result.stderr.tolist() == [each.stderr for each in result.results]


@pytest.mark.parametrize("method", [epi.sir.mmca, epi.sir.message_passing])
def test_sir_gives_final_sizes(method):
    result = epi.sweep(method, NET, BETAS, 0.5, p0=0.1)
    expected = [method(NET, beta, 0.5, p0=0.1).final_size for beta in BETAS]
    assert result.final_size.tolist() == result.rho.tolist() == expected
    assert "final_size from 0.1 to" in repr(result) and result.stderr is None
    assert epi.sweep(epi.mmca, NET, BETAS, 0.5).final_size is None


def test_outbreaks_are_the_same_on_an_executor(pool):
    serial = epi.sweep(epi.sir.simulate, NET, BETAS, 0.5, seed=0)
    parallel = epi.sweep(epi.sir.simulate, NET, BETAS, 0.5, seed=0, executor=pool)
    assert parallel.final_size.tolist() == [each.final_size for each in serial.results]
    assert parallel.stderr.tolist() == [each.stderr for each in serial.results]


@pytest.mark.parametrize("method", [epi.continuous.simulate, epi.continuous.nimfa])
def test_continuous_time_can_be_sent_to_an_executor(pool, method):
    assert pool.submit(method, NET, infection_rate=0, recovery_rate=9).result().rho == 0


@pytest.mark.parametrize(
    ("method", "options"), [(epi.mmca, {"eta": 4}), (epi.simulate, {"steps": 20, "seed": 0})]
)
def test_an_executor_changes_no_digit(pool, method, options):
    serial = epi.sweep(method, NET, BETAS, 0.5, **options)
    parallel = epi.sweep(method, NET, BETAS, 0.5, executor=pool, **options)
    for one, other in zip(serial.results, parallel.results, strict=True):
        assert one.rho == other.rho and np.array_equal(one.p, other.p)


def test_unseeded_repeats_differ_on_an_executor_that_merges_equal_calls():
    seen = {}

    class LikeDask(ThreadPoolExecutor):
        def submit(self, *call):
            return seen.setdefault(repr(call), super().submit(*call))

    with LikeDask(1) as executor:
        one, other = epi.sweep(
            epi.simulate, NET, [0.3] * 2, 0.5, steps=5, executor=executor
        ).results
    assert not np.array_equal(one.series, other.series)


def test_errors_and_warnings_come_back_from_the_workers(pool):
    with pytest.raises(ValueError, match="mu must be one probability"):
        epi.sweep(epi.mmca, NET, BETAS, 2, executor=pool)
    with pytest.warns(epi.ConvergenceWarning, match="mmca has not converged at beta=0.8"):
        epi.sweep(epi.mmca, NET, [0.8], 0.95, max_steps=2, executor=pool)


def test_an_interrupt_cancels_the_queued_work():
    futures = [Future() for _ in BETAS]
    futures[0].set_exception(KeyboardInterrupt())
    unused = iter(futures)

    class Stalled(Executor):
        def submit(self, *_):
            return next(unused)

    with pytest.raises(KeyboardInterrupt):
        epi.sweep(epi.mmca, NET, BETAS, 0.5, executor=Stalled())
    assert all(future.cancelled() for future in futures[1:])


@pytest.mark.parametrize(
    ("method", "betas", "message"),
    [
        ("mmca", BETAS, "method must be a function"),
        (epi.mmca, [], "one or more values"),
        (epi.mmca, 0.3, "one or more values"),
        (epi.mmca, [0.3, 1.2], r"betas must be finite and in \[0, 1\], got 1.2"),
    ],
)
def test_bad_input(method, betas, message):
    with pytest.raises(ValueError, match=message):
        epi.sweep(method, NET, betas, 0.5)


@pytest.mark.parametrize("method", [epi.continuous.nimfa, partial(epi.continuous.nimfa)])
def test_continuous_time_takes_rates_above_one(pool, method):
    rates = np.array([2, 5, 40])
    result = epi.sweep(method, nx.cycle_graph(5), rates, 3, executor=pool)
    assert result.rho == pytest.approx(1 - 3 / (2 * rates))


def test_a_period_can_stand_in_for_the_recovery_rate():
    effort = {"infectious_period": 0.5, "first_cases": 1, "runs": 4000, "seed": 1}
    result = epi.sweep(epi.continuous.sir, [("Ann", "Bob")], [0, 2], **effort)
    assert result.final_size == pytest.approx([0.5, 1 - np.exp(-1) / 2], abs=0.015)


def test_doubts_come_back_from_the_workers_as_one_warning(pool):
    with pytest.warns(epi.SimulationWarning, match="at 2 of the betas, such as 0.1: ") as caught:
        epi.sweep(epi.sir.simulate, NET, [0.2, 0.1], 0.5, p0=0.001, seed=1, executor=pool)
    assert len(caught) == 1


@pytest.mark.parametrize("method", ["partial(mine)", "lambda *args: mine(*args)"])
def test_a_pool_says_why_it_cannot_run_a_function_from_a_notebook(method):
    cell = f"""
import multiprocessing, epilib as epi
from concurrent.futures import ProcessPoolExecutor
from functools import partial
def mine(net, beta, mu): return epi.mmca(net, beta, mu)
with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
    epi.sweep({method}, [(0, 1)], [0.3], 0.5, executor=pool)
"""
    said = subprocess.run([sys.executable, "-c", cell], capture_output=True, text=True).stderr
    assert said.splitlines()[-1].startswith("ValueError: the pool's processes cannot find")
