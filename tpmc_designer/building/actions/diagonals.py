"""The compression diagonals that do not count for strength.

The model has every diagonal, and is softened to the stiffness of those that count. Afterwards, the shear of one that
does not count passes to the tension diagonal of its bay, or else to the other diagonals of its storey in that frame.
The columns take up the change, so a state stays in equilibrium.
"""

from __future__ import annotations

from functools import cached_property

import numpy as np

from ...analysis.structure import tension_diagonals
from ...model.formula import Array
from ..analysis.structure import SpaceStructure
from ..framing import BOTH


class TensionOnly:
    def __init__(self, structure: SpaceStructure) -> None:
        self.structure, self.topology = structure, structure.topology
        self._active = [
            np.array([tension_diagonals(view.layout, side) for side in (1, -1)]) for view in structure.views
        ]
        self._changes = [
            [self._change(axis, active) for active in self._active[axis]]
            if (self._active[axis] != view.diagonals).any()
            else []
            for axis, view in enumerate(structure.framing.views)
        ]

    def _shear(self, axis: int) -> Array:
        """For each diagonal: its storey's shear, for a unit tension."""
        cosine = self.topology.views[axis].brace_cosine
        return np.append(cosine, -cosine)

    def _change(self, axis: int, active: Array) -> Array:
        """`[diagonal, diagonal]`: what a unit tension in the first adds to the second."""
        view, shear = self.structure.views[axis], self._shear(axis)
        dropped, counts = (view.graph.diagonals & ~active).ravel(), active.ravel()
        brace, panel = np.tile(np.arange(len(view.braces)), 2), np.tile(view.graph.brace_panels, 2)
        takes = np.where(active.max(axis=0)[brace, None], brace[:, None] == brace, panel[:, None] == panel)
        shares = takes * counts * view.braces.axial_stiffness[brace] * shear**2
        shares /= np.maximum(shares.sum(axis=1, keepdims=True), 1e-30)
        return dropped[:, None] * (shares * shear[:, None] / shear - np.eye(len(shear)))

    @cached_property
    def softened(self) -> SpaceStructure:
        """With half the stiffness of each diagonal that counts one way only: as stiff as the tension diagonals."""
        return self.structure.with_diagonals([np.mean(active, axis=0) for active in self._active])

    @cached_property
    def weakest(self) -> SpaceStructure:
        """The same, but a frame's storey whose single diagonals do not balance is as stiff as in its softer sense."""
        shares = []
        for axis, (view, active) in enumerate(zip(self.structure.views, self._active, strict=True)):
            panel, cosine = view.graph.brace_panels, self.topology.views[axis].brace_cosine
            each = active.sum(axis=1) * view.braces.axial_stiffness * cosine**2
            senses = each @ (panel[:, None] == panel)
            shares.append(np.mean(active, axis=0) * (senses.min(axis=0) / senses.mean(axis=0)).round(9))
        return self.softened.with_diagonals(shares)

    @property
    def influence(self) -> Array:
        """`[floor freedom, stress]`: in the softened model, under the forces that give the whole one unit sways."""
        softened, whole = self.softened, self.structure
        if softened is whole:
            return whole.influence.T
        return (softened.influence @ np.linalg.solve(softened.stiffness, whole.stiffness)).T

    def each_way(self, axis: int, stresses: Array) -> list[Array]:
        """From `[case, stress]` under lateral load: a view's stresses, with its own part of the axial forces.

        There is one array for the diagonals of each sense of sway, or only one where they all count.
        """
        t, found = self.topology.views[axis], []
        for change in self._changes[axis] or [np.zeros((len(t.diagonals),) * 2)]:
            own = stresses[:, self.topology.rows[axis]]
            own[:, t.diagonals] += own[:, t.diagonals] @ change
            own[:, t.axial] = self.topology.own_axial(axis, own)
            found.append(own)
        return found

    def applied(self, stresses: Array) -> Array:
        """To whole states, `[case, stress]`. Each storey of each frame follows the sense of its own shear."""
        stresses = stresses.copy()
        for axis in (axis for axis in BOTH if self._changes[axis]):
            t, rows = self.topology.views[axis], self.topology.rows[axis]
            forces, panel = stresses[:, rows[t.diagonals]], np.tile(t.graph.brace_panels, 2)
            forwards = (forces * self._shear(axis)) @ (panel[:, None] == panel) >= 0
            added = np.zeros((len(stresses), t.size))
            added[:, t.diagonals] = np.where(forwards, *(forces @ change for change in self._changes[axis]))
            added[:, t.axial] = self.topology.own_axial(axis, added)
            stresses[:, rows] += added
        return stresses
