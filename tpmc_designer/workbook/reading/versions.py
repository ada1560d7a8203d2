"""Workbooks of format version 1, whose own sheets and columns may bear names that version 2 took for input.

A working column `Gk [kN/m2]` or a sheet `Spectrum` was passed over then, and such a workbook must still open. So one
that today's rules refuse is read again by version 1's, unless it plainly means to use the additions: then a slip in
one of them must stop the run, not vanish.
"""

from __future__ import annotations

from collections.abc import Iterator

from ...errors import InputError
from ...model.fields import Field
from ..schema import FORMAT_VERSION
from ..values import parse_cell
from .labels import key
from .project import Reading
from .tables import Layout

_WORKING_COLUMNS = ("Area Gk", "Area Qk", "Floor area")  # of no use without Tributary width, which version 1 refuses
_TELLING_COLUMNS = ("Joints", "Axis", "Base", "Line")  # nobody fills these with our words by chance


def _additions(reading: Reading) -> Iterator[tuple[Layout, Field]]:
    """The filled columns that version 1 lacks."""
    for layout in reading.layouts.values():
        for entry in layout.table.columns:
            if max(entry.since, layout.table.since) > 1 and layout.below(layout.columns.get(entry.label, 0)):
                yield layout, entry


def uses_additions(reading: Reading) -> bool:
    """By our own words under our own headers; or, where the workbook states no version, by those headers alone."""
    if (reading.stated_version or 1) > 1:
        return True
    for layout, entry in _additions(reading):
        header = layout.cell(layout.header_row, entry.label)
        if header is None or key(header.text) != key(entry.header) or entry.label in _WORKING_COLUMNS:
            continue
        if layout.table.since > 1 and len(layout.columns) < max(2, sum(x.required for x in layout.table.columns)):
            continue
        if reading.stated_version is None or (entry.label in _TELLING_COLUMNS and _any_understood(layout, entry)):
            return True
    return False


def _any_understood(layout: Layout, entry: Field) -> bool:
    for cell in layout.below(layout.columns[entry.label]):
        try:
            parse_cell(entry, cell)
        except InputError as error:
            if "Did you mean" not in str(error):
                continue
        return True
    return False


def note_additions(reading: Reading) -> None:
    """Earlier versions of the program passed these over, so the results may differ from theirs."""
    if reading.stated_version == 1:
        used: dict[str, list[str]] = {}
        for layout, entry in _additions(reading):
            used.setdefault(layout.sheet.name, []).append(entry.header)
        for sheet, headers in used.items():
            text = f"Read as input, although format version 1 passed it over: {', '.join(headers)}."
            reading.findings.note(sheet, f"{text} If that is meant, set Format version to {FORMAT_VERSION}.")


def note_passed_over(reading: Reading, refusal: InputError) -> None:
    text = "The workbook was read as format version 1, passing over all that version 2 adds. To use that, see"
    reading.findings.note("", f"{text} {refusal.problems[0]}")
