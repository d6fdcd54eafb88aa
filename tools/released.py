"""Run the Python and the commands of the last release's README and docs. With --today, run those of today's."""

from __future__ import annotations

import io
import os
import re
import shlex
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

from weakpb import generate, write

ROOT = Path(__file__).resolve().parents[1]
RELEASE = "3fb0479"
UPGRADE_STEPS = {"--output report.html": "--output report.html --replace"}
"""What CHANGELOG.md tells users to change in a command of that release."""


def unpack(commit: str, folder: Path) -> None:
    """Put the files of `commit` in `folder`, from the project's history."""
    archive = subprocess.run(["git", "archive", "--format=zip", commit], cwd=ROOT, capture_output=True)
    if archive.returncode:
        raise SystemExit(f"this needs commit {commit}, so run it in a clone with the whole history")
    shutil.rmtree(folder, ignore_errors=True)
    zipfile.ZipFile(io.BytesIO(archive.stdout)).extractall(folder)


def code_in(page: Path) -> str:
    return "\n".join(re.findall(r"(?s)```python\n(.*?)```", page.read_text("utf-8")))


def commands_in(page: Path) -> list[str]:
    """The page's examples of the command line."""
    return re.findall(r"(?m)^weakpb (.*)", "".join(re.findall(r"(?s)```sh\n(.*?)```", page.read_text("utf-8"))))


def add_elections(folder: Path) -> None:
    """Stand-ins for the elections that `make data` fetches, which the pages' examples read."""
    (folder / "data/ranked").mkdir(parents=True)
    for seed in range(2):
        election = generate.neighbourhoods(6, 9, seed, length=3).replace(official=["p1"])
        write(election, folder / f"data/ranked/{seed}.pb")


def add_homework(folder: Path) -> None:
    """A file that a student handed in, for the pages' example of marking."""
    (folder / "handed-in").mkdir()
    shutil.copy(ROOT / "tests/course/released/seeded.json", folder / "handed-in")


def runs(page: Path, release: Path) -> bool:
    programs = [["-c", code_in(page)], *(["-m", "weakpb", *shlex.split(c, comments=True)] for c in commands_in(page))]
    for program in programs:
        command = [sys.executable, "-X", "utf8", *program]
        env = os.environ | {"PYTHONPATH": str(ROOT)}
        done = subprocess.run(command, cwd=release, env=env, capture_output=True, encoding="utf-8")
        if done.returncode:
            print(page.relative_to(release), "FAILED", done.stderr, sep="\n")
            return False
    print(page.relative_to(release), "runs", flush=True)
    return True


def main() -> None:
    release = ROOT / "build" / "released-code"
    if "--today" in sys.argv:
        shutil.rmtree(release, ignore_errors=True)
        for name in "docs", "examples", "results":
            shutil.copytree(ROOT / name, release / name)
        shutil.copy(ROOT / "README.md", release)
    else:
        unpack(RELEASE, release)
        shutil.rmtree(release / "weakpb")
        for page in release.glob("docs/*.md"):
            for old, new in UPGRADE_STEPS.items():
                page.write_text(page.read_text("utf-8").replace(old, new), "utf-8")
    add_elections(release)
    add_homework(release)
    pages = [release / "README.md", *sorted(release.glob("docs/*.md"))]
    passed = [runs(page, release) for page in pages if code_in(page) or commands_in(page)]
    if not passed or not all(passed):
        raise SystemExit(f"{passed.count(False)} of {len(passed)} pages no longer run")


if __name__ == "__main__":
    main()
