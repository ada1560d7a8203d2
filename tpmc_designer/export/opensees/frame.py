"""The data of a frame's script. Not for the catalogue: the script is code."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from ...elements.members import members_of
from ...model.formula import Array
from ...model.frame import Frame, Member
from ..joints import joint_names, joints_of
from .script import (
    Entry,
    brace_end_entries,
    designed_joint_entries,
    joints_entry,
    link_entry,
    script,
    section_entries,
    section_key,
    steel_entries,
    steel_key,
    steels_of,
    switch_entries,
)


def _member_data(frame: Frame) -> Iterator[Entry]:
    """The tables of the members, their bases and their joints."""
    layout, graph = frame.layout.bare, frame.layout.graph
    permanent, imposed, names = layout.loads.permanent, layout.loads.imposed, joint_names(joints_of(graph))

    def place(member: Member) -> tuple[int, int]:
        return member.storey + 1, member.place + 1

    def made_of(member: Member) -> tuple[str, str]:
        return section_key(frame.section(member)), steel_key(layout.steel(member))

    beams = {
        place(beam.name): (*made_of(beam.name), *map(names.get, beam.joints), gk, qk)
        for beam, gk, qk in zip(graph.beams, permanent.beams, imposed.beams, strict=True)
    }
    columns = {
        place(column.name): (*made_of(column.name), "weak" if column.weak else "strong", gk, qk)
        for column, gk, qk in zip(graph.columns, permanent.columns, imposed.columns, strict=True)
    }
    bases = {
        column.name.place + 1: (names[column.base], frame.dog_bones[number] if frame.dog_bones else 1.0)
        for number, column in enumerate(graph.columns)
        if column.base
    }
    curves = members_of(frame, "brace").symbols
    braces = {
        place(brace.name): (*made_of(brace.name), brace.pattern.plain.name, alpha_y, alpha_z)
        for brace, alpha_y, alpha_z in zip(graph.braces, curves["alpha_y"], curves["alpha_z"], strict=True)
    }
    yield "BEAMS", beams, "(storey, bay): section, steel, left joint, right joint, Gk and Qk in kN/m"
    yield "COLUMNS", columns, "(storey, line): section, steel, axis of bending, Gk and Qk in kN at its head"
    yield "BASES", bases, "line: joint, and the share of the column's plastic moment that a dog-bone leaves"
    yield "BRACES", braces, "(storey, bay): section, steel, pattern, imperfection factors of buckling about y and z"
    yield from brace_end_entries({place(brace.name): brace.ends for brace in graph.braces})
    yield link_entry({place(brace.name): brace.link for brace in graph.braces})
    yield joints_entry(names)
    yield from designed_joint_entries(layout.settings, layout.designs_connections)


def _frame_data(name: str, frame: Frame, forces: Array, sway: float) -> Iterator[Entry]:
    layout, graph, settings = frame.layout.bare, frame.layout.graph, frame.layout.settings
    yield "NAME", name
    yield None
    yield "HEIGHTS", layout.heights
    yield "LINES", {int(node.line) + 1: node.x for node in graph.nodes}, "the x of each column line"
    yield from _member_data(frame)
    yield from section_entries(
        settings, (*(section for _, section in frame.items()), *(link.section for link in graph.links))
    )
    yield None
    steels = [steel for member, section in frame.items() for steel in steels_of(section, layout.steel(member))]
    yield from steel_entries(settings, steels, layout.gamma_m0, layout.gamma_m1)
    yield None
    yield "PSI2", layout.psi2
    present = layout.combinations.seismic.snow * layout.loads.snow.beams
    snow = {(beam.name.storey + 1, beam.name.place + 1): q for beam, q in zip(graph.beams, present, strict=True) if q}
    yield "SNOW", snow, "(storey, bay): kN/m of snow that is present in an earthquake"
    yield "LEANING_LOADS", layout.leaning, "kN that other frames carry, and this one holds upright"
    yield "MASSES", [mass or None for mass in layout.given_masses.tolist()], "t; None: from the loads"
    yield "FORCES", forces, "kN at each floor, for a multiplier of 1"
    yield "ROOF_SWAY", sway, "m: how far to push"
    yield None
    yield from switch_entries(settings, layout.stands_braced)


def opensees_script(name: str, frame: Frame, forces: Array, sway: float, figures: Iterable[Entry] = ()) -> str:
    """The script's text, for a push to the roof `sway`. Without `figures` it can be imported, but not run."""
    return script("frame", _frame_data(name, frame, forces, sway), figures)
