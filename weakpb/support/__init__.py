"""Plumbing that knows nothing of elections: errors, arguments, time limits, files and progress."""
