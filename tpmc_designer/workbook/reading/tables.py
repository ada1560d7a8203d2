"""Finding a table on its sheet: the header row, its columns, and the rows under them."""

from __future__ import annotations

import re
from contextlib import suppress

from ...errors import InputError
from ...text import msg, named
from ..schema import FORMAT_VERSION, SECTIONS, Table, italian_key
from ..values import parse_cell
from . import units
from .cells import Cell, Row, Sheet
from .column_units import drop_later_shown_units, take_units, unit_nearby, unit_of_every_cell
from .findings import Findings
from .headers import by_unit, check_columns, header_of
from .labels import key, readings, recognise
from .layout import Layout

_HEADER_SEARCH = 200  # filled rows


def locate(
    sheet: Sheet,
    table: Table,
    findings: Findings,
    likely_names: bool = False,
    version: int = FORMAT_VERSION,
    italian: bool = True,
) -> Layout | None:
    """None if the sheet is empty, or if no row looks like the table's headers."""
    numbers = sorted(number for number, row in sheet.rows.items() if row)
    best, most = 0, 0
    for number in numbers[:_HEADER_SEARCH]:
        cells = sheet.rows[number].values()
        labels = {known[0] for cell in cells if (known := header_of(cell, table, likely_names, italian))}
        if len(labels) > most:
            best, most = number, len(labels)
        if most >= max(2, len(table.usual_headers)) and not table.across:
            break
    if not most:
        if numbers or table.required:
            across = [f"{table.across} 1", f"{table.across} 2, ..."] if table.across else []
            headers = ", ".join(table.usual_headers + across)
            found = msg("No row of headers was found.") if numbers else msg("The sheet is empty.")
            findings.refuse(
                sheet.name, "A1", found, msg("Put a table on it under the headers {headers}.", headers=headers)
            )
        return None
    layout = Layout(
        sheet,
        table,
        best,
        rows=[number for number in numbers if number > best],
        likely_names=likely_names,
        version=version,
        italian=italian,
    )
    _map_columns(layout, findings)
    if likely_names and table.name == SECTIONS.name:
        _take_ix_as_strong(layout, findings)
    take_units(layout, findings)
    headers_again = _texts(sheet.rows[best])
    layout.rows = [row for row in layout.rows if _texts(sheet.rows[row]) != headers_again]
    check_columns(layout, findings)
    if version < FORMAT_VERSION:
        drop_later_shown_units(layout, findings)
    return layout


def _texts(row: Row) -> dict[int, object]:
    return {column: cell.value for column, cell in row.items()}


def _map_columns(layout: Layout, findings: Findings) -> None:
    """Where two headers claim a column, the closer wins: `Gk [kN/m]` over a working column `Dead load [kN/m]`."""
    sheet, homes = layout.sheet, {entry.label: entry.unit for entry in layout.table.columns}
    names = {entry.label: entry.heading or entry.label for entry in layout.table.columns}
    claims: dict[str, list[tuple[tuple[bool, bool], Cell, str]]] = {}
    for column, cell in sorted(sheet.rows[layout.header_row].items()):
        if cell.column != column:
            continue
        layout.strangers[column] = cell
        if known := header_of(cell, layout.table, layout.likely_names, layout.italian):
            if (
                not re.search(r"[\[(]", cell.text)
                and layout.below(column)
                and layout.passes_over(known[1], cell, findings)
            ):
                continue
            any_unit = known[1] or unit_nearby(layout, column) or unit_of_every_cell(layout, column)
            label, unit = by_unit(known[0], any_unit, layout.table), known[1]
            name = names.get(label, "")
            proper = key(name), italian_key(name) if layout.italian else key(name)
            by_alias = label in names and all(typed not in proper for typed, _ in readings(cell.text))
            wrong_unit = units.factor(unit, homes.get(label, "")) is None
            claims.setdefault(label, []).append(((wrong_unit, by_alias), cell, unit))
    for label, rivals in claims.items():
        closest = min(rank for rank, _, _ in rivals)
        for _, cell, unit in (rival for rival in rivals if rival[0] == closest):
            del layout.strangers[cell.column]
            if label in layout.columns:
                found = msg(
                    "'{header}' repeats the column {label} at {cell}.",
                    header=cell.text,
                    label=label,
                    cell=layout.address(layout.header_row, label),
                )
                mend = msg("Keep one of the two columns, or start the other's header with 'Note'.")
                findings.refuse(sheet.name, cell.address, found, mend)
                continue
            layout.columns[label], layout.units[label] = cell.column, unit
            if not header_of(cell, layout.table, italian=layout.italian) and layout.below(cell.column):
                name = named(names.get(label, label))
                text = msg(
                    "'{text}' was read as {name}. If it is your own, start it with 'Note'.", text=cell.text, name=name
                )
                findings.note(sheet.name, text, cell.address)
            if label == "Tc*" and "*" not in cell.text:
                findings.note(
                    sheet.name, msg("'{text}' was read as Tc*, the value on rock.", text=cell.text), cell.address
                )
    if "storey" in layout.table.headers and "Storey" not in layout.columns:
        for column, cell in layout.strangers.items():
            if key(cell.text) == "level" or (layout.italian and key(cell.text) == "livello"):
                layout.columns["Storey"] = column
                del layout.strangers[column]
                break


def _take_ix_as_strong(layout: Layout, findings: Findings) -> None:
    """American and older British tables have Ix and Iy where Eurocode 3 has Iy and Iz. A small Ix is for torsion."""
    found = ((column, recognise(cell.text, {"ix": "Ix", "ixx": "Ix"})) for column, cell in layout.strangers.items())
    column, unit = next(((column, known[1]) for column, known in found if known), (0, ""))
    if not column or "Iy" not in layout.columns or layout.below(layout.columns.get("Iz", 0)):
        return
    if units.unit_key(unit) != units.unit_key(layout.units["Iy"]):
        return
    inertia = next(entry for entry in layout.table.columns if entry.label == "Iy")
    strong, weak = dict[int, float](), dict[int, float]()
    for values, number in ((strong, column), (weak, layout.columns["Iy"])):
        for cell in layout.below(number):
            with suppress(InputError):  # a unit or a note
                values[cell.row] = parse_cell(inertia, cell, unit)
    if weak and all(strong.get(row, 0.0) >= value for row, value in weak.items()):
        header = layout.strangers.pop(column)
        layout.columns |= {"Iy": column, "Iz": layout.columns["Iy"]}
        layout.units["Iz"] = unit
        findings.note(layout.sheet.name, msg("Ix was read as the strong axis, and Iy as the weak one."), header.address)
