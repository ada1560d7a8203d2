"""The Project sheet: one setting to a row."""

from __future__ import annotations

import difflib
import re
from contextlib import suppress
from functools import partial
from itertools import pairwise
from typing import Any

from ...errors import InputError, Problem
from ...model.fields import Field, Scope
from ...model.plan import AXES
from ...model.settings import PLACE_SETTINGS, Group, Settings
from ...text import msg, named, sentences
from ..schema import FORMAT_VERSION, SETTINGS, VERSION_FIELD, english_spellings, is_default_text, italian_key, spellings
from ..values import check_sound, is_blank, parse_cell
from . import units
from .cells import Cell, Sheet
from .findings import Findings
from .labels import key, misspelt, readings, recognise
from .layout import Layout, note_hidden

_PAPERWORK = re.compile(
    r"note|comment|remark|client|date|rev|checked|approved|company|address|location|description"
    r"|nota|committente|data$|verificato|approvato|ditta|indirizzo|localita|descrizione|osservazion"
)
_OTHER_WORDS = {
    "q": "Behaviour factor", "qfactor": "Behaviour factor", "pga": "ag", "agr": "ag", "soil": "Ground type",
    "soilclass": "Ground type", "steel": "Steel grade", "fy": "Steel grade", "gammaov": "Overstrength",
    "pdelta": "Second order", "xi": "Damping", "project": "Name", "title": "Name", "s": "Soil factor",
    "spacing": "Tributary width", "framespacing": "Tributary width", "interasse": "Tributary width",
    "suolo": "Ground type", "terreno": "Ground type", "titolo": "Name", "progetto": "Name", "quota": "Altitude",
}  # fmt: skip
_ELSEWHERE = {  # what people look for among the settings, and where it is
    "joints|connections?|rbs": msg("Give Joints for each bay on the Bays sheet."),
    "(column)?(bases?|axis)|supports?": msg("Give Base and Axis for each line on the Lines sheet."),
    "floorarea|wind(load)?|gk|qk|mass": msg("Give it for each storey on the Storeys sheet."),
    "brac(es?|ing)(type|pattern)?": msg("Give the pattern for each bay and storey on the Braces sheet."),
    "f0|fo|tc": msg("Give it for each limit state on the Hazard sheet."),
    "setbacks?": msg("Enter none on the Beams and Columns sheets for each member that is not there."),
}
_ELSEWHERE_IN_A_BUILDING = {
    "joints|connections?|rbs|brac(es?|ing)(type|pattern)?": msg("Give it on the Frames sheet."),
    "(column)?bases?|supports?": msg("Give it on the Joints sheet."),
    "(column)?axis|webalong": msg("Give Web along on the Members sheet."),
    "wind(load|[xy])?|gk|qk|mass|facade|extent|setbacks?": msg("Give it for each storey on the Storeys sheet."),
    "f0|fo|tc": _ELSEWHERE["f0|fo|tc"],
}
_APART = msg("Put the setting under Setting, and its value under Value.")
_NAMES = {
    version: english_spellings(tuple(entry for entry in SETTINGS.values() if entry.since <= version))
    for version in range(1, FORMAT_VERSION + 1)
}
_IN_BOTH_LANGUAGES = spellings(tuple(SETTINGS.values()))
_VERSION_KEYS = key(VERSION_FIELD.label), italian_key(VERSION_FIELD.label)


def _names(layout: Layout) -> dict[str, str]:
    return _IN_BOTH_LANGUAGES if layout.italian else _NAMES[layout.version]


def stated_version(sheet: Sheet, latest: int) -> float | None:
    """Refuses a format later than `latest`, before anything is read by that one's rules."""
    for row in sheet.rows.values():
        cells = [row[column] for column in sorted(row)]
        for label, cell in pairwise(cells):
            version = re.match(r"\d+(\.\d+)?", cell.text) if key(label.text) in _VERSION_KEYS else None
            if version and float(version[0]) > latest:
                found = msg(
                    "The workbook has format version {text}; this program reads up to {latest}.",
                    text=cell.text,
                    latest=latest,
                )
                raise InputError(Problem(found, msg("Install a newer TPMC Designer."), sheet.name, cell.address))
            if version:
                return float(version[0])
    return None


def read_settings(layout: Layout, findings: Findings) -> tuple[Settings, dict[str, str]]:
    """The settings that the layout's format version has, and the cell of each by its label."""
    sheet, values, cells, used = layout.sheet.name, dict[str, Any](), dict[str, str](), []
    rows = sorted(layout.sheet.rows) if {"Setting", "Value"} <= layout.columns.keys() else []
    body = set(layout.rows)
    for row in rows:  # a setting counts even above the headers
        label, cell = layout.cell(row, "Setting"), layout.cell(row, "Value")
        cell = None if cell is label else cell  # a heading merged across the table
        known = _setting_named(str(label.value), layout) if label else None
        if label is None or known is None or (known[0] == "TC" and "*" in label.text):  # Tc* is NTC's, on rock
            if row in body:
                _unknown(layout, label, cell, findings)
            if label is not None:
                _later_setting(layout, label, cell, findings)
            continue
        entry, place = SETTINGS[known[0]], layout.address(row, "Value")
        cells.setdefault(entry.label, place)
        with findings.at(sheet, place, entry.label):
            value = parse_cell(
                entry, cell, _unit(layout, row, entry, known[1], findings), partial(findings.note, sheet)
            )
            if value is None:
                _check_beside(layout, row, entry)
            elif entry.name == "notes" and value not in values.setdefault("notes", value):
                values["notes"] += f"\n{value}"
            elif entry.name != "notes" and values.setdefault(entry.name, value) != value:
                first = cells[entry.label]
                found = msg("{label} is given again, and differs from {first}.", label=entry.label, first=first)
                raise InputError(Problem(found, msg("Keep one of the two rows.")))
            else:
                cells[entry.label] = place
                used.append(row)
    note_hidden(layout, used, findings)
    values.pop(VERSION_FIELD.name, None)
    return Settings(**values), cells


def _setting_named(text: str, layout: Layout) -> tuple[str, str] | None:
    """Its label and its unit. In a building, the bracket of `Behaviour factor (x)` is part of the name."""
    names = _names(layout)
    if layout.table.scope == "building" and key(text) in names and key(text).endswith(AXES):
        return names[key(text)], ""
    return recognise(text, names)


def _unit(layout: Layout, row: int, entry: Field, in_label: str, findings: Findings) -> str:
    """The unit given in the setting's label or beside its value."""
    if entry.kind not in ("number", "steel"):
        return ""
    beside = layout.sheet.rows[row].get(layout.columns.get("Unit", layout.columns["Value"] + 1))
    unit = beside.text if beside and isinstance(beside.value, str) and units.unit_key(beside.text) else ""
    if (
        "Unit" not in layout.columns
        and beside
        and (not units.is_unit(unit, entry.unit) or layout.passes_over(unit, beside, findings))
    ):
        unit = ""
    if not entry.unit and (not units.is_unit(in_label) or units.since(in_label) > layout.version):
        in_label = ""  # a symbol, as in `Behaviour factor (q)`
    if unit and units.unit_key(in_label) not in ("", units.unit_key(unit)):
        found = msg(
            "{label} is in '{in_label}' by its label, but in '{unit}' beside it.",
            label=entry.label,
            in_label=in_label,
            unit=unit,
        )
        raise InputError(Problem(found, msg("Give one unit.")))
    return unit or in_label


def _check_beside(layout: Layout, row: int, entry: Field) -> None:
    """An empty Value with an entry typed next to it must not become the default."""
    default = getattr(Settings, entry.name, None)
    for column in sorted({layout.columns["Value"] + 1, layout.columns.get("Default", 0)}):
        cell, value = layout.sheet.rows[row].get(column), None
        if cell is None or is_blank(cell) or is_default_text(entry, cell.text):
            continue
        if entry.kind in ("text", "families") and column not in map(layout.columns.get, ("Unit", "Default")):
            continue  # any words of help would pass for a value
        if isinstance(cell.value, float):
            value = cell.value
        with suppress(InputError):
            value = parse_cell(entry, cell)
        if value is not None and value != default:
            found = msg(
                "{label} is empty, but '{text}' stands beside it in {address}.",
                label=entry.label,
                text=cell.text,
                address=cell.address,
            )
            raise InputError(Problem(found, msg("Enter the value in the Value column.")))


def _unknown(layout: Layout, label: Cell | None, cell: Cell | None, findings: Findings) -> None:
    sheet = layout.sheet.name
    if cell is None or is_blank(cell):
        if label is None:
            return
        start, *rest = re.split(r"[=:]", label.text, maxsplit=1)
        if rest and recognise(start, _names(layout)):
            findings.refuse(
                sheet,
                label.address,
                msg("'{text}' holds a setting and its value in one cell.", text=label.text),
                _APART,
            )
    elif label is None:
        if isinstance(cell.value, str) and len(cell.text.split()) > 3:
            findings.note(sheet, msg("'{text}' was taken as a note and passed over.", text=cell.text), cell.address)
        else:
            findings.refuse(
                sheet,
                cell.address,
                msg("'{text}' has no setting beside it.", text=cell.text),
                msg("Name it, or delete it."),
            )
    elif _PAPERWORK.match(key(label.text)):
        findings.note(sheet, msg("'{text}' is not a setting and was passed over.", text=label.text), label.address)
    else:
        with findings.at(sheet, label.address):
            check_sound(label, msg("The setting's name"))
            mend = sentences(
                _suggestion(label.text, layout.table.scope), msg("If the row is your own, start its label with 'Note'.")
            )
            raise InputError(Problem(msg("'{text}' is not a setting.", text=label.text), mend))


def _later_setting(layout: Layout, label: Cell, cell: Cell | None, findings: Findings) -> None:
    """A setting that the rules pass over withholds a PASS, if it gives another structure, load or site."""
    name, *rest = re.split(r"[=:]", label.text, maxsplit=1)
    if cell is None or is_blank(cell):
        cell = label._replace(value="".join(rest).strip())
    known = recognise(name, _NAMES[FORMAT_VERSION])
    entry = SETTINGS[known[0]] if known and "*" not in name else None
    if entry is None or entry.since <= layout.version or entry.group in (Group.DESIGN, Group.REPORT) or is_blank(cell):
        return
    if entry.name in PLACE_SETTINGS:  # in an earlier format, it is a line of the title block
        return
    try:
        differs = parse_cell(entry, cell) != getattr(Settings, entry.name)
    except InputError:  # `Period: 2019 to 2021` is a note, but any words on a restraint describe one
        differs = entry.name == "floor_restraint"
    if differs:
        found = msg("{label} is given as '{text}', but was not read.", label=entry.label, text=cell.text)
        mend = sentences(_APART, entry.advice)
        findings.unread.append(Problem(found, mend, layout.sheet.name, cell.address))


def _suggestion(text: str, scope: Scope) -> str:
    known, typed = _IN_BOTH_LANGUAGES | _OTHER_WORDS, next(readings(text), ("", ""))[0]
    names = {name: label for name, label in known.items() if SETTINGS[label].applies_to(scope)}
    elsewhere = _ELSEWHERE_IN_A_BUILDING if scope == "building" else _ELSEWHERE
    if where := next((where for words, where in elsewhere.items() if re.fullmatch(words, typed)), None):
        return where
    close = misspelt(typed, names) or next(iter(difflib.get_close_matches(typed, names, 1)), None)
    return msg("Did you mean {name}?", name=named(names[close])) if close else msg("The template lists every setting.")
