"""The names of the joints, which are the same in every export."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from ..model.building import Building
from ..structure.graph import Graph
from ..structure.joints import Fixity

if TYPE_CHECKING:
    from ..results import AnyResults


def joints_of(graph: Graph) -> list[Fixity]:
    """Each different joint once: those of the bases, and then those of the beams."""
    bases = (column.base for column in graph.columns if column.base)
    return list(dict.fromkeys([*bases, *(joint for beam in graph.beams for joint in beam.joints)]))


def building_joints(building: Building) -> list[Fixity]:
    """The same, for a building."""
    entries = sorted(building.schedule.items(), key=lambda item: item[0].kind != "column")
    return list(dict.fromkeys(joint for _, entry in entries for joint in entry.joints))


def joints_in(results: AnyResults) -> list[Fixity]:
    job = results.project
    return building_joints(job) if isinstance(job, Building) else joints_of(results.views[0].layout.graph)


def joint_marks(joints: Iterable[Fixity]) -> dict[Fixity, str]:
    """J1, J2 and so on, for the joints that have a stiffness, a resistance or a rotation capacity of their own."""
    special = (joint for joint in joints if not joint.is_plain)
    return {joint: f"J{number}" for number, joint in enumerate(special, 1)}


def joint_names(joints: Sequence[Fixity]) -> dict[Fixity, str]:
    """Each joint's mark, or else its type."""
    return {joint: joint.type.value for joint in joints} | joint_marks(joints)
