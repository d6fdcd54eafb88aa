# Every target sets up what it needs in .venv. With VENV= (empty) it uses the active environment instead, such as conda's.
PYTHON ?= python3
VENV ?= .venv
BIN := $(if $(filter Windows_NT,$(OS)),Scripts,bin)
RUN := $(if $(VENV),$(VENV)/$(BIN)/python,python)
READY := $(if $(VENV),$(VENV)/ready-tools)
DEV := $(if $(VENV),$(VENV)/ready-dev)
PEER := build/peer/$(BIN)/python
LOWEST := build/lowest/$(BIN)/python
PORT ?= 8000
FOLDER := $(or $(DATA),data)

.PHONY: help notebooks test lab site serve slides book note test-pins test-browser test-live browser-ready test-released test-lowest proofs data bench results constraints

help: ## list the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / {printf "make %-14s %s\n", $$1, $$2}' Makefile

notebooks: $(READY) ## run every notebook and update figures/; with DATA=folder, run the experiments on its .pb files
	$(RUN) -m tools.notebooks $(if $(DATA),--data "$(DATA)",--update)

test: $(DEV) ## run ruff, mypy, import-linter, pytest and every notebook
	$(RUN) -m ruff check .
	$(RUN) -m ruff format --check .
	$(RUN) -m mypy
	$(if $(VENV),$(VENV)/$(BIN)/)lint-imports --no-cache
	$(RUN) -m pytest -q --numprocesses auto --maxprocesses 4 --dist loadfile
	$(RUN) -m tools.notebooks --twice

lab: $(READY) ## open JupyterLab
	$(RUN) -m tools.lab

site: $(READY) ## build the site in build/site, with Python for the browser if that can be downloaded
	$(RUN) -m tools.site $(SITE)

serve: $(READY) ## build the site and serve it on this computer, at PORT=8000
	$(RUN) -m tools.site $(SITE) --serve $(PORT)

slides: site ## build the one-lecture deck
	@echo "The deck is build/site/slides.html; arrow keys turn the slides."

book: $(READY) ## typeset the notebooks as build/book.pdf, and their solutions as build/solutions.pdf
	$(RUN) -m tools.book

note: $(READY) ## typeset two pages for the paper's authors, as build/note.pdf
	$(RUN) -m tools.note

test-browser: browser-ready ## test the site in Chromium, which must be on the PATH or named by CHROMIUM
	$(RUN) -m pytest -q -m browser

test-live: browser-ready ## run every notebook that a browser can run, in the site's JupyterLite
	$(RUN) -m tools.site.chromium

browser-ready: $(DEV)
	$(RUN) -m pip install -q --disable-pip-version-check -c constraints.txt -e ".[browser]"
	$(RUN) -m tools.site --strict

test-released: $(READY) ## run the code of the last release's README and docs on this library
	$(RUN) -m tools.released

test-lowest: $(DEV) ## run the manual and a notebook on the lowest versions that pyproject.toml allows
	$(RUN) -m uv venv --quiet --clear --python $(RUN) build/lowest
	$(RUN) -m uv pip install --quiet --python $(LOWEST) --resolution lowest-direct -r pyproject.toml --extra notebooks "pandas>=2.1"
	$(LOWEST) -m tools.released --today
	$(LOWEST) -m tools.notebooks notebooks/02_greedy_truncation.ipynb notebooks/14_your_election.ipynb

proofs: $(READY) ## check the Lean proofs and write their record; installs Lean once if it is missing (0.8 GB)
	$(RUN) -m tools.proofs

data: $(READY) ## download the Pabulib elections (70 MB) into data/, or into DATA=folder
	$(RUN) -m tools.data "$(FOLDER)"

bench: $(DEV) build/peer/ready ## time weakpb and its peers, or only some PARTS (needs make data)
	$(RUN) -m tools.bench "$(FOLDER)" --peer $(PEER) $(if $(PARTS),--parts $(PARTS))

results: $(READY) ## derive the tables in results/ again (needs make data)
	$(RUN) -m tools.results "$(FOLDER)"

constraints: $(DEV) ## pin the newest versions that pyproject.toml allows
	$(RUN) -m tools.pins --update

test-pins: $(DEV) ## check that the pins install on every Python that the README names
	$(RUN) -m tools.pins

$(VENV)/ready-%: pyproject.toml constraints.txt
	@$(PYTHON) tools/pythons.py
	$(PYTHON) -m venv $(VENV)
	$(RUN) -m pip install -q --disable-pip-version-check -c constraints.txt -e ".[$*]"
	touch $(VENV)/ready-tools $@

build/peer/ready:
	$(PYTHON) -m venv build/peer
	$(PEER) -m pip install -q --disable-pip-version-check pabutools==1.2.3
	touch $@
