"""The designed joints: their schedule, the most used of each kind in full, their details and their bill."""

from __future__ import annotations

from ...connections.marks import Mark
from ...connections.places import Kind
from ...connections.schedule import Connections
from ...model.annexes import Annex
from ...results import AnyResults
from ...tables import connections as tables
from ...tables.table import Column, outcome, utilisation
from ...text import msg, sentences
from ..blocks import Heading, Paragraph, Working
from ..drawings.joint import joint_detail
from .annexes import more_in
from .parts import Blocks, figure, lead, paragraph


def _basis(results: AnyResults, connections: Connections) -> Paragraph:
    basis = connections.basis
    return paragraph(
        msg(
            "The joints are designed by EN 1993-1-8, with γM2 = 1.25. Bolts are preloaded sets of grade {grade}, "
            "checked in bearing through their thread; their slip is not checked. A plate has its member's grade.",
            grade=basis.bolt_grade,
        ),
        msg(
            "A moment joint, a gusset or a fixed base resists what its member delivers as it yields: with 1.1 γov in "
            "a dissipative structure, and without it in one of low ductility. The other forces envelop the load "
            "combinations, capacity design, and the pushovers up to the design sway."
        ),
        msg("The results workbook has the place of every joint, every check of every mark, and the bill in full."),
        msg("An annex has the cost and each joint's forces and detail, and works the most used of each kind."),
        more_in(Annex.CONNECTIONS, results),
    )


def _worked(connections: Connections, mark: Mark) -> Blocks:
    if not (check := mark.governing):
        return
    yield Heading(msg("{mark}, {kind}: {check}", mark=mark.name, kind=mark.kind, check=check.limit), 3)
    yield Working(check.steps)
    told = {"ratio": Column("", "", 3).text(utilisation(check.utilisation)), "result": outcome(check.passed)}
    yield Paragraph(msg("Utilisation {ratio}: {result}.", **told), "passed" if check.passed else "failed")
    yield tables.bolt_rows([mark]).without("mark")
    yield tables.checks(connections, [mark], msg("The checks of {mark}", mark=mark.name)).without("mark")


def _most_used(connections: Connections) -> list[Mark]:
    def used(mark: Mark) -> float:
        return mark.governing.utilisation if mark.governing else 0.0

    of_kind = ([mark for mark in connections.marks if mark.kind is kind and mark.joint] for kind in Kind)
    return [max(marks, key=used) for marks in of_kind if marks]


def schedule(results: AnyResults) -> Blocks:
    """For the chapter. A joint that fails is worked here."""
    found = results.connections
    assert found
    yield Heading(msg("Schedule of joints"), 2)
    yield _basis(results, found)
    yield from (tables.designed(found), tables.not_designed(found))
    for mark in found.marks:
        if not mark.resists:
            yield from _worked(found, mark)
    yield tables.totals(found.bill)


def one_by_one(found: Connections) -> Blocks:
    """For the annex."""
    if not (worked := _most_used(found)):
        return
    yield Heading(msg("Checks of the joints"), 2)
    yield tables.forces(found)
    yield lead(msg("The most used joint of each kind has its governing check worked in full."))
    for mark in worked:
        yield from _worked(found, mark)
    yield Heading(msg("Cost"), 2)
    yield tables.costs(found.bill)
    yield Heading(msg("Details"), 2)
    yield lead(msg("Dimensions are in mm. A dashed outline is that of a part behind another, or seen through."))
    for mark in found.marks:
        if mark.joint and mark.assembly:
            title = msg("{mark}: {joint}.", mark=mark.name, joint=tables.description(mark.joint))
            yield figure(joint_detail(mark.assembly), sentences(title, tables.about(mark)))
