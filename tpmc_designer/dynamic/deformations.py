"""Each hinge's and each diagonal's deformation in a time history, against the capacities that the pushover uses."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from ..analysis.history.response import Response
from ..analysis.history.shaken import Shaken, View
from ..assessment.actions.internal_forces import beam_thrust
from ..assessment.pushover.capacities import DAMAGE_STATES, Capacities
from ..assessment.pushover.limits import held_to_en1998_3
from ..model.formula import Array
from .brittle import has_brittle_checks


def _capacities(view: View, response: Response, with_thrust: bool) -> Capacities:
    """Each column's goes with its largest axial force at any time, as on the pushover."""
    layout, axial = view.structure.layout, view.rows[view.structure.topology.axial]
    forces = layout.grid("column", np.maximum(response.extremes[:, axial] * [[1], [-1]], 0.0))
    thrust = beam_thrust(layout, response.states[:, view.rows]).max(axis=(0, 2), initial=0.0) if with_thrust else 0.0
    return Capacities(view.structure.frame, forces[0], forces[1], thrust)


class Deformations:
    """Arrays follow the response's `sites`. A site that stays elastic has no capacity here."""

    def __init__(self, shaken: Shaken, response: Response) -> None:
        self.shaken, self.response = shaken, response
        self.by_view = [_capacities(view, response, has_brittle_checks(shaken)) for view in shaken.views]
        self._judged_as = np.where(response.across, shaken.twins, np.arange(len(response.sites)))
        self._view = np.searchsorted([view.first_site for view in shaken.views], self._judged_as, "right") - 1

    @cached_property
    def capacities(self) -> dict[str, Array]:
        """By limit state: `[stretched or shortened, site]`. A hinge has the same both ways."""
        found, yielded = {state: np.zeros((2, len(self._view))) for state in DAMAGE_STATES}, self.response.yielded
        for view, own in enumerate(self.by_view):
            numbers = yielded[self._view[yielded] == view]
            sites = tuple(self.response.sites[number] for number in self._judged_as[numbers])
            for state, both in found.items():
                both[:, numbers] = [own.of(sites, state, sign) for sign in (1, -1)]
        return found

    def used(self, state: str) -> Array:
        """`[stretched or shortened, site]`. What deforms with no capacity has an infinite utilisation."""
        moved, capacity = np.abs(self.response.extreme_rotations), self.capacities[state]
        deforms = moved > 0
        deforms[1] |= self.response.buckled
        return np.divide(moved, capacity, out=np.where(deforms, np.inf, 0.0), where=capacity > 0)

    def utilisations(self, state: str) -> Array:
        """As along its pushover, the buckling of a new structure's diagonals counts only as damage."""
        stretched, shortened = self.used(state)
        if state != "O" and not held_to_en1998_3(self.shaken.views[0].structure.layout):
            shortened[self.response.buckled] = 0.0
        return np.maximum(stretched, shortened)

    def why_none(self, number: int) -> str:
        """Why the site has no capacity for what it does; empty if it has one."""
        site = self.response.sites[self._judged_as[number]]
        if site.member.kind == "brace" and self.utilisations("NC")[number] < np.inf:
            return ""
        return self.by_view[self._view[number]].why_none_at(site)
