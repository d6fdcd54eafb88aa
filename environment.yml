# The packages come from pyproject.toml, at the versions in constraints.txt.
name: weakpb
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.11
  - pip
  - make
  - pip:
      - --constraint constraints.txt
      - --editable .[dev]
