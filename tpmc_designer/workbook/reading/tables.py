"""Finding a table on its sheet: the header row, the columns with their units, and the rows under them."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import product

from ...errors import InputError, Problem
from ..schema import AREA_LOADS, FORMAT_VERSION, PROJECT, SECTIONS, STOREYS, Table
from ..values import check_sound, is_blank, parse_cell, unit_in
from . import units
from .cells import Cell, Row, Sheet, address, column_letters
from .findings import Findings
from .labels import key, misspelt, readings, recognise

_HEADER_SEARCH = 200  # filled rows
_LEVELS = ("level", "elevation", "floorlevel", "z", "quota")
_SYMBOLS = {
    "f": "Force", "fi": "Force", "fx": "Force", "fh": "Force", "m": "Mass", "mi": "Mass", "pga": "ag", "agr": "ag",
    "radius": "r", "rootradius": "r", "fw": "Wind", "wk": "Wind", "psi": "Psi2", "ix": "Iy", "ixx": "Iy", "zx": "Wpl",
    "d": "h", "diameter": "h", "t": "tw", "wall": "tw",
}  # fmt: skip
_VAGUE = ("Storey", "Bay", "Line", "Floor", "Area", "A")  # first words of headers that suggest nothing by themselves
REMARKS = ("note", "comment", "remark", "description", "help")


@dataclass
class Layout:
    """Where a table stands. `columns` and `units` go by the label of the column."""

    sheet: Sheet
    table: Table
    header_row: int
    columns: dict[str, int] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    rows: list[int] = field(default_factory=list)
    strangers: dict[int, Cell] = field(default_factory=dict)  # headers that are not the table's, by column
    likely_names: bool = False  # whether headers that may be the user's own are taken for the table's
    version: int = FORMAT_VERSION  # whose rules are applied

    def passes_over(self, unit: str, cell: Cell, findings: Findings) -> bool:
        """Whether a unit is later than the rules, and so is not read. That withholds a PASS."""
        if units.since(unit) <= self.version:
            return False
        found = f"The unit {unit} was not read."
        mend = "Check the number against the unit of its column or setting. Then remove this unit, or this format."
        findings.unread.append(Problem(found, mend, self.sheet.name, cell.address))
        return True

    def cell(self, row: int, label: str) -> Cell | None:
        return self.sheet.rows.get(row, {}).get(self.columns.get(label, 0))

    def address(self, row: int, label: str) -> str:
        """A merged value is at its first cell, and an absent column at the row's first cell."""
        cell = self.cell(row, label)
        return cell.address if cell else address(row, self.columns.get(label) or min(self.columns.values(), default=1))

    def filled(self, row: int) -> dict[str, Cell]:
        cells = ((label, self.cell(row, label)) for label in self.columns)
        return {label: cell for label, cell in cells if cell is not None and not is_blank(cell)}

    def below(self, column: int) -> list[Cell]:
        """The cells of a column, less those merged in from another."""
        cells = (self.sheet.rows[row].get(column) for row in self.rows)
        return [cell for cell in cells if cell is not None and cell.column == column and not is_blank(cell)]

    def rows_of_numbers_above(self) -> list[int]:
        """The rows above the headers that are filled as an entry would be."""
        usual = self.table.usual_headers
        needed = [x.label for x in self.table.columns if x.header in usual and x.kind != "text"]
        rows = []
        for row in sorted(number for number in self.sheet.rows if number < self.header_row):
            cells = {self.cell(row, label) for label in needed if label in self.columns}
            if len(cells) > 1 and all(cell is not None and isinstance(cell.value, float) for cell in cells):
                rows.append(row)
        return rows


def locate(
    sheet: Sheet, table: Table, findings: Findings, likely_names: bool = False, version: int = FORMAT_VERSION
) -> Layout | None:
    """None if the sheet is empty, or if no row looks like the table's headers."""
    numbers = sorted(number for number, row in sheet.rows.items() if row)
    best, most = 0, 0
    for number in numbers[:_HEADER_SEARCH]:
        labels = {known[0] for cell in sheet.rows[number].values() if (known := _header(cell, table, likely_names))}
        if len(labels) > most:
            best, most = number, len(labels)
        if most >= max(2, len(table.usual_headers)) and not table.across:
            break
    if not most:
        if numbers or table.required:
            across = [f"{table.across} 1", f"{table.across} 2, ..."] if table.across else []
            headers = ", ".join(table.usual_headers + across)
            found = "No row of headers was found." if numbers else "The sheet is empty."
            findings.refuse(sheet.name, "A1", found, f"Put a table on it under the headers {headers}.")
        return None
    layout = Layout(
        sheet,
        table,
        best,
        rows=[number for number in numbers if number > best],
        likely_names=likely_names,
        version=version,
    )
    _map_columns(layout, findings)
    if likely_names and table.name == SECTIONS.name:
        _take_ix_as_strong(layout, findings)
    _take_units(layout, findings)
    headers_again = _texts(sheet.rows[best])
    layout.rows = [row for row in layout.rows if _texts(sheet.rows[row]) != headers_again]
    _check_columns(layout, findings)
    if version < FORMAT_VERSION:
        _drop_later_shown_units(layout, findings)
    return layout


def _texts(row: Row) -> dict[int, object]:
    return {column: cell.value for column, cell in row.items()}


def _header(cell: Cell, table: Table, likely_names: bool = False) -> tuple[str, str] | None:
    if not isinstance(cell.value, str):
        return None
    if table.across:
        words = "(?:column)?line|column|col" if table.across == "Line" else "bay|span"
        if match := re.fullmatch(rf"(?:{words})(?:no)?(\d{{1,4}})", key(cell.value)):
            several = len(re.findall(r"\d+", cell.value)) > 1
            return None if several else (f"{table.across} {int(match[1])}", "")
        letter = re.fullmatch(r"(?i)(?:(?:column |grid )?line|column|col|grid) ([a-h])", cell.text)
        if letter and likely_names and table.across == "Line":
            return f"Line {ord(letter[1].upper()) - ord('A') + 1}", ""
    known = recognise(cell.value, table.headers)
    if known is None and likely_names:
        known = recognise(cell.value, table.likely_headers)
    return known and (_by_unit(*known, table), known[1])


def unsupported_column(header: Cell, table: Table) -> tuple[str, str] | None:
    """The label and the advice, if this header is one that the table knows but does not support."""
    typed = {label for label, _ in readings(header.text)}
    return next((entry for entry in table.unsupported if key(entry[0]) in typed), None)


def _by_unit(label: str, unit: str, table: Table) -> str:
    """`Gk` is the area load where its unit is a pressure."""
    by_area = AREA_LOADS.get(label, "")
    return by_area if key(by_area) in table.headers and units.unit_key(unit) and units.factor(unit, "kN/m2") else label


def _unit_nearby(layout: Layout, column: int) -> str:
    """On a row of units under the headers, or above them."""
    cells = (layout.sheet.rows.get(row, {}).get(column) for row in (*layout.rows[:1], layout.header_row - 1))
    return next((cell.text for cell in cells if cell is not None and units.is_unit(cell.text)), "")


def _unit_of_every_cell(layout: Layout, column: int) -> str:
    """The unit of the column's numbers, if each has its own and they are all pressures. A 0 needs none."""
    if not layout.likely_names:
        return ""
    numbers = (cell for cell in layout.below(column) if cell.value and re.match(r"['.,]?\d", cell.text))
    own = [unit_in(cell) for cell in numbers]
    return own[0] if own and all(unit and units.factor(unit, "kN/m2") for unit in own) else ""


def _map_columns(layout: Layout, findings: Findings) -> None:
    """Where two headers claim a column, the closer wins: `Gk [kN/m]` over a working column `Dead load [kN/m]`."""
    sheet, homes = layout.sheet, {entry.label: entry.unit for entry in layout.table.columns}
    names = {entry.label: entry.heading or entry.label for entry in layout.table.columns}
    claims: dict[str, list[tuple[tuple[bool, bool], Cell, str]]] = {}
    for column, cell in sorted(sheet.rows[layout.header_row].items()):
        if cell.column != column:
            continue
        layout.strangers[column] = cell
        if known := _header(cell, layout.table, layout.likely_names):
            if (
                not re.search(r"[\[(]", cell.text)
                and layout.below(column)
                and layout.passes_over(known[1], cell, findings)
            ):
                continue
            any_unit = known[1] or _unit_nearby(layout, column) or _unit_of_every_cell(layout, column)
            label, unit = _by_unit(known[0], any_unit, layout.table), known[1]
            by_alias = label in names and all(typed != key(names[label]) for typed, _ in readings(cell.text))
            wrong_unit = units.factor(unit, homes.get(label, "")) is None
            claims.setdefault(label, []).append(((wrong_unit, by_alias), cell, unit))
    for label, rivals in claims.items():
        closest = min(rank for rank, _, _ in rivals)
        for _, cell, unit in (rival for rival in rivals if rival[0] == closest):
            del layout.strangers[cell.column]
            if label in layout.columns:
                found = f"'{cell.text}' repeats the column {label} at {layout.address(layout.header_row, label)}."
                mend = "Keep one of the two columns, or start the other's header with 'Note'."
                findings.refuse(sheet.name, cell.address, found, mend)
                continue
            layout.columns[label], layout.units[label] = cell.column, unit
            if not _header(cell, layout.table) and layout.below(cell.column):
                text = f"'{cell.text}' was read as {names.get(label, label)}. If it is your own, start it with 'Note'."
                findings.note(sheet.name, text, cell.address)
            if label == "Tc*" and "*" not in cell.text:
                findings.note(sheet.name, f"'{cell.text}' was read as Tc*, the value on rock.", cell.address)
    if "storey" in layout.table.headers and "Storey" not in layout.columns:
        for column, cell in layout.strangers.items():
            if key(cell.text) == "level":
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
        findings.note(layout.sheet.name, "Ix was read as the strong axis, and Iy as the weak one.", header.address)


def _take_units(layout: Layout, findings: Findings) -> None:
    """Read a row of units under the headers (or above them), and check every column's unit once."""
    sheet, places = layout.sheet, dict.fromkeys(layout.columns, layout.header_row)
    numeric = [entry for entry in layout.table.columns if entry.kind == "number" and entry.label in layout.columns]
    for row in (layout.header_row - 1, *layout.rows[:1]):
        cells = {label: cell for label, cell in layout.filled(row).items() if cell.row == row}
        given = {entry.label: cells[entry.label].text for entry in numeric if entry.label in cells}
        first = None if layout.table.columns[0] in numeric else cells.get(layout.table.columns[0].label)
        named = first is not None and not re.fullmatch(r"units?|no?|nr|", key(first.text))
        if named or any(text[0].isdigit() for text in given.values()):
            continue
        known = [label for label, text in given.items() if units.is_unit(text)]
        if all(units.since(given[label]) > layout.version for label in known):
            for label in known:
                layout.passes_over(given[label], cells[label], findings)
            continue
        layout.rows = [number for number in layout.rows if number != row]
        for label, unit in given.items():
            earlier = layout.units[label]
            if units.unit_key(earlier) and units.unit_key(earlier) != units.unit_key(unit):
                found = f"{label} is in '{earlier}' by its header, but in '{unit}' by this cell."
                findings.refuse(sheet.name, layout.address(row, label), found, "Give one unit.")
            layout.units[label], places[label] = unit, row
    for entry in numeric:
        unit = layout.units[entry.label]
        if units.factor(unit, entry.unit) is None and layout.below(layout.columns[entry.label]):
            cell = layout.address(places[entry.label], entry.label)
            findings.refuse(sheet.name, cell, f"{entry.label} is given in '{unit}'.", units.unit_mend(unit, entry.unit))
            del layout.columns[entry.label]


def _check_columns(layout: Layout, findings: Findings) -> None:
    """Refuse what is missing or looks misspelt, and note the columns that are passed over."""
    sheet, table = layout.sheet, layout.table
    headers = {entry.label: entry.header for entry in table.columns}
    unused = {label for label in headers if not layout.below(layout.columns.get(label, 0))}
    explained = set(layout.units) | set(layout.columns)
    for column, cell in layout.strangers.items():
        if not layout.below(column) or key(cell.text).startswith(REMARKS):
            continue
        if advice := unsupported_column(cell, table):
            first = layout.below(column)[0]
            found = f"{advice[0]} is '{first.text}', but this version of the program does not support that column."
            findings.refuse(sheet.name, first.address, found, f"Empty the column. {advice[1]}")
            continue
        with findings.at(sheet.name, cell.address):
            check_sound(cell, "The header")
        meant = _meant(cell, table, unused)
        if "Height" in unused and any(label in _LEVELS for label, _ in readings(cell.text)):
            mend = "Give Height [m] instead: the height of each storey, floor to floor."
            findings.refuse(sheet.name, cell.address, f"'{cell.text}' gives levels above the base.", mend)
            explained.add("Height")
        elif meant:
            mend = f"Did you mean {headers[meant]}? If the column is your own, start its header with 'Note'."
            findings.refuse(sheet.name, cell.address, f"'{cell.text}' is not a known header.", mend)
            explained.add(meant)
        else:
            findings.note(sheet.name, f"The column '{cell.text}' is not input and was passed over.", cell.address)
    needed = [[entry.label] for entry in table.columns if entry.required]
    needed += [list(pair) for pair in AREA_LOADS.items() if table.name == STOREYS.name]
    absent = [labels for labels in needed if explained.isdisjoint(labels)]
    for column, labels in enumerate(absent, max(sheet.rows[layout.header_row]) + 1):
        mend = f"Add one, headed {' or '.join(headers[label] for label in labels if label in headers)}."
        findings.refuse(sheet.name, address(layout.header_row, column), f"There is no column {labels[0]}.", mend)
    if table is not PROJECT:
        used = {column for row in layout.rows for column, c in sheet.rows[row].items() if isinstance(c.value, float)}
        for column in sorted(
            used - set(layout.columns.values()) - {cell.column for cell in sheet.rows[layout.header_row].values()}
        ):
            if layout.below(column):
                findings.note(sheet.name, f"Column {column_letters(column)} has no header and was passed over.")


def _meant(header: Cell, table: Table, unused: set[str]) -> str | None:
    """The column, of those not in use, that an unknown header is probably meant to be."""
    if _header(header, table):  # it lost to a closer header for the same column
        return None
    unit = next(readings(header.text), ("", ""))[1]
    names = {name: label for name, known in table.headers.items() if (label := _by_unit(known, unit, table)) in unused}
    long_names = [name for name in names if len(name) > 2]
    for typed, _ in readings(header.text):
        if close := misspelt(typed, long_names):
            return names[close]
        if _SYMBOLS.get(typed) in names.values():
            return _SYMBOLS[typed]
    words = [key(word) for word in re.split(r"[\s_,]+", re.sub(r"[\[(].*", "", header.text))]
    starts = {
        key(first): label
        for entry in table.columns
        if (first := entry.label.split()[0]) not in _VAGUE and (label := _by_unit(entry.label, unit, table)) in unused
    }
    return next((starts[word] for word in words if word in starts), None)


def _drop_later_shown_units(layout: Layout, findings: Findings) -> None:
    rows = {number: dict(row) for number, row in layout.sheet.rows.items()}
    for row, column in product(layout.rows, layout.columns.values()):
        cell = rows[row].get(column)
        if cell and layout.passes_over(cell.shown_unit, cell, findings):
            rows[row][column] = cell._replace(shown_unit="")
    layout.sheet = replace(layout.sheet, rows=rows)


def note_hidden(layout: Layout, rows: list[int], findings: Findings) -> None:
    """Hidden input counts, as it does in Excel's own sums, but the engineer should know."""
    sheet = layout.sheet
    if rows and sheet.hidden:
        findings.note(sheet.name, "The sheet is hidden, and was read all the same.")
    spans = [span for span in sheet.hidden_rows if rows and span.start <= max(rows)]
    hidden = [f"row {row}" for row in sorted(rows) if any(row in span for span in spans)]
    for column in layout.columns.values():
        if any(column in span for span in sheet.hidden_columns) and any(column in sheet.rows[row] for row in rows):
            hidden.append(f"column {column_letters(column)}")
    if hidden:
        findings.note(sheet.name, f"Hidden input was read all the same: {', '.join(hidden[:60])}.")
