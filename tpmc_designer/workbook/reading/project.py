"""From a workbook's sheets to a `Project`, by the rules of one format version."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable
from dataclasses import replace
from typing import Any

from ...errors import Problem
from ...model.fields import LINE, STOREY, Field
from ...model.project import (
    BeamLoad,
    ColumnLoad,
    Line,
    Project,
    Storey,
)
from ...text import msg
from ...validation.names import once_each
from .. import schema
from ..cell_texts import with_english_words
from .base import Reading, spelt_as_in
from .cells import Sheet
from .doubts import check_heights, note_doubts
from .grids import read_grid
from .labels import key
from .numbering import ROOF
from .own_sheets import first_contradiction
from .sheet_names import known_sheets

_OF_A_BUILDING = {to_key(x.name) for x in (schema.GRID, schema.FRAMES) for to_key in (key, schema.italian_key)}


class FrameReading(Reading):
    scope = "frame"

    @property
    def known_sheets(self) -> set[str]:
        """The key of each name under which a sheet is read."""
        return {*known_sheets(self.version, self.italian), *(schema.LIKELY_SHEET_NAMES if self.likely_names else ())}

    def project(self, sheets: list[Sheet]) -> Project:
        self._locate(sheets)
        self._refuse_sheets_of_a_building(sheets)
        storeys, storey_count = self._numbered(schema.STOREYS)
        bays, bay_count = self._numbered(schema.BAYS)
        self._require_loads()
        joints = tuple(values.get("joints") for values in bays)
        counts = {STOREY: len(storeys) or 1, LINE: len(bays) + 1}
        loads = [BeamLoad(**values) for values in self._listed(schema.BEAM_LOADS)]
        project = Project(
            tuple(Storey(**values) for values in storeys),
            tuple(values["span"] for values in bays),
            beam_loads=tuple(replace(x, storey=counts[STOREY]) if x.storey == ROOF else x for x in loads),
            joints=joints if any(joints) else (),
            lines=self._lines(counts),
            column_loads=tuple(ColumnLoad(**values) for values in self._listed(schema.COLUMN_LOADS, counts)),
            **self._shared_input(),
        )
        project = self._on_columns_that_exist(
            self._with_members(with_english_words(project), (storey_count, bay_count))
        )
        if storey_count:
            check_heights(project, self.layouts["Storeys"], self.rows["Storeys"], self.findings)
        unsized = ("Storeys", "Bays", "Lines", "Beam loads", "Column loads")
        self._validate(project, () if storey_count and bay_count else unsized)
        self._refuse_summaries(project)
        note_doubts(project, self.layouts, self.rows, self.setting_cells, self.findings)
        return project

    def _refuse_sheets_of_a_building(self, sheets: list[Sheet]) -> None:
        """Before format version 3, `Grid` and `Frames` were free names for the user's own sheets."""
        for sheet in sheets if (self.stated_version or 1) >= schema.GRID.since else ():
            if key(sheet.name) in _OF_A_BUILDING:
                found = msg("This sheet is for a whole building, but the Bays sheet describes a single frame.")
                mend = msg(
                    "For a building, delete Bays. For a frame, delete this sheet, or start its name with 'Note'."
                )
                self.findings.refuse(sheet.name, "", found, mend)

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

    def _with_members(self, project: Project, size: tuple[int | None, int | None]) -> Project:
        catalogue, unknown = self._catalogue(project), list[tuple[Hashable, Problem]]()
        grids: dict[str, Any] = {}
        for name in ("Beams", "Columns", "Braces"):
            if name in self.layouts:
                grid = read_grid(self.layouts[name], size, catalogue, self.findings, unknown)
                grids[name.lower()], self.rows[name] = grid
        for problem in once_each(unknown):
            self.findings.add(problem)
        self._wrong_names = {problem.sheet for _, problem in unknown}
        return replace(project, **spelt_as_in(catalogue, project), **grids)

    def _on_columns_that_exist(self, project: Project) -> Project:
        """A row of `Column loads` that names several columns passes over the missing ones, unless all are missing."""
        cells = enumerate(project.present("columns"), 1)
        missing = {(storey, line) for storey, row in cells for line, stands in enumerate(row, 1) if not stands}
        loads = list(zip(self.rows.get("Column loads", ()), project.column_loads, strict=True))
        placed = {row for row, load in loads if (load.storey, load.line) not in missing}
        kept = [(row, load) for row, load in loads if (load.storey, load.line) not in missing or row not in placed]
        self.rows["Column loads"] = [row for row, _ in kept]
        return replace(project, column_loads=tuple(load for _, load in kept))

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
