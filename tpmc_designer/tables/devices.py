"""The schedules of buckling-restrained braces, for their supplier, and of links, for the detailer."""

from __future__ import annotations

from collections.abc import Callable
from math import ceil, floor

from ..assessment.checks.links import LinkDetail
from ..codes import en1998_1
from ..results import AnyResults
from ..text import msg
from .columns import SECTION, STEEL, STOREY, WHERE
from .table import Column, Table
from .words import place_cell


def _place(results: AnyResults) -> Column | str:
    return WHERE if results.project.scope == "building" else msg("Bay")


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
        STOREY, _place(results), msg("Core"), STEEL,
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


def link_kind(link: LinkDetail) -> str:
    if link.ratio <= en1998_1.SHORT_LINK:
        return msg("short")
    return msg("long") if link.ratio >= en1998_1.LONG_LINK else msg("intermediate")


def _links(results: AnyResults) -> list[LinkDetail]:
    return [link for own in results.details for link in own.links]


def links(results: AnyResults) -> Table:
    rows = (
        (
            link.beam.storey + 1, place_cell(link.beam.place), msg("vertical") if link.vertical else msg("horizontal"),
            link.section, link.length, link_kind(link), link.shear, link.moment, link.overstrength, link.rotation,
            link.rotation_capacity,
        )
        for link in _links(results)
    )  # fmt: skip
    columns = [
        STOREY, _place(results), msg("Link"), SECTION, Column(msg("Length"), "m", 2), msg("Kind"),
        Column("Vl", "kN", 0), Column("Ml", "kNm", 1), Column("Ω", "", 2), Column(msg("Rotation"), "rad", 3),
        Column(msg("Allowed"), "rad", 3),
    ]  # fmt: skip
    note = msg("The rotation is the plastic one at the design drift. Ω includes the factor of 1.5 for hardening.")
    return Table.of(msg("Links"), columns, rows, note)


def link_stiffeners(results: AnyResults) -> Table:
    def mm(length: float | None, rounded: Callable[[float], int]) -> int | None:
        return None if length is None else rounded(round(1e3 * length, 6))

    rows = (
        (
            link.beam.storey + 1, place_cell(link.beam.place), mm(link.end_thickness, ceil), mm(link.thickness, ceil),
            link.sides, mm(link.spacing, floor), mm(link.from_ends, floor), link.restraint,
        )
        for link in _links(results)
    )  # fmt: skip
    thicknesses = (Column(name, "mm", 0) for name in (msg("At the ends"), msg("Between")))
    places = (Column(name, "mm", 0) for name in (msg("Greatest spacing"), msg("From a hinging end")))
    columns = [
        STOREY, _place(results), *thicknesses, Column(msg("Sides of the web"), "", 0), *places,
        Column(msg("Restraint force"), "kN", 0),
    ]  # fmt: skip
    note = msg(
        "All are of the full depth. Each end has a pair, together as wide as the flange less twice the web. Those "
        "between are half as wide. The restraint force acts sideways on each flange, at each end (EN 1998-1 6.8.2)."
    )
    return Table.of(
        msg("Stiffeners of the links: least thickness, and places"), columns, rows, note
    ).without_empty_columns()


def link_joints(results: AnyResults) -> Table:
    rows = (
        (
            link.beam.storey + 1, place_cell(link.beam.place), link.joint_moment, link.joint_shear, link.panel_shear,
            link.panel_resistance,
        )
        for link in _links(results)
        if link.vertical
    )  # fmt: skip
    forces = (Column(name, "kN", 0) for name in (msg("Shear"), msg("Web panel shear"), msg("Web alone")))
    note = msg(
        "What the hardened link delivers at the beam's flange, with overstrength. The beam needs stiffeners in line "
        "with the link's flanges. Where its web alone resists less than the panel's shear, it also needs a doubler "
        "plate or diagonal stiffeners between them."
    )
    columns = [STOREY, _place(results), Column(msg("Moment"), "kNm", 0), *forces]
    return Table.of(msg("Joints of the vertical links to their beams"), columns, rows, note)


def every_table(results: AnyResults) -> list[Table]:
    """Those that have rows."""
    return [table for make in (restrained_braces, links, link_stiffeners, link_joints) if (table := make(results)).rows]
