"""Bounded proofs. Z3 decides an axiom for all costs, budgets, parameters and complete rankings up to a size.

No other part of the library knows Z3, and it is loaded only when a proof is asked for.
"""

from .proof import Proof, can_prove, prove

__all__ = ["Proof", "can_prove", "prove"]
