"""The site's pinned downloads. They are checked against pins.toml and kept in the user's cache folder."""

from __future__ import annotations

import hashlib
import os
import re
import shutil
import subprocess
import sys
import tarfile
import tempfile
import tomllib
import urllib.request
from pathlib import Path

from platformdirs import user_cache_path

PINS: dict[str, dict[str, str]] = tomllib.loads(Path(__file__).with_name("pins.toml").read_text("utf-8"))
PYODIDE_TAGS = ["--python-version", "3.14", "--platform", "pyemscripten_2026_0_wasm32"]


class Unavailable(Exception):
    """A part of the site cannot be had. The message says why."""


def checksum(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


def run(name: str, command: list[str], folder: Path, env: dict[str, str] | None = None) -> None:
    """Run a program quietly. If it fails, its last lines become the error."""
    done = subprocess.run(command, cwd=folder, env=env, capture_output=True, text=True, errors="replace")
    if done.returncode:
        raise Unavailable(f"{name} failed:\n" + "\n".join((done.stderr or done.stdout).strip().splitlines()[-6:]))


def _npm_registry() -> str:
    """The registry that npm would use: from the environment, or else from the user's .npmrc."""
    settings = {name.lower(): value for name, value in os.environ.items()}
    npmrc = Path(settings.get("npm_config_userconfig", Path.home() / ".npmrc"))
    saved = re.findall(r"""(?m)^\s*registry\s*=\s*["']?([^\s"']+)""", npmrc.read_text()) if npmrc.is_file() else []
    from_file = saved[-1] if saved else "https://registry.npmjs.org"
    return (settings.get("npm_config_registry") or from_file).rstrip("/")


def _from_npm(package: str, folder: Path) -> None:
    if npm := shutil.which("npm"):
        run("npm", [npm, "pack", "--loglevel=error", "--ignore-scripts", "--fetch-retries=1", package], folder)
        return
    name, _, version = package.rpartition("@")
    file = f"{name.split('/')[-1]}-{version}.tgz"
    try:
        with urllib.request.urlopen(f"{_npm_registry()}/{name}/-/{file}", timeout=60) as response:
            (folder / file).write_bytes(response.read())
    except (OSError, ValueError) as error:
        raise Unavailable(f"cannot download {package}: {error}") from error


def _from_pypi(packages: list[str], folder: Path) -> None:
    options = ["--quiet", "--disable-pip-version-check", "--no-deps", "--only-binary", ":all:", *PYODIDE_TAGS]
    run("pip", [sys.executable, "-m", "pip", "download", *options, *packages], folder)


def fetch(pins: dict[str, str]) -> dict[str, Path]:
    """The file of each pinned package. Only those that the cache lacks are downloaded."""
    cache = Path(os.environ.get("WEAKPB_CACHE") or user_cache_path("weakpb")).resolve()

    def cached(digest: str) -> Path | None:
        return next((path for path in cache.glob(f"{digest}/*") if checksum(path) == digest), None)

    if missing := [package for package, digest in pins.items() if not cached(digest)]:
        print(f"Downloading {', '.join(missing)}", flush=True)
        cache.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=cache) as scratch:
            wheels = [package for package in missing if "==" in package]
            if wheels:
                _from_pypi(wheels, Path(scratch))
            for package in sorted(set(missing) - set(wheels)):
                _from_npm(package, Path(scratch))
            for path in list(Path(scratch).iterdir()):
                if (digest := checksum(path)) in pins.values():
                    (cache / digest).mkdir(exist_ok=True)
                    path.replace(cache / digest / path.name)
    files = {package: file for package, digest in pins.items() if (file := cached(digest))}
    if wrong := sorted(pins.keys() - files.keys()):
        raise Unavailable(f"the download of {', '.join(wrong)} has the wrong checksum")
    return files


def unpack(package: Path, members: dict[str, Path]) -> None:
    """Copy files out of an npm package."""
    with tarfile.open(package) as archive:
        for name, target in members.items():
            member = archive.extractfile(f"package/{name}")
            assert member, name
            target.parent.mkdir(parents=True, exist_ok=True)
            target.write_bytes(member.read())
