PYTHON ?= python3
BIN := .venv/bin

.PHONY: deb test-install lock demo test lint generated captures bench faults

demo: .venv/.product
	$(BIN)/translator demo $(ARGS)

test: .venv/.tools
	$(BIN)/pytest -n 2 $(ARGS)

bench: .venv/.tools
	$(BIN)/python -m tests.bench $(ARGS)

lint: .venv/.tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

generated: .venv/.tools
	$(BIN)/python -m tests.export.regenerate

captures: .venv/.tools
	$(BIN)/python -m tests.devices.remake

faults: .venv/.tools
	$(BIN)/python -m tests.faults.wire $(ARGS)
	$(if $(ARGS),,$(BIN)/python -m tests.faults.clients)

deb:
	deploy/debian/build

test-install: .venv/.tools
	tests/install/boot

lock:
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet uv
	UV=$(BIN)/uv locks/renew $(ARGS)

.venv/.product: pyproject.toml
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/.tools: pyproject.toml locks/dev.txt
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --require-hashes -r locks/dev.txt
	$(BIN)/python -m pip install --quiet --editable '.[dev]'
	touch $@
