"""A workbook in, a `Project` out; or every problem with it at once."""

from __future__ import annotations

import hashlib
import os
import re
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from typing import Any

from ..errors import InputError, Problem
from ..model.project import BeamLoad, Hazard, OwnSection, Project, RecordFile, Source, Storey
from ..model.settings import Settings
from ..sections import Catalogue, canonical
from ..validation import find_problems
from . import schema
from .reading.cells import Sheet
from .reading.findings import Findings
from .reading.formats import read_bytes, read_sheets
from .reading.grids import read_grid
from .reading.labels import key, misspelt
from .reading.project_sheet import check_version, read_settings
from .reading.rows import ROOF, entries, in_order, read_values
from .reading.tables import Layout, locate
from .schema import Table

_OWN_SHEET = re.compile("note|info|calc|comment|old|backup|drawing|sketch")  # as in `Project notes`
_LOWEST_STOREY = 2.0  # m; heights that grow by this much at every floor are levels
_HIGH_AG = 0.6  # g; a larger number is more often in m/s2


def read_workbook(path: str | os.PathLike[str]) -> Project:
    """Read an .xlsx, .xlsm, .xls or .ods workbook. Raises `InputError` with every problem, each at its cell."""
    file = Path(path)
    data, findings = read_bytes(file), Findings()
    sheets = read_sheets(data, file.name, lambda name: key(name) in schema.SHEETS)
    project = _Reading(_input_sheets(sheets, findings), findings).project()
    if findings.problems:
        raise InputError(findings.ordered())
    return replace(project, source=Source(file.resolve(), hashlib.sha256(data).hexdigest(), findings.notes))


def _input_sheets(sheets: list[Sheet], findings: Findings) -> dict[str, Sheet]:
    """By the name that the schema gives them."""
    found: dict[str, Sheet] = {}
    for sheet in sheets:
        table = schema.SHEETS.get(key(sheet.name))
        if table is schema.PROJECT:
            check_version(sheet)
        if table is not None and found.setdefault(table.name, sheet) is not sheet:
            both = f"This sheet and '{found[table.name].name}' are both the {table.name} sheet."
            findings.refuse(sheet.name, "", both, "Delete one, or start its name with 'Old'.")
    absent = {name: table for name, table in schema.SHEETS.items() if table.name not in found}
    explained = set(found)
    for sheet in sheets:
        typed = key(sheet.name)
        if typed in schema.SHEETS or schema.is_ours(sheet.name):
            continue
        extended = None if _OWN_SHEET.search(typed) else next(filter(typed.startswith, absent), None)
        if meant := misspelt(typed, absent) or extended:
            mend = f"Did you mean {absent[meant].name}? If the sheet is your own, start its name with 'Note'."
            findings.refuse(sheet.name, "", f"'{sheet.name}' is not the name of an input sheet.", mend)
            explained.add(absent[meant].name)
        else:
            findings.note("", f"The sheet '{sheet.name}' is not input and was passed over.")
    for table in schema.TABLES:
        if table.required and table.name not in explained:
            headers = ", ".join(entry.header for entry in table.columns if entry.required)
            mend = f"Add it, with the headers {headers}; or start from `tpmc template`."
            findings.refuse(table.name, "", f"The workbook has no sheet named {table.name}.", mend)
    return found


class _Reading:
    """Builds a project even from faulty sheets, so that validation can add its problems to the same list."""

    def __init__(self, sheets: dict[str, Sheet], findings: Findings) -> None:
        self.findings = findings
        located = (locate(sheets[table.name], table, findings) for table in schema.TABLES if table.name in sheets)
        self.layouts: dict[str, Layout] = {layout.table.name: layout for layout in located if layout}
        self.rows: dict[str, list[int]] = {}  # the sheet row of each entry, in the project's order
        self.setting_cells: dict[str, str] = {}

    def project(self) -> Project:
        settings = Settings()
        if "Project" in self.layouts:
            settings, self.setting_cells = read_settings(self.layouts["Project"], self.findings)
        storeys, storey_count = self._numbered(schema.STOREYS)
        bays, bay_count = self._numbered(schema.BAYS)
        loads = [BeamLoad(**values) for values in self._listed(schema.BEAM_LOADS)]
        project = Project(
            tuple(Storey(**values) for values in storeys),
            tuple(values["span"] for values in bays),
            settings,
            beam_loads=tuple(replace(x, storey=len(storeys) or 1) if x.storey == ROOF else x for x in loads),
            hazard=tuple(Hazard(**values) for values in self._listed(schema.HAZARD)),
            sections=tuple(OwnSection(**values) for values in self._listed(schema.SECTIONS)),
            records=tuple(RecordFile(**values) for values in self._listed(schema.RECORDS)),
        )
        sized = not any(problem.sheet == "Sections" for problem in find_problems(project))
        catalogue = project.catalogue if sized else None
        grids: dict[str, Any] = {}
        for name in ("Beams", "Columns", "Braces"):
            if name in self.layouts:
                grid = read_grid(self.layouts[name], storey_count, bay_count, catalogue, self.findings)
                grids[name.lower()], self.rows[name] = grid
        project = replace(project, settings=_with_family_names(settings, catalogue), **grids)
        if storey_count:
            self._check_heights([storey.height for storey in project.storeys])
        self._validate(project, sized=bool(storey_count and bay_count))
        self._note_doubts(project)
        return project

    def _listed(self, table: Table) -> list[dict[str, Any]]:
        layout = self.layouts.get(table.name)
        if layout is None:
            return []
        rows = self.rows[table.name] = entries(layout, self.findings)
        return [read_values(layout, row, table.columns, self.findings) for row in rows]

    def _numbered(self, table: Table) -> tuple[list[dict[str, Any]], int | None]:
        """The values of each storey or bay, and how many there are if their numbering is sound."""
        layout, first = self.layouts.get(table.name), table.columns[0]
        if layout is None:
            return [], None
        rows = entries(layout, self.findings)
        if not rows:
            found, mend = f"The table has no {table.name.lower()}.", f"Enter one row for each {first.label.lower()}."
            self.findings.refuse(layout.sheet.name, layout.address(layout.header_row + 1, first.label), found, mend)
        ordered = in_order(layout, rows, self.findings)
        rows = self.rows[table.name] = ordered or rows[: int(first.high)]
        values = [read_values(layout, row, table.columns[1:], self.findings) for row in rows]
        return values, len(ordered) if ordered else None

    def _check_heights(self, heights: list[float]) -> None:
        if len(heights) < 2 or None in heights or any(b - a < _LOWEST_STOREY for a, b in pairwise(heights)):
            return
        layout = self.layouts["Storeys"]
        found = f"The heights {', '.join(f'{height:g}' for height in heights)} m look like levels above the base."
        cell, mend = layout.address(self.rows["Storeys"][1], "Height"), "Enter each storey's height, floor to floor."
        if len(heights) > 2:
            self.findings.refuse(layout.sheet.name, cell, found, mend)
        else:  # a tall hall over a low storey is possible
            self.findings.note(layout.sheet.name, f"{found} They were read as floor to floor.", cell)

    def _validate(self, project: Project, sized: bool) -> None:
        """Add the model's problems at their cells, less those that only follow from a problem already listed."""
        faulty = {problem.sheet for problem in self.findings.problems}
        for problem in find_problems(project):
            layout = self.layouts.get(problem.sheet)
            sheet = layout.sheet.name if layout else problem.sheet
            if problem.sheet == "Project":
                follows = problem.column == "Code" and "Hazard" in faulty
                cell = self.setting_cells.get(problem.column, "")
            elif layout is None or problem.row is None:
                follows, cell = bool(faulty), ""
            else:
                follows = problem.column not in layout.columns and sheet in faulty
                follows |= not sized and (problem.sheet == "Beam loads" or "roof" in problem.found)
                cell = layout.address(self.rows[problem.sheet][problem.row - 1], problem.column)
            if not follows:
                self.findings.add(Problem(problem.found, problem.mend, sheet, cell, problem.row, problem.column))

    def _note_doubts(self, project: Project) -> None:
        derived = [str(number) for number, storey in enumerate(project.storeys, 1) if storey.mass is None]
        if 0 < len(derived) < len(project.storeys):
            text = f"Mass is empty at storey {', '.join(derived)} only, and comes from the loads there."
            self.findings.note(self.layouts["Storeys"].sheet.name, text)
        if project.settings.ag > _HIGH_AG:
            text = f"ag of {project.settings.ag:g} g is very high. Check that it is not in m/s2."
            self.findings.note(self.layouts["Project"].sheet.name, text, self.setting_cells["ag"])


def _with_family_names(settings: Settings, catalogue: Catalogue | None) -> Settings:
    """Families spelt as the catalogue spells them, the project's own included."""
    known = {canonical(family): family for family in catalogue.families} if catalogue else {}
    changes: dict[str, Any] = {
        entry.name: tuple(known.get(canonical(name), name) for name in getattr(settings, entry.name))
        for entry in schema.SETTINGS.values()
        if entry.kind == "families" and entry.name in settings.stated
    }
    return replace(settings, **changes)
