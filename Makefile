PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
LOWEST ?= $(VENV)/lowest
TESTS ?= -n auto --dist worksteal

.PHONY: demo test lint test-lowest check-wheels clean

demo: $(VENV)/.runs
	$(BIN)/tpmc run samples/buildings/office_building.xlsx --out out --formats xlsx,pdf,html,json

test: $(VENV)/.tests
	$(BIN)/python -m pytest -q $(TESTS)

lint: $(VENV)/.tests
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# The tests again, with the lowest version of each dependency that pyproject.toml allows. It needs Python 3.11 or 3.12.
test-lowest: $(VENV)/.tests
	$(PYTHON) -m venv --clear $(LOWEST)
	$(BIN)/python .ci/dependencies.py lowest > $(LOWEST)/lowest.txt
	$(LOWEST)/bin/python -m pip install --quiet --disable-pip-version-check --constraint $(LOWEST)/lowest.txt --editable '.[dev]'
	$(LOWEST)/bin/python -m pytest -q $(TESTS)

# Whether Windows, Linux and both kinds of Mac can install everything without a compiler.
check-wheels: $(VENV)/.tests
	$(BIN)/python -m pip install --quiet 'pip>=25'
	$(BIN)/python .ci/dependencies.py wheels

clean:
	rm -rf $(VENV) out dist

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.runs: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	touch $@

$(VENV)/.tests: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[dev,dask,ifc]'
	touch $@ $(VENV)/.runs
