# Needs only Python 3.11 or later. Choose the interpreter with `make PYTHON=python3.12 ...`.
PYTHON ?= python3
BIN := .venv/bin
# The tests start hundreds of processes, each of which would compile the source again.
unexport PYTHONDONTWRITEBYTECODE
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint requirements.lock --editable
PYTEST := $(BIN)/pytest --quiet --numprocesses auto --maxprocesses 4 --dist loadfile --no-loadscope-reorder

.PHONY: run install serve test faults lint bench validate stress try-install screenshot docs lock

run: install ## Send the example through the services, and write the reports to out/
	$(BIN)/python scripts/run_example.py

install: .venv/installed ## Install the command into .venv

serve: install ## Start the services, and the web page at http://127.0.0.1:8000
	$(BIN)/weldwright serve

test: .venv/installed-dev ## Run the tests, but for those of `make faults`; TESTS picks others
	$(PYTEST) $(or $(TESTS),-m 'not faults')

faults: .venv/installed-dev ## Kill the services in mid-job, and take away their broker, database and disk
	$(PYTEST) -m faults tests/pipeline

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/installed-dev ## Measure the figures of docs/performance.md
	$(BIN)/python -m benchmarks.solver
	$(BIN)/python -m benchmarks.command
	$(BIN)/python -m benchmarks.release
	$(BIN)/python -m benchmarks.forces
	$(BIN)/python -m benchmarks.model
	$(BIN)/python -m benchmarks.sheets
	$(BIN)/python -m benchmarks.service

validate: .venv/installed-dev ## Reproduce the table of docs/validation.md
	$(BIN)/pytest --quiet tests/validation

stress: .venv/installed-dev ## Try the solver on all 100,000 random groups; `make test` takes a tenth
	WELDWRIGHT_FULL_STRESS=1 $(BIN)/pytest --quiet --capture no --timeout 0 tests/mechanics/groups/test_stress.py

try-install: .venv/installed-dev ## Install outside the checkout and run the example; FROM is wheel or git
	$(BIN)/python scripts/try_install.py $(or $(FROM),wheel)

screenshot: .venv/installed-dev ## Remake the README's picture; needs pdftoppm
	$(BIN)/python scripts/screenshot.py

docs: .venv/installed-dev ## Remake the manual's generated pages and its drawings
	$(BIN)/python scripts/column_docs.py > docs/columns.md
	$(BIN)/python -m scripts.coverage_docs > docs/coverage.md
	$(BIN)/python -m scripts.pictures
	$(BIN)/python -m scripts.gallery_docs

lock: ## Remake requirements.lock; needs uv
	uv pip compile pyproject.toml --all-extras --universal --python-version 3.11 --no-header --no-annotate -o requirements.lock

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: make PYTHON=...")'
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml requirements.lock | $(BIN)/python
	$(INSTALL) '.[valkey]' || { echo 'Installing without Valkey.'; $(INSTALL) .; }
	@touch $@

.venv/installed-dev: pyproject.toml requirements.lock | $(BIN)/python
	$(INSTALL) '.[dev]' --no-compile
	@touch $@ .venv/installed
