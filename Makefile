# Each target first makes .venv from the pinned requirements, if that is missing or out of date.
PYTHON ?= python3
BIN := .venv/bin
ENV := .venv/installed
LOWEST := .venv-lowest
PYTEST := -m pytest --numprocesses auto --maxprocesses 4
REFRESHING := $(filter-out 0,$(REFRESH))
# Containers often set this, and every notebook and test process would then compile its imports.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: book test reproduce lint bench lab test-book test-install test-lowest test-plain test-slow pins clean

# REFRESH=1 rewrites the numbers in the chapters' text, where otherwise a stale one is an error.
book: $(ENV)
	$(BIN)/python tools/build_book.py $(if $(REFRESHING),--refresh)

test: $(ENV)
	$(BIN)/python $(PYTEST) --dist loadfile

# REFRESH=1 replaces the stored results, where otherwise a difference from them is an error.
reproduce: $(ENV)
	$(BIN)/hrvlib fetch
	$(BIN)/hrvlib reproduce $(if $(REFRESHING),--refresh)
	$(if $(REFRESHING),$(BIN)/python tools/refresh_readme.py)
	$(BIN)/python tools/build_book.py $(if $(REFRESHING),--refresh)

lint: $(ENV)
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy

bench: $(ENV)
	$(BIN)/python -m benchmarks

lab: $(ENV)
	$(BIN)/jupyter-lab notebooks

# Reads the pages that `make book` built, in Chromium.
test-book: $(ENV)
	$(BIN)/python $(PYTEST) --slow tests/site

test-plain: $(ENV)
	$(BIN)/python -m pytest --slow tests/test_plain_build.py

test-install: $(ENV)
	$(BIN)/python -m pytest --slow tests/test_install.py

# Notebooks with other parameters and in JupyterLab, the installed package, and the recordings.
test-slow: $(ENV)
	$(BIN)/python $(PYTEST) --dist loadgroup --slow -m "slow or recordings" \
		--ignore tests/site --ignore tests/test_plain_build.py

# The oldest releases that pyproject.toml allows. They need Python 3.11 or 3.12.
test-lowest: export NUMBA_CACHE_DIR := $(abspath $(LOWEST))/kernels
test-lowest: $(LOWEST)/installed
	$(LOWEST)/bin/hrvlib scorecard
	$(LOWEST)/bin/python $(PYTEST) --dist loadfile

pins: $(ENV)
	$(BIN)/uv pip compile --quiet pyproject.toml --all-extras --universal --python-version 3.11 \
		--no-annotate --custom-compile-command "make pins" --output-file requirements.txt
	$(BIN)/uv pip compile --quiet pyproject.toml --all-extras --resolution lowest-direct --python-version 3.11 \
		--no-annotate --custom-compile-command "make pins" --output-file .ci/lowest.txt

clean:
	rm -rf _build results

$(ENV): requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("hrvlib needs Python 3.11 or later; name one, as in: make PYTHON=python3.12")'
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet uv
	$(call install,.venv,requirements.txt)

$(LOWEST)/installed: .ci/lowest.txt pyproject.toml | $(ENV)
	$(PYTHON) -m venv --without-pip $(LOWEST)
	$(call install,$(LOWEST),.ci/lowest.txt)

# uv is several times quicker than pip, but does not read pip's settings, such as a mirror.
define install
	@echo "Installing $2 into $1."
	$(BIN)/uv pip install --quiet --python $1 --requirement $2 --editable . \
		|| $(BIN)/python -m pip --python $1 install --quiet --requirement $2 --editable .
	touch $@
endef
