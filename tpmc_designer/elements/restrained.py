"""Buckling-restrained braces. A core yields alike in tension and in compression, and is stiffer than its area says.

The analyses take it as elastic and perfectly plastic. What it gains in cycles enters the forces on all else.
"""

from __future__ import annotations

import numpy as np

from ..codes.en1998_1 import LINK_HARDENING
from ..model.formula import Array
from ..model.frame import Layout

_END_AREA = 4.0  # of the parts of a brace that do not yield, over that of the core


def stiffness_factors(layout: Layout) -> Array:
    """For each brace: its stiffness, over that of a bar of its area between the work points."""
    return np.where(layout.graph.restrained, layout.settings.brb_stiffness_factor, 1.0)


def yielding_share(layout: Layout) -> float:
    """The share of its length over which a core yields, to give the brace its stiffness factor."""
    return (1 / layout.settings.brb_stiffness_factor - 1 / _END_AREA) / (1 - 1 / _END_AREA)


def cyclic_hardening(layout: Layout) -> Array:
    """`[tension or compression, brace]`: omega, and beta times omega. A link has 1.5, and any other brace 1."""
    settings = layout.settings
    factors = settings.brb_hardening * np.array([[1.0], [settings.brb_compression_factor]])
    return np.where(layout.graph.restrained, factors, np.where(layout.graph.linked, LINK_HARDENING, 1.0))


def greatest_hardening(layout: Layout) -> float:
    return float(cyclic_hardening(layout).max(initial=1.0))


def hardening_symbols(layout: Layout) -> dict[str, float]:
    return {"omega_BRB": layout.settings.brb_hardening, "beta_BRB": layout.settings.brb_compression_factor}
