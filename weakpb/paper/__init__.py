"""What the paper prints beyond its definitions, which are in `weakpb.core`.

- `examples`: the elections of its examples.
- `classics`: the committee rules that its rules generalise.
- `problems`, `reductions`, `algorithms`: what the notebooks need to run and check its results on complexity.
- `claims`: the ticks and crosses of Tables 1 and 2.
- `results`: everything that it numbers.

Our verdicts on all this are in the folder `verdicts`.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .claims import CLAIMS as CLAIMS
    from .claims import Claim as Claim
    from .verdicts.referee import judge as judge
    from .verdicts.referee import referee as referee

_HOMES = {"CLAIMS": "claims", "Claim": "claims", "judge": "verdicts.referee", "referee": "verdicts.referee"}

if not TYPE_CHECKING:
    __all__ = list(_HOMES)

    def __getattr__(name: str) -> object:
        """Load a name on first use, so that a reader of the examples does not load the prover."""
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f".{_HOMES[name]}", __name__), name)
