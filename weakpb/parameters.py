"""Notebook parameters, which Papermill may pass as text."""

from __future__ import annotations

from .model import whole


def whole_parameter(value: object, name: str, least: int = 1) -> int:
    is_digits = isinstance(value, str) and value.strip().isdecimal() and len(value) < 30
    return whole(int(str(value)) if is_digits else value, f"the parameter {name}", least)
