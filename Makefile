# Each target makes the virtual environment that it needs, and compiles what has changed.
PYTHON ?= python3
VENV ?= .venv
PYTHONS ?= $(PYTHON)
BIN := $(VENV)/bin
WOODLAND := examples/data/woodland
DECLARATIONS := $(shell find dendropy_ancestral -name '*.pxd')
COMPILED_SOURCES := $(DECLARATIONS) $(DECLARATIONS:.pxd=.py)

.PHONY: demo test lint docs bench interop fuzz packaging clean

demo: $(VENV)/compiled
	@mkdir -p build/demo
	$(BIN)/dendropy-ancestral synthesize $(WOODLAND)/studies/*.treefile \
		--taxonomy $(WOODLAND)/checklist.csv --reroot unrooted --min-support 70 \
		--dates $(WOODLAND)/timetree.nex --tips $(WOODLAND)/my_species.csv \
		-o build/demo/my_species.tre --report build/demo/why.html
	@echo
	@echo "The tree is build/demo/my_species.tre. Open build/demo/why.html in a browser."

test: $(VENV)/compiled
	$(BIN)/python -m pytest -q
	DENDROPY_ANCESTRAL_INTERPRETED=1 $(BIN)/python -m pytest -q -m interpreted tests

lint: $(VENV)/compiled
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict

docs: $(VENV)/compiled
	$(BIN)/sphinx-build -q -W --keep-going -b html docs docs/_build/html
	$(BIN)/sphinx-build -q -W --keep-going -b doctest docs docs/_build/doctest

# TACT needs a DendroPy of its own.
build/tact/bin/tact_add_taxa:
	$(PYTHON) -m venv build/tact
	build/tact/bin/python -m pip install --quiet --disable-pip-version-check tact

bench: $(VENV)/compiled build/tact/bin/tact_add_taxa
	$(BIN)/python -m pip install --quiet --disable-pip-version-check scipy sc-supertree tralda
	PATH="$$PATH:$(CURDIR)/build/tact/bin" $(BIN)/python -m benchmarks $(BENCH)

# It needs R with ape, such as Debian's r-cran-ape or conda-forge's r-ape.
interop: $(VENV)/compiled
	Rscript -e 'cat("ape", format(packageVersion("ape")), "\n")'
	$(BIN)/python -m pytest -q tests/interop

# A copy, so that the slower build never stands in for the real one.
fuzz: $(VENV)/compiled
	rm -rf build/fuzz && mkdir -p build/fuzz
	git ls-files -z | xargs -0 tar -cf - | tar -xf - -C build/fuzz
	cd build/fuzz && DENDROPY_ANCESTRAL_BOUNDS_CHECKS=1 $(abspath $(BIN))/python setup.py -q build_ext -i
	cd build/fuzz && DENDROPY_ANCESTRAL_FUZZ=50 $(abspath $(BIN))/python -m pytest -q \
		$$(find tests -name test_damage.py)

packaging:
	.ci/packaging $(PYTHONS)

clean:
	rm -rf $(VENV) build dist docs/_build *.egg-info
	find dendropy_ancestral -name '*.so' -delete

$(VENV)/installed: setup.cfg setup.py pyproject.toml
	$(PYTHON) -m venv $(VENV)
	@echo "Installing and compiling; this takes about a minute."
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[dev]'
	$(BIN)/python -m compileall -q dendropy_ancestral
	touch $@ $(VENV)/compiled

$(VENV)/compiled: $(COMPILED_SOURCES) | $(VENV)/installed
	@[ -f $@ ] && [ -z "$$(find $(COMPILED_SOURCES) -newer $@)" ] \
		|| $(BIN)/python setup.py --quiet build_ext --inplace
	@touch $@
