"""What the sections of this standard share."""

from __future__ import annotations

from ...model.formula import Formula


def formula(symbol: str, expression: str, unit: str, clause: str, title: str) -> Formula:
    return Formula(symbol, expression, unit, f"EN 1993-1-8 {clause}", title)
