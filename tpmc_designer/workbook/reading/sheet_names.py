"""Which of a workbook's sheets are input."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import NamedTuple

from ...model.fields import Scope
from ...model.job import Job
from ...model.prices import ITEMS
from ...text import msg, named
from .. import schema
from .cells import Sheet
from .findings import Findings
from .labels import key, misspelt
from .own_sheets import likeness

_OWN_SHEET = re.compile("note|info|calc|comment|old|backup|drawing|sketch|nota|vecchi|disegn")  # as in `Project notes`
_NAMED_AS_OWN = re.compile(
    r"(?i)^\W*note|(?<![a-z])(note|info|calc|comment|old\b|backup|drawing|sketch|superseded|nota\b|vecchi)"
)
_COPY = re.compile(r"(?i)^copy of |\s*(\(\d+\)|_\d+|copy|copia|(v|rev|option|alt)\W*\w{1,2})$")


class Rules(NamedTuple):
    """Of one reading. `stated` is the workbook's own format version."""

    scope: Scope
    version: int
    stated: float | None
    likely_names: bool
    italian: bool


def known_sheets(version: int, italian: bool) -> dict[str, schema.Table]:
    """The tables of a format version, by the key of each name that their sheet may have."""
    names = schema.SHEETS | schema.ITALIAN_SHEETS if italian else schema.SHEETS
    return {name: table for name, table in names.items() if table.since <= version}


def may_hold_input(name: str, read: Mapping[str, Sheet], project: Job) -> bool:
    """Whether a sheet that was not read is neither ours, nor named as the user's own, nor a copy of one that was."""
    if schema.is_ours(name) or _NAMED_AS_OWN.search(name) or any(sheet.name == name for sheet in read.values()):
        return False
    sheets = schema.SHEETS_OF_A_BUILDING if project.scope == "building" else schema.SHEETS
    sheets = sheets | {key(sheet.name): sheets[key(table)] for table, sheet in read.items()}
    original = sheets.get(key(_COPY.sub("", name)))
    if original is None or original.name not in read:
        return True
    return not (original.required or original.name == schema.PROJECT.name or getattr(project, original.attribute))


def _has_our_prices(sheet: Sheet) -> bool:
    if key(sheet.name) != key(schema.PRICES.name):
        return False
    found = likeness(sheet, schema.PRICES)
    return found.first_entry is not None and found.first_entry.text.strip().casefold() in ITEMS


def _tables_to_read(sheets: list[Sheet], rules: Rules) -> dict[str, schema.Table]:
    """Before format version 3, `Members`, `Joints` and `Prices` were free names for the user's own sheets."""
    known, stated = known_sheets(rules.version, rules.italian), rules.stated
    if (stated or 1) < schema.FORMAT_VERSION:  # beside an English sheet, one with its Italian name is the user's own
        english = {table.name for sheet in sheets if (table := schema.SHEETS.get(key(sheet.name)))}
        known = {name: table for name, table in known.items() if name in schema.SHEETS or table.name not in english}
    if (stated or 1) < schema.PRICES.since and not any(map(_has_our_prices, sheets)):
        known.pop(key(schema.PRICES.name), None)
    for name, table in list(known.items()):
        if table in (schema.MEMBERS, schema.JOINTS) and (stated or 1) < table.since:
            so_named = (sheet for sheet in sheets if key(sheet.name) == name)
            if not any(likeness(sheet, table, rules.italian).is_input(stated) for sheet in so_named):
                del known[name]
    return known


def input_sheets(sheets: list[Sheet], rules: Rules, findings: Findings) -> dict[str, Sheet]:
    """By the name that the schema gives them."""
    scope = rules.scope
    known = dict(schema.SHEETS_OF_A_BUILDING) if scope == "building" else _tables_to_read(sheets, rules)
    found = dict[str, Sheet]()
    for sheet in sheets:
        table = known.get(key(sheet.name))
        if table is not None and found.setdefault(table.name, sheet) is not sheet:
            both = msg(
                "This sheet and '{other}' are both the {sheet} sheet.", other=found[table.name].name, sheet=table.name
            )
            findings.refuse(sheet.name, "", both, msg("Delete one, or start its name with 'Old'."))
    for sheet in sheets if rules.likely_names else ():
        table = schema.LIKELY_SHEET_NAMES.get(key(sheet.name))
        if table and key(sheet.name) not in known and sheet.rows and found.setdefault(table.name, sheet) is sheet:
            known[key(sheet.name)] = table
            text = msg(
                "It was read as the {name} sheet. If it is only your own working, start its name with 'Note'.",
                name=named(table.name),
            )
            findings.note(sheet.name, text)
    absent = {name: table for name, table in known.items() if table.name not in (*found, schema.PRICES.name)}
    explained = set(found)
    for sheet in sheets:
        typed = key(sheet.name)
        if typed in known or schema.is_ours(sheet.name):
            continue
        extended = None if _OWN_SHEET.search(typed) else next(filter(typed.startswith, absent), None)
        if meant := misspelt(typed, absent) or extended:
            mend = msg(
                "Did you mean {name}? If the sheet is your own, start its name with 'Note'.",
                name=named(absent[meant].name),
            )
            findings.refuse(sheet.name, "", msg("'{name}' is not the name of an input sheet.", name=sheet.name), mend)
            explained.add(absent[meant].name)
        else:
            findings.note("", msg("The sheet '{name}' is not input and was passed over.", name=sheet.name))
    for table in schema.TABLES_OF[scope]:
        if table.required and table.name not in explained:
            mend = msg(
                "Add it, with the headers {headers}; or start from `{command}`.",
                command="tpmc template --building" if scope == "building" else "tpmc template",  # verbatim
                headers=", ".join(table.usual_headers),
            )
            findings.refuse(
                table.name, "", msg("The workbook has no sheet named {name}.", name=named(table.name)), mend
            )
    return found
