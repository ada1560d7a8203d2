"""What was entered, and the loads and forces that follow from it."""

from __future__ import annotations

from ...design.record import KEPT
from ...model.frame import Frame
from ...model.job import Job
from ...model.project import Project
from ...model.strengthening import is_to_be_strengthened
from ...results import AnyResults, Results
from ...tables import inputs, loads, members, settings
from ...tables.end_plates import entered_plates
from ...tables.folding import folded, merged
from ...tables.words import by_scope
from ...text import msg, plural
from ..blocks import Heading, Paragraph, Together, Working
from ..digits import number
from ..drawings import frame as drawings
from ..spans import Symbol
from .parts import Blocks, figure, lead, paragraph, side_by_side
from .site import site_and_hazard

COUNTING = msg("Storeys count from 1 at the bottom; bays and column lines count from 1 at the left.")


def kept_members(results: AnyResults) -> int:
    return sum(why is KEPT for why in results.design.governs.values())


def engineers_notes(project: Job) -> Blocks:
    if project.settings.notes:
        yield Heading(msg("The engineer's notes"), 3)
        yield Paragraph(project.settings.notes, "typed")


def joints_and_steels(frame: Frame) -> Blocks:
    yield entered_plates([frame])
    bays, lines = members.bays(frame.layout), members.lines(frame.layout)
    yield side_by_side(merged(bays), merged(lines), members.steels(frame))
    yield from (merged(table) for table in members.exceptions(frame) if table.rows)


def who_chose(results: AnyResults) -> str:
    kept, every = kept_members(results), len(results.design.governs)
    if results.design.designed and is_to_be_strengthened(results.project):
        return msg("The program chose the added steel, and kept every section that was given.")
    if kept == every and results.added_steel:
        return msg("Every section was given, and so was the added steel.")
    if kept == every:
        return by_scope(
            results.project,
            msg("Every section was given, so the frame is assessed as it stands."),
            msg("Every section was given, so the building is assessed as it stands."),
        )
    if kept:
        return plural(
            "Of the {members} members, {count} was given and kept, as the member schedule marks; the program chose the "
            "rest.",
            "Of the {members} members, {count} were given and kept, as the member schedule marks; the program chose "
            "the rest.",
            kept,
            members=every,
        )
    return msg("The program chose every section.")


def entered(results: Results) -> Blocks:
    project = results.project
    yield Heading(msg("Inputs"))
    yield lead(COUNTING, msg("Floor {n} is the top of storey {n}.", n=Symbol("n")), who_chose(results))
    yield from engineers_notes(project)
    yield Together((settings.of_calculation(project),))
    yield from joints_and_steels(results.frame)
    yield side_by_side(merged(inputs.beam_loads(project)), merged(inputs.column_loads(project)))
    yield from site_and_hazard(project)


def _area_loads(project: Project, frame: Frame) -> Blocks:
    storey = loads.worked_storey(project)
    yield lead(
        msg(
            "The beams carry the floor over the tributary width. The rest of this frame's share of the floor stands on "
            "other columns: it adds mass and P-Delta, as a leaning load. Floor {floor} is worked here.",
            floor=storey + 1,
        )
    )
    yield figure(
        drawings.floor_plan(frame.layout, storey, loads.floor_share(project, storey)),
        msg(
            "Plan of this frame's share of floor {floor}. A sketch of the areas, not of the building.", floor=storey + 1
        ),
    )
    yield Working(loads.working(project, frame, storey))
    yield merged(loads.area_loads(project))


def _seismic_forces(results: Results) -> Blocks:
    action, quake, q = results.action, results.earthquake, results.frame.layout.behaviour_factor
    if action.given:
        yield paragraph(
            msg(
                "The seismic forces were given, and sum to {total} kN. Every multiplier α in this report is a factor "
                "on them.",
                total=number(action.forces.sum()),
            )
        )
    elif quake.uses_design_forces:
        other_q = msg(
            "They have a behaviour factor of {used}; the section on the checks works the base shear with the {allowed} "
            "that this frame is allowed.",
            used=number(q),
            allowed=number(quake.behaviour_factor),
        )
        yield lead(
            msg(
                "The seismic forces come from the lateral force method with the approximate period. The base shear is "
                "shared among the floors in proportion to mass times height. Every multiplier α in this report is a "
                "factor on these forces."
            ),
            other_q if quake.behaviour_factor != q else None,
        )
        yield Working(action.steps)
    else:
        yield paragraph(
            msg(
                "The checks use a base shear of {shear} kN, from the frame's own periods; the section on the checks "
                "works it. The forces in the table of storeys only give TPMC its pattern and the multipliers α their "
                "scale. They are those of the lateral force method at the approximate period.",
                shear=number(quake.base_shear),
            )
        )


def loads_and_forces(results: Results) -> Blocks:
    project = results.project
    yield Heading(msg("Loads and forces"))
    if loads.has_area_loads(project):
        yield from _area_loads(project, results.frame)
    yield inputs.storeys(results)
    yield figure(
        drawings.loads(results),
        msg("The frame and its loads. Beam loads are Gk + Qk in kN/m, with self-weight.")
        if project.settings.self_weight
        else msg("The frame and its loads. Beam loads are Gk + Qk in kN/m."),
        msg("Vertical arrows mark loads on columns.") if project.column_loads else None,
        msg("Not to scale."),
    )
    yield inputs.spectra(results)
    yield folded(inputs.own_spectrum(project), 4)
    yield from _seismic_forces(results)
    yield inputs.modes(results)
