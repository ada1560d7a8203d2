"""The materials of a frame or a building, with their mechanical properties."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ..assessment.actions.behaviour import is_dissipative, material_overstrength
from ..codes import en1993_1_8
from ..model.frame import KINDS, Frame, Kind
from ..results import AnyResults
from ..sections.steels import MPA, Steel
from ..structure.names import PLURALS
from ..text import figure, joined, msg, sentences
from . import columns as c
from .table import Column, Table


class _Use(NamedTuple):
    name: str
    steel: Steel
    thickness: float
    kind: Kind | None = None  # whose overstrength it has


def _uses(view: Frame) -> Iterator[_Use]:
    """The members, and what is welded to them."""
    graph = view.layout.graph
    for kind in KINDS:
        for part, section in zip(graph.parts(kind), view.sections(kind), strict=True):
            yield _Use(PLURALS[kind], part.steel, max(section.tf, section.tw), kind)
            if plates := section.plates:
                yield _Use(msg("flange plates"), plates.steel, plates.thickness)
    yield from (_Use(msg("links"), link.steel, link.section.tf, "brace") for link in graph.links if link.vertical)
    doublers = filter(None, (column.doubler for column in graph.columns))
    yield from (_Use(msg("doubler plates"), plate.steel, plate.thickness) for plate in doublers)


def _strengths(results: AnyResults) -> dict[tuple[Steel, float, float], list[_Use]]:
    """The uses of each steel, with its fy and fu in MPa. Those depend on the thickness."""
    found: dict[tuple[Steel, float, float], list[_Use]] = {}
    for use in (use for view in results.views for use in _uses(view)):
        fy, fu = use.steel.yield_strength(use.thickness), use.steel.tensile_strength(use.thickness)
        found.setdefault((use.steel, round(fy / MPA, 1), round(fu / MPA, 1)), []).append(use)
    return found


def _of_joints(results: AnyResults) -> str:
    if not results.connections:
        return ""
    basis = results.connections.basis
    yielding, ultimate, _ = en1993_1_8.BOLT_GRADES[basis.bolt_grade]
    return msg(
        "Bolts are of grade {grade}, with fyb = {fyb:g} and fub = {fub:g} MPa. The concrete under the bases is "
        "{concrete}.",
        grade=basis.bolt_grade, fyb=yielding, fub=ultimate, concrete=basis.concrete,
    )  # fmt: skip


def materials(results: AnyResults) -> Table:
    layout, rows = results.views[0].layout, []
    yields = results.purpose != "existing" and is_dissipative(layout)
    for (steel, fy, fu), uses in _strengths(results).items():
        confidence = 1.0 if steel.new else layout.settings.confidence_factor
        kinds = {use.kind for use in uses if use.kind and yields}
        each = [material_overstrength(view.layout, kind) for view in results.views for kind in kinds]
        design = fy / (layout.gamma_m0 * confidence)
        members = joined(", ", dict.fromkeys(use.name for use in uses))
        rows.append((steel, members, fy, fu, confidence, design, max(each, default=None)))
    columns = [
        c.STEEL, msg("Members"), Column("fy", "MPa", 0), Column("fu", "MPa", 0), Column(msg("CF"), "", 2),
        Column(msg("fyd"), "MPa", 1), Column("γov", "", 2),
    ]  # fmt: skip
    note = sentences(
        msg(
            "fyd is fy/(γM0 CF), where CF is the confidence factor. E = {e:g} GPa, G = {g:.3g} GPa, γM0 = {m0}, "
            "γM1 = {m1} and γM2 = {m2}.",
            e=layout.elastic_modulus / 1e6,
            g=layout.shear_modulus / 1e6,
            m0=figure(layout.gamma_m0, ".2f"),
            m1=figure(layout.gamma_m1, ".2f"),
            m2=figure(en1993_1_8.GAMMA_M2, ".2f"),
        ),
        _of_joints(results),
    )
    return Table.of(msg("Materials"), columns, rows, note).without_empty_columns()
