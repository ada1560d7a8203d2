"""Which of a workbook's sheets are input."""

from __future__ import annotations

import re

from .. import schema
from .cells import Sheet
from .findings import Findings
from .labels import key, misspelt

_OWN_SHEET = re.compile("note|info|calc|comment|old|backup|drawing|sketch")  # as in `Project notes`


def known_sheets(version: int) -> dict[str, schema.Table]:
    """The tables of a format version, by the key of each name that their sheet may have."""
    return {name: table for name, table in schema.SHEETS.items() if table.since <= version}


def input_sheets(sheets: list[Sheet], version: int, findings: Findings) -> dict[str, Sheet]:
    """By the name that the schema gives them."""
    known, found = known_sheets(version), dict[str, Sheet]()
    for sheet in sheets:
        table = known.get(key(sheet.name))
        if table is not None and found.setdefault(table.name, sheet) is not sheet:
            both = f"This sheet and '{found[table.name].name}' are both the {table.name} sheet."
            findings.refuse(sheet.name, "", both, "Delete one, or start its name with 'Old'.")
    absent = {name: table for name, table in known.items() if table.name not in found}
    explained = set(found)
    for sheet in sheets:
        typed = key(sheet.name)
        if typed in known or schema.is_ours(sheet.name):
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
            mend = f"Add it, with the headers {', '.join(table.usual_headers)}; or start from `tpmc template`."
            findings.refuse(table.name, "", f"The workbook has no sheet named {table.name}.", mend)
    return found
