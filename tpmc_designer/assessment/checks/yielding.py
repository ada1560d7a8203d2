"""What yielding beams and braces deliver to the members around them. It needs their sections, and no analysis."""

from __future__ import annotations

import numpy as np

from ...codes import en1998_1
from ...elements.beam import BeamModel
from ...elements.brace import brace_forces_at_design_sway, mechanism_law
from ...elements.link import links_of
from ...elements.members import Members
from ...elements.topology import topology_of
from ...model.formula import Array
from ...model.frame import Layout
from ...structure.graph import NONE
from ...tpmc.dissipation import brace_joint_loads, diagonal_forces, mechanism_axial
from ..actions.behaviour import delivered_factors, has_v_braces, is_dissipative
from ..actions.effects import beam_compression, compressed_braces
from .tables import Forces


def hinge_spacing(beams: BeamModel) -> Array:
    """Between each beam's end hinges: its span, less the offsets of its cuts."""
    return beams.beams.length - beams.offsets.sum(axis=0)


def joint_moments(beams: BeamModel) -> Array:
    """At each column's head: the sum of the hinged beams' moments at its axis, in the worse direction of sway."""
    layout, spacing, offsets = beams.layout, hinge_spacing(beams), beams.offsets
    swayed = beams.beams.end_moments + 2 * beams.beams.end_moment * offsets / spacing
    hogging = layout.loads.seismic.beams * offsets * (spacing + offsets) / 2
    return layout.graph.at_heads(*swayed) + np.abs(layout.graph.at_heads(hogging[0], -hogging[1]))


def delivered_shares(beams: Members) -> Array:
    """`delivered_factors`, with what a vertical link that yields in bending gains from the depth of its beam."""
    factors = delivered_factors(beams.layout).copy()
    if links := links_of(beams.layout):
        factors[:, links.braces] *= links.gain(beams.h)
    return factors


def column_axial(beams: BeamModel, braces: Members) -> Array:
    """The most compression that yielded diagonals put in each column, with the hinged beams of a dual frame."""
    layout = beams.layout
    shear = 2 * beams.beams.end_moment / hinge_spacing(beams)
    hinged = np.outer((1, -1, 1, -1), layout.graph.carried_down(layout.graph.at_heads(-shear, shear)))
    law = mechanism_law(braces).hardened(delivered_shares(beams.beams))
    return layout.settings.confidence_factor * (mechanism_axial(layout, law) + hinged).max(axis=0)


def beam_thrust(layout: Layout, tension: Array, compression: Array) -> Array:
    """Each beam's axial force, from these forces in the stretched and in the shortened diagonals of each brace.

    The storeys need not reach them together, so it is no less than the diagonals below or above give alone.
    """
    diagonals, cosine = diagonal_forces(layout, tension, compression), topology_of(layout).brace_cosine
    thrust = np.abs(beam_compression(layout, diagonals.reshape(2, -1))).max(axis=0).reshape(-1, 2).max(axis=1)
    alone = np.where(layout.graph.v_braces, (tension + compression) / 2, np.maximum(tension, compression)) * cosine
    for beams in layout.graph.brace_beams:
        np.maximum.at(thrust, beams[beams != NONE], alone[beams != NONE])
    return thrust


def unbalanced_force(layout: Layout, tension: Array, compression: Array) -> Array:
    """The downward force of the diagonals on each beam's midspan. It is the same for both directions of sway."""
    return brace_joint_loads(layout, diagonal_forces(layout, tension, compression)[:1])[1][0]


def brace_actions(braces: Members, amplified: Array | float = 0.0) -> Forces:
    """What the diagonals put on each beam. `amplified` is their force from capacity design, which DCL has not.

    `N_Ed` is the axial force of EN 1998-1 6.7.4(1). `N_V` and the midspan force `P_V` are those of 6.7.4(2): a buckled
    diagonal keeps 0.3 Npl, but no more than its buckling resistance. `N_mech` and `P_mech` are those of TPMC's
    mechanism, where it keeps less. Restrained diagonals lose nothing, and harden.
    """
    layout, confidence, forces = braces.layout, braces.confidence, {}
    law = mechanism_law(braces).hardened(delivered_factors(layout))
    yielded, counts, v_braces = confidence * law.yield_force, compressed_braces(layout), has_v_braces(layout)
    if is_dissipative(layout):
        buckling = counts * confidence * law.buckling_force
        forces["N_Ed"] = beam_thrust(layout, np.maximum(amplified, yielded), np.maximum(counts * amplified, buckling))
        if v_braces:
            left = np.where(braces.restrained, buckling, np.minimum(en1998_1.POST_BUCKLING_SHARE * yielded, buckling))
            forces |= {"N_V": beam_thrust(layout, yielded, left), "P_V": unbalanced_force(layout, yielded, left)}
    if v_braces or layout.graph.links or not is_dissipative(layout):
        left = counts * brace_forces_at_design_sway(layout, mechanism_law(braces))
        forces["N_mech"] = beam_thrust(layout, mechanism_law(braces).yield_force, left)
        forces["P_mech"] = unbalanced_force(layout, mechanism_law(braces).yield_force, left)
    return forces
