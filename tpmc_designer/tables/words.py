"""The words that the tables use for ids."""

from __future__ import annotations

from ..codes import en1998_3
from ..codes.code import CODES, Code
from ..model.project import Project
from ..structure.names import Kind, Member
from ..text import msg

ONE: dict[Kind, str] = {"beam": msg("beam"), "column": msg("column"), "brace": msg("brace")}
HEADING: dict[Kind, str] = {"beam": msg("Beams"), "column": msg("Columns"), "brace": msg("Braces")}


def code(project: Project) -> Code:
    return CODES[project.settings.code]


def state_name(project: Project, state: str) -> str:
    """In the code's own word."""
    return en1998_3.state_name(project.settings.code, state)


def member_cells(member: Member) -> tuple[str, int, int]:
    """Its kind, its storey, and its bay or line."""
    return ONE[member.kind], member.storey + 1, member.place + 1


def sway(direction: int) -> str:
    return msg("sway to the right") if direction > 0 else msg("sway to the left")


def yes_or_no(yes: object) -> str:
    return msg("yes") if yes else msg("no")


def capitalised(words: str) -> str:
    """Unlike `str.capitalize`, it leaves the other letters as they are."""
    words = str(words)
    return words[:1].upper() + words[1:]
