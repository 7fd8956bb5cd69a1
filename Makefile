PYTHON ?= python3
CORES ?= all
BIN := .venv/bin
READY := .venv/.ready

.PHONY: run test lint charts bench lock

run: $(READY) ## Run the default study into results/
	$(BIN)/pressure run config/default.yaml --cores $(CORES)

test: $(READY) ## Run the tests
	$(BIN)/pytest -q -n auto --maxprocesses 4

lint: $(READY) ## Style, types, import direction and the Snakefile
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/snakemake --dry-run --cores 1 --quiet

lock: ## Pin every dependency anew (needs uv)
	uv pip compile pyproject.toml --extra dev --universal --python-version 3.11 \
		--no-header --no-annotate --quiet -o requirements.txt

$(READY): requirements.txt pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet -r requirements.txt
	$(BIN)/python -m pip install --quiet --no-deps --editable .
	touch $@
