"""Open the notebooks in JupyterLab, with their saved figures showing. Further arguments go to JupyterLab.

JupyterLab hides the pictures of a notebook that it does not trust. So we sign the project's numbered notebooks,
in a store under build/ that only this command uses. Your own store of signatures is left alone.
"""

from __future__ import annotations

import os
import runpy
import sys
from pathlib import Path

import nbformat
from nbformat.sign import NotebookNotary

ROOT = Path(__file__).resolve().parents[1]


def trust(project: Path) -> list[str]:
    """Sign the project's notebooks. Return the options with which JupyterLab serves them and finds the signatures."""
    store = project / "build" / "lab"
    store.mkdir(parents=True, exist_ok=True)
    notary = NotebookNotary(data_dir=str(store))
    for path in project.glob("notebooks/[0-9][0-9]_*.ipynb"):
        try:
            notary.sign(nbformat.read(path, as_version=4))
        except (ValueError, nbformat.ValidationError):
            print(f"{path.name} cannot be read as a notebook, so it stays untrusted.", file=sys.stderr)
    notary.store.close()
    return [f"--NotebookNotary.data_dir={store}", f"--ServerApp.root_dir={project}"]


def main() -> None:
    os.environ["JUPYTER_PREFER_ENV_PATH"] = "1"
    sys.argv[1:1] = [str(ROOT / "notebooks" / "00_start.ipynb"), *trust(ROOT)]
    runpy.run_module("jupyterlab", run_name="__main__", alter_sys=True)


if __name__ == "__main__":
    main()
