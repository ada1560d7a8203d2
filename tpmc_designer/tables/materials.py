"""The materials of a frame or a building, with their mechanical properties."""

from __future__ import annotations

from ..assessment.actions.behaviour import is_dissipative, material_overstrength
from ..codes import en1993_1_8
from ..elements.members import members_of
from ..model.frame import KINDS, Kind
from ..results import AnyResults
from ..sections.steels import MPA, Steel
from ..structure.names import PLURALS
from ..text import figure, joined, msg, sentences
from . import columns as c
from .table import Column, Table


def _strengths(results: AnyResults) -> dict[tuple[Steel, float, float], list[Kind]]:
    """The kinds of member that have each steel, with its fy and fu in MPa. Those depend on the thickness."""
    found: dict[tuple[Steel, float, float], list[Kind]] = {}
    for kind in KINDS:
        for view in (view for view in results.views if view.sections(kind)):
            each = zip(view.layout.graph.parts(kind), view.sections(kind), members_of(view, kind).fy, strict=True)
            for part, section, fy in each:
                fu = part.steel.tensile_strength(max(section.tf, section.tw))
                found.setdefault((part.steel, round(fy / MPA, 1), round(fu / MPA, 1)), []).append(kind)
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
    for (steel, fy, fu), kinds in _strengths(results).items():
        confidence = 1.0 if steel.new else layout.settings.confidence_factor
        overstrength = max(material_overstrength(view.layout, kind) for view in results.views for kind in set(kinds))
        design = fy / (layout.gamma_m0 * confidence)
        members = joined(", ", (PLURALS[kind] for kind in dict.fromkeys(kinds)))
        rows.append((steel, members, fy, fu, confidence, design, overstrength if yields else None))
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
