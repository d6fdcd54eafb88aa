"""Run the Python in the last release's README, docs and notebooks on today's library."""

from __future__ import annotations

import io
import json
import os
import re
import shutil
import subprocess
import sys
import tarfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
RELEASE = "679e7af"


def unpack(folder: Path) -> None:
    """Put the release's files in `folder`, from the project's history."""
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True)
    if archive.returncode:
        raise SystemExit(f"this needs commit {RELEASE}, so run it in a clone with the whole history")
    shutil.rmtree(folder, ignore_errors=True)
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder, filter="data")


def code_in(path: Path) -> str:
    text = path.read_text("utf-8")
    if path.suffix == ".md":
        return "\n".join(re.findall(r"(?s)```python\n(.*?)```", text))
    return "\n".join("".join(cell["source"]) for cell in json.loads(text)["cells"] if cell["cell_type"] == "code")


def run(path: Path, release: Path) -> bool:
    """A page runs from the top folder, and a notebook from its own."""
    done = subprocess.run(
        [sys.executable, "-X", "utf8", "-"],
        input=code_in(path),
        cwd=release if path.suffix == ".md" else path.parent,
        env=os.environ | {"PYTHONPATH": str(ROOT)},
        capture_output=True,
        encoding="utf-8",
    )
    print(path.relative_to(release), f"FAILED\n{done.stderr}" if done.returncode else "runs", flush=True)
    return not done.returncode


def main() -> None:
    release = ROOT / "build" / "released-code"
    unpack(release)
    shutil.rmtree(release / "weakpb")
    paths = [*sorted(release.glob("notebooks/*.ipynb"), reverse=True), *sorted(release.glob("**/*.md"))]
    with ThreadPoolExecutor(min(os.cpu_count() or 1, 4)) as pool:
        passed = list(pool.map(lambda path: run(path, release), filter(code_in, paths)))
    if not passed or not all(passed):
        raise SystemExit(f"{passed.count(False)} of the release's {len(passed)} pages and notebooks no longer run")


if __name__ == "__main__":
    main()
