"""Run notebooks in the built site's JupyterLite, in Chromium with outside requests blocked."""

from __future__ import annotations

import argparse
import contextlib
import json
import os
import re
import shutil
import sys
import time
from collections.abc import Iterator
from datetime import datetime
from pathlib import Path
from typing import Any

from ..notebooks import ROOT, load
from .lite import needs_desktop
from .serve import serving

PATIENCE = 600_000  # milliseconds. Nothing waits this long unless it is broken.
NAMES = ["chromium", "chromium-browser", "google-chrome", "chrome"]
HOOKS = "get_ipython().events.callbacks['post_run_cell']"
PANEL = "window.jupyterapp?.shell.currentWidget"
CELLS = f"""{PANEL}.content.widgets.filter(cell => cell.model.type === "code").map(cell => cell.model.toJSON())"""


@contextlib.contextmanager
def browser() -> Iterator[Any]:
    """The Chromium that CHROMIUM names, or the one on the PATH. It can reach the loopback address alone."""
    from playwright.sync_api import sync_playwright

    path = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, NAMES)), None)
    if not path:
        sys.exit("Chromium is not on the PATH. Install it, or set CHROMIUM to the path of Chromium or Chrome.")
    flags = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=flags, chromium_sandbox=not is_root)


class Visit:
    """A visitor with an empty cache. `outside` lists the requests for other hosts, and `files` the rest."""

    def __init__(self, chromium: Any, **options: Any) -> None:
        self.outside: list[str] = []
        self.files: set[str] = set()
        self.context = chromium.new_context(**options)
        self.context.set_default_timeout(PATIENCE)
        self.context.on("request", self._note)
        self.page = self.context.new_page()

    def _note(self, request: Any) -> None:
        if local := re.match(r"http://127\.0\.0\.1:\d+/([^?#]*)", request.url):
            self.files.add(local[1])
        elif request.url.startswith("http"):
            self.outside.append(request.url)

    def megabytes(self, served: Path) -> float:
        """The size of all the files asked for, without compression."""
        return sum((served / name).stat().st_size for name in self.files if (served / name).is_file()) / 1e6


def execute(page: Any, code: str) -> Any:
    """Run code in the open notebook's kernel, once that has started, and return the reply."""
    page.wait_for_function(f"{PANEL}?.sessionContext?.session?.kernel", polling=250)
    request = f"{PANEL}.sessionContext.session.kernel.requestExecute({{code}})"
    page.evaluate(f"code => {{ window.reply = null; {request}.done.then(done => window.reply = done.content) }}", code)
    return page.wait_for_function("window.reply", polling=100).json_value()


def run_all(page: Any) -> list[Any]:
    """Clear the open notebook's saved outputs, run it from the top, and return its code cells."""
    page.evaluate(f"({PANEL}).content.notebookConfig.recordTiming = true")
    page.evaluate("jupyterapp.commands.execute('notebook:clear-all-cell-outputs')")
    page.evaluate(
        "window.ran = false; void jupyterapp.commands.execute('notebook:run-all-cells').then(() => ran = true)"
    )
    page.wait_for_function("window.ran", polling=250)
    return list(page.evaluate(CELLS))


def seconds(cell: Any) -> float:
    """How long a cell ran, or 0 if it did not."""
    times = cell["metadata"].get("execution", {})
    start, end = (times.get(name) for name in ("iopub.status.busy", "iopub.status.idle"))
    return (datetime.fromisoformat(end) - datetime.fromisoformat(start)).total_seconds() if start and end else 0


def faults(cells: list[Any]) -> list[str]:
    """Errors, warnings and cells that were not reached."""
    found: list[str] = []
    for number, cell in enumerate(cells, 1):
        for output in cell["outputs"]:
            if output["output_type"] == "error":
                return [*found, f"cell {number}: " + re.sub(r"\x1b\[[\d;]*m", "", "\n".join(output["traceback"]))]
            if output.get("name") == "stderr":
                found.append(f"cell {number} warns: {''.join(output['text'])}")
        if cell["execution_count"] is None:
            return [*found, f"cell {number} did not run"]
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("notebooks", nargs="*", type=Path, help="default: all that a browser can run")
    parser.add_argument("--cell-seconds", type=int, help="replace the time limit of a cell, as on a busy machine")
    args = parser.parse_args()
    paths = args.notebooks or sorted(ROOT.glob("notebooks/*.ipynb"))
    if not (ROOT / "build/site/live").is_dir():
        parser.error("build/site has no JupyterLite; run make site")
    names = [path.stem for path in paths if not needs_desktop(load(path))]
    failed = []
    with serving(ROOT / "build") as address, browser() as chromium:
        visit = Visit(chromium)
        start = time.monotonic()
        visit.page.goto(f"{address}site/live/lab/index.html?path=notebooks/00_start.ipynb")
        execute(visit.page, f"import weakpb; get_ipython().first_hooks = list({HOOKS})")
        print(f"First result in {time.monotonic() - start:.0f} s, after {visit.megabytes(ROOT / 'build'):.1f} MB")
        for name in names:
            # A kernel starts more slowly than most notebooks run, so they take turns in one, reset each time.
            saved = json.loads((ROOT / f"build/site/live/files/notebooks/{name}.ipynb").read_bytes())
            visit.page.evaluate(f"saved => {PANEL}.model.fromJSON(saved)", saved)
            execute(visit.page, f"{HOOKS}[:] = get_ipython().first_hooks")
            execute(visit.page, "%reset -f")
            if args.cell_seconds:
                execute(visit.page, f"CELL_SECONDS = {args.cell_seconds}")
            cells = run_all(visit.page)
            found = faults(cells)
            times = [seconds(cell) for cell in cells]
            report = f"{name}: {len(cells)} cells in {sum(times):.0f} s, the slowest in {max(times, default=0):.0f} s"
            print(report, *found, sep="\n", flush=True)
            if found:
                failed.append(name)
        failed += [f"a request for {url}" for url in visit.outside]
    if failed:
        sys.exit(f"Failed in the browser: {', '.join(failed)}")


if __name__ == "__main__":
    main()
