"""An empty load is never taken as 0. Each storey needs a permanent and an imposed one, in one of their forms."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence

from ...text import msg
from ..schema import AREA_LOADS, STANDS_FOR
from .findings import Findings
from .layout import Layout


def _forms(load: str) -> tuple[str, ...]:
    return load, AREA_LOADS[load], *STANDS_FOR[load]


def _asked_under(load: str, layout: Layout, used: Collection[str], by_parts: bool) -> Sequence[str]:
    """The columns that the other storeys use. With none in use, `by_parts` prefers G1, G2 and Category."""
    parts = [label for label in STANDS_FOR[load] if label in layout.columns]
    whole = [AREA_LOADS[load]]
    if layout.table.scope == "frame":
        by_line = any(label in used for label in AREA_LOADS) and not any(x in used for x in AREA_LOADS.values())
        whole.insert(0 if by_line else 1, load)
    whole = [label for label in whole if label in layout.columns]
    if any(label in used for label in parts) or (by_parts and not any(label in used for label in whole)):
        return parts or whole[:1]
    if not (whole or parts) and layout.table.scope == "building" and "Mass" in layout.columns:
        return [AREA_LOADS[load]]
    return whole[:1] or parts


def _missing(layout: Layout, filled: Collection[str], used: Collection[str], by_parts: bool) -> Iterator[str]:
    for load, parts in STANDS_FOR.items():
        if any(label in layout.units and label not in layout.columns for label in _forms(load)):
            continue  # its unit is refused
        if not any(label in filled for label in _forms(load)):
            yield from _asked_under(load, layout, used, by_parts)
        elif any(label in filled for label in parts) and AREA_LOADS[load] not in filled:
            yield from (label for label in parts if label in layout.columns and label not in filled)


def require_loads(layout: Layout, rows: Sequence[int], by_parts: bool, findings: Findings) -> None:
    """A building's floor may be given by its Mass alone."""
    filled = {row: layout.filled(row).keys() for row in rows}
    used, building = {label for labels in filled.values() for label in labels}, layout.table.scope == "building"
    names = {area: load for load, area in AREA_LOADS.items()}
    for row, labels in filled.items():
        if building and "Mass" in labels and all(labels.isdisjoint(_forms(load)) for load in STANDS_FOR):
            continue
        for label in _missing(layout, labels, used, by_parts):
            if label == "Category":
                mend = msg("Enter the floor's category of use, as B or C1, or H for a roof. Or else enter its Qk.")
            elif building or label in STANDS_FOR["Gk"]:
                mend = msg("Enter it in kN/m2 of floor; enter 0 if there is none.")
            else:
                mend = msg("Enter it in kN/m2 of floor or in kN/m of beam; enter 0 if there is none.")
            found = msg("{label} is missing.", label=names.get(label, label))
            findings.refuse(layout.sheet.name, layout.address(row, label), found, mend)
