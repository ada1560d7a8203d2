"""From a workbook's sheets to a `Project`, by the rules of one format version."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable
from dataclasses import replace
from itertools import product
from typing import Any

from ...errors import Problem
from ...model.fields import LINE, STOREY, Field
from ...model.project import (
    BeamLoad,
    ColumnLoad,
    Hazard,
    JointRow,
    Line,
    MemberRow,
    OwnSection,
    Project,
    RecordFile,
    SpectrumPoint,
    Storey,
)
from ...model.settings import Settings
from ...sections import Catalogue, canonical
from ...text import msg
from ...validation import find_problems
from ...validation.names import once_each
from .. import schema
from ..schema import Table
from .cells import Sheet
from .doubts import check_heights, note_doubts
from .findings import Findings
from .grids import read_grid
from .labels import key
from .layout import Layout
from .numbering import ROOF, in_order
from .own_sheets import first_contradiction
from .project_sheet import read_settings, stated_version
from .rows import entries, read_values
from .sheet_names import input_sheets, known_sheets
from .tables import locate


class Reading:
    """Builds a project even from faulty sheets, so that validation can add its problems to the same list."""

    def __init__(self, version: int, likely_names: bool = False) -> None:
        """With `likely_names`, sheets and columns are also input under names that may be the user's own."""
        self.version, self.likely_names, self.findings = version, likely_names, Findings()
        self.stated_version: float | None = None
        self.layouts: dict[str, Layout] = {}
        self.rows: dict[str, list[int]] = {}  # the sheet row of each entry, in the project's order
        self.setting_cells: dict[str, str] = {}
        self.sheets: dict[str, Sheet] = {}
        self._wrong_names: set[str] = set()  # the sheets that hold one

    @property
    def known_sheets(self) -> set[str]:
        """The key of each name under which a sheet is read."""
        return {*known_sheets(self.version), *(schema.LIKELY_SHEET_NAMES if self.likely_names else ())}

    def project(self, sheets: list[Sheet]) -> Project:
        self._locate(sheets)
        settings = Settings()
        if "Project" in self.layouts:
            settings, self.setting_cells = read_settings(self.layouts["Project"], self.findings)
        storeys, storey_count = self._numbered(schema.STOREYS)
        bays, bay_count = self._numbered(schema.BAYS)
        self._require_loads()
        joints = tuple(values.get("joints") for values in bays)
        counts = {STOREY: len(storeys) or 1, LINE: len(bays) + 1}
        loads = [BeamLoad(**values) for values in self._listed(schema.BEAM_LOADS)]
        project = Project(
            tuple(Storey(**values) for values in storeys),
            tuple(values["span"] for values in bays),
            settings,
            beam_loads=tuple(replace(x, storey=counts[STOREY]) if x.storey == ROOF else x for x in loads),
            hazard=tuple(Hazard(**values) for values in self._listed(schema.HAZARD)),
            sections=tuple(OwnSection(**values) for values in self._listed(schema.SECTIONS)),
            records=tuple(RecordFile(**values) for values in self._listed(schema.RECORDS)),
            joints=joints if any(joints) else (),
            lines=self._lines(counts),
            column_loads=tuple(ColumnLoad(**values) for values in self._listed(schema.COLUMN_LOADS, counts)),
            spectrum=tuple(SpectrumPoint(**values) for values in self._listed(schema.SPECTRUM)),
            member_rows=tuple(MemberRow(**values) for values in self._listed(schema.MEMBERS)),
            joint_rows=tuple(JointRow(**values) for values in self._listed(schema.JOINTS)),
        )
        project = self._on_columns_that_exist(self._with_members(project, (storey_count, bay_count)))
        if storey_count:
            check_heights(project, self.layouts["Storeys"], self.rows["Storeys"], self.findings)
        self._validate(project, sized=bool(storey_count and bay_count))
        self._refuse_summaries(project)
        note_doubts(project, self.layouts, self.rows, self.setting_cells, self.findings)
        return project

    def _locate(self, sheets: list[Sheet]) -> None:
        for sheet in sheets:
            if schema.SHEETS.get(key(sheet.name)) is schema.PROJECT:
                self.stated_version = stated_version(sheet, self.version)
        self.sheets = input_sheets(sheets, self.version, self.stated_version, self.likely_names, self.findings)
        for table in schema.TABLES:
            found = self.sheets.get(table.name)
            if found is None:
                continue
            if layout := locate(found, table.as_of(self.version), self.findings, self.likely_names, self.version):
                self.layouts[table.name] = layout

    def _listed(self, table: Table, counts: dict[Field, int] | None = None) -> list[dict[str, Any]]:
        """With `counts`, a row that names several storeys or lines gives an entry for each."""
        layout = self.layouts.get(table.name)
        if layout is None:
            return []
        listed, self.rows[table.name] = [], []
        for row in entries(layout, self.findings):
            values = read_values(layout, row, layout.table.columns, self.findings, counts)
            several = {name: value for name, value in values.items() if isinstance(value, list)}
            for places in product(*several.values()):
                listed.append(values | dict(zip(several, places, strict=True)))
                self.rows[table.name].append(row)
        return listed

    def _lines(self, counts: dict[Field, int]) -> tuple[Line, ...]:
        """A row overrides the filled cells of one that names more lines. Rows that contradict each other both stay."""
        listed = self._listed(schema.LINES, counts)
        rows = self.rows.get("Lines", [])
        breadth = Counter(rows)
        kept: list[tuple[int, dict[str, Any]]] = []
        for row, values in sorted(zip(rows, listed, strict=True), key=lambda entry: -breadth[entry[0]]):
            place = next((k for k, (_, old) in enumerate(kept) if old["line"] == values["line"]), None)
            if place is None:
                kept.append((row, values))
                continue
            old_row, old = kept[place]
            if breadth[old_row] > breadth[row] or old | values == values | old:
                kept[place] = row, old | values
            else:
                kept.append((row, values))
        if len(kept) == len(listed):  # nothing was overridden, so the sheet's own order holds
            return tuple(Line(**values) for values in listed)
        self.rows["Lines"] = [row for row, _ in kept]
        return tuple(Line(**values) for _, values in kept)

    def _numbered(self, table: Table) -> tuple[list[dict[str, Any]], int | None]:
        """The values of each storey or bay, and how many there are if their numbering is sound."""
        layout, first = self.layouts.get(table.name), table.columns[0]
        if layout is None:
            return [], None
        rows = entries(layout, self.findings)
        if not rows:
            found, mend = msg("The table has no rows."), msg("Enter one row for each {label}.", label=first.label)
            self.findings.refuse(layout.sheet.name, layout.address(layout.header_row + 1, first.label), found, mend)
        ordered = in_order(layout, rows, self.findings)
        rows = self.rows[table.name] = ordered or rows[: int(first.high)]
        values = [read_values(layout, row, layout.table.columns[1:], self.findings) for row in rows]
        return values, len(ordered) if ordered else None

    def _require_loads(self) -> None:
        """An empty load is never taken as 0. It is asked for in the column that the other storeys use."""
        layout = self.layouts.get("Storeys")
        if layout is None:
            return
        filled = {row: layout.filled(row).keys() for row in self.rows.get("Storeys", ())}
        by_line = any(label in labels for labels in filled.values() for label in schema.AREA_LOADS)
        by_area = any(label in labels for labels in filled.values() for label in schema.AREA_LOADS.values())
        for pair in schema.AREA_LOADS.items():
            present = [label for label in (pair if by_line and not by_area else pair[::-1]) if label in layout.columns]
            refused = any(label in layout.units and label not in layout.columns for label in pair)
            for row, labels in filled.items():
                if present and not refused and labels.isdisjoint(pair):
                    mend = msg("Enter it in kN/m2 of floor or in kN/m of beam; enter 0 if there is none.")
                    self.findings.refuse(
                        layout.sheet.name,
                        layout.address(row, present[0]),
                        msg("{label} is missing.", label=pair[0]),
                        mend,
                    )

    def _with_members(self, project: Project, size: tuple[int | None, int | None]) -> Project:
        sound = "Sections" not in self._unsound()
        if sound and project.sections:
            sound = all(problem.sheet != "Sections" for problem in find_problems(project, self._unsound()))
        catalogue, unknown = project.catalogue if sound else None, list[tuple[Hashable, Problem]]()
        grids: dict[str, Any] = {}
        for name in ("Beams", "Columns", "Braces"):
            if name in self.layouts:
                grid = read_grid(self.layouts[name], size, catalogue, self.findings, unknown)
                grids[name.lower()], self.rows[name] = grid
        for problem in once_each(unknown):
            self.findings.add(problem)
        self._wrong_names = {problem.sheet for _, problem in unknown}
        rows = tuple(row if catalogue is None else row.spelt_as_in(catalogue) for row in project.member_rows)
        return replace(project, settings=_with_family_names(project.settings, catalogue), member_rows=rows, **grids)

    def _on_columns_that_exist(self, project: Project) -> Project:
        """A row of `Column loads` that names several columns passes over the missing ones, unless all are missing."""
        cells = enumerate(project.present("columns"), 1)
        missing = {(storey, line) for storey, row in cells for line, stands in enumerate(row, 1) if not stands}
        loads = list(zip(self.rows.get("Column loads", ()), project.column_loads, strict=True))
        placed = {row for row, load in loads if (load.storey, load.line) not in missing}
        kept = [(row, load) for row, load in loads if (load.storey, load.line) not in missing or row not in placed]
        self.rows["Column loads"] = [row for row, _ in kept]
        return replace(project, column_loads=tuple(load for _, load in kept))

    def _unsound(self) -> set[str]:
        """The tables and settings in which a problem has been found so far."""
        faulty = self._wrong_names | {problem.sheet for problem in self.findings.problems}
        tables = {name for name, sheet in self.sheets.items() if sheet.name in faulty}
        settings = {problem.column for problem in self.findings.problems if problem.column in self.setting_cells}
        return tables | settings

    def _validate(self, project: Project, sized: bool) -> None:
        """Add the model's problems at their cells, less those that only follow from a problem already listed."""
        unsound, sound = self._unsound(), not self.findings.problems
        if not sized:
            unsound |= {"Storeys", "Bays", "Lines", "Beam loads", "Column loads"}
        for problem in find_problems(project, unsound):
            layout = self.layouts.get(problem.sheet)
            if problem.sheet == "Project":
                follows, cell = False, self.setting_cells.get(problem.column, "")
            elif layout is None or problem.row is None:
                follows, cell = not sound, ""
            else:
                follows = problem.column not in layout.columns and problem.sheet in unsound
                cell = layout.address(self.rows[problem.sheet][problem.row - 1], self._column_of(layout, problem))
            if not follows:
                self.findings.add(replace(problem, sheet=layout.sheet.name if layout else problem.sheet, cell=cell))

    @staticmethod
    def _column_of(layout: Layout, problem: Problem) -> str:
        by_area = schema.AREA_LOADS.get(problem.column, "")
        return by_area if problem.column not in layout.columns and by_area in layout.columns else problem.column

    def _refuse_summaries(self, project: Project) -> None:
        """Where `Members` and `Joints` may be the user's own, a list with no places must not change the frame."""
        for table in (schema.MEMBERS, schema.JOINTS):
            layout = self.layouts.get(table.name)
            if self.stated_version or self.findings.problems or layout is None or "Where" in layout.columns:
                continue
            if (index := first_contradiction(project, getattr(project, table.attribute))) is not None:
                cell = layout.address(self.rows[table.name][index], "Kind")
                found = msg("This row names no place, and differs from what is entered elsewhere.")
                self.findings.refuse(layout.sheet.name, cell, found, msg("Add a column Where, with all or a place."))


def _with_family_names(settings: Settings, catalogue: Catalogue | None) -> Settings:
    """Families spelt as the catalogue spells them, the project's own included."""
    known = {canonical(family): family for family in catalogue.families} if catalogue else {}
    changes: dict[str, Any] = {
        entry.name: tuple(known.get(canonical(name), name) for name in getattr(settings, entry.name))
        for entry in schema.SETTINGS.values()
        if entry.kind == "families" and entry.name in settings.stated
    }
    return replace(settings, **changes)
