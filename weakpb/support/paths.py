"""Where the notebooks are, with what they read and link to."""

from pathlib import Path

_PACKAGE = Path(__file__).parents[1]
ROOT = _PACKAGE / "shipped" if (_PACKAGE / "shipped").is_dir() else _PACKAGE.parent
"""The folder that holds the `FOLDERS`. A wheel has its own copy of the checkout's."""

FOLDERS = "notebooks", "examples", "results", "docs", "figures", "proofs/WeakPB"
