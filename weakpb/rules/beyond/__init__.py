"""Rules that are not in the paper: our repair of greedy-truncation, the rules of cities, and rules of your own."""
