"""The words that the tables use for ids."""

from __future__ import annotations

from typing import TypeVar

from ..codes import en1998_3
from ..codes.code import CODES, Code
from ..model.job import Job
from ..model.plan import AXES
from ..structure.names import Kind, Member, Named
from ..text import msg

_T = TypeVar("_T")
ONE: dict[Kind, str] = {"beam": msg("beam"), "column": msg("column"), "brace": msg("brace")}
HEADING: dict[Kind, str] = {"beam": msg("Beams"), "column": msg("Columns"), "brace": msg("Braces")}


def code(project: Job) -> Code:
    return CODES[project.settings.code]


def state_name(project: Job, state: str) -> str:
    """In the code's own word."""
    return en1998_3.state_name(project.settings.code, state)


def by_scope(project: Job, of_frame: _T, of_building: _T) -> _T:
    return of_building if project.scope == "building" else of_frame


def place_cell(place: int) -> int | str:
    """A frame's bay or line, or a building's crossing or span."""
    return place.label if isinstance(place, Named) else place + 1


def along_cell(place: int) -> str | None:
    """In a building, the axis of the frames in which a column or a joint is seen."""
    return AXES[place.axis] if isinstance(place, Named) else None


def member_cells(member: Member) -> tuple[str, int, int | str]:
    """Its kind, its storey, and its place."""
    return ONE[member.kind], member.storey + 1, place_cell(member.place)


def sway(direction: int) -> str:
    return msg("sway to the right") if direction > 0 else msg("sway to the left")


def yes_or_no(yes: object) -> str:
    return msg("yes") if yes else msg("no")


def capitalised(words: str) -> str:
    """Unlike `str.capitalize`, it leaves the other letters as they are."""
    words = str(words)
    return words[:1].upper() + words[1:]
