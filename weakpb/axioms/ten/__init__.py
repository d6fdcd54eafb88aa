"""Checks of the paper's ten axioms, which `core.axioms` defines.

A check goes through the moves one by one, takes a sample where there are too many, and says in words what went wrong.
"""
