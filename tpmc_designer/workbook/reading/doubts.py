"""Numbers that are in range, but that people often enter by mistake."""

from __future__ import annotations

from itertools import pairwise

from ...model.job import Job
from ...text import joined, msg, sentences
from .findings import Findings
from .layout import Layout

_LOWEST_STOREY = 2.0  # m; heights that grow by this much at every floor are levels
_HIGH_AG = 0.6  # g; a larger number is more often in m/s2
_HIGH_AG_AT_COLLAPSE = 1.05  # g


def check_heights(project: Job, layout: Layout, rows: list[int], findings: Findings) -> None:
    heights = [storey.height for storey in project.storeys]
    if len(heights) < 2 or None in heights or any(b - a < _LOWEST_STOREY for a, b in pairwise(heights)):
        return
    cell, shown = layout.address(rows[1], "Height"), ", ".join(f"{height:g}" for height in heights)
    found = msg("The heights {heights} m look like levels above the base.", heights=shown)
    if len(heights) > 2:
        findings.refuse(layout.sheet.name, cell, found, msg("Enter each storey's height, floor to floor."))
    else:  # a tall hall over a low storey is possible
        findings.note(layout.sheet.name, sentences(found, msg("They were read as floor to floor.")), cell)


def note_doubts(
    project: Job, layouts: dict[str, Layout], rows: dict[str, list[int]], cells: dict[str, str], findings: Findings
) -> None:
    """`rows` has the sheet row of each entry, and `cells` the cell of each setting."""
    derived = [number for number, storey in enumerate(project.storeys, 1) if storey.mass is None]
    if 0 < len(derived) < len(project.storeys):
        text = msg(
            "Mass is empty at storey {storeys} only, and comes from the loads there.", storeys=joined(", ", derived)
        )
        findings.note(layouts["Storeys"].sheet.name, text)
    if project.settings.ag > _HIGH_AG:
        text = msg("ag of {ag:g} g is very high. Check that it is not in m/s2.", ag=project.settings.ag)
        findings.note(layouts["Project"].sheet.name, text, cells["ag"])
    entered = {row.limit_state: (number, row.ag or 0.0) for number, row in enumerate(project.hazard)}
    limits = {"LS": project.code_input.high_ag, "O": _HIGH_AG, "FO": _HIGH_AG, "NC": _HIGH_AG_AT_COLLAPSE}
    for state, high in limits.items():  # the row that decides comes first
        number, ag = entered.get(state, (0, 0.0))
        if ag > high:
            layout = layouts["Hazard"]
            text = msg(
                "ag of {ag:g} g is very high. Check that it is not in m/s2, or in g/10 as in the tables of the "
                "Italian grid. If it is, head the column ag [m/s2] or ag [g/10].",
                ag=ag,
            )
            findings.note(layout.sheet.name, text, layout.address(rows["Hazard"][number], "ag"))
            break
