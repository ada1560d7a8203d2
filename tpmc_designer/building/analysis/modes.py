"""A building's modes of vibration."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...analysis.elastic import Modes
from ...model.formula import Array
from ..loads import Masses

_SAME_PERIOD = 1e-7
_AGAINST = 0.05  # of its largest sway: twist can move a stiff floor that little against the others


@dataclass(frozen=True, eq=False)
class SpaceModes:
    """Longest period first. Each shape has unit modal mass."""

    periods: Array
    shapes: Array  # [mode, x, y or twist, floor], at the centres of mass
    participation: Array  # [x, y or twist, mode]

    @property
    def mass_shares(self) -> Array:
        """`[x, y or twist, mode]`: the effective mass, as a share of the whole."""
        return self.participation**2 / (self.participation**2).sum(axis=1, keepdims=True)

    def dominant(self, axis: int) -> int:
        """The first mode along an axis: of those in which the floors sway together, the one that moves most mass.

        Under a soft top, a higher mode can move more. Its roof sways against the floors below, so it is no shape for a
        pushover.
        """
        sways, shares = (
            self.shapes[:, axis] * np.sign(self.participation[axis])[:, None],
            self.mass_shares[axis].round(9),
        )
        together = (sways[:, -1] > 0) & (sways.min(axis=1) >= -_AGAINST * sways.max(axis=1)) & (shares > 0)
        return int((shares + together).argmax())

    def along(self, axis: int) -> Modes:
        """Their sways along one axis, with the dominant mode first."""
        order = np.argsort(np.arange(len(self.periods)) != self.dominant(axis), kind="stable")
        return Modes(self.periods[order], self.shapes[order, axis], self.participation[axis, order])


def space_modes(stiffness: Array, masses: Masses) -> SpaceModes:
    """Modes of one period may mix freely. They are parted, so that the first moves along x and the next along y."""
    root, floors = np.sqrt(masses.diagonal), len(masses.mass)
    flexibilities, vectors = np.linalg.eigh(np.linalg.inv(stiffness) * np.outer(root, root))
    periods, vectors = 2 * np.pi * np.sqrt(np.maximum(flexibilities[::-1], 1e-18)), vectors[:, ::-1].copy()
    moved = np.kron(np.eye(3), np.ones(floors)) * root
    for alike in np.split(np.arange(len(periods)), 1 + np.flatnonzero(-np.diff(periods) > _SAME_PERIOD * periods[1:])):
        if len(alike) > 1:
            weights = np.repeat([0.0, 1.0, 2.0], floors)[:, None]
            vectors[:, alike] = (
                vectors[:, alike] @ np.linalg.eigh(vectors[:, alike].T @ (weights * vectors[:, alike]))[1]
            )
    participation = moved @ vectors
    largest = np.abs(participation / np.linalg.norm(moved, axis=1)[:, None]).argmax(axis=0)
    signs = np.where(participation[largest, np.arange(len(periods))] < 0, -1.0, 1.0)
    return SpaceModes(periods, (vectors.T / root * signs[:, None]).reshape(-1, 3, floors), participation * signs)
