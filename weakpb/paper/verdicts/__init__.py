"""Our verdicts on what the paper prints, with our own claims and the record of the Lean proofs."""
