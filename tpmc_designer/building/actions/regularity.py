"""A building's regularity in plan and in elevation, and the centre of stiffness of each floor."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

import numpy as np

from ...assessment.actions.behaviour import code_of
from ...assessment.actions.effects import member_effects
from ...assessment.actions.regularity import Regularity, mass_fault, outline_fault, regularity
from ...codes import en1998_1
from ...model.formula import Array
from ...model.frame import from_top
from ...model.plan import AXES, Crossing, Plan
from ...text import msg
from ..analysis.structure import SpaceStructure
from ..framing import BOTH
from ..layout import BuildingLayout

_ROUNDING = 1 + 1e-9
_SAMPLES = 24  # along each side of a panel, to measure a recess


@dataclass(frozen=True, eq=False)
class BuildingRegularity:
    """Arrays are `[floor, x or y]`. A fault is the first reason why it is irregular; empty if there is none."""

    in_plan: str
    in_elevation: str
    by_axis: tuple[Regularity, ...]  # in elevation
    centre_of_stiffness: Array  # m
    eccentricity: Array  # e0: from the centre of mass, m
    torsional_radius: Array  # m: r_x goes with the stiffness along y, and r_y with that along x
    torsionally_flexible: bool  # a torsional radius is less than the radius of gyration


def _hull(points: list[tuple[float, float]]) -> list[tuple[float, float]]:
    """Anticlockwise, by the monotone chain."""

    def half(ordered: list[tuple[float, float]]) -> list[tuple[float, float]]:
        chain: list[tuple[float, float]] = []
        for x, y in ordered:
            while len(chain) > 1:
                (ax, ay), (bx, by) = chain[-2:]
                if (bx - ax) * (y - ay) - (by - ay) * (x - ax) > 0:
                    break
                chain.pop()
            chain.append((x, y))
        return chain[:-1]

    return half(sorted(points)) + half(sorted(points, reverse=True))


def largest_recess(plan: Plan, storey: int) -> float:
    """m2: the largest connected part of a floor's convex outline that has no floor. A courtyard is one too."""
    hull = _hull([plan.point(crossing) for crossing in plan.columns(storey)])
    steps, areas = (np.arange(_SAMPLES) + 0.5) / _SAMPLES, {}
    for panel in sorted(plan.extent(None) - plan.floors[storey]):
        (x0, y0), (along_x, along_y) = plan.point(panel), plan.sides(panel)
        x, y = np.meshgrid(x0 + along_x * steps, y0 + along_y * steps)
        sides = [(bx - ax) * (y - ay) - (by - ay) * (x - ax) for (ax, ay), (bx, by) in pairwise([*hull, hull[0]])]
        inside = (1 + np.sign(np.min(sides, axis=0).round(9))).mean() / 2
        if inside:
            areas[panel] = float(inside * along_x * along_y)
    largest = 0.0
    while areas:
        waiting: list[Crossing] = [next(iter(areas))]
        total = 0.0
        while waiting:
            i, j = waiting.pop()
            if (i, j) in areas:
                total += areas.pop((i, j))
                waiting += [(i - 1, j), (i + 1, j), (i, j - 1), (i, j + 1)]
        largest = max(largest, total)
    return largest


def _shape_faults(layout: BuildingLayout) -> Iterator[str]:
    plan = layout.framing.plan
    for storey, sides in enumerate(np.diff(layout.bounds)[..., 0]):
        if (ratio := sides.max() / sides.min()) > en1998_1.LONGEST_PLAN * _ROUNDING:
            yield msg("floor {floor} is {ratio:.1f} times as long as wide, more than 4", floor=storey + 1, ratio=ratio)
        if (share := largest_recess(plan, storey) / plan.area(storey)) > en1998_1.LARGEST_RECESS * _ROUNDING:
            yield msg("floor {floor} has a recess of {share:.1%} of its area, over 5%", floor=storey + 1, share=share)


def _elevation_faults(layout: BuildingLayout) -> Iterator[str]:
    """EN 1998-1 4.2.3.3(2), (5). Frames run on to the top of their part of the building."""
    framing, schedule, plan = layout.framing, layout.building.schedule, layout.framing.plan
    for beam, entry in schedule.items():
        above = beam._replace(storey=beam.storey + 1)
        if beam.kind == "beam" and above in schedule:
            told = {"where": beam.where(plan), "storey": beam.storey + 1}
            if len({part._replace(kind="brace") in schedule for part in (beam, above)}) > 1:
                yield msg("the bracing of {where} starts or stops above storey {storey}", **told)
            if entry.takes_moment != schedule[above].takes_moment:
                yield msg("the moment joints of {where} start or stop above floor {storey}", **told)
    for axis, number, name in framing.lines:
        view = framing.views[axis]
        on_line = view.line["column"] == number
        storeys, at = view.storey["column"][on_line], view.coordinates[view.column_nodes[1, on_line], axis]
        faces = np.array([(at[storeys == k].min(), at[storeys == k].max()) for k in np.unique(storeys)])
        if fault := outline_fault(layout.views[axis], faces):
            yield msg("on line {line}, {fault}", line=name, fault=fault)


@lru_cache(maxsize=2)
def _layout_faults(layout: BuildingLayout) -> tuple[str, str]:
    """In plan and in elevation: those that no choice of sections can remove."""
    return next(_shape_faults(layout), ""), next(_elevation_faults(layout), "")


def _torsion_faults(layout: BuildingLayout, eccentricity: Array, radius: Array) -> Iterator[str]:
    """EN 1998-1 4.2.3.2(6). NTC asks only for rough symmetry, and the same limit on the eccentricity measures it."""
    gyration = layout.masses.radius
    for floor, axis in np.argwhere(radius * _ROUNDING < gyration[:, None]).tolist():
        if code_of(layout.views[0]).torsional_radius_rule:
            yield msg(
                "it is torsionally flexible: at floor {floor} the torsional radius r{axis} is {radius:.1f} m, less "
                "than the radius of gyration of {gyration:.1f} m",
                floor=floor + 1, axis=AXES[axis], radius=radius[floor, axis], gyration=gyration[floor],
            )  # fmt: skip
    for floor, axis in np.argwhere(np.abs(eccentricity) > en1998_1.LARGEST_ECCENTRICITY * radius * _ROUNDING).tolist():
        yield msg(
            "at floor {floor} the centre of stiffness lies {eccentricity:.1f} m along {axis} from the centre of mass, "
            "more than 0.30 times the torsional radius of {radius:.1f} m",
            floor=floor + 1, axis=AXES[axis], eccentricity=abs(eccentricity[floor, axis]), radius=radius[floor, axis],
        )  # fmt: skip


def building_regularity(structure: SpaceStructure) -> BuildingRegularity:
    """Under floor forces in proportion to mass times height, and under torques in the same proportion.

    A floor's centre of stiffness is where those forces, all moved alike, leave it untwisted.
    """
    layout, floors = structure.layout, structure.floors
    pattern = en1998_1.storey_forces(1.0, layout.masses.mass, layout.levels)
    loads = [*(floors.forces(axis, pattern) for axis in BOTH), floors.torques(pattern)]
    sways = np.linalg.solve(structure.stiffness, np.transpose(loads)).T
    twist = sways[:, floors.along(2)]
    eccentricity = (np.column_stack([-twist[1], twist[0]]) / twist[2, :, None]).round(9) + 0.0
    moved = np.column_stack([sways[axis, floors.along(axis)] for axis in (1, 0)]) / twist[2, :, None]
    radius = np.sqrt(np.maximum(moved - eccentricity**2, 1e-12))

    in_plan, in_elevation = _layout_faults(layout.bare)
    by_axis = []
    for axis, view in enumerate(structure.views):
        effects = member_effects(view.layout, (structure.influence @ sways[axis])[structure.topology.rows[axis]])
        effects = replace(effects, drift=floors.centre_drifts[axis] @ sways[axis], storey_shear=from_top(pattern))
        by_axis.append(regularity(view, [effects], ""))
    uneven = (msg("along {axis}, {fault}", axis=AXES[k], fault=one.fault) for k, one in enumerate(by_axis) if one.fault)
    return BuildingRegularity(
        in_plan or next(_torsion_faults(layout, eccentricity, radius), ""),
        mass_fault(layout.views[0]) or in_elevation or next(uneven, ""),
        tuple(by_axis),
        layout.masses.centre + eccentricity,
        eccentricity,
        radius,
        bool((radius * _ROUNDING < layout.masses.radius[:, None]).any()),
    )
