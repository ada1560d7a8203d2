"""Whether the links of eccentric braces can be as the input describes them."""

from __future__ import annotations

from collections.abc import Iterator

from ..errors import Problem
from ..model.building import Building
from ..model.entries import Entry
from ..model.project import Project
from ..structure.patterns import V
from ..text import msg
from .braces import Brace, Job, brace_name, named_by, pattern_cell, section_cell

LONGEST = 0.5  # of the span, or of the storey's height
Cell = tuple[str, int, str]
Fault = tuple[Cell, str, str]


def _linked(job: Job) -> dict[Brace, Entry]:
    return {key: entry for key, entry in job.schedule.items() if entry.pattern and entry.pattern.link}


def _rows(job: Job, name: str) -> Iterator[tuple[int, list[Brace]]]:
    """Each row of `Members` that fills this cell, with the links that it names by their braces or their beams."""
    linked = _linked(job)
    for number, row in enumerate(job.member_rows, 1):
        if getattr(row, name) is not None:
            named = (key._replace(kind="brace") for key in named_by(job, row) if key.kind != "column")
            yield number, [key for key in named if key in linked]


def _span(job: Job, brace: Brace) -> float:
    return job.plan.length(brace.span) if isinstance(job, Building) else job.spans[brace.place]


def _half_depth(job: Job, brace: Brace) -> float:
    """Of its beam; 0 where that is to be designed."""
    name = dict[Brace, Entry](job.schedule)[brace._replace(kind="beam")].section
    return job.catalogue.find(name).h / 2 if name and name in job.catalogue else 0.0


def _cell_faults(job: Job) -> Iterator[Fault]:
    linked = _linked(job)
    for number, braces in _rows(job, "link_length"):
        cell, length = ("Members", number, "Link length"), job.member_rows[number - 1].link_length or 0.0
        if not braces:
            mend = msg("Enter eccentric or inverted Y as the pattern of that bay, or empty this cell.")
            yield cell, msg("Link length is given, but this row names no eccentric brace."), mend
        for brace in (brace for brace in braces if linked[brace].link_length == length):
            vertical = linked[brace].has_vertical_link
            most = LONGEST * (job.storeys[brace.storey].height if vertical else _span(job, brace))
            if length > most:
                found = msg(
                    "A link of {length:g} m is too long for {brace}.", length=length, brace=brace_name(job, brace)
                )
                yield cell, found, msg("Enter at most {most:g} m.", most=round(most, 2))
            elif vertical and length <= _half_depth(job, brace):
                found = msg("The link of {brace} ends within its beam.", brace=brace_name(job, brace))
                yield cell, found, msg("Enter its length from the axis of the beam to where the diagonals meet.")
    for number, braces in _rows(job, "link_section"):
        cell, name = ("Members", number, "Link section"), job.member_rows[number - 1].link_section or ""
        if not any(linked[brace].has_vertical_link for brace in braces):
            mend = msg("Empty this cell. A horizontal link has the section of its beam.")
            yield cell, msg("Link section is given, but this row names no inverted Y."), mend
        elif name not in job.catalogue:
            problem = job.catalogue.unknown(name).problems[0]
            yield cell, problem.found, problem.mend
        elif not _serves(job, name):
            yield cell, msg("{section} cannot be a link.", section=name), msg("Enter an I shape with its dimensions.")


def _serves(job: Job, name: str) -> bool:
    section = job.catalogue.find(name)
    return section.shape == "I" and not section.unknown


def _structure_faults(job: Job) -> Iterator[Fault]:
    members: dict[Brace, Entry] = dict(job.schedule)
    for brace, entry in _linked(job).items():
        name, cell = brace_name(job, brace), pattern_cell(job, brace)
        beam, above = members[brace._replace(kind="beam")], members.get(brace._replace(storey=brace.storey + 1))
        if above and above.pattern and above.pattern.plain == V:
            found = msg("A V stands on the beam of {brace}, where its link is.", brace=name)
            yield cell, found, msg("Choose another pattern for one of the two storeys.")
        if not entry.has_vertical_link and (beam.plates or (beam.section and not _serves(job, beam.section))):
            found = msg("The beam of {brace} cannot hold a link.", brace=name)
            yield cell, found, msg("Give it an I shape with its dimensions, and no plates.")
        if job.is_existing and not entry.is_new and entry.has_open_link:
            found = msg("The link of {brace} is not described, but that brace is an existing one.", brace=name)
            mend = msg("On the Members sheet, enter its Link length, and for an inverted Y its Link section.")
            yield section_cell(job, brace), found, mend
        along = (e for key, e in members.items() if e.pattern and getattr(key, "axis", 0) == getattr(brace, "axis", 0))
        if not job.is_existing and any(other.pattern and not other.pattern.link for other in along):
            found = msg("Eccentric braces and other braces resist the same direction.")
            yield (
                cell,
                found,
                msg("Use one kind. They yield at very different sways, so capacity design cannot join them."),
            )


def link_problems(job: Project | Building) -> Iterator[Problem]:
    """One for each cell; and each mistake of the structure only once."""
    faults = {cell: (found, mend) for cell, found, mend in reversed(list(_cell_faults(job)))}
    if not faults:
        first = {mend: (cell, found) for cell, found, mend in reversed(list(_structure_faults(job)))}
        faults = {cell: (found, mend) for mend, (cell, found) in first.items()}
    for (sheet, number, column), (found, mend) in faults.items():
        yield Problem(found, mend, sheet, row=number, column=column)
