"""The paper itself: its examples, reductions, algorithms and claims, and our verdicts on them."""

from .claims import CLAIMS, Claim
from .verdicts.referee import judge, referee

__all__ = ["CLAIMS", "Claim", "judge", "referee"]
