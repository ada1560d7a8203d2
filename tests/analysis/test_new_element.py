"""An element that the program does not have, added by one class and one entry in the registry."""

import numpy as np
import pytest

from tests.frames import evaluation_of, portal
from tpmc_designer.analysis.pushover import push
from tpmc_designer.assessment.actions.internal_forces import support_forces
from tpmc_designer.elements import registry
from tpmc_designer.elements.element import Element, Planes
from tpmc_designer.elements.sites import Site
from tpmc_designer.structure.names import Member

STIFFNESS, SLIP = 5000.0, 120.0  # kN/m, kN


class Damper(Element):
    """A friction damper between the first column's head and its foot."""

    def stresses(self, graph):
        return {"damper": np.ones(1, dtype=bool)}

    def compatibility(self, t, freedoms):
        return freedoms.drift(t.rows["damper"], *t.graph.column_nodes[:, :1], 1)

    def couplings(self, t):
        return t.rows["damper"], t.rows["damper"]

    def stiffness(self, frame, tangent):
        return np.array([STIFFNESS])

    def sites(self, graph):
        return [Site(Member("brace", 0, 0), "rising")]

    def yield_planes(self, t, frame, yielding):
        rows = t.rows["damper"]
        return [Planes(rows, rows, sign, 0.0, np.array([SLIP]), np.array([0]), sign, 0.5) for sign in (1, -1)]

    def mirrored(self, t, images):
        return [(t.rows["damper"], t.rows["damper"], -1)]

    def support_forces(self, t, stresses):
        return [(np.array([0]), 0.0, -stresses[..., t.rows["damper"]], 0.0)]


def figures():
    frame = evaluation_of(portal(load=0))
    curve = push(frame.loaded, frame.action.forces, 1, sway=0.5)
    return {
        "stiffness": frame.structure.stiffness[0, 0],
        "collapse": frame.collapse(1).alpha0 * frame.action.forces.sum(),
        "plateau": curve.base_shear[-1],
        "reactions": -support_forces(frame.layout, curve.stresses[-1])[1].sum(),
    }


def test_every_static_solver_takes_a_new_element(monkeypatch):
    bare = figures()
    monkeypatch.setattr(registry, "ELEMENTS", (*registry.ELEMENTS, Damper()))
    added = {name: value - bare[name] for name, value in figures().items()}
    assert added == pytest.approx({"stiffness": STIFFNESS, "collapse": SLIP, "plateau": SLIP, "reactions": SLIP}, 1e-5)
