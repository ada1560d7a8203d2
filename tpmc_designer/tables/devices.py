"""The schedule of buckling-restrained braces, for their supplier."""

from __future__ import annotations

from ..results import AnyResults
from ..text import msg
from .columns import STEEL, STOREY, WHERE
from .table import Column, Table
from .words import place_cell


def restrained_braces(results: AnyResults) -> Table:
    rows = (
        (
            brace.member.storey + 1, place_cell(brace.member.place), view.section(brace.member),
            view.layout.steel(brace.member).name, brace.length, brace.yielding_length, brace.stiffness / 1e3,
            brace.yield_force, brace.tension, brace.compression, 1e3 * brace.stroke, 1e3 * brace.tested_stroke,
        )
        for view, own in zip(results.views, results.details, strict=True)
        for brace in own.restrained_braces
    )  # fmt: skip
    forces = msg("Yield force"), msg("Most tension"), msg("Most compression")
    columns = [
        STOREY, WHERE if results.project.scope == "building" else msg("Bay"), msg("Core"), STEEL,
        Column(msg("Length"), "m", 2), Column(msg("Yielding length"), "m", 2), Column(msg("Stiffness"), "kN/mm", 0),
        *(Column(name, "kN", 0) for name in forces),
        Column(msg("Stroke at the target"), "mm", 0), Column(msg("Stroke to qualify"), "mm", 0),
    ]  # fmt: skip
    note = msg(
        "For one diagonal, between its work points. A stroke is a change of length either way. The yield force is "
        "the least that the analysis needs. The most tension and compression include overstrength and hardening, "
        "and the other members are checked for them."
    )
    return Table.of(msg("Buckling-restrained braces: schedule for the supplier"), columns, rows, note)
