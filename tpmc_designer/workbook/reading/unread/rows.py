"""Tables like `Members` and `Joints` that were passed over, and columns beside those two that were."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator

from ....errors import InputError
from ....model.building import Building
from ....model.project import Project
from ....sections.steels import find_steel
from ....text import msg, named
from ...schema import FORMAT_VERSION, JOINTS, MEMBERS, Table
from ...values import parse_cell
from .. import units
from ..findings import Findings
from ..own_sheets import likeness
from ..tables import locate
from .columns import Column, Omission, Part, amount, words_of

_PLACE = r"(?:bays?|lines?|spans?|storeys?|floors?|levels?|sides?|ends?)\b|locat|posit|grid|campat|pian[oi]|fil[oi]\b"
_PLACE += r"|line[ae]\b|livell|lat[oi]\b|estrem|posiz|ubicaz"
_OF_A_JOINT = r"moment|resist|strength|stiff|rigid|spring|rotat|rotaz|capac|theta|phi\b|[mks] ?j|[mks]\b|m ?(?:rd|pl)"
_OF_A_STEEL = r"steel|grade|material|strength|yield|fy|acciaio|snervam"
_ANOTHER_STRUCTURE = (
    r"\b(?:pin(?:ned)?|hinged?|semi ?rigid.?|partial|rbs|weak|minor|debole|cernier[ae]|incernierat.|appoggiat."
    r"|parziale)\b"
)


def omissions(project: Project | Building, part: Part, refused: Collection[str]) -> Iterator[Omission]:
    """`refused` names the sheets that another reading took for input."""
    if part.layout is None:
        yield from _whole_table(part, part.sheet.name in refused and not _sums_up(project, part))
    elif part.table_name in (MEMBERS.name, JOINTS.name):
        table = part.layout.table
        for column in part.columns:
            if _adds_to(project, table, column):
                cell = column.header or column.cells[0]
                if column.header:
                    found = msg(
                        "The column '{text}' was not read, but it may change the {sheet} table.",
                        text=cell.text,
                        sheet=table.name,
                    )
                else:
                    found = msg(
                        "'{text}' has no header, and was not read, but it may change the {sheet} table.",
                        text=cell.text,
                        sheet=table.name,
                    )
                headers = ", ".join(entry.header for entry in table.columns)
                mend = msg("Enter it under one of the headers {headers}.", headers=headers)
                yield Omission(cell, found, mend, column)


def _sums_up(project: Project | Building, part: Part) -> bool:
    """Whether the sheet is a bare list of kinds, each with a section that the frame has for that kind."""
    if likeness(part.sheet, MEMBERS).labels != {"Kind", "Section"}:
        return False
    layout, catalogue = locate(part.sheet, MEMBERS, Findings()), project.catalogue
    kept = {(member.kind, entry.section) for member, entry in project.schedule.items()}
    try:
        return layout is not None and all(
            (parse_cell(MEMBERS.columns[0], layout.cell(cell.row, "Kind")), catalogue.find(cell.text).name) in kept
            for cell in layout.below(layout.columns["Section"])
        )
    except InputError:
        return False


def _whole_table(part: Part, was_taken: bool) -> Iterator[Omission]:
    alike = {table.name: likeness(part.sheet, table) for table in (MEMBERS, JOINTS)}
    name = max(alike, key=lambda name: len(alike[name].labels))
    if (was_taken or alike[name].may_be_ours) and (cell := alike[name].first_entry):
        mend = msg(
            "To have it read, name the sheet {name}, and set Format version to {format_version} on the Project sheet.",
            name=named(name),
            format_version=FORMAT_VERSION,
        )
        if name == MEMBERS.name:
            yield Omission(cell, msg("This table describes members, but was not read."), mend)
        else:
            yield Omission(cell, msg("This table describes joints, but was not read."), mend)


def _adds_to(project: Project | Building, table: Table, column: Column) -> bool:
    if column.says(_PLACE) or any(re.search(_ANOTHER_STRUCTURE, words_of(cell.text)) for cell in column.cells):
        return True
    if table.name == MEMBERS.name:
        sections = any(cell.text in project.catalogue for cell in column.cells)
        steels = any(isinstance(cell.value, str) and find_steel(cell.text) for cell in column.cells)
        return sections or steels or column.says(_OF_A_STEEL)
    by_unit = column.unit and any(units.factor(column.unit, entry.unit) for entry in table.columns if entry.unit)
    has_numbers = any(amount(cell) for cell in column.cells)
    return has_numbers and bool(by_unit or column.header is None or column.says(_OF_A_JOINT))
