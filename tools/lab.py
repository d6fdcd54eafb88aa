"""Open the notebooks in JupyterLab, with their saved figures showing. Further arguments go to JupyterLab.

JupyterLab hides the pictures of a notebook that it does not trust. So we sign the project's numbered notebooks,
in a store under build/ that only this command uses. Your own store of signatures is left alone.

A widget lives only as long as its kernel, so a notebook is saved without its widgets.
"""

from __future__ import annotations

import os
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

import nbformat
from nbformat.sign import NotebookNotary

ROOT = Path(__file__).resolve().parents[1]
GRACE = 5
"""The seconds that JupyterLab gets to stop its kernels."""

WIDGET = "application/vnd.jupyter.widget-view+json"
NO_KERNEL = "An explorer appears here when you run this cell in JupyterLab (make lab)."


def drop_widgets(notebook: Any) -> None:
    """Remove each output's widget, which a later kernel could not show, and keep the rest of that output."""
    for cell in notebook["cells"]:
        for output in cell.get("outputs", []):
            if output.get("data", {}).pop(WIDGET, None):
                output["data"]["text/plain"] = NO_KERNEL


def before_saving(model: dict[str, Any], **_: object) -> None:
    """JupyterLab calls this with each file that it is about to save."""
    if model.get("type") == "notebook" and model.get("content"):
        drop_widgets(model["content"])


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


def serve(command: list[str]) -> int:
    """Run a server until it ends or Ctrl-C is pressed. With a request in flight, JupyterLab never ends by itself."""
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    server = subprocess.Popen(command, stdin=subprocess.DEVNULL, env=os.environ | {"JUPYTER_PREFER_ENV_PATH": "1"})
    try:
        return server.wait()
    except KeyboardInterrupt:
        server.terminate()
        with suppress(subprocess.TimeoutExpired, KeyboardInterrupt):
            server.wait(GRACE)
        return 0
    finally:
        server.kill()


def main() -> None:
    start = str(ROOT / "notebooks" / "00_start.ipynb")
    hook = "--FileContentsManager.pre_save_hook=tools.lab.before_saving"
    sys.exit(serve([sys.executable, "-m", "jupyterlab", start, hook, *trust(ROOT), *sys.argv[1:]]))


if __name__ == "__main__":
    main()
