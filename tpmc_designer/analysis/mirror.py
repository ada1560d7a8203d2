"""Mirror images: what a symmetric frame does for sway to one side tells what it does for the other."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..elements.sites import LINK, SPANS, Site
from ..elements.topology import topology_of
from ..model.formula import Array
from ..model.frame import Kind, Layout, Member
from .limit import Collapse, Hinge

MIRRORED_ENDS = {"left": "right", SPANS[0]: SPANS[1], "rising": "falling"}
MIRRORED_ENDS |= {other: end for end, other in MIRRORED_ENDS.items()}


def mirror_images(layout: Layout) -> dict[Kind, Array]:
    if layout.graph.mirror is None:
        raise ValueError("the frame has no mirror image")
    return layout.graph.mirror


def mirrored_member(layout: Layout, member: Member) -> Member:
    return layout.members(member.kind)[mirror_images(layout)[member.kind][layout.index(member)]]


def mirrored_stresses(layout: Layout, stresses: Array) -> Array:
    t, source, signs = topology_of(layout), np.arange(stresses.shape[1]), np.ones(stresses.shape[1])
    for element in t.elements:
        for rows, images, sign in element.mirrored(t, mirror_images(layout)):
            source[rows], signs[rows] = images, sign
    return stresses[:, source] * signs


def mirrored_site(layout: Layout, site: Site) -> Site:
    return Site(mirrored_member(layout, site.member), MIRRORED_ENDS.get(site.end, site.end))


def mirrored_position(site: Site, position: float) -> float:
    return 1 - position if site.member.kind == "beam" else position


def mirrored_collapse(layout: Layout, collapse: Collapse) -> Collapse:
    def mirrored(hinge: Hinge) -> Hinge:
        site, sign = hinge.site, -1 if hinge.site.member.kind == "column" or hinge.site.end == LINK else 1
        position = mirrored_position(site, hinge.position)
        return Hinge(mirrored_site(layout, site), position, sign * hinge.rotation, sign * hinge.moment)

    return replace(
        collapse,
        direction=-collapse.direction,
        hinges=tuple(sorted(map(mirrored, collapse.hinges), key=lambda hinge: (hinge.site.member, hinge.position))),
        joint_rotations=collapse.joint_rotations[:, ::-1],
        beam_moments=collapse.beam_moments[::-1, :, ::-1],
        column_moments=-collapse.column_moments[..., ::-1],
        column_axial=collapse.column_axial[:, ::-1],
        brace_forces=collapse.brace_forces[::-1, :, ::-1],
        crushed=tuple(mirrored_member(layout, column) for column in collapse.crushed),
    )
