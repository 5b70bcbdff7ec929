PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint pdfa wheel system

demo: system .venv/.installed
	$(BIN)/guardband run sample_jobs -o out

test: system .venv/.installed-dev
	@scripts/system-packages poppler
	$(BIN)/pytest -q -n auto

lint: .venv/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo

# Every sample report and the validation report, through veraPDF.
pdfa: demo
	$(BIN)/guardband selftest -o out/selftest
	find out -name '*.pdf' -exec scripts/check-pdfa {} +

# Builds the wheel, and runs the samples with it from another folder.
wheel: system .venv/.installed-dev
	scripts/check-wheel

system:
	@PYTHON=$(PYTHON) scripts/system-packages pango

.venv/.installed: pyproject.toml constraints.txt
	@PYTHON=$(PYTHON) scripts/system-packages venv
	$(PYTHON) -m venv .venv
	$(BIN)/pip install -q -c constraints.txt -e .
	touch $@

.venv/.installed-dev: .venv/.installed
	$(BIN)/pip install -q -c constraints.txt -e '.[dev,sign]'
	touch $@
