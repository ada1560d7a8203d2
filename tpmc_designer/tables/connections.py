"""Tables of the designed joints: their marks, their checks and their bill."""

from __future__ import annotations

from collections.abc import Iterable
from typing import assert_never

from ..codes.clauses import cite
from ..connections.bill import Bill
from ..connections.joint import AnyJoint
from ..connections.joints.base_plate import BasePlate
from ..connections.joints.crossing import Crossing
from ..connections.joints.end_plate import EndPlate
from ..connections.joints.fin_plate import FinPlate
from ..connections.joints.gusset import Gusset, Seat
from ..connections.joints.splice import Splice
from ..connections.joints.welded import WeldedJoint
from ..connections.marks import Mark
from ..connections.schedule import Connections
from ..sections.shapes import MM
from ..structure.names import PLURALS
from ..text import joined, listed, msg, plural, sentences
from . import columns as c
from .table import Column, Outcome, Table, outcome, utilisation

_MARK, _KIND, _NUMBER = Column(msg("Mark"), id="mark"), Column(msg("Kind"), id="kind"), Column(msg("Number"), "", 0)
_MOST_PLACES = 3  # under a detail in the report
_ACTIONS = (
    c.MOMENT.measured("kNm", 0),
    *(Column(label, "kN", 0) for label in (msg("Shear"), msg("Tension"), msg("Compression"))),
    Column(msg("Weak-axis moment"), "kNm", 0, "weak_moment"),
)
_NEEDED = Column(msg("Stiffness needed"), "kNm/rad", 0)
_PRICED = {  # by the name of the rate
    "sections": (msg("Sections"), "kg"), "plates": (msg("Plates"), "kg"), "bolts": (msg("Bolts and anchors"), "kg"),
    "holes": (msg("Holes"), ""), "shop_welds": (msg("Weld metal, in the shop"), "kg"),
    "site_welds": (msg("Weld metal, on site"), "kg"), "paint": (msg("Paint"), "m²"),
}  # fmt: skip
_SHOWN_IN = {"m": ("mm", 1e3), "kN/m²": ("MPa", 1e-3)}
_SEATS = {
    Seat.CORNER: msg("corner gusset"), Seat.BASE: msg("gusset at a base"), Seat.MIDSPAN: msg("midspan gusset"),
}  # fmt: skip


def description(joint: AnyJoint) -> str:
    match joint:
        case EndPlate():
            name = msg("haunched end plate") if joint.haunch else msg("end plate")
            number = 2 * (len(joint.top.rows) + len(joint.bottom.rows))
            return f"{name}, {number} {joint.bolt.name}"
        case WeldedJoint():
            return msg("welded, with a haunch") if joint.haunch else msg("welded")
        case FinPlate():
            name = msg("fin plate on a web") if joint.on_web else msg("fin plate")
            return f"{name}, {joint.group.bolts} {joint.bolt.name}"
        case Gusset():
            return f"{_SEATS[joint.seat]}, {joint.tube.plate.t / MM:.0f} mm"
        case Crossing():
            return msg("crossing plate, {thickness:.0f} mm", thickness=joint.tube.plate.t / MM)
        case BasePlate():
            name = msg("base with a shear key") if joint.key else msg("base plate")
            return f"{name}, {joint.count} {joint.anchor.name}"
        case Splice():
            if not joint.flanges:
                return msg("welded splice")
            return msg("bolted splice, {bolt}", bolt=joint.flanges.bolt.name)
        case _:
            assert_never(joint)


def result(mark: Mark) -> Outcome:
    """A joint that is a condition of the verdict has not passed."""
    return Outcome.CONDITION if mark.resists and mark.reason else outcome(mark.resists)


def _places(mark: Mark, most: int | None) -> str:
    names, rest = joined("; ", mark.places[:most]), len(mark.places[most:]) if most else 0
    return msg("{places}; and {rest} more", places=names, rest=rest) if rest else names


def about(mark: Mark, every_place: bool = False) -> str:
    """What stands under a mark's detail."""
    places = _places(mark, None if every_place else _MOST_PLACES)
    several = isinstance(mark.joint, FinPlate) and len(mark.supports) > 1
    return sentences(
        plural("One joint: {places}.", "{count} joints: {places}.", len(mark.places), places=places),
        several and msg("Their columns are {sections}.", sections=listed(mark.supports)),
        *(mark.assembly.notes if mark.assembly else ()),
        mark.assembly.top_note if mark.assembly and mark.at_top else None,
        mark.reason and msg("It is a condition of the verdict: {reason}.", reason=mark.reason),
        not mark.resists and msg("It FAILS its checks, and is the nearest that was found."),
    )


def designed(connections: Connections) -> Table:
    rows = (
        (
            mark.name, mark.section, description(mark.joint), len(mark.places), mark.mass,
            connections.bill.cost_of(mark),
            check.limit,
            utilisation(check.utilisation), result(mark),
        )
        for mark in connections.marks
        if mark.joint and (check := mark.governing)
    )  # fmt: skip
    columns = [
        _MARK,
        c.SECTION,
        msg("Joint"),
        _NUMBER,
        c.MASS.measured("kg", 1),
        Column(msg("Cost"), connections.bill.rates.currency, 0),
        msg("Governing check"),
        c.UTILISATION,
        c.RESULT,
    ]
    note = msg("Mass and cost are those of one joint. Plates that two joints share count half in each.")
    return Table.of(msg("Designed joints"), columns, rows, note)


def not_designed(connections: Connections) -> Table:
    rows = (
        (
            mark.name,
            mark.kind,
            mark.section,
            mark.reason,
            _places(mark, _MOST_PLACES - 1),
            *(a or None for a in mark.actions),
            mark.rigidity and mark.rigidity.needed,
        )
        for mark in connections.marks
        if not mark.joint
    )
    note = msg(
        "Each is a condition of the verdict. The forces are the largest among the mark's joints, with overstrength, "
        "and need not act together. A beam's moment is at the column's face."
    )
    table = Table.of(
        msg("Joints that are not designed"),
        [_MARK, _KIND, c.SECTION, msg("Reason"), c.WHERE, *_ACTIONS, _NEEDED],
        rows,
        note,
    )
    return table.without_empty_columns() if table.rows else table


def forces(connections: Connections) -> Table:
    rows = (
        (mark.name, *(a or None for a in mark.actions), *(mark.rigidity or (None, None)))
        for mark in connections.marks
        if mark.joint
    )
    stiffness = Column(msg("Stiffness"), "kNm/rad", 0), _NEEDED
    cells = ([msg("rigid") if cell == float("inf") else cell for cell in row] for row in rows)
    note = msg(
        "The largest among the mark's joints, with overstrength. A beam's moment is at the column's face. A moment "
        "joint's stiffness is that of its connection, with as much of its web panel's flexibility as the model on "
        "centre lines lacks."
    )
    table = Table.of(msg("Forces on the designed joints"), [_MARK, *_ACTIONS, *stiffness], cells, note)
    return table.without_empty_columns() if table.rows else table


def checks(connections: Connections, marks: Iterable[Mark], title: str) -> Table:
    rows = []
    for mark in marks:
        for check in mark.verifications:
            unit, factor = _SHOWN_IN.get(check.unit, (check.unit, 1.0))
            sides = (factor * float(side) if unit else None for side in (check.demand, check.resistance))
            used = utilisation(check.utilisation) if check.graded else None
            clause = cite(connections.basis.code, check.clause) if check.clause else ""
            rows.append((mark.name, check.limit, clause, *sides, unit, used, outcome(check.passed)))
    return Table.of(title, [_MARK, c.CHECK, c.CLAUSE, c.DEMAND, c.RESISTANCE, c.UNIT, c.UTILISATION, c.RESULT], rows)


def bolt_rows(marks: Iterable[Mark]) -> Table:
    rows = (
        (mark.name, sense, number, row.arm / MM, row.force.value, row.limited_by)
        for mark in marks
        if isinstance(joint := mark.joint, EndPlate)
        for sense, own in ((msg("hogging"), joint.hogging_rows), (msg("sagging"), joint.sagging_rows))
        for number, row in enumerate(own, 1)
    )
    columns = [
        _MARK,
        msg("Sense"),
        msg("Row"),
        Column(msg("Lever arm"), "mm", 0),
        Column(msg("Force"), "kN", 0),
        msg("Limited by"),
    ]
    return Table.of(msg("Bolt rows of the end plates"), columns, rows)


def every_joint(connections: Connections) -> Table:
    rows = (
        (
            mark.name,
            mark.kind,
            place,
            mark.section,
            connections.splice_heights.get(place.member) if isinstance(mark.joint, Splice) else None,
            result(mark),
        )
        for mark in connections.marks
        for place in mark.places
    )
    columns = [_MARK, _KIND, c.WHERE, c.SECTION, Column(msg("Above the floor's axis"), "m", 2), c.RESULT]
    return Table.of(msg("Every joint"), columns, rows)


def totals(bill: Bill) -> Table:
    shop, site = (
        sum(length for weld, length in bill.welds.items() if weld.on_site is where) for where in (False, True)
    )
    rows = (
        (msg("Members, at their cut lengths"), bill.members_mass, "kg"),
        (msg("Plates"), sum(each.mass for each in bill.plates.values()), "kg"),
        (msg("Bolts and anchors"), sum(each.mass for each in bill.bolts.values()), "kg"),
        (msg("Total"), bill.total_mass, "kg"),
        (msg("Welds in the shop"), shop, "m"),
        (msg("Welds on site"), site, "m"),
        (msg("Paint"), bill.paint, "m²"),
    )
    note = msg("A joint that is not designed adds nothing, and its member counts up to where the axes meet.")
    return Table.of(msg("Bill with the joints"), [c.QUANTITY, c.VALUE.measured("", 0), c.UNIT], rows, note)


def costs(bill: Bill) -> Table:
    rates, rows = bill.rates, list[tuple[object, ...]]()
    for name, (label, unit) in _PRICED.items():
        amount, rate = bill.amounts[name], getattr(rates, name)
        source = msg("entered") if name in rates.entered else msg("default")
        rows.append((label, amount, unit, rate, source, amount * rate))
    rows.append((msg("Total"), None, "", None, "", bill.cost))
    money = Column(msg("Rate"), rates.currency, 2), msg("Source"), Column(msg("Cost"), rates.currency, 0)
    note = msg(
        "Erection, transport, foundations and the joints that are not designed are left out. The default rates are "
        "shop prices after Haapio (2012) and Diaz et al.; enter your own on the Prices sheet."
    )
    return Table.of(msg("Cost"), [msg("Item"), Column(msg("Amount"), "", 0), c.UNIT, *money], rows, note)


def pieces(bill: Bill) -> Table:
    rows = (
        (
            bill.piece_marks[piece],
            PLURALS[piece.kind],
            piece.section,
            piece.steel,
            piece.length / MM,
            number,
            number * piece.length * piece.section.mass,
        )
        for piece, number in bill.pieces.items()
    )
    return Table.of(
        msg("Pieces"), [_MARK, msg("Members"), c.SECTION, c.STEEL, c.LENGTH.measured("mm", 0), _NUMBER, c.MASS], rows
    )


def plates(bill: Bill) -> Table:
    rows = (
        (item.role, item.section or None, *(*item.size, None, None)[:3], item.steel, *quantity)
        for item, quantity in bill.plates.items()
    )
    sizes = (Column(label, "mm") for label in (msg("Length"), msg("Width"), msg("Thickness")))
    note = msg("Each size is that of the rectangle from which the plate is cut. The mass is that of its outline.")
    return Table.of(msg("Plates"), [msg("Part"), c.SECTION, *sizes, c.STEEL, _NUMBER, c.MASS], rows, note)


def bolts(bill: Bill) -> Table:
    rows = (
        (msg("anchor") if item.anchor else msg("bolt"), f"M{item.diameter}", item.length, item.grade, *quantity)
        for item, quantity in bill.bolts.items()
    )
    columns = [_KIND, msg("Size"), c.LENGTH.measured("mm", 0), msg("Grade"), _NUMBER, c.MASS]
    return Table.of(msg("Bolts and anchors"), columns, rows, msg("The masses include the nuts and the washers."))


def welds(bill: Bill) -> Table:
    rows = (
        (
            msg("site") if item.on_site else msg("shop"),
            msg("fillet") if item.throat else msg("full penetration"),
            item.throat or None,
            length,
        )
        for item, length in bill.welds.items()
    )
    return Table.of(msg("Welds"), [c.WHERE, _KIND, Column(msg("Throat"), "mm", 0), c.LENGTH.measured("m", 1)], rows)
