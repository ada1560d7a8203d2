"""The readings of one workbook, from the one that takes the most for input to the one that takes the least.

A user's own sheet or column may bear a name that a later format took for input, and a workbook that any release opened
must still open. So one that today's rules refuse is read again by those of each earlier format that it may be in.
"""

from __future__ import annotations

from collections.abc import Iterator

from ...errors import Problem
from ...model.fields import Field
from ...text import msg, sentences
from ..schema import FORMAT_VERSION, JOINTS, MEMBERS
from .base import Reading
from .layout import Layout
from .project import FrameReading


def readings(may_be_old: bool) -> Iterator[FrameReading]:
    """Each is to be tried before the next is asked for: the first finds the version that the workbook states.

    No earlier release knew the Italian names, or G1, G2, Category and Snow. In a workbook that one may have opened,
    they are tried last.
    """
    if may_be_old:
        first = FrameReading(FORMAT_VERSION, likely_names=True, italian=False)
        yield first
        for version in range(FORMAT_VERSION, int(first.stated_version or 1) - 1, -1):
            yield FrameReading(version, italian=False)
    yield FrameReading(FORMAT_VERSION, likely_names=True)
    yield FrameReading(FORMAT_VERSION)


def _additions(reading: Reading, version: int) -> Iterator[tuple[Layout, Field]]:
    """The filled columns that the workbook's own version lacks."""
    for layout in reading.layouts.values():
        for entry in layout.table.columns:
            if max(entry.since, layout.table.since) > version and layout.below(layout.columns.get(entry.label, 0)):
                yield layout, entry


def note_additions(reading: Reading) -> None:
    """An earlier release passed these over, so the results may differ from its results."""
    if reading.stated_version is None:
        for table in (table for table in (MEMBERS, JOINTS) if reading.rows.get(table.name)):
            text = msg(
                "It was read as input. If that is meant, set Format version to {format_version} on the Project "
                "sheet. If it is only your own working, start its name with 'Note'.",
                format_version=FORMAT_VERSION,
            )
            reading.findings.note(reading.sheets[table.name].name, text)
        return
    version = int(reading.stated_version)
    used: dict[str, list[str]] = {}
    for layout, entry in _additions(reading, version):
        used.setdefault(layout.table.name, []).append(entry.header)
    for name, headers in used.items():
        layout = reading.layouts[name]
        found = msg(
            "Read as input, although format version {version} passed it over: {headers}. If that is meant, "
            "set Format version to {latest}.",
            version=version, headers=", ".join(headers), latest=FORMAT_VERSION,
        )  # fmt: skip
        if layout.table.since > version:
            way_back = msg("To get the earlier figures, start the sheet's name with 'Note'.")
        else:
            way_back = msg("To get the earlier figures, start each of these headers with 'Note'.")
        reading.findings.note(layout.sheet.name, sentences(found, way_back))


def note_passed_over(reading: Reading, obstacle: Problem) -> None:
    text = msg(
        "The workbook was read as format version {version}, passing over all that later versions add. To use that, "
        "see {obstacle}",
        version=reading.version,
        obstacle=obstacle,
    )
    reading.findings.note("", text)
