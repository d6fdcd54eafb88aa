# Every target sets up what it needs in .venv. With VENV= (empty) it uses the active environment instead, such as conda's.
PYTHON ?= python3
VENV ?= .venv
BIN := $(if $(filter Windows_NT,$(OS)),Scripts,bin)
RUN := $(if $(VENV),$(VENV)/$(BIN)/python,python)
READY := $(if $(VENV),$(VENV)/ready)
PEER := build/peer/$(BIN)/python
PORT ?= 8000
FOLDER := $(or $(DATA),data)

.PHONY: help notebooks test lab site serve slides test-browser test-live browser-ready test-released proofs data bench results constraints

help: ## list the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / {printf "make %-14s %s\n", $$1, $$2}' Makefile

notebooks: $(READY) ## run every notebook and update figures/; with DATA=folder, run the experiments on its .pb files
	$(RUN) -m tools.notebooks $(if $(DATA),--data "$(DATA)",--update)

test: $(READY) ## run ruff, mypy, pytest and every notebook
	$(RUN) -m ruff check .
	$(RUN) -m ruff format --check .
	$(RUN) -m mypy
	$(RUN) -m pytest -q --numprocesses auto --maxprocesses 4 --dist loadfile
	$(RUN) -m tools.notebooks

lab: $(READY) ## open JupyterLab
	$(RUN) -m tools.lab

site: $(READY) ## build the site in build/site, with Python for the browser if that can be downloaded
	$(RUN) -m tools.site $(SITE)

serve: $(READY) ## build the site and serve it on this computer, at PORT=8000
	$(RUN) -m tools.site $(SITE) --serve $(PORT)

slides: site ## build the one-lecture deck
	@echo "The deck is build/site/slides.html; arrow keys turn the slides."

test-browser: browser-ready ## test the site in Chromium, which must be on the PATH or named by CHROMIUM
	$(RUN) -m pytest -q -m browser

test-live: browser-ready ## run every notebook that a browser can run, in the site's JupyterLite
	$(RUN) -m tools.site.chromium

browser-ready: $(READY)
	$(RUN) -m pip install -q --disable-pip-version-check -c constraints.txt -e ".[browser]"
	$(RUN) -m tools.site --strict

test-released: $(READY) ## run the code of the last release's README, docs and notebooks on this library
	$(RUN) -m tools.released

proofs: $(READY) ## check the Lean proofs and write their record; installs Lean once if it is missing (0.8 GB)
	$(RUN) -m tools.proofs

data: ## download the Pabulib elections (70 MB) into data/, or into DATA=folder
	$(PYTHON) -m tools.data "$(FOLDER)"

bench: $(READY) build/peer/ready ## time weakpb beside its last release and its peers, or only PARTS=corpus, rows or peers (needs make data)
	$(RUN) -m tools.bench "$(FOLDER)" --peer $(PEER) $(if $(PARTS),--parts $(PARTS))

results: $(READY) ## derive the tables in results/ again (needs make data)
	$(RUN) -m tools.results "$(FOLDER)"

constraints: ## pin the newest versions that pyproject.toml allows
	$(PYTHON) -m venv --clear build/pins
	build/pins/$(BIN)/pip install -q -e ".[dev,browser]"
	build/pins/$(BIN)/pip freeze --exclude-editable > constraints.txt

$(VENV)/ready: pyproject.toml constraints.txt
	$(PYTHON) -m venv $(VENV)
	$(RUN) -m pip install -q --disable-pip-version-check -c constraints.txt -e ".[dev]"
	touch $@

build/peer/ready:
	$(PYTHON) -m venv build/peer
	$(PEER) -m pip install -q --disable-pip-version-check pabutools==1.2.3
	touch $@
