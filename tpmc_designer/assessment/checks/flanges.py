"""Lateral-torsional buckling of beams, by EN 1993-1-1 6.3.2.3: between purlins, and with the bottom flange free."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...codes import en1993_1_1
from ...elements.members import Members
from ...model.formula import Array, Calculation, choose
from .beam_column import bending_class, bending_modulus, rolled_reduction

_HIGHEST_GRADIENT_FACTOR = 2.3
_WAVES = np.arange(1, 13)
_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(48)
STATIONS = (_POINTS + 1) / 2  # along a beam, from 0 to 1
_SLOPES = np.cos(np.pi * np.outer(STATIONS, _WAVES)) * _WAVES
_SLOPE_PRODUCTS = _WEIGHTS[:, None, None] * _SLOPES[:, :, None] * _SLOPES[:, None, :]


def buckling_resistance(beams: Members, critical: Any) -> Calculation:
    """From the elastic critical moment. A hollow section does not twist."""
    given = beams.symbols | {"W_y": bending_modulus(beams, bending_class(beams))}
    chi = rolled_reduction(given["alpha_LT"], en1993_1_1.lateral_slenderness(**given, M_cr=critical))
    return choose(
        ~beams.hollow, en1993_1_1.lateral_resistance(**given, chi_LT=chi), en1993_1_1.held_resistance(**given)
    )


def resistance_between(beams: Members, spacing: Array) -> Calculation:
    """Under uniform moment, with the compressed flange held at this spacing."""
    return buckling_resistance(beams, en1993_1_1.critical_moment(**beams.symbols | {"L": spacing}, C_1=1.0))


def unheld_resistance(beams: Members, sagging: Array, hogging: Array) -> Calculation:
    """Held at its ends alone, with the load on its top flange. It is for the larger of the two moments.

    C1 and C2 are Rayleigh's for one sine wave of twist, under a parabola between those moments. They are the tabulated
    1.13 and 0.46 on a simple span. The limit on C1 covers a beam that hogs at one end only.
    """
    largest = np.maximum(np.maximum(sagging, hogging), 1e-9)
    free, end = np.maximum(sagging + hogging, 1e-9) / largest, hogging / largest
    gradient = np.minimum((0.7800 * free**2 - 1.7386 * free * end + end**2) ** -0.5, _HIGHEST_GRADIENT_FACTOR)
    factors = {"C_1": gradient, "C_2": 4 / np.pi**2 * gradient * free}
    return buckling_resistance(beams, en1993_1_1.critical_moment_loaded(**beams.symbols, **factors, z_g=beams.h / 2))


def resistance_between_purlins(beams: Members, spacing: float, sagging: Array, hogging: Array) -> Calculation:
    between = resistance_between(beams, np.minimum(spacing, beams.length))
    return choose(spacing < beams.length, between, unheld_resistance(beams, sagging, hogging))


def _twisting(beams: Members, moments: Array, compression: Array) -> tuple[Array, Array]:
    """The stiffness against each wave of twist (`[beam, wave]`), and what the forces take from it at each station."""
    arm, layout = (beams.h - beams.tf) / 2, beams.layout
    warping = layout.elastic_modulus * (beams.iw + beams.iz * arm**2) * (np.pi / beams.length) ** 2
    stiffness = (warping[:, None] * _WAVES**2 + (layout.shear_modulus * beams.it)[:, None]) * _WAVES**2
    return stiffness, compression * ((beams.iy + beams.iz) / beams.area + arm**2) - 2 * arm * moments


def hogging_criticality(beams: Members, moments: Array, compression: Array, where: Array | None = None) -> Array:
    """`[state, beam]`: the load over that at which the bottom flange buckles, with the top flange held sideways.

    `moments` (`[station, state, beam]`) are sagging. The beam twists about its top flange, in a sum of sine waves
    (the Ritz method). The floor gives no restraint against twist, and a load on the held flange does no work.
    With `where`, the other entries are left at zero.
    """
    stiffness, softening = _twisting(beams, moments, compression)
    found = np.zeros(softening.shape[1:])
    state, beam = np.nonzero(np.ones(found.shape) if where is None else where)
    work, scale = np.tensordot(softening[:, state, beam], _SLOPE_PRODUCTS, (0, 0)), np.sqrt(stiffness)[beam]
    found[state, beam] = np.linalg.eigvalsh(work / (scale[:, :, None] * scale[:, None, :]))[:, -1]
    return np.maximum(found, 0.0)


def criticality_bound(beams: Members, moments: Array, compression: Array) -> Array:
    """No less than `hogging_criticality`: the sum of all the eigenvalues, with no help from the sagging length."""
    stiffness, softening = _twisting(beams, moments, compression)
    flexibility = (_WEIGHTS[:, None] * _SLOPES**2) @ (1 / stiffness).T
    return (np.maximum(softening, 0.0) * flexibility[:, None]).sum(axis=0)
