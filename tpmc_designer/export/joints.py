"""The names of the joints, which are the same in every export."""

from __future__ import annotations

from ..structure.graph import Graph
from ..structure.joints import Fixity


def joints_of(graph: Graph) -> list[Fixity]:
    """Each different joint once: those of the bases, and then those of the beams."""
    bases = (column.base for column in graph.columns if column.base)
    return list(dict.fromkeys([*bases, *(joint for beam in graph.beams for joint in beam.joints)]))


def joint_marks(graph: Graph) -> dict[Fixity, str]:
    """J1, J2 and so on, for the joints that have a stiffness, a resistance or a rotation capacity of their own."""
    special = (joint for joint in joints_of(graph) if joint != Fixity(joint.type))
    return {joint: f"J{number}" for number, joint in enumerate(special, 1)}
