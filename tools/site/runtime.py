"""Python for the browser: Pyodide, the pinned wheels and weakpb itself, in one folder with an index of its own."""

from __future__ import annotations

import email
import json
import shutil
import sys
import zipfile
from pathlib import Path
from typing import Any

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import weakpb

from ..notebooks import ROOT
from .downloads import PINS, Unavailable, checksum, fetch, unpack

FILES = ["pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip", "pyodide-lock.json"]
INSIDE = Path(__file__).with_name("inside")


def _own_wheel(folder: Path) -> Path:
    """weakpb as it is in this checkout, with the modules that serve the pages and the kernel."""
    sources = {path.relative_to(ROOT).as_posix(): path for path in (ROOT / "weakpb").rglob("*")}
    sources |= {f"weakpb_browser/{path.name}": path for path in INSIDE.glob("*.py")}
    stem = f"weakpb-{weakpb.__version__}"
    with zipfile.ZipFile(wheel := folder / f"{stem}-py3-none-any.whl", "w", zipfile.ZIP_DEFLATED) as archive:
        for name, path in sorted(sources.items()):
            if path.is_file() and "__pycache__" not in path.parts:
                archive.write(path, name)
        metadata = f"Metadata-Version: 2.1\nName: weakpb\nVersion: {weakpb.__version__}\n"
        archive.writestr(f"{stem}.dist-info/METADATA", metadata)
    return wheel


def _entry(wheel: Path) -> dict[str, Any]:
    """What Pyodide's index says of a wheel."""
    with zipfile.ZipFile(wheel) as archive:
        names = archive.namelist()
        about = min((name for name in names if name.endswith(".dist-info/METADATA")), key=len)
        metadata = email.message_from_bytes(archive.read(about))
    needs = [Requirement(line) for line in metadata.get_all("Requires-Dist", [])]
    browser = {"sys_platform": "emscripten", "python_version": "3.14", "extra": ""}
    return {
        "name": canonicalize_name(metadata["Name"]),
        "version": metadata["Version"],
        "file_name": wheel.name,
        "sha256": checksum(wheel),
        "imports": sorted({top for name in names if (top := name.split("/")[0].removesuffix(".py")).isidentifier()}),
        "depends": [canonicalize_name(need.name) for need in needs if not need.marker or need.marker.evaluate(browser)],
        "install_dir": "site",
        "package_type": "package",
    }


def wheels() -> list[Path]:
    """Small elections are solved without NumPy, so the site is still worth building if that wheel is withdrawn."""
    needed = list(fetch(PINS["wheels"]).values())
    try:
        return [*needed, *fetch(PINS["numpy"]).values()]
    except Unavailable as error:
        print(f"The site has no NumPy, so it can solve only small elections, because {error}", file=sys.stderr)
        return needed


def build(folder: Path) -> list[str]:
    """Fill `folder`, and return the names of the packages in it."""
    (pyodide,) = fetch(PINS["python"]).values()
    unpack(pyodide, {name: folder / name for name in FILES})
    copies = [Path(shutil.copy(wheel, folder)) for wheel in wheels()]
    packages = {entry["name"]: entry for entry in map(_entry, [*copies, _own_wheel(folder)])}
    for entry in packages.values():  # ipywidgets also names its front ends, which are no part of the kernel
        entry["depends"] = [name for name in entry["depends"] if name in packages]
    index = folder / "pyodide-lock.json"
    index.write_text(json.dumps(json.loads(index.read_bytes()) | {"packages": packages}))
    return list(packages)


def fingerprint(folder: Path) -> str:
    """It changes with the library in `folder`, so that a page can tell which checker judged an answer."""
    (wheel,) = folder.glob("weakpb-*.whl")
    return checksum(wheel)[:12]


def first_download(folder: Path) -> int:
    """The bytes that a reading page fetches to start Python. Pyodide's two scripts are imported, and not counted."""
    files = [*(folder / name for name in FILES if not name.endswith(".mjs")), *folder.glob("weakpb-*.whl")]
    return sum(path.stat().st_size for path in files)
