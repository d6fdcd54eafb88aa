"""Run the notebook "Your own election" with Papermill, and make one HTML page of it with nbconvert.

The page has the cells tagged ``report``, without their code. Those also tagged ``summary`` come first.
"""

from __future__ import annotations

import logging
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from .. import __version__
from ..support import paths
from ..support.errors import WeakPBError
from ..support.optional import require
from ..support.progress import status_line

NOTEBOOK = paths.ROOT / "notebooks/14_your_election.ipynb"
TEMPLATE = Path(__file__).with_name("page.html")


def is_report(path: Path) -> bool:
    with path.open("rb") as file:
        return b'content="weakpb report' in file.read(200)


def _executed(parameters: Mapping[str, object]) -> Any:
    papermill, client = require("papermill", "notebooks"), require("jupyter_client", "notebooks")
    for name in "papermill", "asyncio":  # after Ctrl-C they would log a traceback
        logging.getLogger(name).addHandler(logging.NullHandler())
    with tempfile.TemporaryDirectory() as folder, status_line() as show:
        # With no kernel_dirs the kernel is this Python. It takes code over private socket files, except on Windows.
        sockets = {} if sys.platform == "win32" else {"transport": "ipc", "ip": f"{folder}/kernel"}
        kernel = client.AsyncKernelManager(
            kernel_spec_manager=client.kernelspec.KernelSpecManager(kernel_dirs=[]), **sockets
        )
        show("Running the rules")
        try:
            return papermill.execute_notebook(NOTEBOOK, None, parameters, progress_bar=False, cwd=folder, km=kernel)
        except papermill.PapermillExecutionError as error:
            raise WeakPBError(error.evalue) from None
        finally:
            if kernel.has_kernel:
                client.utils.run_sync(kernel.shutdown_kernel)(now=True)


def render(title: str, parameters: Mapping[str, object]) -> str:
    """The page with this `title`, for the notebook's `parameters`."""
    nbconvert, notebook = require("nbconvert", "notebooks"), _executed(parameters)
    cells = [cell for cell in notebook.cells if "report" in cell.metadata.tags]
    notebook.cells = sorted(cells, key=lambda cell: "summary" not in cell.metadata.tags)
    exporter = nbconvert.HTMLExporter(raw_template=TEMPLATE.read_text("utf-8"), exclude_anchor_links=True)
    return str(exporter.from_notebook_node(notebook, {"title": title, "version": __version__})[0])
