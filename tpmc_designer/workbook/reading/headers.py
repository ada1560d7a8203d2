"""What a header names, and what to say of one that is unknown or missing."""

from __future__ import annotations

import re

from ...text import listed, msg, named, sentences
from ...text.italian import NAMES
from ..schema import AREA_LOADS, FORMAT_VERSION, FRAMES, PROJECT, STANDS_FOR, STOREYS, Table, italian_key
from ..values import check_sound
from . import units
from .cells import Cell, address, column_letters
from .findings import Findings
from .labels import key, misspelt, readings, recognise
from .layout import Layout

_LEVELS = ("level", "elevation", "floorlevel", "z", "quota")
_SYMBOLS = {
    "f": "Force", "fi": "Force", "fx": "Force", "fh": "Force", "m": "Mass", "mi": "Mass", "pga": "ag", "agr": "ag",
    "radius": "r", "rootradius": "r", "fw": "Wind", "wk": "Wind", "psi": "Psi2", "ix": "Iy", "ixx": "Iy", "zx": "Wpl",
    "d": "h", "diameter": "h", "t": "tw", "wall": "tw",
}  # fmt: skip
_VAGUE = (  # verbatim: first words that suggest nothing by themselves
    "Storey", "Bay", "Line", "Floor", "Area", "A", "Piano", "Campata", "Filo", "Carico",
)  # fmt: skip
REMARKS = ("note", "comment", "remark", "description", "help", "nota", "osservazion", "descrizion", "aiuto")


def header_of(cell: Cell, table: Table, likely_names: bool = False, italian: bool = True) -> tuple[str, str] | None:
    if not isinstance(cell.value, str):
        return None
    if table.across:
        words = "(?:column)?line|column|col" if table.across == "Line" else "bay|span"
        if italian:
            words += "|filo|linea|colonna|pilastro" if table.across == "Line" else "|campata"
        if match := re.fullmatch(rf"(?:{words})(?:no)?(\d{{1,4}})", key(cell.value)):
            several = len(re.findall(r"\d+", cell.value)) > 1
            return None if several else (f"{table.across} {int(match[1])}", "")
        letter = re.fullmatch(r"(?i)(?:(?:column |grid )?line|column|col|grid) ([a-h])", cell.text)
        if italian:
            letter = letter or re.fullmatch(r"(?i)(?:filo|linea) ([a-h])", cell.text)
        if letter and likely_names and table.across == "Line":
            return f"Line {ord(letter[1].upper()) - ord('A') + 1}", ""
    known = recognise(cell.value, table.headers_in_both_languages if italian else table.headers)
    if known is None and likely_names:
        known = recognise(cell.value, table.likely_headers)
    return known and (by_unit(*known, table), known[1])


def unsupported_column(header: Cell, table: Table) -> tuple[str, str] | None:
    """The label and the advice, if this header is one that the table knows but does not support."""
    typed = {label for label, _ in readings(header.text)}
    return next((entry for entry in table.unsupported if typed & {key(entry[0]), italian_key(entry[0])}), None)


def by_unit(label: str, unit: str, table: Table) -> str:
    """`Gk` is the area load where its unit is a pressure."""
    by_area = AREA_LOADS.get(label, "")
    return by_area if key(by_area) in table.headers and units.unit_key(unit) and units.factor(unit, "kN/m2") else label


def how_to_have_it_read(layout: Layout, header: Cell) -> str | None:
    """For a column of loads that was passed over only because the workbook may be of an earlier format."""
    known = header_of(header, STOREYS) if layout.table.name == STOREYS.name and not layout.italian else None
    if known is None or not any(x.label == known[0] and x.since == FORMAT_VERSION for x in STOREYS.columns):
        return None
    return msg("To have it read, set Format version to {version} on the Project sheet.", version=FORMAT_VERSION)


def check_columns(layout: Layout, findings: Findings) -> None:
    """Refuse what is missing or looks misspelt, and note the columns that are passed over."""
    sheet, table = layout.sheet, layout.table
    headers = {entry.label: entry.header for entry in table.columns}
    own = [entry.label for entry in table.columns if entry.applies_to(table.scope)]
    unused = {label for label in own if not layout.below(layout.columns.get(label, 0))}
    explained = set(layout.units) | set(layout.columns)
    for column, cell in layout.strangers.items():
        if not layout.below(column) or key(cell.text).startswith(REMARKS):
            continue
        if advice := unsupported_column(cell, table):
            first = layout.below(column)[0]
            label, instead = advice
            found = msg(
                "{label} is '{text}', but this version of the program does not support that column.",
                label=label,
                text=first.text,
            )
            findings.refuse(sheet.name, first.address, found, sentences(msg("Empty the column."), instead))
            continue
        with findings.at(sheet.name, cell.address):
            check_sound(cell, msg("The header"))
        meant = _meant(cell, layout, unused)
        if "Height" in unused and any(label in _LEVELS for label, _ in readings(cell.text)):
            mend = msg("Give Height [m] instead: the height of each storey, floor to floor.")
            findings.refuse(
                sheet.name, cell.address, msg("'{text}' gives levels above the base.", text=cell.text), mend
            )
            explained.add("Height")
        elif meant:
            mend = msg(
                "Did you mean {header}? If the column is your own, start its header with 'Note'.",
                header=named(headers[meant]),
            )
            findings.refuse(sheet.name, cell.address, msg("'{text}' is not a known header.", text=cell.text), mend)
            explained.add(meant)
        else:
            passed_over = msg("The column '{text}' is not input and was passed over.", text=cell.text)
            findings.note(sheet.name, sentences(passed_over, how_to_have_it_read(layout, cell)), cell.address)
    needed = [[entry.label] for entry in table.columns if entry.required]
    if table.name == STOREYS.name and (table.scope == "frame" or "Mass" in unused):
        needed += [[load, by_area, *STANDS_FOR[load]] for load, by_area in AREA_LOADS.items()]
        if not explained.isdisjoint(STANDS_FOR["Gk"]) and len(unused & {*STANDS_FOR["Gk"]}) == 1:
            needed += [[label] for label in STANDS_FOR["Gk"]]
    if table.name == FRAMES.name:  # without it, every row would name every span
        needed.append(["Where"])
    absent = [labels for labels in needed if explained.isdisjoint(labels)]
    for column, labels in enumerate(absent, max(sheet.rows[layout.header_row]) + 1):
        mend = msg(
            "Add one, headed {headers}.", headers=listed((headers[x] for x in labels[:2] if x in own), either=True)
        )
        findings.refuse(
            sheet.name, address(layout.header_row, column), msg("There is no column {label}.", label=labels[0]), mend
        )
    if table.name != PROJECT.name:
        used = {column for row in layout.rows for column, c in sheet.rows[row].items() if isinstance(c.value, float)}
        for column in sorted(
            used - set(layout.columns.values()) - {cell.column for cell in sheet.rows[layout.header_row].values()}
        ):
            if layout.below(column):
                findings.note(
                    sheet.name, msg("Column {column} has no header and was passed over.", column=column_letters(column))
                )


def _meant(header: Cell, layout: Layout, unused: set[str]) -> str | None:
    """The column, of those not in use, that an unknown header is probably meant to be."""
    table = layout.table
    if header_of(header, table, italian=layout.italian):  # it lost to a closer header for the same column
        return None
    unit = next(readings(header.text), ("", ""))[1]
    names = {name: label for name, known in layout.headers.items() if (label := by_unit(known, unit, table)) in unused}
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
        for name in (entry.label, NAMES.get(entry.label, entry.label) if layout.italian else entry.label)
        if (first := name.split()[0]) not in _VAGUE and (label := by_unit(entry.label, unit, table)) in unused
    }
    return next((starts[word] for word in words if word in starts), None)
