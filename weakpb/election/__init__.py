"""An election as users have it: `core.election.Election`, with checked input, short ballots, names and currency."""
