"""Pabulib's .pb files."""

from .reader import parse
from .writer import checker_faults, render

__all__ = ["checker_faults", "parse", "render"]
