"""JupyterLite with the notebooks in it, built from pinned wheels that are never installed."""

from __future__ import annotations

import copy
import json
import os
import re
import shutil
import sys
import tempfile
import zipfile
from pathlib import Path
from typing import Any

import nbformat

from ..notebooks import ROOT
from . import licences, runtime
from .downloads import PINS, fetch, run
from .outputs import output_html
from .solutions import SOLUTIONS, without_links

FOLDERS = ["docs", "examples", "figures", "proofs", "results"]
DESKTOP_NOTEBOOK = "This notebook needs matplotlib, which the browser lacks, so here it shows its saved output."
DESKTOP_CELL = "This cell needs more than a browser offers, so here it shows its saved output."
NO_WIDGET = "To show this explorer, choose Run, then Run All Cells."

PRELOADED = ["micropip", "comm", "jedi", "ipython", "ipywidgets", "weakpb", "numpy", "z3-solver", "openpyxl"]
PRELOADED += ["charset-normalizer"]
SETTINGS = {
    "@jupyterlab/docmanager-extension:plugin": {"defaultViewers": {"markdown": "Markdown Preview"}},
    "@jupyterlab/filebrowser-extension:browser": {"autoOpenUploads": False},  # it would hide the notebook
}


def _app(packages: list[str]) -> dict[str, Any]:
    """JupyterLite's settings, for a Python that has these `packages`."""
    options = {
        "packages": [name for name in PRELOADED if name in packages],
        "env": {"PYTHONSTARTUP": "/lib/python3.14/site-packages/weakpb_browser/startup.py"},
    }
    kernel = {"pyodideUrl": "./static/pyodide/pyodide.mjs", "disablePyPIFallback": True, "loadPyodideOptions": options}
    plugins = {"@jupyterlite/pyodide-kernel-extension:kernel": kernel}
    return {"appName": "weakpb", "exposeAppInBrowser": True, "litePluginSettings": plugins}


def needs_desktop(notebook: Any) -> bool:
    """Whether a browser cannot run it, since a cell that is not tagged ``desktop`` draws a chart."""
    cells = [cell for cell in notebook.cells if cell.cell_type == "code" and not _is_desktop(cell)]
    return any(re.search(r"\bcharts\.\w+\(", cell.source) for cell in cells)


def _is_desktop(cell: Any) -> bool:
    return "desktop" in cell.metadata.get("tags", [])


def _frozen(cell: Any, notice: str = "") -> Any:
    """A code cell as text, so that Run All neither runs it nor clears its output."""
    outputs = [output_html(output).replace("\n", "&#10;") for output in cell.outputs]  # Markdown ends HTML at a gap
    parts = [notice and f"*{notice}*", f"```python\n{cell.source}\n```", *outputs]
    return nbformat.v4.new_markdown_cell("\n\n".join(filter(None, parts)), id=cell.id)


def for_browser(notebook: Any) -> Any:
    """The notebook as JupyterLite gets it: trusted, so that its saved figures show, and with nothing it cannot run."""
    is_frozen = needs_desktop(notebook)
    notebook = copy.deepcopy(notebook)
    notebook.metadata.kernelspec = {"name": "python", "display_name": "Python (Pyodide)", "language": "python"}
    for number, cell in enumerate(notebook.cells):
        if cell.cell_type == "code":
            cell.metadata.trusted = True
            if is_frozen:
                notebook.cells[number] = _frozen(cell)
            elif _is_desktop(cell):
                notebook.cells[number] = _frozen(cell, DESKTOP_CELL)
    if is_frozen:
        notebook.cells.insert(0, nbformat.v4.new_markdown_cell(f"**{DESKTOP_NOTEBOOK}**", id="notice"))
    return notebook


def add_files(folder: Path, notebooks: dict[str, Any], solutions: bool) -> None:
    """Fill `folder` with what JupyterLite's list of files shows."""
    for name in FOLDERS:
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns(".*"))
    if not solutions:
        (folder / SOLUTIONS.relative_to(ROOT)).unlink()
        for page in folder.glob("docs/*.md"):
            page.write_text(without_links(page.read_text("utf-8")), encoding="utf-8")
    (folder / "notebooks").mkdir()
    for name, notebook in notebooks.items():
        # nbformat would write each output as a list of lines, which JupyterLite joins with commas.
        (folder / "notebooks" / f"{name}.ipynb").write_text(json.dumps(for_browser(notebook)))


def _reword_widgets(live: Path) -> None:
    """A saved widget is gone after a reload, and JupyterLab would say for ever that it is loading."""
    for script in live.glob("extensions/@jupyter-widgets/*/static/*.js"):
        text = script.read_bytes()
        for message in b'"Loading widget..."', b'"Error displaying widget: model not found"':
            text = text.replace(message, json.dumps(NO_WIDGET).encode())
        script.write_bytes(text)


def _follow_anchors(live: Path) -> None:
    page = live / "lab/index.html"
    script = '<script src="../../assets/lite.js"></script>'
    page.write_text(page.read_text("utf-8").replace("</head>", f"{script}</head>"), encoding="utf-8")


def build(site: Path, notebooks: dict[str, Any], solutions: bool) -> None:
    """Build `site`/live, which appears only when it is whole."""
    wheels = fetch(PINS["jupyterlite"]).values()
    with tempfile.TemporaryDirectory() as temporary:
        scratch = Path(temporary)
        packages = runtime.build(scratch / "pyodide")
        for wheel in wheels:
            with zipfile.ZipFile(wheel) as archive:
                archive.extractall(scratch / "builder")
        source = scratch / "source"
        add_files(source / "files", notebooks, solutions)
        extensions = [str(path) for path in scratch.glob("builder/*.data/data/share/jupyter/labextensions")]
        options = {"apps": ["lab"], "ignore_sys_prefix": True, "no_sourcemaps": True, "no_unused_shared_packages": True}
        files = {
            "jupyter-lite.json": {"jupyter-lite-schema-version": 0, "jupyter-config-data": _app(packages)},
            "overrides.json": SETTINGS,
            "jupyter_lite_config.json": {
                "LiteBuildConfig": options,
                "FederatedExtensionAddon": {"extra_labextensions_path": extensions},
            },
        }
        for name, content in files.items():
            (source / name).write_text(json.dumps(content))
        env = os.environ | {"PYTHONPATH": str(scratch / "builder")}
        run("JupyterLite", [sys.executable, "-m", "jupyterlite_core", "build"], source, env)
        shutil.move(scratch / "pyodide", source / "_output/static/pyodide")
        _reword_widgets(source / "_output")
        _follow_anchors(source / "_output")
        shutil.move(source / "_output", site / "live")
    licences.add_for_python(site, [wheel for wheel in wheels if wheel.name.startswith("jupyter")])
