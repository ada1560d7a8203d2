"""What the reading of a frame and the reading of a building share."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace
from itertools import count, product
from typing import Any, ClassVar

from ...errors import Problem
from ...model.building import Building
from ...model.fields import Field, Scope
from ...model.job import Job
from ...model.prices import Price
from ...model.project import Hazard, JointRow, MemberRow, OwnSection, Project, RecordFile, SpectrumPoint
from ...model.settings import Settings
from ...sections import Catalogue, canonical
from ...text import msg
from ...validation import find_problems
from .. import schema
from ..schema import Table
from .cells import Sheet
from .edition import version_of
from .findings import Findings
from .layout import Layout
from .needed_loads import require_loads
from .numbering import in_order
from .project_sheet import read_settings
from .rows import entries, read_values
from .sheet_names import Rules, input_sheets
from .tables import locate

_SHARED = (
    (schema.HAZARD, Hazard), (schema.SECTIONS, OwnSection), (schema.RECORDS, RecordFile),
    (schema.SPECTRUM, SpectrumPoint), (schema.MEMBERS, MemberRow), (schema.JOINTS, JointRow),
    (schema.PRICES, Price),
)  # fmt: skip


class Reading:
    """Builds a project even from faulty sheets, so that validation can add its problems to the same list."""

    scope: ClassVar[Scope]

    def __init__(self, version: int, likely_names: bool = False, italian: bool = True) -> None:
        """With `likely_names`, sheets and columns are also input under names that may be the user's own."""
        self.version, self.likely_names, self.findings = version, likely_names, Findings()
        self.italian = italian  # whether the Italian names are taken too, and the later columns of loads
        self.stated_version: float | None = None
        self.layouts: dict[str, Layout] = {}
        self.rows: dict[str, list[int]] = {}  # the sheet row of each entry, in the project's order
        self.settings = Settings()
        self.setting_cells: dict[str, str] = {}
        self.sheets: dict[str, Sheet] = {}
        self._wrong_names: set[str] = set()  # the sheets that hold one

    def _locate(self, sheets: list[Sheet]) -> None:
        """Find each table, and read the settings."""
        self.stated_version = version_of(sheets, self.version, self.italian)
        rules = Rules(self.scope, self.version, self.stated_version, self.likely_names, self.italian)
        self.sheets = input_sheets(sheets, rules, self.findings)
        # In an earlier format, the headers of a building's columns were free for the user's own.
        latest = self.scope == "building" or (self.stated_version or 1) >= schema.GRID.since
        for table in schema.TABLES_OF[self.scope]:
            found = self.sheets.get(table.name)
            if found is None:
                continue
            read = table.with_foreign_columns if latest else table.as_of(self.version)
            if (
                table is schema.STOREYS and not self.italian
            ):  # G1, Snow and the like are usual in the user's own working
                read = read.as_of(min(self.version, 2))
            if layout := locate(found, read, self.findings, self.likely_names, self.version, self.italian):
                self.layouts[table.name] = layout
        if "Project" in self.layouts:
            self.settings, self.setting_cells = read_settings(self.layouts["Project"], self.findings)

    def _shared_input(self) -> dict[str, Any]:
        """The fields that a `Project` and a `Building` both have, other than the storeys."""
        rows = {table.attribute: tuple(record(**x) for x in self._listed(table)) for table, record in _SHARED}
        return {"settings": self.settings, **rows}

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
        ordered = ordered and self._without_spare_rows(layout, ordered)
        rows = self.rows[table.name] = ordered or rows[: int(first.high)]
        values = [read_values(layout, row, layout.table.columns[1:], self.findings) for row in rows]
        return values, len(ordered) if ordered else None

    def _without_spare_rows(self, layout: Layout, rows: list[int]) -> list[int]:
        """A template's last rows may hold only their number. Each is refused once, and not for each of its cells."""
        label = layout.table.columns[0].label
        used = max((k for k, row in enumerate(rows, 1) if layout.filled(row).keys() != {label}), default=len(rows))
        for number, row in enumerate(rows[used:], used + 1):
            found = msg("The row of {label} {number} holds only its number.", label=label, number=number)
            mend = msg("Fill it in; or delete the row, if the structure does not have it.")
            self.findings.refuse(layout.sheet.name, layout.address(row, label), found, mend)
        return rows[:used]

    def _require_loads(self) -> None:
        if layout := self.layouts.get("Storeys"):
            require_loads(layout, self.rows["Storeys"], schema.prefers_parts(self.settings), self.findings)

    def _catalogue(self, project: Project | Building) -> Catalogue | None:
        """None while the user's own sections are wrong, so that no name is judged by it."""
        sound = "Sections" not in self._unsound()
        if sound and project.sections:
            sound = all(problem.sheet != "Sections" for problem in find_problems(project, {*self._unsound(), "Grid"}))
        return project.catalogue if sound else None

    def _unsound(self) -> set[str]:
        """The tables and settings in which a problem has been found so far."""
        faulty = self._wrong_names | {problem.sheet for problem in self.findings.problems}
        tables = {name for name, sheet in self.sheets.items() if sheet.name in faulty}
        settings = {problem.column for problem in self.findings.problems if problem.column in self.setting_cells}
        return tables | settings

    def _validate(self, project: Project | Building, unknown: Collection[str] = ()) -> None:
        """Add the model's problems at their cells, less those that only follow from a problem already listed."""
        unsound, sound = self._unsound().union(unknown), not self.findings.problems
        further = count(1)
        for problem in find_problems(project, unsound):
            layout = self.layouts.get(problem.sheet)
            if problem.sheet == "Project":
                follows, cell = False, self.setting_cells.get(problem.column, "")
            elif layout and problem.row is None and problem.column in layout.columns:  # it asks for another row
                follows = False
                cell = layout.address(max(layout.rows, default=layout.header_row) + next(further), problem.column)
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


def spelt_as_in(catalogue: Catalogue | None, project: Job) -> dict[str, Any]:
    """The job's settings and rows of `Members`, with the catalogue's own names."""
    rows = tuple(row if catalogue is None else row.spelt_as_in(catalogue) for row in project.member_rows)
    return {"settings": _with_family_names(project.settings, catalogue), "member_rows": rows}


def _with_family_names(settings: Settings, catalogue: Catalogue | None) -> Settings:
    """Families spelt as the catalogue spells them, the project's own included."""
    known = {canonical(family): family for family in catalogue.families} if catalogue else {}
    changes: dict[str, Any] = {
        entry.name: tuple(known.get(canonical(name), name) for name in getattr(settings, entry.name))
        for entry in schema.SETTINGS.values()
        if entry.kind == "families" and entry.name in settings.stated
    }
    return replace(settings, **changes)
