"""Loading of packages that the plain install leaves out."""

from __future__ import annotations

import importlib
from typing import Any

from .errors import WeakPBError


def require(module: str, extra: str) -> Any:
    """Import `module`, or say which extra provides it."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        package = module.partition(".")[0]
        raise WeakPBError(
            f"this needs the package {package}, which is not installed: "
            f'run pip install {package}, or pip install ".[{extra}]" in the weakpb folder'
        ) from error
