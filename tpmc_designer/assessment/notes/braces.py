"""What the verdict takes for granted of the braces' ends and of pairs, and what the engineer could enter instead."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import compress

import numpy as np

from ...analysis.structure import Structure
from ...codes.en1993_1_1 import PACKING_SLENDERNESS
from ...elements.brace import brace_law
from ...elements.brace_ends import net_sections
from ...model.check_ids import Rule
from ...model.formula import Array
from ...model.frame import Member
from ...sections import Section
from ...sections.open_shapes import GUSSET
from ...structure.brace_ends import Bolts
from ...text import joined, msg
from ..checks.deciding import decides
from ..checks.detailing import Detailing
from ..checks.tables import GRAVITY, WIND
from ..evaluation import Evaluation
from ..pushover.brittle import diagonal_forces
from ..pushover.limits import held_to_en1998_3
from .wording import members_named

_VERY_SLENDER = 2.0  # beyond it EN 1998-1 6.7.3 counts on no diagonal in compression
_NET_RULES = (Rule.BRACE_NET_SECTION, Rule.BRACE_NET_DUCTILITY)


def _forces_met(view: Evaluation) -> Array:
    """kN: the least `Force` that leaves an existing structure's verdict and index as they are."""
    linear = diagonal_forces(view.structure, view.states.non_seismic.stresses)[1].max(axis=0)
    checked = view.demands.forces["brace"]
    names = (each.symbol(name) for each in (GRAVITY, WIND) for name in ("N", "N_c"))
    return np.max([linear, view.at_target.forces_for_the_index, *(checked[n] for n in names if n in checked)], axis=0)


def _needed_forces(view: Evaluation, detailing: Detailing) -> Iterator[tuple[Member, float]]:
    """An old brace of an existing structure need not yield, so its connection needs only the force that it meets."""
    graph = view.layout.graph
    delivered = {each.member: each.axial for each in detailing.connections}
    old = ~graph.new["brace"] & (view.layout.purpose == "existing")
    met = _forces_met(view) if old.any() else np.zeros(len(old))
    for brace, is_old, force in zip(graph.braces, old, met.tolist(), strict=True):
        if not brace.ends.force and brace.name in delivered:
            yield brace.name, force if is_old else delivered[brace.name]


def _connections(views: Sequence[tuple[Evaluation, Detailing]]) -> Iterator[str]:
    forces: dict[str, float] = {}
    for view, detailing in views:
        graph = view.layout.graph
        for member, force in _needed_forces(view, detailing) if view.layout.purpose != "new" else ():
            name = view.frame.section(member).name
            if graph.restrained[graph.index[member]]:
                name = msg("a BRB of {core}", core=name)
            forces[name] = max(forces.get(name, 0.0), force)
    if forces:
        each = (msg("{force} kN for {name}", force=math.ceil(force), name=name) for name, force in forces.items())
        yield msg(
            "The braces' bolts, welds and gussets resist {each}. A weaker connection is brittle: enter its Force on "
            "the Joints sheet.",
            each=joined("; ", each),
        )


def _end_named(section: Section, bolts: Bolts) -> str:
    if section.shape == "rod":
        return msg("{name} is threaded at its own diameter", name=section.name)
    if section.is_angle and section.h > section.b:
        return msg("{name} is bolted by its longer leg with {bolts}", name=section.name, bolts=str(bolts))
    return msg("{name} is bolted with {bolts}", name=section.name, bolts=str(bolts))


def _assumed_ends(views: Sequence[Structure]) -> Iterator[str]:
    ends: dict[str, float] = {}
    covered: list[Member] = []
    for braces in (view.braces for view in views):
        parts = braces.layout.graph.braces
        covered += compress(braces.places, braces.open & [bool(p.ends.force and not p.ends.bolts) for p in parts])
        if net := net_sections(braces):
            each = zip(braces.sections, net.bolts, net.resistance.value.tolist(), strict=True)
            for section, bolts, force in compress(each, net.assumed):
                words = _end_named(section, bolts or Bolts())
                ends[words] = min(ends.get(words, force), force)
    if ends:
        named = (msg("{end}, and ruptures at {force:.0f} kN", end=end, force=force) for end, force in ends.items())
        yield msg(
            "The braces' ends are no weaker than those assumed where no Bolts are entered: {ends}.",
            ends=joined("; ", named),
        )
    if covered:
        yield msg(
            "The entered Force also covers the net section at the holes or the thread of {braces}. To have that "
            "checked, enter Bolts too.",
            braces=members_named(covered),
        )


def _packing_plates(views: Sequence[Structure]) -> Iterator[str]:
    pairs = {
        section.name: PACKING_SLENDERNESS * section.open.part_radius
        for view in views
        for section in compress(view.frame.sections("brace"), ~view.layout.graph.tension_only)
        if section.open and section.parts > 1
    }
    if pairs:
        each = (msg("{most:.2f} m for {name}", most=math.floor(100 * most) / 100, name=n) for n, most in pairs.items())
        yield msg(
            "Paired braces stand back to back, at least {gap:g} mm apart. Two packing plates or more join the parts "
            "of each diagonal, no further apart than {each}.",
            gap=GUSSET,
            each=joined("; ", each),
        )


def _qualification(views: Sequence[Structure]) -> Iterator[str]:
    if settings := next((view.layout.settings for view in views if view.layout.graph.restrained.any()), None):
        yield msg(
            "The buckling-restrained braces, with their ends, are qualified by test (EN 15129; NTC 2018 11.9) for "
            "the forces, stiffness and stroke of their schedule: a core strain of {strain:.1%}, with ω of at most "
            "{omega:g} and β of at most {beta:g}.",
            strain=settings.brb_strain_capacity, omega=settings.brb_hardening, beta=settings.brb_compression_factor,
        )  # fmt: skip


def _links(views: Sequence[Structure]) -> Iterator[str]:
    if links := [link for view in views for link in view.layout.graph.links]:
        yield msg(
            "The links have the stiffeners of their schedule, and both flanges are restrained sideways at each end "
            "(EN 1998-1 6.8.2). Their beams are continuous, and their webs have no doubler plates or holes."
        )
    if any(link.vertical for link in links):
        yield msg(
            "A vertical link is joined rigidly to its beam, and its foot can slide vertically on the diagonals. "
            "Otherwise gravity loads the link and the diagonals, and they are not checked for that."
        )
        yield msg("The joint of each vertical link, and the beam's web above it, resist the forces of their schedule.")


def built_conditions(braced: Sequence[Structure]) -> list[str]:
    """Those that hold whatever the analysis."""
    return [*_qualification(braced), *_links(braced), *_assumed_ends(braced), *_packing_plates(braced)]


def brace_conditions(views: Sequence[tuple[Evaluation, Detailing]]) -> list[str]:
    return [*_connections(views), *built_conditions([view.structure for view, _ in views if view.layout.braced])]


def _failing_assumed_ends(view: Evaluation) -> Iterator[Member]:
    if net := net_sections(view.structure.braces):
        for table in (*view.member_tables, *view.at_target.brace_end_tables()):
            if table.id.rule in _NET_RULES and decides(view.layout, table):
                failing = {row.subject for row in table.rows if not row.passed}
                yield from (brace for brace in compress(view.structure.braces.places, net.assumed) if brace in failing)


def _very_slender(view: Evaluation) -> Iterator[Member]:
    """In a new structure a diagonal's buckling ends nothing."""
    graph, braces = view.layout.graph, view.structure.braces
    if held_to_en1998_3(view.layout):
        crossed = graph.diagonals.all(axis=0) & ~graph.v_braces & ~graph.tension_only
        yield from compress(braces.places, crossed & (brace_law(braces).slenderness > _VERY_SLENDER))


def brace_cautions(views: Sequence[Evaluation]) -> Iterator[str]:
    braced = [view for view in views if view.layout.braced]
    if failing := {brace for view in braced for brace in _failing_assumed_ends(view)}:
        yield msg(
            "The net section fails in {braces}, with ends that were assumed, and on the safe side. On the Joints "
            "sheet, give a row of Kind brace the real Bolts, such as 4 M16 at 70, or welded.",
            braces=members_named(failing),
        )
    if slender := [brace for view in braced for brace in _very_slender(view)]:
        yield msg(
            "The X diagonals of {braces} have a slenderness above {most:g}, so they buckle early, and that limits "
            "the capacity. If they were built to work in tension alone, enter a row of Kind brace and Type "
            "tension-only on the Joints sheet.",
            braces=members_named(slender),
            most=_VERY_SLENDER,
        )
