"""An existing structure before and after its added steel: the index, the bill, the foundations and the old joints."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from ..assessment.checks.added import BracedJoint
from ..assessment.notes.joint_names import joint_named
from ..assessment.pushover.index import Mechanism, RiskIndex
from ..elements.members import members_of
from ..model.added import AddedItem, Addition
from ..model.frame import Member
from ..results import AnyResults, Results
from ..structure.names import Named
from ..text import figure, joined, msg, plural, sentences
from .columns import ALONG, LENGTH, MASS, MEMBER, MOMENT, SECTION, STEEL, STOREYS, WHERE
from .index import ratio_cell, set_by, shown_index, shown_ratio
from .table import Column, Table, ranges
from .verdict import why_no_verdict
from .words import ONE, along_cell, place_cell

_BEFORE, _AFTER = Column(msg("Before"), "", 3), Column(msg("After"), "", 3)


def index_before(results: AnyResults) -> RiskIndex | None:
    return shown_index(results.before) if results.before else None


def why_no_index_before(results: AnyResults) -> str:
    """Empty if there is one, or if nothing is added."""
    if results.before and (reason := why_no_verdict(results.before)):
        return msg("Without the new steel, {reason}.", reason=reason)
    return results.why_no_before


def before_and_after_in_words(results: AnyResults) -> str:
    if not results.added_steel:
        return ""
    mass, before, after = results.added_steel.mass, index_before(results), shown_index(results)
    if before and after:
        return msg(
            "The added steel, {mass:.0f} kg, takes the risk index from {before:.3f} to {after:.3f}.",
            mass=mass, before=shown_ratio(before), after=shown_ratio(after),
        )  # fmt: skip
    added = msg("The added steel weighs {mass:.0f} kg.", mass=mass)
    if before:
        return sentences(added, msg("Without it, the risk index is {before:.3f}.", before=shown_ratio(before)))
    return sentences(added, msg("There is no risk index from before it."), why_no_index_before(results))


def additions_in_words(results: AnyResults) -> str:
    """`4 diagonals, plates on 2 columns, 1 doubler`."""
    count: Counter[tuple[str, Addition]] = Counter()
    for item in results.added_steel.items:
        count[item.member.kind, item.what] += item.pieces if item.what is Addition.MEMBER else 1
    words = (
        (n := count["brace", Addition.MEMBER]) and plural("{count} diagonal", "{count} diagonals", n),
        (n := count["column", Addition.MEMBER]) and plural("{count} column", "{count} columns", n),
        (n := count["beam", Addition.MEMBER]) and plural("{count} beam", "{count} beams", n),
        (n := count["column", Addition.PLATES]) and plural("plates on {count} column", "plates on {count} columns", n),
        (n := count["beam", Addition.PLATES]) and plural("plates on {count} beam", "plates on {count} beams", n),
        (n := count["column", Addition.DOUBLER]) and plural("{count} doubler", "{count} doublers", n),
    )
    return joined(", ", filter(None, words))


def _periods(results: AnyResults) -> list[float]:
    if isinstance(results, Results):
        return [float(results.elastic.modes.periods[0])]
    return [float(results.modes.periods[results.modes.dominant(axis)]) for axis in (0, 1)]


def before_and_after(results: AnyResults) -> Table:
    """Empty unless both have an index."""
    old, before, after = results.before, index_before(results), shown_index(results)
    title, columns = msg("Before and after the added steel"), [msg("Quantity"), _BEFORE, _AFTER]
    if not (old and before and after):
        return Table.of(title, columns, [])
    both = before, after
    rows: list[tuple[object, ...]] = [
        (msg("Risk index"), *(figure(shown_ratio(index), ".3f") for index in both)),
        (msg("Set by"), *map(set_by, both)),
    ]
    each = [{row.mechanism: _AFTER.text(ratio_cell(index, row)) for row in index.mechanisms} for index in both]
    rows += ((one, each[0].get(one), each[1].get(one)) for one in Mechanism if one in each[0] or one in each[1])
    names = [msg("First period")] if isinstance(results, Results) else [msg("Period along x"), msg("Period along y")]
    rows += (
        (name, f"{figure(one, '.3f')} s", f"{figure(other, '.3f')} s")
        for name, one, other in zip(names, _periods(old), _periods(results), strict=True)
    )
    rows.append((msg("Steel mass"), *(f"{one.steelwork.steel_mass:.0f} kg" for one in (old, results))))
    note = msg("Each mechanism has its capacity over demand. The steel mass leaves out doubler plates.")
    return Table.of(title, columns, rows, note)


def _where(members: list[Member]) -> str:
    places = sorted({member.place for member in members})
    if isinstance(places[0], Named):
        return joined(", ", (str(place_cell(place)) for place in places))
    numbers = ranges(place + 1 for place in places)
    return msg("Line {number}", number=numbers) if members[0].kind == "column" else msg("Bay {number}", number=numbers)


def bill(results: AnyResults) -> Table:
    """Like pieces share a row if they stand at the same places."""
    by_storey: dict[tuple, list[AddedItem]] = {}
    for item in results.added_steel.items:
        key = item.member.kind, item.what, item.size, item.steel.name, round(item.length, 3), item.member.storey
        by_storey.setdefault(key, []).append(item)
    alike: dict[tuple, list[AddedItem]] = {}
    for key, items in by_storey.items():
        alike.setdefault((*key[:-1], _where([item.member for item in items])), []).extend(items)
    rows: list[tuple[object, ...]] = [
        (
            ONE[kind], where, ranges(item.member.storey + 1 for item in items), what, size, steel,
            sum(item.pieces for item in items), length, sum(item.mass for item in items),
        )
        for (kind, what, size, steel, length, where), items in alike.items()
    ]  # fmt: skip
    if rows:
        rows.append((msg("Total"), *[None] * 7, results.added_steel.mass))
    columns = [MEMBER, WHERE, STOREYS, msg("Added"), msg("Size"), STEEL, msg("Pieces"), LENGTH, MASS]
    note: str = msg(
        "The length is of one piece, between centre lines. Plates are given by width and thickness in mm. There is "
        "no allowance for gussets, welds or bolts."
    )
    if any((graph.restrained & graph.new["brace"]).any() for graph in (view.layout.graph for view in results.views)):
        note = sentences(note, msg("A size in mm2 is the core of a BRB. Its casing and its ends are not in the mass."))
    return Table.of(msg("Bill of added steel"), columns, rows, note)


def plated_sections(results: AnyResults) -> Table:
    rows: dict[tuple[object, ...], None] = {}
    for view in results.views:
        for kind in ("column", "beam"):
            members, parts = members_of(view, kind), view.layout.graph.parts(kind)
            for k, section in enumerate(members.sections):
                if plates := section.plates:
                    fd, area = float(members.fd[k]), float(members.symbols["A"][k])
                    n = (area - plates.on.area) / (section.area - plates.on.area)
                    strengths = (parts[k].steel, fd / 1e3, plates.steel, n * fd / 1e3, n)
                    resistances = (area * fd, float(members.wpl[k]) * fd, float(members.wpl_z[k]) * fd)
                    rows[section, *strengths, *resistances] = None
    columns = [
        SECTION, STEEL, Column("fd", "MPa", 0), msg("Plates"), Column(msg("fd of plates"), "MPa", 0),
        Column("n", "", 3), Column("Npl", "kN", 0), Column("Mpl,y", "kNm", 1), Column("Mpl,z", "kNm", 1),
    ]  # fmt: skip
    note = msg(
        "In the working of a check, the plates count n times in A and in the plastic moduli. For buckling and in "
        "class 3, the whole section has the strength of its weaker steel. The plates carry no shear."
    )
    return Table.of(msg("Plated sections"), columns, rows, note)


def foundation_actions(results: AnyResults) -> dict[str, tuple[float, float, float, float]]:
    """Compression, uplift, shear and moment of each support. A building's last two are the larger of its two axes."""
    if isinstance(results, Results):
        return {str(f.label): (f.compression, f.uplift, f.shear, f.moment) for f in results.detailing.foundations}
    return {
        f.support.where: (f.compression, f.uplift, max(f.along_x, f.along_y), max(f.about_x, f.about_y))
        for f in results.foundations
    }


def foundation_changes(results: AnyResults) -> Iterator[tuple[str, tuple[float, ...], tuple[float, ...]]]:
    """Each support, with its actions before and after. The foot of a new V had none."""
    if results.before and index_before(results) and shown_index(results):
        before = foundation_actions(results.before)
        for name, after in foundation_actions(results).items():
            yield name, before.get(name, (0.0,) * 4), after


def foundations(results: AnyResults) -> Table:
    names = (msg("Compression"), "kN"), (msg("Uplift"), "kN"), (msg("Shear"), "kN"), (msg("Moment"), "kNm")
    columns: list[object] = [msg("Support")]
    for name, unit in names:
        columns += [Column(name, unit, 0), Column(msg("Change"), unit, 0)]
    rows = (
        (name, *(cell for old, new in zip(before, after, strict=True) for cell in (new, round(new) - round(old))))
        for name, before, after in foundation_changes(results)
    )
    note = sentences(
        msg("The design actions with the added steel, and how far each is above its value without it."),
        "" if isinstance(results, Results) else msg("The shear and the moment are the larger of the two axes'."),
        msg(
            "Both include the code's linear seismic action, which the old structure may be too weak to deliver. So a "
            "fall does not show that a foundation suffices."
        ),
        msg("The foundations themselves are not checked."),
    )
    return Table.of(msg("Change in the actions on foundations"), columns, rows, note)


def joint_place(joint: BracedJoint) -> str:
    place = place_cell(joint.at.place)
    if joint.at.kind == "column":
        return str(place) if isinstance(place, str) else msg("Line {number}", number=place)
    return msg("Middle of {span}", span=place) if isinstance(place, str) else msg("Middle of bay {bay}", bay=place)


def braced_joints(results: AnyResults) -> Table:
    rows = (
        (joint_place(joint), joint.level or msg("ground"), along_cell(joint.at.place), *joint.met, *joint.delivered)
        for own in results.details
        for joint in own.braced_joints
    )
    forces = msg("Horizontal"), msg("Vertical"), msg("Horizontal, at most"), msg("Vertical, at most")
    columns = [msg("Joint"), msg("Floor"), ALONG, *(Column(name, "kN", 0) for name in forces)]
    note = msg(
        "From the new diagonals that meet there. The first two are the largest under gravity, wind and the pushovers "
        "up to the target. The last two are what the diagonals can deliver: 1.1 γov times their yield force in "
        "tension, or their buckling force in compression."
    )
    return Table.of(msg("Forces of new braces on the old joints"), columns, rows, note).without_empty_columns("along")


def plated_joints(results: AnyResults) -> Table:
    rows = (
        (joint_named(joint.site), along_cell(joint.site.member.place), joint.moment, joint.bare)
        for own in results.details
        for joint in own.plated_joints
    )
    columns = [msg("Joint"), ALONG, MOMENT, Column(msg("Mpl without plates"), "kNm", 1)]
    note = msg("Those with no entered Moment that meet more than the bare member could give. They are not checked.")
    return Table.of(msg("Joints and bases of plated members"), columns, rows, note).without_empty_columns("along")


def every_table(results: AnyResults) -> list[Table]:
    """Those that have rows."""
    tables = (before_and_after, bill, plated_sections, foundations, braced_joints, plated_joints)
    if not (results.added_steel or any(section.plates for _, section in results.steelwork.items())):
        return []
    return [table for make in tables if (table := make(results)).rows]
