# Every target makes the environment in .venv first, if it is missing or out of date.
PYTHON ?= python3
BIN := .venv/bin

.PHONY: lab edit test test-published test-binder lint slides site handout homework refresh upgrade bench dev

# For learners: JupyterLab on their own copy of the lessons, in my_course/.
lab: .venv/.course
	$(BIN)/python -m epilib lab $(OPTIONS)

# For authors: JupyterLab on notebooks/ itself.
edit: .venv/.course
	$(BIN)/python -m tools.edit $(OPTIONS)

# Several workers with one thread each are quicker than one worker with several.
test: .venv/.test
	OMP_NUM_THREADS=1 $(BIN)/python -m pytest -n auto --maxprocesses 4

# Builds the book and the decks with all their frames, and tries them in a browser.
test-published: .venv/.dev site slides
	OMP_NUM_THREADS=1 $(BIN)/python -m pytest -n auto --maxprocesses 4 tests/published

# Replays Binder's build of the last commit, and checks the lessons in it. Needs micromamba.
test-binder:
	.ci/binder

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

slides site: .venv/.publish
	OMP_NUM_THREADS=1 $(BIN)/python -m tools.$@ $(OPTIONS)

handout refresh bench: .venv/.course
	$(BIN)/python -m tools.$@

homework: .venv/.homework
	$(BIN)/python -m tools.homework $(OPTIONS)

# Pins the newest version of everything, checks that those have wheels, and runs the lessons.
upgrade: .venv/.dev
	$(BIN)/uv pip compile pyproject.toml --all-extras --universal --python-version 3.11 --upgrade \
		--no-annotate --custom-compile-command "make upgrade" --quiet --output-file constraints.txt
	$(BIN)/python -m tools.wheels
	$(MAKE) refresh

dev: .venv/.dev

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Python 3.11 or later is needed: try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/.course .venv/.test .venv/.publish .venv/.homework .venv/.dev: .venv/.%: pyproject.toml constraints.txt | $(BIN)/pip
	$(BIN)/python -m pip install --disable-pip-version-check --constraint constraints.txt --editable ".[$*]"
	@touch $@
