# Every target sets up what it needs in .venv. With VENV= (empty) it uses the active environment instead, such as conda's.
PYTHON ?= python3
VENV ?= .venv
RUN := $(if $(VENV),$(VENV)/bin/python,python)
READY := $(if $(VENV),$(VENV)/ready)
PEER := build/peer/bin/python
FOLDER := $(or $(DATA),data)

.PHONY: help notebooks test lab site slides test-browser data bench results constraints

help: ## list the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / {printf "make %-13s %s\n", $$1, $$2}' Makefile

notebooks: $(READY) ## run every notebook and update figures/; with DATA=folder, run the experiments on its .pb files
	$(RUN) -m tools.notebooks $(if $(DATA),--data "$(DATA)",--update)

test: $(READY) ## run ruff, mypy, pytest and every notebook
	$(RUN) -m ruff check .
	$(RUN) -m ruff format --check .
	$(RUN) -m mypy
	$(RUN) -m pytest -q
	$(RUN) -m tools.notebooks

lab: $(READY) ## open JupyterLab
	JUPYTER_PREFER_ENV_PATH=1 $(RUN) -m jupyterlab notebooks/00_start.ipynb --ServerApp.root_dir=.

site: $(READY) ## build the offline site in build/site
	$(RUN) -m tools.site

slides: site ## build the one-lecture deck
	@echo "The deck is build/site/slides.html; arrow keys turn the slides."

test-browser: site ## test the site and an explorer in Chromium, which must be on the PATH
	$(RUN) -m pip install -q -c constraints.txt -e ".[browser]"
	$(RUN) -m pytest -q -m browser

data: ## download eleven Pabulib elections into data/, or into DATA=folder
	$(PYTHON) -m tools.data "$(FOLDER)"

bench: $(READY) build/peer/ready ## time weakpb beside pabutools and the textbook program (needs make data)
	$(RUN) -m tools.bench "$(FOLDER)" --peer $(PEER)

results: $(READY) build/peer/ready ## derive the tables in results/ again (needs make data)
	$(RUN) -m tools.results "$(FOLDER)" --peer $(PEER)

constraints: ## pin the newest versions that pyproject.toml allows
	$(PYTHON) -m venv --clear build/pins
	build/pins/bin/pip install -q -e ".[dev,browser]"
	build/pins/bin/pip freeze --exclude-editable > constraints.txt

$(VENV)/ready: pyproject.toml constraints.txt
	$(PYTHON) -m venv $(VENV)
	$(RUN) -m pip install -q --disable-pip-version-check -c constraints.txt -e ".[dev]"
	touch $@

build/peer/ready:
	$(PYTHON) -m venv build/peer
	$(PEER) -m pip install -q --disable-pip-version-check pabutools==1.2.3
	touch $@
