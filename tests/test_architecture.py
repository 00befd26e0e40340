import ast
import subprocess
import sys
import tracemalloc
from pathlib import Path

import pytest

import epilib as epi

PACKAGE = Path(epi.__file__).parent
ROOMS = ["teaching", "course", "models", "numerics", "files", "networks", "rule"]
ROOMS += ["_validate", "_help"]


def test_importing_loads_no_plotting_or_notebook_library():
    code = "import sys, epilib; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], cwd=PACKAGE.parent, text=True)
    optional = {"matplotlib", "ipywidgets", "IPython", "pandas", "openpyxl", "epilib.teaching"}
    assert not optional & set(loaded.split())


def imported_by(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{path} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("room", ROOMS)
def test_imports_run_one_way(room):
    paths = [*PACKAGE.glob(f"{room}.py"), *PACKAGE.glob(f"{room}/**/*.py")]
    names = {name for path in paths for name in imported_by(path)}
    used = {name.partition(".")[2].split(".")[0] for name in names if name.startswith("epilib")}
    assert paths and used <= set(ROOMS[ROOMS.index(room) :])


def test_nothing_is_n_by_n():
    tracemalloc.start()
    try:
        net = epi.scale_free(15_000, seed=1)  # N² bytes would be 225 MB
        classes = epi.power_law(10**8)  # 10^4 classes
        for eta in (2, float("inf")):
            epi.mmca(net, 1.05 * epi.threshold(net, 0.5, eta=eta), 0.5, eta=eta)
            epi.simulate(net, 0.3, 0.5, eta=eta, steps=2, burn_in=0, runs=2)
            for network in (net, classes):
                epi.nphmf(network, 0.6, 0.5, eta=eta)
                epi.hmf(network, 0.6, 0.5, eta=eta)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 40e6
