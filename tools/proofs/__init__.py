"""`make proofs`: build the Lean proofs, tie them to the Python, and record what they show."""
