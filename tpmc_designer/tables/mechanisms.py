"""Tables of the collapse mechanisms."""

from __future__ import annotations

from collections import Counter

from ..analysis.limit import Collapse
from ..assessment.notes.wording import site_named
from ..model.frame import Layout, from_top
from ..results import Results
from ..text import msg
from .columns import STOREY
from .table import Column, Table, side
from .words import sway, yes_or_no

HINGE_COLUMNS = (
    Column(msg("Hinge")),
    Column(msg("Position x/L"), "", 3),
    Column(msg("Moment, or brace force"), "kNm, kN", 1),
    Column(msg("Rotation, or elongation"), msg("per m of roof sway"), 5),
)


def pattern(results: Results) -> Table:
    forces = results.action.forces
    columns = [
        (STOREY, range(1, len(forces) + 1)),
        (Column(msg("Force"), "kN", 2), forces),
        (Column(msg("Storey shear"), "kN", 2), from_top(forces)),
    ]
    return Table.by_columns(msg("The forces at α = 1"), columns)


def mechanisms(results: Results) -> Table:
    design_sway = results.frame.layout.design_sway
    rows = (
        (curve, curve.alpha0, curve.gamma, curve.height, curve.alpha_at(design_sway)) for curve in results.mechanisms
    )
    columns = [
        msg("Mechanism"), Column("α0", "", 4), Column("γ", "1/m", 4), Column("H0", "m", 2),
        Column(msg("α at the design sway"), "", 4),
    ]  # fmt: skip
    note = ""
    if results.project.settings.axial_interaction:
        note = msg(
            "Column moments are reduced for the global mechanism's axial forces, so a curve can start below the "
            "exact multiplier."
        )
    return Table.of(msg("Mechanism equilibrium curves"), columns, rows, note)


def limit_analysis(results: Results) -> Table:
    rows = (
        (side(d), c.alpha0, c.upper_bound, c.global_alpha0, c.gamma, c.description) for d, c in results.limit.items()
    )
    bounds = (msg("Static bound"), msg("Kinematic bound"), msg("With elastic columns"))
    columns = [msg("Sway"), *(Column(label, "", 4) for label in bounds), Column("γ", "1/m", 4), msg("Mechanism")]
    note = msg(
        "The mechanism is global when its multiplier is no higher with elastic columns (hinges at the bases only)."
    )
    return Table.of(msg("Exact collapse multiplier"), columns, rows, note)


def certificate(results: Results) -> Table:
    proof, design_sway, rows = results.certificate, results.frame.layout.design_sway, []
    for direction, exact, pushed in zip(results.limit, proof.limit.rows, proof.pushover.rows, strict=True):
        hinge = proof.first_column_hinge[direction]
        first = (hinge.site, hinge.displacement) if hinge else (msg("no hinge"), None)
        verified = yes_or_no(exact.passed and pushed.passed)
        rows.append((side(direction), yes_or_no(exact.passed), design_sway, *first, verified))
    columns = [
        msg("Sway"), msg("Exact mechanism global"), Column(msg("Design sway"), "m", 3),
        msg("First column hinge above the base"), Column(msg("At"), "m", 3, "at"), msg("Verified"),
    ]  # fmt: skip
    return Table.of(msg("Verification of the mechanism"), columns, rows)


def collapse_hinges(collapse: Collapse) -> Table:
    rows = ((site_named(h.site, collapse.direction), h.position, h.moment, h.rotation) for h in collapse.hinges)
    return Table.of(msg("Hinges of the exact mechanism, {sway}", sway=sway(collapse.direction)), HINGE_COLUMNS, rows)


def collapse_components(layout: Layout, collapse: Collapse) -> Table:
    spans = Counter(hinge.site.member.storey for hinge in collapse.span_hinges)
    heads, rows = layout.flat("column", collapse.joint_rotations[1:]), []
    for storey, floor in enumerate(collapse.storey_rotations):
        nodes = heads[layout.graph.storey["column"] == storey]
        rows.append((storey + 1, floor, nodes.min(), nodes.max(), spans[storey]))
    rotations = (msg("Floor component"), msg("Node components, least"), msg("Node components, most"))
    columns = [STOREY, *(Column(label, "rad/m", 5) for label in rotations), msg("Beam components (span hinges)")]
    title = msg("Components of the exact mechanism, {sway}", sway=sway(collapse.direction))
    return Table.of(title, columns, rows, msg("Rotations are per metre of roof sway."))
