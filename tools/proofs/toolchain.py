"""Find the pinned Lean, or install it from conda-forge into a cache that all of a user's clones share."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

PROOFS = Path(__file__).resolve().parents[2] / "proofs"
VERSION = (PROOFS / "lean-toolchain").read_text("utf-8").strip().rpartition(":v")[2]
RATTLER = "py-rattler==0.30.0"
"""A conda client that pip can install."""

INSTALL_WITH_RATTLER = """
import asyncio, pathlib, rattler, sys
package, prefix, cache = sys.argv[1], sys.argv[2], pathlib.Path(sys.argv[3])
async def main():
    gateway, machine = rattler.Gateway(cache_dir=cache / "index"), rattler.VirtualPackage.detect()
    records = await rattler.solve(["conda-forge"], [package], gateway, virtual_packages=machine)
    await rattler.install(records, prefix, cache_dir=cache / "packages", show_progress=False)
asyncio.run(main())
"""


class ProofError(Exception):
    """The proofs could not be checked, or did not pass."""


@dataclass(frozen=True)
class Lake:
    """Lean's build tool, which runs in proofs/."""

    program: Path

    def _start(self, *arguments: str, given: str = "", capture: bool = True) -> subprocess.CompletedProcess[str]:
        env = os.environ | {"PATH": f"{self.program.parent}{os.pathsep}{os.environ.get('PATH', '')}"}
        command = [str(self.program), *arguments]
        return subprocess.run(command, cwd=PROOFS, env=env, input=given, capture_output=capture, encoding="utf-8")

    def is_pinned(self) -> bool:
        return f"Lean version {VERSION})" in self._start("--version").stdout

    def build(self) -> None:
        if self._start("build", capture=False).returncode:
            raise ProofError("the Lean proofs do not build")

    def lean(self, *arguments: str, given: str = "") -> list[str]:
        """The lines that Lean prints, with the built proofs on its path."""
        done = self._start("env", "lean", *arguments, given=given)
        lines = done.stdout.splitlines()
        if done.returncode:
            raise ProofError("\n".join(line for line in lines if not line.startswith('{"')) + done.stderr)
        return lines


def _install_with_conda(client: str, prefix: Path) -> None:
    options = ["--yes", "--quiet", "--prefix", str(prefix), "--override-channels", "--channel", "conda-forge"]
    subprocess.run([client, "create", *options, f"lean4=={VERSION}"], check=True)


def _install_with_pip(prefix: Path) -> None:
    with tempfile.TemporaryDirectory(dir=prefix.parent) as work:
        pip = [sys.executable, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
        subprocess.run([*pip, "--target", work, RATTLER], check=True)
        install = [sys.executable, "-c", INSTALL_WITH_RATTLER, f"lean4=={VERSION}", str(prefix), work]
        subprocess.run(install, env=os.environ | {"PYTHONPATH": work}, check=True)


def install(prefix: Path) -> None:
    """Use a conda client if there is one, and else fetch one with pip."""
    print(f"Installing Lean {VERSION} in {prefix}, once: about 0.8 GB to download and 4 GB on disk.", flush=True)
    client = next(filter(None, map(shutil.which, ["micromamba", "mamba", "conda"])), None)
    try:
        shutil.rmtree(prefix, ignore_errors=True)  # what an interrupted installation left
        prefix.parent.mkdir(parents=True, exist_ok=True)
        if client:
            _install_with_conda(client, prefix)
        else:
            _install_with_pip(prefix)
        (prefix / "ready").touch()
    except (OSError, subprocess.CalledProcessError):
        raise ProofError(
            f"could not install lean4 {VERSION} from conda-forge in {prefix}. Install Lean with elan "
            "(https://lean-lang.org/install), put its `lake` on the PATH, and run `make proofs` again."
        ) from None


def find_lean() -> Lake:
    """The `lake` on the PATH if it runs the pinned version, as elan's does. Otherwise our own."""
    if (found := shutil.which("lake")) and Lake(Path(found)).is_pinned():
        return Lake(Path(found))
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache").absolute()
    prefix = cache / "weakpb" / f"lean-{VERSION}"
    if not (prefix / "ready").exists():
        install(prefix)
    return Lake(prefix / "bin" / "lake")
