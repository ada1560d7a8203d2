"""What was entered, in the words that every report shares."""

from __future__ import annotations

from ...design.record import KEPT
from ...model.code_input import CONFIDENCE_FACTORS
from ...model.frame import Frame
from ...model.job import Job
from ...model.strengthening import is_to_be_strengthened
from ...results import AnyResults
from ...tables import members
from ...tables.brace_ends import brace_ends
from ...tables.columns import BAY
from ...tables.end_plates import entered_plates
from ...tables.folding import merged
from ...tables.table import Table
from ...tables.words import by_scope, code
from ...text import msg, plural, sentences
from ..blocks import Heading, Paragraph
from .parts import Blocks, side_by_side

COUNTING = msg("Storeys count from 1 at the bottom; bays and column lines count from 1 at the left.")


def kept_members(results: AnyResults) -> int:
    return sum(why is KEPT for why in results.design.governs.values())


def engineers_notes(project: Job) -> Blocks:
    if project.settings.notes:
        yield Heading(msg("The engineer's notes"), 3)
        yield Paragraph(project.settings.notes, "typed")


def joints_and_bases(frame: Frame, *beside: Table) -> Blocks:
    yield entered_plates([frame])
    bays, lines = members.bays(frame.layout), members.lines(frame.layout)
    yield side_by_side(merged(bays), merged(lines), *beside)
    yield from (merged(table) for table in (*members.exceptions(frame), brace_ends([frame], BAY)) if table.rows)


def who_chose(results: AnyResults) -> str:
    kept, every = kept_members(results), len(results.design.governs)
    if results.design.designed and is_to_be_strengthened(results.project):
        return msg("The program chose the added steel, and kept every section that was given.")
    if kept == every and results.added_steel:
        return msg("Every section was given, and so was the added steel.")
    if kept == every:
        return by_scope(
            results.project,
            msg("Every section was given, so the frame is assessed as it stands."),
            msg("Every section was given, so the building is assessed as it stands."),
        )
    if kept:
        return plural(
            "Of the {members} members, {count} was given and kept, as the member schedule marks; the program chose the "
            "rest.",
            "Of the {members} members, {count} were given and kept, as the member schedule marks; the program chose "
            "the rest.",
            kept,
            members=every,
        )
    return msg("The program chose every section.")


def _knowledge(results: AnyResults) -> str:
    """NTC 2018 8.5.4 asks for the level. It is not claimed for a confidence factor that was left empty."""
    settings = results.project.settings
    level = next((name for name, factor in CONFIDENCE_FACTORS.items() if factor == settings.confidence_factor), None)
    if results.purpose != "existing" or settings.is_default("confidence_factor") or not level:
        return ""
    return msg(
        "The confidence factor of {factor:g} is that of knowledge level {level} (Circolare C8.5.4).",
        factor=settings.confidence_factor,
        level=level,
    )


def basis(results: AnyResults) -> str:
    """The standards that the calculation follows."""
    if code(results.project).national_standard:
        standards = msg(
            "The calculation follows NTC 2018 (the decree of 17 January 2018) and Circolare no. 7 of 21 January 2019, "
            "and the Eurocodes where those give no rule."
        )
        return sentences(standards, _knowledge(results))
    if results.purpose == "existing":
        return msg("The calculation follows EN 1990, EN 1993-1-1, EN 1998-1 and EN 1998-3.")
    return msg("The calculation follows EN 1990, EN 1993-1-1 and EN 1998-1.")
