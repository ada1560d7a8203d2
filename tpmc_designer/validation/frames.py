"""Whether a building's rows name members that exist, and whether its frames hold every storey."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace

from ..errors import Problem
from ..model.bracing import V
from ..model.building import Building, FrameRow
from ..model.place_words import ALL
from ..model.places import PlaceError, storeys_named
from ..model.plan import AXES, Span
from ..model.plan_schedule import Part, named_ends, named_parts, sides_named
from ..model.project import JointRow, MemberRow
from ..model.schedule import is_no_member
from ..structure.names import PLURALS
from ..text import listed, msg
from .loads import storeys_in_words
from .names import member_problem
from .rows import idle_rows, sheet_rows, wrong_places

_Row = FrameRow | MemberRow | JointRow


def _rows(building: Building) -> Iterator[tuple[str, int, _Row]]:
    yield from (("Frames", number, row) for number, row in enumerate(building.frames, 1))
    yield from sheet_rows(building)


def rule_problems(building: Building) -> Iterator[Problem]:
    if building.settings.design_rule == "closed form":
        found = msg("The closed form is for a single frame, and this is a building.")
        yield Problem(found, msg("Enter code, or code without TPMC."), "Project", column="Design rule")


def place_problems(building: Building) -> Iterator[Problem]:
    readers: dict[str, Callable[[str], object]] = {
        "Where": building.plan.place,
        "Storeys": lambda text: storeys_named(text, len(building.storeys)),
        "End": lambda text: sides_named(building.plan, text, Span(0, (0, 0))),
    }
    yield from wrong_places(_rows(building), readers)
    for number, row in enumerate(building.member_rows, 1):
        if row.web_along and row.kind in ("beam", "brace"):
            found = msg("Web along is given, but only a column can be turned.")
            yield Problem(found, msg("Empty this cell."), "Members", row=number, column="Web along")


def brace_problems(building: Building) -> Iterator[Problem]:
    for number, row in enumerate(building.frames, 1):
        text = row.braces if isinstance(row.braces, str) else None
        if text and (problem := member_problem(building.catalogue, "braces", text, "building")):
            yield replace(problem, sheet="Frames", row=number, column="Braces")


def selects(building: Building, row: _Row) -> bool:
    """Whether the row names any member or joint. One with a wrong place names none."""
    if isinstance(row, JointRow) and row.kind != "brace":
        with suppress(PlaceError):
            return bool(named_ends(building.plan, building.schedule, row))
        return False
    kind = "beam" if isinstance(row, FrameRow) else row.kind
    return bool(named_parts(building.plan, building.schedule, kind, row))  # type: ignore[arg-type]


def selection_problems(building: Building) -> Iterator[Problem]:
    for sheet, number, row in _rows(building):
        if not selects(building, row):
            column, found, mend = _why_nothing(building, row)
            yield Problem(found, mend, sheet, row=number, column=column)
        elif isinstance(row, FrameRow) and (single := building.plan.place(row.where).single):
            found = msg("'{where}' is a single column.", where=building.plan.name(min(single)))
            mend = msg("Name a frame by its line, such as B, or by its two ends, such as B2-B3.")
            yield Problem(found, mend, sheet, row=number, column="Where")


def _why_nothing(building: Building, row: _Row) -> tuple[str, str, str]:
    where, storeys, kind = row.where or "all", row.storeys or "all", getattr(row, "kind", "beam")
    if isinstance(row, JointRow) and selects(building, replace(row, end=None)):
        found = msg("This row selects nothing: no beam at '{where}' has the end '{end}'.", where=where, end=row.end)
        return "End", found, msg("Correct it, or leave it empty for both ends.")
    column = "Storeys" if selects(building, replace(row, storeys=None)) else "Where"
    if kind == "base" and column == "Storeys":
        return column, msg("This row selects nothing: a base is at the foot of storey 1."), msg("Empty this cell.")
    if (kind == "brace" or (kind == "beam" and not isinstance(row, JointRow))) and not building.plan.place(
        row.where
    ).spans:
        mend = msg("Name a span by its two ends, such as B2-B3, or name a whole line, such as B.")
        return "Where", msg("This row selects nothing: '{where}' is a single column.", where=where), mend
    told = {"where": where, "storeys": storeys}
    if kind == "brace":
        found = msg("This row selects nothing: there is no brace at '{where}' in storeys '{storeys}'.", **told)
        return column, found, msg("Correct Where and Storeys, or enter the brace's pattern on the Frames sheet.")
    found = msg("This row selects nothing: there is no floor at '{where}' in storeys '{storeys}'.", **told)
    return column, found, msg("Correct Where and Storeys, or see Extent on the Storeys sheet.")


def _frame_lines(building: Building) -> list[tuple[set[int], set[int]]]:
    """For each storey, the lines along x and along y that have a brace or a moment joint."""
    lines = [(set[int](), set[int]()) for _ in building.storeys]
    for part, entry in building.schedule.items():
        if part.kind != "column" and (entry.pattern or entry.takes_moment):
            lines[part.storey][part.axis].add(part.span.line)
    return lines


def system_problems(building: Building) -> Iterator[Problem]:
    """Each storey needs a frame along x, one along y, and a third on another line against twist."""
    plan, lines = building.plan, _frame_lines(building)
    for axis, name in enumerate(AXES):
        if bare := [storey for storey, found in enumerate(lines) if not found[axis]]:
            found = msg(
                "There is no frame along {axis} in {storeys}.",
                axis=name,
                storeys=storeys_in_words([storey + 1 for storey in bare]),
            )
            mend = msg(
                "On the Frames sheet, give rigid or RBS Joints, or Braces, to a line that runs along {axis}, such as "
                "{line}. Columns alone are not counted as a frame.",
                axis=name,
                line=plan.line_name(axis, min(panel[1 - axis] for panel in plan.floors[bare[0]])),
            )
            yield Problem(found, mend, "Frames", column="Where")
    if free := [storey for storey, (x, y) in enumerate(lines) if len(x) == len(y) == 1]:
        along_x, along_y = (min(found) for found in lines[free[0]])
        found = msg(
            "Nothing stops the floor from twisting in {storeys}: the lines of all the frames pass through {point}.",
            storeys=storeys_in_words([storey + 1 for storey in free]),
            point=plan.name((along_y, along_x)),
        )
        mend = msg("Add a frame on another line, best on the opposite face.")
        yield Problem(found, mend, "Frames", column="Where")
    yield from _unsupported_braces(building)


def _unsupported_braces(building: Building) -> Iterator[Problem]:
    plan, members = building.plan, building.schedule
    rows = (entry for entry in enumerate(building.frames, 1) if entry[1].braces)
    asked = {part: number for number, row in rows for part in named_parts(plan, members, "brace", row)}
    problems: dict[int, Problem] = {}
    for part, number in asked.items():
        if (
            (members[part].pattern or V).plain == V
            and part.storey
            and Part("beam", part.storey - 1, *part[2:]) not in members
        ):
            found = msg(
                "The V brace {where} of storey {storey} has no beam under it.",
                where=part.where(plan),
                storey=part.storey + 1,
            )
            mend = msg("Choose another pattern, or extend the floor below to this span.")
            problems.setdefault(number, Problem(found, mend, "Frames", row=number, column="Braces"))
    yield from problems.values()


def web_problems(building: Building) -> Iterator[Problem]:
    """A column that a moment joint bends about its weak axis needs its real stiffness and strength there.

    One with Iz and no Wpl can be analysed, since no check then rests on its strength about either axis.
    """
    members, bent = building.schedule, dict[str, str]()
    for part, entry in members.items():
        for at, joint in zip((part.at, part.span.end), entry.joints, strict=True) if part.kind == "beam" else ():
            column = members[Part("column", part.storey, at)]
            if joint.takes_moment and column.web != part.axis and column.section:
                bent.setdefault(building.catalogue.find(column.section).name, building.plan.name(at))
    for row, own in enumerate(building.sections, 1):
        if (section := own.section()).name in bent and section.unknown not in (set(), {"dimensions", "wpl"}):
            found = msg(
                "A moment frame bends the column {where} about its weak axis, but {section} lacks the dimensions "
                "that this needs.",
                where=bent[section.name],
                section=section.name,
            )
            yield Problem(found, msg("Give its h, b, tw and tf."), "Sections", row=row, column="h")


def doubts(building: Building) -> Iterator[str]:
    for number, row in enumerate(building.frames, 1):
        if not (row.joints or row.braces):
            yield msg(
                "Entry {number} of the Frames sheet gives neither Joints nor Braces, so it makes no frame.",
                number=number,
            )
        elif not row.where and (row.joints != "pinned" or (row.braces and not is_no_member(row.braces))):
            yield msg("Entry {number} of the Frames sheet has no Where, so it applies to every span.", number=number)
    yield from idle_rows(building)
    yield from _overridden_rows(building)
    yield from _unmeasured_members(building)


def _overridden_rows(building: Building) -> Iterator[str]:
    """A row for all the members of a kind, typed below the rows that were meant to be its exceptions."""
    rows = [(number, row) for number, row in enumerate(building.member_rows, 1) if row.section]

    def named(row: MemberRow) -> set[Part]:
        return set(named_parts(building.plan, building.schedule, row.kind, row))  # type: ignore[arg-type]

    general = [(number, row) for number, row in rows if str(row.where or ALL).strip().lower() == ALL]
    for number, row in rows:
        for later, other in general:
            if later > number and other.kind == row.kind and other.section != row.section and named(row) < named(other):
                yield msg(
                    "Entry {number} of the Members sheet gives {section}, but entry {later} overrides it, so it is not "
                    "used. Put the row for all the members first.",
                    number=number, section=row.section, later=later,
                )  # fmt: skip
                break


def _unmeasured_members(building: Building) -> Iterator[str]:
    """A section that was forgotten would be designed, and the verdict would not be of the building as it stands."""
    empty = [part for part, entry in building.schedule.items() if not entry.section]
    if building.settings.purpose == "existing" and empty:
        yield msg(
            "The building is existing, but some {members} have no section, such as {where} of storey {storey}. They "
            "are designed as new members. If they are there today, give their sections on the Members sheet.",
            members=listed(dict.fromkeys(PLURALS[part.kind] for part in empty)),
            where=empty[0].where(building.plan),
            storey=empty[0].storey + 1,
        )
