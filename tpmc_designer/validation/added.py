"""`Status`, `Plates` and `Doubler` on the `Members` sheet."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from ..errors import Problem
from ..model.building import Building
from ..model.entries import EXISTING, NO_PLATES, Entry
from ..model.plan_schedule import named_parts
from ..model.project import MemberRow, Project
from ..model.schedule import selected
from ..sections import Section
from ..sections.plated import plate_size
from ..structure.joints import JointType
from ..text import msg

_WIDTHS, _THICKNESSES = (40.0, 1000.0), (4.0, 80.0)  # mm
_WIDEST = 2.0  # of the flange's width


def _named(job: Project | Building, row: MemberRow) -> list[Entry]:
    if isinstance(job, Building):
        return [job.schedule[part] for part in named_parts(job.plan, job.schedule, row.kind, row)]  # type: ignore[arg-type]
    return [job.schedule[member] for member in selected(job, job.schedule, row)]


def _size_problem(text: str) -> tuple[str, str] | None:
    size, found = plate_size(text), msg("{label} is '{text}'.", label="Plates", text=text[:60])
    if size is None and text.strip().lower() != NO_PLATES:
        return found, msg("Enter it as 2x200x12: one plate on each flange, 200 mm wide and 12 mm thick.")
    if size and not (_WIDTHS[0] <= size.width <= _WIDTHS[1] and _THICKNESSES[0] <= size.thickness <= _THICKNESSES[1]):
        return found, msg(
            "Give the width, from {narrow:g} to {wide:g} mm, and then the thickness, from {thin:g} to {thick:g} mm.",
            narrow=_WIDTHS[0], wide=_WIDTHS[1], thin=_THICKNESSES[0], thick=_THICKNESSES[1],
        )  # fmt: skip
    return None


def cell_problems(job: Project | Building) -> Iterator[Problem]:
    """Each row by itself."""
    for number, row in enumerate(job.member_rows, 1):
        at = partial(Problem, sheet="Members", row=number)
        if row.plates and row.kind == "brace":
            found = msg("Plates are given for a brace, but only a column or a beam can take them.")
            yield at(found, msg("Empty this cell. To strengthen a brace, give it a new Section."), column="Plates")
        elif isinstance(row.plates, str) and (wrong := _size_problem(row.plates)):
            yield at(*wrong, column="Plates")
        if row.doubler_mm and row.kind in ("beam", "brace"):
            mend = msg("Enter it in a row for the column: it goes in the web panel at that column's head.")
            yield at(msg("A Doubler is given, but only a column can take one."), mend, column="Doubler")


def purpose_problems(job: Project | Building) -> Iterator[Problem]:
    """Steel counts as added only in an existing structure, so the purpose is not left to a guess."""
    for number, row in enumerate(job.member_rows if not job.is_existing else (), 1):
        at = partial(Problem, sheet="Members", row=number)
        filled = {"Status": row.status, "Plates": row.plates, "Doubler": row.doubler_mm}
        if row.status == EXISTING:
            found = msg("Status is existing, but Purpose on the Project sheet is not.")
            yield at(found, msg("Enter existing as the Purpose, or empty this cell."), column="Status")
            return
        if job.settings.purpose is None and (label := next((key for key in filled if filled[key]), None)):
            found = msg("{label} is given, but the Project sheet has no Purpose.", label=label)
            yield at(found, msg("Enter existing as the Purpose if steel is being added, or else new."), column=label)
            return


def _shape_problem(section: Section | None, label: str) -> tuple[str, str] | None:
    if section is None:
        found = msg("This row gives {label} to a member that has no section.", label=label)
        return found, msg("Give that member its Section, or leave it out of this row.")
    if section.shape != "I":
        found = msg("This row gives {label} to {section}, which is not an I shape.", label=label, section=section.name)
        return found, msg("Leave that member out of this row.")
    if section.unknown:
        found = msg("This row gives {label} to {section}, which lacks its dimensions.", label=label, section=section)
        return found, msg("Give its h, b, tw and tf on the Sections sheet.")
    return None


def _fit_problem(entry: Entry, section: Section) -> tuple[str, str] | None:
    if any(joint.type is JointType.RBS for joint in entry.joints):
        found = msg("This row gives Plates to a beam with an RBS. Plates run over the whole beam, and would cover it.")
        return found, msg("Leave that beam out of this row, or make its joints rigid.")
    if entry.plates and entry.plates.size.width > _WIDEST * 1e3 * section.b:
        found = msg(
            "The plates are {width:g} mm wide, which is over twice the flange of {section}.",
            width=entry.plates.size.width,
            section=section.name,
        )
        return found, msg("Enter narrower plates.")
    return None


def member_problems(job: Project | Building) -> Iterator[Problem]:
    """Whether the members that a row names can take what it gives them."""
    for number, row in enumerate(job.member_rows, 1):
        wrong: dict[str, tuple[str, str] | None] = {}
        for entry in _named(job, row) if row.plates or row.doubler_mm else ():
            section = job.catalogue.find(entry.section) if entry.section else None
            if row.plates and entry.plates and not wrong.get("Plates"):
                unfit = _fit_problem(entry, section) if section else None
                wrong["Plates"] = _shape_problem(section, "Plates") or unfit
            if row.doubler_mm and entry.doubler and not wrong.get("Doubler"):
                wrong["Doubler"] = _shape_problem(section, "Doubler")
        yield from (Problem(*found, "Members", row=number, column=label) for label, found in wrong.items() if found)


def doubts(job: Project | Building) -> Iterator[str]:
    for number, row in enumerate(job.member_rows, 1):
        if job.is_existing and row.section and not row.status and (row.doubler_mm or plate_size(row.plates or "")):
            yield msg(
                "Entry {number} of the Members sheet has no Status, so its Section is taken as existing and its "
                "plates as new. If the plates are already there, enter existing under Status.",
                number=number,
            )
        entries = [entry for entry in (_named(job, row) if row.doubler_mm else ()) if entry.doubler and entry.section]
        webs = {
            1e3 * job.catalogue.find(e.section or "").tw
            for e in entries
            if e.doubler and e.doubler.size == row.doubler_mm
        }
        if (web := max(webs, default=0.0)) > (row.doubler_mm or 0.0) + 1e-6:
            yield msg(
                "Entry {number} of the Members sheet gives a Doubler of {plate:g} mm to a web of {web:g} mm. A plate "
                "that is thinner than its web counts for nothing (EN 1993-1-8 6.2.6.1).",
                number=number,
                plate=row.doubler_mm,
                web=web,
            )
