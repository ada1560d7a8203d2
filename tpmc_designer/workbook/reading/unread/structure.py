"""Joints, bases, axes and members that were passed over, where they differ from the frame that was read."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from ....errors import InputError
from ....model.bracing import brace_cell
from ....model.fields import AXIS_FIELD, BASE_FIELD, BAY, JOINTS_FIELD, LINE, STOREY, Field
from ....model.project import Project
from ....text import msg
from ...schema import english_spellings
from ...values import parse_cell
from ..cells import Cell
from ..labels import key, misspelt
from .columns import Column, Omission, Part, words_of


class _Topic(NamedTuple):
    entry: Field
    place: Field
    subject: str  # how the words of a header or of a sheet's name start
    phrases: dict[str, str]  # what a cell means that holds such a word among others
    mend: str


_PINNED = r"pin(?:ned|s)?\b|hinge|cernier|incernier|simply|simple\b|appoggi|releas|svincol"
_YIELDING = r"semi|partial|spring|flexib|roller|parzial|moll[ae]\b|flessibil|carrell"
_TOPICS = (
    _Topic(
        JOINTS_FIELD, BAY, "joint|connect|releas|end|nod[io]|collegam|giunt|connession|union|attacc|estrem|s?vincol"
        "|schema",
        {_YIELDING: "other", f"{_PINNED}|fin plate|cleat|shear tab|squadrett|a taglio": "pinned",
         r"rbs|dog ?bone": "RBS", "rigid|fixed|incastr": "rigid"},
        msg("Enter rigid, pinned or RBS for each bay under Joints on the Bays sheet, or use the Joints sheet."),
    ),
    _Topic(
        BASE_FIELD, LINE, "base|support|fixit|restrain|foot|foundation|vincol|boundary|pied[ei]|fondazion|appoggi",
        {_YIELDING: "other", _PINNED: "pinned", "rigid|fixed|incastr": "fixed"},
        msg("Enter fixed or pinned for each line under Base on the Lines sheet, or use the Joints sheet."),
    ),
    _Topic(
        AXIS_FIELD, LINE, "ax[ie]s|orient|rotat|asse|bending",
        {r"weak|minor|debole|rotated|turned|ruotat|girat|90(?: deg\w*)?$": "weak", "[xyz]$|y ?y$": "other"},
        msg("Enter strong or weak for each line under Axis on the Lines sheet."),
    ),
)  # fmt: skip
_UNMISTAKABLE = (
    r"pin(ned)?|hinged?|rigid|fixed|rbs|semi ?rigid[aeio]?|(weak|minor)( axis)?|(a )?cernier[ae]|incernierat[aeio]"
    r"|appoggiat[ae]|incastr[oi]|incastrat[aeio]|rigid[oi]|(asse )?debole|(end )?release[sd]?|svincol(?:[oi]|at[aeio])"
)
_ANOTHER_MATTER = (
    r"out of plane|secondar|splice|transverse|other direction|was\b|old\b|previous|option|alternativ|fuori piano"
    r"|trasversal|precedent|opzion"
)
_A_NOTE = r".*\d.*|[a-z]|(see|as|per|ref|vedi|tb[acd]|pad|footing|pile|raft|strip|plint|detail|drawing)\w*( .*)?"
_YES = ("yes", "y", "x", "true", "si")
_BRACES = "brac|controvent|diagonal"
_MEMBERS = "beams?\\b|col(?:umn)?s?\\b|member|section|profil|size|trav[ei]|pilastr|colonn"
_RESULTS_SHEET = r"result|check|design|option|alternativ|compar|output|bill|weight|cost|table"
_OPEN_SECTION = r"(?i)(2 ?x? ?)?(l|up[ne]|pfc|[crs]hs|rod|flat) ?\d.*"


def omissions(project: Project, part: Part, old_notes: bool) -> Iterator[Omission]:
    """With `old_notes`, the workbook states a version in which our headers were free for any words."""
    for column in part.columns:
        if column.says(_ANOTHER_MATTER):
            continue
        found = (_condition(project, part, column, topic, old_notes) for topic in _topics(part, column))
        if omission := next(filter(None, found), None) or _member(project, part, column):
            yield omission


def _topics(part: Part, column: Column) -> list[_Topic]:
    """Those that the header names; else the sheet's name; else those that a table of bays or lines may hold."""
    named = [topic for topic in _TOPICS if column.says(topic.subject)]
    if column.says("vincol"):  # of a beam, or of a base
        named = [topic for topic in named if part.has(topic.place.label)] or named[1:]
    return (
        named
        or [topic for topic in _TOPICS if part.is_named(topic.subject)]
        or [topic for topic in _TOPICS if part.has(topic.place.label)]
    )


def _condition(project: Project, part: Part, column: Column, topic: _Topic, old_notes: bool) -> Omission | None:
    in_force = {"joints": project.bay_joints, "base": project.line_bases, "axis": project.line_axes}[topic.entry.name]
    if part.layout is None and part.places is None and not part.is_named(topic.subject):
        return None
    on_topic = column.says(topic.subject) or part.is_named(topic.subject)
    our_header = not old_notes and key(column.words) in english_spellings((topic.entry,))
    for cell in column.cells:
        words = column.words if key(cell.text) in _YES and re.fullmatch(_UNMISTAKABLE, column.words) else cell.text
        meaning = _meaning(topic, words) if on_topic or re.fullmatch(_UNMISTAKABLE, words_of(words)) else None
        if meaning is None and our_header and not re.fullmatch(_A_NOTE, words_of(cell.text)):
            meaning = "other"
        if meaning and _differs(meaning, in_force, part.numbers(topic.place, cell, len(in_force))):
            if column.header:
                found = msg(
                    "'{text}' under '{header}' was not read, and may describe another structure than the one analysed.",
                    text=cell.text,
                    header=column.header.text,
                )
            else:
                found = msg(
                    "'{text}' was not read, and may describe another structure than the one analysed.", text=cell.text
                )
            return Omission(cell, found, topic.mend, column)
    return None


def _meaning(topic: _Topic, text: str) -> str | None:
    """One of the topic's choices, `other` for what is none of them, or None if the words do not tell."""
    with suppress(InputError):
        return str(parse_cell(topic.entry, Cell(0, 0, text)))
    words = words_of(text)
    for pattern, meaning in topic.phrases.items():
        if re.search(rf"(?<!\w)(?:{pattern})", words):
            return meaning
    return misspelt(key(text), [str(choice) for choice in topic.entry.choices if choice != "RBS"])


def _differs(meaning: str, in_force: Sequence[str], places: list[int]) -> bool:
    if places:
        return any(in_force[place - 1] != meaning for place in places)
    return meaning not in in_force


def _member(project: Project, part: Part, column: Column) -> Omission | None:
    if part.is_named(_RESULTS_SHEET):
        return None
    if column.says(_BRACES) or part.is_named(_BRACES) or part.table_name == "Braces":
        cell = next(_other_braces(project, part, column), None)
        mend = msg("Enter each brace on the Braces sheet, under the headers Storey, Bay 1, Bay 2 and so on.")
    elif part.layout or (part.is_named(_MEMBERS) and part.has("Storey", "Level")):
        if part.layout and not (part.layout.table.across or column.says(_MEMBERS)):
            return None
        catalogue = project.catalogue
        kept = {entry.section for member, entry in project.schedule.items() if member.kind != "brace"}
        named = (cell for cell in column.cells if cell.text in catalogue)
        cell = next((cell for cell in named if catalogue.find(cell.text).name not in kept), None)
        mend = msg("Enter each section on the Beams or the Columns sheet.")
    else:
        return None
    return cell and Omission(cell, msg("'{text}' names a member, but was not read.", text=cell.text), mend, column)


def _other_braces(project: Project, part: Part, column: Column) -> Iterator[Cell]:
    """The cells that name a brace that the frame lacks; at their own storey and bay, where the table tells those."""
    catalogue, grid = project.catalogue, project.brace_cells
    across = re.fullmatch(r"(?:bay|campata) (\d{1,2})", column.words)
    for cell in column.cells:
        pattern, section = brace_cell(cell.text, catalogue)
        if section is not None and section not in catalogue:
            ticked = column.says(_BRACES) and key(cell.text) in _YES and not project.braced
            if ticked or re.fullmatch(_OPEN_SECTION, section):
                yield cell
            continue
        bays = [int(across[1])] if across else part.numbers(BAY, cell, len(project.spans))
        storeys = part.numbers(STOREY, cell, len(grid))
        rows = [grid[storey - 1] for storey in storeys] or grid
        braces = [brace for row in rows for bay, brace in enumerate(row, 1) if brace and (not bays or bay in bays)]
        if section is None:
            lacking = all(brace.pattern != pattern for brace in braces)
        else:
            lacking = all(brace.section != catalogue.find(section).name for brace in braces)
        if lacking:
            yield cell
