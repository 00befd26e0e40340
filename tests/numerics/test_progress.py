import io
import time

import pytest

from epilib.numerics import progress


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.mark.parametrize(
    ("stream", "delay", "show", "seen"),
    [
        (Terminal, 0, True, True),
        (Terminal, 1000, True, False),
        (Terminal, 0, False, False),
        (io.StringIO, 0, True, False),
    ],
)
def test_the_bar_needs_a_terminal_and_long_work(monkeypatch, stream, delay, show, seen):
    monkeypatch.setattr(progress, "DELAY", delay)
    monkeypatch.setattr("sys.stderr", screen := stream())
    with progress.progress_bar(3, "working", show) as bar:
        bar.update()
    assert ("working" in screen.getvalue()) == seen


@pytest.mark.parametrize("show", [False, True])
def test_only_the_outermost_bar_can_show(monkeypatch, show):
    monkeypatch.setattr(progress, "DELAY", 0)
    monkeypatch.setattr("sys.stderr", screen := Terminal())
    with progress.progress_bar(3, "outer", show), progress.progress_bar(3, "inner") as bar:
        bar.update()
    with progress.progress_bar(3, "later"):
        assert "inner" not in screen.getvalue() and "later" in screen.getvalue()


@pytest.fixture(scope="module")
def kernel():
    manager, client = pytest.importorskip("jupyter_client.manager").start_new_kernel()
    yield manager, client
    client.stop_channels()
    manager.shutdown_kernel(now=True)


def run(kernel, code, interrupt_at=None):
    """The status, every output shown on the way, and those that a notebook would store."""
    manager, client = kernel
    shown, stored = [], {}

    def on_message(message):
        nonlocal interrupt_at
        kind, content = message["msg_type"], message["content"]
        if kind in ("display_data", "update_display_data", "stream"):
            shown.append(content.get("text") or content["data"].get("text/plain", ""))
            stored[content.get("transient", {}).get("display_id", len(shown))] = shown[-1]
            if interrupt_at and interrupt_at in shown[-1]:
                interrupt_at = None
                time.sleep(0.2)  # to land in the work, not in the printing
                manager.interrupt_kernel()

    reply = client.execute_interactive(code, output_hook=on_message, timeout=120)
    return reply["content"].get("ename", "ok"), "".join(shown), "".join(stored.values())


SET_UP = """
import epilib as epi
epi.numerics.progress.DELAY = 0
net = epi.scale_free(500, seed=1)
def short(): return epi.sweep(epi.simulate, net, [0.3, 0.4], 0.5, steps=80, seed=1).rho.tolist()
before = short()
"""


def test_a_notebook_shows_the_bar_and_stores_none_of_it(kernel):
    status, shown, stored = run(kernel, SET_UP)
    assert (status, stored) == ("ok", "") and "simulate:" in shown


def test_quick_work_adds_no_output_to_a_notebook(kernel):
    run(kernel, SET_UP + "epi.numerics.progress.DELAY = 1000")
    kinds = []
    kernel[1].execute_interactive(
        "_ = epi.sir.mmca(net, 0.3, 0.5)", output_hook=lambda m: kinds.append(m["msg_type"])
    )
    assert set(kinds) == {"status", "execute_input"}


@pytest.mark.parametrize(
    "endless",
    [
        "epi.sweep(epi.simulate, net, [0.3] * 10_000, 0.5, steps=10_000, seed=1)",
        "epi.continuous.simulate(net, infection_rate=1e8, recovery_rate=1, seed=1)",
        "epi.sir.simulate(net, 0.3, 1e-9, first_cases=5, seed=1)",
        "epi.continuous.sir(net, infection_rate=1, recovery_rate=1, runs=10**7, seed=1)",
    ],
)
def test_an_interrupt_clears_the_bar_and_leaves_the_kernel_usable(kernel, endless):
    run(kernel, SET_UP)
    status, _, stored = run(kernel, endless, interrupt_at=": ")
    assert (status, stored) == ("KeyboardInterrupt", "")
    status, _, stored = run(kernel, "print(short() == before)")
    assert (status, stored) == ("ok", "True\n")
