"""What must be detailed for the verdict to hold, and the checks that could not be made."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import compress

import numpy as np

from ...codes import en1993_1_8
from ...codes.clauses import cite
from ...model.checks import CheckTable
from ...model.frame import Frame, Member
from ...sections import Section
from ...structure.graph import NONE, Graph
from ...text import figure, joined, listed, msg, plural
from ..actions.behaviour import is_dissipative, provided
from ..actions.internal_forces import beam_thrust, support_forces
from ..checks.deciding import fails_under_gravity
from ..checks.detailing import Detailing
from ..checks.flange_restraints import most_reliant_on_the_floor
from ..checks.strut_restraints import StrutRestraint
from ..evaluation import Evaluation
from .added import Detailed, added_conditions
from .braces import brace_conditions
from .wording import members_named, numbered, some_of

_DATA = {"dimensions": msg("dimensions"), "iz": "Iz", "wpl": "Wpl"}
LIGHT_ROOF = 1.0  # kN/m2: wind suction can lift a lighter one
WIND_SUCTION = msg(
    "Wind suction is not checked. If it can lift the roof, the roof beams' bottom flange, the joints and the holding "
    "down are checked for it elsewhere."
)
_USUAL_WIDTH = 6.0  # m, where no Tributary width is entered


def _floors(evaluation: Evaluation) -> Iterator[str]:
    """Unless every beam could do without it."""
    restraint = evaluation.layout.settings.floor_restraint
    if reliant := most_reliant_on_the_floor(evaluation):
        beam, utilisation = reliant
        held = msg("all along") if isinstance(restraint, str) else msg("every {restraint:g} m", restraint=restraint)
        yield msg(
            "The floors hold the beams' top flange {held}, and the columns at every level. Unheld, the {beam} would "
            "have a utilisation of about {utilisation:.1f}.",
            held=held,
            beam=beam,
            utilisation=utilisation,
        )


def _broken_floors(evaluation: Evaluation) -> Iterator[str]:
    """The model's floors are rigid, even across a missing beam."""
    graph = evaluation.layout.graph
    starts = graph.by_storey("column", graph.beams_at_heads[0] == NONE)
    if (starts > 1).any():
        yield msg(
            "At {floor} the beams do not join every column. The floor itself ties all the columns together there, "
            "and holds each in the frame's plane, out of it and against twist.",
            floor=numbered("floor", np.flatnonzero(starts > 1)),
        )


def _joints_under_axial_force(evaluation: Evaluation) -> Iterator[str]:
    """An entered Moment is not reduced. A beam's joint keeps it under a small force; a base's follows the force."""
    layout, beams, graph = evaluation.layout, evaluation.structure.beams, evaluation.layout.graph
    joints, bases = np.isfinite(beams.ends.moment).any(axis=0), np.isfinite(graph.ends["column"].moment[0])
    if not (joints.any() or bases.any()):
        return
    stresses = evaluation.states.combinations.stresses
    if not fails_under_gravity(evaluation):
        stresses = np.vstack([stresses, evaluation.at_target.brittle])
    thrust = np.abs(beam_thrust(layout, stresses)).max(axis=(0, 2))
    if (loaded := joints & (thrust > en1993_1_8.SMALL_AXIAL_FORCE * beams.squash_load)).any():
        yield msg(
            "The joints of {beams} resist their entered Moment together with an axial force of up to {force} kN, "
            "which is over 5% of the beam's resistance (EN 1993-1-8 6.2.7.1).",
            beams=members_named(compress(beams.places, loaded)),
            force=math.ceil(thrust[loaded].max()),
        )
    if bases.any():
        axial = support_forces(layout, stresses)[0][:, np.isin(graph.supports, np.flatnonzero(bases))]
        least, most = math.floor(axial.min()), math.ceil(axial.max())
        if least < 0:
            forces = msg("{least} kN of uplift to {most} kN of compression", least=-least, most=most)
        else:
            forces = msg("{least} to {most} kN of compression", least=least, most=most)
        yield msg(
            "The bases resist their entered Moment under their axial forces, which run from {forces} (EN 1993-1-8 "
            "6.2.8).",
            forces=forces,
        )


def _light_roof(evaluation: Evaluation) -> Iterator[str]:
    layout = evaluation.layout
    width = layout.settings.tributary_width or _USUAL_WIDTH
    lightest = layout.loads.permanent.beams[layout.graph.roof_beams].min(initial=math.inf)
    if lightest < LIGHT_ROOF * width or not isinstance(layout.settings.floor_restraint, str):
        yield WIND_SUCTION


def _least_by_section(spacings: Iterable[tuple[Section, float]]) -> str:
    least: dict[str, float] = {}
    for section, spacing in spacings:
        least[section.name] = min(least.get(section.name, spacing), spacing)
    return some_of([msg("{most:.2f} m for {name}", most=most, name=name) for name, most in least.items()])


def _bottom_flanges(views: Detailed) -> Iterator[str]:
    if flanges := [(view.frame.section(each.beam), each) for view, own in views for each in own.bottom_flanges]:
        worst = max((flange for _, flange in flanges), key=lambda flange: flange.utilisation)
        each = _least_by_section((section, flange.spacing) for section, flange in flanges)
        yield msg(
            "Where beams hog, their bottom flange is restrained at no more than {each}. With it free, the {beam} "
            "would have a utilisation of {utilisation:.2f} in lateral-torsional buckling.",
            each=each,
            beam=worst.beam,
            utilisation=worst.utilisation,
        )


def _doubler_plates(views: Detailed) -> Iterator[str]:
    panels = [panel for _, detailing in views for panel in detailing.panels]
    needed = [panel for panel in panels if panel.doubler > 0]
    if not needed or not provided(views[0][0].layout, "doubler_plates"):
        return
    floors = numbered("floor", (panel.joint.storey for panel in needed))
    count, total = len(needed), len(panels)
    if stiffened := sum(panel.stiffened for panel in needed):
        yield msg(
            "Doubler plates as thick as the web strengthen {count} of the {total} column web panels, on {floors}. "
            "Stiffeners are added to {stiffened} of them. The table of web panels gives each.",
            count=count,
            total=total,
            floors=floors,
            stiffened=stiffened,
        )
    else:
        yield msg(
            "Doubler plates as thick as the web strengthen {count} of the {total} column web panels, on {floors}. "
            "The table of web panels gives each.",
            count=count,
            total=total,
            floors=floors,
        )


def _column_restraints(evaluation: Evaluation, detailing: Detailing) -> Iterator[str]:
    if not detailing.column_restraints or not provided(evaluation.layout, "column_restraints"):
        return
    alike: dict[tuple[float, ...], list[Member]] = {}
    for restraint in detailing.column_restraints:
        alike.setdefault(restraint.heights, []).append(restraint.column)
    places = [
        msg("{columns} at {heights} m", columns=members_named(own), heights=listed(figure(x, ".2f") for x in heights))
        for heights, own in alike.items()
    ]
    yield msg(
        "Columns that hinge, and are not stable on their own length, have both flanges restrained at these heights "
        "above their foot (EN 1993-1-1 6.3.5.3): {places}.",
        places=some_of(places),
    )


def _hinging_beams(evaluation: Evaluation, detailing: Detailing) -> list[tuple[Section, float]]:
    """In a new dissipative frame, at every moment joint. Else only where the pushover opens a hinge."""
    layout, verdict = evaluation.layout, evaluation.verdict
    hinging = {
        site.member
        for case in verdict.cases
        for site in case.whole.deformations_at(case.check(verdict.deciding_states[-1]).demand_m or 0.0)
    }
    if layout.purpose == "new" and is_dissipative(layout):
        hinging |= set(compress(layout.members("beam"), layout.graph.moment_beams))
    return [(evaluation.frame.section(r.beam), r.stated) for r in detailing.restraints if r.beam in hinging]


def _beam_restraints(views: Detailed) -> Iterator[str]:
    standing = [(view, detailing) for view, detailing in views if not fails_under_gravity(view)]
    if each := _least_by_section(beam for view in standing for beam in _hinging_beams(*view)):
        yield msg(
            "Beams have both flanges restrained at each plastic hinge, and again within this distance (EN 1993-1-1 "
            "6.3.5.3): {each}.",
            each=each,
        )


def strut_condition(struts: Sequence[tuple[Frame, StrutRestraint]]) -> Iterator[str]:
    if not struts:
        return
    least: dict[int, float] = {}
    for _, strut in struts:
        least[strut.beam.storey] = min(least.get(strut.beam.storey, math.inf), strut.spacing)
    storeys: dict[float, list[int]] = {}
    for storey in sorted(least):
        storeys.setdefault(least[storey], []).append(storey)
    places = (
        msg("{length:.2f} m at {storeys}", length=length, storeys=numbered("storey", own))
        for length, own in storeys.items()
    )
    frame, worst = max(struts, key=lambda pair: round(pair[1].utilisation, 9))
    yield msg(
        "Hold the beams that act as struts against sideways buckling and twist, with restraints no further apart "
        "than {places} ({clause}). The {beam} ({section}) carries {axial:.0f} kN, and with no restraint resists "
        "{resistance:.0f} kN; with its bending, the utilisation would be {utilisation:.2f}.",
        places=joined("; ", places),
        clause=cite(frame.layout.settings.code, "EN 1993-1-1 6.3.3"),
        beam=worst.beam,
        section=frame.section(worst.beam),
        axial=worst.axial,
        resistance=worst.resistance,
        utilisation=worst.utilisation,
    )


def apex_condition(graphs: Iterable[Graph]) -> Iterator[str]:
    if storeys := [storey for graph in graphs for storey in graph.storey["beam"][graph.v_beams]]:
        yield msg(
            "Where V braces meet a beam ({storeys}), keep the beam continuous and restrain both its flanges.",
            storeys=numbered("storey", storeys),
        )


def _from_settings(evaluation: Evaluation) -> Iterator[str]:
    layout, cuts = evaluation.layout, evaluation.frame.dog_bones
    if cuts and min(cuts) < 1:
        shares = listed([f"{share:.0%}" for share in sorted({round(cut, 2) for cut in cuts})])
        yield msg("Dog-bones at the column bases leave {shares} of the columns' plastic moment.", shares=shares)
    if layout.braced and (factor := layout.settings.brace_buckling_factor) < 1:
        yield msg(
            "The diagonals' connections hold their buckling length to {factor:g} times their length, in the frame's "
            "plane and out of it.",
            factor=factor,
        )


def _stand_ins(evaluation: Evaluation) -> Iterator[str]:
    """What the pushover took for granted of the sections that are given by their properties."""
    classes = evaluation.verdict.pushed[0].own.limits.capacities.section_class
    taken: dict[str, int] = {}
    for member, section in evaluation.frame.items():
        if "dimensions" in section.unknown and not section.given_class:
            found = int(classes[member.kind][evaluation.layout.index(member)])
            taken[section.name] = min(taken.get(section.name, found), found)
    if taken:
        each = listed([msg("{name} is of class {found}", name=name, found=found) for name, found in taken.items()])
        yield msg(
            "{each}, or better. The deformation capacities rest on that; enter the Class on the Sections sheet.",
            each=each,
        )
    for section in dict.fromkeys(s for s in evaluation.frame.sections("brace") if "iz" in s.unknown):
        yield msg(
            "{name} has an Iz of at least {iz:.0f} cm4. Its buckling load rests on that.",
            name=section.name,
            iz=100000000.0 * section.iz,
        )


def not_made(sections: Mapping[Member, Section], tables: Iterable[CheckTable]) -> tuple[str, ...]:
    """A sentence for each set of sections and of data that they lack, with the checks that need those."""
    unknown = {section.name: section.unknown for section in sections.values() if section.unknown}
    found: dict[tuple[tuple[str, ...], tuple[str, ...]], list[str]] = {}
    for table in (table for table in tables if table.made is not True):
        skipped = [row.subject for row in table.rows if not row.made]
        own = {sections[m].name for m in skipped if isinstance(m, Member)} or set(unknown)
        names = [name for name, data in unknown.items() if name in own and data.intersection(table.needs)]
        data = [key for key in _DATA if key in table.needs and any(key in unknown[n] for n in names)]
        found.setdefault((tuple(data), tuple(names)), []).append(table.name)
    return tuple(
        msg(
            "For lack of the {data} of {sections}: {checks}.",
            data=listed(_DATA[key] for key in data),
            sections=listed(names),
            checks="; ".join(checks),
        )
        for (data, names), checks in found.items()
    )


def beam_conditions(views: Detailed) -> list[str]:
    """For the beams, the braces and their joints. Each is said once for all the views."""
    return [
        *added_conditions(views),
        *_bottom_flanges(views),
        *_doubler_plates(views),
        *_beam_restraints(views),
        *strut_condition([(view.frame, strut) for view, detailing in views for strut in detailing.struts]),
        *apex_condition(view.layout.graph for view, _ in views),
        *brace_conditions(views),
    ]


def plane_conditions(evaluation: Evaluation, detailing: Detailing) -> list[str]:
    """Those that depend on the plane in which the members are seen."""
    return [
        *(() if fails_under_gravity(evaluation) else _column_restraints(evaluation, detailing)),
        *_joints_under_axial_force(evaluation),
        *_from_settings(evaluation),
        *_stand_ins(evaluation),
    ]


def conditions(evaluation: Evaluation, detailing: Detailing, tables: Iterable[CheckTable]) -> tuple[str, ...]:
    return (
        *_floors(evaluation),
        *_broken_floors(evaluation),
        *beam_conditions([(evaluation, detailing)]),
        *plane_conditions(evaluation, detailing),
        *_light_roof(evaluation),
        *made_elsewhere(tables),
    )


def made_elsewhere(tables: Iterable[CheckTable]) -> list[str]:
    found: list[str] = []
    if count := sum(table.made is not True for table in tables if table.decides):
        found.append(
            plural(
                "The checks listed as not made ({count} that decides) are made elsewhere and pass. The Sections sheet "
                "lacks their data.",
                "The checks listed as not made ({count} that decide) are made elsewhere and pass. The Sections sheet "
                "lacks their data.",
                count,
            )
        )
    return found
